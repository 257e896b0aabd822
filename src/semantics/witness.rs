//! Points that may tell two nets apart. A candidate comes from the shape of one net, and only the
//! membership test makes it a witness.

use rustc_hash::FxHashMap;

use super::experiment::Copies;
use super::generic::{copies_taking, generic_experiment};
use super::member::HasPoints;
use super::normalizer::Normalizer;
use super::{Point, Type};
use crate::budget::{Budget, Limit};
use crate::net::Net;
use crate::net::graph::BoxId;
use crate::work;

/// A point of one net that the other lacks, and the one that has it: 0 or 1.
pub(super) type Witness = (Point, usize);

/// How a candidate takes the boxes of its net.
#[derive(Clone, Copy)]
enum Taking {
    Never,
    Once,
    /// Each once, but this one so many times.
    Except(BoxId, usize),
}

/// The first witness with no variable, for nets that are yet to be normalized.
pub(crate) fn witness_among_candidates(
    nets: [&Net; 2],
    budget: &Budget,
) -> Result<Option<(Point, usize)>, Limit> {
    first_witness(&nets.map(|net| Normalizer::settled(net, budget)), true, budget)
}

/// Whether the membership test finds the point in its own net, and proves it not in the other.
pub(super) fn is_confirmed<N: HasPoints>(
    nets: [&N; 2],
    (point, of): &Witness,
    budget: &Budget,
) -> Result<bool, Limit> {
    // One test that runs on must not starve the others.
    let is_in = |net: &N| net.has_point(point, &budget.share(2));
    Ok(!is_in(nets[1 - of])? && is_in(nets[*of])?)
}

/// For the nets of terms. If it is to be `ground`, it has no variable.
pub(super) fn first_witness(
    settled: &[Normalizer; 2],
    ground: bool,
    budget: &Budget,
) -> Result<Option<Witness>, Limit> {
    let instances =
        |generic| if ground { ground_instances(&generic, budget) } else { Ok(vec![generic]) };
    let mut trial = Trial::new(settled.each_ref().map(Normalizer::net), &instances, budget);
    trial.likely_candidates(settled)?.map_or_else(|| trial.nothing_found(), |it| Ok(Some(it)))
}

/// Tests generic points of two nets.
pub(super) struct Trial<'a, N> {
    nets: [&'a N; 2],
    /// The points to test for a generic one.
    instances: &'a dyn Fn(Point) -> Result<Vec<Point>, Limit>,
    /// A limit that kept a point from being tested.
    limit: Option<Limit>,
    budget: &'a Budget,
}

impl<'a, N: HasPoints> Trial<'a, N> {
    pub fn new(
        nets: [&'a N; 2],
        instances: &'a dyn Fn(Point) -> Result<Vec<Point>, Limit>,
        budget: &'a Budget,
    ) -> Self {
        Trial { nets, instances, limit: None, budget }
    }

    /// Tries each box never and once, and then one box twice or not at all.
    pub fn likely_candidates(
        &mut self,
        settled: &[Normalizer<N>; 2],
    ) -> Result<Option<Witness>, Limit> {
        // Each test would run into the same limit again.
        if let Some(limit) = settled.iter().find_map(|it| it.limit.filter(|_| !it.is_normal(None)))
        {
            return Err(limit);
        }
        for (taking, of) in candidates(settled) {
            let copies = copies_taking(&settled[of], |inner| match taking {
                Taking::Never => 0,
                Taking::Except(other, times) if other == inner => times,
                _ => 1,
            });
            if let Some(witness) = self.candidate(settled[of].net(), copies, of)? {
                return Ok(Some(witness));
            }
        }
        Ok(None)
    }

    /// Tries the generic point with these copies of `normal`, which has the points of side `of`.
    pub fn candidate(
        &mut self,
        normal: &N,
        copies: Copies,
        of: usize,
    ) -> Result<Option<Witness>, Limit> {
        let generic = generic_experiment(normal, copies, self.budget)?.result(normal.graph());
        for point in (self.instances)(generic)? {
            let witness = (point, of);
            match is_confirmed(self.nets, &witness, self.budget) {
                Ok(true) => return Ok(Some(witness)),
                Ok(false) => {}
                Err(limit) => self.limit = Some(limit),
            }
        }
        Ok(None)
    }

    /// With no witness, a limit that kept a candidate from being tested is an error.
    pub fn nothing_found(&self) -> Result<Option<Witness>, Limit> {
        self.limit.map_or(Ok(None), Err)
    }
}

fn candidates<N: HasPoints>(settled: &[Normalizer<N>; 2]) -> Vec<(Taking, usize)> {
    let sides = || (0..2).filter(|&side| settled[side].is_normal(None));
    let mut candidates = Vec::new();
    for taking in [Taking::Never, Taking::Once] {
        candidates.extend(sides().map(|side| (taking, side)));
    }
    for times in [0, 2] {
        for side in sides() {
            let boxes =
                copies_taking(&settled[side], |_| 1).0.into_iter().filter_map(|(level, _)| level);
            candidates.extend(boxes.map(|inner| (Taking::Except(inner, times), side)));
        }
    }
    candidates
}

fn ground_instances(generic: &Point, budget: &Budget) -> Result<Vec<Point>, Limit> {
    let mut instances = vec![generic.instance(&|_| Type::empty(), budget)?];
    if instances[0] != *generic {
        // Those types are quadratic in all, so a large point does without them.
        instances.extend(with_distinct_types(generic, &budget.share(8)).ok());
    }
    Ok(instances)
}

/// The instance with `[[[] ⊸ [], …] ⊸ []]` for the k-th variable, with k arrows inside.
fn with_distinct_types(generic: &Point, budget: &Budget) -> Result<Point, Limit> {
    let (variables, mut types) = (generic.variables(), FxHashMap::default());
    budget.fits(variables.len().saturating_pow(2))?;
    for (variable, rank) in variables.into_iter().zip(1..) {
        budget.spend(work::BUILD_ARROW * rank)?;
        let inside = Type::new(vec![(Type::empty(), Type::empty()); rank]);
        types.insert(variable, Type::arrow(inside, Type::empty()));
    }
    generic.instance(&|variable| types[variable].clone(), budget)
}
