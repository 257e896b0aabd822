//! One level of a net, cut into layers: what there is to place, in no order yet.

use rustc_hash::FxHashMap;

use super::plan::Plan;
use super::{Level, Memory};
use crate::draw::look::Metrics;
use crate::draw::picture::{Picture, Side};
use crate::draw::style::Style;
use crate::stack::deep;

/// How far a weakening stands from the other premise of its link, in arches.
const BESIDE: f64 = 0.75;
/// Weakenings beside one item stand this much apart, which only keeps them in order.
const TIE_BREAK: f64 = 0.1;

/// Something in the top row.
pub(super) struct Source {
    pub what: Origin,
    /// The items that its wires start at.
    pub ports: Vec<usize>,
    /// The ways that it can look.
    pub shapes: Vec<Shape>,
    /// Where it stood in the picture before.
    pub previous: Option<f64>,
    /// What it is known by from one picture to the next.
    pub key: String,
}

#[derive(Clone, Copy)]
pub(super) enum Origin {
    /// One of the two wires of this axiom. Its arch can span other sources, up to the `other` leg.
    Leg {
        node: usize,
        other: usize,
    },
    /// A node whose wires start side by side.
    Leaf(usize),
    Frame(usize),
}

#[derive(Clone, Default)]
pub(super) struct Shape {
    /// That of the box's content.
    pub cost: f64,
    pub width: f64,
    /// The room that the labels of its wires need to its right.
    pub margin: f64,
    /// For each port, its distance from the left edge.
    pub offsets: Vec<f64>,
}

/// A link, or the place of a wire in a layer.
#[derive(Default)]
pub(super) struct Item {
    pub node: Option<usize>,
    pub is_cut: bool,
    pub layer: usize,
    /// The room that it takes on each side of its wire.
    pub left: f64,
    pub right: f64,
    /// The width of the label to its right, or for a link of the one just below it.
    pub label: f64,
    /// The items of the layer above that lead to it, and at which side they arrive.
    pub above: Vec<(usize, Option<Side>)>,
    /// A weakening has nothing above it. It stands this far from the item that it will meet.
    pub beside: Option<(usize, f64)>,
    /// What the wires into it run to, if that is a cut or, in the end, a conclusion.
    pub bound_for: Option<End>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum End {
    Cut,
    Conclusion,
}

pub(super) struct Layers {
    pub frame: Option<usize>,
    pub metrics: &'static Metrics,
    pub has_labels: bool,
    pub is_for_dot: bool,
    pub sources: Vec<Source>,
    pub items: Vec<Item>,
    /// The items of each layer. Layer 0 holds the ports of the sources.
    pub rows: Vec<Vec<usize>>,
    /// The items of the level's doors, its `!` last.
    pub doors: Vec<usize>,
    /// The items of the net's conclusions, in the order that they must keep.
    pub conclusions: Vec<usize>,
    /// Each edge, with its items from top to bottom.
    pub wires: Vec<(usize, Vec<usize>)>,
}

impl Item {
    /// Whether its left premise comes from further right than its right premise.
    pub fn is_twisted(&self, x: &[f64]) -> bool {
        matches!(self.above[..], [(left, Some(Side::Left)), (right, _)] if x[left] > x[right])
    }
}

impl Layers {
    /// `plans` has those of each frame at this level.
    pub fn of(picture: &Picture, level: &Level, plans: &[Vec<Plan>], memory: &Memory) -> Layers {
        let mut premises: FxHashMap<usize, Vec<usize>> = FxHashMap::default();
        let mut wires_down = FxHashMap::default();
        for &edge in &level.edges {
            *wires_down.entry(picture.edges[edge].from).or_default() += 1;
            premises.entry(picture.edges[edge].to).or_default().push(edge);
        }
        let sinks =
            level.nodes.iter().copied().filter(|node| !wires_down.contains_key(node)).collect();
        // A label takes a layer of its own, just below its wire's link.
        let has_labels = level.edges.iter().any(|&edge| picture.edges[edge].label.is_some());
        let (sources, items, rows, doors, conclusions, wires) = Default::default();
        let metrics = picture.look.metrics();
        let mut builder = Builder {
            picture,
            plans,
            memory,
            premises,
            stride: if has_labels { 2 } else { 1 },
            depths: FxHashMap::default(),
            wires_down,
            of_frame: FxHashMap::default(),
            of_leaf: FxHashMap::default(),
            spare_legs: FxHashMap::default(),
            layers: Layers {
                frame: level.frame,
                metrics,
                has_labels,
                is_for_dot: picture.is_for_dot,
                sources,
                items,
                rows,
                doors,
                conclusions,
                wires,
            },
        };
        builder.sinks(sinks);
        builder.layers
    }
}

struct Builder<'p> {
    picture: &'p Picture,
    plans: &'p [Vec<Plan>],
    memory: &'p Memory,
    /// The edges into each node.
    premises: FxHashMap<usize, Vec<usize>>,
    stride: usize,
    depths: FxHashMap<usize, usize>,
    /// How many edges leave each node that has any.
    wires_down: FxHashMap<usize, u32>,
    /// The source of each frame and of each leaf, and for each axiom that of the leg which has no
    /// wire yet.
    of_frame: FxHashMap<usize, usize>,
    of_leaf: FxHashMap<usize, usize>,
    spare_legs: FxHashMap<usize, usize>,
    layers: Layers,
}

