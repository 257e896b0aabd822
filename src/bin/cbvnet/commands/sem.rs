use anyhow::{Result, ensure};
use cbvnet::{Derivation, Point, Points};
use clap::Args;
use serde_json::json;

use super::derivation::{self, point_json, point_text, with_derivation};
use super::{Common, Job, Writes};
use crate::flags::{FEW_STEPS, Markup};
use crate::output::Output;
use crate::report::{self, Located, Status};
use crate::wording::plural;

/// List the points of a term's semantics up to a size, or test one point
#[derive(Args)]
#[command(
    after_help = "Examples:\n  cbvnet sem -e '\\x. x' --up-to 3\n  cbvnet sem -e 'y y' --point 'y: [[] -o []] |- []'"
)]
pub struct Sem {
    /// List the points with at most K arrows
    #[arg(long, value_name = "K", default_value_t = 4)]
    up_to: usize,
    /// Decide whether this point is in the semantics, and show a derivation
    #[arg(long, value_name = "P", conflicts_with = "up_to")]
    point: Option<String>,
    /// Print the derivation, however large
    #[arg(long, requires = "point")]
    full: bool,
    #[command(flatten)]
    common: Common,
}

impl Sem {
    pub fn run(self) -> Result<Status> {
        let point = self
            .point
            .as_deref()
            .map(str::parse)
            .transpose()
            .map_err(|error| Located::new("--point", error))?;
        self.common.for_each(FEW_STEPS, Writes::Prose, |job, out| match &point {
            Some(point) => self.decide(point, job, out),
            None => Ok(self.list(job, out)),
        })
    }

    fn list(&self, job: &Job, out: &mut Output) -> Status {
        let (points, limit) = match job
            .subject
            .net(&job.budget)
            .map(|net| Points::up_to(&net, self.up_to, &job.budget))
        {
            Ok(found) => (found.points, found.limit),
            Err(limit) => (Vec::new(), Some(limit)),
        };
        if out.json {
            out.line(json!({"points": points.iter().map(point_json).collect::<Vec<_>>(), "complete": limit.is_none()}));
        } else {
            if !points.is_empty() {
                out.line(out.paint(anstyle::Style::new().dimmed(), "size  point"));
                points.iter().for_each(|it| {
                    out.line(format_args!("{:>4}  {}", it.size(), point_text(it, out.notation)))
                });
                out.line("");
            }
            let count = format!("{} of size at most {}", plural(points.len(), "point"), self.up_to);
            match limit {
                None => out.field("complete", count),
                Some(limit) => out.field("incomplete", format!("{count}; {limit} may hide more")),
            }
        }
        limit.map_or(Status::Answer, report::reached)
    }

    fn decide(&self, point: &Point, job: &Job, out: &mut Output) -> Result<Status> {
        let found = Derivation::find(&job.subject.term(), point, &job.budget);
        let derivation = found.as_ref().ok().and_then(Option::as_ref);
        if let Some(derivation) = derivation {
            ensure!(derivation.check()? == *point, "the derivation does not conclude the point");
        }
        let shown = point_text(point, out.notation);
        match &found {
            _ if out.json => out.line(with_derivation(
                &json!({"member": found.as_ref().ok().map(Option::is_some)}),
                derivation,
            )),
            Ok(Some(derivation)) => {
                out.field("member", shown);
                out.field(out.notation.pick("|π|", "|pi|"), derivation.size());
                derivation::write(derivation, self.full, Markup::Text, &job.budget, out)?;
            }
            Ok(None) => out.field("not a member", format!("no derivation concludes {shown}")),
            Err(limit) => out.field("unknown", format!("no derivation was found within {limit}")),
        }
        Ok(found.map_or_else(report::reached, |it| {
            if it.is_some() { Status::Answer } else { Status::Negative }
        }))
    }
}
