//! A lock-step run as a commuting diagram: terms in one row, and nets in the other.

use anyhow::{Result, bail};

use crate::advice::{Advice, sentence};
use crate::answers::drawing::write_figure;
use crate::answers::ending::{how, it_diverges};
use crate::answers::job::{Finding, Job, KEEP_NODE};
use crate::answers::report::{Report, Status};
use crate::answers::wording::plural;
use crate::{AnyNet, Comparison, Figure, Format, Outcome, Row, Term};

/// The steps that are drawn, unless all are asked for.
const STEPS: usize = 24;

pub struct Diagram {
    start: (Term, AnyNet),
    /// Each step, with the net after it.
    steps: Vec<(Row, AnyNet)>,
    left_out: u64,
    /// `None` is a mismatch.
    pub outcome: Option<Outcome>,
}

impl Diagram {
    pub fn new(comparison: &Comparison<AnyNet>) -> Diagram {
        let start = (comparison.term(), comparison.net().clone());
        Diagram { start, steps: Vec::new(), left_out: 0, outcome: None }
    }

    pub fn step(&mut self, row: Row, net: &AnyNet, job: &Job) {
        let is_wanted = job.settings.full || self.steps.len() < STEPS;
        // The next step of the comparison notices if this was too much.
        if is_wanted && job.budget.spend(KEEP_NODE * net.size()).is_ok() {
            self.steps.push((row, net.clone()));
        } else {
            self.left_out += 1;
        }
    }
}

impl Finding for Diagram {
    fn status(&self, _: &Job, out: &mut Report) -> Status {
        self.outcome.map_or(Status::Negative, |outcome| out.status_of(outcome))
    }

    fn picture(&self, format: Format, job: &Job, out: &mut Report) -> Result<()> {
        if self.outcome.is_none() {
            bail!(
                "the net is not that of the term, so the diagram does not commute; please report this"
            );
        }
        let draw = |net: &AnyNet, next: usize| {
            job.design().draw_marking(net, self.steps.get(next).map_or(&[], |(row, _)| &row.cuts))
        };
        let (term, net) = &self.start;
        let mut figure = Figure::new(draw(net, 0)?).under_phrase("", job.phrase(term));
        for (index, (row, net)) in self.steps.iter().enumerate() {
            let rule = row.rule.map_or("", |rule| rule.symbol(out.notation));
            figure = figure
                .then(&row.net_steps(), draw(net, index + 1)?)
                .under_phrase(rule, job.phrase(&row.term));
        }
        if self.left_out > 0 {
            let more = plural(self.left_out, "more step");
            out.note(sentence![format!("the diagram leaves out {more}"); Advice::AllSteps, " draws them"]);
            figure = figure.with_caption(&format!("and {more}"));
        }
        let figure = match self.outcome {
            Some(Outcome::Diverges) => figure.with_caption(&format!(
                "the reduction {}: {}",
                how(None, job),
                it_diverges(job.settings.order)
            )),
            Some(Outcome::Limit(_)) => figure.with_caption("the reduction goes on"),
            _ => figure,
        };
        write_figure(figure, format, job, out)
    }
}
