//! Reading formulas and sequents.

use std::ops::Range;
use std::sync::Arc;

use super::lex::Symbol;
use super::parser::{Operands, Parsed, Parser};
use crate::logic::formula::{Formula, Formulas, Positive, Sequent};
use crate::logic::notations::admit_notations;

impl Operands for Formulas {
    type Operand = Formula;

    /// Negation binds tightest, and then `!` and `?`.
    fn operand(&mut self, parser: &mut Parser) -> Parsed<Formula> {
        let first = parser.next.clone();
        let formula = match first.symbol {
            Symbol::Bang | Symbol::WhyNot | Symbol::Tilde => {
                parser.advance();
                let a = parser.nested(|parser| self.operand(parser))?;
                return Ok(match first.symbol {
                    Symbol::Bang => self.add(Positive::OfCourse(a)),
                    Symbol::WhyNot => self.why_not(a),
                    _ => a.dual(),
                });
            }
            Symbol::Open => {
                parser.advance();
                let inner = parser.formula(self)?;
                parser.close(first.span, &Symbol::Close)?;
                return Ok(inner.dual_if(parser.negations()));
            }
            Symbol::Name(name) => self.add(Positive::Atom(name)),
            Symbol::Number(1) => self.add(Positive::One),
            Symbol::Perp | Symbol::Bottom => self.add(Positive::One).dual(),
            _ => {
                return Err(
                    parser.unexpected("a formula", "a formula is as in `!(A * B) -o ?A^ | 1`")
                );
            }
        };
        parser.advance();
        Ok(formula.dual_if(parser.negations()))
    }

    fn combine(&mut self, is_par: bool, [a, b]: [Formula; 2], _: Range<usize>) -> Formula {
        if is_par { self.par(a, b) } else { self.add(Positive::Tensor(a, b)) }
    }
}

impl Parser<'_> {
    pub fn sequent(&mut self) -> Parsed<Sequent> {
        let mut formulas = Formulas::default();
        let mut list = self.formulas(&mut formulas)?;
        if self.next.symbol == Symbol::Colon {
            let hint = "give the term alone, and `cbvnet proof` finds its type; or leave out `x :`";
            return Err(self.error(
                self.next.span.clone(),
                "a sequent has formulas, and no terms",
                hint,
            ));
        }
        if self.eat(&Symbol::Turnstile) {
            list =
                list.into_iter().map(Formula::dual).chain(self.formulas(&mut formulas)?).collect();
        }
        let (start, mut goes_on) = (self.next.span.start, self.eat(&Symbol::Where));
        while goes_on {
            let hint = "name a formula as in `where o = !(o -o o)`";
            let Symbol::Name(name) = self.next.symbol.clone() else {
                return Err(self.unexpected("a name", hint));
            };
            let span = self.advance().span;
            self.expect(&Symbol::Equals, "`=`", hint)?;
            let meaning = self.formula(&mut formulas)?;
            if formulas.notations.insert(name.clone(), meaning).is_some() {
                return Err(self.error(
                    span,
                    format!("`{name}` is defined twice"),
                    "give one of them another name",
                ));
            }
            goes_on = self.eat(&Symbol::Comma);
        }
        admit_notations(&formulas).map_err(|problem| {
            self.error(start..self.end, problem, "put a connective around the name")
        })?;
        Ok(Sequent { formulas: Arc::new(formulas), list })
    }

    /// A list, which may be empty.
    fn formulas(&mut self, formulas: &mut Formulas) -> Parsed<Vec<Formula>> {
        let mut list = Vec::new();
        let mut goes_on =
            !matches!(self.next.symbol, Symbol::Turnstile | Symbol::Where | Symbol::End);
        while goes_on {
            list.push(self.formula(formulas)?);
            goes_on = self.eat(&Symbol::Comma);
        }
        Ok(list)
    }

    /// `⊸` binds least, and groups to the right.
    fn formula(&mut self, formulas: &mut Formulas) -> Parsed<Formula> {
        let a = self.chain(formulas)?;
        if !self.eat(&Symbol::Lollipop) {
            return Ok(a);
        }
        let b = self.nested(|parser| parser.formula(formulas))?;
        Ok(formulas.par(a.dual(), b))
    }
}
