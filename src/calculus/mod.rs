//! Rewriting of terms. Each calculus is one file of rules; the search and the run are shared.

mod beta;
mod fireball;
mod order;
mod plotkin;
mod run;
mod search;
pub(crate) mod shuffling;
#[cfg(test)]
mod tests;
mod vsub;

pub use order::Order;
pub use run::TermRun;
pub(crate) use search::Redex;
pub(crate) use vsub::SUB_BY_NAME;

use crate::budget::{Budget, Limit};
use crate::rewrite::Rule;
use crate::rewrite::growth::Goal;
use crate::term::Term;

/// A calculus on terms. All but `Beta` are by value.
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
    /// Plain β, anywhere but in arguments: head reduction, and level by level the normal order.
    Beta,
}

/// Where a weak reduction may take a step.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Contexts {
    /// Not under λ.
    Weak,
    /// Also in the body of an applied abstraction, as in `(λx.B) t`.
    Balanced,
    /// Not in an argument.
    Spine,
    /// Neither in an argument nor under λ.
    WeakHead,
    /// Not under λ, and in an argument only once the function is a value.
    LeftToRight,
    /// Not under λ, and in a function only once the argument is a value.
    RightToLeft,
    /// Anywhere, the parts of a node before the node.
    Innermost,
}

/// The rules of a calculus, at the root of a term.
pub(crate) struct Rules {
    names: &'static [Rule],
    pub contexts: Contexts,
    /// Whether explicit substitutions are terms of the calculus, rather than redexes.
    substitutions: bool,
    is_redex: fn(Rule, &Term, &Budget) -> bool,
    /// The reduct of a term that `is_redex` accepts.
    contract: fn(Rule, &Term, &Budget) -> Result<Term, Limit>,
}

impl Rules {
    /// A goal that each run by these rules must reach, if it is to end.
    pub fn goal(&self, strong: bool) -> Goal {
        match self.contexts {
            Contexts::WeakHead => Goal::WeakHead,
            Contexts::Spine if !strong => Goal::Head,
            Contexts::Spine | Contexts::Innermost => Goal::Normal,
            Contexts::RightToLeft => Goal::Value { argument_first: true },
            // With βv alone, an inert argument is stuck.
            _ if self.names == [Rule::BetaV] => Goal::Value { argument_first: false },
            _ => Goal::Fireball { strong },
        }
    }
}

impl Calculus {
    /// Its kinds of step.
    pub fn rules(self) -> &'static [Rule] {
        self.table().names
    }

    pub(crate) fn table(self) -> &'static Rules {
        match self {
            Calculus::Shuffling => &shuffling::RULES,
            Calculus::Plotkin => &plotkin::RULES,
            Calculus::Vsub => &vsub::RULES,
            Calculus::Fireball => &fireball::RULES,
            Calculus::Beta => &beta::RULES,
        }
    }

    /// `term` as a term of this calculus.
    pub(crate) fn admit(self, term: &Term) -> Term {
        if self.table().substitutions { term.clone() } else { term.with_redexes() }
    }
}
