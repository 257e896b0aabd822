//! The m and e steps: elementary rules, grouped so that only m and e cuts are left between them.

use super::graph::{Kind, LinkId};
use super::rules::{Match, Pace};
use super::structure::Cut;
use super::{MidStep, Net, Structure};
use crate::budget::{Budget, Limit};
use crate::rewrite::Rule;
use crate::rewrite::paths::Paths;
use crate::work;

/// Why a cut was not fired. Nothing has changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FireError {
    /// The id names no cut that can fire: another kind of link, or one that is gone.
    #[error("link {} is not a cut that can fire", .0.number())]
    NotACut(LinkId),
    /// The step would pass a limit.
    #[error("the step passes {0}")]
    Limit(#[from] Limit),
    /// The net after the step is not the net of its own read-back: a fault of this library.
    #[error("the net is not that of the term; please report this")]
    Mismatch,
}

impl FireError {
    /// For the callers that promise a cut of the net.
    pub(crate) fn into_limit(self) -> Limit {
        match self {
            FireError::Limit(limit) => limit,
            _ => panic!("the link is not a cut of this net"),
        }
    }
}

/// Looks on at the elementary rules of a step.
pub(crate) trait Observer {
    const PACE: Pace = Pace::AllBorders;

    fn before(&mut self, _: &Structure, _: Match) {}
    /// The state is inside a step, unless the rule has ended it.
    fn after(&mut self, _: &Structure, _: Match, _: Option<MidStep>) {}
}

impl Observer for () {}

/// The cuts that a step deals with. Kept between steps to spare the allocations.
#[derive(Clone, Default)]
pub(super) struct Worklist {
    /// Cuts that the step has yet to remove.
    pub pending: Vec<LinkId>,
    /// The m and e cuts that the step left.
    pub created: Vec<LinkId>,
}

impl Structure {
    /// Applies one rule of a `step`, and files the cuts that it leaves.
    #[inline]
    pub(super) fn apply(
        &mut self,
        matched: Match,
        step: Rule,
        pace: Pace,
        cuts: &mut Worklist,
        budget: &Budget,
    ) {
        for cut in
            self.graph.rewrite(matched, pace, &mut cuts.created, budget).into_iter().flatten()
        {
            // An e step goes on until each occurrence has its copy; an m step starts no other.
            match self.step_of(cut) {
                None => cuts.pending.push(cut),
                Some(Rule::E) if step == Rule::E => cuts.pending.push(cut),
                Some(_) => cuts.created.push(cut),
            }
        }
    }

    /// Applies the axiom rule to each cut against an axiom that is no e cut, and counts them.
    pub(super) fn remove_axiom_cuts(&mut self) -> usize {
        let is_unsettled =
            |graph: &Structure, cut| graph[cut].kind == Kind::Cut && graph.step_of(cut).is_none();
        let cuts: Vec<LinkId> = self.link_ids().filter(|&cut| is_unsettled(self, cut)).collect();
        let (mut removed, budget) = (0, Budget::unlimited());
        for cut in cuts {
            // Removing one can make an m or an e cut of the next.
            if is_unsettled(self, cut) {
                self.graph.rewrite(self.rule_at(cut), Pace::AllBorders, &mut Vec::new(), &budget);
                removed += 1;
            }
        }
        removed
    }
}

impl Net {
    /// The cuts at depth 0, or if `strong` at every depth, each with its step: m or e.
    pub fn cuts(&self, strong: bool) -> impl Iterator<Item = (LinkId, Rule)> {
        let wanted = move |&link: &LinkId| {
            self[link].kind == Kind::Cut && (strong || self[link].level.is_none())
        };
        self.link_ids().filter(wanted).map(|cut| (cut, self.rule_of(cut)))
    }

