//! One switching cycle, among links of which none can go.

use std::collections::VecDeque;

use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;

use super::Circuit;
use super::floor::{Edge, Floor, Role, Vertex};
use super::search::ProofSearch;
use crate::budget::{Budget, Limit};
use crate::work;

/// Drops premises of switches for as long as a cycle stays. Those that are left then all lie on one
/// cycle, so no switch has two, and any cycle of what is left is that of a switching.
pub(super) fn within(floor: &Floor, stuck: &[Vertex], budget: &Budget) -> Result<Circuit, Limit> {
    let ranks: FxHashMap<Vertex, Vertex> = stuck.iter().copied().zip(0..).collect();
    let renumbered = |edge: &Edge| {
        Some(Edge { from: *ranks.get(&edge.from)?, to: *ranks.get(&edge.to)?, ..*edge })
    };
    let is_switched = |edge: &Edge| {
        floor.roles[stuck[edge.to]] == Role::Switch
            && floor.edges_at(stuck[edge.to]).filter(|it| it.to == stuck[edge.to]).nth(1).is_some()
    };
    let (switched, mut kept): (Vec<Edge>, Vec<Edge>) =
        floor.edges.iter().filter_map(renumbered).partition(is_switched);
    let with = |edges: &mut dyn Iterator<Item = &Edge>| {
        let mut part = Floor::default();
        stuck.iter().for_each(|&vertex| _ = part.add(floor.links[vertex], floor.roles[vertex]));
        edges.for_each(|&edge| part.connect(edge));
        part
    };
    // Whole halves go at once, so the tests are a logarithm for each switch of the cycle.
    let mut undecided = vec![&switched[..]];
    while let Some(edges) = undecided.pop() {
        budget.spend(work::FLOOR_LINK * stuck.len())?;
        let without = with(&mut kept.iter().chain(undecided.iter().copied().flatten()));
        match edges {
            _ if ProofSearch::new(&without, budget).greedy()?.is_err() => {}
            [] | [_] => kept.extend(edges),
            _ => undecided.extend([&edges[edges.len() / 2..], &edges[..edges.len() / 2]]),
        }
    }
    let mut connected = UnionFind::<usize>::new(stuck.len());
    let closing = kept.iter().position(|edge| !connected.union(edge.from, edge.to));
    let closing = closing.expect("what is stuck has a cycle");
    Ok(closed_by(&kept[closing], &with(&mut kept[..closing].iter())))
}

/// The cycle that an edge makes in a forest.
fn closed_by(closing: &Edge, forest: &Floor) -> Circuit {
    let mut reached_by = FxHashMap::from_iter([(closing.to, closing)]);
    let mut queue = VecDeque::from([closing.to]);
    while let Some(vertex) = queue.pop_front() {
        for edge in forest.edges_at(vertex) {
            reached_by.entry(edge.other_end(vertex)).or_insert_with(|| {
                queue.push_back(edge.other_end(vertex));
                edge
            });
        }
    }
    let next =
        |&vertex: &Vertex| (vertex != closing.to).then(|| reached_by[&vertex].other_end(vertex));
    let vertices = std::iter::successors(Some(closing.from), next);
    vertices.map(|vertex| (forest.links[vertex], reached_by[&vertex].wire)).collect()
}
