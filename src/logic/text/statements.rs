//! Finding the structures, sequents and share links among the statements of a source.

use std::ops::Range;

use super::lex::{Symbol, token};
use crate::syntax::after_comment;

/// What a stretch of a source is.
#[derive(Clone, Copy)]
pub(crate) enum Statement {
    Structure,
    Sequent,
    Link,
    /// All between two others: definitions and terms.
    Terms,
}

/// Empty if it is all definitions and terms.
pub(crate) fn statements(text: &str) -> Vec<(Statement, Range<usize>)> {
    let (mut found, mut start, mut terms_start) = (Vec::new(), 0, 0);
    while start < text.len() {
        let rest = &text[start..];
        let after_gap = after_comment(rest)
            .unwrap_or(rest.trim_start_matches(|c: char| c.is_whitespace() || c == ';'));
        if after_gap.len() < rest.len() {
            start = text.len() - after_gap.len();
            continue;
        }
        let is_link =
            ["http://", "https://", "file://"].iter().any(|scheme| rest.starts_with(scheme));
        let is_structure = token(text, start, true).symbol == Symbol::OpenAngle;
        let (length, has_turnstile) = match is_link {
            true => (rest.find(char::is_whitespace).unwrap_or(rest.len()), false),
            false => extent(rest, is_structure),
        };
        let span = start..start + length;
        start = span.end;
        let statement = match (is_link, is_structure, has_turnstile) {
            (true, ..) => Statement::Link,
            (_, true, _) => Statement::Structure,
            // JSON after a comment can hold a `|-` too.
            (.., true) if !rest.starts_with("{\"") => Statement::Sequent,
            _ => continue,
        };
        found.extend([(Statement::Terms, terms_start..span.start), (statement, span.clone())]);
        terms_start = span.end;
    }
    if !found.is_empty() {
        found.push((Statement::Terms, terms_start..text.len()));
    }
    found
}

/// The length of the statement that `text` starts with, and whether it has a `⊢`. It ends at `;` or
/// at a line that is not indented, but not inside the brackets of a structure.
fn extent(text: &str, is_structure: bool) -> (usize, bool) {
    let (mut at, mut is_open, mut has_turnstile) = (0, is_structure, false);
    loop {
        let next = token(text, at, true);
        let rest = &text[next.span.start..];
        let line = text[at..next.span.start].rsplit_once('\n').map(|(_, line)| line);
        let is_at_margin = at > 0 && line.is_some_and(|line| !line.starts_with([' ', '\t']));
        let goes_on = is_open || matches!(next.symbol, Symbol::Where | Symbol::Colon);
        match next.symbol {
            Symbol::End => return (text.len(), has_turnstile),
            _ if at > 0 && rest.starts_with(';') || is_at_margin && !goes_on => {
                return (next.span.start - line.map_or(0, str::len), has_turnstile);
            }
            Symbol::CloseAngle => is_open = false,
            Symbol::Turnstile => has_turnstile = true,
            _ => {}
        }
        at = next.span.end;
    }
}
