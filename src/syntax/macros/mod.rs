//! An author's LaTeX macros. They are expanded before a source is parsed, as TeX would expand them.

mod define;
mod expand;
mod expansion;
mod needed;
mod preamble;
mod tokens;
mod xparse;

use std::sync::Arc;

use rustc_hash::FxHashMap;

pub(crate) use expansion::Expansion;
pub(crate) use needed::needed_macros;
use tokens::Symbol;

/// The commands that have been defined, by their names without the backslash.
#[derive(Clone, Default)]
pub(super) struct Macros(Arc<FxHashMap<Arc<str>, Meaning>>);

/// Tells the macros that only draw a symbol, by their names and by the text of their bodies. One
/// that cannot be expanded has no text.
pub(crate) type Drawn = fn(&str, &dyn Fn() -> Option<String>) -> bool;

#[derive(Clone, PartialEq)]
enum Meaning {
    Macro(Arc<Macro>),
    /// Why it cannot be expanded. That is an error only where it is used.
    Unusable(String),
}

#[derive(Default, PartialEq)]
struct Macro {
    /// What must follow its name, as the `[` of `\def\lm[#1]{…}`.
    opening: Vec<Symbol>,
    parameters: Vec<Parameter>,
    body: Vec<Symbol>,
}

#[derive(PartialEq)]
enum Parameter {
    /// One token, or a group in braces.
    Plain,
    /// In square brackets, or else this.
    Optional(Vec<Symbol>),
    /// All up to these symbols.
    Delimited(Vec<Symbol>),
}

impl Macros {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    fn get(&self, name: &str) -> Option<&Meaning> {
        self.0.get(name)
    }

    fn set(&mut self, name: Arc<str>, meaning: Meaning) {
        Arc::make_mut(&mut self.0).insert(name, meaning);
    }

    /// Whether this `definer` leaves the name alone, as `\providecommand` does one with a meaning.
    fn is_left_alone(&self, name: &str, definer: &str) -> bool {
        let only_provides = definer.starts_with("provide") || definer.starts_with("Provide");
        only_provides && (self.0.contains_key(name) || super::latex::is_command(name))
    }
}
