//! The formulas that a proof with no cut can hold, and what the search needs to know of each.

use std::rc::Rc;

use fixedbitset::FixedBitSet;

use crate::budget::{Budget, Limit};
use crate::logic::formula::{Formula, Formulas, Sequent, Shape};
use crate::work;

/// A set of the formulas that stand under a `?`, each by its [`slot`](Subformulas::slot).
pub type Reusable = Rc<FixedBitSet>;

/// Which of `X` and `X⊥` may be chosen. Either is complete.
#[derive(Clone, Copy, PartialEq)]
pub enum Bias {
    /// `X⊥`: from a goal back to what it needs.
    Backward,
    /// `X`: from what is at hand on to the goal.
    Forward,
}

/// No formula here is a notation: each is what its name stands for.
pub struct Subformulas<'s> {
    /// Those of the sequent.
    pub roots: Vec<Formula>,
    /// Each once, after its parts.
    pub all: Vec<Formula>,
    /// By slot, each `A` of a formula `?A`.
    pub under_why_not: Vec<Formula>,
    facts: Vec<Option<Facts<'s>>>,
}

#[derive(Clone, Copy)]
struct Facts<'s> {
    shape: Shape<'s>,
    slot: Option<usize>,
    /// For each [`Bias`].
    appetite: [usize; 2],
    is_made_of_boxes: bool,
}

impl<'s> Subformulas<'s> {
    /// For a sequent with no recursive formula.
    pub fn of(sequent: &'s Sequent, budget: &Budget) -> Result<Subformulas<'s>, Limit> {
        let formulas = &*sequent.formulas;
        budget.spend(work::SUBFORMULA * formulas.positives.len())?;
        let roots = sequent.list.iter().map(|&it| meaning(formulas, it, budget));
        let roots = roots.collect::<Result<Vec<_>, _>>()?;
        let mut waiting: Vec<Formula> = roots.iter().rev().copied().collect();
        let facts = vec![None; 2 * formulas.positives.len()];
        let mut this = Subformulas { roots, all: Vec::new(), under_why_not: Vec::new(), facts };
        while let Some(&formula) = waiting.last() {
            let shape = formulas.shape(formula).try_map(|it| meaning(formulas, it, budget))?;
            match shape.parts().find(|part| this.facts[part.number()].is_none()) {
                Some(part) => waiting.push(part),
                None if this.facts[formula.number()].is_none() => this.add(formula, shape),
                None => _ = waiting.pop(),
            }
        }
        Ok(this)
    }

    fn add(&mut self, formula: Formula, shape: Shape<'s>) {
        let appetite = [Bias::Backward, Bias::Forward].map(|bias| match shape {
            Shape::Atom(_) | Shape::Dual(_) if bias.chooses(formula) => 1,
            Shape::OfCourse(_) | Shape::One | Shape::Zero => 0,
            Shape::Tensor(a, b) => self.appetite(a, bias).saturating_add(self.appetite(b, bias)),
            Shape::Plus(a, b) => self.appetite(a, bias).max(self.appetite(b, bias)),
            _ => usize::MAX,
        });
        let is_made_of_boxes = match shape {
            Shape::Tensor(a, b) => self.is_made_of_boxes(a) && self.is_made_of_boxes(b),
            _ => matches!(shape, Shape::OfCourse(_) | Shape::One),
        };
        if let Shape::WhyNot(a) = shape
            && let Some(Facts { slot: slot @ None, .. }) = &mut self.facts[a.number()]
        {
            *slot = Some(self.under_why_not.len());
            self.under_why_not.push(a);
        }
        self.facts[formula.number()] =
            Some(Facts { shape, slot: None, appetite, is_made_of_boxes });
        self.all.push(formula);
    }

    fn facts(&self, formula: Formula) -> &Facts<'s> {
        self.facts[formula.number()].as_ref().expect("a proof has only subformulas")
    }

    /// More than the [number](Formula::number) of any of them.
    pub fn numbers(&self) -> usize {
        self.facts.len()
    }

    pub fn shape(&self, formula: Formula) -> Shape<'s> {
        self.facts(formula).shape
    }

    pub fn is_literal(&self, formula: Formula) -> bool {
        matches!(self.shape(formula), Shape::Atom(_) | Shape::Dual(_))
    }

    /// In the order of the text.
    pub fn literals(&self) -> impl Iterator<Item = Formula> {
        self.all.iter().copied().filter(|&it| self.is_literal(it))
    }

    /// How often a literal stands in some of them.
    pub fn occurrences(&self, literal: Formula, formulas: &[Formula], budget: &Budget) -> u64 {
        budget.record(work::VISIT * (self.numbers() + formulas.len()));
        let mut counts = vec![0u64; self.numbers()];
        for &formula in &self.all {
            let parts = self.shape(formula).parts().map(|part| counts[part.number()]);
            counts[formula.number()] =
                parts.fold(u64::from(formula == literal), u64::saturating_add);
        }
        formulas.iter().map(|it| counts[it.number()]).fold(0, u64::saturating_add)
    }

    /// The place of `A` in a [`Reusable`], if the sequent has `?A`.
    pub fn slot(&self, formula: Formula) -> Option<usize> {
        self.facts[formula.number()].as_ref()?.slot
    }

    /// What these formulas `?A` make reusable.
    pub fn reusable(&self, why_nots: impl IntoIterator<Item = Formula>) -> Reusable {
        let mut set = FixedBitSet::with_capacity(self.under_why_not.len());
        let operands = why_nots.into_iter().flat_map(|it| self.shape(it).parts());
        set.extend(operands.filter_map(|it| self.slot(it)));
        Rc::new(set)
    }

    /// The most formulas that it can use up once it is chosen. If there is a bound, they are atoms.
    pub fn appetite(&self, formula: Formula, bias: Bias) -> usize {
        self.facts(formula).appetite[bias as usize]
    }

    /// Whether it is a `⊗` of any number of formulas `!A` and `1`.
    pub fn is_made_of_boxes(&self, formula: Formula) -> bool {
        self.facts(formula).is_made_of_boxes
    }

    /// Whether a proof may start to work on it. The other literal of an atom only waits.
    pub fn can_be_chosen(&self, formula: Formula, bias: Bias) -> bool {
        !self.is_literal(formula) || bias.chooses(formula)
    }
}

impl Bias {
    pub fn chooses(self, literal: Formula) -> bool {
        literal.is_negative() == (self == Bias::Backward)
    }
}

/// What a formula stands for, through any number of notations.
pub fn meaning(
    formulas: &Formulas,
    mut formula: Formula,
    budget: &Budget,
) -> Result<Formula, Limit> {
    while let Some(next) = formulas.unfolded(formula) {
        budget.spend(work::VISIT)?;
        formula = next;
    }
    Ok(formula)
}
