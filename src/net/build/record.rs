//! A structure as a list of links with numbered wires, which may yet be malformed.

use slotmap::SecondaryMap;

use crate::net::graph::{Graph, Kind, LinkId, Wire};
use crate::net::{Polarity, Structure};

/// The number of a link or of a wire. The two are numbered apart.
pub(crate) type Id = i128;

#[derive(Clone)]
pub(crate) struct Record {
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
pub(crate) struct Conclusion {
    pub wire: Id,
    pub name: Option<String>,
}

/// Why links are no structure.
#[derive(Debug)]
pub(crate) struct Fault {
    /// The link to blame, if one is.
    pub link: Option<Id>,
    /// What the link does, or else what is wrong.
    pub problem: String,
    pub hint: Option<&'static str>,
}

impl Fault {
    pub fn new(link: Option<Id>, problem: impl Into<String>) -> Fault {
        Fault { link, problem: problem.into(), hint: None }
    }
}

/// The links of a graph one by one, as they are stored, and its conclusions.
pub(crate) struct Records<'g> {
    pub links: Box<dyn Iterator<Item = Record> + 'g>,
    pub conclusions: Vec<Conclusion>,
}

impl Structure {
    /// The `o⊥` of link `n` is the wire `2n`, and its `o` the next.
    pub(crate) fn records(&self) -> Records<'_> {
        let offset = |wire| match self.polarity(wire) {
            Polarity::In => 0,
            Polarity::Out => 1,
        };
        let mut records = self.graph.numbered(|_| 2, offset);
        for (conclusion, (name, _)) in records.conclusions.iter_mut().zip(self.free()) {
            conclusion.name = Some(name.to_string());
        }
        records
    }
}

impl Graph {
    pub(crate) fn records(&self) -> Records<'_> {
        self.numbered(|link| self.conclusions(link).len() as u32, |wire| wire.port.into())
    }

    /// Each link takes `count` numbers for its wires, of which each has the one at its `offset`.
    fn numbered<'g>(
        &'g self,
        count: impl Fn(LinkId) -> u32,
        offset: impl Fn(Wire) -> u32 + 'g,
    ) -> Records<'g> {
        let firsts = self
            .link_ids()
            .scan(0, |next, link| Some(std::mem::replace(next, *next + count(link))));
        let ids: SecondaryMap<LinkId, (u32, u32)> =
            self.link_ids().zip((0..).zip(firsts)).collect();
        let number = move |ids: &SecondaryMap<LinkId, (u32, u32)>, wire: Wire| {
            let (_, first) = ids[wire.link];
            Id::from(first + offset(wire))
        };
        let conclusions = self
            .ends
            .iter()
            .map(|&wire| Conclusion { wire: number(&ids, wire), name: None })
            .collect();
        let links = self.link_ids().map(move |link| {
            let id = |link: LinkId| {
                let (id, _) = ids[link];
                Id::from(id)
            };
            Record {
                id: id(link),
                kind: self[link].kind,
                bang: self[link].level.map(|inner| id(self.bang_of(inner))),
                premises: self.premises(link).map(|wire| number(&ids, wire)).collect(),
                conclusions: self.conclusions(link).map(|wire| number(&ids, wire)).collect(),
                name: self.name(link).map(|name| name.as_str().into()),
            }
        });
        Records { links: Box::new(links), conclusions }
    }
}
