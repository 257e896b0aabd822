//! The command and the library, used from outside. One binary, so that it is linked once.

mod by_name;
mod by_name_shared;
mod by_name_types;
mod cases;
mod commands;
mod deep;
mod equiv;
mod explore;
mod figures;
mod files;
mod fold;
mod gallery;
mod generic;
mod growth;
mod input;
mod latex;
mod layers;
mod library;
mod logic;
mod macros;
mod manual;
mod measure;
mod mutations;
mod net_points;
mod one_engine;
mod options;
mod orders;
mod output;
mod pasted;
mod prover;
mod sequents;
mod share_links;
mod stored;
mod strong;
mod tools;
mod typed;
mod views;

use std::path::Path;

use cbvnet::{Budget, Names, Net, Reader, Term};
use serde_json::Value;

/// What a run of the command left.
#[derive(Debug)]
struct Ran {
    code: i32,
    out: String,
    err: String,
}

impl Ran {
    fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|error| panic!("{error}: {self:?}"))
    }

    /// Checks the exit code, and that each of these words is in the error, or else in the output.
    #[track_caller]
    fn expect(self, code: i32, words: &[&str]) -> Ran {
        assert_eq!(self.code, code, "{self:?}");
        if code == 2 {
            return self.noting(words);
        }
        for word in words {
            assert!(self.out.contains(word), "no {word:?} in the output of {self:?}");
        }
        self
    }

    /// Checks that standard error has each of these words.
    #[track_caller]
    fn noting(self, words: &[&str]) -> Ran {
        for word in words {
            assert!(self.err.contains(word), "no {word:?} in the notes of {self:?}");
        }
        self
    }
}

fn command(arguments: &[&str]) -> assert_cmd::Command {
    let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_cbvnet"));
    command.args(arguments).current_dir(root()).env_remove("CLICOLOR_FORCE").env_remove("NO_COLOR");
    command.timeout(std::time::Duration::from_secs(120));
    command
}

fn finish(command: &mut assert_cmd::Command) -> Ran {
    let output = command.output().unwrap();
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    Ran {
        code: output.status.code().expect("no signal"),
        out: text(&output.stdout),
        err: text(&output.stderr),
    }
}

fn run(arguments: &[&str]) -> Ran {
    finish(&mut command(arguments))
}

fn piped(arguments: &[&str], input: impl Into<Vec<u8>>) -> Ran {
    finish(command(arguments).write_stdin(input))
}

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn read(path: impl AsRef<Path>) -> String {
    std::fs::read_to_string(root().join(path)).unwrap().replace("\r\n", "\n")
}

/// The names of the files in a directory that have this extension, without it.
fn stems(directory: &str, extension: &str) -> Vec<String> {
    let names =
        std::fs::read_dir(root().join(directory)).unwrap().map(|it| it.unwrap().file_name());
    let mut stems: Vec<_> =
        names.filter_map(|it| Some(it.to_str()?.strip_suffix(extension)?.to_owned())).collect();
    stems.sort();
    stems
}

/// The first columns of a table of expected values, without its heading. No row may lack a cell.
fn table<const COLUMNS: usize>(path: &str) -> Vec<[String; COLUMNS]> {
    let text = read(path);
    let mut rows = text.lines().map(|line| line.split('\t').collect::<Vec<_>>());
    let width = rows.next().unwrap().len();
    let row = |cells: Vec<&str>| {
        assert_eq!(cells.len(), width, "{path}: {cells:?}");
        std::array::from_fn(|column| cells[column].to_owned())
    };
    let rows: Vec<_> = rows.map(row).collect();
    assert!(!rows.is_empty(), "{path}");
    rows
}

fn term(source: &str) -> Term {
    Reader::new(Names::Long).with_prelude().read(source).unwrap().remove(0).term
}

/// A term in the command's JSON.
fn printed(value: &Value) -> Term {
    value.as_str().unwrap_or_else(|| panic!("{value} is no term")).parse().unwrap()
}

fn net(term: &Term) -> Net {
    Net::translate(term, &Budget::unlimited()).unwrap()
}
