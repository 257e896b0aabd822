//! Source text to terms.

mod choose;
mod decode;
mod doubts;
mod errors;
mod foreign;
mod latex;
mod letters;
mod lex;
mod notes;
mod parse;
mod resolve;
mod spelling;
mod statements;
#[cfg(test)]
mod tests;
mod tree;

use std::borrow::Cow;
use std::str::FromStr;

use rustc_hash::FxHashMap;

pub use decode::decode;

use crate::diagnostic::Diagnostic;
use crate::term::fold::is_spelt_as_a_numeral;
use crate::term::{Folding, Name, Term};
use letters::has_several_letters;
use notes::Notes;
use resolve::Numerals;

const MAX_SOURCE_BYTES: usize = 64 << 20;
const MAX_NESTING: usize = 3_000_000;
const MAX_NUMERAL: usize = 3_000_000;
/// For the source as written, and for each term once its definitions are expanded.
const MAX_TERM_SIZE: usize = 10_000_000;

const FIXED_POINT: &str = "recursion needs a fixed point: with \
    `fix = \\f. (\\x. f (\\v. x x v)) (\\x. f (\\v. x x v))`, write `loop = fix (\\loop x. loop x)`";

const PRELUDE: [(&str, &str); 7] = [
    ("I", "λx.x"),
    ("K", "λx.λy.x"),
    ("S", "λx.λy.λz.x z (y z)"),
    ("Δ", "λx.x x"),
    ("Ω", "(λx.x x) (λx.x x)"),
    ("Delta", "λx.x x"),
    ("Omega", "(λx.x x) (λx.x x)"),
];

/// How to read an undefined name of several letters, such as `xy`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Names {
    /// As letters where the statement shows signs of them, as `λxy.xy` and `(λx.x)(zz)` do.
    #[default]
    Auto,
    /// As one name.
    Long,
    /// As single letters, each with its digits, primes and subscripts.
    Letters,
    /// As one name, unless letters leave strictly fewer free variables in the statement. Italics
    /// stay as they are. Explorer links of format 1 were made with this reading.
    FewerFree,
}

/// A term that a source text asks to run.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Entry {
    /// The term, with its definitions and numerals expanded.
    pub term: Term,
    /// The term as it was written.
    pub text: String,
    /// The names of the prelude that it uses, each with its meaning.
    pub prelude: Vec<(&'static str, &'static str)>,
    /// Whether its text, or that of a definition that it uses, could have meant another term.
    pub reading_was_chosen: bool,
    /// A name in it that looks like letters, and was read as one name.
    pub kept_whole: Option<Name>,
}

impl Entry {
    /// The free variables of several letters, which may be definitions that are missing.
    pub fn free_words(&self) -> Vec<Name> {
        self.term.free_variables().into_iter().filter(has_several_letters).collect()
    }
}

#[derive(Clone)]
struct Definition {
    term: Term,
    /// The prelude's names that it uses, one bit each.
    prelude: u8,
    /// The number of the user's definitions before it; `None` for the prelude's own.
    rank: Option<usize>,
    reading_was_chosen: bool,
}

/// Reads source texts. Definitions carry over from one text to the next.
///
/// ```
/// use cbvnet::{Names, Reader};
///
/// let mut reader = Reader::new(Names::Auto).with_prelude();
/// let entries = reader.read("twice = \\f x. f (f x); twice I")?;
/// assert_eq!(entries[0].term.to_string(), "(λf.λx.f (f x)) (λx.x)");
/// # Ok::<(), cbvnet::Diagnostic>(())
/// ```
#[derive(Clone)]
pub struct Reader {
    names: Names,
    definitions: FxHashMap<Name, Definition>,
    defined: usize,
    numerals: Numerals,
    notes: Notes,
}

impl Reader {
    /// A reader with no definitions.
    pub fn new(names: Names) -> Reader {
        Reader {
            names,
            definitions: FxHashMap::default(),
            defined: 0,
            numerals: Numerals::default(),
            notes: Notes::default(),
        }
    }

    /// The same definitions, with another way to read names from now on.
    #[must_use]
    pub fn with_names(self, names: Names) -> Reader {
        Reader { names, ..self }
    }

    /// Adds `I`, `K`, `S`, `Δ` or `Delta`, and `Ω` or `Omega`.
    #[must_use]
    pub fn with_prelude(mut self) -> Reader {
        for (bit, (name, source)) in PRELUDE.iter().enumerate() {
            let term = source.parse().expect("the prelude parses");
            let definition =
                Definition { term, prelude: 1 << bit, rank: None, reading_was_chosen: false };
            self.definitions.entry(Name::known(name)).or_insert(definition);
        }
        self
    }

