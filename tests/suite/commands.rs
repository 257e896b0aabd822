//! Each command's JSON, verdicts and exit codes.

use serde_json::json;

use crate::{net, piped, printed, run, stems, term};

/// Its argument grows, so no subterm comes back.
const GROWS: &str = "(\\s. s s I) (\\s n. s s (\\u. n))";

#[test]
fn compare_reports_each_step() {
    let expected = json!({
        "input": "(λy.λx.x) (z z) w", "status": "normal", "agree": true, "term": "(λy.w) (z z)",
        "steps": {"beta_v": 1, "sigma1": 1, "sigma3": 0, "m": 2, "e": 1},
        "trace": [
            {"rule": "sigma1", "term": "(λy.(λx.x) w) (z z)", "m": 1, "e": 0, "agree": true},
            {"rule": "beta_v", "term": "(λy.w) (z z)", "m": 1, "e": 1, "agree": true},
        ],
    });
    assert_eq!(run(&["compare", "nets/shuffle.lam", "--json"]).expect(0, &[]).json(), expected);
    let stuck = run(&["compare", "nets/counterexample.lam", "--json"]).json();
    assert_eq!(
        stuck["trace"],
        json!([{"rule": "open", "term": "(λx.x) (y y)", "m": 1, "e": 0, "agree": true}])
    );
}

#[test]
fn every_example_agrees_with_its_net() {
    for name in stems("nets", ".lam") {
        for mode in ["--ascii", "--strong"] {
            assert_eq!(
                run(&["compare", &format!("nets/{name}.lam"), "--json", mode])
                    .expect(0, &[])
                    .json()["agree"],
                true
            );
        }
    }
}

#[test]
fn a_long_comparison_shows_its_ends() {
    let rows = |out: &str| out.lines().filter(|line| line.starts_with("βv")).count();
    assert_eq!(
        rows(&run(&["compare", "-e", "100 I I"]).expect(0, &["78 more steps", "--all"]).out),
        24
    );
    assert_eq!(rows(&run(&["compare", "-e", "100 I I", "--all"]).out), 102);
    assert_eq!(rows(&run(&["compare", "-e", "23 I I"]).out), 25);
}

#[test]
fn the_three_outcomes_are_kept_apart() {
    let calculi = ["net", "shuffling", "plotkin", "vsub", "fireball"]
        .map(|it| vec!["reduce", "--calculus", it]);
    for command in calculi.into_iter().chain([vec!["compare"], vec!["reduce", "--engine", "graph"]])
    {
        let on = |source: &str, limit: [&str; 2]| {
            run(&[&command[..], &["--json", "-e", source], &limit].concat())
        };
        assert_eq!(on("x", ["--max-steps", "0"]).expect(0, &[]).json()["status"], "normal");
        assert_eq!(on("Ω", ["--max-steps", "50"]).expect(0, &[]).json()["status"], "diverges");
        for limit in [
            ["--max-steps", "7"],
            ["--max-size", "300"],
            ["--max-work", "3000"],
            ["--max-size", "1"],
        ] {
            assert_eq!(
                on(GROWS, limit).expect(3, &[]).noting(&[limit[0]]).json()["status"],
                "limit",
                "{command:?}"
            );
        }
    }
}

#[test]
fn max_steps_counts_every_kind_and_leaves_the_last_term() {
    for engine in ["graph", "shared"] {
        let after = |steps| {
            run(&["reduce", "-e", "I I", "--json", "--engine", engine, "--max-steps", steps])
        };
        let json = after("1").expect(3, &[]).json();
        assert_eq!(
            (&json["steps"], printed(&json["term"])),
            (&json!({"m": 1, "e": 0}), term("x[x<-I]"))
        );
        after("2").expect(0, &["normal"]);
    }
}

#[test]
fn one_term_at_a_limit_does_not_stop_the_rest() {
    let ran =
        run(&["reduce", "--json", "--max-steps", "9", "-e", GROWS, "-e", "I I"]).expect(3, &[]);
    assert!(ran.out.lines().nth(1).unwrap().contains("normal"));
    run(&["net", "--normal", "--max-steps", "99", "-e", GROWS, "-e", "Ω"])
        .expect(1, &[])
        .noting(&["diverges"]);
}

