//! A part of a term, with the point that it is counted by.

use super::{VerifyError, check};
use crate::budget::{Budget, Limit};
use crate::semantics::GenericPoint;
use crate::semantics::variable::Variable;
use crate::term::Term;

/// A part of a term, with one of its generic points.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Part {
    /// A variable, or an abstraction whose net has no cut.
    pub term: Term,
    /// The point.
    pub point: GenericPoint,
    /// How often each abstraction is taken, as [`check::derive`] meets them.
    pub(super) copies: Vec<usize>,
    /// The variable of each axiom, likewise.
    pub(super) axioms: Vec<Variable>,
}

impl Part {
    /// The part with the choices of an experiment of it.
    pub(super) fn new(
        term: &Term,
        copies: Vec<usize>,
        axioms: Vec<Variable>,
        budget: &Budget,
    ) -> Result<Part, Limit> {
        match check::derive(term, &copies, &axioms, budget) {
            Ok(point) => {
                Ok(Part { term: term.clone(), point: GenericPoint(point), copies, axioms })
            }
            Err(VerifyError::Limit(limit)) => Err(limit),
            Err(rejected) => unreachable!("an experiment is a derivation, but {rejected}"),
        }
    }
}
