//! One goal of a sequent that has no proof, at which it is plain to see why.
//!
//! Whichever rule is applied to a sequent with no proof, one of its premises has none. So this goes
//! up one branch as a person would, and asks the prover only which premise that is.

use rustc_hash::FxHashSet;

use super::refutation::{Obstacle, Reason};
use crate::budget::{Budget, Limit};
use crate::logic::formula::{Formula, Shape};
use crate::logic::search::{Bias, Problem, Prover, Split};
use crate::work;

pub fn explain(prover: &mut Prover, budget: &Budget) -> Reason {
    let problem = prover.problem;
    let (goal, copied) = (problem.subformulas.roots.clone(), FxHashSet::default());
    let mut walk = Walk { problem, prover, goal, copied, budget };
    loop {
        let obstacle = match walk.next() {
            Ok(Next::Premises(ref premises)) if let Some(premise) = walk.failing(premises) => {
                walk.goal.clone_from(premise);
                continue;
            }
            Ok(Next::Stuck(obstacle)) => obstacle,
            _ => Obstacle::EachRuleFails,
        };
        return Reason::Stuck(walk.goal, obstacle);
    }
}

struct Walk<'a, 'p> {
    problem: &'p Problem<'p>,
    prover: &'a mut Prover<'p>,
    /// It has no proof.
    goal: Vec<Formula>,
    /// Each `?` is copied once at most, so that the walk ends.
    copied: FxHashSet<Formula>,
    budget: &'a Budget,
}

enum Next {
    Premises(Vec<Vec<Formula>>),
    Stuck(Obstacle),
}

impl Walk<'_, '_> {
    /// `None` if a short search cannot tell which premise fails.
    fn failing<'p>(&mut self, premises: &'p [Vec<Formula>]) -> Option<&'p Vec<Formula>> {
        let [left, right] = premises else { return premises.first() };
        match self.prover.glance(left, self.budget).ok()? {
            Some(is_provable) => Some(if is_provable { right } else { left }),
            None => (!self.prover.glance(right, self.budget).ok()??).then_some(right),
        }
    }

    fn place(&self, is_wanted: fn(Shape) -> bool) -> Option<(usize, Vec<Formula>)> {
        let shapes = self.goal.iter().map(|&it| self.problem.subformulas.shape(it));
        let (at, shape) = shapes.enumerate().find(|&(_, shape)| is_wanted(shape))?;
        Some((at, shape.parts().collect()))
    }

    fn with(&self, at: usize, parts: &[Formula]) -> Vec<Formula> {
        [&self.goal[..at], parts, &self.goal[at + 1..]].concat()
    }

    fn next(&mut self) -> Result<Next, Limit> {
        use Next::{Premises, Stuck};
        self.budget.spend(work::SEARCH_LINK * (1 + self.goal.len()))?;
        let Problem { subformulas, balance, .. } = self.problem;
        if let Some((at, parts)) = self.place(|it| matches!(it, Shape::Par(..) | Shape::Bottom)) {
            return Ok(Premises(vec![self.with(at, &parts)]));
        }
        if let Some((at, parts)) = self.place(|it| matches!(it, Shape::With(..))) {
            return Ok(Premises(parts.iter().map(|&part| self.with(at, &[part])).collect()));
        }
        let is_why_not = |it: &Formula| matches!(subformulas.shape(*it), Shape::WhyNot(_));
        let (reusable, linear): (Vec<Formula>, Vec<_>) =
            self.goal.iter().copied().partition(is_why_not);
        if let Some(obstacle) = self.left_over_at_a_leaf(&linear) {
            return Ok(Stuck(obstacle));
        }
        if let Some((literal, _)) = balance.left_over(&self.goal, subformulas.literals())
            && subformulas.occurrences(literal.dual(), &self.goal, self.budget) == 0
        {
            return Ok(Stuck(Obstacle::NoDual(literal)));
        }
        if let Some((at, parts)) = self.place(|it| matches!(it, Shape::Plus(..))) {
            let [left, right] = [0, 1].map(|side| self.with(at, &[parts[side]]));
            let is_unbalanced = |goal| balance.left_over(goal, subformulas.literals()).is_some();
            let is_right_better = is_unbalanced(&left) && !is_unbalanced(&right);
            return Ok(Premises(vec![if is_right_better { right } else { left }]));
        }
        if let Some((at, parts)) = self.place(|it| matches!(it, Shape::Tensor(..))) {
            return self.split(at, [parts[0], parts[1]]).map(Premises);
        }
        if let Some((at, parts)) = self.place(|it| matches!(it, Shape::OfCourse(_))) {
            let mut others = self.with(at, &[]).into_iter();
            return Ok(match others.find(|it| !is_why_not(it)) {
                Some(other) => Stuck(Obstacle::Promotion(self.goal[at], other)),
                None => Premises(vec![self.with(at, &parts)]),
            });
        }
        if self.place(|it| it == Shape::Zero).is_some() {
            return Ok(Stuck(Obstacle::Zero));
        }
        let is_of_use = |&it: &Formula| {
            !self.copied.contains(&it)
                && linear.first().is_none_or(|&own| balance.share_an_atom(it, own))
        };
        let Some(why_not) = reusable.into_iter().find(is_of_use) else {
            return Ok(Stuck(Obstacle::EachRuleFails));
        };
        self.copied.insert(why_not);
        Ok(Premises(vec![
            self.goal.iter().copied().chain(subformulas.shape(why_not).parts()).collect(),
        ]))
    }

    /// For formulas that no rule takes apart, among which there is an axiom or a `1`.
    fn left_over_at_a_leaf(&self, linear: &[Formula]) -> Option<Obstacle> {
        let subformulas = &self.problem.subformulas;
        let is_one = |it: Formula| subformulas.shape(it) == Shape::One;
        linear.iter().all(|&it| is_one(it) || subformulas.is_literal(it)).then_some(())?;
        let all: FxHashSet<&Formula> = linear.iter().collect();
        let &main = linear.iter().find(|it| is_one(**it) || all.contains(&it.dual()))?;
        let mut rest = linear.to_vec();
        for used in [main, main.dual()] {
            rest.iter().position(|&it| it == used).map(|at| rest.remove(at));
        }
        Some(Obstacle::LeftOver(*rest.first()?, main))
    }

    /// The premises of a `⊗`, with the context shared so that both balance if that can be.
    fn split(&self, at: usize, operands: [Formula; 2]) -> Result<Vec<Vec<Formula>>, Limit> {
        let (problem, budget, mut context) = (self.problem, self.budget, self.with(at, &[]));
        let subformulas = &problem.subformulas;
        let is_why_not = |it: &mut Formula| matches!(subformulas.shape(*it), Shape::WhyNot(_));
        let why_nots: Vec<Formula> = context.extract_if(.., is_why_not).collect();
        let reusable = &subformulas.reusable(why_nots.iter().copied());
        let split = Split { problem, bias: Bias::Backward, reusable, operands, budget };
        let balanced =
            split.find(&context, &mut |shares| Ok::<_, Limit>(Some(shares.map(<[_]>::to_vec))))?;
        let [left, right] = balanced.unwrap_or_else(|| {
            let goes_left = |&it: &Formula| problem.balance.share_an_atom(operands[0], it);
            <(Vec<_>, Vec<_>)>::into(context.into_iter().partition(goes_left))
        });
        let premise =
            |(share, operand): (Vec<Formula>, _)| [&why_nots, &share, &[operand][..]].concat();
        Ok([left, right].into_iter().zip(operands).map(premise).collect())
    }
}
