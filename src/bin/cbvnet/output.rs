//! Where results go. A file is replaced whole, and only by a run that did not fail.

use std::fs;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use anyhow::{Context, Result, bail};
use cbvnet::answers::{Drawing, Form, Note, Report, Status};
use cbvnet::{Format, Notation};
use clap::Args;
use same_file::Handle;

use crate::flags::{self, FILE_FORMATS};
use crate::{files, misuse, progress, report};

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

#[derive(Default)]
pub struct Output {
    pub notation: Notation,
    /// Whether text goes to a terminal that takes colour.
    pub colour: bool,
    /// `None` for standard output.
    path: Option<PathBuf>,
    pending: Vec<u8>,
    /// Whether there has been more than headings.
    has_answer: bool,
    /// Files besides `path`, written along with it.
    files: Vec<(PathBuf, Vec<u8>)>,
    /// Whether such a file is to come, so that the run must go on when nobody reads its output.
    owes_a_file: bool,
    inputs: Vec<Rc<Handle>>,
}

/// The index of a term, and the number of terms.
pub type Rank = (usize, usize);

impl Destination {
    fn extension(&self) -> Option<String> {
        Some(self.path.as_ref()?.extension()?.to_str()?.to_ascii_lowercase())
    }

    /// The picture or the JSON that the name after `-o` asks for.
    pub fn named_form(&self) -> Option<Form> {
        let extension = self.extension()?;
        flags::named(FILE_FORMATS, if extension == "gv" { "dot" } else { &extension })
    }

    /// Text, or JSON if that was asked for.
    pub fn plain_form(&self) -> Form {
        if self.json { Form::Json } else { Form::Text }
    }

    /// What `--json` or `--format` asks for, or else LaTeX for a name in `.tex`, or else text.
    pub fn form(&self, format: Option<Form>) -> Result<Form> {
        match format {
            Some(_) if self.json => {
                Err(misuse::clash("--format", "--json", "each says what to write"))
            }
            None if !self.json && self.extension().is_some_and(|name| name == "tex") => {
                Ok(Form::Latex)
            }
            _ => Ok(format.unwrap_or(self.plain_form())),
        }
    }

    /// For a net or a graph: what `--json` or `--format` asks for, or else the name, or else DOT.
    pub fn file_form(&self, format: Option<Form>) -> Result<Form> {
        match format {
            None | Some(Form::Json) if self.json => Ok(Form::Json),
            Some(_) => self.form(format),
            None => Ok(self.named_form().unwrap_or_else(|| {
                if let Some(extension) = self.path.as_deref().and_then(Path::extension) {
                    let extension = extension.display();
                    report::note(format!(
                        "`.{extension}` names no format, so this is DOT; --format chooses another"
                    ));
                }
                Form::Picture(Format::Dot)
            })),
        }
    }

    /// An output for `form`, with a note if the file's name promises something else.
    pub fn open(&self, form: Form) -> Result<Output> {
        let out = self.open_at(self.path.as_deref())?;
        let (name, fitting): (_, &[&str]) = match form {
            Form::Json => ("JSON", &["json"]),
            Form::Latex => ("LaTeX", &["tex"]),
            Form::Picture(Format::Dot | Format::PositionedDot) => ("DOT", &["dot", "gv"]),
            Form::Picture(Format::Svg) => ("SVG", &["svg"]),
            Form::Picture(Format::Png) => ("PNG", &["png"]),
            Form::Picture(Format::Pdf) => ("PDF", &["pdf"]),
            Form::Picture(Format::Tikz) => ("TikZ", &["tikz", "tex"]),
            _ => ("plain text", &[]),
        };
        if let Some(extension) = self.extension()
            && (self.named_form().is_some() || extension == "html")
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
        path.map_or(Ok(()), files::check_writable)?;
        let colour = path.is_none()
            && anstream::AutoStream::choice(&io::stdout()) != anstream::ColorChoice::Never;
        Ok(Output { notation, colour, path: path.map(Path::to_owned), ..Output::default() })
    }
}

impl Output {
    /// The line above one of several answers.
    pub fn heading(&mut self, title: &str, (index, count): Rank) {
        if count > 1 {
            let gap = if index > 0 { "\n" } else { "" };
            let _ = writeln!(self.pending, "{gap}{} {title}", self.notation.pick("▸", ">"));
        }
    }

    /// Takes the text or the picture of a report, and prints its notes.
    pub fn show(&mut self, report: Report, rank: Rank) -> Result<Status> {
        report.notes.into_iter().for_each(report::tell);
        self.has_answer |= !report.text.is_empty();
        match self.pending.is_empty() {
            // A stored net can take gigabytes.
            true => self.pending = report.text.into_bytes(),
            false => self.pending.extend(report.text.bytes()),
        }
        let drawn = report.drawing.map_or(Ok(()), |drawing| self.draw(&drawing, rank));
        self.flush()?;
        if let Some(error) = drawn.err().or(report.error.map(anyhow::Error::from)) {
            return Ok(report::failure(&error));
        }
        report.advice.into_iter().for_each(report::tell);
        Ok(report.status)
    }

    /// DOT and TikZ can follow each other in one file. Any other format takes a numbered file for
    /// each term.
    fn draw(&mut self, drawing: &Drawing, (index, count): Rank) -> Result<()> {
        let joins = count == 1
            || matches!(drawing.format, Format::Dot | Format::PositionedDot | Format::Tikz);
        if self.path.is_none() && !joins {
            let hint = "name a file with -o to get one for each, or choose one with -e or --nets 1";
            bail!(Note::hinted(
                format!("there are {count} terms or nets, and this format holds one picture"),
                hint
            ));
        }
        if matches!(drawing.format, Format::Png | Format::Pdf) && self.is_terminal() {
            bail!(Note::hinted("binary output is not sent to a terminal", "name a file with -o"));
        }
        let bytes = drawing.render()?;
        match &self.path {
            Some(path) if !joins => self.add_file(numbered(path, index + 1), bytes),
            _ => {
                self.pending.extend(bytes);
                self.has_answer = true;
            }
        }
        Ok(())
    }

    fn is_terminal(&self) -> bool {
        let Some(path) = &self.path else { return io::stdout().is_terminal() };
        let open = || fs::OpenOptions::new().write(true).open(path);
        files::is_device(path)
            && path.starts_with("/dev")
            && open().is_ok_and(|it| it.is_terminal())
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
    fn flush(&mut self) -> Result<()> {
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
        if let Some(path) = self.path.take().filter(|_| self.has_answer) {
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
