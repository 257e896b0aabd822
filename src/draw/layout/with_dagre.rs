//! The geometry of a reduction graph from the `dagre` crate, for machines without Graphviz.

use std::sync::mpsc::{self, RecvTimeoutError};

use dagre::graph::{Graph, GraphOptions};
use dagre::layout::types::LabelPos;
use dagre::{EdgeLabel, LayoutOptions, NodeLabel};

use crate::draw::geometry::{Geometry, Point, Route, point};
use crate::draw::picture::{Edge, Picture};
use crate::draw::{DrawError, graphviz};

type Layered = Graph<NodeLabel, EdgeLabel>;

pub(super) fn lay_out(picture: &Picture) -> Result<Geometry, DrawError> {
    let gave_up = || DrawError::Layout("the built-in layout gave up; install Graphviz".into());
    // A browser has no threads to give, and its page can stop the whole program instead.
    if cfg!(target_family = "wasm") {
        return geometry(picture).ok_or_else(gave_up);
    }
    // The crate recurses, and cannot be interrupted: it gets a thread that can be left behind.
    let ((sender, receiver), picture) = (mpsc::channel(), picture.clone());
    let thread = std::thread::Builder::new().stack_size(64 << 20);
    let started = thread.spawn(move || _ = sender.send(geometry(&picture)));
    started.map_err(|error| DrawError::Layout(error.to_string()))?;
    match receiver.recv_timeout(graphviz::DEADLINE) {
        Ok(Some(geometry)) => Ok(geometry),
        Err(RecvTimeoutError::Timeout) => Err(graphviz::too_slow()),
        _ => Err(gave_up()),
    }
}

fn geometry(picture: &Picture) -> Option<Geometry> {
    let mut graph = layered(picture);
    let options =
        LayoutOptions { nodesep: 20.0, edgesep: 14.0, ranksep: 26.0, ..LayoutOptions::default() };
    dagre::layout(&mut graph, Some(options));
    read(picture, &graph)
}

fn layered(picture: &Picture) -> Layered {
    let mut graph =
        Graph::with_options(GraphOptions { directed: true, multigraph: true, compound: true });
    for node in &picture.nodes {
        let (width, height) = picture.size_of(node);
        graph.set_node(node.id.clone(), Some(NodeLabel { width, height, ..NodeLabel::default() }));
    }
    // The crate routes loops badly, so `read` draws them.
    for (index, edge) in picture.edges.iter().enumerate().filter(|(_, edge)| edge.from != edge.to) {
        let (width, height) = picture.label_size(edge).unwrap_or_default();
        let label = EdgeLabel {
            width,
            height,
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
    graph
}

fn read(picture: &Picture, graph: &Layered) -> Option<Geometry> {
    let centre = |name: &str| graph.node(name).and_then(|node| Some(point(node.x?, node.y?)));
    let nodes: Vec<Point> =
        picture.nodes.iter().map(|node| centre(&node.id)).collect::<Option<_>>()?;
    let route = |(index, edge): (usize, &Edge)| {
        let (from, to) = (&picture.nodes[edge.from], &picture.nodes[edge.to]);
        if edge.from == edge.to {
            let earlier = picture.edges[..index]
                .iter()
                .filter(|other| (other.from, other.to) == (edge.from, edge.to))
                .count();
            let (x, y, reach) = (
                nodes[edge.from].x + picture.size_of(from).0 / 2.0,
                nodes[edge.from].y,
                22.0 + 26.0 * earlier as f64,
            );
            let curve = vec![
                point(x, y - 5.0),
                point(x + reach, y - 12.0),
                point(x + reach, y + 12.0),
                point(x + picture.look.metrics().arrow(), y + 6.0),
            ];
            return Some(Route::new(curve, Some(point(x + 0.8 * reach + 9.0, y))));
        }
        let found = graph.edge(&from.id, &to.id, Some(&index.to_string()))?;
        let mut corners: Vec<Point> =
            found.points.iter().map(|corner| point(corner.x, corner.y)).collect();
        let [_, .., before, end] = &mut corners[..] else { return None };
        *end = between(
            *end,
            *before,
            (picture.look.metrics().arrow() / (end.x - before.x).hypot(end.y - before.y)).min(0.9),
        );
        Some(Route::new(smooth(&corners), found.x.zip(found.y).map(|(x, y)| point(x, y))))
    };
    let edges = picture.edges.iter().enumerate().map(route).collect::<Option<_>>()?;
    Some(Geometry { nodes, edges, ..Geometry::default() })
}

fn between(a: Point, b: Point, part: f64) -> Point {
    point(a.x + part * (b.x - a.x), a.y + part * (b.y - a.y))
}

/// A curve that starts and ends as the polyline does, and rounds off each corner between.
fn smooth(corners: &[Point]) -> Vec<Point> {
    let mut curve = vec![corners[0]];
    for (index, turn) in corners.windows(3).enumerate() {
        let start = curve[curve.len() - 1];
        let end = between(turn[1], turn[2], if index + 3 == corners.len() { 1.0 } else { 0.5 });
        curve.extend([between(start, turn[1], 0.75), between(end, turn[1], 0.75), end]);
    }
    curve
}
