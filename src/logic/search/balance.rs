//! Counting: what the formulas of a provable sequent must add up to.
//!
//! The axioms of a proof use up each literal as often as its dual. So each formula has, for each
//! literal, the least surplus over its dual that it can bring, and those cannot add up to more than 0.
//! A proof also has one more leaf than it has rules `⊗`, which is counted in the same way.

use std::cell::RefCell;
use std::collections::BTreeMap;

use super::subformulas::{Reusable, Subformulas};
use crate::budget::{Budget, Limit};
use crate::logic::formula::{Formula, Shape};
use crate::work;

/// A surplus is kept within this, so that no sum of them can make up for an unbounded one.
const LARGE: i64 = 1 << 24;
const UNBOUNDED: i64 = -(1 << 60);

/// What is counted: halves of leaves, their dual, and then the literals.
type Counted = usize;
const LEAVES: Counted = 0;
const TENSORS: Counted = 1;

fn counted(literal: Formula) -> Counted {
    2 + literal.number()
}

#[derive(Clone, Default)]
struct Surplus {
    /// Sorted. What is not listed has 0.
    least: Vec<(Counted, i64)>,
    /// Whether it can bring a `⊤`, which takes any surplus.
    absorbs: bool,
}

pub struct Balance {
    /// By the number of a formula.
    surplus: Vec<Surplus>,
    /// For all that is counted, the slots of the reusable formulas that can take some of it away.
    takers: Vec<Vec<usize>>,
    absorbers: Vec<usize>,
    /// All 0 between two uses.
    sums: RefCell<Vec<i64>>,
}

impl Balance {
    pub fn of(subformulas: &Subformulas, budget: &Budget) -> Result<Balance, Limit> {
        let mut surplus = vec![Surplus::default(); subformulas.numbers()];
        for &formula in &subformulas.all {
            let of = |part: Formula| &surplus[part.number()];
            let own = match subformulas.shape(formula) {
                Shape::Atom(_) | Shape::Dual(_) => {
                    let least = vec![(counted(formula), 1), (counted(formula.dual()), -1)];
                    Surplus::half_leaves(1).plus(&Surplus { least, absorbs: false })
                }
                Shape::One => Surplus::half_leaves(2),
                Shape::Bottom | Shape::Zero => Surplus::default(),
                Shape::Top => Surplus { least: Vec::new(), absorbs: true },
                Shape::Par(a, b) => of(a).plus(of(b)),
                Shape::Tensor(a, b) => of(a).plus(of(b)).plus(&Surplus::half_leaves(-2)),
                Shape::Plus(a, b) | Shape::With(a, b) => of(a).combined(of(b), i64::min),
                Shape::OfCourse(a) => of(a).clone(),
                Shape::WhyNot(a) => {
                    of(a).combined(of(a), |least, _| if least < 0 { UNBOUNDED } else { 0 })
                }
            };
            budget.spend(work::SURPLUS * own.least.len())?;
            surplus[formula.number()] = own;
        }
        let count = 2 + subformulas.numbers();
        let (mut takers, mut absorbers) = (vec![Vec::new(); count], Vec::new());
        for (slot, formula) in subformulas.under_why_not.iter().enumerate() {
            let Surplus { least, absorbs } = &surplus[formula.number()];
            least.iter().filter(|it| it.1 < 0).for_each(|it| takers[it.0].push(slot));
            absorbers.extend(absorbs.then_some(slot));
        }
        Ok(Balance { surplus, takers, absorbers, sums: vec![0; count].into() })
    }

    /// Whether a goal can add up, if it has all of `sure` and any of `optional`.
    pub fn may_hold(
        &self,
        reusable: &Reusable,
        sure: impl Iterator<Item = Formula> + Clone,
        optional: impl Iterator<Item = Formula> + Clone,
        budget: &Budget,
    ) -> bool {
        let has = |slots: &[usize]| slots.iter().any(|&slot| reusable.contains(slot));
        let sure = sure.map(|it| (&self.surplus[it.number()], i64::MAX));
        let all = sure.chain(optional.map(|it| (&self.surplus[it.number()], 0)));
        budget.record(work::VISIT * all.clone().count());
        if all.clone().any(|(it, _)| it.absorbs) || has(&self.absorbers) {
            return true;
        }
        let terms = all.flat_map(|(it, cap)| it.least.iter().map(move |it| (it.0, it.1.min(cap))));
        let terms = terms.chain([(LEAVES, -2), (TENSORS, 2)]);
        let (mut sums, mut holds, mut count) = (self.sums.borrow_mut(), true, 0);
        terms.clone().for_each(|(of, least)| sums[of] = sums[of].saturating_add(least));
        terms.for_each(|(of, _)| {
            holds &= std::mem::take(&mut sums[of]) <= 0 || has(&self.takers[of]);
            count += 1;
        });
        budget.record(count / work::SURPLUSES_PER_UNIT);
        holds
    }

    /// The first of the `literals` that these formulas leave over however they are used, and how
    /// often at least.
    pub fn left_over(
        &self,
        formulas: &[Formula],
        mut literals: impl Iterator<Item = Formula>,
    ) -> Option<(Formula, u64)> {
        let mut sums = BTreeMap::<Counted, i64>::new();
        for formula in formulas {
            let surplus = Some(&self.surplus[formula.number()]).filter(|it| !it.absorbs)?;
            for &(of, least) in &surplus.least {
                let sum = sums.entry(of).or_default();
                *sum = sum.saturating_add(least);
            }
        }
        literals.find_map(|it| Some((it, *sums.get(&counted(it)).filter(|&&sum| sum > 0)? as u64)))
    }

    /// It takes less time if `small` is the one with fewer atoms.
    pub fn share_an_atom(&self, large: Formula, small: Formula) -> bool {
        let [large, small] = [large, small].map(|it| &self.surplus[it.number()].least);
        let mut literals = small.iter().filter(|it| it.0 > TENSORS);
        literals.any(|literal| large.binary_search_by_key(&literal.0, |it| it.0).is_ok())
    }
}

impl Surplus {
    fn half_leaves(count: i64) -> Surplus {
        Surplus { least: vec![(LEAVES, count), (TENSORS, -count)], absorbs: false }
    }

    fn plus(&self, other: &Surplus) -> Surplus {
        self.combined(other, |a, b| match a + b {
            sum if sum < -LARGE => UNBOUNDED,
            sum => sum.min(LARGE),
        })
    }

    fn combined(&self, other: &Surplus, combine: impl Fn(i64, i64) -> i64) -> Surplus {
        let mut both = BTreeMap::<Counted, [i64; 2]>::new();
        for (side, surplus) in [self, other].into_iter().enumerate() {
            surplus.least.iter().for_each(|&(of, least)| both.entry(of).or_default()[side] = least);
        }
        let least = both.into_iter().map(|(of, [a, b])| (of, combine(a, b))).collect();
        Surplus { least, absorbs: self.absorbs || other.absorbs }
    }
}
