//! From files, standard input and `-e` to the terms and nets that a command runs on.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use anyhow::{Result, anyhow, bail, ensure};
use cbvnet::answers::{Form, Note, Source, Subject};
use cbvnet::{Budget, Names, Reader, Translation};
use clap::Args;
use same_file::Handle;

use crate::flags::{TRANSLATIONS, Values, one_of};
use crate::{files, misuse, report};

#[derive(Args)]
#[command(next_help_heading = "Input")]
pub struct Input {
    /// A source file, a stored net, a proof or a problem of LLTP; `-` is standard input. With -e it only supplies definitions
    #[arg(help_heading = None)]
    pub file: Option<PathBuf>,
    /// Run on this term, structure, sequent or share link; may be repeated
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
    /// How many nets of a sequent the command wants. One that needs terms wants none.
    #[arg(skip)]
    nets: usize,
    #[arg(skip)]
    has_nets_flag: bool,
    /// Whether the command must know if a sequent has a second net, with exponentials too.
    #[arg(skip)]
    wants_only_net: bool,
}

/// The option of the commands that take a sequent.
#[derive(Args)]
#[command(next_help_heading = "Input")]
pub struct Listing {
    /// Take the first N nets of each sequent [default: all; 24 for pictures; 1 if it has ! or ?]
    #[arg(long, value_name = "N", value_parser = count_of_nets)]
    pub nets: Option<usize>,
}

fn count_of_nets(text: &str) -> Result<usize, &'static str> {
    let count = if text == "all" { Some(usize::MAX) } else { text.parse().ok() };
    count.filter(|&count| count > 0).ok_or("expected a whole number from 1 up, or `all`")
}

impl Listing {
    const PICTURES: usize = 24;

    /// For answers in this form.
    pub fn apply(&self, form: Form, input: &mut Input) {
        let usual = if let Form::Picture(_) = form { Listing::PICTURES } else { usize::MAX };
        (input.nets, input.has_nets_flag) = (self.nets.unwrap_or(usual), self.nets.is_some());
    }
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

    /// For a command that takes a sequent only if it has just one net.
    pub fn take_one_net(&mut self) {
        (self.nets, self.wants_only_net) = (1, true);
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
    pub fn subjects(
        &self,
        source: Source,
        reader: &mut Reader,
        budget: &Budget,
    ) -> Result<Vec<Subject>> {
        let origin = source.origin().to_owned();
        let listing = if self.has_nets_flag || self.wants_only_net {
            Source::with_nets
        } else {
            Source::with_at_most_nets
        };
        let subjects = listing(source, self.nets).subjects(
            reader,
            self.translation(),
            budget,
            report::tell,
        )?;
        let is_stored = subjects.iter().any(Subject::is_stored);
        if self.translation.is_some()
            && subjects.iter().any(|subject| subject.translation().is_none())
        {
            misuse::note_unused("--translation", "a structure is a net already");
        }
        if is_stored && self.names != Names::Auto {
            misuse::note_unused("--names", "a stored net has its names whole");
        }
        if is_stored && !self.macros.is_empty() {
            misuse::note_unused("--macros", "a stored net has no LaTeX");
        }
        if let Some((wanted, cause)) = self.demand()
            && let Some(other) =
                subjects.iter().filter_map(Subject::translation).find(|&other| other != wanted)
        {
            bail!(Note::hinted(
                format!("{cause}, and {origin} holds a net {other}"),
                "`cbvnet check` reads a net back to a term, which either translation takes"
            ));
        }
        Ok(subjects)
    }

    /// The terms and the stored structures to run on. `reader` becomes one with all their definitions.
    pub fn load(&self, reader: &mut Reader, budget: &Budget) -> Result<Loaded> {
        *reader = self.reader(Names::Auto);
        let mut loaded =
            Loaded { subjects: Vec::new(), file: None, macro_files: self.read_macros(reader)? };
        let path = self.file.as_deref().or(self.terms.is_empty().then_some(Path::new("-")));
        if self.file.is_none() && path.is_some() && io::stdin().is_terminal() {
            let hint = "name a file, give a term with -e, or pipe one in";
            return Err(anyhow!(NoInput).context(Note::hinted(NoInput.to_string(), hint)));
        }
        let mut origin = "-e".to_owned();
        if let Some((source, handle)) = path.map(|path| files::open(path, true)).transpose()? {
            loaded.file = handle;
            if self.terms.is_empty() {
                origin = source.origin().to_owned();
                loaded.subjects = self.subjects(source, reader, budget)?;
            } else {
                source.definitions(reader, report::tell)?;
            }
        }
        for (text, number) in self.terms.iter().zip(1..) {
            let origin = if self.terms.len() > 1 { format!("-e #{number}") } else { "-e".into() };
            ensure!(!text.trim().is_empty(), "{origin} is empty: there is no term to run");
            loaded.subjects.extend(self.subjects(
                Source::of_text(&origin, text),
                reader,
                budget,
            )?);
        }
        let hint = "write a term on a line of its own, define `main`, or give one with -e";
        ensure!(
            !loaded.subjects.is_empty(),
            Note::hinted(format!("{origin}: there is no term to run"), hint)
        );
        if self.has_nets_flag && !loaded.subjects.iter().any(Subject::is_of_a_sequent) {
            misuse::note_unused("--nets", "there is no sequent");
        } else if self.has_nets_flag && loaded.subjects.iter().all(Subject::has_additives) {
            misuse::note_unused("--nets", "a sequent with additives has no nets");
        }
        Ok(loaded)
    }

    pub fn read_macros(&self, reader: &mut Reader) -> Result<Vec<Rc<Handle>>> {
        let mut handles = Vec::new();
        for path in &self.macros {
            let (source, handle) = files::open(path, false)?;
            source.macros(reader, report::tell)?;
            handles.extend(handle);
        }
        Ok(handles)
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
        subject.admit()?.into_iter().for_each(report::tell);
    }
    Ok(())
}
