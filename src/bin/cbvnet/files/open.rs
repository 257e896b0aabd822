//! Opening a file, or standard input, to be read.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::rc::Rc;

use anyhow::{Result, anyhow};
use cbvnet::answers::{Note, Source};
use same_file::Handle;

use crate::{progress, report};

/// With the handle by which no output may overwrite it.
pub type Opened = (Source<'static>, Option<Rc<Handle>>);

/// `may_be_a_term` if `path` stands where a term could have been meant.
pub fn open(path: &Path, may_be_a_term: bool) -> Result<Opened> {
    let (origin, handle, bytes): (_, _, Box<dyn Read>) = if path == Path::new("-") {
        ("standard input".to_owned(), Handle::stdin().ok(), Box::new(io::stdin().lock()))
    } else {
        let file = File::open(path).map_err(|error| cannot_open(path, &error, may_be_a_term))?;
        let handle = file.try_clone().and_then(Handle::from_file).ok();
        (path.display().to_string(), handle, Box::new(file))
    };
    let metadata = handle.as_ref().and_then(|handle| handle.as_file().metadata().ok());
    let length = metadata.filter(|metadata| metadata.is_file()).map(|metadata| metadata.len());
    Ok((
        Source::of_bytes(&origin, progress::Counted::new(bytes, length), length)?,
        handle.map(Rc::new),
    ))
}

fn cannot_open(path: &Path, error: &io::Error, may_be_a_term: bool) -> anyhow::Error {
    let name = path.to_string_lossy();
    let message = format!("cannot open {name}: {}", report::cause(error));
    let hint = match error.kind() {
        kind if kind == io::ErrorKind::PermissionDenied || !may_be_a_term => {
            return anyhow!(message);
        }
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
