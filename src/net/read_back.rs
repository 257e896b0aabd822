//! From a net back to a term with explicit substitutions.

use rustc_hash::FxHashMap;

use super::graph::{BoxId, Kind, LinkId};
use super::reader::Reader;
use super::{Net, Structure, Translation, by_name, by_value};
use crate::term::Term;

impl Net {
    /// A term whose net is this one. Each substitution stands as far out as it can in its box,
    /// inside those that it depends on.
    pub fn read_back(&self) -> Term {
        let reader = &mut Reader::new(self, self.substitutions());
        match self.translation {
            Translation::ByValue => by_value::read(reader, None, self.output(), 0),
            Translation::ByName => by_name::read(reader, None, self.output(), 0),
        }
    }
}

impl Structure {
    /// The term of each box that has no doors but those of free variables, and no step under way in
    /// it. A structure with a cycle has no terms.
    pub(crate) fn closed_boxes(&self) -> FxHashMap<BoxId, Term> {
        if self.has_a_cycle() {
            return FxHashMap::default();
        }
        // For each box: its depth, and the least depth that something in it reaches out to.
        let (mut boxes, mut depths) = (Vec::new(), FxHashMap::default());
        self.visit_levels(|level, nest| {
            depths.insert(level, (nest.depth(), nest.depth()));
            boxes.extend(level);
        });
        let is_bound = |whynot: &LinkId| self.consumer(whynot.conclusion()).is_some();
        for &inner in boxes.iter().rev() {
            let reach_of = |link: LinkId| match self[link].kind {
                Kind::Cut if self.step_of(link).is_none() => Some(0),
                Kind::Bang => Some(depths[&Some(self.box_of(link))].1),
                _ => self
                    .variable_of(link)
                    .filter(is_bound)
                    .map(|whynot| depths[&self[whynot].level].0),
            };
            let (depth, _) = depths[&Some(inner)];
            let reach = self.content(Some(inner)).filter_map(reach_of).fold(depth, usize::min);
            depths.insert(Some(inner), (depth, reach));
        }
        let is_closed =
            |inner: &BoxId| matches!(depths[&Some(*inner)], (depth, reach) if reach == depth);
        let mut reader = Reader::new(self, self.substitutions());
        reader.boxes = Some(FxHashMap::default());
        for inner in boxes.into_iter().filter(is_closed) {
            // Reading a box reads all those in it.
            if !reader.boxes.as_ref().is_some_and(|read| read.contains_key(&inner)) {
                let bang = self.bang_of(inner);
                match self.translation {
                    Translation::ByValue => by_value::produced(&mut reader, bang.conclusion(), 0),
                    Translation::ByName => by_name::boxed(&mut reader, bang, 0),
                };
            }
        }
        let mut read = reader.boxes.unwrap_or_default();
        read.retain(|inner, _| is_closed(inner));
        read
    }
}
