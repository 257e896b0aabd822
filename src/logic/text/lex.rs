//! The tokens of formulas and structures, in ASCII, Unicode or LaTeX.

use std::ops::Range;

use crate::syntax::{after_comment, after_markup};
use crate::term;
use crate::term::name::{continues_name, starts_name};
use crate::term::tex::greek_letter;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Symbol {
    Name(term::Name),
    Number(usize),
    Tensor,
    Par,
    Lollipop,
    /// `^`, and `~` before its formula.
    Caret,
    Tilde,
    /// `⊥`, which after a formula negates it; and `bot`, which never does.
    Perp,
    Bottom,
    Bang,
    WhyNot,
    Open,
    Close,
    OpenAngle,
    CloseAngle,
    Comma,
    Turnstile,
    Gets,
    Dot,
    Colon,
    Equals,
    Where,
    /// A connective of linear logic that has no nets here.
    Refused(&'static str),
    Stray,
    End,
}

use Symbol::*;

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub symbol: Symbol,
    pub span: Range<usize>,
}

/// The spellings of each symbol. A longer one comes before those that it starts with.
const SPELLINGS: [(&str, Symbol); 26] = [
    (r"|- ⊢ \vdash", Turnstile),
    (r"<- ← \leftarrow \gets", Gets),
    (r"-o ⊸ \multimap", Lollipop),
    (r"* ⊗ \otimes", Tensor),
    (r"| ⅋ par \parr \invamp", Par),
    ("^", Caret),
    (r"~ ¬ \neg", Tilde),
    (r"⊥ ⟂ ᗮ \bot \perp", Perp),
    ("bot", Bottom),
    (r"! \oc", Bang),
    (r"? \wn", WhyNot),
    ("(", Open),
    (")", Close),
    (r"< ⟨ 〈 \langle", OpenAngle),
    (r"> ⟩ 〉 \rangle", CloseAngle),
    (",", Comma),
    (".", Dot),
    (r": \colon", Colon),
    ("=", Equals),
    ("where", Where),
    (r"& \& \with", Refused("the additive `&`")),
    (r"+ ⊕ \oplus", Refused("the additive `⊕`")),
    (r"⊤ top \top", Refused("the additive unit `⊤`")),
    ("0", Refused("the additive unit `0`")),
    (r"∀ forall \forall", Refused("the quantifier `∀`")),
    (r"∃ exists \exists", Refused("the quantifier `∃`")),
];

fn spelt(word: &str) -> Option<Symbol> {
    let found = SPELLINGS.iter().find(|(spellings, _)| spellings.split(' ').any(|it| it == word));
    found.map(|(_, symbol)| symbol.clone())
}

/// Whether a name reads back as itself.
pub(in crate::logic) fn is_spellable(name: &str) -> bool {
    matches!(read(name), (Name(read), _) if read.as_str() == name)
}

/// The token at or after `at`. In LaTeX, `~` is a space.
pub(super) fn token(text: &str, at: usize, is_latex: bool) -> Token {
    let mut rest = &text[at..];
    loop {
        rest = rest.trim_start_matches(|c: char| {
            c.is_whitespace() || "{}$\u{200B}\u{FEFF}".contains(c) || is_latex && c == '~'
        });
        match after_comment(rest).or_else(|| after_markup(rest)) {
            Some(after) => rest = after,
            None => break,
        }
    }
    let ((symbol, length), start) = (read(rest), text.len() - rest.len());
    Token { symbol, span: start..start + length }
}

fn read(text: &str) -> (Symbol, usize) {
    let Some(first) = text.chars().next() else { return (End, 0) };
    let run = |from: usize, goes_on: fn(char) -> bool| {
        text[from..].find(|c| !goes_on(c)).map_or(text.len(), |at| from + at)
    };
    let (start, length) = match first {
        '0'..='9' => {
            let digits = &text[..run(0, |c| c.is_ascii_digit())];
            return (
                spelt(digits).unwrap_or(Number(digits.parse().unwrap_or(usize::MAX))),
                digits.len(),
            );
        }
        '\\' => {
            let length = run(1, |c| c.is_ascii_alphabetic()).max(text.ceil_char_boundary(2));
            match greek_letter(&text[1..length]) {
                Some(letter) => (letter.to_string(), length),
                None => return (spelt(&text[..length]).unwrap_or(Stray), length),
            }
        }
        _ if starts_name(first) && spelt(&text[..first.len_utf8()]).is_none() => (String::new(), 0),
        _ => {
            let starts = [text.ceil_char_boundary(2), first.len_utf8()].into_iter();
            return starts
                .filter_map(|end| Some((spelt(&text[..end])?, end)))
                .next()
                .unwrap_or((Stray, first.len_utf8()));
        }
    };
    let mut end = run(length, |c| continues_name(c) && c != 'ᗮ');
    let mut word = start + &text[length..end];
    // `A_{12}`
    if word.ends_with('_') && text[end..].starts_with('{') {
        let inner = run(end + 1, continues_name);
        word += &text[end + 1..inner];
        end = inner;
    }
    (spelt(&word).or_else(|| term::Name::new(&word).map(Symbol::Name)).unwrap_or(Stray), end)
}
