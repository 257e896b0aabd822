//! The subjects of a sequent: its nets, or the reason that it has none.

use super::note::Note;
use super::some_net::SomeNet;
use super::subject::{Given, Listed, Subject, numbered};
use super::wording::plural;
use crate::advice::{Advice, sentence};
use crate::logic::{More, NoNet, Sequent};
use crate::{Budget, Notation};

/// One for each of its first nets. The error has no place yet.
pub fn subjects(
    sequent: Sequent,
    title: &str,
    at_most: usize,
    budget: &Budget,
) -> Result<Vec<Subject>, Note> {
    let (found, more) = match sequent.first_nets(at_most, budget) {
        Ok(found) => found,
        Err(why @ (NoNet::Exponential | NoNet::Recursive)) => {
            return Err(Note::hinted(
                format!("{why}, and this is no prover"),
                format!(
                    "write its net, as `<?x, !(a, x <- d(a^))>` for `!A |- !A`; or prove it in Click & coLLecT, and give the link that shares the proof:\n{}",
                    sequent.to_link()
                ),
            ));
        }
        Err(why) => return Ok(vec![Subject::new(Given::Unproved(sequent, why), title)]),
    };
    // Many nets must not each hold a long text.
    let (title, count) = (&Notation::Unicode.elide(title, 10_000), found.nets.len());
    let all = count + usize::from(found.limit.is_some() || more != More::No);
    let net = |(index, net)| {
        let more = if index + 1 == count { more } else { More::No };
        let subject = Subject::new(Given::Net(SomeNet::Plain(net)), &numbered(title, index, all));
        Subject { listed: Some(Listed { number: index + 1, more }), ..subject }
    };
    let stopped = found.limit.map(|limit| match count {
        0 => Subject::new(Given::Stopped(limit), title),
        _ => Subject::new(Given::Stopped(limit), &format!("further nets of {title}")),
    });
    Ok(found.nets.into_iter().enumerate().map(net).chain(stopped).collect())
}

/// What is worth knowing about a sequent, whatever is asked of it.
pub fn note(subject: &Subject, budget: &Budget) -> Option<Note> {
    if let Given::Unproved(sequent, _) = &subject.given
        && sequent.lacks_the_dual_of("T", budget)
    {
        return Some(Note::hinted(
            "`T` is read as an atom, and has no dual",
            "`⊤` is written `top`",
        ));
    }
    let Listed { number, more } = subject.listed?;
    let has = match more {
        More::No => return None,
        More::Yes => "has",
        More::Perhaps => "may have",
    };
    let (sequent, nets) = (subject.sequent()?.print(Notation::Ascii), plural(number, "net"));
    let sequent = Notation::Ascii.elide(&sequent, 60);
    let stops = format!("the list stops at {nets}, and `{sequent}` {has} more");
    Some(Note::saying(sentence![stops; Advice::MoreNets, " raises the number"], None))
}

/// The label of the verdict on a sequent, and the same as a sentence goes on after the sequent.
pub fn verdict_on(why: &NoNet) -> (&'static str, &'static str) {
    match why {
        NoNet::NeedsMix => ("not provable", "is not provable"),
        _ => ("no net", "has no net"),
    }
}
