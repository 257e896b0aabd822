//! What every net is, and what can be done to any of them.

use super::discipline::Discipline;
use super::graph::{Graph, Level, LinkId};
use super::iso::skeleton;
use super::rules::{Match, Pace};
use super::step::{FireError, Progress};
use crate::budget::{Budget, Limit};
use crate::rewrite::Rule;
use crate::rewrite::paths::{Paths, State};
use crate::skeleton::Skeleton;
use crate::term::Term;
use crate::work;

/// Looks on at the elementary rules of a step.
pub(crate) trait Observer<N> {
    const PACE: Pace = Pace::AllBorders;

    fn before(&mut self, _: &N, _: Match) {}
    /// With the cut that the step goes on at. Unless it has ended, the links are no net.
    fn after(&mut self, _: &N, _: Match, _: Option<LinkId>) {}
}

impl<N> Observer<N> for () {}

/// Sees the state after each rule, with the commutative one at one border a time.
pub(crate) struct Watcher<F>(pub F);

impl<N, F: FnMut(&N, Match, Option<LinkId>)> Observer<N> for Watcher<F> {
    const PACE: Pace = Pace::OneBorder;

    fn after(&mut self, net: &N, matched: Match, next: Option<LinkId>) {
        self.0(net, matched, next);
    }
}

/// How to take a step. Tests put a faulty way here, to see it caught.
pub(crate) type Fire<N> = fn(&mut N, LinkId, &Budget) -> Result<Rule, Limit>;

/// A graph and its discipline.
pub(crate) trait Core: Clone {
    fn graph(&self) -> &Graph;
    fn graph_mut(&mut self) -> &mut Graph;
    fn discipline(&self) -> Discipline;

    /// The term of the net, or of the body of a box, if it is a term's.
    fn term_at(&self, _: Level) -> Option<Term> {
        None
    }

    /// The step that a link starts, if it is a cut that can fire.
    fn rule_of(&self, link: LinkId) -> Option<Rule> {
        self.discipline().step_at(self.graph(), link).map(Rule::from)
    }

    /// The cuts that can fire at depth 0, or if `strong` at every depth, each with its step.
    fn cuts(&self, strong: bool) -> impl Iterator<Item = (LinkId, Rule)> {
        let graph = self.graph();
        let links = graph.link_ids().filter(move |&link| strong || graph[link].level.is_none());
        links.filter_map(|link| Some((link, self.rule_of(link)?)))
    }

    /// Takes the step that removes `cut`, at any depth. After an error nothing has changed.
    fn fire_observed(
        &mut self,
        cut: LinkId,
        observer: &mut impl Observer<Self>,
        budget: &Budget,
    ) -> Result<Rule, FireError> {
        fire(self, cut, &mut Progress::new(), observer, budget)
    }

    /// For a cut that has just been found in this net.
    fn fire_own(&mut self, cut: LinkId, budget: &Budget) -> Result<Rule, Limit> {
        self.fire_observed(cut, &mut (), budget).map_err(FireError::into_limit)
    }

    /// The nets that this one reduces to by its cuts in any order, up to isomorphism.
    fn paths(&self, strong: bool, max_nodes: usize, budget: &Budget) -> Paths<Self> {
        self.paths_by(Self::fire_own, strong, max_nodes, budget)
    }

    fn paths_by(
        &self,
        fire: Fire<Self>,
        strong: bool,
        max_nodes: usize,
        budget: &Budget,
    ) -> Paths<Self> {
        Paths::explore(self.clone(), max_nodes, budget, |net, emit| {
            net.cuts(strong).try_for_each(|(cut, rule)| {
                budget.spend(work::CLONE_LINK * net.size())?;
                let mut reduct = net.clone();
                fire(&mut reduct, cut, budget)?;
                emit(rule, reduct)
            })
        })
    }

    fn skeleton(&self, budget: &Budget) -> Skeleton {
        skeleton(self.graph(), self.discipline(), budget)
    }
}

/// The one loop over the rules of a step.
#[inline]
pub(super) fn fire<N: Core, O: Observer<N>>(
    net: &mut N,
    cut: LinkId,
    progress: &mut Progress,
    observer: &mut O,
    budget: &Budget,
) -> Result<Rule, FireError> {
    let discipline = net.discipline();
    progress.begin(net.graph(), discipline, cut, budget)?;
    while let Some(cut) = progress.pending.pop() {
        let matched = net.graph().rule_at(cut);
        observer.before(net, matched);
        progress.apply(net.graph_mut(), discipline, matched, O::PACE, budget);
        observer.after(net, matched, progress.pending.last().copied());
    }
    Ok(progress.step.into())
}

/// Up to isomorphism.
impl<N: Core> State for N {
    fn fingerprint(&self, budget: &Budget) -> u64 {
        self.skeleton(budget).fingerprint(budget)
    }

    fn size(&self) -> usize {
        self.graph().size()
    }

    fn is_same(&self, other: &N, budget: &Budget) -> Result<bool, Limit> {
        Ok(self.skeleton(budget).matching(&other.skeleton(budget), budget)?.is_some())
    }
}
