//! The bytes of an input, read no further than its limit, and decoded.

use std::io::{self, Read};

use super::note::Note;
use crate::logic::Proof;
use crate::net::json::Found;
use crate::{Diagnostic, StoredError};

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

pub struct Bytes<'r> {
    head: Vec<u8>,
    rest: Box<dyn Read + 'r>,
    /// 0 if it is not known.
    length: u64,
}

/// What was read, with a note if its encoding was guessed.
type Noted<T> = (T, Option<Diagnostic>);

impl<'r> Bytes<'r> {
    pub fn new(origin: &str, mut bytes: impl Read + 'r, length: u64) -> Result<Bytes<'r>, Note> {
        let mut head = Vec::new();
        let read = bytes.by_ref().take(HEAD_BYTES).read_to_end(&mut head);
        read.map_err(|error| unreadable(origin, &error))?;
        // A terminal would wait for a second end of input.
        let rest: Box<dyn Read> =
            if (head.len() as u64) < HEAD_BYTES { Box::new(io::empty()) } else { Box::new(bytes) };
        Ok(Bytes { head, rest, length })
    }

    /// Its start, if it is a stored file too long to be held whole.
    pub fn head_of_a_stream(&self) -> Option<String> {
        let is_long = self.head.len() as u64 == HEAD_BYTES && starts_as_json(&self.head);
        let head = is_long.then(|| String::from_utf8_lossy(&self.head).into_owned())?;
        (!Proof::is_meant(&head)).then_some(head)
    }

    pub fn stream(&mut self, origin: &str) -> Result<Result<Noted<Vec<Found>>, StoredError>, Note> {
        STORED.admit(self.length, origin)?;
        let mut bytes = self.head.chain(&mut self.rest).take(STORED.bytes + 1);
        let read = Found::read_from(&mut bytes);
        STORED.admit(STORED.bytes + 1 - bytes.limit(), origin)?;
        Ok(read)
    }

    /// Reads to the end, unless that is too far. Only what starts as JSON may be very long.
    pub fn decoded(self, origin: &str, decode: Decode) -> Result<Noted<String>, Note> {
        let Bytes { head: mut bytes, rest, length } = self;
        let limit = if starts_as_json(&bytes) { STORED } else { SOURCE };
        limit.admit(length, origin)?;
        let room = limit.bytes + 1 - bytes.len() as u64;
        rest.take(room).read_to_end(&mut bytes).map_err(|error| unreadable(origin, &error))?;
        limit.admit(bytes.len() as u64, origin)?;
        decode(bytes).map_err(|error| Note::about(origin, &error))
    }
}

pub type Decode = fn(Vec<u8>) -> Result<Noted<String>, Diagnostic>;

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
