//! One file or `-e`: reading it, and finding its terms or nets.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use anyhow::{Context, Result, anyhow, bail};
use cbvnet::answers::{Note, Subject};
use cbvnet::{AnyStored, Diagnostic, Reader, Stored, Translation, decode};
use same_file::Handle;

use crate::{progress, report};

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

/// A decoded text, and the name to call it by.
pub struct Source {
    pub origin: String,
    pub text: String,
    pub handle: Option<Handle>,
}

/// A file of which only the head has been read.
pub struct Opened {
    pub origin: String,
    pub handle: Option<Handle>,
    head: Vec<u8>,
    rest: Box<dyn Read>,
    /// `None` for a pipe.
    length: Option<u64>,
}

impl Opened {
    /// A file in a place where a term could have been meant.
    pub fn at(path: &Path) -> Result<Opened> {
        Opened::at_or(path, cannot_open)
    }

    /// A file in a place where no term could have been meant.
    fn plain(path: &Path) -> Result<Opened> {
        Opened::at_or(path, |path, error| {
            anyhow!("cannot open {}: {}", path.display(), report::cause(error))
        })
    }

    fn at_or(path: &Path, cannot_open: fn(&Path, &io::Error) -> anyhow::Error) -> Result<Opened> {
        let (origin, handle, mut rest): (_, _, Box<dyn Read>) = if path == Path::new("-") {
            ("standard input".to_owned(), Handle::stdin().ok(), Box::new(io::stdin().lock()))
        } else {
            let file = File::open(path).map_err(|error| cannot_open(path, &error))?;
            let handle = file.try_clone().and_then(Handle::from_file).ok();
            (path.display().to_string(), handle, Box::new(file))
        };
        let metadata = handle.as_ref().and_then(|handle| handle.as_file().metadata().ok());
        let length = metadata.filter(|metadata| metadata.is_file()).map(|metadata| metadata.len());
        let mut head = Vec::new();
        let read = rest.by_ref().take(HEAD_BYTES).read_to_end(&mut head);
        read.with_context(|| format!("cannot read {origin}"))?;
        // A terminal would wait for a second end of input.
        if (head.len() as u64) < HEAD_BYTES {
            rest = Box::new(io::empty());
        }
        Ok(Opened { origin, handle, head, rest, length })
    }

    pub fn is_long_stored_net(&self) -> bool {
        self.head.len() as u64 == HEAD_BYTES && self.starts_as_json()
    }

    /// In any encoding: what is not ASCII, and the zeros of UTF-16, are passed over.
    fn starts_as_json(&self) -> bool {
        let ascii = self.head.iter().filter(|byte| byte.is_ascii_graphic()).take(2);
        let start: String = ascii.map(|&byte| char::from(byte)).collect();
        start == "{\""
    }

    fn refuse_past(&self, length: u64, limit: MaxLength) -> Result<()> {
        if length > limit.bytes {
            bail!("cannot read {}: it passes the limit of {}", self.origin, limit.name);
        }
        Ok(())
    }

    pub fn stored_nets(&mut self) -> Result<Vec<Subject>> {
        self.refuse_past(self.length.unwrap_or(0), STORED)?;
        let bytes = self.head.as_slice().chain(&mut self.rest);
        let mut bytes = progress::Counted::new(bytes, self.length).take(STORED.bytes + 1);
        let read = AnyStored::read_from(&mut bytes);
        let length = STORED.bytes + 1 - bytes.limit();
        self.refuse_past(length, STORED)?;
        let read = read.map(|(stored, note)| {
            report::notes(note.map(|note| Note::about(&self.origin, &note)));
            stored
        });
        Ok(Subject::stored(read, &self.origin, &String::from_utf8_lossy(&self.head))?)
    }

    /// Reads to the end, unless that is too far. Only what starts as JSON may be very long.
    fn bytes(&mut self) -> Result<Vec<u8>> {
        let limit = if self.starts_as_json() { STORED } else { SOURCE };
        self.refuse_past(self.length.unwrap_or(0), limit)?;
        let mut bytes = std::mem::take(&mut self.head);
        let room = limit.bytes + 1 - bytes.len() as u64;
        let read = self.rest.by_ref().take(room).read_to_end(&mut bytes);
        read.with_context(|| format!("cannot read {}", self.origin))?;
        self.refuse_past(bytes.len() as u64, limit)?;
        Ok(bytes)
    }

