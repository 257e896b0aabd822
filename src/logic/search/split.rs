//! The ways to share a context between the two sides of a `⊗` that are worth a try.

use super::Problem;
use super::subformulas::{Bias, Reusable};
use crate::budget::{Budget, Limit};
use crate::logic::formula::Formula;
use crate::stack::deep;
use crate::work;

/// A member of a context. Two that are equal can take each other's place.
pub trait Member: Copy + PartialEq {
    fn formula(self) -> Formula;
}

impl Member for Formula {
    fn formula(self) -> Formula {
        self
    }
}

/// A `⊗` that has been chosen.
pub struct Split<'a> {
    pub problem: &'a Problem<'a>,
    pub bias: Bias,
    pub reusable: &'a Reusable,
    pub operands: [Formula; 2],
    pub budget: &'a Budget,
}

impl Split<'_> {
    /// Lets `attempt` try each way until one gives something. Equal members must be neighbours.
    pub fn find<M: Member, T, E: From<Limit>>(
        &self,
        context: &[M],
        attempt: &mut impl FnMut([&[M]; 2]) -> Result<Option<T>, E>,
    ) -> Result<Option<T>, E> {
        match [0, 1].map(|side| self.appetite(side)) {
            [left, right] if context.len() > left.saturating_add(right) => return Ok(None),
            [left, _] if left == 0 || context.is_empty() => return attempt([&[], context]),
            [_, 0] => return attempt([context, &[]]),
            _ => self.budget.spend(work::SPLIT + work::VISIT * context.len())?,
        }
        let (mut shares, mut free) = ([Vec::new(), Vec::new()], Vec::new());
        for &member in context {
            match [0, 1].map(|side| self.can_take(side, member.formula())) {
                [true, true] => free.push(member),
                [true, false] => shares[0].push(member),
                [false, true] => shares[1].push(member),
                [false, false] => return Ok(None),
            }
        }
        self.deal(&mut shares, &free, attempt)
    }

    fn appetite(&self, side: usize) -> usize {
        self.problem.subformulas.appetite(self.operands[side], self.bias)
    }

    fn can_take(&self, side: usize, formula: Formula) -> bool {
        self.appetite(side) == usize::MAX
            || !self.problem.subformulas.can_be_chosen(formula, self.bias)
                && self.problem.balance.share_an_atom(self.operands[side], formula)
    }

    fn deal<M: Member, T, E: From<Limit>>(
        &self,
        shares: &mut [Vec<M>; 2],
        free: &[M],
        attempt: &mut impl FnMut([&[M]; 2]) -> Result<Option<T>, E>,
    ) -> Result<Option<T>, E> {
        self.budget.spend(work::SPLIT)?;
        if !(0..2).all(|side| self.may_hold(side, &shares[side], free)) {
            return Ok(None);
        }
        let Some(first) = free.first() else { return attempt([&shares[0], &shares[1]]) };
        let (equal, rest) = free.split_at(free.iter().take_while(|&it| it == first).count());
        let before = [shares[0].len(), shares[1].len()];
        for to_the_left in (0..=equal.len()).rev() {
            shares[0].extend(&equal[..to_the_left]);
            shares[1].extend(&equal[to_the_left..]);
            let found = deep(|| self.deal(shares, rest, attempt))?;
            (0..2).for_each(|side| shares[side].truncate(before[side]));
            if found.is_some() {
                return Ok(found);
            }
        }
        Ok(None)
    }

    fn may_hold<M: Member>(&self, side: usize, share: &[M], free: &[M]) -> bool {
        let sure = share.iter().map(|it| it.formula()).chain([self.operands[side]]);
        let optional = free.iter().map(|it| it.formula());
        share.len() <= self.appetite(side)
            && self.problem.balance.may_hold(self.reusable, sure, optional, self.budget)
    }
}
