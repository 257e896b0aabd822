//! The semantics by name: types, points, the measure and equivalence.

use cbvnet::Translation::ByName;
use cbvnet::{Budget, GenericDerivation, GenericPoint, GenericPoints, TypingRule};
use serde_json::{Value, json};

use crate::by_name::{by_name, net};
use crate::{Ran, piped, run, table, term};

fn point(text: &str) -> GenericPoint {
    GenericPoint::read(text, ByName).unwrap()
}

fn keys(answer: &Value) -> Vec<&str> {
    answer.as_object().unwrap().keys().map(String::as_str).collect()
}

#[test]
fn derivations_and_points_are_those_of_the_table() {
    let budget = Budget::default();
    for [source, app, lam, ax, principal, cost, counts] in table("tests/cases/name-types.tsv") {
        let least = GenericDerivation::least(&term(&source), ByName, &budget).unwrap();
        let rules = [TypingRule::App, TypingRule::Lam, TypingRule::Ax].map(|rule| {
            let count =
                |least: &GenericDerivation| least.inferences().filter(|it| it.rule == rule).count();
            least.as_ref().map_or(String::new(), |least| count(least).to_string())
        });
        assert_eq!(rules, [app, lam, ax], "{source}");
        assert!(least.is_none_or(|least| least.check().is_ok()), "{source}");

        let found = by_name(&["sem", "--principal", "--json", "-e", &source]).json();
        match found["point"].as_str() {
            Some(found) => {
                assert!(point(found).is_renaming_of(&point(&principal)), "{source}: {found}")
            }
            None => assert_eq!(principal, "", "{source}"),
        }
        assert_eq!(found["cost"].as_u64(), cost.parse().ok(), "{source}");

        let list = GenericPoints::of_any(&net(&source), 9, &budget);
        let up_to = |size| list.points.iter().filter(|it| it.size() <= size).count().to_string();
        assert_eq!(((0..=9).map(up_to).collect::<Vec<_>>().join(" "), list.limit), (counts, None));
        for listed in &list.points {
            let derivation = GenericDerivation::find(&term(&source), listed, &budget).unwrap();
            assert_eq!(derivation.unwrap().check().as_ref(), Ok(listed), "{source}");
        }
    }
}

#[test]
fn verdicts_are_those_of_the_table_and_each_witness_tells_the_terms_apart() {
    for [first, second, verdict] in table("tests/cases/name-equiv.tsv") {
        let answer = by_name(&["equiv", "--json", "-e", &first, "-e", &second]).json();
        assert_eq!(answer["verdict"], verdict, "{first} and {second}");
        if let Some(witness) = answer["witness"].as_str() {
            let of = answer["witness_of"].as_u64().unwrap() as usize;
            for (side, source) in [first, second].iter().enumerate() {
                by_name(&["sem", "-e", source, "--point", witness])
                    .expect(i32::from(side != of), &[]);
            }
        }
    }
}

#[test]
fn terms_that_differ_by_eta_alone_are_different_and_are_said_to() {
    let eta =
        |a, b| by_name(&["equiv", "--json", "-e", a, "-e", b]).expect(1, &[]).json()["eta"].clone();
    for [a, b] in [["I", "1"], ["y", "λa.λb.y (λc.a c) b"], ["y Ω", "λx.y (Ω z) x"]] {
        assert_eq!([eta(a, b), eta(b, a)], [json!(true), json!(true)], "{a} and {b}");
    }
    for [a, b] in [["λx.x x", "λx.λy.x y y"], ["y", "λa.λb.y b a"], ["y", "λx.y Ω"]] {
        assert_eq!(eta(a, b), Value::Null, "{a} and {b}");
    }
    by_name(&["equiv", "-e", "I", "-e", "1"]).expect(1, &["different", "differ only by η"]);
}

#[test]
fn an_answer_keeps_the_keys_that_it_has_by_value() {
    for line in ["type", "sem", "sem --principal", "measure", "measure --search", "equiv -e I"] {
        let arguments: Vec<&str> = line.split(' ').chain(["--json", "-e", "Δ I"]).collect();
        let (by_value, by_name) = (run(&arguments).json(), by_name(&arguments).json());
        assert!(keys(&by_value).iter().all(|key| keys(&by_name).contains(key)), "{line}");
    }
    let typed = by_name(&["type", "--json", "-e", "(λx.x) (y y)"]).json();
    let values =
        ["balanced_size", "beta_v", "valuable", "size", "beta", "krivine"].map(|key| &typed[key]);
    assert_eq!(json!(values), json!([null, null, null, 2, 1, 5]));
}

