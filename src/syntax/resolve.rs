//! From words to variables, definitions and numerals: one reading of one statement.

use std::ops::Range;

use rustc_hash::FxHashMap;
use unicode_normalization::char::is_combining_mark;

use super::lex::Token;
use super::parse::{Expression, Id, Tree};
use super::{Definition, Diagnostic, MAX_NUMERAL, MAX_TERM_SIZE};
use crate::stack::deep;
use crate::term::Shape::{Bound, Lam, Sub};
use crate::term::name::is_prime;
use crate::term::{Name, Term};

/// What a reading met on its way through a statement.
#[derive(Default)]
pub(super) struct Findings {
    /// Each free variable, at its first occurrence.
    pub free: FxHashMap<Name, Range<usize>>,
    /// The undefined name with the most letters, and their number.
    pub longest: Option<(Range<usize>, usize)>,
    /// A free variable that has the name of the `let` which it helps to define.
    pub recursive_let: Option<Range<usize>>,
    /// Every name that the statement binds.
    pub scope: FxHashMap<Name, Vec<u32>>,
    /// The prelude's names that it uses, directly or not, one bit each.
    pub prelude: u8,
}

/// The bodies `f (… (f x))` of the Church numerals met so far, each shared by the next.
#[derive(Clone, Default)]
pub(super) struct Numerals(Vec<Term>);

impl Numerals {
    fn get(&mut self, n: usize) -> Term {
        let f = Term::from(Bound(1));
        while self.0.len() <= n {
            let next = self.0.last().map_or(Bound(0).into(), |x| Term::app(f.clone(), x.clone()));
            self.0.push(next);
        }
        Lam(Name::known("f"), Lam(Name::known("x"), self.0[n].clone()).into()).into()
    }
}

pub(super) struct Reading<'a> {
    text: &'a str,
    tree: &'a Tree,
    definitions: &'a FxHashMap<Name, Definition>,
    numerals: &'a mut Numerals,
    /// Whether undefined names are read as single letters.
    letters: bool,
    letters_read: usize,
    /// The number of binders in scope.
    depth: u32,
    found: Findings,
}

type Read<T> = Result<T, Diagnostic>;

/// A name, and where it stands.
type Spelt = (Name, Range<usize>);

impl<'a> Reading<'a> {
    pub fn new(
        text: &'a str,
        tree: &'a Tree,
        definitions: &'a FxHashMap<Name, Definition>,
        numerals: &'a mut Numerals,
        letters: bool,
    ) -> Self {
        let found = Findings::default();
        Reading { text, tree, definitions, numerals, letters, letters_read: 0, depth: 0, found }
    }

    pub fn read(mut self, body: Id) -> Read<(Term, Findings)> {
        Ok((self.term(body)?, self.found))
    }

    fn term(&mut self, id: Id) -> Read<Term> {
        deep(|| match self.tree.expressions[id as usize] {
            Expression::Word(_) | Expression::Sub(..) => self.applied(None, id),
            Expression::Group(t) => self.term(t),
            Expression::App(t, u) => {
                let function = self.term(t)?;
                self.applied(Some(function), u)
            }
            Expression::Lam(word, t) => {
                let names: Vec<Name> =
                    self.split(word, false)?.into_iter().map(|it| it.0).collect();
                let body = self.under(&names, |this| this.term(t))?;
                Ok(names.into_iter().rev().fold(body, |body, x| Lam(x, body).into()))
            }
            Expression::Let(word, t, u) => {
                let x = self.name(word.span());
                let argument = self.term(u)?;
                if let Some(used) =
                    self.found.free.get(&x).filter(|it| it.start > word.span().start)
                {
                    self.found.recursive_let.get_or_insert(used.clone());
                }
                let body = self.under(std::slice::from_ref(&x), |this| this.term(t))?;
                Ok(Term::redex(&x, body, argument))
            }
        })
    }

    /// `function` applied to an operand. Letters are read as if they had spaces between them:
    /// `f xy[y←u]` is `f x y[y←u]`.
    fn applied(&mut self, mut function: Option<Term>, operand: Id) -> Read<Term> {
        let apply = |function: Option<Term>, argument: Term| match function {
            Some(function) => Term::app(function, argument),
            None => argument,
        };
        let mut letters = self.leading_word(operand)?;
        let last = letters.pop();
        for letter in letters {
            function = Some(apply(function, self.meaning(letter)?));
        }
        Ok(apply(function, self.operand(operand, last)?))
    }

