//! Structures, sequents and proofs, through the command.

use std::path::Path;

use cbvnet::logic::{Net, Sequent, Structure};
use cbvnet::{Budget, Notation};
use serde_json::Value;

use crate::{piped, read, run, stems, table};

fn net(text: &str) -> Net {
    let structure: Structure = text.parse().unwrap_or_else(|error| panic!("{text}: {error}"));
    structure.check(&Budget::default()).unwrap().unwrap()
}

#[track_caller]
fn assert_same(found: &str, expected: &str) {
    assert!(
        net(found).is_isomorphic(&net(expected), &Budget::default()).unwrap(),
        "{found} is not {expected}"
    );
}

/// The text of the net that a command's output is.
fn read_back(output: &str) -> String {
    piped(&["net", "--format", "text"], output).expect(0, &[]).out
}

#[test]
fn each_structure_has_its_verdict_and_its_normal_nets() {
    for [text, verdict, tensor_par, weak, strong] in table("tests/cases/structures.tsv") {
        let checked = run(&["check", "--json", "-e", &text]);
        match &*verdict {
            "malformed" => _ = checked.expect(2, &["^", "help:"]),
            "cycle" => assert!(checked.expect(1, &[]).json()["cycle"][0].is_u64(), "{text}"),
            _ => assert_eq!(checked.expect(0, &[]).json()["mix"], verdict == "mix", "{text}"),
        }
        if !weak.is_empty() {
            let reduced = run(&["reduce", "--json", "-e", &text]).expect(0, &[]).json();
            assert_eq!(reduced["steps"]["tensor-par"].to_string(), tensor_par, "{text}");
            assert_same(reduced["net"].as_str().unwrap(), &weak);
            assert_same(
                &run(&["net", "--normal", "--strong", "--format", "text", "-e", &text]).out,
                &strong,
            );
        }
    }
}

#[test]
fn each_share_link_has_its_net_and_so_has_what_is_written_of_it() {
    for line in read("tests/cases/proofs.jsonl").lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let [link, expected] = ["link", "net"].map(|key| case[key].as_str().unwrap());
        assert_same(&read_back(link), expected);
        for written in
            [&["proof", "--format", "link"][..], &["proof", "--json"], &["net", "--json"]]
        {
            assert_same(
                &read_back(&run(&[written, &["-e", link]].concat()).expect(0, &[]).out),
                expected,
            );
        }
    }
}

#[test]
fn a_sequent_has_an_answer_for_each_net_or_a_reason() {
    for [sequent, pairings, acyclic, nets] in table("tests/cases/sequents.tsv") {
        let checked = run(&["check", "--json", "-e", &sequent]);
        match [&*pairings, &*acyclic, &*nets] {
            ["0", ..] => _ = checked.expect(1, &["do not balance"]),
            [_, "0", _] => _ = checked.expect(1, &["has a cycle"]),
            [.., "0"] => _ = checked.expect(1, &["needs mix"]),
            _ => assert_eq!(
                checked.expect(0, &[]).out.lines().count().to_string(),
                nets,
                "{sequent}"
            ),
        }
    }
    run(&["proof", "-e", "A |- B"]).expect(1, &[]).noting(&["do not balance"]);
    let hard = "A*A*A*A*A*A*A*A*A*A*A*A |- A*A*A*A*A*A*A*A*A*A*A*A";
    run(&["check", "--max-work", "1e5", "-e", hard])
        .expect(3, &["net 1 of"])
        .noting(&["--max-work"]);
}

/// With its atoms named in the order that they come.
fn up_to_atoms(sequent: &str) -> String {
    let mut atoms = String::new();
    let mut renamed = |atom| {
        atoms.extend(Some(atom).filter(|&atom| !atoms.contains(atom)));
        char::from(b'A' + atoms.find(atom).unwrap() as u8)
    };
    let text = sequent.parse::<Sequent>().unwrap().print(Notation::Ascii);
    text.chars().map(|c| if c.is_ascii_uppercase() { renamed(c) } else { c }).collect()
}

#[test]
fn a_term_proves_girards_translation_of_its_type() {
    for [term, _, by_value, by_name] in table("tests/cases/girard.tsv") {
        for (translation, expected) in [("cbv", by_value), ("cbn", by_name)] {
            let arguments = ["proof", "--translation", translation, "-e", &term];
            let document = run(&[&arguments[..], &["--json"]].concat()).expect(0, &[]).json();
            let sequent = document["sequent"].as_str().unwrap();
            assert_eq!(document["mix"], false);
            if expected.is_empty() {
                assert!(sequent.contains(" o where o = "), "{sequent}");
                run(&arguments).expect(0, &["simple type   none"]);
            } else {
                assert_eq!(up_to_atoms(sequent), up_to_atoms(&expected), "{term}");
            }
        }
    }
    run(&["proof", "-e", "f x"]).expect(0, &["simple type   B   given f : A → B, x : A"]);
}

