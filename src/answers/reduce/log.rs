//! What a reduction has seen on its way: the trace, and the elementary rules.

use crate::answers::ending::Reduct;
use crate::answers::job::{Job, PRINT_NODE};
use crate::answers::report::Report;
use crate::answers::some_net::rules_of;
use crate::net::CutRule;
use crate::term::Phrase;
use crate::{Notation, Rule};

#[derive(Default)]
pub struct Log {
    /// Each rule and the term or net after it, unless that is inside a step.
    pub trace: Vec<(Fired, Option<Seen>)>,
    elementary: [u64; CutRule::ALL.len()],
}

#[derive(Clone, Copy)]
pub enum Fired {
    Step(Rule),
    Small(CutRule),
}

impl Fired {
    pub fn symbol(self, notation: Notation) -> &'static str {
        match self {
            Fired::Step(rule) => rule.symbol(notation),
            Fired::Small(rule) => rule.key(),
        }
    }
}

/// A reduct of the trace, printed.
pub struct Seen {
    pub shown: Phrase,
    /// A net, as JSON has it.
    pub net: Option<String>,
}

impl Seen {
    /// Printing counts as work, which the next step notices.
    pub fn of(reduct: &Reduct, job: &Job) -> Seen {
        let shown = reduct.phrase(job);
        job.budget.record(PRINT_NODE * reduct.size() + shown.len());
        Seen { shown, net: reduct.term().is_none().then(|| reduct.in_json(Notation::Ascii)) }
    }
}

impl Log {
    pub fn small_step(&mut self, rule: CutRule, job: &Job) {
        self.elementary[rule as usize] += 1;
        if job.settings.trace {
            self.trace.push((Fired::Small(rule), None));
        }
    }

    /// How often each elementary rule has fired, if they were asked for.
    pub fn counts(&self, job: &Job) -> Option<Vec<(&'static str, u64)>> {
        let (_, rules) = rules_of(job.subject().translation.is_some());
        let counts = rules.map(|rule| (rule.key(), self.elementary[rule as usize]));
        job.settings.small_steps.then(|| counts.collect())
    }

    pub fn write_trace(&self, start: &str, out: &mut Report) {
        let notation = out.notation;
        let widths = self.trace.iter().map(|(fired, _)| fired.symbol(notation).chars().count());
        let width = 3 + widths.max().unwrap_or(0);
        out.line(format_args!("{:width$}{start}", ""));
        for (fired, after) in &self.trace {
            match after {
                Some(Seen { shown, .. }) => {
                    out.line(format_args!("{:width$}{shown}", fired.symbol(notation)))
                }
                None => out.line(fired.symbol(notation)),
            }
        }
        out.line("");
    }
}
