//! Whether a sequent is provable, its proof or its reason, and the nets of one with exponentials.

use std::path::Path;

use cbvnet::Budget;
use cbvnet::logic::{More, Net, Proof, Provability, Sequent, Structure};
use serde_json::{Value, json};

use crate::{Ran, piped, read, run, table};

/// It has no proof, and the search never meets its last goal.
const ENDLESS: &str = "X, !(X -o X * X), !(X -o 1) |- !X";

fn lines(ran: &Ran) -> Vec<Value> {
    ran.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn net(text: &str) -> Net {
    text.parse::<Structure>().unwrap().check(&Budget::default()).unwrap().unwrap()
}

#[test]
fn each_sequent_has_its_verdict_and_each_proof_reads_back() {
    let rows = table::<2>("tests/cases/provable.tsv");
    let source: Vec<&str> = rows.iter().map(|[sequent, _]| &**sequent).collect();
    let mut answers = lines(&piped(&["check", "--json"], source.join("\n")));
    answers.retain(|answer| answer["net_number"].as_u64().is_none_or(|number| number == 1));
    assert_eq!(answers.len(), rows.len());
    for ([text, verdict], answer) in rows.iter().zip(answers) {
        let sequent: Sequent = text.parse().unwrap();
        let correct = if verdict == "yes" && sequent.has_additives() {
            json!(null)
        } else {
            json!(verdict == "yes")
        };
        assert_eq!(
            (&answer["provable"], &answer["correct"]),
            (&json!(verdict == "yes"), &correct),
            "{text}"
        );
        match sequent.decide(&Budget::default()).unwrap() {
            Provability::Provable(proof) if verdict == "yes" => {
                let read = Proof::from_json(&proof.unwrap().to_json()).unwrap().remove(0);
                assert_eq!(read.net().sequent().to_string(), sequent.to_string());
            }
            Provability::NotProvable(_) if verdict == "no" => {}
            other => panic!("{text}: {other:?}"),
        }
    }
}

#[test]
fn each_sequent_has_its_nets_by_their_derelictions() {
    let derelictions = |net: &Net| net.to_string().matches("d(").count();
    for [text, counts, first] in table("tests/cases/nets-of-sequents.tsv") {
        let counts: Vec<usize> = counts.split(' ').map(|count| count.parse().unwrap()).collect();
        let wanted = counts.iter().sum::<usize>() + 1;
        let found =
            text.parse::<Sequent>().unwrap().first_nets(wanted, &Budget::default()).unwrap();
        let with = |count| found.nets.iter().filter(|net| derelictions(net) == count).count();
        assert_eq!((0..counts.len()).map(with).collect::<Vec<_>>(), counts, "{text}");
        assert!(found.nets.len() == wanted || found.more == More::No, "{text}");
        if !first.is_empty() {
            let shown = run(&["net", "--format", "text", "-e", &text]).expect(0, &[]);
            assert!(
                net(&shown.out).is_isomorphic(&net(&first), &Budget::default()).unwrap(),
                "{shown:?}"
            );
        }
    }
}

#[test]
fn a_sequent_that_fails_gets_the_first_reason_that_applies() {
    for (sequent, reason) in [
        ("A |- B", "the atoms do not balance: `A` stands 0 times and its dual once"),
        (
            "!B, A |- A * A",
            "`A` stands 2 times and its dual once, and whatever is chosen or copied, `A` is left over",
        ),
        ("A | B |- A * B", "its cycle     a → a⊥ ⊗ b⊥ → b → a ⊗ b → a"),
        ("A * B |- A | B", "nothing joins {a} and {b}"),
        ("A + B |- A", "false even classically, when `A` is false and `B` is true"),
        ("!(A -o A * A), !(A -o 1) |- A", "false even classically, when `A` is false"),
        ("A |- !A", "`⊢ A⊥, !A`: `!A` needs a context of `?` formulas, and `A⊥` is none"),
        ("A & B |- A * B", "`⊢ A⊥, A ⊗ B`: `B` has no dual"),
        ("A * B |- A & B", "`B⊥` is left over at the axiom on `A`"),
    ] {
        run(&["check", "-e", sequent]).expect(1, &["not provable", reason]);
        run(&["proof", "-e", sequent]).expect(1, &[]).noting(&["is not provable"]);
    }
    run(&["check", "-e", "!P |- T"]).expect(1, &[]).noting(&["`⊤` is written `top`"]);
}

#[test]
fn a_search_that_does_not_end_is_unknown_and_leaves_the_next_its_budget() {
    let source = format!("{ENDLESS}\n!A |- A & A");
    let ran = piped(&["check", "--json", "--max-work", "1e6"], source)
        .expect(3, &[])
        .noting(&["--max-work"]);
    let keys = |answer: &Value| (answer["provable"].clone(), answer["correct"].clone());
    let found: Vec<_> = lines(&ran).iter().map(keys).collect();
    assert_eq!(found, [(json!(null), json!(null)), (json!(true), json!(null))]);
    assert!(lines(&ran)[0].get("provable").is_some());
    let lists = format!("{}!(A -o A) |- A -o A", format!("{ENDLESS}\n").repeat(20));
    let ran = piped(&["proof", "--json", "--nets", "3", "--max-work", "2e5"], lists);
    assert_eq!(lines(&ran).len(), 3);
    for command in ["net", "proof", "reduce", "graph"] {
        let ran = run(&[command, "--nets", "2", "--max-work", "1e6", "-e", ENDLESS]);
        assert_eq!(ran.expect(3, &[]).noting(&["unknown"]).out, "");
    }
}

#[test]
fn a_sequent_with_exponentials_stands_for_one_net_or_for_its_first() {
    for command in ["check", "net", "reduce", "graph", "proof"] {
        let numerals = [command, "--json", "-e", "!(A -o A) |- A -o A"];
        let one = run(&numerals).expect(0, &[]);
        assert_eq!((&one.json()["provable"], &*one.err), (&json!(true), ""));
        let four = run(&[&numerals[..], &["--nets", "4"]].concat()).expect(0, &[]);
        assert_eq!(lines(&four.noting(&["stops at 4 nets", "has more"])).len(), 4);
    }
    let stored = run(&["net", "--json", "-e", "!A |- !A * !A"]).out;
    assert!(piped(&["check", "--json"], stored).expect(0, &[]).json().get("provable").is_none());
    let all = run(&["check", "--json", "--nets", "9", "-e", "!(B -o B), !(B -o A), !A |- A"]);
    assert_eq!((lines(&all).len(), &*all.err), (1, ""));
}

#[test]
fn the_prover_gives_the_net_that_the_list_is_too_slow_for() {
    let chain: Vec<String> = (0..30).map(|n| format!("!(A{n} -o !A{})", n + 1)).collect();
    let sequent = format!("!A0, {} |- !A30", chain.join(", "));
    assert_eq!(run(&["check", "--json", "-e", &sequent]).expect(0, &[]).json()["correct"], true);
    run(&["proof", "--json", "-e", &sequent]).expect(0, &[r#""mix":false"#]);
}

#[test]
fn additives_have_proofs_and_no_nets() {
    let sequent = "D, top & 1 |- (B + A) * top where D = A + B";
    for command in ["net", "reduce", "graph"] {
        run(&[command, "-e", sequent]).expect(2, &["additives have no links", "`cbvnet proof`"]);
    }
    run(&["proof", "-e", sequent]).expect(0, &["def", "& ", "⊕₁", "⊕₂", "⊤ "]);
    run(&["proof", "--format", "latex", "-e", sequent]).expect(0, &[r"\oplus_1", r"$\&$"]);
    assert!(run(&["proof", "--ascii", "-e", sequent]).expect(0, &["+1", "top"]).out.is_ascii());
    let json = run(&["proof", "--json", "-e", sequent]).expect(0, &["plus_left", "\"zero\""]).out;
    piped(&["check"], json.replace("plus_left", "plus_right"))
        .expect(2, &["the rule `plus_right`"]);
    let link = run(&["proof", "--format", "link", "-e", sequent]).out;
    assert_eq!(piped(&["check", "--json"], link).expect(0, &[]).json()["provable"], true);
}

#[test]
fn an_unfinished_proof_does_not_make_its_sequent_provable() {
    let open = r#"{"proof": {"sequent": {"cons": [{"type": "zero"}]}, "appliedRule": null}}"#;
    piped(&["check"], open).expect(0, &["unfinished", "leaves 1 goal open"]);
    assert_eq!(piped(&["check", "--json"], open).json()["provable"], json!(null));
}

#[test]
fn a_proof_that_is_too_large_to_write_still_exists() {
    let doubled: Vec<String> = (0..40).map(|n| format!("T{} = !T{n} & !T{n}", n + 1)).collect();
    let sequent = format!("|- T40 where T0 = 1, {}", doubled.join(", "));
    run(&["check", "-e", &sequent]).expect(0, &["provable", "too large"]);
    assert_eq!(run(&["proof", "-e", &sequent]).expect(3, &[]).noting(&["too large"]).out, "");
}

#[test]
fn a_problem_of_lltp_is_known_by_its_content() {
    let problem = "\u{FEFF}% a problem\r\nfof(1, axiom, par * T).\r\nfof(c, conjecture, T * par | bot). % end";
    piped(&["check"], problem)
        .expect(0, &["⊢ X⊥ ⅋ T⊥, (T ⊗ X) ⅋ ⊥"])
        .noting(&["`par` is called `X`"]);
    for (problem, cause) in [
        ("fof(a, lemma, p).", "`axiom` or `conjecture`"),
        ("fof(a, axiom, p)\nfof(b, conjecture, p).", ":2:1"),
        ("fof(a, axiom, p). -- p", "expected `fof`"),
    ] {
        piped(&["check"], problem).expect(2, &[cause]);
    }
    piped(&["reduce"], "fof(x)").expect(0, &["fof x"]);
}

#[test]
#[ignore = "needs problems of LLTP and their results.tsv, in the folder that LLTP names"]
fn each_problem_of_lltp_that_the_reference_answers_gets_that_answer() {
    let folder = std::env::var("LLTP").unwrap();
    let rows = table::<2>(&format!("{folder}/results.tsv"));
    let answered: Vec<_> = rows.into_iter().filter(|[_, verdict]| verdict != "unknown").collect();
    assert!(answered.len() > 300);
    for [problem, verdict] in answered {
        let source = read(Path::new(&folder).join(&problem));
        let ran = piped(&["check", "--max-work", "2e7"], source);
        assert_eq!(ran.code, i32::from(verdict == "no"), "{problem}: {ran:?}");
    }
}
