//! Where the links are kept.
//!
//! This is a slot map whose entries name each other by slot alone, without the generation that a
//! [`LinkId`] also has. That saves a third of a link, and a large net runs at the speed of memory.

use std::num::NonZeroU32;
use std::ops::{Index, IndexMut};

use slotmap::KeyData;

use super::{Hint, Kind, Level, LinkId, Polarity};

/// The place of a link, which passes to another link once it is removed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Slot(NonZeroU32);

impl LinkId {
    #[inline(always)]
    pub(super) fn slot(self) -> Slot {
        Slot(NonZeroU32::new(self.number()).expect("no link is in slot 0"))
    }
}

/// A link's neighbours in a doubly linked list.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Chain {
    pub previous: Option<Slot>,
    pub next: Option<Slot>,
}

#[derive(Clone, Debug)]
pub struct Link {
    pub(crate) kind: Kind,
    pub(crate) level: Level,
    pub(crate) hint: Hint,
    /// Odd while the link is there. It goes up when one comes, and when it goes.
    generation: u32,
    /// The links that its premises come from; for a `?`, the head of their list.
    pub(super) premises: [Option<Slot>; 2],
    /// The links that take its conclusions; `None` for a conclusion of the net.
    pub(super) consumer_of_input: Option<Slot>,
    pub(super) consumer_of_output: Option<Slot>,
    /// Its neighbours in its box's content. In a vacant slot, `next` is the next vacant one.
    pub(super) in_content: Chain,
    /// Its neighbours among the premises of a `?`.
    pub(super) in_occurrences: Chain,
    /// Its index in `Structure::copied`, if that entry is about this link.
    pub(super) copy: u32,
}

impl Link {
    #[inline(always)]
    fn loose(kind: Kind, level: Level, generation: u32) -> Link {
        Link {
            kind,
            level,
            hint: Hint::default(),
            generation,
            premises: [None; 2],
            consumer_of_input: None,
            consumer_of_output: None,
            in_content: Chain::default(),
            in_occurrences: Chain::default(),
            copy: 0,
        }
    }

    #[inline(always)]
    pub(super) fn is_there(&self) -> bool {
        self.generation % 2 == 1
    }

    #[inline(always)]
    pub(super) fn consumer(&self, polarity: Polarity) -> Option<Slot> {
        match polarity {
            Polarity::In => self.consumer_of_input,
            Polarity::Out => self.consumer_of_output,
        }
    }

    #[inline(always)]
    pub(super) fn consumer_mut(&mut self, polarity: Polarity) -> &mut Option<Slot> {
        match polarity {
            Polarity::In => &mut self.consumer_of_input,
            Polarity::Out => &mut self.consumer_of_output,
        }
    }
}

/// The slot that was vacated last is filled first. Links to the explorer depend on that order.
#[derive(Clone)]
pub(super) struct Links {
    slots: Vec<Link>,
    vacant: Option<Slot>,
    len: usize,
}

impl Default for Links {
    fn default() -> Links {
        Links { slots: vec![Link::loose(Kind::Cut, None, 0)], vacant: None, len: 0 }
    }
}

impl Links {
    pub fn len(&self) -> usize {
        self.len
    }

    /// A new link, with no neighbour.
    #[inline(always)]
    pub fn insert(&mut self, kind: Kind, level: Level) -> LinkId {
        self.len += 1;
        let Some(slot) = self.vacant else {
            let number = u32::try_from(self.slots.len()).expect("a net has under 2³² links");
            self.slots.push(Link::loose(kind, level, 1));
            return id(number, 1);
        };
        self.vacant = self[slot].in_content.next;
        self[slot] = Link::loose(kind, level, self[slot].generation.wrapping_add(1));
        self.id(slot)
    }

    #[inline(always)]
    pub fn remove(&mut self, slot: Slot) {
        let next = self.vacant.replace(slot);
        let link = &mut self[slot];
        debug_assert!(link.is_there());
        (link.generation, link.in_content.next) = (link.generation.wrapping_add(1), next);
        self.len -= 1;
    }

    #[inline(always)]
    pub fn id(&self, slot: Slot) -> LinkId {
        id(slot.0.get(), self[slot].generation)
    }

    #[inline(always)]
    pub fn get(&self, link: LinkId) -> Option<&Link> {
        let generation = (link.identity() >> 32) as u32;
        self.slots.get(link.number() as usize).filter(|found| found.generation == generation)
    }

    pub fn ids(&self) -> impl Iterator<Item = LinkId> {
        let there = self.slots.iter().zip(0..).filter(|(link, _)| link.is_there());
        there.map(|(link, number)| id(number, link.generation))
    }
}

#[inline(always)]
fn id(number: u32, generation: u32) -> LinkId {
    KeyData::from_ffi(u64::from(generation) << 32 | u64::from(number)).into()
}

impl Index<Slot> for Links {
    type Output = Link;

    #[inline(always)]
    fn index(&self, Slot(number): Slot) -> &Link {
        &self.slots[number.get() as usize]
    }
}

impl IndexMut<Slot> for Links {
    #[inline(always)]
    fn index_mut(&mut self, Slot(number): Slot) -> &mut Link {
        &mut self.slots[number.get() as usize]
    }
}

// The figures for memory rest on this.
const _: () = assert!(size_of::<Link>() == 56);
