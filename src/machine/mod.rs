//! Cut elimination with shared boxes.
//!
//! The content of each box is compiled once. A copy of the box is that code with the values at its
//! doors, an e step binds a value, and an m step runs the code. A `⊗` whose function is a
//! variable, or the result of such a `⊗`, is *inert* and stays in the net.

mod code;
mod collect;
mod compile;
mod execute;
mod memory;
mod op;
mod repeat;
mod run;
mod state;
#[cfg(test)]
mod tests;
mod unload;

use crate::budget::Limit;
use crate::net::{AnyNet, Net, NetRun};
use crate::rewrite::{Options, Outcome, Steps, Strategy};
use compile::compile;
use state::Machine;

/// How to eliminate cuts. Both engines give the same counts and the same normal net.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// `Shared`, unless the options name another strategy than β first, or the net's boxes have
    /// so many doors that copying is cheaper.
    #[default]
    Auto,
    /// The rules on the graph, as in [`NetRun`]. A step costs what it copies, erases or opens.
    Graph,
    /// Shared boxes at depth 0, in an order of its own. A step costs at most the doors of a box.
    /// A strong reduction goes on inside the boxes with the graph engine.
    Shared,
}

/// The end of a cut elimination.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reduction<N = Net> {
    /// How it ended.
    pub outcome: Outcome,
    /// The m and e steps taken.
    pub steps: Steps,
    /// The net reached; `None` if it is not normal and too large to be worth building.
    pub net: Option<N>,
    /// The boxes of `net` that stay shared, because their copies would pass the size limit. Each
    /// is an e cut at depth 0, and firing those gives the net reached.
    pub shared_boxes: usize,
}

impl AnyNet {
    /// As [`Net::reduce`]. The shared engine is by value, so a net by name takes the graph engine.
    pub fn reduce(self, engine: Engine, options: &Options) -> Reduction<AnyNet> {
        let engine = if self.by_value().is_some() { engine } else { Engine::Graph };
        let Reduction { outcome, steps, net, shared_boxes } = self.0.reduce(engine, options);
        Reduction { outcome, steps, net: net.map(AnyNet), shared_boxes }
    }
}

impl Net {
    /// Eliminates cuts until none is left, the net repeats, or a limit is reached.
    pub fn reduce(self, engine: Engine, options: &Options) -> Reduction {
        let on_graph = |net: Net, steps: Steps| {
            let mut run = NetRun::new(net, options).after(steps);
            let (outcome, steps) = (run.finish(), run.steps());
            Reduction { outcome, steps, net: Some(run.into_net()), shared_boxes: 0 }
        };
        let (budget, auto) = (&options.budget, engine == Engine::Auto);
        if engine == Engine::Graph
            || auto && options.strategy != Strategy::BetaFirst
            || budget.fits(self.size()).is_err()
            || self.cuts(false).next().is_none()
        {
            return on_graph(self, Steps::default());
        }
        // Doors can be quadratic in number, as in `λx1.….λxn.x1 … xn`.
        let max_doors = (4 * self.size() + 1_000_000).min(budget.max_size().max(1_000_000));
        let program = match compile(&self, if auto { max_doors } else { budget.max_size() }, budget)
        {
            Ok(program) => program,
            Err(_) if auto => return on_graph(self, Steps::default()),
            Err(limit) => return stopped(limit, Steps::default(), Some(self)),
        };
        drop(self);
        let mut machine = Machine::new(&program);
        let (outcome, steps) = (machine.run(budget), machine.steps());
        let max_size = match outcome {
            Outcome::Normal => budget.max_size(),
            _ => budget.max_size().min(UNFINISHED_SIZE),
        };
        let (net, shared_boxes) = match (machine.unload(max_size), outcome) {
            (Some(unloaded), _) => unloaded,
            (None, Outcome::Normal) => return stopped(Limit::Size(max_size), steps, None),
            (None, _) => return Reduction { outcome, steps, net: None, shared_boxes: 0 },
        };
        match outcome {
            Outcome::Normal if options.strong && shared_boxes > 0 => {
                stopped(Limit::Size(max_size), steps, None)
            }
            Outcome::Normal if options.strong => on_graph(net, steps),
            // The machine takes m and e together, so it can be one step short of the limit.
            Outcome::Limit(Limit::Steps(_)) if shared_boxes == 0 => on_graph(net, steps),
            _ => Reduction { outcome, steps, net: Some(net), shared_boxes },
        }
    }
}

/// The largest net that is rebuilt from a run that did not end in a normal form.
const UNFINISHED_SIZE: usize = 1_000_000;

fn stopped(limit: Limit, steps: Steps, net: Option<Net>) -> Reduction {
    Reduction { outcome: Outcome::Limit(limit), steps, net, shared_boxes: 0 }
}
