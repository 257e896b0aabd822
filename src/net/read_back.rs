//! From a net back to a term with explicit substitutions: what both translations need.

use rustc_hash::FxHashMap;
use slotmap::SecondaryMap;

use super::graph::{BoxId, Kind, Level, LinkId};
use super::{Net, Structure};
use crate::stack::deep;
use crate::term::Shape::{Bound, Lam, Sub};
use crate::term::{Name, Term};

impl Net {
    /// A term whose net is this one. Each substitution stands as far out as it can in its box,
    /// inside those that it depends on.
    pub fn read_back(&self) -> Term {
        self.translation.read(&mut Reader::new(self), None, self.output())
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
        let mut reader = Reader { boxes: Some(FxHashMap::default()), ..Reader::new(self) };
        for inner in boxes.into_iter().filter(is_closed) {
            // Reading a box reads all those in it.
            if !reader.boxes.as_ref().is_some_and(|read| read.contains_key(&inner)) {
                self.translation.read_box(&mut reader, self.bang_of(inner));
            }
        }
        let mut read = reader.boxes.unwrap_or_default();
        read.retain(|inner, _| is_closed(inner));
        read
    }
}

/// A place for substitutions: a level, inside so many of the abstractions that are directly at it.
pub(super) type Scope = (Level, u32);

pub(super) struct Reader<'n> {
    pub net: &'n Structure,
    substitutions: FxHashMap<Scope, Vec<LinkId>>,
    free: FxHashMap<LinkId, Term>,
    /// For the `?` of each bound variable, the number of binders outside its own.
    bound_at: SecondaryMap<LinkId, u32>,
    unnamed: Name,
    /// The term of each box so far, if those are wanted.
    boxes: Option<FxHashMap<BoxId, Term>>,
}

impl<'n> Reader<'n> {
    fn new(net: &'n Structure) -> Reader<'n> {
        let free = net.free().map(|(name, whynot)| (whynot, Term::var(name.clone())));
        Reader {
            net,
            substitutions: net.substitutions(),
            free: free.collect(),
            bound_at: SecondaryMap::new(),
            unnamed: Name::known("x"),
            boxes: None,
        }
    }

    /// Passes on the term that has been read for a box.
    pub fn note_box(&mut self, inner: BoxId, term: Term) -> Term {
        if let Some(boxes) = &mut self.boxes {
            boxes.insert(inner, term.clone());
        }
        term
    }

    /// The substitutions of a scope around its `body`, under `depth` binders. `argument` reads
    /// what is substituted for a `?`. Both are told their own depths.
    pub fn substitutions(
        &mut self,
        scope: Scope,
        depth: u32,
        argument: impl Fn(&mut Self, LinkId, u32) -> Term,
        body: impl FnOnce(&mut Self, u32) -> Term,
    ) -> Term {
        let variables = self.substitutions.remove(&scope).unwrap_or_default();
        let mut arguments = Vec::with_capacity(variables.len());
        for (&whynot, depth) in variables.iter().zip(depth..) {
            arguments.push((self.name(whynot), argument(self, whynot, depth)));
            self.bound_at.insert(whynot, depth);
        }
        let body = body(self, depth + variables.len() as u32);
        arguments.into_iter().rev().fold(body, |t, (x, u)| Sub(x, t, u).into())
    }

    pub fn abstraction(
        &mut self,
        whynot: LinkId,
        depth: u32,
        body: impl FnOnce(&mut Self) -> Term,
    ) -> Term {
        self.bound_at.insert(whynot, depth);
        let body = deep(|| body(self));
        Lam(self.name(whynot), body).into()
    }

    pub fn variable(&self, whynot: LinkId, depth: u32) -> Term {
        match self.bound_at.get(whynot) {
            Some(outside) => Bound(depth - 1 - outside).into(),
            None => self.free[&whynot].clone(),
        }
    }

    fn name(&self, whynot: LinkId) -> Name {
        self.net.name(whynot).unwrap_or(&self.unnamed).clone()
    }
}
