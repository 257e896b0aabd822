//! L5, L6 and L8: the laws about whole runs.

use petgraph::algo::toposort;
use petgraph::visit::EdgeRef;

use super::Law;
use super::case::{Case, Verdict};
use crate::budget::Limit;
use crate::calculus::{Calculus, TermRun};
use crate::correspondence::graph::term_paths;
use crate::machine::Engine;
use crate::net::{Core, Net};
use crate::rewrite::paths::{Paths, State};
use crate::rewrite::{Options, Outcome, Rule, Steps};
use crate::term::Term;

/// The largest reduction graph in which all paths are compared.
pub(super) const NODES: usize = 400;

/// How a run ended: in a normal form after some steps, or with `None` in a divergence.
pub(super) type Ending<T> = Result<Option<(T, Steps)>, Limit>;

/// The weak normal forms of a term and of its net.
pub(super) struct NormalForms {
    pub term: Term,
    pub term_steps: Steps,
    pub net: Net,
    pub net_steps: Steps,
}

impl NormalForms {
    pub fn took_a_step(&self) -> bool {
        self.net_steps.total() > 0
    }

    /// The `⊗` that the run has met: those of its m steps, and those left at depth 0.
    pub fn tensors(&self) -> usize {
        self.net_steps[Rule::M] as usize + self.net.outer_tensors()
    }
}

impl Case<'_> {
    /// L5 and L6. Returns the normal forms, or `None` if there are none.
    pub(super) fn normal_forms(&mut self, term: &Term) -> Result<Option<NormalForms>, Limit> {
        let both = normal_term(term, Calculus::Shuffling, false)
            .and_then(|normal| Ok((normal, self.normal_net(term, Engine::Graph, false)?)));
        let forms = match both {
            Ok((Some((term, term_steps)), Some((net, net_steps)))) => {
                NormalForms { term, term_steps, net, net_steps }
            }
            Ok((on_term, on_net)) => {
                let holds = on_term.is_none() && on_net.is_none();
                self.note(Law::L5, Ok(Verdict { holds, nontrivial: true }));
                return Ok(None);
            }
            Err(limit) => {
                self.give_up(&[Law::L5, Law::L6], limit);
                return Err(limit);
            }
        };
        let verdict = |holds| Verdict { holds, nontrivial: forms.took_a_step() };
        let is_that_of_the_term = match self.normal_net(&forms.term, Engine::Graph, false) {
            Ok(Some((net, _))) => net.try_is_isomorphic(&forms.net, &Case::budget()),
            other => other.map(|_| false),
        };
        self.note(Law::L5, is_that_of_the_term.map(verdict));
        self.note(Law::L6, counts_agree(term, &forms).map(verdict));
        Ok(Some(forms))
    }

    /// L8, once for the weak run and once for the strong one.
    pub(super) fn engines(&mut self) {
        for strong in [false, true] {
            self.note(Law::L8, self.engines_agree(strong));
        }
    }

    fn engines_agree(&self, strong: bool) -> Result<Verdict, Limit> {
        let graph = self.normal_net(self.term, Engine::Graph, strong)?;
        let shared = self.normal_net(self.term, Engine::Shared, strong)?;
        let holds = match (graph, shared) {
            (Some((ours, our_steps)), Some((theirs, their_steps))) => {
                our_steps == their_steps && ours.try_is_isomorphic(&theirs, &Case::budget())?
            }
            (graph, shared) => graph.is_none() && shared.is_none(),
        };
        let nontrivial = self.net(self.term, &Case::budget())?.cuts(strong).next().is_some();
        Ok(Verdict { holds, nontrivial })
    }

    pub(super) fn normal_net(&self, term: &Term, engine: Engine, strong: bool) -> Ending<Net> {
        let options = Options::new(Case::budget()).with_strong(strong);
        let done = (self.suspects.reduce)(self.net(term, &options.budget)?, engine, &options);
        match (done.outcome, done.net, done.shared_boxes) {
            (Outcome::Normal, Some(net), 0) => Ok(Some((net, done.steps))),
            (Outcome::Normal, ..) => Err(Limit::Size(options.budget.max_size())),
            (Outcome::Diverges, ..) => Ok(None),
            (Outcome::Limit(limit), ..) => Err(limit),
        }
    }
}

pub(super) fn normal_term(term: &Term, calculus: Calculus, strong: bool) -> Ending<Term> {
    let mut run = TermRun::new(term, calculus, &Options::new(Case::budget()).with_strong(strong));
    match run.finish() {
        Outcome::Normal => Ok(Some((run.term(), run.steps()))),
        Outcome::Diverges => Ok(None),
        Outcome::Limit(limit) => Err(limit),
    }
}

/// L6, on every path of the term, of its net, and of the fireball calculus.
fn counts_agree(term: &Term, forms: &NormalForms) -> Result<bool, Limit> {
    let budget = Case::budget().with_work(5_000_000);
    let beta_v = forms.term_steps[Rule::BetaV];
    let m = beta_v + forms.term.stuck_redexes() as u64;
    let on_term = |calculus, rule, count| {
        all_paths_take(&term_paths(term, calculus, false, NODES, &budget), rule, count)
    };
    let on_net = Net::translate(term, &budget)?.paths(false, NODES, &budget);
    let verdicts = [
        Ok((forms.net_steps[Rule::E], forms.net_steps[Rule::M]) == (beta_v, m)),
        on_term(Calculus::Shuffling, Rule::BetaV, beta_v),
        on_term(Calculus::Fireball, Rule::BetaF, m),
        all_paths_take(&on_net, Rule::E, beta_v),
        all_paths_take(&on_net, Rule::M, m),
    ];
    if verdicts.contains(&Ok(false)) {
        Ok(false)
    } else {
        verdicts.into_iter().try_fold(true, |_, verdict| verdict)
    }
}

/// Whether every path ends, at the same normal form, after `count` steps of `rule`.
pub(super) fn all_paths_take<S: State + Clone>(
    paths: &Paths<S>,
    rule: Rule,
    count: u64,
) -> Result<bool, Limit> {
    if !paths.is_complete() {
        return Err(paths.limit.unwrap_or(Limit::Size(NODES)));
    }
    let Ok(order) = toposort(&paths.graph, None) else { return Ok(false) };
    let mut to_go = vec![0; order.len()];
    for &node in order.iter().rev() {
        let through = |edge: petgraph::graph::EdgeReference<Rule>| {
            to_go[edge.target().index()] + u64::from(*edge.weight() == rule)
        };
        let counts: Vec<u64> = paths.graph.edges(node).map(through).collect();
        if counts.windows(2).any(|pair| pair[0] != pair[1]) {
            return Ok(false);
        }
        to_go[node.index()] = counts.first().copied().unwrap_or(0);
    }
    Ok(to_go[0] == count && order.iter().filter(|&&node| paths.is_normal(node)).count() == 1)
}
