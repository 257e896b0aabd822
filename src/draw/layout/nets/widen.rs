//! Room for labels and cuts. It is made in the top row, so that no wire below has to dodge.

use rustc_hash::FxHashMap;

use super::arrange::APART;
use super::layers::Layers;
use super::plan::{Places, Slot};

/// Two items, the left one first, that stand too close by this much.
type Crowding = (usize, usize, f64);

/// The least `x` of each source.
pub(super) fn floors(layers: &Layers, order: &[Slot]) -> Vec<f64> {
    /// Items placed, for one level.
    const EFFORT: usize = 2_000_000;
    /// Moving the top row is not worth it for a pair that gains less than this share.
    const LEAST_GAIN: f64 = 0.2;
    const TRIES: usize = 8;
    let (mut places, mut tries) = (Places::default(), FxHashMap::<_, usize>::default());
    places.floors = vec![0.0; order.len()];
    for _ in 0..EFFORT / layers.items.len().max(1) {
        let mut crowded = Vec::new();
        places.arrange(layers, order);
        places.arrange_watching(layers, order, |row, x| crowded.extend(crowdings(layers, row, x)));
        let is_open = |(a, b, _): &Crowding| tries.get(&(*a, *b)).is_none_or(|&done| done < TRIES);
        let Some((a, b, lack)) = crowded.into_iter().find(is_open) else { break };
        // Links that press on each other take up some of a move, so each new try is bolder.
        let boldness = *tries.entry((a, b)).and_modify(|done| *done += 1).or_insert(1) as f64;
        let (position, gain) = best_gap(layers, order, a, b);
        for slot in order[position..].iter().filter(|_| gain >= LEAST_GAIN) {
            places.floors[slot.source] = places.sources[slot.source] + boldness * lack / gain;
        }
    }
    places.floors
}

/// In a row from left to right: each label with its neighbours, and the premises of each cut.
fn crowdings(layers: &Layers, row: &[usize], x: &[f64]) -> Vec<Crowding> {
    let (items, mut wanted) = (&layers.items, Vec::new());
    for pair in row.windows(2) {
        let (left, right) = (&items[pair[0]], &items[pair[1]]);
        if left.label > 0.0 || right.label > 0.0 {
            let room = left.right.max(left.label) + APART * layers.metrics.gap + right.left;
            wanted.push((pair[0], pair[1], room));
        }
    }
    for cut in row.iter().map(|&index| &items[index]).filter(|item| item.is_cut) {
        if let [(a, _), (b, _)] = cut.above[..] {
            let (a, b) = if x[a] <= x[b] { (a, b) } else { (b, a) };
            wanted.push((a, b, cut.left + cut.right));
        }
    }
    let lacks = wanted.into_iter().map(|(a, b, distance)| (a, b, distance - (x[b] - x[a])));
    lacks.filter(|&(_, _, lack)| lack > 0.05).collect()
}

/// The position in the top row from which a move to the right parts two items most, and the share
/// of the move that they gain. An item stands at the mean of those above it.
fn best_gap(layers: &Layers, order: &[Slot], left: usize, right: usize) -> (usize, f64) {
    let mut pull = vec![0.0; layers.items.len()];
    (pull[left], pull[right]) = (-1.0, 1.0);
    for row in layers.rows[1..].iter().rev() {
        for &index in row {
            if let Some((partner, _)) = layers.items[index].beside {
                pull[partner] += std::mem::take(&mut pull[index]);
            }
        }
        for &index in row {
            let above = &layers.items[index].above;
            for &(from, _) in above {
                pull[from] += pull[index] / above.len() as f64;
            }
        }
    }
    let (mut best, mut gain) = ((order.len(), 0.0), 0.0);
    for (position, slot) in order.iter().enumerate().skip(1).rev() {
        gain += layers.sources[slot.source].ports.iter().map(|&port| pull[port]).sum::<f64>();
        if gain > best.1 + 1e-9 {
            best = (position, gain);
        }
    }
    best
}
