//! The states that a cut elimination passes through.

use std::ops::RangeInclusive;

use anyhow::Result;

use crate::answers::job::Job;
use crate::answers::wording::plural;
use crate::{AnyNet, Limit, LinkId, MidStep, Outcome};

pub enum State<'a> {
    Net(&'a AnyNet),
    InsideStep(MidStep<'a>),
}

/// A state, the name of the rule that led to it, and the cuts that fire next if that is wanted too.
pub type Visit<'v> = &'v mut dyn FnMut(State, &str, &[LinkId]) -> Result<()>;

/// Visits the states after so many steps, or so many small steps. A net that is normal
/// before the first of them is visited in their place.
pub fn visit(net: AnyNet, job: &Job, wanted: RangeInclusive<u64>, visit: Visit) -> Result<()> {
    let (last, options) = (*wanted.end(), &job.options());
    if last == 0 {
        return visit(State::Net(&net), "", &[]);
    }
    let (mut run, mut taken, mut steps, mut rule) = (net.run(options), 0, 0, "");
    while taken < last {
        let Some(cut) = run.next_cut() else {
            match run.finish() {
                // A net that repeats still has a state after any number of steps.
                Outcome::Diverges => run = run.into_net().run(options),
                Outcome::Limit(limit) => return Err(limit.into()),
                Outcome::Normal => {
                    note_end("the net is normal", taken, job);
                    break;
                }
            }
            continue;
        };
        if steps == options.budget.max_steps() {
            return Err(Limit::Steps(steps).into());
        }
        if wanted.contains(&taken) {
            visit(State::Net(run.net()), rule, &[cut])?;
        }
        let mut visited = Ok(());
        let stepped = match job.settings.small_steps {
            false => run.step().inspect(|step| (taken, rule) = (taken + 1, step.key())),
            true => run.step_by_rules(|fired, state| {
                (taken, rule) = (taken + 1, fired.key());
                if let Some(state) = state.filter(|_| wanted.contains(&taken) && visited.is_ok()) {
                    let next = (taken < last).then(|| state.next_cut());
                    visited = visit(State::InsideStep(state), rule, next.as_slice());
                }
            }),
        };
        visited?;
        steps += u64::from(stepped.is_some());
    }
    if taken > last { Ok(()) } else { visit(State::Net(run.net()), rule, &[]) }
}

/// Says that there were fewer steps, or elementary rules, than were asked for.
pub fn note_end(end: &str, taken: u64, job: &Job) {
    let unit = if job.settings.small_steps { "elementary rule" } else { "step" };
    job.note(format!("{end} after {}", plural(taken, unit)));
}
