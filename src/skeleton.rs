//! Exact isomorphism of graphs whose links have a few ordered neighbours: nets, and points.
//!
//! Pairing two links forces the pairing of their neighbours, so a walk from the conclusions settles
//! most of a net. What is left floats, and hangs on the rest by `?` premises and box borders alone.
//! There, colour refinement finds more forced pairs, separate parts are matched one by one, and
//! only true ties need backtracking.

use std::hash::{BuildHasher, Hash};

use petgraph::unionfind::UnionFind;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::budget::{Budget, Limit};
use crate::stack::deep;
use crate::term::Name;
use crate::work;

/// A link's rank in a [`Skeleton`].
pub(crate) type Index = u32;
pub(crate) const NONE: Index = Index::MAX;

/// What an isomorphism must keep, in little memory.
#[derive(Default)]
pub(crate) struct Skeleton {
    pub kinds: Vec<u8>,
    /// For each link, its neighbour in each role, or `NONE`.
    pub neighbours: Vec<[Index; 5]>,
    /// In order.
    pub conclusions: Vec<Index>,
    /// The conclusions that go by name, sorted.
    pub free: Vec<(Name, Index)>,
}

impl Skeleton {
    /// A hash on which isomorphic skeletons agree.
    pub fn fingerprint(&self, budget: &Budget) -> u64 {
        let links: Vec<Index> = (0..self.kinds.len() as Index).collect();
        let mut side = Side::new(self);
        side.refine(&links, 6, |link, _| link);
        budget.record(work::FINGERPRINT_LINK * links.len());
        side.colour_of(&links)
    }

    /// The image of each link under an isomorphism, if there is one.
    pub fn matching(&self, other: &Skeleton, budget: &Budget) -> Result<Option<Vec<Index>>, Limit> {
        let same_names = self.free.iter().map(|(x, _)| x).eq(other.free.iter().map(|(x, _)| x));
        let sizes = |it: &Skeleton| (it.kinds.len(), it.conclusions.len());
        if sizes(self) != sizes(other) || !same_names {
            return Ok(None);
        }
        let (left, right) = (Side::new(self), Side::new(other));
        let mut matcher = Matcher { left, right, trail: Vec::new(), budget };
        let all: Vec<Index> = (0..self.kinds.len() as Index).collect();
        let found =
            self.conclusions.iter().zip(&other.conclusions).all(|(&a, &b)| matcher.pair(a, b))
                && self.free.iter().zip(&other.free).all(|(&(_, a), &(_, b))| matcher.pair(a, b))
                && matcher.complete(&all, &all)?;
        Ok(found.then_some(matcher.left.partner))
    }
}

/// Unlike the hasher alone, this mixes well enough for sums of colours to tell multisets apart.
fn mix(value: impl Hash) -> u64 {
    let hash = FxBuildHasher.hash_one(value);
    (hash ^ hash >> 29).wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(31)
}

/// One of the two skeletons, during a search.
struct Side<'s> {
    skeleton: &'s Skeleton,
    partner: Vec<Index>,
    /// Sized on first use, as most nets have no floating part.
    colours: Vec<u64>,
    scratch: Vec<u64>,
}

impl<'s> Side<'s> {
    fn new(skeleton: &'s Skeleton) -> Self {
        let partner = vec![NONE; skeleton.kinds.len()];
        Side { skeleton, partner, colours: Vec::new(), scratch: Vec::new() }
    }

    fn is_unpaired(&self, link: Index) -> bool {
        link != NONE && self.partner[link as usize] == NONE
    }

    fn unpaired(&self, links: &[Index]) -> Vec<Index> {
        links.iter().copied().filter(|&link| self.is_unpaired(link)).collect()
    }

    /// Colours unpaired `links` by their surroundings. `name` turns a paired link and its partner
    /// into a name that both sides agree on.
    fn refine(&mut self, links: &[Index], rounds: usize, name: fn(Index, Index) -> Index) {
        self.colours.resize(self.partner.len(), 0);
        self.scratch.resize(self.partner.len(), 0);
        for &link in links {
            self.colours[link as usize] = mix(self.skeleton.kinds[link as usize]);
        }
        for _ in 0..rounds {
            for &link in links {
                self.scratch[link as usize] = 0;
            }
            for &link in links {
                let own = self.colours[link as usize];
                for (role, &neighbour) in self.skeleton.neighbours[link as usize].iter().enumerate()
                {
                    let seen = if self.is_unpaired(neighbour) {
                        let told = &mut self.scratch[neighbour as usize];
                        *told = told.wrapping_add(mix((own, role, 0)));
                        self.colours[neighbour as usize]
                    } else {
                        let partner = self.partner.get(neighbour as usize);
                        u64::from(partner.map_or(NONE, |&partner| name(neighbour, partner)))
                    };
                    let heard = &mut self.scratch[link as usize];
                    *heard = heard.wrapping_add(mix((seen, role, 1)));
                }
            }
            for link in links.iter().map(|&link| link as usize) {
                self.colours[link] = mix((self.colours[link], self.scratch[link]));
            }
        }
    }

    fn colour_of(&self, links: &[Index]) -> u64 {
        links.iter().fold(0, |sum, &link| sum.wrapping_add(self.colours[link as usize]))
    }

    fn by_colour(&self, links: &[Index]) -> Vec<(u64, Index)> {
        let mut sorted: Vec<_> =
            links.iter().map(|&link| (self.colours[link as usize], link)).collect();
        sorted.sort_unstable();
        sorted
    }

