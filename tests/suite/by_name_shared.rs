//! The shared engine by name.

use cbvnet::{Budget, Engine, Limit, Options, Outcome};
use serde_json::json;

use crate::by_name::{by_name, net};

#[test]
fn a_count_far_above_the_work_is_exact() {
    for strong in [&[][..], &["--strong"]] {
        let answer =
            by_name(&[&["reduce", "--json", "-e", "40 (λb.b b b) K"], strong].concat()).json();
        assert_eq!(answer["steps"], json!({"m": 3_298_534_883_327u64, "e": 3_298_534_883_327u64}));
        assert_eq!(answer["term"], "λx.λy.x");
    }
    by_name(&["net", "--normal", "--format", "json", "-e", "40 (λb.b b b) K"]).expect(0, &[]);
    by_name(&["equiv", "-e", "y (40 (λb.b b b) K) Ω", "-e", "y K (Ω Ω)"]).expect(0, &["equal"]);
    by_name(&["sem", "-e", "40 (λb.b b b) K"]).expect(0, &["[a] ⊸ [] ⊸ a", "complete"]);
}

#[test]
fn a_count_that_does_not_fit_is_a_limit() {
    // The second fits on each level, and not in their sum.
    for source in ["62 (λb.b b b) K", "(λx.y x x) (61 (λb.b b b) K)"] {
        by_name(&["reduce", "--strong", "-e", source])
            .expect(3, &[])
            .noting(&["does not fit in 64 bits"]);
    }
    let answer = by_name(&["reduce", "--json", "-e", "61 (λb.b b b) K"]).json();
    assert_eq!(answer["steps"]["m"], 3 * (1u64 << 61) - 1);
}

#[test]
fn a_limit_on_steps_stops_where_the_graph_engine_does() {
    for strong in [false, true] {
        for steps in 0..60 {
            let options = Options::new(Budget::default().with_steps(steps)).with_strong(strong);
            let [graph, shared] = [Engine::Graph, Engine::Auto]
                .map(|engine| net("(3 x)[x←2] y (I z)").reduce(engine, &options));
            assert_eq!((shared.outcome, shared.steps), (graph.outcome, graph.steps));
            assert_eq!(
                shared.net.unwrap().try_is_isomorphic(&graph.net.unwrap(), &Budget::default()),
                Ok(true)
            );
        }
    }
}

#[test]
fn a_repeat_is_proved_beside_the_machine() {
    let options = Options::new(Budget::unlimited().with_work(10_000_000)).with_strong(true);
    for source in ["Ω", "y (I I) Ω", "y Ω ((λx.y (x x)) (λx.y (x x)))"] {
        assert_eq!(
            net(source).reduce(Engine::Auto, &options).outcome,
            Outcome::Diverges,
            "{source}"
        );
    }
    let small = Options::new(Budget::default().with_size(1000));
    assert_eq!(
        net("(λx.x x x) (λx.x x x)").reduce(Engine::Auto, &small).outcome,
        Outcome::Limit(Limit::Size(1000))
    );
}

#[test]
fn arguments_that_were_run_are_shown_as_they_were_after_collections() {
    let source = "(λx.λu.x (u x (I u))) (17 2 I I) w";
    let done = net(source).reduce(Engine::Shared, &Options::new(Budget::unlimited()));
    assert_eq!(done.net.unwrap().read_back(), crate::term("w (17 2 I I) (I w)"));
}

#[test]
fn long_runs_end_as_on_the_graph_engine() {
    let library = crate::read("benches/workloads/library.lam");
    for source in ["fact 4", "even (fib (scott 9))", "λy.parity (9 2) y (fact 2)"] {
        for strong in [&[][..], &["--strong"]] {
            let [graph, shared] = ["graph", "shared"].map(|engine| {
                let flags = ["reduce", "--translation", "cbn", "--json", "--engine", engine];
                crate::piped(&[&flags[..], strong].concat(), format!("{library}\n{source}")).json()
            });
            assert_eq!(shared, graph, "{source}");
        }
    }
}
