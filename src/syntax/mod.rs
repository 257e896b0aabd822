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
use choose::{Choice, Chosen, Source};
use letters::has_several_letters;
use lex::Layout;
use notes::Notes;
use resolve::{Findings, Numerals};
use spelling::Speller;
use tree::Statement;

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

/// A statement that is to be run, once it is read.
struct Runnable<'s> {
    statement: &'s Statement,
    meaning: Definition,
    kept_whole: Option<Name>,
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

    fn parse<'s>(&self, text: &'s str) -> Result<Source<'s>, Diagnostic> {
        let tree = parse::parse(text).map_err(|failure| foreign::explain(text, failure))?;
        let speller = match self.names {
            Names::Long | Names::FewerFree => Speller::default(),
            Names::Auto | Names::Letters => {
                Speller::folding(&tree, |name| self.definitions.contains_key(name))
            }
        };
        let defined = tree.statements.iter().filter_map(|statement| statement.defines);
        let defines = defined.map(|name| speller.name(&name.spelling(text))).collect();
        Ok(Source { tree, speller, defines })
    }

    /// Reads all the statements, and returns those to run. Letters in one of them change how the
    /// others are read, so those before it may have to be read again.
    fn statements<'s>(&mut self, source: &'s Source) -> Result<Vec<Runnable<'s>>, Diagnostic> {
        let start = (self.definitions.clone(), self.defined, self.notes.clone());
        if let Some(runnables) = self.pass(source, false)? {
            return Ok(runnables);
        }
        (self.definitions, self.defined, self.notes) = start;
        Ok(self.pass(source, true)?.expect("among letters, spaces keep no name whole"))
    }

    /// `None` if it finds letters after it has kept a name whole for its spaces.
    fn pass<'s>(
        &mut self,
        source: &'s Source,
        mut among_letters: bool,
    ) -> Result<Option<Vec<Runnable<'s>>>, Diagnostic> {
        let (tree, text) = (&source.tree, source.tree.text);
        let comments =
            tree.comments.iter().flat_map(|gap| doubts::about_comments(text, gap.clone()));
        let mut comments = comments.peekable();
        let (mut bare, mut main, mut kept_for_spaces) = (Vec::new(), None, false);
        for statement in &tree.statements {
            let Chosen { term, found, choice } = self.choose(source, statement, among_letters)?;
            among_letters |= choice == Choice::Letters;
            kept_for_spaces |= matches!(choice, Choice::Kept { only_for_spaces: true, .. });
            if among_letters && kept_for_spaces {
                return Ok(None);
            }
            let name = statement.defines.map(|name| source.speller.name(&name.spelling(text)));
            refuse_recursion(source, statement, &found, name.as_ref())?;

            let mut raised = doubts::about_names(tree, statement);
            raised.extend(doubts::about_free(text, statement, &Vec::from_iter(found.free.keys())));
            let end = statement.span().end;
            let line_end = text.len() - text[end..].trim_start_matches([' ', '\t', ';']).len();
            raised.extend(std::iter::from_fn(|| comments.next_if(|(_, at)| at.start <= line_end)));
            let has_look_alike = self.notes.free_variables(text, &found, &self.definitions);
            let reading_was_chosen = choice == Choice::Letters
                || found.inherits_choice
                || has_look_alike
                || !raised.is_empty();
            for doubt in raised {
                self.notes.doubt(text, doubt);
            }

            let (prelude, rank) = (found.prelude, Some(self.defined));
            let meaning = Definition { term, prelude, rank, reading_was_chosen };
            let kept_whole = if let Choice::Kept { name, .. } = choice { Some(name) } else { None };
            let Some(name) = name else {
                bare.push(Runnable { statement, meaning, kept_whole });
                continue;
            };
            if name.as_str() == "main" {
                main = Some(Runnable { statement, meaning: meaning.clone(), kept_whole });
            }
            self.definitions.insert(name, meaning);
            self.defined += 1;
        }
        for doubt in comments {
            self.notes.doubt(text, doubt);
        }
        if bare.is_empty() {
            bare.extend(main);
        }
        Ok(Some(bare))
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

fn refuse_recursion(
    source: &Source,
    statement: &Statement,
    found: &Findings,
    defining: Option<&Name>,
) -> Result<(), Diagnostic> {
    let early = found.free.iter().filter(|(name, _)| source.defines.contains(name));
    let Some((name, span)) = early.min_by_key(|(_, span)| span.start) else { return Ok(()) };
    let (place, advice) = if defining == Some(name) {
        ("in its own", "")
    } else {
        ("before its", "move the definition up; ")
    };
    let advice = match statement.first.layout {
        Layout::Indented => {
            "an indented line continues the one before, so start each statement at the margin; "
        }
        _ => advice,
    };
    let message = format!("`{name}` is used {place} definition");
    Err(Diagnostic::at(source.tree.text, span.clone(), message)
        .with_hint(format!("{advice}{FIXED_POINT}")))
}

impl Runnable<'_> {
    fn entry(self, text: &str) -> Result<Entry, Diagnostic> {
        let Runnable { statement, meaning, kept_whole } = self;
        let span = statement.defines.map_or(statement.span(), |name| name.span());
        if meaning.term.size() > MAX_TERM_SIZE {
            let message = format!("this term expands past the limit of {MAX_TERM_SIZE} nodes");
            return Err(Diagnostic::at(text, span, message)
                .with_hint("a definition is copied at each use; `let x = u in t` shares `u`"));
        }
        let used = PRELUDE.iter().enumerate().filter(|(bit, _)| meaning.prelude >> bit & 1 == 1);
        Ok(Entry {
            text: text[span].to_owned(),
            prelude: used.map(|(_, definition)| *definition).collect(),
            reading_was_chosen: meaning.reading_was_chosen || kept_whole.is_some(),
            kept_whole,
            term: meaning.term,
        })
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
