//! The graph as that of a term. This file says which port and which premise is which.
//!
//! An axiom has its `o⊥` first, and a cut its value. The conclusions are the `?` of each free
//! variable, which has its name, and then the output.

use super::graph::{BoxId, Graph, Kind, Level, LinkId, Wire};
use super::translation::{Translation, Written};
use super::view::{self, Polarity};
use crate::term::Name;

/// Links, wires and boxes that are well formed, but may hold a cycle or be in mid-step.
///
/// A structure can be drawn. To reduce it, [`check`](Structure::check) that it is a net.
#[derive(Clone)]
pub struct Structure {
    pub(crate) graph: Graph,
    pub(crate) translation: Translation,
}

#[doc(hidden)]
impl std::ops::Deref for Structure {
    type Target = Graph;

    fn deref(&self) -> &Graph {
        &self.graph
    }
}

/// A `⊗`, as [`view::Application`] describes it.
pub(crate) struct Application {
    pub function: Wire,
    pub argument: Wire,
    pub continuation: Wire,
}

/// A `⅋`, as [`view::Abstraction`] describes it.
pub(crate) struct Abstraction {
    pub variable: LinkId,
    pub body: Wire,
}

/// The premises of a cut: `o` or `!o`, and its dual.
pub(crate) struct Cut {
    pub giver: Wire,
    pub taker: Wire,
}

/// A level by name that has no cut: `λx1.….λxk.h u1 … un`.
pub(crate) struct Spine {
    /// From `x1` to `xk`.
    pub pars: Vec<LinkId>,
    pub ax: LinkId,
    /// From `un` to `u1`.
    pub tensors: Vec<LinkId>,
    /// The `?` of `h`.
    pub head: LinkId,
}

/// The `o⊥` and the `o` of an axiom.
pub(crate) fn ends_of(ax: LinkId) -> (Wire, Wire) {
    (ax.conclusion(), ax.conclusion().other_end())
}

impl Graph {
    pub(crate) fn output(&self) -> Wire {
        self.ends[self.ends.len() - 1]
    }

    /// Each free variable, with its `?`.
    pub(crate) fn free(
        &self,
    ) -> impl DoubleEndedIterator<Item = (&Name, LinkId)> + ExactSizeIterator {
        let named = |wire: &Wire| (self.name(wire.link).expect("it is a variable"), wire.link);
        self.ends[..self.ends.len() - 1].iter().map(named)
    }

    /// The links labelled `P` and `Q`, for a `⊗` or a `⅋` that is labelled `P ⊸ Q`.
    pub(crate) fn arrow_sides(&self, link: LinkId) -> (LinkId, LinkId) {
        (self.premise(link, 0).link, self.premise(link, 1).link)
    }

    /// The `?` that has the `o⊥` of `link` as a premise, if one does.
    #[inline]
    pub(crate) fn variable_of(&self, link: LinkId) -> Option<LinkId> {
        self.whynot_below(link.conclusion())
    }

    #[inline]
    pub(crate) fn application(&self, tensor: LinkId) -> Application {
        let der = self.consumer(tensor.conclusion());
        let der = der.filter(|&link| self[link].kind == Kind::Der);
        Application {
            function: der.unwrap_or(tensor).conclusion(),
            argument: self.premise(tensor, 0),
            continuation: self.premise(tensor, 1),
        }
    }

    #[inline]
    pub(crate) fn abstraction(&self, par: LinkId) -> Abstraction {
        Abstraction { variable: self.premise(par, 0).link, body: self.premise(par, BODY) }
    }

    #[inline]
    pub(crate) fn cut(&self, cut: LinkId) -> Cut {
        Cut { giver: self.premise(cut, 0), taker: self.premise(cut, 1) }
    }
}

impl Structure {
    /// The number of links.
    pub fn size(&self) -> usize {
        self.graph.size()
    }

    /// The kind of one of its links. [`Walk::link`](super::Walk::link) takes a stale id too.
    pub fn kind(&self, link: LinkId) -> view::Kind {
        view::Kind::of(self[link].kind)
    }

    /// For a graph that is well formed in this translation, and has no other conclusions yet.
    pub(crate) fn of(
        mut graph: Graph,
        translation: Translation,
        free: impl IntoIterator<Item = LinkId>,
        output: Wire,
    ) -> Structure {
        graph.ends = free.into_iter().map(LinkId::conclusion).chain([output]).collect();
        Structure { graph, translation }
    }

    pub(crate) fn formula(&self, wire: Wire) -> Written {
        self.translation.formula(self[wire.link].kind, self.polarity(wire))
    }

    pub(crate) fn polarity(&self, wire: Wire) -> Polarity {
        polarity(self[wire.link].kind, wire.port)
    }

    /// The `⅋` of a box by value.
    pub(crate) fn par_of(&self, inner: BoxId) -> LinkId {
        self.only_premise(self.bang_of(inner)).link
    }

    /// The abstraction that a box by value is.
    pub(crate) fn abstraction_in(&self, inner: BoxId) -> Abstraction {
        self.abstraction(self.par_of(inner))
    }

    /// The wire `o` that carries the term of a level: the output, or a box's body.
    pub(crate) fn result_of(&self, level: Level) -> Wire {
        match (level, self.translation) {
            (None, _) => self.output(),
            (Some(inner), Translation::ByValue) => self.abstraction_in(inner).body,
            (Some(inner), Translation::ByName) => self.only_premise(self.bang_of(inner)),
        }
    }

    pub(crate) fn spine(&self, level: Level) -> Spine {
        let (mut link, mut pars, mut tensors) =
            (self.result_of(level).link, Vec::new(), Vec::new());
        while self[link].kind == Kind::Par {
            pars.push(link);
            link = self.abstraction(link).body.link;
        }
        let ax = link;
        loop {
            link = self.consumer(link.conclusion()).expect("no conclusion is o⊥");
            match self.variable_of(link) {
                Some(head) => return Spine { pars, ax, tensors, head },
                None => tensors.push(link),
            }
        }
    }
}

/// The places of the body of a `⅋`, and of the continuation of a `⊗`.
pub(crate) const BODY: usize = 1;
pub(crate) const CONTINUATION: usize = 1;

pub(super) fn polarity(kind: Kind, port: u16) -> Polarity {
    match (kind, port) {
        (Kind::Ax, 0) | (Kind::Tensor | Kind::Der | Kind::WhyNot, _) => Polarity::In,
        _ => Polarity::Out,
    }
}
