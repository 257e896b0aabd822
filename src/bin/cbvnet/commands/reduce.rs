use anyhow::{Result, bail};
use cbvnet::{
    Calculus, Elementary, Engine, Net, NetRun, Options, Outcome, Rule, Steps, Term, TermRun,
};
use clap::{Args, ValueEnum};
use serde_json::{Map, json};

use super::{Common, Job, Writes};
use crate::flags::{COPYING_STEPS, FEW_STEPS, Reduction, SHARING_STEPS, System};
use crate::output::Output;
use crate::report::{self, Hinted, Status};
use crate::wording::{self, MAX_UNFINISHED_TERM, plural};

/// Normalize a net or a term, and count the steps
#[derive(Args)]
#[command(after_help = "Example:\n  cbvnet reduce --strong --unfold -e '2 2'")]
pub struct Reduce {
    /// What to reduce: the net, or the term in one of the calculi
    #[arg(long, value_enum, default_value_t = System::Net)]
    calculus: System,
    /// Show the term after each step
    #[arg(long)]
    trace: bool,
    /// Count the elementary cut rules, and with --trace show each
    #[arg(long)]
    small_steps: bool,
    /// Perform every explicit substitution of the normal form
    #[arg(long)]
    unfold: bool,
    /// Whether to copy boxes or to share them; `auto` shares unless single steps are needed
    #[arg(long, value_enum, default_value_t = Choice::Auto)]
    engine: Choice,
    #[command(flatten)]
    reduction: Reduction,
    #[command(flatten)]
    common: Common,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Choice {
    Auto,
    Graph,
    Shared,
}

/// A finished reduction.
struct Run {
    outcome: Outcome,
    steps: Steps,
    /// `None` if it is too large.
    term: Option<Term>,
    shared_boxes: usize,
}

/// What was seen on the way.
#[derive(Default)]
struct Log {
    /// Each rule's key and symbol, and the printed term after it, unless that is inside a step.
    trace: Vec<(&'static str, &'static str, Option<String>)>,
    elementary: [u64; 7],
}

impl Reduce {
    pub fn run(self) -> Result<Status> {
        let single_steps = self.trace || self.small_steps;
        if self.calculus != System::Net && (self.small_steps || self.engine != Choice::Auto) {
            bail!(Hinted::new("--small-steps and --engine are for nets", "leave out --calculus"));
        }
        if self.engine == Choice::Shared && single_steps {
            bail!(Hinted::new(
                "the shared engine does not show single steps",
                "use --engine graph"
            ));
        }
        let copies = single_steps || self.engine == Choice::Graph || self.calculus != System::Net;
        let steps = if self.trace {
            FEW_STEPS
        } else if copies {
            COPYING_STEPS
        } else {
            SHARING_STEPS
        };
        self.common.for_each(steps, Writes::Prose, |job, out| Ok(self.reduce(job, out)))
    }

    fn reduce(&self, job: &Job, out: &mut Output) -> Status {
        let (options, mut log) = (self.reduction.options(&job.budget), Log::default());
        let mut run = match (self.calculus.calculus(), &options.budget) {
            (Some(calculus), _) => {
                self.on_term(&job.subject.term(), calculus, &options, &mut log, out)
            }
            (None, budget) => match job.subject.net(budget) {
                Ok(net) => self.on_net(net, &options, &mut log, out),
                Err(limit) => Run {
                    outcome: Outcome::Limit(limit),
                    steps: Steps::default(),
                    term: Some(job.subject.term()),
                    shared_boxes: 0,
                },
            },
        };
        run.term
            .take_if(|term| run.outcome != Outcome::Normal && term.size() > MAX_UNFINISHED_TERM);
        let mut refused = None;
        if let (true, Outcome::Normal, Some(term)) = (self.unfold, run.outcome, &run.term) {
            match term.unfold(&job.budget) {
                Ok(unfolded) => (run.term, run.shared_boxes) = (Some(unfolded), 0),
                Err(limit) => {
                    report::note(
                        "there is a normal form, but it is too large to unfold; leave out --unfold to see it",
                    );
                    (run.outcome, run.term, refused) = (Outcome::Limit(limit), None, Some(limit));
                }
            }
        }
        if out.json {
            self.write_json(&run, &log, out);
        } else {
            self.write_trace(job, &log, out);
            match refused {
                Some(limit) => {
                    out.field("not unfolded", format!("the unfolded normal form passes {limit}"))
                }
                None => wording::ending(out, run.outcome, run.term.as_ref(), job.reader),
            }
            self.write_details(&run, &log, out);
        }
        report::status_of(run.outcome)
    }

