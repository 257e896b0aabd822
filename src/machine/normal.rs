//! The normal net of a strong run, read back as a term without being built.

use super::residue::{Inert, Kept, Residue};
use crate::budget::{Budget, Limit, unlimited};
use crate::term::{FlatNode, FlatTerm, Name, Term};
use crate::work;

/// A net with no cut, in which the boxes of one closure share their content.
pub(super) struct NormalNet {
    pub residue: Residue,
    pub names: Vec<Option<Name>>,
    /// Its links, with each box copied out.
    pub size: usize,
}

impl NormalNet {
    pub fn read_back(&self) -> Term {
        unlimited(|budget| self.write(false, budget)).to_term()
    }

    pub fn unfold(&self, budget: &Budget) -> Result<FlatTerm, Limit> {
        self.write(true, budget)
    }

    fn write(&self, unfolds: bool, budget: &Budget) -> Result<FlatTerm, Limit> {
        /// Nodes between two looks at the budget.
        const SLICE: usize = 1 << 16;
        let (residue, (nodes, waiting)) = (&self.residue, Default::default());
        let bound_at = vec![0; residue.inerts.len()];
        let mut writer = Writer { residue, unfolds, nodes, waiting, bound_at };
        writer.level(0, 0);
        let mut charged = 0;
        while let Some((next, depth)) = writer.waiting.pop() {
            writer.write(next, depth);
            let written = writer.nodes.len();
            if written - charged >= SLICE || writer.waiting.is_empty() {
                budget.fits(written)?;
                budget.spend(work::BUILD_NODE * (written - charged))?;
                charged = written;
            }
        }
        let unnamed = Name::known("x");
        let names = self.names.iter().map(|name| name.as_ref().unwrap_or(&unnamed).clone());
        Ok(FlatTerm { nodes: writer.nodes, names: names.collect() })
    }
}

/// A subterm that is yet to be written.
#[derive(Clone, Copy)]
enum Subterm {
    Kept(Kept),
    /// The `⊗` of this inert term, even if it is bound.
    Call(u32),
}

struct Writer<'n> {
    residue: &'n Residue,
    /// Whether a bound inert term is written in the place of its variable.
    unfolds: bool,
    nodes: Vec<FlatNode>,
    /// The next is the last. Each has the number of binders around it.
    waiting: Vec<(Subterm, u32)>,
    /// For each variable in scope, by its inert term: the number of binders outside its own. No
    /// level is inside itself, so the copies of one can take turns here.
    bound_at: Vec<u32>,
}

impl Writer<'_> {
    /// The binders of a level: its abstraction, and its substitutions in the order of the run.
    fn level(&mut self, level: usize, mut depth: u32) {
        let inerts = self.residue.inerts_of(level);
        for index in inerts.start.max(self.residue.free)..inerts.end {
            match self.residue.inerts[index] {
                Inert::Variable(binder) => self.nodes.push(FlatNode::Lam(binder)),
                Inert::Call { .. } if self.unfolds => break,
                Inert::Call { bound: None, .. } => continue,
                Inert::Call { bound: Some(binder), .. } => {
                    self.nodes.push(FlatNode::Sub(binder));
                    self.waiting.push((Subterm::Call(index as u32), depth));
                }
            }
            self.bound_at[index] = depth;
            depth += 1;
        }
        self.waiting.push((Subterm::Kept(self.residue.end_of(level).result), depth));
    }

    /// Writes a subterm up to its head, and leaves its arguments waiting.
    fn write(&mut self, subterm: Subterm, depth: u32) {
        let (mut index, mut is_call) = match subterm {
            Subterm::Kept(Kept::Box(index)) => {
                return self.level(self.residue.contents[index as usize] as usize, depth);
            }
            Subterm::Kept(Kept::Inert(index)) => (index as usize, self.unfolds),
            Subterm::Call(index) => (index as usize, true),
        };
        let head = loop {
            match self.residue.inerts[index] {
                Inert::Call { function, argument, bound } if is_call || bound.is_none() => {
                    self.nodes.push(FlatNode::App);
                    self.waiting.push((Subterm::Kept(argument), depth));
                    (index, is_call) = (function as usize, self.unfolds);
                }
                Inert::Variable(x) if index < self.residue.free => break FlatNode::Free(x),
                _ => break FlatNode::Bound(depth - 1 - self.bound_at[index]),
            }
        };
        self.nodes.push(head);
    }
}
