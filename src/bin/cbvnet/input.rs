//! From files, standard input and `-e` to the terms and nets that a command runs on.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use anyhow::{Result, anyhow, bail};
use cbvnet::answers::{Note, Subject};
use cbvnet::{Names, Reader, Translation};
use clap::Args;
use same_file::Handle;

use crate::flags::{TRANSLATIONS, Values, one_of};
use crate::source::{Opened, Source};
use crate::{misuse, report};

#[derive(Args)]
#[command(next_help_heading = "Input")]
pub struct Input {
    /// A source file or a stored net; `-` is standard input. With -e it only supplies definitions
    #[arg(help_heading = None)]
    pub file: Option<PathBuf>,
    /// Run on this term; may be repeated
    #[arg(short = 'e', value_name = "TERM", allow_hyphen_values = true)]
    pub terms: Vec<String>,
    /// Expand the LaTeX macros that this preamble, package or paper defines; may be repeated
    #[arg(long, value_name = "FILE")]
    macros: Vec<PathBuf>,
    /// How to read a name such as `xy`: as one name, or as letters
    #[arg(long, value_name = "READING", value_parser = one_of(READINGS), default_value = "auto")]
    pub names: Names,
    /// Do not define I, K, S, Δ (Delta) and Ω (Omega)
    #[arg(long)]
    no_prelude: bool,
    /// How terms become nets [default: cbv; for a stored net, its own]
    #[arg(long, value_parser = one_of(TRANSLATIONS))]
    translation: Option<Translation>,
    /// The only translation that the command can take, and what makes that so.
    #[arg(skip)]
    required: Option<(Translation, String)>,
}

const READINGS: Values<Names> = &[
    ("auto", Names::Auto, "As letters where the statement shows signs of them"),
    ("long", Names::Long, "As one name"),
    ("letters", Names::Letters, "As letters"),
];

/// The command then shows its help.
#[derive(Debug, thiserror::Error)]
#[error("there is no input")]
pub struct NoInput;

pub struct Loaded {
    pub subjects: Vec<Subject>,
    /// The file that was read, which no output may overwrite.
    pub file: Option<Rc<Handle>>,
    /// Nor may it overwrite those of `--macros`.
    pub macro_files: Vec<Rc<Handle>>,
}

impl Input {
    /// Holds the input to one translation, for the sake of `cause`: a command or a flag.
    pub fn require(&mut self, translation: Translation, cause: &str) -> Result<()> {
        let cause = format!("{cause} is {translation} only");
        if let Some(flag) = self.translation.filter(|&flag| flag != translation) {
            bail!("{cause}, so it cannot be used with --translation {}", flag.key());
        }
        if let Some((_, other)) = self.required.as_ref().filter(|(other, _)| *other != translation)
        {
            bail!("{cause}, and {other}");
        }
        self.required = Some((translation, cause));
        Ok(())
    }

    /// The first of its options that is given.
    pub fn first_given(&self) -> Option<&'static str> {
        misuse::first_given(&[
            ("a FILE", self.file.is_some()),
            ("-e", !self.terms.is_empty()),
            ("--macros", !self.macros.is_empty()),
            ("--names", self.names != Names::Auto),
            ("--no-prelude", self.no_prelude),
            ("--translation", self.translation.is_some()),
        ])
    }

    /// That of terms.
    pub fn translation(&self) -> Translation {
        self.demand().map(|(translation, _)| translation).unwrap_or_default()
    }

    fn demand(&self) -> Option<(Translation, String)> {
        let of_flag = |flag: Translation| (flag, format!("--translation {} is {flag}", flag.key()));
        self.required.clone().or(self.translation.map(of_flag))
    }

    /// The subjects of a source, unless a stored net among them is in the wrong translation.
    pub fn subjects(&self, source: &Source, reader: &mut Reader) -> Result<Vec<Subject>> {
        self.in_translation(source.subjects(reader, self.translation())?, &source.origin)
    }

    fn in_translation(&self, subjects: Vec<Subject>, origin: &str) -> Result<Vec<Subject>> {
        let is_stored = subjects.iter().any(|subject| subject.entry().is_none());
        if is_stored && self.names != Names::Auto {
            misuse::note_unused("--names", "a stored net has its names whole");
        }
        if is_stored && !self.macros.is_empty() {
            misuse::note_unused("--macros", "a stored net has no LaTeX");
        }
        if let Some((wanted, cause)) = self.demand()
            && let Some(other) =
                subjects.iter().map(Subject::translation).find(|&other| other != wanted)
        {
            bail!(Note::hinted(
                format!("{cause}, and {origin} holds a net {other}"),
                "`cbvnet check` reads a net back to a term, which either translation takes"
            ));
        }
        Ok(subjects)
    }

    /// The terms and the stored structures to run on. `reader` becomes one with all their definitions.
    pub fn load(&self, reader: &mut Reader) -> Result<Loaded> {
        *reader = self.reader(Names::Auto);
        let (mut subjects, mut macro_files) = (Vec::new(), Vec::new());
        for file in self.macro_files()? {
            file.macros(reader)?;
            macro_files.extend(file.handle.map(Rc::new));
        }
        let opened = match &self.file {
            Some(path) => Some(Opened::at(path)?),
            None if !self.terms.is_empty() => None,
            None if io::stdin().is_terminal() => {
                let hint = "name a file, give a term with -e, or pipe one in";
                return Err(anyhow!(NoInput).context(Note::hinted(NoInput.to_string(), hint)));
            }
            None => Some(Opened::at(Path::new("-"))?),
        };
        let file = match opened {
            Some(mut file) if self.terms.is_empty() && file.is_long_stored_net() => {
                let subjects = self.in_translation(file.stored_nets()?, &file.origin)?;
                return Ok(Loaded { subjects, file: file.handle.map(Rc::new), macro_files });
            }
            other => other.map(Opened::whole).transpose()?,
        };
        if let Some(file) = &file {
            if self.terms.is_empty() {
                subjects = self.subjects(file, reader)?;
            } else {
                file.definitions(reader)?;
            }
        }
        for (index, text) in self.terms.iter().enumerate() {
            let origin =
                if self.terms.len() > 1 { format!("-e #{}", index + 1) } else { "-e".into() };
            if text.trim().is_empty() {
                bail!("{origin} is empty: there is no term to run");
            }
            let source = Source { origin, text: text.clone(), handle: None };
            subjects.extend(self.subjects(&source, reader)?);
        }
        if subjects.is_empty() {
            let origin =
                file.filter(|_| self.terms.is_empty()).map_or("-e".into(), |file| file.origin);
            let hint = "write a term on a line of its own, define `main`, or give one with -e";
            bail!(Note::hinted(format!("{origin}: there is no term to run"), hint));
        }
        let file = file.and_then(|file| file.handle).map(Rc::new);
        Ok(Loaded { subjects, file, macro_files })
    }

    pub fn macro_files(&self) -> Result<Vec<Source>> {
        self.macros.iter().map(|path| Source::read_latex(path)).collect()
    }

    /// A reader with no definitions but the prelude's, for which `--names auto` means `auto`.
    pub fn reader(&self, auto: Names) -> Reader {
        let reader = Reader::new(if self.names == Names::Auto { auto } else { self.names });
        if self.no_prelude { reader } else { reader.with_prelude() }
    }
}

/// Refuses a structure that is not a net, and says if a net is not quite as it was stored.
pub fn admit(subjects: &[Subject]) -> Result<()> {
    for subject in subjects {
        report::notes(subject.admit()?);
    }
    Ok(())
}
