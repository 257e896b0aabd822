//! The terms that a census is taken on.

use fastrand::Rng;

use crate::term::generate::{Enumeration, random};
use crate::term::{Name, Term};

/// Terms to hold the laws against: all up to a weight, which counts abstractions and
/// applications, and then some at random.
#[derive(Debug)]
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

    /// The terms: those that are enumerated, lightest first, and then the random ones.
    pub fn terms(&self) -> impl Iterator<Item = Term> {
        (0..self.count()).map(|index| self.term(index))
    }

    pub(super) fn term(&self, index: u64) -> Term {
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
