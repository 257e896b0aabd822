//! Links that are yet to be checked, as a builder or a reader makes them.

use std::iter::{Peekable, from_fn};

use super::listing::Listing;
use super::record::{Id, Record};
use crate::net::graph::Kind;
use crate::term::Name;

/// The number of a link or of a wire of a [`Draft`]. Each counts up from 0.
pub(crate) type Number = u32;

/// It has no list of its own for each link, since a text can have millions.
#[derive(Default)]
pub(crate) struct Draft {
    links: Vec<Drafted>,
    /// Each link with one of its premises. Those of one link are in order.
    premises: Vec<(Number, Number)>,
    /// For each wire, its link and its port.
    wires: Vec<(Number, u32)>,
}

pub(crate) struct Drafted {
    kind: Kind,
    /// The `bang` of the innermost box around it.
    pub bang: Option<Number>,
    name: Option<Name>,
}

impl Draft {
    pub fn size(&self) -> usize {
        self.links.len()
    }

    pub fn link(&self, link: Number) -> &Drafted {
        &self.links[link as usize]
    }

    /// A link in the box of `bang`, with no conclusion yet.
    pub fn add(
        &mut self,
        kind: Kind,
        bang: Option<Number>,
        premises: &[Number],
        name: Option<&Name>,
    ) -> Number {
        let link = self.links.len() as Number;
        self.links.push(Drafted { kind, bang, name: name.cloned() });
        self.premises.extend(premises.iter().map(|&wire| (link, wire)));
        link
    }

    /// Gives a link one more premise.
    pub fn plug(&mut self, link: Number, wire: Number) {
        self.premises.push((link, wire));
    }

    /// A new wire from a port of a link.
    pub fn conclude(&mut self, link: Number, port: u32) -> Number {
        self.wires.push((link, port));
        self.wires.len() as Number - 1
    }

    /// Adds a link with one conclusion, and returns that.
    pub fn join(&mut self, kind: Kind, bang: Option<Number>, premises: &[Number]) -> Number {
        let link = self.add(kind, bang, premises, None);
        self.conclude(link, 0)
    }

    pub fn axiom(&mut self, bang: Option<Number>) -> [Number; 2] {
        let link = self.add(Kind::Ax, bang, &[], None);
        [0, 1].map(|port| self.conclude(link, port))
    }

    pub fn subnet(&mut self, name: &Name, bang: Option<Number>, count: usize) -> Vec<Number> {
        let link = self.add(Kind::Subnet, bang, &[], Some(name));
        (0..count).map(|port| self.conclude(link, port as u32)).collect()
    }

    pub fn into_listing(mut self) -> Listing {
        self.premises.sort_by_key(|&(link, _)| link);
        let mut conclusions: Vec<_> = self.wires.into_iter().zip(0..).collect();
        conclusions.sort_unstable();
        let mut conclusions =
            conclusions.into_iter().map(|((link, _), wire)| (link, wire)).peekable();
        let (mut premises, mut listing) =
            (self.premises.into_iter().peekable(), Listing::default());
        for (Drafted { kind, bang, name }, link) in self.links.into_iter().zip(0..) {
            listing.push(&Record {
                id: link.into(),
                kind,
                bang: bang.map(Id::from),
                premises: wires_of(link, &mut premises),
                conclusions: wires_of(link, &mut conclusions),
                name: name.map(|name| name.as_str().into()),
            });
        }
        listing
    }
}

/// Takes the wires of a link from the front of a list that is sorted by link.
fn wires_of(link: Number, list: &mut Peekable<impl Iterator<Item = (Number, Number)>>) -> Vec<Id> {
    from_fn(|| list.next_if(|&(of, _)| of == link)).map(|(_, wire)| wire.into()).collect()
}
