//! Text that parses, but may have been meant otherwise.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::latex;
use super::letters::{JOINER, has_several_letters, letters};
use super::lex::{Dialect, Layout};
use super::parse::parse;
use super::tree::{Expression, Statement, Tree};
use crate::advice::{Advice, Sentence, sentence};
use crate::term::Name;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Doubt {
    /// `; my program`
    Semicolon,
    /// `succ #2`
    Hash,
    /// `t --> u`
    LongArrow,
    /// `\lam x. x`
    Macro,
    /// `\l x. x`, where `\l` is a macro.
    MacroWins,
    /// `(λx x)`
    Dotless,
    /// `λx:A.x`
    Typed,
    /// `DUPv`
    JoinedDefinition,
    /// `f³`
    Superscript,
    /// `λx 1 .x 1`, as a PDF gives `λx₁.x₁`.
    LostSubscript,
    /// `\mathbf{x}` beside `x`.
    TwoFonts,
    /// `(x)_1`
    LooseSubscript,
    /// `Bxyz = x(yz)`
    JoinedParameters,
    /// `K =def t`
    MarkedEquals,
    /// `import Prelude`
    Command,
    /// A term just below a definition, in a source that is read for its definitions.
    LeftOut,
}

impl Doubt {
    /// The note about `text`, and its hint.
    pub fn note(self, text: &str) -> (String, Sentence) {
        match self {
            Doubt::Semicolon => (
                "what follows `;` is read as a term, not as a comment".into(),
                "a comment starts with `--`".into(),
            ),
            Doubt::Hash => (
                "`#` starts a comment, so the rest of this line is not read".into(),
                "a numeral is written `2`, and a name has no `#`; a space after it drops this note"
                    .into(),
            ),
            Doubt::LongArrow => (
                "`--` starts a comment, so this arrow and the rest of its line are not read".into(),
                sentence![Advice::Compare, " finds the reduction of the term before it"; "for a sequent, write `|-`"],
            ),
            Doubt::Macro => (
                format!("`\\{text}` is read as a λ that binds the variable `{text}`"),
                sentence!["LaTeX's λ is `\\lambda`, with a space after it"; "define your own ", Advice::Macros],
            ),
            Doubt::MacroWins => (
                format!("`{text}` is read as the macro of that name, and not as an abstraction"),
                "an abstraction can always be written with `λ`".into(),
            ),
            Doubt::Dotless => (
                format!("`{text}` has no dot, so what follows it is read as its body"),
                "a dot after the variable drops this note".into(),
            ),
            Doubt::Typed => (
                "the types of variables are dropped, and not checked".into(),
                sentence!["terms here are untyped"; Advice::Prove, " finds the principal simple type"],
            ),
            Doubt::JoinedDefinition => (
                format!("`{text}` is read as a definition with variables joined to it"),
                sentence![
                    "spaces between them drop this note, and ",
                    Advice::LongNames,
                    " reads one name"
                ],
            ),
            Doubt::Superscript => (
                format!("the superscript in `{text}` is read as part of a name"),
                "there are no powers: write `f (f (f x))` or `3 f x` for `f³(x)`".into(),
            ),
            Doubt::LostSubscript => (
                format!("`{text}` is read as a variable of its own"),
                "if it was a subscript, join it to its letter wherever that stands, as in `x1`"
                    .into(),
            ),
            Doubt::TwoFonts => (
                format!("`{text}` is read as the same name that is also written in another font"),
                "fonts do not tell names apart, so rename one if they differ".into(),
            ),
            Doubt::LooseSubscript => (
                format!("`{text}` is read as a variable of its own"),
                "only a name takes a subscript".into(),
            ),
            Doubt::JoinedParameters => (
                format!("this defines the one name `{text}`, with no parameter"),
                "part the parameters from the name by spaces, as in `B x y z = x (y z)`".into(),
            ),
            Doubt::MarkedEquals => (
                format!("`{text}` is read as the start of the definition's body"),
                "a definition is written with a bare `=`".into(),
            ),
            Doubt::Command => (
                format!("`{text}` is read as a free variable, and not as another tool's command"),
                sentence![Advice::Definitions, " uses the definitions of a file"],
            ),
            Doubt::LeftOut => (
                "this line is a term of its own, and only the definitions here are used".into(),
                "if it continues the definition above, indent it".into(),
            ),
        }
    }
}

/// A doubt, and the text that raises it.
pub(super) type Raised = (Doubt, Range<usize>);

/// The doubts about the names of a statement.
pub(super) fn about_names(tree: &Tree, statement: &Statement) -> Vec<Raised> {
    let (text, mut raised) = (tree.text, Vec::new());
    let (mut fonts, mut occurrences) = (FxHashMap::default(), FxHashMap::default());
    for name in tree.names_in(statement) {
        if SHORT_LAMBDAS.contains(&name.text(text)) {
            *occurrences.entry(name.text(text)).or_insert(0) += 1;
        }
        if name.text(text).contains(is_superscript) {
            raised.push((Doubt::Superscript, name.span()));
        }
        let before = &text[..name.span().start];
        if name.text(text).starts_with('_') && before.ends_with([')', ']']) {
            raised.push((Doubt::LooseSubscript, name.span()));
        }
        if before.ends_with('=') && ["def", "df", "_def", "_df"].contains(&name.text(text)) {
            raised.push((Doubt::MarkedEquals, name.span()));
        }
        if name.dialect == Dialect::Latex {
            let font = latex::font(name.text(text));
            let plain = name.spelling(text).replace(JOINER, "");
            if *fonts.entry(plain).or_insert(font) != font {
                raised.push((Doubt::TwoFonts, name.span()));
            }
        }
    }
    let expressions = &tree.expressions[statement.expressions.clone()];
    let binders = expressions.iter().filter_map(|expression| match expression {
        Expression::Lam(binder, _) => Some((binder.token.text(text), binder.token.span())),
        _ => None,
    });
    for (name, _) in binders.clone() {
        occurrences.entry(name).and_modify(|count| *count -= 1);
    }
    for (name, span) in binders {
        let before = &text[..span.start];
        let is_unused = || occurrences.get(name).is_some_and(|&count| count <= 0);
        if before.ends_with('\\') && is_macro(name, &text[span.end..], is_unused) {
            raised.push((Doubt::Macro, span));
        } else if name.bytes().all(|byte| byte.is_ascii_digit())
            && before.trim_end_matches(' ').ends_with(|c: char| c.is_alphabetic() && c != 'λ')
        {
            raised.push((Doubt::LostSubscript, span));
        }
    }
    let span = statement.span();
    for (doubt, places) in [(Doubt::Dotless, &tree.dotless), (Doubt::Typed, &tree.types)] {
        let first = places.partition_point(|place| place.start < span.start);
        let place = places.get(first).filter(|place| place.start < span.end);
        raised.extend(place.map(|place| (doubt, place.clone())));
    }
    raised
}

