//! Exit codes, and the errors and notes that go to standard error.

use std::collections::BTreeSet;
use std::fmt;
use std::io::{self, Write};
use std::process::ExitCode;
use std::sync::{Mutex, OnceLock};

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use cbvnet::{Diagnostic, DrawError, Limit, Notation, Outcome};

use crate::progress;

/// How a run ended. With several terms, the greatest wins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Answer,
    /// A limit was reached, or the answer is unknown.
    Unknown,
    Negative,
    Failure,
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> ExitCode {
        ExitCode::from(match status {
            Status::Answer => 0,
            Status::Negative => 1,
            Status::Failure => 2,
            Status::Unknown => 3,
        })
    }
}

/// The status of a run that reached a limit, with a note on how to raise it.
pub fn reached(limit: Limit) -> Status {
    let flag = match limit {
        Limit::Steps(_) => "--max-steps",
        Limit::Size(_) => "--max-size",
        _ => "--max-work",
    };
    note(format!("reached {limit}; {flag} raises it"));
    Status::Unknown
}

pub fn status_of(outcome: Outcome) -> Status {
    if let Outcome::Limit(limit) = outcome { reached(limit) } else { Status::Answer }
}

/// An error, and what to do about it.
#[derive(Debug, thiserror::Error)]
#[error("{message}")]
pub struct Hinted {
    message: String,
    hint: String,
}

impl Hinted {
    pub fn new(message: impl Into<String>, hint: impl Into<String>) -> Hinted {
        Hinted { message: message.into(), hint: hint.into() }
    }
}

/// A diagnostic, and the name of the text that it is about.
#[derive(Debug, thiserror::Error)]
#[error("{origin}: {diagnostic}")]
pub struct Located {
    origin: String,
    diagnostic: Diagnostic,
}

impl Located {
    pub fn new(origin: &str, diagnostic: Diagnostic) -> Located {
        Located { origin: origin.to_owned(), diagnostic }
    }
}

/// Prints an error, unless it is only that the reader of the output has gone.
pub fn failure(error: &anyhow::Error) -> Status {
    if is_closed_pipe(error) {
        return Status::Answer;
    }
    if let Some(Located { origin, diagnostic }) = error.downcast_ref() {
        located(Level::ERROR, origin, diagnostic);
        return Status::Failure;
    }
    let hint = match (error.downcast_ref::<Hinted>(), error.downcast_ref::<DrawError>()) {
        (Some(hinted), _) => Some(hinted.hint.as_str()),
        (_, Some(DrawError::NoGraphviz)) => Some(
            "install it (`apt install graphviz`, `brew install graphviz`, `winget install graphviz`), or write SVG or TikZ",
        ),
        (_, Some(DrawError::TooLargeToLayOut(_) | DrawError::TimedOut(_))) => Some(
            "draw something smaller, or write it with `--format dot` and give Graphviz the time it needs",
        ),
        (_, Some(DrawError::TooLarge(_))) => {
            Some("draw something smaller, or store the net with `--format json`")
        }
        _ => None,
    };
    let causes: Vec<_> = error.chain().map(cause).collect();
    show(Level::ERROR, &causes.join(": "), None, hint);
    Status::Failure
}

pub fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error.downcast_ref::<io::Error>().is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
}

/// An error's message, without the system's number for it.
pub fn cause(error: impl fmt::Display) -> String {
    let message = error.to_string();
    message.split_once(" (os error").map_or(&*message, |(words, _)| words).to_owned()
}

pub fn note(message: impl AsRef<str>) {
    show(Level::NOTE, message.as_ref(), None, None);
}

pub fn hinted_note(message: &str, hint: &str) {
    show(Level::NOTE, message, None, Some(hint));
}

pub fn located_note(origin: &str, diagnostic: &Diagnostic) {
    located(Level::NOTE, origin, diagnostic);
}

fn located(level: Level, origin: &str, diagnostic: &Diagnostic) {
    match diagnostic.place() {
        Some(place) => show(level, diagnostic.message(), Some((origin, place)), diagnostic.hint()),
        None => {
            show(level, &format!("{origin}: {}", diagnostic.message()), None, diagnostic.hint())
        }
    }
}

fn show(level: Level, message: &str, place: Option<(&str, &cbvnet::Place)>, hint: Option<&str>) {
    let notation = NOTATION.get().copied().unwrap_or_default();
    let mut group = Group::with_title(level.primary_title(notation.elide(message, 400)));
    if let Some((origin, place)) = place {
        // The renderer counts columns in the excerpt, which for a long line starts further on.
        let unseen = place.column - 1 - place.excerpt[..place.span.start].chars().count();
        let span = unseen + place.span.start..unseen + place.span.end;
        let snippet = Snippet::source(" ".repeat(unseen) + &place.excerpt)
            .line_start(place.line)
            .path(origin);
        group = group.element(snippet.annotation(AnnotationKind::Primary.span(span)));
    }
    if let Some(hint) = hint {
        group = group.element(Level::HELP.message(notation.elide(hint, 400)));
    }
    // What holds for many terms is said once.
    static SHOWN: Mutex<BTreeSet<String>> = Mutex::new(BTreeSet::new());
    let text = Renderer::styled().render(&[group]);
    if SHOWN.lock().is_ok_and(|mut shown| shown.insert(text.clone())) {
        to_stderr(&text);
    }
}

/// Colour stays only where the terminal and `NO_COLOR` allow it.
pub fn to_stderr(text: &str) {
    progress::aside(|| _ = writeln!(anstream::stderr(), "{text}"));
}

static NOTATION: OnceLock<Notation> = OnceLock::new();

pub fn set_notation(notation: Notation) {
    NOTATION.get_or_init(|| notation);
}
