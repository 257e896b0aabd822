//! The errors and notes that go to standard error.

use std::collections::BTreeSet;
use std::io::{self, Write};
use std::sync::{Mutex, OnceLock};

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use cbvnet::Notation;
use cbvnet::answers::{Note, Status};

use crate::progress;

/// Prints an error, unless it is only that the reader of the output has gone.
pub fn failure(error: &anyhow::Error) -> Status {
    if is_closed_pipe(error) {
        return Status::Answer;
    }
    let note = error.downcast_ref::<Note>().cloned();
    show(Level::ERROR, &note.unwrap_or_else(|| Note::of_error(error.as_ref())));
    Status::Failure
}

pub fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error.downcast_ref::<io::Error>().is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
}

/// An error's message, without the system's number for it.
pub fn cause(error: &io::Error) -> String {
    Note::of_error(error).message
}

pub fn note(message: impl Into<String>) {
    tell(Note::new(message));
}

pub fn tell(note: Note) {
    show(Level::NOTE, &note);
}

fn show(level: Level, Note { message, hint, place, .. }: &Note) {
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
        // A link is of use only if it is whole.
        let line = |line: &str| {
            if line.starts_with("https://") { line.into() } else { notation.elide(line, 400) }
        };
        group = group.element(
            Level::HELP.message(hint.lines().map(line).collect::<Vec<String>>().join("\n")),
        );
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
