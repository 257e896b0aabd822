//! The ranks and the invisible edges that make `dot` draw a net as a logician does.

use std::collections::BTreeMap;

use graphviz_rust::dot_structures::Stmt;

use super::statements::{connect, node, plain, subgraph};
use crate::draw::geometry::Geometry;
use crate::draw::picture::Picture;
use crate::draw::style::Style;

pub(super) fn of(picture: &Picture, geometry: Option<&Geometry>) -> Vec<Stmt> {
    let arches = geometry.map(|geometry| arches(picture, geometry)).unwrap_or_default();
    let mut statements = bottom(picture, geometry);
    statements.extend(top_rows(picture, geometry, &arches));
    // An axiom stands above what it arches over, so that its wires can pass on both sides.
    statements.extend(arches.iter().map(|&(above, below)| unseen(picture, above, below, 0)));
    // A cut has no wire down, so something else must keep it above the edge of its box.
    for (index, cut) in picture.nodes.iter().enumerate().filter(|(_, it)| it.style.is_cut()) {
        statements
            .extend(cut.frame.map(|frame| unseen(picture, index, picture.frames[frame].bang, 0)));
    }
    statements
}

/// The conclusions in their order, and the cuts at depth 0 among them as we have them.
fn bottom(picture: &Picture, geometry: Option<&Geometry>) -> Vec<Stmt> {
    let with = |wanted: fn(Style) -> bool| -> Vec<usize> {
        let outside = (0..picture.nodes.len()).filter(|&node| picture.nodes[node].frame.is_none());
        outside.filter(|&node| wanted(picture.nodes[node].style)).collect()
    };
    let (conclusions, cuts) = (with(|style| style == Style::Conclusion), with(Style::is_cut));
    let mut all = [&conclusions[..], &cuts].concat();
    if let Some(geometry) = geometry {
        all.sort_by(|&a, &b| geometry.nodes[a].x.total_cmp(&geometry.nodes[b].x));
    }
    let ordered = if geometry.is_some() { &all } else { &conclusions };
    let order = ordered.windows(2).map(|pair| unseen(picture, pair[0], pair[1], 1));
    [rank(picture, "bottom".into(), "sink", &all)].into_iter().chain(order).collect()
}

/// The boxes of each level end on one rank, with the axioms that arch over nothing. Then the
/// level's wires all run below its boxes, and Graphviz has no cause to take one through a box.
fn top_rows(
    picture: &Picture,
    geometry: Option<&Geometry>,
    arches: &[(usize, usize)],
) -> Vec<Stmt> {
    let mut rows: BTreeMap<Option<usize>, Vec<usize>> = BTreeMap::new();
    for (index, member) in picture.nodes.iter().enumerate() {
        let level = match (member.style, member.frame) {
            (Style::Ax | Style::Folded, level) if arches.iter().all(|&(arch, _)| arch != index) => {
                level
            }
            (style, Some(frame)) if style.is_door() => picture.frames[frame].parent,
            _ => continue,
        };
        rows.entry(level).or_default().push(index);
    }
    let mut statements = Vec::new();
    for (number, mut row) in rows.into_values().filter(|row| row.len() > 1).enumerate() {
        statements.push(rank(picture, format!("top_row{number}"), "same", &row));
        let Some(geometry) = geometry else { continue };
        row.sort_by(|&a, &b| geometry.nodes[a].x.total_cmp(&geometry.nodes[b].x));
        // Graphviz only keeps to such an order within one cluster.
        let pairs = row
            .windows(2)
            .filter(|pair| picture.nodes[pair[0]].frame == picture.nodes[pair[1]].frame);
        statements.extend(pairs.map(|pair| unseen(picture, pair[0], pair[1], 1)));
    }
    statements
}

/// Each axiom, with each one that it arches over directly, in a box or not.
fn arches(picture: &Picture, geometry: &Geometry) -> Vec<(usize, usize)> {
    let mut spans: BTreeMap<usize, (f64, f64)> = BTreeMap::new();
    for (edge, route) in picture.edges.iter().zip(&geometry.edges) {
        if let Some(leg) = route.leg {
            let (left, right) = spans.entry(edge.from).or_insert((leg.x, leg.x));
            (*left, *right) = (left.min(leg.x), right.max(leg.x));
        }
    }
    let nearest_above = |below: usize| {
        let (at, height) = (geometry.nodes[below], |arch: usize| geometry.nodes[arch].y);
        let over = spans
            .iter()
            .filter(|&(&arch, &(left, right))| height(arch) < at.y && left < at.x && at.x < right);
        Some((over.map(|(&arch, _)| arch).max_by(|&a, &b| height(a).total_cmp(&height(b)))?, below))
    };
    let tops = (0..picture.nodes.len())
        .filter(|&node| matches!(picture.nodes[node].style, Style::Ax | Style::Folded));
    tops.filter_map(nearest_above).collect()
}

fn rank(picture: &Picture, name: String, rank: &str, members: &[usize]) -> Stmt {
    let members = members.iter().map(|&member| node(&picture.nodes[member].id, Vec::new()));
    subgraph(name, [Stmt::Attribute(plain("rank", rank))].into_iter().chain(members).collect())
}

/// Within a rank it sets the order, unless its weight is 0.
fn unseen(picture: &Picture, from: usize, to: usize, weight: u32) -> Stmt {
    let attributes = vec![plain("style", "invis"), plain("weight", weight)];
    connect(picture, (from, None), (to, None), attributes)
}
