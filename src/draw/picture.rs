//! What there is to draw: nodes, edges and frames, with no positions yet.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::caption::Caption;
use super::look::{Background, Look};
use super::style::{CYCLE, Paint, Style};
pub(super) use super::text::{one_line, text_width};
use crate::net::LinkId;
use crate::term::Phrase;

/// A net, a structure or a reduction graph, ready to [`render`](Picture::render).
#[derive(Clone, Debug, Default)]
pub struct Picture {
    pub(super) nodes: Vec<Node>,
    pub(super) edges: Vec<Edge>,
    /// Each after the one around it.
    pub(super) frames: Vec<Frame>,
    /// Lines of text below the picture.
    pub(super) captions: Vec<Caption>,
    /// What it shows, for a comment in the file.
    pub(super) description: String,
    /// Whether it is a reduction graph.
    pub(super) is_graph: bool,
    /// Whether its layout only guides `dot`, which keeps the order of links and not their places.
    pub(super) is_for_dot: bool,
    pub(super) look: Look,
    pub(super) background: Background,
    /// The points that it must fit in.
    pub(super) width: Option<f64>,
}

impl Picture {
    /// Shrinks it to this many points if it is wider, and wraps its captions there.
    #[must_use]
    pub fn with_width(self, width: f64) -> Picture {
        Picture { width: Some(width).filter(|width| width.is_normal() && *width > 0.0), ..self }
    }

    /// Sets what is behind it in SVG.
    #[must_use]
    pub fn with_background(self, background: Background) -> Picture {
        Picture { background, ..self }
    }

    /// Adds text below the picture. A long line is wrapped, and `$…$` is a formula in LaTeX.
    #[must_use]
    pub fn with_caption(mut self, caption: &str) -> Picture {
        self.captions.extend(caption.lines().map(Caption::of));
        self
    }

    /// Says what the picture shows, in a comment or in the file's metadata.
    #[must_use]
    pub fn with_description(mut self, description: &str) -> Picture {
        self.description = one_line(description);
        self
    }

    /// Takes its captions off, for a document that has its own, and returns them. They stay in the
    /// description.
    pub(crate) fn leave_captions_out(&mut self) -> Vec<String> {
        let captions: Vec<String> = self.captions.drain(..).map(|it| it.plain()).collect();
        self.describe_too(&captions);
        captions
    }

    pub(super) fn describe_too(&mut self, more: &[String]) {
        for text in more {
            self.description += if self.description.is_empty() { "" } else { "; " };
            self.description += text;
        }
    }

    /// The links that it shows. Those in a folded box are not among them.
    pub fn links(&self) -> impl Iterator<Item = LinkId> {
        self.nodes.iter().filter(|node| node.style != Style::Door).filter_map(|node| node.link)
    }

    /// By the key of each wire, those of the nodes at its start and its end.
    pub(crate) fn wire_ends(&self) -> impl Iterator<Item = (String, [String; 2])> {
        let key = |node: usize| self.nodes[node].key.clone();
        self.edges.iter().map(move |edge| (edge.key.clone(), [edge.from, edge.to].map(key)))
    }

    pub(super) fn add(&mut self, node: Node) -> usize {
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    /// Width and height in points. They come from the text alone, not from a font, so that every
    /// machine lays out the same picture.
    pub(super) fn size_of(&self, node: &Node) -> (f64, f64) {
        let (width, height, padding) = node.style.extent(self.look);
        let text = match node.style {
            Style::Tensor | Style::Par => 0.0,
            _ => text_width(&node.text, self.look.metrics().font),
        };
        let for_wires = f64::from(node.wires) * 2.4 * self.look.metrics().gap;
        (width.max((text + padding).max(for_wires).round()), height)
    }

    pub(super) fn label_size(&self, edge: &Edge) -> Option<(f64, f64)> {
        let metrics = self.look.metrics();
        let width = text_width(edge.label.as_ref()?, metrics.label_font);
        Some(((width + 6.0 * metrics.unit).round(), metrics.label_font + 3.0 * metrics.unit))
    }

    pub(super) fn paint_of(&self, node: &Node) -> Paint {
        let (paint, mark) = (node.style.paint(self.look), self.look.shade(CYCLE));
        match paint.outline {
            _ if !node.marked => paint,
            Some(_) => Paint { outline: Some(mark), ..paint },
            // A cut has its bold premises to show it, and a point has no room for an outline.
            None if node.style.is_cut() || self.size_of(node).0 == 0.0 => {
                Paint { text: mark, ..paint }
            }
            None => Paint { outline: Some(mark), text: mark, ..paint },
        }
    }
}

/// Where a picture of a net has put its wires. It can be stored, to lay out the next one alike.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Placement(pub(super) FxHashMap<Connection, f64>);

#[derive(Clone, Debug)]
pub(super) struct Node {
    /// Letters, digits and `_`, and never a keyword of DOT.
    pub id: String,
    pub style: Style,
    pub text: Phrase,
    pub frame: Option<usize>,
    /// The link that it shows; for an auxiliary door, that of its wire.
    pub link: Option<LinkId>,
    /// What it is known by from one picture of a run to the next; empty if it is no part of a net.
    pub key: String,
    /// Whether it is on a cycle, about to fire, or highlighted.
    pub marked: bool,
    /// For a folded box or a subnet, the wires that leave it side by side.
    pub wires: u16,
}

impl Node {
    pub fn new(id: String, style: Style, text: Phrase, frame: Option<usize>) -> Node {
        Node { id, style, text, frame, link: None, key: String::new(), marked: false, wires: 0 }
    }

    /// As a part of a net.
    pub fn showing(self, link: LinkId, key: String, marked: bool) -> Node {
        Node { link: Some(link), key, marked, ..self }
    }

    pub fn is_output(&self) -> bool {
        self.id.ends_with("output")
    }
}

/// A wire with its consumer. It is the same in the next picture of a run, unless the step touched it.
pub(super) type Connection = String;

/// Which of two ordered premises an edge is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Side {
    Left,
    Right,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Line {
    #[default]
    Wire,
    /// A step.
    Arrow,
    /// From a term down to its net.
    Tie,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Edge {
    pub from: usize,
    /// Which of the conclusions of its link the wire is.
    pub port: u16,
    pub to: usize,
    pub line: Line,
    pub side: Option<Side>,
    pub label: Option<Phrase>,
    pub marked: bool,
    /// The wire that starts with it.
    pub wire: Option<Connection>,
    /// As that of a node.
    pub key: String,
}

/// A box. Its principal and auxiliary doors are nodes in it, on its lower edge.
#[derive(Clone, Debug)]
pub(super) struct Frame {
    pub parent: Option<usize>,
    pub bang: usize,
    pub label: Option<Phrase>,
    pub marked: bool,
}
