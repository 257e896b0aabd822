//! The primitives that build and rewire the graph, each in constant time.

use super::link::{Link, NEXT, Outlet, PREVIOUS, WirePair};
use super::{Box, BoxId, Graph, Hint, Kind, Level, LinkId, Wire};
use crate::term::Name;

/// So many conclusions are searched faster than they are looked up.
const FEW_ENDS: usize = 32;

impl Graph {
    /// A new link, with no neighbour. A `bang` and a subnet have their own functions.
    #[inline(always)]
    pub(crate) fn add(&mut self, kind: Kind, level: Level) -> LinkId {
        self.add_named(kind, Hint::default(), level)
    }

    #[inline(always)]
    fn add_named(&mut self, kind: Kind, hint: Hint, level: Level) -> LinkId {
        let first = match level {
            None => &mut self.top,
            Some(inner) => &mut self.boxes[inner].first,
        };
        let link = self.links.insert(Link { hint, next: *first, ..Link::loose(kind, level) });
        if let Some(next) = first.replace(link) {
            self.links[next].previous = Some(link);
        }
        link
    }

    /// A new link over these premises, in order.
    #[inline(always)]
    pub(crate) fn join(&mut self, kind: Kind, level: Level, premises: &[Wire]) -> LinkId {
        let link = self.add(kind, level);
        for (place, &wire) in premises.iter().enumerate() {
            self.plug(wire, link, place);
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

    pub(crate) fn add_subnet(&mut self, conclusions: u16, level: Level) -> LinkId {
        let subnet = self.add(Kind::Subnet, level);
        self.outlets.insert(subnet, vec![Outlet::default(); conclusions.into()]);
        subnet
    }

    /// A new link with the kind and the name of `link`, which is not a `bang`.
    #[inline(always)]
    pub(crate) fn add_twin(&mut self, link: LinkId, level: Level) -> LinkId {
        let Link { kind, hint, .. } = self[link];
        let twin = self.add_named(kind, hint, level);
        if kind == Kind::Subnet {
            self.outlets.insert(twin, vec![Outlet::default(); self.outlets[&link].len()]);
        }
        twin
    }

    pub(crate) fn set_name(&mut self, link: LinkId, name: &Name) {
        if self.names.last() != Some(name) {
            self.names.push(name.clone());
        }
        self.links[link].hint = Hint(self.names.len() as u32);
    }

    /// Makes `wire` the premise of `consumer` at `place`. A `?` takes it as one more, at no place.
    #[inline(always)]
    pub(crate) fn plug(&mut self, wire: Wire, consumer: LinkId, place: usize) {
        match &mut self.links[consumer] {
            Link { kind: Kind::WhyNot, .. } => self.add_occurrence(wire, consumer),
            link => {
                link.premises.set(place, Some(wire));
                *self.outlet(wire).0 = Some(consumer);
            }
        }
    }

    /// Makes `wire` one more premise of a `?`.
    #[inline(always)]
    pub(crate) fn add_occurrence(&mut self, wire: Wire, whynot: LinkId) {
        let head = &mut self.links[whynot].premises;
        let next = head.get(0);
        head.set(0, Some(wire));
        let (consumer, siblings) = self.outlet(wire);
        *consumer = Some(whynot);
        siblings.set(PREVIOUS, None);
        siblings.set(NEXT, next);
        if let Some(next) = next {
            self.outlet(next).1.set(PREVIOUS, Some(wire));
        }
    }

    /// Takes `wire` from the `?` that it is a premise of, if any.
    #[inline(always)]
    pub(crate) fn unplug(&mut self, wire: Wire) {
        let Some(whynot) = self.whynot_below(wire) else { return };
        let (consumer, siblings) = self.outlet(wire);
        let (previous, next) = (siblings.get(PREVIOUS), siblings.get(NEXT));
        *consumer = None;
        match previous {
            Some(previous) => self.outlet(previous).1.set(NEXT, next),
            None => self.links[whynot].premises.set(0, next),
        }
        if let Some(next) = next {
            self.outlet(next).1.set(PREVIOUS, previous);
        }
    }

    /// Sends `new` where `old` goes. The link of `old` is for the caller to remove.
    #[inline(always)]
    pub(crate) fn replace(&mut self, old: Wire, new: Wire) {
        if let Some(consumer) = self.consumer(old) {
            return self.plug(new, consumer, self.place_of(old, consumer));
        }
        *self.outlet(new).0 = None;
        // The output of a term is the last, however many free variables it has.
        match self.ends.iter_mut().rev().take(FEW_ENDS).find(|end| **end == old) {
            Some(end) => *end = new,
            None => self.replace_among_many_ends(old, new),
        }
    }

    #[cold]
    fn replace_among_many_ends(&mut self, old: Wire, new: Wire) {
        let known = self.places_of_ends.remove(&old);
        let place = known.filter(|&place| self.ends.get(place) == Some(&old)).or_else(|| {
            self.places_of_ends = self.ends.iter().copied().zip(0..).collect();
            self.places_of_ends.remove(&old)
        });
        let place = place.expect("a wire that no link takes is a conclusion");
        self.ends[place] = new;
        self.places_of_ends.insert(new, place);
    }

    /// Puts a link at another level. A `bang` takes its box along.
    #[inline(always)]
    pub(crate) fn relocate(&mut self, link: LinkId, level: Level) {
        self.delist(link);
        self.enlist(link, level);
    }

    /// Removes a link. Its neighbours are for the caller to rewire.
    #[inline(always)]
    pub(crate) fn remove(&mut self, link: LinkId) {
        self.delist(link);
        self.discard(link);
    }

    /// Removes a link without mending the content of its box.
    #[inline(always)]
    pub(super) fn discard(&mut self, link: LinkId) {
        let kind = self[link].kind;
        if kind.can_occur() {
            self.conclusions(link).for_each(|wire| self.unplug(wire));
        }
        if kind == Kind::Subnet {
            self.outlets.remove(&link);
        }
        self.links.remove(link);
    }

    /// Where a wire keeps its consumer, and its neighbours among the premises of a `?`.
    #[inline(always)]
    fn outlet(&mut self, Wire { link, port }: Wire) -> (&mut Option<LinkId>, &mut WirePair) {
        match &mut self.links[link] {
            Link { kind: Kind::Subnet, .. } => {
                let outlets = self.outlets.get_mut(&link).expect("a subnet has its outlets");
                let Outlet { consumer, siblings } = &mut outlets[usize::from(port)];
                (consumer, siblings)
            }
            Link { consumers, siblings, .. } => (&mut consumers[usize::from(port)], siblings),
        }
    }

    #[inline(always)]
    fn first_at(&mut self, level: Level) -> &mut Option<LinkId> {
        match level {
            None => &mut self.top,
            Some(inner) => &mut self.boxes[inner].first,
        }
    }

    #[inline(always)]
    pub(super) fn enlist(&mut self, link: LinkId, level: Level) {
        let next = self.first_at(level).replace(link);
        let listed = &mut self.links[link];
        (listed.level, listed.previous, listed.next) = (level, None, next);
        if let Some(next) = next {
            self.links[next].previous = Some(link);
        }
    }

    #[inline(always)]
    fn delist(&mut self, link: LinkId) {
        let Link { previous, next, level, .. } = self[link];
        match previous {
            Some(previous) => self.links[previous].next = next,
            None => *self.first_at(level) = next,
        }
        if let Some(next) = next {
            self.links[next].previous = previous;
        }
    }
}