#[test]
fn reduce_traces_steps_and_elementary_rules() {
    let json = run(&["reduce", "-e", "I a", "--json", "--trace", "--small-steps"]).json();
    let trace = json!([
        {"rule": "dereliction", "term": null}, {"rule": "tensor-par", "term": null},
        {"rule": "axiom", "term": "x[x←a]"}, {"rule": "axiom", "term": "a"},
    ]);
    assert_eq!(
        (&json["trace"], &json["rules"]["axiom"], &json["rules"]["unary"]),
        (&trace, &json!(2), &json!(0))
    );
    let json =
        run(&["reduce", "-e", "I (a a)", "--json", "--trace", "--calculus", "fireball"]).json();
    assert_eq!(
        json,
        json!({"input": "(λx.x) (a a)", "status": "normal", "term": "a a", "steps": {"beta_f": 1}, "trace": [{"rule": "beta_f", "term": "a a"}]})
    );
    run(&["reduce", "-e", "I", "--engine", "shared", "--trace"]).expect(2, &["single steps"]);
    run(&["reduce", "-e", "I", "--calculus", "vsub", "--small-steps"])
        .expect(2, &["needs --calculus net"]);
}

#[test]
fn reduce_says_what_a_result_is() {
    run(&["reduce", "nets/fixpoint.lam"]).expect(0, &["which is      true"]);
    run(&["reduce", "--strong", "-e", "2 2"]).expect(0, &["unfolds to    the numeral 4"]);
    run(&["reduce", "--calculus", "plotkin", "nets/premature-left.lam"])
        .expect(0, &["1 redex is stuck", "Δ = λx.x x"]);
    run(&["reduce", "--unfold", "-e", "60 (\\x y. y x x) I"])
        .expect(3, &["--max-size"])
        .noting(&["too large to unfold"]);
}

#[test]
fn net_takes_steps_first() {
    let after = |arguments: &[&str]| {
        let stored = run(&[&["net", "--json"], arguments].concat()).expect(0, &[]).out;
        assert_eq!(stored.lines().count(), 1);
        net(&printed(&piped(&["check", "--json"], stored).json()["term"]))
    };
    assert!(after(&["-e", "I I", "--after", "1"]).is_isomorphic(&net(&term("x[x<-I]"))));
    assert!(after(&["-e", "I I", "--after", "9"]).is_isomorphic(&net(&term("I"))));
    assert!(after(&["-e", "Ω", "--after", "101"]).is_isomorphic(&net(&term("(x x)[x<-Δ]"))));
    assert!(after(&["-e", "\\x. I x", "--normal", "--strong"]).is_isomorphic(&net(&term("I"))));
    assert_eq!(run(&["net", "-e", "Ω", "--normal"]).expect(1, &[]).noting(&["diverges"]).out, "");
    run(&["net", "-e", "I I", "--after", "1", "--small-steps"]).expect(0, &["label=\"cut\""]);
    run(&["net", "-e", "I I", "--after", "1", "--small-steps", "--json"])
        .expect(2, &["middle of a step"]);
    run(&["net", "-e", "Δ I", "--labels", "experiment"]).expect(0, &["×1", "[[] ⊸ []]"]);
    run(&["net", "-e", "Ω", "--labels", "experiment"]).expect(1, &[]).noting(&["no experiment"]);
}

#[test]
fn graph_joins_the_critical_pair() {
    let json = run(&["graph", "nets/critical-pair.lam", "--json"]).expect(0, &[]).json();
    let edge = |it: &serde_json::Value| {
        format!("{}-{}:{}", it["from"], it["to"], it["rule"].as_str().unwrap())
    };
    let edges: Vec<_> = json["edges"].as_array().unwrap().iter().map(edge).collect();
    assert_eq!(edges, ["0-1:sigma1", "0-2:sigma3", "1-3:sigma3", "2-4:sigma1", "4-3:sigma1"]);
    let on_net = run(&["graph", "-e", "Ω", "--calculus", "net", "--json"]).json();
    assert_eq!(
        on_net["edges"],
        json!([{"from": 0, "to": 1, "rule": "m"}, {"from": 1, "to": 0, "rule": "e"}])
    );
    run(&["graph", "-e", "Ω"]).expect(0, &["on a cycle"]);
    assert!(
        run(&["graph", "-e", GROWS, "--max-nodes", "5"])
            .expect(3, &[])
            .noting(&["--max-nodes"])
            .out
            .contains("cut short")
    );
}

