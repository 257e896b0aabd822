//! Files, pipes, colour and escaping.

use std::fs;
use std::process::{Command, Stdio};

use crate::{command, finish, run, stems};

pub const HOSTILE_TITLE: &str = "a \"b\" \\N <c> & 50% $_{^} \\";
pub const HOSTILE_NAMES: &str = "(\\node x_1 y'' z₁' état. graph α жук 名 digraph node x_1 y'' z₁' état) (edge subgraph strict)";

#[test]
fn a_failed_run_leaves_the_file_as_it_was() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out.svg");
    let write =
        |arguments: &[&str]| run(&[&["net", "-o", path.to_str().unwrap()], arguments].concat());
    fs::write(&path, "old").unwrap();
    write(&["-e", "("]).expect(2, &[]);
    write(&["-e", "Ω", "--normal"]).expect(1, &[]);
    write(&["-e", "I", "-e", "5000"]).expect(2, &["too large to lay out", "--format dot"]);
    assert_eq!(
        (fs::read_to_string(&path).unwrap().as_str(), fs::read_dir(&folder).unwrap().count()),
        ("old", 1)
    );
    write(&["-e", "I"]).expect(0, &[]);
    assert!(fs::read_to_string(&path).unwrap().starts_with("<svg"));
    write(&["-e", "I", "-e", "K"]).expect(0, &[]).noting(&["out-1.svg", "out-2.svg"]);
    run(&["net", "-e", "I", "-o", "no/such/folder/a.dot"]).expect(2, &["does not exist"]);
}

#[test]
#[cfg(unix)]
fn output_can_go_to_a_device() {
    assert_eq!(run(&["net", "-e", "I", "-o", "/dev/stdout"]).out, run(&["net", "-e", "I"]).out);
    assert_eq!(run(&["reduce", "-e", "I", "-o", "/dev/null"]).expect(0, &[]).out, "");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let mut command = Command::new(env!("CARGO_BIN_EXE_cbvnet"));
    let mut child = command
        .args(["reduce", "-e", "100000"])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr.as_slice()), (Some(0), &[][..]));
}

#[test]
fn colour_follows_the_environment() {
    let coloured = |variables: &[&str]| {
        finish(command(&["compare", "-e", "I I"]).envs(variables.iter().map(|it| (it, "1"))))
            .out
            .contains('\x1B')
    };
    assert_eq!(
        [coloured(&[]), coloured(&["CLICOLOR_FORCE"]), coloured(&["CLICOLOR_FORCE", "NO_COLOR"])],
        [false, true, false]
    );
}

#[test]
fn ascii_output_is_ascii() {
    let commands = [
        "compare",
        "compare --json",
        "reduce --trace",
        "reduce --calculus shuffling",
        "type",
        "sem",
        "check",
        "graph",
        "net --labels types",
        "net --labels experiment",
        "sem --point [[]-o[]]",
    ];
    for words in commands {
        for source in ["Delta I x[x←y y]", "λx.30 I I", "30 I I"] {
            let ran = run(&words
                .split(' ')
                .chain(["--ascii", "-e", source, "-e", "a"])
                .collect::<Vec<_>>());
            assert!(ran.code != 2 && ran.out.is_ascii() && ran.err.is_ascii(), "{words}: {ran:?}");
        }
    }
}

#[test]
fn pictures_need_graphviz_only_for_png_and_pdf() {
    let bare = |arguments: &[&str]| finish(command(arguments).env("PATH", ""));
    for name in stems("nets", ".lam") {
        let path = format!("nets/{name}.lam");
        bare(&["net", &path, "--format", "svg"]).expect(0, &["</svg>"]);
        bare(&["net", &path, "--format", "tikz"])
            .expect(0, &["% The preamble needs", "\\end{tikzpicture}"]);
        assert!(
            bare(&["graph", &path, "--format", "svg", "--max-nodes", "20"])
                .out
                .ends_with("</svg>\n")
        );
    }
    bare(&["net", "-e", "I", "--format", "png"]).expect(2, &["Graphviz", "install"]);
}

#[test]
fn users_text_stays_text() {
    let picture = |format| {
        run(&["net", "-e", HOSTILE_NAMES, "--title", HOSTILE_TITLE, "--format", format]).out
    };
    assert!(picture("svg").contains("a &quot;b&quot; \\N &lt;c&gt; &amp; 50%"));
    let dot = picture("dot");
    assert!(dot.contains(r#"label="a \"b\" \\N <c> &amp; 50% $_{^} \\""#));
    assert!(graphviz_rust::parse(&dot).is_ok());
    assert!(picture("tikz").lines().filter(|line| !line.starts_with('%')).all(str::is_ascii));
}

#[test]
fn check_draws_the_cycle() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("cycle.svg");
    run(&["check", "nets/cyclic.json", "-o", path.to_str().unwrap()]).expect(1, &["not a net"]);
    // Three links and three wires.
    assert_eq!(fs::read_to_string(path).unwrap().matches("stroke-width=\"2.2\"").count(), 6);
}

#[test]
fn the_name_of_the_output_is_taken_seriously() {
    let folder = tempfile::tempdir().unwrap();
    let [stored, tex, page] =
        ["a.json", "a.tex", "a.html"].map(|it| folder.path().join(it).display().to_string());
    run(&["net", "-e", "I I", "-o", &stored]).expect(0, &[]);
    run(&["reduce", &stored, "-o", &stored]).expect(2, &["it is the input"]);
    run(&["equiv", &stored, "-o", &stored]).expect(2, &["it is the input"]);
    run(&["net", &stored, "--normal", "-o", &stored]).expect(0, &[]);
    run(&["type", &stored, "-o", &tex]).expect(0, &[]);
    assert!(fs::read_to_string(tex).unwrap().contains("DisplayProof"));
    run(&["compare", &stored, "-o", &page]).expect(0, &[]).noting(&["plain text"]);
    run(&["compare", &stored, "-o", &page, "--html", &page]).expect(2, &["same file"]);
    let several = run(&["net", "-e", "I", "-e", "K", "--format", "svg"]).expect(2, &[]);
    assert_eq!(several.err.matches("error").count(), 1);
}

#[test]
fn a_graph_is_refused_for_what_it_has_too_many_of() {
    let source = "f (I a) (I b) (I c) (I d) (I e) (I g) (I h) (I i)";
    let draw = ["graph", "--max-nodes", "280", "--format", "svg", "-e", source];
    finish(command(&draw).env("PATH", "")).expect(2, &["600 edges"]);
}

/// No thread can have a stack of this size.
#[test]
#[cfg(target_pointer_width = "64")]
fn work_goes_on_where_no_thread_can_start() {
    let stored = run(&["net", "--json", "-e", "20000"]).out;
    for line in ["laws --up-to 3", "check", "reduce", "net --format dot -e I"] {
        let words: Vec<&str> = line.split(' ').collect();
        let mut alone = command(&words);
        let ran =
            finish(alone.env("RUST_MIN_STACK", (1u64 << 60).to_string()).write_stdin(&*stored));
        assert_eq!(ran.expect(0, &[]).out, crate::piped(&words, &*stored).out, "{line}");
    }
}
