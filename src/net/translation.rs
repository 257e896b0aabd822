//! The two translations, and the formulas that each puts on the wires.

use super::graph::Kind;
use super::view::Polarity;
use crate::term::Notation;

/// One of Girard's two translations of the λ-calculus into linear logic.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Translation {
    /// `o = !(o ⊸ o)`. A box is an abstraction.
    #[default]
    ByValue,
    /// `o = !o ⊸ o`. A box is an argument.
    ByName,
}

use Translation::{ByName, ByValue};

/// A formula of either translation, by how it is written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Written {
    pub unicode: &'static str,
    pub ascii: &'static str,
}

pub(super) const O: Written = Written { unicode: "o", ascii: "o" };
pub(super) const O_DUAL: Written = Written { unicode: "o⊥", ascii: "o^" };
pub(super) const PAR: Written = Written { unicode: "o⊥ ⅋ o", ascii: "o^ | o" };
pub(super) const TENSOR: Written = Written { unicode: "o ⊗ o⊥", ascii: "o * o^" };
pub(super) const BANG: Written = Written { unicode: "!o", ascii: "!o" };
const WHY_NOT: Written = Written { unicode: "?o⊥", ascii: "?o^" };

impl Written {
    pub fn symbol(self, notation: Notation) -> &'static str {
        notation.pick(self.unicode, self.ascii)
    }
}

/// The way that the criterion directs a wire: from its link to its consumer, or back.
pub(super) enum Direction {
    Down,
    Up,
}

/// `by value` or `by name`
impl std::fmt::Display for Translation {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(match self {
            ByValue => "by value",
            ByName => "by name",
        })
    }
}

impl Translation {
    /// Its name in a stored net and on the command line: `cbv` or `cbn`.
    pub fn key(self) -> &'static str {
        match self {
            ByValue => "cbv",
            ByName => "cbn",
        }
    }

    /// The translation that has this [`key`](Self::key).
    pub fn from_key(key: &str) -> Option<Translation> {
        [ByValue, ByName].into_iter().find(|translation| translation.key() == key)
    }

    pub(super) fn formula(self, kind: Kind, polarity: Polarity) -> Written {
        match (self, kind, polarity) {
            (ByValue, Kind::Par, _) => PAR,
            (ByValue, Kind::Tensor, _) => TENSOR,
            (ByName, Kind::Bang, _) => BANG,
            (ByName, Kind::Der | Kind::WhyNot, _) => WHY_NOT,
            (.., Polarity::Out) => O,
            (.., Polarity::In) => O_DUAL,
        }
    }

    /// The formulas of a link's premises, given that of its first. A `?` has one for them all.
    pub(super) fn premises(self, kind: Kind, first: Option<Written>) -> &'static [Written] {
        match (kind, self) {
            (Kind::Ax | Kind::One | Kind::Bottom | Kind::Subnet, _) => &[],
            (Kind::Cut, ByName) if first == Some(BANG) => &[BANG, WHY_NOT],
            (Kind::Cut, _) | (Kind::Tensor, ByValue) => &[O, O_DUAL],
            (Kind::Tensor, ByName) => &[BANG, O_DUAL],
            (Kind::Par, ByValue) => &[O_DUAL, O],
            (Kind::Par, ByName) => &[WHY_NOT, O],
            (Kind::Der, ByValue) => &[TENSOR],
            (Kind::Der, ByName) | (Kind::WhyNot, ByValue) => &[O_DUAL],
            (Kind::WhyNot, ByName) => &[WHY_NOT],
            (Kind::Bang, ByValue) => &[PAR],
            (Kind::Bang, ByName) => &[O],
        }
    }
}
