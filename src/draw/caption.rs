//! A line of text below a picture, which may hold formulas.

use super::escape::{math, prose};
use super::text::{one_line, text_width};
use crate::term::Phrase;
use crate::term::symbol::{command_length, spelt};
use crate::term::tex::greek_letter;

/// It can be broken between any two of its pieces.
#[derive(Clone, Debug, Default)]
pub(super) struct Caption(Vec<Piece>);

#[derive(Clone, Debug)]
enum Piece {
    /// With the spaces after it.
    Word(String),
    Formula(Phrase),
    /// What an author has put between `$` and `$`.
    Latex(String),
}

impl Caption {
    /// Text in which `$…$` is a formula in LaTeX.
    pub fn of(text: &str) -> Caption {
        let (text, mut pieces) = (one_line(text), Vec::new());
        let words = |text: &str| -> Vec<Piece> {
            text.split_inclusive(' ').map(|word| Piece::Word(word.into())).collect()
        };
        let mut rest = &text[..];
        while let Some((before, math, after)) = first_formula(rest) {
            pieces.extend(words(before));
            pieces.push(Piece::Latex(math.into()));
            rest = after;
        }
        pieces.extend(words(rest));
        Caption(pieces)
    }

    pub fn formula(phrase: Phrase) -> Caption {
        Caption(vec![Piece::Formula(phrase)])
    }

    pub fn after(&self, words: &str) -> Caption {
        Caption([Piece::Word(words.into())].into_iter().chain(self.0.iter().cloned()).collect())
    }

    pub fn plain(&self) -> String {
        self.0.iter().map(Piece::plain).collect::<String>().trim_end().into()
    }

    /// The same, with the symbols in it.
    pub fn phrase(&self) -> Phrase {
        let mut whole = Phrase::default();
        for piece in &self.0 {
            match piece {
                Piece::Formula(phrase) => whole.all(phrase),
                _ => whole.all(&Phrase::of_text(&piece.plain())),
            };
        }
        whole.slice(0..whole.trim_end().len())
    }

    pub fn latex(&self) -> String {
        let latex = |piece: &Piece| match piece {
            Piece::Word(word) => prose(word),
            Piece::Formula(text) => format!("${}$", math(text)),
            Piece::Latex(math) => format!("${math}$"),
        };
        self.0.iter().map(latex).collect::<String>().trim_end().into()
    }

    /// Lines that are no wider than `room` at this size, unless one word is.
    pub fn wrapped(&self, room: f64, font: f64) -> Vec<Caption> {
        let (mut lines, mut width) = (Vec::<Caption>::new(), 0.0);
        let ends_a_word = |piece: &Piece| matches!(piece, Piece::Word(word) if word.ends_with(' '));
        for word in self.0.split_inclusive(ends_a_word) {
            let text: String = word.iter().map(Piece::plain).collect();
            match lines.last_mut() {
                Some(line) if width + text_width(text.trim_end(), font) <= room => {
                    line.0.extend_from_slice(word)
                }
                _ => {
                    lines.push(Caption(word.to_vec()));
                    width = 0.0;
                }
            }
            width += text_width(&text, font);
        }
        lines
    }
}

impl Piece {
    fn plain(&self) -> String {
        match self {
            Piece::Word(text) => text.clone(),
            Piece::Formula(phrase) => phrase.to_string(),
            Piece::Latex(math) => without_latex(math),
        }
    }
}

/// What is before the first `$…$`, in it, and after it. In `$5 and $6` there is none, nor where TeX
/// would lose its place.
fn first_formula(text: &str) -> Option<(&str, &str, &str)> {
    text.match_indices('$').find_map(|(at, _)| {
        let (math, after) = text[at + 1..].split_once('$')?;
        let depth = math.chars().try_fold(0usize, |depth, c| match c {
            '{' => Some(depth + 1),
            '}' => depth.checked_sub(1),
            '%' | '#' => None,
            _ => Some(depth),
        });
        let is_formula = depth == Some(0)
            && !math.is_empty()
            && math.trim() == math
            && !math.ends_with('\\')
            && !after.starts_with(|c: char| c.is_ascii_digit());
        is_formula.then_some((&text[..at], math, after))
    })
}

/// A formula as near as plain text comes. A command that is not known stays as it is.
fn without_latex(mut math: &str) -> String {
    let mut text = String::new();
    while let Some(c) = math.chars().next() {
        let (piece, rest) =
            math.split_at(if c == '\\' { command_length(math) } else { c.len_utf8() });
        let is_dual =
            || ["\\bot", "\\perp"].iter().any(|it| rest.trim_start_matches('{').starts_with(it));
        match piece {
            "{" | "}" | "\\!" | "\\mathit" | "\\mathrm" | "\\mathsf" | "\\mathtt" | "\\text" => {}
            "~" | "\\," | "\\;" | "\\ " => text.push(' '),
            "^" if is_dual() => {}
            _ if piece.len() > c.len_utf8()
                && let Some(c) = greek_letter(&piece[1..]).or(spelt(piece)) =>
            {
                text.push(c)
            }
            _ => text += piece,
        }
        math = if piece == "\\lambda" { rest.trim_start() } else { rest };
    }
    text.replace("β_v", "βv").replace("σ_", "σ")
}
