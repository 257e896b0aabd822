//! Top to bottom: the height of each layer, and the curve of each wire.

use super::arrange::Plan;
use super::layers::{Item, Layers};
use super::{Block, top_row};
use crate::draw::layout::{Geometry, Point, point};
use crate::draw::picture::{Picture, Side};
use crate::draw::style::Style;

/// Premises that must cross have done so this far above their link, where it is plain to see.
const TWIST: f64 = 9.0;
/// The radius of the corners of an axiom.
const SHOULDER: f64 = 9.0;
/// A shorter stretch would not show, as lengths are rounded to this.
const INVISIBLE: f64 = 0.1;
/// The sines of the angles, from upright, at which a wire enters a `⊗` or a `⅋`, and at most a `?`.
const LEAN: f64 = 0.7;
const GREATEST_LEAN: f64 = 0.8;
/// A wire leaves straight down for this share of its drop, and arrives straight for the rest.
const LEAVING: f64 = 0.55;
const ARRIVING: f64 = 0.45;
/// How far out a wire is level already, when it enters a cut from the side.
const LEVEL: f64 = 0.85;

/// Places a level's nodes, wires and boxes relative to its top left corner. Returns its size, down
/// to the middle of its last layer.
pub(super) fn draw(
    picture: &Picture,
    frame: Option<usize>,
    layers: &Layers,
    plan: &Plan,
    blocks: &mut [Block],
    geometry: &mut Geometry,
) -> Point {
    let (metrics, x) = (layers.metrics, &plan.places.items);
    let has_label = frame.is_some_and(|frame| picture.frames[frame].label.is_some());
    let headroom = 0.75 * metrics.padding + if has_label { metrics.label_font } else { 0.0 };
    let bands = bands(layers, x, top_row::place(picture, layers, plan, headroom, blocks, geometry));
    for (item, &x) in layers.items.iter().zip(x) {
        if let Some(node) = item.node {
            geometry.nodes[node] = point(x, bands[item.layer].middle);
        }
    }
    let router = Router { picture, layers, x, bands };
    for (edge, items) in &layers.wires {
        let (from, route) = (picture.edges[*edge].from, &mut geometry.edges[*edge]);
        let is_arch = matches!(picture.nodes[from].style, Style::Ax | Style::Bend);
        let arch = is_arch.then_some(geometry.nodes[from]);
        route.curve = router.curve(*edge, items, arch);
        route.leg = arch.map(|centre| point(x[items[0]], centre.y));
        let beside = |(width, _)| point(x[items[1]] + width / 2.0, router.band(items[1]).middle);
        route.label = picture.label_size(&picture.edges[*edge]).map(beside);
    }
    point(plan.width, router.bands[router.bands.len() - 1].middle)
}

