//! From words to variables, definitions and numerals: one reading of one statement.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::letters::{Candidate, has_several_letters, letters};
use super::lex::Token;
use super::limits::{MAX_NUMERAL, MAX_TERM_SIZE};
use super::spelling::Speller;
use super::tree::{Expression, Id, Statement, Tree, Word};
use super::{Definition, Diagnostic, Names, Reader};
use crate::stack::deep;
use crate::term::Shape::{Bound, Lam, Sub};
use crate::term::{Name, Term};

/// So many letters of a name are enough to tell what it looks like.
const MAX_LETTERS: usize = 64;

/// A parsed text, and what holds for all its statements.
pub(super) struct Source<'s> {
    pub tree: Tree<'s>,
    pub speller: Speller,
    /// The names that it defines, above any one statement or below it.
    pub defines: FxHashSet<Name>,
}

/// A statement, and how it was read.
pub(super) struct Chosen {
    pub term: Term,
    pub found: Findings,
    pub choice: Choice,
}

#[derive(PartialEq)]
pub(super) enum Choice {
    /// Nothing suggested another reading, or the user asked for this one.
    Plain,
    Letters,
    /// With long names, though this one looks like letters.
    Kept {
        name: Name,
        only_for_spaces: bool,
    },
}

/// What a reading met on its way through a statement.
#[derive(Default)]
pub(super) struct Findings {
    /// Each free variable, at its first occurrence.
    pub free: FxHashMap<Name, Range<usize>>,
    /// The undefined names of several letters, if they were read whole.
    pub candidates: FxHashMap<Name, Candidate>,
    /// The names that a `let` or a substitution binds. They stay whole among letters.
    pub declared: FxHashSet<Name>,
    /// A free variable that has the name of the `let` which it helps to define.
    pub recursive_let: Option<Range<usize>>,
    /// The first word that was cut around a definition, as `DUPv` is.
    pub joined: Option<Range<usize>>,
    /// Every name that the statement binds.
    pub scope: FxHashMap<Name, Vec<u32>>,
    /// The prelude's names that it uses, directly or not, one bit each.
    pub prelude: u8,
    /// Whether it uses a definition whose reading was chosen.
    pub inherits_choice: bool,
}

impl Findings {
    /// The first of the candidates with the most letters.
    pub fn longest(&self) -> Option<(&Name, &Candidate)> {
        let rank = |name: &Candidate| (std::cmp::Reverse(name.letters.len()), name.span.start);
        self.candidates.iter().min_by_key(|(_, candidate)| rank(candidate))
    }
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

/// What an undefined name of several letters is taken for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Split {
    Never,
    IntoLetters,
}

struct Reading<'a> {
    source: &'a Source<'a>,
    definitions: &'a FxHashMap<Name, Definition>,
    numerals: &'a mut Numerals,
    split: Split,
    cuts_out_definitions: bool,
    letters_read: usize,
    /// The number of binders in scope.
    depth: u32,
    found: Findings,
}

type Read<T> = Result<T, Diagnostic>;

/// A name, and where its word stands.
type Spelt = (Name, Range<usize>);

impl Reader {
    pub(super) fn resolve(
        &mut self,
        source: &Source,
        statement: &Statement,
        split: Split,
    ) -> Read<Chosen> {
        let mut reading = Reading {
            source,
            definitions: &self.definitions,
            numerals: &mut self.numerals,
            split,
            cuts_out_definitions: self.names == Names::Auto,
            letters_read: 0,
            depth: 0,
            found: Findings::default(),
        };
        let term = reading.term(statement.body())?;
        Ok(Chosen { term, found: reading.found, choice: Choice::Plain })
    }
}

