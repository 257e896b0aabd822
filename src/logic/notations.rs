//! Which notations name a formula.

use rustc_hash::FxHashSet;

use super::formula::{Formulas, Positive};

/// Refuses a name that only leads back to itself, as in `o = o⊥`, or in `o = p, p = o`.
pub(super) fn admit_notations(formulas: &Formulas) -> Result<(), String> {
    let mut admitted = FxHashSet::default();
    for (first, &meaning) in &formulas.notations {
        let (mut met, mut next) = (FxHashSet::from_iter([first]), Some(meaning));
        while let Some(formula) = next
            && let Positive::Atom(name) = &formulas.positives[formula.index()]
            && !admitted.contains(name)
        {
            if !met.insert(name) {
                return Err(format!(
                    "`{name}` is defined as itself or as its own dual, which is no formula"
                ));
            }
            next = formulas.unfolded(formula);
        }
        admitted.extend(met);
    }
    Ok(())
}
