//! What the readers of formulas and of structures share.

use std::ops::Range;

use crate::advice::{Advice, Sentence, sentence};
use crate::diagnostic::Diagnostic;
use crate::logic::lex::{Grammar, Lexer, Symbol, Token};
use crate::logic::limits::too_deep;
use crate::stack::deep;
use crate::syntax::MAX_NESTING;
use crate::term::Notation;

pub(super) type Parsed<T> = Result<T, Diagnostic>;

const MELL: &str =
    "nets here are of multiplicative-exponential linear logic: ⊗, ⅋, ⊸, !, ?, 1 and ⊥";

pub(super) struct Parser<'s> {
    pub text: &'s str,
    /// It has read `next`.
    pub lexer: Lexer<'s>,
    pub next: Token,
    /// Where the last token ends.
    pub end: usize,
    nesting: usize,
    /// Whether this is a structure, which takes no additive, nor does its sequent.
    pub reads_links: bool,
}

/// What a chain of one connective is made of.
pub(super) trait Operands {
    type Operand;

    fn operand(&mut self, parser: &mut Parser) -> Parsed<Self::Operand>;
    fn combine(
        &mut self,
        connective: &Symbol,
        operands: [Self::Operand; 2],
        span: Range<usize>,
    ) -> Self::Operand;
}

/// Whether a text starts with the end of a formula in LaTeX.
pub(in crate::logic) fn closes_math(text: &str) -> bool {
    ["$", "\\]", "\\)"].iter().any(|end| text.trim_start().starts_with(end))
}

impl<'s> Parser<'s> {
    /// Reads all of `text` as one thing.
    pub fn whole<T>(
        text: &'s str,
        grammar: Grammar,
        read: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<T> {
        let mut lexer = Lexer::new(text, grammar);
        let mut parser =
            Parser { text, next: lexer.token(), lexer, end: 0, nesting: 0, reads_links: false };
        let found = read(&mut parser)?;
        // A formula in a paper may end its sentence.
        parser.eat(&Symbol::Dot);
        parser.expect(
            &Symbol::End,
            "a comma or the end",
            "formulas are parted by commas, and joined by `*`, `|`, `&`, `+` or `-o`",
        )?;
        Ok(found)
    }

    pub fn advance(&mut self) -> Token {
        self.end = self.next.span.end;
        // A second `-->` starts a comment.
        if self.next.symbol == Symbol::Turnstile && self.lexer.grammar == Grammar::WithoutTurnstile
        {
            self.lexer.grammar = Grammar::Usual;
        }
        std::mem::replace(&mut self.next, self.lexer.token())
    }

    pub fn after_next(&self) -> Symbol {
        self.lexer.clone().token().symbol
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
            return Err(self.error(opening, message, format!("add its {mark}")));
        }
        self.expect(
            closing,
            mark,
            "two operands need `*` or `|` between them, and two entries of a list a comma",
        )
    }

    pub fn error(
        &self,
        span: Range<usize>,
        message: impl Into<String>,
        hint: impl Into<Sentence>,
    ) -> Diagnostic {
        Diagnostic::at(self.text, span, message).with_hint(hint)
    }

    #[cold]
    pub fn unexpected(&self, wanted: &str, hint: &str) -> Diagnostic {
        let (span, found) = (self.next.span.clone(), self.quote(self.next.span.clone()));
        let refused = |kind: &str, symbol: &str, hint: &str| {
            let spelling = if found == symbol { String::new() } else { format!(", or `{found}`,") };
            self.error(span.clone(), format!("the {kind} `{symbol}`{spelling} has no link"), hint)
        };
        match self.next.symbol {
            Symbol::With if self.reads_links => refused("additive", "&", MELL),
            Symbol::Plus if self.reads_links => refused("additive", "⊕", MELL),
            Symbol::Top if self.reads_links => refused("additive unit", "⊤", MELL),
            Symbol::Zero if self.reads_links => refused("additive unit", "0", MELL),
            Symbol::Quantifier(symbol) => {
                refused("quantifier", symbol, "only propositional linear logic is read")
            }
            Symbol::End => self.error(
                self.end..self.end,
                format!("the text ends where {wanted} belongs"),
                hint,
            ),
            Symbol::Stray if found.starts_with('\\') => {
                let hint = match &*found {
                    "\\begin" | "\\end" | "\\tag" | "\\\\" => {
                        "paste one sequent, without the environment around it".into()
                    }
                    _ => sentence![
                        "write `\\otimes`, `\\parr`, `\\multimap`, `\\bot` and `\\vdash`, or define your own ",
                        Advice::Macros
                    ],
                };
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
            return Err(too_deep(self.text, self.next.span.clone()));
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

    /// Operands that are joined by one connective, and group to the left.
    pub fn chain<O: Operands>(&mut self, of: &mut O) -> Parsed<O::Operand> {
        let (start, mut last_start) = (self.next.span.start, 0);
        let (mut left, mut connective) = (self.nested(|parser| of.operand(parser))?, None);
        while self.is_at_connective() {
            let (end, Token { symbol, span }) = (self.end, self.advance());
            let right_start = self.next.span.start;
            let right = self.nested(|parser| of.operand(parser))?;
            if let Some(other) = connective.replace(symbol.clone()).filter(|it| *it != symbol)
                && !matches!(self.lexer.grammar, Grammar::Collect | Grammar::Lltp)
            {
                let parts = [start..last_start, last_start..end, end..self.end];
                return Err(self.mixed([other, symbol], span, parts));
            }
            (left, last_start) = (of.combine(&symbol, [left, right], start..self.end), right_start);
        }
        Ok(left)
    }

    fn is_at_connective(&self) -> bool {
        match self.next.symbol {
            Symbol::Tensor | Symbol::Par => true,
            Symbol::With | Symbol::Plus => !self.reads_links,
            _ => false,
        }
    }

    /// The parts of a chain are what comes before its last two operands, and those.
    #[cold]
    fn mixed(
        &self,
        two: [Symbol; 2],
        second: Range<usize>,
        parts: [Range<usize>; 3],
    ) -> Diagnostic {
        use Symbol::{Par, Plus, Tensor, With};
        let all = [(Tensor, "`⊗`"), (Par, "`⅋`"), (With, "`&`"), (Plus, "`⊕`")];
        let names: Vec<&str> = all.iter().filter(|it| two.contains(&it.0)).map(|it| it.1).collect();
        let [head, last, rest] = parts.map(|it| self.quote(it));
        self.error(
            second,
            format!(
                "{} are mixed without parentheses, and tools disagree on how that groups",
                names.join(" and ")
            ),
            format!("write `({head}{last}){rest}` or `{head}({last}{rest})`"),
        )
    }
}
