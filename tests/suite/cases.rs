//! Expected values from an independent implementation.

use std::collections::BTreeSet;

use cbvnet::{
    Budget, Calculus, Comparison, Derivation, Engine, Options, Outcome, Point, Points, Rule,
    Stored, Strategy, TermRun, Typing,
};

use crate::{net, printed, read, run, table, term};

fn status(outcome: Outcome) -> &'static str {
    match outcome {
        Outcome::Normal => "normal",
        Outcome::Diverges => "diverges",
        Outcome::Limit(_) => "limit",
    }
}

#[test]
fn every_term_has_its_status_forms_and_counts_under_every_strategy() {
    let rows = table("tests/cases/terms.tsv");
    assert_eq!(rows.len(), 100);
    for [
        name,
        source,
        expected,
        normal_form,
        normal_net,
        beta_v,
        m,
        _,
        _,
        plotkin_form,
        plotkin_steps,
    ] in rows
    {
        let start = term(&source);
        for strategy in
            [Strategy::BetaFirst, Strategy::SigmaFirst, Strategy::Random(1), Strategy::Random(2)]
        {
            let options =
                || Options::new(Budget::default().with_steps(200)).with_strategy(strategy);
            let on_term = |calculus| {
                let mut run = TermRun::new(&start, calculus, &options());
                (status(run.finish()), run.term(), run.steps())
            };
            let [shuffling, plotkin, vsub, fireball] =
                [Calculus::Shuffling, Calculus::Plotkin, Calculus::Vsub, Calculus::Fireball]
                    .map(on_term);
            let on_nets = [Engine::Graph, Engine::Shared]
                .map(|engine| net(&start).reduce(engine, &options()));
            let mut comparison = Comparison::new(&start, &options()).unwrap();
            let statuses = [
                shuffling.0,
                status(on_nets[0].outcome),
                status(on_nets[1].outcome),
                status(comparison.finish().unwrap()),
            ];
            // Within so few steps only a comparison looks for growth.
            let compared = if expected == "limit" { "diverges" } else { &expected };
            assert_eq!(
                statuses,
                [&expected, &expected, &expected, compared],
                "{name}, {strategy:?}"
            );

            assert_eq!(plotkin.0 == "normal", !plotkin_form.is_empty(), "{name}");
            if plotkin.0 == "normal" {
                assert_eq!(
                    (&plotkin.1, plotkin.2.total().to_string()),
                    (&term(&plotkin_form), plotkin_steps.clone()),
                    "{name}"
                );
            }
            if expected != "normal" {
                assert!(vsub.0 != "normal" && fireball.0 != "normal", "{name}");
                continue;
            }
            assert_eq!(
                [shuffling.1, comparison.term()],
                [term(&normal_form), term(&normal_form)],
                "{name}"
            );
            for found in [
                on_nets[0].net.as_ref().unwrap(),
                on_nets[1].net.as_ref().unwrap(),
                comparison.net(),
                &net(&vsub.1),
            ] {
                assert!(found.is_isomorphic(&net(&term(&normal_net))), "{name}: {found:?}");
            }
            let (beta_v, m): (u64, u64) = (beta_v.parse().unwrap(), m.parse().unwrap());
            for steps in [on_nets[0].steps, on_nets[1].steps, comparison.steps(), vsub.2] {
                assert_eq!((steps[Rule::E], steps[Rule::M]), (beta_v, m), "{name}");
            }
            assert_eq!(
                [
                    shuffling.2[Rule::BetaV],
                    comparison.steps()[Rule::BetaV],
                    fireball.2[Rule::BetaF]
                ],
                [beta_v, beta_v, m],
                "{name}"
            );
        }
    }
}

#[test]
fn every_term_has_its_least_point_and_derivation_size() {
    for [name, source, status, _, _, beta_v, _, point, size] in table("tests/cases/terms.tsv") {
        match Typing::of(&term(&source), &Budget::default().with_steps(200)) {
            Ok(Some(typing)) => {
                assert_eq!(typing.derivation.check(), Ok(point.parse().unwrap()), "{name}");
                assert_eq!(typing.point, point.parse().unwrap(), "{name}");
                assert_eq!(
                    [typing.derivation.size(), typing.beta_v()].map(|it| it.to_string()),
                    [size, beta_v],
                    "{name}"
                );
            }
            Ok(None) => assert_eq!(status, "diverges", "{name}"),
            Err(_) => assert_eq!(status, "limit", "{name}"),
        }
    }
}

