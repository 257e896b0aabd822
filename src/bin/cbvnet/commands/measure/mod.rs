mod verify;
mod write;

use std::path::PathBuf;

use anyhow::{Context, Result, bail};
use cbvnet::{Certificate, MeasureError, Term};
use clap::Args;
use serde_json::json;

use super::{Common, Job};
use crate::flags::Markup;
use crate::limits::COPYING_STEPS;
use crate::output::{Content, Output};
use crate::report::{self, Hinted, Status};
use crate::{help, misuse};

/// Count the steps of a term from the points of its parts
///
/// The points are found by running the term, unless --search is given. Either way the answer in
/// JSON is a certificate, which --verify checks without a run.
#[derive(Args)]
#[command(mut_arg("max_steps", help::max_steps("steps", COPYING_STEPS, &[])))]
#[command(mut_args(help::hide(&["translation"])), next_help_heading = "Semantics")]
#[command(
    after_help = "Examples:\n  cbvnet measure -e '2 I I'\n  cbvnet measure -e '2 I I' --json -o two.json && cbvnet measure --verify two.json"
)]
pub struct Measure {
    /// Run nothing: list the parts' points by size, and unify. This takes exponential time
    #[arg(long)]
    search: bool,
    /// Confirm or reject what `measure --json` wrote, without firing a cut
    #[arg(long, value_name = "FILE")]
    verify: Option<PathBuf>,
    #[arg(long, value_enum, help = help::format("text"), help_heading = "Output")]
    format: Option<Markup>,
    #[arg(long, help = help::FULL, help_heading = "Output")]
    full: bool,
    #[command(flatten)]
    common: Common,
}

impl Measure {
    pub fn run(mut self) -> Result<Status> {
        self.common.by_value_only("`measure`")?;
        let content = self.common.content(self.format)?;
        if self.full && content == Content::Json {
            return Err(misuse::clash("--full", "--json", "JSON always has the whole answer"));
        }
        let Some(path) = &self.verify else {
            return self.common.for_each(COPYING_STEPS, content, |job, out| self.measure(job, out));
        };
        self.refuse_beside_verify()?;
        verify::run(path, &self.common)
    }

    fn refuse_beside_verify(&self) -> Result<()> {
        let search = self.search.then_some("--search");
        if let Some(option) = search.or(self.common.input.first_given()) {
            let reason = "a certificate holds its own term and points";
            return Err(misuse::clash(option, "--verify", reason));
        }
        let for_a_measure = [
            ("--format", self.format.is_some()),
            ("--full", self.full),
            ("--fold", self.common.fold),
            ("--width", self.common.width.is_some()),
        ];
        match misuse::first_given(&for_a_measure) {
            Some(option) => Err(misuse::clash(option, "--verify", "that writes a verdict alone")),
            None => Ok(()),
        }
    }

    fn measure(&self, job: &Job, out: &mut Output) -> Result<Status> {
        let term = job.subject.term();
        let found = if self.search {
            cbvnet::Measure::search(&term, &job.budget).map(Some)
        } else {
            cbvnet::Measure::of(&term, &job.budget)
        };
        let (status, label, text) = match &found {
            Ok(Some(measure)) => return self.show(measure, job, out),
            Ok(None) => {
                ("diverges", "diverges", "the reduction repeats, so no points compose".into())
            }
            Err(MeasureError::Limit(limit)) => (
                "limit",
                "stopped",
                format!("at {limit}; points that compose may or may not exist"),
            ),
            Err(MeasureError::PartWithCut(part)) => bail!(refusal(part, job, out)),
            Err(other) => bail!(other.clone()),
        };
        match job.content {
            Content::Json => {
                let mut result = json!({"status": status});
                for key in
                    ["parts", "substitution", "types", "applications", "total", "tensors_left", "m"]
                {
                    result[key] = json!(null);
                }
                out.line(job.answer(result, out));
            }
            Content::Latex => report::note(format!("{label}: {text}")),
            _ => out.field(label, text),
        }
        Ok(match found {
            Err(MeasureError::Limit(limit)) => report::reached(limit),
            _ => Status::Answer,
        })
    }

    fn show(&self, measure: &cbvnet::Measure, job: &Job, out: &mut Output) -> Result<Status> {
        let json = measure.to_json(out.notation);
        // The check has a meter of its own: it takes less than finding the points did.
        let budget = self.common.limits.budget(COPYING_STEPS);
        for certificate in Certificate::read(&json)? {
            certificate.verify(&budget).context("the measure fails its own check")?;
        }
        match job.content {
            Content::Json => out.line(json),
            Content::Latex => write::latex(measure, self.full, job, out),
            _ => write::text(measure, self.full, job, out),
        }
        Ok(Status::Answer)
    }
}

fn refusal(part: &Term, job: &Job, out: &Output) -> Hinted {
    let shown = match job.reader.names_of(part).first() {
        Some(name) => name.to_string(),
        None => out.notation.elide(&out.term(part), 60),
    };
    Hinted::new(
        format!("the part `{shown}` has a cut, so its points do not count its steps"),
        "`cbvnet reduce --strong` gives its normal form, if it has one: put that in its place",
    )
}
