//! Top to bottom: the height of each layer, and the curve of each wire.

use super::Block;
use super::layers::{Item, Layers, Origin, PADDING};
use super::order::Arrangement;
use crate::draw::layout::{Geometry, Point, point};
use crate::draw::picture::{Picture, Side};
use crate::draw::style::Style;

/// From an axiom's label down to the foot of the top row.
const ARCH_HEIGHT: f64 = 4.0;
/// Half the height of a layer of links.
const HALF_LAYER: f64 = 9.0;
/// Premises that must cross have done so this far above their link, where it is plain to see.
const TWIST: f64 = 9.0;

/// Places a level's nodes, wires and boxes relative to its top left corner. Returns its size, down
/// to the middle of its last layer.
pub(super) fn draw(
    picture: &Picture,
    layers: &Layers,
    arrangement: &Arrangement,
    headroom: f64,
    blocks: &mut [Block],
    geometry: &mut Geometry,
) -> Point {
    let sources = || layers.sources.iter().zip(arrangement.sources.iter().copied());
    let items = layers
        .items
        .iter()
        .zip(&arrangement.items)
        .map(|(item, x)| (x - item.extent.0, x + item.extent.1));
    let spans = items.chain(sources().map(|(source, left)| (left, left + source.width)));
    let (left, right) = spans
        .fold((f64::MAX, f64::MIN), |(left, right), span| (left.min(span.0), right.max(span.1)));
    let x: Vec<f64> = arrangement.items.iter().map(|x| x - left + PADDING).collect();

    let height = |what| {
        if let Origin::Frame(frame) = what { blocks[frame].size.y } else { ARCH_HEIGHT + 5.0 }
    };
    let foot = headroom + sources().map(|(source, _)| height(source.what)).fold(0.0, f64::max);
    let mut bands = vec![Band { middle: foot, half: HALF_LAYER }];
    for row in &layers.rows[1..] {
        let items = || row.iter().map(|&index| (&layers.items[index], x[index]));
        let reach =
            items().flat_map(|(item, to)| item.above.iter().map(move |&(from, _)| (from, to)));
        let reach = reach.map(|(from, to)| (x[from] - to).abs()).fold(0.0, f64::max);
        let half = if items().any(|(item, _)| item.node.is_some()) { HALF_LAYER } else { 4.0 };
        // Wires that go far sideways get more height, so that they cross at a clear angle.
        let gap =
            (1.0 + half * 0.7 + (reach * 0.8).min(5.0) + reach * 0.17).min(20.0 + reach * 0.08);
        let gap =
            if items().any(|(item, _)| item.is_twisted(&x)) { gap + 2.0 * TWIST } else { gap };
        bands.push(Band { middle: bands[bands.len() - 1].bottom() + gap + half, half });
    }

    for (source, start) in sources() {
        let start = start - left + PADDING;
        match source.what {
            Origin::Arch(node) => {
                geometry.nodes[node] = point(start + source.width / 2.0, foot - ARCH_HEIGHT)
            }
            Origin::Frame(frame) => {
                blocks[frame].corner = point(start, foot - blocks[frame].size.y)
            }
        }
    }
    for (item, &x) in layers.items.iter().zip(&x) {
        if let Some(node) = item.node {
            geometry.nodes[node] = point(x, bands[item.layer].middle);
        }
    }
    let router = Router { picture, layers, x, bands };
    for (edge, items) in &layers.wires {
        let (from, route) = (picture.edges[*edge].from, &mut geometry.edges[*edge]);
        let is_arch = router.item(items[0]).node.is_none() && !picture.nodes[from].style.is_door();
        route.curve = router.curve(*edge, items, is_arch.then_some(geometry.nodes[from]));
        let beside =
            |(width, _)| point(router.x[items[1]] + width / 2.0, router.band(items[1]).middle);
        route.label = picture.edges[*edge].label_size().map(beside);
    }
    point(right - left + 2.0 * PADDING, router.bands[router.bands.len() - 1].middle)
}

/// The strip that a layer takes. Within it, wires run straight down.
#[derive(Clone, Copy)]
struct Band {
    middle: f64,
    half: f64,
}

impl Band {
    fn top(self) -> f64 {
        self.middle - self.half
    }

    fn bottom(self) -> f64 {
        self.middle + self.half
    }
}

