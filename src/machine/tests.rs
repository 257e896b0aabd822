use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use crate::testing::{AnyTerm, holds, net, short_run, term};
use crate::{Budget, Engine, Limit, Names, Net, Options, Outcome, Reader, Reduction, Rule, Term};

fn both(t: &Term, options: impl Fn() -> Options) -> [Reduction; 2] {
    [Engine::Graph, Engine::Shared].map(|engine| net(t).reduce(engine, &options()))
}

fn same_net(a: &Reduction, b: &Reduction) -> bool {
    a.net.as_ref().unwrap().is_isomorphic(b.net.as_ref().unwrap())
}

fn program(source: &str) -> Net {
    let mut reader = Reader::new(Names::Long).with_prelude();
    reader.read(include_str!("../../benches/workloads/library.lam")).unwrap();
    net(&reader.read(source).unwrap()[0].term)
}

#[test]
fn the_engines_agree() {
    static SEEN: [AtomicUsize; 4] = [const { AtomicUsize::new(0) }; 4];
    fn property(AnyTerm(t): AnyTerm, strong: bool) -> bool {
        let [graph, shared] = both(&t, || short_run().with_strong(strong));
        let starts_with_e = net(&t).cuts(false).any(|(_, rule)| rule == Rule::E);
        let cases = [
            t.free_variables().is_empty(),
            starts_with_e,
            graph.steps[Rule::M] > graph.steps[Rule::E],
            graph.outcome == Outcome::Diverges,
        ];
        for (count, case) in SEEN.iter().zip(cases) {
            count.fetch_add(case.into(), Relaxed);
        }
        match (graph.outcome, shared.outcome) {
            (Outcome::Normal, Outcome::Normal) => {
                graph.steps == shared.steps && same_net(&graph, &shared)
            }
            (Outcome::Normal, _) | (_, Outcome::Normal) => false,
            _ => true,
        }
    }
    holds(4000, 40, property as fn(_, _) -> _);
    assert!(SEEN.iter().all(|count| count.load(Relaxed) > 30), "{SEEN:?}");
}

#[test]
fn a_run_that_is_stopped_leaves_a_net_that_finishes_it() {
    fn property(AnyTerm(t): AnyTerm, stop: u8) -> bool {
        let whole = net(&t).reduce(Engine::Graph, &short_run());
        let stop = u64::from(stop) % whole.steps.total().max(1);
        let first =
            net(&t).reduce(Engine::Shared, &Options::new(Budget::default().with_steps(stop)));
        let rest = first.net.unwrap().reduce(Engine::Graph, &short_run());
        whole.outcome != Outcome::Normal
            || first.steps.total() == stop
                && same_net(&whole, &rest)
                && [Rule::M, Rule::E]
                    .iter()
                    .all(|&rule| first.steps[rule] + rest.steps[rule] == whole.steps[rule])
    }
    holds(2000, 40, property as fn(_, _) -> _);
}

#[test]
fn a_large_result_stays_shared_and_copies_out_to_the_normal_net() {
    let explosion = || program("8 (\\x y. y x x) (\\u. a)");
    let whole = explosion().reduce(Engine::Graph, &Options::default());
    let size = whole.net.as_ref().unwrap().size();
    let within =
        |size| explosion().reduce(Engine::Shared, &Options::new(Budget::default().with_size(size)));
    assert_eq!(within(size).shared_boxes, 0);
    let shared = within(size - 1);
    assert_eq!(
        (shared.outcome, shared.steps, shared.shared_boxes),
        (Outcome::Normal, whole.steps, 8)
    );
    let reread = net(&term(&shared.net.unwrap().read_back().to_string()));
    let copied = reread.reduce(Engine::Graph, &Options::default());
    assert!(same_net(&whole, &copied));
    assert_eq!((copied.steps[Rule::M], copied.steps[Rule::E]), (0, 8));
}

#[test]
fn loops_are_proved_divergent() {
    let loops = [
        "Ω",
        "(\\y. Δ) (z I) Δ",
        "fix (\\loop b. loop (not b)) true",
        "(\\u. Ω) (parity (fact 6))",
        "fix (\\loop n. (\\u. loop n) (even n)) (scott 500)",
    ];
    for source in loops {
        let reduction = program(source).reduce(Engine::Shared, &Options::default());
        assert_eq!(reduction.outcome, Outcome::Diverges, "{source}");
        assert!(reduction.net.is_some());
    }
}

#[test]
fn a_counter_is_not_taken_for_a_loop() {
    let options = Options::new(Budget::default().with_steps(300_000));
    let reduction = program("fix (\\loop n. loop (next n)) zero").reduce(Engine::Shared, &options);
    assert_eq!(reduction.outcome, Outcome::Limit(Limit::Steps(300_000)));
}

#[test]
fn a_long_run_on_little_data_stays_small() {
    let options = Options::new(Budget::default().with_size(2000));
    let reduction = program("parity (18 2)").reduce(Engine::Shared, &options);
    assert_eq!((reduction.outcome, reduction.steps[Rule::M]), (Outcome::Normal, 1_048_596));
}

#[test]
fn inert_terms_survive_collections() {
    let t = program("200 (\\x. parity (8 2) (f x (\\u. x)) I) a").read_back();
    let [graph, shared] = both(&t, Options::default);
    assert_eq!((shared.outcome, shared.steps), (Outcome::Normal, graph.steps));
    assert!(same_net(&graph, &shared));
}
