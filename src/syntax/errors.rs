//! What to say when the grammar is stuck.

use rustc_hash::FxHashSet;

use super::lex::{BLOCK_COMMENTS, Dialect, Kind, Layout, Token, is_invisible};
use super::markup;
use super::tree::{Expression, Word};
use super::{Diagnostic, latex};
use crate::advice::{Advice, Sentence, sentence};

/// An error whose line is not yet counted, since a statement may fail in one dialect and then
/// parse in the other.
pub(super) type Failure = Diagnostic;

fn failure(token: Token, message: impl Into<String>, hint: impl Into<Sentence>) -> Failure {
    Failure::over(token.span(), message).with_hint(hint)
}

/// No other reading of the source would be smaller. Only a limit has no hint.
pub(super) fn is_past_limit(failure: &Failure) -> bool {
    failure.hint().is_none()
}

const NOT_LATEX: &str =
    "a backslash is a λ, unless its statement has `\\lambda` or stands between `$` and `$`";

fn define_it() -> Sentence {
    let other_way = ", or write its `\\newcommand` or `\\def` above the term";
    sentence!["if it is a macro, give its definition ", Advice::Macros, other_way]
}

#[cold]
pub(super) fn past_limit(next: Token, limit: String) -> Failure {
    Failure::over(next.span(), format!("the source passes the limit of {limit}"))
}

/// A term should come at `next`. `None` if the token before does not tell what is wrong.
#[cold]
pub(super) fn missing_term(last: Option<Token>, next: Token) -> Option<Failure> {
    let last = last.filter(|_| next.kind != Kind::Stray)?;
    let (message, hint) = match last.kind {
        Kind::Dot => ("this abstraction has no body", "a term must follow, as in `\\x. x`"),
        Kind::Equals => ("this definition has no body", "a term must follow, as in `id = \\x. x`"),
        Kind::In => ("this `let` has no body", "a term must follow, as in `let x = a in x`"),
        Kind::Gets => ("this substitution has no term", "one must follow, as in `t[x<-u]`"),
        Kind::Open | Kind::OpenBracket if matches!(next.kind, Kind::Close | Kind::CloseBracket) => {
            ("these parentheses are empty", "there is no unit value: pass any term, such as `I`")
        }
        _ => return None,
    };
    Some(failure(last, message, hint))
}

#[cold]
pub(super) fn missing_name(text: &str, next: Token, message: &str) -> Failure {
    let after_backslash = text[..next.span().start].ends_with('\\');
    match (next.kind, next.text(text)) {
        (Kind::Stray | Kind::Comma | Kind::Semicolon, "," | ";" | ":" | "!") if after_backslash => {
            failure(next, "this looks like a LaTeX command", NOT_LATEX)
        }
        (Kind::Stray, _) => stray(text, next),
        (_, word @ ("let" | "in" | "fun" | "lambda")) => {
            failure(next, message, format!("`{word}` is a keyword"))
        }
        _ => failure(next, message, "as in `\\x. x` and `let x = u in t`"),
    }
}

/// The names after `lambda` end at `next`, or run over a line.
#[cold]
pub(super) fn missing_dot(text: &str, lambda: Token, next: Option<Token>) -> Failure {
    let is_superscript = |token: &Token| {
        let before = text[..token.span().start].chars().next_back();
        token.text(text) == "^" && before.is_some_and(|c| c.is_alphanumeric() || c == ')')
    };
    if let Some(caret) = [lambda].into_iter().chain(next).find(is_superscript) {
        return superscript(caret);
    }
    if let Err(command) = refuse_command(text, lambda) {
        return command;
    }
    let start = lambda.span().start;
    if let Some((command, rest)) = markup::command(&text[start..])
        && lambda.text(text) == "\\"
        && rest.starts_with(['{', '['])
    {
        let message = format!("`\\{command}` looks like a macro, and none of that name is defined");
        return Failure::over(start..start + 1 + command.len(), message).with_hint(define_it());
    }
    match next {
        Some(next) if next.kind == Kind::Stray && next.layout != Layout::Margin => {
            stray(text, next)
        }
        _ => failure(
            lambda,
            "this abstraction has no dot",
            "put a dot between the variables and the body, as in `\\x y. x`",
        ),
    }
}

