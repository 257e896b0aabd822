//! One file for each command, and the loop over terms that they share.

pub mod check;
pub mod compare;
mod derivation;
mod diagram;
mod drawing;
pub mod equiv;
pub mod explore;
pub mod graph;
pub mod laws;
pub mod measure;
pub mod net;
pub mod reduce;
pub mod sem;
mod table;
pub mod typing;

use std::path::Path;

use anstyle::Style;
use anyhow::Result;
use cbvnet::{Budget, Folding, Limit, Order, Reader, Term, Translation};
use clap::Args;
use serde_json::{Value, json};

use crate::flags::{self, Markup, Reduction, System};
use crate::input::{Input, Loaded};
use crate::limits::Limits;
use crate::output::{Content, Destination, Output};
use crate::report::{self, Status};
use crate::subject::Subject;
use crate::wording::listed;
use crate::{fixed_point, misuse, progress, reading};

/// The options of every command that runs on terms.
#[derive(Args)]
pub struct Common {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    destination: Destination,
    /// Show definitions, the prelude and numerals by their names, for as long as they stay whole
    #[arg(long, help_heading = "Output")]
    fold: bool,
    /// The width that LaTeX must fit, such as 229pt or 8.5cm [default: 345pt]
    #[arg(long, value_name = "LENGTH", value_parser = flags::length, help_heading = "Output")]
    width: Option<f64>,
    #[command(flatten)]
    limits: Limits,
    #[arg(skip)]
    order: Option<Order>,
}

/// One subject, with what a command needs to work on it.
pub struct Job<'a> {
    subject: &'a Subject,
    pub reader: &'a Reader,
    /// The textbook order that it is reduced in, if one is asked for.
    pub order: Option<Order>,
    budget: Budget,
    content: Content,
    folding: Folding,
    width: Option<f64>,
    /// Its index, and the number of subjects.
    rank: (usize, usize),
}

impl Job<'_> {
    /// A term as it is shown: folded, if that was asked for.
    pub fn show(&self, term: &Term, out: &Output) -> String {
        self.folding.print(term, out.notation, None).0
    }

    /// The width for LaTeX: by default the line of `article`.
    pub fn line_width(&self) -> f64 {
        self.width.unwrap_or(345.0)
    }

    /// A JSON answer: the `input`, and then the keys of `result`.
    fn answer(&self, result: Value, out: &Output) -> Value {
        let mut answer = json!({"input": reading::input(self.subject, out)});
        if let (Value::Object(answer), Value::Object(result)) = (&mut answer, result) {
            answer.extend(result);
        }
        answer
    }
}

impl Common {
    fn by_value_only(&mut self, cause: &str) -> Result<()> {
        self.input.require(Translation::ByValue, cause)
    }

    /// A calculus on terms goes with one translation.
    fn require_for(&mut self, system: System) -> Result<()> {
        let Some(calculus) = system.calculus() else { return Ok(()) };
        self.input.require(calculus.translation(), &system.flag())
    }

    /// Refuses what contradicts a textbook order, and holds the input to its translation.
    fn follow(&mut self, reduction: &Reduction) -> Result<()> {
        reduction.admit()?;
        self.order = reduction.order();
        let Some(order) = self.order else { return Ok(()) };
        self.input.require(order.calculus().translation(), &flags::flag_of(order))
    }

    /// What `--json` or `--format` asks for, or else the `-o` name.
    fn content(&self, format: Option<Markup>) -> Result<Content> {
        let is_tex = self.destination.extension().is_some_and(|name| name == "tex");
        Ok(match format {
            Some(_) if self.destination.json => return Err(format_beside_json()),
            None if self.destination.json => Content::Json,
            Some(Markup::Latex) => Content::Latex,
            None if is_tex => Content::Latex,
            _ => Content::Text,
        })
    }

    fn refuse_width(&self) -> Result<()> {
        if self.width.is_some() {
            let wanted = "LaTeX, or a figure from `net --steps` or `compare`";
            return Err(misuse::needs("--width", wanted, "nothing else is broken into lines"));
        }
        Ok(())
    }

