//! How each part of a picture looks, in the attributes of DOT.

use graphviz_rust::dot_structures::{Attribute, GraphAttributes, Stmt};

use super::statements::{plain, text};
use crate::draw::look::Look;
use crate::draw::picture::{Edge, Frame, Line, Node, Picture};
use crate::draw::style::{CYCLE, INK, MUTED, PAPER, Style};
use crate::draw::tex::LINE_WIDTH;

const SERIF: &str = "STIX Two Text,Times New Roman,DejaVu Serif,serif";

pub(super) fn defaults(picture: &Picture) -> Vec<Stmt> {
    let metrics = picture.look.metrics();
    let [ink, label] = [INK, MUTED].map(|colour| picture.look.shade(colour).hex);
    let family = match picture.look {
        Look::Screen => "DejaVu Sans,Helvetica,Arial,sans-serif",
        Look::Paper => SERIF,
    };
    let font = |size: f64, colour: &str| {
        vec![text("fontname", family), plain("fontsize", size), text("fontcolor", colour)]
    };
    // Labels take a rank of their own between two nodes.
    let labelled = picture.edges.iter().any(|edge| edge.label.is_some());
    // With less room than this, Graphviz fails to route some wires.
    let unit = metrics.unit.max(0.7);
    let mut graph = vec![
        plain("mclimit", if picture.is_graph || picture.nodes.len() > 500 { 1 } else { 10 }),
        plain("newrank", true),
        plain("nodesep", inches(14.4 * unit)),
        plain("ranksep", inches(unit * if labelled { 11.5 } else { 14.4 })),
    ];
    graph.extend(font(metrics.caption_font(), label));
    if !picture.captions.is_empty() {
        let (room, font) = (picture.width.unwrap_or(LINE_WIDTH), metrics.caption_font());
        let lines = picture.captions.iter().flat_map(|caption| caption.wrapped(room, font));
        graph.push(text("label", &lines.map(|line| line.plain()).collect::<Vec<_>>().join("\n")));
    }
    let mut node = vec![
        plain("shape", "circle"),
        plain("style", "filled"),
        plain("fillcolor", "white"),
        text("color", ink),
        plain("penwidth", metrics.line),
        plain("fixedsize", "shape"),
        plain("width", 0.25),
        plain("height", 0.25),
        plain("margin", 0),
    ];
    node.extend(font(metrics.font, ink));
    let mut edge = vec![
        text("color", ink),
        plain("penwidth", metrics.line),
        plain("arrowsize", (metrics.arrow() * 10.0).round() / 100.0),
        plain("dir", if picture.is_graph { "forward" } else { "none" }),
    ];
    edge.extend(font(metrics.label_font, label));
    [GraphAttributes::Graph(graph), GraphAttributes::Node(node), GraphAttributes::Edge(edge)]
        .map(Stmt::GAttribute)
        .into()
}

pub(super) fn box_attributes(picture: &Picture, frame: &Frame) -> Vec<Attribute> {
    let (colour, tint) = picture.look.paint_of_box(frame.marked);
    let width = picture.look.metrics().border_of(frame.marked);
    let mut attributes = vec![text("color", colour.hex), plain("penwidth", width)];
    // Graphviz rounds a corner too widely for a small box.
    if let Some(tint) = tint {
        attributes.extend([text("style", "rounded,filled"), text("fillcolor", tint.hex)]);
    }
    attributes
}

/// Those that differ from the defaults.
pub(super) fn node_attributes(picture: &Picture, node: &Node) -> Vec<Attribute> {
    let (paint, (width, height), ink) =
        (picture.paint_of(node), picture.size_of(node), picture.look.shade(INK));
    let mut attributes = vec![text("label", &node.text)];
    match (paint.outline, paint.fill) {
        // Wires stop short of a node, so one that is not seen would leave a gap.
        _ if width == 0.0 && node.style == Style::Door => {
            return vec![
                text("label", ""),
                plain("shape", "point"),
                plain("width", 0.01),
                text("fillcolor", ink.hex),
            ];
        }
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
        ("color", paint.outline.filter(|colour| colour.hex != ink.hex)),
        ("fillcolor", paint.fill.filter(|colour| colour.hex != PAPER.hex)),
        ("fontcolor", Some(paint.text).filter(|colour| colour.hex != ink.hex)),
    ];
    attributes.extend(colours.into_iter().filter_map(|(key, colour)| Some(text(key, colour?.hex))));
    // Without serifs, `I I` is two bars.
    if picture.look == Look::Screen && matches!(node.style, Style::Text | Style::Folded) {
        attributes.push(text("fontname", SERIF));
    }
    if node.marked {
        attributes.push(plain("penwidth", picture.look.metrics().bold()));
    }
    attributes
}

pub(super) fn edge_attributes(picture: &Picture, edge: &Edge) -> Vec<Attribute> {
    let mut attributes = match edge.line {
        Line::Arrow if !picture.is_graph => vec![plain("dir", "forward")],
        Line::Tie => vec![plain("style", "dotted")],
        _ => Vec::new(),
    };
    if edge.marked {
        attributes.extend([
            text("color", picture.look.shade(CYCLE).hex),
            plain("penwidth", picture.look.metrics().bold()),
        ]);
    }
    attributes
}

pub(super) fn inches(points: f64) -> f64 {
    (points / 0.72).round() / 100.0
}
