//! The premises of each kind of link, by name. Nothing else knows which premise is which.

use super::{BoxId, Kind, Level, LinkId, Structure, Wire};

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

impl Structure {
    #[inline]
    pub(crate) fn application(&self, tensor: LinkId) -> Application {
        let der = self.consumer(tensor.input()).filter(|&link| self[link].kind == Kind::Der);
        Application {
            function: der.unwrap_or(tensor).input(),
            argument: self.premise(tensor, 0),
            continuation: self.premise(tensor, 1),
        }
    }

    #[inline]
    pub(crate) fn abstraction(&self, par: LinkId) -> Abstraction {
        Abstraction { variable: self.premise(par, 0).link, body: self.premise(par, 1) }
    }

    #[inline]
    pub(crate) fn cut(&self, cut: LinkId) -> Cut {
        Cut { giver: self.premise(cut, 0).link, taker: self.premise(cut, 1).link }
    }

    /// The premise of a dereliction or of a `bang`.
    #[inline]
    pub(crate) fn only_premise(&self, link: LinkId) -> Wire {
        self.premise(link, 0)
    }

    /// The links labelled `P` and `Q`, for a `⊗` or a `⅋` that is labelled `P ⊸ Q`.
    pub(crate) fn arrow_sides(&self, link: LinkId) -> (LinkId, LinkId) {
        (self.premise(link, 0).link, self.premise(link, 1).link)
    }

    /// The `⅋` of a box by value.
    pub(crate) fn par_of(&self, inner: BoxId) -> LinkId {
        self.only_premise(self.bang_of(inner)).link
    }

    /// The abstraction that a box by value is.
    pub(crate) fn abstraction_in(&self, inner: BoxId) -> Abstraction {
        self.abstraction(self.par_of(inner))
    }

    /// The wire `o` that carries the term of a level by value: the output, or a box's body.
    pub(crate) fn result_of(&self, level: Level) -> Wire {
        level.map_or(self.output(), |inner| self.abstraction_in(inner).body)
    }
}
