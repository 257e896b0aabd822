//! A picture as DOT, for Graphviz to lay out and for people to edit.

use std::collections::BTreeMap;

use graphviz_rust::dot_structures::{
    Attribute, Edge, EdgeTy, Graph, GraphAttributes, Id, Node, NodeId, Port, Stmt, Subgraph, Vertex,
};
use graphviz_rust::printer::{DotPrinter, PrinterContext};

use super::escape;
use super::layout::Geometry;
use super::look::Look;
use super::picture::{self, Line, Picture, Side};
use super::style::{PAPER, Style};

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

pub(super) fn print(picture: &Picture, stmts: Vec<Stmt>) -> String {
    let id = Id::Plain(if picture.is_graph { "reductions" } else { "net" }.into());
    let heading = match picture.description.as_str() {
        "" => String::new(),
        description => format!("// {}\n", escape::comment(description)),
    };
    heading
        + &Graph::DiGraph { id, strict: false, stmts }.print(&mut PrinterContext::default())
        + "\n"
}

pub(super) fn defaults(picture: &Picture) -> Vec<Stmt> {
    let (metrics, palette) = (picture.look.metrics(), picture.look.palette());
    let family = match picture.look {
        Look::Screen => "DejaVu Sans,Helvetica,Arial,sans-serif",
        Look::Paper => "STIX Two Text,Times New Roman,DejaVu Serif,serif",
    };
    let font = |size: f64, colour: &str| {
        vec![text("fontname", family), plain("fontsize", size), text("fontcolor", colour)]
    };
    // Labels take a rank of their own between two nodes.
    let labelled = picture.edges.iter().any(|edge| edge.label.is_some());
    let mut graph = vec![
        plain("newrank", true),
        plain("nodesep", inches(14.4 * metrics.unit)),
        plain("ranksep", inches(metrics.unit * if labelled { 11.5 } else { 14.4 })),
    ];
    graph.extend(font(metrics.caption_font(), palette.label.hex));
    if !picture.captions.is_empty() {
        graph.push(text("label", &picture.captions.join("\n")));
    }
    let mut node = vec![
        plain("shape", "circle"),
        plain("style", "filled"),
        plain("fillcolor", "white"),
        text("color", palette.ink.hex),
        plain("penwidth", metrics.line),
    ];
    node.extend([
        plain("fixedsize", "shape"),
        plain("width", 0.25),
        plain("height", 0.25),
        plain("margin", 0),
    ]);
    node.extend(font(metrics.font, palette.ink.hex));
    let mut edge = vec![
        text("color", palette.ink.hex),
        plain("penwidth", metrics.line),
        plain("arrowsize", (metrics.arrow() * 10.0).round() / 100.0),
        plain("dir", if picture.is_graph { "forward" } else { "none" }),
    ];
    edge.extend(font(metrics.label_font, palette.label.hex));
    [GraphAttributes::Graph(graph), GraphAttributes::Node(node), GraphAttributes::Edge(edge)]
        .map(Stmt::GAttribute)
        .into()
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

pub(super) fn cluster(frame: usize, stmts: Vec<Stmt>) -> Stmt {
    Stmt::Subgraph(Subgraph { id: Id::Plain(cluster_name(frame)), stmts })
}

fn cluster_name(frame: usize) -> String {
    format!("cluster_box{frame}")
}

pub(super) fn box_attributes(picture: &Picture) -> Vec<Attribute> {
    let palette = picture.look.palette();
    let mut attributes =
        vec![text("color", palette.border.hex), plain("penwidth", picture.look.metrics().line)];
    // Graphviz rounds a corner too widely for a small box.
    if let Some(tint) = palette.tint {
        attributes.extend([text("style", "rounded,filled"), text("fillcolor", tint.hex)]);
    }
    attributes
}

/// Those that differ from the defaults.
pub(super) fn node_attributes(picture: &Picture, node: &picture::Node) -> Vec<Attribute> {
    let (paint, (width, height), ink) =
        (picture.paint_of(node), picture.size_of(node), picture.look.palette().ink);
    let mut attributes = vec![text("label", &node.text)];
    match (paint.outline, paint.fill) {
        _ if width == 0.0 => attributes.extend([plain("shape", "point"), plain("style", "invis")]),
        (None, None) => attributes.extend([plain("shape", "plaintext"), plain("style", "solid")]),
        (None, Some(_)) => attributes.push(plain("shape", "plaintext")),
        _ if node.style.is_round() && width == height => {}
        _ => {
            let dashed = if node.style == Style::Unfinished { ",dashed" } else { "" };
            attributes
                .extend([plain("shape", "box"), text("style", &format!("rounded,filled{dashed}"))]);
        }
    }
    if (width, height) != (18.0, 18.0) {
        attributes.extend([plain("width", inches(width)), plain("height", inches(height))]);
    }
    let colours = [
        ("color", paint.outline.filter(|&colour| colour != ink)),
        ("fillcolor", paint.fill.filter(|&colour| colour != PAPER)),
        ("fontcolor", Some(paint.text).filter(|&colour| colour != ink)),
    ];
    attributes.extend(colours.into_iter().filter_map(|(key, colour)| Some(text(key, colour?.hex))));
    if matches!(node.style, Style::Tensor | Style::Par) {
        attributes.push(plain("ordering", "in"));
    }
    if node.marked {
        attributes.push(plain("penwidth", picture.look.metrics().bold()));
    }
    attributes
}

pub(super) fn edge_attributes(picture: &Picture, edge: &picture::Edge) -> Vec<Attribute> {
    let mut attributes = match edge.line {
        Line::Arrow if !picture.is_graph => vec![plain("dir", "forward")],
        Line::Tie => vec![plain("style", "dotted")],
        _ => Vec::new(),
    };
    if edge.marked {
        attributes.extend([
            text("color", picture.look.palette().mark.hex),
            plain("penwidth", picture.look.metrics().bold()),
        ]);
    }
    attributes
}

pub(super) fn inches(points: f64) -> f64 {
    (points / 0.72).round() / 100.0
}

pub(super) fn node(id: &str, attributes: Vec<Attribute>) -> Stmt {
    Stmt::Node(Node::new(NodeId(Id::Plain(id.into()), None), attributes))
}

pub(super) fn connect(
    from: &str,
    to: &str,
    port: Option<&str>,
    attributes: Vec<Attribute>,
) -> Stmt {
    let end = |id: &str, port: Option<&str>| {
        Vertex::N(NodeId(Id::Plain(id.into()), port.map(|side| Port(None, Some(side.into())))))
    };
    Stmt::Edge(Edge { ty: EdgeTy::Pair(end(from, None), end(to, port)), attributes })
}

/// An attribute whose value is a number or a word of ours.
pub(super) fn plain(key: &str, value: impl ToString) -> Attribute {
    Attribute(Id::Plain(key.into()), Id::Plain(value.to_string()))
}

/// An attribute whose value is any text. The library escapes nothing itself.
pub(super) fn text(key: &str, value: &str) -> Attribute {
    Attribute(Id::Plain(key.into()), Id::Escaped(escape::dot(value)))
}
