//! The steps of any net. Each leaves it *plain*: no `?` is a premise of a `?`, and none has just one
//! premise, at its own depth.

use super::graph::{Graph, Kind, LinkId};
use super::rules::{CutRule, Match, Meeting, Step};
use crate::budget::Budget;
use crate::work;

pub(super) fn step_of(graph: &Graph, cut: LinkId) -> Option<Step> {
    let Meeting::Rule(matched) = graph.match_cut(cut) else { return None };
    Some(match matched.rule {
        CutRule::Axiom => Step::Axiom,
        CutRule::TensorPar => Step::TensorPar,
        CutRule::Dereliction => Step::Dereliction,
        CutRule::Unit => Step::Unit,
        CutRule::Weakening | CutRule::Contraction | CutRule::Commutative | CutRule::Unary => {
            Step::Copy
        }
    })
}

/// Copying goes on until each premise of the `?` has its copy.
pub(super) fn goes_on(last: Match) -> bool {
    matches!(last.rule, CutRule::Contraction | CutRule::Commutative)
}

/// Before a rule: the link that will get another premise, and the `?` links that may be left with
/// one premise at their own depth.
pub(super) fn note_neighbours(
    graph: &Graph,
    matched: Match,
    touched: &mut Vec<LinkId>,
    thinned: &mut Vec<LinkId>,
    budget: &Budget,
) {
    let mut boxes = match matched.rule {
        CutRule::Dereliction | CutRule::Weakening => vec![graph.box_of(matched.giver.link)],
        CutRule::Axiom => {
            for end in [matched.giver, matched.taker]
                .into_iter()
                .filter(|end| graph[end.link].kind == Kind::Ax)
            {
                touched.extend(graph.consumer(end.other_end()));
                thinned.extend(graph.whynot_below(end.other_end()));
            }
            return;
        }
        _ => return,
    };
    while let Some(inner) = boxes.pop() {
        let wires = graph.content(Some(inner)).flat_map(|link| graph.conclusions(link));
        thinned.extend(
            wires
                .inspect(|_| budget.record(work::VISIT))
                .filter_map(|wire| graph.whynot_below(wire)),
        );
        // The doors of an inner box stay doors when the outer one opens.
        if matched.rule == CutRule::Weakening {
            boxes.extend(graph.boxes_in(Some(inner)));
        }
    }
}

pub(crate) fn make_plain(graph: &mut Graph) {
    let is_lowest = |&link: &LinkId| {
        graph[link].kind == Kind::WhyNot && graph.whynot_below(link.conclusion()).is_none()
    };
    for lowest in graph.link_ids().filter(is_lowest).collect::<Vec<_>>() {
        let mut waiting: Vec<_> = graph.occurrences(lowest).collect();
        while let Some(upper) = waiting.pop() {
            if graph[upper.link].kind != Kind::WhyNot {
                continue;
            }
            while let Some(premise) = graph.first_occurrence(upper.link) {
                graph.unplug(premise);
                graph.add_occurrence(premise, lowest);
                waiting.push(premise);
            }
            graph.remove(upper.link);
        }
        remove_if_unary(graph, lowest);
    }
}

/// Removes a `?` with one premise at its own depth. Returns the link that then takes that premise.
pub(super) fn remove_if_unary(graph: &mut Graph, whynot: LinkId) -> Option<LinkId> {
    let only = graph.first_occurrence(whynot)?;
    if graph[only.link].level != graph[whynot].level || graph.occurrences(whynot).nth(1).is_some() {
        return None;
    }
    graph.unplug(only);
    graph.replace(whynot.conclusion(), only);
    graph.remove(whynot);
    graph.consumer(only)
}
