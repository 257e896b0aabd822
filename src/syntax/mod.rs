//! Source text to terms.

mod decode;
mod lex;
mod notes;
mod parse;
mod resolve;

use std::borrow::Cow;
use std::str::FromStr;

use rustc_hash::{FxHashMap, FxHashSet};

pub use decode::decode;

use crate::diagnostic::Diagnostic;
use crate::term::{Name, Term};
use lex::Layout;
use notes::Notes;
use parse::{Statement, Tree};
use resolve::{Findings, Numerals, Reading};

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
    /// As one name, unless letters leave strictly fewer free variables in the statement.
    #[default]
    Auto,
    /// As one name.
    Long,
    /// As single letters, each with its digits, primes and subscripts.
    Letters,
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
}

#[derive(Clone)]
struct Definition {
    term: Term,
    /// The prelude's names that it uses, one bit each.
    prelude: u8,
    /// The number of the user's definitions before it; `None` for the prelude's own.
    rank: Option<usize>,
}

impl Definition {
    fn entry(&self, text: &str) -> Entry {
        let used = PRELUDE.iter().enumerate().filter(|(bit, _)| self.prelude >> bit & 1 == 1);
        Entry {
            term: self.term.clone(),
            text: text.to_owned(),
            prelude: used.map(|it| *it.1).collect(),
        }
    }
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

    /// Adds `I`, `K`, `S`, `Δ` or `Delta`, and `Ω` or `Omega`.
    #[must_use]
    pub fn with_prelude(mut self) -> Reader {
        for (bit, (name, source)) in PRELUDE.iter().enumerate() {
            let term = source.parse().expect("the prelude parses");
            let definition = Definition { term, prelude: 1 << bit, rank: None };
            self.definitions.entry(Name::known(name)).or_insert(definition);
        }
        self
    }

    /// Takes in the definitions of `text`, and returns its bare terms; if it has none, the
    /// `main` that it defines; failing that, nothing.
    pub fn read(&mut self, text: &str) -> Result<Vec<Entry>, Diagnostic> {
        if text.len() > MAX_SOURCE_BYTES {
            let limit = MAX_SOURCE_BYTES >> 20;
            return Err(Diagnostic::new(format!("the source passes the limit of {limit} MiB")));
        }
        let text = &*with_plain_line_ends(text);
        let tree = parse::parse(text)?;
        let name =
            |statement: &Statement| statement.defines.map(|it| Name::known(&text[it.span()]));
        let to_come: FxHashSet<Name> = tree.statements.iter().filter_map(name).collect();
        let (mut bare, mut main) = (Vec::new(), None);
        for statement in &tree.statements {
            let (term, found) = self.statement(text, &tree, statement, &to_come)?;
            refuse_recursion(text, &found, &to_come, name(statement)).map_err(|error| {
                match statement.first.layout {
                    Layout::Indented => error.with_hint(format!("an indented line continues the one before, so start each statement at the margin; {FIXED_POINT}")),
                    _ => error,
                }
            })?;
            self.notes.free_variables(text, &found, &self.definitions);
            let meaning = Definition { term, prelude: found.prelude, rank: Some(self.defined) };
            match name(statement) {
                None => bare.push((statement, meaning)),
                Some(name) => {
                    if name.as_str() == "main" {
                        main = Some((statement, meaning.clone()));
                    }
                    self.definitions.insert(name, meaning);
                    self.defined += 1;
                }
            }
        }
        if bare.is_empty() {
            bare.extend(main);
        }
        bare.iter().map(|(statement, meaning)| entry(text, statement, meaning)).collect()
    }

    /// The notes on what was read since the last call. Each kind of note is given only once.
    pub fn take_notes(&mut self) -> Vec<Diagnostic> {
        std::mem::take(&mut self.notes.fresh)
    }

    /// The names, other than the prelude's, that are defined as `term`, earliest first.
    pub fn names_of(&self, term: &Term) -> Vec<Name> {
        let equal = self.definitions.iter().filter(|(_, it)| it.rank.is_some() && it.term == *term);
        let mut names: Vec<_> = equal.map(|(name, it)| (it.rank, name.clone())).collect();
        names.sort();
        names.into_iter().map(|(_, name)| name).collect()
    }

    fn statement(
        &mut self,
        text: &str,
        tree: &Tree,
        statement: &Statement,
        to_come: &FxHashSet<Name>,
    ) -> Result<(Term, Findings), Diagnostic> {
        let mut read = |letters| {
            Reading::new(text, tree, &self.definitions, &mut self.numerals, letters)
                .read(statement.body)
        };
        if self.names != Names::Auto {
            return read(self.names == Names::Letters);
        }
        let (term, long) = read(false)?;
        if let Some((word, 2..)) = long.longest.clone()
            && !long.free.is_empty()
            && let Ok((term, letters)) = read(true)
            && letters.free.len() < long.free.len()
            && letters.free.keys().all(|name| long.free.contains_key(name))
        {
            self.notes.read_as_letters(text, word);
            return Ok((term, letters));
        }
        // A name that the text defines, as in `add = fix (λadd. …)`, is plainly one name.
        if long
            .longest
            .as_ref()
            .is_some_and(|it| !to_come.contains(&Name::known(&text[it.0.clone()])))
        {
            self.notes.kept_long(text, &long);
        }
        Ok((term, long))
    }
}

fn with_plain_line_ends(text: &str) -> Cow<'_, str> {
    const LINE_ENDS: [char; 4] = ['\r', '\u{85}', '\u{2028}', '\u{2029}'];
    if text.contains(LINE_ENDS) {
        text.replace("\r\n", "\n").replace(LINE_ENDS, "\n").into()
    } else {
        text.into()
    }
}

fn refuse_recursion(
    text: &str,
    found: &Findings,
    to_come: &FxHashSet<Name>,
    defining: Option<Name>,
) -> Result<(), Diagnostic> {
    let early = found.free.iter().filter(|(name, _)| to_come.contains(name));
    let Some((name, span)) = early.min_by_key(|(_, span)| span.start) else { return Ok(()) };
    let error = |message| Diagnostic::at(text, span.clone(), message);
    Err(if defining.as_ref() == Some(name) {
        error(format!("`{name}` is used in its own definition")).with_hint(FIXED_POINT)
    } else {
        error(format!("`{name}` is used before its definition"))
            .with_hint(format!("move the definition up; {FIXED_POINT}"))
    })
}

fn entry(text: &str, statement: &Statement, meaning: &Definition) -> Result<Entry, Diagnostic> {
    let last = statement.defines.unwrap_or(statement.last);
    let span = statement.first.span().start..last.span().end;
    if meaning.term.size() > MAX_TERM_SIZE {
        let message = format!("this term expands past the limit of {MAX_TERM_SIZE} nodes");
        return Err(Diagnostic::at(text, span, message)
            .with_hint("a definition is copied at each use; `let x = u in t` shares `u`"));
    }
    Ok(meaning.entry(&text[span]))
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
