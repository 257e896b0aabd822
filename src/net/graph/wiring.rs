//! The primitives that build and rewire the graph, each in constant time.

use super::links::{Chain, Link, Slot};
use super::{Box, BoxId, Hint, Kind, Level, LinkId, Polarity, Structure, Wire};
use crate::net::Translation;
use crate::term::Name;

/// The lists that a link can be in. They run through the links, so no link owns an allocation.
#[derive(Clone, Copy)]
pub(super) enum List {
    /// The links directly in a box.
    Content(Level),
    /// The premises of a `?`.
    Occurrences(Slot),
}

impl Link {
    #[inline(always)]
    fn chain_mut(&mut self, list: List) -> &mut Chain {
        match list {
            List::Content(_) => &mut self.in_content,
            List::Occurrences(_) => &mut self.in_occurrences,
        }
    }
}

impl Structure {
    pub(crate) fn empty(translation: Translation) -> Structure {
        let (links, boxes, free, names, copied) = Default::default();
        Structure { translation, links, boxes, top: None, output: None, free, names, copied }
    }

    #[inline]
    pub(crate) fn add(&mut self, kind: Kind, level: Level) -> LinkId {
        let link = self.links.insert(kind, level);
        self.enlist(link.slot(), List::Content(level));
        link
    }

    /// A new link over these ordered premises.
    pub(crate) fn join(&mut self, kind: Kind, level: Level, premises: &[Wire]) -> LinkId {
        let link = self.add(kind, level);
        for &wire in premises {
            self.plug(wire, link);
        }
        link
    }

    /// A new `bang`, without its premise yet, and its empty box.
    pub(crate) fn add_box(&mut self, level: Level) -> (LinkId, BoxId) {
        let bang = self.add(Kind::Bang, level);
        (bang, self.boxes.insert(Box { bang, first: None }))
    }

    /// A new `?`, with no premise yet.
    pub(crate) fn add_variable(&mut self, name: Option<&Name>, level: Level) -> LinkId {
        let whynot = self.add(Kind::WhyNot, level);
        if let Some(name) = name {
            self.set_name(whynot, name);
        }
        whynot
    }

    pub(crate) fn add_free_variable(&mut self, name: &Name) -> LinkId {
        let whynot = self.add(Kind::WhyNot, None);
        self.make_free(whynot, name);
        whynot
    }

    pub(in crate::net) fn make_free(&mut self, whynot: LinkId, name: &Name) {
        self.set_name(whynot, name);
        self.free.push((name.clone(), whynot));
    }

    fn set_name(&mut self, whynot: LinkId, name: &Name) {
        if self.names.last() != Some(name) {
            self.names.push(name.clone());
        }
        self.links[whynot.slot()].hint = Hint(self.names.len() as u32);
    }

    /// A new `?` with the level and the name of `whynot`.
    pub(in crate::net) fn add_twin(&mut self, whynot: LinkId) -> LinkId {
        let twin = self.add(Kind::WhyNot, self[whynot].level);
        self.links[twin.slot()].hint = self[whynot].hint;
        twin
    }

    /// Makes `wire` a premise of `consumer`: the one of its polarity, or one more of a `?`.
    #[inline]
    pub(crate) fn plug(&mut self, wire: Wire, consumer: LinkId) {
        self.plug_slots(wire.link.slot(), wire.polarity, consumer.slot());
    }

    #[inline(always)]
    pub(super) fn plug_slots(&mut self, source: Slot, polarity: Polarity, consumer: Slot) {
        *self.links[source].consumer_mut(polarity) = Some(consumer);
        let link = &mut self.links[consumer];
        match link.kind.premises().iter().position(|&premise| premise == polarity) {
            Some(index) => link.premises[index] = Some(source),
            None => self.enlist(source, List::Occurrences(consumer)),
        }
    }

    /// Makes an `o` wire a premise of `consumer`, or else the output.
    pub(crate) fn deliver(&mut self, wire: Wire, consumer: Option<LinkId>) {
        match consumer {
            Some(consumer) => self.plug(wire, consumer),
            None => {
                self.links[wire.link.slot()].consumer_of_output = None;
                self.output = Some(wire.link);
            }
        }
    }

    /// Takes the `o⊥` of `link` from the `?` that it is a premise of, if any.
    #[inline]
    pub(in crate::net) fn unplug(&mut self, link: LinkId) {
        self.unplug_slot(link.slot());
    }

    #[inline(always)]
    pub(super) fn unplug_slot(&mut self, slot: Slot) {
        if let Some(whynot) = self.whynot_below(slot) {
            self.delist(slot, List::Occurrences(whynot));
            self.links[slot].consumer_of_input = None;
        }
    }

    /// Puts a link at another level. A `bang` takes its box along.
    #[inline]
    pub(in crate::net) fn relocate(&mut self, link: LinkId, level: Level) {
        self.delist(link.slot(), List::Content(self[link].level));
        self.links[link.slot()].level = level;
        self.enlist(link.slot(), List::Content(level));
    }

    /// Removes a link. Its neighbours are for the caller to rewire.
    #[inline]
    pub(in crate::net) fn remove(&mut self, link: LinkId) {
        self.unplug(link);
        self.delist(link.slot(), List::Content(self[link].level));
        self.links.remove(link.slot());
    }

    #[inline(always)]
    fn head(&mut self, list: List) -> &mut Option<Slot> {
        match list {
            List::Content(None) => &mut self.top,
            List::Content(Some(inner)) => &mut self.boxes[inner].first,
            List::Occurrences(whynot) => &mut self.links[whynot].premises[0],
        }
    }

    #[inline(always)]
    pub(super) fn enlist(&mut self, link: Slot, list: List) {
        let next = self.head(list).replace(link);
        *self.links[link].chain_mut(list) = Chain { previous: None, next };
        if let Some(next) = next {
            self.links[next].chain_mut(list).previous = Some(link);
        }
    }

    #[inline(always)]
    fn delist(&mut self, link: Slot, list: List) {
        let Chain { previous, next } = *self.links[link].chain_mut(list);
        match previous {
            Some(previous) => self.links[previous].chain_mut(list).next = next,
            None => *self.head(list) = next,
        }
        if let Some(next) = next {
            self.links[next].chain_mut(list).previous = previous;
        }
    }
}
