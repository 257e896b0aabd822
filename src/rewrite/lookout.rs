//! When a run looks for a proof that it [grows](super::growth) for ever.

use super::growth::{Goal, Growth, Unproved};
use crate::budget::Budget;
use crate::term::Term;
use crate::work;

/// The steps that a run takes before it may be stopped, so that its growth can be seen.
pub(crate) const STEPS_SHOWN: u64 = 16;

/// Each look has one part in this many of the work that the run has done.
const SHARE: u64 = 64;

/// Looks again each time that the work has grown fourfold, and so adds a fiftieth to it at most.
pub(crate) struct Lookout {
    start: u64,
    /// The work of the next look; `None` once there is to be none.
    allowance: Option<u64>,
    subject: Option<(Term, Goal)>,
}

impl Lookout {
    pub fn new(budget: &Budget) -> Lookout {
        Lookout {
            start: budget.spent(),
            allowance: Some(work::FIRST_LOOK_FOR_GROWTH),
            subject: None,
        }
    }

    /// The first look need not be earned, for a run whose steps cost much more than it does.
    pub fn hurry(&mut self, budget: &Budget) -> bool {
        self.look(work::GLANCE_AT_GROWTH, budget)
    }

    /// `None` is a run that the rule does not apply to.
    pub fn watch(&mut self, subject: Option<(Term, Goal)>) {
        self.allowance = self.allowance.filter(|_| subject.is_some());
        self.subject = subject;
    }

    /// Whether a look has been earned, and `watch` is yet to be called.
    pub fn lacks_a_subject(&self, budget: &Budget) -> bool {
        self.subject.is_none() && self.earned(budget).is_some()
    }

    #[inline]
    pub fn sees_growth(&mut self, budget: &Budget) -> bool {
        self.earned(budget).is_some_and(|allowance| self.look(allowance, budget))
    }

    #[inline]
    fn earned(&self, budget: &Budget) -> Option<u64> {
        self.allowance.filter(|&allowance| budget.spent() - self.start >= SHARE * allowance)
    }

    /// It has a meter of its own, so the limits of a run stay where they are.
    fn look(&mut self, allowance: u64, budget: &Budget) -> bool {
        let Some((term, goal)) = &self.subject else { return false };
        let found = Growth::of(term, *goal, &budget.with_own_meter().with_work(allowance));
        self.allowance = Some(4 * allowance).filter(|&next| {
            matches!(found, Err(Unproved::OutOfWork)) && next <= work::LAST_LOOK_FOR_GROWTH
        });
        found.is_ok()
    }
}
