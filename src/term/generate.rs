//! All terms of a size, random terms, and smaller versions of a term.
//!
//! Here the *weight* of a term is its number of abstractions and applications.

use fastrand::Rng;

use super::Shape::{App, Bound, Free, Lam, Sub};
use super::{Name, Term};
use crate::budget::unlimited;

/// Numbers the terms up to a weight over some free variables, lightest first.
#[derive(Debug)]
pub(crate) struct Enumeration {
    free: Vec<Name>,
    /// `counts[weight][binders]`: the terms of that weight under that many binders.
    counts: Vec<Vec<u64>>,
}

impl Enumeration {
    /// `None` if there are too many terms to number.
    pub fn new(max_weight: usize, free: &[Name]) -> Option<Enumeration> {
        if max_weight > 64 {
            return None;
        }
        let variables = (0..=max_weight).map(|binders| (binders + free.len()) as u64);
        let mut counts: Vec<Vec<u64>> = vec![variables.collect()];
        for weight in 1..=max_weight {
            let count = |binders: usize| {
                (0..weight).try_fold(counts[weight - 1][binders + 1], |sum, left| {
                    let pairs =
                        counts[left][binders].checked_mul(counts[weight - 1 - left][binders]);
                    sum.checked_add(pairs?).filter(|sum| *sum < u64::MAX / 128)
                })
            };
            counts.push((0..=max_weight - weight).map(count).collect::<Option<_>>()?);
        }
        Some(Enumeration { free: free.to_vec(), counts })
    }

    pub fn len(&self) -> u64 {
        self.counts.iter().map(|counts| counts[0]).sum()
    }

    pub fn get(&self, mut rank: u64) -> Term {
        let mut weight = 0;
        while rank >= self.counts[weight][0] {
            rank -= self.counts[weight][0];
            weight += 1;
        }
        self.unrank(weight, 0, rank)
    }

    fn unrank(&self, weight: usize, binders: usize, mut rank: u64) -> Term {
        if weight == 0 {
            return variable(rank as usize, binders, &self.free);
        }
        for left in 0..weight {
            let right = weight - 1 - left;
            let arguments = self.counts[right][binders];
            let pairs = self.counts[left][binders] * arguments;
            if rank < pairs {
                let function = self.unrank(left, binders, rank / arguments);
                return Term::app(function, self.unrank(right, binders, rank % arguments));
            }
            rank -= pairs;
        }
        Lam(binder(binders), self.unrank(weight - 1, binders + 1, rank)).into()
    }
}

fn binder(depth: usize) -> Name {
    Name::known(["x", "y", "z", "u", "v", "w"][depth % 6])
}

fn variable(rank: usize, binders: usize, free: &[Name]) -> Term {
    if rank < binders {
        Bound(rank as u32).into()
    } else {
        Free(free[rank - binders].clone()).into()
    }
}

/// A random term of about this weight. Uniform terms have few redexes, so this one favours them.
pub(crate) fn random(rng: &mut Rng, weight: usize, binders: usize, free: &[Name]) -> Term {
    let variables = binders + free.len();
    if weight == 0 && variables > 0 {
        let near = binders > 0 && rng.bool();
        return variable(if near { 0 } else { rng.usize(..variables) }, binders, free);
    }
    let rest = weight.saturating_sub(1);
    let left = rng.usize(..=rest);
    match if weight == 0 { 0 } else { rng.u8(..10) } {
        0..2 => Lam(binder(binders), random(rng, rest, binders + 1, free)).into(),
        2..6 if rest > 0 => {
            let body = random(rng, left.saturating_sub(1), binders + 1, free);
            Term::redex(&binder(binders), body, random(rng, rest - left, binders, free))
        }
        _ => Term::app(random(rng, left, binders, free), random(rng, rest - left, binders, free)),
    }
}

/// Terms smaller than `term`, with no new free variable, boldest cuts first.
pub(crate) fn shrink(term: &Term) -> Vec<Term> {
    let without_binder = |body: &Term| {
        let identity = Lam(binder(0), Bound(0).into()).into();
        unlimited(|budget| body.instantiate(&identity, budget))
    };
    let (mut smaller, left, right) = match term.shape() {
        Bound(_) | Free(_) => return Vec::new(),
        Lam(_, t) => (vec![without_binder(t)], t, None),
        App(t, u) => (vec![t.clone(), u.clone()], t, Some(u)),
        Sub(_, t, u) => (vec![without_binder(t), u.clone()], t, Some(u)),
    };
    smaller.extend(shrink(left).into_iter().map(|t| term.with_children(t, right.cloned())));
    let arguments = right.into_iter().flat_map(shrink);
    smaller.extend(arguments.map(|u| term.with_children(left.clone(), Some(u))));
    smaller.retain(|candidate| candidate.size() < term.size());
    smaller
}
