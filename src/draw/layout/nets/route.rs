//! Top to bottom: the height of each layer, and the curve of each wire.

use super::layers::{Item, Layers};
use super::plan::Plan;
use super::{Block, top_row};
use crate::draw::geometry::{Geometry, Point, point};
use crate::draw::picture::{Picture, Side};
use crate::draw::style::Style;

/// Premises that must cross have done so this far above their link, where it is plain to see.
const TWIST: f64 = 9.0;
/// The room that a layer gets above it, where a wire passes over a link or a label.
const CLEARANCE: f64 = 10.0;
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

/// How far down the parts of a level stand. The nets of a run can share these.
#[derive(Default)]
pub(super) struct Heights {
    /// Of the top row.
    foot: f64,
    /// From the middle of each layer to that of the next.
    drops: Vec<f64>,
    conclusions: f64,
}

/// Places a level's nodes, wires and boxes relative to its top left corner. Its box gets its size,
/// down to the middle of its last layer.
pub(super) fn draw(
    picture: &Picture,
    layers: &Layers,
    plan: &Plan,
    heights: &mut Heights,
    blocks: &mut [Block],
    geometry: &mut Geometry,
) {
    let (metrics, x) = (layers.metrics, &plan.places.items);
    let has_label = layers.frame.is_some_and(|frame| picture.frames[frame].label.is_some());
    let headroom = 0.75 * metrics.padding + if has_label { metrics.label_font } else { 0.0 };
    heights.foot =
        top_row::place(picture, layers, plan, (headroom, heights.foot), blocks, geometry);
    let bands = bands(layers, x, heights);
    // Between the premises of a cut, a conclusion would seem to be a part of it.
    let below_cuts =
        if is_a_conclusion_in_a_cut(layers, x) { metrics.link + metrics.gap } else { 0.0 };
    heights.conclusions = heights.conclusions.max(bands[bands.len() - 1].middle + below_cuts);
    for (item, &x) in layers.items.iter().zip(x) {
        if let Some(node) = item.node {
            geometry.nodes[node] = point(x, bands[item.layer].middle);
        }
    }
    for &item in &layers.conclusions {
        geometry.nodes[layers.items[item].node.expect("a conclusion is a node")].y =
            heights.conclusions;
    }
    let router = Router { picture, layers, x, bands, conclusions: heights.conclusions };
    for (edge, items) in &layers.wires {
        let (from, route) = (picture.edges[*edge].from, &mut geometry.edges[*edge]);
        let is_arch = matches!(picture.nodes[from].style, Style::Ax | Style::Bend);
        let arch = is_arch.then_some(geometry.nodes[from]);
        route.curve = router.curve(*edge, items, arch);
        route.leg = arch.map(|centre| point(x[items[0]], centre.y));
        let beside = |(width, _)| point(x[items[1]] + width / 2.0, router.band(items[1]).middle);
        route.label = picture.label_size(&picture.edges[*edge]).map(beside);
    }
    if let Some(frame) = layers.frame {
        blocks[frame].size = point(plan.width, router.bands[router.bands.len() - 1].middle);
    }
}

fn is_a_conclusion_in_a_cut(layers: &Layers, x: &[f64]) -> bool {
    let last = layers.rows[layers.rows.len() - 1].iter().filter(|&&item| layers.items[item].is_cut);
    let mut wires =
        last.flat_map(|&cut| layers.items[cut].above.iter().map(move |&(from, _)| (cut, from)));
    wires.any(|(cut, from)| {
        in_the_way(layers, x, cut, x[from]).any(|other| layers.conclusions.contains(&other))
    })
}

/// The links and labels of its layer that stand between an item and `from`.
fn in_the_way(layers: &Layers, x: &[f64], index: usize, from: f64) -> impl Iterator<Item = usize> {
    let (left, right) = (from.min(x[index]), from.max(x[index]));
    let row =
        if right - left > INVISIBLE { &layers.rows[layers.items[index].layer][..] } else { &[] };
    row.iter().copied().filter(move |&other| {
        let item = &layers.items[other];
        other != index
            && item.right > 0.0
            && x[other] + item.right >= left
            && x[other] - item.left <= right
    })
}

/// The band of each layer, the first around the foot of the top row.
fn bands(layers: &Layers, x: &[f64], heights: &mut Heights) -> Vec<Band> {
    let metrics = layers.metrics;
    let mut bands = vec![Band { middle: heights.foot, half: metrics.link / 2.0 }];
    heights.drops.resize(heights.drops.len().max(layers.rows.len()), 0.0);
    for (row, drop) in layers.rows[1..].iter().zip(&mut heights.drops) {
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
        } else if row.iter().any(|&index| passes_over_another(layers, x, index)) {
            gap += CLEARANCE;
        }
        let before = bands[bands.len() - 1];
        *drop = drop.max(before.half + gap * metrics.unit + half);
        bands.push(Band { middle: before.middle + *drop, half });
    }
    bands
}

