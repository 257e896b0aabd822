//! The `cbvnet` command: flags, files, the terminal and the socket, around the library's answers.

mod commands;
mod files;
mod flags;
mod guess;
mod help;
mod input;
mod limits;
mod misuse;
mod output;
mod progress;
mod report;
mod server;

use std::process::ExitCode;

use cbvnet::answers::Status;
use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

use commands::{
    check, compare, equiv, explore, graph, laws, measure, net, proof, reduce, sem, typing,
};

/// With musl's own allocator, `compare` and `laws` take four times as long.
#[cfg(target_env = "musl")]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// Call-by-value λ-terms as linear-logic proof nets.
#[derive(Parser)]
#[command(version, arg_required_else_help = true, max_term_width = 100, after_help = AFTER_HELP)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

const AFTER_HELP: &str = "\
Examples:
  cbvnet compare -e '(\\y. \\x. x) (z z) w'
  cbvnet proof -e 'A * B |- B * A'

Exit codes: 0 an answer; 1 a negative verdict; 2 bad input; 3 a limit reached, or unknown.";

#[derive(Subcommand)]
enum Command {
    Compare(compare::Compare),
    Reduce(reduce::Reduce),
    Net(net::Export),
    Check(check::Check),
    Graph(graph::Graph),
    Proof(proof::Proof),
    Type(typing::Type),
    Sem(sem::Sem),
    Measure(measure::Measure),
    Equiv(equiv::Equiv),
    Laws(laws::Laws),
    Explore(explore::Explore),
    /// Print a completion script for a shell
    #[command(
        after_help = "Example:\n  cbvnet completions bash > ~/.local/share/bash-completion/completions/cbvnet"
    )]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

fn cli() -> clap::Command {
    Cli::command().mut_subcommands(help::arranged).mut_subcommands(help::with_inputs)
}

fn main() -> ExitCode {
    let parsed = cli().try_get_matches().and_then(|matches| Cli::from_arg_matches(&matches));
    let Cli { command } = parsed.unwrap_or_else(|error| guess::advised(error).exit());
    let result = match command {
        Command::Compare(command) => command.run(),
        Command::Reduce(command) => command.run(),
        Command::Net(command) => command.run(),
        Command::Check(command) => command.run(),
        Command::Graph(command) => command.run(),
        Command::Proof(command) => command.run(),
        Command::Type(command) => command.run(),
        Command::Sem(command) => command.run(),
        Command::Measure(command) => command.run(),
        Command::Equiv(command) => command.run(),
        Command::Laws(command) => command.run(),
        Command::Explore(command) => command.run(),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut cli(), "cbvnet", &mut script);
            output::to_stdout(&script).map(|()| Status::Answer)
        }
    };
    if result.as_ref().is_err_and(|error| error.is::<input::NoInput>()) {
        show_help();
    }
    ExitCode::from(match result.unwrap_or_else(|error| report::failure(&error)) {
        Status::Answer => 0,
        Status::Negative => 1,
        Status::Failure => 2,
        Status::Unknown => 3,
    })
}

/// That of the command that was run.
fn show_help() {
    let mut cli = cli();
    cli.build();
    if let Some(command) = std::env::args().nth(1).and_then(|name| cli.find_subcommand_mut(name)) {
        report::to_stderr(&command.render_help().ansi().to_string());
    }
}
