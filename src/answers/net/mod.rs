//! A net after some steps: drawn, stored or printed.

mod in_order;
mod states;

use std::borrow::Cow;

use anyhow::{Context, Result, bail, ensure};

use super::drawing::{write_figure, write_picture};
use super::ending::Reduct;
use super::growth::Because;
use super::job::{Finding, Job};
use super::note::Note;
use super::report::{Form, Report, Status};
use super::some_net::SomeNet;
use super::subject::semantics_of;
use crate::advice::{Advice, sentence};
use crate::logic::{self, ExpandError};
use crate::net::json::LINES;
use crate::net::{Core, Run, graph_of};
use crate::term::Phrase;
use crate::{
    Comparison, Engine, Experiment, Figure, Format, Labels, Limit, LinkId, Outcome, Picture,
    Principal, work,
};
use states::{State, Visit};

/// How far a net is reduced before it is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    /// By this many steps, or fewer if it is normal by then.
    After(u64),
    /// To its normal form.
    Normal,
}

/// What to write on the wires.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum OnWires {
    /// Their formulas: for a term, those made of the recursive `o`.
    Formulas,
    /// Their formulas: for a term, Girard's translation of its principal simple type.
    Girard,
    /// The least experiment.
    Experiment,
    /// The principal experiment. For a term, it is drawn on the net with no cut left.
    Generic,
}

impl OnWires {
    /// Whether it needs the semantics.
    pub fn is_experiment(self) -> bool {
        matches!(self, OnWires::Experiment | OnWires::Generic)
    }
}

struct Pictures {
    /// Each picture, after the rule that led to it, and with its term if it is a slide.
    states: Vec<(String, Picture, Option<Phrase>)>,
    is_figure: bool,
}

/// As JSON, or in the notation.
struct Written(String);

/// What a net that diverges lacks, so that nothing is written for it.
#[derive(Debug, PartialEq, thiserror::Error)]
#[error("{0}")]
struct Lacking(&'static str);

const NO_EXPERIMENT: Lacking = Lacking("experiment");

pub fn draw(
    job: &Job,
    stage: Stage,
    steps: Option<u64>,
    labels: Option<OnWires>,
) -> Result<Box<dyn Finding>> {
    // The principal experiment normalizes the net itself, and passes over boxes that diverge.
    let has_a_term = job.subject().translation.is_some() && !job.settings.expand;
    let first =
        if has_a_term && labels == Some(OnWires::Generic) { Stage::After(0) } else { stage };
    let has_a_sequent = labels == Some(OnWires::Girard) || !has_a_term;
    let (mut typed, mut states) = (None, Vec::new());
    // A normal net that is expanded has formulas of its own.
    if has_a_sequent && !(job.settings.expand && stage == Stage::Normal) {
        typed = Some(first_net(job, first)?.typed(&job.budget)?.into_owned());
    }
    // One more step tells which cut is next in the last picture.
    let shown = steps.unwrap_or(0);
    let visited = visit(
        job,
        first,
        shown.saturating_add(job.highlights_next().into()),
        &mut |state, rule, next| {
            if states.len() as u64 <= shown {
                let term = (job.settings.slides && state.is_net)
                    .then(|| Reduct::of(state.links).phrase(job));
                let picture = picture(&state, next, labels, typed.as_ref(), job)?;
                states.push((rule.to_owned(), picture, term));
                if let Some(first) = typed.as_mut().filter(|_| labels.is_some()) {
                    first.keep(first.lettering(state.links.graph(), true));
                }
            }
            Ok(())
        },
    );
    unless_lacking(visited, Pictures { states, is_figure: steps.is_some() }, stage, job)
}

pub fn store(job: &Job, stage: Stage, on_one_line: bool) -> Result<Box<dyn Finding>> {
    let mut json = String::new();
    let visited = visit(job, stage, 0, &mut |state, _, _| {
        let spacing = if on_one_line { [" ", " "] } else { LINES };
        ensure!(state.is_net, inside_a_step("stored"));
        json = state.links.stored(spacing, job.net_number());
        Ok(())
    });
    unless_lacking(visited, Written(json), stage, job)
}

pub fn print(job: &Job, stage: Stage) -> Result<Box<dyn Finding>> {
    let mut text = String::new();
    let visited = visit(job, stage, 0, &mut |state, _, _| {
        ensure!(state.is_net, inside_a_step("printed"));
        text = state.links.typed(&job.budget)?.print_as_source(job.settings.notation);
        Ok(())
    });
    unless_lacking(visited, Written(text + "\n"), stage, job)
}

fn unless_lacking(
    visited: Result<()>,
    found: impl Finding + 'static,
    stage: Stage,
    job: &Job,
) -> Result<Box<dyn Finding>> {
    let Err(error) = visited else { return Ok(Box::new(found)) };
    let (lacking, title) =
        (error.downcast::<Lacking>()?, job.subject().title(job.settings.notation, 60));
    let how =
        if stage == Stage::Normal && job.settings.order.is_some() { " in this order" } else { "" };
    let message =
        format!("`{title}` diverges{how}, so it has no {lacking} and nothing is written for it");
    let because = match lacking == NO_EXPERIMENT {
        true => Because::of_semantics(job.subject(), job),
        false => Because::of_run(None, job),
    };
    job.tell(match because {
        Some(because) => Note::hinted(message, because.line(job)),
        None => Note::new(message),
    });
    Ok(Box::new(lacking))
}

/// The net that the steps start from. One that is to be expanded is plain, even if it is a term's.
fn first_net<'a>(job: &Job<'a>, stage: Stage) -> Result<Cow<'a, SomeNet>> {
    let net = job.subject().net(&job.budget)?;
    Ok(match (job.settings.expand, stage) {
        (false, _) => net,
        (true, Stage::After(_)) => Cow::Owned(expanded(&net, job)?),
        (true, Stage::Normal) => Cow::Owned(SomeNet::Plain(net.typed(&job.budget)?.into_owned())),
    })
}