impl Builder<'_> {
    /// Adds the nodes with no wire down. A cut stands just below its premises. The doors stand
    /// below all else, and so do the conclusions, unless that is only a cut.
    fn sinks(&mut self, mut sinks: Vec<usize>) {
        let nodes = &self.picture.nodes;
        let is_end =
            |node: usize| nodes[node].style.is_door() || nodes[node].style == Style::Conclusion;
        sinks.sort_by_key(|&node| (is_end(node), nodes[node].style == Style::Bang));
        let below_cuts = usize::from(self.layers.frame.is_some());
        let depths =
            sinks.iter().map(|&node| self.depth(node) + if is_end(node) { 0 } else { below_cuts });
        let bottom = depths.max().unwrap_or(0);
        self.layers.rows = vec![Vec::new(); bottom + 1];
        for node in sinks {
            let (is_door, first) = (nodes[node].style.is_door(), self.layers.items.len());
            let layer = if is_end(node) { bottom } else { self.depth(node) };
            let item = self.link(node, layer);
            if is_door {
                let out = self.picture.edges.iter().find(|edge| edge.from == node);
                let label = out.and_then(|edge| self.picture.label_size(edge));
                self.layers.items[item].label = label.map_or(0.0, |(width, _)| width);
                self.layers.doors.push(item);
            } else if is_end(node) {
                self.layers.conclusions.push(item);
                for item in &mut self.layers.items[first..] {
                    item.bound_for = Some(End::Conclusion);
                }
            }
        }
        self.place_unused_variables();
    }

    /// The `?` of a free variable with no occurrence stands to the left of the next conclusion.
    fn place_unused_variables(&mut self) {
        let (items, mut next) = (&mut self.layers.items, None);
        for &conclusion in self.layers.conclusions.iter().rev() {
            let mut item = conclusion;
            for _ in 0..self.stride {
                item = items[item].above[0].0;
            }
            match next {
                Some((neighbour, distance))
                    if items[item].above.is_empty() && items[item].node.is_some() =>
                {
                    items[item].beside = Some((neighbour, distance));
                    next = Some((neighbour, distance - TIE_BREAK));
                }
                _ => next = Some((item, -self.layers.metrics.gap)),
            }
        }
    }

    fn is_source(&self, node: usize) -> bool {
        let drawn = &self.picture.nodes[node];
        drawn.frame != self.layers.frame
            || drawn.style != Style::WhyNot && !self.premises.contains_key(&node)
    }

    fn is_weakening(&self, node: usize) -> bool {
        !self.is_source(node) && !self.premises.contains_key(&node)
    }

    /// The highest layer that a node can stand in.
    fn depth(&mut self, node: usize) -> usize {
        if let Some(&depth) = self.depths.get(&node) {
            return depth;
        }
        let edges = if self.is_source(node) { None } else { self.premises.get(&node).cloned() };
        let depth = match edges {
            Some(edges) => {
                let above = edges
                    .into_iter()
                    .map(|edge| deep(|| self.depth(self.picture.edges[edge].from)));
                above.max().unwrap_or(0) + self.stride
            }
            None => usize::from(self.is_weakening(node)),
        };
        self.depths.insert(node, depth);
        depth
    }

    /// Adds a node, and all that is above it.
    fn link(&mut self, node: usize, layer: usize) -> usize {
        let (drawn, metrics) = (&self.picture.nodes[node], self.layers.metrics);
        // A wire that passed close by a cut would seem to end in it.
        let is_cut = drawn.style.is_cut() || drawn.style == Style::Bend;
        let half = self.picture.size_of(drawn).0 / 2.0 + if is_cut { metrics.gap } else { 0.0 };
        let item = self.add(Item {
            node: Some(node),
            is_cut,
            layer,
            left: half,
            right: half,
            ..Item::default()
        });
        let edges = self.premises.get(&node).cloned().unwrap_or_default();
        let mut wires: Vec<Vec<usize>> =
            edges.iter().map(|&edge| deep(|| self.wire(edge, layer))).collect();
        for (index, (&edge, wire)) in edges.iter().zip(&wires).enumerate() {
            let side = self.picture.edges[edge].side;
            self.layers.items[item].above.push((wire[wire.len() - 1], side));
            if self.is_weakening(self.picture.edges[edge].from) && wires.len() == 2 {
                let layer = self.layers.items[wire[0]].layer;
                let partner =
                    wires[1 - index].iter().find(|&&other| self.layers.items[other].layer == layer);
                let is_left = side == Some(Side::Left);
                let between = &self.picture.edges[if is_left { edge } else { edges[1 - index] }];
                let label = self.picture.label_size(between).map_or(0.0, |(width, _)| width);
                let room = (BESIDE * metrics.arch).max(label + metrics.gap);
                let distance = if is_left { -room } else { room };
                self.layers.items[wire[0]].beside = partner.map(|&partner| (partner, distance));
            }
        }
        for wire in &mut wires {
            wire.push(item);
            for &place in wire[1..].iter().filter(|_| is_cut) {
                self.layers.items[place].bound_for = Some(End::Cut);
            }
        }
        self.layers.wires.extend(edges.into_iter().zip(wires));
        item
    }

    /// The items of an edge, from its start down to just above the layer `end`.
    fn wire(&mut self, edge: usize, end: usize) -> Vec<usize> {
        let from = self.picture.edges[edge].from;
        let label =
            self.picture.label_size(&self.picture.edges[edge]).map_or(0.0, |(width, _)| width);
        let start = if self.is_weakening(from) { end - self.stride } else { self.depth(from) };
        let first =
            if self.is_source(from) { self.port(edge, label) } else { self.link(from, start) };
        // Where the top row cannot make room for a label, its link moves aside, and not its wire.
        let link = &mut self.layers.items[first];
        if link.node.is_some() {
            link.label = label;
        }
        let mut items = vec![first];
        for layer in start + 1..end {
            let right = if layer == start + 1 { label } else { 0.0 };
            let above = vec![(items[items.len() - 1], None)];
            items.push(self.add(Item { layer, right, label: right, above, ..Item::default() }));
        }
        items
    }

    /// The item that an edge from the top row starts at. `label` is the width of its label.
    fn port(&mut self, edge: usize, label: f64) -> usize {
        let (edge, item) = (&self.picture.edges[edge], self.add(Item::default()));
        let (node, drawn) = (edge.from, &self.picture.nodes[edge.from]);
        let sources = &mut self.layers.sources;
        let mut add = |what, shapes| {
            sources.push(Source {
                what,
                ports: Vec::new(),
                shapes,
                previous: None,
                key: String::new(),
            });
            sources.len() - 1
        };
        let (index, offsets) = match drawn.frame.filter(|&frame| Some(frame) != self.layers.frame) {
            Some(frame) => {
                let plans = &self.plans[frame];
                let shape =
                    |plan: &Plan| Shape { cost: plan.cost, width: plan.width, ..Shape::default() };
                let index = *self.of_frame.entry(frame).or_insert_with(|| {
                    add(Origin::Frame(frame), plans.iter().map(shape).collect())
                });
                (index, plans.iter().map(|plan| plan.doors[&node]).collect())
            }
            None if drawn.style == Style::Folded => {
                let wires = f64::from(self.wires_down[&node]);
                let width = self.picture.size_of(drawn).0;
                let shapes = vec![Shape { width, ..Shape::default() }];
                let index =
                    *self.of_leaf.entry(node).or_insert_with(|| add(Origin::Leaf(node), shapes));
                (index, vec![width * (f64::from(edge.port) + 0.5) / wires])
            }
            // Both legs are added at once, so that they start out side by side.
            None => match self.spare_legs.remove(&node) {
                Some(second) => (second, vec![0.0]),
                None => {
                    let first = add(Origin::Leaf(node), vec![Shape::default()]);
                    let second = add(Origin::Leg { node, other: first }, vec![Shape::default()]);
                    self.layers.sources[first].what = Origin::Leg { node, other: second };
                    self.spare_legs.insert(node, second);
                    (first, vec![0.0])
                }
            },
        };
        let source = &mut self.layers.sources[index];
        source.ports.push(item);
        source.key = match source.what {
            Origin::Leg { .. } => format!("{}-{}", drawn.key, edge.port),
            Origin::Leaf(_) => drawn.key.clone(),
            Origin::Frame(frame) => self.picture.nodes[self.picture.frames[frame].bang].key.clone(),
        };
        source.previous =
            source.previous.or(edge.wire.as_ref().and_then(|wire| self.memory.get(wire).copied()));
        for (shape, offset) in source.shapes.iter_mut().zip(offsets) {
            shape.offsets.push(offset);
            shape.margin = shape.margin.max(offset + label - shape.width);
        }
        item
    }

    fn add(&mut self, item: Item) -> usize {
        self.layers.rows[item.layer].push(self.layers.items.len());
        self.layers.items.push(item);
        self.layers.items.len() - 1
    }
}
