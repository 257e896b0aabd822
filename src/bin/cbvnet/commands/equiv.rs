use anyhow::{Result, bail};
use cbvnet::{Attempt, Equivalence, Limit};
use clap::Args;
use serde_json::json;

use super::Common;
use super::derivation::{point_json, point_text};
use crate::flags::FEW_STEPS;
use crate::output::Output;
use crate::report::{self, Hinted, Status};
use crate::wording::plural;
use crate::{progress, reading};

/// Tell two terms equal by cut elimination, or different by a point
#[derive(Args)]
#[command(after_help = "Example:\n  cbvnet equiv -e '\\x. x' -e '\\x y. x'")]
pub struct Equiv {
    /// Look for a difference among the points with at most K arrows
    #[arg(long, value_name = "K", default_value_t = 8)]
    up_to: usize,
    #[command(flatten)]
    common: Common,
}

const SIDES: [&str; 2] = ["first", "second"];

impl Equiv {
    pub fn run(self) -> Result<Status> {
        let (loaded, mut out) = self.common.open(self.common.destination.content())?;
        let subjects = loaded.subjects;
        let [a, b] = &subjects[..] else {
            let message = format!("equiv compares two terms, and was given {}", subjects.len());
            bail!(Hinted::new(message, "give -e twice, or a file with two terms"));
        };
        let budget = self.common.limits.budget(FEW_STEPS);
        let verdict = progress::spending(&budget, || {
            Ok(Equivalence::of([&a.net(&budget)?, &b.net(&budget)?], self.up_to, &budget))
        });
        let (key, status, witness) = match &verdict {
            Ok(Equivalence::Equal { .. }) => ("equal", Status::Answer, None),
            Ok(Equivalence::Different { witness, of }) => {
                ("different", Status::Negative, Some((witness, of)))
            }
            _ => ("unknown", Status::Unknown, None),
        };
        if out.json {
            let inputs = [a, b].map(|subject| reading::input(subject, &out));
            out.line(json!({"inputs": inputs, "verdict": key, "witness": witness.map(|(point, _)| point_json(point)), "witness_of": witness.map(|(_, of)| of)}));
        } else {
            self.explain(&verdict, &mut out);
            reading::write(&subjects, &mut out);
        }
        let notation = out.notation;
        out.commit()?;
        let limits: Vec<Limit> = match verdict {
            Ok(Equivalence::Unknown(attempts)) => {
                attempts.iter().flat_map(|attempt| attempt.limit.or(attempt.points.limit)).collect()
            }
            other => Vec::from_iter(other.err()),
        };
        if !limits.is_empty() {
            for subject in &subjects {
                reading::note_fixed_point(subject, notation);
            }
        }
        Ok(limits.into_iter().map(report::reached).fold(status, Status::max))
    }

    fn explain(&self, verdict: &Result<Equivalence, Limit>, out: &mut Output) {
        match verdict {
            Ok(Equivalence::Equal { common }) => {
                out.field("equal", "cut elimination takes the two nets to isomorphic nets");
                out.field("both reach", out.notation.elide(&out.term(&common.read_back()), 200));
            }
            Ok(Equivalence::Different { witness, of }) => {
                out.field(
                    "different",
                    format!("the {} term has a point that the {} lacks", SIDES[*of], SIDES[1 - of]),
                );
                out.field("witness", point_text(witness, out.notation));
            }
            Ok(Equivalence::Unknown(attempts)) => {
                let size = self.up_to;
                out.field(
                    "unknown",
                    format!("no common reduct was found, and no witness of size at most {size}"),
                );
                if attempts.iter().all(|attempt| attempt.points.limit.is_none()) {
                    out.field(
                        "",
                        "their points agree up to that size, but `equal` needs a common reduct",
                    );
                }
                for (side, attempt) in SIDES.iter().zip(attempts) {
                    out.field(&format!("{side} term"), tried(attempt));
                }
            }
            Err(limit) => out.field("unknown", format!("a net passes {limit}")),
        }
    }
}

fn tried(attempt: &Attempt) -> String {
    let reducts = plural(attempt.reducts, "reduct");
    let reduction = match (attempt.normal, attempt.limit) {
        (true, _) => "has a net with no cut".to_owned(),
        (_, None) => format!("has no net without cuts; {reducts} tried"),
        (_, Some(limit)) => format!("was reduced up to {limit}; {reducts} tried"),
    };
    let list =
        if attempt.points.limit.is_none() { "the complete list" } else { "an incomplete list" };
    format!("{reduction}; {}, {list}", plural(attempt.points.points.len(), "point"))
}
