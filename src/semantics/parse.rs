//! Reading types and points, as [`TypeNames`](super::TypeNames) writes them.

use std::str::FromStr;

use rustc_hash::{FxHashMap, FxHashSet};

use super::variable::Variable;
use super::{GenericPoint, GenericType, Point, Type};
use crate::diagnostic::Diagnostic;
use crate::stack::deep;
use crate::term::Name;
use crate::term::name::leading_name;

/// What a name in a type may stand for.
#[derive(Clone, Copy)]
pub(super) enum Words<'a> {
    Nothing,
    Variables,
    /// One of these types, and never a variable.
    Types(&'a FxHashMap<String, Type>),
}

impl FromStr for Type {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Type, Diagnostic> {
        Parser::new(text, Words::Nothing).last_type()
    }
}

/// A type alone is the point with the empty environment.
impl FromStr for Point {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Point, Diagnostic> {
        Parser::new(text, Words::Nothing).point()
    }
}

impl FromStr for GenericType {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<GenericType, Diagnostic> {
        Parser::new(text, Words::Variables).last_type().map(GenericType)
    }
}

/// A type alone is the point with the empty environment.
impl FromStr for GenericPoint {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<GenericPoint, Diagnostic> {
        Parser::new(text, Words::Variables).point().map(GenericPoint)
    }
}

const TURNSTILE: &[&str] = &["⊢", "|-"];
const ARROW: &[&str] = &["⊸", "-o"];

pub(super) struct Parser<'s> {
    text: &'s str,
    rest: &'s str,
    words: Words<'s>,
}

impl<'s> Parser<'s> {
    pub fn new(text: &'s str, words: Words<'s>) -> Parser<'s> {
        Parser { text, rest: text, words }
    }

    fn point(&mut self) -> Result<Point, Diagnostic> {
        let (mut environment, mut names) = (Vec::new(), FxHashSet::default());
        let is_variable = matches!(self.words, Words::Variables) && self.word() == self.rest.trim();
        if !self.eat(TURNSTILE) && !self.rest.starts_with('[') && !is_variable {
            loop {
                let word = self.word();
                let name =
                    Name::new(word).ok_or_else(|| self.error("expected a variable, or `|-`"))?;
                if !names.insert(name.clone()) {
                    return Err(self.error(&format!("`{name}` is given a type twice")));
                }
                self.eat(&[word]);
                self.expect(&[":"], "`:`")?;
                environment.push((name, self.ty()?));
                if !self.eat(&[","]) {
                    break self.expect(TURNSTILE, "`,` or `|-`")?;
                }
            }
        }
        Ok(Point::new(environment, self.last_type()?))
    }

    pub fn last_type(&mut self) -> Result<Type, Diagnostic> {
        let ty = self.ty()?;
        self.rest = self.rest.trim_start();
        if self.rest.is_empty() { Ok(ty) } else { Err(self.error("expected the end of the type")) }
    }

    fn ty(&mut self) -> Result<Type, Diagnostic> {
        if let Some(ty) = self.named()? {
            return Ok(ty);
        }
        self.expect(&["["], "`[`")?;
        let (mut arrows, mut variables) = (Vec::new(), Vec::new());
        while !self.eat(&["]"]) {
            if arrows.len() + variables.len() > 0 {
                self.expect(&[","], "`,` or `]`")?;
            }
            let may_stand_alone = matches!(self.words, Words::Variables) && !self.word().is_empty();
            let from = deep(|| self.ty())?;
            if self.eat(ARROW) {
                arrows.push((from, deep(|| self.ty())?));
            } else if may_stand_alone && self.rest.starts_with([',', ']']) {
                variables.extend_from_slice(from.variables());
            } else {
                let wanted = if may_stand_alone { "`-o`, `,` or `]`" } else { "`-o`" };
                return Err(self.error(&format!("expected {wanted}")));
            }
        }
        Ok(Type::with_variables(arrows, variables))
    }

    /// The type that the next word stands for, if a word is next and may be.
    fn named(&mut self) -> Result<Option<Type>, Diagnostic> {
        let word = self.word();
        let ty = match self.words {
            _ if word.is_empty() => return Ok(None),
            Words::Nothing => return Ok(None),
            Words::Variables => Name::new(word)
                .and_then(Variable::new)
                .map(Type::variable)
                .ok_or_else(|| self.error("a type variable starts with a small letter"))?,
            Words::Types(types) => types
                .get(word)
                .cloned()
                .ok_or_else(|| self.error(&format!("`{word}` names no earlier type")))?,
        };
        self.eat(&[word]);
        Ok(Some(ty))
    }

    /// The name that comes next; empty if none does.
    fn word(&mut self) -> &'s str {
        self.rest = self.rest.trim_start();
        leading_name(self.rest)
    }

    fn eat(&mut self, spellings: &[&str]) -> bool {
        self.rest = self.rest.trim_start();
        let rest = spellings.iter().find_map(|spelling| self.rest.strip_prefix(spelling));
        self.rest = rest.unwrap_or(self.rest);
        rest.is_some()
    }

    fn expect(&mut self, spellings: &[&str], what: &str) -> Result<(), Diagnostic> {
        if self.eat(spellings) { Ok(()) } else { Err(self.error(&format!("expected {what}"))) }
    }

    fn error(&self, message: &str) -> Diagnostic {
        let at = self.text.len() - self.rest.len();
        let width = self.rest.chars().next().map_or(0, char::len_utf8);
        Diagnostic::at(self.text, at..at + width, message).with_hint(match self.words {
            Words::Variables => {
                "a type is a multiset of arrows and variables, and a point is written `y: [a -o [], a] |- []`"
            }
            _ => "a type is a multiset of arrows, and a point is written `y: [[] -o []] |- []`",
        })
    }
}
