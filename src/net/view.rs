//! The links, wires and rules of the nets of terms, as the API shows them.
//!
//! The [graph](super::graph) has more kinds of link, and ports where these have polarities.

use super::graph::{self, LinkId};
use super::rules::CutRule;

/// A kind of link. The formulas are those by value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// The axiom, with conclusions `o⊥` and `o`.
    Ax,
    /// The cut, with premises `o` and `o⊥`.
    Cut,
    /// `⊗`, from an argument `o` and a continuation `o⊥`.
    Tensor,
    /// Dereliction, from `o ⊗ o⊥` to `o⊥`.
    Der,
    /// `⅋`, from a variable `o⊥` and a body `o`.
    Par,
    /// `!`, from `o⊥ ⅋ o` to `o`. It closes a box.
    Bang,
    /// `?`, from the occurrences of a variable: any number of `o⊥`, in no order.
    WhyNot,
}

/// The two sides of a cut. A link has at most one conclusion of each polarity.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Polarity {
    /// `o⊥` and `o ⊗ o⊥`: the wire waits for a value.
    In,
    /// `o` and `o⊥ ⅋ o`: the wire gives one.
    Out,
}

impl Kind {
    pub(crate) const ALL: [Kind; 7] =
        [Kind::Ax, Kind::Cut, Kind::Tensor, Kind::Der, Kind::Par, Kind::Bang, Kind::WhyNot];

    /// Its name in a stored net, such as `whynot`.
    pub fn key(self) -> &'static str {
        self.in_graph().key()
    }

    pub(crate) fn in_graph(self) -> graph::Kind {
        match self {
            Kind::Ax => graph::Kind::Ax,
            Kind::Cut => graph::Kind::Cut,
            Kind::Tensor => graph::Kind::Tensor,
            Kind::Der => graph::Kind::Der,
            Kind::Par => graph::Kind::Par,
            Kind::Bang => graph::Kind::Bang,
            Kind::WhyNot => graph::Kind::WhyNot,
        }
    }

    pub(super) fn of(kind: graph::Kind) -> Kind {
        let found = Kind::ALL.into_iter().find(|shown| shown.in_graph() == kind);
        found.expect("the net of a term has no unit and no subnet")
    }
}

/// A wire, known by the link that it is a conclusion of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Wire {
    /// The link.
    pub link: LinkId,
    /// Which of its conclusions.
    pub polarity: Polarity,
}

/// A `⊗`, as the application `t u`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Application {
    /// The wire that waits for `t`: that of the dereliction below the `⊗`, or else its own.
    pub function: Wire,
    /// The wire that carries `u`.
    pub argument: Wire,
    /// The wire `o⊥` that waits for the result.
    pub continuation: Wire,
}

/// A `⅋`, as the abstraction `λx.t`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Abstraction {
    /// The `?` of `x`.
    pub variable: LinkId,
    /// The wire `o` that carries `t`.
    pub body: Wire,
}

/// The two links that a cut joins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cut {
    /// The one that gives a value: an `ax`, a `!` or a `⅋`.
    pub giver: LinkId,
    /// The one that waits for it: an `ax`, a dereliction, a `⊗` or a `?`.
    pub taker: LinkId,
}

/// An elementary rule of cut elimination. Several make up one m or e step.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Elementary {
    /// An axiom and its cut go, and the wires join.
    Axiom,
    /// A box opens against a dereliction.
    Dereliction,
    /// The cut of `⅋` with `⊗` becomes two.
    TensorPar,
    /// A box is erased by a `?` with no premise.
    Weakening,
    /// A box is copied for one premise of a `?`.
    Contraction,
    /// A box enters the box that holds the only premise of a `?`.
    Commutative,
    /// A `?` with one premise at its own depth goes.
    Unary,
}

impl Elementary {
    /// All seven.
    pub const ALL: [Elementary; 7] = {
        use Elementary::*;
        [Axiom, Dereliction, TensorPar, Weakening, Contraction, Commutative, Unary]
    };

    /// Its name, such as `tensor-par`.
    pub fn key(self) -> &'static str {
        let rule = CutRule::ALL
            .into_iter()
            .find(|&rule| rule != CutRule::Unit && Elementary::of(rule) == self);
        rule.expect("each is a rule of the graph").key()
    }

    pub(crate) fn of(rule: CutRule) -> Elementary {
        match rule {
            CutRule::Axiom => Elementary::Axiom,
            CutRule::Dereliction => Elementary::Dereliction,
            CutRule::TensorPar => Elementary::TensorPar,
            CutRule::Weakening => Elementary::Weakening,
            CutRule::Contraction => Elementary::Contraction,
            CutRule::Commutative => Elementary::Commutative,
            CutRule::Unary => Elementary::Unary,
            CutRule::Unit => unreachable!("the net of a term has no unit"),
        }
    }
}
