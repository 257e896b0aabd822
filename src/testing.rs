//! Seeded random terms for the property tests.

use fastrand::Rng;
use quickcheck::{Arbitrary, Gen, QuickCheck, Testable};

use crate::stack::deep;
use crate::term::Shape::{App, Lam, Sub};
use crate::term::generate::{random, shrink};
use crate::{Budget, Name, Net, Options, Term};

/// A term with explicit substitutions, closed in one case out of three.
#[derive(Clone, Debug)]
pub struct AnyTerm(pub Term);

impl Arbitrary for AnyTerm {
    fn arbitrary(source: &mut Gen) -> Self {
        let mut rng = Rng::with_seed(seed(source));
        // `x` is also a binder's name, so the printer has captures to avoid.
        let free = &["a", "x"].map(Name::known)[..rng.usize(..=2)];
        let weight = rng.usize(1..=source.size());
        AnyTerm(open_some(&random(&mut rng, weight, 0, free), &mut rng))
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        Box::new(shrink(&self.0).into_iter().map(AnyTerm))
    }
}

/// A seed for a test's own choices.
#[derive(Clone, Copy, Debug)]
pub struct Seed(pub u64);

impl Arbitrary for Seed {
    fn arbitrary(source: &mut Gen) -> Self {
        Seed(seed(source))
    }
}

/// `quickcheck` favours a few extreme integers, so take several.
fn seed(source: &mut Gen) -> u64 {
    (0..4).fold(0, |seed: u64, _| seed.rotate_left(17) ^ u64::arbitrary(source))
}

fn open_some(term: &Term, rng: &mut Rng) -> Term {
    deep(|| match (term.as_redex(), term.shape()) {
        (Some((x, t, u)), _) if rng.u8(..3) == 0 => {
            Sub(x.clone(), open_some(t, rng), open_some(u, rng)).into()
        }
        (_, App(t, u)) => Term::app(open_some(t, rng), open_some(u, rng)),
        (_, Lam(x, t)) => Lam(x.clone(), open_some(t, rng)).into(),
        _ => term.clone(),
    })
}

/// Checks a property on `tests` cases, with terms of up to `weight` abstractions and applications.
pub fn holds(tests: u64, weight: usize, property: impl Testable) {
    let source = Gen::from_size_and_seed(weight, 2018);
    QuickCheck::new()
        .rng(source)
        .tests(tests)
        .max_tests(50 * tests)
        .min_tests_passed(tests)
        .quickcheck(property);
}

pub fn term(source: &str) -> Term {
    source.parse().unwrap()
}

pub fn net(term: &Term) -> Net {
    Net::translate(term, &Budget::unlimited()).unwrap()
}

pub fn small_budget() -> Budget {
    Budget::default().with_steps(300).with_size(20_000).with_work(2_000_000)
}

pub fn short_run() -> Options {
    Options::new(small_budget())
}