fn expanded(net: &SomeNet, job: &Job) -> Result<SomeNet> {
    match net.typed(&job.budget)?.expand(&job.budget) {
        Ok(net) => Ok(SomeNet::Plain(net)),
        Err(ExpandError::Limit(limit)) => bail!(limit),
        Err(recursive) => bail!(recursive),
    }
}

/// Visits the state at `stage`, and those of so many more `steps`.
fn visit(job: &Job, stage: Stage, steps: u64, visit: Visit) -> Result<()> {
    let net = first_net(job, stage)?;
    match (stage, job.settings.order) {
        (Stage::After(0), _) if steps == 0 => visit(State::net(&net), "", &[]),
        (Stage::After(first), order) => {
            let wanted = first..=first.saturating_add(steps);
            match order {
                Some(order) => in_order::visit(order, job, wanted, visit),
                None => states::visit(net.into_owned(), job, wanted, visit),
            }
        }
        (Stage::Normal, order) => match last_net(net.into_owned(), job)? {
            (Outcome::Normal, Some(net)) if job.settings.expand => {
                visit(State::net(&expanded(&net, job)?), "", &[])
            }
            (Outcome::Normal, Some(net)) => visit(State::net(&net), "", &[]),
            (Outcome::Normal, None) => bail!(Limit::Size(job.budget.max_size())),
            (Outcome::Diverges, _) if order.is_some() => bail!(Lacking("last net")),
            (Outcome::Diverges, _) => bail!(Lacking("normal form")),
            (Outcome::Limit(limit), _) => bail!(limit),
        },
    }
}

