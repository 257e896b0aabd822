//! The m and e steps: elementary rules, grouped so that only m and e cuts are left between them.

use super::Net;
use super::graph::{Kind, LinkId, Structure};
use super::rules::{Match, Pace};
use crate::budget::{Budget, Limit};
use crate::rewrite::Rule;
use crate::rewrite::paths::Paths;
use crate::work;

/// Looks on at the elementary rules of a step.
pub(crate) trait Observer {
    const PACE: Pace = Pace::AllBorders;

    fn before(&mut self, _: &Structure, _: Match) {}
    /// `last` is true for the rule that ends the step.
    fn after(&mut self, _: &Structure, _: Match, _last: bool) {}
}

impl Observer for () {}

/// The cuts that a step deals with. Kept between steps to spare the allocations.
#[derive(Default)]
pub(super) struct Worklist {
    /// Cuts that the step has yet to remove.
    pending: Vec<LinkId>,
    /// The m and e cuts that the step left at its own level.
    pub created: Vec<LinkId>,
}

impl Structure {
    /// The step that a cut starts; `None` for a cut in the middle of one.
    pub(crate) fn step_of(&self, cut: LinkId) -> Option<Rule> {
        let (giver, taker) = (self.premise(cut, 0).link, self.premise(cut, 1).link);
        match (self[giver].kind, self[taker].kind) {
            (Kind::Bang, Kind::Der) => Some(Rule::M),
            (Kind::Bang, Kind::WhyNot) => Some(Rule::E),
            (Kind::Ax, Kind::WhyNot) if self.variable_of(giver).is_some() => Some(Rule::E),
            _ => None,
        }
    }
}

impl Net {
    /// The cuts at depth 0, or if `strong` at every depth, each with its step: m or e.
    pub fn cuts(&self, strong: bool) -> impl Iterator<Item = (LinkId, Rule)> {
        let wanted = move |&link: &LinkId| {
            self[link].kind == Kind::Cut && (strong || self[link].level.is_none())
        };
        self.links().filter(wanted).map(|cut| (cut, self.rule_of(cut)))
    }

    /// Takes the step that removes `cut`, at any depth. At a limit the net stays as it was.
    ///
    /// # Panics
    ///
    /// If `cut` is not one of the net's [`cuts`](Net::cuts).
    pub fn fire(&mut self, cut: LinkId, budget: &Budget) -> Result<Rule, Limit> {
        self.fire_with(cut, &mut Worklist::default(), &mut (), budget)
    }

    pub(crate) fn fire_observed(
        &mut self,
        cut: LinkId,
        observer: &mut impl Observer,
        budget: &Budget,
    ) -> Result<Rule, Limit> {
        self.fire_with(cut, &mut Worklist::default(), observer, budget)
    }

    /// The nets that this one reduces to, up to isomorphism.
    pub(crate) fn paths(&self, strong: bool, max_nodes: usize, budget: &Budget) -> Paths<Net> {
        Paths::explore(self.clone(), max_nodes, budget, |net, emit| {
            net.cuts(strong).try_for_each(|(cut, rule)| {
                budget.spend(work::CLONE_LINK * net.size())?;
                let mut reduct = net.clone();
                reduct.fire(cut, budget)?;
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
    ) -> Result<Rule, Limit> {
        assert!(
            self.contains(cut) && self[cut].kind == Kind::Cut,
            "the link is not a cut of this net"
        );
        let (step, level) = (self.rule_of(cut), self[cut].level);
        if step == Rule::E {
            self.make_room(cut, budget)?;
        }
        let graph = &mut self.0;
        cuts.pending.push(cut);
        while let Some(cut) = cuts.pending.pop() {
            let matched = graph.match_cut(cut);
            observer.before(graph, matched);
            for cut in
                graph.rewrite(matched, O::PACE, &mut cuts.created, budget).into_iter().flatten()
            {
                // An e step goes on until each occurrence has its copy; an m step starts no other.
                match graph.step_of(cut) {
                    None => cuts.pending.push(cut),
                    Some(Rule::E) if step == Rule::E => cuts.pending.push(cut),
                    Some(_) if graph[cut].level == level => cuts.created.push(cut),
                    Some(_) => {}
                }
            }
            observer.after(graph, matched, cuts.pending.is_empty());
        }
        Ok(step)
    }

    /// Refuses an e step whose copies would not fit, before any is made.
    fn make_room(&self, cut: LinkId, budget: &Budget) -> Result<(), Limit> {
        let Match { giver, taker, .. } = self.match_cut(cut);
        if self[giver].kind != Kind::Bang {
            return Ok(());
        }
        let uses = self.occurrences(taker).count();
        if uses < 2 || budget.fits((self.size() + 1).saturating_mul(uses)).is_ok() {
            return Ok(());
        }
        // A copy takes the place of an `ax`, and gets a cut with a `der`. The `?` and its cut go.
        let axioms = self.occurrences(taker).filter(|&link| self[link].kind == Kind::Ax).count();
        let copies = self.box_size(giver).saturating_mul(uses - 1);
        budget.fits(copies.saturating_add(self.size() + uses) - 2 * axioms - 2)
    }
}
