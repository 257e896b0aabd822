//! Whether two terms or nets have the same points.

mod nets;
mod terms;

use anyhow::Result;
use serde_json::{Value, json};

use super::derivation::{point_json, point_text};
use super::job::{Finding, Job};
use super::report::Report;
use crate::Point;

const SIDES: [&str; 2] = ["first", "second"];

pub fn decide(job: &Job, up_to: usize) -> Result<Box<dyn Finding>> {
    Ok(match job.subjects.iter().all(|subject| subject.translation().is_some()) {
        true => Box::new(terms::decide(job, up_to)),
        false => Box::new(nets::decide(job, up_to)?),
    })
}

/// `noun` is what was compared.
fn write_witness(noun: &str, witness: &Point, of: usize, out: &mut Report) {
    let (has, lacks) = (SIDES[of], SIDES[1 - of]);
    out.field("different", format!("the {has} {noun} has a point that the {lacks} lacks"));
    out.formula("witness", point_text(witness, out.notation));
}

fn json_of(verdict: &str, witness: Option<(&Point, usize)>, eta: Option<bool>, job: &Job) -> Value {
    let inputs = job.subjects.iter().map(|subject| subject.input(job.settings.notation));
    json!({
        "inputs": inputs.collect::<Vec<_>>(),
        "verdict": verdict,
        "witness": witness.map(|(point, _)| point_json(point)),
        "witness_of": witness.map(|(_, of)| of),
        "eta": eta,
    })
}
