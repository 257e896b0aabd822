//! Reading a source, statement by statement.

use std::ops::Range;

use super::doubts::Doubt;
use super::errors::{FIXED_POINT, Failure, is_past_limit};
use super::lex::Layout;
use super::limits::MAX_TERM_SIZE;
use super::macros::Expansion;
use super::parse::{parse, parse_expanded};
use super::resolve::{Choice, Chosen, Findings, Source};
use super::spelling::Speller;
use super::tree::{Statement, Tree};
use super::{
    Definition, Diagnostic, Entry, Names, PRELUDE, Reader, doubts, foreign, with_plain_line_ends,
};
use crate::term::Name;

/// A statement that is to be run, once it is read.
pub(super) struct Runnable<'s> {
    statement: &'s Statement,
    meaning: Definition,
    kept_whole: Option<Name>,
}

impl Reader {
    /// Parses `text`, with its macros expanded, for `read`. Errors and notes point into `text`.
    pub(super) fn with_source<T>(
        &mut self,
        text: &str,
        read: impl FnOnce(&mut Reader, &Source) -> Result<T, Diagnostic>,
    ) -> Result<T, Diagnostic> {
        let text = &*with_plain_line_ends(text)?;
        // `\def\x.x` is a term, so definitions are only looked for where they could be needed.
        let unexpanded = self.macros.is_empty().then(|| parse(text));
        let expansion = match &unexpanded {
            Some(Ok(_)) => None,
            Some(Err(failure)) if is_past_limit(failure) => None,
            _ => self.macros.expand(text, |_, _| false)?,
        };
        let Some(expansion) = expansion else {
            let tree = unexpanded.unwrap_or_else(|| parse(text));
            let source = self.source(tree.map_err(|failure| foreign::explain(text, failure))?);
            return read(self, &source);
        };
        let tree =
            parse_expanded(&expansion).map_err(|failure| explain_expanded(&expansion, failure))?;
        let (source, earlier) = (self.source(tree), self.notes.fresh.len());
        let result = read(self, &source).map_err(|error| expansion.traced(error));
        for note in &mut self.notes.fresh[earlier..] {
            *note = expansion.traced(note.clone());
        }
        let mut statements = source.tree.statements.iter();
        if let Some(doubt) = statements.find_map(|it| doubts::about_macros(&source.tree, it)) {
            self.notes.doubt(text, doubt);
        }
        result
    }

    fn source<'s>(&self, tree: Tree<'s>) -> Source<'s> {
        let speller = match self.names {
            Names::Long | Names::FewerFree => Speller::default(),
            Names::Auto | Names::BySigns | Names::Letters => {
                Speller::folding(&tree, |name| self.definitions.contains_key(name))
            }
        };
        let defined = tree.statements.iter().filter_map(|statement| statement.defines);
        let defines = defined.map(|name| speller.name(&name.spelling(tree.text))).collect();
        Source { tree, speller, defines }
    }

    /// Reads all the statements, and returns those to run. Letters in one of them change how the
    /// others are read, so those before it may have to be read again.
    pub(super) fn statements<'s>(
        &mut self,
        source: &'s Source,
    ) -> Result<Vec<Runnable<'s>>, Diagnostic> {
        self.named.take();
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
            raised.extend(found.joined.clone().map(|word| (Doubt::JoinedDefinition, word)));
            let end = statement.span().end;
            let line_end = text.len() - text[end..].trim_start_matches([' ', '\t', ';']).len();
            raised.extend(std::iter::from_fn(|| comments.next_if(|(_, at)| at.start <= line_end)));
            let has_look_alike = self.notes.free_variables(text, &found, &self.definitions);
            let reading_was_chosen = choice == Choice::Letters
                || found.inherits_choice
                || has_look_alike
                || doubts::about_macros(tree, statement).is_some()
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
            if self.structures.contains_key(&name) {
                std::sync::Arc::make_mut(&mut self.structures).remove(&name);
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

/// A line that would parse without its macros was perhaps not meant to have any.
fn explain_expanded(expansion: &Expansion, failure: Failure) -> Diagnostic {
    let (text, at) = (&expansion.text, failure.span().unwrap_or_default().start);
    let line_start = text[..at].rfind('\n').map_or(0, |end| end + 1);
    let line = line_start..text[at..].find('\n').map_or(text.len(), |end| at + end);
    let error = expansion.traced(foreign::explain(text, failure));
    match expansion.uses_in(line.clone()).first() {
        Some(used) if parse(expansion.as_written(line)).is_ok() => {
            let name = expansion.name_at(used.written.start);
            error.with_hint(format!("`\\{name}` is a macro here; an abstraction is `λ{name}`"))
        }
        _ => error,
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
    if defining == Some(name)
        && let Some(error) = continued_line(source.tree.text, statement, name, span)
    {
        return Err(error);
    }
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

/// The error for a use of `name` on an indented line below its definition, if that was complete.
fn continued_line(
    text: &str,
    definition: &Statement,
    name: &Name,
    used: &Range<usize>,
) -> Option<Diagnostic> {
    let (above, before) = text[definition.span().start..used.start].rsplit_once('\n')?;
    if !before.starts_with(char::is_whitespace) || parse(above).is_err() {
        return None;
    }
    let message = format!("this line is indented, so it continues the definition of `{name}`");
    let mut hint = "start it at the margin, to make it a statement of its own".to_owned();
    if !before.trim().is_empty() {
        hint += &format!("; if it does belong there, {FIXED_POINT}");
    }
    Some(Diagnostic::at(text, used.clone(), message).with_hint(hint))
}

impl Runnable<'_> {
    pub fn entry(self, tree: &Tree) -> Result<Entry, Diagnostic> {
        let Runnable { statement, meaning, kept_whole } = self;
        let span = statement.defines.map_or(statement.span(), |name| name.span());
        if meaning.term.size() > MAX_TERM_SIZE {
            let message = format!("this term expands past the limit of {MAX_TERM_SIZE} nodes");
            return Err(Diagnostic::at(tree.text, span, message)
                .with_hint("a definition is copied at each use; `let x = u in t` shares `u`"));
        }
        let used = PRELUDE.iter().enumerate().filter(|(bit, _)| meaning.prelude >> bit & 1 == 1);
        Ok(Entry {
            text: tree.as_written(span).to_owned(),
            span: tree.written_span(statement.span()),
            prelude: used.map(|(_, definition)| *definition).collect(),
            reading_was_chosen: meaning.reading_was_chosen || kept_whole.is_some(),
            kept_whole,
            term: meaning.term,
        })
    }
}
