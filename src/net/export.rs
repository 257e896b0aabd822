//! A structure as a `petgraph` graph.

use petgraph::graph::{DiGraph, NodeIndex};
use slotmap::SecondaryMap;

use super::translation::{O, O_DUAL, PAR, TENSOR, Written};
use super::{Kind, LinkId, Structure};
use crate::term::{Name, Notation};

/// The formula on a wire of a net by value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Formula {
    /// `o`, which is `!(o⊥ ⅋ o)`.
    O,
    /// `o⊥`, which is `?(o ⊗ o⊥)`.
    ODual,
    /// `o⊥ ⅋ o`.
    Par,
    /// `o ⊗ o⊥`.
    Tensor,
}

impl Formula {
    fn written(self) -> Written {
        match self {
            Formula::O => O,
            Formula::ODual => O_DUAL,
            Formula::Par => PAR,
            Formula::Tensor => TENSOR,
        }
    }

    fn of(written: Written) -> Formula {
        let mut all = [Formula::O, Formula::ODual, Formula::Par, Formula::Tensor].into_iter();
        all.find(|formula| formula.written() == written).expect("a public structure is by value")
    }
}

impl std::fmt::Display for Formula {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(self.written().phrase(Notation::Unicode))
    }
}

/// A link, as a node of [`Structure::to_petgraph`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LinkNode {
    /// The link.
    pub id: LinkId,
    /// Its kind.
    pub kind: Kind,
    /// The `bang` of the innermost box around it.
    pub bang: Option<NodeIndex>,
    /// For a `?`, the name of its variable. That of a bound variable is only a hint.
    pub name: Option<Name>,
    /// Whether it concludes the net: the `?` of a free variable, or the link of the output.
    pub concludes: bool,
}

/// A wire, as an edge of [`Structure::to_petgraph`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct WireEdge {
    /// Its formula.
    pub formula: Formula,
    /// Which premise it is, from 0; `None` at a `?`, whose premises have no order.
    pub premise: Option<usize>,
}

impl Structure {
    /// The links as nodes, with an edge for each wire from its link down to its consumer.
    pub fn to_petgraph(&self) -> DiGraph<LinkNode, WireEdge> {
        let node: SecondaryMap<LinkId, NodeIndex> =
            self.link_ids().zip((0..).map(NodeIndex::new)).collect();
        let mut graph = DiGraph::new();
        for id in self.link_ids() {
            graph.add_node(LinkNode {
                id,
                kind: self.kind(id),
                bang: self[id].level.map(|inner| node[self.bang_of(inner)]),
                name: self.name(id).cloned(),
                concludes: self.conclusions(id).any(|wire| self.consumer(wire).is_none()),
            });
        }
        for id in self.link_ids() {
            for (index, wire) in self.premises(id).enumerate() {
                let premise = (self.kind(id) != Kind::WhyNot).then_some(index);
                let edge = WireEdge { formula: Formula::of(self.formula(wire)), premise };
                graph.add_edge(node[wire.link], node[id], edge);
            }
        }
        graph
    }
}