/// The first macro of a statement that would also parse with its backslashes as λ. The place is in
/// the user's text.
pub(super) fn about_macros(tree: &Tree, statement: &Statement) -> Option<Raised> {
    let expansion = tree.expansion.filter(|_| !statement.is_in_math)?;
    let start = expansion.uses_in(statement.span()).first()?.written.start;
    let name = expansion.name_at(start);
    let is_ambiguous =
        !latex::is_command(name) && parse(expansion.as_written(statement.span())).is_ok();
    is_ambiguous.then(|| (Doubt::MacroWins, start..start + 1 + name.len()))
}

fn is_superscript(c: char) -> bool {
    matches!(c, '¹' | '²' | '³' | '⁰'..='ⁿ' | 'ʰ'..='ʸ' | 'ᵃ'..='ᵛ')
}

/// Commands for λ that are also good names for a variable.
const SHORT_LAMBDAS: [&str; 8] = ["l", "L", "lm", "lb", "lmb", "lmd", "fn", "Lam"];

/// Whether a backslash and `name`, before `rest`, look like someone's command for λ.
fn is_macro(name: &str, rest: &str, is_unused: impl Fn() -> bool) -> bool {
    let has_variable = rest.trim_start_matches(' ').starts_with(|c: char| c.is_alphabetic());
    let is_misspelt = strsim::osa_distance(&name[..name.floor_char_boundary(8)], "lambda") <= 1;
    let is_short = SHORT_LAMBDAS.contains(&name) && is_unused();
    name.starts_with("lambda")
        || has_variable && (is_misspelt || is_short || ["lam", "la", "abs"].contains(&name))
}

/// The doubts about the comments in a stretch between two tokens.
pub(super) fn about_comments(text: &str, gap: Range<usize>) -> Vec<Raised> {
    let (mut raised, mut start) = (Vec::new(), gap.start);
    for line in text[gap.clone()].split_inclusive('\n') {
        let comment = line.trim_start_matches([' ', '\t']);
        let at = start + line.len() - comment.len();
        let follows_token = start == gap.start && start > 0;
        let is_taken_for_a_term =
            |c: char| c.is_ascii_digit() || follows_token && (c.is_alphabetic() || c == '(');
        if comment.strip_prefix('#').is_some_and(|rest| rest.starts_with(is_taken_for_a_term)) {
            raised.push((Doubt::Hash, at..at + 1));
        } else if follows_token && comment.starts_with("-->") {
            raised.push((Doubt::LongArrow, at..at + 3));
        }
        start += line.len();
    }
    raised
}

/// The doubts that the free variables of a statement raise.
pub(super) fn about_free(text: &str, statement: &Statement, free: &[&Name]) -> Option<Raised> {
    const COMMANDS: [&str; 7] = ["import", "include", "load", "require", "module", "open", "using"];
    let first = statement.first.text(text);
    if statement.defines.is_some() {
        let parameters: FxHashSet<&str> = letters(first).skip(1).collect();
        let is_parameter =
            |x: &&Name| letters(x.as_str()).all(|letter| parameters.contains(letter));
        let are_joined = !free.is_empty() && free.iter().all(is_parameter);
        return are_joined.then(|| (Doubt::JoinedParameters, statement.first.span()));
    }
    if COMMANDS.contains(&first) && free.iter().any(|x| x.as_str() == first) {
        return Some((Doubt::Command, statement.first.span()));
    }
    about_semicolon(text, statement, free.iter().any(|x| has_several_letters(x)))
}

/// The doubt about a term after a `;`: one that starts its line, or one before a free word.
fn about_semicolon(text: &str, term: &Statement, has_free_word: bool) -> Option<Raised> {
    let before = text[..term.first.span().start].trim_end_matches([' ', '\t']);
    let rest = before.strip_suffix(';').filter(|_| term.first.layout == Layout::Inside)?;
    let line = rest.trim_end_matches([';', ' ', '\t']);
    let starts_line = line.is_empty() || line.ends_with('\n');
    (starts_line || has_free_word).then_some((Doubt::Semicolon, rest.len()..before.len()))
}

/// The first term that stands on the line below the end of a definition.
pub(super) fn about_left_out(tree: &Tree) -> Option<Raised> {
    tree.statements.array_windows().find_map(|[above, below]| {
        let between = &tree.text[above.last.span().end..below.first.span().start];
        let is_next_line = between.matches('\n').count() == 1 && !between.contains(';');
        (above.defines.is_some() && below.defines.is_none() && is_next_line)
            .then(|| (Doubt::LeftOut, below.span()))
    })
}
