//! Reading formulas and sequents.

use std::ops::Range;
use std::sync::Arc;

use super::parser::{Operands, Parsed, Parser, closes_math};
use crate::advice::{Advice, sentence};
use crate::diagnostic::Diagnostic;
use crate::logic::formula::{Formula, Formulas, Positive, Sequent};
use crate::logic::lex::{Grammar, Lexer, Symbol};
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
            Symbol::Name(name) if name.as_str() == "_" => self.add(Positive::One).dual(),
            Symbol::Name(name) => self.add(Positive::Atom(name)),
            Symbol::Number(1) => self.add(Positive::One),
            Symbol::Perp | Symbol::Bottom => self.add(Positive::One).dual(),
            Symbol::Zero if !parser.reads_links => self.add(Positive::Zero),
            Symbol::Top if !parser.reads_links => self.add(Positive::Zero).dual(),
            _ => {
                return Err(
                    parser.unexpected("a formula", "a formula is as in `!(A * B) -o ?A^ | 1`")
                );
            }
        };
        parser.advance();
        Ok(formula.dual_if(parser.negations()))
    }

    fn combine(&mut self, connective: &Symbol, [a, b]: [Formula; 2], _: Range<usize>) -> Formula {
        match connective {
            Symbol::Par => self.par(a, b),
            Symbol::With => self.with(a, b),
            Symbol::Plus => self.add(Positive::Plus(a, b)),
            _ => self.add(Positive::Tensor(a, b)),
        }
    }
}

/// One of the two sequents of an equivalence, with its text.
pub(crate) type Direction = (String, Sequent);

/// What a statement of formulas says.
pub(crate) enum Claim {
    Sequent(Sequent),
    /// `A ≡ B` is `A ⊢ B`, and then `B ⊢ A`.
    Equivalence([Direction; 2]),
}

/// The grammar of a statement that is no structure.
pub(in crate::logic) fn grammar_of(text: &str) -> Grammar {
    let has_turnstile =
        || Lexer::new(text, Grammar::Usual).any(|it| it.symbol == Symbol::Turnstile);
    if (text.contains("-->") || text.contains("o-o")) && !has_turnstile() {
        Grammar::WithoutTurnstile
    } else {
        Grammar::Usual
    }
}

impl Parser<'_> {
    /// `formulas` may have notations already.
    pub fn sequent(&mut self, mut formulas: Formulas) -> Parsed<Sequent> {
        let left = self.formulas(&mut formulas)?;
        self.sequent_from(left, formulas)
    }

    pub fn claim(&mut self) -> Parsed<Claim> {
        let (mut formulas, start) = (Formulas::default(), self.next.span.start);
        let left = self.formulas(&mut formulas)?;
        if !matches!(self.next.symbol, Symbol::Equivalent | Symbol::BothTurnstiles) {
            return self.sequent_from(left, formulas).map(Claim::Sequent);
        }
        let (left_end, sign) = (self.end, self.advance().span);
        let (right_start, right) = (self.next.span.start, self.formulas(&mut formulas)?);
        let (&[a], &[b]) = (&left[..], &right[..]) else {
            let hint = "join several by a connective, as in `A * B o-o B * A`";
            return Err(self.error(sign, "an equivalence has one formula on each side", hint));
        };
        let [left, right] = [start..left_end, right_start..self.end]
            .map(|span| self.text[span].replace(['{', '}'], ""));
        self.notations(&mut formulas)?;
        let formulas = Arc::new(formulas);
        let direction = |text, list: [Formula; 2]| {
            (text, Sequent { formulas: formulas.clone(), list: list.into() })
        };
        Ok(Claim::Equivalence([
            direction(format!("{left} ⊢ {right}"), [a.dual(), b]),
            direction(format!("{right} ⊢ {left}"), [b.dual(), a]),
        ]))
    }

    /// The rest of a sequent, whose first list of formulas has been read.
    fn sequent_from(&mut self, mut list: Vec<Formula>, mut formulas: Formulas) -> Parsed<Sequent> {
        if self.eat(&Symbol::Turnstile) {
            let right = self.formulas(&mut formulas);
            self.refuse_term()?;
            list = list.into_iter().map(Formula::dual).chain(right?).collect();
        }
        self.notations(&mut formulas)?;
        Ok(Sequent { formulas: Arc::new(formulas), list })
    }

    /// Refuses a judgement such as `⊢ f x : B`, at whose term the parser is stuck.
    fn refuse_term(&self) -> Result<(), Diagnostic> {
        use Symbol::{Colon, Dot, Name, Open, Stray};
        if !matches!(self.next.symbol, Colon | Name(_) | Open | Stray | Dot) {
            return Ok(());
        }
        let mut rest = [self.next.clone()].into_iter().chain(self.lexer);
        let Some(colon) = rest.find(|token| token.symbol == Colon) else { return Ok(()) };
        let hint = sentence!["give the term alone, and ", Advice::Prove, " finds its type"; "or leave the term out"];
        Err(self.error(colon.span, "a sequent has formulas, and no terms", hint))
    }

    /// `where o = F, p = G`
    fn notations(&mut self, formulas: &mut Formulas) -> Parsed<()> {
        let (start, mut goes_on) = (self.next.span.start, self.eat(&Symbol::Where));
        while goes_on {
            let hint = "name a formula as in `where o = !(o -o o)`";
            let Symbol::Name(name) = self.next.symbol.clone() else {
                return Err(self.unexpected("a name", hint));
            };
            let span = self.advance().span;
            self.expect(&Symbol::Equals, "`=`", hint)?;
            let meaning = self.formula(formulas)?;
            if formulas.notations.insert(name.clone(), meaning).is_some() {
                return Err(self.error(
                    span,
                    format!("`{name}` is defined twice"),
                    "give one of them another name",
                ));
            }
            goes_on = self.eat(&Symbol::Comma);
        }
        admit_notations(formulas).map_err(|problem| {
            self.error(start..self.end.max(start), problem, "put a connective around the name")
        })
    }

    /// A list, which may be empty. The label of `x: A` is dropped.
    fn formulas(&mut self, formulas: &mut Formulas) -> Parsed<Vec<Formula>> {
        let mut list = Vec::new();
        if ["·", "∅", "\\cdot", "\\emptyset", "\\varnothing"]
            .contains(&&self.text[self.next.span.clone()])
        {
            self.advance();
            return Ok(list);
        }
        let mut goes_on =
            !matches!(self.next.symbol, Symbol::Turnstile | Symbol::Where | Symbol::End);
        while goes_on {
            if matches!(self.next.symbol, Symbol::Name(_)) && self.after_next() == Symbol::Colon {
                self.advance();
                self.advance();
            }
            list.push(self.formula(formulas)?);
            // A comma may be that of the sentence around a formula.
            goes_on = self.eat(&Symbol::Comma)
                && !(self.next.symbol == Symbol::End && closes_math(&self.text[self.end..]));
        }
        Ok(list)
    }

    /// `⊸` binds least, and groups to the right.
    pub fn formula(&mut self, formulas: &mut Formulas) -> Parsed<Formula> {
        let a = self.chain(formulas)?;
        if !self.eat(&Symbol::Lollipop) {
            return Ok(a);
        }
        let b = self.nested(|parser| parser.formula(formulas))?;
        Ok(formulas.par(a.dual(), b))
    }
}
