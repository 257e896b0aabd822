//! The Danos–Regnier criterion, and the order of a sequent proof.
//!
//! While no switching has a cycle, some link can be taken off the bottom or splits the rest: see Di
//! Guardia, Laurent, Tortora de Falco and Vaux Auclair, *Yeo's Theorem for Locally Colored Graphs*.
//! Each level is taken apart alone. That can take quadratic time, so for the verdict the level is
//! contracted first, which leaves little or nothing to take apart.

mod contract;
mod cycle;
mod floor;
mod search;
mod survey;

use rustc_hash::FxHashMap;

use crate::budget::{Budget, Limit};
use crate::net::graph::{Graph, Level, LinkId, Wire};
use contract::contracted;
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

pub(super) fn has_cycle(graph: &Graph, budget: &Budget) -> Result<bool, Limit> {
    for floor in Floor::all(graph, budget)?.values() {
        if is_cyclic(floor, budget)? {
            return Ok(true);
        }
    }
    Ok(false)
}

fn is_cyclic(floor: &Floor, budget: &Budget) -> Result<bool, Limit> {
    let Some(rest) = contracted(floor, budget)? else { return Ok(true) };
    Ok(ProofSearch::new(&rest, budget).greedy()?.is_err())
}

/// A switching cycle, if there is one.
pub(super) fn find_cycle(graph: &Graph, budget: &Budget) -> Result<Option<Circuit>, Limit> {
    for floor in Floor::all(graph, budget)?.into_values() {
        if !is_cyclic(&floor, budget)? {
            continue;
        }
        // The cycle is to be shown on the links themselves.
        let stuck = ProofSearch::new(&floor, budget).greedy()?.err();
        let stuck = stuck.expect("contraction keeps the cycles, and makes none");
        return cycle::within(&floor, &stuck, budget).map(Some);
    }
    Ok(None)
}

/// Whether each proof of a net uses mix; `None` if a search for one that does not is cut short.
pub(super) fn needs_mix(graph: &Graph, budget: &Budget) -> Option<bool> {
    let floors = Floor::all(graph, budget).ok()?;
    if floors.values().any(|floor| floor.excess(floor.vertices()) != 1) {
        return Some(true);
    }
    // With that excess, each switching is connected unless there is a weakening or a `⊥`.
    let doubtful = floors.into_iter().filter(|(_, floor)| floor.has_a_switch_with_no_premise());
    order_of(doubtful, budget).ok()?.needs_mix
}

/// The order of a proof of a net. Up to half of the budget goes to a search for one without mix.
pub(super) fn sequentialize(graph: &Graph, budget: &Budget) -> Result<Order, Limit> {
    order_of(Floor::all(graph, budget)?, budget)
}

fn order_of(
    floors: impl IntoIterator<Item = (Level, Floor)>,
    budget: &Budget,
) -> Result<Order, Limit> {
    let (mut levels, mut doubtful, mut needs_mix) = (FxHashMap::default(), Vec::new(), Some(false));
    for (level, floor) in floors {
        let steps = ProofSearch::new(&floor, budget).greedy()?.expect("a net has no cycle");
        match steps.iter().any(|step| matches!(step, Step::Mix { .. } | Step::Nothing)) {
            true if floor.excess(floor.vertices()) == 1 => doubtful.push((level, floor)),
            true => needs_mix = Some(true),
            false => {}
        }
        levels.insert(level, steps);
    }
    let for_search = budget.share(2);
    for (level, floor) in doubtful {
        if needs_mix == Some(true) {
            break;
        }
        match ProofSearch::new(&floor, &for_search).without_mix().ok() {
            Some(Some(steps)) => _ = levels.insert(level, steps),
            Some(None) => needs_mix = Some(true),
            None => needs_mix = None,
        }
    }
    Ok(Order { levels, needs_mix })
}
