//! A picture as DOT, for Graphviz to lay out and for people to edit.

use std::collections::BTreeMap;

use graphviz_rust::dot_structures::{
    Attribute, Edge, EdgeTy, Graph, GraphAttributes, Id, Node, NodeId, Port, Stmt, Subgraph, Vertex,
};
use graphviz_rust::printer::{DotPrinter, PrinterContext};

use super::escape;
use super::picture::{self, Picture, Side};
use super::style::{BORDER, CYCLE, FONT_SIZE, INK, LABEL_SIZE, MUTED, Style, TINT};

pub(super) const FONT: &str = "DejaVu Sans,Helvetica,Arial,sans-serif";

pub(super) fn write(picture: &Picture) -> String {
    let mut statements = defaults(picture);
    statements.extend(nodes(picture));
    statements.extend(picture.edges.iter().map(|edge| {
        let side = edge.side.map(port);
        let mut attributes = edge_attributes(edge);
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
    let heading = match picture.description.as_str() {
        "" => String::new(),
        description => format!("// {}\n", escape::comment(description)),
    };
    heading + &print(picture, statements)
}

pub(super) fn print(picture: &Picture, stmts: Vec<Stmt>) -> String {
    let id = Id::Plain(if picture.directed { "reductions" } else { "net" }.into());
    Graph::DiGraph { id, strict: false, stmts }.print(&mut PrinterContext::default()) + "\n"
}

pub(super) fn defaults(picture: &Picture) -> Vec<Stmt> {
    let font = |size: f64, colour: &str| {
        vec![text("fontname", FONT), plain("fontsize", size), text("fontcolor", colour)]
    };
    // Labels take a rank of their own between two nodes.
    let labelled = picture.edges.iter().any(|edge| edge.label.is_some());
    let mut graph = vec![
        plain("newrank", true),
        plain("nodesep", 0.2),
        plain("ranksep", if labelled { 0.16 } else { 0.2 }),
    ];
    graph.extend(font(LABEL_SIZE + 1.0, MUTED.hex));
    if !picture.captions.is_empty() {
        graph.push(text("label", &picture.captions.join("\n")));
    }
    let mut node = vec![
        plain("shape", "circle"),
        plain("style", "filled"),
        plain("fillcolor", "white"),
        text("color", INK.hex),
    ];
    node.extend([
        plain("fixedsize", "shape"),
        plain("width", 0.25),
        plain("height", 0.25),
        plain("margin", 0),
    ]);
    node.extend(font(FONT_SIZE, INK.hex));
    let mut edge = vec![
        text("color", INK.hex),
        if picture.directed { plain("arrowsize", 0.6) } else { plain("dir", "none") },
    ];
    edge.extend(font(LABEL_SIZE, MUTED.hex));
    [GraphAttributes::Graph(graph), GraphAttributes::Node(node), GraphAttributes::Edge(edge)]
        .map(Stmt::GAttribute)
        .into()
}

/// The nodes, in nested clusters.
fn nodes(picture: &Picture) -> Vec<Stmt> {
    let mut content: BTreeMap<Option<usize>, (Vec<Stmt>, Vec<Stmt>)> = BTreeMap::new();
    for member in &picture.nodes {
        let (inside, bottom) = content.entry(member.frame).or_default();
        let at_bottom = member.style.is_door()
            || member.frame.is_none()
                && (member.style.is_cut() || member.style == Style::Conclusion);
        if at_bottom { bottom } else { inside }.push(node(&member.id, node_attributes(member)));
    }
    let level = |(mut inside, mut bottom): (Vec<Stmt>, Vec<Stmt>), name: String, rank: &str| {
        if !bottom.is_empty() {
            bottom.insert(0, Stmt::Attribute(plain("rank", rank)));
            inside.push(Stmt::Subgraph(Subgraph { id: Id::Plain(name), stmts: bottom }));
        }
        inside
    };
    for (index, frame) in picture.frames.iter().enumerate().rev() {
        let mut look = vec![
            text("style", "rounded,filled"),
            text("color", BORDER.hex),
            text("fillcolor", TINT.hex),
        ];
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
    let axioms =
        picture.nodes.iter().filter(|node| node.style == Style::Ax).map(|node| (node.frame, node));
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

/// Those that differ from the defaults.
pub(super) fn node_attributes(node: &picture::Node) -> Vec<Attribute> {
    let (paint, (width, height)) = (node.style.paint(), node.size());
    let mut attributes = vec![text("label", &node.text)];
    match paint.outline {
        None if node.style == Style::Bend => attributes.push(plain("shape", "point")),
        None => attributes.extend([plain("shape", "plaintext"), plain("style", "solid")]),
        Some(_) if node.style.is_round() && width == height => {}
        Some(_) => {
            let dashed = if node.style == Style::Unfinished { ",dashed" } else { "" };
            attributes
                .extend([plain("shape", "box"), text("style", &format!("rounded,filled{dashed}"))]);
        }
    }
    if (width, height) != (18.0, 18.0) {
        attributes.extend([plain("width", inches(width)), plain("height", inches(height))]);
    }
    let outline = if node.marked { Some(CYCLE) } else { paint.outline };
    if let Some(colour) = outline.filter(|&colour| colour != INK) {
        attributes.push(text("color", colour.hex));
    }
    if paint.outline == Some(paint.fill) {
        attributes.push(text("fillcolor", paint.fill.hex));
    }
    let ink = if node.marked && paint.outline.is_none() { CYCLE } else { paint.text };
    if ink != INK {
        attributes.push(text("fontcolor", ink.hex));
    }
    if matches!(node.style, Style::Tensor | Style::Par) {
        attributes.push(plain("ordering", "in"));
    }
    if node.marked {
        attributes.push(plain("penwidth", 2.2));
    }
    attributes
}

pub(super) fn edge_attributes(edge: &picture::Edge) -> Vec<Attribute> {
    if edge.marked { vec![text("color", CYCLE.hex), plain("penwidth", 2.2)] } else { Vec::new() }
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
