//! The states of a net that mirrors the steps of a textbook order.

use std::ops::RangeInclusive;

use anyhow::{Context, Result, ensure};

use super::states::{State, Visit, note_end};
use crate::answers::job::Job;
use crate::answers::some_net::SomeNet;
use crate::calculus::Order;
use crate::net::Stepping;
use crate::{Comparison, Limit, Outcome};

pub const MISMATCH: &str = "the net is not that of the term; please report this";

/// As [`states::visit`](super::states::visit), where a step is one of the term.
pub fn visit(order: Order, job: &Job, wanted: RangeInclusive<u64>, visit: Visit) -> Result<()> {
    let budget = &job.budget;
    let mut comparison = Comparison::in_order(order, &job.subject().term(), budget)?;
    let (last, mut taken, mut steps, mut rule) = (*wanted.end(), 0, 0, String::new());
    while taken < last {
        let before = SomeNet::OfTerm(comparison.net().clone());
        let Some(row) = comparison.step() else {
            match comparison.finish().context(MISMATCH)? {
                // A term that repeats still has a net after any number of steps.
                Outcome::Diverges => {
                    comparison = Comparison::in_order(order, &comparison.term(), budget)?;
                    continue;
                }
                Outcome::Limit(limit) => return Err(limit.into()),
                Outcome::Normal => {
                    note_end("the order has no step left", taken, job);
                    break;
                }
            }
        };
        ensure!(row.agrees, MISMATCH);
        ensure!(steps < budget.max_steps(), Limit::Steps(steps));
        steps += 1;
        if !job.settings.small_steps {
            if wanted.contains(&taken) {
                visit(State::net(&before), &rule, &row.cuts)?;
            }
            (taken, rule) = (taken + 1, row.net_steps());
            continue;
        }
        // The same cuts again, rule by rule.
        let (mut stepper, mut cuts) = (Stepping::new(before), row.cuts.into_iter());
        while let Some(cut) = stepper.next_cut().or_else(|| cuts.next()) {
            let state = State { links: &stepper.links, is_net: stepper.next_cut().is_none() };
            if taken == last {
                return visit(state, &rule, &[]);
            }
            if wanted.contains(&taken) {
                visit(state, &rule, &[cut])?;
            }
            (taken, rule) = (taken + 1, stepper.fire(cut, budget)?.key().to_owned());
        }
    }
    visit(State::net(&SomeNet::OfTerm(comparison.net().clone())), &rule, &[])
}
