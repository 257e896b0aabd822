//! One term under examination.

use std::collections::BTreeMap;
use std::hash::BuildHasher;

use fastrand::Rng;
use rustc_hash::FxBuildHasher;

use super::{Law, Tally};
use crate::budget::{Budget, Limit};
use crate::logic::{self, Proof, ProofError};
use crate::machine::{Engine, Reduction};
use crate::net::{Core, Fire};
use crate::net::{Cycle, Net, Structure, Translated, Translation};
use crate::rewrite::Options;
use crate::rewrite::growth::{Goal, Growth, Unproved};
use crate::semantics::{
    Derivation, GenericPoints, Point, Points, Search, Typing, equality_by_rewrites,
};
use crate::term::Term;

/// What the laws put on trial. Tests replace one with a faulty version, to see it caught.
#[derive(Clone, Copy)]
pub(super) struct Suspects {
    pub fire: Fire<Net>,
    pub check: fn(Structure) -> Result<Net, Cycle>,
    pub reduce: fn(Net, Engine, &Options) -> Reduction,
    pub typing: fn(Translation, &Term, &Budget) -> Result<Option<Typing>, Limit>,
    pub points: fn(&Net, usize, &Budget) -> Points,
    pub derive: Derive,
    pub generic: fn(&Net, usize, &Budget) -> GenericPoints,
    pub totals: fn(&mut Search, usize) -> Result<Vec<u64>, Limit>,
    pub equal: fn([&Net; 2], &Budget) -> Result<bool, Limit>,
    pub with_sequent: fn(&Structure) -> logic::Net,
    pub prove: fn(&logic::Net, &Budget) -> Result<Proof, ProofError>,
    pub eliminate: Fire<logic::Net>,
    pub growth: fn(&Term, Goal, &Budget) -> Result<Growth, Unproved>,
}

type Derive = fn(&Term, &Point, &Budget) -> Result<Option<Derivation>, Limit>;

impl Suspects {
    pub const REAL: Suspects = Suspects {
        fire: Net::fire_own,
        check: Structure::check,
        reduce: Net::reduce,
        typing: Typing::by,
        points: Points::up_to,
        derive: Derivation::find,
        generic: GenericPoints::up_to,
        totals: Search::totals,
        equal: equality_by_rewrites,
        with_sequent: logic::Net::of_term,
        prove: logic::Net::proof,
        eliminate: logic::Net::fire_own,
        growth: Growth::of,
    };
}

/// An instance of a law that was decided.
#[derive(Clone, Copy)]
pub(super) struct Verdict {
    pub holds: bool,
    /// Whether it put the law to work, as [`Tally::nontrivial`] says.
    pub nontrivial: bool,
}

pub(super) struct Case<'t> {
    pub term: &'t Term,
    pub translation: Translation,
    pub suspects: Suspects,
    pub tallies: BTreeMap<Law, Tally>,
}

impl Case<'_> {
    /// A fresh budget for one instance, roomy for small terms and quick to run out.
    pub fn budget() -> Budget {
        Budget::unlimited().with_steps(2_000).with_size(20_000).with_work(300_000)
    }

    /// The same, for an instance that lists points.
    pub fn listing_budget() -> Budget {
        Case::budget().with_work(2_000_000)
    }

    pub fn rng(&self) -> Rng {
        Rng::with_seed(FxBuildHasher.hash_one(self.term))
    }

    pub fn net(&self, term: &Term, budget: &Budget) -> Result<Net, Limit> {
        Ok(Translated::by(self.translation, term, budget)?.net)
    }

    pub fn note(&mut self, law: Law, verdict: Result<Verdict, Limit>) {
        let tally = self.tallies.entry(law).or_default();
        let Ok(Verdict { holds, nontrivial }) = verdict else {
            tally.undecided += 1;
            return;
        };
        tally.checked += 1;
        if nontrivial {
            tally.nontrivial += 1;
        }
        if !holds {
            tally.violated += 1;
            tally.counterexample = Some(self.term.clone());
        }
    }

    /// A limit has kept one instance or more of each of these laws from being reached.
    pub fn give_up(&mut self, laws: &[Law], limit: Limit) {
        for &law in laws {
            self.note(law, Err(limit));
        }
    }
}
