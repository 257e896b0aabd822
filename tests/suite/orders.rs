//! The textbook orders.

use cbvnet::calculus::Order;
use cbvnet::{Budget, Comparison, Name, Outcome, Term, TermRun, TermView};
use lambda_calculus as peer;

use crate::{piped, printed, run, table, term};

#[test]
fn each_order_takes_its_steps_and_the_net_mirrors_them() {
    let rows = table("tests/cases/orders.tsv");
    assert_eq!(rows.len(), 72);
    for [source, order, steps, first, result] in rows {
        for command in [&["reduce", "--trace"][..], &["compare"]] {
            let flags = ["--json", "--max-steps", "300", "--strategy", &order, "-e", &source];
            let answer = run(&[command, &flags].concat()).json();
            let case = format!("{command:?} {order} {source}: {answer}");
            let trace = answer["trace"].as_array().unwrap();
            assert!(command[0] == "reduce" || answer["agree"] == true, "{case}");
            if steps.is_empty() {
                assert!(answer["status"] == "diverges" || answer["status"] == "limit", "{case}");
                continue;
            }
            assert_eq!(answer["status"], "normal", "{case}");
            assert_eq!(trace.len().to_string(), steps, "{case}");
            assert_eq!(printed(&answer["term"]), term(&result), "{case}");
            let reduct = trace.first().map(|step| printed(&step["term"]));
            assert_eq!(reduct, (!first.is_empty()).then(|| term(&first)), "{case}");
        }
    }
}

/// `scope` has the binders around `term`, which bind all its variables.
fn for_peer(term: &Term, scope: &[Name]) -> peer::Term {
    match term.view() {
        TermView::Var(x) => peer::Var(scope.iter().rev().position(|y| *y == x).unwrap() + 1),
        TermView::Lam(x, body) => peer::abs(for_peer(&body, &[scope, &[x]].concat())),
        TermView::App(t, u) => peer::app(for_peer(&t, scope), for_peer(&u, scope)),
        _ => panic!("{term} is not a plain λ-term"),
    }
}

/// The four orders that the crate `lambda_calculus` has too. Its call by value is ours on closed terms.
#[test]
fn another_implementation_takes_the_same_steps() {
    let parts = ["I", "K", "S", "Δ", "2", "λx.I x", "K I", "λf.f (K I Δ)", "I (λx.Δ (x K))"];
    let (budget, mut compared) = (Budget::unlimited().with_steps(40).with_size(2000), 0);
    for source in parts.iter().flat_map(|f| parts.iter().map(move |a| format!("({f}) ({a})"))) {
        for start in parts.map(|last| term(&format!("{source} ({last})"))) {
            for (ours, theirs) in [
                (Order::CallByName, peer::CBN),
                (Order::Normal, peer::NOR),
                (Order::Applicative, peer::APP),
                (Order::CallByValue, peer::CBV),
            ] {
                let mut run = TermRun::in_order(&start, ours, &budget);
                let mut expected = for_peer(&start, &[]);
                while run.step().is_some() {
                    assert_eq!(expected.reduce(theirs, 1), 1, "{ours:?} {start}");
                    assert_eq!(for_peer(&run.term(), &[]), expected, "{ours:?} {start}");
                    compared += 1;
                }
                if run.finish() == Outcome::Normal {
                    assert_eq!(expected.reduce(theirs, 1), 0, "{ours:?} {start}");
                    let mut mirrored = Comparison::in_order(ours, &start, &budget).unwrap();
                    assert_eq!(mirrored.finish(), Some(Outcome::Normal), "{ours:?} {start}");
                }
            }
        }
    }
    assert!(compared > 10_000, "{compared}");
}

#[test]
fn an_order_says_what_its_end_means() {
    let reduce = |order, source| run(&["reduce", "--strategy", order, "-e", source]);
    reduce("call-by-name", "(λa.λb.a) Ω").expect(0, &["λb.(λx.x x) (λx.x x)", "not normal"]);
    let repeats = reduce("applicative", "(λy.z) Ω").expect(0, &["this order never ends"]);
    assert!(!repeats.out.contains("no path"), "{repeats:?}");
    for command in [&["reduce", "--trace"][..], &["compare"]] {
        let flags = ["--format", "latex", "--strategy", "applicative", "-e", "λx.I (I x)"];
        run(&[command, &flags].concat()).expect(0, &[r"\beta", r"$\lambda x.x$"]);
    }
}

#[test]
fn net_draws_the_nets_of_an_order() {
    let source = "K (I a) (λb.I b)";
    for order in ["call-by-name", "head", "normal", "applicative", "call-by-value", "right-to-left"]
    {
        let flags = ["--strategy", order, "-e", source];
        let trace = run(&[&["reduce", "--trace", "--json"][..], &flags].concat()).json();
        let steps = trace["trace"].as_array().unwrap();
        for (step, count) in steps.iter().zip(1..) {
            let after = ["net", "--json", "--after", &format!("{count}")];
            let stored = run(&[&after[..], &flags].concat()).expect(0, &[]).out;
            let read_back = piped(&["check", "--json"], stored).json();
            assert_eq!(printed(&read_back["term"]), printed(&step["term"]), "{order} {count}");
        }
        let figure = run(&[&["net", "--format", "svg", "--steps", "9"][..], &flags].concat());
        figure.expect(0, &["</svg>"]).noting(&["the order has no step left"]);
    }
}

#[test]
fn a_flag_against_the_order_is_refused_and_a_guess_is_corrected() {
    for (line, reason) in [
        ("reduce --strategy call-by-name --strong", "--strategy normal"),
        ("reduce --strategy call-by-value --strong", "does not go under λ"),
        ("reduce --strategy normal --calculus plotkin", "--calculus beta"),
        ("reduce --strategy call-by-value --translation cbn", "by value"),
        ("compare --strategy head --translation cbv", "by name"),
        ("reduce --strategy normal --engine shared", "--strategy normal"),
        ("reduce --calculus cbn", "--strategy call-by-name"),
        ("reduce --strategy lazy", "no call by need"),
        ("compare --strategy cbv", "--strategy call-by-value"),
        ("reduce --normal-order", "--strategy normal"),
    ] {
        let words: Vec<&str> = line.split(' ').chain(["-e", "I"]).collect();
        run(&words).expect(2, &[reason]);
    }
}
