//! A term and its net in lock step.

mod diagram;
mod table;

use std::collections::VecDeque;
use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};

use anyhow::{Result, ensure};
use serde_json::{Value, json};

use super::ending::{self, Reduct};
use super::job::{Finding, Job, KEEP_NODE};
use super::marked::Marked;
use super::report::{Report, Status};
use super::wording::{self, MAX_UNFINISHED_TERM, counted, plural};
use crate::{AnyNet, Comparison, Format, LatexTable, Limit, Outcome, Row, Rule, Steps, Term};
use diagram::Diagram;
use table::Line;

/// The rows of a long run that are shown at its start, and at its end.
const ENDS: usize = 12;
/// The characters of a term in a terminal, and on a page, which wraps it.
const TERM_WIDTH: usize = 72;
const TERM_ON_A_SHEET: usize = 600;

/// Comparisons, for a page that steps through them and needs no server.
#[derive(Debug)]
pub struct Recording(pub(crate) Box<dyn Recorder>);

/// A front that looks on at comparisons.
pub(crate) trait Recorder: Debug + Send + Sync + UnwindSafe + RefUnwindSafe {
    fn start(&mut self, comparison: &mut Comparison<AnyNet>, job: &Job);
    fn step(&mut self, row: &Row, comparison: &Comparison<AnyNet>);
    /// `None` is a mismatch.
    fn end(&mut self, outcome: Option<Outcome>, job: &Job);
    fn to_html(&self) -> Option<String>;
}

/// A finished run.
struct Table {
    start: Term,
    redex: Option<usize>,
    first_net: String,
    rows: Vec<Row>,
    /// Those between the ends.
    left_out: u64,
    end: Comparison<AnyNet>,
    /// `None` is a mismatch.
    outcome: Option<Outcome>,
}

/// The term's net is already past this limit.
struct Unstarted(Limit);

pub fn table(job: &Job, abridged: bool, page: Option<&mut Recording>) -> Box<dyn Finding> {
    let mut comparison = match start(job) {
        Ok(comparison) => comparison,
        Err(limit) => return Box::new(Unstarted(limit)),
    };
    let (start, redex) = (comparison.term(), comparison.next_redex());
    let (first_net, mut rows, mut left_out) =
        (links_and_cuts(comparison.net()), VecDeque::new(), 0);
    let outcome = follow(&mut comparison, job, page, |row, _| {
        // The next step of the comparison notices if this was too much.
        let _ = job.budget.spend(if abridged { 0 } else { KEEP_NODE * row.term.size() });
        rows.push_back(row);
        if abridged && rows.len() > 2 * ENDS + usize::from(left_out == 0) {
            left_out += rows.drain(ENDS..rows.len() - ENDS).len() as u64;
        }
    });
    Box::new(Table {
        start,
        redex,
        first_net,
        rows: rows.into(),
        left_out,
        end: comparison,
        outcome,
    })
}

pub fn diagram(job: &Job, page: Option<&mut Recording>) -> Box<dyn Finding> {
    let mut comparison = match start(job) {
        Ok(comparison) => comparison,
        Err(limit) => return Box::new(Unstarted(limit)),
    };
    let mut diagram = Diagram::new(&comparison);
    diagram.outcome = follow(&mut comparison, job, page, |row, net| diagram.step(row, net, job));
    Box::new(diagram)
}

fn start(job: &Job) -> Result<Comparison<AnyNet>, Limit> {
    match job.settings.order {
        Some(order) => Comparison::in_order(order, &job.subject().term(), &job.budget),
        None if job.settings.substitutions => {
            Comparison::with_substitutions(&job.subject().term(), &job.options())
        }
        None => Comparison::by(job.translation(), &job.subject().term(), &job.options()),
    }
}

/// Takes all the steps, and gives `keep` each with the net after it.
fn follow(
    comparison: &mut Comparison<AnyNet>,
    job: &Job,
    page: Option<&mut Recording>,
    mut keep: impl FnMut(Row, &AnyNet),
) -> Option<Outcome> {
    let mut recorder = page.map(|page| &mut page.0);
    recorder.iter_mut().for_each(|it| it.start(comparison, job));
    while let Some(row) = comparison.step() {
        recorder.iter_mut().for_each(|it| it.step(&row, comparison));
        keep(row, comparison.net());
    }
    recorder.iter_mut().for_each(|it| it.end(comparison.finish(), job));
    comparison.finish()
}

impl Table {
    fn whole(&self) -> Result<&[Row]> {
        ensure!(self.left_out == 0, "an abridged comparison has only text");
        Ok(&self.rows)
    }
}

