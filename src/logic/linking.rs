//! A sequent whose atoms are paired by hand, one axiom at a time.

use super::formula::Sequent;
use super::pairing::connect;
use super::structure::{Net, Structure};
use crate::budget::Budget;
use crate::net::graph::{Graph, Kind, LinkId, Wire};
use crate::stack::deep;
use crate::term::Name;

pub(crate) struct Linking {
    /// An atom that is not paired yet is a subnet.
    unfinished: Net,
    /// From left to right.
    pub atoms: Vec<Atom>,
    /// The text of the sequent. A piece that is an atom has its index.
    pub pieces: Vec<(String, Option<usize>)>,
}

pub(crate) struct Atom {
    name: Name,
    is_dual: bool,
    wire: Wire,
    is_paired: bool,
}

impl Atom {
    pub fn text(&self) -> String {
        format!("{}{}", self.name, if self.is_dual { "⊥" } else { "" })
    }

    /// Its subnet, until it is paired.
    pub fn leaf(&self) -> Option<LinkId> {
        (!self.is_paired).then_some(self.wire.link)
    }

    pub fn fits(&self, other: &Atom) -> bool {
        let are_free = !self.is_paired && !other.is_paired;
        are_free && self.name == other.name && self.is_dual != other.is_dual
    }
}

impl Linking {
    /// `None` for a sequent with an exponential or a recursive formula, or one past a limit.
    pub fn of(sequent: &Sequent, budget: &Budget) -> Option<Linking> {
        let (mut graph, leaves) = sequent.trees(budget).ok()?.ok()?;
        let mut atoms = Vec::new();
        for (&name, sides) in &leaves {
            for (wires, is_dual) in sides.iter().zip([false, true]) {
                let atom = |&wire| Atom { name: name.clone(), is_dual, wire, is_paired: false };
                atoms.extend(wires.iter().map(atom));
            }
        }
        // The leaves were made in the order of the text.
        atoms.sort_by_key(|atom| atom.wire.link.number());
        for atom in &atoms {
            graph.set_name(atom.wire.link, &Name::known(&atom.text()));
        }
        let pieces = Pieces::of(&graph, &atoms);
        let unfinished = Net { graph, sequent: sequent.clone(), girard: None };
        Some(Linking { unfinished, atoms, pieces })
    }

    /// Joins two atoms by an axiom. False unless both are free, and each is the dual of the other.
    pub fn pair(&mut self, first: usize, second: usize) -> bool {
        match self.atoms.get_disjoint_mut([first, second]) {
            Ok([a, b]) if a.fits(b) => {
                let (atom, dual) = if b.is_dual { (a, b) } else { (b, a) };
                connect(&mut self.unfinished.graph, atom.wire, dual.wire);
                (atom.is_paired, dual.is_paired) = (true, true);
                true
            }
            _ => false,
        }
    }

    /// A cycle in it stays, however the other atoms are paired.
    pub fn structure(&self) -> Structure {
        self.unfinished.clone().into()
    }
}

struct Pieces<'a> {
    graph: &'a Graph,
    atoms: std::iter::Enumerate<std::slice::Iter<'a, Atom>>,
    written: Vec<(String, Option<usize>)>,
}

impl Pieces<'_> {
    fn of(graph: &Graph, atoms: &[Atom]) -> Vec<(String, Option<usize>)> {
        let mut pieces = Pieces { graph, atoms: atoms.iter().enumerate(), written: Vec::new() };
        for (index, end) in graph.ends.iter().enumerate() {
            pieces.symbol(if index == 0 { "⊢ " } else { ", " });
            pieces.formula(end.link, false);
        }
        pieces.written
    }

    fn symbol(&mut self, symbol: &str) {
        self.written.push((symbol.into(), None));
    }

    fn formula(&mut self, link: LinkId, is_operand: bool) {
        let connective = match self.graph[link].kind {
            Kind::Tensor => " ⊗ ",
            Kind::Par => " ⅋ ",
            Kind::One => return self.symbol("1"),
            Kind::Bottom => return self.symbol("⊥"),
            _ => {
                let atom = self.atoms.next().map(|(index, atom)| (atom.text(), Some(index)));
                return self.written.extend(atom);
            }
        };
        let [open, close] = if is_operand { ["(", ")"] } else { ["", ""] };
        self.symbol(open);
        deep(|| self.formula(self.graph.premise(link, 0).link, true));
        self.symbol(connective);
        deep(|| self.formula(self.graph.premise(link, 1).link, true));
        self.symbol(close);
    }
}
