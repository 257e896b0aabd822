//! Cutting a term into its parts.

use super::MeasureError;
use crate::budget::Budget;
use crate::net::Net;
use crate::stack::deep;
use crate::term::Shape::{App, Sub};
use crate::term::Term;

pub(super) struct Parts {
    /// The term, with its substitutions outside all abstractions written as redexes.
    pub term: Term,
    /// Each part, with its position in that term.
    pub list: Vec<(Term, usize)>,
}

impl Parts {
    /// Refuses a term that has a part with a cut.
    pub fn of(term: &Term, budget: &Budget) -> Result<Parts, MeasureError> {
        budget.fits(term.size() / 2)?;
        let term = with_outer_redexes(term);
        let (mut list, mut waiting) = (Vec::new(), vec![(&term, 0)]);
        while let Some((next, at)) = waiting.pop() {
            if let App(t, u) = next.shape() {
                waiting.extend([(u, at + 1 + t.size()), (t, at + 1)]);
            } else if Net::translate(next, budget)?.cuts(true).next().is_some() {
                return Err(MeasureError::PartWithCut(next.clone()));
            } else {
                list.push((next.clone(), at));
            }
        }
        Ok(Parts { term, list })
    }

    /// Folds the applications over a value for each part, and stops at the first error.
    pub fn fold<T, E>(
        &self,
        values: impl IntoIterator<Item = T>,
        mut apply: impl FnMut(T, T) -> Result<T, E>,
    ) -> Result<T, E> {
        fn fold<T, E>(
            term: &Term,
            values: &mut impl Iterator<Item = T>,
            apply: &mut impl FnMut(T, T) -> Result<T, E>,
        ) -> Result<T, E> {
            let App(t, u) = term.shape() else {
                return Ok(values.next().expect("each part has a value"));
            };
            let function = deep(|| fold(t, values, apply))?;
            let argument = deep(|| fold(u, values, apply))?;
            apply(function, argument)
        }
        fold(&self.term, &mut values.into_iter(), &mut apply)
    }
}

fn with_outer_redexes(term: &Term) -> Term {
    deep(|| match term.shape() {
        App(t, u) => Term::app(with_outer_redexes(t), with_outer_redexes(u)),
        Sub(x, t, u) => Term::redex(x, t.clone(), with_outer_redexes(u)),
        _ => term.clone(),
    })
}
