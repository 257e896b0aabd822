//! The orders of evaluation that textbooks name. Each says which one redex comes next.
//!
//! ```text
//! call by name     β    E ::= ⟨⟩ | E t
//! call by value    βv   E ::= ⟨⟩ | E t | v E
//! right to left    βv   E ::= ⟨⟩ | t E | E v
//! applicative      β    in the function, then in the argument, then the redex; under λ too
//! ```

use super::{Calculus, Contexts, Rules, beta, plotkin};

/// A textbook's order of evaluation. See [`TermRun::in_order`](super::TermRun::in_order).
///
/// A run that repeats in one order may end in another: `(λy.z) Ω` does so in the normal order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Order {
    /// β at the head, and not under λ: to a weak head normal form.
    CallByName,
    /// β at the head, under λ too: to a head normal form.
    Head,
    /// The leftmost outermost β step: to the normal form, if there is one.
    Normal,
    /// The leftmost innermost β step, under λ too.
    Applicative,
    /// βv, in the function until it is a value and then in the argument; not under λ.
    CallByValue,
    /// βv, in the argument until it is a value and then in the function; not under λ.
    RightToLeft,
}

const CALL_BY_NAME: Rules = Rules { contexts: Contexts::WeakHead, ..beta::RULES };
const APPLICATIVE: Rules = Rules { contexts: Contexts::Innermost, ..beta::RULES };
const CALL_BY_VALUE: Rules = Rules { contexts: Contexts::LeftToRight, ..plotkin::RULES };
const RIGHT_TO_LEFT: Rules = Rules { contexts: Contexts::RightToLeft, ..plotkin::RULES };

impl Order {
    /// The one with this [`key`](Self::key).
    pub(crate) fn from_key(key: &str) -> Option<Order> {
        use Order::*;
        let all = [CallByName, Head, Normal, Applicative, CallByValue, RightToLeft];
        all.into_iter().find(|order| order.key() == key)
    }

    /// Its name on the command line, such as `call-by-name`.
    pub fn key(self) -> &'static str {
        match self {
            Order::CallByName => "call-by-name",
            Order::Head => "head",
            Order::Normal => "normal",
            Order::Applicative => "applicative",
            Order::CallByValue => "call-by-value",
            Order::RightToLeft => "right-to-left",
        }
    }

    /// The calculus whose rule it fires.
    pub fn calculus(self) -> Calculus {
        match self {
            Order::CallByName | Order::Head | Order::Normal | Order::Applicative => Calculus::Beta,
            Order::CallByValue | Order::RightToLeft => Calculus::Plotkin,
        }
    }

    /// Whether it goes everywhere, and so ends only at a term with no redex.
    pub fn is_strong(self) -> bool {
        matches!(self, Order::Normal | Order::Applicative)
    }

    pub(crate) fn table(self) -> &'static Rules {
        match self {
            Order::CallByName => &CALL_BY_NAME,
            Order::Head | Order::Normal => &beta::RULES,
            Order::Applicative => &APPLICATIVE,
            Order::CallByValue => &CALL_BY_VALUE,
            Order::RightToLeft => &RIGHT_TO_LEFT,
        }
    }
}
