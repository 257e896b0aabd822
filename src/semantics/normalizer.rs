//! Cut elimination on demand, one level at a time.

use rustc_hash::FxHashMap;

use super::Journal;
use crate::budget::{Budget, Limit};
use crate::net::{Kind, Level, Net, NetRun};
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
        let options = Options::new(self.budget.share(if level.is_some() { 4 } else { 1 }));
        let mut run =
            NetRun::at_level(self.net.take().expect("no run is under way"), level, &options);
        if let Some(journal) = &mut self.journal {
            while run.step_observed(journal).is_some() {}
        }
        let outcome = run.finish();
        if let Outcome::Limit(limit) = outcome {
            self.limit.get_or_insert(limit);
        }
        self.m += run.steps()[Rule::M];
        self.net = Some(run.into_net());
        self.normal.insert(level, outcome == Outcome::Normal);
        outcome == Outcome::Normal
    }

    /// What it means that no experiment was found: that there is none, unless a limit was reached.
    pub fn nothing_found<T>(&self) -> Result<Option<T>, Limit> {
        self.limit.map_or(Ok(None), Err)
    }

    /// The experiment of the `start` net that reduces to this one of the present net.
    pub fn carry_back(
        &self,
        experiment: super::Experiment,
        start: &Net,
    ) -> Result<super::Experiment, Limit> {
        self.journal.as_ref().expect("a journal was kept").carry_back(experiment, self.net(), start)
    }
}
