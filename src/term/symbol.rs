//! The one table of symbols: how each is written, and all the ways that it is read.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

/// The `⊥` that negates what is before it.
pub(crate) const DUAL: char = 'ᗮ';

/// A symbol, how it is written in ASCII and in LaTeX, and its other spellings. A character that is
/// not here stands for itself.
static SYMBOLS: &[(char, &str, &str, &str)] = &[
    ('λ', r"\", r"\lambda ", ""),
    ('←', "<-", r"{\leftarrow}", r"\gets \shortleftarrow \backslash \setminus"),
    ('→', "->", r"\to ", r"\rightarrow"),
    ('⇒', "=>", r"\Rightarrow ", ""),
    ('↦', "->", r"\mapsto ", ""),
    ('≔', ":=", r"\coloneqq ", r"≜ \triangleq \defeq"),
    ('≡', "≡", r"\equiv ", ""),
    ('⊢', "|-", r"\vdash ", ""),
    ('⊣', "-|", r"\dashv ", ""),
    ('⊸', "-o", r"\multimap ", r"\lolli \limp"),
    ('⧟', "o-o", r"\multimapboth ", ""),
    ('⊗', "*", r"\otimes ", ""),
    (
        '⅋',
        "|",
        r"\mathbin{\rotatebox[origin=c]{180}{\&}}",
        r"℘ par \parr \netpar \wp \invamp \bindnasrepma",
    ),
    ('⊥', "bot", r"\bot ", r"⟂ \perp"),
    (DUAL, "^", r"^\perp ", ""),
    ('¬', "~", r"\neg ", ""),
    ('!', "!", "{!}", r"\oc"),
    ('?', "?", "{?}", r"\wn"),
    ('&', "&", r"\&", r"\with \binampersand"),
    ('⊕', "+", r"\oplus ", ""),
    ('⊤', "top", r"\top ", ""),
    ('∀', "forall", r"\forall ", ""),
    ('∃', "exists", r"\exists ", ""),
    ('⟨', "<", r"\langle ", "〈"),
    ('⟩', ">", r"\rangle ", "〉"),
    ('(', "(", "(", r"\lparen"),
    (')', ")", ")", r"\rparen"),
    ('[', "[", "[", r"\lbrack"),
    (']', "]", "]", r"\rbrack"),
    ('.', ".", ".", r"\ldotp"),
    (':', ":", ":", r"\colon"),
    ('…', "...", r"\ldots ", r"\dots"),
    ('−', "-", "-", ""),
    ('×', "x", r"{\times}", ""),
    ('≤', "<=", r"\le ", ""),
    ('≅', "~=", r"\cong ", ""),
    ('∗', "*", "^{*}", ""),
    ('✓', "ok", r"\checkmark ", ""),
    ('η', "eta", r"{\eta}", ""),
    ('π', "pi", r"{\pi}", ""),
];

/// What draws `⅋` in its row, with no package but `graphicx`.
pub(crate) const ROTATED_AMPERSAND: &str = r"\rotatebox[origin=c]{180}{\&}";

pub(crate) fn in_ascii(symbol: char) -> Option<&'static str> {
    SYMBOLS.iter().find(|row| row.0 == symbol).map(|row| row.1)
}

/// For math mode.
pub(crate) fn in_latex(symbol: char) -> Option<&'static str> {
    SYMBOLS.iter().find(|row| row.0 == symbol).map(|row| row.2)
}

/// The symbol that a sign, a word or a command spells. Of two, it is the first in the table.
pub(crate) fn spelt(spelling: &str) -> Option<char> {
    static SPELT: LazyLock<FxHashMap<&str, char>> = LazyLock::new(|| {
        let spellings =
            |&(symbol, ascii, latex, others): &(char, &'static str, &'static str, &'static str)| {
                let written = [ascii, latex.trim_matches(['{', '}', ' '])];
                written.into_iter().chain(others.split_whitespace()).map(move |it| (it, symbol))
            };
        SYMBOLS.iter().rev().flat_map(spellings).collect()
    });
    SPELT.get(spelling).copied().or_else(|| spelling.parse().ok())
}

/// What the sign of one or two characters that `text` starts with means to a reader, and its length.
pub(crate) fn leading<T>(text: &str, meaning: impl Fn(char) -> Option<T>) -> Option<(T, usize)> {
    let ends = [2, 1].map(|length| text.ceil_char_boundary(length));
    ends.into_iter().find_map(|end| Some((meaning(spelt(&text[..end])?)?, end)))
}

/// The length of the LaTeX command that `text` starts with, after its backslash.
pub(crate) fn command_length(text: &str) -> usize {
    let letters = text[1..].find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(text.len() - 1);
    (1 + letters).max(text.ceil_char_boundary(2))
}
