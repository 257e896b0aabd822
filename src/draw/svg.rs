//! A laid-out picture as SVG. Each link's group carries its number in `data-link`.

use super::escape::xml;
use super::layout::{Geometry, Point, Route, point, round};
use super::picture::{Edge, Node, Picture};
use super::style::{BORDER, CYCLE, Colour, FONT_SIZE, INK, LABEL_SIZE, MUTED, PAPER, Style, TINT};

const FONT: &str = "'STIX Two Text','Times New Roman','DejaVu Serif',serif";

pub(super) fn write(picture: &Picture, geometry: &Geometry) -> String {
    let Point { x: width, y: height } = geometry.size;
    let mut lines = vec![format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}pt" height="{height}pt" viewBox="0 0 {width} {height}" font-family="{FONT}" text-anchor="middle" stroke-width="0.9">"#
    )];
    if !picture.description.is_empty() {
        lines.push(format!("<desc>{}</desc>", xml(&picture.description)));
    }
    lines.push(format!(
        r#"<rect class="paper" width="{width}" height="{height}" fill="{}"/>"#,
        PAPER.hex
    ));
    for (frame, area) in picture.frames.iter().zip(&geometry.frames) {
        let (Point { x, y }, link) = (area.min, data("link", &picture.nodes[frame.bang]));
        let (width, height) = (round(area.max.x - x), round(area.max.y - y));
        lines.push(format!(
            r#"<rect class="box"{link} x="{x}" y="{y}" width="{width}" height="{height}" rx="5" fill="{}" stroke="{}"/>"#,
            TINT.hex, BORDER.hex
        ));
        lines.extend(frame.label.iter().map(|label| note(label, area.label_at(label), LABEL_SIZE)));
    }
    let edges = || picture.edges.iter().zip(&geometry.edges);
    lines.extend(edges().map(|(wire, route)| edge(picture, wire, route)));
    lines
        .extend(edges().filter_map(|(wire, route)| {
            Some(note(wire.label.as_ref()?, route.label?, LABEL_SIZE))
        }));
    lines.extend(
        picture.nodes.iter().zip(&geometry.nodes).map(|(link, &centre)| node(link, centre)),
    );
    lines.extend(
        picture
            .captions
            .iter()
            .zip(&geometry.captions)
            .map(|(caption, &at)| note(caption, at, LABEL_SIZE + 1.0)),
    );
    lines.join("\n") + "\n</svg>\n"
}

fn data(key: &str, node: &Node) -> String {
    node.link.map_or(String::new(), |link| format!(r#" data-{key}="{link}""#))
}

fn stroke(colour: Colour, marked: bool) -> String {
    match marked {
        true => format!(r#"stroke="{}" stroke-width="2.2""#, CYCLE.hex),
        false => format!(r#"stroke="{}""#, colour.hex),
    }
}

fn edge(picture: &Picture, edge: &Edge, route: &Route) -> String {
    let pair = |place: &Point| format!("{},{}", place.x, place.y);
    let controls: Vec<_> = route.curve[1..].iter().map(pair).collect();
    let (from, stroke) = (data("from", &picture.nodes[edge.from]), stroke(INK, edge.marked));
    let mut svg = format!(
        r#"<path class="wire"{from} d="M{}C{}" fill="none" {stroke}/>"#,
        pair(&route.curve[0]),
        controls.join(" ")
    );
    if picture.directed {
        let (base, tip) = (route.curve[route.curve.len() - 1], route.tip());
        let wing = |side: f64| {
            point(round(base.x + side * (tip.y - base.y)), round(base.y - side * (tip.x - base.x)))
        };
        let fill = if edge.marked { CYCLE } else { INK }.hex;
        svg += &format!(
            r#"<path class="arrow" d="M{}L{} {}Z" fill="{fill}"/>"#,
            pair(&tip),
            pair(&wing(0.4)),
            pair(&wing(-0.4))
        );
    }
    svg
}

fn node(node: &Node, Point { x, y }: Point) -> String {
    let (paint, (width, height)) = (node.style.paint(), node.size());
    let outline = paint.outline.map_or(String::new(), |outline| {
        let radius = if node.style.is_round() { height / 2.0 } else { 4.0 };
        let dashes = if node.style == Style::Unfinished { r#" stroke-dasharray="3 2""# } else { "" };
        format!(
            r#"<rect x="{}" y="{}" width="{width}" height="{height}" rx="{radius}" fill="{}" {}{dashes}/>"#,
            -width / 2.0,
            -height / 2.0,
            paint.fill.hex,
            stroke(outline, node.marked)
        )
    });
    let ink = if node.marked && paint.outline.is_none() { CYCLE } else { paint.text }.hex;
    let text = |attributes: &str, content: &str| {
        format!(
            r#"<text y="3.8" font-size="{}" fill="{ink}"{attributes}>{content}</text>"#,
            FONT_SIZE + 1.0
        )
    };
    // Many fonts lack `⊗` and `⅋`, so these two are drawn.
    let symbol = match node.style {
        Style::Door | Style::Bend => String::new(),
        Style::Tensor => format!(
            r#"<path class="symbol" d="M-3,-3L3,3M-3,3L3,-3M-4.3,0a4.3,4.3 0 1 0 8.6,0a4.3,4.3 0 1 0 -8.6,0" fill="none" stroke="{ink}" stroke-width="0.75"/>"#
        ),
        Style::Par => text(r#" transform="rotate(180)""#, "&amp;"),
        Style::WhyNot => {
            text("", &format!(r#"?<tspan font-style="italic">{}</tspan>"#, xml(&node.text[1..])))
        }
        Style::Conclusion if node.id != "output" => {
            text(r#" font-style="italic""#, &xml(&node.text))
        }
        _ => text("", &xml(&node.text)),
    };
    format!(
        r#"<g class="node {}"{} transform="translate({x} {y})">{outline}{symbol}</g>"#,
        node.style.name(),
        data("link", node)
    )
}

fn note(text: &str, at: Point, size: f64) -> String {
    let text = xml(text)
        .replace('⊥', r#"<tspan font-size="6.5" dy="-3">⊥</tspan><tspan dy="3">&#8203;</tspan>"#);
    let y = round(at.y + 0.33 * size);
    format!(
        r#"<text class="label" x="{}" y="{y}" font-size="{size}" fill="{}">{text}</text>"#,
        at.x, MUTED.hex
    )
}
