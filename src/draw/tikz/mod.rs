//! A laid-out picture as a `tikzpicture`. Each node has a named style, and each wire hangs from its
//! two nodes, so that an author can finish it by hand.

mod styles;

use super::DrawError;
use super::escape::{comment, math, step_label};
use super::geometry::{Geometry, Point, Route, point, round};
use super::picture::{Edge, Line, Node, Picture};
use super::style::Style;
use super::tex::preamble;
use crate::term::symbol::ROTATED_AMPERSAND;
use crate::term::tex::is_beyond_tex;

type Drawn = (Picture, Geometry);

/// The nodes that one picture should stay under, for TeX's memory.
pub(super) const NODES_IN_TEX: usize = 1500;

/// What a `tikzpicture` is.
#[derive(Clone, Copy, PartialEq)]
enum Purpose {
    Picture,
    /// A part of a figure that is too large to have a named point on each wire.
    LargePart,
    Slides,
}

/// The picture to lay out in its place: a letter that is shown as its code point needs the room of
/// several.
pub(super) fn roomy(picture: &Picture) -> Picture {
    let mut roomy = picture.clone();
    for node in &mut roomy.nodes {
        node.text = node.text.notation.name(room_for(&node.text));
    }
    roomy
}

pub(super) fn room_for(text: &str) -> String {
    text.replace(is_beyond_tex, "xxxxxxxxx")
}

pub(super) fn write(picture: &Picture, geometry: &Geometry) -> Result<String, DrawError> {
    Ok(heading(picture) + &environment(&[(picture, geometry)], Purpose::Picture)?)
}

/// One paragraph for each part, so that a page can end between them.
pub(super) fn write_parts(page: &Picture, parts: &[Drawn]) -> Result<String, DrawError> {
    let mut latex =
        heading(page) + "% This figure is in parts. Outside a float, pages break between them.\n";
    let purpose = if nodes(parts) > NODES_IN_TEX { Purpose::LargePart } else { Purpose::Picture };
    for (picture, geometry) in parts {
        latex += &format!(
            "\\noindent\n{}\\par\\smallskip\n",
            environment(&[(picture, geometry)], purpose)?
        );
    }
    Ok(latex)
}

/// Pictures of one size, each an overlay of `beamer`.
pub(super) fn write_slides(page: &Picture, slides: &[Drawn]) -> Result<String, DrawError> {
    if nodes(slides) > NODES_IN_TEX {
        return Err(DrawError::TooLarge(format!("{NODES_IN_TEX} links and doors on slides")));
    }
    let slides: Vec<_> = slides.iter().map(|(picture, geometry)| (picture, geometry)).collect();
    Ok(heading(page) + &environment(&slides, Purpose::Slides)?)
}

fn nodes(pictures: &[Drawn]) -> usize {
    pictures.iter().map(|(picture, _)| picture.nodes.len()).sum()
}

fn heading(picture: &Picture) -> String {
    let mut lines = vec![
        preamble(Some("tikz")),
        "% To restyle, edit the styles below, or for all pictures at once say, for example,"
            .to_owned(),
        "%   \\tikzset{cbvnet/.style={net box/.append style={fill=none}}}".to_owned(),
    ];
    if !picture.description.is_empty() {
        lines.push(format!("% {}", comment(&picture.description)));
    }
    lines.join("\n") + "\n"
}

fn environment(overlays: &[(&Picture, &Geometry)], purpose: Purpose) -> Result<String, DrawError> {
    let (Picture { look, .. }, Geometry { size, zoom, .. }) = overlays[0];
    if size.x.max(size.y) > 16_000.0 {
        return Err(DrawError::TooLargeToLayOut("TeX's largest dimension".into()));
    }
    let used = overlays.iter().flat_map(|(picture, _)| &picture.nodes).map(|node| node.style);
    let is_overlay = purpose == Purpose::Slides;
    let mut lines = styles::opening(*look, used.collect(), zoom.whole, is_overlay);
    lines.push(format!("  \\useasboundingbox (0,0) rectangle {};", at(*size)));
    for (&(picture, geometry), number) in overlays.iter().zip(1..) {
        lines.extend(is_overlay.then(|| format!("  \\only<{number}>{{")));
        lines.extend(
            drawing(picture, geometry, purpose)
                .iter()
                .map(|line| line.replace(ROTATED_AMPERSAND, "\\netpar")),
        );
        lines.extend(is_overlay.then(|| "  }".into()));
    }
    Ok(lines.join("\n") + "\n\\end{tikzpicture}\n")
}

