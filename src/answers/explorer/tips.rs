//! What the page says of a link: what it is, and the formulas of its wires.

use std::collections::BTreeMap;

use super::film::Still;
use super::words;
use crate::net::graph::{Kind, Wire};
use crate::net::graph_of;
use crate::{AnyNet, LinkId, Notation, Stepper, Translation, Walk};

/// By the number of each link.
pub fn of(still: &Still, links: &[LinkId], strong: bool) -> BTreeMap<u32, String> {
    let (graph, notation) = (still.graph(), Notation::Unicode);
    let lettering = match still {
        Still::OfTerm(_) => None,
        Still::Any(first, graph) => first.lettering(graph, true),
    };
    let formula = |wire: Wire| match still {
        Still::OfTerm(stepper) => Some(graph_of(stepper).formula(wire).symbol(notation).into()),
        Still::Any(..) => lettering.as_ref()?.on(wire, notation),
    };
    let tip = |&link: &LinkId| {
        let what = match still {
            Still::OfTerm(stepper) => in_a_term(stepper, link),
            Still::Any(..) => in_any_net(graph[link].kind).into(),
        };
        let from = listed(graph.premises(link).filter_map(formula).collect());
        let to = listed(graph.conclusions(link).filter_map(formula).collect());
        let waits = graph[link].kind == Kind::Cut && graph[link].level.is_some() && !strong;
        let why = if waits { why_it_waits(still) } else { String::new() };
        (link.number(), format!("{what}: from {from} to {to}.{why}"))
    };
    links.iter().map(tip).collect()
}

fn listed(formulas: Vec<String>) -> String {
    match &formulas[..] {
        [] => "nothing".into(),
        [first, _, _, ..] if formulas.iter().all(|other| other == first) => {
            format!("{} times {first}", formulas.len())
        }
        _ => Notation::Unicode.elide(&formulas.join(" and "), 200),
    }
}

fn in_any_net(kind: Kind) -> &'static str {
    match kind {
        Kind::Ax => "An axiom",
        Kind::Cut => "A cut",
        Kind::Tensor => "⊗, a tensor",
        Kind::Par => "⅋, a par",
        Kind::Der => "A dereliction, which opens a box",
        Kind::Bang => "!, the door of a box",
        Kind::WhyNot => "?, which gathers the uses of a box",
        Kind::One => "1, the unit of ⊗",
        Kind::Bottom => "⊥, the unit of ⅋",
        Kind::Subnet => "A subnet, which stands for any net",
    }
}

fn in_a_term(stepper: &Stepper<AnyNet>, link: LinkId) -> String {
    match graph_of(stepper)[link].kind {
        Kind::Tensor => "⊗, an application".into(),
        Kind::Par => "⅋, a λ".into(),
        Kind::Bang => format!("!, the box of {}", boxed(stepper).0),
        Kind::WhyNot if let Some(link) = stepper.link(link) => {
            format!("?, the occurrences of {}", words::name(link))
        }
        kind => in_any_net(kind).into(),
    }
}

/// What a box stands for, and what must happen to that for it to open.
fn boxed(stepper: &Stepper<AnyNet>) -> (&'static str, &'static str) {
    match graph_of(stepper).translation {
        Translation::ByValue => ("an abstraction", "applied"),
        Translation::ByName => ("an argument", "needed"),
    }
}

fn why_it_waits(still: &Still) -> String {
    let inside = match still {
        Still::OfTerm(stepper) => {
            let (what, event) = boxed(stepper);
            format!("{what} that is not yet {event}")
        }
        Still::Any(..) => "a box".into(),
    };
    format!(" It does not fire, because it is inside {inside}. Strong reduction goes there too.")
}
