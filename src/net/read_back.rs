//! From a net back to a term with explicit substitutions.

use rustc_hash::FxHashMap;
use slotmap::SecondaryMap;

use super::Net;
use super::graph::{Abstraction, Application, Kind, Level, LinkId, Wire};
use crate::stack::deep;
use crate::term::Shape::{Bound, Lam, Sub};
use crate::term::{Name, Term};

impl Net {
    /// A term whose net is this one. The substitutions of each box stand at its top, each inside
    /// those that it depends on.
    pub fn read_back(&self) -> Term {
        let free = self.free.iter().map(|(name, whynot)| (*whynot, Term::var(name.clone())));
        let mut reader = Reader {
            net: self,
            substitutions: self.substitutions(),
            free: free.collect(),
            bound_at: SecondaryMap::new(),
            unnamed: Name::known("x"),
        };
        reader.level(None, self.output(), 0)
    }
}

struct Reader<'n> {
    net: &'n Net,
    substitutions: FxHashMap<Level, Vec<LinkId>>,
    free: FxHashMap<LinkId, Term>,
    /// For the `?` of each bound variable, the number of binders outside its own.
    bound_at: SecondaryMap<LinkId, u32>,
    unnamed: Name,
}

impl Reader<'_> {
    /// The content of a level, whose result is on `wire`, under `depth` binders.
    fn level(&mut self, level: Level, wire: Wire, depth: u32) -> Term {
        let variables = self.substitutions.remove(&level).unwrap_or_default();
        let mut arguments = Vec::with_capacity(variables.len());
        for (&whynot, depth) in variables.iter().zip(depth..) {
            arguments.push((self.name(whynot), self.fed(whynot.input(), depth)));
            self.bound_at.insert(whynot, depth);
        }
        let body = self.produced(wire, depth + variables.len() as u32);
        arguments.into_iter().rev().fold(body, |t, (x, u)| Sub(x, t, u).into())
    }

    /// The term that an `o` wire carries.
    fn produced(&mut self, wire: Wire, depth: u32) -> Term {
        let net = self.net;
        if net[wire.link].kind == Kind::Ax {
            return self.fed(wire.link.input(), depth);
        }
        let inner = net.box_of(wire.link);
        let Abstraction { variable, body } = net.abstraction_in(inner);
        self.bound_at.insert(variable, depth);
        let body = deep(|| self.level(Some(inner), body, depth + 1));
        Lam(self.name(variable), body).into()
    }

    /// The term that an `o⊥` wire waits for.
    fn fed(&mut self, wire: Wire, depth: u32) -> Term {
        let net = self.net;
        let consumer = net.consumer(wire).expect("only free variables are conclusions o⊥");
        deep(|| match net[consumer].kind {
            Kind::WhyNot => match self.bound_at.get(consumer) {
                Some(outside) => Bound(depth - 1 - outside).into(),
                None => self.free[&consumer].clone(),
            },
            Kind::Cut => self.produced(net.cut(consumer).giver.output(), depth),
            _ => {
                let Application { function, argument, .. } = net.application(consumer);
                Term::app(self.fed(function, depth), self.produced(argument, depth))
            }
        })
    }

    fn name(&self, whynot: LinkId) -> Name {
        self.net.name(self.net[whynot].hint).unwrap_or(&self.unnamed).clone()
    }
}
