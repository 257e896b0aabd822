//! Users' text stays text: one escaper for each language.

use crate::rewrite::Rule;
use crate::term::name::{continues_name, is_prime, starts_name};
use crate::term::symbol::{DUAL, in_latex};
use crate::term::tex::{accented, code_point, letter};
use crate::term::{Notation, Phrase, Token};

/// A quoted DOT string. Graphviz reads entities in labels, and escapes such as `\N`.
pub(super) fn dot(text: &str) -> String {
    /// Graphviz 2.43 refuses more than 16,384 bytes between two backslashes, and ignores a
    /// backslash that ends a line.
    const MAX_RUN: usize = 8000;
    let (mut quoted, mut line_start) = (String::from('"'), 0);
    for c in text.chars() {
        if quoted.len() - line_start > MAX_RUN {
            quoted += "\\\n";
            line_start = quoted.len();
        }
        match c {
            '\\' | '"' => quoted.extend(['\\', c]),
            '&' => quoted += "&amp;",
            '\n' => quoted += "\\n",
            _ => quoted.push(c),
        }
    }
    quoted + "\""
}

/// Text for an XML element or attribute.
pub(super) fn xml(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// Text for a comment that runs to the end of its line. TeX reads `^^` codes even there, and a
/// final backslash would join DOT's lines.
pub(super) fn comment(text: &str) -> String {
    // Both programs also have a limit on its length.
    let text =
        Notation::Ascii.elide(text, 2000).replace(char::is_control, " ").replace("^^", "^ ^");
    if text.ends_with('\\') { text + " ." } else { text }
}

/// A printed term, type or judgement, for LaTeX's math mode. `⊸` needs `amssymb`, and `⅋`
/// `graphicx`. A term, once between `$` and `$`, is source text again.
///
/// ```
/// assert_eq!(cbvnet::latex_math("λx.f x"), r"\lambda x.f\,x");
/// ```
pub fn latex_math(text: &str) -> String {
    math(&Phrase::of_text(text))
}

/// For math mode.
pub(super) fn math(phrase: &Phrase) -> String {
    let tokens: Vec<Token> = phrase.tokens().map(|(token, _)| token).collect();
    let mut latex = String::new();
    for (index, &token) in tokens.iter().enumerate() {
        let (before, after) = (tokens[..index].last().copied(), tokens.get(index + 1).copied());
        match (token, after) {
            (Token::Name(word), _) if let Some(stem) = word.strip_suffix('?') => {
                latex += &(name(stem) + &symbol('?'))
            }
            (Token::Name(word), _) => latex += &name(word),
            // An empty multiset would look like a small box.
            (Token::Symbol('['), Some(Token::Symbol(']'))) => latex += "[\\,",
            (Token::Symbol(' '), _) if latex.ends_with("\\,") => {}
            (Token::Symbol(' '), _) => latex += space(before, after),
            // TeX takes no second superscript after that of a prime.
            (Token::Symbol(c @ (DUAL | '∗')), _) if latex.ends_with("\\prime}") => {
                latex += &format!("{{}}{}", symbol(c))
            }
            (Token::Symbol(c), _) => latex += &symbol(c),
        }
    }
    latex
}

/// What a space between two tokens becomes.
fn space(before: Option<Token>, after: Option<Token>) -> &'static str {
    let is_digit = |c: char| c.is_ascii_digit();
    match (before, after) {
        // Relations and commas bring their own space.
        (Some(Token::Symbol('⊸' | '⊢' | '⊗' | '⅋' | '⊕' | ':' | ',' | '=')), _)
        | (_, Some(Token::Symbol('⊸' | '⊢' | '⊗' | '⅋' | '⊕' | ':' | ',' | '='))) => "",
        // With a thin space, `3 3` would read as `33`. The next piece of a line may hold the second.
        (Some(Token::Name(left)), None) if left.ends_with(is_digit) => "\\;",
        (Some(Token::Name(left)), Some(Token::Name(right)))
            if left.ends_with(is_digit) && right.starts_with(is_digit) =>
        {
            "\\;"
        }
        _ => "\\,",
    }
}

/// The label of an arrow, such as `βv`, `2 m e` or `axiom`, for math mode.
pub(super) fn step_label(text: &str) -> String {
    let word = |word: &str| match Rule::named(word) {
        Some(rule) => rule.latex().to_owned(),
        None => format!("\\mbox{{{}}}", prose(word)),
    };
    text.split(' ').map(word).collect::<Vec<_>>().join("\\,")
}

/// Prose, for LaTeX's text mode. A word such as `βv` or `x_1` is set as a formula.
pub(super) fn prose(text: &str) -> String {
    let words = text.split_inclusive(|c| !continues_name(c)).map(|piece| {
        let (word, rest) =
            piece.split_at(piece.find(|c| !continues_name(c)).unwrap_or(piece.len()));
        if word.is_empty() && rest == "⊥" {
            return "$\\bot$".into();
        }
        let word = match Rule::named(word) {
            Some(rule) if !word.is_ascii() => format!("${}$", rule.latex()),
            _ if subscripted(word).is_some() => format!("${}$", name(word)),
            _ => characters(word),
        };
        word + &characters(rest)
    });
    words.collect()
}

fn characters(text: &str) -> String {
    let character = |c: char| match c {
        '#' | '$' | '%' | '&' | '_' => format!("\\{c}"),
        '\\' | '{' | '}' | '<' | '>' | '|' | '"' | '^' | '~' => {
            format!("\\texttt{{\\char{}}}", c as u32)
        }
        // Braces keep `--` and `!`` from becoming ligatures.
        '-' | '`' => format!("{{{c}}}"),
        _ if c.is_ascii() => c.to_string(),
        _ => match (accented(c), starts_name(c)) {
            (Some((base, accent)), _) => format!("\\{}{{{base}}}", accent.in_text),
            (None, true) => format!("${}$", letter(c)),
            (None, false) => format!("${}$", symbol(if c == '⊥' { DUAL } else { c })),
        },
    };
    text.chars().map(character).collect()
}

/// `x`, `1` and `'`, from `x_1'`. In a word such as `is_zero` the `_` only parts two others.
fn subscripted(word: &str) -> Option<(&str, &str, &str)> {
    let (base, rest) = word.split_once('_')?;
    let (index, primes) = rest.split_at(rest.trim_end_matches(is_prime).len());
    let is_plain = |text: &str| {
        !text.is_empty()
            && text.chars().all(|c| {
                c.is_ascii_alphanumeric() || c.is_alphabetic() && letter(c).starts_with("{\\")
            })
    };
    let is_index = base.chars().count() == 1 || index.bytes().all(|byte| byte.is_ascii_digit());
    (is_plain(base) && is_plain(index) && is_index).then_some((base, index, primes))
}

fn name(word: &str) -> String {
    if let Some((base, index, primes)) = subscripted(word) {
        let primes: String = primes.chars().map(letter).collect();
        return format!("{}_{{{}}}{primes}", name(base), name(index));
    }
    let letters: String = word.chars().map(letter).collect();
    let is_number = word.bytes().all(|byte| byte.is_ascii_digit());
    let several = !is_number && word.chars().filter(|&c| !is_prime(c)).nth(1).is_some();
    if several { format!("\\mathit{{{letters}}}") } else { letters }
}

fn symbol(c: char) -> String {
    match in_latex(c) {
        Some(latex) => latex.into(),
        None if c.is_ascii_alphanumeric() || ",;=+".contains(c) => c.into(),
        None => code_point(c),
    }
}