impl Finding for Table {
    fn status(&self, _: &Job, out: &mut Report) -> Status {
        self.outcome.map_or(Status::Negative, |outcome| out.status_of(outcome))
    }

    fn text(&self, job: &Job, out: &mut Report) -> Result<()> {
        let room = if out.sheet.is_some() { TERM_ON_A_SHEET } else { TERM_WIDTH };
        let width = (!job.settings.full).then_some(room);
        let mark = |term, redex| Marked::new(term, redex, out.notation, &job.folding, width);
        let mut lines = vec![Line::Start(mark(&self.start, self.redex), &self.first_net)];
        lines.extend(self.rows.iter().map(|row| Line::Step(mark(&row.term, row.next_redex), row)));
        if self.left_out > 0 {
            lines.insert(1 + ENDS, Line::Gap(self.left_out));
        }
        table::print(out, &lines);
        out.line("");
        conclude(job, out, &self.end, self.outcome);
        Ok(())
    }

    fn json(&self, job: &Job, out: &mut Report) -> Result<()> {
        let entry = |row: &Row| {
            let rule = row.rule.map_or("open", Rule::key);
            json!({"rule": rule, "term": out.term(&row.term), "m": row.m, "e": row.e, "agree": row.agrees})
        };
        let trace = self.whole()?.iter().map(entry).collect();
        write_json(job, out, self.outcome, &self.end.term(), self.end.steps(), trace);
        Ok(())
    }

    fn latex(&self, job: &Job, out: &mut Report) -> Result<()> {
        let table = LatexTable::of_trace(&self.start, self.redex, self.whole()?, &job.folding);
        ending::latex_run(out, table, self.outcome, None, job);
        Ok(())
    }
}

impl Finding for Unstarted {
    fn status(&self, _: &Job, out: &mut Report) -> Status {
        out.reached(Some(self.0))
    }

    fn text(&self, job: &Job, out: &mut Report) -> Result<()> {
        ending::write(
            out,
            Outcome::Limit(self.0),
            Some(&Reduct::Term(job.subject().term())),
            None,
            job,
        );
        Ok(())
    }

    fn json(&self, job: &Job, out: &mut Report) -> Result<()> {
        let outcome = Some(Outcome::Limit(self.0));
        write_json(job, out, outcome, &job.subject().term(), Steps::default(), Vec::new());
        Ok(())
    }

    fn latex(&self, _: &Job, _: &mut Report) -> Result<()> {
        Ok(())
    }

    fn picture(&self, _: Format, _: &Job, _: &mut Report) -> Result<()> {
        Ok(())
    }
}

fn links_and_cuts(net: &AnyNet) -> String {
    format!("{}, {}", plural(net.size(), "link"), plural(net.cuts(true).count(), "cut"))
}

fn conclude(
    job: &Job,
    out: &mut Report,
    comparison: &Comparison<AnyNet>,
    outcome: Option<Outcome>,
) {
    let on_net = || comparison.net().read_back();
    match outcome {
        None => {
            out.field("mismatch", "the net is not that of the term; please report this");
            out.field("the term", out.term(comparison.opened()));
            out.field("the net", out.term(&on_net()));
        }
        Some(outcome) => {
            ending::write(out, outcome, Some(&Reduct::Term(comparison.term())), None, job);
            if outcome == Outcome::Normal && job.settings.order.is_some() {
                out.field("last net", links_and_cuts(comparison.net()));
            } else if outcome == Outcome::Normal {
                out.formula("normal net", job.show(&on_net()));
                if comparison.net().cuts(true).next().is_some() {
                    ending::strong_goes_on(out, job);
                }
            }
        }
    }
    let count = |rules: &[Rule]| counted(comparison.steps(), rules, out.notation);
    out.field(
        "steps",
        format!("{} on the term, {} on the net", count(on_term(job)), count(&[Rule::E, Rule::M])),
    );
}

fn on_term(job: &Job) -> &'static [Rule] {
    match job.settings.substitutions {
        true => &[Rule::E, Rule::M],
        false => job.translation().calculus().rules(),
    }
}

fn write_json(
    job: &Job,
    out: &mut Report,
    outcome: Option<Outcome>,
    term: &Term,
    steps: Steps,
    trace: Vec<Value>,
) {
    let writable = outcome == Some(Outcome::Normal) || term.size() <= MAX_UNFINISHED_TERM;
    out.line(job.answer(json!({
        "status": outcome.map_or("mismatch", wording::status_key),
        "agree": outcome.is_some(),
        "term": writable.then(|| out.term(term)),
        "steps": wording::steps_json(steps, &[on_term(job), &[Rule::M, Rule::E]].concat()),
        "trace": trace,
    })));
}
