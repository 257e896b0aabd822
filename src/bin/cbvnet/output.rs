//! Where results go. A file is replaced whole, and only by a run that did not fail.

use std::fmt::Display;
use std::fs;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use anstyle::Style;
use anyhow::{Context, Result, bail};
use cbvnet::{DrawError, Format, Notation, Term};
use clap::Args;
use same_file::Handle;
use unicode_width::UnicodeWidthStr;

use crate::flags::FileFormat;
use crate::report::{self, Hinted};
use crate::{files, progress};

#[derive(Args)]
#[command(next_help_heading = "Output")]
pub struct Destination {
    /// Write each answer as one line of JSON
    #[arg(long)]
    pub json: bool,
    /// Write to this file instead of standard output
    #[arg(short = 'o', long = "output", value_name = "FILE")]
    pub path: Option<PathBuf>,
    /// Write symbols in ASCII; names stay as typed
    #[arg(long)]
    ascii: bool,
}

/// What a command writes.
#[derive(Clone, Copy, PartialEq)]
pub enum Content {
    Text,
    Json,
    Latex,
    Picture(Format),
    StoredNets,
}

impl Content {
    /// What it is called, and the extensions of a file that holds it.
    fn kind(self) -> (&'static str, &'static [&'static str]) {
        match self {
            Content::Text => ("plain text", &[]),
            Content::Json | Content::StoredNets => ("JSON", &["json"]),
            Content::Latex => ("LaTeX", &["tex"]),
            Content::Picture(Format::Dot | Format::PositionedDot) => ("DOT", &["dot", "gv"]),
            Content::Picture(Format::Svg) => ("SVG", &["svg"]),
            Content::Picture(Format::Png) => ("PNG", &["png"]),
            Content::Picture(Format::Pdf) => ("PDF", &["pdf"]),
            Content::Picture(_) => ("TikZ", &["tikz", "tex"]),
        }
    }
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
    /// Whether such a file is to come, so that the run must go on when nobody reads its output.
    owes_a_file: bool,
    inputs: Vec<Rc<Handle>>,
}

impl Destination {
    pub fn extension(&self) -> Option<String> {
        Some(self.path.as_ref()?.extension()?.to_str()?.to_ascii_lowercase())
    }

    /// The picture that the name after `-o` asks for.
    pub fn picture(&self) -> Option<Format> {
        FileFormat::of_path(self.path.as_deref()?)?.picture()
    }

    /// Text, or JSON if that was asked for.
    pub fn content(&self) -> Content {
        if self.json { Content::Json } else { Content::Text }
    }

    /// An output for `content`, with a note if the file's name promises something else.
    pub fn open(&self, content: Content) -> Result<Output> {
        const PROMISES: [&str; 9] =
            ["dot", "gv", "html", "json", "pdf", "png", "svg", "tex", "tikz"];
        let out = self.open_at(self.path.as_deref())?;
        let (name, fitting) = content.kind();
        if let Some(extension) = self.extension()
            && PROMISES.contains(&&*extension)
            && !fitting.contains(&&*extension)
        {
            report::note(format!(
                "the file is named `.{extension}`, but what is written is {name}"
            ));
        }
        Ok(out)
    }

    /// An output to `path`, in place of `-o`.
    pub fn open_at(&self, path: Option<&Path>) -> Result<Output> {
        let notation = if self.ascii { Notation::Ascii } else { Notation::Unicode };
        report::set_notation(notation);
        let path = path.filter(|path| !["-", "/dev/stdout"].map(Path::new).contains(path));
        if let Some(path) = path {
            files::check_writable(path)?;
        }
        let colour = path.is_none()
            && anstream::AutoStream::choice(&io::stdout()) != anstream::ColorChoice::Never;
        Ok(Output {
            json: self.json,
            notation,
            colour,
            path: path.map(Path::to_owned),
            pending: Vec::new(),
            files: Vec::new(),
            owes_a_file: false,
            inputs: Vec::new(),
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
        render: impl FnOnce() -> Result<Vec<u8>, DrawError>,
        format: Format,
        (index, count): (usize, usize),
    ) -> Result<()> {
        let joins =
            count == 1 || matches!(format, Format::Dot | Format::PositionedDot | Format::Tikz);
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
                files::is_device(path)
                    && path.starts_with("/dev")
                    && fs::OpenOptions::new()
                        .write(true)
                        .open(path)
                        .is_ok_and(|device| device.is_terminal())
            }
        };
        if is_terminal && matches!(format, Format::Png | Format::Pdf) {
            bail!(Hinted::new("binary output is not sent to a terminal", "name a file with -o"));
        }
        let bytes = render()?;
        match &self.path {
            Some(path) if !joins => self.add_file(numbered(path, index + 1), bytes),
            _ => self.write(bytes),
        }
        Ok(())
    }

    /// Refuses, from now on, to write over these inputs.
    pub fn spare<'h>(&mut self, inputs: impl IntoIterator<Item = &'h Rc<Handle>>) -> Result<()> {
        self.inputs.extend(inputs.into_iter().cloned());
        self.path.as_deref().map_or(Ok(()), |path| self.check_not_input(path))
    }

    /// The file that is written, if it is this input.
    pub fn rewritten(&self, input: &Option<Rc<Handle>>) -> Option<&Path> {
        let input = input.as_ref()?;
        self.path.as_deref().filter(|path| files::is_open_as(path, input))
    }

    fn check_not_input(&self, path: &Path) -> Result<()> {
        if self.inputs.iter().any(|input| files::is_open_as(path, input)) {
            bail!("cannot write {}: it is the input", path.display());
        }
        Ok(())
    }

    /// Says that a file will be added, and fails now if it could not be written then.
    pub fn promise_file(&mut self, path: &Path) -> Result<()> {
        self.owes_a_file = true;
        files::check_writable(path)?;
        self.check_not_input(path)
    }

    pub fn add_file(&mut self, path: PathBuf, bytes: Vec<u8>) {
        self.files.push((path, bytes));
    }

    /// Shows what there is so far, unless it is bound for a file.
    pub fn flush(&mut self) -> Result<()> {
        if self.path.is_some() {
            return Ok(());
        }
        match to_stdout(&std::mem::take(&mut self.pending)) {
            Err(error) if self.owes_a_file && report::is_closed_pipe(&error) => Ok(()),
            result => result,
        }
    }

    /// Ends a run that did not fail. If nothing was written, no file is touched.
    pub fn commit(mut self) -> Result<()> {
        self.flush()?;
        let (added, mut files) = (self.files.len(), std::mem::take(&mut self.files));
        if let Some(path) = self.path.take().filter(|_| !self.pending.is_empty()) {
            files.push((path, std::mem::take(&mut self.pending)));
        }
        files.iter().try_for_each(|(path, _)| self.check_not_input(path))?;
        files::write_all(&files)?;
        for (path, _) in &files[..added] {
            report::note(format!("wrote {}", path.display()));
        }
        Ok(())
    }
}

/// `net-2.svg` for `net.svg`, and `net-2` for `net`.
fn numbered(path: &Path, number: usize) -> PathBuf {
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{number}"));
    if let Some(extension) = path.extension().filter(|extension| !extension.is_empty()) {
        name.push(".");
        name.push(extension);
    }
    path.with_file_name(name)
}

pub fn to_stdout(bytes: &[u8]) -> Result<()> {
    let mut stdout = io::stdout().lock();
    progress::aside(|| stdout.write_all(bytes).and_then(|()| stdout.flush()))
        .context("cannot write to standard output")
}
