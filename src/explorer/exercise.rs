//! The exercise of pairing the atoms of a sequent.

use serde::Serialize;

use super::state::Refusal;
use crate::answers::wording::plural;
use crate::logic::linking::{Atom, Linking};
use crate::logic::{Cycle, Net, Sequent};
use crate::{Budget, Design, Limit, Notation, Picture};

pub struct Exercise {
    pub linking: Linking,
    /// Those that could be made, and why another could not.
    pub pairs: Vec<usize>,
    pub refused: Option<String>,
    checked: Result<Net, Cycle>,
    pub progress: Progress,
    pub sentence: String,
}

#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Progress {
    Open,
    Net,
    Mix,
    Cycle,
    Unbalanced,
}

impl Exercise {
    /// `None` for a sequent with an exponential or an additive.
    pub fn of(
        sequent: &Sequent,
        wanted: &[usize],
        budget: &Budget,
    ) -> Result<Option<Exercise>, Refusal> {
        let Some(mut linking) = Linking::of(sequent, budget) else { return Ok(None) };
        let (mut pairs, mut refused) = (Vec::new(), None);
        for &[first, second] in wanted.as_chunks().0 {
            if linking.pair(first, second) {
                pairs.extend([first, second]);
            } else if let [Some(a), Some(b)] = [first, second].map(|at| linking.atoms.get(at)) {
                let (a, b) = (a.text(), b.text());
                let why =
                    format!("{a} does not pair with {b}: an axiom joins an atom and its dual.");
                refused = Some(why);
            }
        }
        let checked = linking.structure().check(budget)?;
        let (progress, sentence) = match &checked {
            Ok(net) => judge(net, &linking.atoms, budget)?,
            Err(cycle) => (
                Progress::Cycle,
                format!("This is not a net: {cycle}, drawn in bold. Undo a pair, and try another."),
            ),
        };
        Ok(Some(Exercise { linking, pairs, refused, checked, progress, sentence }))
    }

    /// The net that the pairs make, once they do.
    pub fn net(&self) -> Option<&Net> {
        self.checked
            .as_ref()
            .ok()
            .filter(|_| matches!(self.progress, Progress::Net | Progress::Mix))
    }

    pub fn picture(&self) -> Result<Picture, Refusal> {
        let design = Design::new(Notation::Unicode);
        Ok(match &self.checked {
            Ok(net) => design.draw_any(net)?,
            Err(cycle) => design.draw_any_cycle(cycle)?,
        })
    }
}

/// For a pairing that has no cycle so far.
fn judge(net: &Net, atoms: &[Atom], budget: &Budget) -> Result<(Progress, String), Refusal> {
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
