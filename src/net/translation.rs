//! The two translations. This chooses between what [`by_value`] and [`by_name`] do to a net.

use std::collections::VecDeque;

use super::graph::{Kind, Level, LinkId, Wire};
use super::read_back::Reader;
use super::translate::Translator;
use super::{Polarity, Structure, by_name, by_value};
use crate::budget::Limit;
use crate::rewrite::Rule;
use crate::term::{Notation, Term};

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

    /// Adds the links of a term, and returns the wire `o` that carries it.
    pub(super) fn produce(self, translator: &mut Translator, term: &Term) -> Result<Wire, Limit> {
        match self {
            ByValue => by_value::produce(translator, term, 0),
            ByName => by_name::produce(translator, term, 0),
        }
    }

    /// The term of a level, whose result is on `wire`.
    pub(super) fn read(self, reader: &mut Reader, level: Level, wire: Wire) -> Term {
        match self {
            ByValue => by_value::read(reader, level, wire, 0),
            ByName => by_name::read(reader, level, wire, 0),
        }
    }

    /// The term of a closed box.
    pub(super) fn read_box(self, reader: &mut Reader, bang: LinkId) -> Term {
        match self {
            ByValue => by_value::produced(reader, bang.conclusion(), 0),
            ByName => by_name::boxed(reader, bang, 0),
        }
    }

    /// The formulas of a link's premises, given that of its first. A `?` has one for them all.
    pub(super) fn premises(self, kind: Kind, first: Option<Written>) -> &'static [Written] {
        match self {
            ByValue => by_value::premises(kind),
            ByName => by_name::premises(kind, first),
        }
    }

    /// Whether a dereliction is always an occurrence of a variable.
    pub(super) fn derelictions_are_occurrences(self) -> bool {
        match self {
            ByValue => false,
            ByName => true,
        }
    }

    pub(super) fn formula(self, kind: Kind, polarity: Polarity) -> Written {
        match self {
            ByValue => by_value::formula(kind, polarity),
            ByName => by_name::formula(kind, polarity),
        }
    }
}

impl Structure {
    /// The step that a cut starts; `None` for a cut in the middle of one.
    #[inline]
    pub(crate) fn step_of(&self, cut: LinkId) -> Option<Rule> {
        match self.translation {
            ByValue => by_value::step_of(self, cut),
            ByName => by_name::step_of(self, cut),
        }
    }

    /// Adds the new m cuts of a level, which a step has left or which it starts with, to those that
    /// wait. The one at the back goes first.
    #[inline]
    pub(super) fn enqueue(
        &self,
        new: &[LinkId],
        after: Option<Rule>,
        queue: &mut VecDeque<LinkId>,
    ) {
        match self.translation {
            ByValue => queue.extend(new),
            ByName => by_name::enqueue(self, new, after, queue),
        }
    }

    /// How to direct a wire, so that the switching cycles are the directed ones. `None` drops it.
    pub(super) fn direction(&self, wire: Wire, consumer: LinkId) -> Option<Direction> {
        match self.translation {
            ByValue => by_value::direction(self, wire, consumer),
            ByName => by_name::direction(self, wire, consumer),
        }
    }

    pub(crate) fn formula(&self, wire: Wire) -> Written {
        self.translation.formula(self[wire.link].kind, self.polarity(wire))
    }
}
