//! Cut elimination with shared boxes.
//!
//! The content of each box is compiled once. A copy of the box is that code with the values at its
//! doors, an e step binds a value, and an m step runs the code. A `⊗` whose function is a
//! variable, or the result of such a `⊗`, is *inert* and stays in the net. A strong run then
//! enters each closure that the net is left with, once however many boxes stand for it.
//!
//! That is by value. By name a box is an argument: it is run at most once, and the steps that it
//! took are counted at each use.
//!
//! Use [`Net::reduce`] for the normal net, and [`AnyNet::reduce_lazily`] if only its term is wanted.

mod by_name;
mod code;
mod collect;
mod compile;
mod enter;
mod execute;
mod lazy;
mod memory;
mod normal;
mod op;
mod repeat;
mod residue;
mod run;
mod second_look;
mod state;
#[cfg(test)]
mod tests;
mod unload;

use crate::budget::Limit;
use crate::net::{AnyNet, Net, Run, Translation};
use crate::rewrite::{Options, Outcome, Steps, Strategy};
use by_name::NormalTerm;
use code::Program;
use compile::compile;
use lazy::Form;
pub use lazy::LazyNet;
pub(crate) use lazy::Unfolded;
use normal::NormalNet;
use residue::Totals;
use second_look::Start;
use state::Machine;
use unload::Copies;

/// How to eliminate cuts. Both engines give the same counts and the same normal net.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// `Shared`, unless the options name another strategy than β first, or the net's boxes have
    /// so many doors that copying is cheaper.
    #[default]
    Auto,
    /// The rules on the graph, as in [`NetRun`](crate::NetRun). A step costs what it copies, erases or opens.
    Graph,
    /// Shared boxes, in an order of its own. A step costs at most the doors of a box, and a strong
    /// reduction enters the copies of a box once for all.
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

/// What a run has reached, as its engine leaves it.
enum Reached<'p> {
    Built(Net),
    /// A machine that has entered every box, and the size of its net.
    Entered(Machine<'p>, usize),
    ByName(NormalTerm),
}

/// The end of a run that keeps no machine.
type Ending = Reduction<Reached<'static>>;

impl<N> Reduction<N> {
    fn new(outcome: Outcome, steps: Steps, net: Option<N>) -> Self {
        Reduction { outcome, steps, net, shared_boxes: 0 }
    }

    fn reached_a_limit(&self) -> bool {
        matches!(self.outcome, Outcome::Limit(_))
    }

    /// At a limit, the end of `another` run takes its place, if there is one.
    fn or_else(self, another: impl FnOnce() -> Option<Self>) -> Self {
        if self.reached_a_limit() { another().unwrap_or(self) } else { self }
    }

    fn map<M>(self, convert: impl FnOnce(N) -> M) -> Reduction<M> {
        let Reduction { outcome, steps, net, shared_boxes } = self;
        Reduction { outcome, steps, net: net.map(convert), shared_boxes }
    }
}

impl AnyNet {
    /// As [`Net::reduce`]. By name the shared engine counts steps that it does not run, so the limit
    /// on work may be all the limit that is wanted. A count that passes `u64::MAX` is a limit.
    pub fn reduce(self, engine: Engine, options: &Options) -> Reduction<AnyNet> {
        self.0.reduce(engine, options).map(AnyNet)
    }

    /// As [`reduce`](Self::reduce), for a caller who wants a term. After a strong run of the shared
    /// engine the normal net is not built, which spares most of the time of a large one.
    ///
    /// ```
    /// use cbvnet::{AnyNet, Budget, Engine, Options, Translation};
    ///
    /// let (term, budget) = ("2 10".parse()?, Budget::default());
    /// let net = AnyNet::translate(&term, Translation::ByValue, &budget)?;
    /// let done = net.reduce_lazily(Engine::Auto, &Options::default().with_strong(true));
    /// assert_eq!(done.net.unwrap().unfold(&budget)?.as_numeral(), Some(100));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn reduce_lazily(self, engine: Engine, options: &Options) -> Reduction<LazyNet> {
        self.0.reduce_into(engine, options, |reached| match reached {
            Reached::Built(net) => AnyNet(net).into(),
            Reached::Entered(Machine { residue, program, .. }, size) => {
                LazyNet(Form::Normal(NormalNet { residue, names: program.names.clone(), size }))
            }
            Reached::ByName(net) => LazyNet(Form::ByName(net)),
        })
    }
}

impl Net {
    /// Eliminates cuts until none is left, the net is proved to diverge, or a limit is reached.
    pub fn reduce(self, engine: Engine, options: &Options) -> Reduction {
        self.reduce_into(engine, options, |reached| match reached {
            Reached::Built(net) => net,
            Reached::Entered(machine, size) => {
                machine.unload(Copies::All, size).expect("the links have been counted").0
            }
            Reached::ByName(net) => net.into_net(),
        })
    }

