//! The tokens of formulas and structures, in ASCII, Unicode or LaTeX.

use std::ops::Range;

use crate::syntax::{COMMENT_STARTS, after_comment, after_markup, braced};
use crate::term;
use crate::term::name::{continues_name, is_prime, starts_name};
use crate::term::symbol::{self, DUAL, ROTATED_AMPERSAND};
use crate::term::tex::greek_letter;

/// What some spellings mean depends on the statement that they stand in.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Grammar {
    Usual,
    /// That of a statement with no `⊢`, in which `-->` is one, and `o-o` an equivalence.
    WithoutTurnstile,
    /// That of Click & coLLecT. It has its own atoms, no comments, and one level for `⊗`, `⅋`, `&` and `⊕`.
    Collect,
    /// That of the LLTP library, which has that one level too. Its comments start with `%`.
    Lltp,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Symbol {
    Name(term::Name),
    Number(usize),
    Tensor,
    Par,
    With,
    Plus,
    Lollipop,
    Top,
    Zero,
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
    /// `⊣⊢`, and `≡`, which may also be the `=` of a definition.
    BothTurnstiles,
    Equivalent,
    Gets,
    Dot,
    Colon,
    Equals,
    Where,
    Quantifier(&'static str),
    Stray,
    End,
}

use Symbol::*;

impl Symbol {
    /// Whether it stands between two formulas, and makes one of them.
    pub fn is_binary(&self) -> bool {
        matches!(self, Tensor | Par | With | Plus | Lollipop)
    }

    /// Whether it parts the two sides of a statement.
    pub fn is_relation(&self) -> bool {
        matches!(self, Turnstile | BothTurnstiles | Equivalent)
    }
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub symbol: Symbol,
    pub span: Range<usize>,
}

/// How surely a token is a binary connective.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sign {
    None,
    /// The `-o` of `is-odd`.
    Hyphen,
    /// It is also a word, or a sign of arithmetic.
    Weak,
    Sure,
}

impl Token {
    pub fn sign(&self, text: &str) -> Sign {
        let is_in_a_word = || {
            text[..self.span.start].ends_with(char::is_lowercase)
                && text[self.span.end..].starts_with(char::is_lowercase)
        };
        match &text[self.span.clone()] {
            _ if !self.symbol.is_binary() => Sign::None,
            "-o" if is_in_a_word() => Sign::Hyphen,
            "*" | "|" | "+" | "&" | "par" => Sign::Weak,
            _ => Sign::Sure,
        }
    }
}

/// What a symbol is in a formula or a structure.
fn meaning(symbol: char) -> Option<Symbol> {
    Some(match symbol {
        '⊢' => Turnstile,
        '≡' | '⧟' => Equivalent,
        '←' => Gets,
        '⊸' => Lollipop,
        '⊗' => Tensor,
        '⅋' => Par,
        '¬' => Tilde,
        '⊥' | DUAL => Perp,
        '!' => Bang,
        '?' => WhyNot,
        '(' => Open,
        ')' => Close,
        '⟨' => OpenAngle,
        '⟩' => CloseAngle,
        ',' => Comma,
        '.' => Dot,
        ':' => Colon,
        '=' | '≔' => Equals,
        '&' => With,
        '⊕' => Plus,
        '⊤' => Top,
        '0' => Zero,
        '∀' => Quantifier("∀"),
        '∃' => Quantifier("∃"),
        _ => return None,
    })
}

/// Each of these and a turnstile make `⊣⊢`.
const LEFT_TURNSTILES: [&str; 3] = ["⊣", "-|", r"\dashv"];

fn spelt(word: &str) -> Option<Symbol> {
    match word {
        "bot" => Some(Bottom),
        "where" => Some(Where),
        _ => meaning(symbol::spelt(word)?),
    }
}

/// Whether a name reads back as itself.
pub(super) fn is_spellable(name: &str) -> bool {
    matches!(read(name), (Name(read), _) if read.as_str() == name)
}

/// Whether an author's macro only draws the symbol that its name spells, as one for `\parr` may
/// rotate a `&`. `body` gives its text, if it has one.
pub(crate) fn only_draws(name: &str, body: &dyn Fn() -> Option<String>) -> bool {
    let is_drawing = |body: String| Lexer::new(&body, Grammar::Usual).any(|it| it.symbol == Stray);
    spelt(&format!("\\{name}")).is_some() && body().is_none_or(is_drawing)
}

/// A place in a text. To look ahead, read on with a copy.
#[derive(Clone, Copy)]
pub(super) struct Lexer<'s> {
    text: &'s str,
    pub at: usize,
    pub grammar: Grammar,
    /// In LaTeX, `~` is a space.
    is_latex: bool,
}

