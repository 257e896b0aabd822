mod write;

use std::collections::HashMap;

use anyhow::Result;
use cbvnet::{
    AnyNet, Calculus, Elementary, Engine, LazyNet, Limit, Notation, Options, Outcome, Rule, Steps,
    Term, TermRun,
};
use clap::{Args, ValueEnum};

use super::{Common, Job};
use crate::flags::{Markup, Reduction, System, flag_of};
use crate::limits::{COPYING_STEPS, FEW_STEPS, PRINT_NODE, SHARING_STEPS};
use crate::output::{Content, Output};
use crate::report::{self, Status};
use crate::wording::MAX_UNFINISHED_TERM;
use crate::{help, misuse};

/// The defaults of `--max-steps` besides that of the shared engine.
const FEWER_STEPS: &[(u64, &str)] = &[
    (COPYING_STEPS, "on a term, with --engine graph or with --small-steps"),
    (FEW_STEPS, "with --trace"),
];

/// Normalize a net or a term, and count the steps
#[derive(Args)]
#[command(mut_arg("max_steps", help::max_steps("steps", SHARING_STEPS, FEWER_STEPS)))]
#[command(next_help_heading = "Reduction")]
#[command(after_help = "Example:\n  cbvnet reduce --strong --unfold -e '2 2'")]
pub struct Reduce {
    #[arg(long, value_enum, help = help::calculus("net, or that of a textbook order"))]
    calculus: Option<System>,
    /// Show the term after each step
    #[arg(long, help_heading = "Output")]
    trace: bool,
    /// Count the elementary cut rules, and with --trace show each
    #[arg(long)]
    small_steps: bool,
    /// Perform every explicit substitution of the normal form
    #[arg(long, help_heading = "Output")]
    unfold: bool,
    /// Whether to copy boxes or to share them
    #[arg(long, value_enum, default_value_t = Choice::Auto)]
    engine: Choice,
    #[arg(long, value_enum, help = help::format("text"), help_heading = "Output")]
    format: Option<Markup>,
    #[command(flatten)]
    reduction: Reduction,
    #[command(flatten)]
    common: Common,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Choice {
    /// Share them, unless single steps are needed
    Auto,
    /// Copy them, as the cut rules do
    Graph,
    /// Share them
    Shared,
}

/// A finished reduction.
struct Run {
    outcome: Outcome,
    steps: Steps,
    /// `None` if it is too large.
    term: Option<Term>,
    shared_boxes: usize,
    /// Whether it ended in a weak normal form with a redex left.
    strong_goes_on: bool,
    too_large_to_unfold: bool,
    log: Log,
}

impl Run {
    fn new(outcome: Outcome, steps: Steps, term: Option<Term>, log: Log) -> Run {
        let (strong_goes_on, too_large_to_unfold) = (false, false);
        Run { outcome, steps, term, shared_boxes: 0, strong_goes_on, too_large_to_unfold, log }
    }

    /// Takes the unfolded normal form for its term.
    fn unfold(&mut self, unfolded: Result<Term, Limit>) {
        match unfolded {
            Ok(term) => (self.term, self.shared_boxes) = (Some(term), 0),
            Err(limit) => {
                report::note(
                    "there is a normal form, but it is too large to unfold; leave out --unfold to see it",
                );
                (self.outcome, self.term) = (Outcome::Limit(limit), None);
                self.too_large_to_unfold = true;
            }
        }
    }
}

/// What was seen on the way.
#[derive(Default)]
struct Log {
    /// Each rule and the printed term after it, unless that is inside a step.
    trace: Vec<(Fired, Option<String>)>,
    elementary: HashMap<Elementary, u64>,
}

impl Log {
    fn count(&self, rule: Elementary) -> u64 {
        self.elementary.get(&rule).copied().unwrap_or(0)
    }
}

#[derive(Clone, Copy)]
enum Fired {
    Step(Rule),
    Small(Elementary),
}

impl Fired {
    fn key(self) -> &'static str {
        self.symbol(Notation::Ascii)
    }

    fn symbol(self, notation: Notation) -> &'static str {
        match self {
            Fired::Step(rule) => rule.symbol(notation),
            Fired::Small(rule) => rule.key(),
        }
    }
}

impl Reduce {
    pub fn run(mut self) -> Result<Status> {
        self.common.follow(&self.reduction)?;
        self.admit()?;
        let single_steps = self.trace || self.small_steps;
        self.common.require_for(self.system())?;
        if self.engine == Choice::Shared {
            self.common.by_value_only("--engine shared")?;
        }
        let copies = single_steps || self.engine == Choice::Graph || self.system() != System::Net;
        let steps = if self.trace {
            FEW_STEPS
        } else if copies {
            COPYING_STEPS
        } else {
            SHARING_STEPS
        };
        let content = self.common.content(self.format)?;
        self.common.for_each(steps, content, |job, out| {
            let run = self.reduce(job, out);
            match content {
                Content::Json => self.write_json(job, &run, out),
                Content::Latex => self.write_latex(job, &run, out),
                _ => self.write_text(job, &run, out),
            }
            Ok(report::status_of(run.outcome))
        })
    }

    fn system(&self) -> System {
        self.calculus.or(self.reduction.order().map(System::of)).unwrap_or(System::Net)
    }

