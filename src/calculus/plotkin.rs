//! Plotkin's calculus, in balanced contexts.
//!
//! ```text
//! βv   (λx.t) v → t{v/x}
//! ```

use super::{Contexts, Rules};
use crate::budget::{Budget, Limit};
use crate::rewrite::Rule;
use crate::term::Term;

pub(super) const RULES: Rules = Rules {
    names: &[Rule::BetaV],
    contexts: Contexts::Balanced,
    substitutions: false,
    is_redex: |_, term, _| is_beta_v(term),
    contract: |_, term, budget| beta(term, budget),
};

pub(super) fn is_beta_v(term: &Term) -> bool {
    term.as_redex().is_some_and(|(_, _, v)| v.is_value())
}

pub(super) fn beta(term: &Term, budget: &Budget) -> Result<Term, Limit> {
    let (_, t, u) = term.as_redex().expect("the term is a β-redex");
    t.instantiate(u, budget)
}
