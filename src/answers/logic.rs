//! The subjects that are no terms: structures, sequents and proofs.

use anyhow::Result;

use super::job::{Finding, Job};
use super::note::Note;
use super::report::{Form, Report, Status};
use crate::logic::{Cycle, Net, NoNet, Sequent, Shared, Structure};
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

    /// One for each of its nets. The error has no place yet.
    pub fn of_sequent(sequent: Sequent, budget: &Budget) -> Result<Vec<Logic>, Note> {
        match sequent.nets(budget) {
            Ok(found) => {
                let nets = found.nets.into_iter().map(Logic::Net);
                Ok(nets.chain(found.limit.map(Logic::Stopped)).collect())
            }
            Err(why @ (NoNet::Exponential | NoNet::Recursive)) => Err(Note::hinted(
                format!("{why}, and this is no prover"),
                format!(
                    "write its net, as `<?x, !(a, x <- d(a^))>` for `!A |- !A`; or prove it in Click & coLLecT, and give the link that shares the proof:\n{}",
                    sequent.to_link()
                ),
            )),
            Err(why) => Ok(vec![Logic::Unproved(sequent, why)]),
        }
    }

    pub fn of_link(shared: Shared, budget: &Budget) -> Result<Vec<Logic>, Note> {
        match shared {
            Shared::Proof(proof) => Ok(vec![Logic::Net(proof.net())]),
            Shared::Sequent(sequent) => Logic::of_sequent(sequent, budget),
        }
    }

    /// As text that reads back. Wires that run in a circle have none.
    pub fn print(&self, notation: Notation) -> Option<String> {
        match self {
            Logic::Net(net) => Some(net.print(notation)),
            Logic::Unproved(sequent, _) => Some(sequent.print(notation)),
            Logic::Cyclic(_) | Logic::Stopped(_) => None,
        }
    }
}

/// The answer for a sequent with no net, to any question but `check`.
impl Finding for NoNet {
    fn write(&self, _: Form, job: &Job, out: &mut Report) -> Result<Status> {
        out.note(format!("`{}` has no net: {self}", job.subject().title(out.notation, 60)));
        Ok(Status::Negative)
    }
}