    /// Refuses the options that do not go together, and notes those that have no effect.
    fn admit(&self) -> Result<()> {
        let for_nets =
            [("--small-steps", self.small_steps), ("--engine", self.engine != Choice::Auto)];
        if let Some(order) = self.reduction.order() {
            let own = System::of(order);
            let other = self.calculus.filter(|&given| given != own).map(System::flag);
            if let Some(option) = other.as_deref().or(misuse::first_given(&for_nets)) {
                let reason = format!(
                    "that order is on terms, with {}; `compare` and `net --steps` show its nets",
                    own.flag()
                );
                return Err(misuse::clash(option, &flag_of(order), &reason));
            }
        }
        if let Some(option) =
            misuse::first_given(&for_nets).filter(|_| self.system() != System::Net)
        {
            return Err(misuse::needs(option, "--calculus net", "a term has no cuts and no boxes"));
        }
        if self.engine == Choice::Shared {
            let single = [("--trace", self.trace), ("--small-steps", self.small_steps)];
            if let Some(option) = misuse::first_given(&single) {
                return Err(misuse::clash(option, "--engine shared", "that takes no single steps"));
            }
            if self.reduction.has_strategy() {
                misuse::note_unused("--strategy", "the shared engine has an order of its own");
            }
        }
        Ok(())
    }

    fn reduce(&self, job: &Job, out: &Output) -> Run {
        let options = self.reduction.options(&job.budget);
        let mut run = match self.system().calculus() {
            Some(calculus) => self.on_term(&job.subject.term(), calculus, &options, job, out),
            None => match job.subject.net(&job.budget) {
                Ok(net) if self.trace || self.small_steps => {
                    self.step_by_step(net, &options, job, out)
                }
                Ok(net) => self.on_net(net, &options),
                Err(limit) => {
                    let start = Some(job.subject.term());
                    Run::new(Outcome::Limit(limit), Steps::default(), start, Log::default())
                }
            },
        };
        run.term
            .take_if(|term| run.outcome != Outcome::Normal && term.size() > MAX_UNFINISHED_TERM);
        run
    }

    fn on_term(
        &self,
        term: &Term,
        calculus: Calculus,
        options: &Options,
        job: &Job,
        out: &Output,
    ) -> Run {
        let mut run = match job.order {
            Some(order) => TermRun::in_order(term, order, &job.budget),
            None => TermRun::new(term, calculus, options),
        };
        let mut log = Log::default();
        while let Some(rule) = run.step() {
            if self.trace {
                log.trace.push((Fired::Step(rule), Some(shown(&run.term(), job, out))));
            }
        }
        let (outcome, term) = (run.finish(), run.term());
        let strong = Options::default().with_strong(true);
        let strong_goes_on = outcome == Outcome::Normal
            && !options.strong
            && job.order.is_none()
            && TermRun::new(&term, calculus, &strong).next_redex().is_some();
        let mut run = Run { strong_goes_on, ..Run::new(outcome, run.steps(), None, log) };
        if self.unfold && outcome == Outcome::Normal {
            run.unfold(term.unfold(&job.budget));
        } else {
            run.term = Some(term);
        }
        run
    }

    fn on_net(&self, net: AnyNet, options: &Options) -> Run {
        let engine = match self.engine {
            Choice::Auto => Engine::Auto,
            Choice::Graph => Engine::Graph,
            Choice::Shared => Engine::Shared,
        };
        let done = net.reduce_lazily(engine, options);
        let run = Run::new(done.outcome, done.steps, None, Log::default());
        self.ended_at(done.net, Run { shared_boxes: done.shared_boxes, ..run }, options)
    }

    /// Gives a run the term of its last net. If that is normal, its only cuts at depth 0 are those
    /// of the shared boxes.
    fn ended_at(&self, net: Option<LazyNet>, mut run: Run, options: &Options) -> Run {
        let is_normal = run.outcome == Outcome::Normal;
        let Some(net) = net.filter(|net| is_normal || net.size() <= 4 * MAX_UNFINISHED_TERM) else {
            return run;
        };
        run.strong_goes_on = is_normal && net.cuts() > run.shared_boxes;
        if self.unfold && is_normal {
            run.unfold(net.unfold(&options.budget));
        } else {
            run.term = Some(net.read_back());
        }
        run
    }

    fn step_by_step(&self, net: AnyNet, options: &Options, job: &Job, out: &Output) -> Run {
        let (mut run, mut log) = (net.run(options), Log::default());
        loop {
            let stepped = if self.small_steps {
                run.step_by_rules(|rule, _| {
                    *log.elementary.entry(rule).or_default() += 1;
                    if self.trace {
                        log.trace.push((Fired::Small(rule), None));
                    }
                })
            } else {
                run.step().inspect(|&rule| log.trace.push((Fired::Step(rule), None)))
            };
            if stepped.is_none() {
                break;
            }
            if let Some((_, term)) = log.trace.last_mut() {
                *term = Some(shown(&run.net().read_back(), job, out));
            }
        }
        let (outcome, steps) = (run.finish(), run.steps());
        self.ended_at(Some(run.into_net().into()), Run::new(outcome, steps, None, log), options)
    }
}

/// A term of the trace. Writing it counts as work, which the next step notices.
fn shown(term: &Term, job: &Job, out: &Output) -> String {
    let text = job.show(term, out);
    let _ = job.budget.spend(PRINT_NODE * term.size() + text.len());
    text
}
