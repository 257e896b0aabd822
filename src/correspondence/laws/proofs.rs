//! P1 to P5: the net of a term as any proof net, in either translation.

use super::Law;
use super::case::{Case, Verdict};
use super::girard::is_sequent_of;
use super::runs::all_paths_take;
use crate::budget::Limit;
use crate::logic::{Net, Proof, ProofError, Run, Structure};
use crate::machine::Engine;
use crate::net::Core;
use crate::rewrite::{Options, Outcome, Rule};

/// The most nets of a graph of P3, which has a node for each order of the axiom steps too.
const NODES: usize = 100;

impl Case<'_> {
    pub(super) fn proof_nets(&mut self) {
        let of_term = match self.net(self.term, &Case::budget()) {
            Ok(net) => net,
            Err(limit) => {
                return self.give_up(&[Law::P1, Law::P2, Law::P3, Law::P4, Law::P5], limit);
            }
        };
        let net = (self.suspects.with_sequent)(&of_term);
        if let Some(rewired) = of_term.rewired(&mut self.rng()) {
            let is_cyclic = rewired.some_switching_has_a_cycle(&Case::budget());
            let holds = is_cyclic
                .and_then(|is_cyclic| self.sequentializes(Net::of_term(&rewired), is_cyclic));
            self.note(Law::P1, holds.map(|holds| Verdict { holds, nontrivial: true }));
        }
        let proof = self.proof(&net);
        let is_its_net = proof.clone().and_then(|proof| is_proof_of(proof.as_ref(), &net));
        self.note(Law::P1, is_its_net.map(|holds| Verdict { holds, nontrivial: false }));
        let proves_its_type = |proof: Proof| {
            !proof.uses_mix() && is_sequent_of(self.term, self.translation, &proof.sequent())
        };
        let holds = proof.map(|proof| proof.is_some_and(proves_its_type));
        self.note(Law::P4, holds.map(|holds| Verdict { holds, nontrivial: true }));
        for strong in [false, true] {
            self.paths_meet(&net, strong);
            self.note(Law::P5, self.runs_alike(&net, strong));
        }
    }

    /// `None` if what is found fails the checker.
    fn proof(&self, net: &Net) -> Result<Option<Proof>, Limit> {
        match (self.suspects.prove)(net, &Case::budget()) {
            Ok(proof) => Ok(Some(proof)),
            Err(ProofError::Wrong(_)) => Ok(None),
            Err(ProofError::Limit(limit)) => Err(limit),
            Err(_) => Err(Limit::Size(Proof::MAX_SYMBOLS as usize)),
        }
    }

    fn sequentializes(&self, unchecked: Net, is_cyclic: bool) -> Result<bool, Limit> {
        match Structure::from(unchecked).check(&Case::budget())? {
            Ok(net) if !is_cyclic => is_proof_of(self.proof(&net)?.as_ref(), &net),
            verdict => Ok(verdict.is_err() && is_cyclic),
        }
    }

    /// P3, and P2 on the nets that its strong paths pass through.
    fn paths_meet(&mut self, net: &Net, strong: bool) {
        let budget = Case::budget();
        let paths = net.paths_by(self.suspects.eliminate, strong, NODES, &budget);
        let nontrivial = paths.graph.edge_count() > 0;
        if strong {
            let budget = Case::listing_budget();
            let holds = paths.graph.node_weights().try_fold(true, |holds, net| {
                Ok(holds
                    && net.fits_its_sequent()
                    && Structure::from(net.clone()).check(&budget)?.is_ok())
            });
            self.note(Law::P2, holds.map(|holds| Verdict { holds, nontrivial }));
        }
        // Two ends refute it even in a part of the graph, and one is all that a part can show.
        let ends = paths.graph.node_indices().filter(|&node| paths.is_normal(node)).count();
        let holds = match ends {
            2.. => Ok(false),
            _ if !paths.is_complete() => Err(paths.limit.unwrap_or(Limit::Size(NODES))),
            1 if !strong => {
                let mut run = Run::new(net.clone(), &Options::new(Case::budget()));
                match run.finish() {
                    Outcome::Limit(limit) => Err(limit),
                    _ => all_paths_take(&paths, Rule::TensorPar, run.steps()[Rule::TensorPar]),
                }
            }
            _ => Ok(true),
        };
        self.note(Law::P3, holds.map(|holds| Verdict { holds, nontrivial }));
    }

    /// P5: the counts at depth 0, and the strong normal forms.
    fn runs_alike(&self, net: &Net, strong: bool) -> Result<Verdict, Limit> {
        let mut run = Run::new(net.clone(), &Options::new(Case::budget()).with_strong(strong));
        let holds = match (self.normal_net(self.term, Engine::Graph, strong)?, run.finish()) {
            (_, Outcome::Limit(limit)) => return Err(limit),
            (Some((normal, _)), Outcome::Normal) if strong => {
                run.net().is_isomorphic(&Net::of_term(&normal), &Case::budget())?
            }
            (Some((_, steps)), Outcome::Normal) => run.steps()[Rule::TensorPar] == steps[Rule::M],
            (normal, outcome) => normal.is_none() && outcome == Outcome::Diverges,
        };
        Ok(Verdict { holds, nontrivial: run.steps().total() > 0 })
    }
}

fn is_proof_of(proof: Option<&Proof>, net: &Net) -> Result<bool, Limit> {
    proof.map_or(Ok(false), |proof| proof.net().is_isomorphic(net, &Case::budget()))
}
