//! The shuffling calculus.
//!
//! ```text
//! βv   (λx.t) v     → t{v/x}
//! σ1   (λx.t) u s   → (λx.t s) u
//! σ3   v ((λx.s) u) → (λx.v s) u
//! ```

use super::plotkin::{beta, is_beta_v};
use super::{Contexts, Rules};
use crate::budget::{Budget, Limit};
use crate::rewrite::Rule::{self, BetaV, Sigma1, Sigma3};
use crate::term::Shape::App;
use crate::term::{Child, Term};

pub(super) const RULES: Rules = Rules {
    names: &[BetaV, Sigma1, Sigma3],
    contexts: Contexts::Balanced,
    substitutions: false,
    is_redex,
    contract,
};

fn is_redex(rule: Rule, term: &Term, _: &Budget) -> bool {
    match (rule, term.shape()) {
        (BetaV, _) => is_beta_v(term),
        (Sigma1, App(function, _)) => function.as_redex().is_some(),
        (Sigma3, App(v, argument)) => v.is_value() && argument.as_redex().is_some(),
        _ => false,
    }
}

fn contract(rule: Rule, term: &Term, budget: &Budget) -> Result<Term, Limit> {
    match (rule, term.shape()) {
        (Sigma1, App(function, s)) => {
            let (x, t, u) = function.as_redex().expect("σ1 has a redex as its function");
            Ok(Term::redex(x, Term::app(t.clone(), s.shift(1, budget)), u.clone()))
        }
        (Sigma3, App(v, argument)) => {
            let (x, s, u) = argument.as_redex().expect("σ3 has a redex as its argument");
            Ok(Term::redex(x, Term::app(v.shift(1, budget), s.clone()), u.clone()))
        }
        _ => beta(term, budget),
    }
}

/// The way from the root of a step to the `(λx.t) u` that its rule names.
pub(crate) fn named_redex(rule: Rule) -> &'static [Child] {
    match rule {
        Sigma1 => &[Child::Function],
        Sigma3 => &[Child::Argument],
        _ => &[],
    }
}

impl Term {
    /// The balanced size `|t|♭`: the number of applications in balanced contexts.
    pub fn balanced_size(&self) -> usize {
        balanced_applications(&self.with_redexes()).count()
    }

    /// The number of subterms `(λx.t) u` in balanced contexts whose argument is not a value.
    pub fn stuck_redexes(&self) -> usize {
        self.stuck_positions().len()
    }

    /// The positions of those subterms in [`with_redexes`](Self::with_redexes), in order.
    pub fn stuck_positions(&self) -> Vec<usize> {
        let is_stuck = |term: &Term| term.as_redex().is_some_and(|(_, _, u)| !u.is_value());
        let term = self.with_redexes();
        balanced_applications(&term).filter(|(_, term)| is_stuck(term)).map(|(at, _)| at).collect()
    }
}

/// Each with its position.
fn balanced_applications(term: &Term) -> impl Iterator<Item = (usize, &Term)> {
    let mut stack = vec![(0, term)];
    std::iter::from_fn(move || {
        loop {
            let (at, term) = stack.pop()?;
            if let App(function, argument) = term.shape() {
                stack.push((at + 1 + function.size(), argument));
                stack.push(term.as_redex().map_or((at + 1, function), |(_, t, _)| (at + 2, t)));
                return Some((at, term));
            }
        }
    })
}
