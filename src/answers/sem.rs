//! The points of a term or a net: a list of them, the principal one, or whether it has a given one.

use anyhow::{Result, ensure};
use serde_json::json;

use super::derivation::{self, point_json, point_phrase, point_text};
use super::growth::Because;
use super::job::{Finding, Job};
use super::lack::Lack;
use super::report::{Report, Status};
use super::sheet::{Block, Text, Topic};
use super::subject::semantics_of;
use super::wording::plural;
use crate::semantics::NetPoint;
use crate::{
    GenericDerivation, GenericPoint, GenericPoints, LatexTable, Limit, Notation, Point, Points,
    Translation,
};

pub struct List {
    /// Each after its size, which for a net with no term is its copies of boxes.
    points: Vec<(u64, Point)>,
    /// What may have hidden more.
    limit: Option<Limit>,
    up_to: usize,
    listed: Listed,
    /// Why there is none of any size.
    because: Option<Because>,
}

#[derive(Clone, Copy, PartialEq)]
enum Listed {
    Ground,
    Generic,
    ByCopies,
}

pub fn list(job: &Job, up_to: usize, generic: bool) -> Result<List> {
    if let Some(net) = job.subject().without_a_term() {
        let found = semantics_of(net)?.up_to(up_to, &job.budget);
        let points = found.points.into_iter().map(|(copies, point)| (copies as u64, point.0));
        let (points, limit) = (points.collect(), found.limit);
        return Ok(List { points, limit, up_to, listed: Listed::ByCopies, because: None });
    }
    // By name no point is without a variable.
    let generic = generic || job.translation() == Translation::ByName;
    let (points, limit) = match job.subject().net_of_term(&job.budget) {
        Err(limit) => (Vec::new(), Some(limit)),
        Ok(net) if generic => {
            let found = GenericPoints::of_any(&net, up_to, &job.budget);
            (found.points.into_iter().map(|point| point.0).collect(), found.limit)
        }
        Ok(net) => {
            let found = Points::up_to(&net.0, up_to, &job.budget);
            (found.points, found.limit)
        }
    };
    let because = points.is_empty().then(|| Because::at_a_glance(job.subject(), job)).flatten();
    Ok(List {
        points: points.into_iter().map(|point| (point.size(), point)).collect(),
        limit: limit.filter(|_| because.is_none()),
        because,
        up_to,
        listed: if generic { Listed::Generic } else { Listed::Ground },
    })
}

impl List {
    fn count(&self) -> String {
        let noun = if self.listed == Listed::Ground { "point" } else { "generic point" };
        let points = plural(self.points.len(), noun);
        match (self.listed, self.up_to) {
            (Listed::ByCopies, 1) => format!("{points} with at most 1 copy of a box"),
            (Listed::ByCopies, copies) => format!("{points} with at most {copies} copies of boxes"),
            (_, size) => format!("{points} of size at most {size}"),
        }
    }

    fn head(&self) -> &'static [&'static str; 2] {
        if self.listed == Listed::ByCopies { &["copies", "point"] } else { &["size", "point"] }
    }
}

impl Finding for List {
    fn status(&self, _: &Job, out: &mut Report) -> Status {
        out.reached(self.limit)
    }

