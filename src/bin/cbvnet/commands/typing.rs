use anyhow::{Result, ensure};
use cbvnet::{Rule, TypeNames, Typing};
use clap::Args;
use serde_json::json;

use super::derivation::{Detail, point_json, point_text};
use super::{Common, Job};
use crate::flags::Markup;
use crate::help;
use crate::limits::COPYING_STEPS;
use crate::output::{Content, Output};
use crate::report::{self, Status};

/// Find the least experiment of a term's net, and show it as a type derivation
///
/// This evaluates the term: typability is undecidable.
#[derive(Args)]
#[command(mut_arg("max_steps", help::max_steps("steps", COPYING_STEPS, &[])))]
#[command(mut_args(help::hide(&["translation"])), next_help_heading = "Output")]
#[command(after_help = "Example:\n  cbvnet type -e '(\\x. x) (y y)'")]
pub struct Type {
    #[arg(long, value_enum, help = help::format("text"))]
    format: Option<Markup>,
    #[command(flatten)]
    detail: Detail,
    #[command(flatten)]
    common: Common,
}

impl Type {
    pub fn run(mut self) -> Result<Status> {
        self.common.by_value_only("`type`")?;
        let content = self.common.content(self.format)?;
        self.detail.admit(content)?;
        self.common.for_each(COPYING_STEPS, content, |job, out| self.find(job, out))
    }

    fn find(&self, job: &Job, out: &mut Output) -> Result<Status> {
        let found = Typing::of(&job.subject.term(), &job.budget);
        let typing = found.as_ref().ok().and_then(Option::as_ref);
        if let Some(typing) = typing {
            ensure!(
                typing.derivation.check()? == typing.point,
                "the derivation does not conclude its point"
            );
        }
        let (key, text) = match &found {
            Ok(Some(_)) => ("typable", String::new()),
            Ok(None) => ("untypable", "the term diverges, so it has no derivation".into()),
            Err(limit) => ("limit", format!("at {limit}; the term may or may not be typable")),
        };
        match typing {
            _ if out.json => {
                let result = json!({
                    "status": key,
                    "point": typing.map(|typing| point_json(&typing.point)),
                    "size": typing.map(|typing| typing.derivation.size()),
                    "balanced_size": typing.map(|typing| typing.balanced_size),
                    "beta_v": typing.map(Typing::beta_v),
                    "valuable": found.as_ref().ok().map(|_| typing.is_some_and(Typing::is_valuable)),
                    "bound": typing.and_then(Typing::head_type).map(|ty| ty.size()).filter(|&size| size < u64::MAX),
                });
                let derivation = typing.map(|typing| typing.derivation.clone().into());
                out.line(self.detail.json(&job.answer(result, out), derivation.as_ref()));
            }
            Some(typing) => {
                if job.content == Content::Text {
                    summarize(typing, out);
                }
                self.detail.write(&typing.derivation.clone().into(), job, out)?;
            }
            None if job.content == Content::Latex => report::note(format!("{key}: {text}")),
            None => out.field(if found.is_ok() { key } else { "stopped" }, text),
        }
        Ok(found.map_or_else(report::reached, |_| Status::Answer))
    }
}

fn summarize(typing: &Typing, out: &mut Output) {
    let (notation, size, balanced) = (out.notation, typing.derivation.size(), typing.balanced_size);
    let beta = Rule::BetaV.symbol(notation);
    out.field(
        "point",
        format!("{}   (size {})", point_text(&typing.point, notation), typing.point.size()),
    );
    out.field(notation.pick("|π|", "|pi|"), size);
    out.field("normal form", format!("has balanced size {balanced}"));
    out.field(
        &format!("{beta} steps"),
        format!("{size} {} {balanced} = {}", notation.pick("−", "-"), typing.beta_v()),
    );
    out.field("valuable", if typing.is_valuable() { "yes" } else { "no" });
    if let Some(head) = typing.head_type() {
        let shown = if head.size() <= 12 {
            TypeNames::new(notation, u64::MAX).print(head)
        } else {
            "too large for a line".into()
        };
        out.field("head's type", shown);
        let bound = if head.size() == u64::MAX {
            "2^64 - 1 or more".into()
        } else {
            head.size().to_string()
        };
        out.field(
            "bound",
            format!(
                "{beta} steps {} the size of that type, which is {bound}",
                notation.pick("≤", "<=")
            ),
        );
    }
}
