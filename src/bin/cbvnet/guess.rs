//! A textbook's name for an order, given where the command has another.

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
    if let Some((_, advice)) = GUESSES.iter().find(|(names, _)| names.contains(&&*guess)) {
        for similar in [ContextKind::SuggestedValue, ContextKind::SuggestedArg] {
            error.remove(similar);
        }
        let advice = ContextValue::StyledStrs(vec![StyledStr::from(*advice)]);
        error.insert(ContextKind::Suggested, advice);
    }
    error
}
