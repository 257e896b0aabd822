//! The measure with no run: list the generic points of the parts by total size, and unify.

use std::convert::Infallible;
use std::ops::ControlFlow::{self, Break, Continue};

use super::check::compose;
use super::parts::Parts;
use super::unify::{Equation, Unifier};
use super::usage::Usage;
use super::{Measure, MeasureError, Part, variables_for};
use crate::budget::{Budget, Limit, unlimited};
use crate::net::{Translated, Translation};
use crate::semantics::experiment::Axioms;
use crate::semantics::generic::CopyTrees;
use crate::semantics::variable::Variable;
use crate::semantics::variables::Fresh;
use crate::semantics::{Experiment, GenericType, Point, Type};
use crate::stack::deep;
use crate::term::Term;
use crate::work;

impl Measure {
    /// Finds the points by enumeration and unification alone, in exponential time. On a term that
    /// diverges, only a limit ends it.
    pub fn search(term: &Term, budget: &Budget) -> Result<Measure, MeasureError> {
        Measure::search_by(Translation::ByValue, term, budget).map(Measure::by_value)
    }
}

impl Measure<GenericType> {
    /// As [`search`](Measure::search), in either translation.
    pub fn search_by(
        translation: Translation,
        term: &Term,
        budget: &Budget,
    ) -> Result<Self, MeasureError> {
        let (mut search, mut size) = (Search::new(term, translation, budget)?, 0);
        let (_, open) = variables_for(term, translation);
        // Every experiment contains the least one, so the smallest points also cost the least.
        let (usages, instances) = loop {
            let solve = &mut |found: Composition| Break(found.solved(translation, open.as_ref()));
            if let Break(found) = search.each_of_size(size, solve)? {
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
    /// For each part, its generic points so far, smallest first. No two have a variable in common.
    points: Vec<Vec<Part>>,
    /// The sizes below this one have been listed.
    listed: usize,
    fresh: Fresh,
    budget: Budget,
}

/// Points of the parts, and what makes them compose.
struct Composition<'a> {
    chosen: &'a [&'a Part],
    unifier: Unifier,
}

impl Composition<'_> {
    /// The labels that the unifier gives each point, and the instance that it then has.
    fn solved(
        &self,
        translation: Translation,
        open: Option<&Variable>,
    ) -> (Vec<Usage>, Vec<(usize, Point)>) {
        let value =
            |x: &Variable| self.unifier.value(&Type::variable(translation, x.clone()), open);
        let solve = |part: &&Part| {
            let labels = part.axioms.iter().map(value).collect();
            let instance = unlimited(|budget| part.point.0.instance(&value, budget));
            (
                Usage { part: part.index, copies: part.copies.clone(), labels },
                (part.index, instance),
            )
        };
        self.chosen.iter().map(solve).unzip()
    }
}

type Visit<'v, T> = &'v mut dyn FnMut(Composition) -> ControlFlow<T>;

/// Where the choice of points stands.
#[derive(Clone, Copy)]
struct Next {
    part: usize,
    /// The points that this part has so far, and the rank of the last in its list.
    taken: usize,
    rank: usize,
    /// What the points yet to be chosen must add up to.
    size: u64,
}

impl Search {
    pub fn new(
        term: &Term,
        translation: Translation,
        budget: &Budget,
    ) -> Result<Search, MeasureError> {
        let parts = Parts::of(term, translation, budget)?;
        let points = vec![Vec::new(); parts.list.len()];
        Ok(Search { parts, points, listed: 0, fresh: Fresh::default(), budget: budget.clone() })
    }

    /// The applications plus the costs, for each choice of points of this total size that compose.
    pub fn totals(&mut self, size: usize) -> Result<Vec<u64>, Limit> {
        let (mut totals, applications) = (Vec::new(), self.applications());
        let Continue(()) = self.each_of_size::<Infallible>(size, &mut |found| {
            let costs: u64 = found.chosen.iter().map(|part| part.point.cost()).sum();
            totals.push(applications + costs);
            Continue(())
        })?;
        Ok(totals)
    }

    pub fn applications(&self) -> u64 {
        self.parts.applications()
    }

    fn each_of_size<T>(&mut self, size: usize, visit: Visit<T>) -> Result<ControlFlow<T>, Limit> {
        while self.listed <= size {
            for index in 0..self.points.len() {
                let next = self.points_of(index, self.listed)?;
                self.points[index].extend(next);
            }
            self.listed += 1;
        }
        self.choose(&mut Vec::new(), Next { part: 0, taken: 0, rank: 0, size: size as u64 }, visit)
    }

