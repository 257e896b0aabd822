//! Text as TeX reads it, with what macros have put back in front of it.

use std::ops::Range;
use std::sync::Arc;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Symbol {
    Char(char),
    /// Without its backslash.
    Command(Arc<str>),
    /// A command as LaTeX has it, whatever is defined later. `\let` makes these.
    Original(Arc<str>),
    /// In a macro's body: `#1` is 0.
    Parameter(usize),
    /// An argument of `xparse` that has been left out.
    NoValue,
}

use Symbol::{Char, Command};

/// The place in the user's text that a token comes from.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Origin {
    pub span: Range<usize>,
    /// Whether that is the use of a macro whose body has the token, and not the token itself.
    pub is_use: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub symbol: Symbol,
    pub origin: Origin,
    /// Whether expansion has put it beside the token before. The two are then never one name.
    pub is_apart: bool,
}

impl Token {
    pub fn is_space(&self) -> bool {
        self.symbol == Char(' ')
    }
}

/// The command that `text` starts with. As in a package, `@` is a letter.
pub(super) fn command(text: &str) -> Option<&str> {
    let text = text.strip_prefix('\\')?;
    let letters = text.find(|c| !is_letter(c)).unwrap_or(text.len());
    Some(&text[..letters.max(text.chars().next()?.len_utf8())])
}

pub(super) fn is_letter(c: char) -> bool {
    c.is_ascii_alphabetic() || c == '@'
}

pub(super) struct Input<'s> {
    text: &'s str,
    /// How much of the text has been read.
    pub at: usize,
    /// What comes before the rest of the text. The last is next.
    pub pending: Vec<Token>,
}

impl<'s> Input<'s> {
    pub fn new(text: &'s str) -> Self {
        Input { text, at: 0, pending: Vec::new() }
    }

    /// What is left of the text, after all that is pending.
    pub fn rest(&self) -> &'s str {
        &self.text[self.at..]
    }

    /// Comments are passed over, and so are the spaces after a command's name. Any run of white
    /// space is one space.
    pub fn next(&mut self) -> Option<Token> {
        if let Some(token) = self.pending.pop() {
            return Some(token);
        }
        while self.rest().starts_with('%') {
            self.skip(|c| c != '\n');
            self.skip(char::is_whitespace);
        }
        let (start, first) = (self.at, self.rest().chars().next()?);
        let name = command(self.rest());
        self.at += name.map_or(first.len_utf8(), |name| 1 + name.len());
        let origin = Origin { span: start..self.at, is_use: false };
        let symbol = match name {
            Some("\n") => Command(" ".into()),
            Some(name) => {
                self.skip(|c| name.starts_with(is_letter) && matches!(c, ' ' | '\t'));
                Command(name.into())
            }
            None if first.is_whitespace() => {
                self.skip(char::is_whitespace);
                Char(' ')
            }
            None => Char(first),
        };
        Some(Token { symbol, origin, is_apart: false })
    }

    fn skip(&mut self, is_skipped: impl Fn(char) -> bool) {
        self.at = self.text.len() - self.rest().trim_start_matches(is_skipped).len();
    }

    pub fn next_after_spaces(&mut self) -> Option<Token> {
        std::iter::from_fn(|| self.next()).find(|token| !token.is_space())
    }

    /// Takes the spaces and the `c` that come next, or else nothing.
    pub fn eat(&mut self, c: char) -> bool {
        let (at, pending) = (self.at, self.pending.iter().rposition(|token| !token.is_space()));
        if let Some(index) = pending {
            let is_there = self.pending[index].symbol == Char(c);
            self.pending.truncate(if is_there { index } else { self.pending.len() });
            return is_there;
        }
        let spaces = std::mem::take(&mut self.pending);
        let is_there = self.next_after_spaces().is_some_and(|token| token.symbol == Char(c));
        if !is_there {
            (self.at, self.pending) = (at, spaces);
        }
        is_there
    }

    /// Takes all up to a `delimiter` that is in no braces, and that too, which it gives apart.
    /// `None` if it does not come.
    pub fn until(&mut self, delimiter: &[Symbol]) -> Option<(Vec<Token>, Vec<Token>)> {
        let (mut taken, mut depth) = (Vec::<Token>::new(), 0usize);
        loop {
            taken.push(self.next()?);
            let start = taken.len().saturating_sub(delimiter.len());
            if depth == 0 && taken[start..].iter().map(|token| &token.symbol).eq(delimiter) {
                let end = taken.split_off(start);
                return Some((taken, end));
            }
            match taken.last()?.symbol {
                Char('{') => depth += 1,
                Char('}') => depth = depth.checked_sub(1)?,
                _ => {}
            }
        }
    }

    /// Takes the rest of a group that has been opened, and its `closing` character.
    pub fn group(&mut self, closing: char) -> Option<Vec<Symbol>> {
        let (inside, _) = self.until(&[Char(closing)])?;
        Some(inside.into_iter().map(|token| token.symbol).collect())
    }
}

impl std::fmt::Display for Symbol {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Char(c) => write!(f, "{c}"),
            Command(name) | Symbol::Original(name) => write!(f, "\\{name}"),
            Symbol::Parameter(index) => write!(f, "#{}", index + 1),
            Symbol::NoValue => write!(f, "-NoValue-"),
        }
    }
}
