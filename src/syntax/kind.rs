//! The kinds of token in a term.

use crate::term::symbol::DUAL;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Name,
    Lambda,
    /// What ends the names of an abstraction: a dot or an arrow.
    Dot,
    Comma,
    Open,
    Close,
    OpenBracket,
    CloseBracket,
    /// The arrow of `t[x←u]`.
    Gets,
    /// The stroke of `t[u/x]`.
    Slash,
    Equals,
    Semicolon,
    Let,
    In,
    /// A delimiter of LaTeX's math mode.
    Math,
    /// What is no token. It is an error only once the grammar reaches it.
    Stray,
    End,
}

/// What a symbol is in a term.
pub(super) fn kind_of_symbol(symbol: char) -> Option<Kind> {
    Some(match symbol {
        '(' => Kind::Open,
        ')' => Kind::Close,
        '[' => Kind::OpenBracket,
        ']' => Kind::CloseBracket,
        'λ' | DUAL => Kind::Lambda,
        '.' | '→' | '⇒' | '↦' => Kind::Dot,
        '←' => Kind::Gets,
        '=' | '≔' | '≡' => Kind::Equals,
        ',' => Kind::Comma,
        '/' => Kind::Slash,
        ';' => Kind::Semicolon,
        _ => return None,
    })
}

/// A keyword, or else a name.
pub(super) fn kind_of_word(word: &str) -> Kind {
    match word {
        "lambda" | "fun" => Kind::Lambda,
        "let" => Kind::Let,
        "in" => Kind::In,
        _ => Kind::Name,
    }
}

/// What a stretch of text is to the grammar, with its length.
pub(super) enum Lexeme {
    Token(Kind, usize),
    /// A comment, or markup that prints nothing.
    Ignored(usize),
}

/// What a PDF has for `Δ`. It is no letter, so it is a name by itself.
pub(super) const INCREMENT: &str = "∆";
