//! A finished reduction, as text, as JSON and as LaTeX.

use anyhow::Result;
use serde::Serialize;
use serde_json::Value;

use super::Reduced;
use super::log::{Fired, Seen};
use crate::advice::{Advice, sentence};
use crate::answers::ending::{self, Reduct};
use crate::answers::job::{Finding, Job};
use crate::answers::report::{Report, Status};
use crate::answers::sheet::Topic;
use crate::answers::some_net::rules_of;
use crate::answers::subject::Given;
use crate::answers::wording::{self, plural};
use crate::{Calculus, LatexTable, Notation, Outcome, Rule};

/// A key that does not apply is left out. One whose value is too large is `null`.
#[derive(Serialize)]
struct Json {
    status: &'static str,
    #[serde(flatten)]
    last: State,
    #[serde(skip_serializing_if = "Option::is_none")]
    sequent: Option<String>,
    steps: Value,
    #[serde(skip_serializing_if = "Option::is_none")]
    shared_boxes: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    stuck: Option<Option<Vec<Option<String>>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    trace: Option<Vec<Entry>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    rules: Option<Value>,
}

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum State {
    Term(Option<String>),
    Net(Option<String>),
}

#[derive(Serialize)]
struct Entry {
    rule: &'static str,
    #[serde(flatten)]
    after: State,
}

impl Reduced {
    fn rules(&self, job: &Job) -> &'static [Rule] {
        self.calculus.map_or(rules_of(job.subject().translation.is_some()).0, Calculus::rules)
    }

    /// The net, or the term as this calculus has it.
    fn start(&self, job: &Job) -> Reduct {
        match (self.calculus, &job.subject().given) {
            (None, Given::Net(net)) => Reduct::of(net),
            (None | Some(Calculus::Vsub), _) => Reduct::Term(job.subject().term()),
            _ => Reduct::Term(job.subject().term().with_redexes()),
        }
    }

    /// The stuck redexes of a normal form, as they stand in its text. Nested ones repeat each
    /// other, so past `room` bytes they are `None`.
    fn stuck(&self, out: &Report, mut room: usize) -> Option<Vec<Option<String>>> {
        let term = self.last.as_ref()?.term().filter(|_| self.outcome == Outcome::Normal)?;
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
}

impl Finding for Reduced {
    fn status(&self, _: &Job, out: &mut Report) -> Status {
        if self.left.is_too_large_to_unfold {
            out.note(sentence!["there is a normal form, but it is too large to unfold"; "leave out ", Advice::Unfold, " to see it"]);
        }
        out.status_of(self.outcome)
    }

    fn json(&self, job: &Job, out: &mut Report) -> Result<()> {
        let sequent = job.subject().sequent().map(|sequent| sequent.print(Notation::Ascii));
        let state = if sequent.is_some() { State::Net } else { State::Term };
        let entry = |(fired, after): &(Fired, Option<Seen>)| Entry {
            rule: fired.symbol(Notation::Ascii),
            after: state(after.as_ref().map(|it| it.net.as_deref().unwrap_or(&it.shown).into())),
        };
        let can_stick = matches!(self.calculus, Some(Calculus::Plotkin | Calculus::Shuffling));
        let can_share = self.calculus.is_none() && sequent.is_none();
        out.line(job.answer(Json {
            status: wording::status_key(self.outcome),
            last: state(self.last.as_ref().map(|last| last.in_json(out.notation))),
            sequent,
            steps: wording::steps_json(self.steps, self.rules(job)),
            shared_boxes: can_share.then_some(self.left.shared_boxes),
            stuck: can_stick.then(|| self.stuck(out, 10_000_000)),
            trace: job.settings.trace.then(|| self.log.trace.iter().map(entry).collect()),
            rules: self.log.counts(job).map(Value::from_iter),
        }));
        Ok(())
    }

