//! The measure with no run: list the generic points of the parts by total size, and unify.

use std::convert::Infallible;
use std::ops::ControlFlow::{self, Break, Continue};

use super::check::compose;
use super::parts::Parts;
use super::unify::{Equation, Unifier};
use super::usage::Usage;
use super::{Measure, MeasureError, Part};
use crate::budget::{Budget, Limit, unlimited};
use crate::net::Translated;
use crate::semantics::experiment::Axioms;
use crate::semantics::generic::CopyTrees;
use crate::semantics::variable::Variable;
use crate::semantics::variables::Fresh;
use crate::semantics::{Experiment, Point, Type};
use crate::stack::deep;
use crate::term::Term;
use crate::work;

impl Measure {
    /// Finds the points by enumeration and unification alone, in exponential time. On a term that
    /// diverges, only a limit ends it.
    pub fn search(term: &Term, budget: &Budget) -> Result<Measure, MeasureError> {
        let (mut search, mut size) = (Search::new(term, budget)?, 0);
        // Every experiment contains the least one, so the smallest points also cost the least.
        let (usages, instances) = loop {
            if let Break(found) = search.each_of_size(size, &mut |found| Break(found.solved()))? {
                break found;
            }
            size += 1;
        };
        let mut measure = Measure::relabelled(term, &search.parts, usages, budget)?;
        // The `⊗` that are left are the cost of the whole term's point.
        let whole = compose(&search.parts, &instances).expect("a unifier makes the points compose");
        measure.tensors_left = whole.cost();
        measure.m = measure.total() - measure.tensors_left;
        Ok(measure)
    }
}

pub(crate) struct Search {
    parts: Parts,
    /// For each part, its generic points of each size so far. No two have a variable in common.
    points: Vec<Vec<Vec<Part>>>,
    fresh: Fresh,
    budget: Budget,
}

/// A point for each part, and what makes them compose.
struct Composition<'a> {
    chosen: &'a [&'a Part],
    unifier: Unifier,
}

impl Composition<'_> {
    /// The labels that the unifier gives each part, and the point that the part then has.
    fn solved(&self) -> (Vec<Usage>, Vec<Point>) {
        let value = |variable: &Variable| self.unifier.ground(&Type::variable(variable.clone()));
        let solve = |part: &&Part| {
            let labels = part.axioms.iter().map(value).collect();
            let instance = unlimited(|budget| part.point.0.instance(&value, budget));
            (Usage { copies: part.copies.clone(), labels }, instance)
        };
        self.chosen.iter().map(solve).unzip()
    }
}

type Visit<'v, T> = &'v mut dyn FnMut(Composition) -> ControlFlow<T>;

impl Search {
    pub fn new(term: &Term, budget: &Budget) -> Result<Search, MeasureError> {
        let parts = Parts::of(term, budget)?;
        let points = vec![Vec::new(); parts.list.len()];
        Ok(Search { parts, points, fresh: Fresh::default(), budget: budget.clone() })
    }

    /// The applications plus the costs, for each choice of points of this total size that compose.
    pub fn totals(&mut self, size: usize) -> Result<Vec<u64>, Limit> {
        let mut totals = Vec::new();
        let Continue(()) = self.each_of_size::<Infallible>(size, &mut |found| {
            let costs: u64 = found.chosen.iter().map(|part| part.point.cost()).sum();
            totals.push(found.chosen.len() as u64 - 1 + costs);
            Continue(())
        })?;
        Ok(totals)
    }

    fn each_of_size<T>(&mut self, size: usize, visit: Visit<T>) -> Result<ControlFlow<T>, Limit> {
        for index in 0..self.points.len() {
            while self.points[index].len() <= size {
                let next = self.points_of(index, self.points[index].len())?;
                self.points[index].push(next);
            }
        }
        self.choose(&mut Vec::new(), size, visit)
    }

    /// The generic points of a part that have exactly this size.
    fn points_of(&mut self, index: usize, size: usize) -> Result<Vec<Part>, Limit> {
        let (part, budget) = (&self.parts.list[index].0, &self.budget);
        let translation = Translated::of(part, budget)?;
        let ways = CopyTrees::new(&translation.net, budget).up_to(size, budget)?;
        let mut points = Vec::new();
        for (_, copies) in ways.into_iter().filter(|(found, _)| *found == size) {
            let experiment =
                Experiment::complete(&translation.net, copies, Axioms::default(), budget)?;
            for usage in Usage::of_each(&[(part.clone(), 0)], &translation, &experiment) {
                points.push(usage.generic(part, &mut self.fresh, budget)?);
            }
        }
        Ok(points)
    }

    /// Goes through the points for the parts after `chosen` whose sizes add up to `size`.
    fn choose<'s, T>(
        &'s self,
        chosen: &mut Vec<&'s Part>,
        size: usize,
        visit: Visit<T>,
    ) -> Result<ControlFlow<T>, Limit> {
        self.budget.spend(work::GOAL)?;
        let Some(by_size) = self.points.get(chosen.len()) else {
            let unifier = Unifier::of(self.equations(chosen), &self.budget)?;
            return Ok(
                unifier.map_or(Continue(()), |unifier| visit(Composition { chosen, unifier }))
            );
        };
        let is_last = chosen.len() + 1 == self.points.len();
        for (own, points) in
            by_size[..=size].iter().enumerate().skip(if is_last { size } else { 0 })
        {
            for point in points {
                chosen.push(point);
                let flow = deep(|| self.choose(chosen, size - own, visit))?;
                chosen.pop();
                if flow.is_break() {
                    return Ok(flow);
                }
            }
        }
        Ok(Continue(()))
    }

    /// An application takes `[argument ⊸ r]` from its function and gives `r`, and `[]` takes the
    /// whole term. The first to solve comes last.
    fn equations(&self, chosen: &[&Part]) -> Vec<Equation> {
        self.budget.record(work::EQUATION * chosen.len());
        let (mut equations, mut fresh) = (Vec::new(), self.fresh.clone());
        let types = chosen.iter().map(|part| part.point.0.result().clone());
        let Ok(whole) = self.parts.fold::<_, Infallible>(types, |function, argument| {
            let result = Type::variable(fresh.variable());
            equations
                .push(Equation { giver: function, taker: Type::arrow(argument, result.clone()) });
            Ok(result)
        });
        equations.push(Equation { giver: whole, taker: Type::empty() });
        equations.reverse();
        equations
    }
}
