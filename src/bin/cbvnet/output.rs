//! Where results go. A file is replaced whole, and only by a run that did not fail.

use std::fmt::Display;
use std::fs;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use anstyle::Style;
use anyhow::{Context, Result, bail};
use cbvnet::{Format, Notation, Picture, Term};
use clap::Args;
use unicode_width::UnicodeWidthStr;

use crate::progress;
use crate::report::{self, Hinted};

#[derive(Args)]
#[command(next_help_heading = "Output")]
pub struct Destination {
    /// Print one JSON object for each term, each on one line
    #[arg(long)]
    pub json: bool,
    /// Write to this file instead of standard output
    #[arg(short = 'o', long = "output", value_name = "FILE")]
    pub path: Option<PathBuf>,
    /// Write symbols in ASCII; names stay as typed
    #[arg(long)]
    ascii: bool,
}

pub struct Output {
    pub json: bool,
    pub notation: Notation,
    /// Whether text goes to a terminal that takes colour.
    pub colour: bool,
    /// `None` for standard output.
    path: Option<PathBuf>,
    pending: Vec<u8>,
    /// Files besides `path`, written along with it.
    files: Vec<(PathBuf, Vec<u8>)>,
}

impl Destination {
    pub fn extension(&self) -> Option<&str> {
        self.path.as_ref()?.extension()?.to_str()
    }

    pub fn open(&self) -> Result<Output> {
        self.open_at(self.path.as_deref())
    }

    /// Like `open`, with `path` in place of `-o`.
    pub fn open_at(&self, path: Option<&Path>) -> Result<Output> {
        let notation = if self.ascii { Notation::Ascii } else { Notation::Unicode };
        report::set_notation(notation);
        let path = path.filter(|path| !["-", "/dev/stdout"].map(Path::new).contains(path));
        path.map(check_writable).transpose()?;
        let colour = path.is_none()
            && anstream::AutoStream::choice(&io::stdout()) != anstream::ColorChoice::Never;
        Ok(Output {
            json: self.json,
            notation,
            colour,
            path: path.map(Path::to_owned),
            pending: Vec::new(),
            files: Vec::new(),
        })
    }
}

impl Output {
    pub fn write(&mut self, text: impl AsRef<[u8]>) {
        self.pending.extend_from_slice(text.as_ref());
    }

    pub fn line(&mut self, text: impl Display) {
        let _ = writeln!(self.pending, "{text}");
    }

    /// A line of a summary: a dim label, and its value in a second column.
    pub fn field(&mut self, label: &str, value: impl Display) {
        let padding = " ".repeat(14usize.saturating_sub(label.width()).max(1));
        self.line(format_args!("{}{padding}{value}", self.paint(Style::new().dimmed(), label)));
    }

    pub fn paint(&self, style: Style, text: &str) -> String {
        if self.colour { format!("{style}{text}{style:#}") } else { text.to_owned() }
    }

    pub fn term(&self, term: &Term) -> String {
        term.print(self.notation).text
    }

    /// Adds the picture for term `index` of `count`. DOT and TikZ can follow each other in one
    /// file; any other format takes a numbered file for each term.
    pub fn picture(
        &mut self,
        picture: &Picture,
        format: Format,
        (index, count): (usize, usize),
    ) -> Result<()> {
        let joins = count == 1 || matches!(format, Format::Dot | Format::Tikz);
        if self.path.is_none() && !joins {
            let hint = "name a file with -o to get one for each, or choose a term with -e";
            bail!(Hinted::new(
                format!("there are {count} terms, and this format holds one picture"),
                hint
            ));
        }
        let is_terminal = match &self.path {
            None => io::stdout().is_terminal(),
            Some(path) => {
                is_device(path)
                    && path.starts_with("/dev")
                    && fs::OpenOptions::new()
                        .write(true)
                        .open(path)
                        .is_ok_and(|it| it.is_terminal())
            }
        };
        if is_terminal && matches!(format, Format::Png | Format::Pdf) {
            bail!(Hinted::new("binary output is not sent to a terminal", "name a file with -o"));
        }
        let bytes = picture.render(format)?;
        match &self.path {
            Some(path) if !joins => {
                let mut name = path.file_stem().unwrap_or_default().to_owned();
                name.push(format!(
                    "-{}.{}",
                    index + 1,
                    path.extension().unwrap_or_default().display()
                ));
                self.add_file(path.with_file_name(name), bytes);
            }
            _ => self.write(bytes),
        }
        Ok(())
    }

    pub fn add_file(&mut self, path: PathBuf, bytes: Vec<u8>) {
        self.files.push((path, bytes));
    }

    /// Shows what there is so far, unless it is bound for a file.
    pub fn flush(&mut self) -> Result<()> {
        if self.path.is_none() { to_stdout(&std::mem::take(&mut self.pending)) } else { Ok(()) }
    }

    /// Ends a run that did not fail. If nothing was written, no file is touched.
    pub fn commit(mut self) -> Result<()> {
        self.flush()?;
        for (path, bytes) in &self.files {
            replace(path, bytes)?;
            report::note(format!("wrote {}", path.display()));
        }
        match &self.path {
            Some(path) if !self.pending.is_empty() => replace(path, &self.pending),
            _ => Ok(()),
        }
    }
}

pub fn to_stdout(bytes: &[u8]) -> Result<()> {
    let mut stdout = io::stdout().lock();
    progress::aside(|| stdout.write_all(bytes).and_then(|()| stdout.flush()))
        .context("cannot write to standard output")
}

/// Fails before the work is done, where the result could not be written.
pub fn check_writable(path: &Path) -> Result<()> {
    let problem = if path.is_dir() {
        "it is a directory"
    } else if !directory_of(path).is_dir() {
        "its directory does not exist"
    } else if fs::metadata(path).is_ok_and(|it| it.permissions().readonly()) {
        "it is read-only"
    } else if path.extension().is_some_and(|it| it == "lam") && path.exists() {
        "it is a source file"
    } else {
        return Ok(());
    };
    bail!("cannot write {}: {problem}", path.display())
}

fn directory_of(path: &Path) -> &Path {
    path.parent().filter(|it| !it.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Something that is written into, rather than replaced.
fn is_device(path: &Path) -> bool {
    ["/dev/fd", "/dev/stderr", "/proc"].iter().any(|it| path.starts_with(it))
        || fs::metadata(path).is_ok_and(|it| !it.is_file())
}

fn replace(path: &Path, bytes: &[u8]) -> Result<()> {
    let write = || {
        if is_device(path) {
            return fs::OpenOptions::new().append(true).open(path)?.write_all(bytes);
        }
        // A symbolic link stays one, and its target is replaced.
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let create = |path: &Path| fs::File::create_new(path);
        let mut file =
            tempfile::Builder::new().prefix(".cbvnet").make_in(directory_of(&target), create)?;
        file.write_all(bytes)?;
        if let Ok(old) = fs::metadata(&target) {
            file.as_file().set_permissions(old.permissions())?;
        }
        file.persist(target).map(drop).map_err(|error| error.error)
    };
    write().with_context(|| format!("cannot write {}", path.display()))
}
