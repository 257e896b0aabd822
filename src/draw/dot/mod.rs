//! A picture as DOT, for Graphviz to lay out and for people to edit.

mod attributes;
pub(super) mod positioned;
mod ranks;
mod statements;

use std::collections::BTreeMap;

use graphviz_rust::dot_structures::{Attribute, Stmt};

use super::geometry::Geometry;
use super::look::Look;
use super::picture::{Picture, Side};
use super::style::Style;
use attributes::{box_attributes, defaults, edge_attributes, node_attributes};
use statements::{connect, graph, node, plain, print, subgraph, text};

/// `geometry` is our own layout, if there is one, for Graphviz to start from.
pub(super) fn write(picture: &Picture, geometry: Option<&Geometry>) -> String {
    let mut statements = defaults(picture);
    if let Some(width) = picture.width {
        let inches = (width / 0.72).floor() / 100.0;
        statements.push(graph(vec![text("size", &format!("{inches},1000"))]));
    }
    statements.extend(nodes(picture, geometry));
    // The order of the edges is that of the premises of a link.
    let mut edges: Vec<_> = picture.edges.iter().enumerate().collect();
    if let Some(geometry) = geometry {
        edges.sort_by(|a, b| geometry.edges[a.0].start().total_cmp(&geometry.edges[b.0].start()));
    }
    for (index, edge) in edges {
        let mut attributes = edge_attributes(picture, edge);
        if let Some(label) = &edge.label {
            attributes.push(text("label", &format!(" {label} ")));
        }
        // The `⅋`, the `!` and their like keep to a straight line.
        if matches!(picture.nodes[edge.to].style, Style::Bang | Style::Der | Style::Conclusion) {
            attributes.push(plain("weight", 8));
        } else if picture.nodes[edge.from].style == Style::Ax {
            attributes.push(plain("weight", 2));
        }
        let leg = geometry.and_then(|it| Some(it.edges[index].leg?.x < it.nodes[edge.from].x));
        let tail = leg.map(|is_left| if is_left { "sw" } else { "se" });
        let head = edge.side.map(|side| if side == Side::Left { "nw" } else { "ne" });
        statements.push(connect(picture, (edge.from, tail), (edge.to, head), attributes));
    }
    if !picture.is_graph {
        statements.extend(ranks::of(picture, geometry));
    }
    print(picture, statements)
}

fn nodes(picture: &Picture, geometry: Option<&Geometry>) -> Vec<Stmt> {
    let of_node = |index: usize| match picture.nodes[index].style {
        // With `ordering=out` on the axioms too, Graphviz 2.43 can abort.
        Style::Tensor | Style::Par => Some(plain("ordering", "in")),
        _ => None,
    };
    let of_frame = |index: usize| {
        vec![
            text("label", picture.frames[index].label.as_deref().unwrap_or("")),
            plain("labelloc", "t"),
            plain("labeljust", "l"),
            plain("margin", if picture.look == Look::Paper { 8 } else { 14 }),
        ]
    };
    clusters(picture, geometry, of_node, of_frame)
}

/// The nodes in nested clusters, each with more attributes after those of its look. With a
/// `geometry`, each level is from left to right.
fn clusters(
    picture: &Picture,
    geometry: Option<&Geometry>,
    of_node: impl Fn(usize) -> Option<Attribute>,
    of_frame: impl Fn(usize) -> Vec<Attribute>,
) -> Vec<Stmt> {
    let x = |node: usize| geometry.map_or(0.0, |geometry| geometry.nodes[node].x);
    let mut levels: BTreeMap<Option<usize>, Vec<(f64, Stmt)>> = BTreeMap::new();
    for (index, member) in picture.nodes.iter().enumerate() {
        let mut attributes = node_attributes(picture, member);
        attributes.extend(of_node(index));
        levels.entry(member.frame).or_default().push((x(index), node(&member.id, attributes)));
    }
    let in_order = |level: Option<Vec<(f64, Stmt)>>| {
        let mut level = level.unwrap_or_default();
        level.sort_by(|a, b| a.0.total_cmp(&b.0));
        level.into_iter().map(|(_, statement)| statement)
    };
    for (index, frame) in picture.frames.iter().enumerate().rev() {
        let look = graph([box_attributes(picture, frame), of_frame(index)].concat());
        let content = [look].into_iter().chain(in_order(levels.remove(&Some(index)))).collect();
        let cluster = subgraph(format!("cluster_box{index}"), content);
        levels.entry(frame.parent).or_default().push((x(frame.bang), cluster));
    }
    in_order(levels.remove(&None)).collect()
}