    /// Takes the step that removes `cut`, at any depth. After an error nothing has changed.
    pub fn try_fire(&mut self, cut: LinkId, budget: &Budget) -> Result<Rule, FireError> {
        self.fire_with(cut, &mut Worklist::default(), &mut (), budget)
    }

    /// [`try_fire`](Self::try_fire), for an id that is known to name a cut.
    ///
    /// # Panics
    ///
    /// If `cut` is not one of the net's [`cuts`](Net::cuts).
    #[deprecated(note = "`try_fire` returns an error where this panics")]
    pub fn fire(&mut self, cut: LinkId, budget: &Budget) -> Result<Rule, Limit> {
        self.fire_own(cut, budget)
    }

    /// For a cut that has just been found in this net.
    pub(crate) fn fire_own(&mut self, cut: LinkId, budget: &Budget) -> Result<Rule, Limit> {
        self.try_fire(cut, budget).map_err(FireError::into_limit)
    }

    pub(crate) fn fire_observed(
        &mut self,
        cut: LinkId,
        observer: &mut impl Observer,
        budget: &Budget,
    ) -> Result<Rule, FireError> {
        self.fire_with(cut, &mut Worklist::default(), observer, budget)
    }

    /// The nets that this one reduces to, up to isomorphism.
    pub(crate) fn paths(&self, strong: bool, max_nodes: usize, budget: &Budget) -> Paths<Net> {
        Paths::explore(self.clone(), max_nodes, budget, |net, emit| {
            net.cuts(strong).try_for_each(|(cut, rule)| {
                budget.spend(work::CLONE_LINK * net.size())?;
                let mut reduct = net.clone();
                reduct.fire_own(cut, budget)?;
                emit(rule, reduct)
            })
        })
    }

    pub(super) fn rule_of(&self, cut: LinkId) -> Rule {
        self.step_of(cut).expect("between steps every cut is m or e")
    }

    pub(super) fn fire_with<O: Observer>(
        &mut self,
        cut: LinkId,
        cuts: &mut Worklist,
        observer: &mut O,
        budget: &Budget,
    ) -> Result<Rule, FireError> {
        let (step, graph) = (self.admit(cut, budget)?, &mut self.0);
        cuts.pending.push(cut);
        while let Some(cut) = cuts.pending.pop() {
            let matched = graph.rule_at(cut);
            observer.before(graph, matched);
            graph.apply(matched, step, O::PACE, cuts, budget);
            let state = cuts.pending.last().map(|&next| MidStep { structure: graph, step, next });
            observer.after(graph, matched, state);
        }
        Ok(step)
    }

    /// The step that `cut` starts, if it is a cut and the result will fit.
    pub(super) fn admit(&self, cut: LinkId, budget: &Budget) -> Result<Rule, FireError> {
        if !self.contains(cut) || self[cut].kind != Kind::Cut {
            return Err(FireError::NotACut(cut));
        }
        let step = self.rule_of(cut);
        if step == Rule::E {
            self.make_room(cut, budget)?;
        }
        Ok(step)
    }

    /// Refuses an e step whose copies would not fit, before any is made.
    fn make_room(&self, cut: LinkId, budget: &Budget) -> Result<(), Limit> {
        let Cut { giver, taker } = self.cut(cut);
        if self[giver.link].kind != Kind::Bang {
            return Ok(());
        }
        let (mut uses, mut axioms) = (0, 0);
        for occurrence in self.occurrences(taker.link) {
            uses += 1;
            axioms += usize::from(self[occurrence.link].kind == Kind::Ax);
        }
        if uses < 2 || budget.fits((self.size() + 1).saturating_mul(uses)).is_ok() {
            return Ok(());
        }
        // A copy takes the place of an `ax`, and gets a cut with a `der`. The `?` and its cut go.
        // By name each copy is then opened, so this is a little too much.
        let copies = self.box_size(giver.link).saturating_mul(uses - 1);
        budget.fits(copies.saturating_add(self.size() + uses) - 2 * axioms - 2)
    }
}
