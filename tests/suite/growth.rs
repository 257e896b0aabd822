//! Terms that diverge by growing, and never repeat.

use crate::{run, table};

const Y: &str = r"(\f. (\x. f (x x)) (\x. f (x x)))";

/// The work is a hundredth of the default, so a run that only waits for its limit fails here.
fn status(arguments: &[&str], term: &str) -> String {
    let arguments = [arguments, &["--json", "--max-work", "10000000", "-e", term]].concat();
    run(&arguments).json()["status"].as_str().unwrap().into()
}

#[test]
fn every_row_of_growth_in_every_reduction() {
    for [term, by_value, by_name, strong] in table::<4>("tests/cases/growth.tsv") {
        let expect = |arguments: &[&str], expected: &str| {
            assert_eq!(status(arguments, &term), expected, "{arguments:?} {term}");
        };
        for (translation, expected) in [("cbv", &by_value), ("cbn", &by_name)] {
            for command in [&["reduce"][..], &["reduce", "--trace"], &["compare"]] {
                expect(&[command, &["--translation", translation]].concat(), expected);
            }
            expect(&["reduce", "--engine", "graph", "--translation", translation], expected);
        }
        for calculus in ["shuffling", "vsub", "fireball"] {
            expect(&["reduce", "--calculus", calculus], &by_value);
        }
        expect(&["reduce", "--strategy", "head"], &by_name);
        expect(&["reduce", "--strategy", "normal"], &strong);
        expect(&["reduce", "--strong", "--translation", "cbn"], &strong);
        expect(&["compare", "--strategy", "normal"], &strong);
    }
}

#[test]
fn the_semantics_goes_by_weak_divergence() {
    for [term, by_value, by_name, _] in table::<4>("tests/cases/growth.tsv") {
        for (translation, expected) in [("cbv", by_value), ("cbn", by_name)] {
            let with = |command: &[&str]| {
                let options = ["--translation", translation, "--max-work", "10000000", "-e", &term];
                run(&[command, &options].concat())
            };
            if expected == "normal" {
                with(&["type"]).expect(0, &["point"]);
                continue;
            }
            with(&["type"]).expect(0, &["untypable"]);
            with(&["sem"]).expect(0, &["complete      0"]);
            with(&["sem", "--principal"]).expect(0, &["diverges"]);
            with(&["net", "--normal"]).expect(1, &[]).noting(&["diverges"]);
            with(&["equiv", "-e", "I"]).expect(1, &["different"]);
            with(&["equiv", "-e", "Ω"]).expect(0, &["both diverge"]);
        }
    }
    let [f, g] = ["f", "g"].map(|name| format!("{Y} {name}"));
    run(&["sem", "--translation", "cbn", "-e", &f]).expect(0, &["f: [[] ⊸ a] ⊢ a"]);
    run(&["equiv", "--translation", "cbn", "-e", &f, "-e", &g]).expect(1, &["different"]);
    for translation in ["cbv", "cbn"] {
        let triple = r"(\x. x x x) (\x. x x x)";
        run(&["measure", "--translation", translation, "-e", triple]).expect(0, &["because"]);
    }
    run(&["equiv", "-e", r"\u. (\x. x x x) (\x. x x x)", "-e", r"\u. Ω"]).expect(0, &["equal"]);
}

#[test]
fn the_answer_says_what_comes_back_and_inside_what() {
    let proof = "t = (λx.f (x x)) (λx.f (x x)) reduces to f t, which needs t again";
    let term = format!("{Y} f");
    for command in ["reduce", "compare", "type", "sem"] {
        run(&[command, "-e", &term]).expect(0, &[proof]).noting(&["Curry's Y", "Z = "]);
    }
    run(&["net", "--normal", "-e", &term]).expect(1, &[]).noting(&[proof, "Z = "]);
    let by_name = |term: &str| run(&["reduce", "--translation", "cbn", "-e", term]);
    by_name(&format!("{Y} K")).expect(0, &["reduces to λy.t, which"]);
    by_name(&format!(r"{Y} (\r x. r (f x)) a")).expect(0, &["reduces to λx.t (f x), which"]);
    let renamed =
        run(&["reduce", "--strategy", "normal", "-e", &format!(r"{Y} (\r x y. x (r y)) a")]);
    renamed.expect(0, &["with other free variables"]);
    let steps = run(&["compare", "--json", "-e", &term]).json()["trace"].as_array().unwrap().len();
    assert_eq!(steps, 16);
}

#[test]
fn an_order_only_needs_what_it_evaluates() {
    let stuck_first = format!("z z ({Y} f)");
    assert_eq!(status(&["reduce", "--strategy", "call-by-value"], &stuck_first), "normal");
    assert_eq!(status(&["reduce", "--strategy", "right-to-left"], &stuck_first), "diverges");
    assert_eq!(status(&["reduce", "--strategy", "call-by-name"], &format!("{Y} K")), "normal");
}
