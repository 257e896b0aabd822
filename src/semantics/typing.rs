//! The least experiment, and what its size says about evaluation.

use super::experiment::{Axioms, Copies};
use super::normalizer::Normalizer;
use super::{Derivation, Experiment, Point, Type};
use crate::budget::{Budget, Limit};
use crate::net::{Net, Translated, Translation};
use crate::term::Shape::App;
use crate::term::Term;

impl Experiment {
    /// The least experiment of a net; `None` if the net is proved to diverge, and so has none.
    ///
    /// This evaluates the net. On the normal net the output is labelled `[]`, no box is taken, and
    /// the other labels follow; they are then carried back through the steps.
    pub fn least(net: &Net, budget: &Budget) -> Result<Option<Experiment>, Limit> {
        Ok(least_and_normal(net, budget)?.map(|(experiment, _)| experiment))
    }
}

pub(super) fn least_and_normal(
    net: &Net,
    budget: &Budget,
) -> Result<Option<(Experiment, Normalizer)>, Limit> {
    let mut normalizer = Normalizer::with_journal(net, budget);
    if !normalizer.normalize(None) {
        return normalizer.nothing_found();
    }
    let least = normalizer.complete(Copies::depth_zero(), Axioms::default())?;
    Ok(Some((normalizer.carry_back(least, net)?, normalizer)))
}

/// The least derivation of a term.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Typing {
    /// What it concludes.
    pub point: Point,
    /// The derivation `π`.
    pub derivation: Derivation,
    /// `|t0|♭`, for the term's shuffling normal form `t0`.
    pub balanced_size: usize,
}

impl Typing {
    /// The least experiment of the term's net, as a derivation; `None` if the term is proved to
    /// diverge. Typability is undecidable: this evaluates the term, within the budget.
    pub fn of(term: &Term, budget: &Budget) -> Result<Option<Typing>, Limit> {
        Typing::by(Translation::ByValue, term, budget)
    }

    /// By name, `balanced_size` is the number of arguments of the head normal form, and so
    /// [`beta_v`](Self::beta_v) is the number of head steps.
    pub(crate) fn by(
        translation: Translation,
        term: &Term,
        budget: &Budget,
    ) -> Result<Option<Typing>, Limit> {
        let term = term.with_redexes();
        let translated = Translated::by(translation, &term, budget)?;
        Ok(least_and_normal(&translated.net, budget)?.map(|(experiment, normalizer)| Typing {
            point: experiment.result(&translated.net),
            derivation: Derivation::of(&term, &translated, &experiment),
            balanced_size: match translation {
                Translation::ByValue => normalizer.net().read_back().balanced_size(),
                Translation::ByName => normalizer.net().outer_tensors(),
            },
        }))
    }

    /// `|π| − |t0|♭`: the number of βv steps on every path to the normal form.
    pub fn beta_v(&self) -> usize {
        self.derivation.size() - self.balanced_size
    }

    /// Whether the term reduces to a value, which is when the point is `⊢ []`.
    pub fn is_valuable(&self) -> bool {
        self.point.size() == 0
    }

    /// The type of `f`, if the term is `f a1 … an` with all parts closed and β-normal. Its size
    /// bounds the number of βv steps.
    pub fn head_type(&self) -> Option<&Type> {
        let arguments = arguments_of_bounding_head(self.derivation.term())?;
        Some(&self.derivation.inferences()[arguments].ty)
    }

    pub(crate) fn has_bounding_head(term: &Term) -> bool {
        arguments_of_bounding_head(term).is_some()
    }
}

/// `n`, if the term is `f a1 … an` with `n > 0` and all parts closed and β-normal.
fn arguments_of_bounding_head(term: &Term) -> Option<usize> {
    let is_normal = |part: &Term| part.subterms().all(|term| term.as_redex().is_none());
    let (mut head, mut arguments) = (term, 0);
    while let App(function, argument) = head.shape() {
        if !is_normal(argument) {
            return None;
        }
        (head, arguments) = (function, arguments + 1);
    }
    (arguments > 0 && is_normal(head) && term.free_variables().is_empty()).then_some(arguments)
}
