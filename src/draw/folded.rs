//! Boxes that are drawn by their names.

use std::iter::successors;

use rustc_hash::FxHashMap;

use super::Design;
use super::picture::Picture;
use crate::net::graph::Kind;
use crate::net::{LinkId, Structure};
use crate::term::Name;

/// The name of each box that has one, unless it is opened or holds a marked link.
pub(super) fn boxes(
    graph: &Structure,
    design: &Design,
    marked: &[LinkId],
) -> FxHashMap<LinkId, Name> {
    if design.folding.is_empty() {
        return FxHashMap::default();
    }
    let mut closed = graph.closed_boxes();
    for &link in marked.iter().chain(design.opened).filter(|&&link| graph.contains(link)) {
        let innermost = if graph[link].kind == Kind::Bang {
            Some(graph.box_of(link))
        } else {
            graph[link].level
        };
        for inner in successors(innermost, |&inner| graph.around(inner)) {
            closed.remove(&inner);
        }
    }
    let named = |(inner, term)| Some((graph.bang_of(inner), design.folding.name_of(&term)?));
    closed.into_iter().filter_map(named).collect()
}

/// The auxiliary doors of a folded box stand to the left of its principal one. `auxiliary` has
/// the edges that leave by those.
pub(super) fn order_wires(picture: &mut Picture, auxiliary: &[usize]) {
    let mut doors: FxHashMap<usize, u16> = FxHashMap::default();
    let mut ports = FxHashMap::default();
    for &edge in auxiliary {
        let count = doors.entry(picture.edges[edge].from).or_default();
        ports.insert(edge, *count);
        *count = count.saturating_add(1);
    }
    for (index, edge) in picture.edges.iter_mut().enumerate() {
        if let Some(&principal) = doors.get(&edge.from) {
            edge.port = ports.get(&index).copied().unwrap_or(principal);
        }
    }
}
