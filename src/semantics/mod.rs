//! The relational semantics: types, experiments on nets, derivations of terms, and points.
//!
//! The paper's model has no type variables. Use the first column for it, and the second for the
//! [`Principal`] point and the [`Measure`], which need them.
//!
//! | With no variable | With variables |
//! |---|---|
//! | [`Type`] | [`GenericType`] |
//! | [`Point`], [`Points`] | [`GenericPoint`], [`GenericPoints`] |
//! | [`Derivation`], [`Inference`] | [`GenericDerivation`], [`GenericInference`] |
//!
//! By name every type has a variable, so only the second column applies. Start from
//! [`GenericDerivation::least`], [`GenericPoints::of_any`], [`GenericPoint::principal`],
//! [`GenericPoint::read`] or [`Measure::of_by`].
//!
//! To compare two nets, use a [`Decision`]. It decides more pairs than an [`Equivalence`] does.
//!
//! All of that is for the net of a term. For any other net, start from [`NetSemantics`].

mod carry;
mod check_derivation;
mod check_experiment;
mod contribution;
mod decision;
mod derivable;
mod derivation;
mod engines;
mod equivalence;
mod experiment;
mod generic;
mod measure;
mod member;
mod nets;
mod normalizer;
mod notation;
mod parse;
mod point;
mod points;
#[cfg(test)]
mod tests;
mod types;
mod typing;
mod variable;
mod variables;
mod witness;

pub(crate) use carry::Journal;
pub(crate) use check_derivation::Judgement;
pub(crate) use decision::equality_by_rewrites;
pub use decision::{Decision, Equality};
pub(crate) use derivable::derivable_points;
pub use derivation::{Derivation, Inference, TypingRule};
pub use equivalence::{Attempt, Equivalence};
pub use experiment::Experiment;
pub use generic::{
    GenericDerivation, GenericInference, GenericPoint, GenericPoints, GenericType, Principal,
};
pub(crate) use measure::Search;
pub use measure::{Certificate, Confirmed, Measure, MeasureError, Part, VerifyError};
pub(crate) use member::experiment_with_result;
pub(crate) use nets::{Count, Least};
pub use nets::{NetDecision, NetPoint, NetPoints, NetSemantics, UndefinedSubnet};
pub use notation::TypeNames;
pub use point::Point;
pub use points::Points;
pub(crate) use points::instances_up_to;
pub use types::Type;
pub use typing::Typing;
pub(crate) use witness::witness_among_candidates;

/// Why a derivation or an experiment breaks the rules.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Invalid(&'static str);

fn require(holds: bool, otherwise: &'static str) -> Result<(), Invalid> {
    if holds { Ok(()) } else { Err(Invalid(otherwise)) }
}
