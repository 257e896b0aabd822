//! The Danos–Regnier criterion in linear time, and the order of dependence that it yields.
//!
//! Each translation directs the wires so that some switching has a cycle exactly when there is a
//! directed one, and each directed cycle is that of a switching.

use std::collections::VecDeque;

use petgraph::algo::{kosaraju_scc, toposort};
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::EdgeRef;
use rustc_hash::FxHashMap;
use slotmap::SecondaryMap;

use super::graph::{Kind, Level, LinkId, Wire};
use super::rules::{CutRule, Pace, Step};
use super::translation::Direction;
use super::{Discipline, Net, Structure, Translation, by_name, by_value};
use crate::budget::Budget;

/// A place for substitutions: a level, inside so many of the abstractions that are directly at it.
pub(super) type Scope = (Level, u32);

/// A structure that is not a net, with a switching cycle that shows it.
#[derive(thiserror::Error)]
#[error("a switching of the structure has a cycle through {} link{}", .links.len(), if .links.len() == 1 { "" } else { "s" })]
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
        let is_open = |link| {
            self[link].kind == Kind::Cut
                && self.step_of(link).is_none()
                && self.rule_at(link).rule != CutRule::Axiom
        };
        assert!(!self.link_ids().any(is_open), "the structure is in the middle of a step");
        let flow = self.flow(|wire| wire);
        if let Some(start) = on_a_cycle(&flow) {
            let (links, wires) = shortest_cycle(&flow, start).into_iter().unzip();
            return Err(Cycle { structure: Box::new(self), links, wires });
        }
        let removed = self.remove_axiom_cuts();
        Ok((Net(self), removed))
    }

    /// The step that a cut starts; `None` for a cut in the middle of one.
    pub(crate) fn step_of(&self, cut: LinkId) -> Option<Step> {
        Discipline::from(self.translation).step_of(self, cut)
    }

    /// Applies the axiom rule to each cut against an axiom that is no e cut, and counts them.
    fn remove_axiom_cuts(&mut self) -> usize {
        let is_unsettled =
            |graph: &Structure, cut| graph[cut].kind == Kind::Cut && graph.step_of(cut).is_none();
        let cuts: Vec<LinkId> = self.link_ids().filter(|&cut| is_unsettled(self, cut)).collect();
        let (mut removed, budget) = (0, Budget::unlimited());
        for cut in cuts {
            // Removing one can make an m or an e cut of the next.
            if is_unsettled(self, cut) {
                self.graph.rewrite(self.rule_at(cut), Pace::AllBorders, &mut Vec::new(), &budget);
                removed += 1;
            }
        }
        removed
    }

    pub(super) fn has_a_cycle(&self) -> bool {
        toposort(&self.flow(drop), None).is_err()
    }

    /// The directed graph, where an inner box is one vertex: its `bang`.
    fn flow<E>(&self, weight: impl Fn(Wire) -> E) -> DiGraph<LinkId, E> {
        let mut flow = DiGraph::with_capacity(self.size(), self.size());
        let vertex: SecondaryMap<LinkId, NodeIndex> =
            self.link_ids().map(|link| (link, flow.add_node(link))).collect();
        self.visit_levels(|level, nest| {
            for wire in self.content(level).flat_map(|link| self.conclusions(link)) {
                let Some(consumer) = self.consumer(wire) else { continue };
                let direction = match self.translation {
                    Translation::ByValue => by_value::direction(self, wire, consumer),
                    Translation::ByName => by_name::direction(self, wire, consumer),
                };
                let Some(direction) = direction else { continue };
                let outermost = nest.inside(self[consumer].level);
                let source = outermost.map_or(wire.link, |inner| self.bang_of(inner));
                match direction {
                    Direction::Down => {
                        flow.add_edge(vertex[source], vertex[consumer], weight(wire))
                    }
                    Direction::Up => flow.add_edge(vertex[consumer], vertex[source], weight(wire)),
                };
            }
        });
        flow
    }

    /// The `?` of each explicit substitution, by scope, each after those that it needs.
    pub(crate) fn substitutions(&self) -> FxHashMap<Scope, Vec<LinkId>> {
        let is_substitution = |&link: &LinkId| {
            self[link].kind == Kind::WhyNot
                && self
                    .consumer(link.conclusion())
                    .is_some_and(|consumer| self[consumer].kind != Kind::Par)
        };
        let mut by_scope: FxHashMap<Scope, Vec<LinkId>> = FxHashMap::default();
        if !self.link_ids().any(|link| is_substitution(&link)) {
            return by_scope;
        }
        let flow = self.flow(drop);
        // For each link, the most abstractions on a path to it. It must stand inside those.
        let mut pars = vec![0; flow.node_count()];
        for vertex in toposort(&flow, None).expect("a net has no cycle") {
            let (link, outside) = (flow[vertex], pars[vertex.index()]);
            if is_substitution(&link) {
                by_scope.entry((self[link].level, outside)).or_default().push(link);
            }
            let inside = outside + u32::from(self[link].kind == Kind::Par);
            for next in flow.neighbors(vertex) {
                pars[next.index()] = pars[next.index()].max(inside);
            }
        }
        by_scope
    }
}

fn on_a_cycle(flow: &DiGraph<LinkId, Wire>) -> Option<NodeIndex> {
    toposort(flow, None).err()?;
    let is_cyclic = |component: &Vec<NodeIndex>| {
        component.len() > 1 || flow.contains_edge(component[0], component[0])
    };
    kosaraju_scc(flow).into_iter().filter(is_cyclic).flatten().min()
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
