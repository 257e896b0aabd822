//! The states that a cut elimination passes through.

use std::ops::RangeInclusive;

use anyhow::Result;

use crate::answers::job::Job;
use crate::answers::some_net::SomeNet;
use crate::answers::wording::plural;
use crate::net::{Match, Run, Watcher};
use crate::rewrite::Vigilance;
use crate::{Limit, LinkId, Outcome};

pub struct State<'a> {
    pub links: &'a SomeNet,
    /// Otherwise it is inside a step.
    pub is_net: bool,
}

impl State<'_> {
    pub fn net(net: &SomeNet) -> State<'_> {
        State { links: net, is_net: true }
    }
}

/// A state, the name of the rule that led to it, and the cuts that fire next if that is wanted too.
pub type Visit<'v> = &'v mut dyn FnMut(State, &str, &[LinkId]) -> Result<()>;

/// Visits the states after so many steps, or so many small steps. A net that is normal
/// before the first of them is visited in their place.
pub fn visit(net: SomeNet, job: &Job, wanted: RangeInclusive<u64>, visit: Visit) -> Result<()> {
    let (last, options) = (*wanted.end(), &job.options());
    // A net that grows has a state after any number of steps, in the order of one run.
    let start = |net| {
        let mut run = Run::of(net, options);
        run.vigilance = Vigilance::Never;
        run
    };
    let mut run = start(net);
    let (mut taken, mut steps, mut rule) = (0, 0, "");
    while taken < last {
        let Some(cut) = run.next_cut() else {
            match run.finish() {
                // A net that repeats still has a state after any number of steps.
                Outcome::Diverges => run = start(run.into_net()),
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
            visit(State::net(run.net()), rule, &[cut])?;
        }
        let mut visited = Ok(());
        let stepped = match job.settings.small_steps {
            false => run.step().inspect(|step| (taken, rule) = (taken + 1, step.key())),
            true => run.step_observed(&mut Watcher(|links: &_, fired: Match, next: Option<_>| {
                (taken, rule) = (taken + 1, fired.rule.key());
                if next.is_some() && wanted.contains(&taken) && visited.is_ok() {
                    let next = next.filter(|_| taken < last);
                    visited = visit(State { links, is_net: false }, rule, next.as_slice());
                }
            })),
        };
        visited?;
        steps += u64::from(stepped.is_some());
    }
    if taken > last { Ok(()) } else { visit(State::net(run.net()), rule, &[]) }
}

/// Says that there were fewer steps, or elementary rules, than were asked for.
pub fn note_end(end: &str, taken: u64, job: &Job) {
    let unit = if job.settings.small_steps { "elementary rule" } else { "step" };
    job.note(format!("{end} after {}", plural(taken, unit)));
}
