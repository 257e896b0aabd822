//! Walking the links, wires and boxes of a net.

use std::fmt;

use super::graph::{self, LinkId};
use super::view::{Abstraction, Application, Cut, Kind, Polarity, Wire};
use super::{Net, Structure};
use crate::term::{Name, Notation};

/// Only this crate can make a `Key`, so only it can reach the structure behind a [`Walk`].
pub(crate) mod sealed {
    #[derive(Debug)]
    pub struct Key(pub(crate) ());

    pub trait Sealed {
        fn structure(&self, key: Key) -> &super::Structure;
    }
}

use sealed::{Key, Sealed};

/// What has links, wires and boxes: a net, a structure, or a state inside a step.
///
/// ```
/// use cbvnet::{Budget, Kind, Net, Walk};
///
/// let net = Net::translate(&"λx.f x".parse()?, &Budget::default())?;
/// let bang = net.link(net.output().link).unwrap();
/// let application = bang.content().find_map(|link| link.application()).unwrap();
/// let function = net.consumer(application.function).unwrap();
/// assert_eq!((function.kind(), function.name().unwrap().as_str()), (Kind::WhyNot, "f"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait Walk: Sealed {
    /// The link with this id; `None` if it is gone, as after a step that removed it.
    ///
    /// A clone has the ids of its original. An id from any other net may name any link.
    fn link(&self, id: LinkId) -> Option<LinkView<'_>> {
        let structure = graph_of(self);
        structure.contains(id).then_some(LinkView { structure, id })
    }

    /// Every link, at any depth.
    fn links(&self) -> impl Iterator<Item = LinkView<'_>> {
        let structure = graph_of(self);
        structure.link_ids().map(move |id| LinkView { structure, id })
    }

    /// The links outside all boxes.
    fn outer_links(&self) -> impl Iterator<Item = LinkView<'_>> {
        let structure = graph_of(self);
        structure.content(None).map(move |id| LinkView { structure, id })
    }

    /// The `!` of every box, at any depth. A box is known by its `!`.
    fn boxes(&self) -> impl Iterator<Item = LinkView<'_>> {
        self.links().filter(|link| link.kind() == Kind::Bang)
    }

    /// The link that has `wire` as a premise; `None` for a conclusion, and for a wire that is gone.
    fn consumer(&self, wire: Wire) -> Option<LinkView<'_>> {
        self.link(wire.link)?.consumer(wire.polarity)
    }

    /// The formula on a wire, as it is written; `None` for a wire that is gone.
    fn formula(&self, wire: Wire, notation: Notation) -> Option<&'static str> {
        let LinkView { structure, id } = self.link(wire.link)?;
        Some(structure.translation.formula(structure[id].kind, wire.polarity).phrase(notation))
    }

    /// The conclusion of type `o`.
    fn output(&self) -> Wire {
        let structure = graph_of(self);
        structure.shown(structure.graph.output())
    }

    /// The other conclusions: each free variable, with its `?`.
    fn free_variables(&self) -> impl Iterator<Item = (&Name, LinkView<'_>)> {
        let structure = graph_of(self);
        structure.free().map(move |(name, id)| (name, LinkView { structure, id }))
    }
}

pub(crate) fn graph_of(walk: &(impl Sealed + ?Sized)) -> &Structure {
    walk.structure(Key(()))
}

impl Sealed for Structure {
    fn structure(&self, _: Key) -> &Structure {
        self
    }
}

impl Sealed for Net {
    fn structure(&self, _: Key) -> &Structure {
        self
    }
}

impl Structure {
    fn shown(&self, wire: graph::Wire) -> Wire {
        Wire { link: wire.link, polarity: self.polarity(wire) }
    }
}

impl Walk for Structure {}
impl Walk for Net {}

/// A link that is there, so no question about it can fail. See [`Walk`].
#[derive(Clone, Copy)]
pub struct LinkView<'g> {
    structure: &'g Structure,
    id: LinkId,
}

impl<'g> LinkView<'g> {
    /// Its id, which outlives this view.
    pub fn id(self) -> LinkId {
        self.id
    }

    /// Its kind.
    pub fn kind(self) -> Kind {
        self.structure.kind(self.id)
    }

    /// For a `?`, the name of its variable. That of a bound variable is only a hint.
    pub fn name(self) -> Option<&'g Name> {
        self.structure.name(self.id)
    }

    /// Its premises, in order. Those of a `?` have none.
    pub fn premises(self) -> impl Iterator<Item = Wire> + 'g {
        self.structure.premises(self.id).map(|wire| self.structure.shown(wire))
    }

    /// Its conclusions, in order.
    pub fn conclusions(self) -> impl Iterator<Item = Wire> + 'g {
        self.structure.conclusions(self.id).map(|wire| self.structure.shown(wire))
    }

    /// The link that takes its conclusion of this polarity, if it has one and a link takes it.
    pub fn consumer(self, polarity: Polarity) -> Option<LinkView<'g>> {
        let mut conclusions = self.structure.conclusions(self.id);
        let wire = conclusions.find(|&wire| self.structure.polarity(wire) == polarity)?;
        Some(self.at(self.structure.graph.consumer(wire)?))
    }

    /// The `!` of the innermost box around it. A `!` stands just outside its own box.
    pub fn enclosing_box(self) -> Option<LinkView<'g>> {
        Some(self.at(self.structure.enclosing_box(self.id)?))
    }

    /// The number of boxes around it.
    pub fn depth(self) -> usize {
        self.structure.depth(self.id)
    }

    /// For a `!`, the links directly in its box. Any other link has none.
    pub fn content(self) -> impl Iterator<Item = LinkView<'g>> {
        self.structure.content_of(self.id).map(move |id| self.at(id))
    }

    /// The application that it is, if it is a `⊗`.
    pub fn application(self) -> Option<Application> {
        let wires = (self.kind() == Kind::Tensor).then(|| self.structure.application(self.id))?;
        Some(Application {
            function: self.structure.shown(wires.function),
            argument: self.structure.shown(wires.argument),
            continuation: self.structure.shown(wires.continuation),
        })
    }

    /// The abstraction that it is, if it is a `⅋`.
    pub fn abstraction(self) -> Option<Abstraction> {
        let parts = (self.kind() == Kind::Par).then(|| self.structure.abstraction(self.id))?;
        Some(Abstraction { variable: parts.variable, body: self.structure.shown(parts.body) })
    }

    /// The links that it joins, if it is a cut.
    pub fn cut(self) -> Option<Cut> {
        let wires = (self.kind() == Kind::Cut).then(|| self.structure.cut(self.id))?;
        Some(Cut { giver: wires.giver.link, taker: wires.taker.link })
    }

    fn at(self, id: LinkId) -> LinkView<'g> {
        LinkView { id, ..self }
    }
}

impl fmt::Debug for LinkView<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.kind().key(), self.id.number())
    }
}

impl fmt::Debug for Structure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut links = f.debug_map();
        for link in self.links() {
            let premises: Vec<u32> = link.premises().map(|wire| wire.link.number()).collect();
            links.entry(&link, &premises);
        }
        links.finish()
    }
}
