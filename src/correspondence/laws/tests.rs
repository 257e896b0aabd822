use std::sync::Mutex;

use super::{Census, Law, Sample};
use crate::correspondence::compare::tests::overeager;
use crate::testing::{AnyTerm, Seed, holds, short_run, term};
use crate::{Comparison, Name, Rule, Steps, Strategy};

fn violated(census: &Census) -> Vec<Law> {
    Law::ALL.into_iter().filter(|&law| census.tally(law).violated > 0).collect()
}

#[test]
fn the_laws_hold_on_random_terms() {
    static TOTAL: Mutex<Option<Census>> = Mutex::new(None);
    fn property(AnyTerm(t): AnyTerm) -> Result<(), Vec<Law>> {
        let census = Census::of_term(&t);
        let broken = violated(&census);
        let mut total = TOTAL.lock().unwrap();
        *total = Some(total.take().unwrap_or_default().merge(census));
        if broken.is_empty() { Ok(()) } else { Err(broken) }
    }
    holds(500, 16, property as fn(_) -> _);
    let total = TOTAL.lock().unwrap().take().unwrap();
    for law in Law::ALL {
        let tally = total.tally(law);
        assert!(tally.checked >= 10 && tally.checked > 10 * tally.undecided, "{law:?}: {tally:?}");
    }
}

#[test]
fn the_laws_hold_on_all_small_terms() {
    let closed = Census::take(&Sample::over(&[]).with_all_up_to(6).unwrap(), || {});
    assert_eq!((closed.terms(), violated(&closed)), (5420, vec![]));
    assert!(closed.tally(Law::S5).checked > 100);
    let open = Census::take(&Sample::over(&[Name::known("a")]).with_all_up_to(4).unwrap(), || {});
    assert_eq!(violated(&open), []);
}

#[test]
fn the_lock_step_run_agrees_under_every_strategy() {
    static FIRED: Mutex<Vec<Steps>> = Mutex::new(Vec::new());
    fn property(AnyTerm(t): AnyTerm, Seed(seed): Seed, strong: bool) -> bool {
        [Strategy::BetaFirst, Strategy::SigmaFirst, Strategy::Random(seed)].into_iter().all(
            |strategy| {
                let mut comparison =
                    Comparison::new(&t, &short_run().with_strategy(strategy).with_strong(strong))
                        .unwrap();
                let agrees = comparison.finish().is_some();
                FIRED.lock().unwrap().push(comparison.steps());
                agrees
            },
        )
    }
    holds(400, 30, property as fn(_, _, _) -> _);
    for rule in [Rule::BetaV, Rule::Sigma1, Rule::Sigma3] {
        assert!(FIRED.lock().unwrap().iter().map(|steps| steps[rule]).sum::<u64>() > 500, "{rule}");
    }
}

#[test]
fn a_broken_rule_is_caught_and_its_counterexample_shrunk() {
    let sample = Sample::over(&[Name::known("a")]).with_random(20, 1);
    let census = Census::firing_by(overeager, &sample, || {});
    assert!(violated(&census).contains(&Law::L2) && violated(&census).contains(&Law::L4));
    // Random terms have 8 abstractions and applications or more.
    assert!(census.tally(Law::L2).counterexample.as_ref().unwrap().size() <= 9);
}

#[test]
fn a_step_that_changes_the_meaning_breaks_s1() {
    let wrong: super::Fire = |net, cut, budget| {
        let rule = net.fire(cut, budget)?;
        *net = crate::testing::net(&term("λx.λy.x"));
        Ok(rule)
    };
    assert!(violated(&super::Case::check(&term("(λx.x) (λx.x)"), wrong)).contains(&Law::S1));
}
