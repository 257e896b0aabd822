//! Whether two nets have the same points. A term stands for its plain net.

use std::borrow::Cow;

use anyhow::{Result, bail};

use super::{json_of, write_witness};
use crate::answers::job::{Finding, Job};
use crate::answers::note::Note;
use crate::answers::report::{Report, Status};
use crate::answers::subject::{Given, Subject, semantics_of};
use crate::logic::{More, Net};
use crate::semantics::NetDecision;
use crate::{Limit, Notation};

pub struct Decided {
    decision: NetDecision,
    up_to: usize,
}

pub fn decide(job: &Job, up_to: usize) -> Result<Decided> {
    let compare = || -> Result<NetDecision> {
        let [first, second] = [0, 1].map(|side| only_net(job.subjects[side], job));
        Ok(semantics_of(&*first?)?.compare(semantics_of(&*second?)?, up_to, &job.budget))
    };
    let decision = match compare() {
        Ok(decision) => decision,
        Err(error) => NetDecision::Unknown(Some(error.downcast::<Limit>()?)),
    };
    Ok(Decided { decision, up_to })
}

/// A sequent stands for its net, if it has just one.
fn only_net<'s>(subject: &'s Subject, job: &Job) -> Result<Cow<'s, Net>> {
    let subject = subject.settle(&job.budget)?;
    let refusal = |has: &str, hint: &str| {
        let sequent = subject.sequent().map(ToString::to_string).unwrap_or_default();
        let sequent = Notation::Unicode.elide(&sequent, 60);
        Note::hinted(format!("`{sequent}` {has}, so it stands for no net to compare"), hint)
    };
    let choose = "write out the net that you mean, or give the link of its proof";
    match (&subject.given, subject.listed.map(|listed| listed.more)) {
        (Given::Stopped(limit), _) => bail!(*limit),
        (Given::Unproved(_), _) => bail!(refusal("is not provable", "`proof` says why")),
        (Given::Proved(..), _) => bail!(refusal("has a proof that is too large", choose)),
        (_, Some(More::Yes)) => bail!(refusal("has several nets", choose)),
        (_, Some(More::Perhaps)) => bail!(refusal("may have several nets", choose)),
        _ => Ok(match subject.without_a_term() {
            Some(net) => Cow::Borrowed(net),
            None => Cow::Owned(subject.net(&job.budget)?.typed(&job.budget)?.into_owned()),
        }),
    }
}

impl Finding for Decided {
    fn status(&self, _: &Job, out: &mut Report) -> Status {
        match self.decision {
            NetDecision::Equal { .. } | NetDecision::BothDiverge => Status::Answer,
            NetDecision::Different { .. } | NetDecision::Mismatch(_) => Status::Negative,
            NetDecision::Unknown(limit) => out.reached(limit).max(Status::Unknown),
        }
    }

    fn text(&self, _: &Job, out: &mut Report) -> Result<()> {
        match &self.decision {
            NetDecision::Equal { expanded } => {
                let same = "cut elimination takes them to the same net";
                let how = if *expanded { "once their axioms are" } else { "with no axiom" };
                out.field("equal", format!("{same}, {how} expanded"));
            }
            NetDecision::BothDiverge => out.field("equal", "both diverge, so neither has a point"),
            NetDecision::Different { witness, of } => write_witness("net", &witness.0, *of, out),
            NetDecision::Mismatch(mismatch) => {
                out.field("different", "their sequents clash");
                out.field("clash", mismatch.print(out.notation));
            }
            NetDecision::Unknown(Some(limit)) => {
                out.field("unknown", format!("comparing the nets passes {limit}"));
            }
            NetDecision::Unknown(None) => {
                out.field("unknown", "their normal nets differ, but a formula is recursive");
                let copies = self.up_to;
                out.field("", format!("no witness was found with up to {copies} copies of boxes"));
            }
        }
        Ok(())
    }

    fn json(&self, job: &Job, out: &mut Report) -> Result<()> {
        out.line(match &self.decision {
            NetDecision::Equal { expanded } => json_of("equal", None, Some(*expanded), job),
            NetDecision::BothDiverge => json_of("equal", None, Some(false), job),
            NetDecision::Different { witness, of } => {
                json_of("different", Some((&witness.0, *of)), None, job)
            }
            NetDecision::Mismatch(mismatch) => {
                let mut answer = json_of("different", None, None, job);
                answer["clash"] = mismatch.print(Notation::Ascii).into();
                answer
            }
            NetDecision::Unknown(_) => json_of("unknown", None, None, job),
        });
        Ok(())
    }
}
