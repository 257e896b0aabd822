//! What the readers of formulas and of structures share.

use std::ops::Range;

use super::lex::{Symbol, Token, token};
use crate::diagnostic::Diagnostic;
use crate::stack::deep;
use crate::syntax::MAX_NESTING;
use crate::term::Notation;

pub(super) type Parsed<T> = Result<T, Diagnostic>;

pub(super) struct Parser<'s> {
    pub text: &'s str,
    is_latex: bool,
    pub next: Token,
    /// Where the last token ends.
    pub end: usize,
    nesting: usize,
}

/// What a chain of `⊗`, or of `⅋`, is made of.
pub(super) trait Operands {
    type Operand;

    fn operand(&mut self, parser: &mut Parser) -> Parsed<Self::Operand>;
    fn combine(
        &mut self,
        is_par: bool,
        operands: [Self::Operand; 2],
        span: Range<usize>,
    ) -> Self::Operand;
}

impl<'s> Parser<'s> {
    /// Reads all of `text` as one thing.
    pub fn whole<T>(text: &'s str, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let is_latex = text.contains(['\\', '$']);
        let mut parser =
            Parser { text, is_latex, next: token(text, 0, is_latex), end: 0, nesting: 0 };
        let found = read(&mut parser)?;
        // A formula in a paper may end its sentence.
        parser.eat(&Symbol::Dot);
        parser.expect(
            &Symbol::End,
            "a comma or the end",
            "formulas are parted by commas, and joined by `*`, `|` or `-o`",
        )?;
        Ok(found)
    }

    pub fn advance(&mut self) -> Token {
        self.end = self.next.span.end;
        std::mem::replace(&mut self.next, token(self.text, self.end, self.is_latex))
    }

    pub fn after_next(&self) -> Symbol {
        token(self.text, self.next.span.end, self.is_latex).symbol
    }

    pub fn eat(&mut self, symbol: &Symbol) -> bool {
        let is_there = self.next.symbol == *symbol;
        if is_there {
            self.advance();
        }
        is_there
    }

    pub fn expect(&mut self, symbol: &Symbol, wanted: &str, hint: &str) -> Parsed<()> {
        if self.eat(symbol) { Ok(()) } else { Err(self.unexpected(wanted, hint)) }
    }

    /// Takes the `)` or the `⟩` that closes the bracket at `opening`.
    pub fn close(&mut self, opening: Range<usize>, closing: &Symbol) -> Parsed<()> {
        let mark = if *closing == Symbol::Close { "`)`" } else { "`>`" };
        if self.next.symbol == Symbol::End {
            let message = format!("this `{}` is never closed", &self.text[opening.clone()]);
            return Err(self.error(opening, message, &format!("add its {mark}")));
        }
        self.expect(
            closing,
            mark,
            "two operands need `*` or `|` between them, and two entries of a list a comma",
        )
    }

    pub fn error(&self, span: Range<usize>, message: impl Into<String>, hint: &str) -> Diagnostic {
        Diagnostic::at(self.text, span, message).with_hint(hint)
    }

    pub fn unexpected(&self, wanted: &str, hint: &str) -> Diagnostic {
        let (span, found) = (self.next.span.clone(), self.quote(self.next.span.clone()));
        match self.next.symbol {
            Symbol::Refused(name) => {
                let hint = "nets here are of multiplicative-exponential linear logic: ⊗, ⅋, ⊸, !, ?, 1 and ⊥";
                self.error(span, format!("{name} has no link"), hint)
            }
            Symbol::End => self.error(
                self.end..self.end,
                format!("the text ends where {wanted} belongs"),
                hint,
            ),
            Symbol::Stray if found.starts_with('\\') => {
                let hint = "write `\\otimes`, `\\parr`, `\\multimap`, `\\bot` and `\\vdash`, or define your own with --macros FILE";
                self.error(span, format!("`{found}` is not part of a formula or a net"), hint)
            }
            _ => self.error(span, format!("expected {wanted}, found `{found}`"), hint),
        }
    }

    pub fn quote(&self, span: Range<usize>) -> String {
        Notation::Unicode.elide(&self.text[span], 40)
    }

    /// Reads something that may hold its like.
    pub fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.nesting += 1;
        if self.nesting > MAX_NESTING {
            let message = format!("the source passes the limit of {MAX_NESTING} levels of nesting");
            return Err(Diagnostic::at(self.text, self.next.span.clone(), message));
        }
        let found = deep(|| read(self));
        self.nesting -= 1;
        found
    }

    /// Whether an odd number of negations comes next: `^`, `⊥`, `^⊥`, `^{\perp}`.
    pub fn negations(&mut self) -> bool {
        let mut is_negated = false;
        while matches!(self.next.symbol, Symbol::Caret | Symbol::Perp) {
            if self.advance().symbol == Symbol::Caret {
                self.eat(&Symbol::Perp);
            }
            is_negated = !is_negated;
        }
        is_negated
    }

    /// Operands that are joined by `⊗`, or by `⅋`, and group to the left.
    pub fn chain<O: Operands>(&mut self, of: &mut O) -> Parsed<O::Operand> {
        let (start, mut last_start) = (self.next.span.start, 0);
        let (mut left, mut connective) = (self.nested(|parser| of.operand(parser))?, None);
        while matches!(self.next.symbol, Symbol::Tensor | Symbol::Par) {
            let (end, Token { symbol, span }) = (self.end, self.advance());
            let right_start = self.next.span.start;
            let right = self.nested(|parser| of.operand(parser))?;
            if connective.replace(symbol.clone()).is_some_and(|other| other != symbol) {
                let [head, last, rest] =
                    [start..last_start, last_start..end, end..self.end].map(|it| self.quote(it));
                let hint = format!("write `({head}{last}){rest}` or `{head}({last}{rest})`");
                return Err(self.error(span, "`⊗` and `⅋` are mixed without parentheses, and tools disagree on how that groups", &hint));
            }
            (left, last_start) =
                (of.combine(symbol == Symbol::Par, [left, right], start..self.end), right_start);
        }
        Ok(left)
    }
}
