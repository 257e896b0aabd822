//! Exact isomorphism of nets.

use slotmap::SecondaryMap;

use super::Net;
use super::graph::{Kind, LinkId, Structure};
use crate::budget::{Budget, Limit, unlimited};
use crate::rewrite::paths::State;
use crate::skeleton::{Index, NONE, Skeleton};
use crate::term::Name;
use crate::work;

impl Net {
    /// Whether a bijection of links keeps kinds, boxes, the order of premises (except at `?`) and
    /// the names of free variables. A free variable with no occurrence does not count.
    pub fn is_isomorphic(&self, other: &Net) -> bool {
        unlimited(|budget| self.is_same(other, budget))
    }

    /// [`is_isomorphic`](Self::is_isomorphic), within a budget. The test is near linear, except on
    /// parts that float free of the conclusions and are symmetric.
    pub fn try_is_isomorphic(&self, other: &Net, budget: &Budget) -> Result<bool, Limit> {
        let is_same = self.is_same(other, budget)?;
        budget.check().map(|()| is_same)
    }

    /// The link of `other` for each link of this net, if the two are isomorphic.
    pub(crate) fn isomorphism(
        &self,
        other: &Net,
        budget: &Budget,
    ) -> Result<Option<SecondaryMap<LinkId, LinkId>>, Limit> {
        let images = Skeleton::of(self, budget).matching(&Skeleton::of(other, budget), budget)?;
        Ok(images.map(|images| {
            let targets: Vec<LinkId> = significant_links(other).collect();
            significant_links(self)
                .zip(images.iter().map(|&image| targets[image as usize]))
                .collect()
        }))
    }
}

impl State for Net {
    fn fingerprint(&self, budget: &Budget) -> u64 {
        Skeleton::of(self, budget).fingerprint(budget)
    }

    fn size(&self) -> usize {
        Structure::size(self)
    }

    fn is_same(&self, other: &Net, budget: &Budget) -> Result<bool, Limit> {
        Ok(Skeleton::of(self, budget).matching(&Skeleton::of(other, budget), budget)?.is_some())
    }
}

/// All links but the `?` of free variables that have no occurrence.
fn significant_links(graph: &Structure) -> impl Iterator<Item = LinkId> {
    graph.link_ids().filter(|&link| {
        graph[link].kind != Kind::WhyNot
            || graph.consumer(link.input()).is_some()
            || graph.occurrences(link).next().is_some()
    })
}

impl Skeleton {
    /// A link's neighbours are its ordered premises, its consumers, and the `bang` of its box.
    pub fn of(graph: &Structure, budget: &Budget) -> Skeleton {
        budget.record(work::SKELETON_LINK * graph.size());
        let ranks: SecondaryMap<LinkId, Index> = significant_links(graph).zip(0..).collect();
        let neighbours = |link: LinkId| {
            // The premises of a `?` are reached from their own side.
            let ordered = graph.premises(link).take(graph[link].kind.premises().len());
            let mut premises = ordered.map(|wire| wire.link);
            let bang = graph[link].level.map(|inner| graph.bang_of(inner));
            [
                premises.next(),
                premises.next(),
                graph.consumer(link.input()),
                graph.consumer(link.output()),
                bang,
            ]
            .map(|neighbour| neighbour.map_or(NONE, |link| ranks[link]))
        };
        let used = |(name, whynot): &(Name, LinkId)| Some((name.clone(), *ranks.get(*whynot)?));
        let mut free: Vec<_> = graph.free.iter().filter_map(used).collect();
        free.sort();
        Skeleton {
            kinds: ranks.keys().map(|link| graph[link].kind as u8).collect(),
            neighbours: ranks.keys().map(neighbours).collect(),
            output: ranks[graph.output().link],
            free,
        }
    }
}
