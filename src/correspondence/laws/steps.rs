//! L1 to L6: the laws about steps and normal forms.

use std::collections::VecDeque;

use petgraph::algo::toposort;
use petgraph::visit::EdgeRef;
use rustc_hash::FxHashSet;

use super::{Case, Law};
use crate::budget::{Budget, Limit};
use crate::calculus::{Calculus, TermRun};
use crate::correspondence::graph::term_paths;
use crate::correspondence::mirror::Mirror;
use crate::net::{Net, NetRun, Translation};
use crate::rewrite::paths::{Paths, State};
use crate::rewrite::{Options, Outcome, Rule, Steps};
use crate::term::{Cursor, Term};

/// How many states of a term's lock-step runs have all their steps checked.
const STATES: usize = 32;
/// The largest reduction graph in which all paths are compared.
const NODES: usize = 400;

/// The weak normal forms of a term and of its net.
pub(super) struct NormalForms {
    pub term: Term,
    pub term_steps: Steps,
    pub net: Net,
    pub net_steps: Steps,
}

impl Case<'_> {
    /// L1 to L4, for every step at any depth, from the term and from what it reduces to.
    pub(super) fn mirrored_steps(&mut self) {
        let start = self.term.with_redexes();
        self.note(Law::L4, self.cuts_match_vsub(self.term, &Case::budget()));
        let mut seen = FxHashSet::from_iter([start.clone()]);
        let mut waiting = VecDeque::from_iter(Mirror::new(start, self.fire, &Case::budget()));
        while let Some(mirror) = waiting.pop_front() {
            let term = mirror.opened.with_redexes();
            let redexes = |strong| Calculus::Shuffling.redexes(&term, strong, &Case::budget());
            let (Ok(balanced), Ok(all)) = (redexes(false), redexes(true)) else {
                self.note(Law::L3, Err(Limit::Work(Case::budget().max_work())));
                continue;
            };
            for redex in all {
                let (mut next, budget) = (mirror.clone(), Case::budget());
                let mirrored = next.step(&redex, &budget).and_then(|mut mirrored| {
                    mirrored.agrees &= next.opened.with_redexes()
                        == Calculus::Shuffling.reduct(&term, &redex, &budget)?;
                    Ok(mirrored)
                });
                let mirrored = mirrored.as_ref().map_err(|limit| *limit);
                let (law, e) = if redex.rule == Rule::BetaV { (Law::L2, 1) } else { (Law::L1, 0) };
                self.note(
                    law,
                    mirrored.map(|mirrored| mirrored.agrees && mirrored.count(Rule::E) == e),
                );
                let is_balanced = balanced.iter().any(|other| other.path == redex.path);
                self.note(
                    Law::L3,
                    mirrored
                        .map(|mirrored| mirrored.agrees && !(is_balanced && mirrored.inside_box)),
                );
                if mirrored.is_ok_and(|mirrored| mirrored.agrees)
                    && seen.len() < STATES
                    && seen.insert(next.opened.clone())
                {
                    self.note(Law::L4, self.cuts_match_vsub(&next.opened, &Case::budget()));
                    waiting.push_back(next);
                }
            }
        }
    }

    /// L4: each redex has its own cut, of its kind and with its result, and no cut is left over.
    fn cuts_match_vsub(&self, term: &Term, budget: &Budget) -> Result<bool, Limit> {
        let translation = Translation::of(term, budget)?;
        let mut cuts: FxHashSet<_> = translation.net.cuts(true).collect();
        let weak = Calculus::Vsub.redexes(term, false, budget)?;
        for redex in Calculus::Vsub.redexes(term, true, budget)? {
            let mut cursor = Cursor::new(term.clone());
            cursor.follow(&redex.path);
            let cut = translation
                .cut_at(cursor.position())
                .filter(|&cut| cuts.remove(&(cut, redex.rule)));
            let Some(cut) = cut else { return Ok(false) };
            let mut net = translation.net.clone();
            let same_depth =
                net[cut].level.is_none() == weak.iter().any(|other| other.path == redex.path);
            (self.fire)(&mut net, cut, budget)?;
            let reduct = Net::translate(&Calculus::Vsub.reduct(term, &redex, budget)?, budget)?;
            if !(same_depth && net.is_same(&reduct, budget)?) {
                return Ok(false);
            }
        }
        Ok(cuts.is_empty())
    }

    /// L5 and L6. Returns the normal forms, or `None` if the term diverges.
    pub(super) fn normal_forms(&mut self) -> Result<Option<NormalForms>, Limit> {
        let term = self.term.with_redexes();
        let both = normal_term(&term).and_then(|normal| Ok((normal, normal_net(&term)?)));
        let forms = match both {
            Ok((Some((term, term_steps)), Some((net, net_steps)))) => {
                NormalForms { term, term_steps, net, net_steps }
            }
            Ok((on_term, on_net)) => {
                self.note(Law::L5, Ok(on_term.is_none() && on_net.is_none()));
                return Ok(None);
            }
            Err(limit) => {
                self.note(Law::L5, Err(limit));
                self.note(Law::L6, Err(limit));
                return Err(limit);
            }
        };
        let of_normal_form = normal_net(&forms.term);
        self.note(
            Law::L5,
            of_normal_form
                .map(|normal| normal.is_some_and(|(net, _)| net.is_isomorphic(&forms.net))),
        );
        self.note(Law::L6, counts_agree(&term, &forms));
        Ok(Some(forms))
    }
}

fn ended<T>(outcome: Outcome, normal: impl FnOnce() -> T) -> Result<Option<T>, Limit> {
    match outcome {
        Outcome::Normal => Ok(Some(normal())),
        Outcome::Diverges => Ok(None),
        Outcome::Limit(limit) => Err(limit),
    }
}

fn normal_term(term: &Term) -> Result<Option<(Term, Steps)>, Limit> {
    let mut run = TermRun::new(term, Calculus::Shuffling, &Options::new(Case::budget()));
    ended(run.finish(), || (run.term(), run.steps()))
}

fn normal_net(term: &Term) -> Result<Option<(Net, Steps)>, Limit> {
    let options = Options::new(Case::budget());
    let mut run = NetRun::new(Net::translate(term, &options.budget)?, &options);
    let (outcome, steps) = (run.finish(), run.steps());
    ended(outcome, || (run.into_net(), steps))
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
fn all_paths_take<S: State + Clone>(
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
