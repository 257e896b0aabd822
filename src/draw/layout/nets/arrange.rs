//! From an order of the top row to a place for all below it, and what that costs a reader.

use super::layers::{End, Layers, Origin};
use super::plan::{Places, Plan, Slot};
use super::untwist;

/// What a reader minds, against one crossing.
mod weight {
    /// Premises that cross just over their link are hard to tell apart.
    pub const TWIST: f64 = 4.0;
    /// A conclusion that passes through a cut seems to be a part of it.
    pub const THROUGH_CUT: f64 = 0.7;
    /// Two neighbours that have traded places since the picture before. A box must stay, and so
    /// must all in a level that the step left alone. Elsewhere a leg may move to spare a crossing.
    pub const MOVED: f64 = 8.0;
    pub const MOVED_LEG: f64 = 0.45;
    /// Each box that an axiom arches over, and each leg of another axiom.
    pub const OVER_BOX: f64 = 0.3;
    pub const OVER_LEG: f64 = 0.1;
    /// A door to the right of the `!`. The `⅋` outside will want its variable on the left.
    pub const DOOR_ON_THE_RIGHT: f64 = 0.15;
    /// Each point, on the screen, that a wire goes sideways.
    pub const SIDEWAYS: f64 = 1.0 / 250.0;
}

impl Plan {
    pub fn new(layers: &Layers, order: Vec<Slot>, floors: Vec<f64>, cost: f64) -> Plan {
        let mut places = Places { floors, ..Places::default() };
        places.arrange(layers, &order);
        let items =
            layers.items.iter().zip(&places.items).map(|(item, x)| (x - item.left, x + item.right));
        let sources = order.iter().map(|slot| {
            let left = places.sources[slot.source];
            (left, left + layers.sources[slot.source].shapes[slot.shape].width)
        });
        let (left, right) =
            items.chain(sources).fold((f64::MAX, f64::MIN), |(left, right), (from, to)| {
                (left.min(from), right.max(to))
            });
        let padding = layers.metrics.padding;
        for x in places.items.iter_mut().chain(&mut places.sources) {
            *x += padding - left;
        }
        let door = |&item: &usize| Some((layers.items[item].node?, places.items[item]));
        let doors = layers.doors.iter().filter_map(door).collect();
        Plan { order, places, cost, width: right - left + 2.0 * padding, doors }
    }
}

impl Places {
    pub fn arrange(&mut self, layers: &Layers, order: &[Slot]) {
        /// To undo one twist can make another further down.
        const ROUNDS: usize = 3;
        self.shifts.clear();
        self.arrange_watching(layers, order, |_, _| {});
        for _ in 0..ROUNDS {
            let Some(shifts) = untwist::shifts(layers, &self.items) else { return };
            self.shifts.extend(shifts);
            self.arrange_watching(layers, order, |_, _| {});
        }
    }

    /// With the shifts of the last [`arrange`](Self::arrange). Shows `watch` each row from left to
    /// right, before its items are parted.
    pub fn arrange_watching(
        &mut self,
        layers: &Layers,
        order: &[Slot],
        mut watch: impl FnMut(&[usize], &[f64]),
    ) {
        let (metrics, x) = (layers.metrics, &mut self.items);
        self.sources.resize(order.len(), 0.0);
        x.resize(layers.items.len(), 0.0);
        let mut left = 0.0f64;
        for (index, slot) in order.iter().enumerate() {
            let source = &layers.sources[slot.source];
            let shape = &source.shapes[slot.shape];
            left = left.max(self.floors.get(slot.source).copied().unwrap_or(0.0));
            for (&port, offset) in source.ports.iter().zip(&shape.offsets) {
                x[port] = left + offset;
            }
            self.sources[slot.source] = left;
            let next = order.get(index + 1).map(|slot| slot.source);
            let is_arch = matches!(source.what, Origin::Leg { other, .. } if Some(other) == next);
            let room = shape.width + shape.margin + 4.0 / 3.0 * metrics.gap;
            left += if is_arch { room.max(metrics.arch) } else { room };
        }
        let (mut row, mut clumps) = (Vec::new(), Vec::new());
        for (layer, items) in layers.rows.iter().enumerate().skip(1) {
            for &index in items {
                let above = &layers.items[index].above;
                let sum: f64 = above.iter().map(|&(from, _)| x[from]).sum();
                x[index] = if above.is_empty() { left } else { sum / above.len() as f64 };
            }
            for &(index, shift) in
                self.shifts.iter().filter(|(it, _)| layers.items[*it].layer == layer)
            {
                x[index] += shift;
            }
            for &index in items {
                if let Some((partner, distance)) = layers.items[index].beside {
                    x[index] = x[partner] + distance;
                }
            }
            if layer + 1 == layers.rows.len() {
                keep_order(&layers.conclusions, x);
            }
            row.clone_from(items);
            row.sort_by(|&a, &b| x[a].total_cmp(&x[b]));
            watch(&row, x);
            spread(layers, &row, x, &mut clumps);
        }
    }