#[test]
fn translations_are_the_stored_nets() {
    let rows = table::<2>("tests/cases/terms.tsv");
    for name in ["counterexample", "enter-two-boxes", "identity-twice", "unblocked-by-sigma1"] {
        let stored =
            Stored::read(&read(format!("tests/cases/nets/{name}.json"))).unwrap().remove(0);
        let stored = stored.structure.check().unwrap();
        let same = rows.iter().filter(|[_, source]| net(&term(source)).is_isomorphic(&stored));
        assert_eq!(same.map(|[name, _]| name).collect::<Vec<_>>(), [name]);
    }
}

#[test]
fn every_term_has_its_points() {
    for [source, counts, smallest] in table("tests/cases/points.tsv") {
        let up_to = |size| {
            let found = Points::up_to(&net(&term(&source)), size, &Budget::default());
            assert!(found.limit.is_none() && found.points.is_sorted_by_key(Point::size));
            found.points
        };
        assert_eq!(
            (0..=8).map(|size| up_to(size).len().to_string()).collect::<Vec<_>>().join(" "),
            counts,
            "{source}"
        );
        let expected: BTreeSet<Point> =
            smallest.split(" ; ").map(|it| it.parse().unwrap()).collect();
        assert_eq!(BTreeSet::from_iter(up_to(3)), expected, "{source}");
        for point in up_to(8) {
            let derivation = Derivation::find(&term(&source), &point, &Budget::default()).unwrap();
            assert_eq!(derivation.unwrap().check(), Ok(point));
        }
    }
}

#[test]
fn every_workload_but_the_longest_runs_with_no_flag() {
    for [name, source, m, e, result, engine] in table("benches/workloads/runs.tsv") {
        let engines: &[&str] = match engine.as_str() {
            _ if name == "factorial-10" => &[],
            "both" => &["auto", "graph"],
            _ => &["auto"],
        };
        for engine in engines {
            let arguments = [
                "reduce",
                "benches/workloads/library.lam",
                "-e",
                &source,
                "--json",
                "--engine",
                engine,
            ];
            let json = run(&arguments).expect(0, &[]).json();
            assert_eq!(
                [&json["steps"]["m"], &json["steps"]["e"]].map(ToString::to_string),
                [m.clone(), e.clone()],
                "{name}"
            );
            let (found, expected) = match name.as_str() {
                "open-90000" => (
                    printed(&json["term"]).unfold(&Budget::default()).unwrap(),
                    "f (".repeat(90_000) + "a" + &")".repeat(90_000),
                ),
                "explosion-60" => (
                    printed(&json["term"]),
                    format!("(λy.y d d){}[d←λx.x]", "[d←λy.y d d]".repeat(59)),
                ),
                _ => (printed(&json["term"]), result.clone()),
            };
            assert!(found == term(&expected), "{name}");
        }
    }
}

#[test]
fn strong_reduction_shares_only_through_boxes() {
    let cases = [("(λa.a (λb.(λc.λd.b (c d)) a)) (λe.e e)", "λx.λy.x x (y y)"), ("2 2", "4")];
    for (source, expected) in cases {
        for calculus in ["net", "vsub", "fireball"] {
            let json = run(&[
                "reduce",
                "--strong",
                "--unfold",
                "--json",
                "--calculus",
                calculus,
                "-e",
                source,
            ])
            .json();
            assert_eq!(printed(&json["term"]), term(expected), "{calculus}");
        }
    }
}

/// `LAMBDA_N_WAYS` names a folder with the `.lam` files of Stephanie Weirich's lambda-n-ways.
#[test]
#[ignore = "needs the files of lambda-n-ways, in the folder that LAMBDA_N_WAYS names"]
fn lambda_n_ways_has_its_published_normal_forms() {
    let (folder, mut checked) = (std::env::var("LAMBDA_N_WAYS").expect("LAMBDA_N_WAYS is set"), 0);
    for name in crate::stems(&folder, ".nf.lam") {
        let ran =
            run(&["reduce", "--strong", "--unfold", "--json", &format!("{folder}/{name}.lam")]);
        let results: Vec<serde_json::Value> =
            ran.out.lines().map(|it| serde_json::from_str(it).unwrap()).collect();
        if name == "full" || name == "lennart" {
            // These two rely on call by name.
            assert!(
                ["diverges", "limit"].contains(&results[0]["status"].as_str().unwrap()),
                "{name}"
            );
            continue;
        }
        let published = cbvnet::Reader::new(cbvnet::Names::Long)
            .read(&read(format!("{folder}/{name}.nf.lam")))
            .unwrap();
        assert_eq!((ran.code, results.len()), (0, published.len()), "{name}");
        for (result, expected) in results.iter().zip(published) {
            assert_eq!(printed(&result["term"]), expected.term, "{name}");
            checked += 1;
        }
    }
    assert_eq!(checked, 399);
}
