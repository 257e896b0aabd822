use std::collections::BTreeSet;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use fastrand::Rng;
use quickcheck::TestResult;

use super::experiment::{Axioms, Copies};
use super::*;
use crate::net::graph::Kind;
use crate::net::{Core, Match, Observer, Structure, Translated};
use crate::testing::{AnyTerm, Seed, holds, net, small_budget, term};
use crate::{Budget, Limit, Net};

fn ty(text: &str) -> Type {
    text.parse().unwrap()
}

fn points(net: &Net, size: usize) -> Option<Vec<Point>> {
    let found = Points::up_to(net, size, &small_budget());
    found.limit.is_none().then_some(found.points)
}

#[test]
fn types_are_multisets() {
    assert_eq!(ty("[[] -o [], [[] ⊸ []] -o []]"), ty(" [[[]-o[]]-o[],[]-o[]] "));
    assert_ne!(ty("[[] -o [], [] -o []]"), ty("[[] -o []]"));
    let point: Point = "y: [[] -o []], x: [], a′: [[] -o [[] -o []]] |- []".parse().unwrap();
    assert_eq!(
        (point.to_string().as_str(), point.size()),
        ("a′: [[] ⊸ [[] ⊸ []]], y: [[] ⊸ []] ⊢ []", 3)
    );
    for (text, column) in
        [("[[] -o ]", 8), ("x: [] []", 7), ("x: [], x: [] |- []", 8), ("[] []", 4), ("", 1)]
    {
        assert_eq!(text.parse::<Point>().unwrap_err().place().unwrap().column, column, "{text}");
    }
}

#[test]
fn large_types_stay_shared() {
    let huge = (0..200).fold(Type::empty(), |ty, _| Type::arrow(ty.clone(), ty));
    let mut names = TypeNames::new(crate::Notation::Ascii, 3);
    assert_eq!((huge.size(), names.print(&huge).as_str()), (u64::MAX, "T198"));
    assert_eq!(names.definitions()[1], ("T2".into(), "[T1 -o T1]".into()));
}

#[test]
fn the_least_derivation_of_i_i_is_the_papers() {
    let typing = Typing::of(&term("(λx.x) (λx.x)"), &Budget::default()).unwrap().unwrap();
    let shown = |inference: &Inference| {
        format!("{:?} {} {}", inference.rule, inference.ty, inference.premises)
    };
    let inferences: Vec<_> = typing.derivation.inferences().iter().map(shown).collect();
    assert_eq!(inferences, ["App [] 2", "Lam [[] ⊸ []] 1", "Ax [] 0", "Lam [] 0"]);
    assert_eq!((typing.derivation.size(), typing.beta_v(), typing.is_valuable()), (1, 1, true));
}

#[test]
fn membership_agrees_with_the_list_and_its_derivations_check() {
    fn property(AnyTerm(t): AnyTerm, AnyTerm(other): AnyTerm) -> TestResult {
        let (Some(ours), Some(theirs)) = (points(&net(&t), 4), points(&net(&other), 4)) else {
            return TestResult::discard();
        };
        TestResult::from_bool(ours.iter().chain(&theirs).all(|point| {
            match Derivation::find(&t, point, &small_budget()).unwrap() {
                Some(derivation) => {
                    ours.contains(point) && derivation.check().as_ref() == Ok(point)
                }
                None => !ours.contains(point),
            }
        }))
    }
    holds(400, 12, property as fn(_, _) -> _);
}

#[test]
fn a_large_point_is_decided_without_a_list() {
    let chain: Vec<Type> = (0..40)
        .scan(Type::empty(), |ty, _| {
            *ty = Type::arrow(Type::empty(), ty.clone());
            Some(ty.clone())
        })
        .collect();
    let f = Type::new(chain.windows(2).map(|pair| (pair[0].clone(), pair[1].clone())).collect());
    let point = Point::new([], Type::arrow(f, Type::arrow(chain[0].clone(), chain[39].clone())));
    let has = |n: usize| {
        Derivation::find(&term(&n.to_string()), &point, &small_budget())
            .map(|found| found.is_some())
    };
    assert_eq!([38, 39, 40].map(has), [Ok(false), Ok(true), Ok(false)]);
}

