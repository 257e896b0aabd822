//! The graph of links, wires and boxes.

mod bodies;
mod boxes;
mod levels;
mod links;
mod shapes;
mod wiring;

use std::iter::successors;
use std::ops::Index;

use slotmap::{Key, SlotMap, new_key_type};

use links::{Link, Links, Slot};
pub use shapes::{Abstraction, Application, Cut};

use super::Translation;
use crate::term::Name;

new_key_type! {
    /// A link of a [`Structure`]. A link that is removed never shares its id with a new one.
    pub struct LinkId;
    /// A box. Its `bang` lies just outside it.
    pub(crate) struct BoxId;
}

/// The innermost box around a link; `None` at depth 0.
pub(crate) type Level = Option<BoxId>;

/// A kind of link. The formulas are those by value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// The axiom, with conclusions `o⊥` and `o`.
    Ax,
    /// The cut, with premises `o` and `o⊥`.
    Cut,
    /// `⊗`, from an argument `o` and a continuation `o⊥`.
    Tensor,
    /// Dereliction, from `o ⊗ o⊥` to `o⊥`.
    Der,
    /// `⅋`, from a variable `o⊥` and a body `o`.
    Par,
    /// `!`, from `o⊥ ⅋ o` to `o`. It closes a box.
    Bang,
    /// `?`, from the occurrences of a variable: any number of `o⊥`, in no order.
    WhyNot,
}

/// The two sides of a cut. A link has at most one conclusion of each polarity.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Polarity {
    /// `o⊥` and `o ⊗ o⊥`: the wire waits for a value.
    In,
    /// `o` and `o⊥ ⅋ o`: the wire gives one.
    Out,
}

use Polarity::{In, Out};

impl Kind {
    pub(crate) const ALL: [Kind; 7] =
        [Kind::Ax, Kind::Cut, Kind::Tensor, Kind::Der, Kind::Par, Kind::Bang, Kind::WhyNot];

    /// Its name in a stored net, such as `whynot`.
    pub fn key(self) -> &'static str {
        match self {
            Kind::Ax => "ax",
            Kind::Cut => "cut",
            Kind::Tensor => "tensor",
            Kind::Der => "der",
            Kind::Par => "par",
            Kind::Bang => "bang",
            Kind::WhyNot => "whynot",
        }
    }

    /// The ordered premises. Those of a `?` have no order, and are not listed.
    pub(crate) fn premises(self) -> &'static [Polarity] {
        match self {
            Kind::Ax | Kind::WhyNot => &[],
            Kind::Cut | Kind::Tensor => &[Out, In],
            Kind::Der => &[In],
            Kind::Par => &[In, Out],
            Kind::Bang => &[Out],
        }
    }

    pub(crate) fn conclusions(self) -> &'static [Polarity] {
        match self {
            Kind::Ax => &[In, Out],
            Kind::Cut => &[],
            Kind::Tensor | Kind::Der | Kind::WhyNot => &[In],
            Kind::Par | Kind::Bang => &[Out],
        }
    }
}

/// A wire, known by the link that it is a conclusion of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Wire {
    /// The link.
    pub link: LinkId,
    /// Which of its conclusions.
    pub polarity: Polarity,
}

impl LinkId {
    /// A small number that no other link of its structure has. Pictures name links by it.
    pub fn number(self) -> u32 {
        self.data().as_ffi() as u32
    }

    /// A number that no other link has had, or will have, in the same run. SVG has it in `data-key`.
    pub fn identity(self) -> u64 {
        self.data().as_ffi()
    }

    /// Its conclusion `o`, or `o⊥ ⅋ o`.
    pub(crate) fn output(self) -> Wire {
        Wire { link: self, polarity: Out }
    }

    /// Its conclusion `o⊥`, or `o ⊗ o⊥`.
    pub(crate) fn input(self) -> Wire {
        Wire { link: self, polarity: In }
    }
}

/// A variable's name, as an index into [`Structure::names`]; 0 is none.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Hint(u32);

#[derive(Clone)]
struct Box {
    bang: LinkId,
    first: Option<Slot>,
}

/// Links, wires and boxes that are well formed, but may hold a cycle or be in mid-step.
///
/// A structure can be drawn. To reduce it, [`check`](Structure::check) that it is a net.
#[derive(Clone)]
pub struct Structure {
    pub(crate) translation: Translation,
    links: Links,
    boxes: SlotMap<BoxId, Box>,
    /// The head of the list of links at depth 0.
    top: Option<Slot>,
    /// The link whose `o` conclusion is the output.
    output: Option<LinkId>,
    /// The `?` of each free variable.
    pub(crate) free: Vec<(Name, LinkId)>,
    names: Vec<Name>,
    /// Each link of the box last copied, its `bang` first, with its copy.
    copied: Vec<(LinkId, LinkId)>,
}

