//! What a command line that is refused may have meant: a textbook's name for an order, or an input
//! with no command.

use std::path::Path;

use clap::builder::StyledStr;
use clap::error::{ContextKind, ContextValue, ErrorKind};

/// The names that are guessed, in lower case and without `-`, and the flags that do it.
const GUESSES: [(&[&str], &str); 8] = [
    (
        &["cbn", "callbyname", "byname", "name", "whnf", "weakhead"],
        "a textbook's call by name is `--strategy call-by-name`; the net by name is `--translation cbn`",
    ),
    (
        &["cbv", "callbyvalue", "byvalue", "value", "eager", "strict", "lefttoright"],
        "a textbook's call by value is `--strategy call-by-value`; the net by value is `--translation cbv`",
    ),
    (&["head", "headreduction", "hnf"], "head reduction is `--strategy head`"),
    (
        &["normal", "normalorder", "nor", "leftmost", "outermost", "leftmostoutermost", "full"],
        "the normal order, leftmost outermost, is `--strategy normal`",
    ),
    (
        &["applicative", "applicativeorder", "app", "innermost", "leftmostinnermost"],
        "the applicative order, leftmost innermost, is `--strategy applicative`",
    ),
    (&["righttoleft", "rtl"], "call by value from the right is `--strategy right-to-left`"),
    (
        &["lazy", "need", "byneed", "callbyneed"],
        "there is no call by need; `--strategy call-by-name` is the same without the sharing",
    ),
    (&["order", "evaluation"], "an order of evaluation is chosen with `--strategy`"),
];

/// Adds the right flags to an error about a wrong guess.
pub fn advised(mut error: clap::Error) -> clap::Error {
    let text = |kind| error.get(kind).map(ToString::to_string).unwrap_or_default();
    let option = text(ContextKind::InvalidArg);
    if let Some(advice) = without_command(&error) {
        error.remove(ContextKind::SuggestedSubcommand);
        return with_advice(error, advice);
    }
    let is_about_reduction =
        ["--calculus", "--strategy", "--translation"].iter().any(|name| option.starts_with(name));
    let guess = match error.kind() {
        ErrorKind::InvalidValue if is_about_reduction => text(ContextKind::InvalidValue),
        // These are more likely a slip for `--names`, or another command's option.
        ErrorKind::UnknownArgument if !["--name", "--normal", "--full"].contains(&&*option) => {
            option
        }
        _ => return error,
    };
    let guess = guess.to_lowercase().replace(['-', '_', ' '], "");
    match GUESSES.iter().find(|(names, _)| names.contains(&&*guess)) {
        Some((_, advice)) => with_advice(error, advice.to_string()),
        None => error,
    }
}

fn with_advice(mut error: clap::Error, advice: String) -> clap::Error {
    for similar in [ContextKind::SuggestedValue, ContextKind::SuggestedArg] {
        error.remove(similar);
    }
    error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![StyledStr::from(advice)]));
    error
}

/// The command line for an input that stands where the command belongs.
fn without_command(error: &clap::Error) -> Option<String> {
    let mut words = std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned());
    let input = match (error.kind(), words.next()?) {
        (ErrorKind::InvalidSubcommand, input) => input,
        (ErrorKind::UnknownArgument, flag) if flag == "-e" => words.next()?,
        _ => return None,
    };
    let is_file = Path::new(&input).is_file();
    // A word in small letters is more likely a slip in the name of a command.
    if !is_file && input.len() > 1 && input.chars().all(|c| c.is_ascii_lowercase() || c == '-') {
        return None;
    }
    let is_logic = input.starts_with(['<', '⟨'])
        || ["|-", "⊢", "\\vdash", "://"].iter().any(|sign| input.contains(sign));
    let (command, flag) =
        (if is_logic { "check" } else { "reduce" }, if is_file { "" } else { "-e " });
    let quoted = input.replace('\'', r"'\''");
    Some(format!("a command comes first, as in `cbvnet {command} {flag}'{quoted}'`"))
}
