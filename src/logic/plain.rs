//! A structure is *plain* if no `?` is a premise of a `?`, and none has just one premise, at its
//! own depth.

use crate::net::graph::{Graph, Kind, LinkId};

pub(super) fn make_plain(graph: &mut Graph) {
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
