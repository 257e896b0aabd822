//! Rewriting of terms. Each calculus is one file of rules; the search and the run are shared.

mod fireball;
mod plotkin;
mod run;
mod search;
pub(crate) mod shuffling;
#[cfg(test)]
mod tests;
mod vsub;

pub use run::TermRun;
pub(crate) use search::Redex;

use crate::budget::{Budget, Limit};
use crate::rewrite::Rule;
use crate::term::Term;

/// A call-by-value calculus.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Calculus {
    /// βv, σ1 and σ3, in balanced contexts.
    Shuffling,
    /// βv alone, in balanced contexts.
    Plotkin,
    /// The value substitution calculus: m and e, anywhere but under λ.
    Vsub,
    /// βf, anywhere but under λ.
    Fireball,
}

/// The rules of a calculus, at the root of a term.
struct Rules {
    names: &'static [Rule],
    /// Whether weak contexts enter the body of an applied abstraction, as in `(λx.B) t`.
    balanced: bool,
    /// Whether explicit substitutions are terms of the calculus, rather than redexes.
    substitutions: bool,
    is_redex: fn(Rule, &Term, &Budget) -> bool,
    /// The reduct of a term that `is_redex` accepts.
    contract: fn(Rule, &Term, &Budget) -> Result<Term, Limit>,
}

impl Calculus {
    /// Its kinds of step.
    pub fn rules(self) -> &'static [Rule] {
        self.table().names
    }

    fn table(self) -> &'static Rules {
        match self {
            Calculus::Shuffling => &shuffling::RULES,
            Calculus::Plotkin => &plotkin::RULES,
            Calculus::Vsub => &vsub::RULES,
            Calculus::Fireball => &fireball::RULES,
        }
    }

    /// `term` as a term of this calculus.
    pub(crate) fn admit(self, term: &Term) -> Term {
        if self.table().substitutions { term.clone() } else { term.with_redexes() }
    }
}