    /// Refuses the options that would do nothing to `content`.
    fn admit(&self, content: Content) -> Result<()> {
        if !matches!(content, Content::Latex | Content::Picture(_)) {
            self.refuse_width()?;
        }
        if self.fold && matches!(content, Content::Json | Content::StoredNets) {
            return Err(misuse::clash("--fold", "JSON", "it has no definitions for the names"));
        }
        Ok(())
    }

    fn folding(&self, subject: &Subject, reader: &Reader) -> Folding {
        if self.fold { reader.folding(subject.entry()) } else { Folding::default() }
    }

    /// Reads the input, and opens an output that will not overwrite it.
    fn open(&self, content: Content) -> Result<(Loaded, Output)> {
        self.admit(content)?;
        let mut out = self.destination.open(content)?;
        let loaded = progress::reading(|| self.input.load())?;
        out.spare(&loaded.macro_files)?;
        // Only stored nets may take the place of the stored nets that they came from.
        let are_stored = loaded.subjects.iter().all(|subject| subject.entry().is_none());
        if !(are_stored && content == Content::StoredNets) {
            out.spare(&loaded.file)?;
        }
        Ok((loaded, out))
    }

    /// Runs `command` on each term, with a fresh budget of `steps` by default.
    fn for_each(
        &self,
        steps: u64,
        content: Content,
        command: impl FnMut(&Job, &mut Output) -> Result<Status>,
    ) -> Result<Status> {
        let (loaded, out) = self.open(content)?;
        self.for_each_of(&loaded, out, steps, content, command)
    }

    fn for_each_of(
        &self,
        Loaded { subjects, reader, file, .. }: &Loaded,
        mut out: Output,
        steps: u64,
        content: Content,
        mut command: impl FnMut(&Job, &mut Output) -> Result<Status>,
    ) -> Result<Status> {
        let (mut worst, mut unanswered) = (Status::Answer, Vec::new());
        for (index, subject) in subjects.iter().enumerate() {
            if content == Content::Text && subjects.len() > 1 {
                let title = out.paint(Style::new().bold(), &subject.title(out.notation, 100));
                let gap = if index > 0 { "\n" } else { "" };
                out.line(format_args!("{gap}{} {title}", out.notation.pick("▸", ">")));
            }
            let job = Job {
                subject,
                reader,
                order: self.order,
                budget: self.limits.budget(steps),
                content,
                folding: self.folding(subject, reader),
                width: self.width,
                rank: (index, subjects.len()),
            };
            let result = progress::spending(&job.budget, || command(&job, &mut out));
            match content {
                Content::Text if result.is_ok() => {
                    reading::write(std::slice::from_ref(subject), &mut out);
                }
                Content::Json => {}
                _ => reading::note(subject, out.notation),
            }
            out.flush()?;
            let status = result.unwrap_or_else(|error| match error.downcast_ref::<Limit>() {
                Some(&limit) => report::reached(limit),
                None => report::failure(&error),
            });
            if status == Status::Unknown {
                fixed_point::note(subject, out.notation);
            }
            if status != Status::Answer {
                unanswered.push(index + 1);
            }
            worst = worst.max(status);
        }
        match out.rewritten(file) {
            Some(path) if !unanswered.is_empty() => {
                note_kept(path, &unanswered, subjects.len());
            }
            _ if worst == Status::Failure => {}
            _ => out.commit()?,
        }
        Ok(worst)
    }
}

/// Says why the input was not rewritten: the nets with these numbers would have been lost.
fn note_kept(path: &Path, lost: &[usize], count: usize) {
    let numbers = listed(&lost.iter().map(usize::to_string).collect::<Vec<_>>());
    let nets = match lost {
        _ if count == 1 => "its net has".into(),
        [_] => format!("net {numbers} of {count} has"),
        _ => format!("nets {numbers} of {count} have"),
    };
    report::hinted_note(
        &format!("{} is left as it was, since {nets} no result", path.display()),
        "another name after -o gets the results that there are",
    );
}

fn format_beside_json() -> anyhow::Error {
    misuse::clash("--format", "--json", "each says what to write")
}
