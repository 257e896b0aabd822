//! Types and points as text: `y: [[] ⊸ []] ⊢ []`, or `y: [[] -o []] |- []`.

use std::fmt;

use rustc_hash::FxHashMap;

use super::types::Sort;
use super::{GenericPoint, GenericType, Point, Type};
use crate::stack::deep;
use crate::term::Notation;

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

    /// [`print`](Self::print), for a type with variables.
    pub fn print_generic(&mut self, ty: &GenericType) -> String {
        self.print(&ty.0)
    }

    /// [`point`](Self::point), for a point with variables.
    pub fn generic_point(&mut self, point: &GenericPoint) -> String {
        self.point(&point.0)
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
        let has_brackets = match ty.sort() {
            Sort::ByValue => (ty.arrows().len(), ty.variables().len()) != (0, 1),
            Sort::ByName => false,
            Sort::Multiset => true,
        };
        *text += if has_brackets { "[" } else { "" };
        let start = text.len();
        let separate = |text: &mut String| *text += if text.len() > start { ", " } else { "" };
        let (before, after) = ty.variables_as_written();
        for variable in before {
            separate(text);
            *text += variable.name().as_str();
        }
        for (from, to) in ty.arrows() {
            separate(text);
            deep(|| self.write(from, text));
            *text += self.notation.pick(" ⊸ ", " -o ");
            deep(|| self.write(to, text));
        }
        for variable in after {
            separate(text);
            *text += variable.name().as_str();
        }
        *text += if has_brackets { "]" } else { "" };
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
