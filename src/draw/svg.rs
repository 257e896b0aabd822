//! A laid-out picture as SVG. Each link's group carries its number in `data-link`.

use super::escape::xml;
use super::layout::{Geometry, Point, Route, round};
use super::look::Look;
use super::picture::{Edge, Line, Node, Picture};
use super::style::{Colour, PAPER, Style};
use crate::term::name::continues_name;

const FONT: &str = "'STIX Two Text','Times New Roman','DejaVu Serif',serif";

pub(super) fn write(picture: &Picture, geometry: &Geometry) -> String {
    let (Point { x: width, y: height }, look) = (geometry.size, picture.look);
    let (metrics, palette) = (look.metrics(), look.palette());
    let mut lines = vec![format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}pt" height="{height}pt" viewBox="0 0 {width} {height}" font-family="{FONT}" text-anchor="middle" stroke-width="{}">"#,
        metrics.line
    )];
    if !picture.description.is_empty() {
        lines.push(format!("<desc>{}</desc>", xml(&picture.description)));
    }
    lines.push(format!(
        r#"<rect class="paper" width="{width}" height="{height}" fill="{}"/>"#,
        PAPER.hex
    ));
    for (frame, area) in picture.frames.iter().zip(&geometry.frames) {
        let bang = &picture.nodes[frame.bang];
        let (Point { x, y }, link) = (area.min, data("link", bang) + &key(&bang.key, "-box"));
        let (width, height) = (round(area.max.x - x), round(area.max.y - y));
        lines.push(format!(
            r#"<rect class="box"{link} x="{x}" y="{y}" width="{width}" height="{height}" rx="{}" fill="{}" stroke="{}" stroke-width="{}"/>"#,
            metrics.corner, hex(palette.tint), palette.border.hex, metrics.border
        ));
        if let Some(label) = &frame.label {
            lines.push(note(look, label, area.label_at(label, metrics), metrics.label_font));
        }
    }
    let edges = || picture.edges.iter().zip(&geometry.edges);
    lines.extend(edges().map(|(wire, route)| edge(picture, wire, route)));
    for (edge, route) in edges() {
        if let (Some(label), Some(at)) = (&edge.label, route.label) {
            lines.push(note(look, label, at, metrics.label_font));
        }
    }
    lines.extend(
        picture
            .nodes
            .iter()
            .zip(&geometry.nodes)
            .map(|(link, &centre)| node(picture, link, centre)),
    );
    for (caption, &at) in picture.captions.iter().zip(&geometry.captions) {
        lines.push(note(look, caption, at, metrics.caption_font()));
    }
    lines.join("\n") + "\n</svg>\n"
}

fn hex(colour: Option<Colour>) -> &'static str {
    colour.map_or("none", |colour| colour.hex)
}

