//! LaTeX that fits a line: how wide TeX will set a formula, and formulas that can break.

use std::ops::Range;

use super::escape::math;
use crate::term::Phrase;
use crate::term::name::continues_name;
use crate::term::tex::is_beyond_tex;

/// The line of `article` at 10 pt, in points.
pub(super) const LINE_WIDTH: f64 = 345.0;

/// A generous estimate for printed text, in math mode at 10 pt.
pub(super) fn width(text: &str) -> f64 {
    let of_one = |c: char| match c {
        ' ' => 1.7,
        '[' | ']' | '.' | '\'' => 3.7,
        '(' | ')' | ',' | 'i' | 'l' | 'j' | 't' => 4.6,
        ':' | 'm' | 'w' => 8.8,
        '⊗' | '⅋' | '⊕' => 9.0,
        '⊸' | '⊢' | '←' | '=' | '…' | '+' | '−' => 13.5,
        'M' | 'W' => 11.0,
        _ if is_beyond_tex(c) => 32.0,
        _ if c.is_uppercase() => 9.0,
        _ => 6.0,
    };
    text.chars().map(of_one).sum()
}

/// The text in math mode, with a line under some bytes of it.
pub(super) fn unbroken(text: &Phrase, underlined: Option<Range<usize>>) -> String {
    formula(text, underlined, |text| vec![text.len()])
}

/// The same, for a paragraph: TeX may break the line in many places.
pub(super) fn breakable(text: &Phrase, underlined: Option<Range<usize>>) -> String {
    formula(text, underlined, pieces)
}

/// `split` gives the length of each piece.
fn formula(
    text: &Phrase,
    underlined: Option<Range<usize>>,
    split: fn(&str) -> Vec<usize>,
) -> String {
    /// TeX cannot read a very long line.
    const PIECES_IN_A_LINE: usize = 200;
    if text.is_empty() {
        return String::new();
    }
    let span = underlined.unwrap_or(0..0);
    let parts = [(0..span.start, false), (span.clone(), true), (span.end..text.len(), false)];
    let mut latex = String::from("$");
    for (part, is_underlined) in parts.into_iter().filter(|(part, _)| !part.is_empty()) {
        let mut start = part.start;
        for (index, length) in split(&text[part]).into_iter().enumerate() {
            if index > 0 {
                latex += if index % PIECES_IN_A_LINE == 0 {
                    "\\allowbreak\n  "
                } else {
                    "\\allowbreak "
                };
            }
            let math = math(&text.slice(start..start + length));
            start += length;
            latex += &if is_underlined { format!("\\underline{{{math}}}") } else { math };
        }
    }
    latex + "$"
}

/// Short stretches, each of which ends at a space or a dot if it can, and never inside a name.
fn pieces(text: &str) -> Vec<usize> {
    const SHORT: usize = 6;
    const LONG: usize = 16;
    let (mut pieces, mut start, mut length, mut last) = (Vec::new(), 0, 0, ' ');
    for (at, c) in text.char_indices() {
        let at_a_pause =
            length >= SHORT && " .".contains(last) && (continues_name(c) || "λ([".contains(c));
        if at_a_pause || length >= LONG && "()[]".contains(c) {
            pieces.push(at - start);
            (start, length) = (at, 0);
        }
        (length, last) = (length + 1, c);
    }
    pieces.push(text.len() - start);
    pieces
}

/// Paragraphs, which stay one below the other even if they are put in a box.
pub(super) fn paragraphs(body: &str) -> String {
    aligned("\\raggedright", body)
}

/// The same, but they follow a `\centering` around them.
pub(super) fn displays(body: &str) -> String {
    aligned("\\ifdim\\gluestretch\\leftskip=0pt \\raggedright\\fi", body)
}

fn aligned(alignment: &str, body: &str) -> String {
    format!(
        "\\ifhmode\\ifinner\\vbox\\fi\\fi{{\\par{alignment}\\parindent=0pt\\parskip=2pt\n{body}}}%\n"
    )
}

/// Loads `⊸`. A class such as `acmart` has it already and `unicode-math` brings it later, and both
/// refuse `amssymb`.
const SYMBOLS: &str =
    r"\ifdefined\multimap\else\ifdefined\setmathfont\else\usepackage{amssymb}\fi\fi";

/// Loads `bussproofs` last, and leaves the environment `prooftree` to `ebproof` if that has it too.
pub(super) const BUSSPROOFS: &str = concat!(
    r"\AddToHook{begindocument/before}{",
    r"\let\owntree\prooftree\let\endowntree\endprooftree\let\prooftree\relax\let\endprooftree\relax",
    r"\usepackage{bussproofs}",
    r"\ifdefined\owntree\let\prooftree\owntree\let\endprooftree\endowntree\fi}",
);

/// The comment that says what a document must load: `package`, and the symbols.
pub(super) fn preamble(package: Option<&str>) -> String {
    let package = package.map_or(String::new(), |name| format!("\\usepackage{{{name}}}"));
    format!("% The preamble needs {package}{SYMBOLS}")
}
