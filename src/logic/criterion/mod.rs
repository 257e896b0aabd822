//! The Danos–Regnier criterion, and the order of a sequent proof.
//!
//! While no switching has a cycle, some link can be taken off the bottom or splits the rest: see Di
//! Guardia, Laurent, Tortora de Falco and Vaux Auclair, *Yeo's Theorem for Locally Colored Graphs*.
//! Each level is taken apart alone.

mod cycle;
mod floor;
mod search;
mod survey;

use rustc_hash::FxHashMap;

use crate::budget::{Budget, Limit};
use crate::net::graph::{Graph, Level, LinkId, Wire};
use floor::Floor;
use search::ProofSearch;
pub(super) use search::Step;

/// For each level, the rules of a proof from its root up, each before those of its premises.
pub(super) struct Order {
    pub levels: FxHashMap<Level, Vec<Step>>,
    /// Whether it has to use mix; `None` if it does, and no search has shown that it must.
    pub needs_mix: Option<bool>,
}

/// The links of a switching cycle, each with the wire that leads on from it.
pub(super) type Circuit = Vec<(LinkId, Wire)>;

#[derive(Clone, Copy)]
pub(super) enum Mix {
    /// Only the verdict is wanted.
    Any,
    /// Search for a proof without it, with up to half of the budget.
    Avoided,
}

pub(super) fn sequentialize(
    graph: &Graph,
    mix: Mix,
    budget: &Budget,
) -> Result<Result<Order, Circuit>, Limit> {
    let (mut levels, mut doubtful, mut needs_mix) = (FxHashMap::default(), Vec::new(), Some(false));
    for (level, floor) in Floor::all(graph, budget)? {
        let steps = match ProofSearch::new(&floor, budget).greedy()? {
            Ok(steps) => steps,
            Err(stuck) => return Ok(Err(cycle::within(&floor, &stuck, budget)?)),
        };
        match steps.iter().any(|step| matches!(step, Step::Mix { .. } | Step::Nothing)) {
            true if floor.excess(floor.vertices()) == 1 => doubtful.push((level, floor)),
            true => needs_mix = Some(true),
            false => {}
        }
        levels.insert(level, steps);
    }
    let for_search = budget.share(2);
    for (level, floor) in doubtful {
        let found = match (mix, needs_mix) {
            (_, Some(true)) => break,
            (Mix::Any, _) => None,
            (Mix::Avoided, _) => ProofSearch::new(&floor, &for_search).without_mix().ok(),
        };
        match found {
            Some(Some(steps)) => _ = levels.insert(level, steps),
            Some(None) => needs_mix = Some(true),
            None => needs_mix = None,
        }
    }
    Ok(Ok(Order { levels, needs_mix }))
}
