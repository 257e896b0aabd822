//! The markup of LaTeX that changes how a term looks, and not what it is.

use crate::term::symbol::command_length;
use crate::term::tex::accent_mark;

/// Commands that leave a gap, or size or mark what follows.
const SPACING: [&str; 31] = [
    ",",
    ";",
    ":",
    "!",
    ">",
    " ",
    "/",
    "quad",
    "qquad",
    "thinspace",
    "medspace",
    "thickspace",
    "negthinspace",
    "negmedspace",
    "negthickspace",
    "enspace",
    "enskip",
    "space",
    "nobreakspace",
    "hfil",
    "hfill",
    "strut",
    "mathstrut",
    "linebreak",
    "nolinebreak",
    "allowbreak",
    "nobreak",
    "underline",
    "left",
    "right",
    "hbox",
];

/// Commands that leave no gap, so that they can stand inside a name.
const INVISIBLE: [&str; 24] = [
    "ensuremath",
    "xspace",
    "relax",
    "protect",
    "displaystyle",
    "textstyle",
    "scriptstyle",
    "boldmath",
    "normalfont",
    "mathord",
    "mathbin",
    "mathrel",
    "mathop",
    "mathpunct",
    "mathopen",
    "mathclose",
    "mathinner",
    "sf",
    "it",
    "rm",
    "bf",
    "tt",
    "sc",
    "normalcolor",
];

/// Their first argument is a colour, perhaps after its model in square brackets.
const COLOURS: [&str; 4] = ["color", "textcolor", "mathcolor", "colorbox"];
/// Their argument is the size of a gap: in braces, and as in `\mkern2mu`.
const GAPS: [&str; 5] = ["hspace", "mspace", "phantom", "hphantom", "vphantom"];
const KERNS: [&str; 4] = ["kern", "mkern", "hskip", "mskip"];

const LAMBDAS: [&str; 6] =
    ["lambda", "lambdabar", "lambdaslash", "lambdaup", "uplambda", "textlambda"];
/// What is put over or under a letter, besides the accents of names.
const MARKS: [&str; 6] = ["overline", "underline", "underbar", "widehat", "widetilde", "vec"];

pub(super) fn is_unprinted(command: &str) -> bool {
    let size = command.strip_suffix(['l', 'r', 'm']).unwrap_or(command);
    [&SPACING[..], &INVISIBLE, &COLOURS, &GAPS, &KERNS].iter().any(|list| list.contains(&command))
        || ["big", "Big", "bigg", "Bigg"].contains(&size)
}

/// What follows the command that `text` starts with, if that prints no symbol.
pub(super) fn after_unprinted(text: &str) -> Option<&str> {
    let (name, rest) = command(text)?;
    if GAPS.contains(&name) {
        Some(braced(rest.trim_start_matches(['*', ' ']))?.1)
    } else if KERNS.contains(&name) {
        after_length(rest)
    } else if COLOURS.contains(&name) {
        after_invisible(text)
    } else {
        is_unprinted(name).then_some(rest)
    }
}

/// The same, if it leaves no gap either.
pub(super) fn after_invisible(text: &str) -> Option<&str> {
    let (name, rest) = command(text)?;
    if !COLOURS.contains(&name) {
        return INVISIBLE.contains(&name).then_some(rest);
    }
    let mut rest = rest.trim_start_matches(' ');
    if let Some(model) = rest.strip_prefix('[') {
        rest = model.trim_start_matches(char::is_alphabetic).strip_prefix(']')?;
    }
    Some(braced(rest)?.1)
}

/// `-1.5mu`
fn after_length(text: &str) -> Option<&str> {
    let number =
        Some(text.trim_start_matches([' ', '-', '+'])).filter(|it| starts_with_number(it))?;
    let unit = number.trim_start_matches(|c: char| c.is_ascii_digit() || ". ".contains(c));
    ["mu", "pt", "em", "ex", "mm"].iter().find_map(|known| unit.strip_prefix(known))
}

/// What follows the λ that `text` starts with, and its decorations: `\bar{\lambda}`, `\lambda^*`.
pub(super) fn after_lambda(text: &str) -> Option<&str> {
    let (mut name, mut rest) = command(text)?;
    if MARKS.contains(&name) || accent_mark(name).is_some() {
        (name, rest) = match braced(rest.trim_start_matches(' ')) {
            Some((inside, rest)) => {
                (inside.trim_matches([' ', '{', '}']).strip_prefix('\\')?, rest)
            }
            None => command(rest.trim_start_matches(' '))?,
        };
    }
    if !LAMBDAS.contains(&name) {
        return None;
    }
    while let Some(after) = after_script(rest) {
        rest = after;
    }
    Some(rest)
}

/// In `\lambda_x.t` the subscript would be all the variable that there is, so it is not taken.
fn after_script(text: &str) -> Option<&str> {
    let text = text.trim_start_matches('}');
    if let Some(rest) = text.strip_prefix('\'') {
        return Some(rest);
    }
    let mut script = text.strip_prefix(['^', '_'])?;
    if let Some((_, rest)) = command(script).filter(|(name, _)| takes_a_name(name)) {
        script = rest.trim_start_matches(' ');
    }
    let one_character = || script.strip_prefix(|c: char| !c.is_whitespace() && c != '.');
    let rest =
        braced(script).or_else(|| command(script)).map(|(_, rest)| rest).or_else(one_character)?;
    (!rest.trim_start().starts_with('.')).then_some(rest)
}

pub(super) const FONTS: [&str; 25] = [
    "mathsf",
    "mathit",
    "mathrm",
    "mathbf",
    "mathtt",
    "mathcal",
    "mathbb",
    "mathfrak",
    "mathscr",
    "boldsymbol",
    "bm",
    "operatorname",
    "text",
    "textsf",
    "textit",
    "textrm",
    "textbf",
    "texttt",
    "textsc",
    "textup",
    "textsl",
    "textnormal",
    "mathnormal",
    "emph",
    "mbox",
];

/// The command that `text` starts with, and what follows it.
pub(super) fn command(text: &str) -> Option<(&str, &str)> {
    let rest = text.strip_prefix('\\')?;
    Some(rest.split_at(if rest.starts_with('\n') { 0 } else { command_length(text) - 1 }))
}

/// What is between the braces that `text` starts with, and what follows them.
pub(crate) fn braced(text: &str) -> Option<(&str, &str)> {
    /// Braces around a name nest no deeper, so each byte is looked at only so often.
    const MAX_DEPTH: usize = 4;
    enclosed(text, *b"{}", MAX_DEPTH)
}

/// The same for any pair of brackets, which must close on their line.
pub(super) fn enclosed(text: &str, pair: [u8; 2], max_depth: usize) -> Option<(&str, &str)> {
    let [open, close] = pair;
    let (inside, mut depth) = (text.strip_prefix(char::from(open))?, 1);
    for (at, byte) in inside.bytes().enumerate() {
        match byte {
            _ if byte == open && depth < max_depth => depth += 1,
            _ if byte == close && depth == 1 => return Some((&inside[..at], &inside[at + 1..])),
            _ if byte == close => depth -= 1,
            _ if byte == open || byte == b'\n' => return None,
            _ => {}
        }
    }
    None
}

pub(super) fn starts_with_number(text: &str) -> bool {
    text.trim_start_matches('.').starts_with(|c: char| c.is_ascii_digit())
}

/// Whether this command makes a name of its argument: a font or an accent.
pub(super) fn takes_a_name(command: &str) -> bool {
    FONTS.contains(&command) || accent_mark(command).is_some()
}
