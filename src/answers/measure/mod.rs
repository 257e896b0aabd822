//! The steps of a term, counted from the points of its parts.

mod verify;
mod write;

use anyhow::{Context, Result, bail};
use serde::Serialize;

use super::job::{Finding, Job};
use super::lack::Lack;
use super::note::Note;
use super::report::{Report, Status};
use crate::advice::{Advice, sentence};
use crate::{Certificate, GenericType, Measure, MeasureError, Term, Translation};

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

pub struct Measured(Result<Measure<GenericType>, Lack>);

pub fn find(job: &Job, search: bool) -> Result<Measured> {
    let (term, translation) = (job.subject().term(), job.translation());
    let found = if search {
        Measure::search_by(translation, &term, &job.budget).map(Some)
    } else {
        Measure::of_by(translation, &term, &job.budget)
    };
    let found = match found {
        Ok(found) => Ok(found),
        Err(MeasureError::Limit(limit)) => Err(limit),
        Err(MeasureError::PartWithCut(part)) => bail!(refusal(&part, job)),
    };
    if let Ok(Some(measure)) = &found {
        // The check has a meter of its own: it takes less than finding the points did.
        let budget = job.budget.with_own_meter();
        for certificate in Certificate::read(&measure.to_json(job.settings.notation))? {
            certificate.verify(&budget).context("the measure fails its own check")?;
        }
    }
    let none = ("diverges", "the reduction never ends, so no points compose");
    Ok(Measured(Lack::or(found, none, "points that compose may or may not exist")))
}

fn refusal(part: &Term, job: &Job) -> Note {
    let notation = job.settings.notation;
    let shown = match job.settings.reader.names_of(part).first() {
        Some(name) => name.to_string(),
        None => notation.elide(&part.print(notation).text, 60),
    };
    let normalize = match job.translation() {
        Translation::ByValue => Advice::Normalize,
        Translation::ByName => Advice::NormalizeByName,
    };
    Note::advising(
        format!("the part `{shown}` has a cut, so its points do not count its steps"),
        sentence![normalize, " gives its normal form, if it has one: put that in its place"],
    )
}

impl Finding for Measured {
    fn status(&self, _: &Job, out: &mut Report) -> Status {
        Lack::status(&self.0, out)
    }

    fn text(&self, job: &Job, out: &mut Report) -> Result<()> {
        match &self.0 {
            Ok(measure) => write::text(measure, job, out),
            Err(lack) => lack.text(job, out),
        }
        Ok(())
    }

    fn json(&self, job: &Job, out: &mut Report) -> Result<()> {
        let by_name = Some(job.translation()).filter(|&it| it == Translation::ByName);
        let (translation, krivine) = (by_name.map(Translation::key), by_name.map(drop));
        out.line(match &self.0 {
            Ok(measure) => measure.to_json(out.notation),
            Err(lack) => {
                job.answer(Blank { status: lack.key(), translation, krivine, ..Blank::default() })
            }
        });
        Ok(())
    }

    fn latex(&self, job: &Job, out: &mut Report) -> Result<()> {
        match &self.0 {
            Ok(measure) => write::latex(measure, job, out),
            Err(lack) => lack.note(out),
        }
        Ok(())
    }
}