fn passes_over_another(layers: &Layers, x: &[f64], index: usize) -> bool {
    layers.items[index]
        .above
        .iter()
        .any(|&(from, _)| in_the_way(layers, x, index, x[from]).next().is_some())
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
    /// The `y` of the conclusions.
    conclusions: f64,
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
            let from = point(self.x[pair[0]], self.band(pair[0]).bottom());
            let top = point(self.x[pair[1]], self.band(pair[1]).top());
            match self.item(pair[1]).node.map(|node| &self.picture.nodes[node]) {
                None => drop_to(&mut curve, from, top),
                Some(node) if node.style == Style::Conclusion => {
                    drop_to(&mut curve, from, top);
                    let end = point(top.x, self.conclusions - self.picture.size_of(node).1 / 2.0);
                    sweep(&mut curve, top, [end, end]);
                }
                Some(_) if self.item(pair[1]).is_cut => {
                    self.enter_cut(&mut curve, pair[0], pair[1])
                }
                Some(_) => self.enter_link(&mut curve, from, pair[1], edge.side),
            }
        }
        curve
    }

    /// Each premise comes in level, on its own side.
    fn enter_cut(&self, curve: &mut Vec<Point>, premise: usize, cut: usize) {
        let (item, band, gap) = (self.item(cut), self.band(cut), self.layers.metrics.gap);
        let is_left = item.above.iter().all(|&(other, _)| self.x[premise] <= self.x[other]);
        let outwards = |length: f64| self.x[cut] + if is_left { -length } else { length };
        let (edge, landing) = (outwards(item.left - gap), outwards(item.left - 0.3 * gap));
        let mut from = point(self.x[premise], self.band(premise).bottom());
        let is_blocked = in_the_way(self.layers, self.x, cut, from.x)
            .any(|other| !self.layers.conclusions.contains(&other));
        if is_blocked || (from.x > landing) == is_left {
            drop_to(curve, from, point(landing, band.top()));
            from = point(landing, band.top());
        }
        sweep(
            curve,
            from,
            [point(edge + LEVEL * (from.x - edge), band.middle), point(edge, band.middle)],
        );
    }

    /// A wire that must cross another, or pass over a link, has done so above the layer.
    fn enter_link(
        &self,
        curve: &mut Vec<Point>,
        mut from: Point,
        index: usize,
        side: Option<Side>,
    ) {
        let (x, top, unit) = (self.x[index], self.band(index).top(), self.layers.metrics.unit);
        let approach = if self.item(index).is_twisted(self.x) {
            let aside = if side == Some(Side::Left) { -TWIST } else { TWIST };
            Some(point(x + unit * aside, top - unit * TWIST / 2.0))
        } else {
            let [_, end] = self.arrival(index, from, side);
            let is_blocked = in_the_way(self.layers, self.x, index, from.x).next().is_some();
            is_blocked.then_some(point(x + 1.4 * (end.x - x), top))
        };
        if let Some(approach) = approach {
            drop_to(curve, from, approach);
            from = approach;
        }
        sweep(curve, from, self.arrival(index, from, side));
    }

    /// The last control point and the end of a wire that comes `from` above to a link.
    fn arrival(&self, index: usize, from: Point, side: Option<Side>) -> [Point; 2] {
        let (item, centre) = (self.item(index), point(self.x[index], self.band(index).middle));
        let node = &self.picture.nodes[item.node.expect("the item is a link")];
        let ((width, height), offset) = (self.picture.size_of(node), from.x - centre.x);
        let (radius, drop) = (height / 2.0, centre.y - from.y);
        let lean = match side {
            Some(Side::Left) => -LEAN,
            Some(Side::Right) => LEAN,
            None if item.above.len() > 1 => GREATEST_LEAN * offset / offset.hypot(drop),
            None => 0.0,
        };
        let (across, up) =
            (lean * radius.max(width / 2.0 - 1.0), radius * (1.0 - lean * lean).sqrt());
        let reach = ARRIVING * (drop - up);
        [
            point(centre.x + across + lean * reach, centre.y - up - reach),
            point(centre.x + across, centre.y - up),
        ]
    }
}

/// Takes a curve to `to`, where it runs straight down again.
fn drop_to(curve: &mut Vec<Point>, from: Point, to: Point) {
    if (from.x - to.x).abs() > INVISIBLE / 2.0 {
        sweep(curve, from, [point(to.x, (from.y + to.y) / 2.0), to]);
    }
}

/// Takes a curve straight down to `from`, and from there on to `end`.
fn sweep(curve: &mut Vec<Point>, mut from: Point, [mut control, end]: [Point; 2]) {
    let last = curve[curve.len() - 1];
    if [control.x, end.x].iter().all(|x| (x - last.x).abs() <= INVISIBLE / 2.0) {
        // As one piece, a straight wire bends gently when an author moves its end.
        (from, control) = (last, point(end.x, end.y - ARRIVING * (end.y - last.y)));
    } else if from.y > last.y {
        curve.extend([last, from, from]);
    }
    curve.extend([point(from.x, from.y + LEAVING * (end.y - from.y)), control, end]);
}
