//! Cut elimination on a net that is not a term's.

use anyhow::Result;
use serde_json::json;

use super::log::{Counts, Fired, Log, NO_RESULT};
use crate::answers::job::{Finding, Job, PRINT_NODE};
use crate::answers::report::{Report, Status};
use crate::answers::wording::{self, MAX_UNFINISHED_TERM};
use crate::logic::{Net, Run};
use crate::net::graph::Kind;
use crate::net::rules::CutRule;
use crate::{Notation, Outcome};

pub struct Eliminated<'a> {
    start: &'a Net,
    run: Run,
    outcome: Outcome,
    log: Log,
}

pub fn any_net<'a>(start: &'a Net, job: &Job) -> Eliminated<'a> {
    let (mut run, mut log) = (Run::new(start.clone(), &job.options()), Log::default());
    if !job.settings.trace && !job.settings.small_steps {
        return Eliminated { start, outcome: run.finish(), run, log };
    }
    loop {
        let stepped = match job.settings.small_steps {
            true => run.step_watched(&mut |rule, _, _| log.small_step(rule.key(), job)),
            false => run.step().inspect(|&rule| log.trace.push((Fired::Step(rule), None))),
        };
        if stepped.is_none() {
            break;
        }
        if let Some((_, after)) = log.trace.last_mut() {
            job.budget.record(PRINT_NODE * run.net().size());
            *after = Some(run.net().print(job.settings.notation));
        }
    }
    Eliminated { start, outcome: run.finish(), run, log }
}

impl Eliminated<'_> {
    fn counts(&self) -> Counts<'static> {
        Counts {
            steps: self.run.steps(),
            rules: Net::RULES,
            elementary: CutRule::ALL.map(CutRule::key).into(),
        }
    }

    /// The last net, unless it is unfinished and too large.
    fn last(&self, notation: Notation) -> Option<String> {
        let net = self.run.net();
        (self.outcome == Outcome::Normal || net.size() <= MAX_UNFINISHED_TERM)
            .then(|| net.print(notation))
    }

    /// Why a normal net still has cuts.
    fn write_cuts_left(&self, out: &mut Report) {
        let net = self.run.net();
        let inside = net.cuts(true).count();
        if inside > 0 {
            out.field("weak", "there are cuts left inside boxes; --strong goes on");
        }
        match net.graph.link_ids().filter(|&link| net.graph[link].kind == Kind::Cut).count()
            - inside
        {
            0 => {}
            1 => out.field("waiting", "1 cut is on a subnet"),
            count => out.field("waiting", format!("{count} cuts are on subnets")),
        }
    }
}

impl Finding for Eliminated<'_> {
    fn status(&self, _: &Job, out: &mut Report) -> Status {
        out.status_of(self.outcome)
    }

    fn text(&self, job: &Job, out: &mut Report) -> Result<()> {
        if job.settings.trace {
            self.log.write_trace(&self.start.print(out.notation), out);
        }
        let last = self.last(out.notation).unwrap_or("too large to show".into());
        match self.outcome {
            Outcome::Normal => {
                out.formula("normal form", last);
                self.write_cuts_left(out);
            }
            Outcome::Diverges => {
                out.field("diverges", "the reduction repeats, so this strategy never ends");
                out.formula("repeated", out.notation.elide(&last, 200));
            }
            Outcome::Limit(limit) => {
                out.field("stopped", format!("at {limit}; a normal form may or may not exist"));
                out.field("last net", out.notation.elide(&last, 200));
            }
        }
        out.formula("sequent", self.start.sequent().print(out.notation));
        self.log.write_counts(&self.counts(), job, out);
        Ok(())
    }

    fn json(&self, job: &Job, out: &mut Report) -> Result<()> {
        let mut result = json!({
            "status": wording::status_key(self.outcome),
            "net": self.last(Notation::Ascii),
            "sequent": self.start.sequent().print(Notation::Ascii),
            "steps": wording::steps_json(self.run.steps(), Net::RULES),
        });
        self.log.add_to(&mut result, "net", &self.counts(), job);
        out.line(job.answer(result));
        Ok(())
    }

    fn latex(&self, job: &Job, out: &mut Report) -> Result<()> {
        let mut table = self.log.table(&self.start.print(out.notation));
        if !job.settings.trace {
            let Some(last) = self.last(out.notation) else {
                out.withhold(NO_RESULT);
                return Ok(());
            };
            table.add("→∗", &last, None, "");
        }
        self.log.write_latex(table, self.outcome, &self.counts(), job, out);
        Ok(())
    }
}
