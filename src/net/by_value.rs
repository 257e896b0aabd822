//! Girard's call-by-value translation, with `o = !(o⊥ ⅋ o)`. A box is an abstraction.

use super::graph::{Graph, Kind, Level, LinkId, Wire};
use super::reader::Reader;
use super::rules::Step;
use super::structure::{Abstraction, Application, Cut};
use super::translation::Direction;
use super::{Polarity, Structure};
use crate::stack::deep;
use crate::term::Term;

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

/// The content of a level, whose result is on `wire`, under `depth` binders.
pub(super) fn read(reader: &mut Reader, level: Level, wire: Wire, depth: u32) -> Term {
    let argument =
        |reader: &mut Reader, whynot: LinkId, depth| fed(reader, whynot.conclusion(), depth);
    reader.substitutions((level, 0), depth, argument, |reader, depth| produced(reader, wire, depth))
}

/// The term that an `o` wire carries.
pub(super) fn produced(reader: &mut Reader, wire: Wire, depth: u32) -> Term {
    let net = reader.net;
    if net[wire.link].kind == Kind::Ax {
        return fed(reader, wire.other_end(), depth);
    }
    let inner = net.box_of(wire.link);
    let Abstraction { variable, body } = net.abstraction_in(inner);
    let term =
        reader.abstraction(variable, depth, |reader| read(reader, Some(inner), body, depth + 1));
    reader.note_box(inner, term)
}

/// The term that an `o⊥` wire waits for.
fn fed(reader: &mut Reader, wire: Wire, depth: u32) -> Term {
    let net = reader.net;
    let consumer = net.consumer(wire).expect("only free variables are conclusions o⊥");
    deep(|| match net[consumer].kind {
        Kind::WhyNot => reader.variable(consumer, depth),
        Kind::Cut => produced(reader, net.cut(consumer).giver, depth),
        _ => {
            let Application { function, argument, .. } = net.application(consumer);
            Term::app(fed(reader, function, depth), produced(reader, argument, depth))
        }
    })
}
