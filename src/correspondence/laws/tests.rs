use std::sync::Mutex;

use super::case::Suspects;
use super::{Census, Law, Sample};
use crate::Budget;
use crate::Translation::{ByName, ByValue};
use crate::correspondence::compare::tests::{idle, overeager};
use crate::logic;
use crate::net::{Core, Fire};
use crate::rewrite::growth::{Goal, Growth};
use crate::semantics::Search;
use crate::testing::{AnyTerm, Seed, holds, net, short_run, term};
use crate::{
    Comparison, Engine, GenericPoints, Name, Net, Outcome, Points, Reduction, Rule, Steps,
    Strategy, Term, Typing,
};

fn violated(census: &Census) -> Vec<Law> {
    Law::EVERY.iter().copied().filter(|&law| census.tally(law).violated > 0).collect()
}

fn by_both(term: &Term) -> Census {
    Census::of_term(term).merge(Census::of_term_by(ByName, term))
}

#[test]
fn the_laws_hold_on_random_terms() {
    static TOTAL: Mutex<Option<Census>> = Mutex::new(None);
    fn property(AnyTerm(t): AnyTerm) -> Result<(), Vec<Law>> {
        let census = by_both(&t);
        let broken = violated(&census);
        let mut total = TOTAL.lock().unwrap();
        *total = Some(total.take().unwrap_or_default().merge(census));
        if broken.is_empty() { Ok(()) } else { Err(broken) }
    }
    holds(500, 16, property as fn(_) -> _);
    let total = TOTAL.lock().unwrap().take().unwrap();
    for &law in Law::EVERY {
        let tally = total.tally(law);
        // The search of V3, V4 and B3 is exponential, and so are the graphs of P3.
        let margin = match law {
            Law::P3 => 2,
            Law::V3 | Law::V4 | Law::B3 => 3,
            _ => 10,
        };
        assert!(
            tally.nontrivial >= 10 && tally.checked > margin * tally.undecided,
            "{law:?}: {tally:?}"
        );
    }
}

#[test]
fn an_abstraction_is_a_trivial_instance_of_the_laws_about_weak_runs() {
    let count = |source, law| {
        let census = Census::of_term(&term(source));
        (census.tally(law).checked, census.tally(law).nontrivial)
    };
    for law in [Law::L3, Law::L5, Law::L6, Law::L7, Law::S2, Law::S3] {
        assert_eq!(
            [count("λy.(λx.x) y", law), count("(λx.x) a", law)],
            [(1, 0), (1, 1)],
            "{law:?}"
        );
    }
}

#[test]
fn each_limit_leaves_its_laws_undecided() {
    let undecided = |source: &str| {
        let census = by_both(&term(source));
        Law::EVERY.iter().filter(|&&law| census.tally(law).undecided == 0).collect::<Vec<_>>()
    };
    // The first grows for ever, and the second is too large to translate.
    assert_eq!(
        undecided("(λx.x x x) (λx.x x x)"),
        [&Law::N4, &Law::P1, &Law::P2, &Law::P4, &Law::G1]
    );
    assert_eq!(undecided("9000 (λx.x)"), [&Law::G1]);
}

#[test]
fn the_laws_hold_on_all_small_terms() {
    let closed = Census::take(&Sample::over(&[]).with_all_up_to(5).unwrap(), || {});
    assert_eq!((closed.terms(), violated(&closed)), (679, vec![]));
    assert!(closed.tally(Law::S5).checked > 30);
    let open = Census::take(&Sample::over(&[Name::known("a")]).with_all_up_to(4).unwrap(), || {});
    assert_eq!(violated(&open), []);
    let by_name = Census::take_by(
        ByName,
        &Sample::over(&[Name::known("a")]).with_all_up_to(4).unwrap(),
        || {},
    );
    assert_eq!((violated(&by_name), by_name.tally(Law::L2).checked), (vec![], 0));
}

#[test]
fn the_lock_step_run_agrees_under_every_strategy() {
    static FIRED: Mutex<Vec<Steps>> = Mutex::new(Vec::new());
    fn property(AnyTerm(t): AnyTerm, Seed(seed): Seed, strong: bool, by_name: bool) -> bool {
        let translation = if by_name { ByName } else { ByValue };
        [Strategy::BetaFirst, Strategy::SigmaFirst, Strategy::Random(seed)].into_iter().all(
            |strategy| {
                let mut comparison = Comparison::by(
                    translation,
                    &t,
                    &short_run().with_strategy(strategy).with_strong(strong),
                )
                .unwrap();
                let agrees = comparison.finish().is_some();
                FIRED.lock().unwrap().push(comparison.steps());
                agrees
            },
        )
    }
    holds(700, 30, property as fn(_, _, _, _) -> _);
    for rule in [Rule::BetaV, Rule::Sigma1, Rule::Sigma3, Rule::Beta] {
        assert!(FIRED.lock().unwrap().iter().map(|steps| steps[rule]).sum::<u64>() > 500, "{rule}");
    }
}

