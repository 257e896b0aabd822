//! A picture as DOT, for Graphviz to lay out and for people to edit.

mod attributes;
pub(super) mod positioned;
mod ranks;
mod statements;

use std::collections::BTreeMap;

use graphviz_rust::dot_structures::{GraphAttributes, Stmt};

use super::geometry::Geometry;
use super::look::Look;
use super::picture::{Picture, Side};
use super::style::Style;
use attributes::{box_attributes, defaults, edge_attributes, node_attributes};
use statements::{cluster, connect, node, plain, print, text};

/// `geometry` is our own layout, if there is one, for Graphviz to start from.
pub(super) fn write(picture: &Picture, geometry: Option<&Geometry>) -> String {
    let mut statements = defaults(picture);
    if let Some(width) = picture.width {
        let size = text("size", &format!("{},1000", (width / 0.72).floor() / 100.0));
        statements.push(Stmt::GAttribute(GraphAttributes::Graph(vec![size])));
    }
    statements.extend(nodes(picture, geometry));
    // The order of the edges is that of the premises of a link.
    let mut edges: Vec<_> = picture.edges.iter().enumerate().collect();
    if let Some(geometry) = geometry {
        let x =
            |index: usize| geometry.edges[index].leg.unwrap_or(geometry.edges[index].curve[0]).x;
        edges.sort_by(|a, b| x(a.0).total_cmp(&x(b.0)));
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
        let [from, to] = [edge.from, edge.to].map(|end| picture.nodes[end].id.as_str());
        statements.push(connect((from, tail), (to, head), attributes));
    }
    if !picture.is_graph {
        statements.extend(ranks::of(picture, geometry));
    }
    print(picture, statements)
}

/// The nodes in nested clusters, each level from left to right.
fn nodes(picture: &Picture, geometry: Option<&Geometry>) -> Vec<Stmt> {
    let x = |node: usize| geometry.map_or(0.0, |geometry| geometry.nodes[node].x);
    let mut levels: BTreeMap<Option<usize>, Vec<(f64, Stmt)>> = BTreeMap::new();
    for (index, member) in picture.nodes.iter().enumerate() {
        let mut attributes = node_attributes(picture, member);
        // With `ordering=out` on the axioms too, Graphviz 2.43 can abort.
        if matches!(member.style, Style::Tensor | Style::Par) {
            attributes.push(plain("ordering", "in"));
        }
        let statement = node(&member.id, attributes);
        levels.entry(member.frame).or_default().push((x(index), statement));
    }
    let in_order = |level: Option<Vec<(f64, Stmt)>>| {
        let mut level = level.unwrap_or_default();
        level.sort_by(|a, b| a.0.total_cmp(&b.0));
        level.into_iter().map(|(_, statement)| statement)
    };
    for (index, frame) in picture.frames.iter().enumerate().rev() {
        let mut look = box_attributes(picture, frame);
        look.extend([
            text("label", frame.label.as_deref().unwrap_or("")),
            plain("labelloc", "t"),
            plain("labeljust", "l"),
            plain("margin", if picture.look == Look::Paper { 8 } else { 14 }),
        ]);
        let look = Stmt::GAttribute(GraphAttributes::Graph(look));
        let content = [look].into_iter().chain(in_order(levels.remove(&Some(index)))).collect();
        levels.entry(frame.parent).or_default().push((x(frame.bang), cluster(index, content)));
    }
    in_order(levels.remove(&None)).collect()
}