impl<'s> Lexer<'s> {
    pub fn new(text: &'s str, grammar: Grammar) -> Lexer<'s> {
        Lexer { text, at: 0, grammar, is_latex: text.contains(['\\', '$']) }
    }

    /// For a text of many statements. Whether one of them is LaTeX is not known yet.
    pub fn at(text: &'s str, at: usize, grammar: Grammar) -> Lexer<'s> {
        Lexer { text, at, grammar, is_latex: true }
    }

    /// The next token. At the end it is `End`, for ever.
    pub fn token(&mut self) -> Token {
        let rest = self.after_gap(&self.text[self.at..]);
        let (symbol, length) = match self.grammar {
            Grammar::Collect => read_in_collect(rest),
            Grammar::Lltp => read_in_lltp(rest),
            Grammar::WithoutTurnstile if rest.starts_with("-->") => (Turnstile, "-->".len()),
            Grammar::WithoutTurnstile if rest.starts_with("o-o") => (Equivalent, "o-o".len()),
            _ if rest.starts_with(['⊣', '-', '\\'])
                && let Some(both) = self.both_turnstiles(rest) =>
            {
                both
            }
            _ => read(rest),
        };
        let is_decorated = symbol == Turnstile && !rest.starts_with(['|', '-']);
        let length = length + if is_decorated { subscript_length(&rest[length..]) } else { 0 };
        let start = self.text.len() - rest.len();
        self.at = start + length;
        Token { symbol, span: start..self.at }
    }

    fn after_gap(&self, mut rest: &'s str) -> &'s str {
        match self.grammar {
            Grammar::Collect => return rest.trim_start(),
            Grammar::Lltp => return after_lltp_gap(rest),
            Grammar::Usual | Grammar::WithoutTurnstile => {}
        }
        loop {
            rest = rest.trim_start_matches(|c: char| {
                c.is_whitespace()
                    || matches!(c, '{' | '}' | '$' | '\u{200B}' | '\u{FEFF}')
                    || self.is_latex && c == '~'
            });
            let may_be_gap = rest.starts_with(|c| c == '\\' || COMMENT_STARTS.contains(&c));
            if !may_be_gap || self.grammar == Grammar::WithoutTurnstile && rest.starts_with("-->") {
                return rest;
            }
            match after_comment(rest).or_else(|| after_markup(rest)) {
                Some(after) => rest = after,
                None => return rest,
            }
        }
    }

    fn both_turnstiles(&self, text: &'s str) -> Option<(Symbol, usize)> {
        let rest = self.after_gap(LEFT_TURNSTILES.iter().find_map(|it| text.strip_prefix(it))?);
        let (symbol, length) = read(rest);
        (symbol == Turnstile).then(|| (BothTurnstiles, text.len() - rest.len() + length))
    }
}

/// The tokens up to the end.
impl Iterator for Lexer<'_> {
    type Item = Token;

    fn next(&mut self) -> Option<Token> {
        Some(self.token()).filter(|token| token.symbol != End)
    }
}

/// That of the `_{MLL}` of `\vdash_{MLL}`, or 0.
fn subscript_length(text: &str) -> usize {
    let Some(rest) = text.strip_prefix('_') else { return 0 };
    let after = braced(rest).map_or(rest.trim_start_matches(char::is_alphanumeric), |(_, it)| it);
    if after.len() < rest.len() { text.len() - after.len() } else { 0 }
}

/// The atom of Click & coLLecT that `text` starts with, or nothing: ASCII letters or one Greek
/// letter, then digits, then primes.
pub(super) fn leading_atom(text: &str) -> &str {
    let rest = text
        .strip_prefix(|c| matches!(c, 'Α'..='Ω' | 'α'..='ω'))
        .unwrap_or_else(|| text.trim_start_matches(|c: char| c.is_ascii_alphabetic()));
    if rest.len() == text.len() {
        return "";
    }
    let rest = rest.trim_start_matches(|c: char| c.is_ascii_digit()).trim_start_matches(is_prime);
    &text[..text.len() - rest.len()]
}

/// An atom may be a keyword here, which its reader then renames.
fn read_in_collect(text: &str) -> (Symbol, usize) {
    match leading_atom(text) {
        "" if text.starts_with('_') => (Bottom, 1),
        "" => read(text),
        word @ ("T" | "top") => (Top, word.len()),
        word @ "bot" => (Bottom, word.len()),
        atom => (Name(term::Name::known(atom)), atom.len()),
    }
}

/// An atom may be a keyword here, as in Click & coLLecT.
fn read_in_lltp(text: &str) -> (Symbol, usize) {
    let rest = text.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '_');
    match &text[..text.len() - rest.len()] {
        word if !word.starts_with(|c: char| c.is_ascii_alphabetic()) => read(text),
        word @ ("top" | "bot") => read(word),
        word => (Name(term::Name::known(word)), word.len()),
    }
}

fn after_lltp_gap(mut rest: &str) -> &str {
    loop {
        rest = rest.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{FEFF}');
        if !rest.starts_with('%') {
            return rest;
        }
        rest = rest.trim_start_matches(|c| c != '\n' && c != '\r');
    }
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
        '\\' if text.starts_with(ROTATED_AMPERSAND) => return (Par, ROTATED_AMPERSAND.len()),
        '\\' => {
            let length = symbol::command_length(text);
            match greek_letter(&text[1..length]) {
                Some(letter) => (letter.to_string(), length),
                None => return (spelt(&text[..length]).unwrap_or(Stray), length),
            }
        }
        _ if starts_name(first) && spelt(&text[..first.len_utf8()]).is_none() => (String::new(), 0),
        '^' => return (Caret, 1),
        _ => return symbol::leading(text, meaning).unwrap_or((Stray, first.len_utf8())),
    };
    let mut end = run(length, |c| continues_name(c) && c != DUAL);
    let mut word = start + &text[length..end];
    // `A_{12}`
    if word.ends_with('_') && text[end..].starts_with('{') {
        let inner = run(end + 1, continues_name);
        word += &text[end + 1..inner];
        end = inner;
    }
    (spelt(&word).or_else(|| term::Name::new(&word).map(Symbol::Name)).unwrap_or(Stray), end)
}
