use super::search::{RedexSearch, Sweep};
use crate::testing::{AnyTerm, Seed, holds, short_run, term};
use crate::{Budget, Calculus, Outcome, Rule, Strategy, TermRun};

const CALCULI: [Calculus; 5] =
    [Calculus::Shuffling, Calculus::Plotkin, Calculus::Vsub, Calculus::Fireball, Calculus::Beta];

fn trace(source: &str, calculus: Calculus, strategy: Strategy) -> Vec<String> {
    let mut run = TermRun::new(&term(source), calculus, &short_run().with_strategy(strategy));
    std::iter::from_fn(|| run.step().map(|rule| format!("{rule} {}", run.term()))).collect()
}

/// The run resumes its search at the last redex. A search from the root must find the same.
#[test]
fn beta_first_takes_the_first_beta_redex_of_the_whole_term() {
    fn property(AnyTerm(t): AnyTerm) -> bool {
        CALCULI.into_iter().all(|calculus| {
            let (mut run, budget) = (TermRun::new(&t, calculus, &short_run()), Budget::unlimited());
            let search = RedexSearch {
                rules: calculus.table(),
                sweep: Sweep::Evaluation,
                wanted: Rule::substitutes,
                budget: &budget,
            };
            while let Some(taken) = run.peek() {
                let now = run.term();
                let first = search.first(&now, search.places(&now)).map(|redex| redex.path);
                if first != taken.rule.substitutes().then_some(taken.path) {
                    return false;
                }
                run.step();
            }
            true
        })
    }
    holds(1500, 30, property as fn(_) -> _);
}

#[test]
fn a_normal_form_has_no_redex_whatever_the_strategy() {
    fn property(AnyTerm(t): AnyTerm, Seed(seed): Seed, strong: bool) -> bool {
        CALCULI.into_iter().all(|calculus| {
            [Strategy::BetaFirst, Strategy::SigmaFirst, Strategy::Random(seed)].into_iter().all(
                |strategy| {
                    let mut run = TermRun::new(
                        &t,
                        calculus,
                        &short_run().with_strategy(strategy).with_strong(strong),
                    );
                    run.finish() != Outcome::Normal
                        || calculus
                            .table()
                            .redexes(&run.term(), strong, &Budget::unlimited())
                            .unwrap()
                            .is_empty()
                },
            )
        })
    }
    holds(600, 25, property as fn(_, _, _) -> _);
}

#[test]
fn strategies_order_the_steps() {
    let source = "(λx.(λy.y) x) a b";
    assert_eq!(
        trace(source, Calculus::Shuffling, Strategy::BetaFirst),
        ["βv (λy.y) a b", "βv a b"]
    );
    assert_eq!(
        trace(source, Calculus::Shuffling, Strategy::SigmaFirst),
        ["σ1 (λx.(λy.y) x b) a", "σ1 (λx.(λy.y b) x) a", "βv (λy.y b) a", "βv a b"]
    );
}

#[test]
fn each_calculus_treats_an_inert_argument_in_its_own_way() {
    let steps = |calculus| trace("(λy.λx.y) (z z) w", calculus, Strategy::BetaFirst);
    assert_eq!(steps(Calculus::Plotkin), [""; 0]);
    assert_eq!(steps(Calculus::Shuffling), ["σ1 (λy.(λx.y) w) (z z)", "βv (λy.y) (z z)"]);
    assert_eq!(steps(Calculus::Fireball), ["βf (λx.z z) w", "βf z z"]);
    assert_eq!(steps(Calculus::Vsub), ["m (λx.y)[y←z z] w", "m y[x←w][y←z z]", "e y[y←z z]"]);
}

#[test]
fn strong_reduction_does_not_enter_a_body_that_gets_erased() {
    let source = term("λw.(λy.w) (λx.(λd.d d) (λd.d d))");
    for calculus in CALCULI {
        let mut run = TermRun::new(&source, calculus, &short_run().with_strong(true));
        assert_eq!((run.finish(), run.term()), (Outcome::Normal, term("λw.w")));
    }
}

#[test]
fn strong_beta_takes_the_leftmost_outermost_redex() {
    fn property(AnyTerm(t): AnyTerm) -> bool {
        let mut run = TermRun::new(&t, Calculus::Beta, &short_run().with_strong(true));
        while let Some(taken) = run.peek() {
            let all = Calculus::Beta.table().redexes(&run.term(), true, &Budget::unlimited());
            if all.unwrap()[0].path != taken.path {
                return false;
            }
            run.step();
        }
        true
    }
    holds(500, 20, property as fn(_) -> _);
}
