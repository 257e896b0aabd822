//! Exact isomorphism of graphs, and so of nets.

use slotmap::SecondaryMap;

use super::discipline::Discipline;
use super::graph::{Graph, Kind, LinkId, Wire};
use crate::budget::{Budget, Limit};
use crate::skeleton::{Index, NONE, Skeleton};
use crate::work;

pub(super) fn skeleton(graph: &Graph, discipline: Discipline, budget: &Budget) -> Skeleton {
    if discipline == Discipline::Plain {
        return Vertices::new(graph, graph.link_ids(), discipline).skeleton(&graph.ends, budget);
    }
    // The free variables of a term are paired by name, and not by their order.
    let vertices = Vertices::new(graph, significant_links(graph), discipline);
    let (variables, output) = graph.ends.split_at(graph.ends.len() - 1);
    let used = |end: &Wire| Some((graph.name(end.link)?.clone(), *vertices.first.get(end.link)?));
    let mut free: Vec<_> = variables.iter().filter_map(used).collect();
    free.sort();
    Skeleton { free, ..vertices.skeleton(output, budget) }
}

/// For the nets of two terms: the link of `other` for each link of `graph`, if they are isomorphic.
pub(crate) fn isomorphism(
    [graph, other]: [&Graph; 2],
    discipline: Discipline,
    budget: &Budget,
) -> Result<Option<SecondaryMap<LinkId, LinkId>>, Limit> {
    let [from, to] = [graph, other].map(|graph| skeleton(graph, discipline, budget));
    Ok(from.matching(&to, budget)?.map(|images| {
        let targets: Vec<LinkId> = significant_links(other).collect();
        significant_links(graph).zip(images.iter().map(|&image| targets[image as usize])).collect()
    }))
}

/// All links but the `?` of free variables that have no occurrence.
fn significant_links(graph: &Graph) -> impl Iterator<Item = LinkId> {
    graph.link_ids().filter(|&link| {
        graph[link].kind != Kind::WhyNot
            || graph.consumer(link.conclusion()).is_some()
            || graph.occurrences(link).next().is_some()
    })
}

/// The vertices of a graph's skeleton. A link is one, or if it is *split* one for each of its wires.
/// Two halves of a symmetric link look alike, so that either can be paired with either.
struct Vertices<'g> {
    graph: &'g Graph,
    discipline: Discipline,
    first: SecondaryMap<LinkId, Index>,
}

impl<'g> Vertices<'g> {
    /// `links` are in the order of their ids.
    fn new(graph: &'g Graph, links: impl Iterator<Item = LinkId>, discipline: Discipline) -> Self {
        let (mut vertices, mut next) =
            (Vertices { graph, discipline, first: SecondaryMap::new() }, 0);
        for link in links {
            vertices.first.insert(link, next);
            next += vertices.count(link);
        }
        vertices
    }

    fn skeleton(&self, conclusions: &[Wire], budget: &Budget) -> Skeleton {
        budget.record(work::SKELETON_LINK * self.graph.size());
        let parts =
            self.first.keys().flat_map(|link| (0..self.count(link)).map(move |part| (link, part)));
        let vertex = |(link, part)| (self.graph[link].kind as u8, self.neighbours(link, part));
        let (kinds, neighbours) = parts.map(vertex).unzip();
        let conclusions = conclusions.iter().map(|&wire| self.above(wire)).collect();
        Skeleton { kinds, neighbours, conclusions, free: Vec::new() }
    }

    fn count(&self, link: LinkId) -> Index {
        match (self.graph[link].kind, self.discipline) {
            // No polarities tell apart the ends of an axiom, or the premises of a cut.
            (Kind::Ax | Kind::Cut, Discipline::Plain) => 2,
            (Kind::Subnet, _) => self.graph.conclusions(link).len().max(1) as Index,
            _ => 1,
        }
    }

    /// The vertex that a wire starts at.
    fn above(&self, wire: Wire) -> Index {
        self.first[wire.link] + Index::from(wire.port) % self.count(wire.link)
    }

    /// The vertex that a wire ends at.
    fn below(&self, wire: Wire) -> Index {
        self.graph.consumer(wire).map_or(NONE, |consumer| match self.count(consumer) {
            1 => self.first[consumer],
            _ => self.first[consumer] + self.graph.place_of(wire, consumer) as Index,
        })
    }

    /// Two above it, two below or beside it, and the `bang` of its box. The premises of a `?` are
    /// reached from their own side.
    fn neighbours(&self, link: LinkId, part: Index) -> [Index; 5] {
        let (graph, first, count) = (self.graph, self.first[link], self.count(link));
        let kind = graph[link].kind;
        let premise = |place: Index| match place as usize {
            place if place < kind.arity() => self.above(graph.premise(link, place)),
            _ => NONE,
        };
        let consumer = |port: Index| {
            graph.conclusions(link).nth(port as usize).map_or(NONE, |it| self.below(it))
        };
        let bang = graph[link].level.map_or(NONE, |inner| self.first[graph.bang_of(inner)]);
        match kind {
            _ if count == 1 => [premise(0), premise(1), consumer(0), consumer(1), bang],
            Kind::Subnet => {
                let previous = part.checked_sub(1).map_or(NONE, |part| first + part);
                let next = if part + 1 < count { first + part + 1 } else { NONE };
                [previous, NONE, consumer(part), next, bang]
            }
            _ => [premise(part), NONE, consumer(part), first + 1 - part, bang],
        }
    }
}
