//! What `--help` says alike for every command, and the order that it says it in.

use clap::{Arg, Command};

use crate::limits::SHARING_STEPS;

/// Each option is under one of these.
const HEADINGS: [&str; 7] =
    ["Input", "Reduction", "Semantics", "Server", "Pictures", "Output", "Limits"];

pub const STRONG: &str = "Also reduce inside boxes: under abstractions, or by name in arguments";
pub const FULL: &str = "Write the whole answer, however large";

pub fn calculus(default: &str) -> String {
    format!("What to reduce: the net, or the term in one of the calculi [default: {default}]")
}

pub fn format(default: &str) -> String {
    format!("What to write [default: {default}, unless the name after -o asks for another]")
}

/// The help of `--max-steps`, with its `default`, and the other defaults with when each holds.
pub fn max_steps(counted: &str, default: u64, others: &[(u64, &str)]) -> impl FnOnce(Arg) -> Arg {
    let shown = |steps: u64| match steps {
        SHARING_STEPS => format!("{steps}, or by name no limit,"),
        _ => steps.to_string(),
    };
    let others: String =
        others.iter().map(|(steps, when)| format!("; {} {when}", shown(*steps))).collect();
    let help = format!(
        "Stop after N {counted} [default: {}{others}]",
        shown(default).trim_end_matches(',')
    );
    |option| option.help(help)
}

/// The help of `--width`, for a command that draws figures.
pub fn figure_width(option: Arg) -> Arg {
    option.help(
        "The width that LaTeX or a picture must fit, such as 229pt or 8.5cm [default: 345pt; 1000pt for a figure in --style screen, except in TikZ; 300pt for slides; none for one picture]",
    )
}

/// Hides options that a command shares with the others, and has no use for.
pub fn hide(ids: &[&str]) -> impl Fn(Arg) -> Arg {
    |option| if ids.contains(&option.get_id().as_str()) { option.hide(true) } else { option }
}

/// An example of each kind of input. The first three are terms, which every command takes.
const INPUTS: [(&str, &str); 7] = [
    ("a term", "-e 'K a'"),
    ("a source file", "nets/identity.lam"),
    ("a stored net", "nets/stored.json"),
    ("a structure", "-e '<cut(1, bot), a^, a>'"),
    ("a sequent", "-e 'A, A -o B |- B'"),
    ("a problem of LLTP", "nets/problem.p"),
    ("a share link", "-e 'https://click-and-collect.linear-logic.org/?s=A%5E,A'"),
];

/// The same for `equiv`, which takes two.
const PAIRS: [(&str, &str); 6] = [
    ("terms", "-e '2 2' -e 4"),
    ("a source file", "nets/arithmetic.net"),
    ("stored nets", "nets/stored-pair.json"),
    ("structures", "-e '<a^, a>' -e '<a^ | b^, a * b>'"),
    ("sequents", "-e 'A |- A' -e 'B |- B'"),
    ("share links", "nets/two-proofs.net"),
];

/// The command with an example of each kind of input that it takes, below its own.
pub fn with_inputs(command: Command) -> Command {
    let inputs = match command.get_name() {
        "laws" | "completions" => return command,
        "compare" | "measure" => &INPUTS[..3],
        "equiv" => &PAIRS[..],
        _ => &INPUTS[..],
    };
    let line = |(kind, input): &(&str, &str)| {
        format!("\n  {kind:18} cbvnet {} {input}", command.get_name())
    };
    let own = command.get_after_help().map(ToString::to_string).unwrap_or_default();
    let help =
        format!("{own}\n\nEach kind of input:{}", inputs.iter().map(line).collect::<String>());
    command.after_help(help)
}

/// The command with its options in the order of their headings.
pub fn arranged(mut command: Command) -> Command {
    for heading in HEADINGS {
        let under = command.get_arguments().filter(|it| it.get_help_heading() == Some(heading));
        // To change an option is also to move it to the end.
        for id in under.map(|option| option.get_id().clone()).collect::<Vec<_>>() {
            command = command.mut_arg(id, |option| option);
        }
    }
    command
}
