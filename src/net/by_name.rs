//! Girard's call-by-name translation, with `o = ?o⊥ ⅋ o`. A box is an argument.
//!
//! The wires `o` and `o⊥` of a level form its *spine*, from the output to the head variable.

use std::collections::VecDeque;
use std::iter::successors;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Structure;
use super::graph::{Graph, Kind, LinkId, Wire};
use super::rules::Step;
use super::structure::Cut;
use super::translation::{BANG, Direction, O_DUAL};

/// An m step opens no box. An e step substitutes any argument, and opens each copy.
#[inline]
pub(super) fn step_of(graph: &Graph, cut: LinkId) -> Option<Step> {
    let Cut { giver, taker } = graph.cut(cut);
    match (graph[giver.link].kind, graph[taker.link].kind) {
        (Kind::Par, Kind::Tensor) => Some(Step::M),
        (Kind::Bang, Kind::WhyNot) => Some(Step::E),
        _ => None,
    }
}

/// Keeps the head redex at the back of the queue. What an m step leaves takes its place, and any
/// other new cuts are at the far end of the spine, where a box has been opened.
pub(super) fn enqueue(
    graph: &Graph,
    new: &[LinkId],
    after: Option<Step>,
    queue: &mut VecDeque<LinkId>,
) {
    if after == Some(Step::M) {
        return queue.extend(new);
    }
    let next_cut = |cut: LinkId| {
        successors(inwards(graph, cut), |&link| inwards(graph, link))
            .find(|&link| graph[link].kind == Kind::Cut)
    };
    if let [only] = new {
        return queue.push_front(*only);
    }
    let next: FxHashMap<LinkId, LinkId> =
        new.iter().filter_map(|&cut| Some((cut, next_cut(cut)?))).collect();
    let inner: FxHashSet<LinkId> = next.values().copied().collect();
    let outermost = new.iter().copied().find(|cut| !inner.contains(cut));
    for cut in successors(outermost, |cut| next.get(cut).copied()) {
        queue.push_front(cut);
    }
}

/// The next link of the spine; `None` at the head variable.
fn inwards(graph: &Graph, link: LinkId) -> Option<LinkId> {
    match graph[link].kind {
        Kind::Par => Some(graph.abstraction(link).body.link),
        Kind::Cut => Some(graph.cut(link).giver.link),
        Kind::Ax | Kind::Tensor => graph.consumer(link.conclusion()),
        _ => None,
    }
}

/// The spine runs inwards, and a binder leads to the users of its variable. So a cycle is a piece
/// of spine that the output does not reach, or a variable that is used outside its binder.
pub(super) fn direction(graph: &Structure, wire: Wire, consumer: LinkId) -> Option<Direction> {
    match graph.formula(wire) {
        _ if graph[consumer].kind == Kind::Bang => None,
        O_DUAL | BANG => Some(Direction::Down),
        _ => Some(Direction::Up),
    }
}
