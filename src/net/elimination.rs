//! Cut elimination on any net, rewritten in place: which cut goes next.

use std::collections::VecDeque;

use super::core::{Core, Observer, fire};
use super::discipline::Discipline;
use super::graph::{BoxId, Kind, Level, LinkId};
use super::rules::Step;
use super::step::{FireError, Progress};
use crate::budget::{Budget, Limit};
use crate::rewrite::growth::Goal;
use crate::rewrite::{Driver, Options, Rule, System, Wanted};
use crate::skeleton::Skeleton;
use crate::term::Term;
use crate::work;

pub(crate) type Run<N> = Driver<Elimination<N>>;

impl<N: Core> Run<N> {
    pub fn of(net: N, options: &Options) -> Run<N> {
        Run::at_level(net, None, options)
    }

    /// A run that starts inside a box, and leaves alone all that is outside it.
    pub fn at_level(net: N, level: Level, options: &Options) -> Run<N> {
        let mut system = Elimination::new(net, level);
        system.enter(level, &options.budget);
        Driver::new(system, options)
    }

    /// A run that fires `cut`, and then only the cuts that its own steps make at that level.
    pub fn from_cut(net: N, cut: LinkId, options: &Options) -> Run<N> {
        let level = net.graph()[cut].level;
        let mut system = Elimination::new(net, level);
        system.progress.left.push(cut);
        system.file_new_cuts(None);
        Driver::new(system, options)
    }

    pub fn next_cut(&mut self) -> Option<LinkId> {
        self.peek().copied()
    }

    pub fn step_observed(&mut self, observer: &mut impl Observer<N>) -> Option<Rule> {
        self.step_by(|system, cut, budget| system.fire_observed(cut, observer, budget))
    }

    pub fn net(&self) -> &N {
        &self.system.net
    }

    pub fn into_net(self) -> N {
        self.system.net
    }
}

pub(crate) struct Elimination<N> {
    net: N,
    /// The level that the run started at, and the one that it has come to.
    root: Level,
    level: Level,
    /// The cuts of `level` by their steps. Axiom steps go first, or they would pile up and hide a
    /// repeat.
    axioms: Vec<LinkId>,
    exponentials: Vec<LinkId>,
    multiplicatives: VecDeque<LinkId>,
    progress: Progress,
    /// Boxes at normal levels that a strong run has yet to enter.
    waiting: Vec<BoxId>,
}

impl<N: Core> Elimination<N> {
    /// With no cut filed yet.
    fn new(net: N, level: Level) -> Elimination<N> {
        let (axioms, exponentials, multiplicatives, waiting) = Default::default();
        let progress = Progress::new();
        Elimination {
            net,
            root: level,
            level,
            axioms,
            exponentials,
            multiplicatives,
            progress,
            waiting,
        }
    }

    fn enter(&mut self, level: Level, budget: &Budget) {
        self.level = level;
        let graph = self.net.graph();
        let content = graph.content(level).inspect(|_| budget.record(work::VISIT));
        self.progress.left.extend(content.filter(|&link| graph[link].kind == Kind::Cut));
        self.file_new_cuts(None);
    }

    fn file_new_cuts(&mut self, after: Option<Step>) {
        let (graph, discipline) = (self.net.graph(), self.net.discipline());
        let new = &mut self.progress.left;
        new.retain(|&cut| {
            match discipline.step_of(graph, cut) {
                // A copy that went into a box is met again when that box is opened or entered.
                _ if graph[cut].level != self.level => {}
                None => {}
                Some(Step::Axiom) => self.axioms.push(cut),
                Some(Step::E | Step::Copy) => self.exponentials.push(cut),
                Some(_) => return true,
            }
            false
        });
        if !new.is_empty() {
            discipline.enqueue(graph, new, after, &mut self.multiplicatives);
            new.clear();
        }
    }

    fn take(&mut self, wanted: &mut Wanted) -> Option<LinkId> {
        let (e, m) = (&mut self.exponentials, &mut self.multiplicatives);
        self.axioms.pop().or_else(|| match wanted {
            Wanted::Beta => e.pop(),
            Wanted::Sigma | Wanted::OutermostSigma => m.pop_back(),
            Wanted::Any(rng) => match rng.choice(0..e.len() + m.len())? {
                index if index < e.len() => Some(e.swap_remove(index)),
                index => m.swap_remove_back(index - e.len()),
            },
        })
    }

    /// In a plain net, a cut that has changed is in its old list too. No step of a term's net
    /// erases a cut of its own level, or changes its kind.
    fn is_stale(&self, cut: LinkId) -> bool {
        let (graph, discipline) = (self.net.graph(), self.net.discipline());
        discipline == Discipline::Plain
            && (!graph.contains(cut)
                || graph[cut].level != self.level
                || discipline.step_of(graph, cut).is_none())
    }

    fn fire_observed(
        &mut self,
        cut: LinkId,
        observer: &mut impl Observer<N>,
        budget: &Budget,
    ) -> Result<Rule, Limit> {
        let fired = fire(&mut self.net, cut, &mut self.progress, observer, budget);
        let rule = fired.map_err(FireError::into_limit)?;
        self.file_new_cuts(Some(self.progress.step));
        Ok(rule)
    }
}

impl<N: Core> System for Elimination<N> {
    type Redex = LinkId;
    type Snapshot = Skeleton;

    fn find(&mut self, mut wanted: Wanted, _: &Budget) -> Result<Option<LinkId>, Limit> {
        loop {
            match self.take(&mut wanted) {
                Some(cut) if self.is_stale(cut) => {}
                next => return Ok(next),
            }
        }
    }

    fn next_level(&mut self, budget: &Budget) -> bool {
        self.waiting.extend(self.net.graph().boxes_in(self.level));
        let next = self.waiting.pop();
        // Erasing a door can bring an axiom to a cut further out that has waited on a subnet.
        let starts_again =
            || self.net.discipline() == Discipline::Plain && self.net.cuts(true).next().is_some();
        if next.is_none() && !starts_again() {
            return false;
        }
        self.enter(next, budget);
        true
    }

    fn fire(&mut self, cut: LinkId, budget: &Budget) -> Result<Rule, Limit> {
        self.fire_observed(cut, &mut (), budget)
    }

    fn size(&self) -> usize {
        self.net.graph().size()
    }

    fn snapshot(&self, budget: &Budget) -> Skeleton {
        self.net.skeleton(budget)
    }

    fn is_back_at(&self, snapshot: &Skeleton, budget: &Budget) -> Result<bool, Limit> {
        Ok(self.snapshot(budget).matching(snapshot, budget)?.is_some())
    }

    fn task(&self, strong: bool) -> Option<(Term, Goal)> {
        let goal = self.net.discipline().translation()?.goal(strong);
        Some((self.net.term_at(self.root)?, goal))
    }
}
