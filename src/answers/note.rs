//! What is said beside an answer, or in its place.

use std::error::Error;
use std::iter::successors;

use crate::advice::{Advice, Sentence, sentence};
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
    /// The message and the hint, before their advice is worded.
    pub(crate) unworded: Box<(Sentence, Option<Sentence>)>,
}

impl Note {
    /// With no hint and no place.
    pub fn new(message: impl Into<String>) -> Note {
        Note::saying(message.into(), None)
    }

    /// With a hint.
    pub fn hinted(message: impl Into<String>, hint: impl Into<String>) -> Note {
        Note::advising(message.into(), hint.into())
    }

    pub(crate) fn advising(message: impl Into<Sentence>, hint: impl Into<Sentence>) -> Note {
        Note::saying(message, Some(hint.into()))
    }

    pub(crate) fn saying(message: impl Into<Sentence>, hint: Option<Sentence>) -> Note {
        let (unworded, worded) =
            ((message.into(), hint), |it: &Sentence| it.worded(Advice::as_flag));
        let (message, hint) = (worded(&unworded.0), unworded.1.as_ref().map(worded));
        Note { message, hint, place: None, unworded: unworded.into() }
    }

    /// A diagnostic about the text that is called `origin`.
    pub fn about(origin: &str, diagnostic: &Diagnostic) -> Note {
        let place = diagnostic.place().map(|place| (origin.to_owned(), place.clone().into()));
        let message = match place {
            Some(_) => diagnostic.message().to_owned(),
            None => format!("{origin}: {}", diagnostic.message()),
        };
        Note { place, ..Note::saying(message, diagnostic.unworded_hint()) }
    }

    /// The advice in it. Its message and its hint have the command's words for that.
    pub fn advice(&self) -> impl Iterator<Item = Advice> {
        self.unworded.0.advice().chain(self.unworded.1.iter().flat_map(Sentence::advice))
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
                "install it (`apt install graphviz`, `brew install graphviz`, `winget install graphviz`), or write SVG or TikZ".into(),
            ),
            Some(DrawError::TooLargeToLayOut(_) | DrawError::TimedOut(_)) => Some(
                sentence!["draw something smaller, or write it with ", Advice::Dot, " and give Graphviz the time it needs"],
            ),
            Some(DrawError::TooLarge(_)) => {
                Some(sentence!["draw something smaller, or store the net with ", Advice::Store])
            }
            Some(DrawError::Layout(_) | DrawError::NoSlides) | None => None,
        };
        Note::saying(causes.collect::<Vec<_>>().join(": "), hint)
    }

    pub(super) fn reached(limit: Limit) -> Note {
        let advice = match limit {
            Limit::Steps(u64::MAX) => {
                return Note::new("the number of steps does not fit in 64 bits");
            }
            Limit::Steps(_) => Advice::MoreSteps,
            Limit::Size(_) => Advice::MoreSize,
            _ => Advice::MoreWork,
        };
        Note::saying(sentence![format!("reached {limit}"); advice, " raises it"], None)
    }
}
