//! What is written for LaTeX, put through `pdflatex`.

use std::fs;
use std::process::Command;

use crate::output::HOSTILE_TITLE;
use crate::tools::sources;
use crate::{read, run};

/// The log of a document that compiles with the preamble of the manual. `opening` is its class, and
/// then more of its preamble.
fn compile(opening: &str, body: &str) -> String {
    compile_in_folder(opening, body).0
}

/// Each page, as a small bitmap.
fn pages(opening: &str, body: &str) -> Vec<Vec<u8>> {
    let (_, folder) = compile_in_folder(opening, body);
    let mut render = Command::new("pdftoppm");
    assert!(
        render
            .args(["-r", "60", "all.pdf", "page"])
            .current_dir(&folder)
            .status()
            .unwrap()
            .success()
    );
    let mut files: Vec<_> =
        fs::read_dir(&folder).unwrap().map(|file| file.unwrap().path()).collect();
    files.retain(|path| path.extension().is_some_and(|extension| extension == "ppm"));
    files.sort();
    files.iter().map(|path| fs::read(path).unwrap()).collect()
}

fn compile_in_folder(opening: &str, body: &str) -> (String, tempfile::TempDir) {
    let (class, rest) = opening.split_once('}').unwrap();
    let manual = read("docs/pictures.md");
    let preamble = manual.split_once("```latex").unwrap().1.split_once("...").unwrap().0;
    compile_document(&format!("{class}}}{preamble}{rest}"), body)
}

fn compile_document(preamble: &str, body: &str) -> (String, tempfile::TempDir) {
    let folder = tempfile::tempdir().unwrap();
    let document = format!("{preamble}\n\\begin{{document}}\n{body}\\end{{document}}\n");
    fs::write(folder.path().join("all.tex"), document).unwrap();
    let mut latex =
        Command::new(if preamble.contains("unicode-math") { "lualatex" } else { "pdflatex" });
    let latex = latex
        .args(["-halt-on-error", "-interaction=batchmode", "all.tex"])
        .current_dir(&folder)
        .output()
        .unwrap();
    let log =
        String::from_utf8_lossy(&fs::read(folder.path().join("all.log")).unwrap()).into_owned();
    let end: Vec<&str> = log.lines().rev().take(30).collect();
    assert!(latex.status.success() && !log.contains("Missing character"), "{end:#?}");
    (log, folder)
}

#[track_caller]
fn assert_fits(log: &str) {
    let faults: Vec<&str> = log
        .lines()
        .filter(|line| line.contains("Overfull") || line.contains("too large"))
        .collect();
    assert_eq!(faults, [""; 0]);
}

/// The output of a command line whose term is given apart.
fn write(line: &str, term: &str) -> String {
    run(&[&line.split(' ').collect::<Vec<_>>()[..], &["-e", term]].concat()).expect(0, &[]).out
}

const TWO_COLUMNS: &str = "\\documentclass[twocolumn]{article}";

#[test]
#[ignore = "needs pdflatex, with TikZ and bussproofs"]
fn a_two_column_article_takes_the_figures_as_they_are() {
    let figures = [
        write("net --style paper --format tikz", "(λf.f (f a)) (λx.g x)"),
        write("net --style paper --format tikz --width 229 --steps 6 --fold", "Δ (I I)"),
        write("net --style paper --format tikz --width 229 --steps 2 --small-steps", "(λx.x x) I"),
        write("compare --style paper --format tikz --width 229", "(λy.λx.x) (z z) w"),
        write("type --format latex --width 229", "(λx.x) (y y)"),
    ];
    let figure = |figure: &String| {
        format!("\\begin{{figure}}\\centering\n{figure}\\caption{{A figure.}}\\end{{figure}}\n")
    };
    let text = write("compare --format latex --width 229", "2 2 I I")
        + &write("measure --format latex --width 229", "3 2 I I");
    assert_fits(&compile(TWO_COLUMNS, &(figures.iter().map(figure).collect::<String>() + &text)));
}

#[test]
#[ignore = "needs pdflatex, with acmart and its fonts"]
fn acmart_takes_the_preamble_and_the_figures() {
    let lines =
        ["net --format tikz --labels types", "type --format latex", "compare --format latex"];
    let body = lines.map(|line| write(line, "(λx.x) (y y)")).join("\\par\n");
    let log = compile("\\documentclass[sigplan]{acmart}", &body);
    assert!(log.contains("Package: newtxmath"), "acmart has fallen back on other fonts");
}

