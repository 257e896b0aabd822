//! Type derivations, and reading one off an experiment.

use super::{Experiment, Type};
use crate::net::Translated;
use crate::term::Shape::{App, Lam};
use crate::term::Term;

/// A rule of the type system.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TypingRule {
    /// `x: P ⊢ x : P`
    Ax,
    /// From `Γ ⊢ t : [P ⊸ Q]` and `Δ ⊢ u : P`, `Γ + Δ ⊢ t u : Q`.
    App,
    /// From `n ≥ 0` premises `Γi, x: Pi ⊢ t : Qi`, `Γ1 + … + Γn ⊢ λx.t : [P1 ⊸ Q1, …, Pn ⊸ Qn]`.
    Lam,
}

/// One use of a rule.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Inference {
    /// The rule.
    pub rule: TypingRule,
    /// The type that it concludes.
    pub ty: Type,
    /// How many premises it has.
    pub premises: usize,
}

/// A type derivation of a term. The environments follow from it, and [`check`](Self::check)
/// computes them.
#[derive(Clone, Debug)]
pub struct Derivation {
    pub(super) term: Term,
    pub(super) inferences: Vec<Inference>,
}

impl Derivation {
    /// The term, which has no explicit substitution.
    pub fn term(&self) -> &Term {
        &self.term
    }

    /// Each inference followed by the derivations of its premises, a function before its argument.
    pub fn inferences(&self) -> &[Inference] {
        &self.inferences
    }

    /// `|π|`: the number of `@` rules.
    pub fn size(&self) -> usize {
        self.inferences.iter().filter(|inference| inference.rule == TypingRule::App).count()
    }

    /// An experiment of `N(t)` is a derivation of `t`: a `⊗` is an `@`, and a copy of a box a
    /// premise of a `λ`.
    pub(super) fn of(term: &Term, translation: &Translated, experiment: &Experiment) -> Derivation {
        let net = &translation.net;
        let mut copies = experiment.copies.by_place();
        let (mut inferences, mut waiting) = (Vec::new(), vec![(term, 0, 0)]);
        while let Some((term, at, copy)) = waiting.pop() {
            let (link, before) = (translation.links[at], waiting.len());
            let (rule, typed) = match term.shape() {
                App(t, u) => {
                    waiting.extend([(u, at + 1 + t.size(), copy), (t, at + 1, copy)]);
                    (TypingRule::App, net.application(link).continuation.link)
                }
                Lam(_, t) => {
                    let mut premises =
                        copies.remove(&(Some(net.box_of(link)), copy)).unwrap_or_default();
                    // In the order of the arrows of the type.
                    premises.sort_by_key(|&inner| {
                        experiment.label(net.only_premise(link).link, inner).arrows()
                    });
                    waiting.extend(premises.into_iter().rev().map(|inner| (t, at + 1, inner)));
                    (TypingRule::Lam, link)
                }
                _ => (TypingRule::Ax, link),
            };
            let ty = experiment.label(typed, copy).clone();
            inferences.push(Inference { rule, ty, premises: waiting.len() - before });
        }
        Derivation { term: term.clone(), inferences }
    }
}
