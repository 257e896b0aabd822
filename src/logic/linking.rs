//! A sequent whose atoms are paired by hand, one axiom at a time.

use indexmap::IndexMap;
use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;

use super::formula::{Positive, Sequent};
use super::pairing::{NoNet, connect};
use super::print::print_with_links;
use super::search::Subformulas;
use super::structure::{Net, Structure};
use crate::budget::Budget;
use crate::net::graph::{Kind, LinkId, Wire};
use crate::term::symbol::DUAL;
use crate::term::{Name, Notation, Token};

pub(crate) struct Linking {
    /// An atom that is not paired yet is a subnet.
    unfinished: Net,
    /// From left to right.
    pub atoms: Vec<Atom>,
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
        Some(Linking { unfinished: sequent.with_links(graph), atoms })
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

    /// The text of the sequent. A piece that is an atom has its index.
    pub fn pieces(&self) -> Vec<(String, Option<usize>)> {
        let Sequent { formulas, list } = self.unfinished.sequent();
        let phrase = Notation::Unicode.phrase(|out| formulas.write_sequent(list, true, out));
        let (mut pieces, mut atoms) = (Vec::new(), self.atoms.iter().map(Atom::text).zip(0..));
        for (token, _) in phrase.tokens() {
            match (token, pieces.last_mut()) {
                (Token::Name(_), _) => pieces.extend(atoms.next().map(|(it, at)| (it, Some(at)))),
                (Token::Symbol(DUAL), _) => {}
                (Token::Symbol(symbol), Some((text, None))) => String::push(text, symbol),
                (Token::Symbol(symbol), _) => pieces.push((symbol.into(), None)),
            }
        }
        pieces
    }

    /// A cycle in it stays, however the other atoms are paired.
    pub fn structure(&self) -> Structure {
        self.unfinished.clone().into()
    }
}

impl Sequent {
    /// A pairing that shows `why` it has no net: one that needs mix, one with a cycle, or one with
    /// the atoms that are left over. `None` past a limit.
    pub(crate) fn failed_pairing(&self, why: &NoNet, budget: &Budget) -> Option<Structure> {
        if *why == NoNet::NeedsMix {
            return Some(
                self.pairer(budget).ok()?.ok()?.next_without_a_cycle(budget).ok()??.into(),
            );
        }
        let mut linking = Linking::of(self, budget)?;
        let mut waiting = FxHashMap::<_, Vec<usize>>::default();
        for index in 0..linking.atoms.len() {
            let Atom { name, is_dual, .. } = &linking.atoms[index];
            // The nearest dual, so that few wires cross.
            match waiting.get_mut(&(name.clone(), !is_dual)).and_then(Vec::pop) {
                Some(other) => _ = linking.pair(other, index),
                None => waiting.entry((name.clone(), *is_dual)).or_default().push(index),
            }
        }
        Some(linking.structure())
    }

    /// Whether an atom of this name stands in it, and its dual does not.
    pub(crate) fn lacks_the_dual_of(&self, atom: &str, budget: &Budget) -> bool {
        let index = self.formulas.positives.get_index_of(&Positive::Atom(Name::known(atom)));
        index.is_some_and(|index| {
            Subformulas::of(self, budget)
                .is_ok_and(|all| all.literals().filter(|it| it.index() == index).count() == 1)
        })
    }
}

impl Net {
    /// For a pairing: its axioms and units, in the parts that a switching leaves. That one keeps the left
    /// premise of each `⅋`.
    pub(crate) fn parts_of_a_switching(&self) -> Vec<Vec<LinkId>> {
        let (graph, number) = (&self.graph, |link: LinkId| link.number() as usize);
        let mut joined =
            UnionFind::new(graph.link_ids().map(number).max().map_or(0, |last| last + 1));
        for link in graph.link_ids() {
            let kept = if graph[link].kind == Kind::Par { 1 } else { 2 };
            graph
                .premises(link)
                .take(kept)
                .for_each(|it| _ = joined.union(number(link), number(it.link)));
        }
        let mut parts = IndexMap::<usize, Vec<LinkId>>::new();
        for leaf in graph.link_ids().filter(|&link| graph.premises(link).next().is_none()) {
            parts.entry(joined.find_mut(number(leaf))).or_default().push(leaf);
        }
        parts.into_values().collect()
    }

    /// Its text, and then that of some of its links, with the same names.
    pub(crate) fn print_links(
        &self,
        links: &[LinkId],
        notation: Notation,
    ) -> (String, Vec<String>) {
        print_with_links(&self.graph, links, notation)
    }
}