#[test]
fn a_box_that_diverges_is_never_taken_and_one_that_grows_leaves_the_list_open() {
    assert_eq!(points(&net(&term("λy.(λx.x x) (λx.x x)")), 6).unwrap().len(), 1);
    let grows = term("λy.(λx.x x x) (λx.x x x)");
    assert_eq!(points(&net(&grows), 0).unwrap().len(), 1);
    assert_eq!(points(&net(&grows), 1), None);
    let found = Derivation::find(&grows, &"[[] -o []]".parse().unwrap(), &small_budget());
    assert_eq!(found.err(), Some(Limit::Steps(300)));
}

/// The structure before each elementary rule, and a journal from there to the end of the step.
struct Recorder(Vec<(Structure, Journal)>);

static RULES: [AtomicUsize; 7] = [const { AtomicUsize::new(0) }; 7];

impl Observer<Net> for Recorder {
    fn before(&mut self, graph: &Net, matched: Match) {
        RULES[crate::Elementary::of(matched.rule) as usize].fetch_add(1, Relaxed);
        self.0.push((graph.clone().into(), Journal::new(&Budget::unlimited())));
        for (_, journal) in &mut self.0 {
            journal.before(graph, matched);
        }
    }

    fn after(&mut self, graph: &Net, matched: Match, state: Option<crate::LinkId>) {
        for (_, journal) in &mut self.0 {
            journal.after(graph, matched, state);
        }
    }
}

/// The results of random labellings that pass the checker. No cut is eliminated to find them.
fn guessed_points(graph: &Structure, rng: &mut Rng) -> BTreeSet<Point> {
    let labels = ["[]", "[]", "[]", "[[] -o []]"].map(ty);
    let guess = |_| {
        let (mut copies, mut axioms, mut copy) = (Copies::depth_zero(), Axioms::default(), 0);
        while let Some(&(level, _)) = copies.0.get(copy) {
            for link in graph.content(level) {
                match graph[link].kind {
                    Kind::Ax => _ = axioms.insert((link, copy), labels[rng.usize(..4)].clone()),
                    Kind::Bang => (0..[0, 0, 1, 1, 1, 2][rng.usize(..6)])
                        .for_each(|_| _ = copies.add(graph.box_of(link), copy)),
                    _ => {}
                }
            }
            copy += 1;
        }
        let (discipline, budget) = (graph.translation.into(), Budget::unlimited());
        Experiment::complete(graph, discipline, copies, axioms, &budget).unwrap().check(graph).ok()
    };
    (0..40).filter_map(guess).collect()
}

/// Each state inside a step has every point of the reduct, and no other that guessing can find.
#[test]
fn each_elementary_rule_keeps_the_points() {
    static GUESSED: AtomicUsize = AtomicUsize::new(0);
    fn property(AnyTerm(t): AnyTerm, Seed(seed): Seed) -> TestResult {
        let (mut reduct, mut rng, mut recorder) =
            (net(&t), Rng::with_seed(seed), Recorder(Vec::new()));
        let Some((cut, _)) = rng.choice(reduct.cuts(true).collect::<Vec<_>>()) else {
            return TestResult::discard();
        };
        // Few cuts are between a box and a `?`, and four of the rules are for those.
        let matched = reduct.rule_at(cut);
        if (reduct[matched.giver.link].kind, reduct[matched.taker.link].kind)
            != (Kind::Bang, Kind::WhyNot)
            && rng.u8(..12) > 0
        {
            return TestResult::discard();
        }
        reduct.fire_observed(cut, &mut recorder, &small_budget()).unwrap();
        let Some(listed) = points(&reduct, 4) else { return TestResult::discard() };
        let find = |point: &Point| experiment_with_result(&reduct, point, &small_budget());
        TestResult::from_bool(recorder.0.iter().all(|(state, journal)| {
            let carried =
                |point| journal.carry_back(find(point).unwrap().unwrap(), &reduct, state).unwrap();
            let guessed = guessed_points(state, &mut rng);
            GUESSED.fetch_add(guessed.len(), Relaxed);
            listed.iter().all(|point| carried(point).check(state).as_ref() == Ok(point))
                && guessed.iter().all(|point| !matches!(find(point), Ok(None)))
        }))
    }
    holds(700, 11, property as fn(_, _) -> _);
    assert!(RULES.iter().all(|count| count.load(Relaxed) >= 10), "{RULES:?}");
    assert!(GUESSED.load(Relaxed) > 1000);
}

