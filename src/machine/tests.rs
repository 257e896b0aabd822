use quickcheck::TestResult;

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use crate::testing::{AnyTerm, holds, net, short_run, term};
use crate::{
    AnyNet, Budget, Engine, Limit, Names, Net, Options, Outcome, Reader, Reduction, Rule, Term,
};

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
fn the_engines_agree_by_name() {
    fn property(AnyTerm(t): AnyTerm, strong: bool) -> bool {
        let net = AnyNet::translate(&t, crate::Translation::ByName, &Budget::default()).unwrap().0;
        let [graph, shared] = [Engine::Graph, Engine::Shared]
            .map(|engine| net.clone().reduce(engine, &short_run().with_strong(strong)));
        match (graph.outcome, shared.outcome) {
            (Outcome::Limit(_), Outcome::Normal) => true,
            (ours, theirs) => {
                ours == theirs && graph.steps == shared.steps && same_net(&graph, &shared)
            }
        }
    }
    holds(2000, 40, property as fn(_, _) -> _);
}

#[test]
fn a_run_that_is_stopped_leaves_a_net_that_finishes_it() {
    fn property(AnyTerm(t): AnyTerm, stop: u8, strong: bool) -> TestResult {
        let whole = net(&t).reduce(Engine::Graph, &short_run().with_strong(strong));
        if whole.outcome != Outcome::Normal {
            return TestResult::discard();
        }
        let stop = u64::from(stop) % whole.steps.total().max(1);
        let options = Options::new(Budget::default().with_steps(stop)).with_strong(strong);
        let first = net(&t).reduce(Engine::Shared, &options);
        let rest = first.net.unwrap().reduce(Engine::Graph, &short_run().with_strong(strong));
        TestResult::from_bool(
            first.steps.total() == stop
                && same_net(&whole, &rest)
                && [Rule::M, Rule::E]
                    .iter()
                    .all(|&rule| first.steps[rule] + rest.steps[rule] == whole.steps[rule]),
        )
    }
    holds(4000, 40, property as fn(_, _, _) -> _);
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

fn strong(budget: Budget) -> Options {
    Options::new(budget).with_strong(true)
}

/// Both ways out of a strong run give the net of the graph engine. False if that has no end.
fn strong_runs_agree(start: &Net, options: impl Fn() -> Options) -> bool {
    let graph = start.clone().reduce(Engine::Graph, &options());
    if graph.outcome != Outcome::Normal {
        return false;
    }
    let shared = start.clone().reduce(Engine::Shared, &options());
    assert!(shared.steps == graph.steps && same_net(&graph, &shared), "{start:?}");
    let lazy = AnyNet(start.clone()).reduce_lazily(Engine::Shared, &options());
    let (normal, written, budget) = (graph.net.unwrap(), lazy.net.unwrap(), Budget::default());
    assert_eq!((lazy.steps, written.size(), written.cuts()), (graph.steps, normal.size(), 0));
    assert!(net(&written.read_back()).is_isomorphic(&normal), "{start:?}");
    assert!(written.unfold(&budget) == normal.read_back().unfold(&budget), "{start:?}");
    true
}

#[test]
fn a_term_from_the_heap_is_that_of_the_normal_net() {
    static NORMAL: AtomicUsize = AtomicUsize::new(0);
    fn property(AnyTerm(t): AnyTerm) {
        // Two copies of one closure, whose doors lead to inert terms at two depths.
        let twice = term("λf.λa.(λd.y d (λb.d)) (f (a a))");
        let x = crate::Name::known("x");
        for t in [t.clone(), Term::app(twice, Term::lam(x.clone(), &Term::lam(x, &t)))] {
            let ends = strong_runs_agree(&net(&t), || short_run().with_strong(true));
            NORMAL.fetch_add(ends.into(), Relaxed);
        }
    }
    holds(2000, 40, property as fn(_));
    assert!(NORMAL.load(Relaxed) > 2000);
}

#[test]
fn entered_closures_survive_collections() {
    let source = r"\z. 40 (\x. (\d. f d (\v. parity (8 2) d z) x) (\u. parity (8 2) (u z) z)) a";
    assert!(strong_runs_agree(&program(source), || strong(Budget::default())));
    assert!(strong_runs_agree(&program("fact 4"), || strong(Budget::default())));
}

#[test]
fn the_copies_of_a_box_are_run_once_and_counted_each() {
    let start = || program(r"10 (\x y. y x x) (\u. parity (12 2))");
    let budget = Budget::default().with_steps(100_000_000);
    let done = start().reduce(Engine::Shared, &strong(budget.clone()));
    let once = program("parity (12 2)").reduce(Engine::Graph, &Options::default()).steps[Rule::M];
    assert_eq!((done.outcome, done.steps[Rule::M]), (Outcome::Normal, 12 + 1024 * once));
    assert!(budget.spent() < 10 * once);

    let (steps, size) = (done.steps.total(), done.net.unwrap().size());
    let within = |steps, size| {
        let budget = Budget::default().with_steps(steps).with_size(size);
        start().reduce(Engine::Shared, &strong(budget)).outcome
    };
    assert_eq!(within(steps, size), Outcome::Normal);
    assert_eq!(within(steps - 1, size), Outcome::Limit(Limit::Steps(steps - 1)));
    assert_eq!(within(steps, size - 1), Outcome::Limit(Limit::Size(size - 1)));
}

#[test]
fn a_box_is_entered_only_if_it_is_kept() {
    let outcome =
        |source| program(source).reduce(Engine::Shared, &strong(Budget::default())).outcome;
    assert_eq!(outcome(r"\z. (\u. z) (\v. Ω)"), Outcome::Normal);
    for source in [
        r"\z. Ω",
        r"\z. (\u. z) (z (\v. Ω))",
        r"\z. z (\v. (\u. Ω) (parity (fact 6)))",
        // Boxes without end do not keep the loop from being found, on whichever side they are.
        r"y (fix (\f x. y f)) (\v. Ω) (fix (\f x. y f))",
    ] {
        assert_eq!(outcome(source), Outcome::Diverges, "{source}");
    }
}

#[test]
fn a_normal_form_without_end_meets_the_size_limit() {
    let done = program("fact").reduce(Engine::Shared, &strong(Budget::default().with_size(50_000)));
    assert_eq!(done.outcome, Outcome::Limit(Limit::Size(50_000)));
}

#[test]
fn the_body_of_a_box_can_be_taken_out_reduced_and_put_back() {
    fn property(AnyTerm(t): AnyTerm) -> bool {
        let start = net(&t);
        let mut levels = Vec::new();
        start.visit_levels(|level, _| levels.extend(level));
        levels.into_iter().all(|inner| {
            let mut in_place = crate::net::Run::at_level(start.clone(), Some(inner), &short_run());
            let (body, variables) = start.body_of(inner);
            let mut replaced = start.clone();
            let reduced = body.reduce(Engine::Shared, &short_run());
            in_place.finish() != Outcome::Normal || {
                replaced.replace_body(inner, &reduced.net.unwrap(), &variables);
                replaced.is_isomorphic(in_place.net())
            }
        })
    }
    holds(1000, 30, property as fn(_) -> _);
}
