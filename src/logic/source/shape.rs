//! Whether tokens follow each other as those of formulas do, without building any.

use crate::logic::lex::Symbol;

/// How far some tokens are from being formulas. Errors are for the parser to explain.
pub(super) struct Shape {
    pub wants_operand: bool,
    pub depth: usize,
    pub has_connective: bool,
    pub has_label: bool,
    has_where: bool,
    /// Two operands stand side by side, or some token is none of a formula.
    pub is_broken: bool,
}

impl Default for Shape {
    fn default() -> Shape {
        let (depth, has_connective, has_label, has_where, is_broken) = Default::default();
        Shape { wants_operand: true, depth, has_connective, has_label, has_where, is_broken }
    }
}

impl Shape {
    pub fn take(&mut self, symbol: &Symbol) {
        use Symbol::*;
        let at_operand = self.wants_operand;
        // Whether it may stand here, and whether an operand must follow it.
        let (fits, wants_operand) = match symbol {
            Name(_) | Number(1) | Bottom | Top | Zero => (at_operand, false),
            Perp => (true, false),
            Caret => (!at_operand, false),
            Close => (!at_operand && self.depth > 0, false),
            Bang | WhyNot | Tilde | Open => (at_operand, true),
            Tensor | Par | With | Plus | Lollipop | Where | Colon => (!at_operand, true),
            Comma => (!at_operand && self.depth == 0, true),
            Equals => (self.has_where, true),
            Turnstile | BothTurnstiles | Equivalent => (true, true),
            // That of a sentence.
            Dot => (!at_operand, false),
            Number(_) | OpenAngle | CloseAngle | Gets | Quantifier(_) | Stray | End => {
                (false, false)
            }
        };
        (self.is_broken, self.wants_operand) = (self.is_broken || !fits, wants_operand);
        match symbol {
            Open => self.depth += 1,
            Close => self.depth = self.depth.saturating_sub(1),
            Colon => self.has_label = true,
            Where => self.has_where = true,
            Comma | Perp | Caret | Bang | WhyNot | Tilde => self.has_connective = true,
            _ => self.has_connective |= symbol.is_binary(),
        }
    }
}
