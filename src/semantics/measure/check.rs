//! The typing rules that a measure rests on. Nothing here searches, or reduces a term or a net.

use std::slice::Iter;

use super::VerifyError;
use super::parts::Parts;
use crate::budget::Budget;
use crate::net::Translation::{self, ByName, ByValue};
use crate::semantics::variable::Variable;
use crate::semantics::{Point, Type};
use crate::stack::deep;
use crate::term::Shape::{App, Bound, Free, Lam, Sub};
use crate::term::{Name, Term};
use crate::work;

/// The point of a part, by the derivation that takes each box as often as `copies` says,
/// and gives each axiom the next of `axioms`. It has one `@` rule for each negative arrow.
pub(super) fn derive(
    part: &Term,
    translation: Translation,
    copies: &[usize],
    axioms: &[Variable],
    budget: &Budget,
) -> Result<Point, VerifyError> {
    let (bound, free) = Default::default();
    let mut rules =
        Rules { translation, copies: copies.iter(), axioms: axioms.iter(), bound, free, budget };
    let ty = rules.produce(part)?;
    if rules.copies.len() + rules.axioms.len() > 0 {
        return Err(VerifyError::rejected("its `copies` or its `axioms` are too many"));
    }
    Ok(Point::new(rules.free, ty))
}

/// The point of the whole term, by the `@` rules, from points with the indices of their parts.
pub(super) fn compose(parts: &Parts, points: &[(usize, Point)]) -> Result<Point, VerifyError> {
    // Each type goes with the number of the part at its head.
    let types = parts.types(points.iter().map(|(part, point)| (*part, point))).into_iter().zip(1..);
    let arrow = if parts.translation == ByValue { "[P -o Q]" } else { "P -o Q" };
    let (ty, _) = parts.fold(types, |(function, f), (argument, a)| match function.arrows() {
        [(from, to)] if *from == argument => Ok((to.clone(), f)),
        _ => Err(VerifyError::rejected(format!(
            "the points do not compose: the function that starts at part {f} does not have the \
             type {arrow}, where P is the type of the argument that starts at part {a}"
        ))),
    })?;
    if parts.translation == ByValue && !ty.is_empty() {
        return Err(VerifyError::rejected("the points compose, but not to the type []"));
    }
    Ok(Point::new(points.iter().flat_map(|(_, point)| point.environment()).cloned(), ty))
}

/// Whether a derivation by name of this point, with these types on its axioms, is the least one.
///
/// It types no argument of the head normal form if the point holds one type, that of the head
/// variable, and that asks for no argument. Each axiom's type ends in the type that is left after
/// those arguments, and so does the result. If one is a variable, the cost counts the arguments.
pub(super) fn is_least_by_name<'t>(
    whole: &'t Point,
    axioms: impl Iterator<Item = &'t Type>,
) -> bool {
    let multisets = whole.environment().iter().map(|(_, ty)| ty).chain(whole.result().domains());
    let types: Vec<Type> = multisets.flat_map(Type::elements).take(2).collect();
    matches!(&types[..], [head] if head.domains().all(Type::is_empty))
        && axioms.chain([whole.result()]).any(|ty| ty.size() == 0)
}

struct Rules<'a> {
    translation: Translation,
    copies: Iter<'a, usize>,
    axioms: Iter<'a, Variable>,
    /// The types of the occurrences so far, of each binder in scope and of the free variables.
    bound: Vec<Vec<Type>>,
    free: Vec<(Name, Type)>,
    budget: &'a Budget,
}

impl Rules<'_> {
    /// The type of a term that gives one.
    fn produce(&mut self, term: &Term) -> Result<Type, VerifyError> {
        self.budget.spend(work::LABEL)?;
        deep(|| match term.shape() {
            Lam(_, t) if self.translation == ByName => {
                self.under_binder(|this| this.produce(t)).map(|(from, to)| Type::arrow(from, to))
            }
            Lam(_, t) => {
                let mut arrows = Vec::new();
                for _ in 0..*self.copies.next().ok_or_else(too_few)? {
                    arrows.push(self.under_binder(|this| this.produce(t))?);
                }
                Ok(Type::new(arrows))
            }
            Sub(_, t, u) => {
                let (variable, ty) = self.under_binder(|this| this.produce(t))?;
                self.feed(u, variable).map(|()| ty)
            }
            _ => {
                let variable = self.axioms.next().ok_or_else(too_few)?;
                let ty = Type::variable(self.translation, variable.clone());
                self.feed(term, ty.clone()).map(|()| ty)
            }
        })
    }

    /// Gives a type to a variable or an application, which can have any.
    fn feed(&mut self, term: &Term, ty: Type) -> Result<(), VerifyError> {
        self.budget.spend(work::LABEL)?;
        deep(|| {
            match term.shape() {
                Free(name) => self.free.push((name.clone(), ty)),
                Bound(index) => {
                    let binder = self.bound.len() - 1 - *index as usize;
                    self.bound[binder].push(ty);
                }
                App(t, u) => {
                    let copies = match self.translation {
                        ByValue => 1,
                        ByName => *self.copies.next().ok_or_else(too_few)?,
                    };
                    let uses: Vec<Type> =
                        (0..copies).map(|_| self.produce(u)).collect::<Result<_, _>>()?;
                    self.feed(t, Type::arrow(Type::sum(&uses), ty))?;
                }
                Sub(_, t, u) => {
                    let (variable, ()) = self.under_binder(|this| this.feed(t, ty))?;
                    self.feed(u, variable)?;
                }
                Lam(..) => return Err(VerifyError::rejected("it has a cut")),
            }
            Ok(())
        })
    }

    /// The type that `body` gives a new bound variable, and what it returns.
    fn under_binder<T>(
        &mut self,
        body: impl FnOnce(&mut Self) -> Result<T, VerifyError>,
    ) -> Result<(Type, T), VerifyError> {
        self.bound.push(Vec::new());
        let result = body(self)?;
        Ok((Type::sum(&self.bound.pop().unwrap_or_default()), result))
    }
}

fn too_few() -> VerifyError {
    VerifyError::rejected("its `copies` or its `axioms` are too few")
}
