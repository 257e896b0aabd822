//! The points of a term: a list of them, the principal one, or whether it has a given one.

use anyhow::{Result, ensure};
use serde_json::json;

use super::derivation::{self, point_json, point_phrase, point_text};
use super::job::{Finding, Job};
use super::lack::Lack;
use super::report::{Report, Status};
use super::sheet::{Block, Text, Topic};
use super::wording::plural;
use crate::{
    GenericDerivation, GenericPoint, GenericPoints, LatexTable, Limit, Notation, Points,
    Translation,
};

pub struct List {
    points: Vec<GenericPoint>,
    /// What may have hidden more.
    limit: Option<Limit>,
    up_to: usize,
    generic: bool,
}

pub fn list(job: &Job, up_to: usize, generic: bool) -> List {
    // By name no point is without a variable.
    let generic = generic || job.translation() == Translation::ByName;
    let (points, limit) = match job.subject().net_of_term(&job.budget) {
        Err(limit) => (Vec::new(), Some(limit)),
        Ok(net) if generic => {
            let found = GenericPoints::of_any(&net, up_to, &job.budget);
            (found.points, found.limit)
        }
        Ok(net) => {
            let found = Points::up_to(&net.0, up_to, &job.budget);
            (found.points.into_iter().map(GenericPoint::from).collect(), found.limit)
        }
    };
    List { points, limit, up_to, generic }
}

impl List {
    fn count(&self) -> String {
        let noun = if self.generic { "generic point" } else { "point" };
        format!("{} of size at most {}", plural(self.points.len(), noun), self.up_to)
    }
}

impl Finding for List {
    fn status(&self, _: &Job, out: &mut Report) -> Status {
        out.reached(self.limit)
    }

    fn text(&self, _: &Job, out: &mut Report) -> Result<()> {
        if let Some(sheet) = &mut out.sheet {
            let row = |point: &GenericPoint| {
                vec![Text::words(point.size()), Text::formula(&point.to_string())]
            };
            sheet.push(Block::table(&["size", "point"], self.points.iter().map(row).collect()));
        } else if !self.points.is_empty() {
            out.heading("size  point");
            for point in &self.points {
                out.line(format_args!("{:>4}  {}", point.size(), point_text(point, out.notation)));
            }
            out.line("");
        }
        match self.limit {
            None => out.field("complete", self.count()),
            Some(limit) => out.field_on(
                Topic::Limit,
                "incomplete",
                format!("{}; {limit} may hide more", self.count()),
            ),
        }
        Ok(())
    }

    fn json(&self, job: &Job, out: &mut Report) -> Result<()> {
        let points: Vec<_> = self.points.iter().map(point_json).collect();
        out.line(job.answer(json!({"points": points, "complete": self.limit.is_none()})));
        Ok(())
    }

    fn latex(&self, job: &Job, out: &mut Report) -> Result<()> {
        if self.points.is_empty() {
            let are = if self.limit.is_some() { "before the limit there are" } else { "there are" };
            out.note(format!("{are} {}, so nothing is written", self.count()));
            return Ok(());
        }
        let mut table = LatexTable::new(["size", "point", ""]);
        for point in &self.points {
            table.row(&point.size().to_string(), point_phrase(point, Notation::Unicode), "");
        }
        out.text += &table.to_latex(job.line_width());
        let list = if self.limit.is_none() { "complete" } else { "incomplete" };
        out.line(format_args!("% The list is {list}: {}.", self.count()));
        Ok(())
    }
}

pub struct PrincipalPoint(Result<GenericPoint, Lack>);

pub fn principal(job: &Job) -> PrincipalPoint {
    let net = job.subject().net_of_term(&job.budget);
    let found = net.and_then(|net| GenericPoint::principal(&net, &job.budget));
    let none = ("diverges", "the reduction repeats, so there is no point");
    PrincipalPoint(Lack::or(found, none, "a principal point may or may not exist"))
}

impl Finding for PrincipalPoint {
    fn status(&self, _: &Job, out: &mut Report) -> Status {
        Lack::status(&self.0, out)
    }

    fn text(&self, _: &Job, out: &mut Report) -> Result<()> {
        match &self.0 {
            Ok(point) => {
                out.formula("principal", point_text(point, out.notation));
                out.field("cost", point.cost());
            }
            Err(lack) => lack.text(out),
        }
        Ok(())
    }

    fn json(&self, job: &Job, out: &mut Report) -> Result<()> {
        let status = self.0.as_ref().map_or_else(Lack::key, |_| "normal");
        let (point, cost) = self.0.as_ref().ok().map(|it| (point_json(it), it.cost())).unzip();
        out.line(job.answer(json!({"status": status, "point": point, "cost": cost})));
        Ok(())
    }

    fn latex(&self, job: &Job, out: &mut Report) -> Result<()> {
        match &self.0 {
            Ok(point) => {
                let mut table = LatexTable::new(["", "", ""]);
                table.row(
                    "",
                    point_phrase(point, Notation::Unicode),
                    &format!("cost {}", point.cost()),
                );
                out.text += &table.to_latex(job.line_width());
            }
            Err(lack) => lack.note(out),
        }
        Ok(())
    }
}

pub struct Membership {
    point: GenericPoint,
    found: Result<Option<GenericDerivation>, Limit>,
}

pub fn membership(job: &Job, point: GenericPoint) -> Result<Membership> {
    let found = GenericDerivation::find(&job.subject().term(), &point, &job.budget);
    if let Ok(Some(derivation)) = &found {
        ensure!(derivation.check()? == point, "the derivation does not conclude the point");
    }
    Ok(Membership { point, found })
}

impl Membership {
    fn verdict(&self, out: &Report) -> (&'static str, String) {
        let point = point_text(&self.point, out.notation);
        match &self.found {
            Ok(Some(_)) => ("member", point),
            Ok(None) => ("not a member", format!("no derivation concludes {point}")),
            Err(limit) => ("unknown", format!("no derivation was found within {limit}")),
        }
    }
}

impl Finding for Membership {
    fn status(&self, _: &Job, out: &mut Report) -> Status {
        match &self.found {
            Ok(None) => Status::Negative,
            other => out.reached(other.as_ref().err().copied()),
        }
    }

    fn text(&self, job: &Job, out: &mut Report) -> Result<()> {
        let (label, verdict) = self.verdict(out);
        out.field(label, verdict);
        let Ok(Some(found)) = &self.found else { return Ok(()) };
        out.field(&out.notation.symbols("|π|"), found.size());
        derivation::text(found, job, out)
    }

    fn json(&self, job: &Job, out: &mut Report) -> Result<()> {
        let found = self.found.as_ref().ok();
        let result = json!({"member": found.map(Option::is_some)});
        derivation::json(result, found.and_then(Option::as_ref), job, out)
    }

    fn latex(&self, job: &Job, out: &mut Report) -> Result<()> {
        if let Ok(Some(found)) = &self.found {
            return derivation::latex(found, job, out);
        }
        let (label, verdict) = self.verdict(out);
        out.note(format!("{label}: {verdict}"));
        Ok(())
    }
}
