//! Where a statement ends, and whether it is one of logic.
//!
//! A statement ends at `;`, or at a line that is not indented. But a sequent goes on wherever a line
//! ends or starts with a comma, a connective or the turnstile.

use std::ops::Range;

use super::shape::Shape;
use crate::logic::lex::{Grammar, Lexer, Sign, Symbol, Token};
use crate::logic::text::parser::closes_math;
use crate::syntax::reads_as_terms;

/// A line break that could have been meant otherwise.
pub(super) enum Doubt {
    /// This term is taken for the right side of the sequent above it.
    RightSide(Range<usize>),
    /// This formula is taken for the left side of the sequent below it.
    LeftSide(Range<usize>),
    /// This term is not taken for the end of the link above it.
    BelowLink(Range<usize>),
    /// This term is not taken for the start of the sequent below it.
    Parted(Range<usize>),
}

/// A statement, as far as it has been read.
pub(super) struct Extent<'t> {
    text: &'t str,
    start: usize,
    /// Where its last token ends.
    end: usize,
    last: Symbol,
    /// It has read `next`.
    lexer: Lexer<'t>,
    next: Token,
    pub is_structure: bool,
    /// Whether `name =` stands before that structure.
    pub is_named: bool,
    /// Whether it is between the brackets of a structure.
    is_open: bool,
    has_turnstile: bool,
    /// Whether that is `-->`, and whether a `-->` could still be one.
    has_arrow: bool,
    takes_arrow: bool,
    has_equivalence: bool,
    has_sure_connective: bool,
    shape: Shape,
    /// Whether it has been found to be a sequent, whatever follows.
    is_sequent: bool,
    pub doubt: Option<Doubt>,
}

impl<'t> Extent<'t> {
    /// The statement at `start`.
    pub fn of(text: &'t str, start: usize) -> Extent<'t> {
        let with_arrow = Extent::line(text, start, true).whole();
        if !with_arrow.has_arrow {
            return with_arrow;
        }
        // A statement with another turnstile has comments. Only a look that ends early keeps a list
        // of sequents with arrows linear.
        let second = text[start..].match_indices("-->").nth(1);
        let near = &text[..second.map_or(text.len(), |(at, _)| start + at)];
        match Extent::line(near, start, false).whole().has_turnstile {
            true => Extent::line(text, start, false).whole(),
            false => with_arrow,
        }
    }

    /// The tokens from `start` to the end of their line.
    pub fn line(text: &'t str, start: usize, takes_arrow: bool) -> Extent<'t> {
        let mut lexer = Lexer::at(text, start, Grammar::WithoutTurnstile);
        let next = lexer.token();
        let mut ahead = Lexer::at(text, next.span.end, Grammar::WithoutTurnstile);
        let is_named = matches!(next.symbol, Symbol::Name(_))
            && ahead.token().symbol == Symbol::Equals
            && ahead.token().symbol == Symbol::OpenAngle;
        let is_structure = is_named || next.symbol == Symbol::OpenAngle;
        let mut extent = Extent {
            text,
            start,
            end: start,
            last: Symbol::End,
            lexer,
            next,
            is_structure,
            is_named,
            is_open: is_structure,
            has_turnstile: false,
            has_arrow: false,
            takes_arrow,
            has_equivalence: false,
            has_sure_connective: false,
            shape: Shape::default(),
            is_sequent: false,
            doubt: None,
        };
        extent.take_line();
        extent
    }

    /// With the comments after it, up to the line of the next statement.
    pub fn span(&self) -> Range<usize> {
        let display = self.text[self.end..self.next.span.start].find("\n\\[");
        match (&self.next.symbol, display) {
            (Symbol::End, _) => self.start..self.text.len(),
            (_, Some(at)) => self.start..self.end + at + 1,
            _ => self.start..self.next.span.start - self.indentation().map_or(0, str::len),
        }
    }

    /// Whether it is a sequent, an equivalence or formulas, if it is no structure.
    pub fn is_claim(&self) -> bool {
        // In JSON after a comment, a `|-` is part of a string.
        if self.text[self.start..].starts_with("{\"") {
            return false;
        }
        let Shape { has_connective, has_label, wants_operand, .. } = self.shape;
        let written = &self.text[self.start..self.end];
        // With a slip in it, such a statement is still no term, unless it has an abstraction.
        let is_logic = self.has_sure_connective
            && !written.contains(['λ', '.'])
            && !written.contains("\\lambda");
        // The lexer takes each `~` for a space of LaTeX.
        let is_negated = written.starts_with('~');
        let has_sign = has_connective || is_negated || self.has_equivalence && !wants_operand;
        self.has_turnstile
            || (is_logic || has_sign && !has_label && self.is_formulas()) && !self.is_terms()
    }

    /// Whether its tokens follow each other as those of formulas do.
    pub fn is_formulas(&self) -> bool {
        !self.shape.is_broken
    }

    fn is_terms(&self) -> bool {
        // A delimiter of math may follow its last token.
        let line_end = self.text[self.end..self.next.span.start].find('\n');
        reads_as_terms(
            &self.text[self.start..line_end.map_or(self.next.span.start, |it| self.end + it)],
        )
    }

    /// What stands before the next token in its line, if that is not the line of the last one.
    fn indentation(&self) -> Option<&'t str> {
        Some(self.text[self.end..self.next.span.start].rsplit_once('\n')?.1)
    }

    fn is_above_a_blank_line(&self) -> bool {
        let mut lines = self.text[self.end..self.next.span.start].split_inclusive('\n').skip(1);
        lines.any(|line| line.ends_with('\n') && line.trim().is_empty())
    }

    fn is_at_end(&self) -> bool {
        self.next.symbol == Symbol::End || &self.text[self.next.span.clone()] == ";"
    }

    fn whole(mut self) -> Extent<'t> {
        while !self.is_at_end() && self.goes_on() {
            self.take_line();
        }
        self
    }

