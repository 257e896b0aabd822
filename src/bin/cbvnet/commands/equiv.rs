use anyhow::{Result, bail};
use cbvnet::{Attempt, Decision, Equality, Folding, Limit, Notation, Rewrites};
use clap::Args;
use serde_json::json;

use super::Common;
use super::derivation::{point_json, point_text};
use crate::limits::SHARING_STEPS;
use crate::output::Output;
use crate::report::{self, Hinted, Status};
use crate::wording::plural;
use crate::{fixed_point, help, progress, reading};

/// Decide whether two terms have the same points
///
/// They are equal if their normal nets are the same up to three rewrites, and different by a point
/// that only one has.
#[derive(Args)]
#[command(mut_arg("max_steps", help::max_steps("steps in one box", SHARING_STEPS, &[])))]
#[command(mut_args(help::hide(&["width", "translation"])))]
#[command(next_help_heading = "Semantics")]
#[command(after_help = "Example:\n  cbvnet equiv -e '\\x. x' -e '\\x y. x'")]
pub struct Equiv {
    /// Where the normal nets do not decide, search the points with at most K arrows
    #[arg(long, value_name = "K", default_value_t = 8)]
    up_to: usize,
    #[command(flatten)]
    common: Common,
}

const SIDES: [&str; 2] = ["first", "second"];

impl Equiv {
    pub fn run(mut self) -> Result<Status> {
        self.common.by_value_only("`equiv`")?;
        let (loaded, mut out) = self.common.open(self.common.destination.content())?;
        let subjects = loaded.subjects;
        let [a, b] = &subjects[..] else {
            let message = format!("equiv compares two terms, and was given {}", subjects.len());
            bail!(Hinted::new(message, "give -e twice, or a file with two terms"));
        };
        let budget = self.common.limits.budget(SHARING_STEPS);
        let verdict = progress::spending(&budget, || {
            Ok(Decision::of(
                [&a.net_by_value(&budget)?, &b.net_by_value(&budget)?],
                self.up_to,
                &budget,
            ))
        });
        let (key, status, witness) = match &verdict {
            Ok(Decision::Equal(_)) => ("equal", Status::Answer, None),
            Ok(Decision::Different { witness, of }) => {
                ("different", Status::Negative, Some((witness, of)))
            }
            _ => ("unknown", Status::Unknown, None),
        };
        if out.json {
            let inputs = [a, b].map(|subject| reading::input(subject, &out));
            let eta = match &verdict {
                // Only a point that tells them apart shows that they differ with variables.
                Ok(Decision::Equal(equality)) if equality.needs_eta() => {
                    equality.apart.as_ref().map(|_| true)
                }
                Ok(Decision::Equal(_)) => Some(false),
                _ => None,
            };
            out.line(json!({
                "inputs": inputs,
                "verdict": key,
                "witness": witness.map(|(point, _)| point_json(point)),
                "witness_of": witness.map(|(_, of)| of),
                "eta": eta,
            }));
        } else {
            self.explain(&verdict, &self.common.folding(a, &loaded.reader), &mut out);
            reading::write(&subjects, &mut out);
        }
        let notation = out.notation;
        out.commit()?;
        let limits: Vec<Limit> = match verdict {
            Ok(Decision::Unknown { limit, attempts }) => {
                let of_search =
                    attempts.iter().flat_map(|attempt| attempt.limit.or(attempt.points.limit));
                limit.into_iter().chain(of_search).collect()
            }
            other => Vec::from_iter(other.err()),
        };
        if !limits.is_empty() {
            for subject in &subjects {
                fixed_point::note(subject, notation);
            }
        }
        Ok(limits.into_iter().map(report::reached).fold(status, Status::max))
    }

    fn explain(&self, verdict: &Result<Decision, Limit>, folding: &Folding, out: &mut Output) {
        match verdict {
            Ok(Decision::Equal(equality)) => explain_equal(equality, folding, out),
            Ok(Decision::Different { witness, of }) => {
                out.field(
                    "different",
                    format!("the {} term has a point that the {} lacks", SIDES[*of], SIDES[1 - of]),
                );
                out.field("witness", point_text(witness, out.notation));
            }
            Ok(Decision::Unknown { limit, attempts }) => {
                out.field(
                    "unknown",
                    match limit {
                        Some(limit) => format!("comparing their normal nets passes {limit}"),
                        None => {
                            "their normal nets differ, but no point was found to show it".into()
                        }
                    },
                );
                let size = self.up_to;
                out.field(
                    "",
                    format!("no common reduct was found, and no witness of size at most {size}"),
                );
                for (side, attempt) in SIDES.iter().zip(attempts) {
                    out.field(&format!("{side} term"), tried(attempt));
                }
            }
            Err(limit) => out.field("unknown", format!("a net passes {limit}")),
        }
    }
}

fn explain_equal(equality: &Equality, folding: &Folding, out: &mut Output) {
    let notation = out.notation;
    if equality.rewrites == [Rewrites::default(); 2] {
        let is_normal = equality.common.as_ref().is_some_and(|net| net.cuts(true).next().is_none());
        let net = if is_normal { "the same normal net" } else { "the same net" };
        out.field("equal", format!("cut elimination takes them to {net}"));
    } else if equality.both_diverge() {
        out.field("equal", "both diverge, so neither has a point");
    } else {
        out.field("equal", "their normal nets are the same after rewrites that keep the points");
        for (side, rewrites) in SIDES.iter().zip(equality.rewrites) {
            out.field(&format!("{side} term"), rewritten(rewrites, notation));
        }
    }
    if let Some(common) = &equality.common {
        out.field(
            "both reach",
            notation.elide(&folding.print(&common.read_back(), notation, None).0, 200),
        );
    }
    if !equality.needs_eta() {
        return;
    }
    let eta = notation.pick("η", "eta");
    match &equality.apart {
        Some((point, of)) => {
            let side = SIDES[*of];
            out.field(
                eta,
                format!(
                    "holds in the paper's model only; with variables, the {side} term alone has"
                ),
            );
            out.field("", point_text(point, notation));
        }
        None => out.field(
            eta,
            "holds in the paper's model; no point with variables was found to tell them apart",
        ),
    }
}

fn rewritten(rewrites: Rewrites, notation: Notation) -> String {
    let kinds = [
        (rewrites.unary, "unary, which puts a result in the place of its one use"),
        (
            rewrites.eta,
            notation.pick("η, which takes λx.y x to y", "eta, which takes \\x.y x to y"),
        ),
        (rewrites.divergence, "divergence, which makes boxes that diverge alike"),
    ];
    let used = kinds.iter().filter(|(count, _)| *count > 0);
    let used: Vec<_> =
        used.map(|(count, words)| format!("{count} {} {words}", notation.pick("×", "x"))).collect();
    if used.is_empty() { "none".into() } else { used.join("; ") }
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
