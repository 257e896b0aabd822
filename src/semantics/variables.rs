//! Making type variables, and substitution for them.

use rustc_hash::{FxHashMap, FxHashSet};

use super::types::Sort;
use super::variable::Variable;
use super::{Point, Type};
use crate::budget::{Budget, Limit};
use crate::net::Discipline;
use crate::net::graph::Graph;
use crate::stack::deep;
use crate::term::Name;
use crate::work;

/// A supply of variables, in order. It passes over the names of a term's own variables.
#[derive(Clone, Default)]
pub(super) struct Fresh {
    made: usize,
    taken: FxHashSet<Name>,
}

impl Fresh {
    pub fn avoiding(names: impl IntoIterator<Item = Name>) -> Fresh {
        Fresh { made: 0, taken: names.into_iter().collect() }
    }

    pub fn for_net(graph: &Graph, discipline: Discipline) -> Fresh {
        match discipline {
            Discipline::Plain => Fresh::default(),
            _ => Fresh::avoiding(graph.free().map(|(name, _)| name.clone())),
        }
    }

    pub fn variable(&mut self) -> Variable {
        // `o` is the formula, and half of the arrow `-o`.
        const LETTERS: &[u8] = b"abcdefghijklmnpqrstuvwxyz";
        loop {
            let mut name = char::from(LETTERS[self.made % LETTERS.len()]).to_string();
            if self.made >= LETTERS.len() {
                name += &(self.made / LETTERS.len()).to_string();
            }
            self.made += 1;
            let name = Name::known(&name);
            if !self.taken.contains(&name) {
                return Variable(name);
            }
        }
    }

    /// New names for the variables of a point, in the order that a reader meets them.
    pub fn renaming(&mut self, point: &Point) -> FxHashMap<Variable, Variable> {
        point.variables().into_iter().map(|old| (old, self.variable())).collect()
    }
}

/// The variables of some types, each at its first occurrence.
pub(super) fn variables_of<'t>(types: impl IntoIterator<Item = &'t Type>) -> Vec<Variable> {
    fn visit<'t>(ty: &'t Type, seen: &mut FxHashSet<&'t Type>, found: &mut Vec<Variable>) {
        if ty.is_ground() || !seen.insert(ty) {
            return;
        }
        let (before, after) = ty.variables_as_written();
        found.extend_from_slice(before);
        for (p, q) in ty.arrows() {
            deep(|| visit(p, seen, found));
            deep(|| visit(q, seen, found));
        }
        found.extend_from_slice(after);
    }
    let (mut visited, mut found) = (FxHashSet::default(), Vec::new());
    for ty in types {
        visit(ty, &mut visited, &mut found);
    }
    let mut seen = FxHashSet::default();
    found.retain(|variable| seen.insert(variable.clone()));
    found
}

impl Point {
    /// Its variables, each at its first occurrence.
    pub(super) fn variables(&self) -> Vec<Variable> {
        variables_of(self.types())
    }

    /// The point with `value` of each variable spliced in.
    pub(super) fn instance(
        &self,
        value: &impl Fn(&Variable) -> Type,
        budget: &Budget,
    ) -> Result<Point, Limit> {
        self.try_map(|ty| ty.instance(value, budget))
    }
}

impl Type {
    pub(super) fn instance(
        &self,
        value: &impl Fn(&Variable) -> Type,
        budget: &Budget,
    ) -> Result<Type, Limit> {
        if self.is_ground() {
            return Ok(self.clone());
        }
        if let ([], [only]) = (self.arrows(), self.variables())
            && self.sort() != Sort::Multiset
        {
            return Ok(value(only));
        }
        let (mut arrows, mut variables) = (Vec::new(), Vec::new());
        for (p, q) in self.arrows() {
            arrows.push(deep(|| Ok((p.instance(value, budget)?, q.instance(value, budget)?)))?);
        }
        for spliced in self.variables().iter().map(value) {
            arrows.extend_from_slice(spliced.arrows());
            variables.extend_from_slice(spliced.variables());
        }
        budget.spend(work::BUILD_ARROW * (arrows.len() + variables.len()))?;
        Ok(Type::of_sort(self.sort(), arrows, variables))
    }

    /// The variables that are written before its arrows, and those that are written after them.
    pub(super) fn variables_as_written(&self) -> (&[Variable], &[Variable]) {
        match self.sort() {
            Sort::ByValue | Sort::Values | Sort::Pair | Sort::Unit => (&[], self.variables()),
            Sort::ByName | Sort::Multiset => (self.variables(), &[]),
        }
    }
}
