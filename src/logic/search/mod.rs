//! The search for a proof of any sequent with no recursive formula.
//!
//! A *goal* is a set of reusable formulas, those that have been met under a `?`, and a multiset of
//! others. `focus` tries the choices for a goal, `table` remembers how each has ended, and
//! `balance` rules out many by counting. `write` turns what was found into a sequent proof.

mod balance;
mod focus;
mod split;
mod steps;
mod subformulas;
mod table;
#[cfg(test)]
mod tests;
mod write;

use balance::Balance;
use focus::{Bound, Round, Tactic};
pub(super) use split::{Member, Split};
use steps::{Step, Steps};
pub(super) use subformulas::{Bias, Subformulas};
use table::Table;

use super::formula::{Formula, Sequent};
use super::proof::{Proof, ProofError};
use crate::budget::{Budget, Limit};
use crate::work;

/// Each is complete, and each is far faster than the others on some sequents, so they take turns.
const TACTICS: [Tactic; 5] = [
    SHORT_PROOFS[0],
    SHORT_PROOFS[1],
    Tactic { bias: Bias::Backward, bound: Bound::Width(1), looks_ahead: true, is_reversed: false },
    Tactic { bias: Bias::Backward, bound: Bound::Width(1), looks_ahead: false, is_reversed: true },
    Tactic { bias: Bias::Forward, bound: Bound::Width(1), looks_ahead: false, is_reversed: false },
];

/// These find the proofs with the fewest copies on a branch. The others can wander, so once there is
/// a proof these get a short time to find a smaller one.
const SHORT_PROOFS: [Tactic; 2] = [
    Tactic { bias: Bias::Backward, bound: Bound::Copies(0), looks_ahead: true, is_reversed: false },
    Tactic { bias: Bias::Forward, bound: Bound::Copies(0), looks_ahead: false, is_reversed: false },
];

/// All that is worked out for a sequent before the search.
pub(super) struct Problem<'s> {
    pub sequent: &'s Sequent,
    pub subformulas: Subformulas<'s>,
    pub balance: Balance,
}

impl<'s> Problem<'s> {
    pub fn of(sequent: &'s Sequent, budget: &Budget) -> Result<Problem<'s>, Limit> {
        let subformulas = Subformulas::of(sequent, budget)?;
        Ok(Problem { sequent, balance: Balance::of(&subformulas, budget)?, subformulas })
    }
}

/// It keeps what it has proved and refuted, from one question to the next.
pub(super) struct Prover<'a> {
    pub problem: &'a Problem<'a>,
    table: Table,
    steps: Steps,
}

impl<'a> Prover<'a> {
    pub fn new(problem: &'a Problem<'a>) -> Prover<'a> {
        let steps = Steps::new(problem.subformulas.reusable([]));
        Prover { problem, table: Table::default(), steps }
    }

    /// A proof of some subformulas, or `None` if they have none.
    pub fn prove(&mut self, formulas: &[Formula], budget: &Budget) -> Result<Option<Step>, Limit> {
        let (mut tactics, mut turn) = (TACTICS, work::FIRST_TURN);
        loop {
            for tactic in &mut tactics {
                match self.follow(tactic, formulas, &budget.at_most(turn)) {
                    Ok(found) => return Ok(found),
                    Err(_) => budget.check()?,
                }
            }
            turn = turn.saturating_mul(2);
        }
    }

    /// The proof of the whole sequent that ends in this step, or a shorter one. The longer it is, the
    /// more work goes into the look for that.
    pub fn write_shortest(&self, last: Step, budget: &Budget) -> Result<Proof, ProofError> {
        let (size, roots) = (self.steps[last].size, &self.problem.subformulas.roots);
        let allowance = size.saturating_mul(work::SHORTEN_STEP).min(work::LONG_LOOK / 2);
        for mut tactic in SHORT_PROOFS {
            let mut fresh = Prover::new(self.problem);
            if let Ok(Some(other)) =
                fresh.follow(&mut tactic, roots, &budget.share(4).at_most(allowance))
                && fresh.steps[other].size < size
            {
                return fresh.write(other, budget);
            }
        }
        self.write(last, budget)
    }

    /// Whether some subformulas have a proof, if a short search can tell.
    pub fn glance(&mut self, formulas: &[Formula], budget: &Budget) -> Result<Option<bool>, Limit> {
        let found = self.prove(formulas, &budget.at_most(work::GLANCE_AT_A_GOAL));
        budget.check().map(|()| found.ok().map(|proof| proof.is_some()))
    }

    /// Raises the bound of a tactic until it no longer cuts the search.
    fn follow(
        &mut self,
        tactic: &mut Tactic,
        formulas: &[Formula],
        budget: &Budget,
    ) -> Result<Option<Step>, Limit> {
        loop {
            budget.spend(work::TRIAL + work::VISIT * formulas.len())?;
            let Prover { problem, table, steps } = self;
            let mut round =
                Round { problem, tactic: *tactic, table, steps, budget, branch: Vec::new() };
            let (found, was_cut) = (round.prove(formulas), table.end_round());
            if found?.is_some() || !was_cut {
                return found;
            }
            let (Bound::Copies(bound) | Bound::Width(bound)) = &mut tactic.bound;
            *bound = bound.saturating_add(1 + *bound / 4);
        }
    }
}
