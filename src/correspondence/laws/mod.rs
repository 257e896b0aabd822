//! A census of the laws over many terms.

mod semantic;
mod steps;
#[cfg(test)]
mod tests;

use fastrand::Rng;
use rayon::prelude::*;

use super::mirror::Fire;
use crate::budget::{Budget, Limit};
use crate::net::Net;
use crate::term::generate::{Enumeration, random, shrink};
use crate::term::{Name, Term};

/// A law of the correspondence (L) or of the semantics (S).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Law {
    /// A σ step is mirrored by m steps alone.
    L1,
    /// A βv step is mirrored by m steps and then one e step.
    L2,
    /// Balanced steps are mirrored at depth 0, and strong ones at any depth.
    L3,
    /// The steps of the value substitution calculus and the cuts match one to one.
    L4,
    /// A term and its net have normal forms together, and those match.
    L5,
    /// All paths have the same counts: e = βv, and m = βv + stuck redexes = fireball steps.
    L6,
    /// The least derivation has size βv + `|t0|♭` = m + the `⊗` at depth 0 of the normal net.
    L7,
    /// Every step keeps the semantics; at depth 0, m takes one `⊗` from an experiment, e none.
    S1,
    /// The semantics is empty exactly when there is no balanced normal form.
    S2,
    /// A term reduces to a value exactly when it has the point `⊢ []`, in βv rules `@`.
    S3,
    /// With no cut, the size of a result is `#⊗ + #⅋ + 2 ·` the size of the axioms' labels.
    S4,
    /// For closed β-normal `f a1 … an`, the size of the type of `f` bounds the βv count.
    S5,
}

impl Law {
    /// All the laws.
    pub const ALL: [Law; 12] = {
        use Law::*;
        [L1, L2, L3, L4, L5, L6, L7, S1, S2, S3, S4, S5]
    };

    /// What it says, in a few ASCII words.
    pub fn summary(self) -> &'static str {
        match self {
            Law::L1 => "a sigma step is mirrored by m steps alone",
            Law::L2 => "a beta step is mirrored by m steps and one e step",
            Law::L3 => "balanced steps are mirrored at depth 0",
            Law::L4 => "vsub steps and cuts match one to one",
            Law::L5 => "term and net normalize together",
            Law::L6 => "every path has the same counts",
            Law::L7 => "the least derivation measures the run",
            Law::S1 => "every step keeps the semantics",
            Law::S2 => "no points exactly when no normal form",
            Law::S3 => "valuable exactly when |- [] is a point",
            Law::S4 => "with no cut, a point's size counts the links",
            Law::S5 => "the head's type bounds the run",
        }
    }
}

/// How one law fared.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Tally {
    /// The instances that were decided, violations included.
    pub checked: u64,
    /// The instances that a limit left open.
    pub undecided: u64,
    /// The instances that are false.
    pub violated: u64,
    /// A term with a false instance, shrunk as far as it goes.
    pub counterexample: Option<Term>,
}

/// Terms to hold the laws against: all up to a weight, which counts abstractions and
/// applications, and then some at random.
pub struct Sample {
    all: Option<Enumeration>,
    free: Vec<Name>,
    random: u64,
    seed: u64,
}

impl Sample {
    /// No terms yet. Those to be added have their free variables among `free`.
    pub fn over(free: &[Name]) -> Sample {
        let mut free = free.to_vec();
        free.sort();
        free.dedup();
        Sample { all: None, free, random: 0, seed: 0 }
    }

    /// Adds every term up to `weight`; `None` if they are beyond counting.
    pub fn with_all_up_to(self, weight: usize) -> Option<Sample> {
        Some(Sample { all: Some(Enumeration::new(weight, &self.free)?), ..self })
    }

    /// Adds `count` random terms, of weights 8 to 24 and rich in redexes.
    #[must_use]
    pub fn with_random(self, count: u32, seed: u64) -> Sample {
        Sample { random: count.into(), seed, ..self }
    }

    /// The number of terms.
    pub fn count(&self) -> u64 {
        self.all.as_ref().map_or(0, Enumeration::len) + self.random
    }

    fn term(&self, index: u64) -> Term {
        if let Some(all) = self.all.as_ref().filter(|all| index < all.len()) {
            return all.get(index);
        }
        let draw = index - (self.count() - self.random);
        let mut rng = Rng::with_seed(
            Rng::with_seed(self.seed).u64(..) ^ draw.wrapping_mul(0x9E37_79B9_7F4A_7C15),
        );
        let weight = rng.usize(8..=24);
        random(&mut rng, weight, 0, &self.free)
    }
}

/// How all the laws fared on some terms.
#[derive(Clone, Debug, Default)]
pub struct Census {
    terms: u64,
    tallies: [Tally; 12],
}

impl Census {
    /// Checks each law on each term, on all cores. `progress` is called once for each term.
    pub fn take(sample: &Sample, progress: impl Fn() + Sync) -> Census {
        Census::firing_by(Net::fire, sample, progress)
    }

    /// Checks each law on one term, for every step that it can take.
    pub fn of_term(term: &Term) -> Census {
        Case::check(term, Net::fire)
    }

    /// The number of terms checked.
    pub fn terms(&self) -> u64 {
        self.terms
    }

    /// How a law fared.
    pub fn tally(&self, law: Law) -> &Tally {
        &self.tallies[law as usize]
    }

    fn firing_by(fire: Fire, sample: &Sample, progress: impl Fn() + Sync) -> Census {
        let each =
            (0..sample.count()).into_par_iter().map(|index| Case::check(&sample.term(index), fire));
        let mut census = each.inspect(|_| progress()).reduce(Census::default, Census::merge);
        for (law, tally) in Law::ALL.into_iter().zip(&mut census.tallies) {
            let violates = |term: &Term| Case::check(term, fire).tally(law).violated > 0;
            let smaller = |term: &Term| shrink(term).into_iter().find(violates);
            tally.counterexample =
                std::iter::successors(tally.counterexample.take(), smaller).last();
        }
        census
    }

    fn merge(mut self, other: Census) -> Census {
        self.terms += other.terms;
        for (ours, theirs) in self.tallies.iter_mut().zip(other.tallies) {
            ours.checked += theirs.checked;
            ours.undecided += theirs.undecided;
            ours.violated += theirs.violated;
            let both = ours.counterexample.take().into_iter().chain(theirs.counterexample);
            ours.counterexample = both.min_by_key(Term::size);
        }
        self
    }
}

/// One term under examination.
struct Case<'t> {
    term: &'t Term,
    fire: Fire,
    census: Census,
}

impl Case<'_> {
    fn check(term: &Term, fire: Fire) -> Census {
        let mut case = Case { term, fire, census: Census { terms: 1, ..Census::default() } };
        case.mirrored_steps();
        let run = case.normal_forms();
        case.semantics(run.as_ref().map_err(|limit| *limit));
        case.census
    }

    /// A fresh budget for one instance, roomy for small terms and quick to run out.
    fn budget() -> Budget {
        Budget::unlimited().with_steps(2_000).with_size(20_000).with_work(300_000)
    }

    fn note(&mut self, law: Law, holds: Result<bool, Limit>) {
        let tally = &mut self.census.tallies[law as usize];
        tally.undecided += u64::from(holds.is_err());
        tally.checked += u64::from(holds.is_ok());
        if holds == Ok(false) {
            tally.violated += 1;
            tally.counterexample = Some(self.term.clone());
        }
    }
}
