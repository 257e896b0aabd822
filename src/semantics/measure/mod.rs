//! The semantic measure: the number of steps of a term, from generic points of its parts.

mod certificate;
mod check;
mod error;
mod part;
mod parts;
mod search;
#[cfg(test)]
mod tests;
mod unify;
mod usage;

pub use certificate::{Certificate, Confirmed};
pub use error::{MeasureError, VerifyError};
pub use part::Part;
pub(crate) use search::Search;

use super::Type;
use super::typing::least_and_normal;
use super::variables::Fresh;
use crate::budget::{Budget, Limit};
use crate::net::Translated;
use crate::term::{Name, Term};
use parts::Parts;
use usage::Usage;

/// Generic points of the parts of a term that compose, at the least cost.
///
/// The *parts* are the variables and abstractions that are left when the term is cut at its
/// applications outside all abstractions. The number of those applications, plus the costs of the
/// points, is the number of m steps plus the `⊗` outside all boxes of the normal net.
///
/// ```
/// use cbvnet::{Budget, Measure};
///
/// let term = "(λf.λx.f (f x)) (λx.x) (λx.x)".parse()?;
/// let measure = Measure::of(&term, &Budget::default())?.unwrap();
/// assert_eq!(measure.parts[1].point.to_string(), "⊢ [d ⊸ d, e ⊸ e]");
/// assert_eq!((measure.applications, measure.total(), measure.m), (2, 4, 4));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Measure {
    /// The term, as it was given.
    pub term: Term,
    /// The term whose steps are counted: its substitutions outside all abstractions are redexes.
    pub counted: Term,
    /// From left to right. Their points have no type variable in common.
    pub parts: Vec<Part>,
    /// The type of each variable that makes the points compose, with `[]` for the whole term.
    pub substitution: Vec<(Name, Type)>,
    /// The applications outside all abstractions.
    pub applications: u64,
    /// The `⊗` outside all boxes of the normal net; none if the term is closed.
    pub tensors_left: u64,
    /// The m steps to the normal net.
    pub m: u64,
}

impl Measure {
    /// Finds the points by running the term; `None` if it is proved to diverge. What it finds can
    /// be [checked](Certificate) without a run.
    pub fn of(term: &Term, budget: &Budget) -> Result<Option<Measure>, MeasureError> {
        let parts = Parts::of(term, budget)?;
        let translation = Translated::of(&parts.term, budget)?;
        let Some((least, normal)) = least_and_normal(&translation.net, budget)? else {
            return Ok(None);
        };
        let usages = Usage::of_each(&parts.list, &translation, &least);
        let (tensors_left, m) = (normal.net().outer_tensors() as u64, normal.m);
        Ok(Some(Measure { tensors_left, m, ..Measure::relabelled(term, &parts, usages, budget)? }))
    }

    /// The applications, plus the costs of the points.
    pub fn total(&self) -> u64 {
        self.applications + self.parts.iter().map(|part| part.point.cost()).sum::<u64>()
    }

    /// Gives each axiom a variable of its own; the old labels are the substitution. The caller
    /// fills in `tensors_left` and `m`.
    fn relabelled(
        term: &Term,
        parts: &Parts,
        usages: Vec<Usage>,
        budget: &Budget,
    ) -> Result<Measure, Limit> {
        let mut fresh = Fresh::avoiding(term.free_variables());
        let (mut typed, mut substitution) = (Vec::new(), Vec::new());
        for ((part, _), usage) in parts.list.iter().zip(usages) {
            let draft = usage.generic(part, &mut Fresh::default(), budget)?;
            let names = fresh.renaming(&draft.point.0);
            let axioms: Vec<_> = draft.axioms.iter().map(|old| names[old].clone()).collect();
            substitution.extend(axioms.iter().cloned().zip(usage.labels));
            typed.push(Part::new(part, usage.copies, axioms, budget)?);
        }
        substitution.sort();
        Ok(Measure {
            term: term.clone(),
            counted: parts.term.clone(),
            applications: typed.len() as u64 - 1,
            parts: typed,
            substitution: substitution.into_iter().map(|(x, ty)| (x.name().clone(), ty)).collect(),
            tensors_left: 0,
            m: 0,
        })
    }
}
