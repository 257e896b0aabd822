//! The Danos–Regnier criterion by its definition.

use petgraph::unionfind::UnionFind;

use super::graph::{Graph, Kind, Level, LinkId, Wire};
use crate::budget::{Budget, Limit};

impl Graph {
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
}
