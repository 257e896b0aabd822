//! Finding the structures, sequents and share links among the statements of a source.

mod comments;
mod extent;
mod shape;

use std::ops::Range;

pub(crate) use comments::about_comments;
use extent::{Doubt, Extent};

pub(crate) use super::lex::only_draws;
use crate::budget::Budget;
use crate::diagnostic::Diagnostic;
use crate::logic::lex::{Grammar, Lexer};
use crate::logic::limits::Tally;
use crate::logic::proof::link_length;
use crate::logic::text::pieces;
use crate::syntax::after_comment;

/// Each takes about a kilobyte, however short it is.
const MAX_STATEMENTS: usize = 1_000_000;

/// What a stretch of a source is.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Statement {
    Structure,
    /// `name = <…>`
    Definition,
    /// A sequent, an equivalence, or formulas alone.
    Claim,
    Link,
    /// All between two others: definitions and terms.
    Terms,
}

/// The statements of a source that are no definitions and no terms.
#[derive(Default)]
pub(crate) struct Statements {
    pub found: Vec<(Statement, Range<usize>)>,
    /// On the first line break that could have been meant otherwise.
    pub note: Option<Diagnostic>,
}

impl Statements {
    /// Refuses a source that passes a fixed limit.
    pub fn of(text: &str, budget: &Budget) -> Result<Statements, Diagnostic> {
        let (mut statements, mut tally, mut start) = (Statements::default(), Tally::default(), 0);
        while start < text.len() {
            let rest = &text[start..];
            let after_gap = after_comment(rest).unwrap_or(rest.trim_start_matches(|c: char| {
                c.is_whitespace() || matches!(c, ';' | '\u{200B}' | '\u{FEFF}')
            }));
            if after_gap.len() < rest.len() {
                start = text.len() - after_gap.len();
                continue;
            }
            let (statement, span) = match link_length(rest, budget) {
                Some((length, below)) => {
                    let below = below.map(|line| start + line.start..start + line.end);
                    statements.doubt(below.map(Doubt::BelowLink), text);
                    (Statement::Link, start..start + length)
                }
                None => statements.next(text, start),
            };
            start = span.end;
            if !matches!(statement, Statement::Link | Statement::Terms) {
                tally
                    .add(text, pieces(Lexer::at(&text[..span.end], span.start, Grammar::Usual)))?;
            }
            if statement != Statement::Terms {
                statements.add(statement, span, text)?;
            }
        }
        Ok(statements)
    }

    fn doubt(&mut self, doubt: Option<Doubt>, text: &str) {
        if self.note.is_none() {
            self.note = doubt.map(|doubt| note(doubt, text));
        }
    }

    fn next(&mut self, text: &str, start: usize) -> (Statement, Range<usize>) {
        let mut extent = Extent::of(text, start);
        self.doubt(extent.doubt.take(), text);
        let statement = match extent.is_structure {
            true if extent.is_named => Statement::Definition,
            true => Statement::Structure,
            false if extent.is_claim() => Statement::Claim,
            false => Statement::Terms,
        };
        (statement, extent.span())
    }

    fn add(
        &mut self,
        statement: Statement,
        span: Range<usize>,
        text: &str,
    ) -> Result<(), Diagnostic> {
        if self.found.len() == MAX_STATEMENTS {
            let message = format!(
                "the source passes the limit of {MAX_STATEMENTS} structures, sequents and links"
            );
            return Err(Diagnostic::at(text, span, message).with_hint("part it into several files"));
        }
        self.found.push((statement, span));
        Ok(())
    }
}

fn note(doubt: Doubt, text: &str) -> Diagnostic {
    match doubt {
        Doubt::LeftSide(span) => {
            Diagnostic::at(text, span, "this line is read as the left side of the sequent below")
                .with_hint("if it is a statement of its own, end it with `;`")
        }
        Doubt::BelowLink(span) => {
            Diagnostic::at(text, span, "this line is read as a term of its own")
                .with_hint("if it is the end of the link above, put that link between `<` and `>`")
        }
        Doubt::RightSide(span) => {
            Diagnostic::at(text, span, "this line is read as the right side of the sequent above")
                .with_hint("if it is a term of its own, end that sequent with `;`")
        }
        Doubt::Parted(span) => Diagnostic::at(text, span, "this line is read as a term of its own")
            .with_hint("if the line below goes on with it, indent that line"),
    }
}
