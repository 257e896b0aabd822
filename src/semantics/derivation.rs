//! Type derivations, and reading one off an experiment.

use super::{Experiment, Type};
use crate::net::graph::Kind;
use crate::net::{LinkId, Translated, Translation};
use crate::term::Shape::{App, Lam};
use crate::term::Term;

/// A rule of the type system.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TypingRule {
    /// `x: P ⊢ x : P`. By name, `x: [A] ⊢ x : A`.
    Ax,
    /// From `Γ ⊢ t : [P ⊸ Q]` and `Δ ⊢ u : P`, `Γ + Δ ⊢ t u : Q`. By name, the argument has a
    /// premise for each element of `P`.
    App,
    /// From `n ≥ 0` premises `Γi, x: Pi ⊢ t : Qi`, `Γ1 + … + Γn ⊢ λx.t : [P1 ⊸ Q1, …, Pn ⊸ Qn]`.
    /// By name there is one premise, and the type is its arrow.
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
    pub(super) translation: Translation,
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

    /// An experiment of the net of `t` is a derivation of `t`: a `⊗` is an `@`, and a copy of a box
    /// is a premise, of a `λ` by value and of an `@` by name.
    pub(super) fn of(term: &Term, translated: &Translated, experiment: &Experiment) -> Derivation {
        let net = &translated.net;
        let mut copies = experiment.copies.by_place();
        // One for each copy of a box, in the order of their types; else just the one.
        let mut premises = |link: LinkId, copy| {
            if net[link].kind != Kind::Bang {
                return vec![copy];
            }
            let mut within = copies.remove(&(Some(net.box_of(link)), copy)).unwrap_or_default();
            within.sort_by_key(|&inner| {
                let label = experiment.label(net.only_premise(link).link, inner);
                (label.arrows(), label.variables())
            });
            within
        };
        let (mut inferences, mut waiting) = (Vec::new(), vec![(term, 0, 0)]);
        while let Some((term, at, copy)) = waiting.pop() {
            let (link, before) = (translated.links[at], waiting.len());
            let (rule, typed) = match (term.shape(), net.translation) {
                (App(t, u), translation) => {
                    let application = net.application(link);
                    let arguments = match translation {
                        Translation::ByValue => vec![copy],
                        Translation::ByName => premises(application.argument.link, copy),
                    };
                    waiting
                        .extend(arguments.iter().rev().map(|&copy| (u, at + 1 + t.size(), copy)));
                    waiting.push((t, at + 1, copy));
                    (TypingRule::App, application.continuation.link)
                }
                (Lam(_, t), _) => {
                    waiting
                        .extend(premises(link, copy).iter().rev().map(|&copy| (t, at + 1, copy)));
                    (TypingRule::Lam, link)
                }
                (_, Translation::ByValue) => (TypingRule::Ax, link),
                (_, Translation::ByName) => (TypingRule::Ax, net.only_premise(link).link),
            };
            let ty = experiment.label(typed, copy).clone();
            inferences.push(Inference { rule, ty, premises: waiting.len() - before });
        }
        Derivation { term: term.clone(), translation: net.translation, inferences }
    }
}