    fn reduce_into<N>(
        self,
        engine: Engine,
        options: &Options,
        into: fn(Reached) -> N,
    ) -> Reduction<N> {
        let (budget, spent) = (&options.budget, options.budget.spent());
        let mut start = Start::keep(&self, options);
        if self.translation == Translation::ByName && self.is_shared(engine, options) {
            return by_name::reduce(self, &mut start, options).or_else(|| start.repeat()).map(into);
        }
        let program = match self.compiled_for(engine, options) {
            Ok(Some(program)) => program,
            Ok(None) => {
                return on_graph(self, Steps::default(), options)
                    .or_else(|| start.repeat())
                    .map(into);
            }
            Err(limit) => {
                let net = into(Reached::Built(self));
                return Reduction::new(Outcome::Limit(limit), Steps::default(), Some(net));
            }
        };
        drop(self);
        let mut machine = Machine::new(&program);
        let outcome = machine.run(options.strong, budget, &mut || start.grows());
        if let Some(growth) = start.growth() {
            return growth.map(into);
        }
        if options.strong && outcome == Outcome::Normal {
            return with_all_copies(machine, options).map(into);
        }
        let (done, was_in_a_box) =
            (as_it_stands(&machine, outcome, options), machine.residue.levels.len() > 1);
        drop(machine);
        let on_graph = || {
            let afresh =
                Options { budget: budget.refunded(budget.spent() - spent), ..options.clone() };
            boxes_on_graph(&program, &afresh)
        };
        done.or_else(|| start.repeat().or_else(|| was_in_a_box.then(on_graph)?)).map(into)
    }

    fn is_shared(&self, engine: Engine, options: &Options) -> bool {
        let is_wanted = match engine {
            Engine::Auto => options.strategy == Strategy::BetaFirst,
            Engine::Graph => false,
            Engine::Shared => true,
        };
        is_wanted
            && options.budget.fits(self.size()).is_ok()
            && self.cuts(options.strong).next().is_some()
    }

    /// The code for the shared engine by value; `None` if this net is for the graph engine.
    fn compiled_for(&self, engine: Engine, options: &Options) -> Result<Option<Program>, Limit> {
        let (budget, auto) = (&options.budget, engine == Engine::Auto);
        if !self.is_shared(engine, options) {
            return Ok(None);
        }
        if !auto {
            return compile(self, budget.max_size(), budget).map(Some);
        }
        // Doors can be quadratic in number, as in `λx1.….λxn.x1 … xn`.
        let max_doors = (4 * self.size() + 1_000_000).min(budget.max_size().max(1_000_000));
        Ok(compile(self, max_doors, budget).ok())
    }
}

/// The end of a strong run that has entered every box. The copies of a box count against the limits.
fn with_all_copies<'p>(machine: Machine<'p>, options: &Options) -> Reduction<Reached<'p>> {
    let (Totals { m, e, links }, budget) = (machine.residue.totals(), &options.budget);
    if let Err(limit) = budget.fits(links) {
        return Reduction::new(Outcome::Limit(limit), machine.steps(), None);
    }
    if m.checked_add(e).is_none_or(|total| total > budget.max_steps()) {
        let outcome = Outcome::Limit(Limit::Steps(budget.max_steps()));
        return as_it_stands(&machine, outcome, options);
    }
    Reduction::new(Outcome::Normal, Steps::of_net(m, e), Some(Reached::Entered(machine, links)))
}

/// The run with depth 0 on the machine and the boxes on the graph, if that ends within the limits.
/// It takes them in another order, so it can meet a repeat that is too far off for a second look.
fn boxes_on_graph(program: &Program, options: &Options) -> Option<Ending> {
    let mut machine = Machine::new(program);
    if machine.run(false, &options.budget, &mut || false) != Outcome::Normal {
        return None;
    }
    let (net, 0) = machine.unload(Copies::First, options.budget.max_size())? else { return None };
    Some(on_graph(net, machine.steps(), options)).filter(|done| !done.reached_a_limit())
}

/// The end of a run that is weak, or has not reached a normal form.
fn as_it_stands(machine: &Machine, outcome: Outcome, options: &Options) -> Ending {
    /// The largest net that is rebuilt from a run that did not end in a normal form.
    const UNFINISHED_SIZE: usize = 1_000_000;
    /// The most steps that the graph engine adds, to stop right at the limit.
    const LAST_STEPS: u64 = 100_000;
    let (steps, budget) = (machine.steps(), &options.budget);
    let max_size = match outcome {
        Outcome::Normal => budget.max_size(),
        _ => budget.max_size().min(UNFINISHED_SIZE),
    };
    match (machine.unload(Copies::First, max_size), outcome) {
        (None, Outcome::Normal) => {
            Reduction::new(Outcome::Limit(Limit::Size(max_size)), steps, None)
        }
        (None, _) => Reduction::new(outcome, steps, None),
        // The machine takes m and e together, and runs one copy of a box, so it can stop short.
        (Some((net, 0)), Outcome::Limit(Limit::Steps(limit)))
            if limit - steps.total() <= LAST_STEPS =>
        {
            on_graph(net, steps, options)
        }
        (Some((net, shared_boxes)), _) => {
            Reduction { outcome, steps, net: Some(Reached::Built(net)), shared_boxes }
        }
    }
}

fn on_graph(net: Net, steps: Steps, options: &Options) -> Ending {
    let mut run = Run::of(net, options);
    run.steps = steps;
    Reduction::new(run.finish(), run.steps, Some(Reached::Built(run.into_net())))
}