/// The band of each layer, the first around `foot`.
fn bands(layers: &Layers, x: &[f64], foot: f64) -> Vec<Band> {
    let metrics = layers.metrics;
    let mut bands = vec![Band { middle: foot, half: metrics.link / 2.0 }];
    for row in &layers.rows[1..] {
        let items = || row.iter().map(|&index| (&layers.items[index], x[index]));
        let strokes =
            items().flat_map(|(item, to)| item.above.iter().map(move |&(from, _)| (from, to)));
        let reach =
            strokes.map(|(from, to)| (x[from] - to).abs()).fold(0.0, f64::max) / metrics.unit;
        let has_link = items().any(|(item, _)| item.node.is_some());
        let (half, least) =
            if has_link { (metrics.link / 2.0, 7.3) } else { (0.45 * metrics.label_font, 3.8) };
        // Wires that go far sideways get more height, so that they cross at a clear angle.
        let mut gap = (least + (reach * 0.8).min(5.0) + reach * 0.17).min(20.0 + reach * 0.08);
        if items().any(|(item, _)| item.is_twisted(x)) {
            gap += 2.0 * TWIST;
        }
        bands.push(Band {
            middle: bands[bands.len() - 1].bottom() + gap * metrics.unit + half,
            half,
        });
    }
    bands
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
    x: &'l [f64],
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
        let ((width, height), x) =
            (self.picture.size_of(&self.picture.nodes[edge.from]), self.x[items[0]]);
        let unit = self.layers.metrics.unit;
        let mut curve = match arch {
            Some(centre) => {
                let towards = |length: f64| length.copysign(x - centre.x);
                let radius = (SHOULDER * unit).min((x - centre.x).abs() - width / 2.0);
                let (start, bend) = (
                    point(centre.x + towards(width / 2.0), centre.y),
                    point(x - towards(radius), centre.y),
                );
                let corner = [
                    point(x - towards(0.25 * radius), centre.y),
                    point(x, centre.y + 0.25 * radius),
                    point(x, centre.y + SHOULDER * unit),
                ];
                let flat = if (bend.x - start.x).abs() > INVISIBLE {
                    vec![start, bend, bend]
                } else {
                    Vec::new()
                };
                [&[start][..], &flat, &corner].concat()
            }
            None => vec![point(x, self.band(items[0]).middle + height / 2.0)],
        };
        for pair in items.windows(2) {
            let (mut from, item) =
                (point(self.x[pair[0]], self.band(pair[0]).bottom()), self.item(pair[1]));
            let (x, top) = (self.x[pair[1]], self.band(pair[1]).top());
            if item.is_twisted(self.x) {
                let to = point(
                    x + unit * if edge.side == Some(Side::Left) { -TWIST } else { TWIST },
                    top - unit * TWIST / 2.0,
                );
                sweep(&mut curve, from, [point(to.x, (from.y + to.y) / 2.0), to]);
                from = to;
            }
            if item.node.is_some() {
                sweep(&mut curve, from, self.arrival(pair[1], from, edge.side));
            } else if (from.x - x).abs() > INVISIBLE / 2.0 {
                sweep(&mut curve, from, [point(x, (from.y + top) / 2.0), point(x, top)]);
            }
        }
        curve
    }

    /// The last control point and the end of a wire that comes `from` above to a link.
    fn arrival(&self, index: usize, from: Point, side: Option<Side>) -> [Point; 2] {
        let (item, centre) = (self.item(index), point(self.x[index], self.band(index).middle));
        let node = &self.picture.nodes[item.node.expect("the item is a link")];
        let ((width, height), offset) = (self.picture.size_of(node), from.x - centre.x);
        let (radius, drop) = (height / 2.0, centre.y - from.y);
        if (node.style.is_cut() || node.style == Style::Bend)
            && offset.abs() > width / 2.0 + 4.0 * self.layers.metrics.unit
            && self.is_clear(index, from.x)
        {
            return [
                point(centre.x + LEVEL * offset, centre.y),
                point(centre.x + (width / 2.0).copysign(offset), centre.y),
            ];
        }
        let lean = match side {
            Some(Side::Left) => -LEAN,
            Some(Side::Right) => LEAN,
            None if item.above.len() > 1 => GREATEST_LEAN * offset / offset.hypot(drop),
            None => 0.0,
        };
        let (across, up) = (
            lean * if node.style.is_cut() { width / 2.0 } else { radius.max(width / 2.0 - 1.0) },
            if node.style.is_cut() { radius } else { radius * (1.0 - lean * lean).sqrt() },
        );
        let reach = ARRIVING * (drop - up);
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
            other == index || item.right == 0.0 || at + item.right < left || at - item.left > right
        })
    }
}

/// Takes a curve straight down to `from`, and from there on to `end`.
fn sweep(curve: &mut Vec<Point>, from: Point, [control, end]: [Point; 2]) {
    let last = curve[curve.len() - 1];
    if from.y > last.y {
        curve.extend([last, from, from]);
    }
    curve.extend([point(from.x, from.y + LEAVING * (end.y - from.y)), control, end]);
}
