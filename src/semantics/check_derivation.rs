//! The typing rules, as a check. It knows terms and types, and nothing of nets.

use std::collections::BTreeMap;

use super::types::Arrow;
use super::{Derivation, Inference, Invalid, Point, Type, TypingRule, require};
use crate::stack::deep;
use crate::term::Shape::{App, Bound, Free, Lam};
use crate::term::{Name, Term};

/// What an [`Inference`] concludes, apart from its type. Subterms are given by position.
pub(crate) struct Judgement {
    /// The index of the inference.
    pub inference: usize,
    /// The subterm that it types.
    pub subject: usize,
    /// Each variable with a type other than `[]`, known by one of its occurrences.
    pub environment: Vec<(usize, Type)>,
    /// How many inferences stand between it and the root.
    pub depth: usize,
}

type Watch<'d> = &'d mut dyn FnMut(Judgement) -> bool;

impl Derivation {
    /// Checks each inference against its rule, and returns the point that the root concludes.
    pub fn check(&self) -> Result<Point, Invalid> {
        self.verify(None)
    }

    /// Checks the derivation, and shows `watch` each judgement, until it answers false.
    pub(crate) fn judgements<'d>(&'d self, watch: Watch<'d>) -> Result<Point, Invalid> {
        self.verify(Some(watch))
    }

    fn verify<'d>(&'d self, watch: Option<Watch<'d>>) -> Result<Point, Invalid> {
        let mut checker = Checker { inferences: &self.inferences, next: 0, watch };
        let (environment, ty) =
            checker.derive(&self.term, Place { position: 0, binders: 0, depth: 0 })?;
        require(checker.next == self.inferences.len(), "there are inferences left over")?;
        let free = environment.into_iter().filter_map(|(variable, (_, arrows))| match variable {
            Variable::Free(name) => Some((name, Type::new(arrows))),
            Variable::Bound(_) => None,
        });
        Ok(Point::new(free, ty.clone()))
    }
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Variable {
    Free(Name),
    /// By the number of binders outside its own.
    Bound(u32),
}

/// For each variable, the position of an occurrence and the arrows of its type.
type Environment = BTreeMap<Variable, (usize, Vec<Arrow>)>;

/// `Γ + Δ`, at the cost of the smaller.
fn add(a: Environment, b: Environment) -> Environment {
    let (mut sum, other) = if a.len() < b.len() { (b, a) } else { (a, b) };
    for (variable, (position, mut arrows)) in other {
        let known = &mut sum.entry(variable).or_insert((position, Vec::new())).1;
        if known.len() < arrows.len() {
            std::mem::swap(known, &mut arrows);
        }
        known.append(&mut arrows);
    }
    sum
}

#[derive(Clone, Copy)]
struct Place {
    position: usize,
    binders: u32,
    depth: usize,
}

impl Place {
    fn premise(self, offset: usize, binders: u32) -> Place {
        Place {
            position: self.position + offset,
            binders: self.binders + binders,
            depth: self.depth + 1,
        }
    }
}

struct Checker<'d> {
    inferences: &'d [Inference],
    next: usize,
    watch: Option<Watch<'d>>,
}

impl<'d> Checker<'d> {
    /// Takes the next derivation, which must be one of `term`.
    fn derive(&mut self, term: &Term, at: Place) -> Result<(Environment, &'d Type), Invalid> {
        let index = self.next;
        let inference = self.inferences.get(index).ok_or(Invalid("a premise is missing"))?;
        self.next += 1;
        let environment = deep(|| self.infer(inference, term, at))?;
        self.watch.take_if(|watch| {
            let used = environment.values().filter(|(_, arrows)| !arrows.is_empty());
            let environment = used.map(|(at, arrows)| (*at, Type::new(arrows.clone()))).collect();
            !watch(Judgement {
                inference: index,
                subject: at.position,
                environment,
                depth: at.depth,
            })
        });
        Ok((environment, &inference.ty))
    }

    fn infer(
        &mut self,
        inference: &Inference,
        term: &Term,
        at: Place,
    ) -> Result<Environment, Invalid> {
        let Inference { rule, ty, premises } = inference;
        let only = |variable| Environment::from([(variable, (at.position, ty.arrows().to_vec()))]);
        match (rule, term.shape(), premises) {
            (TypingRule::Ax, Free(x), 0) => Ok(only(Variable::Free(x.clone()))),
            (TypingRule::Ax, Bound(index), 0) => Ok(only(Variable::Bound(at.binders - 1 - index))),
            (TypingRule::App, App(t, u), 2) => {
                let (gamma, function) = self.derive(t, at.premise(1, 0))?;
                let (delta, argument) = self.derive(u, at.premise(1 + t.size(), 0))?;
                let fits = function.arrows() == [(argument.clone(), ty.clone())];
                require(fits, "in an @ rule, the function's type is not [argument ⊸ result]")?;
                Ok(add(gamma, delta))
            }
            (TypingRule::Lam, Lam(_, t), _) => {
                let (mut sum, mut arrows) = (Environment::new(), Vec::new());
                for _ in 0..*premises {
                    let (mut gamma, body) = self.derive(t, at.premise(1, 1))?;
                    let (_, variable) =
                        gamma.remove(&Variable::Bound(at.binders)).unwrap_or_default();
                    arrows.push((Type::new(variable), body.clone()));
                    sum = add(sum, gamma);
                }
                require(
                    Type::new(arrows) == *ty,
                    "in a λ rule, the type is not the arrows of the premises",
                )?;
                Ok(sum)
            }
            _ => Err(Invalid("a rule does not fit its term, or its number of premises")),
        }
    }
}