    /// The generic points of a part that have exactly this size.
    fn points_of(&mut self, index: usize, size: usize) -> Result<Vec<Part>, Limit> {
        let (part, budget) = (&self.parts.list[index].0, &self.budget);
        let translated = Translated::by(self.parts.translation, part, budget)?;
        let ways = CopyTrees::new(&translated.net, budget).up_to(size, budget)?;
        let mut points = Vec::new();
        for (_, copies) in ways.into_iter().filter(|(found, _)| *found == size) {
            let experiment = Experiment::complete(
                &translated.net,
                translated.net.translation.into(),
                copies,
                Axioms::default(),
                budget,
            )?;
            for usage in Usage::of_each([(index, part, 0)], &translated, &experiment) {
                points.push(usage.generic(&self.parts, &mut self.fresh, budget)?);
            }
        }
        Ok(points)
    }

    /// Goes through the ways to complete `chosen`. The points of one part come in the order of its
    /// list, so that each multiset is met once.
    fn choose<'s, T>(
        &'s self,
        chosen: &mut Vec<&'s Part>,
        next: Next,
        visit: Visit<T>,
    ) -> Result<ControlFlow<T>, Limit> {
        let Next { part, taken, rank, size } = next;
        let Some(points) = self.points.get(part) else {
            return if size == 0 { self.unify(chosen, visit) } else { Ok(Continue(())) };
        };
        let wanted = self.points_wanted(part, chosen);
        if wanted.is_none_or(|wanted| wanted == taken) {
            let following = Next { part: part + 1, taken: 0, rank: 0, size };
            let flow = deep(|| self.choose(chosen, following, visit))?;
            if flow.is_break() || wanted.is_some() {
                return Ok(flow);
            }
        }
        let is_last = part + 1 == self.points.len() && wanted == Some(taken + 1);
        let least = if is_last { size } else { 0 };
        let first = rank.max(points.partition_point(|point| point.point.size() < least));
        for (rank, point) in points.iter().enumerate().skip(first) {
            let Some(size) = size.checked_sub(point.point.size()) else { break };
            self.budget.spend(work::GOAL)?;
            chosen.push(point);
            let flow =
                deep(|| self.choose(chosen, Next { part, taken: taken + 1, rank, size }, visit))?;
            chosen.pop();
            if flow.is_break() {
                return Ok(flow);
            }
        }
        Ok(Continue(()))
    }

    /// For an argument by name, the head's type says so, unless it has ended in a variable by then.
    fn points_wanted(&self, part: usize, chosen: &[&Part]) -> Option<usize> {
        if !self.parts.is_boxed(part) {
            return Some(1);
        }
        chosen[0].point.0.result().domains().nth(part - 1).map(Type::width)
    }

    fn unify<T>(&self, chosen: &[&Part], visit: Visit<T>) -> Result<ControlFlow<T>, Limit> {
        // A point that is chosen again gets variables of its own.
        let (mut fresh, mut renamed) = (self.fresh.clone(), Vec::new());
        for at in (1..chosen.len()).filter(|&at| std::ptr::eq(chosen[at], chosen[at - 1])) {
            let Part { index, copies, axioms, .. } = chosen[at];
            let axioms = axioms.iter().map(|_| fresh.variable()).collect();
            renamed
                .push((at, Part::new(&self.parts, *index, copies.clone(), axioms, &self.budget)?));
        }
        let mut chosen = chosen.to_vec();
        for (at, part) in &renamed {
            chosen[*at] = part;
        }
        let unifier = Unifier::of(self.equations(&chosen, fresh), &self.budget)?;
        Ok(unifier.map_or(Continue(()), |unifier| visit(Composition { chosen: &chosen, unifier })))
    }

    /// An application takes `argument ⊸ r` from its function and gives `r`. By value, `[]` takes
    /// the whole term. The first to solve comes last.
    fn equations(&self, chosen: &[&Part], mut fresh: Fresh) -> Vec<Equation> {
        self.budget.record(work::EQUATION * chosen.len());
        let (mut equations, translation) = (Vec::new(), self.parts.translation);
        let types = self.parts.types(chosen.iter().map(|part| (part.index, &part.point.0)));
        let Ok(whole) = self.parts.fold::<_, Infallible>(types, |function, argument| {
            let result = Type::variable(translation, fresh.variable());
            equations
                .push(Equation { giver: function, taker: Type::arrow(argument, result.clone()) });
            Ok(result)
        });
        if translation == Translation::ByValue {
            equations.push(Equation { giver: whole, taker: Type::empty() });
        }
        equations.reverse();
        equations
    }
}
