//! L1 to L4, N1 and N2: the laws about single steps.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::Law;
use super::case::{Case, Verdict};
use crate::budget::Limit;
use crate::calculus::Redex;
use crate::correspondence::mirror::{Mirror, MirroredStep};
use crate::net::Translated;
use crate::rewrite::Rule;
use crate::term::{Cursor, Term};

/// How many states of a term's lock-step runs have all their steps checked.
const STATES: usize = 32;

/// The laws of a translation about single steps.
pub(super) struct StepLaws {
    all: &'static [Law],
    /// That cuts and steps with substitutions match.
    of_cuts: Law,
    /// The verdicts on a step of the term, given whether it is weak and whether the net followed.
    of_step: fn(Rule, bool, &MirroredStep) -> Vec<(Law, Verdict)>,
}

pub(super) const BY_VALUE: StepLaws = StepLaws {
    all: &[Law::L1, Law::L2, Law::L3, Law::L4],
    of_cuts: Law::L4,
    of_step: |rule, is_balanced, step| {
        let (law, e) = if rule == Rule::BetaV { (Law::L2, 1) } else { (Law::L1, 0) };
        let fired = !step.fired.is_empty();
        let at_its_depth = step.agrees && !(is_balanced && step.inside_box);
        vec![
            (law, Verdict { holds: step.agrees && step.count(Rule::E) == e, nontrivial: fired }),
            (Law::L3, Verdict { holds: at_its_depth, nontrivial: is_balanced && fired }),
        ]
    },
};

pub(super) const BY_NAME: StepLaws = StepLaws {
    all: &[Law::N1, Law::N2],
    of_cuts: Law::N2,
    of_step: |_, is_on_spine, step| {
        let is_m_e = step.fired.iter().map(|(_, rule)| *rule).eq([Rule::M, Rule::E]);
        let holds = step.agrees && is_m_e && is_on_spine != step.inside_box;
        vec![(Law::N1, Verdict { holds, nontrivial: true })]
    },
};

impl Case<'_> {
    /// For every step at any depth, from the term and from what it reduces to.
    pub(super) fn mirrored_steps(&mut self, start: &Term, laws: &StepLaws) {
        self.note(laws.of_cuts, self.cuts_match_steps(self.term));
        if let Err(limit) = self.explore(start, laws) {
            self.give_up(laws.all, limit);
        }
    }

    fn explore(&mut self, start: &Term, laws: &StepLaws) -> Result<(), Limit> {
        let mut first = Mirror::new(start.clone(), self.translation, &Case::budget())?;
        first.fire = self.suspects.fire;
        let (rules, mut seen) = (first.rules(), FxHashSet::from_iter([start.clone()]));
        let (mut waiting, mut ending) = (VecDeque::from([first]), Ok(()));
        while let Some(mirror) = waiting.pop_front() {
            let term = mirror.opened.with_redexes();
            let weak = rules.redexes(&term, false, &Case::budget())?;
            for redex in rules.redexes(&term, true, &Case::budget())? {
                let (next, step) = match mirrored_step(&mirror, &term, &redex) {
                    Ok(both) => both,
                    Err(limit) => {
                        ending = Err(limit);
                        continue;
                    }
                };
                let is_weak = weak.iter().any(|other| other.path == redex.path);
                for (law, verdict) in (laws.of_step)(redex.rule, is_weak, &step) {
                    self.note(law, Ok(verdict));
                }
                if !step.agrees || seen.contains(&next.opened) {
                    continue;
                }
                if seen.len() == STATES {
                    ending = Err(Limit::Size(STATES));
                    continue;
                }
                seen.insert(next.opened.clone());
                self.note(laws.of_cuts, self.cuts_match_steps(&next.opened));
                waiting.push_back(next);
            }
        }
        ending
    }

    /// L4 and N2: each redex has its own cut, of its kind and with its result, and no cut is left over.
    pub(super) fn cuts_match_steps(&self, term: &Term) -> Result<Verdict, Limit> {
        let budget = &Case::budget();
        let rules = self.translation.substitution_rules();
        let translated = Translated::by(self.translation, term, budget)?;
        let mut cuts: FxHashSet<_> = translated.net.cuts(true).collect();
        let nontrivial = !cuts.is_empty();
        let weak = rules.redexes(term, false, budget)?;
        for redex in rules.redexes(term, true, budget)? {
            let mut cursor = Cursor::new(term.clone());
            cursor.follow(&redex.path);
            let cut =
                translated.cut_at(cursor.position()).filter(|&cut| cuts.remove(&(cut, redex.rule)));
            let Some(cut) = cut else { return Ok(Verdict { holds: false, nontrivial: true }) };
            let mut net = translated.net.clone();
            let same_depth =
                net[cut].level.is_none() == weak.iter().any(|other| other.path == redex.path);
            (self.suspects.fire)(&mut net, cut, budget)?;
            let reduct = self.net(&rules.reduct(term, &redex, budget)?, budget)?;
            if !(same_depth && net.try_is_isomorphic(&reduct, budget)?) {
                return Ok(Verdict { holds: false, nontrivial });
            }
        }
        Ok(Verdict { holds: cuts.is_empty(), nontrivial })
    }
}

/// The state after a step, and what the net did. It agrees only if the term's own rules do.
fn mirrored_step(
    mirror: &Mirror,
    term: &Term,
    redex: &Redex,
) -> Result<(Mirror, MirroredStep), Limit> {
    let (mut next, budget) = (mirror.clone(), Case::budget());
    let mut step = next.step(redex, &budget)?;
    step.agrees &= next.opened.with_redexes() == mirror.rules().reduct(term, redex, &budget)?;
    Ok((next, step))
}
