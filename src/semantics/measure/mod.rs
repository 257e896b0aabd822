//! The semantic measure: the number of steps of a term, from generic points of its parts.

mod certificate;
mod check;
mod error;
mod part;
mod parts;
mod search;
#[cfg(test)]
mod tests;
mod unify;
mod usage;

use std::collections::BTreeMap;

pub use certificate::{Certificate, Confirmed};
pub use error::{MeasureError, VerifyError};
pub use part::Part;
pub(crate) use search::Search;

use super::typing::least_and_normal;
use super::variable::Variable;
use super::variables::Fresh;
use super::{GenericType, Type};
use crate::budget::{Budget, Limit};
use crate::net::{Translated, Translation};
use crate::term::{Name, Term};
use parts::Parts;
use usage::Usage;

/// Generic points of the parts of a term that compose, at the least cost.
///
/// The *parts* are the variables and abstractions that are left when the term is cut at its
/// applications outside all abstractions. The number of those applications, plus the costs of the
/// points, is the number of m steps plus the `⊗` outside all boxes of the normal net.
///
/// By name the parts of `f a1 … an` are `f` and the arguments, and an argument has any number of
/// points. The substitution then leaves one variable, so its types are [`GenericType`]s.
///
/// ```
/// use cbvnet::{Budget, Measure};
///
/// let term = "(λf.λx.f (f x)) (λx.x) (λx.x)".parse()?;
/// let measure = Measure::of(&term, &Budget::default())?.unwrap();
/// assert_eq!(measure.parts[1].point.to_string(), "⊢ [d ⊸ d, e ⊸ e]");
/// assert_eq!((measure.applications, measure.total(), measure.m), (2, 4, 4));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Measure<T = Type> {
    /// The translation that it is a measure in.
    pub translation: Translation,
    /// The term, as it was given.
    pub term: Term,
    /// The term whose steps are counted: its substitutions outside the parts are redexes.
    pub counted: Term,
    /// One for each point, from left to right. The points have no type variable in common.
    pub parts: Vec<Part>,
    /// The arguments by name that have no point, each with its [index](Part::index).
    pub unused: Vec<(usize, Term)>,
    /// The type of each variable that makes the points compose; by value, to `[]`.
    pub substitution: Vec<(Name, T)>,
    /// The applications outside all boxes.
    pub applications: u64,
    /// The `⊗` outside all boxes of the normal net; none for a closed term by value.
    pub tensors_left: u64,
    /// The m steps to the normal net.
    pub m: u64,
}

impl Measure {
    /// Finds the points by running the term; `None` if it is proved to diverge. What it finds can
    /// be [checked](Certificate) without a run.
    pub fn of(term: &Term, budget: &Budget) -> Result<Option<Measure>, MeasureError> {
        Ok(Measure::of_by(Translation::ByValue, term, budget)?.map(Measure::by_value))
    }

    fn by_value(measure: Measure<GenericType>) -> Measure {
        Measure {
            substitution: measure.substitution.into_iter().map(|(x, ty)| (x, ty.0)).collect(),
            translation: measure.translation,
            term: measure.term,
            counted: measure.counted,
            parts: measure.parts,
            unused: measure.unused,
            applications: measure.applications,
            tensors_left: measure.tensors_left,
            m: measure.m,
        }
    }
}

impl<T> Measure<T> {
    /// The applications, plus the costs of the points.
    pub fn total(&self) -> u64 {
        self.applications + self.parts.iter().map(|part| part.point.cost()).sum::<u64>()
    }

    /// By name, the steps of Krivine's machine: the applications, plus the sizes of the points.
    pub fn krivine(&self) -> Option<u64> {
        let sizes: u64 = self.parts.iter().map(|part| part.point.size()).sum();
        (self.translation == Translation::ByName).then_some(self.applications + sizes)
    }
}

impl Measure<GenericType> {
    /// As [`of`](Measure::of), in either translation.
    ///
    /// ```
    /// use cbvnet::{Budget, Measure, Translation};
    ///
    /// let term = "(λx.x x) (λx.x)".parse()?;
    /// let measure = Measure::of_by(Translation::ByName, &term, &Budget::default())?.unwrap();
    /// assert_eq!((measure.parts.len(), measure.m, measure.krivine()), (3, 2, Some(9)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn of_by(
        translation: Translation,
        term: &Term,
        budget: &Budget,
    ) -> Result<Option<Self>, MeasureError> {
        let parts = Parts::of(term, translation, budget)?;
        let translated = Translated::by(translation, &parts.term, budget)?;
        let Some((least, normal)) = least_and_normal(&translated.net, budget)? else {
            return Ok(None);
        };
        let placed = parts.list.iter().enumerate().map(|(index, (part, at))| (index, part, *at));
        let usages = Usage::of_each(placed, &translated, &least);
        let (tensors_left, m) = (normal.net().outer_tensors() as u64, normal.m);
        Ok(Some(Measure { tensors_left, m, ..Measure::relabelled(term, &parts, usages, budget)? }))
    }

    /// Gives each axiom a variable of its own; the old labels are the substitution. The caller
    /// fills in `tensors_left` and `m`.
    fn relabelled(
        term: &Term,
        parts: &Parts,
        usages: Vec<Usage>,
        budget: &Budget,
    ) -> Result<Self, Limit> {
        let (mut fresh, _) = variables_for(term, parts.translation);
        let (mut typed, mut substitution) = (Vec::new(), Vec::new());
        let mut unused: BTreeMap<_, _> =
            parts.list.iter().map(|(part, _)| part.clone()).enumerate().collect();
        for usage in usages {
            let draft = usage.generic(parts, &mut Fresh::default(), budget)?;
            let names = fresh.renaming(&draft.point.0);
            let axioms: Vec<_> = draft.axioms.iter().map(|old| names[old].clone()).collect();
            substitution.extend(axioms.iter().cloned().zip(usage.labels));
            typed.push(Part::new(parts, usage.part, usage.copies, axioms, budget)?);
            unused.remove(&usage.part);
        }
        substitution.sort();
        let entry = |(x, ty): (Variable, Type)| (x.name().clone(), GenericType(ty));
        Ok(Measure {
            translation: parts.translation,
            term: term.clone(),
            counted: parts.term.clone(),
            applications: parts.applications(),
            parts: typed,
            unused: unused.into_iter().collect(),
            substitution: substitution.into_iter().map(entry).collect(),
            tensors_left: 0,
            m: 0,
        })
    }
}

/// The variables for the points, and by name the one that the substitution leaves. That is the
/// first, as in the least experiment.
fn variables_for(term: &Term, translation: Translation) -> (Fresh, Option<Variable>) {
    let mut fresh = Fresh::avoiding(term.free_variables());
    let open = (translation == Translation::ByName).then(|| fresh.variable());
    (fresh, open)
}
