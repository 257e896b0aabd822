//! From a net back to a term with explicit substitutions.

use rustc_hash::FxHashMap;
use slotmap::SecondaryMap;

use super::graph::{BoxId, Kind, LinkId, Wire};
use super::order::Scope;
use super::structure::{Abstraction, Application};
use super::{Net, Structure, Translation};
use crate::stack::deep;
use crate::term::Shape::{Bound, Lam, Sub};
use crate::term::{Name, Term};

impl Net {
    /// A term whose net is this one. Each substitution stands as far out as it can in its box,
    /// inside those that it depends on.
    pub fn read_back(&self) -> Term {
        Reader::new(self).scope((None, 0), self.output(), 0)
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
        let mut reader = Reader::new(self);
        reader.boxes = Some(FxHashMap::default());
        for inner in boxes.into_iter().filter(is_closed) {
            // Reading a box reads all those in it.
            if !reader.boxes.as_ref().is_some_and(|read| read.contains_key(&inner)) {
                reader.boxed(inner, 0);
            }
        }
        let mut read = reader.boxes.unwrap_or_default();
        read.retain(|inner, _| is_closed(inner));
        read
    }
}

/// Reads a net of either translation. Each method is told the `depth`, the number of binders around
/// the term that it reads.
struct Reader<'n> {
    net: &'n Structure,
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

    /// The term on `wire`, inside the substitutions that belong `here`.
    fn scope(&mut self, here: Scope, wire: Wire, depth: u32) -> Term {
        let variables = self.substitutions.remove(&here).unwrap_or_default();
        let mut arguments = Vec::with_capacity(variables.len());
        for (&whynot, depth) in variables.iter().zip(depth..) {
            arguments.push((self.name(whynot), self.fed(here, whynot.conclusion(), depth)));
            self.bound_at.insert(whynot, depth);
        }
        let body = self.produced(here, wire, depth + variables.len() as u32);
        arguments.into_iter().rev().fold(body, |t, (x, u)| Sub(x, t, u).into())
    }

    /// The term that a wire `o` or `!o` carries.
    fn produced(&mut self, here @ (level, pars): Scope, wire: Wire, depth: u32) -> Term {
        match self.net[wire.link].kind {
            Kind::Ax => self.fed(here, wire.other_end(), depth),
            Kind::Bang => self.boxed(self.net.box_of(wire.link), depth),
            _ => self.abstraction(wire.link, (level, pars + 1), depth),
        }
    }

    /// The term that a wire `o⊥` or `?o⊥` waits for.
    fn fed(&mut self, here: Scope, wire: Wire, depth: u32) -> Term {
        let net = self.net;
        let consumer = net.consumer(wire).expect("only free variables are such conclusions");
        deep(|| match net[consumer].kind {
            Kind::WhyNot => match self.bound_at.get(consumer) {
                Some(outside) => Bound(depth - 1 - outside).into(),
                None => self.free[&consumer].clone(),
            },
            Kind::Der => self.fed(here, consumer.conclusion(), depth),
            Kind::Cut => self.produced(here, net.cut(consumer).giver, depth),
            _ => {
                let Application { function, argument, .. } = net.application(consumer);
                Term::app(self.fed(here, function, depth), self.produced(here, argument, depth))
            }
        })
    }

    fn boxed(&mut self, inner: BoxId, depth: u32) -> Term {
        let (inside, content) = ((Some(inner), 0), self.net.only_premise(self.net.bang_of(inner)));
        let term = match self.net.translation {
            // The substitutions of the box stand inside its abstraction.
            Translation::ByValue => self.abstraction(content.link, inside, depth),
            Translation::ByName => deep(|| self.scope(inside, content, depth)),
        };
        if let Some(boxes) = &mut self.boxes {
            boxes.insert(inner, term.clone());
        }
        term
    }

    /// `inside` is the scope of its body.
    fn abstraction(&mut self, par: LinkId, inside: Scope, depth: u32) -> Term {
        let Abstraction { variable, body } = self.net.abstraction(par);
        self.bound_at.insert(variable, depth);
        let body = deep(|| self.scope(inside, body, depth + 1));
        Lam(self.name(variable), body).into()
    }

    fn name(&self, whynot: LinkId) -> Name {
        self.net.name(whynot).unwrap_or(&self.unnamed).clone()
    }
}
