//! Structures near a given one, to try the criterion on.

use fastrand::Rng;

use super::Structure;
use super::build::{Listing, Record, Records, assemble};
use super::graph::Kind;

impl Structure {
    /// A well-formed structure that differs from this one by a few premises, moved or swapped.
    pub(crate) fn rewired(&self, rng: &mut Rng) -> Option<Structure> {
        const ATTEMPTS: usize = 40;
        let Records { links, conclusions } = self.records();
        let mut records: Vec<Record> = links.collect();
        rng.shuffle(&mut records);
        let (mut changes, mut result) = (rng.usize(1..4), None);
        for _ in 0..ATTEMPTS {
            let mut attempt = records.clone();
            if change_a_premise(&mut attempt, rng).is_some()
                && let Ok((structure, _)) =
                    assemble(self.translation, &Listing::of(&attempt), conclusions.clone())
            {
                (records, result, changes) = (attempt, Some(structure), changes - 1);
            }
            if changes == 0 {
                break;
            }
        }
        result
    }
}

/// Moves a premise from one `?` to another, or swaps those of two other links in one box.
fn change_a_premise(records: &mut [Record], rng: &mut Rng) -> Option<()> {
    let a = rng.usize(..records.len());
    let is_whynot = records[a].kind == Kind::WhyNot;
    let fits = |b: &usize| match records[*b].kind {
        Kind::WhyNot if is_whynot => true,
        _ => records[*b].bang == records[a].bang,
    };
    let b = rng.choice((0..records.len()).filter(fits).collect::<Vec<_>>())?;
    let [a, b] = records.get_disjoint_mut([a, b]).ok()?;
    let i = rng.choice(0..a.premises.len())?;
    if is_whynot && b.kind == Kind::WhyNot {
        b.premises.push(a.premises.remove(i));
    } else {
        let j = rng.choice(0..b.premises.len())?;
        std::mem::swap(&mut a.premises[i], &mut b.premises[j]);
    }
    Some(())
}
