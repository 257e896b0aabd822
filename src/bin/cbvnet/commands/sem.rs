use anyhow::{Result, ensure};
use cbvnet::{
    GenericDerivation, GenericPoint, GenericPoints, LatexTable, Limit, Points, Principal,
};
use clap::Args;
use serde_json::json;

use super::derivation::{Detail, point_json, point_text};
use super::{Common, Job};
use crate::flags::Markup;
use crate::limits::{COPYING_STEPS, SHARING_STEPS};
use crate::output::{Content, Output};
use crate::report::{self, Located, Status};
use crate::wording::plural;
use crate::{help, misuse};

/// List the points of a term's semantics up to a size, show its principal point, or test one
#[derive(Args)]
#[command(mut_arg("max_steps", help::max_steps("steps in one box", SHARING_STEPS, &[(COPYING_STEPS, "with --point")])))]
#[command(mut_args(help::hide(&["translation"])), next_help_heading = "Semantics")]
#[command(
    after_help = "Examples:\n  cbvnet sem -e '\\x. x' --up-to 3\n  cbvnet sem -e K --principal\n  cbvnet sem -e 'y y' --point 'y: [[] -o []] |- []'"
)]
pub struct Sem {
    /// List the points with at most K arrows [default: 4]
    #[arg(long, value_name = "K")]
    up_to: Option<usize>,
    /// List the generic points, with type variables, of which all others are instances
    #[arg(long)]
    generic: bool,
    /// Show the generic point that takes each box once, and its cost
    #[arg(long)]
    principal: bool,
    /// Decide whether this point is in the semantics, and show a derivation; it may hold variables
    #[arg(long, value_name = "P")]
    point: Option<String>,
    #[arg(long, value_enum, help = help::format("text"), help_heading = "Output")]
    format: Option<Markup>,
    #[command(flatten)]
    detail: Detail,
    #[command(flatten)]
    common: Common,
}

impl Sem {
    pub fn run(mut self) -> Result<Status> {
        self.common.by_value_only("`sem`")?;
        let content = self.common.content(self.format)?;
        self.admit()?;
        self.detail.admit(content)?;
        let point = self
            .point
            .as_deref()
            .map(str::parse)
            .transpose()
            .map_err(|error| Located::new("--point", error))?;
        // A derivation of the point has to follow each step, on the graph.
        let steps = if point.is_some() { COPYING_STEPS } else { SHARING_STEPS };
        self.common.for_each(steps, content, |job, out| match &point {
            Some(point) => self.decide(point, job, out),
            None if self.principal => Ok(self.show_principal(job, out)),
            None => Ok(self.list(job, out)),
        })
    }

    /// Refuses the options that do not go together, and notes those that have no effect.
    fn admit(&self) -> Result<()> {
        let list =
            misuse::first_given(&[("--up-to", self.up_to.is_some()), ("--generic", self.generic)]);
        let point = self.point.as_ref().map(|_| "--point");
        let mut questions =
            [list, self.principal.then_some("--principal"), point].into_iter().flatten();
        if let (Some(one), Some(other)) = (questions.next(), questions.next()) {
            let reason = "`sem` lists points, shows the principal one, or tests one";
            return Err(misuse::clash(one, other, reason));
        }
        if point.is_some() {
            return Ok(());
        }
        let options = [("--flat", self.detail.flat), ("--fold", self.common.fold)];
        if let Some(option) = misuse::first_given(&options) {
            return Err(misuse::needs(option, "--point", "only that shows a derivation"));
        }
        if self.detail.full {
            misuse::note_unused("--full", "only --point shows a derivation");
        }
        Ok(())
    }

    fn size(&self) -> usize {
        self.up_to.unwrap_or(4)
    }

    fn points(&self, job: &Job) -> Result<(Vec<GenericPoint>, Option<Limit>), Limit> {
        let net = job.subject.net_by_value(&job.budget)?;
        if self.generic {
            let found = GenericPoints::up_to(&net, self.size(), &job.budget);
            return Ok((found.points, found.limit));
        }
        let found = Points::up_to(&net, self.size(), &job.budget);
        Ok((found.points.into_iter().map(GenericPoint::from).collect(), found.limit))
    }

