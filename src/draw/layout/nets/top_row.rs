//! How high each source of the top row stands. An axiom arches over all between its legs.

use super::Block;
use super::layers::{Layers, Origin};
use super::plan::Plan;
use crate::draw::geometry::{Geometry, point};
use crate::draw::picture::Picture;

/// Places the axioms, the folded boxes and the boxes of a level, with `headroom` above them.
/// Returns the `y` of their feet, which is at least `floor`.
pub(super) fn place(
    picture: &Picture,
    layers: &Layers,
    plan: &Plan,
    (headroom, floor): (f64, f64),
    blocks: &mut [Block],
    geometry: &mut Geometry,
) -> f64 {
    let metrics = layers.metrics;
    let (lowest_arch, clearance) = (4.0 * metrics.unit, 0.45 * metrics.font);
    // The greatest height so far under each arch that is open, and outside them all.
    let (mut open, mut highest) = (Vec::<(usize, f64)>::new(), 0.0f64);
    let mut arches = Vec::new();
    for slot in &plan.order {
        let height = match layers.sources[slot.source].what {
            Origin::Frame(frame) => blocks[frame].size.y,
            Origin::Leaf(node) => picture.size_of(&picture.nodes[node]).1 / 2.0,
            Origin::Leg { node, other } => {
                let Some((_, under)) = open.pop_if(|(closing, _)| *closing == slot.source) else {
                    open.push((other, 0.0));
                    continue;
                };
                let label = picture.size_of(&picture.nodes[node]).1 / 2.0;
                let rise = if under > 0.0 { under + label + 1.0 } else { lowest_arch };
                let middle = (plan.places.sources[slot.source] + plan.places.sources[other]) / 2.0;
                arches.push((node, middle, rise));
                rise + label.max(clearance)
            }
        };
        let under = open.last_mut().map_or(&mut highest, |(_, under)| under);
        *under = under.max(height);
    }

    let foot = floor.max(headroom + highest);
    for (node, middle, rise) in arches {
        geometry.nodes[node] = point(middle, foot - rise);
    }
    for slot in &plan.order {
        let (source, left) = (&layers.sources[slot.source], plan.places.sources[slot.source]);
        match source.what {
            Origin::Frame(frame) => blocks[frame].corner = point(left, foot - blocks[frame].size.y),
            Origin::Leaf(node) => {
                geometry.nodes[node] = point(left + source.shapes[0].width / 2.0, foot)
            }
            Origin::Leg { .. } => {}
        }
    }
    foot
}
