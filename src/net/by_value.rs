//! Girard's call-by-value translation, with `o = !(o⊥ ⅋ o)`. A box is an abstraction.

use super::graph::{Graph, Kind, LinkId, Wire};
use super::rules::Step;
use super::structure::Cut;
use super::translation::Direction;
use super::{Polarity, Structure};

/// An m step opens a box. An e step substitutes a value: a box, or a variable.
#[inline]
pub(super) fn step_of(graph: &Graph, cut: LinkId) -> Option<Step> {
    let Cut { giver, taker } = graph.cut(cut);
    match (graph[giver.link].kind, graph[taker.link].kind) {
        (Kind::Bang, Kind::Der) => Some(Step::M),
        (Kind::Bang, Kind::WhyNot) => Some(Step::E),
        (Kind::Ax, Kind::WhyNot) if graph.variable_of(giver.link).is_some() => Some(Step::E),
        _ => None,
    }
}

/// Values flow down the `o` wires and up the others. A `⅋` ends its box, so no cycle passes it.
pub(super) fn direction(graph: &Structure, wire: Wire, consumer: LinkId) -> Option<Direction> {
    match graph.polarity(wire) {
        _ if [wire.link, consumer].iter().any(|&link| graph[link].kind == Kind::Par) => None,
        Polarity::Out => Some(Direction::Down),
        Polarity::In => Some(Direction::Up),
    }
}
