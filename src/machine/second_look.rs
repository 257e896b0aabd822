//! Proofs of divergence that a machine cannot give: a look for growth while it runs, and short runs
//! on the graph once it has reached a limit.
//!
//! A part that grows for ever can keep a reduction from another part that repeats, and that one
//! alone proves divergence. So each box gets a turn of its own, in two orders, and then each cut
//! of a box.

use std::collections::VecDeque;

use super::{Ending, Reached, Reduction};
use crate::budget::Budget;
use crate::net::graph::{Kind, Level};
use crate::net::{Core, LinkId, Net, Run};
use crate::rewrite::lookout::{Lookout, STEPS_SHOWN};
use crate::rewrite::{Options, Outcome, Rule, Steps, Strategy};
use crate::work;

/// The largest net that is kept for this.
const MAX_SIZE: usize = 100_000;

/// The net before a reduction, to prove from it that the reduction diverges.
pub(super) struct Start<'o> {
    net: Option<Net>,
    options: &'o Options,
    spent: u64,
    lookout: Lookout,
    grows: bool,
}

impl<'o> Start<'o> {
    pub fn keep(net: &Net, options: &'o Options) -> Start<'o> {
        let (net, budget) = ((net.size() <= MAX_SIZE).then(|| net.clone()), &options.budget);
        Start { net, options, spent: budget.spent(), lookout: Lookout::new(budget), grows: false }
    }

    /// For each pause of a machine. The machine must stop once this is true.
    pub fn grows(&mut self) -> bool {
        let Options { budget, strong, .. } = self.options;
        // To read the net back must be a small part of the work too.
        let is_earned = |net: &Net| budget.spent() - self.spent >= 256 * net.size() as u64;
        if self.lookout.lacks_a_subject(budget) && self.net.as_ref().is_none_or(is_earned) {
            let task = |net: &Net| (net.read_back(), net.translation.goal(*strong));
            self.lookout.watch(self.net.as_ref().map(task));
        }
        self.grows = self.grows || self.lookout.sees_growth(budget);
        self.grows
    }

    /// The first steps of a run that grows. Where the machine had come to is no use to a reader.
    pub fn growth(&mut self) -> Option<Ending> {
        let budget = self.options.budget.with_own_meter();
        let budget = budget.clone().with_steps(budget.max_steps().min(STEPS_SHOWN));
        let net = self.net.take_if(|_| self.grows)?;
        let mut run = Run::of(net, &Options { budget, ..self.options.clone() });
        run.finish();
        Some(Reduction::new(Outcome::Diverges, run.steps, Some(Reached::Built(run.into_net()))))
    }

    /// Looks for a repeat, with the work spent since the start.
    pub fn repeat(self) -> Option<Ending> {
        divergence(self.net?, self.options, self.options.budget.spent() - self.spent)
    }
}

/// The run up to a repeat, if one is found with about the `earned` work.
fn divergence(start: Net, options: &Options, earned: u64) -> Option<Ending> {
    let limits = &options.budget;
    let look = |work: u64, reduce_level: ReduceLevel| {
        // The reduction may have left nothing on the meter, so each look has its own.
        let budget = limits.with_own_meter().with_work(work.min(work::SECOND_LOOK));
        let path = Path { net: start.clone(), steps: Steps::default() };
        let found = level_by_level(path, options.strong, reduce_level, &budget);
        limits.record(budget.spent() as usize);
        found
    };
    let for_parts = earned.max(work::LOOK_AT_PARTS).min(limits.max_work());
    let Path { net, steps } = look(earned, as_a_whole)
        .or_else(|| look(for_parts, m_steps_first))
        .or_else(|| look(for_parts, part_by_part))?;
    Some(Reduction::new(Outcome::Diverges, steps, Some(Reached::Built(net))))
}

/// The steps that have been kept, and the net that they lead to.
struct Path {
    net: Net,
    steps: Steps,
}

impl Path {
    /// Tries a run on a copy of the net, and keeps it unless it reaches a limit.
    fn attempt(
        &mut self,
        start: impl FnOnce(Net, &Options) -> Run<Net>,
        budget: Budget,
    ) -> Outcome {
        let left = budget.max_steps() - self.steps.total();
        let mut run = start(self.net.clone(), &Options::new(budget.with_steps(left)));
        let outcome = run.finish();
        if !matches!(outcome, Outcome::Limit(_)) {
            for rule in [Rule::M, Rule::E] {
                self.steps[rule] += run.steps[rule];
            }
            self.net = run.into_net();
        }
        outcome
    }

    fn cuts(&self, level: Level) -> impl Iterator<Item = LinkId> {
        self.net.content(level).filter(|&link| self.net[link].kind == Kind::Cut)
    }
}

type ReduceLevel = fn(&mut Path, Level, Budget) -> Outcome;

/// A level that does not end within its share is passed over, with the boxes in it.
fn level_by_level(
    mut path: Path,
    strong: bool,
    reduce_level: ReduceLevel,
    budget: &Budget,
) -> Option<Path> {
    let mut levels = VecDeque::from([None]);
    while let Some(level) = levels.pop_front() {
        budget.spend(path.net.content(level).count()).ok()?;
        if path.cuts(level).next().is_some() {
            budget.spend(work::CLONE_LINK * path.net.size()).ok()?;
            let share = budget.share(if level.is_some() { 4 } else { 1 });
            match reduce_level(&mut path, level, share) {
                Outcome::Normal => {}
                Outcome::Diverges => return Some(path),
                Outcome::Limit(_) => continue,
            }
        }
        if strong {
            levels.extend(path.net.boxes_in(level).map(Some));
        }
    }
    None
}

fn as_a_whole(path: &mut Path, level: Level, budget: Budget) -> Outcome {
    path.attempt(|net, options| Run::at_level(net, level, options), budget)
}

/// In `(λx.I) t`, where `t` comes back as that whole term, redexes pile up unless each is opened
/// and erased before `t` goes on.
fn m_steps_first(path: &mut Path, level: Level, budget: Budget) -> Outcome {
    let start = |net, options: &Options| {
        Run::at_level(net, level, &options.clone().with_strategy(Strategy::SigmaFirst))
    };
    path.attempt(start, budget)
}

/// Follows each cut for a while, with only the cuts that come of it. A part that neither ends nor
/// repeats then takes one step, which may split it, and the next round is more patient.
fn part_by_part(path: &mut Path, level: Level, budget: Budget) -> Outcome {
    /// The work of the first turn, for each link of the net. Each round adds as much.
    const TURN: u64 = 64;
    let mut round = 0;
    loop {
        let cuts: Vec<LinkId> = path.cuts(level).collect();
        if cuts.is_empty() {
            return Outcome::Normal;
        }
        round += 1;
        for cut in cuts {
            if let Err(limit) = budget.spend(work::CLONE_LINK * path.net.size()) {
                return Outcome::Limit(limit);
            }
            let turn = budget.at_most(round * TURN * path.net.size() as u64);
            match path.attempt(|net, options| Run::from_cut(net, cut, options), turn) {
                Outcome::Normal => {}
                Outcome::Diverges => return Outcome::Diverges,
                Outcome::Limit(limit) if path.steps.total() == budget.max_steps() => {
                    return Outcome::Limit(limit);
                }
                Outcome::Limit(_) => match path.net.fire_own(cut, &budget) {
                    Ok(rule) => path.steps[rule] += 1,
                    Err(limit) => return Outcome::Limit(limit),
                },
            }
        }
    }
}
