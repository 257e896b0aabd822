//! N3 and N4: whole runs by name, and the criterion.

use super::Law;
use super::case::{Case, Verdict};
use super::runs::{NODES, all_paths_take, normal_term};
use crate::budget::Limit;
use crate::calculus::Calculus;
use crate::machine::Engine;
use crate::net::{Core, Structure};
use crate::rewrite::Rule;
use crate::term::Term;

/// How many structures N4 makes from the net of each term.
const REWIRINGS: usize = 3;

impl Case<'_> {
    /// N3, once for head reduction and once for the normal order. A run passes through terms with
    /// substitutions, so N2 is checked after each m step that the term can take.
    pub(super) fn runs_by_name(&mut self, term: &Term) {
        for strong in [false, true] {
            self.note(Law::N3, self.run_agrees(term, strong));
        }
        let (rules, budget) = (self.translation.substitution_rules(), Case::budget());
        match rules.redexes(term, true, &budget) {
            Ok(redexes) => {
                for redex in redexes {
                    let opened = rules.reduct(term, &redex, &budget);
                    self.note(Law::N2, opened.and_then(|opened| self.cuts_match_steps(&opened)));
                }
            }
            Err(limit) => self.note(Law::N2, Err(limit)),
        }
    }

    fn run_agrees(&self, term: &Term, strong: bool) -> Result<Verdict, Limit> {
        let on_term = normal_term(term, Calculus::Beta, strong)?;
        let on_net = self.normal_net(term, Engine::Graph, strong)?;
        let (Some((normal, term_steps)), Some((net, net_steps))) = (&on_term, &on_net) else {
            return Ok(Verdict { holds: on_term.is_none() && on_net.is_none(), nontrivial: true });
        };
        let (beta, budget) = (term_steps[Rule::Beta], Case::budget().with_work(5_000_000));
        let mut holds = [net_steps[Rule::M], net_steps[Rule::E]] == [beta; 2]
            && net.try_is_isomorphic(&self.net(normal, &budget)?, &budget)?;
        if holds && !strong {
            let paths = self.net(term, &budget)?.paths(false, NODES, &budget);
            holds =
                all_paths_take(&paths, Rule::M, beta)? && all_paths_take(&paths, Rule::E, beta)?;
        }
        Ok(Verdict { holds, nontrivial: beta > 0 })
    }

    /// N4, on the term's net and on structures that are rewired from it.
    pub(super) fn criterion(&mut self) {
        let net = match self.net(self.term, &Case::budget()) {
            Ok(net) => net,
            Err(limit) => return self.note(Law::N4, Err(limit)),
        };
        let mut rng = self.rng();
        for _ in 0..REWIRINGS {
            if let Some(structure) = net.rewired(&mut rng) {
                let verdict = self.check_is_right(structure);
                self.note(Law::N4, verdict.map(|holds| Verdict { holds, nontrivial: true }));
            }
        }
        let verdict = self.check_is_right(net.into());
        self.note(Law::N4, verdict.map(|holds| Verdict { holds, nontrivial: false }));
    }

    fn check_is_right(&self, structure: Structure) -> Result<bool, Limit> {
        let budget = Case::listing_budget();
        let is_cyclic = structure.some_switching_has_a_cycle(&budget)?;
        match (self.suspects.check)(structure) {
            Ok(net) if !is_cyclic => {
                self.net(&net.read_back(), &budget)?.try_is_isomorphic(&net, &budget)
            }
            verdict => Ok(verdict.is_err() && is_cyclic),
        }
    }
}
