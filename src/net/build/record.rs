//! A structure as a list of links with numbered wires, which may yet be malformed.

use slotmap::SecondaryMap;

use crate::net::graph::{Kind, LinkId, Wire};
use crate::net::{Polarity, Structure};

/// The number of a link or of a wire. The two are numbered apart.
pub(crate) type Id = i128;

#[derive(Clone)]
pub(in crate::net) struct Record {
    pub id: Id,
    pub kind: Kind,
    /// The `bang` of the innermost box around it.
    pub bang: Option<Id>,
    pub premises: Vec<Id>,
    pub conclusions: Vec<Id>,
    pub name: Option<Box<str>>,
}

/// A conclusion of the structure: a free variable, or with no name the output.
#[derive(Clone)]
pub(in crate::net) struct Conclusion {
    pub wire: Id,
    pub name: Option<String>,
}

/// Why records are no structure.
pub(in crate::net) enum Malformed {
    Link {
        id: Id,
        problem: String,
    },
    /// The conclusions are wrong, and no link is to blame.
    Conclusions(String),
}

impl Structure {
    /// The records one by one, as they are stored, and the conclusions.
    pub(in crate::net) fn records(&self) -> (impl Iterator<Item = Record>, Vec<Conclusion>) {
        let ids: SecondaryMap<LinkId, u32> = self.link_ids().zip(0..).collect();
        let number = |ids: &SecondaryMap<LinkId, u32>, wire: Wire| match self.polarity(wire) {
            Polarity::In => 2 * Id::from(ids[wire.link]),
            Polarity::Out => 2 * Id::from(ids[wire.link]) + 1,
        };
        let free = self.free().map(|(name, whynot)| (whynot.conclusion(), Some(name.to_string())));
        let conclusions = free.chain([(self.output(), None)]);
        let conclusions =
            conclusions.map(|(wire, name)| Conclusion { wire: number(&ids, wire), name }).collect();
        let records = self.link_ids().map(move |link| Record {
            id: ids[link].into(),
            kind: self[link].kind,
            bang: self[link].level.map(|inner| ids[self.bang_of(inner)].into()),
            premises: self.premises(link).map(|wire| number(&ids, wire)).collect(),
            conclusions: self.conclusions(link).map(|wire| number(&ids, wire)).collect(),
            name: self.name(link).map(|name| name.as_str().into()),
        });
        (records, conclusions)
    }
}
