//! The Danos–Regnier criterion in linear time, and the order of dependence that it yields.
//!
//! Direct each `o` wire from its link to its consumer and each other wire the opposite way, and
//! leave out every `par`. Under a switching each link then has at most one outgoing edge, so a
//! switching cycle is a directed cycle, and conversely.

use std::collections::VecDeque;

use petgraph::algo::{kosaraju_scc, toposort};
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::EdgeRef;
use rustc_hash::FxHashMap;
use slotmap::SecondaryMap;

use super::Net;
use super::graph::{BoxId, Kind, Level, LinkId, Polarity, Structure, Wire};

/// A structure that is not a net, with a switching cycle that shows it.
#[derive(thiserror::Error)]
#[error("a switching of the structure has a cycle through {} links", .links.len())]
pub struct Cycle {
    structure: Box<Structure>,
    links: Vec<LinkId>,
    pub(crate) wires: Vec<Wire>,
}

impl Cycle {
    /// The structure.
    pub fn structure(&self) -> &Structure {
        &self.structure
    }

    /// The links of the cycle, in order. They share one level: a `bang` stands for its box.
    pub fn links(&self) -> &[LinkId] {
        &self.links
    }
}

impl std::fmt::Debug for Cycle {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple("Cycle").field(&self.links).finish()
    }
}

impl Structure {
    /// Decides whether no Danos–Regnier switching has a cycle, box by box. Because of
    /// weakening, connectedness is not asked. A cut against an axiom is removed by the axiom rule,
    /// so that the net has only m and e cuts.
    ///
    /// # Panics
    ///
    /// If the structure is a state from the middle of an m step, with a cut of `⅋` and `⊗`.
    pub fn check(self) -> Result<Net, Cycle> {
        Ok(self.check_counting_axiom_cuts()?.0)
    }

    /// [`check`](Self::check), with the number of cuts that the axiom rule removed.
    pub fn check_counting_axiom_cuts(mut self) -> Result<(Net, usize), Cycle> {
        let is_open =
            |link| self[link].kind == Kind::Cut && self[self.cut(link).giver].kind == Kind::Par;
        assert!(!self.link_ids().any(is_open), "the structure is in the middle of a step");
        let flow = self.flow(|wire| wire);
        if let Some(start) = on_a_cycle(&flow) {
            let (links, wires) = shortest_cycle(&flow, start).into_iter().unzip();
            return Err(Cycle { structure: Box::new(self), links, wires });
        }
        let removed = self.remove_axiom_cuts();
        Ok((Net(self), removed))
    }

    /// The directed graph above, where an inner box is one vertex: its `bang`.
    fn flow<E>(&self, weight: impl Fn(Wire) -> E) -> DiGraph<LinkId, E> {
        let mut flow = DiGraph::with_capacity(self.size(), self.size());
        let vertex: SecondaryMap<LinkId, NodeIndex> =
            self.link_ids().map(|link| (link, flow.add_node(link))).collect();
        self.visit_levels(|level, nest| {
            for wire in self.content(level).flat_map(|link| self.conclusions(link)) {
                let Some(consumer) = self.consumer(wire) else { continue };
                if [wire.link, consumer].iter().any(|&link| self[link].kind == Kind::Par) {
                    continue;
                }
                let outermost = nest.inside(self[consumer].level);
                let source = outermost.map_or(wire.link, |inner| self.bang_of(inner));
                match wire.polarity {
                    Polarity::Out => flow.add_edge(vertex[source], vertex[consumer], weight(wire)),
                    Polarity::In => flow.add_edge(vertex[consumer], vertex[source], weight(wire)),
                };
            }
        });
        flow
    }

    /// Visits each level, outer ones first, with the boxes around it.
    pub(crate) fn visit_levels(&self, mut visit: impl FnMut(Level, &Nest)) {
        let mut nest = Nest::default();
        visit(None, &nest);
        let mut waiting: Vec<(BoxId, usize)> =
            self.boxes_in(None).map(|inner| (inner, 0)).collect();
        while let Some((inner, outside)) = waiting.pop() {
            nest.boxes.truncate(outside);
            nest.boxes.push(inner);
            nest.depths.insert(inner, nest.boxes.len() as u32);
            visit(Some(inner), &nest);
            waiting.extend(self.boxes_in(Some(inner)).map(|next| (next, outside + 1)));
        }
    }
}

/// The boxes around a level, outermost first.
#[derive(Default)]
pub(crate) struct Nest {
    boxes: Vec<BoxId>,
    depths: SecondaryMap<BoxId, u32>,
}

impl Nest {
    pub fn depth(&self) -> usize {
        self.boxes.len()
    }

    /// Whether `level` is the visited level or one around it.
    pub fn includes(&self, level: Level) -> bool {
        level.is_none_or(|outer| {
            self.depths
                .get(outer)
                .is_some_and(|&depth| self.boxes.get(depth as usize - 1) == Some(&outer))
        })
    }

    /// The box of the nest that stands directly at `level`, which the nest includes.
    fn inside(&self, level: Level) -> Option<BoxId> {
        self.boxes.get(level.map_or(0, |outer| self.depths[outer] as usize)).copied()
    }
}

impl Net {
    /// The `?` of each explicit substitution, level by level, each after those that it needs.
    pub(crate) fn substitutions(&self) -> FxHashMap<Level, Vec<LinkId>> {
        let is_substitution = |&link: &LinkId| {
            self[link].kind == Kind::WhyNot
                && self
                    .consumer(link.input())
                    .is_some_and(|consumer| self[consumer].kind != Kind::Par)
        };
        let mut by_level: FxHashMap<Level, Vec<LinkId>> = FxHashMap::default();
        if self.link_ids().any(|link| is_substitution(&link)) {
            let flow = self.flow(drop);
            let order = toposort(&flow, None).expect("a net has no cycle");
            for whynot in order.into_iter().map(|vertex| flow[vertex]).filter(is_substitution) {
                by_level.entry(self[whynot].level).or_default().push(whynot);
            }
        }
        by_level
    }
}

/// No edge is a loop, since a wire that leaves a box ends outside it.
fn on_a_cycle(flow: &DiGraph<LinkId, Wire>) -> Option<NodeIndex> {
    toposort(flow, None).err()?;
    kosaraju_scc(flow).into_iter().filter(|component| component.len() > 1).flatten().min()
}

/// Each link of the cycle, with the wire that leads on from it.
fn shortest_cycle(flow: &DiGraph<LinkId, Wire>, start: NodeIndex) -> Vec<(LinkId, Wire)> {
    let mut reached_by = FxHashMap::default();
    let mut queue = VecDeque::from([start]);
    while !reached_by.contains_key(&start) {
        for edge in flow.edges(queue.pop_front().expect("the start is on a cycle")) {
            reached_by.entry(edge.target()).or_insert_with(|| {
                queue.push_back(edge.target());
                edge
            });
        }
    }
    let backwards = std::iter::successors(Some(reached_by[&start]), |edge| {
        (edge.source() != start).then(|| reached_by[&edge.source()])
    });
    let mut cycle: Vec<_> = backwards.map(|edge| (flow[edge.source()], *edge.weight())).collect();
    cycle.reverse();
    cycle
}