/// How a run from `net` ends, and where, unless that is too large.
fn last_net(net: SomeNet, job: &Job) -> Result<(Outcome, Option<SomeNet>)> {
    Ok(match (net, job.settings.order) {
        (_, Some(order)) => {
            let mut comparison = Comparison::in_order(order, &job.subject().term(), &job.budget)?;
            let outcome = comparison.finish().context(in_order::MISMATCH)?;
            (outcome, Some(SomeNet::OfTerm(comparison.net().clone())))
        }
        // Only the net of a term has a shared engine.
        (SomeNet::OfTerm(net), None) => {
            let done = net.reduce(Engine::Auto, &job.options());
            (done.outcome, done.net.filter(|_| done.shared_boxes == 0).map(SomeNet::OfTerm))
        }
        (net, None) => {
            let mut run = Run::of(net, &job.options());
            (run.finish(), Some(run.into_net()))
        }
    })
}

/// `typed` is the first net with its sequent, where that gives the formulas.
fn picture(
    state: &State,
    next: &[LinkId],
    labels: Option<OnWires>,
    typed: Option<&logic::Net>,
    job: &Job,
) -> Result<Picture> {
    let (links, of_term) = (state.links, state.links.of_term());
    let design = job.design().with_labels(labels.map_or(Labels::None, |_| Labels::Formulas));
    let picture = match (labels, of_term, typed) {
        (Some(labels), ..) if labels.is_experiment() && !state.is_net => {
            bail!(inside_a_step("given an experiment"))
        }
        (Some(OnWires::Experiment), Some(net), _) => {
            let least = Experiment::least(&net.0, &job.budget)?.ok_or(NO_EXPERIMENT)?;
            least.check(&net.0)?;
            design.with_labels(Labels::Experiment(&least)).draw_marking(net, next)
        }
        (Some(OnWires::Generic), Some(net), _) => {
            let principal = Principal::of(&net.0, &job.budget)?.ok_or(NO_EXPERIMENT)?;
            principal.experiment.check(principal.net())?;
            design.with_labels(Labels::Principal(&principal)).draw(principal.net())
        }
        (Some(labels), None, _) if labels.is_experiment() => {
            let net = links.typed(&job.budget)?;
            let experiment = match (semantics_of(&net)?, labels) {
                (net, OnWires::Generic) => net.principal_experiment(&job.budget)?,
                (net, _) => net.least(&job.budget)?.map(|least| least.experiment),
            };
            let experiment = experiment.ok_or(NO_EXPERIMENT)?;
            design.with_labels(Labels::Experiment(&experiment)).draw_any_marking(&net, next)
        }
        (.., Some(first)) => {
            job.budget.spend(work::TYPE_LINK * links.graph().size())?;
            design.draw_reduct(first, links.graph(), of_term.map(graph_of), next)
        }
        (.., None) => links.draw(design, next),
    };
    Ok(picture?)
}

fn inside_a_step(what: &str) -> Note {
    Note::advising(
        format!("this state is in the middle of a step, so it can be drawn but not {what}"),
        sentence!["choose another ", Advice::After, ", or leave out ", Advice::SmallSteps],
    )
}

impl Finding for Pictures {
    fn picture(&self, format: Format, job: &Job, out: &mut Report) -> Result<()> {
        let mut states = self.states.iter().cloned();
        let (_, first, term) = states.next().expect("some state is visited");
        if !self.is_figure {
            return write_picture(first, format, job, out);
        }
        let under = |figure: Figure, term: Option<Phrase>| match term {
            Some(term) => figure.under_phrase("", term),
            None => figure,
        };
        let figure = states.fold(under(Figure::new(first), term), |figure, (rule, next, term)| {
            under(figure.then(&rule, next), term)
        });
        write_figure(figure, format, job, out)
    }
}

impl Finding for Written {
    fn net(&self, job: &Job, out: &mut Report) -> Result<()> {
        self.json(job, out)
    }

    fn json(&self, _: &Job, out: &mut Report) -> Result<()> {
        out.text += &self.0;
        Ok(())
    }
}

impl Finding for Lacking {
    fn write(&self, _: Form, _: &Job, out: &mut Report) -> Result<Status> {
        out.has_diverged = true;
        Ok(Status::Negative)
    }
}
