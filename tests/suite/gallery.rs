//! The pictures in `dot/`. `CBVNET_UPDATE=1 cargo test gallery` draws them again.

use std::collections::BTreeMap;
use std::fs;

use crate::{read, root, run, stems};

/// Name, what it shows, a term, and the elementary rules to take before and after.
const STEPS: [(&str, &str, &str, [&str; 2]); 3] = [
    (
        "m",
        "An m step: the box opens, and the argument meets the variable",
        "(λx.f x) (λy.y)",
        ["0", "3"],
    ),
    ("e-box", "An e step on a box: each occurrence gets a copy", "(f f)[f←λx.a]", ["0", "4"]),
    ("e-variable", "An e step on a variable: two `?` links merge", "(x x y)[x←y]", ["0", "1"]),
];

/// Each elementary rule, the schema in `nets/` that shows it, and the rules to take before it.
const RULES: [(&str, &str, &str); 8] = [
    ("axiom", "axiom", "0"),
    ("tensor-par", "tensor-par", "0"),
    ("dereliction", "dereliction", "0"),
    ("weakening", "weakening", "0"),
    ("contraction", "contraction", "0"),
    ("commutative", "commutative", "0"),
    ("unary", "contraction", "1"),
    ("unit", "unit", "0"),
];

const TRANSLATIONS: [(&str, &str); 4] = [
    ("variable", "x"),
    ("abstraction", "λx.x"),
    ("application", "f a"),
    ("substitution", "(x x)[x←f a]"),
];

#[derive(Default)]
struct Gallery {
    files: BTreeMap<String, String>,
    /// The SVG files whose layout is Graphviz's, and so varies with its version.
    unchecked: Vec<String>,
}

impl Gallery {
    /// Draws a picture, and returns its entry in the index.
    fn draw(&mut self, name: &str, arguments: &[&str]) -> String {
        let folder = tempfile::tempdir().unwrap();
        // The manual is also read on dark pages.
        for (extension, flags) in [("dot", &[][..]), ("svg", &["--background", "white"])] {
            let file = format!("{name}.{extension}");
            let path = folder.path().join(&file);
            assert!(run(&[arguments, flags, &["-o", path.to_str().unwrap()]].concat()).code < 2);
            self.files.insert(file, fs::read_to_string(path).unwrap());
        }
        self.unchecked.extend((arguments[0] == "graph").then(|| format!("{name}.svg")));
        format!("![{name}]({name}.svg)<br>[DOT]({name}.dot)")
    }

