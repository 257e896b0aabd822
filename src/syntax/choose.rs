//! The choice, for one statement, between long names and letters.

use super::letters::{Candidate, Evidence, Suggestion};
use super::lex::Dialect;
use super::resolve::{Choice, Chosen, Findings, Source, Split};
use super::tree::Statement;
use super::{Diagnostic, Names, Reader};
use crate::term::Name;

impl Reader {
    /// Reads a statement. `among_letters` says that another of its source is read as letters.
    pub(super) fn choose(
        &mut self,
        source: &Source,
        statement: &Statement,
        among_letters: bool,
    ) -> Result<Chosen, Diagnostic> {
        let split = if self.names == Names::Letters { Split::IntoLetters } else { Split::Never };
        let long = self.resolve(source, statement, split)?;
        let longest = long.found.longest().filter(|_| self.names != Names::Long);
        let Some((longest, its_letters)) = longest else { return Ok(long) };
        if long.found.free.keys().any(|name| self.structures.contains_key(name)) {
            return Ok(long);
        }
        let text = source.tree.text;

        let mut letters = None;
        if !long.found.free.is_empty() {
            letters = self.resolve(source, statement, Split::IntoLetters).ok();
        }
        if let Some(letters) =
            letters.take_if(|letters| has_fewer_free(&letters.found, &long.found))
        {
            self.notes.read_as_letters(text, longest, its_letters);
            return Ok(Chosen { choice: Choice::Letters, ..letters });
        }

        let (name, only_for_spaces) = match self.verdict(source, &long.found) {
            Suggestion::Spaced(name) if !among_letters && !is_latex(text, statement) => {
                (name, true)
            }
            Suggestion::BesideWord(name) => (name, false),
            Suggestion::Letters(name) | Suggestion::Spaced(name) => {
                // Letters must not turn a source that can be read into one that cannot.
                let is_defined_above = |letters: &Chosen| {
                    letters.found.free.keys().all(|name| !source.defines.contains(name))
                };
                let letters =
                    letters.or_else(|| self.resolve(source, statement, Split::IntoLetters).ok());
                if let Some(letters) = letters.filter(is_defined_above) {
                    self.notes.read_as_letters(text, name, &long.found.candidates[name]);
                    return Ok(Chosen { choice: Choice::Letters, ..letters });
                }
                (name, false)
            }
            Suggestion::Long => {
                // A name that the text defines, as in `add = fix (λadd. …)`, is plainly one name.
                if !source.defines.contains(longest)
                    && could_be_letters(longest, its_letters, &long.found)
                {
                    self.notes.kept_long(text, longest, its_letters);
                }
                return Ok(long);
            }
        };
        self.notes.kept_long(text, name, &long.found.candidates[name]);
        Ok(Chosen { choice: Choice::Kept { name: name.clone(), only_for_spaces }, ..long })
    }

    fn verdict<'f>(&self, source: &Source, found: &'f Findings) -> Suggestion<'f> {
        if self.names == Names::FewerFree {
            return Suggestion::Long;
        }
        let is_undefined =
            |name: &Name| !found.declared.contains(name) && !source.defines.contains(name);
        let evidence = Evidence {
            candidates: found.candidates.iter().filter(|(name, _)| is_undefined(name)).collect(),
            free: found.free.keys().collect(),
            bound: found.scope.keys().collect(),
        };
        evidence.verdict(|letter| self.definitions.contains_key(letter))
    }
}

/// Spaces mean nothing to TeX, which has `\mathit` for long names.
fn is_latex(text: &str, statement: &Statement) -> bool {
    statement.last.dialect == Dialect::Latex || text[statement.span()].contains("\\lambda")
}

/// Whether letters bind some of the free variables, and bring no new one.
fn has_fewer_free(letters: &Findings, long: &Findings) -> bool {
    letters.free.len() < long.free.len() && letters.free.keys().all(|x| long.free.contains_key(x))
}

/// A longer name is a word, unless it is free and mostly spelt with bound variables.
fn could_be_letters(name: &Name, Candidate { letters, .. }: &Candidate, found: &Findings) -> bool {
    let bound = letters.iter().filter(|&letter| found.scope.contains_key(letter)).count();
    letters.len() <= 3 || found.free.contains_key(name) && 2 * bound > letters.len()
}