#[test]
#[ignore = "needs the test proofs of Click & coLLecT, in the folder that CLICK_AND_COLLECT names"]
fn the_proofs_of_click_and_collect_are_nets() {
    let folder = std::env::var("CLICK_AND_COLLECT").unwrap();
    let paths = Path::new(&folder).read_dir().unwrap().map(|entry| entry.unwrap().path());
    let paths: Vec<_> = paths.filter(|path| path.extension().is_some()).collect();
    assert!(paths.len() >= 10);
    for path in paths {
        let file = path.to_str().unwrap();
        match path.file_stem().unwrap().to_str().unwrap() {
            "a_top" | "plus_with" => {
                run(&["check", file]).expect(0, &["passed the checker"]);
                run(&["net", file]).expect(2, &["additives have no links"]);
                let link = run(&["proof", "--format", "link", file]).expect(0, &[]).out;
                assert_eq!(piped(&["proof"], link).expect(0, &[]).out, run(&["proof", file]).out);
            }
            _ => {
                let link = run(&["proof", "--format", "link", file]).expect(0, &[]).out;
                assert_same(&read_back(&link), &run(&["net", "--format", "text", file]).out);
            }
        }
    }
}

#[test]
fn an_error_has_its_cause_a_caret_and_a_fix() {
    let link = run(&["proof", "--format", "link", "-e", "A * B |- B * A"]).out;
    let wrong = run(&["proof", "--json", "-e", "A * B |- B * A"])
        .out
        .replace(r#""rule":"par""#, r#""rule":"bottom""#);
    for (input, cause) in [
        ("<a, b, b^>", "a^"),
        ("<!(a, x <- d(a^))>", "?x"),
        ("<!(a), a^>", "box"),
        ("<?(a * b), a^, b^>", "d(a * b)"),
        ("<cut(1, 1)>", "formula"),
        ("<a, a^> : |- A, A", "the sequent has"),
        ("|- A | B * C", "`(A | B) * C` or `A | (B * C)`"),
        ("A & B + C |- A", "`(A & B) + C` or `A & (B + C)`"),
        ("<a & a^>", "the additive `&` has no link"),
        ("<a, a^> : |- top, 0", "has no link"),
        ("|- o & 1 where o = !(o -o o)", "https://click-and-collect.linear-logic.org/?s="),
        (&link[..link.len() - 40], "cut short"),
        (&wrong, "the rule `bottom`"),
    ] {
        piped(&["check"], input).expect(2, &[cause, "^", "help:"]);
    }
    piped(&["check"], "id = \\x. x\nid id\n<a, a>\n").expect(2, &[":3:"]);
    piped(&["check"], "<a, a^>\nid = \\x. (x\n").expect(2, &[":2:"]);
}

#[test]
fn what_needs_a_term_says_so() {
    for command in [
        &["compare"][..],
        &["measure"],
        &["reduce", "--calculus", "plotkin"],
        &["reduce", "--strategy", "normal"],
        &["reduce", "--engine", "shared"],
    ] {
        run(&[command, &["-e", "<a, a^>"]].concat()).expect(2, &["needs a term"]);
    }
}

#[test]
fn a_cycle_is_named_as_it_was_written() {
    run(&["check", "-e", "<?x * !(a, x <- d(a^))>"]).expect(1, &["?x →", "!(a, x <- d(a^)) →"]);
    run(&["reduce", "-e", "<a * a^>"]).expect(2, &["is not a net"]);
}

#[test]
fn a_reduction_is_traced_limited_and_proved_divergent() {
    let omega = run(&["net", "--format", "text", "-e", "Ω"]).out;
    assert_eq!(piped(&["reduce", "--json"], &*omega).expect(0, &[]).json()["status"], "diverges");
    piped(&["reduce", "--max-steps", "2"], &*omega).expect(3, &["last net"]);
    piped(&["net", "--normal"], omega).expect(1, &[]).noting(&["diverges"]);

    let copied = "<cut(!(1), ?(d(bot), d(bot)))>";
    let json = run(&["reduce", "--json", "--trace", "--small-steps", "-e", copied]).json();
    assert_eq!(
        (&json["steps"]["e"], &json["steps"]["unit"], &json["rules"]["contraction"]),
        (&1.into(), &2.into(), &1.into())
    );
    assert_eq!(json["trace"].as_array().unwrap().last().unwrap()["net"], "<>");
    let graph = run(&["graph", "--json", "-e", copied]).expect(0, &[]).json();
    assert_eq!((&graph["complete"], graph["nodes"].as_array().unwrap().len()), (&true.into(), 7));
}

#[test]
fn a_search_for_a_proof_without_mix_that_gives_up_says_so() {
    let hard = "<bot * bot * bot * bot, bot * bot, (1 | 1 | 1 | 1) * (1 | 1)>";
    assert!(run(&["check", "--json", "-e", hard]).json()["mix"].is_boolean());
    let arguments = ["--max-work", "2000", "--json", "-e", hard];
    assert_eq!(
        run(&[&["check"], &arguments[..]].concat()).expect(0, &[]).json()["mix"],
        Value::Null
    );
    let proof =
        run(&[&["proof"], &arguments[..]].concat()).expect(0, &[]).noting(&["ran out of budget"]);
    assert_eq!(proof.json()["mix"], true);
    run(&["proof", "--format", "link", "-e", "<1, 1>"]).expect(2, &["uses mix"]);
}

#[test]
fn a_proof_that_is_too_large_is_refused_by_its_limit() {
    let units = format!("<1{}>", ", bot".repeat(2000));
    run(&["proof", "-e", &units]).expect(3, &[]).noting(&["1000000 symbols"]);
}

#[test]
fn a_source_of_structures_is_never_overwritten() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("net.json");
    std::fs::write(&path, "<a, a^>").unwrap();
    let path = path.to_str().unwrap();
    run(&["net", path, "-o", path]).expect(2, &["it is the input"]);
}

