//! The code of a net by name. Each level is a row of operations that follows its spine.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::net::Net;
use crate::term::Shape::{App, Bound, Free, Lam, Sub};
use crate::term::{FlatNode, Name, Term};

#[derive(Clone, Copy)]
pub(super) enum Op {
    /// A `⊗`, or the cut of a substitution: pushes a copy of a box.
    Push(Operand),
    /// A `⅋`: binds the box on top, by an m step and an e step. The variable is an index into
    /// [`Program::names`].
    Grab { variable: u32, shares: bool },
    /// The `?` of a substitution: binds the box on top, by an e step.
    Bind,
    /// The dereliction of the head variable: opens its box.
    Enter(Operand),
    /// The head variable has no box.
    Stuck,
}

#[derive(Clone, Copy)]
pub(super) enum Operand {
    /// The box of the variable with this index. A box that holds just that variable becomes it.
    Variable(u32),
    /// A box with no doors but those of free variables. All its copies are one.
    Constant(u32),
    /// A new copy of the box whose code starts here.
    Box { code: u32, is_value: bool },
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
    pub free: IndexSet<Name, FxBuildHasher>,
    /// The code of the other constants.
    pub closed_boxes: Vec<u32>,
    /// Those of the free variables, and then of the abstractions.
    pub names: Vec<Name>,
}

/// A box whose code is yet to be written.
struct Waiting<'t> {
    /// The address of the operation that pushes it.
    push: usize,
    place: Place<'t>,
}

#[derive(Clone, Copy)]
struct Place<'t> {
    term: &'t Term,
    position: usize,
    is_under_abstraction: bool,
}

impl Program {
    pub fn of(net: &Net) -> Program {
        let names: Vec<Name> = net.free().map(|(x, _)| x.clone()).collect();
        let free = names.iter().cloned().collect();
        let (ops, terms, closed_boxes) =
            (vec![Op::Stuck, Op::Enter(Operand::Variable(0))], Vec::new(), Vec::new());
        let mut program = Program { ops, terms, free, closed_boxes, names };
        let (whole, mut waiting) = (net.read_back(), Vec::new());
        let shares = sharing_binders(&whole);
        let root = Place { term: &whole, position: 0, is_under_abstraction: false };
        program.level(root, &shares, &mut waiting);
        while let Some(Waiting { push, place }) = waiting.pop() {
            let address = program.ops.len() as u32;
            // A constant keeps its result for ever, which is of no use if it is pushed just once.
            let operand = if place.term.loose() == 0 && place.is_under_abstraction {
                program.closed_boxes.push(address);
                Operand::Constant((program.free.len() + program.closed_boxes.len() - 1) as u32)
            } else {
                Operand::Box { code: address, is_value: matches!(place.term.shape(), Lam(..)) }
            };
            program.ops[push] = Op::Push(operand);
            program.terms.push((address, place.term.clone()));
            program.level(place, &shares, &mut waiting);
        }
        program
    }

    /// The term of the box whose code starts at `address`.
    pub fn term_at(&self, address: u32) -> &Term {
        &self.terms[self.terms.partition_point(|(start, _)| *start < address)].1
    }

    /// The variable with this number among those that stay in the net, under `depth` of them.
    pub fn variable(&self, number: u32, depth: u32) -> FlatNode {
        match number.checked_sub(self.free.len() as u32) {
            Some(outside) => FlatNode::Bound(depth - 1 - outside),
            None => FlatNode::Free(number),
        }
    }

    /// Adds the code of a spine, and leaves its boxes waiting.
    fn level<'t>(&mut self, mut at: Place<'t>, shares: &[bool], waiting: &mut Vec<Waiting<'t>>) {
        loop {
            if let App(t, argument) | Sub(_, t, argument) = at.term.shape() {
                self.ops.push(match argument.shape() {
                    Bound(index) => Op::Push(Operand::Variable(*index)),
                    Free(x) => Op::Push(self.constant(x)),
                    _ => {
                        let place =
                            Place { term: argument, position: at.position + 1 + t.size(), ..at };
                        waiting.push(Waiting { push: self.ops.len(), place });
                        Op::Stuck
                    }
                });
            }
            at.term = match at.term.shape() {
                App(function, _) => function,
                Lam(x, body) => {
                    let variable = self.names.len() as u32;
                    self.names.push(x.clone());
                    self.ops.push(Op::Grab { variable, shares: shares[at.position] });
                    at.is_under_abstraction = true;
                    body
                }
                Sub(_, body, _) => {
                    self.ops.push(Op::Bind);
                    body
                }
                Bound(index) => return self.ops.push(Op::Enter(Operand::Variable(*index))),
                Free(x) => return self.ops.push(Op::Enter(self.constant(x))),
            };
            at.position += 1;
        }
    }

    fn constant(&self, free: &Name) -> Operand {
        Operand::Constant(
            self.free.get_index_of(free).expect("a free variable is a conclusion") as u32
        )
    }
}

/// By position, whether a binder's box may be opened twice: its variable occurs twice, or under a
/// later row of abstractions. Any other box need not keep its result.
fn sharing_binders(term: &Term) -> Vec<bool> {
    struct Binder {
        position: usize,
        end: usize,
        /// The rows `λx.λy.…` around its body.
        rows: usize,
        occurs: bool,
    }
    let (mut shares, mut scope) = (vec![false; term.size()], Vec::<Binder>::new());
    let mut follows_abstraction = false;
    for (position, subterm) in term.subterms().enumerate() {
        while scope.pop_if(|binder| binder.end <= position).is_some() {}
        let is_abstraction = matches!(subterm.shape(), Lam(..));
        let rows = scope.last().map_or(0, |binder| binder.rows)
            + usize::from(is_abstraction && !follows_abstraction);
        match subterm.shape() {
            Lam(_, body) | Sub(_, body, _) => {
                scope.push(Binder {
                    position,
                    end: position + 1 + body.size(),
                    rows,
                    occurs: false,
                });
            }
            Bound(index) => {
                let place = scope.len() - 1 - *index as usize;
                let binder = &mut scope[place];
                shares[binder.position] |= binder.occurs || binder.rows < rows;
                binder.occurs = true;
            }
            Free(_) | App(..) => {}
        }
        follows_abstraction = is_abstraction;
    }
    shares
}