#[cold]
pub(super) fn missing_equals(text: &str, name: Token, next: Token) -> Failure {
    match next.kind {
        _ if name.text(text) == "rec" => recursive(name),
        Kind::Stray => stray(text, next),
        _ => failure(next, "expected `=`", "write `let f = t`, or `let f x y = t`"),
    }
}

fn recursive(name: Token) -> Failure {
    failure(name, "a definition cannot be recursive", FIXED_POINT)
}

fn superscript(caret: Token) -> Failure {
    let hint = "there are no powers, and only a binder has a type: write `f (f (f x))` or `3 f x` for `f^3(x)`";
    failure(caret, "this superscript has no meaning in a term", hint)
}

/// Refuses a backslash that starts a LaTeX command, in a statement that is not LaTeX.
pub(super) fn refuse_command(text: &str, backslash: Token) -> Result<(), Failure> {
    let start = backslash.span().start;
    match markup::command(&text[start..]) {
        Some((command, _))
            if backslash.text(text) == "\\"
                && command.len() > 1
                && latex::is_never_a_name(command) =>
        {
            let message = format!("`\\{command}` looks like a LaTeX command");
            Err(Failure::over(start..start + 1 + command.len(), message).with_hint(NOT_LATEX))
        }
        _ => Ok(()),
    }
}

/// Refuses what only looks like `f x y = body`: another language's keyword, a pattern, or an
/// equation.
pub(super) fn check_parameters(
    text: &str,
    name: Token,
    parameters: &[Word],
    equals: Token,
    body: &[Expression],
) -> Result<(), Failure> {
    let Some(first) = parameters.first().map(|word| word.token.text(text)) else { return Ok(()) };
    let is_used = || body.iter().filter_map(|part| part.name()).any(|x| x.text(text) == first);
    let keyword = name.text(text);
    let is_keyword = match keyword {
        "rec" | "letrec" => return Err(recursive(name)),
        "def" | "define" | "defn" | "Definition" | "val" | "data" | "type" => true,
        // These are also good names for a function.
        "const" | "var" | "set" | "fn" | "func" | "function" | "alias" => !is_used(),
        _ => false,
    };
    if is_keyword {
        let message = format!("`{keyword}` is another language's keyword");
        let hint = format!("a definition needs none: write `{first} = …`");
        return Err(failure(name, message, hint));
    }
    if text[equals.span().end..].starts_with(['α', 'β', 'η', '_', 'ᵦ']) {
        return Err(equation(equals));
    }
    let mut seen = FxHashSet::default();
    for Word { token, .. } in parameters {
        let parameter = token.text(text);
        if parameter.bytes().all(|byte| byte.is_ascii_digit()) {
            let hint = "there is no pattern matching: each parameter is a variable";
            return Err(failure(*token, "a numeral cannot be a parameter", hint));
        }
        if parameter == "where" {
            return Err(failure(*token, "there is no `where`", "write `let x = u in t`"));
        }
        if parameter != "_" && !seen.insert(parameter) {
            let message = format!("`{parameter}` is a parameter twice");
            return Err(failure(*token, message, about_equations()));
        }
    }
    Ok(())
}

fn about_equations() -> Sentence {
    sentence![
        "a definition is `f x y = t`, with distinct variables as its parameters";
        "to test an equation, give its two sides to ", Advice::Equiv
    ]
}

fn equation(equals: Token) -> Failure {
    failure(equals, "this is an equation, not a term or a definition", about_equations())
}

