//! Left to right. The order of the top row decides all below it, so that is what is searched.

use std::collections::BTreeMap;

use fastrand::Rng;

use super::layers::{Layers, Origin};
use super::plan::{Places, Slot};

/// The plans that a box offers.
const PLANS: usize = 12;

/// The best orders with their costs, each with its doors in another order, the cheapest first. It is a seeded local
/// search, and `share` is this level's part of the picture, and so of the effort.
pub(super) fn best(layers: &Layers, share: f64) -> Vec<(f64, Vec<Slot>)> {
    const EFFORT: f64 = 1e8;
    const ROUNDS: usize = 4;
    let choices: usize = layers.sources.iter().map(|source| source.shapes.len().min(2)).sum();
    let effort_of_one: usize = layers.rows.iter().map(|row| row.len() * (20 + row.len() / 2)).sum();
    // An order that is taken over from the picture before only needs mending.
    let is_remembered = layers.sources.iter().any(|source| source.previous.is_some());
    let effort = if is_remembered { share * EFFORT / 6.0 } else { share * EFFORT };
    let tries = (8 * choices.pow(3)).min(effort as usize / effort_of_one.max(1));
    // A large level has time for one slow descent, and a small one for several fresh starts.
    let rounds = (tries / (20 * choices * choices).max(1)).clamp(1, ROUNDS);
    let mut search = RowSearch {
        layers,
        places: Places::default(),
        found: BTreeMap::new(),
        rng: Rng::with_seed(0),
    };
    for _ in 0..rounds {
        search.descend(first_order(layers), tries / rounds);
    }
    let mut found: Vec<_> = search.found.into_values().collect();
    found.sort_by(|a, b| a.0.total_cmp(&b.0));
    found.truncate(PLANS);
    found
}

/// As in the picture before. What is new stands after what the level met just before it.
fn first_order(layers: &Layers) -> Vec<Slot> {
    let (as_met, mut last) =
        ((0..layers.sources.len()).map(|source| Slot { source, shape: 0 }), f64::MIN);
    let place = |slot: Slot| {
        last = layers.sources[slot.source].previous.unwrap_or(last);
        (last, slot)
    };
    let mut placed: Vec<_> = as_met.clone().map(place).collect();
    placed.sort_by(|a, b| a.0.total_cmp(&b.0));
    let order: Vec<Slot> = placed.into_iter().map(|(_, slot)| slot).collect();
    if arches_nest(layers, &order) { order } else { as_met.collect() }
}

/// Whether no two axioms cross.
fn arches_nest(layers: &Layers, order: &[Slot]) -> bool {
    let mut open = Vec::new();
    for slot in order {
        if let Origin::Leg { other, .. } = layers.sources[slot.source].what
            && open.pop_if(|closing| *closing == slot.source).is_none()
        {
            open.push(other);
        }
    }
    open.is_empty()
}

struct RowSearch<'l> {
    layers: &'l Layers,
    places: Places,
    /// The best so far for each order of the doors.
    found: BTreeMap<Vec<usize>, (f64, Vec<Slot>)>,
    rng: Rng,
}

impl RowSearch<'_> {
    fn descend(&mut self, mut order: Vec<Slot>, tries: usize) {
        let mut current = self.try_out(&order);
        for done in 0..tries {
            let changed = self.change(&order);
            if changed == order || !arches_nest(self.layers, &changed) {
                continue;
            }
            // Early on, a change for the worse can lead out of a poor order.
            let tolerance = 3.0 * (1.0 - done as f64 / tries as f64).powi(2);
            let cost = self.try_out(&changed);
            if cost <= current + tolerance {
                (order, current) = (changed, cost);
            }
        }
    }

    fn try_out(&mut self, order: &[Slot]) -> f64 {
        self.places.arrange(self.layers, order);
        let (cost, x) = (self.places.cost(self.layers, order), &self.places.items);
        let mut doors = self.layers.doors.clone();
        doors.sort_by(|&a, &b| x[a].total_cmp(&x[b]));
        if self.found.get(&doors).is_none_or(|(best, _)| cost < best - 1e-6) {
            self.found.insert(doors, (cost, order.to_vec()));
        }
        cost
    }

    /// `u32` draws are the same on every machine.
    fn below(&mut self, bound: usize) -> usize {
        self.rng.u32(..bound as u32) as usize
    }

    fn change(&mut self, order: &[Slot]) -> Vec<Slot> {
        let (mut changed, a, b) =
            (order.to_vec(), self.below(order.len()), self.below(order.len()));
        let (source, stretch) = (&self.layers.sources[order[a].source], a.min(b)..=a.max(b));
        match (self.rng.u8(..5), source.what) {
            (0, Origin::Leg { other, .. }) => {
                let at = order
                    .iter()
                    .position(|slot| slot.source == other)
                    .expect("an axiom has two legs");
                changed.swap(a, at);
            }
            (0, _) => changed[a].shape = self.below(source.shapes.len()),
            (1, _) => changed[stretch].reverse(),
            (2, _) => {
                let moved = changed.remove(a);
                changed.insert(b, Slot { shape: self.below(source.shapes.len()), ..moved });
            }
            _ => changed[stretch].rotate_left(self.below(a.abs_diff(b) + 1)),
        }
        changed
    }
}
