//! From files, standard input and `-e` to the terms and nets that a command runs on.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use anyhow::{Context, Result, anyhow, bail};
use cbvnet::{AnyStored, Diagnostic, Names, Reader, Stored, Translation, decode};
use clap::{Args, CommandFactory, ValueEnum};
use same_file::Handle;

use crate::flags::Passing;
use crate::report::{self, Hinted, Located};
use crate::subject::{Subject, admit};
use crate::wording::by;

/// A stored net at the default size limit is about half of this.
const MAX_STORED_BYTES: u64 = 2 << 30;
/// Room for the library's own limit on source text, in UTF-16.
const MAX_SOURCE_BYTES: u64 = 128 << 20;

#[derive(Args)]
#[command(next_help_heading = "Input")]
pub struct Input {
    /// A source file or a stored net; `-` is standard input. With -e it only supplies definitions
    #[arg(help_heading = None)]
    pub file: Option<PathBuf>,
    /// Run on this term; may be repeated
    #[arg(short = 'e', value_name = "TERM", allow_hyphen_values = true)]
    pub terms: Vec<String>,
    /// How to read a name such as `xy`: as one name, or as letters
    #[arg(long, value_enum, default_value_t = Reading::Auto)]
    names: Reading,
    /// Do not define I, K, S, Δ (Delta) and Ω (Omega)
    #[arg(long)]
    no_prelude: bool,
    /// How terms become nets [default: that of a stored net or of --calculus, else cbv]
    #[arg(long, value_enum)]
    translation: Option<Passing>,
    /// The only translation that the command can take, and what makes that so.
    #[arg(skip)]
    required: Option<(Translation, String)>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Reading {
    Auto,
    Long,
    Letters,
}

pub struct Loaded {
    pub subjects: Vec<Subject>,
    /// With all the definitions that were read.
    pub reader: Reader,
    /// The file that was read, which no output may overwrite.
    pub file: Option<Rc<Handle>>,
}

/// A decoded text, and the name to call it by.
pub struct Source {
    pub origin: String,
    pub text: String,
    pub handle: Option<Handle>,
}

impl Input {
    /// Holds the input to one translation, for the sake of `cause`: a command or a flag.
    pub fn require(&mut self, translation: Translation, cause: &str) -> Result<()> {
        let cause = format!("{cause} is {} only", by(translation));
        if let Some(flag) =
            self.translation.map(Translation::from).filter(|&flag| flag != translation)
        {
            bail!("{cause}, so it cannot be used with --translation {}", flag.key());
        }
        self.required = Some((translation, cause));
        Ok(())
    }

    /// The value of `--names`, as a link of the explorer has it.
    pub fn names(&self) -> &'static str {
        match self.names {
            Reading::Auto => "",
            Reading::Long => "long",
            Reading::Letters => "letters",
        }
    }

    /// That of terms.
    pub fn translation(&self) -> Translation {
        self.demand().map(|(translation, _)| translation).unwrap_or_default()
    }

    fn demand(&self) -> Option<(Translation, String)> {
        let of_flag =
            |flag: Translation| (flag, format!("--translation {} is {}", flag.key(), by(flag)));
        self.required.clone().or(self.translation.map(Translation::from).map(of_flag))
    }

    /// The subjects of a source, unless a stored net among them is in the wrong translation.
    pub fn subjects(&self, source: &Source, reader: &mut Reader) -> Result<Vec<Subject>> {
        let subjects = source.subjects(reader, self.translation())?;
        if let Some((wanted, cause)) = self.demand()
            && let Some(other) =
                subjects.iter().map(Subject::translation).find(|&other| other != wanted)
        {
            bail!(Hinted::new(
                format!("{cause}, and {} holds a net {}", source.origin, by(other)),
                "`cbvnet check` reads a net back to a term, which either translation takes"
            ));
        }
        Ok(subjects)
    }

    /// The terms and nets to run on.
    pub fn load(&self) -> Result<Loaded> {
        let loaded = self.load_structures()?;
        admit(&loaded.subjects)?;
        Ok(loaded)
    }

    /// Like `load`, but lets structures through that are not nets.
    pub fn load_structures(&self) -> Result<Loaded> {
        let (mut reader, mut subjects) = (self.reader(), Vec::new());
        let file = match &self.file {
            Some(path) => Some(Source::read(path)?),
            None if !self.terms.is_empty() => None,
            None if io::stdin().is_terminal() => return Err(usage()),
            None => Some(Source::read(Path::new("-"))?),
        };
        if let Some(file) = &file {
            if self.terms.is_empty() {
                subjects = self.subjects(file, &mut reader)?;
            } else {
                file.definitions(&mut reader)?;
            }
        }
        for (index, text) in self.terms.iter().enumerate() {
            let origin =
                if self.terms.len() > 1 { format!("-e #{}", index + 1) } else { "-e".into() };
            if text.trim().is_empty() {
                bail!("{origin} is empty: there is no term to run");
            }
            let source = Source { origin, text: text.clone(), handle: None };
            subjects.extend(self.subjects(&source, &mut reader)?);
        }
        if subjects.is_empty() {
            let origin =
                file.filter(|_| self.terms.is_empty()).map_or("-e".into(), |file| file.origin);
            let hint = "write a term on a line of its own, define `main`, or give one with -e";
            bail!(Hinted::new(format!("{origin}: there is no term to run"), hint));
        }
        Ok(Loaded { subjects, reader, file: file.and_then(|file| file.handle).map(Rc::new) })
    }