    fn index(&mut self) -> String {
        let mut page = "# Gallery\n\n[Pictures](../docs/pictures.md) says how to read these. \
            `CBVNET_UPDATE=1 cargo test gallery` draws them all, and this page.\n\n## The translation\n\n| Term | Net |\n|---|---|\n".to_owned();
        for (name, source) in TRANSLATIONS {
            page += &format!(
                "| `{source}` | {} |\n",
                self.draw(&format!("translation-{name}"), &["net", "-e", source])
            );
        }
        page += "\n## Elementary rules\n";
        for (rule, schema, after) in RULES {
            let line =
                format!("net nets/rule-{schema}.net --small-steps --after {after} --steps 1");
            let line = line.replace(" --after 0", "");
            let name = format!("rule-{rule}");
            let entry = self.draw(&name, &line.split(' ').collect::<Vec<_>>());
            assert!(self.files[&format!("{name}.svg")].contains(&format!(">{rule}<")), "{line}");
            page += &format!("\n### `cbvnet {line}`\n\n{entry}\n");
        }
        page += "\n## Steps\n";
        for (name, what, source, counts) in STEPS {
            let [before, after] =
                [("before", counts[0]), ("after", counts[1])].map(|(when, count)| {
                    self.draw(
                        &format!("step-{name}-{when}"),
                        &["net", "-e", source, "--small-steps", "--after", count],
                    )
                });
            page += &format!(
                "\n### {what}\n\nIn the reduction of `{source}`.\n\n| Before | After |\n|---|---|\n| {before} | {after} |\n"
            );
        }
        page += "\n## The examples\n";
        for name in stems("nets", ".lam") {
            let path = format!("nets/{name}.lam");
            page += &format!(
                "\n### [{name}](../{path})\n\n```\n{}```\n\n{}\n",
                read(&path),
                self.draw(&name, &["net", &path])
            );
        }
        page += "\n## By value and by name\n\n| Term | By value | By name |\n|---|---|---|\n";
        for (name, source) in [("erasing", "(λy.z) Ω"), ("sharing", "Δ (I I)")] {
            let [by_value, by_name] = ["cbv", "cbn"].map(|translation| {
                self.draw(
                    &format!("{name}-{translation}"),
                    &["net", "-e", source, "--translation", translation],
                )
            });
            page += &format!("| `{source}` | {by_value} | {by_name} |\n");
        }
        page += "\n## Other pictures\n";
        let others: [(&str, &[&str]); 17] = [
            ("first", &["net", "-e", "(λx.x) y"]),
            ("identity-proof", &["net", "-e", "λx.x", "--labels", "formulas"]),
            ("critical-pair-paths", &["graph", "nets/critical-pair.lam"]),
            ("identity-formulas", &["net", "nets/identity.lam", "--labels", "types"]),
            (
                "counterexample-experiment",
                &["net", "nets/counterexample.lam", "--labels", "experiment"],
            ),
            (
                "counterexample-normal",
                &["net", "nets/counterexample-normal.json", "--labels", "experiment"],
            ),
            (
                "counterexample-by-name",
                &[
                    "net",
                    "nets/counterexample.lam",
                    "--labels",
                    "experiment",
                    "--translation",
                    "cbn",
                ],
            ),
            ("two-generic", &["net", "-e", "2", "--labels", "generic"]),
            ("copy-paper", &["net", "nets/copy.lam", "--style", "paper"]),
            (
                "sharing-steps",
                &[
                    "net", "-e", "Δ (I I)", "--steps", "6", "--fold", "--style", "paper",
                    "--width", "460",
                ],
            ),
            ("shuffle-steps", &["net", "nets/shuffle.lam", "--steps", "3"]),
            ("shuffle-diagram", &["compare", "nets/shuffle.lam"]),
            ("fixpoint-folded", &["net", "nets/fixpoint.lam", "--fold"]),
            ("cyclic", &["check", "nets/cyclic.json"]),
            ("commutativity", &["net", "-e", "A * B |- B * A"]),
            ("failed-pairing", &["check", "-e", "A | B |- A * B"]),
            ("swap-steps", &["net", "nets/swap.net", "--steps", "3"]),
        ];
        let flags = "net --steps 6 --fold --slides --format svg --background white".split(' ');
        let slides = run(&flags.chain(["-e", "Δ (I I)"]).collect::<Vec<_>>()).expect(0, &[]);
        self.files.insert("sharing-slides.svg".into(), slides.out);
        page += "\n### `cbvnet net -e 'Δ (I I)' --steps 6 --fold --slides`\n\n![sharing-slides](sharing-slides.svg)\n";
        for (name, arguments) in others {
            page += &format!(
                "\n### `cbvnet {}`\n\n{}\n",
                arguments
                    .iter()
                    .map(|word| if word.contains(' ') {
                        format!("'{word}'")
                    } else {
                        word.to_string()
                    })
                    .collect::<Vec<_>>()
                    .join(" "),
                self.draw(name, arguments)
            );
        }
        page
    }
}

#[test]
fn the_gallery_is_up_to_date() {
    let mut gallery = Gallery::default();
    let index = gallery.index();
    gallery.files.insert("README.md".into(), index);
    if std::env::var_os("CBVNET_UPDATE").is_some() {
        let _ = fs::remove_dir_all(root().join("dot"));
        fs::create_dir(root().join("dot")).unwrap();
        gallery
            .files
            .iter()
            .for_each(|(name, content)| fs::write(root().join("dot").join(name), content).unwrap());
    }
    assert_eq!(stems("dot", ""), Vec::from_iter(gallery.files.keys().cloned()));
    for (name, content) in
        gallery.files.iter().filter(|(name, _)| !gallery.unchecked.contains(name))
    {
        assert!(
            read(format!("dot/{name}")) == *content,
            "dot/{name} is stale: run `CBVNET_UPDATE=1 cargo test gallery`"
        );
    }
}
