//! A part of a term, with the point that it is counted by.

use super::parts::Parts;
use super::{VerifyError, check};
use crate::budget::{Budget, Limit};
use crate::semantics::GenericPoint;
use crate::semantics::variable::Variable;
use crate::term::Term;

/// A part of a term, with one of its generic points.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Part {
    /// Which part of the term it is, from 0 on the left.
    pub index: usize,
    /// A term whose net has no cut. By value, it is a variable or an abstraction.
    pub term: Term,
    /// The point.
    pub point: GenericPoint,
    /// How often each box is taken, as [`check::derive`] meets them.
    pub(super) copies: Vec<usize>,
    /// The variable of each axiom, likewise.
    pub(super) axioms: Vec<Variable>,
}

impl Part {
    /// The part with the choices of an experiment of it.
    pub(super) fn new(
        parts: &Parts,
        index: usize,
        copies: Vec<usize>,
        axioms: Vec<Variable>,
        budget: &Budget,
    ) -> Result<Part, Limit> {
        let term = &parts.list[index].0;
        match check::derive(term, parts.translation, &copies, &axioms, budget) {
            Ok(point) => {
                Ok(Part { index, term: term.clone(), point: GenericPoint(point), copies, axioms })
            }
            Err(VerifyError::Limit(limit)) => Err(limit),
            Err(rejected) => unreachable!("an experiment is a derivation, but {rejected}"),
        }
    }
}
