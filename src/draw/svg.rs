//! A laid-out picture as SVG. Each part has its name in `data-name`, and each link its number in
//! `data-link`.

use std::ops::Range;

use super::escape::xml;
use super::geometry::{Geometry, Point, Route, round};
use super::look::{Background, Look};
use super::picture::{Edge, Line, Node, Picture};
use super::style::{BLACK, COLOURS, CYCLE, Colour, INK, MUTED, PAPER, Style};
use crate::rewrite::Rule;
use crate::term::symbol::DUAL;
use crate::term::{Phrase, Token};

/// Text faces first. Those for mathematics have `⊸`.
const FONT: &str =
    "'STIX Two Text','Times New Roman','STIX Two Math','Cambria Math','DejaVu Serif',serif";

pub(super) fn write(picture: &Picture, geometry: &Geometry) -> String {
    [opening(picture, geometry), drawing(picture, geometry)].concat().join("\n") + "\n</svg>\n"
}

/// Pictures of one size, shown in turn for ever. A viewer that does not animate shows the first.
pub(super) fn write_slides(page: &Picture, slides: &[(Picture, Geometry)]) -> String {
    const SECONDS: usize = 2;
    let mut lines = opening(page, &slides[0].1);
    for (index, (picture, geometry)) in slides.iter().enumerate() {
        let [start, end] = [index, index + 1].map(|at| at as f64 / slides.len() as f64);
        let at_first = if index == 0 { "visible" } else { "hidden" };
        lines.push(format!(
            r#"<g class="slide" visibility="{at_first}"><animate attributeName="visibility" calcMode="discrete" values="{at_first};visible;hidden" keyTimes="0;{start:.5};{end:.5}" dur="{}s" repeatCount="indefinite"/>"#,
            SECONDS * slides.len()
        ));
        lines.extend(drawing(picture, geometry));
        lines.push("</g>".into());
    }
    lines.join("\n") + "\n</svg>\n"
}

fn opening(picture: &Picture, geometry: &Geometry) -> Vec<String> {
    let Point { x: width, y: height } = geometry.size;
    let [wide, high] = [width, height].map(|length| round(length * geometry.zoom.whole));
    let class = if picture.background == Background::Auto { r#" class="cbvnet-auto""# } else { "" };
    let mut lines = vec![format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{wide}pt" height="{high}pt" viewBox="0 0 {width} {height}"{class} font-family="{FONT}" text-anchor="middle" stroke-width="{}">"#,
        picture.look.metrics().line
    )];
    if !picture.description.is_empty() {
        lines.push(format!("<desc>{}</desc>", xml(&picture.description)));
    }
    match picture.background {
        Background::Clear => {}
        Background::White => lines.push(format!(
            r#"<rect class="paper" width="{width}" height="{height}" fill="{}"/>"#,
            PAPER.hex
        )),
        Background::Auto => lines.push(dark_colours()),
    }
    lines
}

fn dark_colours() -> String {
    /// In the order of [`COLOURS`].
    const DARK: [&str; 8] =
        ["#E6EDF3", "#0D1117", "#AEB8C2", "#7D8590", "#1C222B", "#FFA066", "#6CB6FF", "#FF7EB6"];
    let pairs = COLOURS.map(|colour| colour.hex).into_iter().zip(DARK).chain([(BLACK, DARK[0])]);
    let rules: String = pairs
        .flat_map(|(light, dark)| {
            ["fill", "stroke"].map(|key| format!(".cbvnet-auto [{key}='{light}']{{{key}:{dark}}}"))
        })
        .collect();
    format!("<style>@media (prefers-color-scheme:dark){{{rules}}}</style>")
}