    /// A reader with no definitions but the prelude's.
    pub fn reader(&self) -> Reader {
        self.reader_with(Names::Auto)
    }

    /// The same, where `--names auto` means `auto`.
    pub fn reader_with(&self, auto: Names) -> Reader {
        let reader = Reader::new(match self.names {
            Reading::Auto => auto,
            Reading::Long => Names::Long,
            Reading::Letters => Names::Letters,
        });
        if self.no_prelude { reader } else { reader.with_prelude() }
    }
}

impl Source {
    /// A file in a place where a term could have been meant.
    pub fn read(path: &Path) -> Result<Source> {
        Source::read_or(path, cannot_open)
    }

    /// Any other file.
    pub fn read_plain(path: &Path) -> Result<Source> {
        Source::read_or(path, |path, error| {
            anyhow!("cannot open {}: {}", path.display(), report::cause(error))
        })
    }

    fn read_or(path: &Path, cannot_open: fn(&Path, &io::Error) -> anyhow::Error) -> Result<Source> {
        let (origin, handle, bytes) = if path == Path::new("-") {
            ("standard input".to_owned(), Handle::stdin(), bounded(io::stdin().lock()))
        } else {
            let file = File::open(path).map_err(|error| cannot_open(path, &error))?;
            let handle = file.try_clone().and_then(Handle::from_file);
            (path.display().to_string(), handle, bounded(file))
        };
        let bytes = bytes.with_context(|| format!("cannot read {origin}"))?;
        let (text, note) = decode(bytes).map_err(|error| Located::new(&origin, error))?;
        if let Some(note) = note {
            report::located_note(&origin, &note);
        }
        Ok(Source { origin, text, handle: handle.ok() })
    }

    fn subjects(&self, reader: &mut Reader, translation: Translation) -> Result<Vec<Subject>> {
        if !Stored::is_meant(&self.text) {
            let entries = self.with_notes(reader, Reader::read)?;
            return Ok(entries
                .into_iter()
                .map(|entry| Subject::Source(entry, translation))
                .collect());
        }
        let stored = AnyStored::read(&self.text).with_context(|| self.origin.clone());
        let stored = stored.map_err(|error| match self.text.contains(r#""substitution":"#) {
            true => Hinted::new(format!("{error:#}"), "`cbvnet measure --verify` reads a measure")
                .into(),
            false => error,
        })?;
        let subject = |AnyStored { net, translation, axiom_cuts, ids, .. }| {
            let origin = self.origin.clone();
            match net {
                Ok(net) => Subject::Stored { origin, net, axiom_cuts },
                Err(cycle) => {
                    let ids = cycle.links().iter().map(|&link| ids.of(link)).collect();
                    Subject::Cyclic { origin, cycle, translation, ids }
                }
            }
        };
        Ok(stored.into_iter().map(subject).collect())
    }

    pub fn definitions(&self, reader: &mut Reader) -> Result<()> {
        if Stored::is_meant(&self.text) {
            let message = format!("{} is a stored net, and has no definitions for -e", self.origin);
            bail!(Hinted::new(message, "give the net or -e, not both"));
        }
        self.with_notes(reader, Reader::define)
    }

    fn with_notes<T>(
        &self,
        reader: &mut Reader,
        read: fn(&mut Reader, &str) -> Result<T, Diagnostic>,
    ) -> Result<T> {
        let result = read(reader, &self.text);
        for note in &reader.take_notes() {
            report::located_note(&self.origin, note);
        }
        result.map_err(|error| Located::new(&self.origin, error).into())
    }
}

/// Reads to the end, unless that is too far. Only what starts as JSON may be very long.
fn bounded(mut source: impl Read) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    for (limit, name) in
        [(MAX_SOURCE_BYTES, "64 MiB of source text"), (MAX_STORED_BYTES, "2 GiB for a stored net")]
    {
        source.by_ref().take(limit + 1 - bytes.len() as u64).read_to_end(&mut bytes)?;
        if bytes.len() as u64 <= limit {
            break;
        }
        if limit == MAX_STORED_BYTES || !bytes[..64].contains(&b'{') {
            bail!("it passes the limit of {name}");
        }
    }
    Ok(bytes)
}

fn cannot_open(path: &Path, error: &io::Error) -> anyhow::Error {
    let name = path.to_string_lossy();
    let message = format!("cannot open {name}: {}", report::cause(error));
    let looks_like_a_term = name.contains(['\\', 'λ', '(', ' ']) || !name.contains(['/', '.']);
    if looks_like_a_term && error.kind() != io::ErrorKind::PermissionDenied {
        return Hinted::new(message, format!("if this is a term, give it with -e: -e '{name}'"))
            .into();
    }
    anyhow!(message)
}

/// The help of the command that was run.
fn usage() -> anyhow::Error {
    let mut cli = crate::Cli::command();
    cli.build();
    if let Some(command) = std::env::args().nth(1).and_then(|name| cli.find_subcommand_mut(name)) {
        report::to_stderr(&command.render_help().ansi().to_string());
    }
    Hinted::new("there is no input", "name a file, give a term with -e, or pipe one in").into()
}
