//! Geometry from the `dagre` crate, for machines without Graphviz.
//!
//! It knows no ports and no shared ranks. So the doors of a box all hang on one hidden node, and
//! the ends of each wire are drawn here.

use std::sync::mpsc::{self, RecvTimeoutError};

use dagre::graph::{Graph, GraphOptions};
use dagre::layout::types::LabelPos;
use dagre::{EdgeLabel, LayoutOptions, NodeLabel};

use super::{ARROW, Geometry, Point, Rectangle, Route, point};
use crate::draw::picture::{Edge, Node, Picture, Side};
use crate::draw::style::Style;
use crate::draw::{DrawError, graphviz};

type Layered = Graph<NodeLabel, EdgeLabel>;

pub(super) fn lay_out(picture: &Picture) -> Result<Geometry, DrawError> {
    // The crate recurses, and cannot be interrupted: it gets a thread that can be left behind.
    let ((sender, receiver), picture) = (mpsc::channel(), picture.clone());
    let thread = std::thread::Builder::new().stack_size(64 << 20).spawn(move || {
        let mut graph = layered(&picture);
        let options = LayoutOptions {
            nodesep: 16.0,
            edgesep: 10.0,
            ranksep: 18.0,
            ..LayoutOptions::default()
        };
        dagre::layout(&mut graph, Some(options));
        _ = sender.send(read(&picture, &graph));
    });
    thread.map_err(|error| DrawError::Layout(error.to_string()))?;
    match receiver.recv_timeout(graphviz::DEADLINE) {
        Ok(Some(geometry)) => Ok(geometry),
        Err(RecvTimeoutError::Timeout) => Err(graphviz::too_slow()),
        _ => Err(DrawError::Layout("the built-in layout gave up; install Graphviz".into())),
    }
}

fn frame_name(frame: usize) -> String {
    format!("frame{frame}")
}

/// The hidden node below the doors of a box, or below the conclusions.
fn floor_name(frame: Option<usize>) -> String {
    frame.map_or("floor".into(), |frame| format!("floor{frame}"))
}

fn layered(picture: &Picture) -> Layered {
    let mut graph =
        Graph::with_options(GraphOptions { directed: true, multigraph: true, compound: true });
    let mut add = |name: &str, (width, height): (f64, f64), frame: Option<usize>| {
        graph.set_node(name.to_owned(), Some(NodeLabel { width, height, ..NodeLabel::default() }));
        if let Some(frame) = frame {
            graph.set_parent(name, Some(&frame_name(frame)));
        }
    };
    for (index, frame) in picture.frames.iter().enumerate() {
        add(&frame_name(index), (0.0, 0.0), frame.parent);
    }
    picture.nodes.iter().for_each(|node| add(&node.id, node.size(), node.frame));
    if !picture.directed {
        // The floor of a box stands outside it, so that the box ends at its doors.
        picture
            .frames
            .iter()
            .enumerate()
            .for_each(|(index, it)| add(&floor_name(Some(index)), (0.0, 0.0), it.parent));
        add(&floor_name(None), (0.0, 0.0), None);
    }
    for (index, edge) in picture.edges.iter().enumerate() {
        let (width, height) = edge.label_size().unwrap_or_default();
        let weight =
            if matches!(picture.nodes[edge.to].style, Style::Bang | Style::Der) { 8 } else { 2 };
        let label = EdgeLabel {
            width,
            height,
            weight,
            labelpos: LabelPos::Right,
            label_offset: 1.0,
            ..EdgeLabel::default()
        };
        graph.set_edge(
            &picture.nodes[edge.from].id,
            &picture.nodes[edge.to].id,
            Some(label),
            Some(&index.to_string()),
        );
    }
    for node in &picture.nodes {
        let hidden = |weight| Some(EdgeLabel { weight, ..EdgeLabel::default() });
        match node.frame {
            Some(frame) if node.style.is_cut() => {
                graph.set_edge(
                    &node.id,
                    &picture.nodes[picture.frames[frame].bang].id,
                    hidden(1),
                    None,
                );
            }
            _ if node.style.is_door() || node.style.is_cut() || node.style == Style::Conclusion => {
                graph.set_edge(&node.id, floor_name(node.frame), hidden(1000), None);
            }
            _ => {}
        }
    }
    graph
}

