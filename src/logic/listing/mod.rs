//! The nets of a sequent: those that have no cut, need no mix, and have their axioms on atoms.

mod links;
mod proofs;

use rustc_hash::FxHashMap;

use super::first_nets::{FirstNets, More};
use super::formula::Sequent;
use super::pairing::NoNet;
use super::search::{Problem, Prover};
use super::structure::Net;
use crate::budget::{Budget, Limit};
use crate::rewrite::paths::State;
use crate::work;

impl Sequent {
    /// Its first `count` nets. With `?` it can have infinitely many, but only finitely many with each
    /// number of derelictions. If it has no exponential and no net, the error says why.
    ///
    /// ```
    /// use cbvnet::logic::{More, Sequent};
    ///
    /// let numerals: Sequent = "!(A -o A) |- A -o A".parse()?;
    /// let first = numerals.first_nets(2, &cbvnet::Budget::default())?;
    /// assert_eq!(first.nets[0].to_string(), "⟨?(), a⊥ ⅋ a⟩");
    /// assert_eq!(first.nets[1].to_string(), "⟨d(a ⊗ b⊥), a⊥ ⅋ b⟩");
    /// assert_eq!(first.more, More::Yes);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn first_nets(&self, count: usize, budget: &Budget) -> Result<FirstNets, NoNet> {
        if self.has_additives() {
            return Err(NoNet::Additive);
        } else if self.is_multiplicative() {
            return self.first_pairings(count, budget);
        } else if self.is_recursive() {
            return Err(NoNet::Recursive);
        }
        let (nets, seen) = Default::default();
        let mut list = List { nets, seen, links: 0, count, budget: budget.clone() };
        let (more, limit) = match list.fill(self) {
            Ok(more) => (more, None),
            Err(limit) => (More::Perhaps, (list.nets.len() < count).then_some(limit)),
        };
        Ok(FirstNets { nets: list.nets, more, limit })
    }
}

struct List {
    nets: Vec<Net>,
    /// The places of those with each fingerprint.
    seen: FxHashMap<u64, Vec<usize>>,
    /// Of them all.
    links: usize,
    count: usize,
    /// It is cut to a short look once the list is full.
    budget: Budget,
}

/// A net has come that the list has no room for.
struct Full;

impl List {
    fn fill(&mut self, sequent: &Sequent) -> Result<More, Limit> {
        let problem = Problem::of(sequent, &self.budget)?;
        let mut prover = Prover::new(&problem);
        match prover.prove(&problem.subformulas.roots, &self.budget.share(4))? {
            Some(_) => proofs::each(prover, self),
            None => Ok(More::No),
        }
    }

    /// Takes a net, unless it has that already.
    fn offer(&mut self, net: Net) -> Result<Option<Full>, Limit> {
        self.budget.spend(work::LIST_LINK * net.size())?;
        let alike = self.seen.entry(net.fingerprint(&self.budget)).or_default();
        for &place in &*alike {
            if self.nets[place].is_isomorphic(&net, &self.budget)? {
                return Ok(None);
            }
        }
        if self.nets.len() == self.count {
            return Ok(Some(Full));
        }
        self.links += net.size();
        self.budget.fits(self.links)?;
        alike.push(self.nets.len());
        self.nets.push(net);
        if self.nets.len() == self.count {
            self.budget = self.budget.share(20).at_most(work::SHORT_LOOK);
        }
        Ok(None)
    }
}
