//! Records packed for a net of millions of links: ids become small numbers, and lists are joined.

use std::ops::Range;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::numbering::Numbering;
use super::record::{Id, Record};
use crate::net::graph::Kind;

/// A [`Record`], by numbers.
pub(super) struct Entry {
    pub link: u32,
    pub kind: Kind,
    pub bang: Option<u32>,
    premises: Range<u32>,
    conclusions: Range<u32>,
    name: Option<u32>,
}

#[derive(Default)]
pub(crate) struct Listing {
    pub(super) entries: Vec<Entry>,
    pub(super) links: Numbering,
    pub(super) wires: Numbering,
    /// The premises and the conclusions of all entries.
    ends: Vec<u32>,
    names: IndexSet<Box<str>, FxBuildHasher>,
}

impl Listing {
    pub fn of(records: &[Record]) -> Listing {
        let mut listing = Listing::default();
        for record in records {
            listing.push(record);
        }
        listing
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn push(&mut self, record: &Record) {
        let entry = Entry {
            link: self.links.number(record.id),
            kind: record.kind,
            bang: record.bang.map(|bang| self.links.number(bang)),
            premises: self.add_ends(&record.premises),
            conclusions: self.add_ends(&record.conclusions),
            name: record.name.clone().map(|name| self.names.insert_full(name).0 as u32),
        };
        self.entries.push(entry);
    }

    fn add_ends(&mut self, wires: &[Id]) -> Range<u32> {
        let start = self.ends.len() as u32;
        self.ends.extend(wires.iter().map(|&wire| self.wires.number(wire)));
        start..self.ends.len() as u32
    }

    pub(super) fn id(&self, entry: &Entry) -> Id {
        self.links.id(entry.link)
    }

    pub(super) fn premises(&self, entry: &Entry) -> &[u32] {
        &self.ends[entry.premises.start as usize..entry.premises.end as usize]
    }

    pub(super) fn conclusions(&self, entry: &Entry) -> &[u32] {
        &self.ends[entry.conclusions.start as usize..entry.conclusions.end as usize]
    }

    pub(super) fn name(&self, entry: &Entry) -> Option<&str> {
        entry.name.map(|name| &*self.names[name as usize])
    }
}
