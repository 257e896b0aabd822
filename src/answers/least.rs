//! The least experiment of a net with no term, and the steps that it predicts.

use anyhow::{Result, ensure};
use serde_json::{Map, Value, json};

use super::derivation::{point_json, point_phrase, point_text};
use super::job::{Finding, Job};
use super::lack::Lack;
use super::report::{Report, Status};
use super::subject::semantics_of;
use super::wording::plural;
use crate::logic::{Kind, Net};
use crate::semantics::{Count, Least};
use crate::{LatexTable, Notation};

pub struct LeastExperiment(Result<Least, Lack>);

pub fn find(net: &Net, job: &Job) -> Result<LeastExperiment> {
    let found = semantics_of(net)?.least(&job.budget);
    if let Ok(Some(least)) = &found {
        let are_predicted = least.counts.iter().all(|count| count.predicted() == count.taken);
        ensure!(are_predicted, "the steps are not those that the experiment predicts");
    }
    let none = ("untypable", "the net diverges, so it has no experiment");
    Ok(LeastExperiment(Lack::or(found, none, "the net may or may not have an experiment")))
}

/// `3 − 1 = 2`
fn difference(count: &Count) -> String {
    format!("{} − {} = {}", count.in_experiment, count.in_normal_net, count.predicted())
}

fn links(count: &Count) -> &'static str {
    match count.kind {
        Kind::Tensor => "⊗ links",
        Kind::Der => "derelictions",
        _ => "1 links",
    }
}

impl Finding for LeastExperiment {
    fn status(&self, _: &Job, out: &mut Report) -> Status {
        Lack::status(&self.0, out)
    }

    fn text(&self, job: &Job, out: &mut Report) -> Result<()> {
        let least = match &self.0 {
            Ok(least) => least,
            Err(lack) => {
                lack.text(job, out);
                return Ok(());
            }
        };
        let notation = out.notation;
        out.formula("point", point_text(&least.point, notation));
        let law = "in the least experiment − at depth 0 of the weak normal net = steps";
        out.field("links", notation.symbols(law));
        for count in &least.counts {
            let steps = if count.predicted() == 1 { "step" } else { "steps" };
            let row = format!("{} {} {steps}", difference(count), count.rule.key());
            out.field(&notation.symbols(links(count)), notation.symbols(&row));
        }
        let taken: u64 = least.counts.iter().map(|count| count.taken).sum();
        out.field("reduction", format!("takes {} of those kinds", plural(taken as usize, "step")));
        Ok(())
    }

    fn json(&self, job: &Job, out: &mut Report) -> Result<()> {
        let least = self.0.as_ref().ok();
        let counts = |entry: fn(&Count) -> (&str, u64)| {
            let entries = least?.counts.iter().map(entry);
            Some(Map::from_iter(entries.map(|(key, count)| (key.into(), Value::from(count)))))
        };
        out.line(job.answer(json!({
            "status": self.0.as_ref().map_or_else(Lack::key, |_| "typable"),
            "point": least.map(|least| point_json(&least.point)),
            "experiment": counts(|count| (count.kind.key(), count.in_experiment as u64)),
            "normal_net": counts(|count| (count.kind.key(), count.in_normal_net as u64)),
            "steps": counts(|count| (count.rule.key(), count.predicted())),
        })));
        Ok(())
    }

    fn latex(&self, job: &Job, out: &mut Report) -> Result<()> {
        let least = match &self.0 {
            Ok(least) => least,
            Err(lack) => {
                lack.note(out);
                return Ok(());
            }
        };
        let mut table = LatexTable::new(["", "", ""]);
        table.row("point", point_phrase(&least.point, Notation::Unicode), "");
        for count in &least.counts {
            let steps = format!("{} steps", count.rule.key());
            table.row(&steps, Notation::Unicode.symbols(&difference(count)), "");
        }
        out.text += &table.to_latex(job.settings.line_width());
        Ok(())
    }
}