    /// About one for each crossing, those inside the boxes included.
    pub fn cost(&self, layers: &Layers, order: &[Slot]) -> f64 {
        let (x, mut total, mut strokes) = (&self.items, cost_of_top_row(layers, order), Vec::new());
        for row in &layers.rows[1..] {
            strokes.clear();
            for &index in row {
                let item = &layers.items[index];
                strokes.extend(item.above.iter().map(|&(from, _)| Stroke {
                    from: x[from],
                    to: x[index],
                    bound_for: item.bound_for,
                }));
                if item.is_twisted(x) {
                    total += weight::TWIST;
                }
            }
            for (index, a) in strokes.iter().enumerate() {
                total += weight::SIDEWAYS * (a.from - a.to).abs() / layers.metrics.unit;
                for b in strokes[..index].iter().filter(|b| (a.from - b.from) * (a.to - b.to) < 0.0)
                {
                    total += match (a.bound_for, b.bound_for) {
                        (Some(End::Cut), Some(End::Conclusion))
                        | (Some(End::Conclusion), Some(End::Cut)) => 1.0 + weight::THROUGH_CUT,
                        _ => 1.0,
                    };
                }
            }
        }
        let Some((&bang, doors)) = layers.doors.split_last() else { return total };
        total
            + weight::DOOR_ON_THE_RIGHT
                * doors.iter().filter(|&&door| x[door] > x[bang]).count() as f64
    }
}

fn cost_of_top_row(layers: &Layers, order: &[Slot]) -> f64 {
    let is_untouched = layers.sources.iter().all(|source| source.previous.is_some());
    let (mut total, mut open, mut last, mut last_fixed) = (0.0, Vec::new(), f64::MIN, f64::MIN);
    for slot in order {
        let source = &layers.sources[slot.source];
        total += source.shapes[slot.shape].cost;
        if let Some(previous) = source.previous {
            if previous < std::mem::replace(&mut last, previous) {
                total += weight::MOVED_LEG;
            }
            let is_fixed = is_untouched || !matches!(source.what, Origin::Leg { .. });
            if is_fixed && previous < std::mem::replace(&mut last_fixed, previous) {
                total += weight::MOVED;
            }
        }
        match source.what {
            Origin::Leg { .. } if open.pop_if(|closing| *closing == slot.source).is_some() => {}
            Origin::Leg { other, .. } => {
                total += 2.0 * weight::OVER_LEG * open.len() as f64;
                open.push(other);
            }
            _ => total += weight::OVER_BOX * open.len() as f64,
        }
    }
    total
}

/// Hands the places of these items out again, from left to right.
fn keep_order(items: &[usize], x: &mut [f64]) {
    let mut places: Vec<f64> = items.iter().map(|&item| x[item]).collect();
    places.sort_by(f64::total_cmp);
    for (&item, place) in items.iter().zip(places) {
        x[item] = place;
    }
}

/// A wire on its way from one layer to the next.
struct Stroke {
    from: f64,
    to: f64,
    bound_for: Option<End>,
}

/// The least room between two items of a row, in gaps.
pub(super) const APART: f64 = 0.8;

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
        packed += item.left;
        // A link gives way sooner than a wire bends, and for a label's sake it alone does.
        let weight = match (item.node, layers.has_labels) {
            (Some(_), _) => 1.0,
            (None, false) => 6.0,
            (None, true) => 1000.0,
        };
        let mut clump = Clump { items: 1, weight, shift: x[index] - packed };
        while let Some(before) = clumps.pop_if(|before| before.shift > clump.shift) {
            let weight = before.weight + clump.weight;
            let shift = (before.weight * before.shift + clump.weight * clump.shift) / weight;
            clump = Clump { items: before.items + clump.items, weight, shift };
        }
        clumps.push(clump);
        x[index] = packed;
        packed += item.right.max(item.label) + APART * layers.metrics.gap;
    }
    let shifts = clumps.drain(..).flat_map(|clump| std::iter::repeat_n(clump.shift, clump.items));
    for (&index, shift) in row.iter().zip(shifts) {
        x[index] += shift;
    }
}
