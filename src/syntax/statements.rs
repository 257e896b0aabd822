//! Reading a source, statement by statement.

use super::choose::{Choice, Chosen, Source};
use super::lex::Layout;
use super::resolve::Findings;
use super::spelling::Speller;
use super::tree::Statement;
use super::{
    Definition, Diagnostic, Entry, FIXED_POINT, MAX_TERM_SIZE, Names, PRELUDE, Reader, doubts,
    foreign, parse,
};
use crate::term::Name;

/// A statement that is to be run, once it is read.
pub(super) struct Runnable<'s> {
    statement: &'s Statement,
    meaning: Definition,
    kept_whole: Option<Name>,
}

impl Reader {
    pub(super) fn parse<'s>(&self, text: &'s str) -> Result<Source<'s>, Diagnostic> {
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
    pub(super) fn statements<'s>(
        &mut self,
        source: &'s Source,
    ) -> Result<Vec<Runnable<'s>>, Diagnostic> {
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
    pub fn entry(self, text: &str) -> Result<Entry, Diagnostic> {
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
