//! The statements of a source text: its definitions and terms, structures, sequents and links.

use std::ops::Range;

use super::note::Note;
use super::sequent::{self, Nets};
use super::structures::{self, Read};
use super::subject::{Given, Subject};
use super::wording::listed;
use crate::logic::atoms::Renamed;
use crate::logic::source::{Statement, Statements, about_comments, only_draws};
use crate::logic::text::{self, Claim};
use crate::logic::{Sequent, Shared};
use crate::syntax::{after_comment, with_plain_line_ends};
use crate::{Budget, Diagnostic, Reader, Translation};

/// The reading of one source text.
pub struct Reading<'a> {
    origin: &'a str,
    reader: &'a mut Reader,
    budget: &'a Budget,
    notes: &'a mut dyn FnMut(Note),
    has_noted_a_comment: bool,
}

impl<'a> Reading<'a> {
    pub fn new(
        origin: &'a str,
        reader: &'a mut Reader,
        budget: &'a Budget,
        notes: &'a mut dyn FnMut(Note),
    ) -> Reading<'a> {
        Reading { origin, reader, budget, notes, has_noted_a_comment: false }
    }

    /// Takes in its definitions, and passes over all else.
    pub fn definitions(&mut self, text: &str) -> Result<(), Note> {
        let budget = self.budget;
        self.each_stretch(text, |statement, text, _, reader| match statement {
            Statement::Terms => reader.define(text),
            Statement::Definition => structures::read(text, reader, budget).map(|_| ()),
            _ => Ok(()),
        })
    }

    pub fn subjects(
        &mut self,
        text: &str,
        translation: Translation,
        nets: Nets,
    ) -> Result<Vec<Subject>, Note> {
        let (budget, mut subjects, mut all_renamed) = (self.budget, Vec::new(), Vec::new());
        let listing = |sequent: Sequent, title: &str, text: &str| {
            sequent::subjects(sequent.clone(), title, nets, budget).map_err(|why| {
                let hint = format!(
                    "write its net, as `<!(a^ | a)> : |- o where o = !(o -o o)`; or prove it in Click & coLLecT, and give the link that shares the proof:\n{}",
                    sequent.to_link()
                );
                Diagnostic::at(text, 0..text.trim_end().len(), format!("{why}, and is not searched")).with_hint(hint)
            })
        };
        if text::is_lltp(text) {
            let placed = |error| Note::about(self.origin, &error);
            let text = &*with_plain_line_ends(text).map_err(placed)?;
            let (sequent, renamed) = text::lltp(text).map_err(placed)?;
            renaming_note(&renamed).into_iter().for_each(&mut self.notes);
            return listing(sequent, self.origin, text).map_err(placed);
        }
        let mut main = None;
        self.each_stretch(text, |statement, text, start, reader| {
            let first = subjects.len();
            match statement {
                Statement::Terms => {
                    for entry in reader.read(text)? {
                        let structure = structures::behind(&entry, text, reader, budget)?;
                        let span = start + entry.span.start..start + entry.span.end;
                        let subject = structure.unwrap_or_else(|| Subject::of(entry, translation));
                        subjects.push(Subject { span, ..subject });
                    }
                    return Ok(());
                }
                Statement::Structure | Statement::Definition => {
                    match structures::read(text, reader, budget)? {
                        Read::Bare(given) => subjects.push(Subject::new(*given, title(text))),
                        Read::Defined(name) if name.as_str() == "main" => main = Some(name),
                        Read::Defined(_) => {}
                    }
                }
                Statement::Claim => match reader.expanded(text, only_draws, text::claim)? {
                    Claim::Sequent(sequent) => {
                        subjects.extend(listing(sequent, title(text), text)?)
                    }
                    Claim::Equivalence(directions) => {
                        for (title, sequent) in directions {
                            subjects.extend(listing(sequent, &title, text)?);
                        }
                    }
                },
                Statement::Link if let Err(limit) = budget.check() => {
                    subjects.push(Subject::new(Given::Stopped(limit), text));
                }
                Statement::Link => {
                    let (shared, renamed) = Shared::read(text, budget)?;
                    all_renamed.extend(renamed);
                    match shared {
                        Shared::Proof(proof) => subjects.push(Subject::of_proof(proof, text)),
                        Shared::Sequent(sequent) => subjects.extend(listing(sequent, text, text)?),
                    }
                }
            }
            for subject in &mut subjects[first..] {
                subject.span = start..start + title(text).trim_end().len();
            }
            Ok(())
        })?;
        if let Some(main) = main.filter(|_| subjects.is_empty()) {
            subjects.extend(structures::named(&main, self.reader, budget));
        }
        renaming_note(&all_renamed).into_iter().for_each(&mut self.notes);
        Ok(subjects)
    }

    /// Lets `read` read each stretch of a source, and tells it where that starts. All that reads as
    /// definitions and terms is one stretch, so no source of terms changes its meaning.
    fn each_stretch(
        &mut self,
        text: &str,
        mut read: impl FnMut(Statement, &str, usize, &mut Reader) -> Result<(), Diagnostic>,
    ) -> Result<(), Note> {
        let text =
            &*with_plain_line_ends(text).map_err(|error| Note::about(self.origin, &error))?;
        let before = self.reader.clone();
        let whole = read(Statement::Terms, text, 0, self.reader);
        let stretches = if whole.is_ok() { Vec::new() } else { self.stretches(text, &before)? };
        if stretches.is_empty() {
            return self.report(whole, Statement::Terms, text, 0..text.len());
        }
        *self.reader = before;
        for (statement, span) in stretches {
            let result = read(statement, &text[span.clone()], span.start, self.reader);
            self.report(result, statement, text, span)?;
        }
        Ok(())
    }

    /// Passes on the notes on a stretch of `text`, and then its error.
    fn report(
        &mut self,
        result: Result<(), Diagnostic>,
        statement: Statement,
        text: &str,
        span: Range<usize>,
    ) -> Result<(), Note> {
        let mut notes = self.reader.take_notes();
        if !self.has_noted_a_comment
            && let Some(note) = about_comments(statement, &text[span.clone()])
        {
            self.has_noted_a_comment = true;
            notes.push(note);
        }
        let placed =
            |diagnostic: Diagnostic| Note::about(self.origin, &diagnostic.within(text, span.start));
        notes.into_iter().map(placed).for_each(&mut self.notes);
        result.map_err(placed)
    }

    /// Empty if the source is all definitions and terms. A macro may hide a turnstile, so the
    /// statements are found in what `reader` would expand it to.
    fn stretches(
        &mut self,
        text: &str,
        reader: &Reader,
    ) -> Result<Vec<(Statement, Range<usize>)>, Note> {
        let expansion = reader.expansion(text, only_draws);
        let placed = |diagnostic: Diagnostic| match &expansion {
            Some(expansion) => Note::about(self.origin, &expansion.traced(diagnostic)),
            None => Note::about(self.origin, &diagnostic),
        };
        let expanded = expansion.as_ref().map_or(text, |expansion| &expansion.text);
        let Statements { found, note } = Statements::of(expanded, self.budget).map_err(placed)?;
        if found.is_empty() {
            return Ok(Vec::new());
        }
        note.map(placed).into_iter().for_each(&mut self.notes);
        let (mut stretches, mut end) = (Vec::new(), 0);
        let mut add = |statement, span: Range<usize>| {
            stretches.extend((!text[span.clone()].trim().is_empty()).then_some((statement, span)));
        };
        for (statement, span) in found {
            let span = expansion.as_ref().map_or(span.clone(), |it| it.written_span(span));
            // One macro may stand for several statements, and is then read with the first.
            let start = span.start.max(end);
            add(Statement::Terms, end..start);
            end = span.end.max(start);
            add(statement, start..end);
        }
        add(Statement::Terms, end..text.len());
        Ok(stretches)
    }
}

/// A statement without the lines of comment at its end, which belong to the next.
fn title(mut text: &str) -> &str {
    let is_comment = |line: &str| after_comment(line).is_some() && !line.starts_with("-->");
    while let Some((above, last)) = text.trim_end().rsplit_once('\n')
        && is_comment(last.trim_start())
    {
        text = above;
    }
    text
}

/// Says which atoms of another tool have other names here.
pub fn renaming_note(renamed: &Renamed) -> Option<Note> {
    const SHOWN: usize = 8;
    let mut pairs: Vec<String> =
        renamed.iter().take(SHOWN).map(|(old, new)| format!("`{old}` is called `{new}`")).collect();
    pairs.dedup();
    let message = format!("the atom {} here, where it would be a keyword", listed(&pairs));
    (!pairs.is_empty()).then(|| Note::new(message))
}
