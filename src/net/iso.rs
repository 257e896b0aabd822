//! Exact isomorphism of graphs, and so of nets.

use slotmap::SecondaryMap;

use super::graph::{Graph, Kind, LinkId, Wire};
use super::{Net, Structure};
use crate::budget::{Budget, Limit, unlimited};
use crate::rewrite::paths::State;
use crate::skeleton::{Index, NONE, Skeleton};
use crate::term::Name;
use crate::work;

impl Net {
    /// Whether a bijection of links keeps kinds, boxes, the order of premises (except at `?`) and
    /// the names of free variables. A free variable with no occurrence does not count.
    pub fn is_isomorphic(&self, other: &Net) -> bool {
        unlimited(|budget| self.is_same(other, budget))
    }

    /// [`is_isomorphic`](Self::is_isomorphic), within a budget. The test is near linear, except on
    /// parts that float free of the conclusions and are symmetric.
    pub fn try_is_isomorphic(&self, other: &Net, budget: &Budget) -> Result<bool, Limit> {
        let is_same = self.is_same(other, budget)?;
        budget.check().map(|()| is_same)
    }

    /// The link of `other` for each link of this net, if the two are isomorphic.
    pub(crate) fn isomorphism(
        &self,
        other: &Net,
        budget: &Budget,
    ) -> Result<Option<SecondaryMap<LinkId, LinkId>>, Limit> {
        let images = Skeleton::of(self, budget).matching(&Skeleton::of(other, budget), budget)?;
        Ok(images.map(|images| {
            let targets: Vec<LinkId> = significant_links(other).collect();
            significant_links(self)
                .zip(images.iter().map(|&image| targets[image as usize]))
                .collect()
        }))
    }
}

impl State for Net {
    fn fingerprint(&self, budget: &Budget) -> u64 {
        Skeleton::of(self, budget).fingerprint(budget)
    }

    fn size(&self) -> usize {
        Structure::size(self)
    }

    fn is_same(&self, other: &Net, budget: &Budget) -> Result<bool, Limit> {
        Ok(Skeleton::of(self, budget).matching(&Skeleton::of(other, budget), budget)?.is_some())
    }
}

/// All links but the `?` of free variables that have no occurrence.
fn significant_links(graph: &Structure) -> impl Iterator<Item = LinkId> {
    graph.link_ids().filter(|&link| {
        graph[link].kind != Kind::WhyNot
            || graph.consumer(link.conclusion()).is_some()
            || graph.occurrences(link).next().is_some()
    })
}

/// Whether an isomorphism may swap the ends of an axiom, or the premises of a cut.
#[derive(Clone, Copy)]
pub(crate) enum Sides {
    Symmetric,
    /// Polarities tell them apart.
    Polarized,
}

impl Skeleton {
    /// Free variables are paired by name, and not by their order.
    pub(crate) fn of(structure: &Structure, budget: &Budget) -> Skeleton {
        let vertices = Vertices::new(structure, significant_links(structure), Sides::Polarized);
        let used =
            |(name, whynot): (&Name, LinkId)| Some((name.clone(), *vertices.first.get(whynot)?));
        let mut free: Vec<_> = structure.free().filter_map(used).collect();
        free.sort();
        Skeleton { free, ..vertices.skeleton(&[structure.output()], budget) }
    }
}

/// The vertices of a graph's skeleton. A link is one, or if it is *split* one for each of its wires.
/// Two halves of a symmetric link look alike, so that either can be paired with either.
pub(crate) struct Vertices<'g> {
    graph: &'g Graph,
    sides: Sides,
    first: SecondaryMap<LinkId, Index>,
}

impl<'g> Vertices<'g> {
    /// `links` are in the order of their ids.
    pub fn new(graph: &'g Graph, links: impl Iterator<Item = LinkId>, sides: Sides) -> Self {
        let (mut vertices, mut next) = (Vertices { graph, sides, first: SecondaryMap::new() }, 0);
        for link in links {
            vertices.first.insert(link, next);
            next += vertices.count(link);
        }
        vertices
    }

    pub fn skeleton(&self, conclusions: &[Wire], budget: &Budget) -> Skeleton {
        budget.record(work::SKELETON_LINK * self.graph.size());
        let parts =
            self.first.keys().flat_map(|link| (0..self.count(link)).map(move |part| (link, part)));
        let vertex = |(link, part)| (self.graph[link].kind as u8, self.neighbours(link, part));
        let (kinds, neighbours) = parts.map(vertex).unzip();
        let conclusions = conclusions.iter().map(|&wire| self.above(wire)).collect();
        Skeleton { kinds, neighbours, conclusions, free: Vec::new() }
    }

    fn count(&self, link: LinkId) -> Index {
        match (self.graph[link].kind, self.sides) {
            (Kind::Ax | Kind::Cut, Sides::Symmetric) => 2,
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
