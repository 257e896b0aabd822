//! Cut elimination on demand, one level at a time.

use rustc_hash::FxHashMap;

use super::experiment::{Axioms, Copies};
use super::{Experiment, Journal};
use crate::budget::{Budget, Limit};
use crate::machine::Engine;
use crate::net::graph::{Kind, Level};
use crate::net::{Net, Run};
use crate::rewrite::{Options, Outcome, Rule};
use crate::work;

/// A net whose boxes are normalized only when an experiment is about to open them.
pub(super) struct Normalizer {
    /// Only `None` while a run has it.
    net: Option<Net>,
    pub journal: Option<Journal>,
    /// The first limit that stopped a level. Experiments that open that level are then missed.
    pub limit: Option<Limit>,
    /// The m steps taken, at all levels.
    pub m: u64,
    normal: FxHashMap<Level, bool>,
    budget: Budget,
}

impl Normalizer {
    pub fn new(net: &Net, budget: &Budget) -> Normalizer {
        budget.record(net.size());
        let (net, budget) = (Some(net.clone()), budget.clone());
        Normalizer { net, journal: None, limit: None, m: 0, normal: FxHashMap::default(), budget }
    }

    /// A normalizer that can carry experiments back.
    pub fn with_journal(net: &Net, budget: &Budget) -> Normalizer {
        Normalizer { journal: Some(Journal::new(budget)), ..Normalizer::new(net, budget) }
    }

    /// Normalizes level by level, and passes over the levels that have no normal form.
    pub fn settled(net: &Net, budget: &Budget) -> Normalizer {
        let (mut normalizer, mut levels) = (Normalizer::new(net, budget), vec![None]);
        // Where every level has one, a single run does them all, and shares the copies of a box.
        let strong = Options::new(budget.share(2)).with_strong(true);
        let done = net.clone().reduce(Engine::Auto, &strong);
        if done.outcome == Outcome::Normal {
            (normalizer.net, normalizer.m) = (done.net, done.steps[Rule::M]);
        }
        while let Some(level) = levels.pop() {
            if normalizer.normalize(level) {
                levels.extend(normalizer.net().boxes_in(level).map(Some));
            }
        }
        normalizer
    }

    /// Whether the level has been normalized, with success.
    pub fn is_normal(&self, level: Level) -> bool {
        self.normal.get(&level) == Some(&true)
    }

    pub fn net(&self) -> &Net {
        self.net.as_ref().expect("no run is under way")
    }

    /// Eliminates the cuts directly at `level`, around which all is normal. False if that does
    /// not end: then the level has no experiment, unless it was `limit` that stopped it.
    pub fn normalize(&mut self, level: Level) -> bool {
        if let Some(&normal) = self.normal.get(&level) {
            return normal;
        }
        let net = self.net();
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
        let outcome = if self.journal.is_some() {
            self.on_graph(level, budget).0
        } else {
            match self.on_graph(level, budget.at_most(work::BEFORE_SHARING)) {
                (Outcome::Limit(Limit::Work(_) | Limit::Size(_)), steps) => {
                    self.with_shared_boxes(level, steps, budget).unwrap_or_else(Outcome::Limit)
                }
                (outcome, _) => outcome,
            }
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
        if let Some(journal) = &mut self.journal {
            while run.step_observed(journal).is_some() {}
        }
        let (outcome, steps) = (run.finish(), run.steps);
        self.m += steps[Rule::M];
        self.net = Some(run.into_net());
        (outcome, steps.total())
    }

    /// Goes on with a level that has `taken` some steps. The net only changes if that ends well.
    fn with_shared_boxes(
        &mut self,
        level: Level,
        taken: u64,
        budget: Budget,
    ) -> Result<Outcome, Limit> {
        budget.check()?;
        let net = self.net.as_mut().expect("no run is under way");
        let (body, variables) = match level {
            Some(inner) => net.body_of(inner),
            None => (net.clone(), Vec::new()),
        };
        budget.spend(work::MOVE_LINK * body.size())?;
        let outside = net.size() - body.size();
        let options = Options::new(budget.clone().with_steps(budget.max_steps() - taken));
        let done = body.reduce(Engine::Auto, &options);
        let normal = match (done.outcome, done.net, done.shared_boxes) {
            (Outcome::Normal, Some(normal), 0) => normal,
            (Outcome::Normal, ..) => return Err(Limit::Size(budget.max_size())),
            (Outcome::Limit(Limit::Steps(_)), ..) => return Err(Limit::Steps(budget.max_steps())),
            (outcome, ..) => return Ok(outcome),
        };
        budget.fits(outside + normal.size())?;
        budget.record(work::MOVE_LINK * normal.size());
        match level {
            Some(inner) => net.replace_body(inner, &normal, &variables),
            None => *net = normal,
        }
        self.m += done.steps[Rule::M];
        Ok(Outcome::Normal)
    }

    /// What it means that no experiment was found: that there is none, unless a limit was reached.
    pub fn nothing_found<T>(&self) -> Result<Option<T>, Limit> {
        self.limit.map_or(Ok(None), Err)
    }

    /// The experiment of the `start` net that reduces to the one with these choices.
    pub fn carry_back(
        &self,
        copies: Copies,
        axioms: Axioms,
        start: &Net,
    ) -> Result<Experiment, Limit> {
        let experiment = Experiment::complete(self.net(), copies, axioms, &self.budget)?;
        self.journal.as_ref().expect("a journal was kept").carry_back(experiment, self.net(), start)
    }
}
