//! From the steps that the search has found to the rules that a person would write.
//!
//! A `?A` is weakened as soon as nothing above needs it, and contracted only when two uses part.

use super::Prover;
use super::steps::{Move, Step};
use super::subformulas::meaning;
use crate::budget::Budget;
use crate::logic::formula::{Formula, Shape};
use crate::logic::proof::{Inference, MAX_SUBNET, Proof, ProofError, Rule};
use crate::work;

/// A formula of a sequent as it is written, and its slot once it is reusable.
#[derive(Clone, Copy)]
struct Held {
    formula: Formula,
    slot: Option<usize>,
}

fn linear(formula: Formula) -> Held {
    Held { formula, slot: None }
}

type Written<T> = Result<T, ProofError>;

impl Prover<'_> {
    /// The proof of the whole sequent that ends in this step.
    pub(super) fn write(&self, last: Step, budget: &Budget) -> Written<Proof> {
        if self.steps[last].size > Proof::MAX_SYMBOLS {
            return Err(ProofError::TooLarge);
        }
        let sequent = self.problem.sequent;
        let (held, inferences) = Default::default();
        let mut writer = Writer { prover: self, sequent: held, inferences, formulas: 0, budget };
        let mut goals = vec![(sequent.list.iter().copied().map(linear).collect(), last)];
        while let Some((held, step)) = goals.pop() {
            writer.sequent = held;
            let premises = self.steps[step].rule.premises().iter().copied();
            goals.extend(writer.infer(step)?.into_iter().zip(premises).rev());
        }
        Proof::found(sequent.formulas.clone(), writer.inferences)
    }
}

struct Writer<'a> {
    prover: &'a Prover<'a>,
    /// The conclusion of the next rule.
    sequent: Vec<Held>,
    inferences: Vec<Inference>,
    /// Those of all sequents so far.
    formulas: u64,
    budget: &'a Budget,
}

