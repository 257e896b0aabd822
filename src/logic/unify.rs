//! Unification of formulas. There is no occurs check, but no formula is its own dual.

use petgraph::algo::toposort;
use petgraph::graph::DiGraph;

use super::formula::{Formula, Formulas, Positive};
use crate::term::Name;

/// What is known of a formula. Its parts are unknowns too, numbered as [`Formula`]s are.
#[derive(Clone, Debug)]
enum Node {
    Free,
    Same(Formula),
    Known(Positive),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Unifier {
    nodes: Vec<Node>,
    ranks: Vec<u8>,
    /// The names that the user has given to formulas.
    pub notations: Vec<(Name, Formula)>,
    /// Unknowns that are to be atoms, and not their duals, if they stay free. The first wins.
    pub atoms: Vec<Formula>,
}

impl Unifier {
    pub fn fresh(&mut self) -> Formula {
        self.add(Node::Free)
    }

    pub fn known(&mut self, positive: Positive) -> Formula {
        self.add(Node::Known(positive))
    }

    fn add(&mut self, node: Node) -> Formula {
        self.nodes.push(node);
        self.ranks.push(0);
        Formula::new(self.nodes.len() - 1)
    }

    /// The unknown that stands for all that are the same as this one.
    pub fn root(&self, mut unknown: Formula) -> Formula {
        while let Node::Same(other) = self.nodes[unknown.index()] {
            unknown = other.dual_if(unknown.is_negative());
        }
        unknown
    }

    /// The connective of a root, or of its dual; `None` while it is free.
    pub fn content(&self, root: Formula) -> Option<&Positive> {
        match &self.nodes[root.index()] {
            Node::Known(positive) => Some(positive),
            _ => None,
        }
    }

    pub fn atom_names(&self) -> impl Iterator<Item = &Name> {
        let atoms = self.nodes.iter().filter_map(|node| match node {
            Node::Known(Positive::Atom(name)) => Some(name),
            _ => None,
        });
        atoms.chain(self.notations.iter().map(|(name, _)| name))
    }

    /// Makes the two the same. If that cannot be, nothing has changed.
    #[must_use]
    pub fn unify(&mut self, a: Formula, b: Formula) -> bool {
        let mut trail = Vec::new();
        let is_unified = self.merge(a, b, &mut trail).is_some();
        if !is_unified {
            trail.into_iter().rev().for_each(|(index, node)| self.nodes[index] = node);
        }
        is_unified
    }

    /// Two roots are merged before their parts, so a recursive formula is met once.
    fn merge(&mut self, a: Formula, b: Formula, trail: &mut Vec<(usize, Node)>) -> Option<()> {
        let mut waiting = vec![(a, b)];
        while let Some((a, b)) = waiting.pop() {
            let (a, b) = (self.root(a), self.root(b));
            let differ = a.is_negative() != b.is_negative();
            if a.index() == b.index() {
                (!differ).then_some(())?;
                continue;
            }
            let is_lower = self.ranks[a.index()] <= self.ranks[b.index()];
            let a_gives_way = match (self.content(a), self.content(b)) {
                (None, None) => is_lower,
                (None, Some(_)) => true,
                (Some(_), None) => false,
                _ if differ => return None,
                (Some(&Positive::Tensor(a, b)), Some(&Positive::Tensor(c, d)))
                | (Some(&Positive::Plus(a, b)), Some(&Positive::Plus(c, d))) => {
                    waiting.extend([(b, d), (a, c)]);
                    is_lower
                }
                (Some(&Positive::OfCourse(a)), Some(&Positive::OfCourse(b))) => {
                    waiting.push((a, b));
                    is_lower
                }
                (Some(one), Some(other)) => (one == other).then_some(is_lower)?,
            };
            let (from, to) =
                if a_gives_way { (a.index(), b.index()) } else { (b.index(), a.index()) };
            let same = Node::Same(Formula::new(to).dual_if(differ));
            trail.push((from, std::mem::replace(&mut self.nodes[from], same)));
            self.ranks[to] = self.ranks[to].max(self.ranks[from].saturating_add(1));
        }
        Some(())
    }

    /// Gives the unknown of each of these formulas.
    pub fn import(&mut self, formulas: &Formulas, list: &[Formula]) -> Vec<Formula> {
        let first = self.nodes.len();
        let unknown = |it: Formula| Formula::new(first + it.index()).dual_if(it.is_negative());
        let mut notations = Vec::new();
        for positive in &formulas.positives {
            match positive {
                Positive::Atom(name) if let Some(&meaning) = formulas.notations.get(name) => {
                    notations.push((name, self.fresh(), unknown(meaning)));
                }
                &Positive::Tensor(a, b) => _ = self.known(Positive::Tensor(unknown(a), unknown(b))),
                &Positive::Plus(a, b) => _ = self.known(Positive::Plus(unknown(a), unknown(b))),
                &Positive::OfCourse(a) => _ = self.known(Positive::OfCourse(unknown(a))),
                leaf => _ = self.known(leaf.clone()),
            }
        }
        for (name, named, meaning) in notations {
            assert!(self.unify(named, meaning), "no notation only leads back to itself");
            self.notations.push((name.clone(), named));
        }
        list.iter().copied().map(unknown).collect()
    }

    /// The same, for formulas from elsewhere, whose notations may have names that are taken.
    pub fn import_unnamed(&mut self, formulas: &Formulas, list: &[Formula]) -> Vec<Formula> {
        let notations = self.notations.len();
        let unknowns = self.import(formulas, list);
        self.notations.truncate(notations);
        unknowns
    }

    /// The same again, with a new unknown for each atom.
    pub fn import_instance(&mut self, formulas: &Formulas, list: &[Formula]) -> Vec<Formula> {
        let first = self.nodes.len();
        let unknowns = self.import_unnamed(formulas, list);
        for node in &mut self.nodes[first..] {
            if matches!(node, Node::Known(Positive::Atom(_))) {
                *node = Node::Free;
            }
        }
        unknowns
    }

    /// Whether some formula is a part of itself.
    pub fn is_recursive(&self) -> bool {
        let parts = self.nodes.iter().zip(0u32..).flat_map(|(node, index)| {
            let parts = match *node {
                Node::Known(Positive::Tensor(a, b) | Positive::Plus(a, b)) => [Some(a), Some(b)],
                Node::Known(Positive::OfCourse(a)) | Node::Same(a) => [Some(a), None],
                _ => [None, None],
            };
            parts.into_iter().flatten().map(move |part| (index, part.index() as u32))
        });
        toposort(&DiGraph::<(), ()>::from_edges(parts), None).is_err()
    }
}
