//! Capture-free substitution.

use super::Shape::{App, Bound, Free, Lam, Sub};
use super::{Name, Term};
use crate::budget::{Budget, Limit};
use crate::stack::deep;
use crate::work;

impl Term {
    /// `self{u/x}`: puts `u` for each free occurrence of `x`, and captures nothing.
    #[must_use]
    pub fn substitute(&self, x: &Name, u: &Term) -> Term {
        self.rewrite(0, &mut |term, _| term.is_free(x).then(|| u.clone()))
    }

    /// Writes each explicit substitution `t[x←u]` as the redex `(λx.t) u`.
    #[must_use]
    pub fn with_redexes(&self) -> Term {
        self.rewrite(0, &mut |term, _| match term.shape() {
            Sub(x, t, u) => Some(Term::redex(x, t.with_redexes(), u.with_redexes())),
            _ => None,
        })
    }

    /// Turns the free `x` into the variable of a binder about to be put around the term.
    pub(super) fn bind(&self, x: &Name) -> Term {
        self.rewrite(0, &mut |term, depth| term.is_free(x).then(|| Bound(depth).into()))
    }

    /// The same term, for use under `by` more binders.
    pub(crate) fn shift(&self, by: u32, budget: &Budget) -> Term {
        self.shift_past(0, by, budget)
    }

    /// Like [`Term::shift`], where the new binders go outside the `inner` nearest ones.
    pub(crate) fn shift_past(&self, inner: u32, by: u32, budget: &Budget) -> Term {
        if by == 0 {
            return self.clone();
        }
        self.map_loose(inner, budget, &mut |index, _| Bound(index + by).into())
    }

    /// `t{u/x}`, where `self` is the body `t` of a binder `x`.
    pub(crate) fn instantiate(&self, u: &Term, budget: &Budget) -> Result<Term, Limit> {
        let mut size = self.size();
        let result = self.map_loose(0, budget, &mut |index, depth| {
            if index > depth {
                return Bound(index - 1).into();
            }
            size = size.saturating_add(u.size() - 1);
            // Past the limit the result is dropped, so spare the copies.
            if budget.fits(size).is_ok() { u.shift(depth, budget) } else { u.clone() }
        });
        budget.fits(size)?;
        Ok(result)
    }

    fn is_free(&self, x: &Name) -> bool {
        matches!(self.shape(), Free(name) if name == x)
    }

    /// Replaces each index that points outside the term and its `inner` nearest binders.
    fn map_loose(
        &self,
        inner: u32,
        budget: &Budget,
        replace: &mut impl FnMut(u32, u32) -> Term,
    ) -> Term {
        self.rewrite(inner, &mut |term, depth| {
            if term.loose() <= depth {
                return Some(term.clone());
            }
            budget.record(work::BUILD_NODE);
            match term.shape() {
                Bound(index) => Some(replace(*index, depth)),
                _ => None,
            }
        })
    }

    /// Replaces, from the top, each subterm for which `replace` has an answer. It is told how
    /// many binders it is under, counting from `depth`. Untouched subterms stay shared.
    fn rewrite(&self, depth: u32, replace: &mut impl FnMut(&Term, u32) -> Option<Term>) -> Term {
        deep(|| {
            if let Some(replacement) = replace(self, depth) {
                return replacement;
            }
            match self.shape() {
                Bound(_) | Free(_) => self.clone(),
                Lam(_, t) => self.with_children(t.rewrite(depth + 1, replace), None),
                App(t, u) => {
                    self.with_children(t.rewrite(depth, replace), Some(u.rewrite(depth, replace)))
                }
                Sub(_, t, u) => self
                    .with_children(t.rewrite(depth + 1, replace), Some(u.rewrite(depth, replace))),
            }
        })
    }

    /// This node over other children; the node itself if they are the ones it has.
    pub(super) fn with_children(&self, left: Term, right: Option<Term>) -> Term {
        match (self.shape(), right) {
            (Lam(x, t), _) if !t.is(&left) => Lam(x.clone(), left).into(),
            (App(t, u), Some(right)) if !(t.is(&left) && u.is(&right)) => App(left, right).into(),
            (Sub(x, t, u), Some(right)) if !(t.is(&left) && u.is(&right)) => {
                Sub(x.clone(), left, right).into()
            }
            _ => self.clone(),
        }
    }
}
