//! One level of a structure, as the criterion sees it: a box and a subnet are each one vertex.

use std::ops::Range;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use slotmap::SecondaryMap;

use crate::budget::{Budget, Limit};
use crate::net::graph::{Graph, Kind, Level, LinkId, Wire};
use crate::work;

pub(super) type Vertex = usize;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    /// An axiom, a `1`, a box or a subnet, each of which is a proof alone.
    Leaf,
    /// A `⊗` or a cut, whose rule has two premises.
    Splits,
    /// A `⅋`, a `?`, a dereliction or a `⊥`. A switching keeps at most one of its premises.
    Switch,
}

#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub wire: Wire,
    pub from: Vertex,
    pub to: Vertex,
    /// Which premise of a `⊗` or a cut it is.
    pub place: usize,
}

impl Edge {
    pub fn other_end(&self, vertex: Vertex) -> Vertex {
        if self.from == vertex { self.to } else { self.from }
    }
}

#[derive(Default)]
pub(super) struct Floor {
    pub links: Vec<LinkId>,
    pub roles: Vec<Role>,
    pub edges: Vec<Edge>,
    /// The edges at each vertex.
    pub incident: Vec<Vec<usize>>,
}

impl Floor {
    /// Outer levels first.
    pub fn all(
        graph: &Graph,
        budget: &Budget,
    ) -> Result<IndexMap<Level, Floor, FxBuildHasher>, Limit> {
        budget.spend(work::FLOOR_LINK * graph.size())?;
        let mut floors = IndexMap::<Level, Floor, _>::default();
        let mut vertex_of = SecondaryMap::new();
        graph.visit_levels(|level, nest| {
            let floor = floors.entry(level).or_default();
            floor.reserve(graph.content(level).count());
            for link in graph.content(level) {
                let role = match graph[link].kind {
                    Kind::Ax | Kind::One | Kind::Bang | Kind::Subnet => Role::Leaf,
                    Kind::Tensor | Kind::Cut => Role::Splits,
                    Kind::Par | Kind::WhyNot | Kind::Der | Kind::Bottom => Role::Switch,
                };
                vertex_of.insert(link, floor.add(link, role));
            }
            for wire in graph.content(level).flat_map(|link| graph.conclusions(link)) {
                let Some(consumer) =
                    graph.consumer(wire).filter(|&it| graph[it].kind != Kind::Bang)
                else {
                    continue;
                };
                let outermost = nest.inside(graph[consumer].level);
                let from = vertex_of[outermost.map_or(wire.link, |inner| graph.bang_of(inner))];
                let place = graph.place_of(wire, consumer);
                floors[&graph[consumer].level].connect(Edge {
                    wire,
                    from,
                    to: vertex_of[consumer],
                    place,
                });
            }
        });
        Ok(floors)
    }

    /// Lists that grew by doubling could take twice the memory. A tree has an edge for each link.
    fn reserve(&mut self, links: usize) {
        self.links.reserve_exact(links);
        self.incident.reserve_exact(links);
        self.edges.reserve_exact(links);
    }

    pub fn add(&mut self, link: LinkId, role: Role) -> Vertex {
        self.links.push(link);
        self.roles.push(role);
        self.incident.push(Vec::new());
        self.links.len() - 1
    }

    pub fn connect(&mut self, edge: Edge) {
        self.incident[edge.from].push(self.edges.len());
        self.incident[edge.to].push(self.edges.len());
        self.edges.push(edge);
    }

    pub fn vertices(&self) -> Range<Vertex> {
        0..self.links.len()
    }

    pub fn edges_at(&self, vertex: Vertex) -> impl Iterator<Item = &Edge> {
        self.incident[vertex].iter().map(|&edge| &self.edges[edge])
    }

    pub fn has_a_switch_with_no_premise(&self) -> bool {
        let mut switches = self.vertices().filter(|&vertex| self.roles[vertex] == Role::Switch);
        switches.any(|vertex| self.edges_at(vertex).all(|edge| edge.to != vertex))
    }

    /// The leaves, less the links that split. A proof of these has one mix fewer than that.
    pub fn excess(&self, vertices: impl IntoIterator<Item = Vertex>) -> isize {
        let weight = |vertex: Vertex| match self.roles[vertex] {
            Role::Leaf => 1,
            Role::Splits => -1,
            Role::Switch => 0,
        };
        vertices.into_iter().map(weight).sum()
    }
}
