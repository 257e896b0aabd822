//! What is said beside an answer, or in its place.

use std::error::Error;
use std::iter::successors;

use crate::{Diagnostic, DrawError, Limit, Place};

/// A remark or an error, and what to do about it.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{message}")]
#[non_exhaustive]
pub struct Note {
    /// What is wrong, or worth knowing.
    pub message: String,
    /// What to do about it.
    pub hint: Option<String>,
    /// The name of the text that it is about, and the place in it.
    pub place: Option<(String, Box<Place>)>,
}

impl Note {
    /// With no hint and no place.
    pub fn new(message: impl Into<String>) -> Note {
        Note { message: message.into(), hint: None, place: None }
    }

    /// With a hint.
    pub fn hinted(message: impl Into<String>, hint: impl Into<String>) -> Note {
        Note { hint: Some(hint.into()), ..Note::new(message) }
    }

    /// A diagnostic about the text that is called `origin`.
    pub fn about(origin: &str, diagnostic: &Diagnostic) -> Note {
        let place = diagnostic.place().map(|place| (origin.to_owned(), place.clone().into()));
        let message = match place {
            Some(_) => diagnostic.message().to_owned(),
            None => format!("{origin}: {}", diagnostic.message()),
        };
        Note { message, hint: diagnostic.hint().map(str::to_owned), place }
    }

    /// Any error, with its causes but without the system's numbers for them.
    pub fn of_error(error: &(dyn Error + 'static)) -> Note {
        if let Some(note) = error.downcast_ref::<Note>() {
            return note.clone();
        }
        let chain = successors(Some(error), |&error| error.source());
        let causes: Vec<String> = chain.map(ToString::to_string).collect();
        let causes =
            causes.iter().map(|it| it.split_once(" (os error").map_or(&**it, |(words, _)| words));
        let hint = match error.downcast_ref() {
            Some(DrawError::NoGraphviz) => Some(
                "install it (`apt install graphviz`, `brew install graphviz`, `winget install graphviz`), or write SVG or TikZ",
            ),
            Some(DrawError::TooLargeToLayOut(_) | DrawError::TimedOut(_)) => Some(
                "draw something smaller, or write it with `--format dot` and give Graphviz the time it needs",
            ),
            Some(DrawError::TooLarge(_)) => {
                Some("draw something smaller, or store the net with `--format json`")
            }
            Some(DrawError::Layout(_) | DrawError::NoSlides) | None => None,
        };
        Note { hint: hint.map(str::to_owned), ..Note::new(causes.collect::<Vec<_>>().join(": ")) }
    }

    pub(super) fn reached(limit: Limit) -> Note {
        let flag = match limit {
            Limit::Steps(u64::MAX) => {
                return Note::new("the number of steps does not fit in 64 bits");
            }
            Limit::Steps(_) => "--max-steps",
            Limit::Size(_) => "--max-size",
            _ => "--max-work",
        };
        Note::new(format!("reached {limit}; {flag} raises it"))
    }
}