#[test]
fn the_checkers_reject_damage() {
    fn property(AnyTerm(t): AnyTerm, Seed(seed): Seed) -> TestResult {
        let (t, mut rng) = (t.with_redexes(), Rng::with_seed(seed));
        let translation = Translated::by(crate::Translation::ByValue, &t, &small_budget()).unwrap();
        let (Ok(Some(experiment)), false) =
            (Experiment::least(&translation.net, &small_budget()), t.is_value())
        else {
            return TestResult::discard();
        };
        let (net, derivation) = (&translation.net, Derivation::of(&t, &translation, &experiment));
        assert_eq!(derivation.check().unwrap(), experiment.check(net).unwrap());
        let heavier = |label: &Type| Type::sum([label, &ty("[[] -o []]")]);

        let damaged = |damage: &mut dyn FnMut(&mut Vec<Inference>, usize)| {
            (0..derivation.inferences.len()).all(|at| {
                let mut broken = derivation.clone();
                damage(&mut broken.inferences, at);
                broken.check().is_err()
            })
        };
        assert!(damaged(&mut |inferences, at| inferences[at].ty = heavier(&inferences[at].ty)));
        assert!(damaged(&mut |inferences, at| inferences[at].premises += 1));
        assert!(damaged(&mut |inferences, at| _ = inferences.remove(at)));

        let mut keys: Vec<_> = experiment.labels.keys().copied().collect();
        rng.shuffle(&mut keys);
        for key in keys.into_iter().take(10) {
            let mut broken = experiment.clone();
            broken.labels.insert(key, heavier(&experiment.labels[&key]));
            assert!(broken.check(net).is_err());
            broken.labels.remove(&key);
            assert!(broken.check(net).is_err());
        }
        let mut broken = experiment.clone();
        if broken.copies.0.len() == 1 {
            return TestResult::discard();
        }
        broken.copies.0.pop();
        TestResult::from_bool(broken.check(net).is_err())
    }
    holds(200, 12, property as fn(_, _) -> _);
}

#[test]
fn nets_are_equal_different_or_unknown() {
    #[expect(deprecated, reason = "it is the search alone")]
    let verdict = |a: &str, b: &str| match Equivalence::of(
        [&net(&term(a)), &net(&term(b))],
        6,
        &Budget::default().with_steps(200),
    ) {
        Equivalence::Equal { .. } => "equal".to_owned(),
        Equivalence::Different { witness, of } => format!("{of} has {witness}"),
        Equivalence::Unknown(_) => "unknown".to_owned(),
    };
    let (omega, grows) = ("((λx.x x) (λx.x x))", "((λx.x x x) (λx.x x x))");
    assert_eq!(verdict("2 2", "λf.λx.(λy.f (f y)) (f (f x))"), "equal");
    assert_eq!(verdict("(λy.λx.x x) (z z) (λx.x x)", "(λx.x x) ((λy.λx.x x) (z z))"), "equal");
    assert_eq!(verdict(&format!("λy.{grows}"), &format!("λy.{grows} (λx.x x x)")), "equal");
    assert_eq!(verdict(omega, "λx.x"), "1 has ⊢ []");
    assert_eq!(verdict("λx.λy.x", "λx.x"), "0 has ⊢ [[] ⊸ [[] ⊸ []]]");
    assert_eq!(verdict("λx.x", "λx.λy.x y"), "unknown");
    assert_eq!(verdict("λx.x", &format!("λy.{grows}")), "unknown");
}
