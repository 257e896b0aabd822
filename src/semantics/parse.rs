//! Reading types and points, as [`TypeNames`](super::TypeNames) writes them.

use std::str::FromStr;

use rustc_hash::{FxHashMap, FxHashSet};

use super::types::Sort;
use super::variable::Variable;
use super::{GenericPoint, GenericType, Point, Type};
use crate::diagnostic::Diagnostic;
use crate::net::Translation::{self, ByName, ByValue};
use crate::stack::deep;
use crate::syntax::{after_markup, name_in_latex};
use crate::term::name::leading_name;
use crate::term::{Name, symbol};

/// What a name in a type may stand for.
#[derive(Clone, Copy)]
pub(super) enum Words<'a> {
    Nothing,
    Variables,
    /// One of these types; by name, also a variable.
    Types(&'a FxHashMap<String, Type>),
}

impl FromStr for Type {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Type, Diagnostic> {
        Parser::new(text, ByValue, Words::Nothing).last_type()
    }
}

/// A type alone is the point with the empty environment.
impl FromStr for Point {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Point, Diagnostic> {
        Parser::new(text, ByValue, Words::Nothing).point()
    }
}

impl FromStr for GenericType {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<GenericType, Diagnostic> {
        Parser::new(text, ByValue, Words::Variables).last_type().map(GenericType)
    }
}

/// A type alone is the point with the empty environment.
impl FromStr for GenericPoint {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<GenericPoint, Diagnostic> {
        GenericPoint::read(text, ByValue)
    }
}

impl GenericPoint {
    /// Reads a point of either translation; `parse` reads one by value.
    ///
    /// ```
    /// use cbvnet::{GenericPoint, Translation};
    ///
    /// let point = GenericPoint::read("y: [a, [a] -o b] |- b", Translation::ByName)?;
    /// assert_eq!((point.size(), point.cost()), (3, 1));
    /// # Ok::<(), cbvnet::Diagnostic>(())
    /// ```
    pub fn read(text: &str, translation: Translation) -> Result<GenericPoint, Diagnostic> {
        Parser::new(text, translation, Words::Variables).point().map(GenericPoint)
    }
}

#[derive(Clone)]
pub(super) struct Parser<'s> {
    text: &'s str,
    rest: &'s str,
    translation: Translation,
    words: Words<'s>,
}

