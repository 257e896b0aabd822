//! The least derivation of a term.

use anyhow::{Result, ensure};
use serde::Serialize;

use super::derivation::{self, point_json, point_text};
use super::job::{Finding, Job};
use super::lack::Lack;
use super::report::{Report, Status};
use super::wording::plural;
use crate::{Rule, Translation, Type, TypeNames, Typing};

pub struct Least(Result<Typing, Lack>);

pub fn least(job: &Job) -> Result<Least> {
    let found = Typing::by(job.translation(), &job.subject().term(), &job.budget);
    if let Ok(Some(typing)) = &found {
        let concludes = typing.derivation.check()? == typing.point;
        ensure!(concludes, "the derivation does not conclude its point");
    }
    let none = ("untypable", "the term diverges, so it has no derivation");
    Ok(Least(Lack::or(found, none, "the term may or may not be typable")))
}

#[derive(Serialize)]
struct Json {
    status: &'static str,
    point: Option<String>,
    size: Option<usize>,
    balanced_size: Option<usize>,
    beta_v: Option<usize>,
    valuable: Option<bool>,
    bound: Option<u64>,
    #[serde(flatten)]
    by_name: Option<ByName>,
}

#[derive(Serialize)]
struct ByName {
    beta: Option<usize>,
    krivine: Option<usize>,
}

impl Finding for Least {
    fn status(&self, _: &Job, out: &mut Report) -> Status {
        Lack::status(&self.0, out)
    }

    fn text(&self, job: &Job, out: &mut Report) -> Result<()> {
        match &self.0 {
            Ok(typing) => {
                summarize(typing, job.translation(), out);
                derivation::text(&typing.derivation.clone().into(), job, out)?;
            }
            Err(lack) => lack.text(job, out),
        }
        Ok(())
    }

    fn json(&self, job: &Job, out: &mut Report) -> Result<()> {
        let (typing, lack) = (self.0.as_ref().ok(), self.0.as_ref().err());
        let is_decided = lack.is_none_or(|lack| lack.limit.is_none());
        let is_by_value = job.translation() == Translation::ByValue;
        let by_value = typing.filter(|_| is_by_value);
        let result = Json {
            status: lack.map_or("typable", Lack::key),
            point: typing.map(|typing| point_json(&typing.point)),
            size: typing.map(|typing| typing.derivation.size()),
            balanced_size: by_value.map(|typing| typing.balanced_size),
            beta_v: by_value.map(Typing::beta_v),
            valuable: (is_by_value && is_decided).then(|| typing.is_some_and(Typing::is_valuable)),
            bound: typing.and_then(Typing::head_type).map(Type::size).filter(|&it| it < u64::MAX),
            by_name: (!is_by_value).then(|| ByName {
                beta: typing.map(Typing::beta_v),
                krivine: typing.map(|typing| typing.derivation.inferences().len()),
            }),
        };
        let found = typing.map(|typing| typing.derivation.clone().into());
        derivation::json(result, found.as_ref(), job, out)
    }

    fn latex(&self, job: &Job, out: &mut Report) -> Result<()> {
        match &self.0 {
            Ok(typing) => derivation::latex(&typing.derivation.clone().into(), job, out)?,
            Err(lack) => lack.note(out),
        }
        Ok(())
    }
}

fn summarize(typing: &Typing, translation: Translation, out: &mut Report) {
    let (notation, size, balanced) = (out.notation, typing.derivation.size(), typing.balanced_size);
    let (beta, normal_form) = match translation {
        Translation::ByValue => {
            (Rule::BetaV.symbol(notation), format!("has balanced size {balanced}"))
        }
        Translation::ByName => {
            ("head", format!("has {} at its head", plural(balanced, "argument")))
        }
    };
    out.formula(
        "point",
        format!("{}   (size {})", point_text(&typing.point, notation), typing.point.size()),
    );
    out.field(&notation.symbols("|π|"), size);
    out.field("normal form", normal_form);
    out.field(
        &format!("{beta} steps"),
        format!("{size} {} {balanced} = {}", notation.symbols("−"), typing.beta_v()),
    );
    match translation {
        Translation::ByValue => {
            out.field("valuable", if typing.is_valuable() { "yes" } else { "no" })
        }
        Translation::ByName => {
            let rules = plural(typing.derivation.inferences().len(), "rule");
            out.field("Krivine", format!("{rules}, one for each step of that machine"));
        }
    }
    if let Some(head) = typing.head_type() {
        match head.size() {
            ..=12 => out.formula("head's type", TypeNames::new(notation, u64::MAX).print(head)),
            _ => out.field("head's type", "too large for a line"),
        }
        let at_most = notation.symbols("≤");
        let bound = if head.size() == u64::MAX {
            "2^64 - 1 or more".into()
        } else {
            head.size().to_string()
        };
        out.field(
            "bound",
            match translation {
                Translation::ByValue => {
                    format!("{beta} steps {at_most} the size of that type, which is {bound}")
                }
                Translation::ByName => {
                    format!("{beta} steps {at_most} the arrows of that type, which number {bound}")
                }
            },
        );
    }
}
