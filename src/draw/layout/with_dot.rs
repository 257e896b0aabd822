//! The geometry of a reduction graph, from `dot -Tjson0`.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;
use serde::Deserialize;

use crate::draw::geometry::{Geometry, Point, Route, point};
use crate::draw::picture::Picture;
use crate::draw::{DrawError, dot, graphviz};

#[derive(Deserialize)]
struct Output {
    objects: Vec<Object>,
    #[serde(default)]
    edges: Vec<Edge>,
}

#[derive(Deserialize)]
struct Object {
    #[serde(rename = "_gvid")]
    id: usize,
    name: String,
    pos: Option<String>,
}

#[derive(Deserialize)]
struct Edge {
    tail: usize,
    head: usize,
    pos: Option<String>,
    lp: Option<String>,
}

pub(super) fn lay_out(picture: &Picture) -> Result<Geometry, DrawError> {
    // Captions are placed later, so they are no concern of Graphviz's.
    let bare = Picture {
        captions: Vec::new(),
        description: String::new(),
        width: None,
        ..picture.clone()
    };
    let json = graphviz::run(&["-Tjson0"], &dot::write(&bare, None))?;
    let output = serde_json::from_slice(&json)
        .map_err(|error| DrawError::Layout(format!("`dot` wrote {error}")))?;
    read(picture, &output)
        .ok_or_else(|| DrawError::Layout("`dot` left a part of the picture out".into()))
}

fn read(picture: &Picture, output: &Output) -> Option<Geometry> {
    let objects: FxHashMap<&str, &Object> =
        output.objects.iter().map(|object| (object.name.as_str(), object)).collect();
    let nodes: Vec<&Object> = picture
        .nodes
        .iter()
        .map(|node| objects.get(node.id.as_str()).copied())
        .collect::<Option<_>>()?;
    // Graphviz reorders edges, but not those between the same two nodes.
    let mut edges: FxHashMap<_, VecDeque<&Edge>> = FxHashMap::default();
    for edge in &output.edges {
        edges.entry((edge.tail, edge.head)).or_default().push_back(edge);
    }
    let route = |edge: &crate::draw::picture::Edge| {
        let found = edges.get_mut(&(nodes[edge.from].id, nodes[edge.to].id))?.pop_front()?;
        // The tip of an arrow is listed apart, as `e,x,y`.
        let controls = found.pos.as_ref()?.split(' ').filter(|word| !word.starts_with(['e', 's']));
        let curve: Vec<Point> = controls.map(place).collect::<Option<_>>()?;
        let label = found.lp.as_ref().and_then(|pair| place(pair));
        (curve.len() >= 4 && curve.len() % 3 == 1).then_some(Route::new(curve, label))
    };
    Some(Geometry {
        edges: picture.edges.iter().map(route).collect::<Option<_>>()?,
        nodes: nodes.iter().map(|node| place(node.pos.as_ref()?)).collect::<Option<_>>()?,
        ..Geometry::default()
    })
}

/// Reads `x,y`. In Graphviz `y` grows upwards.
fn place(text: &str) -> Option<Point> {
    let (x, y) = text.split_once(',')?;
    Some(point(x.parse().ok()?, -y.parse::<f64>().ok()?))
}
