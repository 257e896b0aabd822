//! DOT with every position given, which `dot` and `neato -n2` draw as it is. Graphviz paints PNG and
//! PDF from it, so they agree with the SVG.

use super::attributes::{defaults, edge_attributes, inches};
use super::clusters;
use super::statements::{connect, graph, node, plain, print, text};
use crate::draw::geometry::{Geometry, Point, Rectangle, point, round};
use crate::draw::picture::{Line, Picture};
use crate::draw::style::MUTED;
use crate::draw::{DrawError, graphviz};

pub(in crate::draw) fn write(picture: &Picture, geometry: &Geometry) -> String {
    let (Point { x: width, y: height }, metrics) = (geometry.size, picture.look.metrics());
    let pair = |place: &Point| format!("{},{}", place.x, round(height - place.y));
    let mut statements = defaults(&Picture { captions: Vec::new(), ..picture.clone() });
    let zoom = geometry.zoom;
    let size = inches_of(geometry).map(|length| length.to_string()).join(",");
    statements.extend((zoom.whole < 1.0).then(|| graph(vec![text("size", &size)])));
    statements.push(graph(vec![
        // The engine that keeps all positions, whichever command is run.
        plain("layout", "nop2"),
        text("bb", &format!("0,0,{width},{height}")),
        plain("pad", inches(metrics.margin)),
        plain("margin", 0),
        plain("outputorder", "edgesfirst"),
    ]));

    let of_node = |index: usize| Some(text("pos", &pair(&geometry.nodes[index])));
    let of_frame = |index: usize| {
        let Rectangle { min, max } = geometry.frames[index];
        vec![text("bb", &[point(min.x, max.y), point(max.x, min.y)].map(|it| pair(&it)).join(","))]
    };
    // A cluster is painted below the wires, where a node would hide them.
    statements.extend(clusters(picture, None, of_node, of_frame));
    let mut labels = Vec::new();
    for (edge, route) in picture.edges.iter().zip(&geometry.edges) {
        let tip =
            (edge.line == Line::Arrow).then(|| format!("e,{}", pair(&route.arrowhead(metrics)[0])));
        let path: Vec<_> = tip.into_iter().chain(route.curve.iter().map(pair)).collect();
        let mut attributes = edge_attributes(picture, edge);
        attributes.push(text("pos", &path.join(" ")));
        statements.push(connect(picture, (edge.from, None), (edge.to, None), attributes));
        labels.extend(edge.label.as_ref().zip(route.label));
    }
    for (frame, area) in picture.frames.iter().zip(&geometry.frames) {
        labels.extend(frame.label.as_ref().map(|label| (label, area.label_at(label, metrics))));
    }
    let labels = labels.into_iter().map(|(label, at)| (label.clone(), at, 1.0));
    let captions = geometry.captions.iter().map(|(line, at)| (line.phrase(), *at, zoom.captions));
    for (index, (label, at, zoom)) in labels.chain(captions).enumerate() {
        let attributes = vec![
            text("label", &label),
            text("pos", &pair(&at)),
            plain("fontsize", round(metrics.label_font * zoom)),
            text("fontcolor", picture.look.shade(MUTED).hex),
            plain("shape", "plain"),
            plain("style", "solid"),
            plain("fixedsize", false),
        ];
        statements.push(node(&format!("label{index}"), attributes));
    }
    format!(
        "// This has its positions. Draw it with `dot`, or with `neato -n2`.\n{}",
        print(picture, statements)
    )
}

fn inches_of(geometry: &Geometry) -> [f64; 2] {
    [geometry.size.x, geometry.size.y].map(|length| inches(length * geometry.zoom.whole))
}

pub(in crate::draw) fn png(picture: &Picture, geometry: &Geometry) -> Result<Vec<u8>, DrawError> {
    // Sharp enough for a slide, within what a bitmap can hold.
    let (Point { x: width, y: height }, sharp) =
        (geometry.size, 150.0 + 50.0 / picture.look.metrics().unit.powi(2));
    let dpi = (72.0 * (4e7 / (width * height)).sqrt().min(3e4 / width.max(height))).min(sharp);
    graphviz::run(&["-Tpng", &format!("-Gdpi={}", dpi.floor())], &write(picture, geometry))
}

pub(in crate::draw) fn pdf(picture: &Picture, geometry: &Geometry) -> Result<Vec<u8>, DrawError> {
    // Graphviz takes minutes over a page of many inches. A smaller page loses nothing of a curve.
    let [width, height] = inches_of(geometry).map(|length| length.min(50.0));
    let size = if geometry.zoom.whole < 1.0 {
        format!("-Gsize={width},{height}")
    } else {
        "-Gsize=50,50".into()
    };
    graphviz::run(&["-Tpdf", &size], &write(picture, geometry))
}
