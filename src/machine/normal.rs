//! The normal net of a strong run, read back as a term without being built.

use super::code::{Binder, Names};
use super::residue::{Inert, Kept, Residue};
use crate::budget::{Budget, Limit, unlimited};
use crate::stack::deep;
use crate::term::Shape::{Bound, Lam, Sub};
use crate::term::{Name, Term};
use crate::work;

/// A net with no cut, in which the boxes of one closure share their content.
pub(super) struct NormalNet {
    pub residue: Residue,
    pub names: Names,
    /// Its links, with each box copied out.
    pub size: usize,
}

impl NormalNet {
    pub fn read_back(&self) -> Term {
        unlimited(|budget| Writer::new(self, false, budget).level(0, 0))
    }

    pub fn unfold(&self, budget: &Budget) -> Result<Term, Limit> {
        Writer::new(self, true, budget).level(0, 0)
    }
}

/// The indices up to this one are each built once.
const SMALL_INDICES: u32 = 64;

struct Writer<'n> {
    residue: &'n Residue,
    names: &'n Names,
    /// Whether a bound inert term is written in the place of its variable.
    unfolds: bool,
    budget: &'n Budget,
    nodes: usize,
    /// For each variable in scope, by its inert term: the number of binders outside its own. No
    /// level is inside itself, so the copies of one can take turns here.
    bound_at: Vec<u32>,
    free: Vec<Term>,
    indices: Vec<Term>,
    unnamed: Name,
}

impl<'n> Writer<'n> {
    fn new(
        NormalNet { residue, names, .. }: &'n NormalNet,
        unfolds: bool,
        budget: &'n Budget,
    ) -> Self {
        let free = |inert: &Inert| match *inert {
            Inert::Variable(binder) => names.of(binder).cloned().map(Term::var),
            Inert::Call { .. } => None,
        };
        Writer {
            residue,
            names,
            unfolds,
            budget,
            nodes: 0,
            bound_at: vec![0; residue.inerts.len()],
            free: residue.inerts[residue.inerts_of(0)].iter().map_while(free).collect(),
            indices: (0..SMALL_INDICES).map(|index| Bound(index).into()).collect(),
            unnamed: Name::known("x"),
        }
    }

    /// The term of a level, under `depth` binders. Its substitutions come in the order of the run.
    fn level(&mut self, level: usize, mut depth: u32) -> Result<Term, Limit> {
        let mut substitutions = Vec::new();
        if !self.unfolds {
            for index in self.residue.inerts_of(level) {
                if let Inert::Call { function, argument, bound: Some(binder) } =
                    self.residue.inerts[index]
                {
                    substitutions.push((binder, self.call(function, argument, depth)?));
                    self.bound_at[index] = depth;
                    depth += 1;
                }
            }
        }
        let mut term = self.kept(self.residue.end_of(level).result, depth)?;
        for (binder, argument) in substitutions.into_iter().rev() {
            term = Sub(self.name(binder), term, argument).into();
        }
        Ok(term)
    }

    fn kept(&mut self, kept: Kept, depth: u32) -> Result<Term, Limit> {
        self.nodes += 1;
        self.budget.fits(self.nodes)?;
        self.budget.spend(work::BUILD_NODE)?;
        match kept {
            Kept::Box(index) => deep(|| self.abstraction(index, depth)),
            Kept::Inert(index) => match self.residue.inerts[index as usize] {
                Inert::Call { function, argument, bound } if self.unfolds || bound.is_none() => {
                    deep(|| self.call(function, argument, depth))
                }
                _ => Ok(self.variable(index as usize, depth)),
            },
        }
    }

    fn call(&mut self, function: u32, argument: Kept, depth: u32) -> Result<Term, Limit> {
        Ok(Term::app(self.kept(Kept::Inert(function), depth)?, self.kept(argument, depth)?))
    }

    fn abstraction(&mut self, index: u32, depth: u32) -> Result<Term, Limit> {
        let level = self.residue.contents[index as usize] as usize;
        let variable = self.residue.inerts_of(level).start;
        let Inert::Variable(binder) = self.residue.inerts[variable] else {
            unreachable!("the level of a box starts with its variable")
        };
        self.bound_at[variable] = depth;
        let body = self.level(level, depth + 1)?;
        Ok(Lam(self.name(binder), body).into())
    }

    fn variable(&self, inert: usize, depth: u32) -> Term {
        if let Some(free) = self.free.get(inert) {
            return free.clone();
        }
        let index = depth - 1 - self.bound_at[inert];
        self.indices.get(index as usize).cloned().unwrap_or_else(|| Bound(index).into())
    }

    fn name(&self, binder: Binder) -> Name {
        self.names.of(binder).unwrap_or(&self.unnamed).clone()
    }
}
