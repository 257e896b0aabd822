//! The layout of a net, as a logician draws it.
//!
//! Each level is laid out alone, inner ones first. Its boxes and the legs of its axioms stand side
//! by side in a top row, and its other links hang below them in layers. A wire has a place of its
//! own in each layer that it passes, and moves sideways only between layers. So no wire can run
//! through a link or through a box. General graph layout promises neither.
//!
//! A box offers a few *plans*, each with its doors in another order, and the level around it
//! chooses among them. Boxes that are alike have one plan between them.

mod arrange;
mod copies;
mod in_place;
mod layers;
mod order;
mod plan;
mod route;
mod top_row;
mod untwist;
mod widen;

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use crate::draw::geometry::{Geometry, Point, Rectangle, Route, point};
use crate::draw::picture::{Connection, Picture};
pub(super) use in_place::lay_out_in_place;
use layers::{Layers, Origin};
use plan::Plan;
use route::Heights;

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
    Planned::new(picture, memory).draw(&mut Heights::default())
}

/// A picture with the order of each level chosen. Depth 0 is the first level.
struct Planned<'p> {
    picture: &'p Picture,
    levels: Vec<Level>,
    layers: Vec<Layers>,
    plans: Vec<Plan>,
}

impl<'p> Planned<'p> {
    fn new(picture: &'p Picture, memory: &Memory) -> Planned<'p> {
        let mut levels = levels(picture);
        copies::sort_by_structure(picture, &mut levels);
        let (mut layers, mut offers) = (BTreeMap::new(), vec![Vec::<Plan>::new(); levels.len()]);
        for stage in inside_out(picture) {
            let mut alike: BTreeMap<_, Vec<usize>> = BTreeMap::new();
            for index in stage {
                let own = Layers::of(picture, &levels[index], &offers[1..], memory);
                alike.entry(copies::outline(picture, &own)).or_default().push(index);
                layers.insert(index, own);
            }
            for twins in alike.into_values() {
                let remembered = |index: &usize| {
                    layers[index].sources.iter().filter(|source| source.previous.is_some()).count()
                };
                let model = twins.iter().copied().max_by_key(remembered).expect("there is one");
                let nodes = levels[model].nodes.len() * twins.len();
                let mut orders =
                    order::best(&layers[&model], nodes as f64 / picture.nodes.len() as f64);
                if twins.len() > 1 || model == 0 {
                    orders.truncate(1);
                }
                for index in twins {
                    let plan = |(cost, order): &(f64, Vec<_>)| {
                        let floors = widen::floors(&layers[&index], order);
                        Plan::new(&layers[&index], order.clone(), floors, *cost)
                    };
                    offers[index] = orders.iter().map(plan).collect();
                }
            }
        }

        let layers: Vec<Layers> = layers.into_values().collect();
        let (mut chosen, mut plans) = (vec![0; levels.len()], Vec::new());
        for (index, mut offered) in offers.into_iter().enumerate() {
            let plan = plans.push_mut(offered.swap_remove(chosen[index]));
            for slot in &plan.order {
                if let Origin::Frame(frame) = layers[index].sources[slot.source].what {
                    chosen[frame + 1] = slot.shape;
                }
            }
        }
        Planned { picture, levels, layers, plans }
    }

    /// Depth 0 gets at least these `heights`, and they become those that it has.
    fn draw(&self, heights: &mut Heights) -> Geometry {
        let picture = self.picture;
        // Places are first relative to the top left corner of their level.
        let mut blocks = vec![Block::default(); picture.frames.len()];
        let mut geometry = Geometry {
            nodes: vec![Point::default(); picture.nodes.len()],
            edges: vec![Route::default(); picture.edges.len()],
            ..Geometry::default()
        };
        for (layers, plan) in self.layers.iter().zip(&self.plans).rev() {
            let heights =
                if layers.frame.is_none() { &mut *heights } else { &mut Heights::default() };
            route::draw(picture, layers, plan, heights, &mut blocks, &mut geometry);
        }
        place_boxes(picture, &self.levels[1..], &blocks, &mut geometry);
        geometry
    }
}

/// The levels in stages: those with no box in them, then those whose boxes have none, and so on.
fn inside_out(picture: &Picture) -> Vec<Vec<usize>> {
    let mut stage_of = vec![0; picture.frames.len() + 1];
    for (index, frame) in picture.frames.iter().enumerate().rev() {
        let parent = frame.parent.map_or(0, |parent| parent + 1);
        stage_of[parent] = stage_of[parent].max(stage_of[index + 1] + 1);
    }
    let mut stages = vec![Vec::new(); stage_of[0] + 1];
    for (level, stage) in stage_of.into_iter().enumerate() {
        stages[stage].push(level);
    }
    stages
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
    let routes = picture.edges.iter().zip(&geometry.edges);
    routes.filter_map(|(edge, route)| Some((edge.wire.clone()?, route.start()))).collect()
}
