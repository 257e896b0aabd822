//! V1 to V5: the laws of the model with variables.

use super::Law;
use super::case::{Case, Verdict};
use super::runs::NormalForms;
use super::semantic::Run;
use crate::budget::Limit;
use crate::machine::Engine;
use crate::net::Net;
use crate::rewrite::Rule;
use crate::semantics::{MeasureError, Search, instances_up_to, witness_among_candidates};
use crate::term::generate::shrink;
use crate::term::{Name, Term};

/// The size of the points on which V1, V2 and V5 are checked.
const POINT_SIZE: usize = 4;
/// How far V3 and V4 search above the first points that compose, and on a term that diverges.
const EXTRA_SIZE: usize = 2;
const DIVERGENT_SIZE: usize = 6;

impl Case<'_> {
    pub(super) fn variables(&mut self, term: &Term, run: Run) {
        self.generic_points(term);
        self.measure(term, run);
        for partner in near_misses(term) {
            self.note(Law::V5, self.rewrites_decide(term, &partner));
        }
    }

    /// V1 against the typing rules, and V2 against the experiments of the membership test.
    fn generic_points(&mut self, term: &Term) {
        let listed = Net::translate(term, &Case::budget()).and_then(|net| {
            let found = (self.suspects.generic)(&net, POINT_SIZE, &Case::listing_budget());
            found.limit.map_or(Ok(found.points), Err)
        });
        let generic = match listed {
            Ok(generic) => generic,
            Err(limit) => return self.give_up(&[Law::V1, Law::V2], limit),
        };
        let instances = instances_up_to(&generic, POINT_SIZE, &Case::listing_budget());
        let verdict = instances.and_then(|instances| {
            let holds = self.are_derivable(term, &instances, POINT_SIZE)?;
            Ok(Verdict { holds, nontrivial: instances.len() > generic.len() })
        });
        self.note(Law::V1, verdict);
        let points: Vec<_> = generic.into_iter().map(|point| point.0).collect();
        self.count_links(Law::V2, term, Ok(&points));
    }

    /// V3 and V4: a search that runs nothing, against the runs of the net and of the term.
    fn measure(&mut self, term: &Term, run: Run) {
        let is_closed = term.free_variables().is_empty();
        let found = match Search::new(term, self.translation, &Case::listing_budget()) {
            Ok(mut search) => run.and_then(|forms| Ok((forms, self.totals(&mut search, forms)?))),
            Err(MeasureError::PartWithCut(_)) => return,
            Err(MeasureError::Limit(limit)) => Err(limit),
        };
        let (forms, totals) = match found {
            Ok((Some(forms), totals)) => (forms, totals),
            Ok((None, totals)) => {
                return self
                    .note(Law::V3, Ok(Verdict { holds: totals.is_empty(), nontrivial: true }));
            }
            Err(limit) => {
                return self
                    .give_up(if is_closed { &[Law::V3, Law::V4] } else { &[Law::V3] }, limit);
            }
        };
        let nontrivial = forms.took_a_step();
        let of_run = forms.tensors() as u64;
        let holds = totals.first() == Some(&of_run) && totals.iter().min() == Some(&of_run);
        self.note(Law::V3, Ok(Verdict { holds, nontrivial }));
        if is_closed {
            let beta_v = forms.term_steps[Rule::BetaV];
            let holds = !totals.is_empty() && totals.iter().all(|&total| total == beta_v);
            self.note(Law::V4, Ok(Verdict { holds, nontrivial }));
        }
    }

    /// The totals of the points that compose, smallest first, up to a size that must be enough.
    fn totals(&self, search: &mut Search, forms: Option<&NormalForms>) -> Result<Vec<u64>, Limit> {
        // The least experiment has no more `⅋` than `⊗`, and the run has met each `⊗` of it.
        let mut last = forms.map_or(DIVERGENT_SIZE, |forms| 2 * forms.tensors() + EXTRA_SIZE);
        let (mut totals, mut size) = (Vec::new(), 0);
        while size <= last {
            totals.extend((self.suspects.totals)(search, size)?);
            if !totals.is_empty() {
                last = last.min(size + EXTRA_SIZE);
            }
            size += 1;
        }
        Ok(totals)
    }

    /// V5, against the lists of points and the membership test. A pair that the rewrites keep
    /// apart, and no point is found to, is undecided.
    fn rewrites_decide(&self, term: &Term, partner: &Term) -> Result<Verdict, Limit> {
        let budget = Case::listing_budget();
        let nets = [Net::translate(term, &budget)?, Net::translate(partner, &budget)?];
        let is_equal = (self.suspects.equal)(nets.each_ref(), &Case::budget())?;
        let normal = [term, partner].map(|term| self.normal_net(term, Engine::Graph, true));
        if matches!(&normal, [Ok(Some((a, _))), Ok(Some((b, _)))] if a.is_isomorphic(b)) {
            // By S1 they have the same points.
            return Ok(Verdict { holds: is_equal, nontrivial: false });
        }
        let is_told_apart = witness_among_candidates(nets.each_ref(), &budget)?.is_some()
            || self.points_up_to(&nets[0], POINT_SIZE)?
                != self.points_up_to(&nets[1], POINT_SIZE)?;
        if !is_equal && !is_told_apart {
            return Err(Limit::Size(POINT_SIZE));
        }
        Ok(Verdict { holds: is_equal != is_told_apart, nontrivial: true })
    }
}

/// Terms that are equal to `term`, or just fail to be.
pub(super) fn near_misses(term: &Term) -> Vec<Term> {
    let free = term.free_variables();
    let x = (0..).map(|rank| Name::known("x").variant(rank)).find(|x| !free.contains(x));
    let x = x.expect("a term has finitely many variables");
    let expanded = Term::lam(x.clone(), &Term::app(term.clone(), Term::var(x)));
    let one: Term = "λf.λx.f x".parse().expect("this is a term");
    // Shrinking takes quadratic time, and a large term is beyond the budgets anyway.
    let smaller = if term.size() < 200 { shrink(term).pop() } else { None };
    [expanded, Term::app(one, term.clone())].into_iter().chain(smaller).collect()
}
