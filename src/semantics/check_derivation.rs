//! The typing rules, as a check. It knows terms and types, and nothing of nets.

use std::collections::BTreeMap;

use super::types::Sort;
use super::{Derivation, Inference, Invalid, Point, Type, TypingRule, require};
use crate::net::Translation::{self, ByName, ByValue};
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
    pub(crate) fn verify<'d>(&'d self, watch: Option<Watch<'d>>) -> Result<Point, Invalid> {
        let mut checker =
            Checker { translation: self.translation, inferences: &self.inferences, next: 0, watch };
        let (environment, ty) =
            checker.derive(&self.term, Place { position: 0, binders: 0, depth: 0 })?;
        require(checker.next == self.inferences.len(), "there are inferences left over")?;
        let free = environment.into_iter().filter_map(|(variable, (_, summands))| match variable {
            Variable::Free(name) => Some((name, Type::sum(&summands))),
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

/// For each variable, the position of an occurrence and the summands of its type.
type Environment = BTreeMap<Variable, (usize, Vec<Type>)>;

/// `Γ + Δ`, at the cost of the smaller.
fn add(a: Environment, b: Environment) -> Environment {
    let (mut sum, other) = if a.len() < b.len() { (b, a) } else { (a, b) };
    for (variable, (position, mut summands)) in other {
        let known = &mut sum.entry(variable).or_insert((position, Vec::new())).1;
        if known.len() < summands.len() {
            std::mem::swap(known, &mut summands);
        }
        known.append(&mut summands);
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
    translation: Translation,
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
            let used = environment.values().filter(|(_, summands)| !summands.is_empty());
            let environment = used.map(|(at, summands)| (*at, Type::sum(summands))).collect();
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
        let only = |variable| {
            let summands = if ty.is_empty() { Vec::new() } else { vec![ty.clone()] };
            Environment::from([(variable, (at.position, summands))])
        };
        require(ty.sort() == Sort::of_types(self.translation), "a type is of the wrong sort")?;
        match (rule, term.shape(), premises, self.translation) {
            (TypingRule::Ax, Free(x), 0, _) => Ok(only(Variable::Free(x.clone()))),
            (TypingRule::Ax, Bound(index), 0, _) => {
                Ok(only(Variable::Bound(at.binders - 1 - index)))
            }
            (TypingRule::App, App(t, u), 2, ByValue)
            | (TypingRule::App, App(t, u), 1.., ByName) => {
                let (mut sum, function) = self.derive(t, at.premise(1, 0))?;
                let mut arguments = Vec::new();
                for _ in 1..*premises {
                    let (delta, argument) = self.derive(u, at.premise(1 + t.size(), 0))?;
                    arguments.push(argument);
                    sum = add(sum, delta);
                }
                let fits = *function == Type::arrow(Type::sum(arguments), ty.clone());
                require(fits, "in an @ rule, the function's type is not [argument ⊸ result]")?;
                Ok(sum)
            }
            (TypingRule::Lam, Lam(_, t), _, ByValue) | (TypingRule::Lam, Lam(_, t), 1, ByName) => {
                let (mut sum, mut arrows) = (Environment::new(), Vec::new());
                for _ in 0..*premises {
                    let (mut gamma, body) = self.derive(t, at.premise(1, 1))?;
                    let (_, variable) =
                        gamma.remove(&Variable::Bound(at.binders)).unwrap_or_default();
                    arrows.push((Type::sum(&variable), body.clone()));
                    sum = add(sum, gamma);
                }
                require(
                    Type::of_sort(ty.sort(), arrows, Vec::new()) == *ty,
                    "in a λ rule, the type is not the arrows of the premises",
                )?;
                Ok(sum)
            }
            _ => Err(Invalid("a rule does not fit its term, or its number of premises")),
        }
    }
}
