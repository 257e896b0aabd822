//! Sequents and structures as text.

mod lex;
mod parser;
mod print;
mod sequents;
#[cfg(feature = "answers")]
mod statements;
mod structures;

use std::str::FromStr;

pub(super) use lex::is_spellable;
use parser::Parser;
pub(super) use print::print_net;
#[cfg(feature = "answers")]
pub(crate) use statements::{Statement, statements};

use super::formula::Sequent;
use super::structure::Structure;
use crate::diagnostic::Diagnostic;

/// `Γ ⊢ Δ`, perhaps with `where o = F, …` after it. With no `⊢`, it is all Δ.
impl FromStr for Sequent {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Sequent, Diagnostic> {
        Parser::whole(text, Parser::sequent)
    }
}

/// `⟨…⟩` or `<…>`, perhaps with `:` and a sequent after it.
impl FromStr for Structure {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Structure, Diagnostic> {
        Parser::whole(text, Parser::structure)
    }
}