    fn text(&self, job: &Job, out: &mut Report) -> Result<()> {
        if job.settings.trace {
            self.log.write_trace(&self.start(job).shown(job), out);
        }
        match self.outcome {
            Outcome::Limit(limit) if self.left.is_too_large_to_unfold => {
                out.field("not unfolded", format!("the unfolded normal form passes {limit}"));
            }
            outcome => ending::write(out, outcome, self.last.as_ref(), self.calculus, job),
        }
        if self.left.shared_boxes > 0 {
            let boxes = match self.left.shared_boxes {
                1 => "1 box is".into(),
                count => format!("{count} boxes are"),
            };
            out.field(
                "sharing",
                sentence![
                    boxes,
                    " written as substitutions, since the copies would pass ",
                    Advice::MoreSize
                ],
            );
        }
        if self.calculus == Some(Calculus::Plotkin) {
            write_stuck(&self.stuck(out, 100_000).unwrap_or_default(), out);
        }
        if self.left.strong_goes_on {
            ending::strong_goes_on(out, job);
        }
        match self.left.cuts_on_subnets {
            0 => {}
            1 => out.field("waiting", "1 cut is on a subnet"),
            count => out.field("waiting", format!("{count} cuts are on subnets")),
        }
        if let Some(sequent) = job.subject().sequent() {
            out.formula("sequent", sequent.print(out.notation));
        }
        out.field_on(
            Topic::Steps,
            "steps",
            wording::counted(self.steps, self.rules(job), out.notation),
        );
        if let Some(counts) = self.log.counts(job) {
            let total: u64 = counts.iter().map(|(_, count)| count).sum();
            out.field(&plural(total, "rule"), listed(&counts));
        }
        Ok(())
    }

    /// A table with a row for each step of the trace, or else one for the whole run.
    fn latex(&self, job: &Job, out: &mut Report) -> Result<()> {
        let mut table = LatexTable::new(["", "", ""]);
        table.row("", self.start(job).phrase(job), "");
        for (fired, after) in &self.log.trace {
            let after = after.as_ref().map(|after| after.shown.clone()).unwrap_or_default();
            table.row(fired.symbol(Notation::Unicode), after, "");
        }
        let unfolds = job.settings.unfold && self.outcome == Outcome::Normal;
        if !job.settings.trace || unfolds {
            let arrow = match (job.settings.trace, unfolds) {
                (true, _) => "unfolds to",
                (false, true) => "→∗, unfolded",
                (false, false) => "→∗",
            };
            let last = self.last.as_ref().map(|last| last.phrase(job));
            if last.is_none() && !job.settings.trace {
                out.withhold("the result is too large for a table, so nothing is written");
                return Ok(());
            }
            table.row(arrow, last.unwrap_or(Notation::Unicode.symbols("…")), "");
        }
        ending::latex_run(out, table, Some(self.outcome), self.calculus, job);
        let steps = wording::counted(self.steps, self.rules(job), Notation::Ascii);
        out.line(format_args!("% Steps: {steps}."));
        if let Some(counts) = self.log.counts(job) {
            out.line(format_args!("% Rules: {}.", listed(&counts)));
        }
        Ok(())
    }
}

fn listed(counts: &[(&str, u64)]) -> String {
    counts.iter().map(|(rule, count)| format!("{count} {rule}")).collect::<Vec<_>>().join(", ")
}

fn write_stuck(redexes: &[Option<String>], out: &mut Report) {
    const SHOWN: usize = 5;
    let count = match redexes.len() {
        0 => return,
        1 => "1 redex is".into(),
        count => format!("{count} redexes are"),
    };
    out.field(
        "stuck",
        sentence![count, " stuck on an argument that is not a value"; Advice::Shuffling, " may go on"],
    );
    let shown: Vec<&String> = redexes.iter().flatten().take(SHOWN).collect();
    for redex in &shown {
        out.field("", out.notation.elide(redex, 100));
    }
    if shown.len() < redexes.len() {
        out.field(
            "",
            sentence!["and ", redexes.len() - shown.len(), " more"; Advice::Json, " lists them"],
        );
    }
}