#[cold]
pub(super) fn substitution_comes_first(bracket: Token) -> Failure {
    let hint = "a substitution follows its term, as in `t[x<-u]` or `t[u/x]`";
    failure(bracket, "this substitution has no term before it", hint)
}

#[cold]
pub(super) fn one_variable_follows_the_stroke(next: Token) -> Failure {
    failure(next, "in `t[u/x]`, one variable follows the stroke", "it is `t[x<-u]`")
}

#[cold]
pub(super) fn substitution_or_command(name: Token) -> Failure {
    let hint = "write `[x<-Δ]` for a substitution, or `(x Δ)` for an application";
    failure(name, "this backslash could be a substitution's, or a command's", hint)
}

/// `next` cannot come here, where `open` waits to be closed.
#[cold]
pub(super) fn unexpected(text: &str, next: Token, open: Option<Token>) -> Failure {
    let (token, message, hint) = match (next.kind, open) {
        (Kind::Stray | Kind::Comma | Kind::Slash, _) => return stray(text, next),
        (Kind::Equals, _) => return equation(next),
        (Kind::Dot, _) if next.text(text) == "." => (
            next,
            "this dot has no abstraction",
            "write one as `\\x. t`; a statement has no full stop, and there is no `f . g`",
        ),
        (Kind::Dot, Some(open)) if open.kind == Kind::OpenBracket => {
            (next, "this arrow is not that of a substitution", "write `t[x<-u]` or `t[u/x]`")
        }
        (Kind::Dot, _) => return reduction(next),
        (Kind::Gets, _) => (next, "unexpected arrow", "a substitution is written `t[x<-u]`"),
        (Kind::Math, None) => {
            (next, "unexpected math delimiter", "a pair of them stands around a whole statement")
        }
        (_, Some(open)) => match open.kind {
            Kind::Open => (open, "this parenthesis is never closed", "add the matching `)`"),
            Kind::Let => (open, "this `let` has no `in`", "inside a term, write `let x = u in t`"),
            Kind::Math => {
                (open, "this math delimiter is never closed", "one pair holds one statement")
            }
            _ => (open, "this bracket is never closed", "add the matching `]`"),
        },
        (Kind::Close, _) => (next, "this parenthesis closes nothing", "remove it, or add a `(`"),
        (Kind::CloseBracket, _) => (next, "this bracket closes nothing", "remove it, or add a `[`"),
        (Kind::In, _) => (next, "this `in` has no `let`", "write `let x = u in t`"),
        (Kind::Name, _) if next.layout == Layout::Indented => (
            next,
            "this definition is indented, so it continues the statement before it",
            "start it at the margin, or end that statement with `;`",
        ),
        _ if next.dialect == Dialect::Latex => {
            (next, "this stands outside the math delimiters", "one pair holds one whole statement")
        }
        _ => (next, "expected a term", "a term is a name, `\\x. t` or `t u`"),
    };
    failure(token, message, hint)
}

fn reduction(arrow: Token) -> Failure {
    let hint = sentence![
        "give the term before it alone, and ", Advice::Compare, " finds the steps";
        "an abstraction is written `\\x. t`"
    ];
    failure(arrow, "this arrow has no abstraction, and a reduction is not a term", hint)
}

