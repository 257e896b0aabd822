//! Cut elimination by name with shared boxes.
//!
//! A box is run at most once, as in call by need, and keeps the steps that it took. Each later use
//! adds them again, so the counts are those of the graph engine, however little work is done.
//!
//! The machine sees no repeat, and has no net to show at a limit. So the graph engine runs beside
//! it on a small share of the work, and goes on to its own end if the machine reaches a limit.

mod code;
mod head;
mod heap;
mod run;

use super::second_look::Start;
use super::{Ending, Reached, Reduction};
use crate::budget::{Budget, Limit, unlimited};
use crate::net::{Net, Run, Translated, Translation};
use crate::rewrite::{Options, Outcome};
use crate::term::{FlatTerm, Name, Term};
use crate::work;
use code::Program;
use run::Machine;

/// A net with no cut, as its term.
pub(super) struct NormalTerm {
    pub term: FlatTerm,
    /// The names of its conclusions.
    free: Vec<Name>,
}

impl NormalTerm {
    /// A variable is an `ax` and a dereliction, an abstraction a `?` and a `⅋`, and an application a
    /// `⊗` and a `!`.
    pub fn links(&self) -> usize {
        2 * self.term.size() + self.free.len()
    }

    pub fn into_net(self) -> Net {
        unlimited(|budget| net_of(&self.term.to_term(), self.free, budget))
    }
}

pub(super) fn reduce(net: Net, first: &mut Start, options: &Options) -> Ending {
    let (budget, start) = (&options.budget, options.budget.spent());
    let on_graph = budget.with_own_meter().at_most(budget.left());
    budget.record(work::COMPILE_LINK * net.size());
    let program = Program::of(&net);
    let mut graph = Run::of(net, &Options { budget: on_graph.clone(), ..options.clone() });
    // False once the run is known to grow, or the graph engine has found the normal form or a repeat.
    let give_a_turn = || {
        if first.grows() {
            return false;
        }
        let earned =
            (budget.spent() - start).saturating_sub(work::HEAD_START) / work::SHARED_PER_COPIED;
        while on_graph.spent() < earned {
            if graph.step().is_none() {
                return matches!(graph.finish(), Outcome::Limit(_));
            }
        }
        true
    };
    if let Some(done) = on_machine(&program, options, give_a_turn).or_else(|| first.growth()) {
        return done;
    }
    let (outcome, steps) = (graph.finish(), graph.steps);
    // The two runs are alternatives, so only the longer is charged.
    budget.record(on_graph.spent().saturating_sub(budget.spent() - start) as usize);
    Reduction::new(outcome, steps, Some(Reached::Built(graph.into_net())))
}

/// `None` if the graph engine has the answer, or is needed for it.
fn on_machine(
    program: &Program,
    options: &Options,
    mut goes_on: impl FnMut() -> bool,
) -> Option<Ending> {
    let mut machine = Machine::new(program, options.strong);
    let ended = loop {
        match machine.advance(&options.budget) {
            Ok(false) if goes_on() => {}
            Ok(false) => return None,
            ended => break ended,
        }
    };
    let steps = machine.steps();
    match ended.and_then(|_| normal_form(machine, options)) {
        Ok(done) => Some(done),
        // No replay could get as far as a count that does not fit.
        Err(limit @ Limit::Steps(u64::MAX)) => {
            Some(Reduction::new(Outcome::Limit(limit), steps, None))
        }
        Err(_) => None,
    }
}

fn normal_form(machine: Machine, options: &Options) -> Result<Ending, Limit> {
    let (budget, steps, program) = (&options.budget, machine.steps(), machine.program);
    let free = program.free.iter().cloned().collect();
    let reached = if options.strong {
        let term = FlatTerm { nodes: machine.written, names: program.names.clone() };
        let normal = NormalTerm { term, free };
        budget.fits(normal.links())?;
        Reached::ByName(normal)
    } else {
        Reached::Built(net_of(&head::normal_form(&machine, budget)?, free, budget)?)
    };
    Ok(Reduction::new(Outcome::Normal, steps, Some(reached)))
}

/// A free variable that has been erased keeps its conclusion.
fn net_of(term: &Term, free: Vec<Name>, budget: &Budget) -> Result<Net, Limit> {
    Ok(Translated::with_free(Translation::ByName, term, free, budget)?.net)
}
