//! What both translations read a net back with.

use rustc_hash::FxHashMap;
use slotmap::SecondaryMap;

use super::Structure;
use super::graph::{BoxId, Level, LinkId};
use crate::stack::deep;
use crate::term::Shape::{Bound, Lam, Sub};
use crate::term::{Name, Term};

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
    pub boxes: Option<FxHashMap<BoxId, Term>>,
}

impl<'n> Reader<'n> {
    pub fn new(net: &'n Structure, substitutions: FxHashMap<Scope, Vec<LinkId>>) -> Reader<'n> {
        let free = net.free().map(|(name, whynot)| (whynot, Term::var(name.clone())));
        Reader {
            net,
            substitutions,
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