fn drawing(picture: &Picture, geometry: &Geometry) -> Vec<String> {
    let (look, mut lines) = (picture.look, Vec::new());
    let metrics = look.metrics();
    for (frame, area) in picture.frames.iter().zip(&geometry.frames) {
        let (bang, (border, tint)) = (&picture.nodes[frame.bang], look.paint_of_box(frame.marked));
        let (Point { x, y }, link) = (area.min, data("link", bang) + &key(&bang.key, "-box"));
        let (width, height) = (round(area.max.x - x), round(area.max.y - y));
        lines.push(format!(
            r#"<rect class="box"{link} data-name="{}" x="{x}" y="{y}" width="{width}" height="{height}" rx="{}" fill="{}" stroke="{}" stroke-width="{}"/>"#,
            picture.box_name(frame),
            metrics.corner,
            hex(tint),
            border.hex,
            metrics.border_of(frame.marked)
        ));
        if let Some(label) = &frame.label {
            lines.push(note(look, label, area.label_at(label, metrics), metrics.label_font));
        }
    }
    let edges = || picture.edges.iter().zip(&geometry.edges);
    let named = edges().zip(picture.wire_names());
    lines.extend(named.map(|((wire, route), name)| edge(picture, wire, route, &name)));
    for (edge, route) in edges() {
        if let (Some(label), Some(at)) = (&edge.label, route.label) {
            lines.push(note(look, label, at, metrics.label_font));
        }
    }
    let nodes = picture.nodes.iter().zip(&geometry.nodes);
    lines.extend(nodes.map(|(link, &centre)| node(picture, link, centre)));
    for (caption, at) in &geometry.captions {
        let size = round(metrics.caption_font() * geometry.zoom.captions);
        lines.push(note(look, &caption.phrase(), *at, size));
    }
    lines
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

fn edge(picture: &Picture, edge: &Edge, route: &Route, name: &str) -> String {
    let pair = |place: &Point| format!("{},{}", place.x, place.y);
    let controls: Vec<_> = route.curve[1..].iter().map(pair).collect();
    let ink = picture.look.shade(if edge.marked { CYCLE } else { INK });
    let (class, dashes) = match edge.line {
        Line::Arrow if !picture.is_graph => ("step", ""),
        Line::Tie => ("tie", r#" stroke-dasharray="1.5 1.5""#),
        _ => ("wire", ""),
    };
    let mut svg = format!(
        r#"<path class="{class}"{} data-name="{name}" d="M{}C{}" fill="none" {}{dashes}/>"#,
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
    if paint.fill.is_some() || paint.outline.is_some() {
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
    let is_bold =
        node.style.paint(look).outline.is_none() && (node.marked || node.style == Style::Bang);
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
        _ => text("", &formula(&node.text, size)),
    };
    format!(
        r#"<g class="node {}{}"{} data-name="{}" transform="translate({x} {y})">{shape}{symbol}</g>"#,
        node.style.name(),
        if node.marked { " marked" } else { "" },
        data("link", node) + &key(&node.key, ""),
        node.id
    )
}

/// Text of this size, in which the `⊥` of a negation is raised.
fn formula(phrase: &Phrase, size: f64) -> String {
    let (small, rise) = (round(0.7 * size), round(0.25 * size));
    let piece = |(token, bytes): (Token, Range<usize>)| match &phrase[bytes] {
        "⊥" if token == Token::Symbol(DUAL) => format!(
            r#"<tspan font-size="{small}" dy="-{rise}">⊥</tspan><tspan dy="{rise}">&#8203;</tspan>"#
        ),
        text => xml(text),
    };
    phrase.tokens().map(piece).collect()
}

/// The name of a rule, such as `βv`, and what follows it.
fn subscripted(word: &str, size: f64) -> String {
    let ((letter, rest), drop) = (word.split_at('β'.len_utf8()), round(0.2 * size));
    let (index, after) = rest.split_at(1);
    let back = if after.is_empty() {
        String::new()
    } else {
        format!(r#"<tspan dy="-{drop}">{after}</tspan>"#)
    };
    format!(r#"{letter}<tspan font-size="{}" dy="{drop}">{index}</tspan>{back}"#, round(0.7 * size))
}

fn note(look: Look, phrase: &Phrase, at: Point, size: f64) -> String {
    let (mut text, mut start) = (String::new(), 0);
    for word in phrase.split_inclusive(' ') {
        text += &match Rule::named(word.trim_end_matches([' ', ',', ':'])) {
            Some(Rule::BetaV | Rule::BetaF | Rule::Sigma1 | Rule::Sigma3) if !word.is_ascii() => {
                subscripted(word, size)
            }
            _ => formula(&phrase.slice(start..start + word.len()), size),
        };
        start += word.len();
    }
    let (y, fill) = (round(at.y + 0.33 * size), look.shade(MUTED).hex);
    format!(
        r#"<text class="label" x="{}" y="{y}" font-size="{size}" fill="{fill}">{text}</text>"#,
        at.x
    )
}
