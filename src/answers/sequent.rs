//! The subjects of a sequent: its nets, a proof, or the reason that it has none.

use std::sync::OnceLock;

use super::note::Note;
use super::some_net::SomeNet;
use super::subject::{Given, Listed, Pending, Subject, numbered};
use super::wording::plural;
use crate::advice::{Advice, sentence};
use crate::logic::{FirstNets, More, Net, NoNet, Proof, Provability, Reason, Refutation, Sequent};
use crate::{Budget, Limit, Notation, work};

/// How many nets of each sequent to list.
#[derive(Clone, Copy)]
pub enum Nets {
    First(usize),
    /// One of a sequent with an exponential. Of any other all, up to so many.
    Usual(usize),
}

/// One for each of its first nets, or else one for the sequent.
pub fn subjects(
    sequent: Sequent,
    title: &str,
    nets: Nets,
    budget: &Budget,
) -> Result<Vec<Subject>, NoNet> {
    let found = match nets {
        Nets::First(count) | Nets::Usual(count) if sequent.is_multiplicative() => {
            sequent.first_nets(count, budget)
        }
        Nets::First(count) => first_on_its_own_meter(&sequent, count, budget),
        Nets::Usual(_) => Err(NoNet::Exponential),
    };
    let was_stopped = match found {
        Ok(found) if !found.nets.is_empty() => return Ok(listed(found, title)),
        Ok(found) => found.limit.is_some(),
        Err(_) if sequent.is_recursive() => return Err(NoNet::Recursive),
        Err(NoNet::Exponential | NoNet::Additive) => false,
        Err(why) => {
            let refutation = Refutation::new(&sequent, Reason::Pairing(why));
            return Ok(vec![Subject::new(Given::Unproved(refutation), title)]);
        }
    };
    let pending = Pending { sequent, was_stopped, settled: OnceLock::new() };
    Ok(vec![Subject::new(Given::Pending(pending), title)])
}

/// A list that never ends must leave the next sequent its work. They share only what they keep.
fn first_on_its_own_meter(
    sequent: &Sequent,
    count: usize,
    shared: &Budget,
) -> Result<FirstNets, NoNet> {
    let own = shared.check().map_or_else(|_| shared.clone(), |()| shared.with_own_meter());
    let found = sequent.first_nets(count, &own)?;
    shared.record(work::LIST_LINK * found.nets.iter().map(Net::size).sum::<usize>());
    Ok(found)
}

fn listed(FirstNets { nets, more, limit }: FirstNets, title: &str) -> Vec<Subject> {
    // Many nets must not each hold a long text.
    let (title, count) = (&Notation::Unicode.elide(title, 10_000), nets.len());
    let all = count + usize::from(more != More::No);
    let net = |(index, net)| {
        let more = if index + 1 == count && limit.is_none() { more } else { More::No };
        let subject = Subject::new(Given::Net(SomeNet::Plain(net)), &numbered(title, index, all));
        Subject { listed: Some(Listed { number: index + 1, more }), ..subject }
    };
    let stopped = limit.map(|limit| {
        let listed = Some(Listed { number: count, more });
        Subject {
            listed,
            ..Subject::new(Given::Stopped(limit), &format!("further nets of {title}"))
        }
    });
    nets.into_iter().enumerate().map(net).chain(stopped).collect()
}

impl Subject {
    /// Its net, unless it has additives.
    pub(super) fn of_proof(proof: Proof, title: &str) -> Subject {
        let given = match proof.has_additives() {
            true => Given::Proved(proof.sequent(), Ok(proof)),
            false => Given::Net(SomeNet::Plain(proof.net())),
        };
        Subject::new(given, title)
    }

    /// What a sequent turns out to be. Any other subject is itself.
    pub(crate) fn settle(&self, budget: &Budget) -> Result<&Subject, Limit> {
        if let Given::Pending(pending) = &self.given
            && pending.settled.get().is_none()
        {
            let found = pending.search(&self.title, budget)?;
            pending.settled.get_or_init(|| found.into());
        }
        Ok(self.as_settled())
    }

    /// The same, as far as that is known.
    pub(crate) fn as_settled(&self) -> &Subject {
        match &self.given {
            Given::Pending(pending) => pending.settled.get().map_or(self, |settled| settled),
            _ => self,
        }
    }
}

impl Pending {
    fn search(&self, title: &str, budget: &Budget) -> Result<Subject, Limit> {
        let sequent = &self.sequent;
        let proof = match sequent.search(budget) {
            Provability::Provable(proof) => proof,
            Provability::NotProvable(why) => return Ok(Subject::new(Given::Unproved(why), title)),
            Provability::Unknown(limit) => return Err(limit),
        };
        let first = sequent.first_nets(1, &budget.share(20).at_most(work::SHORT_LOOK));
        let (net, found) = match (first.map(|mut first| first.nets.pop()), proof) {
            (Ok(Some(first)), _) => (first, None),
            (Ok(None), Ok(proof)) => (proof.net(), Some(proof.into())),
            (_, proof) => return Ok(Subject::new(Given::Proved(sequent.clone(), proof), title)),
        };
        let more = if self.was_stopped { More::Perhaps } else { More::No };
        let listed = Some(Listed { number: 1, more });
        Ok(Subject { listed, found, ..Subject::new(Given::Net(SomeNet::Plain(net)), title) })
    }
}

/// What is worth knowing about a sequent, whatever is asked of it.
pub fn note(subject: &Subject, budget: &Budget) -> Option<Note> {
    if let Given::Unproved(why) = &subject.given
        && why.sequent.lacks_the_dual_of("T", budget)
    {
        return Some(Note::hinted(
            "`T` is read as an atom, and has no dual",
            "`⊤` is written `top`",
        ));
    }
    let Listed { number, more } = subject.listed?;
    let nets = plural(number, "net");
    let has = match more {
        More::No => return None,
        _ if let Given::Stopped(_) = subject.given => {
            let stops = format!("the list stops at {nets}, and there may be more");
            return Some(Note::saying(sentence![stops; Advice::MoreNets, " asks for fewer"], None));
        }
        More::Yes => "has",
        More::Perhaps => "may have",
    };
    let sequent = Notation::Ascii.elide(&subject.sequent()?.print(Notation::Ascii), 60);
    let stops = format!("the list stops at {nets}, and `{sequent}` {has} more");
    Some(Note::saying(sentence![stops; Advice::MoreNets, " raises the number"], None))
}
