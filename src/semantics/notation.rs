//! Types and points as text: `y: [[] ⊸ []] ⊢ []`, or `y: [[] -o []] |- []`.

use std::fmt;
use std::str::FromStr;

use rustc_hash::FxHashMap;

use super::{Point, Type};
use crate::diagnostic::Diagnostic;
use crate::stack::deep;
use crate::term::name::leading_name;
use crate::term::{Name, Notation};

/// Prints types, and gives the names `T1`, `T2`, … to the large ones.
#[derive(Debug)]
pub struct TypeNames {
    notation: Notation,
    max_size: u64,
    numbers: FxHashMap<Type, usize>,
    definitions: Vec<(String, String)>,
}

impl TypeNames {
    /// A printer that names each type larger than `max_size`.
    pub fn new(notation: Notation, max_size: u64) -> TypeNames {
        TypeNames { notation, max_size, numbers: FxHashMap::default(), definitions: Vec::new() }
    }

    /// The type, or its name.
    pub fn print(&mut self, ty: &Type) -> String {
        let mut text = String::new();
        self.write(ty, &mut text);
        text
    }

    /// The judgement `Γ ⊢ subject : Q`, or with no subject the point `Γ ⊢ Q`.
    pub fn judgement<'a>(
        &mut self,
        environment: impl IntoIterator<Item = (&'a str, &'a Type)>,
        subject: Option<&str>,
        result: &Type,
    ) -> String {
        let bindings: Vec<_> =
            environment.into_iter().map(|(x, ty)| format!("{x}: {}", self.print(ty))).collect();
        let subject = subject.map_or(String::new(), |subject| format!("{subject} : "));
        let (space, turnstile) =
            (if bindings.is_empty() { "" } else { " " }, self.notation.pick("⊢", "|-"));
        format!("{}{space}{turnstile} {subject}{}", bindings.join(", "), self.print(result))
    }

    /// The point `Γ ⊢ Q`.
    pub fn point(&mut self, point: &Point) -> String {
        self.judgement(
            point.environment().iter().map(|(x, ty)| (x.as_str(), ty)),
            None,
            point.result(),
        )
    }

    /// Each name given so far, with its type, which uses earlier names only.
    pub fn definitions(&self) -> &[(String, String)] {
        &self.definitions
    }

    fn write(&mut self, ty: &Type, text: &mut String) {
        if ty.size() <= self.max_size {
            return self.spell(ty, text);
        }
        if !self.numbers.contains_key(ty) {
            let mut definition = String::new();
            self.spell(ty, &mut definition);
            self.numbers.insert(ty.clone(), self.definitions.len());
            self.definitions.push((format!("T{}", self.definitions.len() + 1), definition));
        }
        *text += &self.definitions[self.numbers[ty]].0;
    }

    fn spell(&mut self, ty: &Type, text: &mut String) {
        *text += "[";
        for (index, (from, to)) in ty.arrows().iter().enumerate() {
            *text += if index == 0 { "" } else { ", " };
            deep(|| self.write(from, text));
            *text += self.notation.pick(" ⊸ ", " -o ");
            deep(|| self.write(to, text));
        }
        *text += "]";
    }
}

/// Prints the whole tree, however large; [`TypeNames`] keeps the sharing.
impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&TypeNames::new(Notation::Unicode, u64::MAX).print(self))
    }
}

impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&TypeNames::new(Notation::Unicode, u64::MAX).point(self))
    }
}

impl fmt::Debug for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&TypeNames::new(Notation::Unicode, 1000).print(self))
    }
}

impl fmt::Debug for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&TypeNames::new(Notation::Unicode, 1000).point(self))
    }
}

impl FromStr for Type {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Type, Diagnostic> {
        Parser { text, rest: text }.last_type()
    }
}

/// A type alone is the point with the empty environment.
impl FromStr for Point {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Point, Diagnostic> {
        const TURNSTILE: &[&str] = &["⊢", "|-"];
        let (mut parser, mut environment) = (Parser { text, rest: text }, Vec::new());
        if !parser.eat(TURNSTILE) && !parser.rest.starts_with('[') {
            loop {
                let name = parser.name(&environment)?;
                parser.expect(&[":"], "`:`")?;
                environment.push((name, parser.ty()?));
                if !parser.eat(&[","]) {
                    break parser.expect(TURNSTILE, "`,` or `|-`")?;
                }
            }
        }
        Ok(Point::new(environment, parser.last_type()?))
    }
}

struct Parser<'s> {
    text: &'s str,
    rest: &'s str,
}

impl Parser<'_> {
    fn ty(&mut self) -> Result<Type, Diagnostic> {
        self.expect(&["["], "`[`")?;
        let mut arrows = Vec::new();
        while !self.eat(&["]"]) {
            if !arrows.is_empty() {
                self.expect(&[","], "`,` or `]`")?;
            }
            let from = deep(|| self.ty())?;
            self.expect(&["⊸", "-o"], "`-o`")?;
            arrows.push((from, deep(|| self.ty())?));
        }
        Ok(Type::new(arrows))
    }

    fn last_type(&mut self) -> Result<Type, Diagnostic> {
        let ty = self.ty()?;
        self.rest = self.rest.trim_start();
        if self.rest.is_empty() { Ok(ty) } else { Err(self.error("expected the end of the type")) }
    }

    fn name(&mut self, earlier: &[(Name, Type)]) -> Result<Name, Diagnostic> {
        self.rest = self.rest.trim_start();
        let (word, rest) = self.rest.split_at(leading_name(self.rest).len());
        let name = Name::new(word).ok_or_else(|| self.error("expected a variable, or `|-`"))?;
        if earlier.iter().any(|(other, _)| *other == name) {
            return Err(self.error(&format!("`{name}` is given a type twice")));
        }
        self.rest = rest;
        Ok(name)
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
        Diagnostic::at(self.text, at..at + width, message).with_hint(
            "a type is a multiset of arrows, and a point is written `y: [[] -o []] |- []`",
        )
    }
}
