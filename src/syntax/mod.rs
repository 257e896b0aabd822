//! Source text to terms.

mod choose;
mod decode;
mod doubts;
mod errors;
mod foreign;
mod kind;
mod latex;
mod letters;
mod lex;
mod limits;
mod macros;
mod markup;
mod named;
mod notes;
mod parse;
mod resolve;
mod spelling;
mod statements;
#[cfg(test)]
mod tests;
mod tree;

use std::borrow::Cow;
use std::ops::Range;
use std::str::FromStr;
use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;

pub use decode::decode;

use crate::diagnostic::Diagnostic;
use crate::term::{Name, Term};
pub(crate) use latex::name_in_latex;
use letters::has_several_letters;
pub(crate) use lex::{COMMENT_STARTS, after_comment};
pub(crate) use limits::{MAX_NESTING, MAX_SOURCE_BYTES, MAX_TERM_SIZE};
use macros::Drawn;
use macros::Macros;
pub(crate) use macros::needed_macros;
pub(crate) use markup::braced;
use named::Named;
use notes::Notes;
use resolve::Numerals;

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
    /// As letters where the statement shows signs of them, as `λxy.xy` and `(λx.x)(zz)` do. A
    /// definition in capitals is parted from the bound letters that are joined to it, as in `DUPv`.
    #[default]
    Auto,
    /// As one name.
    Long,
    /// As single letters, each with its digits, primes and subscripts.
    Letters,
    /// As one name, unless letters leave strictly fewer free variables in the statement. Italics
    /// stay as they are. Explorer links of format 1 were made with this reading.
    FewerFree,
    /// As `Auto`, but `DUPv` is not parted. Explorer links of format 2 were made with this reading.
    BySigns,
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
    /// The bytes of its whole statement in the text that was read.
    pub(crate) span: Range<usize>,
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
    structures: Arc<Structures>,
    /// The definitions by their terms, once that is asked for.
    named: OnceLock<Arc<Named>>,
    macros: Macros,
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
            structures: Arc::default(),
            named: OnceLock::new(),
            macros: Macros::default(),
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
        self.named.take();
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
        self.with_source(text, |reader, source| {
            let runnables = reader.statements(source)?;
            runnables.into_iter().map(|runnable| runnable.entry(&source.tree)).collect()
        })
    }

    /// Takes in the definitions of `text`, and leaves out its terms. One of those that may be the
    /// rest of a definition gets a note.
    pub fn define(&mut self, text: &str) -> Result<(), Diagnostic> {
        self.with_source(text, |reader, source| {
            reader.statements(source)?;
            if let Some(doubt) = doubts::about_left_out(&source.tree) {
                reader.notes.doubt(source.tree.text, doubt);
            }
            Ok(())
        })
    }

    /// Takes in the macros of a LaTeX preamble, package or paper, and counts them. All else in it is
    /// passed over, and a macro that cannot be expanded is an error only where a term uses it.
    ///
    /// ```
    /// use cbvnet::{Names, Reader};
    ///
    /// let mut reader = Reader::new(Names::Auto);
    /// reader.define_macros(r"\usepackage{tikz} \newcommand{\la}[1]{\lambda #1.}")?;
    /// assert_eq!(reader.read(r"$(\la{x}x)\,y$")?[0].term.to_string(), "(λx.x) y");
    /// # Ok::<(), cbvnet::Diagnostic>(())
    /// ```
    pub fn define_macros(&mut self, latex: &str) -> Result<usize, Diagnostic> {
        self.macros.read_preamble(&with_plain_line_ends(latex)?)
    }

    /// The notes on what was read since the last call. Each kind of note is given only once.
    pub fn take_notes(&mut self) -> Vec<Diagnostic> {
        std::mem::take(&mut self.notes.fresh)
    }
}

/// The text of each structure that has a name.
pub(crate) type Structures = FxHashMap<Name, Arc<str>>;

/// For the statements of a source that are no terms. The macros that are `drawn` are left alone.
impl Reader {
    pub(crate) fn structures(&self) -> Arc<Structures> {
        self.structures.clone()
    }

    /// The name no longer stands for a term.
    pub(crate) fn define_structure(&mut self, name: Name, text: &str) {
        if self.definitions.remove(&name).is_some() {
            self.named.take();
        }
        Arc::make_mut(&mut self.structures).insert(name, text.into());
    }

    /// What `read` makes of `text` once its macros are expanded. An error points into `text`.
    pub(crate) fn expanded<T>(
        &mut self,
        text: &str,
        drawn: Drawn,
        read: impl FnOnce(&str) -> Result<T, Diagnostic>,
    ) -> Result<T, Diagnostic> {
        match self.macros.expand(text, drawn)? {
            Some(expansion) => read(&expansion.text).map_err(|error| expansion.traced(error)),
            None => read(text),
        }
    }

    /// What `text` would expand to; `None` if that is itself, or if a macro fails.
    pub(crate) fn expansion<'s>(
        &self,
        text: &'s str,
        drawn: Drawn,
    ) -> Option<macros::Expansion<'s>> {
        self.macros.clone().expand(text, drawn).ok().flatten()
    }
}

/// Whether a text parses as definitions and terms.
pub(crate) fn reads_as_terms(text: &str) -> bool {
    parse::parse(text).is_ok()
}

/// Where the next comment of a text in LaTeX starts. The `#1` of a macro is none.
pub(crate) fn next_comment(text: &str, mut at: usize) -> Option<usize> {
    loop {
        at += text[at..].find(COMMENT_STARTS)?;
        let rest = &text[at..];
        let is_parameter = rest.trim_start_matches('#').starts_with(|c: char| c.is_ascii_digit());
        if lex::comment_in_latex(rest).is_some() && !is_parameter && !text[..at].ends_with('\\') {
            return Some(at);
        }
        at += 1;
    }
}

/// What follows the LaTeX that `text` starts with, if that is a font, a gap or a delimiter of math.
pub(crate) fn after_markup(text: &str) -> Option<&str> {
    let (name, rest) = markup::command(text)?;
    let is_passed = markup::FONTS.contains(&name) || ["(", ")", "[", "]"].contains(&name);
    is_passed.then_some(rest).or_else(|| markup::after_unprinted(text))
}

impl std::fmt::Debug for Reader {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let mut defined: Vec<&Name> = self.definitions.keys().collect();
        defined.sort();
        f.debug_struct("Reader").field("names", &self.names).field("defined", &defined).finish()
    }
}

pub(crate) fn with_plain_line_ends(text: &str) -> Result<Cow<'_, str>, Diagnostic> {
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
