//! Text to tokens, one at a time.

use std::borrow::Cow;
use std::ops::Range;

pub(super) use super::kind::{INCREMENT, Kind};
use super::kind::{Lexeme, kind_of_symbol, kind_of_word};
use super::{latex, markup};
use crate::term::name::{continues_name, is_lambda, leading_name, starts_name};
use crate::term::symbol;

/// What a backslash means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Dialect {
    /// It is a λ.
    Plain,
    /// It starts a command.
    Latex,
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
    pub dialect: Dialect,
    start: u32,
    end: u32,
}

impl Token {
    pub fn span(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    pub fn text(self, source: &str) -> &str {
        &source[self.span()]
    }

    /// The name that it stands for, such as `α'` for `\alpha^\prime`.
    pub fn spelling(self, source: &str) -> Cow<'_, str> {
        let text = self.text(source);
        match self.dialect {
            Dialect::Latex => latex::spelling(text).into(),
            Dialect::Plain if text == INCREMENT => "Δ".into(),
            Dialect::Plain => text.into(),
        }
    }
}

/// A comment that has an end of its own.
pub(super) struct BlockComment {
    pub open: &'static str,
    pub close: &'static str,
    /// As it does in the language that it is from.
    nests: bool,
}

pub(super) const BLOCK_COMMENTS: [BlockComment; 3] = [
    BlockComment { open: "/*", close: "*/", nests: false },
    BlockComment { open: "{-", close: "-}", nests: true },
    BlockComment { open: "(*", close: "*)", nests: true },
];

impl BlockComment {
    /// The length of the one that `text` starts with; `None` if it is never closed.
    fn length(&self, text: &str) -> Option<usize> {
        let (mut length, mut depth) = (self.open.len(), 1);
        while depth > 0 {
            let pair = text.as_bytes().get(length..length + 2)?;
            if pair == self.close.as_bytes() {
                (length, depth) = (length + 2, depth - 1);
            } else if self.nests && pair == self.open.as_bytes() {
                (length, depth) = (length + 2, depth + 1);
            } else {
                length += 1;
            }
        }
        Some(length)
    }
}

/// Characters with no width: they neither indent a line nor part two names.
pub(super) fn is_invisible(c: char) -> bool {
    matches!(c, '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{FEFF}' | '\u{AD}' | '\x1A')
}

/// A place in a text whose lines end in `\n`. To look ahead, read on with a copy.
#[derive(Clone, Copy)]
pub(super) struct Lexer<'s> {
    text: &'s str,
    pub dialect: Dialect,
    at: usize,
    /// Where the search for the last token began, or the start of its line if that is later.
    before_last: usize,
    /// Whether the last token was a name.
    after_name: bool,
}

impl<'s> Lexer<'s> {
    pub fn new(text: &'s str) -> Self {
        Lexer { text, dialect: Dialect::Plain, at: 0, before_last: 0, after_name: false }
    }

    /// A lexer that reads the last token again, in `dialect`.
    pub fn again(&self, dialect: Dialect) -> Self {
        Lexer { dialect, at: self.before_last, after_name: false, ..*self }
    }

    /// Passes over the text up to `at`.
    pub fn skip_to(&mut self, at: usize) {
        (self.at, self.after_name) = (at, false);
    }

    /// The next token. At the end it is `End`, for ever.
    pub fn next(&mut self) -> Token {
        let token = self.scan();
        if token.kind != Kind::Lambda || token.text(self.text) != "\\" {
            return token;
        }
        // `\Delta` and `\Omega` are LaTeX's, unless a dot makes an abstraction of them.
        let name = leading_name(&self.text[self.at..]);
        if !["Delta", "Omega"].contains(&name) || self.is_at_names_and_dot() {
            return token;
        }
        (self.at, self.after_name) = (self.at + name.len(), true);
        Token { kind: Kind::Name, dialect: Dialect::Latex, end: self.at as u32, ..token }
    }

    /// Whether the rest of an abstraction's head comes next.
    pub fn is_at_names_and_dot(mut self) -> bool {
        loop {
            match self.scan().kind {
                Kind::Name | Kind::Comma => {}
                kind => return kind == Kind::Dot,
            }
        }
    }

    fn scan(&mut self) -> Token {
        let start = self.at;
        self.before_last = start;
        let mut line_is_empty = start == 0 || self.text[..start].ends_with('\n');
        let mut layout = if line_is_empty { Layout::Margin } else { Layout::Inside };
        while let Some(c) = self.text[self.at..].chars().next() {
            let lexeme = if c == '\n' {
                (layout, line_is_empty, self.before_last) = (Layout::Margin, true, self.at + 1);
                Lexeme::Ignored(1)
            } else if is_invisible(c) {
                self.invisible(self.after_name && self.at == start)
            } else if c.is_whitespace() {
                if line_is_empty {
                    layout = Layout::Indented;
                }
                Lexeme::Ignored(c.len_utf8())
            } else {
                self.lexeme(std::mem::take(&mut line_is_empty))
            };
            match lexeme {
                Lexeme::Ignored(length) => self.at += length,
                Lexeme::Token(kind, length) => {
                    let (start, end) = (self.at as u32, (self.at + length) as u32);
                    (self.at, self.after_name) = (self.at + length, kind == Kind::Name);
                    return Token { kind, layout, dialect: self.dialect, start, end };
                }
            }
        }
        // An error about the end points just past the last token.
        self.at = start;
        let (start, end) = (start as u32, start as u32);
        Token { kind: Kind::End, layout: Layout::Margin, dialect: self.dialect, start, end }
    }

