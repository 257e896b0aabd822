//! The translation by name, and plain β.

use std::collections::HashSet;

use cbvnet::{
    AnyNet, AnyStored, Budget, Builder, Kind, LinkView, Name, Session, Stored, Translation, Walk,
};
use serde_json::{Value, json};

use crate::{Ran, piped, printed, read, run, stems, table, term};

pub fn by_name(arguments: &[&str]) -> Ran {
    run(&[arguments, &["--translation", "cbn"]].concat())
}

pub fn lines(ran: &Ran) -> Vec<Value> {
    ran.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

pub fn net(source: &str) -> AnyNet {
    AnyNet::translate(&term(source), Translation::ByName, &Budget::default()).unwrap()
}

#[test]
fn normal_forms_and_counts_are_those_of_the_table() {
    let rows = table::<5>("tests/cases/by-name.tsv");
    let terms: Vec<&str> = rows.iter().flat_map(|row| ["-e", &row[0]]).collect();
    let commands = [&["reduce"][..], &["reduce", "--calculus", "beta"], &["compare"]];
    for (command, strong) in
        commands.into_iter().flat_map(|command| [(command, false), (command, true)])
    {
        for strategy in ["beta-first", "sigma-first", "random"] {
            let flags = ["--json", "--strategy", strategy, "--strong"];
            let ran = by_name(&[command, &terms, &flags[..3 + usize::from(strong)]].concat());
            let answers = lines(&ran.expect(0, &[]));
            assert_eq!(answers.len(), rows.len());
            for (row, answer) in rows.iter().zip(answers) {
                let [normal, steps] = if strong { [&row[3], &row[4]] } else { [&row[1], &row[2]] };
                if normal.is_empty() {
                    assert_eq!(answer["status"], "diverges", "{row:?}");
                    continue;
                }
                assert_eq!(printed(&answer["term"]), term(normal), "{command:?} {row:?}");
                let counts = answer["steps"].as_object().unwrap();
                assert!(
                    counts.values().all(|count| count.as_u64() == steps.parse().ok()),
                    "{answer}"
                );
                assert_eq!(counts.contains_key("beta"), command != ["reduce"]);
            }
        }
    }
}

#[test]
fn the_net_takes_the_head_step() {
    let source = "(λx.(λy.(λz.y z x) a) ((λu.(λv.v u) b) c)) ((λw.w) d)";
    let trace = |calculus| {
        by_name(&["reduce", "-e", source, "--trace", "--json", "--calculus", calculus]).json()["trace"].clone()
    };
    let terms = |trace: Value, skip| {
        let steps = trace.as_array().unwrap().iter().filter(|step| step["rule"] != skip);
        steps.map(|step| printed(&step["term"])).collect::<Vec<_>>()
    };
    assert_eq!(terms(trace("net"), "m"), terms(trace("beta"), ""));
}

#[test]
fn small_steps_are_the_same_seven_rules() {
    let json = by_name(&["reduce", "-e", "(λx.x x) a", "--small-steps", "--json"]).json();
    let expected = json!({"axiom": 3, "dereliction": 2, "tensor-par": 1, "weakening": 0, "contraction": 1, "commutative": 1, "unary": 2});
    assert_eq!(json["rules"], expected);
    for after in ["1", "2", "3", "4", "5", "6", "7"] {
        let flags = ["--small-steps", "--after", after, "--labels", "types", "--format", "dot"];
        by_name(&[&["net", "-e", "(λx.x x) a"][..], &flags].concat()).expect(0, &["!o", "?o⊥"]);
    }
}

#[test]
fn the_strong_graph_of_beta_has_every_path() {
    let graph = |flags: &[&str]| {
        run(&[&["graph", "-e", "(λy.z) Ω", "--json"], flags].concat()).expect(0, &[]).json()["edges"].clone()
    };
    let edge = |from, to| json!({"from": from, "to": to, "rule": "beta"});
    assert_eq!(graph(&["--translation", "cbn"]), json!([edge(0, 1)]));
    assert_eq!(graph(&["--calculus", "beta", "--strong"]), json!([edge(0, 1), edge(0, 0)]));
    assert_eq!(graph(&["--calculus", "net", "--translation", "cbn"]).as_array().unwrap().len(), 2);
}

#[test]
fn stored_nets_carry_their_translation() {
    for (name, source) in [("identity-twice", "I I"), ("substitution", "(λy.f x x)[x←g a]")] {
        let stored = AnyStored::read(&read(format!("tests/cases/nets/by-name-{name}.json")));
        let stored = stored.unwrap().remove(0).net.unwrap();
        assert_eq!(stored.try_is_isomorphic(&net(source), &Budget::default()), Ok(true));
    }
    let json = by_name(&["net", "-e", "Δ (I I)", "--after", "1", "--format", "json"]).out;
    assert!(
        json.starts_with(r#"{"version": 2, "translation": "cbn","#) && Stored::read(&json).is_err()
    );
    piped(&["reduce"], json.clone()).expect(0, &["3 m and 4 e"]);
    piped(&["compare"], json.clone()).expect(0, &["4 β on the term"]);
    assert_eq!(piped(&["check", "--json"], json.clone()).json()["translation"], "cbn");
    piped(&["check"], json.replace("cbn", "cbv")).expect(2, &["malformed", "of type"]);
    piped(&["check"], json.replace("cbn", "need")).expect(2, &["`translation`"]);
    piped(&["check"], json.replace("\"version\": 2", "\"version\": 4")).expect(2, &["version 4"]);
}

#[test]
fn check_names_the_cycle() {
    for (name, expected) in [("scope", vec![5, 12, 14, 21, 23]), ("substitution", vec![2, 4, 11])] {
        let json =
            run(&["check", &format!("tests/cases/nets/by-name-cyclic-{name}.json"), "--json"])
                .expect(1, &[])
                .json();
        let mut cycle: Vec<u64> = serde_json::from_value(json["cycle"].clone()).unwrap();
        cycle.sort();
        assert_eq!(cycle, expected);
    }
    // A `⅋` that is its own body is a cycle of one link, and can be drawn.
    let stored = by_name(&["net", "-e", "λx.x", "--format", "json"]).out;
    let looped = stored.replace("[0, 3]", "[0, 7]").replace(r#"{"wire": 7}"#, r#"{"wire": 3}"#);
    let picture = tempfile::Builder::new().suffix(".svg").tempfile().unwrap();
    piped(&["check", "-o", picture.path().to_str().unwrap()], looped)
        .expect(1, &["through 1 link\n"]);
}

#[test]
fn a_dereliction_must_be_an_occurrence() {
    let mut builder = Builder::new();
    let argument = builder.boxed(|builder| {
        let (input, output) = builder.axiom();
        let occurrence = builder.dereliction(input);
        let x = builder.why_not(Name::new("x"), &[occurrence]);
        builder.par(x, output)
    });
    let (input, output) = builder.axiom();
    let taker = builder.dereliction(input);
    builder.cut(argument, taker);
    let error = builder.finish_as(Translation::ByName, output).unwrap_err();
    assert!(error.to_string().contains("is a der that is not a premise of a ?"), "{error}");
}

#[test]
fn what_is_by_value_only_says_so() {
    let stored = by_name(&["net", "-e", "I I", "--format", "json"]).out;
    let by_value_only = ["reduce --calculus vsub", "graph --calculus shuffling"];
    for line in by_value_only {
        let command: Vec<&str> = line.split(' ').collect();
        piped(&command, stored.repeat(2)).expect(2, &["by value only", "a net by name"]);
        by_name(&[&command[..], &["-e", "I", "-e", "I"]].concat()).expect(2, &["by value only"]);
    }
    for command in ["net", "reduce", "compare", "graph", "check"] {
        piped(&[command, "--translation", "cbv"], stored.clone()).expect(2, &["a net by name"]);
        by_name(&[command, "nets/counterexample-normal.json"]).expect(2, &["a net by value"]);
    }
    by_name(&["explore", "--no-open", "nets/counterexample-normal.json"])
        .expect(2, &["a net by value"]);
    run(&["reduce", "-e", "I", "--calculus", "beta", "--translation", "cbv"])
        .expect(2, &["by name only"]);
}

#[test]
fn the_hint_on_y_names_the_translation_that_it_works_in() {
    let source = "(λf.(λx.f (x x)) (λx.f (x x))) (λr.λn.n) a";
    run(&["reduce", "-e", source, "--max-steps", "99"])
        .expect(3, &[])
        .noting(&["--translation cbn"]);
    let stopped = by_name(&["reduce", "-e", source, "--max-steps", "2"]).expect(3, &[]);
    assert!(!stopped.err.contains("Curry"));
}

#[test]
fn laws_checks_those_of_one_translation() {
    let json = by_name(&["laws", "--up-to", "3", "--free", "a", "--json"]).expect(0, &[]).json();
    assert_eq!(
        json["laws"].as_object().unwrap().keys().collect::<Vec<_>>(),
        ["L8", "N1", "N2", "N3", "N4", "B1", "B2", "B3", "B4", "P1", "P2", "P3", "P4", "P5", "G1"]
    );
}

#[test]
fn a_session_follows_from_either_side_and_owns_each_link() {
    let (budget, mut rng) = (Budget::default(), fastrand::Rng::with_seed(1));
    for source in ["S K K (I x)", "(λx.λy.x (y x)) (I f) (λz.I z)", "(f x x)[x←I y]"].repeat(10)
    {
        let mut session = Session::by(Translation::ByName, &term(source), &budget).unwrap();
        while let Some((cut, _)) = rng.choice(session.net().cuts(true).collect::<Vec<_>>()) {
            let owned: HashSet<_> = session.links().into_iter().flatten().collect();
            // Only a free variable that has lost its last occurrence belongs to no subterm.
            let is_unused =
                |link: LinkView| link.kind() == Kind::WhyNot && link.premises().count() == 0;
            assert!(
                session.net().links().all(|link| owned.contains(&link.id()) || is_unused(link))
            );
            match rng.choice(session.offers(true, &budget).unwrap()).filter(|_| rng.bool()) {
                Some(offer) => assert!(session.accept(&offer, &budget, |_, _| {}).unwrap()),
                None => _ = session.try_fire(cut, &budget, |_, _| {}).unwrap(),
            }
        }
        assert!(session.offers(true, &budget).unwrap().is_empty());
    }
}

#[test]
fn deep_terms_are_no_trouble() {
    let depth = 30_000;
    let nested = format!("{}a{}", "I (".repeat(depth), ")".repeat(depth));
    for source in [nested, "I ".repeat(depth) + "a", "λx.".repeat(depth) + "I x"] {
        for calculus in ["net", "beta"] {
            let arguments = ["reduce", "--translation", "cbn", "--strong", "--calculus", calculus];
            piped(&arguments, source.clone()).expect(0, &["normal form"]);
        }
    }
}

/// `LAMBDA_N_WAYS` names a folder with the `.lam` files of Stephanie Weirich's lambda-n-ways.
#[test]
#[ignore = "needs the files of lambda-n-ways, in the folder that LAMBDA_N_WAYS names"]
fn lambda_n_ways_has_its_published_normal_forms_and_counts() {
    let folder = std::env::var("LAMBDA_N_WAYS").expect("LAMBDA_N_WAYS is set");
    let (mut forms, mut counts) = (0, 0);
    for name in stems(&folder, ".nf.lam") {
        let path = format!("{folder}/{name}.lam");
        let answers = lines(&by_name(&["reduce", "--strong", "--json", &path]).expect(0, &[]));
        let normal = read(format!("{folder}/{name}.nf.lam"));
        let published = cbvnet::Reader::new(cbvnet::Names::Long).read(&normal).unwrap();
        let found: Vec<_> = answers.iter().map(|answer| printed(&answer["term"])).collect();
        assert!(found.iter().eq(published.iter().map(|entry| &entry.term)), "{name}");
        forms += found.len();

        let source = read(&path);
        let count = |line: &str| {
            let number = line.strip_prefix("-- numSubsts:").or(line.strip_prefix("-- num substs:"));
            number?.trim().parse::<u64>().ok()
        };
        let published: Vec<u64> = source.lines().chain(normal.lines()).filter_map(count).collect();
        if !published.is_empty() {
            assert!(answers.iter().map(|answer| &answer["steps"]["m"]).eq(&published), "{name}");
        }
        counts += published.len();
    }
    assert_eq!((forms, counts), (401, 381));
}