#[test]
fn a_broken_rule_is_caught_and_its_counterexample_shrunk() {
    let sample = Sample::over(&[Name::known("a")]).with_random(20, 1);
    let census = Census::of_suspects(
        ByValue,
        Suspects { fire: overeager, ..Suspects::REAL },
        &sample,
        || {},
    );
    assert!(violated(&census).contains(&Law::L2) && violated(&census).contains(&Law::L4));
    // Random terms have 8 abstractions and applications or more.
    assert!(census.tally(Law::L2).counterexample.as_ref().unwrap().size() <= 9);
}

/// A reduction whose end is then falsified.
fn spoilt(mut done: Reduction, spoil: impl FnOnce(&mut Reduction)) -> Reduction {
    spoil(&mut done);
    done
}

fn replace_by_a_unit(net: &mut logic::Net) -> Result<Rule, crate::Limit> {
    net.graph = any_net("<1>").graph;
    Ok(Rule::Unit)
}

fn any_net(text: &str) -> logic::Net {
    text.parse::<logic::Structure>().unwrap().check(&crate::Budget::default()).unwrap().unwrap()
}

/// A fault for the law to catch, and a term that it shows on.
fn fault(law: Law) -> (Suspects, &'static str) {
    let real = Suspects::REAL;
    let reducing = |reduce| Suspects { reduce, ..real };
    match law {
        Law::L1 | Law::L4 | Law::N2 => (Suspects { fire: idle, ..real }, "(λy.w) (z z) w"),
        Law::L2 | Law::N1 => (Suspects { fire: overeager, ..real }, "(λx.x x) (λy.y)"),
        // A step that goes into no box.
        Law::L3 => {
            let fire: Fire<Net> = |net, cut, budget| match net[cut].level {
                None => net.fire_own(cut, budget),
                Some(_) => Ok(net.rule_of(cut).unwrap()),
            };
            (Suspects { fire, ..real }, "λy.(λx.x) y")
        }
        // A run that stops after one step, and calls that normal.
        Law::L5 => (
            reducing(|net, engine, options| {
                let mut options = options.clone();
                options.budget = options.budget.with_steps(1);
                spoilt(net.reduce(engine, &options), |done| done.outcome = Outcome::Normal)
            }),
            "(λx.x) a",
        ),
        Law::L6 | Law::N3 => (
            reducing(|net, engine, options| {
                spoilt(net.reduce(engine, options), |done| done.steps[Rule::E] += 1)
            }),
            "(λx.x) a",
        ),
        // The derivation of another term.
        Law::L7 | Law::S5 | Law::B1 | Law::B2 => (
            Suspects {
                typing: |by, _, budget| Typing::by(by, &term("(λx.x) (λx.x)"), budget),
                ..real
            },
            "(λx.x x) (λx.x)",
        ),
        // A shared engine that counts an e step for an inert argument.
        Law::L8 => (
            reducing(|net, engine, options| {
                spoilt(net.reduce(engine, options), |done| {
                    if engine == Engine::Shared {
                        done.steps[Rule::E] = done.steps[Rule::M];
                    }
                })
            }),
            "(λx.x) (y y)",
        ),
        // The same point is lost before and after each step, so only the search can miss it.
        Law::S1 => {
            let points = |net: &Net, size, budget: &_| {
                let mut found = Points::up_to(net, size, budget);
                found.points.retain(|point| point.size() != 1);
                found
            };
            (Suspects { points, ..real }, "(λx.x) (λx.x)")
        }
        // Cut elimination and the least experiment agree on a divergence that is not there.
        Law::S2 => {
            let diverging = reducing(|net, engine, options| {
                spoilt(net.reduce(engine, options), |done| done.outcome = Outcome::Diverges)
            });
            (Suspects { typing: |_, _, _| Ok(None), ..diverging }, "(λx.x) (λx.x)")
        }
        Law::S3 => (Suspects { derive: |_, _, _| Ok(None), ..real }, "(λx.x) (λx.x)"),
        // A strong run that stays out of the boxes, and so leaves a cut.
        Law::S4 => (
            reducing(|net, engine, options| {
                net.reduce(engine, &options.clone().with_strong(false))
            }),
            "λy.(λx.x) y",
        ),
        // A list that never takes a box twice.
        Law::V1 => {
            let generic = |net: &Net, size, budget: &_| {
                let mut found = GenericPoints::up_to(net, size, budget);
                found.points.retain(|point| point.result().arrows().count() < 2);
                found
            };
            (Suspects { generic, ..real }, "λx.x")
        }
        // An instance in the place of a generic point.
        Law::V2 => {
            let generic = |net: &Net, size, budget: &_| {
                let mut found = GenericPoints::up_to(net, size, budget);
                found.points.push("[[a -o b] -o [a -o b]]".parse().unwrap());
                found
            };
            (Suspects { generic, ..real }, "λx.x")
        }
        // A unification that finds no way for points with an arrow.
        Law::V3 | Law::B3 => {
            let totals =
                |search: &mut Search, size| if size == 0 { search.totals(0) } else { Ok(vec![]) };
            (Suspects { totals, ..real }, "(λx.x) (y y)")
        }
        // A unification that lets larger points through.
        Law::V4 => {
            let totals = |search: &mut Search, size| match size {
                2 => Ok(vec![2]),
                _ => search.totals(size),
            };
            (Suspects { totals, ..real }, "(λx.x) (λx.x)")
        }
        // A criterion that passes everything.
        Law::N4 => {
            (Suspects { check: |structure| Ok(Net::trusted(structure)), ..real }, "(λx.λy.x y y) a")
        }
        // The proof of another net, which needs mix.
        Law::P1 => {
            (Suspects { prove: |_, budget| any_net("<1, 1>").proof(budget), ..real }, "λx.x")
        }
        // The translation by name, in the place of that by value. Its net needs no mix either.
        Law::P4 => (Suspects { with_sequent: |_| any_net("<?(d(a^)) | a>"), ..real }, "λx.x"),
        // A step that loses a conclusion's formula.
        Law::P2 => {
            let eliminate = |net: &mut logic::Net, _, _: &_| replace_by_a_unit(net);
            (Suspects { eliminate, ..real }, "(λx.x) (λx.x)")
        }
        // A step that is right only on the first cut.
        Law::P3 => {
            let eliminate = |net: &mut logic::Net, cut, budget: &_| {
                let is_first = net.cuts(true).next().is_some_and(|(first, _)| first == cut);
                if is_first { net.fire_own(cut, budget) } else { replace_by_a_unit(net) }
            };
            (Suspects { eliminate, ..real }, "(λx.x) (λx.x) ((λx.x) (λx.x))")
        }
        Law::P5 => (
            reducing(|net, engine, options| {
                spoilt(net.reduce(engine, options), |done| done.steps[Rule::M] += 1)
            }),
            "(λx.x) a",
        ),
        // A rule that needs each argument.
        Law::G1 => {
            let growth = |term: &Term, _, budget: &Budget| Growth::of(term, Goal::Normal, budget);
            (Suspects { growth, ..real }, "λy.(λx.x x x) (λx.x x x)")
        }
        // An η that takes `λx.y y x` to `y y`.
        Law::V5 | Law::B4 => (Suspects { equal: |_, _| Ok(true), ..real }, "y y"),
    }
}

