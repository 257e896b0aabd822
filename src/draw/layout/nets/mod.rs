//! The layout of a net, as a logician draws it.
//!
//! Each level is laid out alone, inner ones first. Its boxes and the legs of its axioms stand side
//! by side in a top row, and its other links hang below them in layers. A wire has a place of its
//! own in each layer that it passes, and moves sideways only between layers. So no wire can run
//! through a link or through a box. General graph layout promises neither.
//!
//! A box offers a few *plans*, each with its doors in another order, and the level around it
//! chooses among them.

mod arrange;
mod layers;
mod order;
mod route;
mod top_row;

use rustc_hash::FxHashMap;

use super::{Geometry, Point, Rectangle, Route, point};
use crate::draw::picture::{Connection, Picture};
use arrange::Plan;
use layers::{Layers, Origin};

/// Where each wire started, from left to right, in the picture before this one.
pub(in crate::draw) type Memory = FxHashMap<Connection, f64>;

/// What is directly in one frame, or in none.
#[derive(Clone, Default)]
struct Level {
    frame: Option<usize>,
    nodes: Vec<usize>,
    edges: Vec<usize>,
}

/// A box, as the level around it sees it.
#[derive(Clone, Default)]
struct Block {
    size: Point,
    /// Its top left corner, in the level around it.
    corner: Point,
}

/// What is in `memory` keeps its order.
pub(super) fn lay_out(picture: &Picture, memory: &Memory) -> Geometry {
    let levels = levels(picture);
    let (mut layers, mut plans) = (Vec::new(), vec![Vec::<Plan>::new(); levels.len()]);
    for (index, level) in levels.iter().enumerate().rev() {
        let own = Layers::of(picture, level, &plans[1..], memory);
        plans[index] = order::best(&own, level.nodes.len() as f64 / picture.nodes.len() as f64);
        layers.push(own);
    }
    layers.reverse();

    let mut chosen = vec![0; levels.len()];
    for index in 0..levels.len() {
        for slot in &plans[index][chosen[index]].order {
            if let Origin::Frame(frame) = layers[index].sources[slot.source].what {
                chosen[frame + 1] = slot.shape;
            }
        }
    }

    // Places are first relative to the top left corner of their level.
    let mut blocks = vec![Block::default(); picture.frames.len()];
    let mut geometry = Geometry {
        nodes: vec![Point::default(); picture.nodes.len()],
        edges: vec![Route::default(); picture.edges.len()],
        ..Geometry::default()
    };
    for (index, level) in levels.iter().enumerate().rev() {
        let plan = &plans[index][chosen[index]];
        let size =
            route::draw(picture, level.frame, &layers[index], plan, &mut blocks, &mut geometry);
        if let Some(frame) = level.frame {
            blocks[frame].size = size;
        }
    }
    place_boxes(picture, &levels[1..], &blocks, &mut geometry);
    geometry
}

/// Depth 0, and then each frame.
fn levels(picture: &Picture) -> Vec<Level> {
    let frames = [None].into_iter().chain((0..picture.frames.len()).map(Some));
    let mut levels: Vec<Level> = frames.map(|frame| Level { frame, ..Level::default() }).collect();
    let level_of = |node: usize| picture.nodes[node].frame.map_or(0, |frame| frame + 1);
    for node in 0..picture.nodes.len() {
        levels[level_of(node)].nodes.push(node);
    }
    for (index, edge) in picture.edges.iter().enumerate() {
        levels[level_of(edge.to)].edges.push(index);
    }
    levels
}

/// Moves the content of each box to where the box stands.
fn place_boxes(picture: &Picture, contents: &[Level], blocks: &[Block], geometry: &mut Geometry) {
    for ((frame, content), block) in picture.frames.iter().zip(contents).zip(blocks) {
        let min = frame.parent.map_or(point(0.0, 0.0), |parent| geometry.frames[parent].min)
            + block.corner;
        geometry.frames.push(Rectangle { min, max: min + block.size });
        for &node in &content.nodes {
            geometry.nodes[node] = min + geometry.nodes[node];
        }
        for &edge in &content.edges {
            for place in geometry.edges[edge].places() {
                *place = min + *place;
            }
        }
    }
}

/// What the next picture of a reduction is to keep.
pub(in crate::draw) fn remember(picture: &Picture, geometry: &Geometry) -> Memory {
    let starts = picture.edges.iter().zip(&geometry.edges).filter_map(|(edge, route)| {
        Some((edge.wire.clone()?, route.leg.unwrap_or(route.curve[0]).x))
    });
    starts.collect()
}
