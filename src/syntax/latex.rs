//! The tokens of a statement in LaTeX. A term means what it would look like in print.

use super::kind::{INCREMENT, Kind, Lexeme, kind_of_symbol, kind_of_word};
use super::letters::JOINER;
use super::markup::{
    FONTS, after_invisible, after_lambda, after_unprinted, braced, command, is_unprinted,
};
use crate::term::name::{continues_name, is_prime, starts_name};
use crate::term::symbol::spelt;
use crate::term::tex::{accent_mark, greek_letter, read_letter};

/// Each delimiter of math mode, with the one that closes it.
const MATH: [(&str, &str); 4] = [("$$", "$$"), ("$", "$"), ("\\(", "\\)"), ("\\[", "\\]")];

fn symbol(command: &str) -> Option<Kind> {
    match command {
        "(" | ")" | "[" | "]" => Some(Kind::Math),
        "" => None,
        _ => kind_of_symbol(spelt(&format!("\\{command}"))?),
    }
}

/// Whether a statement in LaTeX can use this command.
pub(super) fn is_command(command: &str) -> bool {
    symbol(command).is_some()
        || is_unprinted(command)
        || FONTS.contains(&command)
        || greek_letter(command).or(accent_mark(command)).is_some()
}

/// Whether `\x\command. t` and `t[x\command]` are taken for LaTeX. These commands are names there,
/// as released sources may have them.
pub(super) fn is_never_a_name(command: &str) -> bool {
    const NAMES: &str = "boldmath color colorbox emph enskip hbox hfil hfill hphantom hskip \
        hspace kern linebreak mathclose mathcolor mathinner mathnormal mathopen mathpunct mathstrut \
        medspace mkern mskip mspace negmedspace negthickspace negthinspace nobreak nobreakspace \
        nolinebreak normalcolor normalfont phantom protect relax sc scriptstyle space strut \
        textcolor textnormal textsl textup thickspace vphantom xspace";
    is_command(command) && !NAMES.split(' ').any(|name| name == command)
}

/// The delimiter that closes this one, if it opens math mode.
pub(super) fn closing(delimiter: &str) -> Option<&'static str> {
    MATH.iter().find(|(open, _)| *open == delimiter).map(|(_, close)| *close)
}

/// What `text` starts with; `None` where LaTeX is like plain text.
pub(super) fn lexeme(text: &str) -> Option<Lexeme> {
    if let Some(rest) = after_lambda(text) {
        return Some(Lexeme::Token(Kind::Lambda, text.len() - rest.len()));
    }
    if let Some((spelling, rest)) = name(text) {
        let kind = kind_of_word(&spelling.replace(JOINER, ""));
        return Some(Lexeme::Token(kind, text.len() - rest.len()));
    }
    let Some((command, rest)) = command(text) else {
        return match text.as_bytes() {
            [b'$', b'$', ..] => Some(Lexeme::Token(Kind::Math, 2)),
            [b'$', ..] => Some(Lexeme::Token(Kind::Math, 1)),
            [b'{' | b'}' | b'~', ..] => Some(Lexeme::Ignored(1)),
            [b'_', b'.', ..] => Some(Lexeme::Token(Kind::Name, 1)),
            [b'^' | b'_', ..] => Some(Lexeme::Token(Kind::Stray, 1)),
            _ => None,
        };
    };
    let length = text.len() - rest.len();
    Some(match command {
        "left" | "right" if rest.starts_with('.') => Lexeme::Ignored(length + 1),
        // Lines under or over a numeral are the usual way to write one.
        "overline" | "bar"
            if braced(rest).is_some_and(|(inside, _)| inside.parse::<u64>().is_ok()) =>
        {
            Lexeme::Ignored(length)
        }
        // A line under one letter makes another name of it.
        "underline" if braced(rest).is_some_and(|(inside, _)| is_one_letter(inside)) => {
            Lexeme::Token(Kind::Stray, length)
        }
        _ if let Some(rest) = after_unprinted(text) => Lexeme::Ignored(text.len() - rest.len()),
        _ if FONTS.contains(&command) => Lexeme::Ignored(length),
        _ => Lexeme::Token(symbol(command).unwrap_or(Kind::Stray), length),
    })
}

fn is_one_letter(text: &str) -> bool {
    text.len() == 1 && text.starts_with(char::is_alphabetic)
}

/// The spelling of a token that is a name.
pub(super) fn spelling(token: &str) -> String {
    name(token).map_or_else(|| token.to_owned(), |(spelling, _)| spelling)
}

/// The name that `text` starts with, where all its letters are one, and what follows it.
pub(crate) fn name_in_latex(text: &str) -> Option<(String, &str)> {
    name(text).map(|(spelling, rest)| (spelling.replace(JOINER, ""), rest))
}

/// The font command that a name starts with, unless it gives the font of every other name.
pub(super) fn font(token: &str) -> Option<&str> {
    let (command, _) = command(token)?;
    (FONTS.contains(&command) && !["mathit", "mathnormal", "mbox"].contains(&command))
        .then_some(command)
}

