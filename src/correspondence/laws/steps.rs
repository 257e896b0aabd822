//! L1 to L4: the laws about single steps.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::Law;
use super::case::{Case, Verdict};
use crate::budget::Limit;
use crate::calculus::{Calculus, Redex};
use crate::correspondence::mirror::Mirror;
use crate::net::{Net, Translation};
use crate::rewrite::Rule;
use crate::term::{Cursor, Term};

/// How many states of a term's lock-step runs have all their steps checked.
const STATES: usize = 32;
const OF_STEPS: [Law; 4] = [Law::L1, Law::L2, Law::L3, Law::L4];

impl Case<'_> {
    /// For every step at any depth, from the term and from what it reduces to.
    pub(super) fn mirrored_steps(&mut self, start: &Term) {
        self.note(Law::L4, self.cuts_match_vsub(self.term));
        if let Err(limit) = self.explore(start) {
            self.give_up(&OF_STEPS, limit);
        }
    }

    fn explore(&mut self, start: &Term) -> Result<(), Limit> {
        let mut seen = FxHashSet::from_iter([start.clone()]);
        let mut waiting =
            VecDeque::from([Mirror::new(start.clone(), self.suspects.fire, &Case::budget())?]);
        let mut ending = Ok(());
        while let Some(mirror) = waiting.pop_front() {
            let term = mirror.opened.with_redexes();
            let balanced = Calculus::Shuffling.redexes(&term, false, &Case::budget())?;
            for redex in Calculus::Shuffling.redexes(&term, true, &Case::budget())? {
                let is_balanced = balanced.iter().any(|other| other.path == redex.path);
                let next = self.mirrored_step(&mirror, &term, &redex, is_balanced);
                let Some(next) = next.filter(|next| !seen.contains(&next.opened)) else { continue };
                if seen.len() == STATES {
                    ending = Err(Limit::Size(STATES));
                    continue;
                }
                seen.insert(next.opened.clone());
                self.note(Law::L4, self.cuts_match_vsub(&next.opened));
                waiting.push_back(next);
            }
        }
        ending
    }

    /// L1 or L2, and L3. Returns the state after the step, if the net has followed it.
    fn mirrored_step(
        &mut self,
        mirror: &Mirror,
        term: &Term,
        redex: &Redex,
        is_balanced: bool,
    ) -> Option<Mirror> {
        let (law, e) = if redex.rule == Rule::BetaV { (Law::L2, 1) } else { (Law::L1, 0) };
        let (mut next, budget) = (mirror.clone(), Case::budget());
        let both = next
            .step(redex, &budget)
            .and_then(|step| Ok((step, Calculus::Shuffling.reduct(term, redex, &budget)?)));
        let (step, reduct) = match both {
            Ok(both) => both,
            Err(limit) => {
                self.give_up(&[law, Law::L3], limit);
                return None;
            }
        };
        let (agrees, fired) =
            (step.agrees && next.opened.with_redexes() == reduct, !step.fired.is_empty());
        self.note(
            law,
            Ok(Verdict { holds: agrees && step.count(Rule::E) == e, nontrivial: fired }),
        );
        let holds = agrees && !(is_balanced && step.inside_box);
        self.note(Law::L3, Ok(Verdict { holds, nontrivial: is_balanced && fired }));
        agrees.then_some(next)
    }

    /// L4: each redex has its own cut, of its kind and with its result, and no cut is left over.
    fn cuts_match_vsub(&self, term: &Term) -> Result<Verdict, Limit> {
        let budget = &Case::budget();
        let translation = Translation::of(term, budget)?;
        let mut cuts: FxHashSet<_> = translation.net.cuts(true).collect();
        let nontrivial = !cuts.is_empty();
        let weak = Calculus::Vsub.redexes(term, false, budget)?;
        for redex in Calculus::Vsub.redexes(term, true, budget)? {
            let mut cursor = Cursor::new(term.clone());
            cursor.follow(&redex.path);
            let cut = translation
                .cut_at(cursor.position())
                .filter(|&cut| cuts.remove(&(cut, redex.rule)));
            let Some(cut) = cut else { return Ok(Verdict { holds: false, nontrivial: true }) };
            let mut net = translation.net.clone();
            let same_depth =
                net[cut].level.is_none() == weak.iter().any(|other| other.path == redex.path);
            (self.suspects.fire)(&mut net, cut, budget)?;
            let reduct = Net::translate(&Calculus::Vsub.reduct(term, &redex, budget)?, budget)?;
            if !(same_depth && net.try_is_isomorphic(&reduct, budget)?) {
                return Ok(Verdict { holds: false, nontrivial });
            }
        }
        Ok(Verdict { holds: cuts.is_empty(), nontrivial })
    }
}