fn drawing(picture: &Picture, geometry: &Geometry, purpose: Purpose) -> Vec<String> {
    let (look, mut lines) = (picture.look, Vec::new());
    for (frame, area) in picture.frames.iter().zip(&geometry.frames) {
        let (name, mark) =
            (picture.box_name(frame), if frame.marked { ", net marked box" } else { "" });
        let (width, height) = (round(area.max.x - area.min.x), round(area.max.y - area.min.y));
        lines.push(format!(
            "  \\node[net box{mark}, minimum width={width}pt, minimum height={height}pt, net {name}/.try] ({name}) at ({},{}) {{}};",
            round(area.min.x + area.max.x) / 2.0,
            round(area.min.y + area.max.y) / 2.0
        ));
        if let Some(text) = &frame.label {
            lines.push(label(&math(text), &at(area.label_at(text, look.metrics()))));
        }
    }
    for (node, &centre) in picture.nodes.iter().zip(&geometry.nodes) {
        let (options, id) = (options_of(picture, node), &node.id);
        lines.push(format!("  \\node[{options}] ({id}) at {} {{{}}};", at(centre), content(node)));
    }
    for ((edge, route), name) in picture.edges.iter().zip(&geometry.edges).zip(picture.wire_names())
    {
        lines.extend(wire(picture, geometry, edge, route, &name, purpose));
    }
    let zoom = match geometry.zoom.captions {
        1.0 => String::new(),
        factor => format!(", scale={factor}"),
    };
    for (caption, place) in &geometry.captions {
        lines.push(format!(
            "  \\node[net caption{zoom}] at {} {{{}}};",
            at(*place),
            caption.latex()
        ));
    }
    lines
}

fn at(place: Point) -> String {
    format!("({},{})", place.x, place.y)
}

fn label(math: &str, place: &str) -> String {
    format!("  \\node[net label] at {place} {{${math}$}};")
}

fn options_of(picture: &Picture, node: &Node) -> String {
    let (mut options, width) = (format!("net {}", node.style.name()), picture.size_of(node).0);
    if width > node.style.extent(picture.look).0 {
        options += &format!(", minimum width={width}pt");
    }
    if node.marked && picture.paint_of(node).outline.is_some() {
        options += ", net cycle";
    }
    if node.marked && node.style.paint(picture.look).outline.is_none() {
        options += ", net bold";
    }
    options + &format!(", net {}/.try", node.id)
}

/// The last stretch of a wire follows the node that it ends at, and all before it the other.
fn wire(
    picture: &Picture,
    geometry: &Geometry,
    edge: &Edge,
    route: &Route,
    name: &str,
    purpose: Purpose,
) -> Vec<String> {
    let beside = |node: usize, place: Point| {
        let (id, centre) = (&picture.nodes[node].id, geometry.nodes[node]);
        format!(
            "([shift={{{}}}]{id}.center)",
            at(point(round(place.x - centre.x), round(place.y - centre.y)))
        )
    };
    let anchored = |(index, &place): (usize, &Point)| {
        beside(if index + 2 < route.curve.len() { edge.from } else { edge.to }, place)
    };
    let places: Vec<String> = route.curve.iter().enumerate().map(anchored).collect();
    let segment = |(before, places): (usize, &[String])| match route.curve[3 * before..] {
        [start, first, second, end, ..] if first == start && second == end => {
            format!(" -- {}", places[2])
        }
        _ => format!(" .. controls {} and {} .. {}", places[0], places[1], places[2]),
    };
    let path: String = places[1..].chunks(3).enumerate().map(segment).collect();
    let style = if edge.line == Line::Tie { "net tie" } else { "net wire" };
    let mark = if edge.marked { ", net cycle" } else { "" };
    let midway = if purpose == Purpose::LargePart {
        String::new()
    } else {
        format!(" coordinate[midway] ({name})")
    };
    let mut lines =
        vec![format!("  \\draw[{style}{mark}, net {name}/.try] {}{path}{midway};", places[0])];
    if edge.line == Line::Arrow {
        let [tip, left, right] =
            route.arrowhead(picture.look.metrics()).map(|corner| beside(edge.to, corner));
        let ink = if edge.marked { "cycle" } else { "ink" };
        lines.push(format!("  \\fill[fill=net {ink}] {tip} -- {left} -- {right} -- cycle;"));
    }
    if let (Some(text), Some(place)) = (&edge.label, route.label) {
        let math = if edge.line == Line::Arrow { step_label(text) } else { math(text) };
        lines.push(label(&math, &beside(edge.from, place)));
    }
    lines
}

fn content(node: &Node) -> String {
    let math = match node.style {
        Style::Door | Style::Bend => return String::new(),
        Style::Ax => "\\netax".into(),
        Style::Der => "\\netder".into(),
        Style::Tensor => "\\nettensor".into(),
        Style::Par => "\\netpar".into(),
        Style::Conclusion if node.is_output() => "\\netout".into(),
        style if style.is_cut() => return node.text.replace("cut", "$\\netcut$"),
        _ => math(&node.text),
    };
    format!("${math}$")
}
