//! From a machine's state back to a net.
//!
//! The code that is left is run on links instead of values. Each closure becomes one box, cut
//! against a `?` of its own; firing these e cuts copies the shared boxes out.

use petgraph::Direction::Incoming;
use petgraph::algo::toposort;
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::EdgeRef;
use rustc_hash::FxHashMap;

use super::code::{Instruction, Operand, Value, inert_index};
use super::memory::{ARGUMENT, CLOSURE};
use super::state::Machine;
use crate::budget::unlimited;
use crate::net::{BoxId, Kind, Level, LinkId, Net, Structure, Translation, Wire};
use crate::term::Name;

impl Machine<'_> {
    /// The net of the state, and how many of its boxes had to stay shared to fit `max_size`.
    /// `None` if it does not fit even so.
    pub fn unload(&self, max_size: usize) -> Option<(Net, usize)> {
        let mut unloader = Unloader::new(self, max_size);
        unloader.state()?;
        let Unloader { graph, sharing, .. } = unloader;
        let order = toposort(&sharing, None).expect("a closure is younger than its doors");
        let copy_out = copied_size(&sharing, &order) <= max_size;
        let (mut net, mut shared) = (Net::trusted(graph), 0);
        for &owner in order.iter().rev() {
            let Some(cut) = sharing[owner].cut else { continue };
            if copy_out || sharing.edges_directed(owner, Incoming).nth(1).is_none() {
                unlimited(|budget| net.fire(cut, budget));
            } else {
                shared += 1;
            }
        }
        Some((net, shared))
    }
}

/// A closure's box, or all that is in no such box.
struct Owner {
    cut: Option<LinkId>,
    /// Its links, once each closure that it uses is replaced by an empty box.
    links: usize,
}

/// An edge for each use of a closure, from the owner of the occurrence.
type Sharing = DiGraph<Owner, ()>;

fn copied_size(sharing: &Sharing, users_first: &[NodeIndex]) -> usize {
    let mut sizes = vec![0usize; sharing.node_count()];
    for &owner in users_first.iter().rev() {
        let used = sharing.edges(owner).map(|edge| sizes[edge.target().index()]);
        sizes[owner.index()] = used.fold(sharing[owner].links, usize::saturating_add);
    }
    sizes[0]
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
    entry: u32,
    doors: Vec<Piece>,
    owner: NodeIndex,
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
    graph: Structure,
    max_size: usize,
    level: Level,
    owner: NodeIndex,
    sharing: Sharing,
    /// The `?` of each closure.
    closures: FxHashMap<Value, (LinkId, NodeIndex)>,
    inerts: Vec<Piece>,
    unfilled: Vec<Unfilled>,
}

impl<'m> Unloader<'m> {
    fn new(machine: &'m Machine<'m>, max_size: usize) -> Self {
        let (mut graph, mut sharing) = (Structure::empty(Translation::ByValue), Sharing::new());
        let free = machine.program.free.iter().map(|x| Piece::Variable(graph.add_free_variable(x)));
        let inerts: Vec<Piece> = free.collect();
        let owner = sharing.add_node(Owner { cut: None, links: inerts.len() });
        let (closures, unfilled) = Default::default();
        Unloader {
            machine,
            graph,
            max_size,
            level: None,
            owner,
            sharing,
            closures,
            inerts,
            unfilled,
        }
    }

    fn state(&mut self) -> Option<()> {
        let (machine, memory) = (self.machine, &self.machine.memory);
        for inert in &machine.inerts {
            let call = self.call(Piece::Value(inert.function), Piece::Value(inert.argument));
            let piece = inert.bound.as_ref().map_or(call, |name| self.substitution(call, name));
            self.inerts.push(piece);
            self.has_room()?;
        }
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
        let output = self.produce(result);
        self.graph.deliver(output, None);
        while let Some(unfilled) = self.unfilled.pop() {
            self.fill(unfilled)?;
        }
        Some(())
    }

    /// Each closure's own cut and `?` are left out of the count, since they can be fired away.
    fn has_room(&self) -> Option<()> {
        (self.graph.size() <= self.max_size.saturating_add(3 * self.closures.len())).then_some(())
    }

