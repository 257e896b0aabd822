//! The exports, through the programs that they are written for.

use std::fs;
use std::process::Command;

use crate::output::{HOSTILE_NAMES, HOSTILE_TITLE};
use crate::{finish, root, run, stems};

/// Every example, and a file whose name and content are hard to quote.
pub fn sources(folder: &tempfile::TempDir) -> Vec<String> {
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
#[ignore = "needs Graphviz"]
fn graphviz_paints_our_layout_and_crops_it() {
    let size = |text: &str, before: &str| -> Vec<f64> {
        let numbers = text.split(before).nth(1).unwrap().split(['"', ']']).next().unwrap();
        numbers.split_whitespace().map(|number| number.parse().unwrap()).collect()
    };
    for command in [&["net"][..], &["net", "--steps", "2"], &["compare"]] {
        let write = |flags: &[&str]| {
            run(&[command, &["nets/copy.lam", "--style", "paper"], flags].concat())
                .expect(0, &[])
                .out
        };
        let ours = size(&write(&["--format", "svg"]), "viewBox=\"");
        let dot = write(&["--format", "dot", "--positions"]);
        let painted =
            finish(assert_cmd::Command::new("neato").args(["-n2", "-Tsvg"]).write_stdin(dot));
        assert_eq!((painted.code, painted.err.as_str()), (0, ""));
        for theirs in
            [size(&painted.out, "viewBox=\""), size(&write(&["--format", "pdf"]), "/MediaBox [")]
        {
            assert!(
                ours.iter().zip(&theirs).all(|(a, b)| (a - b).abs() < 8.0),
                "{ours:?} {theirs:?}"
            );
        }
    }
    let long = format!("f{}", " a".repeat(600));
    run(&["net", "-e", &long, "--format", "pdf"]).expect(0, &["%PDF"]);
}

fn drive_the_pages(site: Option<&std::path::Path>) {
    let mut node = Command::new("node");
    node.args(["--test", "pages.test.mjs"]).current_dir(root().join("tests/browser"));
    node.env("CBVNET", env!("CARGO_BIN_EXE_cbvnet")).envs(site.map(|site| ("SITE", site)));
    let output = node.output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stdout));
}

#[test]
#[ignore = "needs Chromium, Node.js, and `npm ci` in tests/browser"]
fn the_served_and_the_exported_page_work_in_a_browser() {
    drive_the_pages(None);
}

#[test]
#[ignore = "needs Rust's target for WebAssembly, Chromium, Node.js, and `npm ci` in tests/browser"]
fn the_static_site_works_in_a_browser() {
    let site = tempfile::tempdir().unwrap();
    let built = Command::new(root().join("web/build")).arg(site.path()).output().unwrap();
    assert!(built.status.success(), "{}", String::from_utf8_lossy(&built.stderr));
    assert!(fs::metadata(site.path().join("cbvnet_web_bg.wasm")).unwrap().len() < 2_000_000);
    drive_the_pages(Some(site.path()));
}
