//! The Danos–Regnier criterion by its definition, and structures to try it on.

use fastrand::Rng;
use petgraph::unionfind::UnionFind;

use super::build::{Listing, Record, assemble};
use super::graph::{Kind, Level, LinkId, Structure, Wire};
use crate::budget::{Budget, Limit};

impl Structure {
    /// Tries every switching of every box.
    pub(crate) fn some_switching_has_a_cycle(&self, budget: &Budget) -> Result<bool, Limit> {
        let mut levels = Vec::new();
        self.visit_levels(|level, _| levels.push(level));
        for level in levels {
            if self.has_a_cycle_at(level, budget)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn has_a_cycle_at(&self, level: Level, budget: &Budget) -> Result<bool, Limit> {
        let links: Vec<LinkId> = self.content(level).collect();
        budget.spend(links.len().saturating_pow(2))?;
        let vertex = |wire: Wire| {
            let link = self.boxes_left(wire).last().map_or(wire.link, |inner| self.bang_of(inner));
            links.iter().position(|&other| other == link).expect("a premise comes from the level")
        };
        // Each group is the edges of which a switching keeps one.
        let mut groups: Vec<Vec<(usize, usize)>> = Vec::new();
        for (index, &link) in links.iter().enumerate() {
            let edges = self.premises(link).map(|wire| (index, vertex(wire)));
            match self[link].kind {
                Kind::Bang => {}
                Kind::Par | Kind::WhyNot => groups.push(edges.collect()),
                _ => groups.extend(edges.map(|edge| vec![edge])),
            }
        }
        groups.retain(|group| !group.is_empty());
        for mut switching in 0..groups.iter().map(Vec::len).fold(1, usize::saturating_mul) {
            budget.spend(groups.len())?;
            let mut connected = UnionFind::new(links.len());
            for group in &groups {
                let (a, b) = group[switching % group.len()];
                switching /= group.len();
                if !connected.union(a, b) {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    /// A well-formed structure that differs from this one by a few premises, moved or swapped.
    pub(crate) fn rewired(&self, rng: &mut Rng) -> Option<Structure> {
        const ATTEMPTS: usize = 40;
        let (records, conclusions) = self.records();
        let mut records: Vec<Record> = records.collect();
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