    /// Takes in the definitions of `text`, and returns its bare terms; if it has none, the
    /// `main` that it defines; failing that, nothing.
    pub fn read(&mut self, text: &str) -> Result<Vec<Entry>, Diagnostic> {
        let text = with_plain_line_ends(text)?;
        let source = self.parse(&text)?;
        self.statements(&source)?.into_iter().map(|runnable| runnable.entry(&text)).collect()
    }

    /// Takes in the definitions of `text`, and leaves out its terms. One of those that may be the
    /// rest of a definition gets a note.
    pub fn define(&mut self, text: &str) -> Result<(), Diagnostic> {
        let text = with_plain_line_ends(text)?;
        let source = self.parse(&text)?;
        self.statements(&source)?;
        if let Some(doubt) = doubts::about_left_out(&source.tree) {
            self.notes.doubt(&text, doubt);
        }
        Ok(())
    }

    /// The notes on what was read since the last call. Each kind of note is given only once.
    pub fn take_notes(&mut self) -> Vec<Diagnostic> {
        std::mem::take(&mut self.notes.fresh)
    }

    /// The names, other than the prelude's, that are defined as `term`, earliest first.
    pub fn names_of(&self, term: &Term) -> Vec<Name> {
        let equal = self
            .definitions
            .iter()
            .filter(|(_, known)| known.rank.is_some() && known.term == *term);
        let mut names: Vec<_> = equal.map(|(name, known)| (known.rank, name.clone())).collect();
        names.sort();
        names.into_iter().map(|(_, name)| name).collect()
    }

    /// The names to show for an entry and what it reduces to: the definitions so far but `main`,
    /// and the prelude's names and the numerals if it uses them. With no entry, all of those.
    pub fn folding(&self, entry: Option<&Entry>) -> Folding {
        let uses = |name: &str| {
            entry.is_none_or(|entry| entry.prelude.iter().any(|(used, _)| *used == name))
        };
        // `Ω` is `Δ Δ`.
        let is_shown =
            |name: &str| uses(name) || name == "Δ" && uses("Ω") || name == "Delta" && uses("Omega");
        let mut shown: Vec<_> = self.definitions.iter().collect();
        shown.retain(|(name, known)| {
            name.as_str() != "main" && (known.rank.is_some() || is_shown(name.as_str()))
        });
        // A name that the entry has used both from the prelude and as redefined would mean two terms.
        shown.retain(|(name, known)| {
            known.rank.is_none() || entry.is_none() || !uses(name.as_str())
        });
        shown.sort_by_key(|(_, known)| (known.rank.is_none(), known.rank, known.prelude));
        let mut folding = Folding::default();
        for (name, known) in shown {
            folding.define(name.clone(), &known.term);
        }
        if entry.is_none_or(|entry| entry.term.subterms().any(is_spelt_as_a_numeral)) {
            folding.define_numerals(self.definitions.keys().cloned());
        }
        folding
    }
}

impl std::fmt::Debug for Reader {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let mut defined: Vec<&Name> = self.definitions.keys().collect();
        defined.sort();
        f.debug_struct("Reader").field("names", &self.names).field("defined", &defined).finish()
    }
}

fn with_plain_line_ends(text: &str) -> Result<Cow<'_, str>, Diagnostic> {
    const LINE_ENDS: [char; 4] = ['\r', '\u{85}', '\u{2028}', '\u{2029}'];
    if text.len() > MAX_SOURCE_BYTES {
        let limit = MAX_SOURCE_BYTES >> 20;
        Err(Diagnostic::new(format!("the source passes the limit of {limit} MiB")))
    } else if text.contains(LINE_ENDS) {
        Ok(text.replace("\r\n", "\n").replace(LINE_ENDS, "\n").into())
    } else {
        Ok(text.into())
    }
}

/// Parses one term, with long names and no prelude: the inverse of printing.
impl FromStr for Term {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Term, Diagnostic> {
        match &Reader::new(Names::Long).read(text)?[..] {
            [entry] => Ok(entry.term.clone()),
            [] => Err(Diagnostic::new("there is no term")),
            entries => Err(Diagnostic::new(format!("there are {} terms, not one", entries.len()))),
        }
    }
}
