//! What there is to draw: nodes, edges and frames, with no positions yet.

use unicode_width::UnicodeWidthStr;

use super::style::{FONT_SIZE, LABEL_SIZE, Style};

/// A net, a structure or a reduction graph, ready to [`render`](Picture::render).
#[derive(Clone, Debug, Default)]
pub struct Picture {
    pub(super) nodes: Vec<Node>,
    pub(super) edges: Vec<Edge>,
    /// Each after the one around it.
    pub(super) frames: Vec<Frame>,
    /// Lines of text below the picture.
    pub(super) captions: Vec<String>,
    /// What it shows, for a comment in the file.
    pub(super) description: String,
    /// Whether edges are arrows, rather than wires.
    pub(super) directed: bool,
}

impl Picture {
    /// Adds a line of text below the picture.
    #[must_use]
    pub fn with_caption(mut self, caption: &str) -> Picture {
        self.captions.extend(caption.lines().map(one_line));
        self
    }

    /// Says what the picture shows, in a comment or in the file's metadata.
    #[must_use]
    pub fn with_description(mut self, description: &str) -> Picture {
        self.description = one_line(description);
        self
    }

    pub(super) fn add(&mut self, node: Node) -> usize {
        self.nodes.push(node);
        self.nodes.len() - 1
    }
}

/// No format takes control characters or noncharacters as text.
fn one_line(text: &str) -> String {
    text.replace(|c: char| c.is_control() || matches!(c, '\u{FFFE}' | '\u{FFFF}'), " ")
}

#[derive(Clone, Debug)]
pub(super) struct Node {
    /// Letters, digits and `_`, and never a keyword of DOT.
    pub id: String,
    pub style: Style,
    pub text: String,
    pub frame: Option<usize>,
    /// The number of the link that it shows; for an auxiliary door, that of its wire.
    pub link: Option<u32>,
    /// Whether it is on a cycle.
    pub marked: bool,
}

impl Node {
    pub fn new(id: String, style: Style, text: impl Into<String>, frame: Option<usize>) -> Node {
        Node { id, style, text: text.into(), frame, link: None, marked: false }
    }

    /// Width and height in points. They come from the text alone, not from a font, so that every
    /// machine lays out the same picture.
    pub fn size(&self) -> (f64, f64) {
        let (width, height, padding) = self.style.extent();
        (width.max((text_width(&self.text, FONT_SIZE) + padding).round()), height)
    }
}

/// An estimate, generous enough for the widest common font.
pub(super) fn text_width(text: &str, size: f64) -> f64 {
    let narrow = text
        .matches([' ', '.', ',', ';', '(', ')', '[', ']', '\'', 'i', 'l', 'j', 't', 'f'])
        .count();
    let wide = text.matches(|c: char| c.is_uppercase() || "mw⊸⊗⅋⊥←×…".contains(c)).count();
    size * (0.62 * text.width() as f64 - 0.25 * narrow as f64 + 0.3 * wide as f64)
}

/// Which of two ordered premises an edge is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Side {
    Left,
    Right,
}

#[derive(Clone, Debug)]
pub(super) struct Edge {
    pub from: usize,
    pub to: usize,
    pub side: Option<Side>,
    pub label: Option<String>,
    pub marked: bool,
}

impl Edge {
    pub fn label_size(&self) -> Option<(f64, f64)> {
        Some((text_width(self.label.as_ref()?, LABEL_SIZE).round() + 6.0, LABEL_SIZE + 3.0))
    }
}

/// A box. Its principal and auxiliary doors are nodes in it, on its lower edge.
#[derive(Clone, Debug)]
pub(super) struct Frame {
    pub parent: Option<usize>,
    pub bang: usize,
    pub label: Option<String>,
}
