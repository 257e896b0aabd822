//! Whether two terms have the same points.

use anyhow::Result;

use super::{SIDES, json_of, write_witness};
use crate::answers::derivation::point_text;
use crate::answers::fixed_point;
use crate::answers::growth::Because;
use crate::answers::job::{Finding, Job};
use crate::answers::note::Note;
use crate::answers::report::{Report, Status};
use crate::answers::wording::plural;
use crate::{Attempt, Decision, Equality, Folding, Limit, Notation, Rewrites};

pub struct Decided {
    /// An error if one of the nets passes a limit.
    decision: Result<Decision, Limit>,
    up_to: usize,
    /// Whether they are nets by name that differ by η alone.
    differ_by_eta: bool,
}

pub fn decide(job: &Job, up_to: usize) -> Decided {
    let decide = || {
        let [first, second] = [0, 1].map(|side| job.subjects[side].net_of_term(&job.budget));
        Ok(Decision::with_eta([&first?.0, &second?.0], up_to, &job.budget))
    };
    let decided = decide();
    let differ_by_eta = matches!(decided, Ok((_, true)));
    Decided { decision: decided.map(|(decision, _)| decision), up_to, differ_by_eta }
}

impl Finding for Decided {
    fn status(&self, job: &Job, out: &mut Report) -> Status {
        let limits: Vec<Limit> = match &self.decision {
            Ok(Decision::Equal(_)) => return Status::Answer,
            Ok(Decision::Different { .. }) => return Status::Negative,
            Ok(Decision::Unknown { limit, attempts }) => {
                let of_search =
                    attempts.iter().flat_map(|attempt| attempt.limit.or(attempt.points.limit));
                limit.iter().copied().chain(of_search).collect()
            }
            Err(limit) => vec![*limit],
        };
        for subject in job.subjects.iter().filter(|_| !limits.is_empty()) {
            out.advice.extend(fixed_point::note(subject, out.notation));
        }
        out.advice.extend(limits.into_iter().map(Note::reached));
        Status::Unknown
    }

    fn json(&self, job: &Job, out: &mut Report) -> Result<()> {
        let (key, witness, eta) = match &self.decision {
            // Only a point that tells them apart shows that they differ with variables.
            Ok(Decision::Equal(equality)) if equality.needs_eta() => {
                ("equal", None, equality.apart.as_ref().map(|_| true))
            }
            Ok(Decision::Equal(_)) => ("equal", None, Some(false)),
            Ok(Decision::Different { witness, of }) => {
                ("different", Some((witness, *of)), self.differ_by_eta.then_some(true))
            }
            Ok(Decision::Unknown { .. }) | Err(_) => ("unknown", None, None),
        };
        out.line(json_of(key, witness, eta, job));
        Ok(())
    }

    fn text(&self, job: &Job, out: &mut Report) -> Result<()> {
        match &self.decision {
            Ok(Decision::Equal(equality)) => explain_equal(equality, &job.folding, out),
            Ok(Decision::Different { witness, of }) => {
                write_witness("term", witness, *of, out);
                if self.differ_by_eta {
                    let eta = &*out.notation.symbols("η");
                    out.field(eta, format!("they differ only by {eta}, which fails by name"));
                }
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
        for (side, subject) in SIDES.iter().zip(&job.subjects) {
            if let Some(because) = Because::at_a_glance(subject, job) {
                out.field(&format!("{side} term"), format!("diverges: {}", because.line(job)));
                out.advice.extend(fixed_point::note(subject, out.notation));
            }
        }
        Ok(())
    }
}

fn explain_equal(equality: &Equality, folding: &Folding, out: &mut Report) {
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
        out.formula(
            "both reach",
            notation.elide(&folding.print(&common.read_back(), notation, None).0, 200),
        );
    }
    if !equality.needs_eta() {
        return;
    }
    let eta = &*notation.symbols("η");
    match &equality.apart {
        Some((point, of)) => {
            let side = SIDES[*of];
            out.field(
                eta,
                format!(
                    "holds in the paper's model only; with variables, the {side} term alone has"
                ),
            );
            out.formula("", point_text(&point.0, notation));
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
        (rewrites.eta, "η, which takes λx.y x to y"),
        (rewrites.divergence, "divergence, which makes boxes that diverge alike"),
    ];
    let used = kinds.iter().filter(|(count, _)| *count > 0);
    let used: Vec<_> = used
        .map(|(count, words)| notation.symbols(&format!("{count} × {words}")).to_string())
        .collect();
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
