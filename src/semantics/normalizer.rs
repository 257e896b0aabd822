//! Cut elimination on demand, one level at a time.

use rustc_hash::FxHashMap;

use super::experiment::{Axioms, Copies};
use super::{Experiment, Journal};
use crate::budget::{Budget, Limit};
use crate::net::graph::{Graph, Kind, Level};
use crate::net::{Core, Net, Run};
use crate::rewrite::{Options, Outcome, Rule, Steps, Vigilance};
use crate::work;

/// How an engine that shares boxes goes on with a level, after so many steps on the graph. It gives
/// the m steps that it took. The net only changes if the outcome is normal.
pub(super) type Sharing<N> = fn(&mut N, Level, u64, Budget) -> Result<(Outcome, u64), Limit>;

/// A kind of net, with the ways that it has to its normal form.
pub(super) trait Normalize: Core {
    const SHARING: Option<Sharing<Self>>;

    /// The net that is normal at every depth, if one run finds it, with its m steps.
    fn strong_normal_form(&self, budget: Budget) -> Option<(Self, u64)>;
}

/// A net whose boxes are normalized only when an experiment is about to open them.
pub(super) struct Normalizer<N = Net> {
    /// Only `None` while a run has it.
    net: Option<N>,
    pub journal: Option<Journal>,
    /// The first limit that stopped a level. Experiments that open that level are then missed.
    pub limit: Option<Limit>,
    /// The steps of the last level that was normalized on the graph.
    pub steps: Steps,
    /// The m steps taken, at all levels.
    pub m: u64,
    normal: FxHashMap<Level, bool>,
    vigilance: Vigilance,
    budget: Budget,
}

impl<N: Normalize> Normalizer<N> {
    pub fn new(net: &N, budget: &Budget) -> Self {
        budget.record(net.graph().size());
        let (net, budget) = (Some(net.clone()), budget.clone());
        let (steps, normal) = Default::default();
        Normalizer {
            net,
            journal: None,
            limit: None,
            steps,
            m: 0,
            normal,
            vigilance: Vigilance::Earned,
            budget,
        }
    }

    /// A normalizer that can carry experiments back.
    pub fn with_journal(net: &N, budget: &Budget) -> Self {
        Normalizer { journal: Some(Journal::new(budget)), ..Normalizer::new(net, budget) }
    }

    /// Starts with one run for all the levels, which is the fastest where each has a normal form.
    /// That run has one of so many `shares` of the budget.
    pub fn eager(net: &N, shares: u64, budget: &Budget) -> Self {
        let mut normalizer = Normalizer::new(net, budget);
        match net.strong_normal_form(budget.share(shares)) {
            Some((normal, m)) => (normalizer.net, normalizer.m) = (Some(normal), m),
            // A level that grows is then left small, for all that is done with the net later.
            None => normalizer.vigilance = Vigilance::Early,
        }
        normalizer
    }

    /// The net with every level normalized that can be.
    pub fn settled(net: &N, budget: &Budget) -> Self {
        Normalizer::eager(net, 2, budget).settle()
    }

    /// Normalizes level by level, and passes over the levels that have no normal form.
    pub fn settle(mut self) -> Self {
        let mut levels = vec![None];
        while let Some(level) = levels.pop() {
            if self.normalize(level) {
                levels.extend(self.graph().boxes_in(level).map(Some));
            }
        }
        self
    }

    /// Whether the level has been normalized, with success.
    pub fn is_normal(&self, level: Level) -> bool {
        self.normal.get(&level) == Some(&true)
    }

    /// Whether the level has been normalized, with success or not.
    pub fn has_tried(&self, level: Level) -> bool {
        self.normal.contains_key(&level)
    }

    pub fn net(&self) -> &N {
        self.net.as_ref().expect("no run is under way")
    }

    pub fn graph(&self) -> &Graph {
        self.net().graph()
    }

    /// Eliminates the cuts directly at `level`, around which all is normal. False if that does
    /// not end: then the level has no experiment, unless it was `limit` that stopped it.
    pub fn normalize(&mut self, level: Level) -> bool {
        if let Some(&normal) = self.normal.get(&level) {
            return normal;
        }
        let net = self.graph();
        let has_cut = net.content(level).any(|link| {
            self.budget.record(work::VISIT);
            net[link].kind == Kind::Cut
        });
        if !has_cut && self.budget.fits(net.size()).is_ok() {
            self.normal.insert(level, true);
            return true;
        }
        // One box that runs on must not starve the others.
        let budget = self.budget.share(if level.is_some() { 4 } else { 1 });
        // The shared engine keeps no journal. It also compiles all the boxes inside a level, which
        // the few steps that most levels need do not earn.
        let outcome = match N::SHARING.filter(|_| self.journal.is_none()) {
            None => self.on_graph(level, budget).0,
            Some(go_on) => match self.on_graph(level, budget.at_most(work::BEFORE_SHARING)) {
                (Outcome::Limit(Limit::Work(_) | Limit::Size(_)), taken) => {
                    let net = self.net.as_mut().expect("no run is under way");
                    let done = go_on(net, level, taken, budget);
                    let (outcome, m) = done.unwrap_or_else(|limit| (Outcome::Limit(limit), 0));
                    self.m += m;
                    outcome
                }
                (outcome, _) => outcome,
            },
        };
        if let Outcome::Limit(limit) = outcome {
            self.limit.get_or_insert(limit);
        }
        self.normal.insert(level, outcome == Outcome::Normal);
        outcome == Outcome::Normal
    }

    /// The outcome, and the number of steps.
    fn on_graph(&mut self, level: Level, budget: Budget) -> (Outcome, u64) {
        let net = self.net.take().expect("no run is under way");
        let mut run = Run::at_level(net, level, &Options::new(budget));
        run.vigilance = self.vigilance;
        if let Some(journal) = &mut self.journal {
            while run.step_observed(journal).is_some() {}
        }
        let outcome = match run.finish() {
            // The next engine would start from a net that has grown, where the proof costs more.
            Outcome::Limit(Limit::Work(_)) if run.is_seen_to_grow() => Outcome::Diverges,
            outcome => outcome,
        };
        let steps = run.steps;
        (self.m, self.steps) = (self.m + steps[Rule::M], steps);
        self.net = Some(run.into_net());
        (outcome, steps.total())
    }

    /// What it means that no experiment was found: that there is none, unless a limit was reached.
    pub fn nothing_found<T>(&self) -> Result<Option<T>, Limit> {
        self.limit.map_or(Ok(None), Err)
    }

    /// The experiment with these choices, of the net as it is now.
    pub fn complete(&self, copies: Copies, axioms: Axioms) -> Result<Experiment, Limit> {
        Experiment::complete(self.graph(), self.net().discipline(), copies, axioms, &self.budget)
    }

    /// The experiment of the `start` net that reduces to this one.
    pub fn carry_back(&self, experiment: Experiment, start: &N) -> Result<Experiment, Limit> {
        let journal = self.journal.as_ref().expect("a journal was kept");
        journal.carry_back(experiment, self.graph(), start.graph())
    }
}
