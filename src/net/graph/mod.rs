//! The one graph of links, wires and boxes. It holds any proof structure, and knows no formula.

mod boxes;
mod graft;
mod levels;
mod link;
mod wiring;

use std::iter::successors;
use std::ops::Index;

use rustc_hash::FxHashMap;
use slotmap::SlotMap;

pub(crate) use link::{BoxId, Level};
use link::{Hint, Link, NEXT, Outlet};
pub use link::{Kind, LinkId, Wire};

use crate::term::Name;

#[derive(Clone, Debug)]
struct Box {
    bang: LinkId,
    first: Option<LinkId>,
}

/// A proof structure. Only the premise of a `bang` and the premises of a `?` leave a box.
#[derive(Clone, Debug, Default)]
pub struct Graph {
    links: SlotMap<LinkId, Link>,
    boxes: SlotMap<BoxId, Box>,
    /// The head of the list of links at depth 0.
    top: Option<LinkId>,
    /// The conclusions of each subnet.
    outlets: FxHashMap<LinkId, Vec<Outlet>>,
    /// The wires that no link takes, in order.
    pub(crate) ends: Vec<Wire>,
    /// Where each of those was last seen. It is only filled when there are many.
    places_of_ends: FxHashMap<Wire, usize>,
    names: Vec<Name>,
    /// Each link of the box last copied, its `bang` first, with its copy.
    copied: Vec<(LinkId, LinkId)>,
}

impl Index<LinkId> for Graph {
    type Output = Link;

    #[inline(always)]
    fn index(&self, link: LinkId) -> &Link {
        &self.links[link]
    }
}

impl Graph {
    pub(crate) fn with_capacity(links: usize) -> Graph {
        Graph { links: SlotMap::with_capacity_and_key(links), ..Graph::default() }
    }

    pub(crate) fn size(&self) -> usize {
        self.links.len()
    }

    pub(crate) fn link_ids(&self) -> impl Iterator<Item = LinkId> {
        self.links.keys()
    }

    pub(crate) fn contains(&self, link: LinkId) -> bool {
        self.links.contains_key(link)
    }

    /// The premise at a place, from 0.
    #[inline(always)]
    pub(crate) fn premise(&self, link: LinkId, place: usize) -> Wire {
        self[link].premises.get(place).expect("every premise is plugged")
    }

    /// The premise of a dereliction or of a `bang`.
    #[inline(always)]
    pub(crate) fn only_premise(&self, link: LinkId) -> Wire {
        self.premise(link, 0)
    }

    /// The premises of any link, those of a `?` included.
    pub(crate) fn premises(&self, link: LinkId) -> impl Iterator<Item = Wire> {
        let kind = self[link].kind;
        let unordered = (kind == Kind::WhyNot).then(|| self.occurrences(link));
        let ordered = (0..kind.arity()).map(move |place| self.premise(link, place));
        ordered.chain(unordered.into_iter().flatten())
    }

    /// The place of `wire` among the premises of its `consumer`, which is not a `?`.
    #[inline(always)]
    pub(crate) fn place_of(&self, wire: Wire, consumer: LinkId) -> usize {
        usize::from(self[consumer].premises.get(0) != Some(wire))
    }

    #[inline(always)]
    pub(crate) fn conclusions(&self, link: LinkId) -> impl ExactSizeIterator<Item = Wire> + use<> {
        let ports =
            self[link].kind.conclusions().unwrap_or_else(|| self.outlets[&link].len() as u16);
        (0..ports).map(move |port| Wire { link, port })
    }

    /// The link that has `wire` as a premise; `None` for a conclusion of the net.
    #[inline(always)]
    pub(crate) fn consumer(&self, Wire { link, port }: Wire) -> Option<LinkId> {
        match &self[link] {
            Link { kind: Kind::Subnet, .. } => self.outlets[&link][usize::from(port)].consumer,
            other => other.consumers[usize::from(port)],
        }
    }

    /// The `?` that has `wire` as a premise, if one does. While a box is erased, it may have gone.
    #[inline(always)]
    pub(crate) fn whynot_below(&self, wire: Wire) -> Option<LinkId> {
        let is_whynot = |link: &Link| link.kind == Kind::WhyNot;
        self.consumer(wire).filter(|&consumer| self.links.get(consumer).is_some_and(is_whynot))
    }

    /// The premises of a `?`, the last to arrive first.
    #[inline(always)]
    pub(crate) fn occurrences(&self, whynot: LinkId) -> impl Iterator<Item = Wire> {
        successors(self.first_occurrence(whynot), |&Wire { link, port }| match &self[link] {
            Link { kind: Kind::Subnet, .. } => {
                self.outlets[&link][usize::from(port)].siblings.get(NEXT)
            }
            other => other.siblings.get(NEXT),
        })
    }

    /// The first of those, without a look at its link.
    #[inline(always)]
    pub(crate) fn first_occurrence(&self, whynot: LinkId) -> Option<Wire> {
        self[whynot].premises.get(0)
    }

    /// The links directly at a level, the last to arrive first.
    pub(crate) fn content(&self, level: Level) -> impl Iterator<Item = LinkId> {
        let first = level.map_or(self.top, |inner| self.boxes[inner].first);
        successors(first, |&link| self[link].next)
    }

    /// The boxes directly at a level.
    pub(crate) fn boxes_in(&self, level: Level) -> impl Iterator<Item = BoxId> {
        self.content(level)
            .filter(|&link| self[link].kind == Kind::Bang)
            .map(|bang| self.box_of(bang))
    }

    /// The box that a `bang` closes.
    #[inline(always)]
    pub(crate) fn box_of(&self, bang: LinkId) -> BoxId {
        self[self.only_premise(bang).link].level.expect("a bang's premise is in its box")
    }

    pub(crate) fn bang_of(&self, inner: BoxId) -> LinkId {
        self.boxes[inner].bang
    }

    /// The `bang` of the innermost box around a link.
    pub(crate) fn enclosing_box(&self, link: LinkId) -> Option<LinkId> {
        Some(self.bang_of(self[link].level?))
    }

    pub(crate) fn depth(&self, link: LinkId) -> usize {
        successors(self[link].level, |&inner| self.around(inner)).count()
    }

    /// The links directly in the box of a `bang`. Any other link has none.
    pub(crate) fn content_of(&self, link: LinkId) -> impl Iterator<Item = LinkId> {
        let inner = (self[link].kind == Kind::Bang).then(|| self.box_of(link));
        inner.into_iter().flat_map(|inner| self.content(Some(inner)))
    }

    /// The level that a box stands at.
    pub(crate) fn around(&self, inner: BoxId) -> Level {
        self[self.bang_of(inner)].level
    }

    /// The boxes that `wire` leaves on the way to its consumer, innermost first.
    pub(crate) fn boxes_left(&self, wire: Wire) -> impl Iterator<Item = BoxId> {
        let end = self.consumer(wire).and_then(|consumer| self[consumer].level);
        let boxes = successors(self[wire.link].level, |&inner| self.around(inner));
        boxes.take_while(move |&inner| Some(inner) != end)
    }

    pub(crate) fn name(&self, link: LinkId) -> Option<&Name> {
        self.names.get((self[link].hint.0 as usize).checked_sub(1)?)
    }

    pub(crate) fn last_copy(&self) -> &[(LinkId, LinkId)] {
        &self.copied
    }
}
