//! The subjects that are no terms: structures, sequents and proofs.

use anyhow::Result;

use super::job::{Finding, Job};
use super::note::Note;
use super::report::{Form, Report, Status};
use super::subject::{Given, Listed, Subject};
use super::wording::plural;
use crate::logic::{Cycle, More, Net, NoNet, Sequent, Structure};
use crate::{Budget, Limit, Notation};

#[derive(Debug)]
pub enum Logic {
    Net(Net),
    /// Only `check` takes these.
    Cyclic(Cycle),
    Unproved(Sequent, NoNet),
    /// The criterion, or the search for more nets of a sequent, has reached a limit.
    Stopped(Limit),
}

impl Logic {
    pub fn of_structure(structure: Structure, budget: &Budget) -> Logic {
        match structure.check(budget) {
            Ok(Ok(net)) => Logic::Net(net),
            Ok(Err(cycle)) => Logic::Cyclic(cycle),
            Err(limit) => Logic::Stopped(limit),
        }
    }

    /// Refuses a sequent whose nets cannot be listed. The error has no place yet.
    pub fn unproved(sequent: Sequent, why: NoNet) -> Result<Logic, Note> {
        if !matches!(why, NoNet::Exponential | NoNet::Recursive) {
            return Ok(Logic::Unproved(sequent, why));
        }
        Err(Note::hinted(
            format!("{why}, and this is no prover"),
            format!(
                "write its net, as `<?x, !(a, x <- d(a^))>` for `!A |- !A`; or prove it in Click & coLLecT, and give the link that shares the proof:\n{}",
                sequent.to_link()
            ),
        ))
    }

    /// As text that reads back. Wires that run in a circle have none, unless they were typed.
    pub fn print(&self, notation: Notation) -> Option<String> {
        match self {
            Logic::Net(net) => Some(net.print(notation)),
            Logic::Unproved(sequent, _) => Some(sequent.print(notation)),
            Logic::Cyclic(cycle) => cycle.structure.as_written().map(str::to_owned),
            Logic::Stopped(_) => None,
        }
    }
}

/// What is worth knowing about a subject that is no term, whatever is asked of it.
pub fn note(subject: &Subject, budget: &Budget) -> Option<Note> {
    let Given::Logic { logic, listed, .. } = &subject.given else { return None };
    if let Logic::Unproved(sequent, _) = logic
        && sequent.lacks_the_dual_of("T", budget)
    {
        return Some(Note::hinted(
            "`T` is read as an atom, and has no dual",
            "`⊤` is written `top`",
        ));
    }
    let Listed { number, more } = (*listed)?;
    let has = match more {
        More::No => return None,
        More::Yes => "has",
        More::Perhaps => "may have",
    };
    let (sequent, nets) = (subject.sequent()?.print(Notation::Ascii), plural(number, "net"));
    let sequent = Notation::Ascii.elide(&sequent, 60);
    Some(Note::new(format!(
        "the list stops at {nets}, and `{sequent}` {has} more; --nets raises the number"
    )))
}

/// The label of the verdict on a sequent, and the same as a sentence goes on after the sequent.
pub fn verdict_on(why: &NoNet) -> (&'static str, &'static str) {
    match why {
        NoNet::NeedsMix => ("not provable", "is not provable"),
        _ => ("no net", "has no net"),
    }
}

/// The answer for a sequent with no net, to any question but `check`.
impl Finding for NoNet {
    fn write(&self, _: Form, job: &Job, out: &mut Report) -> Result<Status> {
        let (title, (_, verdict)) = (job.subject().title(out.notation, 60), verdict_on(self));
        out.note(format!("`{title}` {verdict}: {self}"));
        Ok(Status::Negative)
    }
}
