//! A laid-out picture as a `tikzpicture`, with a named style for each kind of node.

use std::collections::BTreeSet;

use super::DrawError;
use super::escape::{comment, latex_math, prose, step_label};
use super::layout::{Geometry, Point, Route};
use super::look::Look;
use super::picture::{Edge, Line, Node, Picture};
use super::style::Style;
use super::tex::preamble;
use crate::term::tex::is_beyond_tex;

/// The picture to lay out in its place: a letter that is shown as its code point needs the room of
/// several.
pub(super) fn roomy(picture: &Picture) -> Picture {
    let mut roomy = picture.clone();
    for node in &mut roomy.nodes {
        node.text = room_for(&node.text);
    }
    roomy
}

pub(super) fn room_for(text: &str) -> String {
    text.replace(is_beyond_tex, "xxxxxxxxx")
}

pub(super) fn write(picture: &Picture, geometry: &Geometry) -> Result<String, DrawError> {
    if geometry.size.x.max(geometry.size.y) > 16_000.0 {
        return Err(DrawError::TooLargeToLayOut("TeX's largest dimension".into()));
    }
    let (mut lines, look) = (heading(picture), picture.look);
    lines.push(format!("  \\useasboundingbox (0,0) rectangle {};", at(&geometry.size)));
    for (frame, area) in picture.frames.iter().zip(&geometry.frames) {
        lines.push(format!("  \\draw[net box] {} rectangle {};", at(&area.min), at(&area.max)));
        if let Some(text) = &frame.label {
            lines.push(label(look, &latex_math(text), &area.label_at(text, look.metrics())));
        }
    }
    for (edge, route) in picture.edges.iter().zip(&geometry.edges) {
        draw_edge(look, edge, route, &mut lines);
    }
    for (node, centre) in picture.nodes.iter().zip(&geometry.nodes) {
        let mut options = format!("net {}", node.style.name());
        let width = picture.size_of(node).0;
        if width > node.style.extent(look).0 {
            options += &format!(", minimum width={width}pt");
        }
        if node.marked {
            options +=
                if node.style.paint(look).outline.is_some() { ", net cycle" } else { ", net bold" };
        }
        let content = legible(look, content(node));
        lines.push(format!("  \\node[{options}] ({}) at {} {{{content}}};", node.id, at(centre)));
    }
    for (caption, place) in picture.captions.iter().zip(&geometry.captions) {
        lines.push(format!(
            "  \\node[net caption] at {} {{{}}};",
            at(place),
            legible(look, prose(caption))
        ));
    }
    Ok(lines.join("\n") + "\n\\end{tikzpicture}\n")
}

fn heading(picture: &Picture) -> Vec<String> {
    let mut lines = vec![
        preamble(Some("tikz")),
        "% To restyle, edit the styles below, or for all pictures at once say, for example,"
            .to_owned(),
        "%   \\tikzset{cbvnet/.style={net box/.append style={fill=none}}}".to_owned(),
    ];
    if !picture.description.is_empty() {
        lines.push(format!("% {}", comment(&picture.description)));
    }
    for colour in picture.look.palette().all {
        lines.push(format!(
            "\\providecolor{{net {}}}{{HTML}}{{{}}}%",
            colour.name,
            &colour.hex[1..]
        ));
    }
    lines.push("\\begin{tikzpicture}[x=1pt, y=-1pt, transform shape,".into());
    for (name, options) in styles(picture) {
        lines.push(format!("  net {name}/.style={{{options}}},"));
    }
    lines.push("  cbvnet/.try]".into());
    lines.push("  % TikZ scales neither lines nor corners, so the styles do that.".into());
    lines.push(r"  \pgfgettransformentries\netxx\netxy\netyx\netyy\netdx\netdy".into());
    lines.push(
        r"  \pgfmathsetmacro\netscale{min(veclen(\netxx,\netxy),veclen(\netyx,\netyy))}".into(),
    );
    lines
}

fn at(place: &Point) -> String {
    format!("({},{})", place.x, place.y)
}

fn label(look: Look, math: &str, place: &Point) -> String {
    format!("  \\node[net label] at {} {{{}}};", at(place), legible(look, format!("${math}$")))
}

/// On paper the text is as small as may be, so its scripts are no smaller.
fn legible(look: Look, latex: String) -> String {
    match look {
        Look::Screen => latex,
        Look::Paper => latex
            .replace("^\\perp ", "^{\\perp}")
            .replace("\\beta_v", "\\beta_{v}")
            .replace("\\sigma_1", "\\sigma_{1}")
            .replace("\\sigma_3", "\\sigma_{3}")
            .replace("^{", "^{\\textstyle ")
            .replace("_{", "_{\\textstyle ")
            .replace("\\tiny", ""),
    }
}

