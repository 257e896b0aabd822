//! The geometry of a picture: from Graphviz if it is installed, and otherwise from `dagre`.

mod with_dagre;
mod with_dot;

use super::DrawError;
use super::picture::{Picture, text_width};
use super::style::{LABEL_SIZE, Style};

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

pub(super) fn lay_out(picture: &Picture, fall_back: bool) -> Result<Geometry, DrawError> {
    let within = |max: usize, by: &str| match picture.nodes.len().max(picture.edges.len() / 2) {
        nodes if nodes > max => Err(DrawError::TooLargeToLayOut(format!("{max} nodes{by}"))),
        _ => Ok(()),
    };
    within(2500, "")?;
    let mut geometry = match with_dot::lay_out(picture) {
        // Graphviz fails on some nests of clusters, and the built-in layout may still manage.
        Err(DrawError::Layout(cause)) if within(600, "").is_err() => Err(DrawError::Layout(cause)),
        Err(DrawError::Layout(_)) => with_dagre::lay_out(picture),
        Err(DrawError::NoGraphviz) if fall_back => {
            within(600, " without Graphviz").and_then(|()| with_dagre::lay_out(picture))
        }
        result => result,
    }?;
    // The doors of a box sit on its lower edge.
    for (frame, area) in picture.frames.iter().zip(&mut geometry.frames) {
        area.max.y = geometry.nodes[frame.bang].y;
    }
    bend_axioms_and_cuts(picture, &mut geometry);
    geometry.crop(picture);
    Ok(geometry)
}

/// Makes each axiom an arch and each cut a bowl: their two wires meet them from the two sides.
fn bend_axioms_and_cuts(picture: &Picture, geometry: &mut Geometry) {
    let mut wires = vec![Vec::new(); picture.nodes.len()];
    for (index, edge) in picture.edges.iter().enumerate() {
        wires[edge.from].extend((picture.nodes[edge.from].style == Style::Ax).then_some(index));
        wires[edge.to].extend(picture.nodes[edge.to].style.is_cut().then_some(index));
    }
    for ((node, &centre), wires) in picture.nodes.iter().zip(&geometry.nodes).zip(wires) {
        for index in wires {
            let curve = &mut geometry.edges[index].curve;
            if node.style.is_cut() {
                curve.reverse();
            }
            // A wire that arrives nearly upright has no room to bend.
            let (half, far) = (node.size().0 / 2.0, curve[3]);
            if (far.x - centre.x).abs() > half + 2.0 && (far.y - centre.y).abs() < 45.0 {
                curve[0] = point(centre.x + half.copysign(far.x - centre.x), centre.y);
                curve[1] = point((curve[0].x + curve[2].x) / 2.0, centre.y);
            }
            if node.style.is_cut() {
                curve.reverse();
            }
        }
    }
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
        picture
            .nodes
            .iter()
            .zip(&self.nodes)
            .for_each(|(node, &centre)| include(centre, node.size()));
        self.frames
            .iter()
            .flat_map(|area| [area.min, area.max])
            .for_each(|it| include(it, (0.0, 0.0)));
        for (edge, route) in picture.edges.iter().zip(&self.edges) {
            route.curve.iter().for_each(|&it| include(it, (0.0, 0.0)));
            route
                .label
                .into_iter()
                .zip(edge.label_size())
                .for_each(|(centre, size)| include(centre, size));
        }
        let widths = picture.captions.iter().map(|line| text_width(line, LABEL_SIZE + 1.0));
        let (width, height) = (widths.fold(max.x - min.x, f64::max), max.y - min.y);
        let shift = point(MARGIN + (width - min.x - max.x) / 2.0, MARGIN - min.y);
        let corners = self.frames.iter_mut().flat_map(|area| [&mut area.min, &mut area.max]);
        let routes =
            self.edges.iter_mut().flat_map(|route| route.curve.iter_mut().chain(&mut route.label));
        for it in self.nodes.iter_mut().chain(corners).chain(routes) {
            *it = point(round(it.x + shift.x), round(it.y + shift.y));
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
        let before = self.curve.iter().rev().find(|&&it| it != end).unwrap_or(&end);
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
