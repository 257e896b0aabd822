use std::collections::VecDeque;
use std::path::PathBuf;

use anyhow::{Result, bail};
use cbvnet::{
    AnyNet, Comparison, Format, LatexTable, Limit, Order, Outcome, Row, Rule, Steps, Term,
};
use clap::{Args, ValueEnum};
use serde_json::{Value, json};

use super::diagram::Diagram;
use super::drawing::Drawing;
use super::table::{self, Line};
use super::{Common, Job, format_beside_json};
use crate::explorer::Recording;
use crate::flags::{Markup, Reduction};
use crate::limits::{FEW_STEPS, KEEP_NODE};
use crate::marked::Marked;
use crate::output::{Content, Output};
use crate::report::{self, Status};
use crate::wording::{self, MAX_UNFINISHED_TERM, counted, plural};
use crate::{files, help};

/// Reduce a term and its net in lock step, and check each step by isomorphism
///
/// Text and LaTeX give a table. The format of a picture gives the commuting diagram. In a last
/// row `open` the term is normal, and the net goes on to open its stuck redexes.
#[derive(Args)]
#[command(mut_arg("max_steps", help::max_steps("steps of the term", FEW_STEPS, &[])))]
#[command(mut_arg("width", help::figure_width), next_help_heading = "Output")]
#[command(
    after_help = "Examples:\n  cbvnet compare -e '(\\y. \\x. x) (z z) w'\n  cbvnet compare -e 'Δ I' --style paper --fold -o diagram.svg"
)]
pub struct Compare {
    /// Show every step of a long run, and long terms whole
    #[arg(long)]
    all: bool,
    #[arg(long, value_enum, help = help::format("text"))]
    format: Option<Form>,
    /// Also write a self-contained page that steps through the comparison
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
    #[command(flatten)]
    drawing: Drawing,
    #[command(flatten)]
    reduction: Reduction,
    #[command(flatten)]
    common: Common,
}

#[derive(Clone, Copy, ValueEnum)]
enum Form {
    Text,
    Latex,
    Svg,
    Tikz,
    Pdf,
    Png,
    Dot,
}

/// The rows of a long run that are shown at its start, and at its end.
const ENDS: usize = 12;
const TERM_WIDTH: usize = 72;

impl Compare {
    pub fn run(mut self) -> Result<Status> {
        let content = self.content()?;
        self.common.follow(&self.reduction)?;
        let (loaded, mut out) = self.common.open(content)?;
        if let Some(page) = &self.html {
            out.promise_file(page)?;
            if self.common.destination.path.as_ref().is_some_and(|path| files::are_same(page, path))
            {
                bail!("-o and --html name the same file");
            }
        }
        let mut page = Recording::default();
        self.common.for_each_of(&loaded, out, FEW_STEPS, content, |job, out| {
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

    fn content(&self) -> Result<Content> {
        let (markup, picture) = match self.format {
            Some(_) if self.common.destination.json => return Err(format_beside_json()),
            Some(Form::Text) => (Some(Markup::Text), None),
            Some(Form::Latex) => (Some(Markup::Latex), None),
            Some(Form::Svg) => (None, Some(Format::Svg)),
            Some(Form::Tikz) => (None, Some(Format::Tikz)),
            Some(Form::Pdf) => (None, Some(Format::Pdf)),
            Some(Form::Png) => (None, Some(Format::Png)),
            Some(Form::Dot) => (None, Some(Format::Dot)),
            None if self.common.content(None)? != Content::Text => (None, None),
            None => (None, self.common.destination.picture()),
        };
        match self.drawing.format(picture)? {
            Some(format) => Ok(Content::Picture(format)),
            None => self.common.content(markup),
        }
    }

    fn compare(&self, job: &Job, out: &mut Output, page: &mut Recording) -> Result<Status> {
        let content = job.content;
        let start = job.subject.term();
        let options = self.reduction.options(&job.budget);
        let started = match job.order {
            Some(order) => Comparison::in_order(order, &start, &job.budget),
            None => Comparison::by(job.subject.translation(), &start, &options),
        };
        let mut comparison = match started {
            Ok(comparison) => comparison,
            Err(limit) => return Ok(unstarted(job, out, &start, limit)),
        };
        let (start, redex, net) = (comparison.term(), comparison.next_redex(), comparison.net());
        let first_net = links_and_cuts(net);
        if self.html.is_some() {
            page.start(
                &job.subject.title(out.notation, 80),
                &job.folding,
                self.reduction.strong || job.order.is_some_and(Order::is_strong),
                &mut comparison,
            );
        }

        let design = self.drawing.design(job, out);
        let mut diagram =
            matches!(content, Content::Picture(_)).then(|| Diagram::new(&comparison, self.all));
        let keep_all = diagram.is_none() && (self.all || content != Content::Text);
        let (mut rows, mut left_out) = (VecDeque::new(), 0);
        while let Some(row) = comparison.step() {
            if self.html.is_some() {
                page.step(&row, &comparison);
            }
            if let Some(diagram) = &mut diagram {
                diagram.step(&row, comparison.net(), &job.budget);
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
            page.end(outcome, job.order);
        }

        if out.json {
            let trace = rows.iter().map(|row| entry(out, row)).collect();
            let result = summary(job, out, outcome, &comparison.term(), comparison.steps(), trace);
            out.line(job.answer(result, out));
        } else if let (Some(diagram), Content::Picture(format)) = (diagram, content) {
            let figure = diagram.figure(design, outcome, job, out)?;
            self.drawing.write_figure(figure, format, job, out)?;
        } else if content == Content::Latex {
            let table = LatexTable::of_trace(&start, redex, &rows, &job.folding);
            wording::latex_run(out, table, outcome, job);
        } else {
            let mark = |term: &Term, redex| {
                Marked::new(
                    term,
                    redex,
                    out.notation,
                    &job.folding,
                    (!self.all).then_some(TERM_WIDTH),
                )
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
}

fn links_and_cuts(net: &AnyNet) -> String {
    format!("{}, {}", plural(net.size(), "link"), plural(net.cuts(true).count(), "cut"))
}

/// The term's net is already past a limit.
fn unstarted(job: &Job, out: &mut Output, term: &Term, limit: Limit) -> Status {
    let outcome = Outcome::Limit(limit);
    if out.json {
        let result = summary(job, out, Some(outcome), term, Steps::default(), Vec::new());
        out.line(job.answer(result, out));
    } else if job.content == Content::Text {
        wording::ending(out, outcome, Some(term), job);
    }
    report::reached(limit)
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
            wording::ending(out, outcome, Some(&comparison.term()), job);
            if outcome == Outcome::Normal && job.order.is_some() {
                out.field("last net", links_and_cuts(comparison.net()));
            } else if outcome == Outcome::Normal {
                out.field("normal net", job.show(&on_net(), out));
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
