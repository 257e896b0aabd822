//! Errors and notes about source text.

use std::fmt;
use std::ops::Range;

use crate::advice::{Advice, Sentence};

/// An error or a note about a place in some text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    message: String,
    /// With the words that the command has for it.
    hint: Option<(Sentence, String)>,
    place: Option<Place>,
    /// The bytes of the whole text that `place` is about.
    span: Option<Range<usize>>,
}

/// Where a [`Diagnostic`] points.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// The line, from 1.
    pub line: usize,
    /// The character in the line, from 1.
    pub column: usize,
    /// The text of the line; of a long line, the part around the place.
    pub excerpt: String,
    /// The bytes of the excerpt to point at.
    pub span: Range<usize>,
}

impl Diagnostic {
    pub(crate) fn new(message: impl Into<String>) -> Diagnostic {
        Diagnostic(Box::new(Details {
            message: message.into(),
            hint: None,
            place: None,
            span: None,
        }))
    }

    /// One about the bytes `span` of a text whose lines are not yet counted. [`Self::within`] or
    /// [`Self::restated`] must give it its place before it is shown.
    pub(crate) fn over(span: Range<usize>, message: impl Into<String>) -> Diagnostic {
        let mut diagnostic = Diagnostic::new(message);
        diagnostic.0.span = Some(span);
        diagnostic
    }

    /// A diagnostic about the bytes `span` of `text`.
    pub(crate) fn at(text: &str, span: Range<usize>, message: impl Into<String>) -> Diagnostic {
        const MARGIN: usize = 100;
        let line_start = text[..span.start].rfind('\n').map_or(0, |at| at + 1);
        let line_end = text[span.start..].find('\n').map_or(text.len(), |at| span.start + at);
        let start = text.ceil_char_boundary(line_start.max(span.start.saturating_sub(MARGIN)));
        let end = text.floor_char_boundary(line_end.min(span.start + MARGIN));
        let mut diagnostic = Diagnostic::over(span.clone(), message);
        diagnostic.0.place = Some(Place {
            line: 1 + text[..line_start].matches('\n').count(),
            column: 1 + text[line_start..span.start].chars().count(),
            excerpt: text[start..end].to_owned(),
            span: span.start - start..span.end.min(end) - start,
        });
        diagnostic
    }

    /// One about the part of `text` from `offset` on, as one about all of it.
    pub(crate) fn within(self, text: &str, offset: usize) -> Diagnostic {
        let Some(span) = self.span() else { return self };
        self.restated(text, offset + span.start..offset + span.end, self.message())
    }

    /// Another with the same hint.
    pub(crate) fn restated(&self, text: &str, span: Range<usize>, message: &str) -> Diagnostic {
        let mut restated = Diagnostic::at(text, span, message);
        restated.0.hint = self.0.hint.clone();
        restated
    }

    pub(crate) fn span(&self) -> Option<Range<usize>> {
        self.0.span.clone()
    }

    pub(crate) fn with_hint(mut self, hint: impl Into<Sentence>) -> Diagnostic {
        let hint = hint.into();
        let words = hint.worded(Advice::as_flag);
        self.0.hint = Some((hint, words));
        self
    }

    pub(crate) fn unworded_hint(&self) -> Option<Sentence> {
        self.0.hint.as_ref().map(|(hint, _)| hint.clone())
    }

    /// What is wrong, or worth knowing.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// What to do about it, in the words of the command.
    pub fn hint(&self) -> Option<&str> {
        self.0.hint.as_ref().map(|(_, words)| words.as_str())
    }

    /// The advice in that hint, for a front that has its own words or controls.
    pub fn advice(&self) -> impl Iterator<Item = Advice> {
        self.0.hint.iter().flat_map(|(hint, _)| hint.advice())
    }

    /// Where it is, unless it is about the text as a whole.
    pub fn place(&self) -> Option<&Place> {
        self.0.place.as_ref()
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(place) = self.place() {
            write!(f, "{}:{}: ", place.line, place.column)?;
        }
        f.write_str(self.message())?;
        self.hint().map_or(Ok(()), |hint| write!(f, " ({hint})"))
    }
}

impl std::error::Error for Diagnostic {}