#[test]
fn each_law_catches_a_fault() {
    for &law in Law::EVERY {
        let (suspects, source) = fault(law);
        assert!(
            violated(&Census::of_case(law.translation(), &term(source), suspects)).contains(&law),
            "{law:?}"
        );
        assert_eq!(violated(&by_both(&term(source))), [], "{source}");
    }
}

#[test]
fn a_step_that_changes_the_meaning_breaks_s1() {
    let fire: Fire<Net> = |fired, cut, budget| {
        let rule = fired.fire_own(cut, budget)?;
        *fired = net(&term("λx.λy.x"));
        Ok(rule)
    };
    let census =
        Census::of_case(ByValue, &term("(λx.x) (λx.x)"), Suspects { fire, ..Suspects::REAL });
    assert!(violated(&census).contains(&Law::S1));
}

#[test]
fn p4_takes_the_principal_sequent_and_no_other() {
    let holds = |source, translation, sequent: &str| {
        super::girard::is_sequent_of(&term(source), translation, &sequent.parse().unwrap())
    };
    assert!(holds("λx.y", ByValue, "!B |- !(!A -o !B)") && holds("λx.y", ByName, "!B |- !A -o B"));
    assert!(holds("x x", ByValue, "o |- o where o = !(o -o o)"));
    for wrong in ["!A |- !(!A -o !A)", "!B |- !(!A -o !C)", "!B |- !(!A -o B)", "|- !(!A -o !B)"] {
        assert!(!holds("λx.y", ByValue, wrong), "{wrong}");
    }
    assert!(!holds("x x", ByValue, "o |- o where o = !o -o o"));
}
