//! One level of a net, cut into layers: what there is to place, in no order yet.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::Block;
use crate::draw::layout::Point;
use crate::draw::picture::{Picture, Side};
use crate::draw::style::Style;
use crate::stack::deep;

/// The room between the border of a box and what it holds.
pub(super) const PADDING: f64 = 8.0;
/// From one wire of an axiom to the other.
const ARCH: f64 = 34.0;

/// An axiom or a box of the top row.
pub(super) struct Source {
    pub what: Origin,
    pub width: f64,
    /// The room that the labels of its wires need to its right.
    pub margin: f64,
    /// The items that its wires start at, each with its distance from the left edge.
    pub ports: Vec<(usize, f64)>,
}

#[derive(Clone, Copy)]
pub(super) enum Origin {
    /// A node with two wires down, which can trade places.
    Arch(usize),
    Frame(usize),
}

/// A link, or the place of a wire in a layer.
#[derive(Default)]
pub(super) struct Item {
    pub node: Option<usize>,
    pub layer: usize,
    /// The room that it takes on each side of its wire.
    pub extent: (f64, f64),
    /// The items of the layer above that lead to it, and at which side they arrive.
    pub above: Vec<(usize, Option<Side>)>,
    /// A weakening has nothing above it. It stands this far from the item that it will meet.
    pub beside: Option<(usize, f64)>,
}

#[derive(Default)]
pub(super) struct Layers {
    pub sources: Vec<Source>,
    pub items: Vec<Item>,
    /// The items of each layer. Layer 0 holds the ports of the sources.
    pub rows: Vec<Vec<usize>>,
    /// The item of the level's own `!`.
    pub bang: Option<usize>,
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
    /// `places` has the doors of the boxes at this level, relative to their boxes.
    pub fn of(
        picture: &Picture,
        frame: Option<usize>,
        nodes: &[usize],
        edges: &[usize],
        blocks: &[Block],
        places: &[Point],
    ) -> Layers {
        let mut premises: FxHashMap<usize, Vec<usize>> = FxHashMap::default();
        for &edge in edges {
            premises.entry(picture.edges[edge].to).or_default().push(edge);
        }
        // A label takes a layer of its own, just below its wire's link.
        let stride =
            if edges.iter().any(|&edge| picture.edges[edge].label.is_some()) { 2 } else { 1 };
        let mut builder = Builder {
            picture,
            frame,
            blocks,
            places,
            premises,
            stride,
            depths: FxHashMap::default(),
            sources: BTreeMap::new(),
            layers: Layers::default(),
        };
        let has_wire_down: Vec<usize> =
            edges.iter().map(|&edge| picture.edges[edge].from).collect();
        let mut sinks: Vec<usize> =
            nodes.iter().copied().filter(|node| !has_wire_down.contains(node)).collect();
        sinks.sort_by_key(|&node| {
            matches!(picture.nodes[node].style, Style::Bang) || picture.nodes[node].id == "output"
        });
        // Cuts share a layer, and below them come the doors, or the conclusions.
        let is_cut = |node: usize| {
            !picture.nodes[node].style.is_door() && picture.nodes[node].style != Style::Conclusion
        };
        let bottom = sinks
            .iter()
            .map(|&node| builder.depth(node) + usize::from(is_cut(node)))
            .max()
            .unwrap_or(0);
        builder.layers.rows = vec![Vec::new(); bottom + 1];
        for node in sinks {
            let item = builder.link(node, if is_cut(node) { bottom - 1 } else { bottom });
            builder.layers.bang = (picture.nodes[node].style == Style::Bang).then_some(item);
        }
        builder.layers
    }
}

struct Builder<'p> {
    picture: &'p Picture,
    frame: Option<usize>,
    blocks: &'p [Block],
    places: &'p [Point],
    /// The edges into each node.
    premises: FxHashMap<usize, Vec<usize>>,
    stride: usize,
    depths: FxHashMap<usize, usize>,
    /// The index of each source, by its frame or its node.
    sources: BTreeMap<(Option<usize>, Option<usize>), usize>,
    layers: Layers,
}

impl Builder<'_> {
    fn is_source(&self, node: usize) -> bool {
        let drawn = &self.picture.nodes[node];
        drawn.frame != self.frame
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
        let drawn = &self.picture.nodes[node];
        // A wire that passed close by a cut would seem to end in it.
        let half = drawn.size().0 / 2.0 + if drawn.style.is_cut() { 9.0 } else { 0.0 };
        let item =
            self.add(Item { node: Some(node), layer, extent: (half, half), ..Item::default() });
        let edges = self.premises.get(&node).cloned().unwrap_or_default();
        let wires: Vec<Vec<usize>> =
            edges.iter().map(|&edge| deep(|| self.wire(edge, layer))).collect();
        for (index, (&edge, wire)) in edges.iter().zip(&wires).enumerate() {
            let side = self.picture.edges[edge].side;
            self.layers.items[item].above.push((wire[wire.len() - 1], side));
            if self.is_weakening(self.picture.edges[edge].from) && wires.len() == 2 {
                let layer = self.layers.items[wire[0]].layer;
                let partner =
                    wires[1 - index].iter().find(|&&other| self.layers.items[other].layer == layer);
                let distance = if side == Some(Side::Left) { -26.0 } else { 26.0 };
                self.layers.items[wire[0]].beside = partner.map(|&partner| (partner, distance));
            }
        }
        let with_end = |(edge, mut wire): (usize, Vec<usize>)| {
            wire.push(item);
            (edge, wire)
        };
        self.layers.wires.extend(edges.into_iter().zip(wires).map(with_end));
        item
    }

    /// The items of an edge, from its start down to just above the layer `end`.
    fn wire(&mut self, edge: usize, end: usize) -> Vec<usize> {
        let (from, label) = (self.picture.edges[edge].from, self.picture.edges[edge].label_size());
        let start = if self.is_weakening(from) { end - self.stride } else { self.depth(from) };
        let mut items = vec![if self.is_source(from) {
            self.port(from, label.map_or(0.0, |(width, _)| width))
        } else {
            self.link(from, start)
        }];
        for layer in start + 1..end {
            let room = label.filter(|_| layer == start + 1).map_or(0.0, |(width, _)| width);
            let above = vec![(items[items.len() - 1], None)];
            items.push(self.add(Item { layer, extent: (0.0, room), above, ..Item::default() }));
        }
        items
    }

    fn port(&mut self, node: usize, label: f64) -> usize {
        let inner = self.picture.nodes[node].frame.filter(|&frame| Some(frame) != self.frame);
        let (item, sources) = (self.add(Item::default()), &mut self.layers.sources);
        let index =
            *self.sources.entry((inner, inner.is_none().then_some(node))).or_insert(sources.len());
        if index == sources.len() {
            let (what, width) = inner.map_or((Origin::Arch(node), ARCH), |frame| {
                (Origin::Frame(frame), self.blocks[frame].size.x)
            });
            sources.push(Source { what, width, margin: 0.0, ports: Vec::new() });
        }
        let Source { width, margin, ports, .. } = &mut sources[index];
        if inner.is_some() {
            ports.push((item, self.places[node].x));
            *margin = margin.max(self.places[node].x + label - *width);
        } else {
            (*width, *margin) = (width.max(label + 8.0), margin.max(label));
            ports.push((item, if ports.is_empty() { 0.0 } else { *width }));
        }
        item
    }

    fn add(&mut self, item: Item) -> usize {
        self.layers.rows[item.layer].push(self.layers.items.len());
        self.layers.items.push(item);
        self.layers.items.len() - 1
    }
}