impl Writer<'_> {
    /// Writes the rules of a step, and returns the sequents of its premises.
    fn infer(&mut self, step: Step) -> Written<Vec<Vec<Held>>> {
        let rule = &self.prover.steps[step].rule;
        if !matches!(rule, Move::Keep(..) | Move::Top(_)) {
            self.weaken(step)?;
        }
        match *rule {
            Move::Axiom => {
                if self.sequent[0].formula != self.sequent[1].formula.dual() {
                    (0..2).try_for_each(|at| self.unfold(at))?;
                }
                self.apply(Rule::Axiom, 0, &[])
            }
            Move::One => self.unfold(0).and_then(|()| self.apply(Rule::One, 0, &[])),
            Move::Top(top) => self.find(top).and_then(|(at, _)| self.apply(Rule::Top(at), at, &[])),
            Move::Open(formula, _) => {
                let (at, parts) = self.find(formula)?;
                let rule = match self.prover.problem.subformulas.shape(formula) {
                    Shape::Par(..) => Rule::Par,
                    Shape::Bottom => Rule::Bottom,
                    _ => Rule::Promotion,
                };
                self.apply(rule(at), at, &[&parts])
            }
            Move::With(with, _) => {
                let (at, parts) = self.find(with)?;
                self.apply(Rule::With(at), at, &[&parts[..1], &parts[1..]])
            }
            Move::Plus(plus, side, _) => {
                let (at, parts) = self.find(plus)?;
                self.apply([Rule::PlusLeft, Rule::PlusRight][side](at), at, &[&[parts[side]]])
            }
            Move::Tensor(tensor, ref left, premises) => {
                self.tensor(tensor, left.to_vec(), premises)
            }
            Move::Keep(why_not, slot, _) => {
                let (at, _) = self.find(why_not)?;
                self.sequent[at].slot = Some(slot);
                Ok(vec![std::mem::take(&mut self.sequent)])
            }
            Move::Copy(slot, premise) => {
                if self.needs(premise, slot) {
                    self.have_two(slot)?;
                }
                let at = self.places(slot).pop().expect("what a step needs is there");
                self.apply(Rule::Dereliction(at), at, &[&self.parts(at)])
            }
        }
    }

    fn write(&mut self, rule: Rule, premises: usize) -> Written<()> {
        self.formulas += self.sequent.len() as u64;
        if self.formulas > Proof::MAX_SYMBOLS
            || rule.is_a_subnet() && self.sequent.len() > MAX_SUBNET
        {
            return Err(ProofError::TooLarge);
        }
        self.budget.spend(work::SEARCH_LINK * (1 + self.sequent.len()))?;
        let sequent = self.sequent.iter().map(|held| held.formula).collect();
        self.inferences.push(Inference { sequent, rule, premises });
        Ok(())
    }

    /// Writes a rule whose premises each have some other formulas in the place of its main one.
    fn apply(&mut self, rule: Rule, at: usize, premises: &[&[Held]]) -> Written<Vec<Vec<Held>>> {
        self.write(rule, premises.len())?;
        let premise = |&parts| [&self.sequent[..at], parts, &self.sequent[at + 1..]].concat();
        Ok(premises.iter().map(premise).collect())
    }

    fn meaning(&self, held: Held) -> Written<Formula> {
        Ok(meaning(&self.prover.problem.sequent.formulas, held.formula, self.budget)?)
    }

    /// The place of a main formula, with its connective in sight, and its operands.
    fn find(&mut self, formula: Formula) -> Written<(usize, Vec<Held>)> {
        for at in 0..self.sequent.len() {
            if self.sequent[at].slot.is_none() && self.meaning(self.sequent[at])? == formula {
                self.unfold(at)?;
                return Ok((at, self.parts(at)));
            }
        }
        unreachable!("a step is about a formula of its sequent")
    }

    fn parts(&self, at: usize) -> Vec<Held> {
        let shape = self.prover.problem.sequent.formulas.shape(self.sequent[at].formula);
        shape.parts().map(linear).collect()
    }

    fn unfold(&mut self, at: usize) -> Written<()> {
        let formulas = &self.prover.problem.sequent.formulas;
        while let Some(meaning) = formulas.unfolded(self.sequent[at].formula) {
            self.write(Rule::Unfold(at), 1)?;
            self.sequent[at].formula = meaning;
        }
        Ok(())
    }

    fn needs(&self, step: Step, slot: usize) -> bool {
        self.prover.steps[step].needs.contains(slot)
    }

    fn places(&self, slot: usize) -> Vec<usize> {
        (0..self.sequent.len()).filter(|&at| self.sequent[at].slot == Some(slot)).collect()
    }

    fn weaken(&mut self, step: Step) -> Written<()> {
        while let Some(at) =
            self.sequent.iter().position(|it| it.slot.is_some_and(|slot| !self.needs(step, slot)))
        {
            self.write(Rule::Weakening(at), 1)?;
            self.sequent.remove(at);
        }
        Ok(())
    }

    /// Contracts a reusable formula, unless it stands twice already.
    fn have_two(&mut self, slot: usize) -> Written<()> {
        if let [at] = self.places(slot)[..] {
            self.write(Rule::Contraction(at), 1)?;
            self.sequent.insert(at, self.sequent[at]);
        }
        Ok(())
    }

    fn tensor(
        &mut self,
        tensor: Formula,
        mut left: Vec<Formula>,
        premises: [Step; 2],
    ) -> Written<Vec<Vec<Held>>> {
        let [left_needs, right_needs] = premises.map(|it| &self.prover.steps[it].needs);
        left_needs.intersection(right_needs).try_for_each(|slot| self.have_two(slot))?;
        let (main, parts) = self.find(tensor)?;
        let (mut to_the_left, mut to_the_right) = (Vec::new(), Vec::new());
        let mut unserved = (**left_needs).clone();
        for (at, &held) in self.sequent.iter().enumerate().filter(|&(at, _)| at != main) {
            let goes_left = match held.slot {
                Some(slot) => {
                    let goes_left = unserved.contains(slot) || !right_needs.contains(slot);
                    unserved.remove(slot);
                    goes_left
                }
                None => {
                    let formula = self.meaning(held)?;
                    self.budget.spend(work::VISIT * left.len() / work::SURPLUSES_PER_UNIT)?;
                    left.iter()
                        .position(|&it| it == formula)
                        .map(|it| left.swap_remove(it))
                        .is_some()
                }
            };
            if goes_left { to_the_left.push(at) } else { to_the_right.push(at) }
        }
        let (at, sources) = (to_the_left.len(), [to_the_left, vec![main], to_the_right].concat());
        if let Some(exchange) = Rule::exchange(&sources) {
            self.write(exchange, 1)?;
            self.sequent = sources.into_iter().map(|source| self.sequent[source]).collect();
        }
        self.write(Rule::Tensor(at), 2)?;
        Ok(vec![
            [&self.sequent[..at], &parts[..1]].concat(),
            [&parts[1..], &self.sequent[at + 1..]].concat(),
        ])
    }
}
