use std::collections::VecDeque;
use std::path::PathBuf;

use anyhow::{Result, bail};
use cbvnet::{AnyNet, Comparison, Limit, Outcome, Row, Rule, Steps, Term, latex_trace};
use clap::Args;
use serde_json::{Value, json};

use super::table::{self, Line};
use super::{Common, Job};
use crate::explorer::Recording;
use crate::files;
use crate::flags::{FEW_STEPS, KEEP_NODE, Markup, Reduction};
use crate::marked::Marked;
use crate::output::{Content, Output};
use crate::report::{self, Status};
use crate::wording::{self, MAX_UNFINISHED_TERM, counted, plural};

/// Reduce a term and its net in lock step, and check each step by isomorphism
#[derive(Args)]
#[command(after_help = "Example:\n  cbvnet compare -e '(\\y. \\x. x) (z z) w'")]
pub struct Compare {
    /// Show every step of a long run, and long terms whole
    #[arg(long)]
    all: bool,
    /// Write the table as text, or as a LaTeX tabular [default: from the -o name, else text]
    #[arg(long, value_enum, conflicts_with = "json")]
    format: Option<Markup>,
    /// Also write a self-contained page that steps through the comparison
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
    #[command(flatten)]
    reduction: Reduction,
    #[command(flatten)]
    common: Common,
}

/// The rows of a long run that are shown at its start, and at its end.
const ENDS: usize = 12;
const TERM_WIDTH: usize = 72;

impl Compare {
    pub fn run(self) -> Result<Status> {
        let (loaded, mut out) = self.common.open(self.content())?;
        if let Some(page) = &self.html {
            out.promise_file(page)?;
            if self.common.destination.path.as_ref().is_some_and(|path| files::are_same(page, path))
            {
                bail!("-o and --html name the same file");
            }
        }
        let mut page = Recording::default();
        self.common.for_each_of(&loaded, out, FEW_STEPS, self.content(), |job, out| {
            let status = self.compare(job, out, &mut page)?;
            if let Some(path) = self.html.clone().filter(|_| job.rank.0 + 1 == job.rank.1) {
                if page.is_empty() {
                    bail!("no comparison could be started, so {} is not written", path.display());
                }
                out.add_file(path, page.to_html().into_bytes());
            }
            Ok(status)
        })
    }

    fn content(&self) -> Content {
        self.common.content(self.format)
    }

    fn compare(&self, job: &Job, out: &mut Output, page: &mut Recording) -> Result<Status> {
        let start = job.subject.term();
        let mut comparison = match Comparison::by(
            job.subject.translation(),
            &start,
            &self.reduction.options(&job.budget),
        ) {
            Ok(comparison) => comparison,
            Err(limit) => return Ok(self.unstarted(job, out, &start, limit)),
        };
        let (start, redex, net) = (comparison.term(), comparison.next_redex(), comparison.net());
        let first_net =
            format!("{}, {}", plural(net.size(), "link"), plural(net.cuts(true).count(), "cut"));
        if self.html.is_some() {
            page.start(&job.subject.title(out.notation, 80), &mut comparison);
        }

        let keep_all = self.all || self.content() != Content::Text;
        let (mut rows, mut left_out) = (VecDeque::new(), 0);
        while let Some(row) = comparison.step() {
            if self.html.is_some() {
                page.step(&row, &comparison);
            }
            // The next step of the comparison notices if this was too much.
            let _ = job.budget.spend(if keep_all { KEEP_NODE * row.term.size() } else { 0 });
            rows.push_back(row);
            if !keep_all && rows.len() > 2 * ENDS + usize::from(left_out == 0) {
                left_out += rows.drain(ENDS..rows.len() - ENDS).len() as u64;
            }
        }
        let (outcome, rows) = (comparison.finish(), Vec::from(rows));
        if self.html.is_some() {
            page.end(outcome);
        }

        if out.json {
            let trace = rows.iter().map(|row| entry(out, row)).collect();
            let result = summary(job, out, outcome, &comparison.term(), comparison.steps(), trace);
            out.line(job.answer(result, out));
        } else if self.content() == Content::Latex {
            out.write(latex_trace(&start, redex, &rows));
            if let Some(outcome) = outcome {
                wording::latex_ending(out, outcome);
            }
        } else {
            let mark = |term: &Term, redex| {
                Marked::new(term, redex, out.notation, (!self.all).then_some(TERM_WIDTH))
            };
            let mut lines = vec![Line::Start(mark(&start, redex), first_net)];
            lines.extend(
                rows.into_iter().map(|row| Line::Step(mark(&row.term, row.next_redex), row)),
            );
            if left_out > 0 {
                lines.insert(1 + ENDS, Line::Gap(left_out));
            }
            table::print(out, &lines);
            out.line("");
            conclude(job, out, &comparison, outcome);
        }
        Ok(outcome.map_or(Status::Negative, report::status_of))
    }

    /// The term's net is already past a limit.
    fn unstarted(&self, job: &Job, out: &mut Output, term: &Term, limit: Limit) -> Status {
        let outcome = Outcome::Limit(limit);
        if out.json {
            let result = summary(job, out, Some(outcome), term, Steps::default(), Vec::new());
            out.line(job.answer(result, out));
        } else if self.content() == Content::Text {
            wording::ending(out, outcome, Some(term), job.reader);
        }
        report::reached(limit)
    }
}

fn conclude(
    job: &Job,
    out: &mut Output,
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
            wording::ending(out, outcome, Some(&comparison.term()), job.reader);
            if outcome == Outcome::Normal {
                out.field("normal net", out.term(&on_net()));
                if comparison.net().cuts(true).next().is_some() {
                    wording::strong_goes_on(out, job.subject.translation());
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
    job.subject.translation().calculus().rules()
}

fn entry(out: &Output, row: &Row) -> Value {
    let rule = row.rule.map_or("open", Rule::key);
    json!({"rule": rule, "term": out.term(&row.term), "m": row.m, "e": row.e, "agree": row.agrees})
}

fn summary(
    job: &Job,
    out: &Output,
    outcome: Option<Outcome>,
    term: &Term,
    steps: Steps,
    trace: Vec<Value>,
) -> Value {
    let writable = outcome == Some(Outcome::Normal) || term.size() <= MAX_UNFINISHED_TERM;
    json!({
        "status": outcome.map_or("mismatch", wording::status_key),
        "agree": outcome.is_some(),
        "term": writable.then(|| out.term(term)),
        "steps": wording::steps_json(steps, &[on_term(job), &[Rule::M, Rule::E]].concat()),
        "trace": trace,
    })
}
