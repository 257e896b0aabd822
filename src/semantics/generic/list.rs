//! All generic points up to a size. One is fixed by how often each box is taken in each copy of
//! the box around it. Its size is the number of `⊗` and `⅋` in those copies, and by name of axioms.
//! In a net that is no term's, it is the number of copies.

use rustc_hash::FxHashMap;

use super::{GenericPoint, generic_experiment};
use crate::budget::{Budget, Limit};
use crate::net::graph::{Kind, Level};
use crate::net::{AnyNet, Discipline, Net};
use crate::semantics::Point;
use crate::semantics::contribution::list_within;
use crate::semantics::experiment::Copies;
use crate::semantics::normalizer::{Normalize, Normalizer};
use crate::skeleton::Skeleton;
use crate::stack::deep;
use crate::work;

/// The generic points of a net, up to a size. Every point is an instance of a generic one.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct GenericPoints {
    /// Smallest first, and no two are renamings of each other.
    pub points: Vec<GenericPoint>,
    /// The limit that leaves the list incomplete; `None` if it holds them all.
    pub limit: Option<Limit>,
}

impl GenericPoints {
    /// The generic points with at most `size` arrows. A box is normalized if it could be taken.
    pub fn up_to(net: &Net, size: usize, budget: &Budget) -> GenericPoints {
        let (points, limit) = CopyTrees::new(net, budget).list(size, budget);
        let points = points.into_iter().map(|(_, point)| GenericPoint(point)).collect();
        GenericPoints { points, limit }
    }

    /// The same for a net of either translation, up to this [size](GenericPoint::size).
    pub fn of_any(net: &AnyNet, size: usize, budget: &Budget) -> GenericPoints {
        GenericPoints::up_to(&net.0, size, budget)
    }
}

/// One copy of a level, with all the copies within it.
#[derive(Clone)]
struct Tree {
    level: Level,
    size: usize,
    /// Indices into [`CopyTrees::trees`].
    within: Vec<usize>,
}

/// Lists the ways to take the boxes of a net.
pub struct CopyTrees<N> {
    pub normalizer: Normalizer<N>,
    trees: Vec<Tree>,
}

impl<N: Normalize> CopyTrees<N> {
    pub fn new(net: &N, budget: &Budget) -> Self {
        CopyTrees { normalizer: Normalizer::new(net, budget), trees: Vec::new() }
    }

    /// The generic points up to a size, each with its size, and the limit that left some out.
    pub fn list(mut self, size: usize, budget: &Budget) -> (Vec<(usize, Point)>, Option<Limit>) {
        let (points, limit) = list_within(size, budget, |size, budget| self.points(size, budget));
        (points, limit.or(self.normalizer.limit))
    }

    /// Each way of at most `max_size`, with its size, smallest first.
    pub fn up_to(
        &mut self,
        max_size: usize,
        budget: &Budget,
    ) -> Result<Vec<(usize, Copies)>, Limit> {
        self.trees.clear();
        let mut ways = Vec::new();
        for root in self.level(None, max_size, budget)? {
            budget.spend(work::LABEL * self.trees[root].size)?;
            let (mut copies, mut waiting) = (Copies::depth_zero(), vec![(root, 0)]);
            while let Some((tree, copy)) = waiting.pop() {
                for &inner in &self.trees[tree].within {
                    let level = self.trees[inner].level.expect("a tree within is of a box");
                    waiting.push((inner, copies.add(level, copy)));
                }
            }
            ways.push((self.trees[root].size, copies));
        }
        ways.sort_by_key(|(size, _)| *size);
        Ok(ways)
    }

    fn points(&mut self, max_size: usize, budget: &Budget) -> Result<Vec<(usize, Point)>, Limit> {
        let (mut points, mut known) = (Vec::new(), FxHashMap::<u64, Vec<Skeleton>>::default());
        'ways: for (size, copies) in self.up_to(max_size, budget)? {
            let net = self.normalizer.net();
            let point = generic_experiment(net, copies, budget)?.result(net.graph());
            // Boxes that a symmetry of the net exchanges give the same point.
            let skeleton = point.skeleton(budget)?;
            let alike = known.entry(skeleton.fingerprint(budget)).or_default();
            for other in alike.iter() {
                if skeleton.matching(other, budget)?.is_some() {
                    continue 'ways;
                }
            }
            alike.push(skeleton);
            points.push((size, point));
        }
        points.sort();
        Ok(points)
    }

    /// The trees of a level that fit `max_size`.
    fn level(
        &mut self,
        level: Level,
        max_size: usize,
        budget: &Budget,
    ) -> Result<Vec<usize>, Limit> {
        budget.spend(work::CONTRIBUTION)?;
        let discipline = self.normalizer.net().discipline();
        let by_name = discipline == Discipline::ByName;
        // By name each level has an axiom, and by value each box a `⅋`.
        let least = usize::from(by_name || level.is_some());
        if max_size < least || !self.normalizer.normalize(level) {
            return Ok(Vec::new());
        }
        let net = self.normalizer.graph();
        let kinds = net.content(level).inspect(|_| budget.record(work::VISIT));
        let arrows = kinds.filter(|&link| matches!(net[link].kind, Kind::Tensor | Kind::Par));
        let size = match (discipline, arrows.count()) {
            (Discipline::Plain, _) => least,
            (_, arrows) => arrows + usize::from(by_name),
        };
        let Some(spare) = max_size.checked_sub(size) else { return Ok(Vec::new()) };
        let mut options = Vec::new();
        for inner in net.boxes_in(level).collect::<Vec<_>>() {
            options.extend(deep(|| self.level(Some(inner), spare, budget))?);
        }
        options.sort_by_key(|&option| self.trees[option].size);

        // Each multiset of options once: a tree grows only by those from its last one on.
        let mut found = Vec::new();
        let mut waiting = vec![(Tree { level, size, within: Vec::new() }, 0)];
        while let Some((tree, first)) = waiting.pop() {
            for (index, &option) in options.iter().enumerate().skip(first) {
                let size = tree.size + self.trees[option].size;
                if size > max_size {
                    break;
                }
                budget.spend(work::CONTRIBUTION + work::BUILD_ARROW * tree.within.len())?;
                let within = [&tree.within[..], &[option]].concat();
                waiting.push((Tree { level, size, within }, index));
            }
            found.push(self.trees.len());
            self.trees.push(tree);
        }
        Ok(found)
    }
}