    /// The connected parts of unpaired `links`, each with its colour.
    fn parts(&mut self, links: &[Index]) -> Vec<(u64, Vec<Index>)> {
        for (&link, rank) in links.iter().zip(0..) {
            self.scratch[link as usize] = rank;
        }
        let mut sets = UnionFind::<usize>::new(links.len());
        for (rank, &link) in links.iter().enumerate() {
            for neighbour in self.skeleton.neighbours[link as usize] {
                if self.is_unpaired(neighbour) {
                    sets.union(rank, self.scratch[neighbour as usize] as usize);
                }
            }
        }
        let mut parts: FxHashMap<usize, Vec<Index>> = FxHashMap::default();
        for (set, &link) in sets.into_labeling().into_iter().zip(links) {
            parts.entry(set).or_default().push(link);
        }
        parts.into_values().map(|part| (self.colour_of(&part), part)).collect()
    }
}

struct Matcher<'s> {
    left: Side<'s>,
    right: Side<'s>,
    /// The paired links of the left side, in the order that they were paired.
    trail: Vec<Index>,
    budget: &'s Budget,
}

impl Matcher<'_> {
    /// Pairs two links, and all that this forces. False on a conflict.
    fn pair(&mut self, a: Index, b: Index) -> bool {
        let mut forced = vec![(a, b)];
        while let Some((a, b)) = forced.pop() {
            let (i, j) = (a as usize, b as usize);
            if a == NONE || b == NONE {
                return false;
            }
            if self.left.partner[i] == b {
                continue;
            }
            let (left, right) = (self.left.skeleton, self.right.skeleton);
            if !self.left.is_unpaired(a)
                || !self.right.is_unpaired(b)
                || left.kinds[i] != right.kinds[j]
            {
                return false;
            }
            (self.left.partner[i], self.right.partner[j]) = (b, a);
            self.trail.push(a);
            self.budget.record(work::PAIR_LINK);
            let neighbours = left.neighbours[i].into_iter().zip(right.neighbours[j]);
            forced.extend(neighbours.filter(|&pair| pair != (NONE, NONE)));
        }
        true
    }

    /// Runs `attempt`, and takes back its pairs if it fails.
    fn tentatively(
        &mut self,
        attempt: impl FnOnce(&mut Self) -> Result<bool, Limit>,
    ) -> Result<bool, Limit> {
        let mark = self.trail.len();
        let found = deep(|| attempt(self))?;
        if !found {
            for a in self.trail.drain(mark..) {
                let b = std::mem::replace(&mut self.left.partner[a as usize], NONE);
                self.right.partner[b as usize] = NONE;
            }
        }
        Ok(found)
    }

    /// Pairs what is unpaired of `left` with what is unpaired of `right`. No other unpaired link
    /// touches these.
    fn complete(&mut self, left: &[Index], right: &[Index]) -> Result<bool, Limit> {
        const ROUNDS: usize = 3;
        let (mut left, mut right) = (self.left.unpaired(left), self.right.unpaired(right));
        while !left.is_empty() {
            self.budget.spend(work::REFINE_LINK * ROUNDS * left.len())?;
            self.left.refine(&left, ROUNDS, |link, _| link);
            self.right.refine(&right, ROUNDS, |_, partner| partner);
            let (ours, theirs) = (self.left.by_colour(&left), self.right.by_colour(&right));
            if !ours.iter().map(|(colour, _)| colour).eq(theirs.iter().map(|(colour, _)| colour)) {
                return Ok(false);
            }
            let same = |a: &(u64, Index), b: &(u64, Index)| a.0 == b.0;
            let classes = || ours.chunk_by(same).zip(theirs.chunk_by(same));
            let (rarest, candidates) =
                classes().min_by_key(|(class, _)| class.len()).expect("links are left");
            if rarest.len() > 1 {
                return self.break_tie(&left, &right, rarest[0].1, candidates);
            }
            if !classes()
                .filter(|(class, _)| class.len() == 1)
                .all(|(a, b)| self.pair(a[0].1, b[0].1))
            {
                return Ok(false);
            }
            (left, right) = (self.left.unpaired(&left), self.right.unpaired(&right));
        }
        Ok(right.is_empty())
    }

    fn break_tie(
        &mut self,
        left: &[Index],
        right: &[Index],
        pivot: Index,
        candidates: &[(u64, Index)],
    ) -> Result<bool, Limit> {
        let (ours, theirs) = (self.left.parts(left), self.right.parts(right));
        if ours.len() > 1 || theirs.len() > 1 {
            return self.match_parts(ours, theirs);
        }
        for &(_, candidate) in candidates {
            if self.tentatively(|this| {
                Ok(this.pair(pivot, candidate) && this.complete(left, right)?)
            })? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Isomorphic parts can stand in for each other, so the first fit is as good as any.
    fn match_parts(
        &mut self,
        ours: Vec<(u64, Vec<Index>)>,
        theirs: Vec<(u64, Vec<Index>)>,
    ) -> Result<bool, Limit> {
        let mut unused: FxHashMap<u64, Vec<Vec<Index>>> = FxHashMap::default();
        for (colour, part) in theirs {
            unused.entry(colour).or_default().push(part);
        }
        'parts: for (colour, part) in ours {
            let candidates = unused.entry(colour).or_default();
            for index in (0..candidates.len()).rev() {
                if self.tentatively(|this| this.complete(&part, &candidates[index]))? {
                    candidates.swap_remove(index);
                    continue 'parts;
                }
            }
            return Ok(false);
        }
        Ok(true)
    }
}