    fn list(&self, job: &Job, out: &mut Output) -> Status {
        let (points, limit) = self.points(job).unwrap_or_else(|limit| (Vec::new(), Some(limit)));
        let noun = if self.generic { "generic point" } else { "point" };
        let count = format!("{} of size at most {}", plural(points.len(), noun), self.size());
        if out.json {
            let points: Vec<_> = points.iter().map(point_json).collect();
            out.line(job.answer(json!({"points": points, "complete": limit.is_none()}), out));
        } else if job.content == Content::Latex {
            let mut table = LatexTable::new(["size", "point", ""]);
            for point in &points {
                table.add(&point.size().to_string(), &point.to_string(), None, "");
            }
            out.write(table.to_latex(job.line_width()));
            let list = if limit.is_none() { "complete" } else { "incomplete" };
            out.line(format_args!("% The list is {list}: {count}."));
        } else {
            if !points.is_empty() {
                out.line(out.paint(anstyle::Style::new().dimmed(), "size  point"));
                for point in &points {
                    out.line(format_args!(
                        "{:>4}  {}",
                        point.size(),
                        point_text(point, out.notation)
                    ));
                }
                out.line("");
            }
            match limit {
                None => out.field("complete", count),
                Some(limit) => out.field("incomplete", format!("{count}; {limit} may hide more")),
            }
        }
        limit.map_or(Status::Answer, report::reached)
    }

    fn show_principal(&self, job: &Job, out: &mut Output) -> Status {
        let found =
            job.subject.net_by_value(&job.budget).and_then(|net| Principal::of(&net, &job.budget));
        let point = found.as_ref().ok().and_then(Option::as_ref).map(Principal::point);
        let (status, label, text) = match &found {
            Ok(Some(_)) => ("normal", "principal", String::new()),
            Ok(None) => {
                ("diverges", "diverges", "the reduction repeats, so there is no point".into())
            }
            Err(limit) => {
                ("limit", "stopped", format!("at {limit}; a principal point may or may not exist"))
            }
        };
        match (job.content, &point) {
            (Content::Json, _) => {
                let (shown, cost) = point.map(|point| (point_json(&point), point.cost())).unzip();
                out.line(job.answer(json!({"status": status, "point": shown, "cost": cost}), out));
            }
            (Content::Latex, Some(point)) => {
                let mut table = LatexTable::new(["", "", ""]);
                table.add("", &point.to_string(), None, &format!("cost {}", point.cost()));
                out.write(table.to_latex(job.line_width()));
            }
            (Content::Latex, None) => report::note(format!("{label}: {text}")),
            (_, Some(point)) => {
                out.field(label, point_text(point, out.notation));
                out.field("cost", point.cost());
            }
            (_, None) => out.field(label, text),
        }
        found.map_or_else(report::reached, |_| Status::Answer)
    }

    fn decide(&self, point: &GenericPoint, job: &Job, out: &mut Output) -> Result<Status> {
        let found = GenericDerivation::find(&job.subject.term(), point, &job.budget);
        let derivation = found.as_ref().ok().and_then(Option::as_ref);
        if let Some(derivation) = derivation {
            ensure!(derivation.check()? == *point, "the derivation does not conclude the point");
        }
        let shown = point_text(point, out.notation);
        let (label, verdict) = match &found {
            Ok(Some(_)) => ("member", shown),
            Ok(None) => ("not a member", format!("no derivation concludes {shown}")),
            Err(limit) => ("unknown", format!("no derivation was found within {limit}")),
        };
        match (job.content, derivation) {
            (Content::Json, _) => {
                let result = json!({"member": found.as_ref().ok().map(Option::is_some)});
                out.line(self.detail.json(&job.answer(result, out), derivation));
            }
            (Content::Latex, Some(derivation)) => {
                self.detail.write(derivation, job, out)?;
            }
            (Content::Latex, None) => report::note(format!("{label}: {verdict}")),
            (_, Some(derivation)) => {
                out.field(label, verdict);
                out.field(out.notation.pick("|π|", "|pi|"), derivation.size());
                self.detail.write(derivation, job, out)?;
            }
            (_, None) => out.field(label, verdict),
        }
        Ok(found.map_or_else(report::reached, |derivation| {
            if derivation.is_some() { Status::Answer } else { Status::Negative }
        }))
    }
}
