//! A printed term, type, formula or net: its text, and the tokens that the text is made of.

use std::fmt;
use std::ops::{Deref, Range};

use super::name::{continues_name, starts_name};
use super::notation::{Notation, ends_to_keep};
use super::symbol::{self, DUAL};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Token<'t> {
    /// A number counts as one.
    Name(&'t str),
    /// As the [table](symbol) has it, however it is written.
    Symbol(char),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Phrase {
    pub notation: Notation,
    text: String,
    /// Where each token starts, and its symbol unless it is a name.
    tokens: Vec<(u32, Option<char>)>,
    /// Only inside [`Notation::text`].
    is_text_alone: bool,
}

impl Notation {
    pub(crate) fn phrase(self, write: impl FnOnce(&mut Phrase)) -> Phrase {
        let mut phrase = Phrase { notation: self, ..Phrase::default() };
        write(&mut phrase);
        phrase
    }

    /// The text of that phrase. It keeps no tokens, as a normal form can have hundreds of millions.
    pub(crate) fn text(self, write: impl FnOnce(&mut Phrase)) -> String {
        let mut phrase = Phrase { notation: self, is_text_alone: true, ..Phrase::default() };
        write(&mut phrase);
        phrase.text
    }

    /// One symbol for each character.
    pub(crate) fn symbols(self, symbols: &str) -> Phrase {
        self.phrase(|phrase| _ = phrase.symbols(symbols))
    }

    pub(crate) fn name(self, name: impl fmt::Display) -> Phrase {
        self.phrase(|phrase| _ = phrase.name(&name.to_string()))
    }
}

impl Phrase {
    /// For text that a user has given. Nothing that is printed here is read again.
    pub fn of_text(mut text: &str) -> Phrase {
        let mut phrase = Phrase::default();
        while let Some(c) = text.chars().next() {
            let in_ascii = |symbol| Some((symbol, symbol::in_ascii(symbol)?));
            let mut known = "⊸⊢←…λᗮ⊗⅋⟨⟩".chars().filter_map(in_ascii);
            let (symbol, length) = match known.find(|(_, ascii)| text.starts_with(ascii)) {
                Some((symbol, ascii)) if symbol != '⊸' || text.starts_with("-o ") => {
                    (Some(symbol), ascii.len())
                }
                _ if starts_name(c) => {
                    (None, text.find(|c| !continues_name(c)).unwrap_or(text.len()))
                }
                // Only after an atom is it a negation.
                _ if c == '⊥' && matches!(phrase.tokens.last(), Some((_, None | Some(')')))) => {
                    (Some(DUAL), c.len_utf8())
                }
                _ => (Some(c), c.len_utf8()),
            };
            phrase.begin(symbol).text += &text[..length];
            text = &text[length..];
        }
        phrase
    }

    #[inline]
    fn begin(&mut self, symbol: Option<char>) -> &mut Phrase {
        if !self.is_text_alone {
            self.tokens.push((self.text.len() as u32, symbol));
        }
        self
    }

    #[inline]
    pub fn name(&mut self, name: &str) -> &mut Phrase {
        self.begin(None).text += name;
        self
    }

    #[inline]
    pub fn symbol(&mut self, symbol: char) -> &mut Phrase {
        self.begin(Some(symbol));
        match self.notation {
            Notation::Ascii
                if !symbol.is_ascii()
                    && let Some(ascii) = symbol::in_ascii(symbol) =>
            {
                self.text += ascii
            }
            _ => self.text.push(if symbol == DUAL { '⊥' } else { symbol }),
        }
        self
    }

    pub fn symbols(&mut self, symbols: &str) -> &mut Phrase {
        symbols.chars().fold(self, Phrase::symbol)
    }

    /// Adds some bytes of another. They may start or end inside a name.
    pub fn part(&mut self, other: &Phrase, bytes: Range<usize>) -> &mut Phrase {
        let after = other.tokens.partition_point(|&(start, _)| start as usize <= bytes.start);
        for &(start, symbol) in &other.tokens[after.saturating_sub(1)..] {
            let offset = (start as usize).checked_sub(bytes.start);
            if offset.unwrap_or(0) >= bytes.len() || self.is_text_alone {
                break;
            }
            if offset.is_some() || symbol.is_none() {
                self.tokens.push(((self.text.len() + offset.unwrap_or(0)) as u32, symbol));
            }
        }
        self.text += &other.text[bytes];
        self
    }

    pub fn all(&mut self, other: &Phrase) -> &mut Phrase {
        self.part(other, 0..other.len())
    }

    /// This, some symbols, and another.
    pub fn join(mut self, symbols: &str, other: &Phrase) -> Phrase {
        self.symbols(symbols).all(other);
        self
    }

    pub fn slice(&self, bytes: Range<usize>) -> Phrase {
        self.notation.phrase(|slice| _ = slice.part(self, bytes))
    }

    /// The same tokens, which LaTeX is measured by.
    pub fn in_unicode(self) -> Phrase {
        if self.notation == Notation::Unicode {
            return self;
        }
        let mut phrase = Phrase::default();
        for (token, _) in self.tokens() {
            match token {
                Token::Name(name) => phrase.name(name),
                Token::Symbol(symbol) => phrase.symbol(symbol),
            };
        }
        phrase
    }

    /// As [`Notation::elide`].
    pub fn elide(self, width: usize) -> Phrase {
        let Some((head, tail)) = ends_to_keep(&self, width) else { return self };
        self.slice(0..head).join(" … ", &self.slice(tail..self.len()))
    }

    /// Each token, with its bytes.
    pub fn tokens(&self) -> impl Iterator<Item = (Token<'_>, Range<usize>)> {
        let ends = self.tokens.iter().skip(1).map(|&(start, _)| start as usize).chain([self.len()]);
        self.tokens.iter().zip(ends).map(|(&(start, symbol), end)| {
            let bytes = start as usize..end;
            (symbol.map_or_else(|| Token::Name(&self.text[bytes.clone()]), Token::Symbol), bytes)
        })
    }

    /// The bytes of the first symbol of this kind.
    pub fn place_of(&self, symbol: char) -> Option<Range<usize>> {
        self.tokens().find(|(token, _)| *token == Token::Symbol(symbol)).map(|(_, bytes)| bytes)
    }
}

impl Deref for Phrase {
    type Target = str;

    fn deref(&self) -> &str {
        &self.text
    }
}

impl fmt::Display for Phrase {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self)
    }
}
