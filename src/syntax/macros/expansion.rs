//! An expanded source, and the way back from a place in it to the user's text.

use std::ops::Range;

use super::tokens::Symbol::{Char, Command, NoValue, Original};
use super::tokens::{self, Origin, Token};
use crate::diagnostic::Diagnostic;
use crate::term::name::continues_name;

pub(crate) struct Expansion<'s> {
    pub written: &'s str,
    pub text: String,
    /// Where each stretch of `text` starts, and where it comes from.
    pieces: Vec<(usize, Origin)>,
    /// The uses of macros that are inside no other, in order.
    uses: Vec<Use>,
    /// The braces of `text` that are open.
    depth: usize,
}

pub(crate) struct Use {
    pub written: Range<usize>,
    pub expanded: Range<usize>,
}

impl<'s> Expansion<'s> {
    pub(super) fn of(written: &'s str) -> Self {
        Expansion { written, text: String::new(), pieces: Vec::new(), uses: Vec::new(), depth: 0 }
    }

    /// Adds a stretch of the user's text as it is.
    pub(super) fn copy(&mut self, mut span: Range<usize>) {
        // What a definition or a macro leaves of its line is not indented by that.
        if span.start > 0 && self.is_at_margin() {
            span.start =
                span.end - self.written[span.clone()].trim_start_matches([' ', '\t']).len();
        }
        let written = self.written;
        self.append(&written[span.clone()], &Origin { span, is_use: false }, true);
    }

    /// Adds a token that expansion has left.
    pub(super) fn push(&mut self, token: &Token) -> Result<(), Diagnostic> {
        let is_math_shift = match &token.symbol {
            Command(name) | Original(name) => matches!(&**name, "(" | ")"),
            symbol => *symbol == Char('$'),
        };
        if token.symbol == NoValue {
            let message =
                "an optional argument is left out here, and its macro uses it all the same";
            return Err(Diagnostic::at(self.written, token.origin.span.clone(), message)
                .with_hint("give it in square brackets, or test for it with `\\IfNoValueTF`"));
        }
        // A body may enter math mode or leave it, which prints nothing.
        if is_math_shift && token.origin.is_use || token.is_space() && self.is_at_margin() {
            return Ok(());
        }
        self.append(&token.symbol.to_string(), &token.origin, token.is_apart);
        let mark = ["#", "--", "//", "/*", "(*"].into_iter().find(|mark| self.text.ends_with(mark));
        match mark.filter(|_| matches!(token.symbol, Char(_))) {
            None => Ok(()),
            Some(mark) => {
                let message = format!("a macro gives `{mark}` here, which is not part of a term");
                Err(Diagnostic::at(self.written, token.origin.span.clone(), message)
                    .with_hint("in a macro or its arguments, only `%` starts a comment"))
            }
        }
    }

    pub(super) fn note_use(&mut self, written: Range<usize>, start: usize) {
        self.uses.push(Use { written, expanded: start..self.text.len() });
    }

    fn is_at_margin(&self) -> bool {
        self.text.is_empty() || self.text.ends_with('\n')
    }

    /// The name of the command that the text so far ends with.
    pub(super) fn last_command(&self) -> Option<&str> {
        /// No command that is looked for is longer.
        const LONGEST: usize = 40;
        let text = self.text.strip_suffix(' ').unwrap_or(&self.text);
        let tail = &text[text.ceil_char_boundary(text.len().saturating_sub(LONGEST))..];
        let before = tail.trim_end_matches(tokens::is_letter);
        Some(&tail[before.len()..]).filter(|name| before.ends_with('\\') && !name.is_empty())
    }

    fn append(&mut self, more: &str, origin: &Origin, is_apart: bool) {
        let ends_in_name = self.text.ends_with(|c| continues_name(c) && c != '_');
        if ends_in_name && more.starts_with(char::is_alphanumeric) {
            match (self.last_command(), self.depth) {
                (None, _) if !is_apart => {}
                // Inside `\mathsf{…}` these leave one word, and elsewhere they part two names.
                (None, 1..) => self.text += "{}",
                _ => self.text += " ",
            }
        }
        if more.is_empty() {
            return;
        }
        let length = self.text.len();
        match self.pieces.last_mut() {
            Some((_, last)) if origin.is_use && last == origin => {}
            Some((start, last))
                if !last.is_use
                    && !origin.is_use
                    && last.span.end == origin.span.start
                    && length - *start == last.span.len() =>
            {
                last.span.end = origin.span.end;
            }
            _ => self.pieces.push((length, origin.clone())),
        }
        self.text += more;
        self.depth =
            (self.depth + more.matches('{').count()).saturating_sub(more.matches('}').count());
    }

    /// The place in the user's text that the byte at `at` comes from.
    fn origin(&self, at: usize) -> Origin {
        let index = self.pieces.partition_point(|(start, _)| *start <= at).saturating_sub(1);
        match self.pieces.get(index) {
            None => Origin { span: 0..0, is_use: false },
            Some((_, origin)) if origin.is_use => origin.clone(),
            Some((start, Origin { span, .. })) => {
                let at = self.written.floor_char_boundary((span.start + at - start).min(span.end));
                Origin { span: at..self.written.ceil_char_boundary(at + 1), is_use: false }
            }
        }
    }

    /// The uses of macros that a stretch of the expanded text overlaps.
    pub fn uses_in(&self, span: Range<usize>) -> &[Use] {
        let first = self.uses.partition_point(|it| it.expanded.end <= span.start);
        let end = self.uses.partition_point(|it| it.expanded.start < span.end);
        &self.uses[first..end.max(first)]
    }

    /// What the user wrote for a stretch of the expanded text, with each use of a macro whole.
    pub fn as_written(&self, span: Range<usize>) -> &'s str {
        &self.written[self.written_span(span)]
    }

    /// Where that stands.
    pub fn written_span(&self, span: Range<usize>) -> Range<usize> {
        let (first, last) = (self.origin(span.start), self.origin(span.end.max(1) - 1));
        let uses = self.uses_in(span);
        let start =
            uses.first().map_or(first.span.start, |it| it.written.start.min(first.span.start));
        let end = uses.last().map_or(last.span.end, |it| it.written.end.max(last.span.end));
        start..end.max(start)
    }

    /// The name of the macro that is used at a place in the user's text.
    pub fn name_at(&self, at: usize) -> &'s str {
        tokens::command(&self.written[at..]).unwrap_or_default()
    }

    /// A diagnostic about the expanded text, as one about the user's.
    pub fn traced(&self, diagnostic: Diagnostic) -> Diagnostic {
        let Some(span) = diagnostic.span() else { return diagnostic };
        let (first, last) = (self.origin(span.start), self.origin(span.end.max(1) - 1));
        let message = match self.name_at(first.span.start) {
            name if first.is_use => {
                format!("{}, in the expansion of `\\{name}`", diagnostic.message())
            }
            _ => diagnostic.message().to_owned(),
        };
        let end = last.span.end.max(first.span.end);
        diagnostic.restated(self.written, first.span.start..end, &message)
    }
}
