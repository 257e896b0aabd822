//! Deep terms, on the small stack of a test thread. The work meter stands in for a clock.

use cbvnet::{Budget, Calculus, Engine, Options, Outcome, Stored, Term, TermRun, Typing};

use crate::{net, piped, term};

fn shapes(n: usize) -> Vec<(&'static str, String)> {
    let nested = |open: &str, core: &str, close: &str| open.repeat(n) + core + &close.repeat(n);
    let numbered =
        |pattern: &str| (0..n).map(|i| pattern.replace('#', &i.to_string())).collect::<String>();
    vec![
        ("parentheses", nested("(", "x", ")")),
        ("binders", nested("λx.", "x", "")),
        ("distinct binders", numbered("λx#.") + &numbered(" x#")),
        ("spine", nested("", "x", " x")),
        ("arguments", nested("f (", "x", ")")),
        ("identities", nested("I (", "I", ")")),
        ("applied identities", nested("", "I", " I")),
        ("substitutions", nested("", "x", "[x←f x]")),
        ("floating parts", nested("", "w", "[y←z z]")),
    ]
}

#[test]
fn deep_terms_go_through_every_stage() {
    for (name, source) in shapes(50_000) {
        let start = term(&source);
        assert!(start.to_string().parse::<Term>().unwrap() == start, "{name}");
        let translated = net(&start);
        assert!(net(&translated.read_back()).is_isomorphic(&translated), "{name}");
        let [graph, auto] = [Engine::Graph, Engine::Auto]
            .map(|it| translated.clone().reduce(it, &Options::default().with_strong(true)));
        assert_eq!(
            (graph.outcome, auto.outcome, graph.steps),
            (Outcome::Normal, Outcome::Normal, auto.steps),
            "{name}"
        );
        assert!(graph.net.unwrap().read_back().unfold(&Budget::default()).is_ok(), "{name}");
    }
}

#[test]
fn ten_times_the_depth_is_ten_times_the_work() {
    let work = |source: &str| {
        let (start, options) = (term(source), Options::default().with_strong(true));
        for engine in [Engine::Graph, Engine::Auto] {
            assert_eq!(net(&start).reduce(engine, &options).outcome, Outcome::Normal);
        }
        for calculus in [Calculus::Shuffling, Calculus::Plotkin, Calculus::Vsub] {
            assert_eq!(TermRun::new(&start, calculus, &options).finish(), Outcome::Normal);
        }
        options.budget.spent()
    };
    for ((name, small), (_, large)) in shapes(1000).into_iter().zip(shapes(10_000)) {
        assert!(work(&large) <= 11 * work(&small), "{name}");
    }
}

#[test]
fn deep_nets_are_stored_and_typed() {
    for source in [" λx.".repeat(20_000) + "x", "x ".repeat(20_000), "20000 I I".into()] {
        let translated = net(&term(&source));
        let stored =
            Stored::read(&translated.to_json()).unwrap().remove(0).structure.check().unwrap();
        assert!(stored.is_isomorphic(&translated));
        let typing = Typing::of(&term(&source), &Budget::default()).unwrap().unwrap();
        assert!(typing.derivation.check().unwrap() == typing.point.to_string().parse().unwrap());
    }
}

#[test]
fn the_command_reduces_a_term_a_million_deep() {
    piped(&["reduce"], "1000000 (\\x. x) a")
        .expect(0, &["normal form   a\n", "1000002 m and 1000002 e"]);
}