    /// The names in the word that an operand starts with, if it starts with one.
    fn leading_word(&mut self, mut operand: Id) -> Read<Vec<Spelt>> {
        let mut substituted = Vec::new();
        while let Expression::Sub(x, t, _) = self.tree.expressions[operand as usize] {
            substituted.push(&self.text[x.span()]);
            operand = t;
        }
        let Expression::Word(word) = self.tree.expressions[operand as usize] else {
            return Ok(Vec::new());
        };
        // Among letters, only `let` and substitutions bind a longer name; that defines it.
        let whole = self.letters
            && (substituted.contains(&&self.text[word.span()])
                || self.binder(&self.name(word.span())).is_some());
        self.split(word, whole)
    }

    /// An operand, with `last` in place of its leading word.
    fn operand(&mut self, id: Id, last: Option<Spelt>) -> Read<Term> {
        match (self.tree.expressions[id as usize], last) {
            (Expression::Sub(word, t, u), last) => {
                let x = self.name(word.span());
                let body =
                    deep(|| self.under(std::slice::from_ref(&x), |this| this.operand(t, last)))?;
                Ok(Sub(x, body, self.term(u)?).into())
            }
            (_, Some(last)) => self.meaning(last),
            (_, None) => self.term(id),
        }
    }

    fn under(&mut self, names: &[Name], body: impl FnOnce(&mut Self) -> Read<Term>) -> Read<Term> {
        for name in names {
            self.found.scope.entry(name.clone()).or_default().push(self.depth);
            self.depth += 1;
        }
        let body = body(self);
        for name in names {
            self.found.scope.get_mut(name).and_then(Vec::pop);
            self.depth -= 1;
        }
        body
    }

    /// Shares the spelling with an earlier binder of the same name.
    fn name(&self, span: Range<usize>) -> Name {
        let name = Name::known(&self.text[span]);
        self.found.scope.get_key_value(&name).map_or(name, |(known, _)| known.clone())
    }

    fn binder(&self, name: &Name) -> Option<u32> {
        self.found.scope.get(name)?.last().copied()
    }

    /// The names that a word stands for in this reading.
    fn split(&mut self, word: Token, whole: bool) -> Read<Vec<Spelt>> {
        let name = self.name(word.span());
        let letters = letters(self.text, word.span());
        let defined = self.definitions.contains_key(&name);
        let count = letters.clone().count();
        if !defined && self.found.longest.as_ref().is_none_or(|(_, most)| count > *most) {
            self.found.longest = Some((word.span(), count));
        }
        if !self.letters || defined || whole {
            return Ok(vec![(name, word.span())]);
        }
        self.letters_read += count;
        if self.letters_read > MAX_TERM_SIZE {
            let message = format!("these letters pass the limit of {MAX_TERM_SIZE} term nodes");
            return Err(Diagnostic::at(self.text, word.span(), message));
        }
        Ok(letters.map(|span| (self.name(span.clone()), span)).collect())
    }

    fn meaning(&mut self, (name, span): Spelt) -> Read<Term> {
        if let Some(level) = self.binder(&name) {
            return Ok(Bound(self.depth - 1 - level).into());
        }
        if let Some(definition) = self.definitions.get(&name) {
            self.found.prelude |= definition.prelude;
            return Ok(definition.term.clone());
        }
        if name.is_digits() {
            return match name.as_str().parse() {
                Ok(n) if n <= MAX_NUMERAL => Ok(self.numerals.get(n)),
                _ => {
                    let message = format!("this numeral passes the limit of {MAX_NUMERAL}");
                    Err(Diagnostic::at(self.text, span, message).with_hint(
                        "a numeral is written out in full; compute a large one, as `30 2`",
                    ))
                }
            };
        }
        self.found.free.entry(name.clone()).or_insert(span);
        Ok(Term::var(name))
    }
}

/// Cuts a word before each letter, so that each keeps its digits, primes and subscripts.
pub(super) fn letters(
    text: &str,
    word: Range<usize>,
) -> impl Iterator<Item = Range<usize>> + Clone {
    let attaches = |c: char| {
        let subscript = matches!(c, '_' | 'ₐ'..='ₜ' | 'ᵢ'..='ᵪ' | 'ⱼ');
        subscript || c.is_numeric() || is_prime(c) || is_combining_mark(c)
    };
    let mut start = word.start;
    std::iter::from_fn(move || {
        let rest = &text[start..word.end];
        let cut =
            rest.char_indices().skip(1).find(|&(at, c)| !attaches(c) && !rest[..at].ends_with('_'));
        let letter = start..cut.map_or(word.end, |(at, _)| start + at);
        start = letter.end;
        (!letter.is_empty()).then_some(letter)
    })
}
