//! From a machine's state back to a net.
//!
//! The code that is left is run on links instead of values. After a weak run each closure becomes
//! one box, cut against a `?` of its own; firing these e cuts copies the shared boxes out. After a
//! strong one a closure may need the variable of a box, so it is built anew for each use.

mod links;
mod sharing;

use petgraph::graph::NodeIndex;
use rustc_hash::FxHashMap;

use super::code::{Instruction, Operand, Value};
use super::memory::{ARGUMENT, CLOSURE};
use super::residue::{Inert, Kept};
use super::state::Machine;
use crate::net::graph::{BoxId, Graph, Kind, Level, Wire};
use crate::net::{LinkId, Net, Structure, Translation};
use sharing::{Owner, Sharing, copy_out};

/// Which boxes of a closure get the content that the run has given it.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Copies {
    All,
    /// The others keep its code, so the net is the one after just the steps that were run.
    First,
}

impl Machine<'_> {
    /// The net of the state, and how many of its boxes had to stay shared to fit `max_size`.
    /// `None` if it does not fit even so.
    pub fn unload(&self, copies: Copies, max_size: usize) -> Option<(Net, usize)> {
        let mut unloader = Unloader::new(self, copies, max_size);
        let output = unloader.state()?;
        let Unloader { graph, free, sharing, .. } = unloader;
        let mut net = Net::trusted(Structure::of(graph, Translation::ByValue, free, output));
        let shared = copy_out(&mut net, &sharing, max_size);
        Some((net, shared))
    }
}

/// A term that is built, and not yet connected to its place.
#[derive(Clone, Copy)]
enum Piece {
    Value(Value),
    /// The variable of this `?`.
    Variable(LinkId),
    /// The box of this `bang`.
    Box(LinkId),
    /// The application of this `⊗`, which lacks its continuation.
    Call(LinkId),
}

/// A box whose content is still to be built.
struct Unfilled {
    inner: BoxId,
    content: Content,
    owner: NodeIndex,
}

enum Content {
    Code {
        entry: u32,
        doors: Vec<Piece>,
    },
    /// A level of the residue.
    Entered(usize),
}

/// The registers of a run on links.
struct Scope {
    doors: Vec<Piece>,
    argument: Piece,
    locals: Vec<Piece>,
    result: Piece,
}

struct Unloader<'m> {
    machine: &'m Machine<'m>,
    graph: Graph,
    /// The `?` of each free variable.
    free: Vec<LinkId>,
    copies: Copies,
    /// Whether each closure is built once.
    shares: bool,
    max_size: usize,
    level: Level,
    owner: NodeIndex,
    sharing: Sharing,
    /// The `?` of each closure.
    closures: FxHashMap<Value, (LinkId, NodeIndex)>,
    /// By index. All that is inside one copy of a level is built before the next copy is.
    inerts: Vec<Piece>,
    unfilled: Vec<Unfilled>,
}

impl<'m> Unloader<'m> {
    fn new(machine: &'m Machine<'m>, copies: Copies, max_size: usize) -> Self {
        let mut sharing = Sharing::new();
        let owner = sharing.add_node(Owner { cut: None, links: machine.program.free });
        Unloader {
            machine,
            graph: Graph::default(),
            free: Vec::new(),
            copies,
            shares: machine.residue.levels.len() == 1,
            max_size,
            level: None,
            owner,
            sharing,
            closures: FxHashMap::default(),
            inerts: vec![Piece::Value(0); machine.residue.inerts.len()],
            unfilled: Vec::new(),
        }
    }

    /// Builds it all, and returns the output.
    fn state(&mut self) -> Option<Wire> {
        let result = self.entered(0)?;
        let output = self.produce(result);
        while let Some(unfilled) = self.unfilled.pop() {
            self.fill(unfilled)?;
        }
        Some(output)
    }

    /// Builds what a level of the run has left, and returns its result.
    fn entered(&mut self, level: usize) -> Option<Piece> {
        let Machine { residue, program, .. } = self.machine;
        for index in residue.inerts_of(level) {
            self.inerts[index] = match residue.inerts[index] {
                Inert::Variable(binder) if level == 0 => {
                    let name = program.names[binder as usize].as_ref();
                    Piece::Variable(*self.free.push_mut(self.graph.add_variable(name, None)))
                }
                Inert::Variable(binder) => Piece::Variable(self.variable(binder)),
                Inert::Call { function, argument, bound } => {
                    let argument = self.kept(argument);
                    let call = self.call(self.inerts[function as usize], argument);
                    bound.map_or(call, |binder| self.substitution(call, binder))
                }
            };
            self.has_room()?;
        }
        match residue.levels[level].end {
            Some(end) => Some(self.kept(end.result)),
            None => self.frames(),
        }
    }

