//! The proofs that the search finds. They share their parts, and have no weakening or contraction:
//! a reusable formula is simply there, and each step knows which ones it needs.

use std::ops::Index;
use std::rc::Rc;

use super::subformulas::Reusable;
use crate::budget::Budget;
use crate::logic::formula::Formula;
use crate::work;

/// The last step of a proof.
#[derive(Clone, Copy, Debug)]
pub struct Step(usize);

/// A rule with its main formula and its premises.
#[derive(Clone, Debug)]
pub enum Move {
    Axiom,
    One,
    Top(Formula),
    /// A `⅋`, a `⊥` or a `!`.
    Open(Formula, Step),
    With(Formula, [Step; 2]),
    /// With the side that is kept.
    Plus(Formula, usize, Step),
    /// With the context of its left premise.
    Tensor(Formula, Box<[Formula]>, [Step; 2]),
    /// A `?A` makes the slot of `A` reusable.
    Keep(Formula, usize, Step),
    /// Takes a copy from a slot.
    Copy(usize, Step),
}

impl Move {
    pub fn premises(&self) -> &[Step] {
        match self {
            Move::Axiom | Move::One | Move::Top(_) => &[],
            Move::With(_, both) | Move::Tensor(_, _, both) => both,
            Move::Open(_, one)
            | Move::Plus(_, _, one)
            | Move::Keep(_, _, one)
            | Move::Copy(_, one) => std::slice::from_ref(one),
        }
    }
}

pub struct Taken {
    pub rule: Move,
    /// The reusable formulas of its conclusion that it copies.
    pub needs: Reusable,
    /// Its steps as a tree.
    pub size: u64,
}

pub struct Steps {
    taken: Vec<Taken>,
    nothing: Reusable,
}

impl Steps {
    pub fn new(nothing: Reusable) -> Steps {
        Steps { taken: Vec::new(), nothing }
    }

    pub fn add(&mut self, rule: Move, budget: &Budget) -> Step {
        let (mut needs, mut size) = (self.nothing.clone(), 1u64);
        for &premise in rule.premises() {
            let premise = &self[premise];
            size = size.saturating_add(premise.size);
            if needs.is_subset(&premise.needs) {
                needs = premise.needs.clone();
            } else if !premise.needs.is_subset(&needs) {
                Rc::make_mut(&mut needs).union_with(&premise.needs);
            }
        }
        match rule {
            Move::Keep(_, slot, _) if needs.contains(slot) => Rc::make_mut(&mut needs).remove(slot),
            Move::Copy(slot, _) if !needs.contains(slot) => Rc::make_mut(&mut needs).insert(slot),
            Move::Tensor(_, ref left, _) => budget.record(work::VISIT * left.len()),
            _ => {}
        }
        budget.record(work::PROOF_STEP + needs.len() / work::SLOTS_KEPT_PER_UNIT);
        self.taken.push(Taken { rule, needs, size });
        Step(self.taken.len() - 1)
    }
}

impl Index<Step> for Steps {
    type Output = Taken;

    fn index(&self, Step(index): Step) -> &Taken {
        &self.taken[index]
    }
}