fn data(key: &str, node: &Node) -> String {
    node.link.map_or(String::new(), |link| format!(r#" data-{key}="{}""#, link.number()))
}

fn key(key: &str, suffix: &str) -> String {
    if key.is_empty() { String::new() } else { format!(r#" data-key="{key}{suffix}""#) }
}

fn stroke(look: Look, colour: Option<Colour>, marked: bool) -> String {
    let width = if marked {
        format!(r#" stroke-width="{}""#, look.metrics().bold())
    } else {
        String::new()
    };
    format!(r#"stroke="{}"{width}"#, hex(colour))
}

fn edge(picture: &Picture, edge: &Edge, route: &Route) -> String {
    let pair = |place: &Point| format!("{},{}", place.x, place.y);
    let (controls, palette) =
        (route.curve[1..].iter().map(pair).collect::<Vec<_>>(), picture.look.palette());
    let ink = if edge.marked { palette.mark } else { palette.ink };
    let (class, dashes) = match edge.line {
        Line::Arrow if !picture.is_graph => ("step", ""),
        Line::Tie => ("tie", r#" stroke-dasharray="1.5 1.5""#),
        _ => ("wire", ""),
    };
    let mut svg = format!(
        r#"<path class="{class}"{} d="M{}C{}" fill="none" {}{dashes}/>"#,
        data("from", &picture.nodes[edge.from]) + &key(&edge.key, ""),
        pair(&route.curve[0]),
        controls.join(" "),
        stroke(picture.look, Some(ink), edge.marked)
    );
    if edge.line == Line::Arrow {
        let [tip, left, right] =
            route.arrowhead(picture.look.metrics()).map(|corner| pair(&corner));
        svg += &format!(r#"<path class="arrow" d="M{tip}L{left} {right}Z" fill="{}"/>"#, ink.hex);
    }
    svg
}

fn node(picture: &Picture, node: &Node, Point { x, y }: Point) -> String {
    let (paint, (width, height), look) =
        (picture.paint_of(node), picture.size_of(node), picture.look);
    let mut shape = String::new();
    if paint.fill.is_some() {
        let radius = if node.style.is_round() { height / 2.0 } else { 0.8 * look.metrics().corner };
        let dashes =
            if node.style == Style::Unfinished { r#" stroke-dasharray="3 2""# } else { "" };
        shape = format!(
            r#"<rect x="{}" y="{}" width="{width}" height="{height}" rx="{radius}" fill="{}" {}{dashes}/>"#,
            -width / 2.0,
            -height / 2.0,
            hex(paint.fill),
            stroke(look, paint.outline, node.marked)
        );
    }
    let size = look.metrics().font + if look == Look::Screen { 1.0 } else { 0.0 };
    let (ink, baseline) =
        (paint.text.hex, round(size * if node.style == Style::Ax { 0.25 } else { 0.32 }));
    // A bare `!` would be lost among the wires.
    let is_bold = paint.outline.is_none() && (node.marked || node.style == Style::Bang);
    let weight = if is_bold { r#" font-weight="bold""# } else { "" };
    let text = |attributes: &str, content: &str| {
        format!(
            r#"<text y="{baseline}" font-size="{size}" fill="{ink}"{weight}{attributes}>{content}</text>"#
        )
    };
    // Many fonts lack `⊗` and `⅋`, so these two are drawn.
    let symbol = match node.style {
        Style::Door | Style::Bend => String::new(),
        Style::Tensor => {
            let (radius, arm) =
                (round(0.4 * look.metrics().font), round(0.28 * look.metrics().font));
            let half = |to: f64| format!("a{radius},{radius} 0 1 0 {to},0");
            format!(
                r#"<path class="symbol" d="M-{arm},-{arm}L{arm},{arm}M-{arm},{arm}L{arm},-{arm}M-{radius},0{}{}" fill="none" stroke="{ink}"/>"#,
                half(2.0 * radius),
                half(-2.0 * radius)
            )
        }
        Style::Par => text(r#" transform="rotate(180)""#, "&amp;"),
        Style::WhyNot => {
            text("", &format!(r#"?<tspan font-style="italic">{}</tspan>"#, xml(&node.text[1..])))
        }
        Style::Conclusion if !node.is_output() => {
            text(r#" font-style="italic""#, &formula(&node.text, size))
        }
        _ => text("", &xml(&node.text)),
    };
    format!(
        r#"<g class="node {}{}"{} transform="translate({x} {y})">{shape}{symbol}</g>"#,
        node.style.name(),
        if node.marked { " marked" } else { "" },
        data("link", node) + &key(&node.key, "")
    )
}

/// Text of this size, in which a `⊥` after an atom is raised.
fn formula(text: &str, size: f64) -> String {
    let (small, rise) = (round(0.7 * size), round(0.25 * size));
    let piece = |piece: &str| match piece.strip_suffix('⊥') {
        Some(atom) if atom.ends_with(|c| c == ')' || continues_name(c)) => format!(
            r#"{}<tspan font-size="{small}" dy="-{rise}">⊥</tspan><tspan dy="{rise}">&#8203;</tspan>"#,
            xml(atom)
        ),
        _ => xml(piece),
    };
    text.split_inclusive('⊥').map(piece).collect()
}

fn note(look: Look, text: &str, at: Point, size: f64) -> String {
    let text = formula(text, 10.0);
    let (y, fill) = (round(at.y + 0.33 * size), look.palette().label.hex);
    format!(
        r#"<text class="label" x="{}" y="{y}" font-size="{size}" fill="{fill}">{text}</text>"#,
        at.x
    )
}
