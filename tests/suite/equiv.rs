//! `equiv`.

use serde_json::{Value, json};

use crate::{piped, run, table};

fn verdict(a: &str, b: &str, flags: &[&str]) -> Value {
    let ran = run(&[&["equiv", "-e", a, "-e", b, "--json"], flags].concat());
    let json = ran.json();
    let codes = [("equal", 0), ("different", 1), ("unknown", 3)];
    assert!(codes.contains(&(json["verdict"].as_str().unwrap(), ran.code)), "{ran:?}");
    json
}

#[track_caller]
fn assert_only_one_has(point: &str, has: &str, lacks: &str) {
    run(&["sem", "-e", has, "--point", point]).expect(0, &[]);
    run(&["sem", "-e", lacks, "--point", point]).expect(1, &[]);
}

#[test]
fn the_verdicts_are_those_of_the_table_either_way_round() {
    for [first, second, expected, eta] in table("tests/cases/equiv.tsv") {
        for pair in [[&first, &second], [&second, &first]] {
            let json = verdict(pair[0], pair[1], &[]);
            assert_eq!(json["verdict"], expected, "{pair:?}");
            assert_eq!(json["eta"], json!(eta.parse::<bool>().ok()), "{pair:?}");
            if let Some(witness) = json["witness"].as_str() {
                let of = json["witness_of"].as_u64().unwrap() as usize;
                assert!(witness.parse::<cbvnet::Point>().is_ok());
                assert_only_one_has(witness, pair[of], pair[1 - of]);
            }
            if eta == "true" {
                let text = run(&["equiv", "-e", pair[0], "-e", pair[1]]).out;
                let of = usize::from(text.contains("the second term alone has"));
                let point = text.lines().skip_while(|line| !line.contains("alone has")).nth(1);
                assert_only_one_has(point.unwrap(), pair[of], pair[1 - of]);
            }
        }
    }
}

#[test]
fn an_answer_has_every_key() {
    let inputs = ["(λx.x x) (λx.x x)", "λx.x"];
    assert_eq!(
        verdict("Ω", "I", &[]),
        json!({"inputs": inputs, "verdict": "different", "witness": "|- []", "witness_of": 1, "eta": null})
    );
    piped(&["equiv"], "a\nb\nc").expect(2, &["two terms"]);
}

#[test]
fn a_rewrite_enables_another() {
    let eta = |a, b| verdict(a, b, &[])["eta"].clone();
    assert_eq!(eta("(λx.f x (λu.x Ω)) (g a)", "(λx.f x (λu.Ω)) (g a)"), false);
    assert_eq!(eta("(λx.f (λu.x Ω) (h x)) (g a)", "f (λu.Ω) (h (g a))"), false);
    assert_eq!(eta("λy.(λx.y x) (λz.y z)", "Δ"), true);
    for (a, b) in [("λx.x x", "λx.λy.x y"), ("λx.f x x", "f"), ("10000", "10001"), ("λx.Ω", "y")]
    {
        assert_eq!(verdict(a, b, &[])["verdict"], "different");
    }
}

#[test]
fn at_a_limit_the_searches_still_run() {
    let (y, few) = ("λf.(λx.f (x x)) (λx.f (x x))", ["--max-steps", "300", "--max-work", "2e7"]);
    assert_eq!(verdict(y, &format!("I ({y})"), &few)["verdict"], "equal");
    assert_eq!(verdict(y, "x", &few)["verdict"], "different");
    assert_eq!(verdict(y, "λf.(λx.x x x) (λx.x x x)", &few)["verdict"], "equal");
    assert_eq!(verdict(y, "λf.(λs.s s I) (λs.λn.s s (λu.n))", &few)["verdict"], "unknown");
    run(&["equiv", "-e", "500", "-e", "501", "--max-work", "3e5"])
        .expect(3, &["normal nets passes"])
        .noting(&["--max-work"]);
}