    fn kept(&mut self, kept: Kept) -> Piece {
        let residue = &self.machine.residue;
        let index = match kept {
            Kept::Inert(index) => return self.inerts[index as usize],
            Kept::Box(index) => index,
        };
        let gets = |&level: &usize| {
            self.copies == Copies::All || residue.levels[level].origin == Some(index)
        };
        match residue.contents.get(index as usize).map(|&level| level as usize).filter(gets) {
            Some(level) => Piece::Box(self.open(Content::Entered(level), self.level, self.owner)),
            None => Piece::Value(residue.boxes[index as usize]),
        }
    }

    /// Builds what the running level has yet to do.
    fn frames(&mut self) -> Option<Piece> {
        let (machine, memory) = (self.machine, &self.machine.memory);
        let mut result = Piece::Value(memory.result);
        for frame in machine.frames().filter(|frame| frame.next != 0) {
            // A dead word may hold anything, but then the code does not read it.
            let scope = Scope {
                doors: if frame.needs_closure(machine.program) {
                    self.doors(memory.stack[frame.saved + CLOSURE])
                } else {
                    Vec::new()
                },
                argument: Piece::Value(memory.stack[frame.saved + ARGUMENT]),
                locals: memory.stack[frame.base..frame.saved]
                    .iter()
                    .copied()
                    .map(Piece::Value)
                    .collect(),
                result,
            };
            result = self.run(frame.next, scope)?;
        }
        Some(result)
    }

    /// Each closure's own cut and `?` are left out of the count, since they can be fired away.
    fn has_room(&self) -> Option<()> {
        (self.graph.size() <= self.max_size.saturating_add(3 * self.closures.len())).then_some(())
    }

    fn fill(&mut self, Unfilled { inner, content, owner }: Unfilled) -> Option<()> {
        (self.level, self.owner) = (Some(inner), owner);
        let (variable, body) = match content {
            Content::Code { entry, doors } => {
                let variable = self.variable(self.machine.program.body_at(entry).variable);
                let argument = Piece::Variable(variable);
                let scope = Scope { doors, argument, locals: Vec::new(), result: argument };
                (variable, self.run(entry, scope)?)
            }
            Content::Entered(level) => {
                let body = self.entered(level)?;
                match self.inerts[self.machine.residue.inerts_of(level).start] {
                    Piece::Variable(variable) => (variable, body),
                    _ => unreachable!("the level of a box starts with its variable"),
                }
            }
        };
        let body = self.produce(body);
        let par = self.link(Kind::Par, &[variable.conclusion(), body]);
        self.graph.plug(par.conclusion(), self.graph.bang_of(inner), 0);
        self.has_room()
    }

    fn run(&mut self, from: u32, mut scope: Scope) -> Option<Piece> {
        for instruction in &self.machine.program.instructions[from as usize..] {
            self.has_room()?;
            match instruction {
                Instruction::Call { function, argument, .. } => {
                    let (function, argument) =
                        (self.fetch(*function, &scope), self.fetch(*argument, &scope));
                    scope.result = self.call(function, argument);
                }
                Instruction::Close { entry, doors } => {
                    let doors = doors.iter().map(|door| self.fetch(*door, &scope)).collect();
                    let content = Content::Code { entry: *entry, doors };
                    scope.result = Piece::Box(self.open(content, self.level, self.owner));
                }
                Instruction::Bind { value, binder } => {
                    let value = self.fetch(*value, &scope);
                    scope.locals.push(self.substitution(value, *binder));
                }
                Instruction::Push => scope.locals.push(scope.result),
                Instruction::Return(value) => return Some(self.fetch(*value, &scope)),
                Instruction::Halt => break,
            }
        }
        unreachable!("code ends with a return")
    }

    fn fetch(&mut self, operand: Operand, scope: &Scope) -> Piece {
        match operand {
            Operand::Result => scope.result,
            Operand::Argument => scope.argument,
            Operand::Door(index) => scope.doors[index as usize],
            Operand::Local(distance) => scope.locals[scope.locals.len() - distance as usize],
            Operand::Constant(value) => match self.machine.program.constants.get(value as usize) {
                Some(_) => Piece::Box(self.open(self.code_of(value), self.level, self.owner)),
                None => Piece::Value(value),
            },
        }
    }

    fn doors(&self, closure: Value) -> Vec<Piece> {
        let doors = self.machine.memory.doors(closure, self.machine.program);
        doors.iter().copied().map(Piece::Value).collect()
    }

    fn code_of(&self, closure: Value) -> Content {
        let entry = self.machine.memory.heap[closure as usize];
        Content::Code { entry, doors: self.doors(closure) }
    }

    /// A `bang`, whose box is filled later.
    fn open(&mut self, content: Content, level: Level, owner: NodeIndex) -> LinkId {
        let (bang, inner) = self.graph.add_box(level);
        self.sharing[owner].links += 1;
        self.unfilled.push(Unfilled { inner, content, owner });
        bang
    }
}
