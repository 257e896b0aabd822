//! Other languages and tools, recognized on the line of an error so that it names its true cause.

use std::collections::BTreeSet;

use regex_lite::{Captures, Regex};

use super::Diagnostic;
use super::errors::Failure;
use super::parse::parse;
use crate::advice::{Advice, Sentence, sentence};
use crate::term::name::continues_name;

/// A longer line was not typed by anyone.
const MAX_LINE: usize = 2000;

/// A notation that is not ours.
struct Notation {
    /// A line of it holds one of these, each as [`regex`] takes it.
    signs: &'static [&'static str],
    cause: &'static str,
    hint: fn() -> Sentence,
    /// The line in our syntax, which is only shown if it parses.
    translate: Option<fn(&str) -> Option<String>>,
}

const NOTATIONS: [Notation; 12] = [
    Notation {
        signs: &[r"^\s*;[^=]*$"],
        cause: "`;` ends a statement, and does not start a comment as in Scheme or Lisp",
        hint: || "a comment starts with `--`".into(),
        translate: None,
    },
    Notation {
        signs: &[
            r"^\s*(eval|conv)\s+NAME\s*:",
            // `=b>`
            r"^\s*=[abdnepw*~][:\w]*>",
        ],
        cause: "this is a reduction for the Elsa checker",
        hint: || {
            sentence![
                "keep the `let` lines, and give the first term alone: ",
                Advice::Compare,
                " finds the steps"
            ]
        },
        translate: None,
    },
    Notation {
        signs: &[
            // `:load file`, `:quit`
            r"^\s*[:@.%][a-z]+(\s+[^.]|\s*$)",
            // After `!`, one letter is a variable of the bang calculus.
            r"^\s*![a-z]{2,}(\s+[^.]|\s*$)",
            // A prompt.
            r"^\s*(>>>?|λ>) ",
            r#"^\s*(import|include|load|require|open|module) \S*[."(]"#,
        ],
        cause: "this is another tool's command",
        hint: || sentence!["a source holds only definitions and terms"; Advice::Definitions, " uses the definitions of a file"],
        translate: None,
    },
    Notation {
        signs: &[r"\blambda(\s+(NAMES)?)?:[^.]*$", r"^\s*def NAME\(", r"^\s*print\(", r#"^\s*""""#],
        cause: "this looks like Python",
        hint: || "write `\\x. f x` for `lambda x: f(x)`".into(),
        translate: Some(from_python),
    },
    Notation {
        signs: &[
            // `x =>`, `(x, y) =>`
            r"(^|[(,=>])\s*(NAME|\((NAMES)?\))\s*=>",
            r"\bfunction\b[^=]*\(",
            r"\bconsole\.log\(",
        ],
        cause: "this looks like JavaScript",
        hint: || "write `\\x. f x` for `x => f(x)`".into(),
        translate: Some(from_javascript),
    },
    Notation {
        signs: &[concat!(
            // Perhaps a definition, then a λ, and after it digits but no letter.
            r"^\s*(NAME\s*:?=)?",
            r"[\s(]*[λ\\]",
            r"[λ\\\s.()]*\d[λ\\\s.()\d]*$",
        )],
        cause: "these look like de Bruijn indices, and here each abstraction needs a name",
        hint: || "write `\\x y. x y` for `λ λ 2 1`".into(),
        translate: Some(from_de_bruijn),
    },
    Notation {
        signs: &[
            // `(lambda (x) …`, `(lambda x …`
            r"\((lambda|λ|fn)\s*[(\[]",
            r"\((lambda|λ) NAME [^.>→]*$",
            r"^\s*\((define|defun|defn) ",
        ],
        cause: "this looks like Scheme or Lisp",
        hint: || "write `\\x. f x` for `(lambda (x) (f x))`, and `f = t` for `(define f t)`".into(),
        translate: Some(from_scheme),
    },
    Notation {
        signs: &[r"^\s*NAME\s*::[^=]"],
        cause: "this looks like a type signature of Haskell",
        hint: || "terms are untyped, so leave the line out".into(),
        translate: None,
    },
    Notation {
        signs: &[r"(^|[^\\\w])(fn|lam)\s+NAMES(=>|->|\.)", r"^\s*fun\s+NAMES=[^>]"],
        cause: "this is another language's way to write a function",
        hint: || "write `\\x. t`, or `f x = t`".into(),
        translate: Some(|line| Some(replace(line, r"\b(fn|lam)\s+", "\\"))),
    },
    Notation {
        signs: &[r"(Λ|\\Lambda\b)\s*NAME\s*\.", "∀"],
        cause: "this looks like System F, and terms here are untyped",
        hint: || "leave out the types, with their abstractions and applications".into(),
        translate: None,
    },
    Notation {
        signs: &[r"(^|[\s(=.])/\s*NAMES(\.|->)"],
        cause: "an abstraction starts with the backslash `\\`, and this is `/`",
        hint: || "write `\\x. t`".into(),
        translate: Some(|line| Some(replace(line, r"/(\s*NAMES(\.|->))", "\\$1"))),
    },
    Notation {
        signs: &[r"^\s*```"],
        cause: "this is a code fence of Markdown",
        hint: || "paste only what is between the fences".into(),
        translate: None,
    },
];

/// The error, or the notation that the line of the error is in.
pub(super) fn explain(text: &str, failure: Failure) -> Diagnostic {
    let Some(span) = failure.span() else { return failure };
    let start = text[..span.start].rfind('\n').map_or(0, |at| at + 1);
    let line = text[start..].lines().next().unwrap_or_default();
    // A comment may quote anything.
    let code = ["--", "#", "//"].iter().fold(line, |line, mark| before(line, mark)).trim_end();
    let is_written_in =
        |notation: &&Notation| notation.signs.iter().any(|sign| regex(sign, code).is_match(code));
    let notation = NOTATIONS.iter().filter(|_| line.len() <= MAX_LINE).find(is_written_in);
    let Some(notation) = notation else { return failure.within(text, 0) };
    let ours = notation.translate.and_then(|translate| translate(code.trim()));
    let hint = match ours.filter(|ours| ours != code.trim() && parse(ours).is_ok()) {
        Some(ours) => format!("here it is written `{ours}`").into(),
        None => (notation.hint)(),
    };
    Diagnostic::at(text, span, notation.cause).with_hint(hint)
}

fn before<'t>(text: &'t str, mark: &str) -> &'t str {
    text.split_once(mark).map_or(text, |(before, _)| before)
}