fn stray(text: &str, token: Token) -> Failure {
    let (stray, start) = (token.text(text), token.span().start);
    if let Some(comment) = BLOCK_COMMENTS.iter().find(|comment| stray.starts_with(comment.open)) {
        let hint = format!("end it with `{}`", comment.close);
        return Failure::over(start..start + 2, "this comment is never closed").with_hint(hint);
    }
    if let Some((command, _)) = markup::command(stray) {
        return unknown_command(token, command);
    }
    let c = stray.chars().next().expect("a token is not empty");
    let hint = match c {
        _ if is_invisible(c) => {
            return failure(
                token,
                "an invisible character, such as a zero-width space, stands inside this name",
                "retype it as one name, or as two with a space between",
            );
        }
        '^' => return superscript(token),
        '↠' | '⟶' | '⟹' | '⇝' | '↝' | '⇛' | '▷' | '⊳' | '⇓' | '↔' | '⤳' => {
            return reduction(token);
        }
        '~' if text[start..].starts_with("~>") => return reduction(token),
        ':' if text[start..].starts_with("::=") => "a definition is written with `=` or `:=`",
        ':' => {
            "terms are untyped, and only a binder may have a type, which a dot must end, as in `\\x:A. x`"
        }
        '%' => "there are no operators, and `%` starts a comment only in LaTeX or at the margin",
        '&' if token.dialect == Dialect::Latex => {
            "this aligns a display: paste one term, without the `&` and what stands before it"
        }
        '!' if text[start + 1..].starts_with(|c: char| c.is_alphabetic() || "(\\".contains(c)) => {
            "this may be the bang calculus; here a term has no `!`, and its translation places the boxes"
        }
        '+' | '*' | '/' | '<' | '>' | '&' | '|' | '!' | '×' | '∘' => {
            "there are no operators: define a function, as in `plus = \\m n f x. m f (n f x)`"
        }
        '-' => "a name cannot hold `-`, so use `_`; a comment starts with `--`",
        '–' | '—' | '−' => {
            "an editor may have put this for the `--` of a comment, or the `-` of `->`"
        }
        ',' => "arguments are parted by spaces, as in `f x y`, and terms by `;`",
        '{' if text[start + 1..].trim_start().starts_with('"') => {
            let hint = "JSON has no comments, so remove all that stands before this `{`";
            return failure(token, "this looks like a stored net, which must start its file", hint);
        }
        '{' | '}' => {
            "group with parentheses; write a subscript as `x_1`, and a substitution as `t[x<-u]`"
        }
        '_' => "a subscript follows a name, and holds letters and digits, as in `x_{12}`",
        '$' => "LaTeX's stands around a whole statement; for the `f $ t` of Haskell, write `f (t)`",
        '"' | '`' | '\'' | '“' | '”' | '‘' | '’' => "write the term without quotes",
        '?' | '\u{FFFD}' => {
            "if this was a `λ`, the file's encoding lost it: write `\\`, or save in UTF-8"
        }
        '»' if text[..start].ends_with('Î') => {
            "this was a `λ` in UTF-8, read once as Windows-1252"
        }
        '\u{1B}' => "this starts a terminal's code for colour: save the text without those",
        _ => "a term is made of names, abstractions such as `\\x. x`, and parentheses",
    };
    let shown = if c.is_ascii_graphic() {
        format!("`{c}`")
    } else if c.is_control() {
        format!("character U+{:04X}", c as u32)
    } else {
        format!("`{c}` (U+{:04X})", c as u32)
    };
    failure(token, format!("unexpected {shown}"), hint)
}

fn unknown_command(token: Token, command: &str) -> Failure {
    let refusal = |hint: Sentence| {
        failure(token, format!("the LaTeX command `\\{command}` is not part of a term"), hint)
    };
    let hint = match command {
        _ if command.ends_with("rightarrow") || command == "leadsto" => return reduction(token),
        "{" | "}" => "group with parentheses, and write a substitution as `t[x \\leftarrow u]`",
        "begin" | "end" | "\\" => "paste one term, without the environment around it",
        "colon" => {
            "terms are untyped, and only a binder may have a type, as in `\\lambda x\\colon A. x`"
        }
        "underline" | "overline" => "give the marked variable a name of its own, such as `x'`",
        _ => return refusal(define_it()),
    };
    refusal(hint.into())
}

pub(super) const FIXED_POINT: &str = "recursion needs a fixed point: with \
    `fix = \\f. (\\x. f (\\v. x x v)) (\\x. f (\\v. x x v))`, write `loop = fix (\\loop x. loop x)`";
