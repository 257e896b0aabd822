//! A short run on the graph, after the machine has reached a limit.
//!
//! The engines take cuts and boxes in different orders. So a part that grows for ever may keep the
//! machine from another part that repeats, and that alone proves divergence.

use std::collections::VecDeque;

use super::Reduction;
use crate::budget::Budget;
use crate::net::{Kind, Net, NetRun};
use crate::rewrite::{Options, Outcome, Rule, Steps};
use crate::work;

/// The largest net that is kept for this.
pub(super) const MAX_SIZE: usize = 100_000;

/// The run up to a repeat, if one is found with no more than the `earned` work.
pub(super) fn divergence(start: Net, options: &Options, earned: u64) -> Option<Reduction> {
    // The machine may have left nothing on the meter, so this run has its own.
    let limits = Budget::unlimited().with_steps(options.budget.max_steps());
    let budget =
        limits.with_size(options.budget.max_size()).with_work(earned.min(work::SECOND_LOOK));
    let found = level_by_level(start, options.strong, &budget);
    options.budget.record(budget.spent() as usize);
    found
}

/// A level that does not end within its share is left as it was.
fn level_by_level(mut net: Net, strong: bool, budget: &Budget) -> Option<Reduction> {
    let (mut steps, mut levels) = (Steps::default(), VecDeque::from([None]));
    while let Some(level) = levels.pop_front() {
        budget.spend(net.content(level).count()).ok()?;
        if net.content(level).any(|link| net[link].kind == Kind::Cut) {
            budget.spend(work::CLONE_LINK * net.size()).ok()?;
            let share = budget.share(if level.is_some() { 4 } else { 1 });
            let options = Options::new(share.with_steps(budget.max_steps() - steps.total()));
            let mut run = NetRun::at_level(net.clone(), level, &options);
            let outcome = run.finish();
            if matches!(outcome, Outcome::Limit(_)) {
                continue;
            }
            for rule in [Rule::M, Rule::E] {
                steps[rule] += run.steps()[rule];
            }
            net = run.into_net();
            if outcome == Outcome::Diverges {
                return Some(Reduction { outcome, steps, net: Some(net), shared_boxes: 0 });
            }
        }
        if strong {
            levels.extend(net.boxes_in(level).map(Some));
        }
    }
    None
}
