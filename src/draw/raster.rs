//! PNG and PDF: Graphviz paints a geometry that is already fixed, so they agree with the SVG.

use graphviz_rust::dot_structures::{GraphAttributes, Stmt};

use super::dot::{
    cluster, connect, defaults, edge_attributes, node, node_attributes, plain, print, text,
};
use super::layout::{Geometry, Point, point};
use super::picture::Picture;
use super::style::{BORDER, LABEL_SIZE, MUTED, TINT};
use super::{DrawError, Format, graphviz};

pub(super) fn write(
    picture: &Picture,
    geometry: &Geometry,
    format: Format,
) -> Result<Vec<u8>, DrawError> {
    let Point { x: width, y: height } = geometry.size;
    let pair = |place: &Point| format!("{},{}", place.x, height - place.y);
    let mut statements = defaults(&Picture { captions: Vec::new(), ..picture.clone() });
    let mut page = vec![
        text("bb", &format!("0,0,{width},{height}")),
        plain("pad", 0.05),
        plain("outputorder", "edgesfirst"),
    ];
    // Sharp enough for a slide, within what a bitmap can hold.
    let dpi = (72.0 * (4e7 / (width * height)).sqrt().min(3e4 / width.max(height))).min(200.0);
    if format == Format::Png {
        page.push(plain("dpi", dpi.floor()));
    }
    statements.push(Stmt::GAttribute(GraphAttributes::Graph(page)));

    // A cluster is painted below the wires, where a node would hide them.
    for (index, area) in geometry.frames.iter().enumerate() {
        let corners = format!(
            "{},{}",
            pair(&point(area.min.x, area.max.y)),
            pair(&point(area.max.x, area.min.y))
        );
        let look = vec![
            text("bb", &corners),
            text("style", "rounded,filled"),
            text("color", BORDER.hex),
            text("fillcolor", TINT.hex),
        ];
        statements.push(cluster(index, vec![Stmt::GAttribute(GraphAttributes::Graph(look))]));
    }
    for (drawn, centre) in picture.nodes.iter().zip(&geometry.nodes) {
        statements.push(node(
            &drawn.id,
            [node_attributes(drawn), vec![text("pos", &pair(centre))]].concat(),
        ));
    }
    for (edge, route) in picture.edges.iter().zip(&geometry.edges) {
        let tip = picture.directed.then(|| format!("e,{}", pair(&route.tip())));
        let path: Vec<_> = tip.into_iter().chain(route.curve.iter().map(pair)).collect();
        let attributes = [edge_attributes(edge), vec![text("pos", &path.join(" "))]].concat();
        statements.push(connect(
            &picture.nodes[edge.from].id,
            &picture.nodes[edge.to].id,
            None,
            attributes,
        ));
    }
    let on_edges = picture
        .edges
        .iter()
        .zip(&geometry.edges)
        .filter_map(|(edge, route)| edge.label.as_ref().zip(route.label));
    let on_frames = picture.frames.iter().zip(&geometry.frames).filter_map(|(frame, area)| {
        frame.label.as_ref().map(|label| (label, area.label_at(label)))
    });
    let captions = picture.captions.iter().zip(geometry.captions.iter().copied());
    for (index, (label, at)) in on_edges.chain(on_frames).chain(captions).enumerate() {
        let mut attributes = vec![
            text("label", label),
            text("pos", &pair(&at)),
            plain("fontsize", LABEL_SIZE),
            text("fontcolor", MUTED.hex),
        ];
        attributes.extend([
            plain("shape", "plain"),
            plain("style", "solid"),
            plain("fixedsize", false),
        ]);
        statements.push(node(&format!("label{index}"), attributes));
    }
    let output = if format == Format::Png { "-Tpng" } else { "-Tpdf" };
    graphviz::run(&["-Kneato", "-n2", output], &print(picture, statements))
}
