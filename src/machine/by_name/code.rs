//! The code of a net by name. Each level is a row of operations that follows its spine.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use crate::machine::code::{Binder, Names};
use crate::net::Net;
use crate::term::Shape::{App, Bound, Free, Lam, Sub};
use crate::term::{Name, Term};

#[derive(Clone, Copy)]
pub(super) enum Op {
    /// A `⊗`, or the cut of a substitution: pushes a copy of the box whose code starts here.
    Push(u32),
    /// The same for a box that holds just a variable, which becomes the box of that variable.
    PushVariable(u32),
    /// The same for a box with no doors but those of free variables. All its copies are one.
    PushConstant(u32),
    /// A `⅋`: binds the box on top, by an m step and an e step.
    Grab(Binder),
    /// The `?` of a substitution: binds the box on top, by an e step.
    Bind,
    /// The dereliction of the head variable: opens its box.
    Enter(u32),
    EnterConstant(u32),
    /// The head variable has no box.
    Stuck,
}

/// The address of the one [`Op::Stuck`].
pub(super) const STUCK: u32 = 0;
/// The address of code that opens the first box of its list.
pub(super) const OPEN: u32 = 1;
/// The address of depth 0.
pub(super) const START: u32 = 2;

pub(super) struct Program {
    pub ops: Vec<Op>,
    /// The term of each box, by the address of its code, in order.
    terms: Vec<(u32, Term)>,
    /// The first constants.
    pub free: IndexMap<Name, Binder, FxBuildHasher>,
    /// The code of the other constants.
    pub closed_boxes: Vec<u32>,
    pub names: Names,
}

impl Program {
    pub fn of(net: &Net) -> Program {
        let mut names = Names::default();
        let free = net.free().map(|(x, _)| (x.clone(), names.add(Some(x)))).collect();
        let (ops, terms, closed_boxes) = (vec![Op::Stuck, Op::Enter(0)], Vec::new(), Vec::new());
        let mut program = Program { ops, terms, free, closed_boxes, names };
        let (whole, mut waiting) = (net.read_back(), Vec::new());
        program.level(&whole, &mut waiting);
        while let Some((push, term)) = waiting.pop() {
            let address = program.ops.len() as u32;
            program.ops[push] = if term.loose() > 0 {
                Op::Push(address)
            } else {
                program.closed_boxes.push(address);
                Op::PushConstant((program.free.len() + program.closed_boxes.len() - 1) as u32)
            };
            program.terms.push((address, term.clone()));
            program.level(term, &mut waiting);
        }
        program
    }

    /// The term of the box whose code starts at `address`.
    pub fn term_at(&self, address: u32) -> &Term {
        &self.terms[self.terms.partition_point(|(start, _)| *start < address)].1
    }

    /// Adds the code of a spine. Its boxes wait, each with the place of the operation to push it.
    fn level<'t>(&mut self, mut term: &'t Term, waiting: &mut Vec<(usize, &'t Term)>) {
        loop {
            if let App(_, argument) | Sub(_, _, argument) = term.shape() {
                self.ops.push(match argument.shape() {
                    Bound(index) => Op::PushVariable(*index),
                    Free(x) => Op::PushConstant(self.constant(x)),
                    _ => {
                        waiting.push((self.ops.len(), argument));
                        Op::Push(STUCK)
                    }
                });
            }
            term = match term.shape() {
                App(function, _) => function,
                Lam(x, body) => {
                    self.ops.push(Op::Grab(self.names.add(Some(x))));
                    body
                }
                Sub(_, body, _) => {
                    self.ops.push(Op::Bind);
                    body
                }
                Bound(index) => return self.ops.push(Op::Enter(*index)),
                Free(x) => return self.ops.push(Op::EnterConstant(self.constant(x))),
            };
        }
    }

    fn constant(&self, free: &Name) -> u32 {
        self.free.get_index_of(free).expect("a free variable is a conclusion") as u32
    }
}