    fn fill(&mut self, Unfilled { inner, entry, doors, owner }: Unfilled) -> Option<()> {
        (self.level, self.owner) = (Some(inner), owner);
        let variable = self.variable(&self.machine.program.body_at(entry).variable);
        let argument = Piece::Variable(variable);
        let body =
            self.run(entry, Scope { doors, argument, locals: Vec::new(), result: argument })?;
        let body = self.produce(body);
        let par = self.link(Kind::Par, &[variable.input(), body]);
        self.graph.plug(par.output(), self.graph.bang_of(inner));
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
                    scope.result = Piece::Box(self.open(*entry, doors, self.level, self.owner));
                }
                Instruction::Bind { value, name } => {
                    let value = self.fetch(*value, &scope);
                    scope.locals.push(self.substitution(value, name));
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
                Some(&entry) => Piece::Box(self.open(entry, Vec::new(), self.level, self.owner)),
                None => Piece::Value(value),
            },
        }
    }

    fn doors(&self, closure: Value) -> Vec<Piece> {
        let doors = self.machine.memory.doors(closure, self.machine.program);
        doors.iter().copied().map(Piece::Value).collect()
    }

    /// A `bang`, whose box is filled later.
    fn open(&mut self, entry: u32, doors: Vec<Piece>, level: Level, owner: NodeIndex) -> LinkId {
        let (bang, inner) = self.graph.add_box(level);
        self.sharing[owner].links += 1;
        self.unfilled.push(Unfilled { inner, entry, doors, owner });
        bang
    }

    fn call(&mut self, function: Piece, argument: Piece) -> Piece {
        let argument = self.produce(argument);
        let tensor = self.link(Kind::Tensor, &[argument]);
        let der = self.link(Kind::Der, &[tensor.input()]);
        self.feed(function, der);
        Piece::Call(tensor)
    }

    fn substitution(&mut self, value: Piece, name: &Option<Name>) -> Piece {
        let whynot = self.variable(name);
        self.feed(value, whynot);
        Piece::Variable(whynot)
    }

    /// As in the translation.
    fn produce(&mut self, piece: Piece) -> Wire {
        if let Piece::Box(bang) = piece {
            return bang.output();
        }
        let ax = self.link(Kind::Ax, &[]);
        self.feed(piece, ax);
        ax.output()
    }

    /// As in the translation, for the `o⊥` of `taker`.
    fn feed(&mut self, piece: Piece, taker: LinkId) {
        let takes_occurrence = self.graph[taker].kind != Kind::WhyNot;
        match piece {
            Piece::Value(value) if let Some(index) = inert_index(value) => {
                self.feed(self.inerts[index], taker)
            }
            Piece::Value(closure) if takes_occurrence => self.use_closure(closure, taker),
            Piece::Variable(whynot) if takes_occurrence => self.graph.plug(taker.input(), whynot),
            Piece::Call(tensor) => self.graph.plug(taker.input(), tensor),
            _ => {
                let value = self.produce(piece);
                self.link(Kind::Cut, &[value, taker.input()]);
            }
        }
    }

    fn use_closure(&mut self, closure: Value, occurrence: LinkId) {
        if !self.closures.contains_key(&closure) {
            let owner = self.sharing.add_node(Owner { cut: None, links: 0 });
            let bang = self.open(
                self.machine.memory.heap[closure as usize],
                self.doors(closure),
                None,
                owner,
            );
            let whynot =
                self.graph.add_variable(Some(&Name::known(&format!("d{}", owner.index()))), None);
            self.sharing[owner].cut =
                Some(self.graph.join(Kind::Cut, None, &[bang.output(), whynot.input()]));
            self.closures.insert(closure, (whynot, owner));
        }
        let (whynot, used) = self.closures[&closure];
        self.graph.plug(occurrence.input(), whynot);
        self.sharing.add_edge(self.owner, used, ());
        // A copy takes the place of an `ax`, and gets a cut with a `der`.
        let links = &mut self.sharing[self.owner].links;
        *links = if self.graph[occurrence].kind == Kind::Ax { *links - 1 } else { *links + 1 };
    }

    fn variable(&mut self, name: &Option<Name>) -> LinkId {
        self.sharing[self.owner].links += 1;
        self.graph.add_variable(name.as_ref(), self.level)
    }

    fn link(&mut self, kind: Kind, premises: &[Wire]) -> LinkId {
        self.sharing[self.owner].links += 1;
        self.graph.join(kind, self.level, premises)
    }
}