struct Router<'l> {
    picture: &'l Picture,
    layers: &'l Layers,
    x: Vec<f64>,
    bands: Vec<Band>,
}

impl Router<'_> {
    fn item(&self, index: usize) -> &Item {
        &self.layers.items[index]
    }

    fn band(&self, index: usize) -> Band {
        self.bands[self.item(index).layer]
    }

    /// `arch` is the centre of the axiom that the edge starts at, if it starts at one.
    fn curve(&self, edge: usize, items: &[usize], arch: Option<Point>) -> Vec<Point> {
        let edge = &self.picture.edges[edge];
        let ((width, height), x) = (self.picture.nodes[edge.from].size(), self.x[items[0]]);
        let mut curve = match arch {
            Some(centre) => {
                let start = point(centre.x + (width / 2.0).copysign(x - centre.x), centre.y);
                vec![
                    start,
                    point(x - 2.0f64.copysign(x - centre.x), centre.y),
                    point(x, centre.y + 2.0),
                    point(x, centre.y + 9.0),
                ]
            }
            None => vec![point(x, self.band(items[0]).middle + height / 2.0)],
        };
        for pair in items.windows(2) {
            let (mut from, item) =
                (point(self.x[pair[0]], self.band(pair[0]).bottom()), self.item(pair[1]));
            let (x, top) = (self.x[pair[1]], self.band(pair[1]).top());
            if item.is_twisted(&self.x) {
                let to = point(
                    if edge.side == Some(Side::Left) { x - TWIST } else { x + TWIST },
                    top - TWIST / 2.0,
                );
                sweep(&mut curve, from, [point(to.x, (from.y + to.y) / 2.0), to]);
                from = to;
            }
            if item.node.is_some() {
                sweep(&mut curve, from, self.arrival(pair[1], from, edge.side));
            } else if (from.x - x).abs() > 0.05 {
                sweep(&mut curve, from, [point(x, (from.y + top) / 2.0), point(x, top)]);
            }
        }
        curve
    }

    /// The last control point and the end of a wire that comes `from` above to a link.
    fn arrival(&self, index: usize, from: Point, side: Option<Side>) -> [Point; 2] {
        let (item, centre) = (self.item(index), point(self.x[index], self.band(index).middle));
        let node = &self.picture.nodes[item.node.expect("the item is a link")];
        let ((width, height), offset) = (node.size(), from.x - centre.x);
        let (radius, drop) = (height / 2.0, centre.y - from.y);
        if (node.style.is_cut() || node.style == Style::Bend)
            && offset.abs() > width / 2.0 + 4.0
            && self.is_clear(index, from.x)
        {
            return [
                point(centre.x + 0.85 * offset, centre.y),
                point(centre.x + (width / 2.0).copysign(offset), centre.y),
            ];
        }
        // The sine of the angle that it arrives at, from upright.
        let lean = match side {
            Some(Side::Left) => -0.7,
            Some(Side::Right) => 0.7,
            None if item.above.len() > 1 => 0.8 * offset / offset.hypot(drop),
            None => 0.0,
        };
        let (across, up) = (
            lean * width / 2.0,
            if node.style.is_cut() { radius } else { radius * (1.0 - lean * lean).sqrt() },
        );
        let reach = 0.45 * (drop - up);
        [
            point(centre.x + across + lean * reach, centre.y - up - reach),
            point(centre.x + across, centre.y - up),
        ]
    }

    /// Whether no other link or label of its layer stands between an item and `x`.
    fn is_clear(&self, index: usize, x: f64) -> bool {
        let (left, right) = (x.min(self.x[index]), x.max(self.x[index]));
        self.layers.rows[self.item(index).layer].iter().all(|&other| {
            let (item, at) = (self.item(other), self.x[other]);
            other == index
                || item.extent.1 == 0.0
                || at + item.extent.1 < left
                || at - item.extent.0 > right
        })
    }
}

/// Takes a curve straight down to `from`, and from there on to `end`.
fn sweep(curve: &mut Vec<Point>, from: Point, [control, end]: [Point; 2]) {
    let last = curve[curve.len() - 1];
    if from.y > last.y {
        curve.extend([last, from, from]);
    }
    curve.extend([point(from.x, from.y + 0.55 * (end.y - from.y)), control, end]);
}
