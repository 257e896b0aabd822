//! A structure as a `petgraph` graph.

use petgraph::graph::{DiGraph, NodeIndex};
use slotmap::SecondaryMap;

use super::graph::{Kind, LinkId, Polarity, Structure, Wire};
use crate::term::{Name, Notation};

/// The formula on a wire.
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
    pub(crate) fn symbol(self, notation: Notation) -> &'static str {
        match self {
            Formula::O => "o",
            Formula::ODual => notation.pick("o⊥", "o^"),
            Formula::Par => notation.pick("o⊥ ⅋ o", "o^ | o"),
            Formula::Tensor => notation.pick("o ⊗ o⊥", "o * o^"),
        }
    }

    pub(crate) fn of(kind: Kind, polarity: Polarity) -> Formula {
        match (kind, polarity) {
            (Kind::Par, _) => Formula::Par,
            (Kind::Tensor, _) => Formula::Tensor,
            (_, Polarity::Out) => Formula::O,
            (_, Polarity::In) => Formula::ODual,
        }
    }
}

impl std::fmt::Display for Formula {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(self.symbol(Notation::Unicode))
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
                kind: self[id].kind,
                bang: self[id].level.map(|inner| node[self.bang_of(inner)]),
                name: self.name(self[id].hint).cloned(),
                concludes: self.conclusions(id).any(|wire| self.consumer(wire).is_none()),
            });
        }
        for id in self.link_ids() {
            for (index, wire) in self.premises(id).enumerate() {
                let premise = (self[id].kind != Kind::WhyNot).then_some(index);
                let edge = WireEdge { formula: self.formula(wire), premise };
                graph.add_edge(node[wire.link], node[id], edge);
            }
        }
        graph
    }

    pub(crate) fn formula(&self, wire: Wire) -> Formula {
        Formula::of(self[wire.link].kind, wire.polarity)
    }
}