impl<'s> Parser<'s> {
    pub fn new(text: &'s str, translation: Translation, words: Words<'s>) -> Parser<'s> {
        Parser { text, rest: text, translation, words }
    }

    /// For the values of a net that is no term's.
    pub fn of_values(text: &'s str) -> Parser<'s> {
        Parser::new(text, ByValue, Words::Variables)
    }

    fn point(&mut self) -> Result<Point, Diagnostic> {
        let (mut environment, mut names) = (Vec::new(), FxHashSet::default());
        let is_variable = matches!(self.words, Words::Variables) && self.word().1.trim().is_empty();
        if !self.eat('⊢') && !self.is_next('[') && !is_variable {
            loop {
                let (word, rest) = self.word();
                let name =
                    Name::new(&word).ok_or_else(|| self.error("expected a variable, or `|-`"))?;
                if !names.insert(name.clone()) {
                    return Err(self.error(&format!("`{name}` is given a type twice")));
                }
                self.rest = rest;
                self.expect(':', "`:`")?;
                environment.push((name, self.multiset()?));
                if !self.eat(',') {
                    break self.expect('⊢', "`,` or `|-`")?;
                }
            }
        }
        Ok(Point::new(environment, self.last_type()?))
    }

    pub fn last_type(&mut self) -> Result<Type, Diagnostic> {
        let ty = self.ty()?;
        self.end("type")?;
        Ok(ty)
    }

    pub fn end(&mut self, of: &str) -> Result<(), Diagnostic> {
        self.skip_gap();
        match self.rest {
            "" => Ok(()),
            _ => Err(self.error(&format!("expected the end of the {of}"))),
        }
    }

    /// The variable that comes next, if a word does.
    pub fn variable(&mut self) -> Result<Option<Variable>, Diagnostic> {
        Ok(self.named()?.map(|ty| ty.variables()[0].clone()))
    }

    /// What a name of a large type stands for: by name, a type or a multiset.
    pub fn last_definition(&mut self) -> Result<Type, Diagnostic> {
        let start = self.rest;
        match self.multiset() {
            Ok(multiset) if self.rest.trim().is_empty() => Ok(multiset),
            _ => {
                self.rest = start;
                self.last_type()
            }
        }
    }

    fn ty(&mut self) -> Result<Type, Diagnostic> {
        match self.translation {
            ByValue => self.type_by_value(),
            ByName => self.type_by_name(),
        }
    }

    /// What an environment gives a variable.
    fn multiset(&mut self) -> Result<Type, Diagnostic> {
        match self.translation {
            ByValue => self.type_by_value(),
            ByName => self.multiset_by_name(),
        }
    }

    fn type_by_name(&mut self) -> Result<Type, Diagnostic> {
        let from = match self.named()? {
            Some(ty) if ty.sort() == Sort::ByName => {
                if self.is_next('⊸') {
                    return Err(self.error("a multiset, in brackets, must stand before `-o`"));
                }
                return Ok(ty);
            }
            Some(multiset) => multiset,
            None if self.is_next('[') => self.multiset_by_name()?,
            None => return Err(self.error("expected a type variable, or `[`")),
        };
        self.expect('⊸', "`-o`, since a multiset alone is no type by name")?;
        Ok(Type::arrow(from, deep(|| self.type_by_name())?))
    }

    fn multiset_by_name(&mut self) -> Result<Type, Diagnostic> {
        self.expect('[', "`[`")?;
        let mut elements = Vec::new();
        while !self.eat(']') {
            if !elements.is_empty() {
                self.expect(',', "`,` or `]`")?;
            }
            elements.push(deep(|| self.type_by_name())?);
        }
        Ok(Type::sum(&elements))
    }

    fn type_by_value(&mut self) -> Result<Type, Diagnostic> {
        if let Some(ty) = self.named()? {
            return Ok(ty);
        }
        self.expect('[', "`[`")?;
        let (mut arrows, mut variables) = (Vec::new(), Vec::new());
        while !self.eat(']') {
            if arrows.len() + variables.len() > 0 {
                self.expect(',', "`,` or `]`")?;
            }
            let may_stand_alone =
                matches!(self.words, Words::Variables) && !self.word().0.is_empty();
            let from = deep(|| self.ty())?;
            if self.eat('⊸') {
                arrows.push((from, deep(|| self.ty())?));
            } else if may_stand_alone && (self.is_next(',') || self.is_next(']')) {
                variables.extend_from_slice(from.variables());
            } else {
                let wanted = if may_stand_alone { "`-o`, `,` or `]`" } else { "`-o`" };
                return Err(self.error(&format!("expected {wanted}")));
            }
        }
        Ok(Type::of_sort(Sort::ByValue, arrows, variables))
    }

    /// The type that the next word stands for, if a word is next and may be.
    fn named(&mut self) -> Result<Option<Type>, Diagnostic> {
        let (word, rest) = self.word();
        let variable = || Some(Type::variable(self.translation, Variable::new(Name::new(&word)?)?));
        let ty = match self.words {
            _ if word.is_empty() => return Ok(None),
            Words::Nothing => return Ok(None),
            Words::Variables => variable()
                .ok_or_else(|| self.error("a type variable starts with a small letter"))?,
            Words::Types(types) => types
                .get(&word)
                .cloned()
                .or_else(|| variable().filter(|_| self.translation == ByName))
                .ok_or_else(|| self.error(&format!("`{word}` names no earlier type")))?,
        };
        self.rest = rest;
        Ok(Some(ty))
    }

    /// Passes over spaces, and over LaTeX that prints nothing.
    fn skip_gap(&mut self) {
        let is_gap = |c: char| c.is_whitespace() || matches!(c, '{' | '}' | '$' | '~');
        self.rest = self.rest.trim_start_matches(is_gap);
        // A font may be a part of a name.
        while let Some(after) =
            after_markup(self.rest).filter(|_| name_in_latex(self.rest).is_none())
        {
            self.rest = after.trim_start_matches(is_gap);
        }
    }

    /// The name that comes next, which is empty if none does, and what follows it.
    fn word(&mut self) -> (String, &'s str) {
        self.skip_gap();
        let (plain, rest) = self.rest.split_at(leading_name(self.rest).len());
        let may_be_latex = rest.starts_with(['\\', '{', '^']);
        may_be_latex.then(|| name_in_latex(self.rest)).flatten().unwrap_or((plain.into(), rest))
    }

    /// The length of `wanted`, if it comes next in any spelling.
    fn next(&mut self, wanted: char) -> Option<usize> {
        self.skip_gap();
        if self.rest.starts_with('\\') {
            let length = symbol::command_length(self.rest);
            return (symbol::spelt(&self.rest[..length]) == Some(wanted)).then_some(length);
        }
        symbol::leading(self.rest, |it| (it == wanted).then_some(())).map(|(_, length)| length)
    }

    fn is_next(&mut self, wanted: char) -> bool {
        self.next(wanted).is_some()
    }

    pub fn eat(&mut self, wanted: char) -> bool {
        self.next(wanted).inspect(|&length| self.rest = &self.rest[length..]).is_some()
    }

    pub fn expect(&mut self, wanted: char, what: &str) -> Result<(), Diagnostic> {
        if self.eat(wanted) { Ok(()) } else { Err(self.error(&format!("expected {what}"))) }
    }

    pub fn error(&self, message: &str) -> Diagnostic {
        let at = self.text.len() - self.rest.len();
        let width = self.rest.chars().next().map_or(0, char::len_utf8);
        Diagnostic::at(self.text, at..at + width, message).with_hint(match self.words {
            _ if self.translation == ByName => {
                "by name, a type is a variable or `[A, B] -o C`, and a point is written `y: [a, [a] -o b] |- b`"
            }
            Words::Variables => {
                "a type is a multiset of arrows and variables, and a point is written `y: [a -o [], a] |- []`"
            }
            _ => "a type is a multiset of arrows, and a point is written `y: [[] -o []] |- []`",
        })
    }
}
