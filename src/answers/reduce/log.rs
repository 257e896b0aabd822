//! What a reduction has seen on its way: the trace, and the elementary rules.

use std::collections::HashMap;

use serde_json::{Map, Value, json};

use crate::answers::ending;
use crate::answers::job::Job;
use crate::answers::report::Report;
use crate::answers::wording::{self, plural};
use crate::{LatexTable, Notation, Outcome, Rule, Steps};

pub const NO_RESULT: &str = "the result is too large for a table, so nothing is written";

#[derive(Default)]
pub struct Log {
    /// Each rule and the printed term or net after it, unless that is inside a step.
    pub trace: Vec<(Fired, Option<String>)>,
    elementary: HashMap<&'static str, u64>,
}

#[derive(Clone, Copy)]
pub enum Fired {
    Step(Rule),
    /// An elementary rule, by its key.
    Small(&'static str),
}

impl Fired {
    fn symbol(self, notation: Notation) -> &'static str {
        match self {
            Fired::Step(rule) => rule.symbol(notation),
            Fired::Small(key) => key,
        }
    }
}

/// The steps of a run, and the steps and the elementary rules that there are to count.
pub struct Counts<'a> {
    pub steps: Steps,
    pub rules: &'a [Rule],
    pub elementary: Vec<&'static str>,
}

impl Log {
    pub fn small_step(&mut self, key: &'static str, job: &Job) {
        *self.elementary.entry(key).or_default() += 1;
        if job.settings.trace {
            self.trace.push((Fired::Small(key), None));
        }
    }

    fn count(&self, key: &str) -> u64 {
        self.elementary.get(key).copied().unwrap_or(0)
    }

    fn rule_counts(&self, counts: &Counts) -> String {
        let counted = counts.elementary.iter().map(|key| format!("{} {key}", self.count(key)));
        counted.collect::<Vec<_>>().join(", ")
    }

    pub fn write_trace(&self, start: &str, out: &mut Report) {
        let notation = out.notation;
        let widths = self.trace.iter().map(|(fired, _)| fired.symbol(notation).chars().count());
        let width = 3 + widths.max().unwrap_or(0);
        out.line(format_args!("{:width$}{start}", ""));
        for (fired, after) in &self.trace {
            match after {
                Some(after) => out.line(format_args!("{:width$}{after}", fired.symbol(notation))),
                None => out.line(fired.symbol(notation)),
            }
        }
        out.line("");
    }

    pub fn write_counts(&self, counts: &Counts, job: &Job, out: &mut Report) {
        out.field("steps", wording::counted(counts.steps, counts.rules, out.notation));
        if job.settings.small_steps {
            out.field(
                &plural(self.elementary.values().sum::<u64>(), "rule"),
                self.rule_counts(counts),
            );
        }
    }

    /// The keys `trace` and `rules`, as far as they were asked for. `state` is the key of each state.
    pub fn add_to(&self, result: &mut Value, state: &str, counts: &Counts, job: &Job) {
        if job.settings.trace {
            let entry = |(fired, after): &(Fired, _)| json!({"rule": fired.symbol(Notation::Ascii), state: after});
            result["trace"] = self.trace.iter().map(entry).collect();
        }
        if job.settings.small_steps {
            let count = |&key: &&str| (key.into(), Value::from(self.count(key)));
            result["rules"] = Map::from_iter(counts.elementary.iter().map(count)).into();
        }
    }

    /// A row for the start, and one for each step of the trace.
    pub fn table(&self, start: &str) -> LatexTable {
        let mut table = LatexTable::new(["", "", ""]);
        table.add("", start, None, "");
        for (fired, after) in &self.trace {
            table.add(fired.symbol(Notation::Unicode), after.as_deref().unwrap_or(""), None, "");
        }
        table
    }

    pub fn write_latex(
        &self,
        table: LatexTable,
        outcome: Outcome,
        counts: &Counts,
        job: &Job,
        out: &mut Report,
    ) {
        ending::latex_run(out, table, Some(outcome), job);
        let steps = wording::counted(counts.steps, counts.rules, Notation::Ascii);
        out.line(format_args!("% Steps: {steps}."));
        if job.settings.small_steps {
            out.line(format_args!("% Rules: {}.", self.rule_counts(counts)));
        }
    }
}
