//! Whether two nets have the same points.
//!
//! Normal nets with their axioms on atoms do exactly when they are isomorphic: Daniel de Carvalho,
//! *The Relational Model Is Injective for Multiplicative Exponential Linear Logic*.

use super::instances::at_atoms;
use super::{NetPoint, NetSemantics};
use crate::budget::{Budget, Limit};
use crate::logic::{ExpandError, Kind, Mismatch, Net, with_common_sequent};
use crate::semantics::generic::CopyTrees;
use crate::semantics::normalizer::Normalizer;
use crate::semantics::witness::{Trial, Witness};
use crate::work;

/// Whether two nets have the same points.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum NetDecision {
    /// Cut elimination makes them isomorphic.
    Equal {
        /// Whether their axioms had to be expanded too.
        expanded: bool,
    },
    /// Both diverge outside all boxes, so they are equal in having no point.
    BothDiverge,
    /// One has a point that the other lacks, as the test of that point has confirmed.
    Different {
        /// The point.
        witness: NetPoint,
        /// The one that has it: 0 or 1.
        of: usize,
    },
    /// They are different, as no sequent fits both.
    Mismatch(Mismatch),
    /// A recursive formula, or a box that diverges, left it open, or else this limit did.
    Unknown(Option<Limit>),
}

impl NetSemantics<'_> {
    /// Compares the points of two nets, on the sequent that one was given, or else on the most
    /// general one that fits both. Where the theorem does not apply, the search for a witness ends
    /// at so many `copies` of boxes.
    pub fn compare(self, other: NetSemantics, copies: usize, budget: &Budget) -> NetDecision {
        decide([self.0, other.0], copies, budget)
            .unwrap_or_else(|limit| NetDecision::Unknown(Some(limit)))
    }
}

fn decide(nets: [&Net; 2], copies: usize, budget: &Budget) -> Result<NetDecision, Limit> {
    budget.spend(work::TYPE_LINK * (nets[0].size() + nets[1].size()))?;
    let nets = match with_common_sequent(nets) {
        Ok(nets) => nets,
        Err(mismatch) => return Ok(NetDecision::Mismatch(mismatch)),
    };
    // Isomorphic nets are equal, even if they have no normal form.
    let are_isomorphic =
        |[ours, theirs]: [&Net; 2]| ours.is_isomorphic(theirs, &budget.share(4)) == Ok(true);
    if are_isomorphic(nets.each_ref()) {
        return Ok(NetDecision::Equal { expanded: false });
    }
    let half = budget.share(2);
    let settled = [half.share(2), half.clone()];
    let settled = [0, 1].map(|side| Normalizer::settled(&nets[side], &settled[side]));
    if settled.iter().all(|side| !side.is_normal(None) && side.limit.is_none()) {
        return Ok(NetDecision::BothDiverge);
    }
    let normal = settled.each_ref().map(Normalizer::net);
    if are_isomorphic(normal) {
        return Ok(NetDecision::Equal { expanded: false });
    }

    let mut limit = settled.iter().find_map(|side| side.limit);
    let expanded = match normal.map(|net| net.expand(&budget.share(4))) {
        [Ok(ours), Ok(theirs)] => Some([ours, theirs]),
        [Err(ExpandError::Limit(reached)), _] | [_, Err(ExpandError::Limit(reached))] => {
            limit = limit.or(Some(reached));
            None
        }
        _ => None,
    };
    if expanded.as_ref().is_some_and(|nets| are_isomorphic(nets.each_ref())) {
        return Ok(NetDecision::Equal { expanded: true });
    }
    let has_cuts = |net: &Net| net.graph.link_ids().any(|it| net.graph[it].kind == Kind::Cut);
    let expanded = expanded.filter(|nets| !nets.iter().any(has_cuts));
    // The test runs on the nets as they were before expansion, so it does not rest on that.
    let found = match expanded.map(|nets| nets.map(|net| Normalizer::new(&net, budget).settle())) {
        Some(atomic) => witness(normal, &atomic, usize::MAX, budget)?,
        None => witness(normal, &settled, copies, budget)?,
    };
    Ok(match found {
        Some((point, of)) => NetDecision::Different { witness: NetPoint(point), of },
        None => NetDecision::Unknown(limit),
    })
}

/// Tests the likely points of the `sources`, and then all, by their number of copies.
fn witness(
    tested: [&Net; 2],
    sources: &[Normalizer<Net>; 2],
    max_copies: usize,
    budget: &Budget,
) -> Result<Option<Witness>, Limit> {
    let instances = |generic| at_atoms(generic, tested[0].sequent(), budget);
    let mut trial = Trial::new(tested, &instances, budget);
    if let Some(witness) = trial.likely_candidates(sources)? {
        return Ok(Some(witness));
    }
    let mut trees = sources.each_ref().map(|side| CopyTrees::new(side.net(), budget));
    for copies in 1..=max_copies {
        let mut has_more = false;
        for (of, trees) in trees.iter_mut().enumerate() {
            let ways = trees.up_to(copies, budget)?;
            for (_, way) in ways.into_iter().filter(|&(size, _)| size == copies) {
                has_more = true;
                if let Some(witness) = trial.candidate(trees.normalizer.net(), way, of)? {
                    return Ok(Some(witness));
                }
            }
        }
        if !has_more {
            break;
        }
    }
    trial.nothing_found()
}