    fn on_term(
        &self,
        term: &Term,
        calculus: Calculus,
        options: &Options,
        log: &mut Log,
        out: &Output,
    ) -> Run {
        let mut run = TermRun::new(term, calculus, options);
        while let Some(rule) = run.step() {
            if self.trace {
                log.trace.push((
                    rule.key(),
                    rule.symbol(out.notation),
                    Some(shown(&run.term(), options, out)),
                ));
            }
        }
        Run { outcome: run.finish(), steps: run.steps(), term: Some(run.term()), shared_boxes: 0 }
    }

    fn on_net(&self, net: Net, options: &Options, log: &mut Log, out: &Output) -> Run {
        let read_back = |outcome, net: Net| {
            (outcome == Outcome::Normal || net.size() <= 4 * MAX_UNFINISHED_TERM)
                .then(|| net.read_back())
        };
        if !(self.trace || self.small_steps) {
            let done = net.reduce(
                [Engine::Auto, Engine::Graph, Engine::Shared][self.engine as usize],
                options,
            );
            let term = done.net.and_then(|net| read_back(done.outcome, net));
            return Run {
                outcome: done.outcome,
                steps: done.steps,
                term,
                shared_boxes: done.shared_boxes,
            };
        }
        let mut run = NetRun::new(net, options);
        loop {
            let stepped = match self.small_steps {
                false => run.step().inspect(|rule| log.trace.push((rule.key(), rule.key(), None))),
                true => run.small_steps(|small| {
                    log.elementary[small.rule as usize] += 1;
                    log.trace.extend(self.trace.then_some((
                        small.rule.key(),
                        small.rule.key(),
                        None,
                    )));
                }),
            };
            if stepped.is_none() {
                break;
            }
            if let Some((_, _, term)) = log.trace.last_mut() {
                *term = Some(shown(&run.net().read_back(), options, out));
            }
        }
        let (outcome, steps) = (run.finish(), run.steps());
        Run { outcome, steps, term: read_back(outcome, run.into_net()), shared_boxes: 0 }
    }

    fn rules(&self) -> &'static [Rule] {
        self.calculus.calculus().map_or(&[Rule::M, Rule::E], Calculus::rules)
    }

    fn write_json(&self, run: &Run, log: &Log, out: &mut Output) {
        let mut result = json!({
            "status": wording::status_key(run.outcome),
            "term": run.term.as_ref().map(|term| out.term(term)),
            "steps": wording::steps_json(run.steps, self.rules()),
        });
        if self.calculus == System::Net {
            result["shared_boxes"] = run.shared_boxes.into();
        }
        if self.trace {
            result["trace"] = log
                .trace
                .iter()
                .map(|(rule, _, term)| json!({"rule": rule, "term": term}))
                .collect();
        }
        if self.small_steps {
            result["rules"] = Map::from_iter(
                Elementary::ALL.map(|it| (it.key().into(), log.elementary[it as usize].into())),
            )
            .into();
        }
        out.line(result);
    }

    fn write_trace(&self, job: &Job, log: &Log, out: &mut Output) {
        if !self.trace {
            return;
        }
        let width =
            3 + log.trace.iter().map(|(_, symbol, _)| symbol.chars().count()).max().unwrap_or(0);
        let keeps_substitutions = matches!(self.calculus, System::Net | System::Vsub);
        let start = if keeps_substitutions {
            job.subject.term()
        } else {
            job.subject.term().with_redexes()
        };
        out.line(format_args!("{:width$}{}", "", out.term(&start)));
        for (_, symbol, term) in &log.trace {
            match term {
                Some(term) => out.line(format_args!("{symbol:width$}{term}")),
                None => out.line(symbol),
            }
        }
        out.line("");
    }

    fn write_details(&self, run: &Run, log: &Log, out: &mut Output) {
        if run.shared_boxes > 0 {
            let boxes = if run.shared_boxes == 1 {
                "1 box is".into()
            } else {
                format!("{} boxes are", run.shared_boxes)
            };
            out.field(
                "sharing",
                format!("{boxes} written as substitutions, since the copies would pass --max-size"),
            );
        }
        let plotkin_form = run
            .term
            .as_ref()
            .filter(|_| self.calculus == System::Plotkin && run.outcome == Outcome::Normal);
        if let Some(stuck @ 1..) = plotkin_form.map(Term::stuck_redexes) {
            let redexes =
                if stuck == 1 { "1 redex is".into() } else { format!("{stuck} redexes are") };
            out.field("stuck", format!("{redexes} stuck on an argument that is not a value; --calculus shuffling may go on"));
        }
        out.field("steps", wording::counted(run.steps, self.rules(), out.notation));
        if self.small_steps {
            let counts =
                Elementary::ALL.map(|it| format!("{} {}", log.elementary[it as usize], it.key()));
            out.field(&plural(log.elementary.iter().sum::<u64>(), "rule"), counts.join(", "));
        }
    }
}

/// A term of the trace. Writing it counts as work, which the next step notices.
fn shown(term: &Term, options: &Options, out: &Output) -> String {
    let text = out.term(term);
    let _ = options.budget.spend(30 * term.size() + text.len());
    text
}