#[test]
fn a_point_may_be_any_instance_and_must_be_by_name() {
    let test = |point| by_name(&["sem", "-e", "λx.x", "--point", point]);
    test("[[b, b] -o c] -o [b, b] -o c").expect(0, &["member"]);
    test("[a] -o b").expect(1, &["not a member"]);
    test("[a, a] -o a").expect(1, &["not a member"]);
    test("[a -o a]").expect(2, &["a multiset, in brackets, must stand before"]);
    test("[]").expect(2, &["a multiset alone is no type"]);
    test("x: a |- a").expect(2, &["expected `[`"]);
}

#[test]
fn a_stored_net_says_its_own_translation() {
    let stored = by_name(&["net", "-e", "K I Ω", "--format", "json"]).out;
    piped(&["sem", "--point", "[a] -o a"], stored.clone()).expect(0, &["member"]);
    piped(&["type"], stored.clone()).expect(0, &["⊢ [a] ⊸ a", "head steps"]);
    let by_value = run(&["net", "-e", "I", "--format", "json"]).out;
    piped(&["equiv"], stored + &by_value).expect(2, &["by name and the second by value"]);
}

#[test]
fn wires_carry_types_and_multisets() {
    let dot =
        |labels| by_name(&["net", "-e", "(λx.x) (y y)", "--format", "dot", "--labels", labels]);
    dot("experiment").expect(0, &["[[] ⊸ a]", "[a] ⊸ a"]);
    dot("generic").expect(0, &["[a, [a] ⊸ b]"]);
}

fn verify(certificate: &Value) -> Ran {
    piped(&["measure", "--verify", "-", "--json"], certificate.to_string())
}

#[test]
fn the_measure_is_the_run_and_its_certificate_is_exact() {
    let sources =
        ["x", "x y z", "Δ I", "K I Δ", "S K K", "I (y y)", "I I (λx.y)", "(x x)[x←I] y", "1 I"];
    for source in sources.into_iter().chain(["2 2 2 I I"]) {
        let typed = by_name(&["type", "--json", "-e", source]).json();
        for search in
            [&[][..], &["--search"]].into_iter().take(1 + usize::from(sources.contains(&source)))
        {
            let found = by_name(&[&["measure", "--json", "-e", source], search].concat()).json();
            let ours = ["m", "total", "krivine"].map(|key| &found[key]);
            assert_eq!(
                ours,
                ["beta", "size", "krivine"].map(|key| &typed[key]),
                "{source} {search:?}"
            );
            assert_eq!(verify(&found).expect(0, &[]).json()["exact"], true, "{source} {search:?}");
        }
    }
    by_name(&["measure", "-e", "K I Ω"]).expect(2, &["has a cut", "--translation cbn"]);
    by_name(&["measure", "-e", "Δ Δ"]).expect(0, &["diverges"]);
    by_name(&["measure", "-e", "K I Δ"]).expect(0, &["not used"]);
}

#[test]
fn a_forged_certificate_is_rejected() {
    let honest = by_name(&["measure", "--json", "-e", "Δ I"]).json();
    let forgeries: [fn(&mut Value); 8] = [
        |it| it["krivine"] = json!(8),
        |it| it["krivine"] = Value::Null,
        |it| it["m"] = json!(1),
        |it| it["translation"] = json!("cbv"),
        |it| it["parts"][1]["part"] = json!(0),
        |it| it["parts"][1]["part"] = json!(2),
        |it| it["parts"][0]["copies"] = json!([2]),
        |it| it["substitution"]["b"] = json!("a"),
    ];
    for (index, forge) in forgeries.into_iter().enumerate() {
        let mut forged = honest.clone();
        forge(&mut forged);
        assert_eq!(verify(&forged).json()["verdict"], "rejected", "forgery {index}");
    }
}

#[test]
fn points_that_are_not_the_least_are_only_an_upper_bound() {
    // The variable's type asks for an argument that the term does not have.
    let mut larger = by_name(&["measure", "--json", "-e", "I y"]).json();
    for ty in larger["substitution"].as_object_mut().unwrap().values_mut() {
        *ty = json!("[] -o a");
    }
    (larger["tensors_left"], larger["m"]) = (json!(1), json!(0));
    let verdict = verify(&larger).expect(0, &[]).json();
    assert_eq!((&verdict["exact"], &verdict["total"]), (&json!(false), &json!(1)));
}

#[test]
fn a_small_point_tells_an_infinite_tree_from_another() {
    let fixed_point = "(λx.g (x x)) (λx.g (x x))";
    by_name(&["equiv", "-e", fixed_point, "-e", "g I", "--max-work", "2e6"])
        .expect(1, &["witness"]);
}