fn read(picture: &Picture, graph: &Layered) -> Option<Geometry> {
    let centre = |name: &str| graph.node(name).and_then(|it| Some(point(it.x?, it.y?)));
    let nodes: Vec<Point> =
        picture.nodes.iter().map(|node| centre(&node.id)).collect::<Option<_>>()?;
    let frame = |index| {
        let (at, label) = (centre(&frame_name(index))?, graph.node(&frame_name(index))?);
        let corner =
            |sign: f64| point(at.x + sign * label.width / 2.0, at.y + sign * label.height / 2.0);
        Some(Rectangle { min: corner(-1.0), max: corner(1.0) })
    };
    let route = |(index, edge): (usize, &Edge)| {
        let (from, to) = (&picture.nodes[edge.from], &picture.nodes[edge.to]);
        let found = graph.edge(&from.id, &to.id, Some(&index.to_string()))?;
        let mut corners: Vec<Point> = found.points.iter().map(|it| point(it.x, it.y)).collect();
        corners.get(2)?;
        if picture.directed {
            shorten(&mut corners);
        } else {
            attach(&mut corners, (from, nodes[edge.from]), (to, nodes[edge.to]), edge.side);
        }
        let label = edge.label.as_ref().and_then(|_| Some(point(found.x?, found.y?)));
        Some(Route { curve: smooth(&corners), label })
    };
    Some(Geometry {
        edges: picture.edges.iter().enumerate().map(route).collect::<Option<_>>()?,
        frames: (0..picture.frames.len()).map(frame).collect::<Option<_>>()?,
        nodes,
        ..Geometry::default()
    })
}

/// Leaves room for an arrowhead.
fn shorten(corners: &mut [Point]) {
    if let [.., before, end] = corners {
        let scale = (ARROW / (end.x - before.x).hypot(end.y - before.y)).min(0.9);
        *end = point(end.x - scale * (end.x - before.x), end.y - scale * (end.y - before.y));
    }
}

/// Starts a wire at the bottom of its link, and ends it at the top, or the shoulder, of the next.
fn attach(
    corners: &mut Vec<Point>,
    (from, start): (&Node, Point),
    (to, end): (&Node, Point),
    side: Option<Side>,
) {
    let (last, radius) = (corners.len() - 1, to.size().1 / 2.0);
    let lean = |towards: Point, centre: Point| ((towards.x - centre.x) / 3.0).clamp(-5.0, 5.0);
    let spread = if from.style == Style::Ax { lean(corners[1], start) } else { 0.0 };
    corners[0] = point(start.x + spread, start.y + from.size().1 / 2.0);
    corners[last] = match side {
        None if to.style.is_cut() => {
            point(end.x + 2.0 * lean(corners[last - 1], end), end.y - radius)
        }
        None => point(end.x, end.y - radius),
        Some(side) => {
            let sign = if side == Side::Left { -1.0 } else { 1.0 };
            corners[last] = point(end.x + sign * 1.3 * radius, end.y - 1.3 * radius);
            return corners.push(point(end.x + sign * 0.7 * radius, end.y - 0.7 * radius));
        }
    };
}

/// A curve that starts and ends as the polyline does, and rounds off each corner between.
fn smooth(corners: &[Point]) -> Vec<Point> {
    let between = |a: Point, b: Point, t: f64| point(a.x + t * (b.x - a.x), a.y + t * (b.y - a.y));
    let mut curve = vec![corners[0]];
    for (index, turn) in corners.windows(3).enumerate() {
        let start = curve[curve.len() - 1];
        let end = between(turn[1], turn[2], if index + 3 == corners.len() { 1.0 } else { 0.5 });
        curve.extend([between(start, turn[1], 0.75), between(end, turn[1], 0.75), end]);
    }
    curve
}
