//! Variable names, and which strings are names.

use std::fmt;
use std::sync::Arc;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// The name of a variable, as a source file could spell it.
#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Name(Arc<str>);

impl Name {
    /// The name spelt `text`: letters of any script, digits, `_`, primes and subscripts, and
    /// perhaps a `?` at the end.
    ///
    /// `None` for anything else, for keywords, and for digits alone, which are a numeral.
    pub fn new(text: &str) -> Option<Name> {
        Name::of_binder(text).filter(|name| !name.is_digits())
    }

    /// Like [`Name::new`], but a binder may also hide a numeral.
    pub(crate) fn of_binder(text: &str) -> Option<Name> {
        let spelt = !text.is_empty() && leading_name(text) == text;
        (spelt && !KEYWORDS.contains(&text)).then(|| Name::known(text))
    }

    /// The name spelt `text`, which the caller knows to be one.
    pub(crate) fn known(text: &str) -> Name {
        // An accent typed as a separate mark makes the same name.
        Name(if text.is_ascii() { text.into() } else { text.nfc().collect::<String>().into() })
    }

    /// The spelling.
    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// By rank: the name itself, `x'`, `x''`, `x3`, `x4`, … A `?` stays at the end.
    pub(crate) fn variant(&self, rank: usize) -> Name {
        let stem = self.0.trim_end_matches('?');
        let suffix = if rank < 3 { "'".repeat(rank) } else { rank.to_string() };
        Name::known(&format!("{stem}{suffix}{}", &self.0[stem.len()..]))
    }

    pub(crate) fn is_digits(&self) -> bool {
        self.0.bytes().all(|byte| byte.is_ascii_digit())
    }
}

const KEYWORDS: [&str; 4] = ["let", "in", "fun", "lambda"];

/// The Greek letter, and its mathematical variants that come out of PDF files.
pub(crate) fn is_lambda(c: char) -> bool {
    matches!(c, 'λ' | '𝛌' | '𝜆' | '𝝀' | '𝝺' | '𝞴')
}

pub(crate) fn is_prime(c: char) -> bool {
    matches!(c, '\'' | '′' | '″' | '‴' | '’')
}

pub(crate) fn starts_name(c: char) -> bool {
    (c.is_alphanumeric() || c == '_') && !is_lambda(c)
}

pub(crate) fn continues_name(c: char) -> bool {
    starts_name(c) || is_prime(c) || is_combining_mark(c)
}

/// The name or the keyword that `text` starts with; empty if there is none.
pub(crate) fn leading_name(text: &str) -> &str {
    if !text.starts_with(starts_name) {
        return "";
    }
    let end = text.find(|c| !continues_name(c)).unwrap_or(text.len());
    // Before a letter, a `?` is more likely a `λ` that an encoding has lost.
    let asks = text[end..].strip_prefix('?').is_some_and(|rest| !rest.starts_with(continues_name));
    &text[..if asks { end + 1 } else { end }]
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}

impl fmt::Debug for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}