#[test]
#[ignore = "needs pdflatex, with TikZ and bussproofs"]
fn long_derivations_and_traces_fit_their_pages() {
    for (opening, width) in [(TWO_COLUMNS, " --width 229"), ("\\documentclass{article}", "")] {
        let lines = [
            ("type --full", "200 I I"),
            ("type --full", "4 3 I I"),
            ("type --full --fold", "S K K (f ёж ο ϕ_1)"),
            ("compare", "5 3 I I"),
            ("reduce --trace --small-steps", "3 3 I I"),
            ("reduce --strong", "9 2"),
            ("sem --principal", "200"),
            ("sem --up-to 8", "K"),
            ("measure --full", "3 3 I I"),
            ("type --full --translation cbn", "3 2 I I"),
            ("measure --translation cbn", "2 K I Δ"),
            ("sem --up-to 8 --translation cbn", "S"),
        ];
        let parts = lines.map(|(line, term)| write(&format!("{line} --format latex{width}"), term));
        assert_fits(&compile(opening, &parts.join("\\par\n")));
    }
}

#[test]
#[ignore = "needs pdflatex, with TikZ and bussproofs"]
fn boxes_and_scaling_do_no_harm() {
    let net = write("net --format tikz", "λx.f x");
    let mut body = String::new();
    for part in [
        net.clone(),
        write("type --format latex", "I I"),
        write("type --format latex --full", "9 I I"),
    ] {
        body += &format!("\\noindent\\resizebox{{4cm}}{{!}}{{%\n{part}}}\\par\n");
    }
    body +=
        r"\tikzset{cbvnet/.style={scale=0.5, execute at end picture={\typeout{scale \netscale}}}}";
    let log = compile("\\documentclass{article}", &format!("{body}\n{net}"));
    assert!(
        log.contains("scale 0.5") || log.contains("scale 0.499"),
        "the styles do not see the scale"
    );
    assert_fits(&log);
}