#[test]
fn wires_have_girards_formulas_and_conclusions_their_own() {
    run(&["net", "--labels", "formulas", "-e", "I"]).expect(0, &[" !(?A⊥ ⅋ !A) ", " ?A⊥ "]);
    run(&["net", "-e", "A * B |- B * A"]).expect(0, &["\"A⊥ ⅋ B⊥\"", "\"B ⊗ A\""]);
}

#[test]
fn each_structure_of_the_examples_is_a_net_and_a_schema_starts_with_its_rule() {
    let names = stems("nets", ".net");
    assert_eq!(names.len(), 14);
    // These hold several nets each, and are tested with `equiv`.
    let pairs = ["arithmetic", "isomorphism", "two-proofs"];
    for name in names.into_iter().filter(|name| !pairs.contains(&name.as_str())) {
        let file = format!("nets/{name}.net");
        let json =
            run(&["reduce", "--json", "--trace", "--small-steps", &file]).expect(0, &[]).json();
        if let Some(rule) = name.strip_prefix("rule-") {
            assert_eq!(json["trace"][0]["rule"], rule);
        }
        run(&[
            "net",
            "--steps",
            "2",
            "--small-steps",
            "--labels",
            "formulas",
            "--format",
            "svg",
            &file,
        ])
        .expect(0, &["<svg"]);
    }
}

#[test]
#[ignore = "needs pdflatex, with TikZ and bussproofs"]
fn pdflatex_compiles_proofs_nets_and_their_runs() {
    let mut document = String::from(
        "\\documentclass{article}\\usepackage{tikz,bussproofs,amssymb}\\begin{document}\n",
    );
    for arguments in [
        &["proof", "--format", "latex", "-e", "S", "-e", "Ω", "-e", "<bot * bot, 1, 1>"][..],
        &["proof", "--format", "latex", "nets/rule-contraction.net"],
        &["reduce", "--format", "latex", "--trace", "nets/duplication.net"],
        &[
            "net",
            "--format",
            "tikz",
            "--style",
            "paper",
            "--steps",
            "1",
            "nets/rule-commutative.net",
        ],
        &[
            "net", "--format", "tikz", "--style", "paper", "--labels", "formulas", "-e", "Δ", "-e",
            "<bot, 1>",
        ],
    ] {
        document += &(run(arguments).expect(0, &[]).out + "\n\n");
    }
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("main.tex"), document + "\\end{document}").unwrap();
    let mut pdflatex = std::process::Command::new("pdflatex");
    let output =
        pdflatex.args(["-halt-on-error", "main.tex"]).current_dir(&folder).output().unwrap();
    let log = String::from_utf8_lossy(&output.stdout);
    assert!(output.status.success() && !log.contains("Overfull \\hbox"), "{log}");
}

#[test]
fn the_empty_net_has_a_picture() {
    for format in ["svg", "tikz", "dot"] {
        for steps in [&["--normal"][..], &["--steps", "1"]] {
            let drawn = run(&[&["net", "-e", "<cut(1, bot)>", "--format", format], steps].concat());
            let drawn = drawn.expect(0, &[]).out;
            assert!(!drawn.contains("-inf") && !drawn.contains("NaN"), "{drawn}");
        }
    }
}
