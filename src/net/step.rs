//! One step: its elementary rules in turn, until it has left a net again.

use super::discipline::Discipline;
use super::graph::{Graph, Kind, LinkId};
use super::plain;
use super::rules::{CutRule, Match, Pace, Step};
use crate::budget::{Budget, Limit};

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

/// How far a step has come. It is kept between steps, to spare the allocations.
#[derive(Clone)]
pub(super) struct Progress {
    /// The last that was begun.
    pub step: Step,
    /// The cuts that it has yet to remove. The last goes first.
    pub pending: Vec<LinkId>,
    /// The cuts that it has made or changed, and leaves to later steps.
    pub left: Vec<LinkId>,
    /// In a plain net, the `?` links that may have to go when it ends.
    thinned: Vec<LinkId>,
}

impl Progress {
    pub fn new() -> Progress {
        Progress { step: Step::M, pending: Vec::new(), left: Vec::new(), thinned: Vec::new() }
    }

    /// Begins the step of `cut`, if it has one and the result will fit.
    #[inline]
    pub fn begin(
        &mut self,
        graph: &Graph,
        discipline: Discipline,
        cut: LinkId,
        budget: &Budget,
    ) -> Result<(), FireError> {
        self.step = discipline.step_at(graph, cut).ok_or(FireError::NotACut(cut))?;
        if matches!(self.step, Step::E | Step::Copy) {
            make_room(graph, self.step, graph.rule_at(cut), budget)?;
        }
        self.pending.push(cut);
        Ok(())
    }

    /// Applies the rule of a cut that was pending, and files the cuts that it leaves.
    #[inline]
    pub fn apply(
        &mut self,
        graph: &mut Graph,
        discipline: Discipline,
        matched: Match,
        pace: Pace,
        budget: &Budget,
    ) {
        if discipline == Discipline::Plain {
            plain::note_neighbours(graph, matched, &mut self.left, &mut self.thinned, budget);
        }
        for cut in graph.rewrite(matched, pace, &mut self.left, budget).into_iter().flatten() {
            if discipline.goes_on(graph, self.step, matched, cut) {
                self.pending.push(cut);
            } else {
                self.left.push(cut);
            }
        }
        if discipline == Discipline::Plain && self.pending.is_empty() {
            for whynot in self.thinned.drain(..) {
                if graph.contains(whynot) {
                    self.left.extend(plain::remove_if_unary(graph, whynot));
                }
            }
            self.left.retain(|&link| graph.contains(link) && graph[link].kind == Kind::Cut);
        }
    }
}

/// Refuses a step whose copies would not fit, before any is made.
fn make_room(graph: &Graph, step: Step, matched: Match, budget: &Budget) -> Result<(), Limit> {
    if matched.rule != CutRule::Contraction {
        return Ok(());
    }
    let (mut uses, mut axioms) = (0, 0);
    for occurrence in graph.occurrences(matched.taker.link) {
        uses += 1;
        axioms += usize::from(step == Step::E && graph[occurrence.link].kind == Kind::Ax);
    }
    if budget.fits((graph.size() + 1).saturating_mul(uses)).is_ok() {
        return Ok(());
    }
    // Each copy has a cut, and the `?` goes. In an e step a copy takes the place of an `ax`, and
    // its cut goes too. By name each copy is then opened, so this is a little too much.
    let copies = (graph.box_size(matched.giver.link) + 1).saturating_mul(uses - 1);
    budget.fits(copies.saturating_add(graph.size() - 1) - 2 * axioms)
}
