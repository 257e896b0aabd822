//! Types and points as text: `y: [[] ⊸ []] ⊢ []`, or `y: [[] -o []] |- []`.

use std::fmt;

use rustc_hash::FxHashMap;

use super::types::Sort;
use super::{GenericPoint, GenericType, Point, Type};
use crate::stack::deep;
use crate::term::{Notation, Phrase};

/// Prints types, and gives the names `T1`, `T2`, … to the large ones.
#[derive(Debug)]
pub struct TypeNames {
    notation: Notation,
    max_size: u64,
    numbers: FxHashMap<Type, usize>,
    definitions: Vec<(String, String)>,
    /// The same, with their tokens.
    pub(crate) equations: Vec<(String, Phrase)>,
}

impl TypeNames {
    /// A printer that names each type larger than `max_size`.
    pub fn new(notation: Notation, max_size: u64) -> TypeNames {
        let (numbers, definitions, equations) = Default::default();
        TypeNames { notation, max_size, numbers, definitions, equations }
    }

    /// The type, or its name.
    pub fn print(&mut self, ty: &Type) -> String {
        self.notation.text(|out| self.write(ty, out))
    }

    pub(crate) fn phrase(&mut self, ty: &Type) -> Phrase {
        self.notation.phrase(|out| self.write(ty, out))
    }

    /// The judgement `Γ ⊢ subject : Q`, or with no subject the point `Γ ⊢ Q`.
    pub fn judgement<'a>(
        &mut self,
        environment: impl IntoIterator<Item = (&'a str, &'a Type)>,
        subject: Option<&str>,
        result: &Type,
    ) -> String {
        let subject = subject.map(|subject| self.notation.name(subject));
        self.notation.text(|out| self.write_judgement(environment, subject.as_ref(), result, out))
    }

    pub(crate) fn write_judgement<'a>(
        &mut self,
        environment: impl IntoIterator<Item = (&'a str, &'a Type)>,
        subject: Option<&Phrase>,
        result: &Type,
        out: &mut Phrase,
    ) {
        for (x, ty) in environment {
            self.write(
                ty,
                out.symbols(if out.is_empty() { "" } else { ", " }).name(x).symbols(": "),
            );
        }
        out.symbols(if out.is_empty() { "⊢ " } else { " ⊢ " });
        if let Some(subject) = subject {
            out.all(subject).symbols(" : ");
        }
        self.write(result, out);
    }

    /// The point `Γ ⊢ Q`.
    pub fn point(&mut self, point: &Point) -> String {
        self.notation.text(|out| self.write_point(point, out))
    }

    pub(crate) fn write_point(&mut self, point: &Point, out: &mut Phrase) {
        let Some((first, others)) = point.conclusions().split_first() else {
            out.symbol('⊢');
            return;
        };
        let environment = point.environment().iter().map(|(x, ty)| (x.as_str(), ty));
        self.write_judgement(environment, None, first, out);
        for value in others {
            self.write(value, out.symbols(", "));
        }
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

    fn write(&mut self, ty: &Type, out: &mut Phrase) {
        if ty.size() <= self.max_size {
            return self.spell(ty, out);
        }
        if !self.numbers.contains_key(ty) {
            let definition = self.notation.phrase(|out| self.spell(ty, out));
            let name = format!("T{}", self.definitions.len() + 1);
            self.numbers.insert(ty.clone(), self.definitions.len());
            self.definitions.push((name.clone(), definition.to_string()));
            self.equations.push((name, definition));
        }
        out.name(&self.definitions[self.numbers[ty]].0);
    }

    fn spell(&mut self, ty: &Type, out: &mut Phrase) {
        let has_brackets = match ty.sort() {
            Sort::ByValue => (ty.arrows().len(), ty.variables().len()) != (0, 1),
            Sort::ByName => false,
            Sort::Multiset => true,
            Sort::Values | Sort::Pair | Sort::Unit => return self.spell_value(ty, out),
        };
        out.symbols(if has_brackets { "[" } else { "" });
        let start = out.len();
        let separate =
            |out: &mut Phrase| _ = out.symbols(if out.len() > start { ", " } else { "" });
        let (before, after) = ty.variables_as_written();
        for variable in before {
            separate(out);
            out.name(variable.name().as_str());
        }
        for (from, to) in ty.arrows() {
            separate(out);
            deep(|| self.write(from, out));
            out.symbols(" ⊸ ");
            deep(|| self.write(to, out));
        }
        for variable in after {
            separate(out);
            out.name(variable.name().as_str());
        }
        out.symbols(if has_brackets { "]" } else { "" });
    }

    /// `*`, `(x, y)`, `[x, y]`, `a`, or a sum such as `[x, y] + a`.
    fn spell_value(&mut self, value: &Type, out: &mut Phrase) {
        match (value.sort(), value.arrows()) {
            (Sort::Unit, _) => _ = out.symbol('*'),
            (Sort::Pair, [(left, right)]) => self.write_list("(", [left, right], ")", out),
            (_, []) => {}
            _ => self.write_list("[", value.values(), "]", out),
        }
        for (index, variable) in value.variables().iter().enumerate() {
            let is_first = index == 0 && value.arrows().is_empty();
            out.symbols(if is_first { "" } else { " + " }).name(variable.name().as_str());
        }
    }

    fn write_list<'t>(
        &mut self,
        open: &str,
        values: impl IntoIterator<Item = &'t Type>,
        close: &str,
        out: &mut Phrase,
    ) {
        for (index, value) in values.into_iter().enumerate() {
            deep(|| self.write(value, out.symbols(if index == 0 { open } else { ", " })));
        }
        out.symbols(close);
    }
}

/// `Display` and `Debug` for each of these, by its method of [`TypeNames`].
macro_rules! printed {
    ($($shown:ident by $print:ident),*) => {$(
        /// Prints the whole tree, however large; [`TypeNames`] keeps the sharing.
        impl fmt::Display for $shown {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(&TypeNames::new(Notation::Unicode, u64::MAX).$print(self))
            }
        }

        impl fmt::Debug for $shown {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(&TypeNames::new(Notation::Unicode, 1000).$print(self))
            }
        }
    )*};
}

printed!(Type by print, Point by point, GenericType by print_generic, GenericPoint by generic_point);
