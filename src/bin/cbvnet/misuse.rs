//! Options that do not go together, in the same words for every command. None is passed over in
//! silence: it is refused, or if a release has accepted it, it gets a note.

use anyhow::{Error, anyhow};

use crate::report;

pub fn clash(option: &str, other: &str, reason: &str) -> Error {
    anyhow!("{option} cannot be used with {other}: {reason}")
}

pub fn needs(option: &str, other: &str, reason: &str) -> Error {
    anyhow!("{option} needs {other}: {reason}")
}

pub fn note_unused(option: &str, reason: &str) {
    report::note(format!("{option} has no effect here: {reason}"));
}

/// The name of the first of these options that is given.
pub fn first_given(options: &[(&'static str, bool)]) -> Option<&'static str> {
    options.iter().find(|(_, is_given)| *is_given).map(|(name, _)| *name)
}
