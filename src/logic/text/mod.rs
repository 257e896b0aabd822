//! Sequents and structures as text.

mod composed;
mod lltp;
pub(super) mod parser;
pub(super) mod sequents;
mod structures;

use std::str::FromStr;

pub(crate) use composed::{Composed, composed};
pub(crate) use lltp::{is_lltp, lltp};
use parser::{Parsed, Parser};
pub(crate) use sequents::Claim;
use sequents::grammar_of;

use super::formula::{Formula, Formulas, Sequent};
use super::lex::{Grammar, Lexer, Symbol, Token};
use super::limits::{Piece, Tally};
use super::structure::Structure;
use crate::diagnostic::Diagnostic;

/// `Γ ⊢ Δ`, perhaps with `where o = F, …` after it. With no `⊢`, it is all Δ.
impl FromStr for Sequent {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Sequent, Diagnostic> {
        admitted(text, grammar_of(text), |parser| parser.sequent(Formulas::default()))
    }
}

/// `⟨…⟩` or `<…>`, perhaps with `:` and a sequent after it.
impl FromStr for Structure {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Structure, Diagnostic> {
        admitted(text, Grammar::Usual, Parser::structure)
    }
}

/// A sequent or an equivalence, in a text that is known to be within the limits.
pub(crate) fn claim(text: &str) -> Parsed<Claim> {
    Parser::whole(text, grammar_of(text), Parser::claim)
}

/// A formula in the grammar of Click & coLLecT.
pub(super) fn collect_formula(text: &str, formulas: &mut Formulas) -> Parsed<Formula> {
    admitted(text, Grammar::Collect, |parser| parser.formula(formulas))
}

/// A sequent in that grammar. `formulas` has its notations.
pub(super) fn collect_sequent(text: &str, formulas: Formulas) -> Parsed<Sequent> {
    admitted(text, Grammar::Collect, |parser| parser.sequent(formulas))
}

/// Reads all of a text that stands alone, if it is within the limits.
fn admitted<'s, T>(
    text: &'s str,
    grammar: Grammar,
    read: impl FnOnce(&mut Parser<'s>) -> Parsed<T>,
) -> Parsed<T> {
    Tally::default().add(text, pieces(Lexer::new(text, grammar)))?;
    Parser::whole(text, grammar, read)
}

/// What counts towards the limits, each with its place.
pub(super) fn pieces(tokens: impl Iterator<Item = Token>) -> impl Iterator<Item = (Piece, usize)> {
    tokens.filter_map(|token| {
        let piece = match token.symbol {
            Symbol::Open => Piece::Opening,
            Symbol::Close => Piece::Closing,
            Symbol::Name(_) | Symbol::Number(_) | Symbol::Bottom | Symbol::Perp => Piece::Node,
            Symbol::Bang | Symbol::WhyNot | Symbol::Top | Symbol::Zero => Piece::Node,
            symbol => symbol.is_binary().then_some(Piece::Node)?,
        };
        Some((piece, token.span.start))
    })
}
