//! A reduction to the normal form, on the net or on the term.

mod any_net;
mod log;
mod write;

pub use any_net::any_net;
use log::{Fired, Log};

use super::job::{Job, PRINT_NODE, Settings};
use super::wording::MAX_UNFINISHED_TERM;
use crate::calculus::Order;
use crate::machine::Unfolded;
use crate::term::FlatTerm;
use crate::{AnyNet, Calculus, Engine, LazyNet, Limit, Options, Outcome, Steps, Term, TermRun};

/// A finished reduction.
pub struct Run {
    /// `None` for the net.
    calculus: Option<Calculus>,
    outcome: Outcome,
    steps: Steps,
    /// `None` if it is too large.
    term: Option<Term>,
    /// In the place of `term`: an unfolded normal form that only has to be printed.
    flat: Option<FlatTerm>,
    shared_boxes: usize,
    /// Whether it ended in a weak normal form with a redex left.
    strong_goes_on: bool,
    too_large_to_unfold: bool,
    log: Log,
}

impl Run {
    fn new(outcome: Outcome, steps: Steps, log: Log) -> Run {
        let (calculus, term, flat, shared_boxes, strong_goes_on, too_large_to_unfold) =
            Default::default();
        Run {
            calculus,
            outcome,
            steps,
            term,
            flat,
            shared_boxes,
            strong_goes_on,
            too_large_to_unfold,
            log,
        }
    }

    /// Takes the unfolded normal form for its term.
    fn unfold(&mut self, unfolded: Result<Unfolded, Limit>, job: &Job) {
        match unfolded {
            Ok(Unfolded::Tree(term)) => (self.term, self.shared_boxes) = (Some(term), 0),
            Ok(Unfolded::Flat(flat)) if needs_a_tree(&flat, job) => {
                self.term = Some(flat.to_term())
            }
            Ok(Unfolded::Flat(flat)) => self.flat = Some(flat),
            Err(limit) => (self.outcome, self.too_large_to_unfold) = (Outcome::Limit(limit), true),
        }
    }
}

pub fn run(job: &Job, calculus: Option<Calculus>, engine: Engine) -> Run {
    let calculus = job.settings.order.map(Order::calculus).or(calculus);
    let mut run = match calculus {
        Some(calculus) => on_term(calculus, job),
        None => match job.subject().net(&job.budget) {
            Ok(net) if job.settings.trace || job.settings.small_steps => step_by_step(net, job),
            Ok(net) => {
                let done = net.reduce_lazily(engine, &job.options());
                let run = Run::new(done.outcome, done.steps, Log::default());
                ended_at(done.net, Run { shared_boxes: done.shared_boxes, ..run }, job)
            }
            Err(limit) => {
                let run = Run::new(Outcome::Limit(limit), Steps::default(), Log::default());
                Run { term: Some(job.subject().term()), ..run }
            }
        },
    };
    run.term.take_if(|term| run.outcome != Outcome::Normal && term.size() > MAX_UNFINISHED_TERM);
    Run { calculus, ..run }
}

fn on_term(calculus: Calculus, job: &Job) -> Run {
    let Settings { order, strong, trace, unfold, .. } = *job.settings;
    let mut run = match order {
        Some(order) => TermRun::in_order(&job.subject().term(), order, &job.budget),
        None => TermRun::new(&job.subject().term(), calculus, &job.options()),
    };
    let mut log = Log::default();
    while let Some(rule) = run.step() {
        if trace {
            log.trace.push((Fired::Step(rule), Some(shown(&run.term(), job))));
        }
    }
    let (outcome, term) = (run.finish(), run.term());
    let strong_goes_on = outcome == Outcome::Normal
        && !strong
        && order.is_none()
        && TermRun::new(&term, calculus, &Options::default().with_strong(true))
            .next_redex()
            .is_some();
    let mut run = Run { strong_goes_on, ..Run::new(outcome, run.steps(), log) };
    if unfold && outcome == Outcome::Normal {
        run.unfold(term.unfold(&job.budget).map(Unfolded::Tree), job);
    } else {
        run.term = Some(term);
    }
    run
}

/// Gives a run the term of its last net. If that is normal, its only cuts at depth 0 are those of
/// the shared boxes.
fn ended_at(net: Option<LazyNet>, mut run: Run, job: &Job) -> Run {
    let is_normal = run.outcome == Outcome::Normal;
    let Some(net) = net.filter(|net| is_normal || net.size() <= 4 * MAX_UNFINISHED_TERM) else {
        return run;
    };
    run.strong_goes_on = is_normal && net.cuts() > run.shared_boxes;
    if job.settings.unfold && is_normal {
        run.unfold(net.into_unfolded(&job.budget), job);
    } else {
        run.term = Some(net.read_back());
    }
    run
}

/// Folding looks at subterms, and so does the comparison with a definition.
fn needs_a_tree(term: &FlatTerm, job: &Job) -> bool {
    job.settings.fold || job.settings.reader.defines_a_term_of(term.size())
}

fn step_by_step(net: AnyNet, job: &Job) -> Run {
    let (mut run, mut log) = (net.run(&job.options()), Log::default());
    loop {
        let stepped = if job.settings.small_steps {
            run.step_by_rules(|rule, _| log.small_step(rule.key(), job))
        } else {
            run.step().inspect(|&rule| log.trace.push((Fired::Step(rule), None)))
        };
        if stepped.is_none() {
            break;
        }
        if let Some((_, term)) = log.trace.last_mut() {
            *term = Some(shown(&run.net().read_back(), job));
        }
    }
    let (outcome, steps) = (run.finish(), run.steps());
    ended_at(Some(run.into_net().into()), Run::new(outcome, steps, log), job)
}

/// A term of the trace. Writing it counts as work, which the next step notices.
fn shown(term: &Term, job: &Job) -> String {
    let text = job.show(term);
    let _ = job.budget.spend(PRINT_NODE * term.size() + text.len());
    text
}
