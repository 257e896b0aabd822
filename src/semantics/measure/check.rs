//! The typing rules that a measure rests on. Nothing here searches, or reduces a term or a net.

use std::slice::Iter;

use super::VerifyError;
use super::parts::Parts;
use crate::budget::Budget;
use crate::semantics::variable::Variable;
use crate::semantics::{Point, Type};
use crate::stack::deep;
use crate::term::Shape::{App, Bound, Free, Lam, Sub};
use crate::term::{Name, Term};
use crate::work;

/// The point of a part, by the derivation that takes each abstraction as often as `copies` says,
/// and gives each axiom the next of `axioms`. It has one `@` rule for each negative arrow.
pub(super) fn derive(
    part: &Term,
    copies: &[usize],
    axioms: &[Variable],
    budget: &Budget,
) -> Result<Point, VerifyError> {
    let (bound, free) = Default::default();
    let mut rules = Rules { copies: copies.iter(), axioms: axioms.iter(), bound, free, budget };
    let ty = rules.produce(part)?;
    if rules.copies.len() + rules.axioms.len() > 0 {
        return Err(VerifyError::rejected("its `copies` or its `axioms` are too many"));
    }
    Ok(Point::new(rules.free, ty))
}

/// The point of the whole term, by the `@` rules, from a point of each part.
pub(super) fn compose(parts: &Parts, points: &[Point]) -> Result<Point, VerifyError> {
    // Each type goes with the number of the part at its head.
    let types = points.iter().map(|point| point.result().clone()).zip(1..);
    let (ty, _) = parts.fold(types, |(function, f), (argument, a)| match function.arrows() {
        [(from, to)] if *from == argument => Ok((to.clone(), f)),
        _ => Err(VerifyError::rejected(format!(
            "the points do not compose: the function that starts at part {f} does not have the \
             type [P -o Q], where P is the type of the argument that starts at part {a}"
        ))),
    })?;
    if !ty.is_empty() {
        return Err(VerifyError::rejected("the points compose, but not to the type []"));
    }
    Ok(Point::new(points.iter().flat_map(Point::environment).cloned(), ty))
}

struct Rules<'a> {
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
        let too_few = || VerifyError::rejected("its `copies` or its `axioms` are too few");
        deep(|| match term.shape() {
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
                let ty = Type::variable(self.axioms.next().ok_or_else(too_few)?.clone());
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
                    let argument = self.produce(u)?;
                    self.feed(t, Type::arrow(argument, ty))?;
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
