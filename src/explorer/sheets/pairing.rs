//! The exercise of pairing the atoms of a sequent.

use serde::Serialize;

use crate::answers::wording::plural;
use crate::explorer::request::Request;
use crate::explorer::state::Refusal;
use crate::explorer::view;
use crate::logic::linking::{Atom, Linking};
use crate::{Budget, Design, Limit, LinkId, Notation, logic};

#[derive(Serialize)]
pub struct Pairing {
    pieces: Vec<(String, Option<usize>)>,
    /// For each atom that is still free, the number of its link in the picture.
    leaves: Vec<Option<u32>>,
    /// Those of the request that could be made, and why another could not.
    pairs: Vec<usize>,
    refused: Option<String>,
    svg: String,
    verdict: Progress,
    sentence: String,
    /// The net as a source, once there is one.
    net: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
enum Progress {
    Open,
    Net,
    Mix,
    Cycle,
    Unbalanced,
}

pub fn of(request: &Request) -> Result<Pairing, Refusal> {
    let budget = request.limits.usual();
    let linking = request.subject().sequent().and_then(|sequent| Linking::of(sequent, &budget));
    let mut linking = linking.ok_or(Refusal::saying(
        "Atoms are paired in a sequent with no exponential and no additive, such as A * B |- B * A.",
    ))?;
    let (mut pairs, mut refused) = (Vec::new(), None);
    for &[first, second] in request.state.pairs.as_chunks().0 {
        if linking.pair(first, second) {
            pairs.extend([first, second]);
        } else if let (Some(a), Some(b)) = (linking.atoms.get(first), linking.atoms.get(second)) {
            let (a, b) = (a.text(), b.text());
            refused =
                Some(format!("{a} does not pair with {b}: an axiom joins an atom and its dual."));
        }
    }
    let (design, checked) = (Design::new(Notation::Unicode), linking.structure().check(&budget)?);
    let (picture, (verdict, sentence)) = match &checked {
        Ok(net) => (design.draw_any(net)?, judge(net, &linking.atoms, &budget)?),
        Err(cycle) => {
            let sentence =
                format!("This is not a net: {cycle}, drawn in bold. Undo a pair, and try another.");
            (design.draw_any_cycle(cycle)?, (Progress::Cycle, sentence))
        }
    };
    let net = checked.ok().filter(|_| matches!(verdict, Progress::Net | Progress::Mix));
    Ok(Pairing {
        leaves: linking.atoms.iter().map(|atom| atom.leaf().map(LinkId::number)).collect(),
        pieces: linking.pieces(),
        pairs,
        refused,
        svg: view::svg(picture)?,
        verdict,
        sentence,
        net: net.map(|net| format!("{net} : {}", net.sequent())),
    })
}

/// For a pairing that has no cycle so far.
fn judge(net: &logic::Net, atoms: &[Atom], budget: &Budget) -> Result<(Progress, String), Refusal> {
    let free: Vec<&Atom> = atoms.iter().filter(|atom| atom.leaf().is_some()).collect();
    if let Some(alone) = free.iter().find(|atom| !free.iter().any(|other| atom.fits(other))) {
        let sentence = format!("No dual is left for {}, so this sequent has no net.", alone.text());
        return Ok((Progress::Unbalanced, sentence));
    }
    if !free.is_empty() {
        let left = plural(free.len(), "atom");
        return Ok((Progress::Open, format!("No cycle so far, and {left} to pair.")));
    }
    Ok(match net.needs_mix(budget).ok_or(Limit::Work(budget.max_work()))? {
        false => (Progress::Net, "This is a proof net: no switching has a cycle.".into()),
        true => (
            Progress::Mix,
            "No switching has a cycle, but this is a net only with the rule mix.".into(),
        ),
    })
}
