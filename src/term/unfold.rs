//! Unfolding: performing every explicit substitution.

use super::Shape::{App, Bound, Free, Lam, Sub};
use super::Term;
use crate::budget::{Budget, Limit};
use crate::stack::deep;
use crate::work;

impl Term {
    /// Performs every explicit substitution, whether of a value or not.
    ///
    /// The result can be exponentially larger, so its size is checked before it is built.
    pub fn unfold(&self, budget: &Budget) -> Result<Term, Limit> {
        budget.fits(unfolded_size(self, &mut Vec::new()))?;
        Unfolder { scope: Vec::new(), budget }.unfold(self, 0, 0)
    }
}

/// `sizes` holds, for each binder in scope, the size of what its variable unfolds to.
fn unfolded_size(term: &Term, sizes: &mut Vec<usize>) -> usize {
    fn under(size: usize, body: &Term, sizes: &mut Vec<usize>) -> usize {
        sizes.push(size);
        let result = unfolded_size(body, sizes);
        sizes.pop();
        result
    }
    deep(|| match term.shape() {
        Bound(index) => sizes[sizes.len() - 1 - *index as usize],
        Free(_) => 1,
        Lam(_, t) => under(1, t, sizes).saturating_add(1),
        App(t, u) => {
            unfolded_size(t, sizes).saturating_add(unfolded_size(u, sizes)).saturating_add(1)
        }
        Sub(_, t, u) => under(unfolded_size(u, sizes), t, sizes),
    })
}

#[derive(Clone, Copy)]
enum Meaning<'t> {
    /// The variable of the abstraction at this depth of the result.
    Variable(u32),
    /// This term, which stands under the binders outside its own.
    Term(&'t Term),
}

struct Unfolder<'t> {
    /// By binder of the source, outermost first.
    scope: Vec<Meaning<'t>>,
    budget: &'t Budget,
}

impl<'t> Unfolder<'t> {
    /// Unfolds `term`, which is under `level` binders, for a place under `depth` abstractions.
    fn unfold(&mut self, term: &'t Term, level: usize, depth: u32) -> Result<Term, Limit> {
        self.budget.spend(work::BUILD_NODE)?;
        deep(|| match term.shape() {
            Bound(index) => {
                let binder = level - 1 - *index as usize;
                match self.scope[binder] {
                    Meaning::Variable(bound_at) => Ok(Bound(depth - 1 - bound_at).into()),
                    Meaning::Term(u) => self.unfold(u, binder, depth),
                }
            }
            Free(_) => Ok(term.clone()),
            Lam(x, t) => {
                Ok(Lam(x.clone(), self.under(Meaning::Variable(depth), t, level, depth + 1)?)
                    .into())
            }
            App(t, u) => {
                Ok(Term::app(self.unfold(t, level, depth)?, self.unfold(u, level, depth)?))
            }
            Sub(_, t, u) => self.under(Meaning::Term(u), t, level, depth),
        })
    }

    fn under(
        &mut self,
        meaning: Meaning<'t>,
        body: &'t Term,
        level: usize,
        depth: u32,
    ) -> Result<Term, Limit> {
        if self.scope.len() == level {
            self.scope.push(meaning);
        }
        // A substituted term reuses the levels of the place that it was called from.
        let hidden = std::mem::replace(&mut self.scope[level], meaning);
        let result = self.unfold(body, level + 1, depth);
        self.scope[level] = hidden;
        result
    }
}
