//! Walking the links, wires and boxes of any net.

use std::fmt;

use super::structure::Net;
use crate::net::graph::{Graph, Kind, LinkId, Wire};
use crate::term::Name;

impl Net {
    /// The link with this id; `None` if it is gone, as after a step that removed it.
    pub fn link(&self, id: LinkId) -> Option<Link<'_>> {
        self.graph.contains(id).then_some(Link { graph: &self.graph, id })
    }

    /// Every link, at any depth.
    pub fn links(&self) -> impl Iterator<Item = Link<'_>> {
        self.graph.link_ids().map(|id| Link { graph: &self.graph, id })
    }

    /// The `!` of every box, at any depth. A box is known by its `!`.
    pub fn boxes(&self) -> impl Iterator<Item = Link<'_>> {
        self.links().filter(|link| link.kind() == Kind::Bang)
    }

    /// The wires that no link takes, in the order of its sequent.
    pub fn conclusions(&self) -> &[Wire] {
        &self.graph.ends
    }

    /// The link that has `wire` as a premise; `None` for a conclusion, and for a wire that is gone.
    pub fn consumer(&self, wire: Wire) -> Option<Link<'_>> {
        let wire = self.link(wire.link)?.conclusions().find(|&own| own == wire)?;
        self.link(self.graph.consumer(wire)?)
    }
}

/// A link of a [`Net`]. It is there, so no question about it can fail.
#[derive(Clone, Copy)]
pub struct Link<'g> {
    graph: &'g Graph,
    id: LinkId,
}

impl<'g> Link<'g> {
    /// Its id, which outlives this view.
    pub fn id(self) -> LinkId {
        self.id
    }

    /// Its kind.
    pub fn kind(self) -> Kind {
        self.graph[self.id].kind
    }

    /// The name that it was written with, as an axiom, a `?` or a subnet may be.
    pub fn name(self) -> Option<&'g Name> {
        self.graph.name(self.id)
    }

    /// Its premises, in order. Those of a `?` have none.
    pub fn premises(self) -> impl Iterator<Item = Wire> + 'g {
        self.graph.premises(self.id)
    }

    /// Its conclusions, in order.
    pub fn conclusions(self) -> impl Iterator<Item = Wire> + 'g {
        self.graph.conclusions(self.id)
    }

    /// The `!` of the innermost box around it. A `!` stands just outside its own box.
    pub fn enclosing_box(self) -> Option<Link<'g>> {
        Some(Link { id: self.graph.enclosing_box(self.id)?, ..self })
    }

    /// The number of boxes around it.
    pub fn depth(self) -> usize {
        self.graph.depth(self.id)
    }

    /// For a `!`, the links directly in its box. Any other link has none.
    pub fn content(self) -> impl Iterator<Item = Link<'g>> {
        self.graph.content_of(self.id).map(move |id| Link { id, ..self })
    }
}

impl fmt::Debug for Link<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.kind().key(), self.id.number())
    }
}
