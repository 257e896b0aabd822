//! One round of the search: Andreoli's focusing, within a bound.

use std::rc::Rc;

use super::Problem;
use super::split::Split;
use super::steps::{Move, Step, Steps};
use super::subformulas::{Bias, Reusable};
use super::table::{Entry, Table};
use crate::budget::{Budget, Limit};
use crate::logic::formula::{Formula, Shape};
use crate::stack::deep;
use crate::work;

/// What makes a round end. Both only hold back copies of reusable formulas.
#[derive(Clone, Copy)]
pub enum Bound {
    /// How many a branch may still take. Short proofs come first.
    Copies(usize),
    /// The most formulas that a goal may have beside them. That leaves finitely many goals.
    Width(usize),
}

#[derive(Clone, Copy)]
pub struct Tactic {
    pub bias: Bias,
    pub bound: Bound,
    /// Whether the right side of a `⊗` comes before the left. In `A ⊸ B`, that asks whether `B`
    /// would help before it asks for `A`.
    pub looks_ahead: bool,
    /// Whether the sides of a `&`, and the reusable formulas, are taken from the last.
    pub is_reversed: bool,
}

pub struct Round<'a> {
    pub problem: &'a Problem<'a>,
    pub tactic: Tactic,
    pub table: &'a mut Table,
    pub steps: &'a mut Steps,
    pub budget: &'a Budget,
    /// The goals that are being tried, from the root up.
    pub branch: Vec<Entry>,
}

/// Why the choices for a goal are given up.
enum Stop {
    Limit(Limit),
    /// A goal above it has turned out to speak for it.
    Settled(Option<Step>),
}

impl From<Limit> for Stop {
    fn from(limit: Limit) -> Stop {
        Stop::Limit(limit)
    }
}

type Searched = Result<Option<Step>, Stop>;

/// A sequent whose `⅋`, `⊥`, `&`, `⊤` and `?` are being taken apart.
#[derive(Clone)]
struct Inverted {
    reusable: Reusable,
    linear: Vec<Formula>,
    waiting: Vec<Formula>,
    /// These wait longest, as each doubles the work that is left.
    withs: Vec<Formula>,
}

