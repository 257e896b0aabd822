//! What the page says of a link: what it is, and the formulas of its wires.

use std::collections::BTreeMap;

use super::words;
use crate::answers::some_net::SomeNet;
use crate::net::graph::{Kind, Wire};
use crate::net::{Core, graph_of};
use crate::{AnyNet, LinkId, Notation, Translation, Walk};

/// By the number of each link.
pub fn of(net: &SomeNet, links: &[LinkId], strong: bool) -> BTreeMap<u32, String> {
    let (graph, of_term, notation) = (net.graph(), net.of_term(), Notation::Unicode);
    let lettering = net.without_a_term().and_then(|net| net.lettering(graph, true));
    let formula = |wire: Wire| match of_term {
        Some(net) => Some(graph_of(net).formula(wire).phrase(notation).to_string()),
        None => Some(lettering.as_ref()?.on(wire, notation)?.to_string()),
    };
    let tip = |&link: &LinkId| {
        let what = of_term.and_then(|net| in_a_term(net, link));
        let what = what.unwrap_or(in_any_net(graph[link].kind).into());
        let from = listed(graph.premises(link).filter_map(formula).collect());
        let to = listed(graph.conclusions(link).filter_map(formula).collect());
        let waits = graph[link].kind == Kind::Cut && graph[link].level.is_some() && !strong;
        let why = if waits { why_it_waits(of_term) } else { String::new() };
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

fn in_a_term(net: &AnyNet, link: LinkId) -> Option<String> {
    Some(match net.graph()[link].kind {
        Kind::Tensor => "⊗, an application".into(),
        Kind::Par => "⅋, a λ".into(),
        Kind::Bang => format!("!, the box of {}", boxed(net).0),
        Kind::WhyNot => format!("?, the occurrences of {}", words::name(net.link(link)?)),
        _ => return None,
    })
}

/// What a box stands for, and what must happen to that for it to open.
fn boxed(net: &AnyNet) -> (&'static str, &'static str) {
    match net.translation() {
        Translation::ByValue => ("an abstraction", "applied"),
        Translation::ByName => ("an argument", "needed"),
    }
}

fn why_it_waits(of_term: Option<&AnyNet>) -> String {
    let inside = of_term.map(boxed).map(|(what, event)| format!("{what} that is not yet {event}"));
    let inside = inside.unwrap_or("a box".into());
    format!(" It does not fire, because it is inside {inside}. Strong reduction goes there too.")
}