#[test]
fn type_gives_the_derivation() {
    let json = run(&["type", "nets/identity.lam", "--json"]).expect(0, &[]).json();
    let derivation = json!({"rule": "app", "type": "[]", "premises": [
        {"rule": "lam", "type": "[[] -o []]", "premises": [{"rule": "ax", "type": "[]", "premises": []}]},
        {"rule": "lam", "type": "[]", "premises": []},
    ]});
    let keys =
        ["status", "point", "size", "beta_v", "bound", "derivation"].map(|key| json[key].clone());
    assert_eq!(keys, [json!("typable"), json!("|- []"), json!(1), json!(1), json!(1), derivation]);
    assert_eq!(run(&["type", "-e", "Ω", "--json"]).expect(0, &[]).json()["status"], "untypable");
    assert_eq!(
        run(&["type", "-e", GROWS, "--json", "--max-steps", "50"]).expect(3, &[]).json()["status"],
        "limit"
    );
    run(&["type", "-e", "100 I I"]).expect(0, &["--full", "102 − 0 = 102"]);
    run(&["type", "-e", "100 I I", "--full"]).expect(0, &["where", "T1 = ", "(depth 100)"]);
}

#[test]
fn a_deep_derivation_can_be_listed_flat() {
    let flat = |source| run(&["type", "-e", source, "--json", "--flat"]).expect(0, &[]).json();
    let inferences = json!([
        {"rule": "app", "type": "[]", "premises": [1, 3]},
        {"rule": "lam", "type": "[[] -o []]", "premises": [2]},
        {"rule": "ax", "type": "[]", "premises": []},
        {"rule": "lam", "type": "[]", "premises": []},
    ]);
    assert_eq!(flat("I I")["derivation"], inferences);
    let long = flat("300 I I");
    let rules = long["derivation"].as_array().unwrap().iter();
    assert_eq!(json!(rules.filter(|inference| inference["rule"] == "app").count()), long["size"]);
    run(&["type", "-e", "300 I I", "--json"]).expect(0, &[]).noting(&["--flat"]);
}

#[test]
fn sem_lists_and_decides() {
    assert_eq!(
        run(&["sem", "-e", "I", "--up-to", "1", "--json"]).json(),
        json!({"input": "λx.x", "points": ["|- []", "|- [[] -o []]"], "complete": true})
    );
    let lazy = format!("\\y. {GROWS}");
    assert_eq!(
        run(&["sem", "-e", &lazy, "--json", "--max-steps", "50"]).expect(3, &[]).json(),
        json!({"input": term(&lazy).to_string(), "points": ["|- []"], "complete": false})
    );
    let member = |source: &str, point, code| {
        run(&["sem", "-e", source, "--point", point, "--json", "--max-steps", "50"])
            .expect(code, &[])
            .json()["member"]
            .clone()
    };
    assert_eq!(member("y y", "y: [[] ⊸ []] ⊢ []", 0), true);
    assert_eq!(member("y y", "z: [[] -o []] |- []", 1), false);
    assert_eq!(member(&lazy, "|- [[] -o []]", 3), json!(null));
    run(&["sem", "-e", "I", "--point", "[[] -> []]"]).expect(2, &["--point:1:5", "-o"]);
}

#[test]
fn laws_counts_its_terms() {
    let json = run(&["laws", "--up-to", "3", "--random", "20", "--seed", "7", "--json"])
        .expect(0, &[])
        .json();
    assert_eq!((&json["terms"], &json["violations"]), (&json!(38), &json!([])));
    run(&["laws", "--up-to", "1", "--free", "a,b"]).expect(0, &["9 terms"]);
    run(&["laws", "--free", "a+"]).expect(2, &["not a name"]);
    run(&["laws", "--up-to", "99"]).expect(2, &["limit"]);
}

#[test]
fn every_command_has_an_example_and_completions() {
    let completions = run(&["completions", "bash"]).expect(0, &[]).out;
    for command in [
        "compare", "reduce", "net", "check", "graph", "type", "sem", "measure", "equiv", "laws",
        "explore",
    ] {
        run(&[command, "--help"]).expect(0, &["Example", &format!("  cbvnet {command} ")]);
        assert!(completions.contains(&format!("cbvnet,{command}")));
    }
    run(&["--version"]).expect(0, &[env!("CARGO_PKG_VERSION")]);
}
