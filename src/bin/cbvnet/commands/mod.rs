//! One file for each command, and the loop over terms that they share.

pub mod check;
pub mod compare;
mod derivation;
pub mod equiv;
pub mod explore;
pub mod graph;
pub mod laws;
pub mod net;
pub mod reduce;
pub mod sem;
mod table;
pub mod typing;

use anstyle::Style;
use anyhow::{Result, bail};
use cbvnet::{Budget, Limit, Picture, Reader};
use clap::Args;

use crate::flags::{FileFormat, Limits, Markup};
use crate::input::{Input, Loaded, Subject};
use crate::output::{Destination, Output};
use crate::report::{self, Status};
use crate::{progress, wording};

/// The options of every command that runs on terms.
#[derive(Args)]
pub struct Common {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    limits: Limits,
}

/// One subject, with what a command needs to work on it.
pub struct Job<'a> {
    subject: &'a Subject,
    reader: &'a Reader,
    budget: Budget,
    /// Its index, and the number of subjects.
    rank: (usize, usize),
}

/// Whether a command writes for people, and so says which term each result is for.
#[derive(Clone, Copy, PartialEq)]
enum Writes {
    Prose,
    Files,
    StoredNets,
}

impl Common {
    /// Only a stored net may take the place of the stored net that it came from.
    fn spare_the_input(&self, writes: Writes) -> Result<()> {
        let [input, output] =
            [&self.input.file, &self.destination.path].map(|it| it.as_ref()?.canonicalize().ok());
        match output {
            Some(path)
                if input.as_ref() == Some(&path)
                    && path.is_file()
                    && writes != Writes::StoredNets =>
            {
                bail!("cannot write {}: it is the input", path.display())
            }
            _ => Ok(()),
        }
    }

    /// `chosen`, or what the `-o` name asks for.
    fn markup(&self, chosen: Option<Markup>) -> (Markup, Writes) {
        let is_tex = self.destination.extension() == Some("tex") && !self.destination.json;
        match chosen.unwrap_or(if is_tex { Markup::Latex } else { Markup::Text }) {
            Markup::Text => (Markup::Text, Writes::Prose),
            Markup::Latex => (Markup::Latex, Writes::Files),
        }
    }

    /// Runs `command` on each term, with a fresh budget of `steps` by default.
    fn for_each(
        &self,
        steps: u64,
        writes: Writes,
        command: impl FnMut(&Job, &mut Output) -> Result<Status>,
    ) -> Result<Status> {
        let out = self.destination.open()?;
        let is_text = writes == Writes::Prose && !out.json;
        if let Some(extension @ ("svg" | "png" | "pdf" | "html" | "json")) =
            self.destination.extension()
            && (is_text || out.json && extension != "json")
        {
            let content = if is_text { "plain text" } else { "JSON" };
            report::note(format!(
                "the file is named `.{extension}`, but what is written is {content}"
            ));
        }
        self.for_each_of(&progress::reading(|| self.input.load())?, out, steps, writes, command)
    }

    fn for_each_of(
        &self,
        Loaded { subjects, reader }: &Loaded,
        mut out: Output,
        steps: u64,
        writes: Writes,
        mut command: impl FnMut(&Job, &mut Output) -> Result<Status>,
    ) -> Result<Status> {
        self.spare_the_input(writes)?;
        let (mut status, prose) = (Status::Answer, writes == Writes::Prose && !out.json);
        for (index, subject) in subjects.iter().enumerate() {
            if prose && subjects.len() > 1 {
                let title = out.paint(Style::new().bold(), &subject.title(out.notation, 100));
                out.line(format_args!(
                    "{}{} {title}",
                    if index > 0 { "\n" } else { "" },
                    out.notation.pick("▸", ">")
                ));
            }
            let job = Job {
                subject,
                reader,
                budget: self.limits.budget(steps),
                rank: (index, subjects.len()),
            };
            let result = progress::spending(&job.budget, || command(&job, &mut out));
            if prose && result.is_ok() {
                mention_prelude(&mut out, std::slice::from_ref(subject));
            }
            out.flush()?;
            status =
                status.max(result.unwrap_or_else(|error| match error.downcast_ref::<Limit>() {
                    Some(&limit) => report::reached(limit),
                    None => report::failure(&error),
                }));
        }
        if status != Status::Failure {
            out.commit()?;
        }
        Ok(status)
    }
}

fn mention_prelude(out: &mut Output, subjects: &[Subject]) {
    let mut used = Vec::new();
    for subject in subjects {
        let Subject::Source(entry) = subject else { continue };
        for (name, meaning) in &entry.prelude {
            let name = if *name == "Δ" { out.notation.pick("Δ", "Delta") } else { name };
            let name = if name == "Ω" { out.notation.pick("Ω", "Omega") } else { name };
            let definition =
                format!("{name} = {}", meaning.replace('λ', out.notation.pick("λ", "\\")));
            used.extend((!used.contains(&definition)).then_some(definition));
        }
    }
    if !used.is_empty() {
        out.field("prelude", wording::listed(&used));
    }
}

/// The options of the commands that draw.
#[derive(Args)]
pub struct Drawing {
    /// The file format [default: from the -o name, else dot]
    #[arg(long, value_enum)]
    format: Option<FileFormat>,
    /// Write this text below the picture
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,
}

impl Drawing {
    fn format(&self, destination: &Destination) -> Result<FileFormat> {
        let path = destination.path.as_deref();
        match (self.format, destination.json) {
            (None | Some(FileFormat::Json), true) => Ok(FileFormat::Json),
            (Some(_), true) => bail!("--json and a picture's --format cannot be used together"),
            (Some(format), false) => Ok(format),
            (None, false) => Ok(path.and_then(FileFormat::of_path).unwrap_or_else(|| {
                if let Some(extension) = path.and_then(|it| it.extension()) {
                    report::note(format!(
                        "`.{}` names no format, so this is DOT; --format chooses another",
                        extension.display()
                    ));
                }
                FileFormat::Dot
            })),
        }
    }

    fn titled(&self, picture: Picture, job: &Job, out: &Output) -> Picture {
        let description = job.subject.title(out.notation, 200);
        picture.with_description(&description).with_caption(self.title.as_deref().unwrap_or(""))
    }
}