#[doc(hidden)]
impl Index<LinkId> for Structure {
    type Output = Link;

    #[inline(always)]
    fn index(&self, link: LinkId) -> &Link {
        self.links.get(link).expect("the link is in the structure")
    }
}

impl Structure {
    /// The number of links.
    pub fn size(&self) -> usize {
        self.links.len()
    }

    /// The kind of one of its links. [`Walk::link`](crate::Walk::link) takes a stale id too.
    pub fn kind(&self, link: LinkId) -> Kind {
        self[link].kind
    }

    pub(crate) fn link_ids(&self) -> impl Iterator<Item = LinkId> {
        self.links.ids()
    }

    pub(crate) fn contains(&self, link: LinkId) -> bool {
        self.links.get(link).is_some()
    }

    pub(crate) fn output(&self) -> Wire {
        self.output.expect("a structure has an output").output()
    }

    #[inline]
    fn premise(&self, link: LinkId, index: usize) -> Wire {
        let link = &self[link];
        let source = link.premises[index].expect("every premise is plugged");
        Wire { link: self.links.id(source), polarity: link.kind.premises()[index] }
    }

    /// The premises of any link, those of a `?` included.
    pub(crate) fn premises(&self, link: LinkId) -> impl Iterator<Item = Wire> {
        let kind = self[link].kind;
        let unordered = (kind == Kind::WhyNot).then(|| self.occurrences(link).map(LinkId::input));
        let ordered = (0..kind.premises().len()).map(move |index| self.premise(link, index));
        ordered.chain(unordered.into_iter().flatten())
    }

    pub(crate) fn conclusions(&self, link: LinkId) -> impl Iterator<Item = Wire> + use<> {
        self[link].kind.conclusions().iter().map(move |&polarity| Wire { link, polarity })
    }

    /// The link that has `wire` as a premise; `None` for a conclusion of the net.
    #[inline]
    pub(crate) fn consumer(&self, wire: Wire) -> Option<LinkId> {
        self[wire.link].consumer(wire.polarity).map(|slot| self.links.id(slot))
    }

    /// The `?` that has the `o⊥` of `link` as a premise, if one does.
    #[inline]
    pub(crate) fn variable_of(&self, link: LinkId) -> Option<LinkId> {
        self.whynot_below(link.slot()).map(|slot| self.links.id(slot))
    }

    /// While a box is erased, the consumer may have gone already.
    #[inline(always)]
    fn whynot_below(&self, slot: Slot) -> Option<Slot> {
        let is_whynot = |link: &Link| link.kind == Kind::WhyNot && link.is_there();
        self.links[slot].consumer_of_input.filter(|&consumer| is_whynot(&self.links[consumer]))
    }

    /// The `ax` and `der` links whose `o⊥` are the premises of a `?`.
    pub(crate) fn occurrences(&self, whynot: LinkId) -> impl Iterator<Item = LinkId> {
        let first = self[whynot].premises[0];
        successors(first, |&slot| self.links[slot].in_occurrences.next)
            .map(|slot| self.links.id(slot))
    }

    /// The links directly at a level, the last to arrive first.
    pub(crate) fn content(&self, level: Level) -> impl Iterator<Item = LinkId> {
        let first = level.map_or(self.top, |inner| self.boxes[inner].first);
        successors(first, |&slot| self.links[slot].in_content.next).map(|slot| self.links.id(slot))
    }

    /// The boxes directly at a level.
    pub(crate) fn boxes_in(&self, level: Level) -> impl Iterator<Item = BoxId> {
        self.content(level)
            .filter(|&link| self[link].kind == Kind::Bang)
            .map(|bang| self.box_of(bang))
    }

    /// The box that a `bang` closes.
    #[inline]
    pub(crate) fn box_of(&self, bang: LinkId) -> BoxId {
        self[self.only_premise(bang).link].level.expect("a bang's premise is in its box")
    }

    pub(crate) fn bang_of(&self, inner: BoxId) -> LinkId {
        self.boxes[inner].bang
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

    pub(crate) fn name(&self, hint: Hint) -> Option<&Name> {
        self.names.get((hint.0 as usize).checked_sub(1)?)
    }

    pub(crate) fn last_copy(&self) -> &[(LinkId, LinkId)] {
        &self.copied
    }
}
