//! An answer in words, or as a picture.

use std::fmt::{Display, Write};

use anstyle::Style;
use unicode_width::UnicodeWidthStr;

use super::note::Note;
use crate::{DrawError, Figure, Format, Limit, Notation, Outcome, Picture, Term};

/// What an answer is written as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// Lines for a terminal.
    Text,
    /// One line.
    Json,
    /// A table or a derivation.
    Latex,
    /// A net in its notation, with nothing around it.
    Net,
    /// A share link of Click & coLLecT.
    Link,
    /// A [`Drawing`].
    Picture(Format),
}

/// How a question ended. With several, the greatest wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    /// It has an answer, which may be that the term diverges.
    Answer,
    /// A limit was reached, or the answer is unknown.
    Unknown,
    /// The verdict is no.
    Negative,
    /// There is an error.
    Failure,
}

/// An answer in one [`Form`]. Its parts are in the order to show them in.
#[derive(Debug)]
#[non_exhaustive]
pub struct Report {
    /// How it ended.
    pub status: Status,
    /// What is worth knowing about the answer.
    pub notes: Vec<Note>,
    /// The text, the JSON or the LaTeX. After an error, as far as it came.
    pub text: String,
    /// The picture.
    pub drawing: Option<Drawing>,
    /// Why it failed.
    pub error: Option<Note>,
    /// What to try after a limit.
    pub advice: Vec<Note>,
    pub(super) notation: Notation,
    pub(super) colour: bool,
}

/// A picture that is ready to be rendered. That is for the caller, as it may run Graphviz.
#[derive(Debug)]
pub struct Drawing {
    pub(super) drawn: Drawn,
    /// The format that was asked for.
    pub format: Format,
}

#[derive(Debug)]
pub(super) enum Drawn {
    Picture(Picture),
    Figure(Figure),
    Slides(Figure),
}

impl Drawing {
    /// The content of its file.
    pub fn render(&self) -> Result<Vec<u8>, DrawError> {
        match &self.drawn {
            Drawn::Picture(picture) => picture.render(self.format),
            Drawn::Figure(figure) => figure.render(self.format),
            Drawn::Slides(figure) => figure.render_slides(self.format),
        }
    }
}

impl Report {
    pub(super) fn new(notation: Notation, colour: bool, notes: Vec<Note>) -> Report {
        let (text, drawing, error, advice) = Default::default();
        Report { status: Status::Answer, notes, text, drawing, error, advice, notation, colour }
    }

    pub(super) fn line(&mut self, text: impl Display) {
        let _ = writeln!(self.text, "{text}");
    }

    /// A line of a summary: a dim label, and its value in a second column.
    pub(super) fn field(&mut self, label: &str, value: impl Display) {
        let padding = " ".repeat(14usize.saturating_sub(label.width()).max(1));
        self.line(format_args!("{}{padding}{value}", self.paint(Style::new().dimmed(), label)));
    }

    /// The first line of a table.
    pub(super) fn heading(&mut self, text: &str) {
        self.line(self.paint(Style::new().dimmed(), text));
    }

    pub(super) fn paint(&self, style: Style, text: &str) -> String {
        if self.colour { format!("{style}{text}{style:#}") } else { text.to_owned() }
    }

    pub(super) fn term(&self, term: &Term) -> String {
        term.text(self.notation)
    }

    pub(super) fn note(&mut self, message: impl Into<String>) {
        self.notes.push(Note::new(message));
    }

    /// The status of a run that may have reached a limit, with a note on how to raise it.
    pub(super) fn reached(&mut self, limit: Option<Limit>) -> Status {
        self.notes.extend(limit.map(Note::reached));
        limit.map_or(Status::Answer, |_| Status::Unknown)
    }

    pub(super) fn status_of(&mut self, outcome: Outcome) -> Status {
        self.reached(if let Outcome::Limit(limit) = outcome { Some(limit) } else { None })
    }
}
