//! What a `tikzpicture` opens with: the styles, colours and macros that an author can change.

use std::collections::BTreeSet;

use crate::draw::geometry::round;
use crate::draw::look::Look;
use crate::draw::style::{BLACK, COLOURS, Colour, INK, Style};

use crate::term::symbol::ROTATED_AMPERSAND;

const MACROS: [(&str, &str); 6] = [
    ("netpar", ROTATED_AMPERSAND),
    ("nettensor", r"\otimes"),
    ("netder", r"\mbox{d}"),
    ("netax", r"\mbox{ax}"),
    ("netcut", r"\mbox{cut}"),
    ("netout", r"\mbox{out}"),
];

/// For nodes of these styles, at this scale. All that it defines is local to the picture.
pub(super) fn opening(
    look: Look,
    used: BTreeSet<Style>,
    scale: f64,
    on_slides: bool,
) -> Vec<String> {
    let scale = if scale == 1.0 { String::new() } else { format!(" scale={scale},") };
    let mut lines = vec![format!("\\begin{{tikzpicture}}[x=1pt, y=-1pt, transform shape,{scale}")];
    let styles = common_styles(look)
        .into_iter()
        .chain(used.into_iter().map(|it| (it.name(), of_node(it, look))));
    lines.extend(styles.map(|(name, options)| format!("  net {name}/.style={{{options}}},")));
    lines.push("  cbvnet/.try]".into());
    lines.extend(colours(look, on_slides).into_iter().map(|line| format!("  {line}")));
    lines.extend(MACROS.map(|(name, body)| format!("  \\providecommand\\{name}{{{body}}}")));
    lines.push("  % TikZ scales neither lines nor corners, so the styles do that.".into());
    lines.push(r"  \pgfgettransformentries\netxx\netxy\netyx\netyy\netdx\netdy".into());
    lines.push(
        r"  \pgfmathsetmacro\netscale{min(veclen(\netxx,\netxy),veclen(\netyx,\netyy))}".into(),
    );
    lines
}

/// For an author who defines none. On slides they come from the text and the background.
fn colours(look: Look, on_slides: bool) -> Vec<String> {
    let fixed =
        |name: &str, hex: &str| format!("\\providecolor{{net {name}}}{{HTML}}{{{}}}", &hex[1..]);
    let like = |name: &str, mix: &str| {
        format!("\\colorlet{{netmix}}{{{mix}}}\\providecolor{{net {name}}}{{named}}{{netmix}}")
    };
    let mut lines = match look {
        _ if on_slides => {
            let paper = format!("\\usebeamercolor{{background canvas}}{}", like("paper", "bg"));
            vec![like("ink", "."), paper]
        }
        Look::Screen => return COLOURS.map(|it| fixed(it.name, it.hex)).into(),
        Look::Paper => {
            vec![fixed("black", BLACK), like("ink", "net black"), like("paper", "white")]
        }
    };
    // Some of the ink makes it light on a dark slide, and dark on a light one.
    let bright = |name: &str, hue: &str| {
        format!("\\definecolor{{nethue}}{{HTML}}{{{hue}}}{}", like(name, "nethue!70!net ink"))
    };
    let of_both = |Colour { name, .. }: Colour| match (look, name) {
        (_, "cycle") if on_slides => bright(name, "FF2D8A"),
        (Look::Paper, "tint") => like(name, "net paper"),
        (Look::Paper, _) => like(name, "net ink"),
        (_, "tint") => like(name, "net ink!7!net paper"),
        (_, "border") => like(name, "net ink!55!net paper"),
        (_, "muted") => like(name, "net ink!85!net paper"),
        (_, "m") => bright(name, "FF6A13"),
        _ => bright(name, "1E90FF"),
    };
    lines.extend(COLOURS[2..].iter().copied().map(of_both));
    lines
}

fn scaled(length: f64) -> String {
    format!("\\netscale*{}pt", (length * 100.0).round() / 100.0)
}

/// Of a link, a label and a caption. TeX's fonts are narrow.
fn fonts(look: Look) -> [&'static str; 3] {
    match look {
        Look::Screen => ["\\small", "\\scriptsize", "\\footnotesize"],
        Look::Paper => ["\\fontsize{8}{9}\\selectfont"; 3],
    }
}

fn common_styles(look: Look) -> Vec<(&'static str, String)> {
    let (metrics, [link, label, caption]) = (look.metrics(), fonts(look));
    // TeX's points are a little smaller than those of PDF.
    let (line, border) = if look == Look::Screen { (0.6, 0.4) } else { (0.4, 0.75) };
    let width = |length: f64| format!("line width={}", scaled(length));
    let corners = scaled(metrics.corner);
    vec![
        (
            "box",
            format!(
                "draw=net border, fill=net tint, {}, rounded corners={corners}, inner sep=0pt",
                width(border)
            ),
        ),
        ("marked box", format!("draw=net cycle, {}", width(border + 1.1))),
        ("wire", format!("draw=net ink, {}", width(line))),
        ("tie", format!("net wire, dash pattern=on {0} off {0}", scaled(1.5))),
        ("cycle", format!("draw=net cycle, {}", width(0.8 * metrics.bold()))),
        ("bold", format!("text=net cycle, font={link}\\bfseries\\boldmath")),
        ("label", format!("text=net muted, font={label}, inner sep=0pt")),
        ("caption", format!("text=net muted, font={caption}, inner sep=0pt")),
        ("link", format!("text=net ink, {}, font={link}, inner sep=0pt", width(line))),
    ]
}

/// `net link` comes after the shape, so that what an author adds to it shows.
fn of_node(style: Style, look: Look) -> String {
    let (paint, (width, height, _)) = (style.paint(look), style.extent(look));
    let mut options = vec![format!("minimum width={width}pt, minimum height={height}pt")];
    if let Some(fill) = paint.fill {
        let radius =
            if style.is_round() { width.min(height) / 2.0 } else { 0.8 * look.metrics().corner };
        options.push(format!("fill=net {}, rounded corners={}", fill.name, scaled(round(radius))));
    }
    options.extend(paint.outline.map(|outline| format!("draw=net {}", outline.name)));
    options.push("net link".into());
    if paint.text.name != INK.name {
        options.push(format!("text=net {}", paint.text.name));
    }
    // A bare `!` would be lost among the wires.
    if style == Style::Bang && paint.outline.is_none() {
        options.push(format!("font={}\\bfseries\\boldmath", fonts(look)[0]));
    }
    options.extend((style == Style::Unfinished).then(|| "dashed".into()));
    options.join(", ")
}