    fn text(&self, job: &Job, out: &mut Report) -> Result<()> {
        if let Some(sheet) = &mut out.sheet {
            let row = |(size, point): &(u64, Point)| {
                vec![Text::words(size), Text::formula(&point.to_string())]
            };
            sheet.push(Block::table(self.head(), self.points.iter().map(row).collect()));
        } else if !self.points.is_empty() {
            out.heading(&self.head().join("  "));
            let width = self.head()[0].len();
            for (size, point) in &self.points {
                out.line(format_args!("{size:>width$}  {}", point_text(point, out.notation)));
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
        if let Some(because) = &self.because {
            out.field_on(Topic::Diverges, "diverges", "so it has no point of any size");
            because.write(job, out);
            out.has_diverged = true;
        }
        Ok(())
    }

    fn json(&self, job: &Job, out: &mut Report) -> Result<()> {
        let points: Vec<_> = self.points.iter().map(|(_, point)| point_json(point)).collect();
        out.line(job.answer(json!({"points": points, "complete": self.limit.is_none()})));
        Ok(())
    }

    fn latex(&self, job: &Job, out: &mut Report) -> Result<()> {
        if self.points.is_empty() {
            let are = if self.limit.is_some() { "before the limit there are" } else { "there are" };
            out.note(format!("{are} {}, so nothing is written", self.count()));
            return Ok(());
        }
        let mut table = LatexTable::new([self.head()[0], "point", ""]);
        for (size, point) in &self.points {
            table.row(&size.to_string(), point_phrase(point, Notation::Unicode), "");
        }
        out.text += &table.to_latex(job.settings.line_width());
        let list = if self.limit.is_none() { "complete" } else { "incomplete" };
        out.line(format_args!("% The list is {list}: {}.", self.count()));
        Ok(())
    }
}

/// With its cost, if it is a term's.
pub struct PrincipalPoint(Result<(Point, Option<u64>), Lack>);

pub fn principal(job: &Job) -> Result<PrincipalPoint> {
    let found = match job.subject().without_a_term() {
        Some(net) => {
            let found = semantics_of(net)?.principal(&job.budget);
            found.map(|found| found.map(|point| (point.0, None)))
        }
        None => {
            let net = job.subject().net_of_term(&job.budget);
            let found = net.and_then(|net| GenericPoint::principal(&net, &job.budget));
            found.map(|found| found.map(|point| (point.0.clone(), Some(point.cost()))))
        }
    };
    let none = ("diverges", "the reduction never ends, so there is no point");
    Ok(PrincipalPoint(Lack::or(found, none, "a principal point may or may not exist")))
}

impl Finding for PrincipalPoint {
    fn status(&self, _: &Job, out: &mut Report) -> Status {
        Lack::status(&self.0, out)
    }

    fn text(&self, job: &Job, out: &mut Report) -> Result<()> {
        match &self.0 {
            Ok((point, cost)) => {
                out.formula("principal", point_text(point, out.notation));
                cost.iter().for_each(|cost| out.field("cost", cost));
            }
            Err(lack) => lack.text(job, out),
        }
        Ok(())
    }

    fn json(&self, job: &Job, out: &mut Report) -> Result<()> {
        let status = self.0.as_ref().map_or_else(Lack::key, |_| "normal");
        let (point, cost) = self.0.as_ref().ok().map(|(it, cost)| (point_json(it), cost)).unzip();
        out.line(job.answer(json!({"status": status, "point": point, "cost": cost})));
        Ok(())
    }

    fn latex(&self, job: &Job, out: &mut Report) -> Result<()> {
        match &self.0 {
            Ok((point, cost)) => {
                let mut table = LatexTable::new(["", "", ""]);
                table.row(
                    "",
                    point_phrase(point, Notation::Unicode),
                    &cost.map(|cost| format!("cost {cost}")).unwrap_or_default(),
                );
                out.text += &table.to_latex(job.settings.line_width());
            }
            Err(lack) => lack.note(out),
        }
        Ok(())
    }
}

pub struct Membership {
    point: Point,
    is_member: Result<bool, Limit>,
    /// What shows that a term has it.
    derivation: Option<GenericDerivation>,
}

pub fn membership_in_net(job: &Job, point: NetPoint) -> Result<Membership> {
    let net = job.subject().without_a_term().expect("the question has admitted its subject");
    let is_member = semantics_of(net)?.contains(&point, &job.budget);
    Ok(Membership { point: point.0, is_member, derivation: None })
}

pub fn membership(job: &Job, point: GenericPoint) -> Result<Membership> {
    let found = GenericDerivation::find(&job.subject().term(), &point, &job.budget);
    if let Ok(Some(derivation)) = &found {
        ensure!(derivation.check()? == point, "the derivation does not conclude the point");
    }
    let is_member = found.as_ref().map(Option::is_some).map_err(|&limit| limit);
    Ok(Membership { point: point.0, is_member, derivation: found.ok().flatten() })
}

impl Membership {
    fn verdict(&self, job: &Job, out: &Report) -> (&'static str, String) {
        let point = point_text(&self.point, out.notation);
        let (evidence, gives) = match job.subject().translation() {
            Some(_) => ("derivation", "concludes"),
            None => ("experiment", "has the result"),
        };
        match &self.is_member {
            Ok(true) => ("member", point),
            Ok(false) => ("not a member", format!("no {evidence} {gives} {point}")),
            Err(limit) => ("unknown", format!("no {evidence} was found within {limit}")),
        }
    }
}

impl Finding for Membership {
    fn status(&self, _: &Job, out: &mut Report) -> Status {
        match self.is_member {
            Ok(false) => Status::Negative,
            other => out.reached(other.err()),
        }
    }

    fn text(&self, job: &Job, out: &mut Report) -> Result<()> {
        let (label, verdict) = self.verdict(job, out);
        out.field(label, verdict);
        let Some(found) = &self.derivation else { return Ok(()) };
        out.field(&out.notation.symbols("|π|"), found.size());
        derivation::text(found, job, out)
    }

    fn json(&self, job: &Job, out: &mut Report) -> Result<()> {
        let result = json!({"member": self.is_member.ok()});
        derivation::json(result, self.derivation.as_ref(), job, out)
    }

    fn latex(&self, job: &Job, out: &mut Report) -> Result<()> {
        if let Some(found) = &self.derivation {
            return derivation::latex(found, job, out);
        }
        if self.is_member == Ok(true) {
            let mut table = LatexTable::new(["", "", ""]);
            table.row("", point_phrase(&self.point, Notation::Unicode), "member");
            out.text += &table.to_latex(job.settings.line_width());
            return Ok(());
        }
        let (label, verdict) = self.verdict(job, out);
        out.note(format!("{label}: {verdict}"));
        Ok(())
    }
}
