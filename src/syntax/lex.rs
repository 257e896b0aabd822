//! Text to tokens.

use std::ops::Range;

use super::Diagnostic;
use crate::term::name::{continues_name, is_lambda, starts_name};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Name,
    Lambda,
    /// What ends the names of an abstraction: a dot or an arrow.
    Dot,
    Open,
    Close,
    OpenBracket,
    CloseBracket,
    /// The arrow of a substitution.
    Gets,
    Equals,
    Semicolon,
    Let,
    In,
    End,
}

/// Where a token stands in its line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Layout {
    /// First in a line that is not indented.
    Margin,
    /// First in an indented line.
    Indented,
    Inside,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    pub layout: Layout,
    start: u32,
    end: u32,
}

impl Token {
    pub fn span(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

const SYMBOLS: [(&str, Kind); 19] = [
    ("(", Kind::Open),
    (")", Kind::Close),
    (".", Kind::Dot),
    ("\\", Kind::Lambda),
    ("^", Kind::Lambda),
    ("->", Kind::Dot),
    ("→", Kind::Dot),
    ("=>", Kind::Dot),
    ("⇒", Kind::Dot),
    ("↦", Kind::Dot),
    ("[", Kind::OpenBracket),
    ("]", Kind::CloseBracket),
    ("<-", Kind::Gets),
    ("←", Kind::Gets),
    ("=", Kind::Equals),
    (":=", Kind::Equals),
    ("≔", Kind::Equals),
    ("≜", Kind::Equals),
    (";", Kind::Semicolon),
];

/// Opening, closing, and whether the comment nests, as it does in the language that it is from.
const BLOCK_COMMENTS: [(&str, &str, bool); 3] =
    [("/*", "*/", false), ("{-", "-}", true), ("(*", "*)", true)];

/// Characters with no width: they neither indent a line nor part two names.
fn is_invisible(c: char) -> bool {
    matches!(c, '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{FEFF}' | '\u{AD}' | '\x1A')
}

/// The tokens of `text`, whose lines end in `\n`. The last one is `End`.
pub(super) fn tokens(text: &str) -> Result<Vec<Token>, Diagnostic> {
    let mut tokens: Vec<Token> = Vec::new();
    let (mut at, mut layout, mut line_is_empty) = (0, Layout::Margin, true);
    while let Some(c) = text[at..].chars().next() {
        let rest = &text[at..];
        if c.is_whitespace() || is_invisible(c) {
            if c == '\n' {
                (layout, line_is_empty) = (Layout::Margin, true);
            } else if line_is_empty && !is_invisible(c) {
                layout = Layout::Indented;
            }
            at += c.len_utf8();
            continue;
        }
        line_is_empty = false;
        if let Some(length) = comment(text, at)? {
            at += length;
            continue;
        }
        let (kind, length) = token(rest).ok_or_else(|| stray(text, at, c))?;
        if kind == Kind::Name {
            refuse_invisible_gap(text, at + length)?;
        }
        tokens.push(Token { kind, layout, start: at as u32, end: (at + length) as u32 });
        (at, layout) = (at + length, Layout::Inside);
    }
    let end = tokens.last().map_or(0, |last| last.end);
    tokens.push(Token { kind: Kind::End, layout: Layout::Margin, start: end, end });
    Ok(tokens)
}

fn word(text: &str) -> &str {
    &text[..text.find(|c| !continues_name(c)).unwrap_or(text.len())]
}

fn token(rest: &str) -> Option<(Kind, usize)> {
    let first = rest.chars().next()?;
    if is_lambda(first) {
        return Some((Kind::Lambda, first.len_utf8()));
    }
    if rest.starts_with("\\lambda") && word(&rest[1..]) == "lambda" {
        return Some((Kind::Lambda, "\\lambda".len()));
    }
    if starts_name(first) {
        let word = word(rest);
        let kind = match word {
            "lambda" | "fun" => Kind::Lambda,
            "let" => Kind::Let,
            "in" => Kind::In,
            _ => Kind::Name,
        };
        return Some((kind, word.len()));
    }
    let (symbol, kind) = SYMBOLS.iter().find(|(symbol, _)| rest.starts_with(symbol))?;
    Some((*kind, symbol.len()))
}

/// The length of the comment that starts at `at`, if one does.
fn comment(text: &str, at: usize) -> Result<Option<usize>, Diagnostic> {
    let rest = &text[at..];
    if ["--", "#", "//"].iter().any(|mark| rest.starts_with(mark)) {
        return Ok(Some(rest.find('\n').unwrap_or(rest.len())));
    }
    let Some((open, close, nests)) = BLOCK_COMMENTS.iter().find(|it| rest.starts_with(it.0)) else {
        return Ok(None);
    };
    let (mut length, mut depth) = (open.len(), 1);
    while depth > 0 {
        match rest.as_bytes().get(length..length + 2) {
            Some(pair) if pair == close.as_bytes() => (length, depth) = (length + 2, depth - 1),
            Some(pair) if *nests && pair == open.as_bytes() => {
                (length, depth) = (length + 2, depth + 1);
            }
            Some(_) => length += 1,
            None => {
                return Err(Diagnostic::at(text, at..at + 2, "this comment is never closed")
                    .with_hint(format!("end it with `{close}`")));
            }
        }
    }
    Ok(Some(length))
}

/// With only an invisible character between two names, the eye reads one and a lexer two.
fn refuse_invisible_gap(text: &str, end: usize) -> Result<(), Diagnostic> {
    let after = text[end..].trim_start_matches(is_invisible);
    if end + after.len() < text.len() && after.starts_with(continues_name) {
        let message = "an invisible character, such as a zero-width space, stands inside this name";
        return Err(Diagnostic::at(text, end..text.len() - after.len(), message)
            .with_hint("retype it as one name, or as two with a space between"));
    }
    Ok(())
}

fn stray(text: &str, at: usize, c: char) -> Diagnostic {
    let shown = if c.is_ascii_graphic() {
        format!("`{c}`")
    } else if c.is_control() {
        format!("character U+{:04X}", c as u32)
    } else {
        format!("`{c}` (U+{:04X})", c as u32)
    };
    let hint = match c {
        ':' => "terms are untyped, so leave out any type annotation; a dot starts the body",
        '+' | '*' | '/' | '<' | '>' | '&' | '|' | '!' | '%' | '×' => {
            "there are no operators: define a function, as in `plus = \\m n f x. m f (n f x)`"
        }
        '-' => "a name cannot hold `-`, so use `_`; a comment starts with `--`",
        '–' | '—' | '−' => {
            "an editor may have put this for the `--` of a comment, or the `-` of `->`"
        }
        ',' => "names and arguments are parted by spaces, as in `\\x y. f x y`",
        '{' | '}' => "group with parentheses, and write a subscript as in `x_1`",
        '$' => "leave out the `$` of LaTeX; for the `f $ t` of Haskell, write `f (t)`",
        '"' | '`' | '\'' | '“' | '”' | '‘' | '’' => "write the term without quotes",
        '?' | '\u{FFFD}' => {
            "if this was a `λ`, the file's encoding lost it: write `\\`, or save in UTF-8"
        }
        '»' if text[..at].ends_with('Î') => "this was a `λ` in UTF-8, read once as Windows-1252",
        _ => "a term is made of names, abstractions such as `\\x. x`, and parentheses",
    };
    Diagnostic::at(text, at..at + c.len_utf8(), format!("unexpected {shown}")).with_hint(hint)
}
