//! What terms and nets share: rules and their counts, strategies, outcomes, and one driver.

mod driver;
pub(crate) mod growth;
pub(crate) mod lookout;
pub(crate) mod paths;

use std::fmt;
use std::ops::{Index, IndexMut};

pub(crate) use driver::{Driver, System, Vigilance, Wanted};

use crate::budget::{Budget, Limit};
use crate::term::Notation;

/// A kind of reduction step, on a term or on a net.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Rule {
    /// `(λx.t) v → t{v/x}`
    BetaV,
    /// `(λx.t) u s → (λx.t s) u`
    Sigma1,
    /// `v ((λx.s) u) → (λx.v s) u`
    Sigma3,
    /// `(λx.t) f → t{f/x}`, where `f` is a value or an inert term.
    BetaF,
    /// Multiplicative: `L⟨λx.t⟩ u → L⟨t[x←u]⟩`, or the cut of a function with its application.
    M,
    /// Exponential: `t[x←L⟨v⟩] → L⟨t{v/x}⟩`, or the cut of a value with a `?`.
    E,
    /// `(λx.t) u → t{u/x}`
    Beta,
    /// On [any net](crate::logic): a cut against an axiom.
    Axiom,
    /// The cut of a `⊗` with a `⅋`.
    TensorPar,
    /// The cut of a box with a dereliction.
    Dereliction,
    /// The cut of `1` with `⊥`.
    Unit,
}

impl Rule {
    const ALL: [Rule; 11] = {
        use Rule::*;
        [BetaV, Sigma1, Sigma3, BetaF, M, E, Beta, Axiom, TensorPar, Dereliction, Unit]
    };

    /// Its key, its symbol and its LaTeX.
    fn spellings(self) -> (&'static str, &'static str, &'static str) {
        match self {
            Rule::BetaV => ("beta_v", "βv", "\\beta_v"),
            Rule::Sigma1 => ("sigma1", "σ1", "\\sigma_1"),
            Rule::Sigma3 => ("sigma3", "σ3", "\\sigma_3"),
            Rule::BetaF => ("beta_f", "βf", "\\beta_f"),
            Rule::Beta => ("beta", "β", "\\beta"),
            Rule::M => ("m", "m", "\\mathsf{m}"),
            Rule::E => ("e", "e", "\\mathsf{e}"),
            Rule::Axiom => ("axiom", "axiom", "\\mbox{axiom}"),
            Rule::TensorPar => ("tensor-par", "tensor-par", "\\mbox{tensor-par}"),
            Rule::Dereliction => ("dereliction", "dereliction", "\\mbox{dereliction}"),
            Rule::Unit => ("unit", "unit", "\\mbox{unit}"),
        }
    }

    /// The rule's key in JSON, such as `beta_v`.
    pub fn key(self) -> &'static str {
        self.spellings().0
    }

    /// The rule's name in text, such as `βv`.
    pub fn symbol(self, notation: Notation) -> &'static str {
        notation.pick(self.spellings().1, self.key())
    }

    /// The rule's name in LaTeX's math mode, such as `\beta_v`.
    pub fn latex(self) -> &'static str {
        self.spellings().2
    }

    /// The rule of terms with this [`symbol`](Self::symbol), in either notation.
    pub(crate) fn named(symbol: &str) -> Option<Rule> {
        use Rule::*;
        let has_it = |rule: &Rule| [rule.key(), rule.symbol(Notation::Unicode)].contains(&symbol);
        [BetaV, Sigma1, Sigma3, BetaF, Beta, M, E].into_iter().find(has_it)
    }

    /// Whether the step performs a substitution, as β and e do, or only prepares one.
    pub(crate) fn substitutes(self) -> bool {
        matches!(self, Rule::BetaV | Rule::BetaF | Rule::Beta | Rule::E)
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.symbol(Notation::Unicode))
    }
}

/// How many steps of each [`Rule`] were taken: `steps[Rule::BetaV]`.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Steps([u64; Rule::ALL.len()]);

impl Steps {
    pub(crate) fn of_net(m: u64, e: u64) -> Steps {
        let mut steps = Steps::default();
        (steps[Rule::M], steps[Rule::E]) = (m, e);
        steps
    }

    /// The steps of every kind.
    pub fn total(&self) -> u64 {
        self.0.iter().sum()
    }
}

impl Index<Rule> for Steps {
    type Output = u64;

    fn index(&self, rule: Rule) -> &u64 {
        &self.0[rule as usize]
    }
}

impl IndexMut<Rule> for Steps {
    fn index_mut(&mut self, rule: Rule) -> &mut u64 {
        &mut self.0[rule as usize]
    }
}

impl fmt::Debug for Steps {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let used = Rule::ALL.into_iter().filter(|&rule| self[rule] > 0);
        f.debug_map().entries(used.map(|rule| (rule.key(), self[rule]))).finish()
    }
}

/// How a reduction ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// No redex is left.
    Normal,
    /// It came back to a term or net that it had met before, which proves that no path ends.
    Diverges,
    /// It reached a limit, which proves nothing.
    Limit(Limit),
}

/// Which redex to take next.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Strategy {
    /// β (or e) steps from left to right, an argument before the body that it goes into, and σ
    /// (or m) only when there is none. On a closed term this is call-by-value evaluation.
    /// Plain β takes the head step.
    #[default]
    BetaFirst,
    /// The outermost σ (or any m) step, whenever there is one.
    SigmaFirst,
    /// Any redex, drawn with this seed.
    Random(u64),
}

/// How to run a reduction. The default is weak and β first, within the default [`Budget`].
///
/// Weak means outside all boxes. By name a box is an argument, so that is head reduction, which
/// goes under abstractions.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Which redex to take next.
    pub strategy: Strategy,
    /// Whether to go on inside boxes, level by level: under abstractions, or by name in arguments.
    pub strong: bool,
    /// When to give up.
    pub budget: Budget,
}

impl Options {
    /// Weak reduction, β first, within `budget`.
    pub fn new(budget: Budget) -> Options {
        Options { budget, strategy: Strategy::default(), strong: false }
    }

    /// Sets the strategy.
    #[must_use]
    pub fn with_strategy(self, strategy: Strategy) -> Options {
        Options { strategy, ..self }
    }

    /// Sets whether the reduction is strong.
    #[must_use]
    pub fn with_strong(self, strong: bool) -> Options {
        Options { strong, ..self }
    }
}