impl Round<'_> {
    pub fn prove(&mut self, formulas: &[Formula]) -> Result<Option<Step>, Limit> {
        let subformulas = &self.problem.subformulas;
        let mut waiting: Vec<Formula> = formulas.iter().rev().copied().collect();
        waiting.sort_by_key(|&it| subformulas.shape(it) == Shape::Top);
        let reusable = subformulas.reusable([]);
        let sequent = Inverted { reusable, linear: Vec::new(), waiting, withs: Vec::new() };
        settled(self.invert(sequent, self.tactic.bound))
    }

    fn conclude(&mut self, rule: Option<Move>) -> Searched {
        Ok(rule.map(|rule| self.steps.add(rule, self.budget)))
    }

    /// Applies the rules that need no choice.
    fn invert(&mut self, mut sequent: Inverted, bound: Bound) -> Searched {
        let subformulas = &self.problem.subformulas;
        while let Some(formula) = sequent.waiting.pop() {
            self.budget.spend(work::FOCUS)?;
            let mut slot = None;
            match subformulas.shape(formula) {
                Shape::Top => return self.conclude(Some(Move::Top(formula))),
                Shape::Bottom => {}
                Shape::Par(a, b) => sequent.waiting.extend([b, a]),
                Shape::WhyNot(a) => slot = subformulas.slot(a),
                Shape::With(..) => {
                    sequent.withs.push(formula);
                    continue;
                }
                _ => {
                    sequent.linear.push(formula);
                    continue;
                }
            }
            if let Some(slot) = slot.filter(|&slot| !sequent.reusable.contains(slot)) {
                self.budget.record(sequent.reusable.len() / work::SLOTS_COMPARED_PER_UNIT);
                Rc::make_mut(&mut sequent.reusable).insert(slot);
            }
            let premise = deep(|| self.invert(sequent, bound))?;
            return self.conclude(premise.map(|premise| match slot {
                Some(slot) => Move::Keep(formula, slot, premise),
                None => Move::Open(formula, premise),
            }));
        }
        let Some(with) = sequent.withs.pop() else { return self.goal(sequent, bound) };
        self.budget
            .spend(work::SPLIT + work::VISIT * (sequent.linear.len() + sequent.withs.len()))?;
        let parts: Vec<Formula> = subformulas.shape(with).parts().collect();
        let premises = self.both(self.tactic.is_reversed, |round, side| {
            round.invert(Inverted { waiting: vec![parts[side]], ..sequent.clone() }, bound)
        })?;
        self.conclude(premises.map(|premises| Move::With(with, premises)))
    }

    fn both(
        &mut self,
        right_first: bool,
        mut prove: impl FnMut(&mut Self, usize) -> Searched,
    ) -> Result<Option<[Step; 2]>, Stop> {
        let side = usize::from(right_first);
        let Some(first) = deep(|| prove(self, side))? else { return Ok(None) };
        let Some(second) = deep(|| prove(self, 1 - side))? else { return Ok(None) };
        Ok(Some(if right_first { [second, first] } else { [first, second] }))
    }

    /// A sequent in which every rule needs a choice.
    fn goal(&mut self, Inverted { reusable, mut linear, .. }: Inverted, bound: Bound) -> Searched {
        let (Bound::Copies(room) | Bound::Width(room)) = bound;
        linear.sort_unstable();
        let mut entry = self.table.entry(reusable.clone(), &linear, room, self.budget);
        if let Some(known) = self.table.news(&mut entry, self.budget) {
            return Ok(known);
        }
        let (sure, optional) = (linear.iter().copied(), std::iter::empty());
        if !self.problem.balance.may_hold(&reusable, sure, optional, self.budget) {
            return Ok(None);
        }
        let trial = self.table.begin(&mut entry, self.budget);
        self.branch.push(entry);
        let found = settled(deep(|| self.choose(&reusable, &linear, bound)))?;
        let entry = self.branch.pop().expect("the goal is on its branch");
        match found {
            Some(proof) => self.table.prove(&entry, trial, &self.steps[proof].needs, proof),
            None => self.table.fail(trial),
        }
        match self.branch.last_mut().and_then(|below| self.table.news(below, self.budget)) {
            Some(known) => Err(Stop::Settled(known)),
            None => Ok(found),
        }
    }

    /// Tries each formula of a goal, and then a copy of each reusable one.
    fn choose(&mut self, reusable: &Reusable, linear: &[Formula], bound: Bound) -> Searched {
        let (subformulas, bias) = (&self.problem.subformulas, self.tactic.bias);
        // If `⊢ ?Γ, !A` has a proof, then so has `⊢ ?Γ, A`. So no other choice can do better.
        if let &[only] = linear
            && subformulas.is_made_of_boxes(only)
        {
            return self.focus(reusable, &[], only, bound);
        }
        for (index, &formula) in linear.iter().enumerate() {
            if subformulas.can_be_chosen(formula, bias)
                && linear[..index].last() != Some(&formula)
                && linear.len() - 1 <= subformulas.appetite(formula, bias)
            {
                self.budget.spend(work::VISIT * linear.len())?;
                let rest = [&linear[..index], &linear[index + 1..]].concat();
                if let Some(proof) = self.focus(reusable, &rest, formula, bound)? {
                    return Ok(Some(proof));
                }
            }
        }
        let (mut slots, is_reversed) = (reusable.ones(), self.tactic.is_reversed);
        while let Some(slot) = if is_reversed { slots.next_back() } else { slots.next() } {
            let formula = subformulas.under_why_not[slot];
            self.budget.spend(work::VISIT)?;
            if !subformulas.can_be_chosen(formula, bias)
                || linear.len() > subformulas.appetite(formula, bias)
            {
                continue;
            }
            let bound = match bound {
                Bound::Copies(left @ 1..) => Bound::Copies(left - 1),
                Bound::Width(width) if linear.len() <= width => bound,
                _ => {
                    self.table.cut();
                    break;
                }
            };
            if let Some(proof) = self.focus(reusable, linear, formula, bound)? {
                return self.conclude(Some(Move::Copy(slot, proof)));
            }
        }
        Ok(None)
    }

    /// Stays on a formula through `⊗`, `⊕`, `1` and `!`. It must use up all of `context`.
    fn focus(
        &mut self,
        reusable: &Reusable,
        context: &[Formula],
        formula: Formula,
        bound: Bound,
    ) -> Searched {
        self.budget.spend(work::FOCUS)?;
        let (problem, Tactic { bias, looks_ahead, .. }) = (self.problem, self.tactic);
        let release = |formula| Inverted {
            reusable: reusable.clone(),
            linear: context.to_vec(),
            waiting: vec![formula],
            withs: Vec::new(),
        };
        let rule = match problem.subformulas.shape(formula) {
            Shape::Atom(_) | Shape::Dual(_) if bias.chooses(formula) => {
                match (context, problem.subformulas.slot(formula.dual())) {
                    (&[other], _) if other == formula.dual() => Some(Move::Axiom),
                    ([], Some(slot)) if reusable.contains(slot) => {
                        Some(Move::Copy(slot, self.steps.add(Move::Axiom, self.budget)))
                    }
                    _ => None,
                }
            }
            Shape::One if context.is_empty() => Some(Move::One),
            Shape::OfCourse(a) if context.is_empty() => {
                self.invert(release(a), bound)?.map(|premise| Move::Open(formula, premise))
            }
            Shape::One | Shape::OfCourse(_) | Shape::Zero => None,
            Shape::Plus(a, b) => match deep(|| self.focus(reusable, context, a, bound))? {
                Some(premise) => Some(Move::Plus(formula, 0, premise)),
                None => deep(|| self.focus(reusable, context, b, bound))?
                    .map(|premise| Move::Plus(formula, 1, premise)),
            },
            Shape::Tensor(a, b) => {
                let (operands, budget) = ([a, b], self.budget);
                // A side that ends in axioms fails soonest.
                let has_axioms =
                    |it| (1..usize::MAX).contains(&problem.subformulas.appetite(it, bias));
                let right_first = has_axioms(b) || looks_ahead && !has_axioms(a);
                Split { problem, bias, reusable, operands, budget }.find(
                    context,
                    &mut |shares| {
                        let premises = self.both(right_first, |round, side| {
                            round.focus(reusable, shares[side], operands[side], bound)
                        })?;
                        Ok::<_, Stop>(
                            premises.map(|both| Move::Tensor(formula, shares[0].into(), both)),
                        )
                    },
                )?
            }
            _ => {
                self.budget.record(work::VISIT * context.len());
                return self.invert(release(formula), bound);
            }
        };
        self.conclude(rule)
    }
}

fn settled(searched: Searched) -> Result<Option<Step>, Limit> {
    match searched {
        Ok(found) | Err(Stop::Settled(found)) => Ok(found),
        Err(Stop::Limit(limit)) => Err(limit),
    }
}
