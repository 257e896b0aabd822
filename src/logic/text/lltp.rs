//! A problem of the LLTP library: a list of `fof(name, role, formula).`

use std::sync::Arc;

use super::admitted;
use super::parser::{Parsed, Parser};
use crate::diagnostic::Diagnostic;
use crate::logic::atoms::{Renamed, with_spellable_atoms};
use crate::logic::formula::{Formula, Formulas, Sequent};
use crate::logic::lex::{Grammar, Lexer, Symbol};

const FORM: &str = "an entry of LLTP is as in `fof(name, axiom, p -o q).`";

impl Sequent {
    /// A problem of the LLTP library: its axioms, then `⊢`, then its conjectures. An atom that is a
    /// keyword here, such as `par`, gets another name.
    ///
    /// ```
    /// use cbvnet::logic::Sequent;
    ///
    /// let sequent = Sequent::from_lltp("fof(h, axiom, !p). fof(goal, conjecture, p & 1).")?;
    /// assert_eq!(sequent.to_string(), "⊢ ?p⊥, p & 1");
    /// # Ok::<(), cbvnet::Diagnostic>(())
    /// ```
    pub fn from_lltp(text: &str) -> Result<Sequent, Diagnostic> {
        Ok(lltp(text)?.0)
    }
}

/// Whether a text starts as a problem does. `fof(x)` is a term, but no term has that comma.
pub(crate) fn is_lltp(text: &str) -> bool {
    let head: Vec<Symbol> = Lexer::at(text, 0, Grammar::Lltp).take(4).map(|it| it.symbol).collect();
    matches!(&head[..], [Symbol::Name(word), Symbol::Open, _, Symbol::Comma] if word.as_str() == "fof")
}

/// With the atoms that have got another name.
pub(crate) fn lltp(text: &str) -> Parsed<(Sequent, Renamed)> {
    admitted(text, Grammar::Lltp, |parser| {
        let (mut formulas, mut list, mut conjectures) =
            (Formulas::default(), Vec::new(), Vec::new());
        loop {
            match parser.entry(&mut formulas)? {
                Entry::Axiom(formula) => list.push(formula.dual()),
                Entry::Conjecture(formula) => conjectures.push(formula),
            }
            if parser.next.symbol == Symbol::End {
                break;
            }
        }
        list.extend(conjectures);
        let (formulas, renamed) = with_spellable_atoms(&formulas);
        Ok((Sequent { formulas: Arc::new(formulas), list }, renamed))
    })
}

enum Entry {
    Axiom(Formula),
    Conjecture(Formula),
}

impl Parser<'_> {
    fn entry(&mut self, formulas: &mut Formulas) -> Parsed<Entry> {
        if &self.text[self.next.span.clone()] != "fof" {
            return Err(self.unexpected("`fof`", FORM));
        }
        self.advance();
        self.expect(&Symbol::Open, "`(`", FORM)?;
        if !matches!(
            self.next.symbol,
            Symbol::Name(_) | Symbol::Number(_) | Symbol::Zero | Symbol::Top | Symbol::Bottom
        ) {
            return Err(self.unexpected("a name", FORM));
        }
        self.advance();
        self.expect(&Symbol::Comma, "a comma", FORM)?;
        let entry = match &self.text[self.next.span.clone()] {
            "axiom" => Entry::Axiom,
            "conjecture" => Entry::Conjecture,
            _ => return Err(self.unexpected("`axiom` or `conjecture`", FORM)),
        };
        self.advance();
        self.expect(&Symbol::Comma, "a comma", FORM)?;
        let formula = self.formula(formulas)?;
        self.expect(&Symbol::Close, "`)`", FORM)?;
        self.expect(&Symbol::Dot, "a full stop", FORM)?;
        Ok(entry(formula))
    }
}
