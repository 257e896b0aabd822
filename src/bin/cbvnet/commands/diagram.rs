//! A lock-step run as a commuting diagram: terms in one row, and nets in the other.

use anyhow::{Result, bail};
use cbvnet::{AnyNet, Budget, Comparison, Design, Figure, Outcome, Row, Term};

use super::Job;
use crate::limits::KEEP_NODE;
use crate::output::Output;
use crate::report;
use crate::wording::{it_diverges, plural};

/// The steps that are drawn, unless all are asked for.
const STEPS: usize = 24;

pub struct Diagram {
    start: (Term, AnyNet),
    /// Each step, with the net after it.
    steps: Vec<(Row, AnyNet)>,
    all: bool,
    left_out: u64,
}

impl Diagram {
    pub fn new(comparison: &Comparison<AnyNet>, all: bool) -> Diagram {
        Diagram {
            start: (comparison.term(), comparison.net().clone()),
            steps: Vec::new(),
            all,
            left_out: 0,
        }
    }

    pub fn step(&mut self, row: &Row, net: &AnyNet, budget: &Budget) {
        // The next step of the comparison notices if this was too much.
        if (self.all || self.steps.len() < STEPS) && budget.spend(KEEP_NODE * net.size()).is_ok() {
            self.steps.push((row.clone(), net.clone()));
        } else {
            self.left_out += 1;
        }
    }

    /// An `outcome` of `None` is a mismatch.
    pub fn figure(
        &self,
        design: Design,
        outcome: Option<Outcome>,
        job: &Job,
        out: &Output,
    ) -> Result<Figure> {
        if outcome.is_none() {
            bail!(
                "the net is not that of the term, so the diagram does not commute; please report this"
            );
        }
        let draw = |net: &AnyNet, next: usize| {
            design.draw_marking(net, self.steps.get(next).map_or(&[], |(row, _)| &row.cuts))
        };
        let (term, net) = &self.start;
        let mut figure = Figure::new(draw(net, 0)?).under("", &job.show(term, out));
        for (index, (row, net)) in self.steps.iter().enumerate() {
            let rule = row.rule.map_or("", |rule| rule.symbol(out.notation));
            figure = figure
                .then(&row.net_steps(), draw(net, index + 1)?)
                .under(rule, &job.show(&row.term, out));
        }
        if self.left_out > 0 {
            let more = plural(self.left_out, "more step");
            report::note(format!("the diagram leaves out {more}; --all draws them"));
            figure = figure.with_caption(&format!("and {more}"));
        }
        Ok(match outcome {
            Some(Outcome::Diverges) => {
                figure.with_caption(&format!("the reduction repeats: {}", it_diverges(job.order)))
            }
            Some(Outcome::Limit(_)) => figure.with_caption("the reduction goes on"),
            _ => figure,
        })
    }
}
