//! Contraction, after Vincent Danos, *La logique linéaire appliquée à l'étude de divers processus
//! de normalisation*.
//!
//! Vertices that every switching connects are merged into one class. That keeps the cycles of each
//! switching, and of a proof with no mix and no weakening it leaves just one class.

use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;

use super::floor::{Edge, Floor, Role, Vertex};
use crate::budget::{Budget, Limit};
use crate::work;

/// What is left: a floor with a switching cycle exactly if this one has. `None` if one was met.
pub(super) fn contracted(floor: &Floor, budget: &Budget) -> Result<Option<Floor>, Limit> {
    budget.spend(work::SEARCH_LINK * (floor.links.len() + floor.edges.len()))?;
    let mut contraction = Contraction {
        classes: UnionFind::new(floor.links.len()),
        switches: Vec::new(),
        watchers: FxHashMap::default(),
        woken: Vec::new(),
        budget,
    };
    for edge in floor.edges.iter().filter(|edge| floor.roles[edge.to] != Role::Switch) {
        if !contraction.classes.union(edge.from, edge.to) {
            return Ok(None);
        }
    }
    for vertex in floor.vertices().filter(|&vertex| floor.roles[vertex] == Role::Switch) {
        let premises = Vec::from_iter(floor.edges_at(vertex).filter(|it| it.to == vertex).copied());
        if !premises.is_empty() {
            contraction.woken.push(contraction.switches.len());
            contraction.switches.push(Switch { vertex, premises, together: 1, is_merged: false });
        }
    }
    Ok(contraction.run()?.then(|| contraction.remainder(floor)))
}

struct Switch {
    vertex: Vertex,
    premises: Vec<Edge>,
    /// So many of its first premises are in one class.
    together: usize,
    is_merged: bool,
}

struct Contraction<'b> {
    classes: UnionFind<Vertex>,
    switches: Vec<Switch>,
    /// For a class, the switches that wait for it to meet another. Each waits in both.
    watchers: FxHashMap<Vertex, Vec<usize>>,
    woken: Vec<usize>,
    budget: &'b Budget,
}

impl Contraction<'_> {
    /// Merges each switch with its premises, once those are in one class. False at a cycle.
    fn run(&mut self) -> Result<bool, Limit> {
        while let Some(index) = self.woken.pop() {
            self.budget.spend(work::SEARCH_LINK)?;
            let Switch { vertex, premises, together, is_merged } = &mut self.switches[index];
            if *is_merged {
                continue;
            }
            let first = self.classes.find_mut(premises[0].from);
            let mut classes = premises[*together..].iter().map(|it| self.classes.find(it.from));
            if let Some((passed, other)) = classes.by_ref().enumerate().find(|&(_, it)| it != first)
            {
                *together += passed;
                for class in [first, other] {
                    self.watchers.entry(class).or_default().push(index);
                }
                continue;
            }
            *is_merged = true;
            let own = self.classes.find_mut(*vertex);
            if !self.merge(first, own) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// A switch that waits for these two is in both lists, so only the shorter is woken.
    fn merge(&mut self, a: Vertex, b: Vertex) -> bool {
        if !self.classes.union(a, b) {
            return false;
        }
        let mut lists = [a, b].map(|class| self.watchers.remove(&class).unwrap_or_default());
        lists.sort_by_key(Vec::len);
        let [mut shorter, mut longer] = lists;
        shorter.retain(|&index| {
            self.budget.record(work::VISIT);
            let Switch { premises, together, is_merged, .. } = &self.switches[index];
            let has_met =
                !is_merged && self.classes.equiv(premises[0].from, premises[*together].from);
            self.woken.extend(has_met.then_some(index));
            !(*is_merged || has_met)
        });
        longer.append(&mut shorter);
        if !longer.is_empty() {
            self.watchers.insert(self.classes.find_mut(a), longer);
        }
        true
    }

    /// A leaf for each class that a switch is left at, and a cut that joins that switch to its own.
    fn remainder(&self, floor: &Floor) -> Floor {
        let (mut rest, mut leaves) = (Floor::default(), FxHashMap::default());
        let mut leaf = |rest: &mut Floor, vertex: Vertex| {
            let class = self.classes.find(vertex);
            *leaves.entry(class).or_insert_with(|| rest.add(floor.links[class], Role::Leaf))
        };
        for Switch { vertex, premises, .. } in self.switches.iter().filter(|it| !it.is_merged) {
            let switch = rest.add(floor.links[*vertex], Role::Switch);
            for edge in premises {
                let from = leaf(&mut rest, edge.from);
                rest.connect(Edge { from, to: switch, ..*edge });
            }
            let cut = rest.add(floor.links[*vertex], Role::Splits);
            for (place, from) in [switch, leaf(&mut rest, *vertex)].into_iter().enumerate() {
                rest.connect(Edge { from, to: cut, place, ..premises[0] });
            }
        }
        rest
    }
}
