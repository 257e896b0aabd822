//! One picture, made of several that are already laid out.

use crate::draw::geometry::{Geometry, Point, Route, point};
use crate::draw::picture::{Edge, Frame, Line, Node, Picture};
use crate::draw::style::Style;
use crate::term::{Notation, Phrase};

pub(super) struct Canvas {
    pub picture: Picture,
    pub geometry: Geometry,
}

impl Canvas {
    pub fn new(page: Picture) -> Canvas {
        Canvas { picture: page, geometry: Geometry::default() }
    }

    /// Adds a picture with its top left corner at `corner`. Its ids get a prefix such as `s2_`.
    pub fn paste(
        &mut self,
        index: usize,
        picture: &Picture,
        mut geometry: Geometry,
        corner: Point,
    ) {
        let (nodes, frames) = (self.picture.nodes.len(), self.picture.frames.len());
        let frame = |frame: Option<usize>| frame.map(|frame| frame + frames);
        for node in &picture.nodes {
            let id = format!("s{index}_{}", node.id);
            self.picture.nodes.push(Node {
                id,
                key: String::new(),
                frame: frame(node.frame),
                ..node.clone()
            });
        }
        for edge in &picture.edges {
            self.picture.edges.push(Edge {
                from: edge.from + nodes,
                to: edge.to + nodes,
                key: String::new(),
                ..edge.clone()
            });
        }
        for drawn in &picture.frames {
            let (parent, bang) = (frame(drawn.parent), drawn.bang + nodes);
            self.picture.frames.push(Frame { parent, bang, ..drawn.clone() });
        }
        geometry.shift(corner);
        self.geometry.nodes.append(&mut geometry.nodes);
        self.geometry.edges.append(&mut geometry.edges);
        self.geometry.frames.append(&mut geometry.frames);
    }

    pub fn text(&mut self, text: Phrase, centre: Point) {
        self.add(Style::Text, text, centre);
    }

    /// A level arrow that ends at `to`, with its label above it.
    pub fn arrow(&mut self, from: Point, to: f64, label: &str) {
        let metrics = self.picture.look.metrics();
        let above = point((from.x + to) / 2.0, from.y - 0.95 * metrics.label_font);
        self.line(Line::Arrow, from, point(to - metrics.arrow(), from.y), Some((label, above)));
    }

    pub fn line(&mut self, line: Line, start: Point, end: Point, label: Option<(&str, Point)>) {
        let [from, to] = [start, end].map(|end| self.add(Style::Bend, Phrase::default(), end));
        let (label, at) = label.map(|(text, at)| (Notation::Unicode.name(text), at)).unzip();
        self.picture.edges.push(Edge { from, to, line, label, ..Edge::default() });
        self.geometry.edges.push(Route::new(vec![start, start, end, end], at));
    }

    fn add(&mut self, style: Style, text: Phrase, centre: Point) -> usize {
        self.geometry.nodes.push(centre);
        self.picture.add(Node::new(format!("mark{}", self.picture.nodes.len()), style, text, None))
    }
}