/// A pattern for `text`, in which `NAME` is a name and `NAMES` a list of them. The crate's own
/// `\w` is ASCII, so the other letters of the text are added to it.
fn regex(pattern: &str, text: &str) -> Regex {
    let letters: BTreeSet<char> = text.chars().filter(|&c| continues_name(c)).collect();
    let letters = String::from_iter(letters);
    let pattern = pattern.replace("NAMES", &format!(r"[\w{letters}][\w{letters}, ]*"));
    Regex::new(&pattern.replace("NAME", &format!(r"[\w{letters}]+"))).expect("the pattern is valid")
}

fn replace(text: &str, pattern: &str, replacement: &str) -> String {
    regex(pattern, text).replace_all(text, replacement).into_owned()
}

/// Writes each match, whose first group lists the parameters, as the head of an abstraction.
fn with_heads(text: &str, pattern: &str) -> String {
    let head = |found: &Captures| {
        let names = found[1].split(['(', ')', ',', ' ']).filter(|name| !name.is_empty());
        format!("\\{}. ", names.collect::<Vec<_>>().join(" "))
    };
    regex(pattern, text).replace_all(text, head).into_owned()
}

/// `f(x, g(y))` as `f x (g y)`.
fn with_curried_calls(text: &str) -> String {
    let curried = replace(text, r",\s*", ")(");
    let spaced = replace(&curried, r"(NAME|\))\(", "$1 (");
    replace(&spaced, r"\((NAME)\)", "$1")
}

fn from_python(line: &str) -> Option<String> {
    Some(with_curried_calls(&with_heads(line, r"\blambda\s+(NAMES):\s*")))
}

fn from_javascript(line: &str) -> Option<String> {
    let line = replace(line.trim_end_matches(';'), r"^(const|let|var)\s+", "");
    Some(with_curried_calls(&with_heads(&line, r"(NAME|\(NAMES\))\s*=>\s*")))
}

fn from_scheme(line: &str) -> Option<String> {
    let line = replace(line, r"^\(define\s+(?:(NAME)|\((NAMES)\))\s+(.*)\)$", "$1$2 = $3");
    Some(with_heads(&line, r"(?:lambda|λ|fn)\s*[(\[](NAMES)[)\]]\s*"))
}

/// Indices start at 1, unless one of them is 0.
fn from_de_bruijn(line: &str) -> Option<String> {
    let name = |level: usize| match ["x", "y", "z", "u", "v", "w"].get(level) {
        Some(name) => (*name).to_owned(),
        None => format!("x{level}"),
    };
    let (head, term) = line.split_at(line.find('=').map_or(0, |at| at + 1));
    let nearest = usize::from(!regex(r"(^|\D)0", term).is_match(term));
    let (mut ours, mut depth, mut outside) = (format!("{head} "), 0usize, Vec::new());
    for token in regex(r"\d+|[λ\\()]", term).find_iter(term) {
        match token.as_str() {
            "(" => outside.push(depth),
            ")" => depth = outside.pop()?,
            "λ" | "\\" => depth += 1,
            _ => {}
        }
        ours += &match token.as_str() {
            "(" => "(".to_owned(),
            ")" => ") ".to_owned(),
            "λ" | "\\" => format!("\\{}. ", name(depth - 1)),
            index => {
                name((depth + nearest).checked_sub(index.parse::<usize>().ok()?.checked_add(1)?)?)
                    + " "
            }
        };
    }
    Some(ours.trim().replace(" )", ")"))
}