impl Reading<'_> {
    fn term(&mut self, id: Id) -> Read<Term> {
        deep(|| match self.source.tree.expressions[id as usize] {
            Expression::Word(_) | Expression::Sub(..) => self.applied(None, id),
            Expression::Group(t) => self.term(t),
            Expression::App(t, u) => {
                let function = self.term(t)?;
                self.applied(Some(function), u)
            }
            Expression::Lam(word, t) => {
                let names: Vec<Name> = self.names(word)?.into_iter().map(|(x, _)| x).collect();
                let body = self.under(&names, |this| this.term(t))?;
                Ok(names.into_iter().rev().fold(body, |body, x| Lam(x, body).into()))
            }
            Expression::Let(word, t, u) => {
                let x = self.declare(word);
                let argument = self.term(u)?;
                if let Some(used) =
                    self.found.free.get(&x).filter(|used| used.start > word.span().start)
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
        while let Expression::Sub(x, t, _) = self.source.tree.expressions[operand as usize] {
            substituted.push(x);
            operand = t;
        }
        let Expression::Word(word) = self.source.tree.expressions[operand as usize] else {
            return Ok(Vec::new());
        };
        // Among letters, only `let` and substitutions bind a longer name; that defines it.
        if self.split == Split::IntoLetters {
            let name = self.whole(word.token);
            if self.binder(&name).is_some() || substituted.iter().any(|&x| self.whole(x) == name) {
                return Ok(vec![(name, word.token.span())]);
            }
        }
        if let Some(names) = self.around_definitions(word.token) {
            self.found.joined.get_or_insert(word.token.span());
            return Ok(names.into_iter().map(|name| (name, word.token.span())).collect());
        }
        self.names(word)
    }

    /// `DUP v` for `DUPv`: the definitions in capitals that an undefined word holds, and its other
    /// letters. Those must be bound, unless the statement is in letters anyway.
    fn around_definitions(&self, word: Token) -> Option<Vec<Name>> {
        if !self.cuts_out_definitions
            || !word.text(self.source.tree.text).contains(char::is_uppercase)
        {
            return None;
        }
        let (spelling, whole) = (word.spelling(self.source.tree.text), self.whole(word));
        let is_known = self.definitions.contains_key(&whole)
            || self.source.defines.contains(&whole)
            || self.binder(&whole).is_some();
        let letters: Vec<&str> = letters(&spelling).take(MAX_LETTERS + 1).collect();
        if is_known || letters.len() > MAX_LETTERS {
            return None;
        }
        let (mut rest, mut names, mut variables) = (&letters[..], Vec::new(), 0);
        while let [first, others @ ..] = rest {
            let capitals = rest.iter().take_while(|it| it.starts_with(char::is_uppercase)).count();
            let longest = (2..=capitals).rev().find_map(|length| {
                let name = self.name(&rest[..length].concat());
                self.definitions.contains_key(&name).then_some((name, &rest[length..]))
            });
            let (name, after) = longest.unwrap_or_else(|| (self.name(first), others));
            if after.len() == others.len() {
                let is_variable = match self.split {
                    Split::Never => self.binder(&name).is_some(),
                    Split::IntoLetters => true,
                };
                variables += is_variable.then_some(1)?;
            }
            names.push(name);
            rest = after;
        }
        (0 < variables && variables < names.len()).then_some(names)
    }

    /// An operand, with `last` in place of its leading word.
    fn operand(&mut self, id: Id, last: Option<Spelt>) -> Read<Term> {
        match (self.source.tree.expressions[id as usize], last) {
            (Expression::Sub(word, t, u), last) => {
                let x = self.declare(word);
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
    fn name(&self, spelling: &str) -> Name {
        let name = self.source.speller.name(spelling);
        self.found.scope.get_key_value(&name).map_or(name, |(known, _)| known.clone())
    }

    fn whole(&self, word: Token) -> Name {
        self.name(&word.spelling(self.source.tree.text))
    }

    fn declare(&mut self, word: Token) -> Name {
        let name = self.whole(word);
        if has_several_letters(&name) {
            self.found.declared.insert(name.clone());
        }
        name
    }

    fn binder(&self, name: &Name) -> Option<u32> {
        self.found.scope.get(name)?.last().copied()
    }

    /// The names that a word stands for in this reading.
    fn names(&mut self, Word { token, spaced }: Word) -> Read<Vec<Spelt>> {
        let (spelling, span) = (token.spelling(self.source.tree.text), token.span());
        let (name, letters) = (self.name(&spelling), letters(&spelling));
        let count = letters.clone().count();
        if count == 1 || self.definitions.contains_key(&name) {
            return Ok(vec![(name, span)]);
        }
        if self.split == Split::IntoLetters {
            self.letters_read += count;
            if self.letters_read > MAX_TERM_SIZE {
                let message = format!("these letters pass the limit of {MAX_TERM_SIZE} term nodes");
                return Err(Diagnostic::at(self.source.tree.text, span, message));
            }
            return Ok(letters.map(|letter| (self.name(letter), span.clone())).collect());
        }
        if let Some(known) = self.found.candidates.get_mut(&name) {
            known.spaced |= spaced;
        } else {
            let letters = letters.take(MAX_LETTERS).map(|letter| self.name(letter)).collect();
            let candidate = Candidate { letters, span: span.clone(), spaced };
            self.found.candidates.insert(name.clone(), candidate);
        }
        Ok(vec![(name, span)])
    }

    fn meaning(&mut self, (name, span): Spelt) -> Read<Term> {
        if let Some(level) = self.binder(&name) {
            return Ok(Bound(self.depth - 1 - level).into());
        }
        if let Some(definition) = self.definitions.get(&name) {
            self.found.prelude |= definition.prelude;
            self.found.inherits_choice |= definition.reading_was_chosen;
            return Ok(definition.term.clone());
        }
        if name.is_digits() {
            return match name.as_str().parse() {
                Ok(n) if n <= MAX_NUMERAL => Ok(self.numerals.get(n)),
                _ => {
                    let message = format!("this numeral passes the limit of {MAX_NUMERAL}");
                    Err(Diagnostic::at(self.source.tree.text, span, message).with_hint(
                        "a numeral is written out in full; compute a large one, as `30 2`",
                    ))
                }
            };
        }
        self.found.free.entry(name.clone()).or_insert(span);
        Ok(Term::var(name))
    }
}
