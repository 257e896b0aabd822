//! A picture as DOT, for Graphviz to lay out and for people to edit.

mod attributes;
pub(super) mod positioned;
mod statements;

use std::collections::BTreeMap;

use graphviz_rust::dot_structures::{GraphAttributes, Id, Stmt, Subgraph};

use super::layout::Geometry;
use super::picture::{self, Picture, Side};
use super::style::Style;
use attributes::{box_attributes, defaults, edge_attributes, node_attributes};
use statements::{cluster, connect, node, plain, print, text};

/// `geometry` is our own layout, if there is one, for Graphviz to start from.
pub(super) fn write(picture: &Picture, geometry: Option<&Geometry>) -> String {
    let x = |node: usize| geometry.map_or(0.0, |geometry| geometry.nodes[node].x);
    let mut members: Vec<usize> = (0..picture.nodes.len()).collect();
    members.sort_by(|&a, &b| x(a).total_cmp(&x(b)));
    let mut statements = defaults(picture);
    statements.extend(nodes(picture, &members, geometry));
    statements.extend(picture.edges.iter().map(|edge| {
        let side = edge.side.map(port);
        let mut attributes = edge_attributes(picture, edge);
        if let Some(label) = &edge.label {
            attributes.push(text("label", &format!(" {label} ")));
        }
        // The `⅋`, the `!` and their like keep to a straight line.
        let trunk =
            matches!(picture.nodes[edge.to].style, Style::Bang | Style::Der | Style::Conclusion);
        if trunk {
            attributes.push(plain("weight", 8));
        }
        connect(&picture.nodes[edge.from].id, &picture.nodes[edge.to].id, side, attributes)
    }));
    statements.extend(top_rows(picture));
    // A cut has no wire down, so something else must keep it above the edge of its box.
    for node in picture.nodes.iter().filter(|node| node.style.is_cut()) {
        if let Some(frame) = node.frame {
            let bang = &picture.nodes[picture.frames[frame].bang];
            statements.push(connect(
                &node.id,
                &bang.id,
                None,
                vec![plain("style", "invis"), plain("weight", 0)],
            ));
        }
    }
    print(picture, statements)
}

/// The nodes, in nested clusters. Only the cuts that we draw at the foot share its rank.
fn nodes(picture: &Picture, members: &[usize], geometry: Option<&Geometry>) -> Vec<Stmt> {
    let y = |node: usize| geometry.map(|geometry| geometry.nodes[node].y);
    let foot = picture.nodes.iter().position(picture::Node::is_output).and_then(y);
    let mut content: BTreeMap<Option<usize>, (Vec<Stmt>, Vec<Stmt>)> = BTreeMap::new();
    for &index in members {
        let member = &picture.nodes[index];
        let (inside, bottom) = content.entry(member.frame).or_default();
        let at_bottom = member.style.is_door()
            || member.style == Style::Conclusion
            || member.style.is_cut() && member.frame.is_none() && y(index) == foot;
        if at_bottom { bottom } else { inside }
            .push(node(&member.id, node_attributes(picture, member)));
    }
    let level = |(mut inside, mut bottom): (Vec<Stmt>, Vec<Stmt>), name: String, rank: &str| {
        if !bottom.is_empty() {
            bottom.insert(0, Stmt::Attribute(plain("rank", rank)));
            inside.push(Stmt::Subgraph(Subgraph { id: Id::Plain(name), stmts: bottom }));
        }
        inside
    };
    for (index, frame) in picture.frames.iter().enumerate().rev() {
        let mut look = box_attributes(picture);
        look.extend([
            text("label", frame.label.as_deref().unwrap_or("")),
            plain("labelloc", "t"),
            plain("labeljust", "l"),
        ]);
        let mut stmts = vec![Stmt::GAttribute(GraphAttributes::Graph(look))];
        stmts.extend(level(
            content.remove(&Some(index)).unwrap_or_default(),
            format!("doors{index}"),
            "same",
        ));
        content.entry(frame.parent).or_default().0.push(cluster(index, stmts));
    }
    level(content.remove(&None).unwrap_or_default(), "bottom".into(), "sink")
}

/// The axioms and the boxes of each level end on one rank. Then the level's wires all run below
/// its boxes, and Graphviz has no cause to take one through a box.
fn top_rows(picture: &Picture) -> impl Iterator<Item = Stmt> {
    let mut rows: BTreeMap<Option<usize>, Vec<Stmt>> = BTreeMap::new();
    let axioms = picture
        .nodes
        .iter()
        .filter(|node| matches!(node.style, Style::Ax | Style::Folded))
        .map(|node| (node.frame, node));
    for (level, member) in
        axioms.chain(picture.frames.iter().map(|frame| (frame.parent, &picture.nodes[frame.bang])))
    {
        rows.entry(level)
            .or_insert(vec![Stmt::Attribute(plain("rank", "same"))])
            .push(node(&member.id, Vec::new()));
    }
    let rows = rows.into_values().filter(|row| row.len() > 2).enumerate();
    rows.map(|(index, stmts)| {
        Stmt::Subgraph(Subgraph { id: Id::Plain(format!("top_row{index}")), stmts })
    })
}

fn port(side: Side) -> &'static str {
    if side == Side::Left { "nw" } else { "ne" }
}
