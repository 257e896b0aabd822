//! The exports, through the programs that they are written for.

use std::fs;
use std::process::Command;

use crate::output::{HOSTILE_NAMES, HOSTILE_TITLE};
use crate::{finish, root, run, stems};

/// Every example, and a file whose name and content are hard to quote.
pub fn sources(folder: &tempfile::TempDir) -> Vec<String> {
    // Windows has no `"`, `\`, `<` or `>` in the name of a file.
    let name = if cfg!(windows) { "a 'b' {c} & 5%.json" } else { "a \"b\" \\ <c> & 5%.json" };
    let hostile = folder.path().join(name);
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
    let narrow = run(&["net", "nets/copy.lam", "--width", "100", "--format", "pdf"]).out;
    assert!((90.0..=101.0).contains(&size(&narrow, "/MediaBox [")[2]));
    let long = format!("f{}", " a".repeat(600));
    run(&["net", "-e", &long, "--format", "pdf"]).expect(0, &["%PDF"]);
}

fn drive_the_pages(site: Option<&std::path::Path>) {
    let mut node = Command::new("node");
    node.arg("--test").current_dir(root().join("tests/browser"));
    node.env("CBVNET", env!("CARGO_BIN_EXE_cbvnet")).envs(site.map(|site| ("SITE", site)));
    let output = node.output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stdout));
}

#[test]
#[ignore = "needs Chromium, Firefox, Node.js, and `npm ci` in tests/browser"]
fn the_served_and_the_exported_page_work_in_a_browser() {
    drive_the_pages(None);
}

#[test]
#[ignore = "needs Rust's target for WebAssembly, cargo-bundle-licenses, Chromium, Firefox, Node.js, and `npm ci` in tests/browser"]
fn the_static_site_works_in_a_browser() {
    let site = tempfile::tempdir().unwrap();
    let built = Command::new(root().join("web/build")).arg(site.path()).output().unwrap();
    assert!(built.status.success(), "{}", String::from_utf8_lossy(&built.stderr));
    assert!(fs::metadata(site.path().join("cbvnet_web_bg.wasm")).unwrap().len() < 3_500_000);
    let licences = fs::read_to_string(site.path().join("THIRD-PARTY-LICENCES.yaml")).unwrap();
    assert!(
        ["slotmap", "wasm-bindgen"].iter().all(|it| licences.contains(&format!("name: {it}\n")))
    );
    drive_the_pages(Some(site.path()));
}

/// Where stock `dot` puts each node, and the polygon of each visible wire.
type Laid = (Vec<(String, f64, f64)>, Vec<Vec<(f64, f64)>>);

fn by_dot(arguments: &[&str]) -> Laid {
    let mut dot = assert_cmd::Command::new("dot");
    let plain = finish(dot.arg("-Tplain").write_stdin(run(arguments).expect(0, &[]).out));
    assert_eq!((plain.code, plain.err.as_str()), (0, ""), "{arguments:?}");
    let (mut nodes, mut wires) = Laid::default();
    for words in plain.out.lines().map(|line| line.split(' ').collect::<Vec<_>>()) {
        let number = |at: usize| words[at].parse::<f64>().unwrap();
        if words[0] == "node" {
            nodes.push((words[1].to_owned(), number(2), number(3)));
        } else if words[0] == "edge" && !words.contains(&"invis") {
            let controls: Vec<_> = (0..number(3) as usize)
                .map(|at| (number(4 + 2 * at), number(5 + 2 * at)))
                .collect();
            let at = |c: &[(f64, f64)], t: f64| {
                let weights = [
                    (1.0 - t).powi(3),
                    3.0 * t * (1.0 - t).powi(2),
                    3.0 * t * t * (1.0 - t),
                    t.powi(3),
                ];
                c.iter().zip(weights).fold((0.0, 0.0), |(x, y), (p, w)| (x + w * p.0, y + w * p.1))
            };
            let segments = controls.windows(4).step_by(3);
            wires.push(
                segments
                    .flat_map(|c| (0..=8).map(move |step| at(c, f64::from(step) / 8.0)))
                    .collect(),
            );
        }
    }
    (nodes, wires)
}

#[test]
#[ignore = "needs Graphviz"]
fn stock_dot_keeps_the_conclusions_in_order_at_the_bottom_and_crosses_few_wires() {
    type Place = (f64, f64);
    let side = |p: Place, q: Place, r: Place| (q.0 - p.0) * (r.1 - p.1) > (q.1 - p.1) * (r.0 - p.0);
    let parts = |s: &[Place], t: &[Place]| side(s[0], s[1], t[0]) != side(s[0], s[1], t[1]);
    let cross = |a: &[Place], b: &[Place]| {
        a.windows(2).any(|s| b.windows(2).any(|t| parts(s, t) && parts(t, s)))
    };
    let mut crossings = 0;
    for name in stems("nets", ".lam") {
        let (nodes, wires) = by_dot(&["net", &format!("nets/{name}.lam")]);
        let &(_, out, bottom) = nodes.iter().find(|(id, ..)| id == "output").unwrap();
        let top = nodes.iter().max_by(|a, b| a.2.total_cmp(&b.2)).unwrap().2;
        assert!(nodes.iter().any(|(id, _, y)| id.starts_with("ax") && *y == top), "{name}");
        assert!(nodes.iter().all(|(id, x, y)| if id.starts_with("free") {
            *x < out && *y == bottom
        } else {
            *y >= bottom
        }));
        for (index, wire) in wires.iter().enumerate() {
            crossings += wires[..index].iter().filter(|other| cross(wire, other)).count();
        }
        by_dot(&["net", &format!("nets/{name}.lam"), "--style", "paper", "--after", "2"]);
    }
    assert!((1..=40).contains(&crossings), "{crossings}");
}

#[test]
#[ignore = "needs Graphviz"]
fn stock_dot_draws_the_boxes_of_a_figure() {
    for command in [&["net", "--steps", "2"][..], &["compare"]] {
        let write = |format| run(&[command, &["nets/copy.lam", "--format", format]].concat()).out;
        let drawn = finish(assert_cmd::Command::new("dot").arg("-Tsvg").write_stdin(write("dot")));
        let boxes = write("svg").matches("class=\"box\"").count();
        assert!(boxes > 3 && drawn.out.matches("class=\"cluster\"").count() == boxes);
    }
}
