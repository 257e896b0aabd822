//! A reduction to the normal form, on the net or on the term.

mod log;
mod write;

use std::borrow::Cow;

use log::{Fired, Log, Seen};

use super::ending::Reduct;
use super::job::{Job, Settings};
use super::some_net::SomeNet;
use super::wording::MAX_UNFINISHED_TERM;
use crate::calculus::Order;
use crate::machine::Unfolded;
use crate::net::graph::Kind;
use crate::net::{Core, Match, Run, Watcher};
use crate::rewrite::Vigilance;
use crate::term::FlatTerm;
use crate::{Calculus, Engine, LazyNet, Limit, LinkId, Options, Outcome, Rule, Steps, TermRun};

/// A finished reduction.
pub struct Reduced {
    /// `None` for the net.
    calculus: Option<Calculus>,
    outcome: Outcome,
    steps: Steps,
    /// `None` if it is too large.
    last: Option<Reduct>,
    log: Log,
    left: Left,
}

/// What a normal form still holds.
#[derive(Default)]
struct Left {
    shared_boxes: usize,
    /// Whether it is a weak one, with a redex or a cut that Strong would take.
    strong_goes_on: bool,
    cuts_on_subnets: usize,
    is_too_large_to_unfold: bool,
}

impl Reduced {
    fn new(outcome: Outcome, steps: Steps, log: Log) -> Reduced {
        Reduced { calculus: None, outcome, steps, last: None, log, left: Left::default() }
    }

    /// Takes the unfolded normal form for its term.
    fn unfold(&mut self, unfolded: Result<Unfolded, Limit>, job: &Job) {
        match unfolded {
            Ok(Unfolded::Tree(term)) => {
                (self.last, self.left.shared_boxes) = (Some(Reduct::Term(term)), 0)
            }
            Ok(Unfolded::Flat(flat)) if needs_a_tree(&flat, job) => {
                self.last = Some(Reduct::Term(flat.to_term()))
            }
            Ok(Unfolded::Flat(flat)) => self.last = Some(Reduct::Flat(flat)),
            Err(limit) => {
                (self.outcome, self.left.is_too_large_to_unfold) = (Outcome::Limit(limit), true)
            }
        }
    }
}

pub fn run(job: &Job, calculus: Option<Calculus>, engine: Engine) -> Reduced {
    let calculus = job.settings.order.map(Order::calculus).or(calculus);
    let is_watched = job.settings.trace || job.settings.small_steps;
    let mut run = match calculus {
        Some(calculus) => on_term(calculus, job),
        None => match job.subject().net(&job.budget).map(Cow::into_owned) {
            Ok(SomeNet::OfTerm(net)) if !is_watched => {
                let done = net.reduce_lazily(engine, &job.options());
                let mut run = Reduced::new(done.outcome, done.steps, Log::default());
                run.left.shared_boxes = done.shared_boxes;
                ended_at(done.net, run, job)
            }
            Ok(net) => on_graph(net, job),
            Err(limit) => {
                let run = Reduced::new(Outcome::Limit(limit), Steps::default(), Log::default());
                Reduced { last: Some(Reduct::Term(job.subject().term())), ..run }
            }
        },
    };
    run.last.take_if(|last| run.outcome != Outcome::Normal && last.size() > MAX_UNFINISHED_TERM);
    Reduced { calculus, ..run }
}

fn on_term(calculus: Calculus, job: &Job) -> Reduced {
    let Settings { order, strong, trace, unfold, .. } = *job.settings;
    let mut run = match order {
        Some(order) => TermRun::in_order(&job.subject().term(), order, &job.budget),
        None => TermRun::new(&job.subject().term(), calculus, &job.options()),
    };
    if trace {
        run = run.with_vigilance(Vigilance::Early);
    }
    let mut log = Log::default();
    while let Some(rule) = run.step() {
        if trace {
            log.trace.push((Fired::Step(rule), Some(Seen::of(&Reduct::Term(run.term()), job))));
        }
    }
    let (outcome, term) = (run.finish(), run.term());
    let strong_goes_on = outcome == Outcome::Normal
        && !strong
        && order.is_none()
        && TermRun::new(&term, calculus, &Options::default().with_strong(true))
            .next_redex()
            .is_some();
    let mut run = Reduced::new(outcome, run.steps(), log);
    run.left.strong_goes_on = strong_goes_on;
    if unfold && outcome == Outcome::Normal {
        run.unfold(term.unfold(&job.budget).map(Unfolded::Tree), job);
    } else {
        run.last = Some(Reduct::Term(term));
    }
    run
}

/// Gives a run the term of its last net. If that is normal, its only cuts at depth 0 are those of
/// the shared boxes.
fn ended_at(net: Option<LazyNet>, mut run: Reduced, job: &Job) -> Reduced {
    let is_normal = run.outcome == Outcome::Normal;
    let Some(net) = net.filter(|net| is_normal || net.size() <= 4 * MAX_UNFINISHED_TERM) else {
        return run;
    };
    run.left.strong_goes_on = is_normal && net.cuts() > run.left.shared_boxes;
    if job.settings.unfold && is_normal {
        run.unfold(net.into_unfolded(&job.budget), job);
    } else {
        run.last = Some(Reduct::Term(net.read_back()));
    }
    run
}

/// Folding looks at subterms, and so does the comparison with a definition.
fn needs_a_tree(term: &FlatTerm, job: &Job) -> bool {
    job.settings.fold || job.settings.reader.defines_a_term_of(term.size())
}

fn on_graph(net: SomeNet, job: &Job) -> Reduced {
    let (mut run, mut log) = (Run::of(net, &job.options()), Log::default());
    if job.settings.trace {
        run.vigilance = Vigilance::Early;
    }
    loop {
        let stepped = if job.settings.small_steps {
            let watch = |_: &SomeNet, matched: Match, _| log.small_step(matched.rule, job);
            run.step_observed(&mut Watcher(watch))
        } else {
            let traced = |&rule: &Rule| job.settings.trace.then_some((Fired::Step(rule), None));
            run.step().inspect(|rule| log.trace.extend(traced(rule)))
        };
        if stepped.is_none() {
            break;
        }
        if let Some((_, after)) = log.trace.last_mut() {
            *after = Some(Seen::of(&Reduct::of(run.net()), job));
        }
    }
    let mut reduced = Reduced::new(run.finish(), run.steps, log);
    let net = match run.into_net() {
        SomeNet::OfTerm(net) => return ended_at(Some(net.into()), reduced, job),
        SomeNet::Plain(net) => net,
    };
    if reduced.outcome == Outcome::Normal {
        let waits = |link: LinkId| net.graph[link].kind == Kind::Cut && net.rule_of(link).is_none();
        reduced.left.cuts_on_subnets = net.graph.link_ids().filter(|&link| waits(link)).count();
        reduced.left.strong_goes_on = net.cuts(true).next().is_some();
    }
    Reduced { last: Some(Reduct::Net(net.into())), ..reduced }
}
