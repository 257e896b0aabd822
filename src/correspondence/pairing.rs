//! Which calculus on terms goes with which translation.

use crate::calculus::{Calculus, Rules, SUB_BY_NAME};
use crate::net::Translation;

impl Translation {
    /// The calculus whose steps its nets mirror: the shuffling calculus, or plain β.
    pub fn calculus(self) -> Calculus {
        match self {
            Translation::ByValue => Calculus::Shuffling,
            Translation::ByName => Calculus::Beta,
        }
    }

    /// The rules on terms with substitutions that match its cuts one to one.
    pub(crate) fn substitution_rules(self) -> &'static Rules {
        match self {
            Translation::ByValue => Calculus::Vsub.table(),
            Translation::ByName => &SUB_BY_NAME,
        }
    }
}

impl Calculus {
    /// The translation that it goes with.
    pub fn translation(self) -> Translation {
        match self {
            Calculus::Shuffling | Calculus::Plotkin | Calculus::Vsub | Calculus::Fireball => {
                Translation::ByValue
            }
            Calculus::Beta => Translation::ByName,
        }
    }
}