    /// With only invisible characters between two names, the eye reads one and a lexer two.
    fn invisible(&self, ends_a_name: bool) -> Lexeme {
        let rest = &self.text[self.at..];
        let after = rest.trim_start_matches(is_invisible);
        let length = rest.len() - after.len();
        if ends_a_name && after.starts_with(continues_name) {
            Lexeme::Token(Kind::Stray, length)
        } else {
            Lexeme::Ignored(length)
        }
    }

    fn lexeme(&self, starts_line: bool) -> Lexeme {
        let rest = &self.text[self.at..];
        let is_latex = self.dialect == Dialect::Latex;
        let may_be_comment = is_latex || starts_line || !rest.starts_with('%');
        if may_be_comment && let Some(lexeme) = comment(rest) {
            return lexeme;
        }
        if is_latex && let Some(lexeme) = latex::lexeme(rest) {
            return lexeme;
        }
        let (kind, length) = plain_token(rest);
        Lexeme::Token(kind, length)
    }
}

/// The comment that `text` starts with, in LaTeX.
fn comment(text: &str) -> Option<Lexeme> {
    if ["--", "#", "//", "%"].iter().any(|mark| text.starts_with(mark)) {
        return Some(Lexeme::Ignored(text.find('\n').unwrap_or(text.len())));
    }
    let block = BLOCK_COMMENTS.iter().find(|comment| text.starts_with(comment.open))?;
    // One that is never closed runs to the end, so nothing is searched twice.
    Some(block.length(text).map_or(Lexeme::Token(Kind::Stray, text.len()), Lexeme::Ignored))
}

/// What follows that comment.
pub(crate) fn after_comment(text: &str) -> Option<&str> {
    let (Lexeme::Ignored(length) | Lexeme::Token(_, length)) = comment(text)?;
    Some(&text[length..])
}

/// The first characters of comments.
pub(crate) const COMMENT_STARTS: [char; 6] = ['%', '#', '-', '/', '{', '('];

/// The length of a comment, unless the text is the `{-1pt}` of `\hspace`.
pub(super) fn comment_in_latex(text: &str) -> Option<usize> {
    let is_length = text.strip_prefix("{-").is_some_and(markup::starts_with_number);
    if is_length { None } else { Some(text.len() - after_comment(text)?.len()) }
}

fn plain_token(rest: &str) -> (Kind, usize) {
    let first = rest.chars().next().expect("the text goes on");
    if is_lambda(first) {
        return (Kind::Lambda, first.len_utf8());
    }
    if first == '\\' && leading_name(&rest[1..]) == "lambda" {
        return (Kind::Lambda, "\\lambda".len());
    }
    // `\lambda_v x.t` has a decorated λ, where `\lambda_v.t` binds a name.
    if rest.starts_with("\\lambda")
        && let Some(after) = markup::after_lambda(rest)
        && after.starts_with(' ')
        && after.trim_start().starts_with(starts_name)
    {
        return (Kind::Lambda, rest.len() - after.len());
    }
    let word = leading_name(rest);
    if !word.is_empty() {
        return (kind_of_word(word), word.len());
    }
    let other = if rest.starts_with(INCREMENT) { Kind::Name } else { Kind::Stray };
    symbol::leading(rest, kind_of_symbol).unwrap_or((other, first.len_utf8()))
}

/// Whether the statement that `lexer` is about to read shows itself to be LaTeX. One with a macro
/// does, which `follows_macro` says of a token.
pub(super) fn is_latex_meant(
    lexer: &Lexer,
    text: &str,
    follows_macro: impl Fn(Token) -> bool,
) -> bool {
    let (mut lexer, mut depth, mut last) = (lexer.again(Dialect::Latex), 0, Kind::Equals);
    loop {
        let token = lexer.next();
        let is_complete = depth <= 0 && !matches!(last, Kind::Equals | Kind::Dot);
        match token.kind {
            Kind::End | Kind::Semicolon => return false,
            _ if token.layout == Layout::Margin && is_complete => return false,
            _ if follows_macro(token) => return true,
            Kind::Lambda if token.text(text).contains("\\lambda") => return true,
            // Anywhere else a `$` is more likely Haskell's.
            Kind::Math if last == Kind::Equals => return true,
            Kind::Open | Kind::OpenBracket => depth += 1,
            Kind::Close | Kind::CloseBracket => depth -= 1,
            _ if matches!(markup::command(token.text(text)), Some(("Delta" | "Omega", _))) => {
                return true;
            }
            _ => {}
        }
        last = token.kind;
    }
}
