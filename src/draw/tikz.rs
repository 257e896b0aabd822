//! A laid-out picture as a `tikzpicture`, with a named style for each kind of node.

use std::collections::BTreeSet;

use super::DrawError;
use super::escape::{comment, latex_math, prose};
use super::layout::{Point, lay_out};
use super::picture::{Node, Picture};
use super::style::{COLOURS, Style};
use crate::term::tex::is_beyond_tex;

pub(super) fn write(picture: &Picture) -> Result<String, DrawError> {
    // A letter that is shown as its code point needs the room of several.
    let mut roomy = picture.clone();
    for node in &mut roomy.nodes {
        node.text = node.text.replace(is_beyond_tex, "xxxxx");
    }
    let geometry = lay_out(&roomy)?;
    if geometry.size.x.max(geometry.size.y) > 16_000.0 {
        return Err(DrawError::TooLargeToLayOut("TeX's largest dimension".into()));
    }
    let mut lines = vec![
        "% The preamble needs \\usepackage{tikz} and \\usepackage{amssymb}.".to_owned(),
        "% To restyle, edit the styles below, or for all pictures at once say, for example,"
            .to_owned(),
        "%   \\tikzset{cbvnet/.style={net box/.append style={fill=none}}}".to_owned(),
    ];
    if !picture.description.is_empty() {
        lines.push(format!("% {}", comment(&picture.description)));
    }
    lines.extend(COLOURS.map(|colour| {
        format!("\\providecolor{{net {}}}{{HTML}}{{{}}}%", colour.name, &colour.hex[1..])
    }));
    lines.push("\\begin{tikzpicture}[x=1pt, y=-1pt,".into());
    lines.extend(
        styles(picture)
            .into_iter()
            .map(|(name, options)| format!("  net {name}/.style={{{options}}},")),
    );
    lines.push("  cbvnet/.try]".into());

    let at = |place: &Point| format!("({},{})", place.x, place.y);
    for (frame, area) in picture.frames.iter().zip(&geometry.frames) {
        lines.push(format!("  \\draw[net box] {} rectangle {};", at(&area.min), at(&area.max)));
        lines.extend(frame.label.iter().map(|label| {
            format!(
                "  \\node[net label] at {} {{${}$}};",
                at(&area.label_at(label)),
                latex_math(label)
            )
        }));
    }
    for (edge, route) in picture.edges.iter().zip(&geometry.edges) {
        let segment = |points: &[Point]| {
            format!(" .. controls {} and {} .. {}", at(&points[0]), at(&points[1]), at(&points[2]))
        };
        let mut path: String = route.curve[1..].chunks(3).map(segment).collect();
        if picture.directed {
            path += &format!(" -- {}", at(&route.tip()));
        }
        let mark = if edge.marked { ", net cycle" } else { "" };
        lines.push(format!("  \\draw[net wire{mark}] {}{path};", at(&route.curve[0])));
        let label = edge.label.as_ref().zip(route.label);
        lines.extend(label.map(|(text, place)| {
            format!("  \\node[net label] at {} {{${}$}};", at(&place), latex_math(text))
        }));
    }
    for (node, centre) in picture.nodes.iter().zip(&geometry.nodes) {
        let mut options = format!("net {}", node.style.name());
        let width = node.size().0;
        if width > node.style.extent().0 {
            options += &format!(", minimum width={width}pt");
        }
        if node.marked {
            options += ", net cycle";
        }
        lines.push(format!(
            "  \\node[{options}] ({}) at {} {{{}}};",
            node.id,
            at(centre),
            content(node)
        ));
    }
    for (caption, place) in picture.captions.iter().zip(&geometry.captions) {
        lines.push(format!("  \\node[net caption] at {} {{{}}};", at(place), prose(caption)));
    }
    Ok(lines.join("\n") + "\n\\end{tikzpicture}\n")
}

fn styles(picture: &Picture) -> Vec<(&'static str, String)> {
    let tip = if picture.directed { ", -latex" } else { "" };
    let mut styles = vec![
        ("box", "draw=net border, fill=net tint, rounded corners=5pt".to_owned()),
        ("wire", format!("draw=net ink, line width=0.6pt{tip}")),
        ("cycle", "draw=net cycle, line width=1.8pt".into()),
        ("label", "text=net muted, font=\\scriptsize, inner sep=0pt".into()),
        ("caption", "text=net muted, font=\\footnotesize, inner sep=0pt".into()),
        ("link", "line width=0.6pt, font=\\small, inner sep=0pt".into()),
    ];
    for style in picture.nodes.iter().map(|node| node.style).collect::<BTreeSet<_>>() {
        let (paint, (width, height, _)) = (style.paint(), style.extent());
        let mut options = format!(
            "net link, text=net {}, minimum width={width}pt, minimum height={height}pt",
            paint.text.name
        );
        if let Some(outline) = paint.outline {
            let radius = if style.is_round() { height / 2.0 } else { 4.0 };
            options += &format!(
                ", draw=net {}, fill=net {}, rounded corners={radius}pt",
                outline.name, paint.fill.name
            );
        }
        if style == Style::Unfinished {
            options += ", dashed";
        }
        styles.push((style.name(), options));
    }
    styles
}

fn content(node: &Node) -> String {
    match node.style {
        Style::Door | Style::Bend => String::new(),
        Style::Ax | Style::Der => node.text.clone(),
        Style::Conclusion if node.id == "output" => node.text.clone(),
        style if style.is_cut() => node.text.clone(),
        _ => format!("${}$", latex_math(&node.text)),
    }
}
