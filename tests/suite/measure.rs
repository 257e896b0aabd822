//! `measure`, its search and its certificates.

use serde_json::{Value, json};

use crate::{Ran, piped, run, table};

fn measure(source: &str, flags: &[&str]) -> Value {
    run(&[&["measure", "-e", source, "--json"], flags].concat()).expect(0, &[]).json()
}

fn verify(certificate: &Value) -> Ran {
    piped(&["measure", "--verify", "-"], certificate.to_string())
}

#[test]
fn the_sums_are_those_of_the_table() {
    for [source, expected @ ..] in table::<5>("tests/cases/measure.tsv") {
        let is_small = expected[1].parse::<u32>().unwrap() <= 6;
        for flags in [&[][..], &["--search"]].into_iter().take(if is_small { 2 } else { 1 }) {
            let json = measure(&source, flags);
            let sums =
                ["applications", "total", "tensors_left", "m"].map(|key| json[key].to_string());
            assert_eq!(sums, expected, "{source} {flags:?}");
            let is_closed = crate::term(&source).free_variables().is_empty();
            verify(&json).expect(0, &[if is_closed { "exactly" } else { "upper bound" }]);
        }
    }
}

#[test]
fn the_search_takes_no_step() {
    assert_eq!(measure("S K K I", &["--search", "--max-steps", "0"])["m"], 6);
    run(&["measure", "-e", "S K K I", "--max-steps", "0"]).expect(3, &[]).noting(&["--max-steps"]);
    let certificate = measure("3 3 I I", &[]).to_string();
    piped(&["measure", "--verify", "-", "--max-steps", "0"], certificate)
        .expect(0, &["45 m steps"]);
    run(&["measure", "-e", "Ω", "--search", "--max-work", "1e6", "--json"])
        .expect(3, &[r#""limit""#]);
}

#[test]
fn substitutions_stay_inside_a_part_and_are_redexes_outside() {
    let json = measure("(λx.(y y)[y←x x]) I [z←I]", &[]);
    assert_eq!(json["parts"][0]["term"], "λx.(y y)[y←x x]");
    assert_eq!((&json["applications"], &json["m"]), (&json!(2), &json!(4)));
    verify(&json).expect(0, &[]);
    run(&["measure", "-e", "x[x←I]"]).expect(0, &["counted as    (λx.x) (λx.x)"]);
    verify(&measure("x[x←I]", &[])).expect(0, &["(λx.x) (λx.x)", "exactly 1 m step"]);
}

#[test]
fn a_part_with_a_cut_is_refused_by_name() {
    piped(&["measure"], "twice = \\x. I (I x)\ntwice I").expect(2, &["`twice`", "reduce --strong"]);
    run(&["measure", "-e", "(λx.x[y←x]) I", "--search"]).expect(2, &["`λx.x[y←x]`"]);
    let json = measure("Ω", &[]);
    assert_eq!((&json["status"], &json["total"]), (&json!("diverges"), &json!(null)));
    verify(&json).expect(1, &["nothing to confirm"]);
}

#[test]
fn each_false_claim_is_rejected() {
    let honest = measure("2 2 I I", &[]);
    let forgeries = [
        ("/total", json!(10), "`total` is 10"),
        ("/m", json!(10), "`m`"),
        ("/tensors_left", json!(1), "`tensors_left`"),
        ("/applications", json!(2), "`applications`"),
        ("/input", json!("2 2 (λx.x)"), "`parts`"),
        ("/input", json!("2 3 (λx.x) (λx.x)"), "part 2: its `term`"),
        ("/input", json!("2 (2 (λx.x)) (λx.x)"), "do not compose"),
        ("/input", json!("2 2 (λx.x) (λx.(λy.y) x)"), "has a cut"),
        ("/input", json!("(("), "`input`"),
        ("/parts/0/cost", json!(1), "part 1: its `cost`"),
        ("/parts/0/point", json!("|- [[a -o c] -o [a -o c]]"), "part 1: its `point`"),
        ("/parts/0/copies", json!([1]), "too few"),
        ("/parts/0/copies", json!([u64::MAX, 1]), "too few"),
        ("/parts/3/copies", json!([0, 0]), "too many"),
        ("/parts/0/axioms/0", json!("a"), "two axioms"),
        ("/substitution/a", json!("[]"), "do not compose"),
        ("/substitution/a", json!("T9"), "no earlier type"),
        ("/substitution/a", json!(3), "not a string"),
        ("/substitution", json!({}), "lacks"),
        ("/types", json!({"T1": "[T1 -o T1]"}), "no earlier type"),
        ("/total", json!(-1), "not a measure"),
    ];
    for (place, value, reason) in forgeries {
        let mut forged = honest.clone();
        *forged.pointer_mut(place).unwrap() = value;
        verify(&forged).expect(1, &["rejected", reason]);
    }
    // A true derivation, but of another type than `[]`.
    let mut forged = measure("x", &[]);
    forged["substitution"]["a"] = json!("[[] -o []]");
    verify(&forged).expect(1, &["not to the type []"]);
}

#[test]
fn verify_reads_several_answers_and_refuses_what_is_no_json() {
    let both = run(&["measure", "-e", "I I", "-e", "f I", "--json"]).out;
    let ran = piped(&["measure", "--verify", "-", "--json"], both.clone()).expect(0, &[]);
    let exact = |line| serde_json::from_str::<Value>(line).unwrap()["exact"].clone();
    assert_eq!(ran.out.lines().map(exact).collect::<Vec<_>>(), [true, false]);
    piped(&["measure", "--verify", "-"], &both[..20]).expect(2, &["not JSON", "line 1"]);
    piped(&["measure", "--verify", "-"], "").expect(2, &["empty"]);
    run(&["measure", "--verify", "a.json", "-e", "I"]).expect(2, &["cannot be used"]);
}

#[test]
fn large_types_are_shared_and_large_points_abridged() {
    let json = measure("(λn.n (λx.λy.y x x)) 2 I I I", &[]);
    verify(&json).expect(0, &[]);
    // As trees, these types double with each part.
    let chain = "I ".repeat(80);
    let json = measure(&chain, &[]);
    assert!(json.to_string().len() < 20_000 && json["types"]["T1"].is_string());
    verify(&json).expect(0, &["exactly 79 m steps"]);
    let ran = run(&["measure", "-e", "10000 I I"]).expect(0, &["= 10002", "--full"]);
    assert!(ran.out.len() < 2000);
}