/// The name that `text` starts with, and what follows it. Letters that LaTeX marks as one word
/// have a [`JOINER`] between them.
fn name(text: &str) -> Option<(String, &str)> {
    let (mut spelling, mut rest) = match command(text) {
        _ if let Some(rest) = text.strip_prefix(INCREMENT) => ("Δ".to_owned(), rest),
        Some((font, rest)) if FONTS.contains(&font) && read_letter(text).is_none() => {
            let (word, rest) = argument(rest)?;
            // `\mathbf{SKK}` is three combinators, and `\mathsf{succ}` is one name.
            let are_combinators = font != "mathit" && word.chars().all(|c| "SKI".contains(c));
            (if are_combinators { word } else { joined(&word) }, rest)
        }
        Some(_) => character(text)?,
        None if text.starts_with(starts_name) && !text.starts_with('_') => (String::new(), text),
        None => return None,
    };
    if !(spelling.is_empty() || spelling.starts_with(starts_name)) {
        return None;
    }
    // A command is a name by itself: `\alpha x` and `\mathsf{I}x` are two.
    let takes_letters = spelling.is_empty();
    while !spelling.ends_with('?') {
        if let Some((more, after)) = decoration(rest) {
            (spelling, rest) = (spelling + &more, after);
        } else if let Some(c) = rest.chars().next().filter(|&c| c != '_' && continues_name(c))
            && (takes_letters || spelling.ends_with('_') || is_prime(c))
        {
            spelling.push(c);
            rest = &rest[c.len_utf8()..];
        } else if let Some(after) = rest.strip_prefix("{?}").or(rest.strip_prefix('?')) {
            (spelling, rest) = (spelling + "?", after);
        } else {
            break;
        }
    }
    Some((spelling, rest))
}

/// A subscript, primes, or `\_`.
fn decoration(text: &str) -> Option<(String, &str)> {
    if let Some(rest) = text.strip_prefix("\\_") {
        return Some(("_".into(), rest));
    }
    // Braces, spaces and what is invisible do not part a letter from its scripts.
    let mut script = text.trim_start_matches(['}', ' ']);
    while let Some(rest) = after_invisible(script) {
        script = rest.trim_start_matches(['}', ' ']);
    }
    if script.starts_with("{}")
        && let Some((subscript, length)) = read_letter(script)
    {
        return Some((subscript.into(), &script[length..]));
    }
    let script = script.strip_prefix("{}").unwrap_or(script);
    if let Some(rest) = script.strip_prefix('_') {
        // TeX would lower only the first digit of `x_12`, and nobody means that.
        let digits = rest.find(|c: char| !c.is_ascii_digit()).unwrap_or(rest.len());
        let (index, rest) = match digits {
            0 => argument(rest)?,
            _ => (rest[..digits].to_owned(), &rest[digits..]),
        };
        return Some((format!("_{}", joined(&index)), rest));
    }
    if let Some(rest) = script.strip_prefix('\'') {
        return Some(("'".into(), rest));
    }
    let rest = script.strip_prefix('^')?;
    let (primes, rest) = braced(rest).or_else(|| rest.split_at_checked("\\prime".len()))?;
    let primes = primes.replace("\\prime", "'").replace(' ', "");
    (!primes.is_empty() && primes.chars().all(|c| c == '\'')).then_some((primes, rest))
}

/// The argument of a font or of a subscript, if it holds characters of a name and nothing else.
fn argument(text: &str) -> Option<(String, &str)> {
    let text = text.trim_start_matches(' ');
    let Some((inside, after)) = braced(text) else { return character(text) };
    let (mut word, mut rest) = (String::new(), inside.trim_matches(' '));
    while !rest.is_empty() {
        let more;
        (more, rest) = match (decoration(rest), command(rest)) {
            (Some(decoration), _) => decoration,
            _ if rest.starts_with(['{', '}']) => (String::new(), &rest[1..]),
            _ if let Some(rest) = after_invisible(rest) => {
                (String::new(), rest.trim_start_matches(' '))
            }
            (_, Some((font, rest))) if FONTS.contains(&font) && font != "mbox" => {
                (String::new(), rest)
            }
            _ if rest == "?" && !word.is_empty() => ("?".into(), ""),
            _ => character(rest)?,
        };
        word += &more.replace(JOINER, "");
    }
    (!word.is_empty()).then_some((word, after))
}

/// One character of a name, as it is or as a command.
fn character(text: &str) -> Option<(String, &str)> {
    if let Some((c, length)) = read_letter(text) {
        return continues_name(c).then(|| (c.into(), &text[length..]));
    }
    let Some((command, rest)) = command(text) else {
        let c = text.chars().next().filter(|&c| continues_name(c))?;
        return Some((c.into(), &text[c.len_utf8()..]));
    };
    if command == "_" {
        return Some(("_".into(), rest));
    }
    if let Some(letter) = greek_letter(command) {
        return Some((letter.into(), rest));
    }
    let mark = accent_mark(command)?;
    let rest = rest.trim_start_matches(' ');
    let (base, rest) = braced(rest).or_else(|| rest.split_at_checked(1))?;
    is_one_letter(base).then(|| (format!("{base}{mark}"), rest))
}

fn joined(word: &str) -> String {
    word.chars().map(String::from).collect::<Vec<_>>().join(JOINER)
}