    pub fn whole(mut self) -> Result<Source> {
        let (bytes, Opened { origin, handle, .. }) = (self.bytes()?, self);
        let (text, note) = decode(bytes).map_err(|error| Note::about(&origin, &error))?;
        report::notes(note.map(|note| Note::about(&origin, &note)));
        Ok(Source { origin, text, handle })
    }
}

impl Source {
    pub fn read_plain(path: &Path) -> Result<Source> {
        Opened::plain(path)?.whole()
    }

    /// Most of a paper is passed over, so a stray byte in it is no fault.
    pub fn read_latex(path: &Path) -> Result<Source> {
        let mut file = Opened::plain(path)?;
        let (bytes, Opened { origin, handle, .. }) = (file.bytes()?, file);
        let text = match decode(bytes.clone()) {
            Ok((text, _)) => text,
            Err(error) if error.place().is_some() => String::from_utf8_lossy(&bytes).into_owned(),
            Err(error) => bail!(Note::about(&origin, &error)),
        };
        Ok(Source { origin, text, handle })
    }

    pub fn macros(&self, reader: &mut Reader) -> Result<()> {
        if self.with_notes(reader, Reader::define_macros)? == 0 {
            let hint = "`\\input` and `\\usepackage` are not followed: give each file a --macros of its own";
            report::notes([Note::hinted(format!("{} defines no macro", self.origin), hint)]);
        }
        Ok(())
    }

    pub fn subjects(&self, reader: &mut Reader, translation: Translation) -> Result<Vec<Subject>> {
        let subjects = Subject::read(&self.text, &self.origin, reader, translation);
        self.show_notes(reader);
        Ok(subjects?)
    }

    pub fn definitions(&self, reader: &mut Reader) -> Result<()> {
        if Stored::is_meant(&self.text) {
            let message = format!("{} is a stored net, and has no definitions for -e", self.origin);
            bail!(Note::hinted(message, "give the net or -e, not both"));
        }
        self.with_notes(reader, Reader::define)
    }

    fn with_notes<T>(
        &self,
        reader: &mut Reader,
        read: fn(&mut Reader, &str) -> Result<T, Diagnostic>,
    ) -> Result<T> {
        let result = read(reader, &self.text);
        self.show_notes(reader);
        Ok(result.map_err(|error| Note::about(&self.origin, &error))?)
    }

    fn show_notes(&self, reader: &mut Reader) {
        report::notes(reader.take_notes().iter().map(|note| Note::about(&self.origin, note)));
    }
}

fn cannot_open(path: &Path, error: &io::Error) -> anyhow::Error {
    let name = path.to_string_lossy();
    let message = format!("cannot open {name}: {}", report::cause(error));
    let hint = match error.kind() {
        io::ErrorKind::PermissionDenied => return anyhow!(message),
        _ if looks_like_a_term(&name) => format!("if this is a term, give it with -e: -e '{name}'"),
        _ if cfg!(unix) && name.contains('\\') => {
            "here the folders of a path are parted by `/`".into()
        }
        _ => return anyhow!(message),
    };
    Note::hinted(message, hint).into()
}

/// `\x.x` and `f a` do. `nets\typo.lam` and `my notes.md` do not, though the first would parse.
fn looks_like_a_term(name: &str) -> bool {
    let starts_a_term =
        |before: &str| before.is_empty() || before.ends_with([' ', '(', '[', '=', '$']);
    let has_backslash = name.split_once('\\').is_some_and(|(before, _)| starts_a_term(before));
    let has_abstraction =
        has_backslash || ["λ", "lambda ", "fun "].iter().any(|it| name.contains(it));
    let has_extension = [".lam", ".json", ".tex", ".txt"].iter().any(|it| name.ends_with(it));
    let has_separator = name.contains(['/', '\\']) && !name.contains('[');
    !has_extension && (has_abstraction || !has_separator && !name.contains('.'))
}