fn draw_edge(look: Look, edge: &Edge, route: &Route, lines: &mut Vec<String>) {
    let segment = |points: &[Point]| {
        format!(" .. controls {} and {} .. {}", at(&points[0]), at(&points[1]), at(&points[2]))
    };
    let path: String = route.curve[1..].chunks(3).map(segment).collect();
    let style = if edge.line == Line::Tie { "net tie" } else { "net wire" };
    let mark = if edge.marked { ", net cycle" } else { "" };
    lines.push(format!("  \\draw[{style}{mark}] {}{path};", at(&route.curve[0])));
    if edge.line == Line::Arrow {
        let [tip, left, right] = route.arrowhead(look.metrics()).map(|corner| at(&corner));
        let ink = if edge.marked { look.palette().mark } else { look.palette().ink };
        lines.push(format!("  \\fill[net {}] {tip} -- {left} -- {right} -- cycle;", ink.name));
    }
    if let (Some(text), Some(place)) = (&edge.label, &route.label) {
        let math = if edge.line == Line::Arrow { step_label(text) } else { latex_math(text) };
        lines.push(label(look, &math, place));
    }
}

fn styles(picture: &Picture) -> Vec<(&'static str, String)> {
    let (look, metrics, palette) = (picture.look, picture.look.metrics(), picture.look.palette());
    let scaled = |length: f64| format!("\\netscale*{length}pt");
    // TeX's points are a little smaller than those of PDF, and its fonts are narrow.
    let (line, border, link, label, caption) = match look {
        Look::Screen => (0.6, 0.4, "\\small", "\\scriptsize", "\\footnotesize"),
        Look::Paper => (0.4, 0.75, PAPER_FONT, PAPER_FONT, PAPER_FONT),
    };
    let (width, ink, muted) =
        (format!("line width={}", scaled(line)), palette.ink.name, palette.label.name);
    let tint = palette.tint.map_or(String::new(), |tint| format!(", fill=net {}", tint.name));
    let mut styles = vec![
        (
            "box",
            format!(
                "draw=net {}{tint}, line width={}, rounded corners={}",
                palette.border.name,
                scaled(border),
                scaled(metrics.corner)
            ),
        ),
        ("wire", format!("draw=net {ink}, {width}")),
        ("tie", format!("net wire, dash pattern=on {0} off {0}", scaled(1.5))),
        (
            "cycle",
            format!("draw=net {}, line width={}", palette.mark.name, scaled(0.8 * metrics.bold())),
        ),
        ("bold", format!("text=net {}, font={link}\\bfseries\\boldmath", palette.mark.name)),
        ("label", format!("text=net {muted}, font={label}, inner sep=0pt")),
        ("caption", format!("text=net {muted}, font={caption}, inner sep=0pt")),
        ("link", format!("{width}, font={link}, inner sep=0pt")),
    ];
    for style in picture.nodes.iter().map(|node| node.style).collect::<BTreeSet<_>>() {
        let (paint, (width, height, _)) = (style.paint(look), style.extent(look));
        let mut options = format!(
            "net link, text=net {}, minimum width={width}pt, minimum height={height}pt",
            paint.text.name
        );
        if let Some(fill) = paint.fill {
            let radius =
                if style.is_round() { width.min(height) / 2.0 } else { 0.8 * metrics.corner };
            options += &format!(", fill=net {}, rounded corners={}", fill.name, scaled(radius));
        }
        if let Some(outline) = paint.outline {
            options += &format!(", draw=net {}", outline.name);
        }
        // A bare `!` would be lost among the wires.
        if style == Style::Bang && paint.outline.is_none() {
            options += ", net bold";
        }
        if style == Style::Unfinished {
            options += ", dashed";
        }
        styles.push((style.name(), options));
    }
    styles
}

const PAPER_FONT: &str = "\\fontsize{8}{9}\\selectfont";

fn content(node: &Node) -> String {
    match node.style {
        Style::Door | Style::Bend => String::new(),
        Style::Ax | Style::Der => node.text.clone(),
        Style::Conclusion if node.is_output() => node.text.clone(),
        style if style.is_cut() => node.text.clone(),
        _ => format!("${}$", latex_math(&node.text)),
    }
}
