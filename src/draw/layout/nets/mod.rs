//! The layout of a net, as a logician draws it.
//!
//! Each level is laid out alone, inner ones first. Its axioms and its boxes stand side by side in
//! a top row, and its other links hang below them in layers. A wire has a place of its own in each
//! layer that it passes, and moves sideways only between layers. So no wire can run through a link
//! or through a box. General graph layout promises neither.

mod layers;
mod order;
mod route;

use super::{Geometry, Point, Rectangle, Route, point};
use crate::draw::picture::Picture;
use layers::{Layers, PADDING};

/// A box, as the level around it sees it.
#[derive(Clone, Default)]
struct Block {
    size: Point,
    /// Its top left corner, in the level around it.
    corner: Point,
}

pub(super) fn lay_out(picture: &Picture) -> Geometry {
    let level_of = |frame: Option<usize>| frame.map_or(0, |frame| frame + 1);
    let levels = picture.frames.len() + 1;
    let (mut nodes, mut edges) = (vec![Vec::new(); levels], vec![Vec::new(); levels]);
    for (index, node) in picture.nodes.iter().enumerate() {
        nodes[level_of(node.frame)].push(index);
    }
    for (index, edge) in picture.edges.iter().enumerate() {
        edges[level_of(picture.nodes[edge.to].frame)].push(index);
    }

    // Places are first relative to the top left corner of their level.
    let mut blocks = vec![Block::default(); picture.frames.len()];
    let mut geometry = Geometry {
        nodes: vec![Point::default(); picture.nodes.len()],
        edges: vec![Route::default(); picture.edges.len()],
        ..Geometry::default()
    };
    for level in (0..levels).rev() {
        let frame = level.checked_sub(1);
        let layers =
            Layers::of(picture, frame, &nodes[level], &edges[level], &blocks, &geometry.nodes);
        let arrangement =
            order::best(&layers, nodes[level].len() as f64 / picture.nodes.len() as f64);
        let headroom = if frame.is_some_and(|frame| picture.frames[frame].label.is_some()) {
            2.0 * PADDING
        } else {
            PADDING
        };
        let size =
            route::draw(picture, &layers, &arrangement, headroom, &mut blocks, &mut geometry);
        if let Some(frame) = frame {
            blocks[frame].size = size;
        }
    }

    let plus = |a: Point, b: Point| point(a.x + b.x, a.y + b.y);
    for (index, (frame, block)) in picture.frames.iter().zip(blocks).enumerate() {
        let min = plus(
            frame.parent.map_or(Point::default(), |parent| geometry.frames[parent].min),
            block.corner,
        );
        geometry.frames.push(Rectangle { min, max: plus(min, block.size) });
        for &node in &nodes[index + 1] {
            geometry.nodes[node] = plus(min, geometry.nodes[node]);
        }
        for &edge in &edges[index + 1] {
            let route = &mut geometry.edges[edge];
            for place in route.curve.iter_mut().chain(&mut route.label) {
                *place = plus(min, *place);
            }
        }
    }
    geometry
}
