//! A finished reduction, as text, as JSON and as LaTeX.

use cbvnet::{Elementary, LatexTable, Notation, Outcome, Rule, Term};
use serde_json::{Map, Value, json};

use super::{Fired, Reduce, Run};
use crate::commands::Job;
use crate::flags::System;
use crate::output::Output;
use crate::wording::{self, plural};

impl Reduce {
    fn rules(&self) -> &'static [Rule] {
        self.system().calculus().map_or(&[Rule::M, Rule::E], cbvnet::Calculus::rules)
    }

    /// The term as this calculus has it.
    fn start(&self, job: &Job) -> Term {
        match self.system() {
            System::Net | System::Vsub => job.subject.term(),
            _ => job.subject.term().with_redexes(),
        }
    }

    /// The stuck redexes of a normal form, as they stand in its text. Nested ones repeat each
    /// other, so past `room` bytes they are `None`.
    fn stuck(&self, run: &Run, out: &Output, mut room: usize) -> Option<Vec<Option<String>>> {
        let term = run.term.as_ref().filter(|_| run.outcome == Outcome::Normal)?;
        let positions = term.stuck_positions();
        if positions.is_empty() {
            return Some(Vec::new());
        }
        let printed = term.print(out.notation);
        room += printed.text.len();
        let text = |position: usize| {
            let span = printed.spans[position].clone();
            room = room.checked_sub(span.len())?;
            Some(printed.text[span].to_owned())
        };
        Some(positions.into_iter().map(text).collect())
    }

    pub(super) fn write_json(&self, job: &Job, run: &Run, out: &mut Output) {
        let mut result = json!({
            "status": wording::status_key(run.outcome),
            "term": run.term.as_ref().map(|term| out.term(term)),
            "steps": wording::steps_json(run.steps, self.rules()),
        });
        match self.system() {
            System::Net => result["shared_boxes"] = run.shared_boxes.into(),
            System::Plotkin | System::Shuffling => {
                result["stuck"] = self.stuck(run, out, 10_000_000).into();
            }
            _ => {}
        }
        if self.trace {
            let entry = |(fired, term): &(Fired, _)| json!({"rule": fired.key(), "term": term});
            result["trace"] = run.log.trace.iter().map(entry).collect();
        }
        if self.small_steps {
            let count = |rule: Elementary| (rule.key().into(), Value::from(run.log.count(rule)));
            result["rules"] = Map::from_iter(Elementary::ALL.map(count)).into();
        }
        out.line(job.answer(result, out));
    }

    pub(super) fn write_text(&self, job: &Job, run: &Run, out: &mut Output) {
        if self.trace {
            self.write_trace(job, run, out);
        }
        match run.outcome {
            Outcome::Limit(limit) if run.too_large_to_unfold => {
                out.field("not unfolded", format!("the unfolded normal form passes {limit}"));
            }
            outcome => wording::ending(out, outcome, run.term.as_ref(), job),
        }
        if run.shared_boxes > 0 {
            let boxes = match run.shared_boxes {
                1 => "1 box is".into(),
                count => format!("{count} boxes are"),
            };
            out.field(
                "sharing",
                format!("{boxes} written as substitutions, since the copies would pass --max-size"),
            );
        }
        if self.system() == System::Plotkin {
            write_stuck(&self.stuck(run, out, 100_000).unwrap_or_default(), out);
        }
        if run.strong_goes_on {
            wording::strong_goes_on(out, job.subject.translation());
        }
        out.field("steps", wording::counted(run.steps, self.rules(), out.notation));
        if self.small_steps {
            out.field(&plural(run.log.elementary.values().sum::<u64>(), "rule"), rule_counts(run));
        }
    }

    fn write_trace(&self, job: &Job, run: &Run, out: &mut Output) {
        let notation = out.notation;
        let widths = run.log.trace.iter().map(|(fired, _)| fired.symbol(notation).chars().count());
        let width = 3 + widths.max().unwrap_or(0);
        out.line(format_args!("{:width$}{}", "", job.show(&self.start(job), out)));
        for (fired, term) in &run.log.trace {
            match term {
                Some(term) => out.line(format_args!("{:width$}{term}", fired.symbol(notation))),
                None => out.line(fired.symbol(notation)),
            }
        }
        out.line("");
    }

    /// A table with a row for each step of the trace, or else one for the whole run.
    pub(super) fn write_latex(&self, job: &Job, run: &Run, out: &mut Output) {
        let mut table = LatexTable::new(["", "", ""]);
        table.add("", &job.show(&self.start(job), out), None, "");
        for (fired, term) in &run.log.trace {
            table.add(fired.symbol(Notation::Unicode), term.as_deref().unwrap_or(""), None, "");
        }
        let unfolds = self.unfold && run.outcome == Outcome::Normal;
        if !self.trace || unfolds {
            let arrow = match (self.trace, unfolds) {
                (true, _) => "unfolds to",
                (false, true) => "→∗, unfolded",
                (false, false) => "→∗",
            };
            let last = run.term.as_ref().map_or("…".into(), |term| job.show(term, out));
            table.add(arrow, &last, None, "");
        }
        wording::latex_run(out, table, Some(run.outcome), job);
        let steps = wording::counted(run.steps, self.rules(), Notation::Ascii);
        out.line(format_args!("% Steps: {steps}."));
        if self.small_steps {
            out.line(format_args!("% Rules: {}.", rule_counts(run)));
        }
    }
}

fn rule_counts(run: &Run) -> String {
    Elementary::ALL.map(|rule| format!("{} {}", run.log.count(rule), rule.key())).join(", ")
}

fn write_stuck(redexes: &[Option<String>], out: &mut Output) {
    const SHOWN: usize = 5;
    let count = match redexes.len() {
        0 => return,
        1 => "1 redex is".into(),
        count => format!("{count} redexes are"),
    };
    out.field(
        "stuck",
        format!("{count} stuck on an argument that is not a value; --calculus shuffling may go on"),
    );
    let shown: Vec<&String> = redexes.iter().flatten().take(SHOWN).collect();
    for redex in &shown {
        out.field("", out.notation.elide(redex, 100));
    }
    if shown.len() < redexes.len() {
        out.field("", format!("and {} more; --json lists them", redexes.len() - shown.len()));
    }
}
