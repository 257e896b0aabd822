//! The fireball calculus.
//!
//! ```text
//! βf   (λx.t) f → t{f/x}        f ::= v | i        i ::= x f | i f
//! ```

use super::plotkin::beta;
use super::{Contexts, Rules};
use crate::budget::Budget;
use crate::rewrite::Rule;
use crate::stack::deep;
use crate::term::Shape::{App, Lam};
use crate::term::Term;
use crate::work;

pub(super) const RULES: Rules = Rules {
    names: &[Rule::BetaF],
    contexts: Contexts::Weak,
    substitutions: false,
    is_redex: |_, term, budget| term.as_redex().is_some_and(|(_, _, f)| is_fireball(f, budget)),
    contract: |_, term, budget| beta(term, budget),
};

fn is_fireball(term: &Term, budget: &Budget) -> bool {
    budget.record(work::VISIT);
    deep(|| match term.shape() {
        App(head, f) => {
            !matches!(head.shape(), Lam(..)) && is_fireball(head, budget) && is_fireball(f, budget)
        }
        _ => term.is_value(),
    })
}
