//! The states that a cut elimination passes through.

use std::ops::RangeInclusive;

use anyhow::Result;

use crate::answers::job::Job;
use crate::answers::wording::plural;
use crate::net::graph::Graph;
use crate::net::graph_of;
use crate::{AnyNet, Limit, LinkId, MidStep, NetRun, Options, Outcome, Rule, logic};

pub enum State<'a> {
    Net(&'a AnyNet),
    InsideStep(MidStep<'a>),
    /// The same two for a net that is not a term's.
    Any(&'a logic::Net),
    AnyInsideStep(&'a Graph),
}

impl State<'_> {
    pub fn graph(&self) -> &Graph {
        match self {
            State::Net(net) => graph_of(*net),
            State::InsideStep(state) => graph_of(state),
            State::Any(net) => &net.graph,
            State::AnyInsideStep(graph) => graph,
        }
    }
}

/// Sees the name of an elementary rule, and unless that ends the step, the state and its next cut.
type Watch<'w> = &'w mut dyn FnMut(&'static str, Option<(State, LinkId)>);

/// A run of either kind of net.
pub trait Stepping: Sized {
    fn state(&self) -> State<'_>;
    fn next_cut(&mut self) -> Option<LinkId>;
    fn step(&mut self, watch: Option<Watch>) -> Option<Rule>;
    fn finish(&mut self) -> Outcome;
    fn afresh(self, options: &Options) -> Self;
}

impl Stepping for NetRun<AnyNet> {
    fn state(&self) -> State<'_> {
        State::Net(self.net())
    }

    fn next_cut(&mut self) -> Option<LinkId> {
        self.next_cut()
    }

    fn step(&mut self, watch: Option<Watch>) -> Option<Rule> {
        let Some(watch) = watch else { return self.step() };
        self.step_by_rules(|rule, state| {
            let next = state.as_ref().map(MidStep::next_cut);
            watch(rule.key(), state.map(State::InsideStep).zip(next));
        })
    }

    fn finish(&mut self) -> Outcome {
        self.finish()
    }

    fn afresh(self, options: &Options) -> Self {
        self.into_net().run(options)
    }
}

impl Stepping for logic::Run {
    fn state(&self) -> State<'_> {
        State::Any(self.net())
    }

    fn next_cut(&mut self) -> Option<LinkId> {
        self.next_cut()
    }

    fn step(&mut self, watch: Option<Watch>) -> Option<Rule> {
        let Some(watch) = watch else { return self.step() };
        self.step_watched(&mut |rule, graph, next| {
            watch(rule.key(), next.map(|cut| (State::AnyInsideStep(graph), cut)))
        })
    }

    fn finish(&mut self) -> Outcome {
        self.finish()
    }

    fn afresh(self, options: &Options) -> Self {
        logic::Run::new(self.net().clone(), options)
    }
}

/// A state, the name of the rule that led to it, and the cuts that fire next if that is wanted too.
pub type Visit<'v> = &'v mut dyn FnMut(State, &str, &[LinkId]) -> Result<()>;

/// Visits the states after so many steps, or so many small steps. A net that is normal
/// before the first of them is visited in their place.
pub fn visit(
    mut run: impl Stepping,
    job: &Job,
    wanted: RangeInclusive<u64>,
    visit: Visit,
) -> Result<()> {
    let (last, options) = (*wanted.end(), &job.options());
    let (mut taken, mut steps, mut rule) = (0, 0, "");
    while taken < last {
        let Some(cut) = run.next_cut() else {
            match run.finish() {
                // A net that repeats still has a state after any number of steps.
                Outcome::Diverges => run = run.afresh(options),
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
            visit(run.state(), rule, &[cut])?;
        }
        let mut visited = Ok(());
        let stepped = match job.settings.small_steps {
            false => run.step(None).inspect(|step| (taken, rule) = (taken + 1, step.key())),
            true => run.step(Some(&mut |fired, inside| {
                (taken, rule) = (taken + 1, fired);
                if let Some((state, next)) =
                    inside.filter(|_| wanted.contains(&taken) && visited.is_ok())
                {
                    visited = visit(state, rule, (taken < last).then_some(next).as_slice());
                }
            })),
        };
        visited?;
        steps += u64::from(stepped.is_some());
    }
    if taken > last { Ok(()) } else { visit(run.state(), rule, &[]) }
}

/// Says that there were fewer steps, or elementary rules, than were asked for.
pub fn note_end(end: &str, taken: u64, job: &Job) {
    let unit = if job.settings.small_steps { "elementary rule" } else { "step" };
    job.note(format!("{end} after {}", plural(taken, unit)));
}
