//! Users' text stays text: one escaper for each language.

use unicode_normalization::UnicodeNormalization;

use crate::term::name::{continues_name, is_prime, starts_name};

/// A quoted DOT string. Graphviz reads entities in labels, and escapes such as `\N`.
pub(super) fn dot(text: &str) -> String {
    let escaped = text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
    format!("\"{}\"", escaped.replace('\n', "\\n"))
}

/// Text for an XML element or attribute.
pub(super) fn xml(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// Text for a comment that runs to the end of its line. TeX reads `^^` codes even there, and a
/// final backslash would join DOT's lines.
pub(super) fn comment(text: &str) -> String {
    let text = text.replace(char::is_control, " ").replace("^^", "^ ^");
    if text.ends_with('\\') { text + " ." } else { text }
}

/// A term, a type or a judgement, for LaTeX's math mode. `⊸` needs `amssymb`, and `⅋` `graphicx`.
pub(super) fn math(text: &str) -> String {
    let (mut latex, mut rest) = (String::new(), text);
    while let Some(c) = rest.chars().next() {
        if starts_name(c) {
            let (word, after) =
                rest.split_at(rest.find(|c| !continues_name(c)).unwrap_or(rest.len()));
            latex += &name(word);
            rest = after;
            continue;
        }
        let ascii = [
            ("-o ", "⊸"),
            ("|-", "⊢"),
            ("<-", "←"),
            ("...", "…"),
            ("\\", "λ"),
            ("^", "⊥"),
            ("*", "⊗"),
            ("|", "⅋"),
        ];
        let (length, c) = match ascii.iter().find(|(spelling, _)| rest.starts_with(spelling)) {
            Some((spelling, symbol)) => (spelling.len(), symbol.chars().next().unwrap_or(c)),
            None => (c.len_utf8(), c),
        };
        latex += &symbol(c);
        rest = &rest[length..];
    }
    // An empty multiset would look like a small box.
    let latex = latex.replace("[]", "[\\,]");
    // Relations and commas bring their own space.
    ["\\multimap ", "\\vdash ", "\\otimes ", ":", ",", "="].iter().fold(latex, |latex, relation| {
        latex
            .replace(&format!("\\,{relation}"), relation)
            .replace(&format!("{relation}\\,"), relation)
    })
}

/// Prose, for LaTeX's text mode.
pub(super) fn prose(text: &str) -> String {
    let character = |c: char| match c {
        '#' | '$' | '%' | '&' | '_' => format!("\\{c}"),
        '\\' | '{' | '}' | '<' | '>' | '|' | '"' | '^' | '~' => {
            format!("\\texttt{{\\char{}}}", c as u32)
        }
        // Braces keep `--` and `!`` from becoming ligatures.
        '-' | '`' => format!("{{{c}}}"),
        _ if c.is_ascii() => c.to_string(),
        _ => match (accented(c), starts_name(c)) {
            (Some((base, (_, accent, _))), _) => format!("\\{accent}{{{base}}}"),
            (None, true) => format!("${}$", letter(c)),
            (None, false) => format!("${}$", symbol(c)),
        },
    };
    text.chars().map(character).collect()
}

fn name(word: &str) -> String {
    let letters: String = word.chars().map(letter).collect();
    let several = word.chars().filter(|c| c.is_alphanumeric()).nth(1).is_some();
    if several { format!("\\mathit{{{letters}}}") } else { letters }
}

const GREEK: [&str; 25] = [
    "alpha",
    "beta",
    "gamma",
    "delta",
    "varepsilon",
    "zeta",
    "eta",
    "theta",
    "iota",
    "kappa",
    "lambda",
    "mu",
    "nu",
    "xi",
    "",
    "pi",
    "rho",
    "varsigma",
    "sigma",
    "tau",
    "upsilon",
    "varphi",
    "chi",
    "psi",
    "omega",
];
const CAPITAL_GREEK: [(char, &str); 11] = [
    ('Γ', "Gamma"),
    ('Δ', "Delta"),
    ('Θ', "Theta"),
    ('Λ', "Lambda"),
    ('Ξ', "Xi"),
    ('Π', "Pi"),
    ('Σ', "Sigma"),
    ('Υ', "Upsilon"),
    ('Φ', "Phi"),
    ('Ψ', "Psi"),
    ('Ω', "Omega"),
];

/// A combining mark, with its command in text and in math.
type Accent = (char, &'static str, &'static str);
const ACCENTS: [Accent; 10] = [
    ('\u{300}', "`", "grave"),
    ('\u{301}', "'", "acute"),
    ('\u{302}', "^", "hat"),
    ('\u{303}', "~", "tilde"),
    ('\u{304}', "=", "bar"),
    ('\u{306}', "u", "breve"),
    ('\u{307}', ".", "dot"),
    ('\u{308}', "\"", "ddot"),
    ('\u{30A}', "r", "mathring"),
    ('\u{30C}', "v", "check"),
];

fn accented(c: char) -> Option<(char, Accent)> {
    let [base, mark] = c.nfd().collect::<Vec<_>>()[..] else { return None };
    let accent = ACCENTS.into_iter().find(|accent| accent.0 == mark)?;
    base.is_ascii_alphabetic().then_some((base, accent))
}

fn letter(c: char) -> String {
    let greek = (c as usize).checked_sub('α' as usize).and_then(|index| GREEK.get(index)).copied();
    let greek = greek.or_else(|| CAPITAL_GREEK.iter().find(|it| it.0 == c).map(|it| it.1));
    let plain: String = c.nfkc().collect();
    match c {
        '_' => "\\_".into(),
        _ if c.is_ascii_alphanumeric() => plain,
        _ if is_prime(c) => format!("{{}}^{{{}}}", "\\prime".repeat(plain.chars().count())),
        _ if let Some(command) = greek.filter(|it| !it.is_empty()) => format!("{{\\{command}}}"),
        _ if let Some((base, (_, _, accent))) = accented(c) => format!("\\{accent}{{{base}}}"),
        '₀'..='₉' | 'ₐ'..='ₜ' | 'ᵢ'..='ᵥ' | 'ⱼ' if plain.is_ascii() => {
            format!("{{}}_{{{plain}}}")
        }
        '\u{1D434}'..='\u{1D467}' | 'ℎ' => plain,
        _ if let Some(slot) = cyrillic(c) => {
            format!("\\mbox{{\\font\\cyr=wncyi9 \\cyr\\char{slot}}}")
        }
        'ß' => "\\mbox{\\itshape\\ss}".into(),
        'ç' => "\\mbox{\\itshape\\c{c}}".into(),
        'ø' => "\\mbox{\\itshape\\o}".into(),
        _ => code_point(c),
    }
}

/// The place of a Russian letter in the Cyrillic font that comes with `amssymb`.
fn cyrillic(c: char) -> Option<u32> {
    const CAPITALS: &[u8; 32] = b"ABVGDE\x11ZI\x12KLMNOPRSTUFHCQXW_Y^\x03\x10\x17";
    let index = ('А'..='я').contains(&c).then(|| c as usize - 'А' as usize)?;
    let slot = u32::from(CAPITALS[index % 32]);
    Some(
        slot + if index < 32 {
            0
        } else if slot < 32 {
            8
        } else {
            32
        },
    )
}

/// Whether pdfLaTeX can only show this letter as its code point.
pub(super) fn is_beyond_tex(c: char) -> bool {
    starts_name(c) && letter(c) == code_point(c)
}

fn symbol(c: char) -> String {
    let command = match c {
        'λ' => "\\lambda ",
        ' ' => "\\,",
        '←' => "{\\leftarrow}",
        '⊸' => "\\multimap ",
        '⊢' => "\\vdash ",
        '⊗' => "\\otimes ",
        '⅋' => "\\mathbin{\\rotatebox[origin=c]{180}{\\&}}",
        '⊥' => "^\\perp ",
        '×' => "{\\times}",
        '…' => "\\ldots ",
        '?' | '!' => return format!("{{{c}}}"),
        '(' | ')' | '[' | ']' | '.' | ',' | ':' | ';' | '=' => return c.to_string(),
        _ => return code_point(c),
    };
    command.into()
}

/// pdfLaTeX's own fonts lack most scripts. A code point at least keeps two names apart.
fn code_point(c: char) -> String {
    format!("\\mbox{{\\tiny[U+{:04X}]}}", c as u32)
}
