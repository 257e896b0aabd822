//! One input: decoding it, and finding its macros, definitions, terms or nets.

use std::io::{self, Read};

use super::logic::Logic;
use super::note::Note;
use super::statements::{Reading, renaming_note};
use super::subject::{Subject, numbered};
use crate::logic::Proof;
use crate::net::json::Found;
use crate::{Budget, Diagnostic, Reader, Stored, Translation, decode};

/// The most bytes that a file may have, and how to say so.
#[derive(Clone, Copy)]
struct MaxLength {
    bytes: u64,
    name: &'static str,
}

/// A stored net at the default size limit is about a quarter of this.
const STORED: MaxLength = MaxLength { bytes: 4 << 30, name: "4 GiB for a stored net" };
/// Room for the library's own limit on source text, in UTF-16.
const SOURCE: MaxLength = MaxLength { bytes: 128 << 20, name: "64 MiB of source text" };
/// A stored net that is longer than this is read as a stream.
const HEAD_BYTES: u64 = 1 << 20;

/// A source text, a stored file or LaTeX, yet to be read. Each way to read it passes what is worth
/// knowing to `notes`, also before an error.
pub struct Source<'r> {
    origin: String,
    content: Content<'r>,
    nets: usize,
}

enum Content<'r> {
    Text(String),
    Bytes { head: Vec<u8>, rest: Box<dyn Read + 'r>, length: u64 },
}

impl<'r> Source<'r> {
    /// Messages call it `origin`.
    pub fn of_text(origin: &str, text: &str) -> Source<'r> {
        Source { origin: origin.into(), content: Content::Text(text.into()), nets: usize::MAX }
    }

    /// In any encoding. A `length` that is known lets too long a file be refused unread.
    pub fn of_bytes(
        origin: &str,
        mut bytes: impl Read + 'r,
        length: Option<u64>,
    ) -> Result<Source<'r>, Note> {
        let mut head = Vec::new();
        bytes
            .by_ref()
            .take(HEAD_BYTES)
            .read_to_end(&mut head)
            .map_err(|error| unreadable(origin, &error))?;
        // A terminal would wait for a second end of input.
        let rest: Box<dyn Read> =
            if (head.len() as u64) < HEAD_BYTES { Box::new(io::empty()) } else { Box::new(bytes) };
        Ok(Source {
            origin: origin.into(),
            content: Content::Bytes { head, rest, length: length.unwrap_or(0) },
            nets: usize::MAX,
        })
    }

    /// Lists only the first nets of each sequent, and at least one. By default it lists them all.
    #[must_use]
    pub fn with_nets(self, nets: usize) -> Source<'r> {
        Source { nets: nets.max(1), ..self }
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
            let hint = "`\\input` and `\\usepackage` are not followed: give each file a --macros of its own";
            notes(Note::hinted(format!("{origin} defines no macro"), hint));
        }
        Ok(())
    }

    /// Gives the `reader` its definitions, and passes over all else.
    pub fn definitions(self, reader: &mut Reader, mut notes: impl FnMut(Note)) -> Result<(), Note> {
        let (origin, text) = (self.origin.clone(), self.text(&mut notes)?);
        if Stored::is_meant(&text) {
            let message = format!("{origin} is a stored net, and has no definitions for -e");
            return Err(Note::hinted(message, "give the net or -e, not both"));
        }
        Reading::new(&origin, reader, &Budget::default(), &mut notes).definitions(&text)
    }

    /// Its terms, in this translation; the nets of its structures, sequents and proofs, which spend
    /// from `budget`; or its stored structures, in their own translation.
    pub fn subjects(
        mut self,
        reader: &mut Reader,
        translation: Translation,
        budget: &Budget,
        mut notes: impl FnMut(Note),
    ) -> Result<Vec<Subject>, Note> {
        let origin = &self.origin.clone();
        if let Content::Bytes { head, rest, length } = &mut self.content
            && head.len() as u64 == HEAD_BYTES
            && starts_as_json(head)
            && !Proof::is_meant(&String::from_utf8_lossy(head))
        {
            STORED.admit(*length, origin)?;
            let mut bytes = head.chain(rest).take(STORED.bytes + 1);
            let read = Found::read_from(&mut bytes);
            STORED.admit(STORED.bytes + 1 - bytes.limit(), origin)?;
            let stored = read.map(|(stored, note)| {
                note.into_iter().for_each(|note| notes(Note::about(origin, &note)));
                stored
            });
            return Subject::stored(stored, origin, &String::from_utf8_lossy(head), budget);
        }
        let (nets, text) = (self.nets, self.text(&mut notes)?);
        if Stored::is_meant(&text) && Proof::is_meant(&text) {
            let read = Proof::read(&text).map_err(|error| Note::about(origin, &error))?;
            let (proofs, renamed): (Vec<_>, Vec<_>) = read.into_iter().unzip();
            renaming_note(&renamed.concat()).into_iter().for_each(notes);
            let subject = |(index, proof): (usize, &Proof)| {
                Subject::of_logic(Logic::Net(proof.net()), &numbered(origin, index, proofs.len()))
            };
            return Ok(proofs.iter().enumerate().map(subject).collect());
        }
        if Stored::is_meant(&text) {
            return Subject::stored(Found::read(&text), origin, &text, budget);
        }
        Reading::new(origin, reader, budget, &mut notes).subjects(&text, translation, nets)
    }

    /// Reads to the end, unless that is too far. Only what starts as JSON may be very long.
    fn decoded(
        self,
        decode: impl FnOnce(Vec<u8>) -> Result<(String, Option<Diagnostic>), Diagnostic>,
        mut notes: impl FnMut(Note),
    ) -> Result<String, Note> {
        let (origin, mut bytes, rest, length) = match self.content {
            Content::Text(text) => return Ok(text),
            Content::Bytes { head, rest, length } => (&self.origin, head, rest, length),
        };
        let limit = if starts_as_json(&bytes) { STORED } else { SOURCE };
        limit.admit(length, origin)?;
        let room = limit.bytes + 1 - bytes.len() as u64;
        rest.take(room).read_to_end(&mut bytes).map_err(|error| unreadable(origin, &error))?;
        limit.admit(bytes.len() as u64, origin)?;
        let (text, note) = decode(bytes).map_err(|error| Note::about(origin, &error))?;
        note.into_iter().for_each(|note| notes(Note::about(origin, &note)));
        Ok(text)
    }
}

impl std::fmt::Debug for Source<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple("Source").field(&self.origin).finish()
    }
}

impl MaxLength {
    fn admit(self, length: u64, origin: &str) -> Result<(), Note> {
        if length > self.bytes {
            return Err(Note::new(format!(
                "cannot read {origin}: it passes the limit of {}",
                self.name
            )));
        }
        Ok(())
    }
}

/// In any encoding: what is not ASCII, and the zeros of UTF-16, are passed over.
fn starts_as_json(head: &[u8]) -> bool {
    head.iter().filter(|byte| byte.is_ascii_graphic()).take(2).eq(b"{\"")
}

fn unreadable(origin: &str, error: &io::Error) -> Note {
    Note::new(format!("cannot read {origin}: {}", Note::of_error(error)))
}
