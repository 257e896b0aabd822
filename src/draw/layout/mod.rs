//! The geometry of a picture. Nets have a layout of their own. A reduction graph is laid out by
//! Graphviz if that is installed, and otherwise by `dagre`.

mod nets;
#[cfg(test)]
mod tests;
mod with_dagre;
mod with_dot;

use super::DrawError;
use super::picture::{Picture, text_width};
use super::style::LABEL_SIZE;

/// In points, with `y` growing downwards.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Point {
    pub x: f64,
    pub y: f64,
}

pub(super) fn point(x: f64, y: f64) -> Point {
    Point { x, y }
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Rectangle {
    pub min: Point,
    pub max: Point,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Route {
    /// A start, and then three points for each cubic Bézier segment.
    pub curve: Vec<Point>,
    /// The centre of the label.
    pub label: Option<Point>,
}

/// A place for each node, edge, frame and caption of a picture, by index.
#[derive(Debug, Default)]
pub(super) struct Geometry {
    pub size: Point,
    pub nodes: Vec<Point>,
    pub edges: Vec<Route>,
    pub frames: Vec<Rectangle>,
    pub captions: Vec<Point>,
}

/// The length of an arrowhead, which stands beyond the end of its curve.
pub(super) const ARROW: f64 = 6.0;

pub(super) fn lay_out(picture: &Picture) -> Result<Geometry, DrawError> {
    let within = |max: usize, by: &str| match picture.nodes.len().max(picture.edges.len() / 2) {
        nodes if nodes > max => Err(DrawError::TooLargeToLayOut(format!("{max} nodes{by}"))),
        _ => Ok(()),
    };
    within(3000, "")?;
    let mut geometry = match picture.directed.then(|| with_dot::lay_out(picture)) {
        None => nets::lay_out(picture),
        Some(Err(DrawError::NoGraphviz)) => {
            within(300, " without Graphviz").and_then(|()| with_dagre::lay_out(picture))?
        }
        Some(result) => result?,
    };
    geometry.crop(picture);
    Ok(geometry)
}

impl Geometry {
    /// Moves the drawing into an even margin, and puts the captions below it.
    fn crop(&mut self, picture: &Picture) {
        const MARGIN: f64 = 6.0;
        const LINE: f64 = LABEL_SIZE + 5.0;
        let (mut min, mut max) = (point(f64::MAX, f64::MAX), point(f64::MIN, f64::MIN));
        let mut include = |centre: Point, (width, height): (f64, f64)| {
            min = point(min.x.min(centre.x - width / 2.0), min.y.min(centre.y - height / 2.0));
            max = point(max.x.max(centre.x + width / 2.0), max.y.max(centre.y + height / 2.0));
        };
        for (node, &centre) in picture.nodes.iter().zip(&self.nodes) {
            include(centre, node.size());
        }
        for corner in self.frames.iter().flat_map(|area| [area.min, area.max]) {
            include(corner, (0.0, 0.0));
        }
        for (edge, route) in picture.edges.iter().zip(&self.edges) {
            for &control in &route.curve {
                include(control, (0.0, 0.0));
            }
            if let (Some(centre), Some(size)) = (route.label, edge.label_size()) {
                include(centre, size);
            }
        }
        let widths = picture.captions.iter().map(|line| text_width(line, LABEL_SIZE + 1.0));
        let (width, height) = (widths.fold(max.x - min.x, f64::max), max.y - min.y);
        let shift = point(MARGIN + (width - min.x - max.x) / 2.0, MARGIN - min.y);
        let corners = self.frames.iter_mut().flat_map(|area| [&mut area.min, &mut area.max]);
        let routes =
            self.edges.iter_mut().flat_map(|route| route.curve.iter_mut().chain(&mut route.label));
        for place in self.nodes.iter_mut().chain(corners).chain(routes) {
            *place = point(round(place.x + shift.x), round(place.y + shift.y));
        }
        let line = |index: usize| {
            point(round(MARGIN + width / 2.0), round(MARGIN + height + LINE * (index + 1) as f64))
        };
        self.captions = (0..picture.captions.len()).map(line).collect();
        let bottom = self.captions.last().map_or(MARGIN + height, |last| last.y + LINE / 2.0);
        self.size = point((width + 2.0 * MARGIN).ceil(), (bottom + MARGIN).ceil());
    }
}

pub(super) fn round(length: f64) -> f64 {
    (length * 10.0).round() / 10.0 + 0.0
}

impl Route {
    /// Where the arrowhead at its end points to.
    pub fn tip(&self) -> Point {
        let end = self.curve[self.curve.len() - 1];
        let before = self.curve.iter().rev().find(|&&control| control != end).unwrap_or(&end);
        let scale = ARROW / (end.x - before.x).hypot(end.y - before.y).max(0.01);
        point(round(end.x + scale * (end.x - before.x)), round(end.y + scale * (end.y - before.y)))
    }
}

impl Rectangle {
    /// Where the number of a box's copies goes.
    pub fn label_at(&self, label: &str) -> Point {
        point(
            round(self.min.x + 5.0 + text_width(label, LABEL_SIZE) / 2.0),
            round(self.min.y + 9.0),
        )
    }
}
