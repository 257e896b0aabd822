//! One link, and the wires at its ports.

use slotmap::{Key, new_key_type};

new_key_type! {
    /// A link of a net. A link that is removed never shares its id with a new one.
    pub struct LinkId;
    /// A box. Its `bang` lies just outside it.
    pub(crate) struct BoxId;
}

/// The innermost box around a link; `None` at depth 0.
pub(crate) type Level = Option<BoxId>;

/// The name of a `?` or of a subnet, as an index into `Graph::names`; 0 is none.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Hint(pub u32);

impl LinkId {
    /// A small number that no other link of its structure has. Pictures name links by it.
    pub fn number(self) -> u32 {
        self.identity() as u32
    }

    /// A number that no other link has had, or will have, in the same run. SVG has it in `data-key`.
    pub fn identity(self) -> u64 {
        self.data().as_ffi()
    }

    /// Its first conclusion. Only an axiom and a subnet have more.
    pub(crate) fn conclusion(self) -> Wire {
        Wire { link: self, port: 0 }
    }
}

/// The links of multiplicative-exponential linear logic.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// The axiom, with conclusions `A⊥` and `A`.
    Ax,
    /// The cut, with premises of dual formulas.
    Cut,
    /// `A ⊗ B`
    Tensor,
    /// Dereliction, from `A` to `?A`.
    Der,
    /// `A ⅋ B`
    Par,
    /// `!A`. It closes a box.
    Bang,
    /// From any number of `?A` to one. They may come from inside boxes.
    WhyNot,
    /// `1`
    One,
    /// `⊥`
    Bottom,
    /// It stands for any net, and has any number of conclusions.
    Subnet,
}

impl Kind {
    pub(crate) const ALL: [Kind; 10] = {
        use Kind::*;
        [Ax, Cut, Tensor, Der, Par, Bang, WhyNot, One, Bottom, Subnet]
    };

    /// Its name in a stored net.
    pub fn key(self) -> &'static str {
        match self {
            Kind::Ax => "ax",
            Kind::Cut => "cut",
            Kind::Tensor => "tensor",
            Kind::Der => "der",
            Kind::Par => "par",
            Kind::Bang => "bang",
            Kind::WhyNot => "whynot",
            Kind::One => "one",
            Kind::Bottom => "bottom",
            Kind::Subnet => "subnet",
        }
    }

    /// The premises that have a place each. Those of a `?` are a set, and do not count.
    pub(crate) fn arity(self) -> usize {
        match self {
            Kind::Cut | Kind::Tensor | Kind::Par => 2,
            Kind::Der | Kind::Bang => 1,
            Kind::Ax | Kind::WhyNot | Kind::One | Kind::Bottom | Kind::Subnet => 0,
        }
    }

    /// `None` for a subnet, which has any number.
    #[inline(always)]
    pub(crate) fn conclusions(self) -> Option<u16> {
        match self {
            Kind::Subnet => None,
            Kind::Cut => Some(0),
            Kind::Ax => Some(2),
            _ => Some(1),
        }
    }

    /// Whether a conclusion can have a formula `?A`, and so be a premise of a `?`.
    pub(crate) fn can_occur(self) -> bool {
        matches!(self, Kind::Ax | Kind::Der | Kind::WhyNot | Kind::Subnet)
    }
}

/// A wire, known by the link that it is a conclusion of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Wire {
    /// The link.
    pub link: LinkId,
    /// Which of its conclusions, from 0.
    pub port: u16,
}

impl Wire {
    /// For one conclusion of an axiom, the other.
    pub(crate) fn other_end(self) -> Wire {
        Wire { port: 1 - self.port, ..self }
    }
}

/// `[Option<Wire>; 2]` without its padding, since a large net runs at the speed of memory.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct WirePair {
    links: [Option<LinkId>; 2],
    ports: [u16; 2],
}

/// The places of the pair that holds a wire's neighbours among the premises of a `?`.
pub(super) const PREVIOUS: usize = 0;
pub(super) const NEXT: usize = 1;

impl WirePair {
    #[inline(always)]
    pub fn get(&self, place: usize) -> Option<Wire> {
        Some(Wire { link: self.links[place]?, port: self.ports[place] })
    }

    #[inline(always)]
    pub fn set(&mut self, place: usize, wire: Option<Wire>) {
        self.links[place] = wire.map(|wire| wire.link);
        self.ports[place] = wire.map_or(0, |wire| wire.port);
    }
}

/// The content of a box and the premises of a `?` are lists that run through the links. So no link
/// owns an allocation, and each rule is local.
#[derive(Clone, Debug)]
pub struct Link {
    pub(crate) kind: Kind,
    pub(crate) level: Level,
    pub(super) hint: Hint,
    /// For a `?`, the first is the head of their list.
    pub(super) premises: WirePair,
    /// By port, the link that takes each conclusion; `None` for a conclusion of the net.
    pub(super) consumers: [Option<LinkId>; 2],
    /// The neighbours of its conclusion among the premises of a `?`. One pair serves an axiom too,
    /// as its formulas are dual, and so not both `?A`.
    pub(super) siblings: WirePair,
    /// Its neighbours in the content of its box.
    pub(super) previous: Option<LinkId>,
    pub(super) next: Option<LinkId>,
    /// Its index in `Graph::copied`, if that entry is about this link.
    pub(super) copy: u32,
}

/// One conclusion of a subnet, which has too many to keep them in its [`Link`].
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Outlet {
    pub consumer: Option<LinkId>,
    pub siblings: WirePair,
}

impl Link {
    #[inline(always)]
    pub(super) fn loose(kind: Kind, level: Level) -> Link {
        let (hint, premises, consumers, siblings, previous, next, copy) = Default::default();
        Link { kind, level, hint, premises, consumers, siblings, previous, next, copy }
    }
}

// The figures for memory rest on this. A slot has four bytes more.
const _: () = assert!(size_of::<Link>() == 92);

/// `slotmap` promises none of this, but links to the explorer name their cuts by number.
#[test]
fn numbers_start_at_one_and_the_last_that_was_freed_is_taken_first() {
    let mut links = slotmap::SlotMap::<LinkId, ()>::with_key();
    let old = [(); 3].map(|()| links.insert(()));
    links.remove(old[0]);
    links.remove(old[2]);
    let new = [(); 3].map(|()| links.insert(()));
    assert_eq!([old, new].map(|ids| ids.map(LinkId::number)), [[1, 2, 3], [3, 1, 4]]);
    assert_eq!([old[0], new[1]].map(LinkId::identity), [1 << 32 | 1, 3 << 32 | 1]);
}
