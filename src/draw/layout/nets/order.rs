//! Left to right. The order of the top row decides all below it, so that is what is searched.

use fastrand::Rng;

use super::layers::{Layers, Origin};

/// The room between two neighbours.
const GAP: f64 = 9.0;

/// An `x` for the left edge of each source, and for each item.
#[derive(Default)]
pub(super) struct Arrangement {
    pub sources: Vec<f64>,
    pub items: Vec<f64>,
}

/// The sources from left to right, each with whether it is mirrored.
type Order = Vec<(usize, bool)>;

/// A seeded local search for few crossings and short wires. `share` is this level's part of the
/// picture, and so of the effort.
pub(super) fn best(layers: &Layers, share: f64) -> Arrangement {
    const EFFORT: f64 = 4e7;
    let count = layers.sources.len();
    let effort_of_one: usize = layers.rows.iter().map(|row| row.len() * (20 + row.len() / 2)).sum();
    let tries = (60 * count * count).min((share * EFFORT) as usize / effort_of_one.max(1));
    let mut order: Order = (0..count).map(|source| (source, false)).collect();
    let mut arrangement = Arrangement::default();
    let mut cost_of = |order: &Order| {
        arrange(layers, order, &mut arrangement);
        cost(layers, &arrangement.items)
    };
    let (mut rng, mut current) = (Rng::with_seed(0), cost_of(&order));
    let mut best = (current, order.clone());
    for done in 0..tries {
        let mut changed = order.clone();
        let (a, b) = (rng.u32(..count as u32) as usize, rng.u32(..count as u32) as usize);
        let stretch = &mut changed[a.min(b)..=a.max(b)];
        match rng.u8(..4) {
            0 => changed[a].1 ^= true,
            1 => {
                stretch.reverse();
                for source in stretch.iter_mut() {
                    source.1 ^= true;
                }
            }
            _ => stretch.rotate_left(rng.u32(..stretch.len() as u32) as usize),
        }
        // Early on, a change for the worse can lead out of a poor order.
        let (new, tolerance) =
            (cost_of(&changed), 2.5 * (1.0 - done as f64 / tries as f64).powi(2));
        if new <= current + tolerance {
            (order, current) = (changed, new);
        }
        if current < best.0 - 1e-6 {
            best = (current, order.clone());
        }
    }
    cost_of(&best.1);
    arrangement
}

fn arrange(layers: &Layers, order: &Order, Arrangement { sources, items: x }: &mut Arrangement) {
    sources.resize(order.len(), 0.0);
    x.resize(layers.items.len(), 0.0);
    let mut left = 0.0;
    for &(index, mirrored) in order {
        let source = &layers.sources[index];
        let mirrored = mirrored && matches!(source.what, Origin::Arch(_));
        for &(port, offset) in &source.ports {
            x[port] = left + if mirrored { source.width - offset } else { offset };
        }
        sources[index] = left;
        left += source.width + source.margin + GAP + 3.0;
    }
    let (mut row, mut clumps) = (Vec::new(), Vec::new());
    for items in &layers.rows[1..] {
        for &index in items {
            let above = &layers.items[index].above;
            // The `?` of an unused free variable goes to the far right.
            x[index] = if above.is_empty() {
                left + GAP
            } else {
                above.iter().map(|&(from, _)| x[from]).sum::<f64>() / above.len() as f64
            };
        }
        for &index in items {
            if let Some((partner, distance)) = layers.items[index].beside {
                x[index] = x[partner] + distance;
            }
        }
        row.clone_from(items);
        row.sort_by(|&a, &b| x[a].total_cmp(&x[b]));
        spread(layers, &row, x, &mut clumps);
    }
}

/// Items that touch, and move as one.
struct Clump {
    items: usize,
    weight: f64,
    shift: f64,
}

/// Parts the items of a row, in their order, moving them as little as can be.
fn spread(layers: &Layers, row: &[usize], x: &mut [f64], clumps: &mut Vec<Clump>) {
    let mut packed = 0.0;
    for &index in row {
        let item = &layers.items[index];
        packed += item.extent.0;
        // A link gives way sooner than a wire bends.
        let weight = if item.node.is_some() { 1.0 } else { 6.0 };
        let mut clump = Clump { items: 1, weight, shift: x[index] - packed };
        while let Some(before) = clumps.pop_if(|before| before.shift > clump.shift) {
            let weight = before.weight + clump.weight;
            let shift = (before.weight * before.shift + clump.weight * clump.shift) / weight;
            clump = Clump { items: before.items + clump.items, weight, shift };
        }
        clumps.push(clump);
        x[index] = packed;
        packed += item.extent.1 + GAP - 2.0;
    }
    let shifts = clumps.drain(..).flat_map(|clump| std::iter::repeat_n(clump.shift, clump.items));
    for (&index, shift) in row.iter().zip(shifts) {
        x[index] += shift;
    }
}

/// About one for each crossing.
fn cost(layers: &Layers, x: &[f64]) -> f64 {
    let (mut total, mut strokes) = (0.0, Vec::new());
    for row in &layers.rows[1..] {
        strokes.clear();
        for &index in row {
            let above = &layers.items[index].above;
            strokes.extend(above.iter().map(|&(from, _)| (x[from], x[index])));
            // Premises that cross over their link are hard to tell apart.
            total += if layers.items[index].is_twisted(x) { 3.5 } else { 0.0 };
        }
        for (index, a) in strokes.iter().enumerate() {
            let crossings =
                strokes[..index].iter().filter(|b| (a.0 - b.0) * (a.1 - b.1) < 0.0).count();
            total += crossings as f64 + (a.0 - a.1).abs() / 150.0;
        }
    }
    // The `⅋` of the box around this one will want its variable to the left of its body.
    let doors = &layers.rows[layers.rows.len() - 1];
    let on_the_right =
        layers.bang.map_or(0, |bang| doors.iter().filter(|&&door| x[door] > x[bang]).count());
    total + 1.2 * on_the_right as f64
}
