mod verify;
mod write;

use std::path::PathBuf;

use anyhow::{Context, Result, bail};
use cbvnet::{Certificate, MeasureError, Term};
use clap::Args;
use serde_json::json;

use super::{Common, Job};
use crate::flags::{COPYING_STEPS, Markup};
use crate::output::{Content, Output};
use crate::report::{self, Hinted, Status};

/// Count the steps of a term from the points of its parts
///
/// The points are found by running the term, unless --search is given. Either way the answer in
/// JSON is a certificate, which --verify checks without a run.
#[derive(Args)]
#[command(mut_arg("translation", |flag| flag.hide(true)), 
    after_help = "Examples:\n  cbvnet measure -e '2 I I'\n  cbvnet measure -e '2 I I' --json -o two.json && cbvnet measure --verify two.json"
)]
pub struct Measure {
    /// Run nothing: list the parts' points by size, and unify. This takes exponential time
    #[arg(long)]
    search: bool,
    /// Confirm or reject what `measure --json` wrote, without firing a cut
    #[arg(long, value_name = "FILE")]
    #[arg(conflicts_with_all = ["search", "full", "fold", "width", "translation", "format", "file", "terms", "names", "no_prelude"])]
    verify: Option<PathBuf>,
    /// Write text, or LaTeX [default: from the -o name, else text]
    #[arg(long, value_enum, conflicts_with = "json")]
    format: Option<Markup>,
    /// Print every point and type, however large
    #[arg(long, conflicts_with = "json")]
    full: bool,
    #[command(flatten)]
    common: Common,
}

impl Measure {
    pub fn run(mut self) -> Result<Status> {
        self.common.by_value_only("`measure`")?;
        match &self.verify {
            Some(path) => verify::run(path, &self.common),
            None => self
                .common
                .for_each(COPYING_STEPS, self.content(), |job, out| self.measure(job, out)),
        }
    }

    fn content(&self) -> Content {
        self.common.content(self.format)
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
        match self.content() {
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
        match self.content() {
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
