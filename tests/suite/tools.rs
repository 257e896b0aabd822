//! The exports, through the programs that they are written for.

use std::fs;
use std::process::Command;

use crate::output::{HOSTILE_NAMES, HOSTILE_TITLE};
use crate::{finish, root, run, stems};

/// Every example, and a file whose name and content are hard to quote.
fn sources(folder: &tempfile::TempDir) -> Vec<String> {
    let hostile = folder.path().join("a \"b\" \\ <c> & 5%.json");
    fs::write(&hostile, run(&["net", "-e", HOSTILE_NAMES, "--json"]).out).unwrap();
    let examples = stems("nets", ".lam").into_iter().map(|it| format!("nets/{it}.lam"));
    examples.chain([hostile.to_str().unwrap().to_owned()]).collect()
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_takes_every_picture_without_a_warning() {
    let folder = tempfile::tempdir().unwrap();
    for source in sources(&folder) {
        for command in [
            &["net"][..],
            &["net", "--labels", "types"],
            &["net", "--after", "2", "--small-steps"],
            &["graph", "--max-nodes", "20"],
        ] {
            let write = |format| {
                run(&[command, &[&source, "--title", HOSTILE_TITLE, "--format", format]].concat())
                    .out
            };
            let drawn =
                finish(assert_cmd::Command::new("dot").arg("-Tsvg").write_stdin(write("dot")));
            assert_eq!((drawn.code, drawn.err.as_str()), (0, ""), "{source} {command:?}");
            assert!(drawn.out.contains("a &quot;b&quot; \\N &lt;c&gt; &amp; 50% $_{^} \\<"));
            assert!(
                write("png").contains("PNG")
                    && write("pdf").starts_with("%PDF")
                    && write("svg").ends_with("</svg>\n")
            );
        }
    }
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_takes_very_long_text() {
    let long = "é".repeat(20_000);
    let write = |format| {
        run(&["net", "--names", "long", "-e", &long, "--title", &long, "--format", format])
    };
    let drawn = finish(assert_cmd::Command::new("dot").arg("-Tsvg").write_stdin(write("dot").out));
    assert!(drawn.code == 0 && drawn.out.contains(&long), "{}", drawn.err);
    write("pdf").expect(0, &["%PDF"]);
    write("png").expect(0, &["PNG"]);
}

#[test]
#[ignore = "needs pdflatex, with TikZ and bussproofs"]
fn pdflatex_compiles_every_export() {
    let folder = tempfile::tempdir().unwrap();
    let mut parts =
        vec![run(&["type", "-e", "12 I I", "--format", "latex"]).expect(0, &["\\noLine"]).out];
    for source in ["3 2 I I", "Δ (é é)", "100 I I"] {
        parts.push(run(&["measure", "-e", source, "--format", "latex"]).expect(0, &[]).out);
        parts.push(
            run(&["sem", "-e", source, "--principal", "--format", "latex"]).expect(0, &[]).out,
        );
    }
    for source in sources(&folder) {
        let commands: [&[&str]; 10] = [
            &["sem", "--format", "latex", "--generic", "--up-to", "2"],
            &["reduce", "--format", "latex", "--trace", "--small-steps"],
            &["reduce", "--format", "latex", "--calculus", "shuffling"],
            &["sem", "--format", "latex", "--up-to", "2"],
            &["net", "--format", "tikz", "--title", HOSTILE_TITLE],
            &["net", "--format", "tikz", "--labels", "types", "--ascii"],
            &["net", "--format", "tikz", "--labels", "experiment"],
            &["graph", "--format", "tikz", "--max-nodes", "20"],
            &["type", "--format", "latex", "--full"],
            &["compare", "--format", "latex"],
        ];
        for command in commands {
            let ran = run(&[command, &[&source]].concat());
            assert!(
                ran.code == 0 || ["diverges", "cut short"].iter().any(|it| ran.err.contains(it)),
                "{source} {command:?}: {ran:?}"
            );
            parts.push(ran.out);
        }
    }
    let preamble = "\\documentclass{article}\\usepackage{tikz,amssymb,bussproofs}\n\\tikzset{cbvnet/.style={net box/.append style={fill=none}}}";
    let document = format!(
        "{preamble}\n\\begin{{document}}\n{}\\end{{document}}\n",
        parts.join("\\clearpage\n")
    );
    fs::write(folder.path().join("all.tex"), document).unwrap();
    let latex = Command::new("pdflatex")
        .args(["-halt-on-error", "-interaction=batchmode", "all.tex"])
        .current_dir(&folder)
        .output()
        .unwrap();
    let log =
        String::from_utf8_lossy(&fs::read(folder.path().join("all.log")).unwrap()).into_owned();
    assert!(
        latex.status.success() && !log.contains("Missing character"),
        "{}",
        &log[log.len().saturating_sub(2000)..]
    );
}

#[test]
#[ignore = "needs Chromium, Node.js, and `npm ci` in tests/browser"]
fn both_pages_work_in_a_browser() {
    let mut node = Command::new("node");
    node.args(["--test", "pages.test.mjs"]).current_dir(root().join("tests/browser"));
    let output = node.env("CBVNET", env!("CARGO_BIN_EXE_cbvnet")).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stdout));
}