    fn take_line(&mut self) {
        while self.next.symbol != Symbol::End {
            self.take();
            if self.is_at_end() || self.indentation().is_some() {
                return;
            }
        }
    }

    fn take(&mut self) {
        let token = std::mem::replace(&mut self.next, self.lexer.token());
        let sign = token.sign(self.text);
        self.has_sure_connective |= sign == Sign::Sure;
        let Token { symbol, span } = token;
        let symbol = if sign == Sign::Hyphen { Symbol::Stray } else { symbol };
        match symbol {
            Symbol::CloseAngle => self.is_open = false,
            Symbol::Colon if self.is_structure => self.is_sequent = true,
            Symbol::Turnstile | Symbol::BothTurnstiles => self.has_turnstile = true,
            Symbol::Equivalent => self.has_equivalence = true,
            _ => {}
        }
        self.has_arrow |= self.is_arrow(&span);
        // A line that starts with a connective has lost the one above it, and is no term.
        self.shape.wants_operand &= !(self.last == Symbol::End && is_infix(&symbol));
        self.shape.take(&symbol);
        (self.last, self.end) = (symbol, span.end);
        if self.is_arrow(&self.next.span) && !self.arrow_is_turnstile() {
            self.takes_arrow = false;
            let after_comments = Lexer::at(self.text, self.end, Grammar::Usual).token();
            self.lexer.at = after_comments.span.start;
            self.next = self.lexer.token();
        }
    }

    fn is_arrow(&self, span: &Range<usize>) -> bool {
        &self.text[span.clone()] == "-->"
    }

    fn arrow_is_turnstile(&self) -> bool {
        let is_free = self.takes_arrow && !self.has_turnstile && !self.has_equivalence;
        is_free && self.is_formulas() && !self.is_terms()
    }

    /// Whether the next line belongs to it.
    fn goes_on(&mut self) -> bool {
        if self.is_open {
            return true;
        }
        let below = || Extent::line(self.text, self.next.span.start, self.has_arrow);
        let is_indented = self.indentation().is_some_and(|it| it.starts_with([' ', '\t']));
        if is_indented || matches!(self.next.symbol, Symbol::Where | Symbol::Colon) {
            return !(self.has_turnstile && below().has_turnstile);
        }
        let gap = &self.text[self.end..self.next.span.start];
        if gap.lines().any(closes_math) {
            return false;
        }
        let has_sign = self.shape.has_connective || self.has_equivalence;
        self.is_sequent = self.is_sequent
            || self.has_turnstile
            || (has_sign || self.shape.has_label) && self.is_formulas() && !self.is_terms();
        let is_adjacent = !self.is_above_a_blank_line();
        if !self.is_sequent {
            let is_left_side = self.next.symbol == Symbol::Turnstile || is_infix(&self.next.symbol);
            if is_adjacent && is_left_side && self.is_formulas() {
                self.doubt = Some(Doubt::Parted(self.start..self.end));
            }
            return false;
        }
        let below = below();
        let has_relation = |it: &Extent| it.has_turnstile || it.has_equivalence;
        if has_relation(self) && has_relation(&below) {
            return false;
        }
        let is_unfinished =
            self.shape.depth > 0 || self.shape.wants_operand && !self.last.is_relation();
        let is_one_formula = || !self.text[self.start..self.end].contains([',', '\n']);
        if !is_unfinished
            && is_adjacent
            && self.next.symbol == Symbol::Turnstile
            && is_one_formula()
        {
            self.doubt = Some(Doubt::LeftSide(self.start..self.end));
        }
        if is_unfinished
            || is_adjacent && (is_infix(&self.next.symbol) || self.next.symbol.is_relation())
        {
            return true;
        }
        let is_right_side = is_adjacent && self.last.is_relation() && below.is_formulas();
        if is_right_side && below.is_terms() {
            self.doubt = Some(Doubt::RightSide(below.start..below.end));
        }
        is_right_side
    }
}

fn is_infix(symbol: &Symbol) -> bool {
    symbol.is_binary() || *symbol == Symbol::Comma
}
