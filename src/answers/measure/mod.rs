//! The steps of a term, counted from the points of its parts.

mod verify;
mod write;

use anyhow::{Context, Result, bail};
use serde::Serialize;

use super::job::{Finding, Job};
use super::note::Note;
use super::report::{Report, Status};
use crate::{Certificate, GenericType, Limit, Measure, MeasureError, Term, Translation};

/// The term has no measure: it diverges, or else this limit came first.
struct Unmeasured(Option<Limit>);

/// The keys of a certificate, each `null`.
#[derive(Default, Serialize)]
struct Blank {
    status: &'static str,
    parts: (),
    substitution: (),
    types: (),
    applications: (),
    total: (),
    tensors_left: (),
    m: (),
    #[serde(skip_serializing_if = "Option::is_none")]
    translation: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    krivine: Option<()>,
}

pub fn find(job: &Job, search: bool) -> Result<Box<dyn Finding>> {
    let (term, translation) = (job.subject().term(), job.translation());
    let found = if search {
        Measure::search_by(translation, &term, &job.budget).map(Some)
    } else {
        Measure::of_by(translation, &term, &job.budget)
    };
    match found {
        Ok(Some(measure)) => {
            // The check has a meter of its own: it takes less than finding the points did.
            let budget = job.budget.with_own_meter();
            for certificate in Certificate::read(&measure.to_json(job.settings.notation))? {
                certificate.verify(&budget).context("the measure fails its own check")?;
            }
            Ok(Box::new(measure))
        }
        Ok(None) => Ok(Box::new(Unmeasured(None))),
        Err(MeasureError::Limit(limit)) => Ok(Box::new(Unmeasured(Some(limit)))),
        Err(MeasureError::PartWithCut(part)) => bail!(refusal(&part, job)),
    }
}

fn refusal(part: &Term, job: &Job) -> Note {
    let notation = job.settings.notation;
    let shown = match job.settings.reader.names_of(part).first() {
        Some(name) => name.to_string(),
        None => notation.elide(&part.print(notation).text, 60),
    };
    let by_name = match job.translation() {
        Translation::ByValue => "",
        Translation::ByName => " --translation cbn",
    };
    Note::hinted(
        format!("the part `{shown}` has a cut, so its points do not count its steps"),
        format!(
            "`cbvnet reduce --strong{by_name}` gives its normal form, if it has one: put that in its place"
        ),
    )
}

impl Finding for Measure<GenericType> {
    fn text(&self, job: &Job, out: &mut Report) -> Result<()> {
        write::text(self, job, out);
        Ok(())
    }

    fn json(&self, _: &Job, out: &mut Report) -> Result<()> {
        out.line(self.to_json(out.notation));
        Ok(())
    }

    fn latex(&self, job: &Job, out: &mut Report) -> Result<()> {
        write::latex(self, job, out);
        Ok(())
    }
}

impl Unmeasured {
    fn reason(&self) -> (&'static str, String) {
        match self.0 {
            None => ("diverges", "the reduction repeats, so no points compose".into()),
            Some(limit) => {
                ("stopped", format!("at {limit}; points that compose may or may not exist"))
            }
        }
    }
}

impl Finding for Unmeasured {
    fn status(&self, _: &Job, out: &mut Report) -> Status {
        out.reached(self.0)
    }

    fn text(&self, _: &Job, out: &mut Report) -> Result<()> {
        let (label, reason) = self.reason();
        out.field(label, reason);
        Ok(())
    }

    fn json(&self, job: &Job, out: &mut Report) -> Result<()> {
        let by_name = Some(job.translation()).filter(|&it| it == Translation::ByName);
        out.line(job.answer(Blank {
            status: self.0.map_or("diverges", |_| "limit"),
            translation: by_name.map(Translation::key),
            krivine: by_name.map(drop),
            ..Blank::default()
        }));
        Ok(())
    }

    fn latex(&self, _: &Job, out: &mut Report) -> Result<()> {
        let (label, reason) = self.reason();
        out.note(format!("{label}: {reason}"));
        Ok(())
    }
}
