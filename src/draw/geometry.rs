//! Where each part of a picture stands.

use super::caption::Caption;
use super::look::Metrics;
use super::picture::{Picture, text_width};
use super::tex::LINE_WIDTH;

/// In points, with `y` growing downwards.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(in crate::draw) struct Point {
    pub x: f64,
    pub y: f64,
}

pub(in crate::draw) fn point(x: f64, y: f64) -> Point {
    Point { x, y }
}

impl std::ops::Add for Point {
    type Output = Point;

    fn add(self, other: Point) -> Point {
        point(self.x + other.x, self.y + other.y)
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(in crate::draw) struct Rectangle {
    pub min: Point,
    pub max: Point,
}

#[derive(Clone, Debug, Default)]
pub(in crate::draw) struct Route {
    /// A start, and then three points for each cubic Bézier segment.
    pub curve: Vec<Point>,
    /// The centre of the label.
    pub label: Option<Point>,
    /// For a wire of an axiom, the corner at which it turns down.
    pub leg: Option<Point>,
}

/// The factors on the size of all that is drawn, and beyond that on the captions.
#[derive(Clone, Copy, Debug)]
pub(in crate::draw) struct Zoom {
    pub whole: f64,
    pub captions: f64,
}

impl Zoom {
    /// About this factor, and no more, with the captions as large as before.
    pub fn keeping_captions(factor: f64) -> Zoom {
        let whole = (factor * 1000.0).floor().max(1.0) / 1000.0;
        Zoom { whole, captions: (100.0 / whole).round() / 100.0 }
    }
}

impl Default for Zoom {
    fn default() -> Zoom {
        Zoom { whole: 1.0, captions: 1.0 }
    }
}

/// A place for each node, edge and frame of a picture, by index, and for each line of its captions.
#[derive(Clone, Debug, Default)]
pub(in crate::draw) struct Geometry {
    pub size: Point,
    pub nodes: Vec<Point>,
    pub edges: Vec<Route>,
    pub frames: Vec<Rectangle>,
    pub captions: Vec<(Caption, Point)>,
    pub zoom: Zoom,
}

impl Geometry {
    /// Moves an area of the drawing to the origin, and takes its size.
    pub fn crop_to(&mut self, Rectangle { min, max }: Rectangle) {
        self.shift(point(-min.x, -min.y));
        self.size = point(max.x - min.x, max.y - min.y);
    }

    pub fn bounds(&self, picture: &Picture) -> Rectangle {
        let (mut min, mut max) = (point(f64::MAX, f64::MAX), point(f64::MIN, f64::MIN));
        let mut include = |centre: Point, (width, height): (f64, f64)| {
            min = point(min.x.min(centre.x - width / 2.0), min.y.min(centre.y - height / 2.0));
            max = point(max.x.max(centre.x + width / 2.0), max.y.max(centre.y + height / 2.0));
        };
        for (node, &centre) in picture.nodes.iter().zip(&self.nodes) {
            include(centre, picture.size_of(node));
        }
        for corner in self.frames.iter().flat_map(|area| [area.min, area.max]) {
            include(corner, (0.0, 0.0));
        }
        for (edge, route) in picture.edges.iter().zip(&self.edges) {
            for &control in &route.curve {
                include(control, (0.0, 0.0));
            }
            if let (Some(centre), Some(size)) = (route.label, picture.label_size(edge)) {
                include(centre, size);
            }
        }
        Rectangle { min, max }
    }

    pub fn shift(&mut self, by: Point) {
        let corners = self.frames.iter_mut().flat_map(|area| [&mut area.min, &mut area.max]);
        let routes = self.edges.iter_mut().flat_map(Route::places);
        let captions = self.captions.iter_mut().map(|(_, place)| place);
        for place in self.nodes.iter_mut().chain(corners).chain(routes).chain(captions) {
            *place = point(round(place.x + by.x), round(place.y + by.y));
        }
    }

    /// Puts the captions below the drawing, and a margin around it all.
    pub fn finish(&mut self, picture: &Picture, zoom: Zoom) {
        let metrics = picture.look.metrics();
        let (font, margin) = (metrics.caption_font() * zoom.captions, metrics.margin);
        let room = picture.width.map_or(self.size.x.max(LINE_WIDTH), |width| width / zoom.whole);
        let lines =
            picture.captions.iter().flat_map(|it| it.wrapped(room - 2.0 * margin - 1.0, font));
        let place = |line: usize| point(self.size.x / 2.0, self.size.y + 1.4 * font * line as f64);
        (self.captions, self.zoom) = (lines.zip((1..).map(place)).collect(), zoom);
        let widths = self.captions.iter().map(|(line, _)| text_width(&line.plain(), font));
        let width = widths.fold(self.size.x, f64::max);
        let height = self.captions.last().map_or(self.size.y, |(_, last)| last.y + 0.7 * font);
        let size = point((width + 2.0 * margin).ceil(), (height + 2.0 * margin).ceil());
        self.shift(point(margin + (width - self.size.x) / 2.0, margin));
        self.size = size;
    }
}

pub(in crate::draw) fn round(length: f64) -> f64 {
    (length * 10.0).round() / 10.0 + 0.0
}

impl Route {
    /// That of an edge which does not start at an axiom.
    pub fn new(curve: Vec<Point>, label: Option<Point>) -> Route {
        Route { curve, label, leg: None }
    }

    /// The `x` at which it starts to run down.
    pub fn start(&self) -> f64 {
        self.leg.unwrap_or(self.curve[0]).x
    }

    pub fn places(&mut self) -> impl Iterator<Item = &mut Point> {
        self.curve.iter_mut().chain(&mut self.label).chain(&mut self.leg)
    }

    /// The tip and the wings of an arrowhead, which stands beyond the end of the curve.
    pub fn arrowhead(&self, metrics: &Metrics) -> [Point; 3] {
        let end = self.curve[self.curve.len() - 1];
        let before = self.curve.iter().rev().find(|&&control| control != end).unwrap_or(&end);
        let scale = metrics.arrow() / (end.x - before.x).hypot(end.y - before.y).max(0.01);
        let (dx, dy) = (scale * (end.x - before.x), scale * (end.y - before.y));
        [(dx, dy), (0.4 * dy, -0.4 * dx), (-0.4 * dy, 0.4 * dx)]
            .map(|(dx, dy)| point(round(end.x + dx), round(end.y + dy)))
    }
}

impl Rectangle {
    /// Where the number of a box's copies goes.
    pub fn label_at(&self, label: &str, metrics: &Metrics) -> Point {
        let (inset, font) = (metrics.label_inset, metrics.label_font);
        point(
            round(self.min.x + inset + text_width(label, font) / 2.0),
            round(self.min.y + inset + 0.45 * font),
        )
    }
}
