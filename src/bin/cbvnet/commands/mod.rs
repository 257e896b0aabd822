//! The flags of each command, and the question that they make. Here are the options of every command
//! that runs on terms, the loop over those terms, and the names that all the commands use.

pub mod check;
pub mod compare;
mod drawing;
pub mod equiv;
pub mod explore;
pub mod graph;
pub mod laws;
pub mod measure;
pub mod net;
pub mod proof;
pub mod reduce;
pub mod sem;
pub mod typing;

use std::path::{Path, PathBuf};

use anstyle::Style;
use anyhow::{Result, bail};
use cbvnet::answers::{Answer, Form, Note, Question, Settings, Status, Subject};
use cbvnet::{Format, Translation};
use clap::Args;

use crate::flags::{self, FILE_FORMATS, MARKUPS, Reduction, SYSTEMS, System, Values, one_of};
use crate::input::{self, Input, Listing, Loaded};
use crate::limits::{COPYING_STEPS, FEW_STEPS, Limits, SHARING_STEPS, default_steps};
use crate::output::{Destination, Output, Rank};
use crate::{files, help, misuse, progress, report};
use drawing::Drawing;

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
    settings: Settings,
    /// Only stored nets may take the place of the stored nets that they came from.
    #[arg(skip)]
    stores_nets: bool,
}

impl Common {
    /// A calculus on terms goes with one translation.
    fn require_for(&mut self, system: System) -> Result<()> {
        let Some(calculus) = system else { return Ok(()) };
        self.input.require(calculus.translation(), &flags::flag_for(system))
    }

    /// Refuses what contradicts a textbook order, and holds the input to its translation.
    fn follow(&mut self, reduction: &Reduction) -> Result<()> {
        reduction.apply(&mut self.settings)?;
        let Some(order) = self.settings.order else { return Ok(()) };
        self.input.require(order.calculus().translation(), &flags::flag_of(order))
    }

    /// Takes `--slides`. They are in `form` if `format` or the destination names it, or else TikZ.
    fn as_slides(&mut self, format: Option<Form>, form: Form) -> Result<Form> {
        self.settings.slides = true;
        let is_named = self.destination.json || format.or(self.destination.named_form()).is_some();
        match form {
            _ if !is_named => Ok(Form::Picture(Format::Tikz)),
            Form::Picture(Format::Tikz | Format::Svg) => Ok(form),
            _ => Err(misuse::needs("--slides", "TikZ or SVG", "no other format has overlays")),
        }
    }

    /// Refuses the options that would do nothing to `form`.
    fn admit(&self, form: Form) -> Result<()> {
        if self.width.is_some() && !matches!(form, Form::Latex | Form::Picture(_)) {
            return Err(misuse::needs("--width", "LaTeX or a picture", "nothing else has a width"));
        }
        if self.fold && form == Form::Json {
            return Err(misuse::clash("--fold", "JSON", "it has no definitions for the names"));
        }
        Ok(())
    }

    /// Reads the nets and terms of the input, and opens an output that will not overwrite it.
    fn open(&mut self, form: Form) -> Result<(Loaded, Output)> {
        self.admit(form)?;
        let mut out = self.destination.open(form)?;
        let loaded = self.load(&out)?;
        input::admit(&loaded.subjects)?;
        out.spare(&loaded.macro_files)?;
        if !(self.stores_nets && loaded.subjects.iter().all(Subject::is_stored)) {
            out.spare(&loaded.file)?;
        }
        Ok((loaded, out))
    }

    /// Reads the input, and completes the settings.
    fn load(&mut self, out: &Output) -> Result<Loaded> {
        let settings = &mut self.settings;
        (settings.notation, settings.colour) = (out.notation, out.colour);
        (settings.fold, settings.width) = (self.fold, self.width);
        let budget = self.limits.budget(FEW_STEPS);
        let loaded = progress::reading(|| self.input.load(&mut settings.reader, &budget))?;
        if self.fold && loaded.subjects.iter().any(|subject| subject.translation().is_none()) {
            misuse::note_unused("--fold", "only terms are shown by their names");
        }
        Ok(loaded)
    }

    /// Asks the same of each term, with a fresh budget of `steps` by default.
    fn ask_each(
        mut self,
        steps: u64,
        form: Form,
        question: impl Fn(&Subject) -> Question,
    ) -> Result<Status> {
        let (loaded, out) = self.open(form)?;
        self.ask_all(&loaded, out, steps, form, question)
    }

    /// The same, once the input has been read.
    fn ask_all(
        &self,
        loaded: &Loaded,
        out: Output,
        steps: u64,
        form: Form,
        question: impl Fn(&Subject) -> Question,
    ) -> Result<Status> {
        self.each(loaded, out, form, |subject, rank, out| {
            let steps = default_steps(steps, subject);
            self.ask(question(subject), steps, |answer| out.show(answer.report(form), rank))
        })
    }

    /// Shows the progress of a question, and of what `show` does with its answer.
    fn ask<'a, T>(
        &'a self,
        question: Question<'a>,
        steps: u64,
        show: impl FnOnce(Answer) -> T,
    ) -> T {
        let budget = self.limits.budget(steps);
        progress::spending(&budget, || show(question.ask(&self.settings, &budget)))
    }

    /// Runs `command` on each term, and then writes the files unless that has failed.
    fn each(
        &self,
        Loaded { subjects, file, .. }: &Loaded,
        mut out: Output,
        form: Form,
        mut command: impl FnMut(&Subject, Rank, &mut Output) -> Result<Status>,
    ) -> Result<Status> {
        let (mut worst, mut unanswered) = (Status::Answer, Vec::new());
        for (index, subject) in subjects.iter().enumerate() {
            let rank = (index, subjects.len());
            if form == Form::Text {
                write_heading(&subject.title(out.notation, 100), rank, &mut out);
            }
            let status = command(subject, rank, &mut out)?;
            unanswered.extend((status != Status::Answer).then(|| (index + 1).to_string()));
            worst = worst.max(status);
        }
        match out.rewritten(file) {
            Some(path) if !unanswered.is_empty() => note_kept(path, &unanswered, subjects.len()),
            _ if worst == Status::Failure => {}
            _ => out.commit()?,
        }
        Ok(worst)
    }
}

fn write_heading(title: &str, rank: Rank, out: &mut Output) {
    let bold = if out.colour { Style::new().bold() } else { Style::new() };
    out.heading(&format!("{bold}{title}{bold:#}"), rank);
}

/// Says why the input was not rewritten: the nets with these numbers would have been lost.
fn note_kept(path: &Path, lost: &[String], count: usize) {
    let nets = match lost {
        [only] if count > 1 => format!("net {only} of {count} has"),
        [others @ .., last] if count > 1 => {
            format!("nets {} and {last} of {count} have", others.join(", "))
        }
        _ => "its net has".into(),
    };
    let message = format!("{} is left as it was, since {nets} no result", path.display());
    report::tell(Note::hinted(message, "another name after -o gets the results that there are"));
}
