//! One input, and what it is read as: macros, definitions, or subjects.

use std::io::Read;

use super::bytes::{Bytes, Decode};
use super::note::Note;
use super::sequent::Nets;
use super::statements::Reading;
use super::stored;
use super::subject::Subject;
use crate::advice::{Advice, sentence};
use crate::logic::Proof;
use crate::net::json::Found;
use crate::{Budget, Reader, Stored, Translation, decode};

/// A source text, a stored file or LaTeX, yet to be read. Each way to read it passes what is worth
/// knowing to `notes`, also before an error.
pub struct Source<'r> {
    origin: String,
    content: Content<'r>,
    nets: Nets,
}

enum Content<'r> {
    Text(String),
    Bytes(Bytes<'r>),
}

impl<'r> Source<'r> {
    /// Messages call it `origin`.
    pub fn of_text(origin: &str, text: &str) -> Source<'r> {
        Source {
            origin: origin.into(),
            content: Content::Text(text.into()),
            nets: Nets::Usual(usize::MAX),
        }
    }

    /// In any encoding. A `length` that is known lets too long a file be refused unread.
    pub fn of_bytes(
        origin: &str,
        bytes: impl Read + 'r,
        length: Option<u64>,
    ) -> Result<Source<'r>, Note> {
        let content = Content::Bytes(Bytes::new(origin, bytes, length.unwrap_or(0))?);
        Ok(Source { origin: origin.into(), content, nets: Nets::Usual(usize::MAX) })
    }

    /// Lists the first nets of each sequent, and at least one. By default, a sequent with an
    /// exponential stands for one net, and any other for all that it has.
    #[must_use]
    pub fn with_nets(self, nets: usize) -> Source<'r> {
        Source { nets: Nets::First(nets.max(1)), ..self }
    }

    /// Keeps that default, but ends each list at so many nets.
    #[must_use]
    pub fn with_at_most_nets(self, nets: usize) -> Source<'r> {
        Source { nets: Nets::Usual(nets.max(1)), ..self }
    }

    /// What messages call it.
    pub fn origin(&self) -> &str {
        &self.origin
    }

    /// Its text.
    pub fn text(self, notes: impl FnMut(Note)) -> Result<String, Note> {
        self.decoded(decode, notes)
    }

    /// Gives the `reader` its LaTeX macros.
    pub fn macros(self, reader: &mut Reader, mut notes: impl FnMut(Note)) -> Result<(), Note> {
        // Most of a paper is passed over, so a stray byte in it is no fault.
        let leniently = |bytes: Vec<u8>| match decode(bytes.clone()) {
            Err(error) if error.place().is_some() => {
                Ok((String::from_utf8_lossy(&bytes).into(), None))
            }
            other => other.map(|(text, _)| (text, None)),
        };
        let (origin, text) = (self.origin.clone(), self.decoded(leniently, &mut notes)?);
        if reader.define_macros(&text).map_err(|error| Note::about(&origin, &error))? == 0 {
            let hint = sentence![
                "`\\input` and `\\usepackage` are not followed: give each file a ",
                Advice::MacroFiles,
                " of its own"
            ];
            notes(Note::advising(format!("{origin} defines no macro"), hint));
        }
        Ok(())
    }

    /// Gives the `reader` its definitions, and passes over all else.
    pub fn definitions(self, reader: &mut Reader, mut notes: impl FnMut(Note)) -> Result<(), Note> {
        let (origin, text) = (self.origin.clone(), self.text(&mut notes)?);
        if Stored::is_meant(&text) {
            let message = sentence![
                format!("{origin} is a stored net, and has no definitions for "),
                Advice::Expression
            ];
            return Err(Note::advising(
                message,
                sentence!["give the net or ", Advice::Expression, ", not both"],
            ));
        }
        Reading::new(&origin, reader, &Budget::default(), &mut notes).definitions(&text)
    }

    /// Its terms, in this translation; the nets of its structures, sequents and proofs, which spend
    /// from `budget`; or its stored structures, in their own translation. A sequent that needs a search is
    /// one subject, and the first question about it pays for that.
    pub fn subjects(
        mut self,
        reader: &mut Reader,
        translation: Translation,
        budget: &Budget,
        mut notes: impl FnMut(Note),
    ) -> Result<Vec<Subject>, Note> {
        let origin = &self.origin.clone();
        if let Content::Bytes(bytes) = &mut self.content
            && let Some(head) = bytes.head_of_a_stream()
        {
            let read = bytes.stream(origin)?.map(|(found, note)| {
                note.into_iter().for_each(|note| notes(Note::about(origin, &note)));
                found
            });
            return stored::nets(read, origin, &head, budget);
        }
        let (nets, text) = (self.nets, self.text(&mut notes)?);
        if !Stored::is_meant(&text) {
            Reading::new(origin, reader, budget, &mut notes).subjects(&text, translation, nets)
        } else if Proof::is_meant(&text) {
            stored::proofs(&text, origin, notes)
        } else {
            stored::nets(Found::read(&text), origin, &text, budget)
        }
    }

    fn decoded(self, decode: Decode, mut notes: impl FnMut(Note)) -> Result<String, Note> {
        let (text, note) = match self.content {
            Content::Text(text) => return Ok(text),
            Content::Bytes(bytes) => bytes.decoded(&self.origin, decode)?,
        };
        note.into_iter().for_each(|note| notes(Note::about(&self.origin, &note)));
        Ok(text)
    }
}

impl std::fmt::Debug for Source<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple("Source").field(&self.origin).finish()
    }
}
