//! B1 to B4: the laws of the semantics by name, each against runs on the term.

use super::Law;
use super::case::{Case, Verdict};
use super::krivine::{self, Met};
use super::runs::{Ending, normal_term};
use super::variables::near_misses;
use crate::budget::{Budget, Limit};
use crate::calculus::Calculus;
use crate::rewrite::Rule;
use crate::semantics::{MeasureError, Principal, Search, Typing, TypingRule};
use crate::stack::deep;
use crate::term::Shape::{App, Lam};
use crate::term::{Name, Term};
use crate::work;

/// How far B3 searches above the first points that compose, and on a term that diverges.
const EXTRA_SIZE: usize = 2;
const DIVERGENT_SIZE: usize = 8;

/// The head reduction of a term.
#[derive(Clone, Copy)]
struct HeadRun {
    steps: usize,
    /// Those of the head normal form.
    arguments: usize,
    krivine: Met,
}

impl Case<'_> {
    pub(super) fn types_by_name(&mut self, term: &Term) {
        let run = head_run(term);
        let typing = (self.suspects.typing)(self.translation, term, &Case::budget());
        match run.and_then(|run| Ok((run, typing?))) {
            Ok((Some(run), Some(typing))) => self.least_derivation(run, &typing),
            Ok((run, typing)) => {
                let holds = run.is_none() && typing.is_none();
                self.note(Law::B1, Ok(Verdict { holds, nontrivial: true }));
            }
            Err(limit) => self.give_up(&[Law::B1, Law::B2], limit),
        }
        match Search::new(term, self.translation, &Case::listing_budget()) {
            Ok(mut search) => {
                let verdict = run.and_then(|run| self.points_measure(&mut search, run));
                self.note(Law::B3, verdict);
            }
            Err(MeasureError::PartWithCut(_)) => {}
            Err(MeasureError::Limit(limit)) => self.note(Law::B3, Err(limit)),
        }
        for partner in near_misses(term) {
            self.note(Law::B4, self.trees_decide([term, &partner]));
        }
    }

    /// B1 and B2
    fn least_derivation(&mut self, run: HeadRun, typing: &Typing) {
        let inferences = typing.derivation.inferences();
        let count = |rule| inferences.iter().filter(|inference| inference.rule == rule).count();
        let rules = Met {
            applications: count(TypingRule::App),
            abstractions: count(TypingRule::Lam),
            variables: count(TypingRule::Ax),
        };
        let is_derivation = typing.derivation.check().as_ref() == Ok(&typing.point);
        let verdict = |holds| Ok(Verdict { holds, nontrivial: run.steps > 0 });
        self.note(
            Law::B1,
            verdict(is_derivation && rules.applications == run.steps + run.arguments),
        );
        self.note(Law::B2, verdict(rules == run.krivine));
    }

    /// B3: a search that runs nothing.
    fn points_measure(&self, search: &mut Search, run: Option<HeadRun>) -> Result<Verdict, Limit> {
        let applications = search.applications() as usize;
        let least_size = run.map(|run| run.krivine.total() - applications);
        let mut found = Vec::new();
        for size in 0..=least_size.map_or(DIVERGENT_SIZE, |size| size + EXTRA_SIZE) {
            found.extend(
                (self.suspects.totals)(search, size)?.into_iter().map(|total| (size, total)),
            );
        }
        let least = (
            found.iter().map(|(size, _)| *size).min(),
            found.iter().map(|(_, total)| *total).min(),
        );
        let holds = least == (least_size, run.map(|run| (run.steps + run.arguments) as u64));
        Ok(Verdict { holds, nontrivial: run.is_none_or(|run| run.steps > 0) })
    }

    /// B4, for the comparison of normal nets and for the membership test.
    fn trees_decide(&self, terms: [&Term; 2]) -> Result<Verdict, Limit> {
        let are_equal =
            bohm_tree(terms[0], &Case::budget())? == bohm_tree(terms[1], &Case::budget())?;
        let budget = Case::listing_budget();
        let nets = [self.net(terms[0], &budget)?, self.net(terms[1], &budget)?];
        let mut are_shared = true;
        for (net, other) in nets.iter().zip([terms[1], terms[0]]) {
            if let Some(principal) = Principal::of(net, &budget)? {
                are_shared &=
                    (self.suspects.derive)(other, &principal.point().0, &budget)?.is_some();
            }
        }
        let holds =
            [(self.suspects.equal)(nets.each_ref(), &budget)?, are_shared] == [are_equal; 2];
        Ok(Verdict { holds, nontrivial: true })
    }
}

fn head_normal_form(term: &Term) -> Ending<Term> {
    normal_term(term, Calculus::Beta, false)
}

/// `None` if it diverges.
fn head_run(term: &Term) -> Result<Option<HeadRun>, Limit> {
    let Some((normal, steps)) = head_normal_form(term)? else { return Ok(None) };
    let spine = normal.subterms().take_while(|term| matches!(term.shape(), Lam(..) | App(..)));
    Ok(Some(HeadRun {
        steps: steps[Rule::Beta] as usize,
        arguments: spine.filter(|term| matches!(term.shape(), App(..))).count(),
        krivine: krivine::run(term, &Case::budget())?,
    }))
}

/// With the variable `⊥` for what diverges. The free variables of `term` may be indices.
fn bohm_tree(term: &Term, budget: &Budget) -> Result<Term, Limit> {
    fn in_arguments(normal: &Term, budget: &Budget) -> Result<Term, Limit> {
        deep(|| match normal.shape() {
            Lam(x, t) => Ok(Lam(x.clone(), in_arguments(t, budget)?).into()),
            App(t, u) => Ok(Term::app(in_arguments(t, budget)?, bohm_tree(u, budget)?)),
            _ => Ok(normal.clone()),
        })
    }
    let Some((normal, steps)) = head_normal_form(term)? else {
        return Ok(Term::var(Name::known("⊥")));
    };
    budget.spend(work::BUILD_NODE * normal.size() * (1 + steps.total() as usize))?;
    in_arguments(&normal, budget)
}
