//! The nets of a run on one sheet, for slides.
//!
//! Each box and each leg of an axiom at depth 0 gets one `x` for as long as it lasts, and each
//! layer one `y`. A link hangs from those, so it only moves if a step has rewired what is above it.

use rustc_hash::FxHashMap;

use super::plan::{Plan, Slot};
use super::route::Heights;
use super::{Memory, Planned, remember};
use crate::draw::geometry::{Geometry, point};
use crate::draw::picture::Picture;

/// For each source of a top row, from left to right: the track that it stands on, and the least
/// distance from the source before.
type Row = Vec<(usize, f64)>;

pub(in crate::draw::layout) fn lay_out_in_place(pictures: &[Picture]) -> Vec<Geometry> {
    let (mut nets, mut memory, mut heights) = (Vec::new(), Memory::default(), Heights::default());
    for picture in pictures.iter().filter(|picture| !picture.nodes.is_empty()) {
        let planned = nets.push_mut(Planned::new(picture, &memory));
        memory = remember(picture, &planned.draw(&mut Heights::default()));
    }
    let (rows, mut shifts) = (tracks(&nets), Vec::new());
    let places = place_tracks(&rows);
    for (net, row) in nets.iter_mut().zip(&rows) {
        let (order, mut floors) = (net.plans[0].order.clone(), vec![0.0; row.len()]);
        for (slot, &(track, _)) in order.iter().zip(row) {
            floors[slot.source] = places[track];
        }
        net.plans[0] = Plan::new(&net.layers[0], order, floors.clone(), 0.0);
        shifts.push(floors.first().map_or(0.0, |floor| floor - net.plans[0].places.sources[0]));
    }
    // The first pass settles the layers, and the second the conclusions below them.
    for net in nets.iter().chain(&nets) {
        net.draw(&mut heights);
    }
    let mut drawn = nets.iter().zip(shifts).map(|(net, shift)| {
        let mut geometry = net.draw(&mut heights);
        geometry.shift(point(shift, 0.0));
        geometry
    });
    let of_picture = |picture: &Picture| if picture.nodes.is_empty() { None } else { drawn.next() };
    pictures.iter().map(of_picture).map(Option::unwrap_or_default).collect()
}

/// A source keeps its track from the net before, unless it has changed places with others.
fn tracks(nets: &[Planned]) -> Vec<Row> {
    let (mut rows, mut count) = (Vec::new(), 0);
    let mut before: FxHashMap<&str, (usize, usize)> = FxHashMap::default();
    for net in nets {
        let (plan, sources) = (&net.plans[0], &net.layers[0].sources);
        let keys: Vec<&str> = plan.order.iter().map(|slot| &*sources[slot.source].key).collect();
        let was = |(slot, key): (&Slot, &&str)| {
            // A box that moves is more of a loss than a leg.
            Some((before.get(key)?.0, 1.0 + sources[slot.source].shapes[slot.shape].width))
        };
        let stays = heaviest_in_order(&plan.order.iter().zip(&keys).map(was).collect::<Vec<_>>());
        let (mut row, mut last) = (Row::new(), None);
        for ((slot, key), stays) in plan.order.iter().zip(&keys).zip(stays) {
            let track = if stays { before[key].1 } else { count };
            count += usize::from(!stays);
            let x = plan.places.sources[slot.source];
            row.push((track, last.replace(x).map_or(0.0, |last| x - last)));
        }
        before = keys.into_iter().zip(row.iter().map(|&(track, _)| track).enumerate()).collect();
        rows.push(row);
    }
    rows
}

/// Chooses, of things that each may have a rank and a weight, the heaviest whose ranks increase.
fn heaviest_in_order(things: &[Option<(usize, f64)>]) -> Vec<bool> {
    // For each: the weight of the best choice that ends with it, and the one before it there.
    let mut best: Vec<(f64, Option<usize>)> = Vec::new();
    let heaviest = |best: &[(f64, Option<usize>)], below: usize| {
        let fits = |&index: &usize| things[index].is_some_and(|(rank, _)| rank < below);
        (0..best.len()).filter(fits).max_by(|&a, &b| best[a].0.total_cmp(&best[b].0))
    };
    for thing in things {
        let (rank, weight) = thing.unwrap_or_default();
        let earlier = heaviest(&best, rank);
        best.push((weight + earlier.map_or(0.0, |earlier| best[earlier].0), earlier));
    }
    let mut chosen = vec![false; things.len()];
    for index in std::iter::successors(heaviest(&best, usize::MAX), |&index| best[index].1) {
        chosen[index] = true;
    }
    chosen
}

/// Each track as far left as all its rows allow. Tracks never trade places, so this ends.
fn place_tracks(rows: &[Row]) -> Vec<f64> {
    let count = rows.iter().flatten().map(|&(track, _)| track + 1).max().unwrap_or(0);
    let (mut places, mut has_moved) = (vec![0.0f64; count], true);
    while std::mem::take(&mut has_moved) {
        for pair in rows.iter().chain(rows.iter().rev()).flat_map(|row| row.windows(2)) {
            let least = places[pair[0].0] + pair[1].1;
            if places[pair[1].0] < least {
                (places[pair[1].0], has_moved) = (least, true);
            }
        }
    }
    places
}
