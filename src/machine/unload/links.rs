//! The links for a piece of a term, as the translation makes them.

use super::sharing::Owner;
use super::{Piece, Unloader};
use crate::machine::code::{Binder, Value, inert_index};
use crate::net::graph::{Kind, LinkId, Wire};
use crate::net::structure::{CONTINUATION, ends_of};
use crate::term::Name;

impl Unloader<'_> {
    pub(super) fn call(&mut self, function: Piece, argument: Piece) -> Piece {
        let argument = self.produce(argument);
        let tensor = self.link(Kind::Tensor, &[argument]);
        let der = self.link(Kind::Der, &[tensor.conclusion()]);
        self.feed(function, der);
        Piece::Call(tensor)
    }

    pub(super) fn substitution(&mut self, value: Piece, binder: Binder) -> Piece {
        let whynot = self.variable(binder);
        self.feed(value, whynot);
        Piece::Variable(whynot)
    }

    /// A wire `o` that carries the piece.
    pub(super) fn produce(&mut self, piece: Piece) -> Wire {
        match piece {
            Piece::Box(bang) => return bang.conclusion(),
            Piece::Value(closure) if !self.shares && inert_index(closure).is_none() => {
                return self.open(self.code_of(closure), self.level, self.owner).conclusion();
            }
            _ => {}
        }
        let ax = self.link(Kind::Ax, &[]);
        self.feed(piece, ax);
        ends_of(ax).1
    }

    /// Connects the piece to the `o⊥` of `taker`.
    fn feed(&mut self, piece: Piece, taker: LinkId) {
        let takes_occurrence = self.graph[taker].kind != Kind::WhyNot;
        match piece {
            Piece::Value(value) if let Some(index) = inert_index(value) => {
                self.feed(self.inerts[index], taker)
            }
            Piece::Value(closure) if takes_occurrence && self.shares => {
                self.use_closure(closure, taker)
            }
            Piece::Variable(whynot) if takes_occurrence => {
                self.graph.add_occurrence(taker.conclusion(), whynot)
            }
            Piece::Call(tensor) => self.graph.plug(taker.conclusion(), tensor, CONTINUATION),
            _ => {
                let value = self.produce(piece);
                self.link(Kind::Cut, &[value, taker.conclusion()]);
            }
        }
    }

    fn use_closure(&mut self, closure: Value, occurrence: LinkId) {
        if !self.closures.contains_key(&closure) {
            let owner = self.sharing.add_node(Owner { cut: None, links: 0 });
            let bang = self.open(self.code_of(closure), None, owner);
            let whynot =
                self.graph.add_variable(Some(&Name::known(&format!("d{}", owner.index()))), None);
            self.sharing[owner].cut =
                Some(self.graph.join(Kind::Cut, None, &[bang.conclusion(), whynot.conclusion()]));
            self.closures.insert(closure, (whynot, owner));
        }
        let (whynot, used) = self.closures[&closure];
        self.graph.add_occurrence(occurrence.conclusion(), whynot);
        self.sharing.add_edge(self.owner, used, ());
        // A copy takes the place of an `ax`, and gets a cut with a `der`.
        let links = &mut self.sharing[self.owner].links;
        *links = if self.graph[occurrence].kind == Kind::Ax { *links - 1 } else { *links + 1 };
    }

    pub(super) fn variable(&mut self, binder: Binder) -> LinkId {
        self.sharing[self.owner].links += 1;
        self.graph.add_variable(self.machine.program.names[binder as usize].as_ref(), self.level)
    }

    pub(super) fn link(&mut self, kind: Kind, premises: &[Wire]) -> LinkId {
        self.sharing[self.owner].links += 1;
        self.graph.join(kind, self.level, premises)
    }
}
