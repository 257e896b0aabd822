//! The letters of a name in TeX: one vocabulary, for writing them and for reading them back.

use unicode_normalization::UnicodeNormalization;

use super::name::{is_prime, starts_name};

/// Each letter that has a command of its own.
const GREEK: [(char, &str); 40] = [
    ('α', "alpha"),
    ('β', "beta"),
    ('γ', "gamma"),
    ('δ', "delta"),
    ('ε', "varepsilon"),
    ('ϵ', "epsilon"),
    ('ζ', "zeta"),
    ('η', "eta"),
    ('θ', "theta"),
    ('ϑ', "vartheta"),
    ('ι', "iota"),
    ('κ', "kappa"),
    ('μ', "mu"),
    ('ν', "nu"),
    ('ξ', "xi"),
    ('π', "pi"),
    ('ϖ', "varpi"),
    ('ρ', "rho"),
    ('ϱ', "varrho"),
    ('ς', "varsigma"),
    ('σ', "sigma"),
    ('τ', "tau"),
    ('υ', "upsilon"),
    ('φ', "varphi"),
    ('ϕ', "phi"),
    ('χ', "chi"),
    ('ψ', "psi"),
    ('ω', "omega"),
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
    ('ℓ', "ell"),
];

/// A combining mark, and its commands.
#[derive(Clone, Copy)]
pub(crate) struct Accent {
    mark: char,
    pub in_text: &'static str,
    in_math: &'static str,
}

const fn accent(mark: char, in_text: &'static str, in_math: &'static str) -> Accent {
    Accent { mark, in_text, in_math }
}

const ACCENTS: [Accent; 10] = [
    accent('\u{300}', "`", "grave"),
    accent('\u{301}', "'", "acute"),
    accent('\u{302}', "^", "hat"),
    accent('\u{303}', "~", "tilde"),
    accent('\u{304}', "=", "bar"),
    accent('\u{306}', "u", "breve"),
    accent('\u{307}', ".", "dot"),
    accent('\u{308}', "\"", "ddot"),
    accent('\u{30A}', "r", "mathring"),
    accent('\u{30C}', "v", "check"),
];

/// The letter that a command such as `alpha` stands for.
pub(crate) fn greek_letter(command: &str) -> Option<char> {
    GREEK.iter().find(|(_, known)| *known == command).map(|(letter, _)| *letter)
}

/// The combining mark that a command such as `hat` puts on a letter.
pub(crate) fn accent_mark(command: &str) -> Option<char> {
    ACCENTS.iter().find(|accent| accent.in_math == command).map(|accent| accent.mark)
}

/// The Latin letter and the accent that `c` is made of.
pub(crate) fn accented(c: char) -> Option<(char, Accent)> {
    let [base, mark] = c.nfd().collect::<Vec<_>>()[..] else { return None };
    let accent = ACCENTS.into_iter().find(|accent| accent.mark == mark)?;
    base.is_ascii_alphabetic().then_some((base, accent))
}

/// A character of a name, for math mode.
pub(crate) fn letter(c: char) -> String {
    let plain: String = c.nfkc().collect();
    match c {
        '_' => "\\_".into(),
        _ if c.is_ascii_alphanumeric() => plain,
        _ if is_prime(c) => format!("{{}}^{{{}}}", "\\prime".repeat(plain.chars().count())),
        _ if let Some((_, command)) = GREEK.iter().find(|(greek, _)| *greek == c) => {
            format!("{{\\{command}}}")
        }
        _ if let Some((base, accent)) = accented(c) => format!("\\{}{{{base}}}", accent.in_math),
        '₀'..='₉' | 'ₐ'..='ₜ' | 'ᵢ'..='ᵥ' | 'ⱼ' if plain.is_ascii() => {
            format!("{{}}_{{{plain}}}")
        }
        '\u{1D434}'..='\u{1D467}' | 'ℎ' => plain,
        _ if let Some(slot) = cyrillic(c) => {
            format!("\\mbox{{\\font\\cyr=wncyi9 \\cyr\\char{slot}}}")
        }
        'ß' => "\\mbox{\\itshape\\ss}".into(),
        'ο' => "\\mbox{\\itshape o}".into(),
        'ç' => "\\mbox{\\itshape\\c{c}}".into(),
        'ø' => "\\mbox{\\itshape\\o}".into(),
        _ => code_point(c),
    }
}

/// The character that [`letter`] writes as the subscript or the `\mbox` that `latex` starts with,
/// and the length of that.
pub(crate) fn read_letter(latex: &str) -> Option<(char, usize)> {
    let written = |c: char| {
        let form = letter(c);
        latex.starts_with(&form).then_some((c, form.len()))
    };
    if let Some(rest) = latex.strip_prefix("\\mbox{\\tiny[U+") {
        let digits = &rest[..rest.find(|c: char| !c.is_ascii_hexdigit())?];
        written(char::from_u32(u32::from_str_radix(digits, 16).ok()?)?)
    } else if latex.starts_with("\\mbox{\\") {
        ('А'..='я').chain(['Ё', 'ё', 'ο', 'ß', 'ç', 'ø']).find_map(written)
    } else if latex.starts_with("{}_{") {
        ('₀'..='₉').chain('ₐ'..='ₜ').chain('ᵢ'..='ᵥ').chain(['ⱼ']).find_map(written)
    } else {
        None
    }
}

/// The place of a Russian letter in the Cyrillic font that comes with `amssymb`.
fn cyrillic(c: char) -> Option<u32> {
    const CAPITALS: &[u8; 32] = b"ABVGDE\x11ZI\x12KLMNOPRSTUFHCQXW_Y^\x03\x10\x17";
    match c {
        'Ё' => return Some(0x13),
        'ё' => return Some(0x1B),
        _ => {}
    }
    let index = ('А'..='я').contains(&c).then(|| c as usize - 'А' as usize)?;
    let capital = u32::from(CAPITALS[index % 32]);
    let small = if capital < 32 { capital + 8 } else { capital + 32 };
    Some(if index < 32 { capital } else { small })
}

/// Whether pdfLaTeX can only show this letter as its code point.
pub(crate) fn is_beyond_tex(c: char) -> bool {
    starts_name(c) && letter(c) == code_point(c)
}

/// pdfLaTeX's own fonts lack most scripts. A code point at least keeps two names apart.
pub(crate) fn code_point(c: char) -> String {
    format!("\\mbox{{\\tiny[U+{:04X}]}}", c as u32)
}
