//! The two translations, and the formulas that each puts on the wires.

use std::sync::LazyLock;

use super::graph::Kind;
use super::view::Polarity;
use crate::rewrite::growth::Goal;
use crate::term::{Notation, Phrase};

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

/// A formula of either translation, by its symbols.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Written(&'static str);

pub(super) const O: Written = Written("o");
pub(super) const O_DUAL: Written = Written("oᗮ");
pub(super) const PAR: Written = Written("oᗮ ⅋ o");
pub(super) const TENSOR: Written = Written("o ⊗ oᗮ");
pub(super) const BANG: Written = Written("!o");
const WHY_NOT: Written = Written("?oᗮ");

impl Written {
    pub fn phrase(self, notation: Notation) -> &'static Phrase {
        static PHRASES: LazyLock<Vec<(Written, Phrase)>> = LazyLock::new(|| {
            let both =
                |it: Written| [Notation::Unicode, Notation::Ascii].map(|n| (it, n.symbols(it.0)));
            [O, O_DUAL, PAR, TENSOR, BANG, WHY_NOT].into_iter().flat_map(both).collect()
        });
        let found = PHRASES.iter().find(|(it, phrase)| (*it, phrase.notation) == (self, notation));
        &found.expect("each formula is listed").1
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
    /// What a run of one of its nets must reach.
    pub(crate) fn goal(self, strong: bool) -> Goal {
        match (self, strong) {
            (Translation::ByValue, _) => Goal::Fireball { strong },
            (Translation::ByName, false) => Goal::Head,
            (Translation::ByName, true) => Goal::Normal,
        }
    }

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
