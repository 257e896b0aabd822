//! Sequents and structures as text.

#[cfg(feature = "answers")]
mod comments;
#[cfg(feature = "answers")]
mod extent;
mod lex;
mod parser;
mod print;
mod sequents;
#[cfg(feature = "answers")]
mod shape;
#[cfg(feature = "answers")]
mod statements;
mod structures;

use std::str::FromStr;

#[cfg(feature = "answers")]
pub(crate) use comments::about_comments;
#[cfg(feature = "answers")]
pub(crate) use lex::only_draws;
use lex::{Grammar, Lexer, Symbol};
pub(super) use lex::{is_spellable, leading_atom};
use parser::{Parsed, Parser};
pub(super) use print::print_net;
#[cfg(feature = "answers")]
pub(crate) use sequents::Claim;
use sequents::grammar_of;
#[cfg(feature = "answers")]
pub(crate) use statements::{Statement, Statements};

use super::formula::{Formula, Formulas, Sequent};
use super::limits::{Piece, Tally};
use super::structure::Structure;
use crate::diagnostic::Diagnostic;

/// `Γ ⊢ Δ`, perhaps with `where o = F, …` after it. With no `⊢`, it is all Δ.
impl FromStr for Sequent {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Sequent, Diagnostic> {
        let grammar = grammar_of(text);
        Tally::admit(text, pieces(Lexer::new(text, grammar)))?;
        Parser::whole(text, grammar, Parser::sequent)
    }
}

/// `⟨…⟩` or `<…>`, perhaps with `:` and a sequent after it.
impl FromStr for Structure {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Structure, Diagnostic> {
        Tally::admit(text, pieces(Lexer::new(text, Grammar::Usual)))?;
        structure(text)
    }
}

/// For a text that is known to be within the limits.
pub(crate) fn structure(text: &str) -> Parsed<Structure> {
    Parser::whole(text, Grammar::Usual, Parser::structure)
}

/// The same for a sequent or an equivalence.
#[cfg(feature = "answers")]
pub(crate) fn claim(text: &str) -> Parsed<Claim> {
    Parser::whole(text, grammar_of(text), Parser::claim)
}

/// A formula in the grammar of Click & coLLecT.
pub(super) fn collect_formula(text: &str, formulas: &mut Formulas) -> Parsed<Formula> {
    Tally::admit(text, pieces(Lexer::new(text, Grammar::Collect)))?;
    Parser::whole(text, Grammar::Collect, |parser| parser.formula(formulas))
}

/// A sequent in that grammar. `formulas` has its notations.
pub(super) fn collect_sequent(text: &str, formulas: Formulas) -> Parsed<Sequent> {
    Tally::admit(text, pieces(Lexer::new(text, Grammar::Collect)))?;
    Parser::whole(text, Grammar::Collect, |parser| parser.sequent_among(formulas))
}

/// What counts towards the limits, each with its place.
fn pieces(tokens: impl Iterator<Item = lex::Token>) -> impl Iterator<Item = (Piece, usize)> {
    tokens.filter_map(|token| {
        let piece = match token.symbol {
            Symbol::Open => Piece::Opening,
            Symbol::Close => Piece::Closing,
            Symbol::Name(_) | Symbol::Number(_) | Symbol::Bottom | Symbol::Perp => Piece::Node,
            Symbol::Bang | Symbol::WhyNot => Piece::Node,
            symbol => symbol.is_binary().then_some(Piece::Node)?,
        };
        Some((piece, token.span.start))
    })
}
