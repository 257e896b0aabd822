//! Telling two nets equal by cut elimination, or different by a point.

use super::normalizer::Normalizer;
use super::witness::is_confirmed;
use super::{Point, Points};
use crate::budget::{Budget, Limit};
use crate::net::{Core, Net, Translation};
use crate::rewrite::paths::State;

/// How two nets compare, by search alone. A [`Decision`](super::Decision) decides more pairs.
#[derive(Clone, Debug)]
pub enum Equivalence {
    /// They reach isomorphic nets by cut elimination, at any depth.
    Equal {
        /// Such a net.
        common: Net,
    },
    /// Their semantics differ.
    Different {
        /// A smallest known point of one that the complete list of the other lacks.
        witness: Point,
        /// The one that has it: 0 or 1.
        of: usize,
    },
    /// Neither was shown. Here is what was found about each.
    Unknown([Attempt; 2]),
}

/// What was tried on one of two nets that could not be told equal or different.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Attempt {
    /// Whether it reached a net with no cut at any depth.
    pub normal: bool,
    /// The limit that stopped its normalization, if one did.
    pub limit: Option<Limit>,
    /// How many of its reducts were held against the other's.
    pub reducts: usize,
    /// Its points.
    pub points: Points,
}

impl Equivalence {
    /// Looks for a common reduct, and for a difference among the points of at most `size` arrows.
    #[deprecated(note = "`Decision::of` decides more pairs")]
    pub fn of(nets: [&Net; 2], size: usize, budget: &Budget) -> Equivalence {
        let settled = nets.map(|net| Normalizer::settled(net, &budget.share(4)));
        Equivalence::by_search(nets, &settled, size, budget)
    }

    pub(super) fn by_search(
        nets: [&Net; 2],
        settled: &[Normalizer; 2],
        size: usize,
        budget: &Budget,
    ) -> Equivalence {
        /// How far to search around a net that has no normal form.
        const REDUCTS: usize = 200;
        let points = [0, 1].map(|side| match settled[side].limit {
            // More work would only take the outer level to the same limit again.
            limit @ Some(Limit::Size(_) | Limit::Steps(_)) if !settled[side].is_normal(None) => {
                Points { points: Vec::new(), limit }
            }
            _ => Points::up_to(nets[side], size, &budget.share(5)),
        });
        if let Some((witness, of)) = smallest_witness(nets, &points, &budget.share(5)) {
            return Equivalence::Different { witness, of };
        }

        let normal = settled.each_ref().map(|side| side.net().cuts(true).next().is_none());
        if settled[0].net().is_same(settled[1].net(), &budget.share(5)) == Ok(true) {
            return Equivalence::Equal { common: settled[0].net().clone() };
        }

        // Cut elimination is confluent, so two different normal nets have no common reduct.
        let mut reducts = [1, 1];
        if normal != [true, true] {
            let [ours, theirs] = [0, 1].map(|side| {
                [nets[side], settled[side].net()]
                    .map(|net| net.paths(true, REDUCTS, &budget.share(5)))
            });
            for net in ours.iter().flat_map(|paths| paths.graph.node_weights()) {
                if theirs.iter().any(|paths| matches!(paths.find(net, budget), Ok(Some(_)))) {
                    return Equivalence::Equal { common: net.clone() };
                }
            }
            reducts =
                [ours, theirs].map(|both| both.iter().map(|paths| paths.graph.node_count()).sum());
        }
        let attempt = |side: usize, points| Attempt {
            normal: normal[side],
            limit: settled[side].limit,
            reducts: reducts[side],
            points,
        };
        let [ours, theirs] = points;
        Equivalence::Unknown([attempt(0, ours), attempt(1, theirs)])
    }
}

/// The smallest point in the list of one net that the other is known to lack, and whose it is.
pub(super) fn smallest_witness(
    nets: [&Net; 2],
    lists: &[Points; 2],
    budget: &Budget,
) -> Option<(Point, usize)> {
    let witness = |of: usize| {
        let (ours, theirs) = (&lists[of].points, &lists[1 - of]);
        let is_lacking = |point: &&Point| match point.translation() {
            Translation::ByValue => theirs.limit.is_none(),
            // It may be an instance of a point that is listed.
            Translation::ByName => is_confirmed(nets, &((*point).clone(), of), budget) == Ok(true),
        };
        let mut unlisted = ours.iter().filter(|point| theirs.points.binary_search(point).is_err());
        unlisted.find(is_lacking).map(|point| (point.clone(), of))
    };
    witness(0).into_iter().chain(witness(1)).min()
}
