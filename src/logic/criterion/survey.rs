//! The connected parts of some vertices, and the last links that split them, in one walk.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::floor::{Floor, Vertex};

pub(super) struct Survey {
    /// In the order of a depth-first walk, in which a part and a subtree are each a stretch.
    order: Vec<Vertex>,
    /// The excess of the vertices before each place.
    sums: Vec<isize>,
    pub parts: Vec<Range<usize>>,
    pub splits: Vec<Split>,
}

pub(super) struct Split {
    pub link: Vertex,
    pub part: usize,
    /// The link and the side that the walk reached through it, and which premise that side has.
    subtree: Range<usize>,
    place: usize,
}

/// A vertex on the path of the walk.
struct Visit {
    vertex: Vertex,
    rank: usize,
    /// The edge that led here, and the number of its edges that have been followed.
    entry: Option<usize>,
    followed: usize,
    /// The least rank that its subtree has an edge to.
    low: usize,
}

impl Survey {
    /// `is_candidate` tells the `⊗` and cut links whose conclusions no member takes.
    pub fn of(
        floor: &Floor,
        members: &[Vertex],
        is_member: impl Fn(Vertex) -> bool,
        is_candidate: impl Fn(Vertex) -> bool,
    ) -> Survey {
        let (mut order, mut parts, mut splits) = (Vec::new(), Vec::new(), Vec::new());
        let mut ranks = FxHashMap::with_capacity_and_hasher(members.len(), Default::default());
        for &root in members.iter().filter(|&&root| !is_candidate(root)) {
            let (start, mut path, mut next) =
                (order.len(), Vec::<Visit>::new(), Some((root, None)));
            while next.is_some() || !path.is_empty() {
                if let Some((vertex, entry)) = next.take() {
                    let rank = *ranks.entry(vertex).or_insert(order.len());
                    if rank == order.len() {
                        order.push(vertex);
                        path.push(Visit { vertex, rank, entry, followed: 0, low: rank });
                    } else if let Some(visit) = path.last_mut() {
                        visit.low = visit.low.min(rank);
                    }
                } else if let Some(visit) = path.last_mut()
                    && let Some(&edge) = floor.incident[visit.vertex].get(visit.followed)
                {
                    visit.followed += 1;
                    let other = floor.edges[edge].other_end(visit.vertex);
                    next = (Some(edge) != visit.entry && is_member(other))
                        .then_some((other, Some(edge)));
                } else if let Some(Visit { vertex, rank, entry: Some(entry), low, .. }) = path.pop()
                    && let Some(parent) = path.last_mut()
                {
                    parent.low = parent.low.min(low);
                    if low == rank && is_candidate(vertex) {
                        let place = 1 - floor.edges[entry].place;
                        splits.push(Split {
                            link: vertex,
                            part: parts.len(),
                            subtree: rank..order.len(),
                            place,
                        });
                    }
                }
            }
            parts.extend(Some(start..order.len()).filter(|part| !part.is_empty()));
        }
        let mut sums = vec![0];
        for &vertex in &order {
            sums.push(sums[sums.len() - 1] + floor.excess([vertex]));
        }
        Survey { order, sums, parts, splits }
    }

    /// The stretches of the side that has the premise at `place`.
    pub fn side(&self, split: &Split, place: usize) -> Vec<Range<usize>> {
        let (part, subtree) = (&self.parts[split.part], &split.subtree);
        match place == split.place {
            true => std::iter::once(subtree.start + 1..subtree.end).collect(),
            false => vec![part.start..subtree.start, subtree.end..part.end],
        }
    }

    pub fn excess(&self, stretches: &[Range<usize>]) -> isize {
        stretches.iter().map(|it| self.sums[it.end] - self.sums[it.start]).sum()
    }

    pub fn vertices(&self, stretches: &[Range<usize>]) -> Vec<Vertex> {
        stretches.iter().flat_map(|it| &self.order[it.clone()]).copied().collect()
    }
}
