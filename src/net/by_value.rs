//! Girard's call-by-value translation, with `o = !(o⊥ ⅋ o)`. A box is an abstraction.

use super::graph::{Graph, Kind, Level, LinkId, Wire};
use super::reader::Reader;
use super::rules::Step;
use super::structure::{Abstraction, Application, Cut, ends_of};
use super::translation::Direction;
use super::translator::Translator;
use super::{Polarity, Structure};
use crate::budget::Limit;
use crate::stack::deep;
use crate::term::Shape::{App, Bound, Free, Lam, Sub};
use crate::term::{Name, Term};

/// A wire `o` that carries the term, which stands at position `at`.
pub(super) fn produce(net: &mut Translator, term: &Term, at: usize) -> Result<Wire, Limit> {
    deep(|| match term.shape() {
        Lam(x, t) => {
            net.links[at] = net.boxed(|net| {
                let variable = net.variable(x)?;
                let body = net.under(variable, |net| produce(net, t, at + 1))?;
                Ok(net.link(Kind::Par, &[variable.conclusion(), body])?.conclusion())
            })?;
            Ok(net.links[at].conclusion())
        }
        Sub(x, t, u) => {
            let variable = substitution(net, x, u, at, at + 1 + t.size())?;
            net.under(variable, |net| produce(net, t, at + 1))
        }
        _ => {
            let (waits, gives) = ends_of(net.link(Kind::Ax, &[])?);
            feed(net, term, at, waits)?;
            Ok(gives)
        }
    })
}

/// Connects the term to a wire `o⊥` that waits for it.
fn feed(net: &mut Translator, term: &Term, at: usize, wire: Wire) -> Result<(), Limit> {
    deep(|| match term.shape() {
        App(t, u) => {
            let argument = produce(net, u, at + 1 + t.size())?;
            net.links[at] = net.link(Kind::Tensor, &[argument, wire])?;
            let der = net.link(Kind::Der, &[net.links[at].conclusion()])?;
            feed(net, t, at + 1, der.conclusion())
        }
        Sub(x, t, u) => {
            let variable = substitution(net, x, u, at, at + 1 + t.size())?;
            net.under(variable, |net| feed(net, t, at + 1, wire))
        }
        Bound(_) | Free(_) if net.kind(wire.link) != Kind::WhyNot => {
            net.occurrence(term, at, wire.link);
            Ok(())
        }
        _ => {
            let value = produce(net, term, at)?;
            net.link(Kind::Cut, &[value, wire]).map(drop)
        }
    })
}

/// The `?` of `x` in `t[x←u]`, fed by `u`.
fn substitution(
    net: &mut Translator,
    x: &Name,
    u: &Term,
    at: usize,
    u_at: usize,
) -> Result<LinkId, Limit> {
    net.links[at] = net.variable(x)?;
    feed(net, u, u_at, net.links[at].conclusion())?;
    Ok(net.links[at])
}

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
