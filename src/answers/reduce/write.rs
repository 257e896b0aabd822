//! A finished reduction, as text, as JSON and as LaTeX.

use anyhow::Result;
use serde_json::json;

use super::Run;
use super::log::{Counts, NO_RESULT};
use crate::answers::ending;
use crate::answers::job::{Finding, Job};
use crate::answers::report::{Report, Status};
use crate::answers::wording;
use crate::{Calculus, Elementary, Outcome, Rule, Term};

impl Run {
    fn rules(&self) -> &'static [Rule] {
        self.calculus.map_or(&[Rule::M, Rule::E], Calculus::rules)
    }

    fn counts(&self) -> Counts<'static> {
        Counts {
            steps: self.steps,
            rules: self.rules(),
            elementary: Elementary::ALL.map(Elementary::key).into(),
        }
    }

    /// The term as this calculus has it.
    fn start(&self, job: &Job) -> Term {
        match self.calculus {
            None | Some(Calculus::Vsub) => job.subject().term(),
            _ => job.subject().term().with_redexes(),
        }
    }

    fn flat_text(&self, out: &Report) -> Option<String> {
        self.flat.as_ref().map(|flat| flat.print(out.notation))
    }

    /// The stuck redexes of a normal form, as they stand in its text. Nested ones repeat each
    /// other, so past `room` bytes they are `None`.
    fn stuck(&self, out: &Report, mut room: usize) -> Option<Vec<Option<String>>> {
        let term = self.term.as_ref().filter(|_| self.outcome == Outcome::Normal)?;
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

impl Finding for Run {
    fn status(&self, _: &Job, out: &mut Report) -> Status {
        if self.too_large_to_unfold {
            out.note("there is a normal form, but it is too large to unfold; leave out --unfold to see it");
        }
        out.status_of(self.outcome)
    }

    fn json(&self, job: &Job, out: &mut Report) -> Result<()> {
        let mut result = json!({
            "status": wording::status_key(self.outcome),
            "term": self.flat_text(out).or_else(|| Some(out.term(self.term.as_ref()?))),
            "steps": wording::steps_json(self.steps, self.rules()),
        });
        match self.calculus {
            None => result["shared_boxes"] = self.shared_boxes.into(),
            Some(Calculus::Plotkin | Calculus::Shuffling) => {
                result["stuck"] = self.stuck(out, 10_000_000).into();
            }
            _ => {}
        }
        self.log.add_to(&mut result, "term", &self.counts(), job);
        out.line(job.answer(result));
        Ok(())
    }

    fn text(&self, job: &Job, out: &mut Report) -> Result<()> {
        if job.settings.trace {
            self.log.write_trace(&job.show(&self.start(job)), out);
        }
        match self.outcome {
            Outcome::Limit(limit) if self.too_large_to_unfold => {
                out.field("not unfolded", format!("the unfolded normal form passes {limit}"));
            }
            _ if let Some(flat) = &self.flat => ending::write_flat(out, flat),
            outcome => ending::write(out, outcome, self.term.as_ref(), job),
        }
        if self.shared_boxes > 0 {
            let boxes = match self.shared_boxes {
                1 => "1 box is".into(),
                count => format!("{count} boxes are"),
            };
            out.field(
                "sharing",
                format!("{boxes} written as substitutions, since the copies would pass --max-size"),
            );
        }
        if self.calculus == Some(Calculus::Plotkin) {
            write_stuck(&self.stuck(out, 100_000).unwrap_or_default(), out);
        }
        if self.strong_goes_on {
            ending::strong_goes_on(out, job.subject().translation);
        }
        self.log.write_counts(&self.counts(), job, out);
        Ok(())
    }

    /// A table with a row for each step of the trace, or else one for the whole run.
    fn latex(&self, job: &Job, out: &mut Report) -> Result<()> {
        let mut table = self.log.table(&job.show(&self.start(job)));
        let unfolds = job.settings.unfold && self.outcome == Outcome::Normal;
        if !job.settings.trace || unfolds {
            let arrow = match (job.settings.trace, unfolds) {
                (true, _) => "unfolds to",
                (false, true) => "→∗, unfolded",
                (false, false) => "→∗",
            };
            let last = self.flat_text(out).or_else(|| Some(job.show(self.term.as_ref()?)));
            if last.is_none() && !job.settings.trace {
                out.withhold(NO_RESULT);
                return Ok(());
            }
            table.add(arrow, last.as_deref().unwrap_or("…"), None, "");
        }
        self.log.write_latex(table, self.outcome, &self.counts(), job, out);
        Ok(())
    }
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
