use quickcheck::TestResult;

use super::{Certificate, Measure, MeasureError};
use crate::testing::{AnyTerm, Seed, holds, net, small_budget};
use crate::{Budget, Engine, GenericPoints, Notation, Options, Term};

/// The term with each part replaced by its normal form, if that is soon found.
fn with_normal_parts(term: &Term) -> Option<Term> {
    if let crate::TermView::App(t, u) = term.view() {
        return Some(Term::app(with_normal_parts(&t)?, with_normal_parts(&u)?));
    }
    let done = net(term).reduce(Engine::Graph, &Options::new(small_budget()).with_strong(true));
    done.net.filter(|net| net.cuts(true).next().is_none()).map(|net| net.read_back())
}

fn measured(term: &Term) -> Option<Measure> {
    Measure::of(&with_normal_parts(term)?, &small_budget()).ok().flatten()
}

fn verify(json: &str) -> Option<u64> {
    let confirmed = Certificate::read(json).ok()?.first()?.verify(&Budget::default()).ok()?;
    Some(confirmed.total)
}

#[test]
fn a_measure_is_confirmed_and_the_search_finds_its_sums() {
    fn property(AnyTerm(t): AnyTerm) -> TestResult {
        let Some(run) = measured(&t).filter(|measure| measure.m > 0) else {
            return TestResult::discard();
        };
        assert_eq!(verify(&run.to_json(Notation::Ascii)), Some(run.total()));
        match Measure::search(&run.term, &small_budget()) {
            Ok(found) => {
                assert_eq!(verify(&found.to_json(Notation::Unicode)), Some(run.total()));
                TestResult::from_bool((found.m, found.tensors_left) == (run.m, run.tensors_left))
            }
            Err(MeasureError::Limit(_)) => TestResult::discard(),
            Err(error) => TestResult::error(error.to_string()),
        }
    }
    holds(300, 16, property as fn(_) -> _);
}

/// The typing rules derive these points, and experiments give the list.
#[test]
fn the_point_of_a_part_is_one_of_its_generic_points() {
    fn property(AnyTerm(t): AnyTerm) -> TestResult {
        let Some(measure) = measured(&t) else { return TestResult::discard() };
        let mut small = measure.parts.iter().filter(|part| part.point.size() <= 6);
        TestResult::from_bool(small.all(|part| {
            let size = part.point.size() as usize;
            let list = GenericPoints::up_to(&net(&part.term), size, &Budget::default()).points;
            list.iter().filter(|point| point.is_renaming_of(&part.point)).count() == 1
        }))
    }
    holds(300, 14, property as fn(_) -> _);
}

#[test]
fn what_is_confirmed_of_a_damaged_certificate_is_still_true() {
    fn property(AnyTerm(t): AnyTerm, Seed(seed): Seed) -> TestResult {
        let Some(measure) = measured(&t) else { return TestResult::discard() };
        let (json, mut rng) = (measure.to_json(Notation::Ascii), fastrand::Rng::with_seed(seed));
        for _ in 0..20 {
            let (mut damaged, at) = (json.clone(), rng.usize(..json.len()));
            let pieces = ["", "0", "1", "2", "a", "b", "x", "[]", "[[] -o []]", ", a", " x"];
            damaged.replace_range(at..at + 1, pieces[rng.usize(..pieces.len())]);
            for certificate in Certificate::read(&damaged).unwrap_or_default() {
                let Ok(confirmed) = certificate.verify(&Budget::default()) else { continue };
                let run = Measure::of(&confirmed.term, &Budget::default()).unwrap().unwrap();
                let steps = run.m + run.tensors_left;
                assert!(steps == confirmed.total || steps < confirmed.total && !confirmed.is_exact);
            }
        }
        TestResult::passed()
    }
    holds(200, 14, property as fn(_, _) -> _);
}