#[test]
#[ignore = "needs pdflatex, with TikZ and bussproofs"]
fn pdflatex_compiles_every_export() {
    let folder = tempfile::tempdir().unwrap();
    let mut parts =
        vec![run(&["type", "-e", "12 I I", "--format", "latex"]).expect(0, &["\\pi_{1}"]).out];
    for source in ["3 2 I I", "Δ (é é)", "100 I I"] {
        parts.push(run(&["measure", "-e", source, "--format", "latex"]).expect(0, &[]).out);
        parts.push(
            run(&["sem", "-e", source, "--principal", "--format", "latex"]).expect(0, &[]).out,
        );
    }
    for source in sources(&folder) {
        let commands: [&[&str]; 12] = [
            &["net", "--format", "tikz", "--style", "paper", "--steps", "2", "--fold"],
            &["compare", "--format", "tikz", "--style", "paper", "--fold"],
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
    let preamble =
        "\\documentclass{article}\\tikzset{cbvnet/.style={net box/.append style={fill=none}}}";
    compile(preamble, &parts.join("\\clearpage\n"));
}

#[test]
#[ignore = "needs pdflatex, with beamer and llncs"]
fn slides_fit_their_frames_and_parts_their_pages() {
    let slides = [
        write("net --steps 4 --slides", "(λx.x x) (λy.g y)"),
        write("compare --slides --style paper --title $\\sigma_1$", "2 (λy.g y) (z z)"),
    ];
    let frames =
        slides.map(|it| format!("\\begin{{frame}}{{A title}}\\centering\n{it}\\end{{frame}}\n"));
    for class in ["\\documentclass{beamer}", "\\documentclass[aspectratio=169]{beamer}"] {
        assert_fits(&compile(class, &frames.concat()));
    }
    let tall = write("net --steps 40 --style paper --format tikz", "3 3 I I");
    assert_fits(&compile("\\documentclass{llncs}", &tall));
}

#[test]
#[ignore = "needs pdflatex, with TikZ, and pdftoppm"]
fn each_style_colour_and_macro_of_the_manual_changes_the_picture() {
    let (manual, mut changes) = (read("docs/pictures.md"), vec![String::new()]);
    for row in manual.lines().map(|line| line.split(" | ").collect::<Vec<_>>()) {
        let change: fn(&str) -> String = match row[0] {
            "| Style" => |name| {
                let options = if name.contains("link") || name.contains("bold") {
                    "text=green"
                } else {
                    "draw=green, line width=3pt, minimum size=20pt"
                };
                format!("\\tikzset{{cbvnet/.style={{{name}/.append style={{{options}}}}}}}")
            },
            "| Colour" => |name| format!("\\definecolor{{{name}}}{{HTML}}{{00CC00}}"),
            "| Macro" => |name| format!("\\newcommand{name}{{X}}"),
            _ => continue,
        };
        changes.extend(row[1].split(", ").map(|name| change(name.trim_matches('`'))));
    }
    changes.push("\\tikzset{cbvnet/.style={net tensor4/.style={xshift=9pt}}}".into());
    changes.push("\\tikzset{cbvnet/.style={net ax2-output/.style={dashed}}}".into());
    assert!(changes.len() > 40);
    std::thread::scope(|scope| {
        for style in ["screen", "paper"] {
            let changes = &changes;
            scope.spawn(move || {
                let samples = [
                    ("net --labels types --highlight box7,ax4 --title title", "(λx.f x) a"),
                    ("net", "λu.(λx.x) y[z←u]"),
                    ("net --small-steps --after 1", "I a"),
                    ("compare --fold --width 600", "x[x←I] I"),
                    ("net --fold", "x[x←I]"),
                    ("graph --max-nodes 2 --calculus beta --strong", "K I (I a)"),
                    ("graph", "I a"),
                ];
                let draw = |(line, term): (&str, &str)| {
                    let flags = format!("{line} --format tikz --style {style}");
                    run(&flags.split(' ').chain(["-e", term]).collect::<Vec<_>>()).out
                };
                let pictures = samples.map(draw);
assert!(pictures.iter().all(|picture| !picture.is_empty()));
let pictures = pictures.concat();
                let page = |change| format!("{{{change}\\raggedright\\pictures\\par}}\\newpage\n");
                let body: String = changes.iter().map(page).collect();
                let opening = format!(
                    "\\documentclass{{article}}\\pagestyle{{empty}}\\paperwidth=1100pt\\textwidth=900pt\\paperheight=1400pt\\textheight=1200pt\n\\newcommand\\pictures{{{pictures}}}"
                );
                let pages = pages(&opening, &body);
                assert_eq!(pages.len(), changes.len());
                for (page, change) in pages.iter().zip(changes).skip(1) {
                    assert!(*page != pages[0], "in the style {style}, this does nothing: {change}");
                }
            });
        }
    });
}

#[test]
#[ignore = "needs pdflatex, with bussproofs, and pdftoppm"]
fn a_split_derivation_follows_centering() {
    let split = write("type --format latex --width 200", "2 I I");
    let body = format!(
        "\\pagestyle{{empty}}{split}\\newpage{{\\raggedright {split}}}\\newpage{{\\centering {split}}}"
    );
    let [plain, left, centred] = &pages("\\documentclass{article}", &body)[..] else { panic!() };
    assert!(plain == left && left != centred);
}

#[test]
#[ignore = "needs pdflatex and lualatex, with ebproof and unicode-math"]
fn the_preamble_that_is_asked_for_works_beside_other_packages() {
    let primes = "A', A' -o B'', A₁', α' |- B'' * A₁' * α'";
    let body = write("proof --format latex", primes)
        + &write("proof --format latex", "A + 0 |- (A + A) & top")
        + &write("net --format tikz --labels formulas", primes)
        + &write("reduce --format latex", "<a', a'^>")
        + &write("type --format latex", "λx'.x'")
        + &write("compare --format latex", "I I");
    let ours: String =
        body.lines().filter_map(|it| it.strip_prefix("% The preamble needs ")).collect();
    let in_ebproof = r"\begin{prooftree}\hypo{A}\infer1{B}\end{prooftree}";
    let in_bussproofs = r"\begin{prooftree}\AxiomC{A}\UnaryInfC{B}\end{prooftree}";
    for (before, after, theirs) in [
        ("", "", in_bussproofs),
        (r"\usepackage{bussproofs}", "", in_bussproofs),
        (r"\usepackage{ebproof}", "", in_ebproof),
        ("", r"\usepackage{ebproof}", in_ebproof),
        (r"\usepackage{unicode-math}", "", ""),
    ] {
        let preamble = format!("\\documentclass{{article}}{before}{ours}{after}");
        compile_document(&preamble, &format!("{body}\n{theirs}"));
    }
}

#[test]
fn the_dual_of_a_primed_atom_has_one_superscript_at_a_time() {
    assert_eq!(cbvnet::latex_math("A'⊥"), r"A{}^{\prime}{}^\perp ");
}
