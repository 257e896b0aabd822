//! A term as one list of nodes, for a result that is large and only has to be printed.

use super::Shape::{App, Bound, Free, Lam, Sub};
use super::{Name, Term};
use super::{Phrase, TermNode, print};

/// A [`TermNode`](super::TermNode) whose name is an index into [`FlatTerm::names`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum FlatNode {
    Bound(u32),
    Free(u32),
    Lam(u32),
    App,
    Sub(u32),
}

/// A term in prefix notation. It takes an eighth of the memory of a [`Term`], in one allocation.
pub(crate) struct FlatTerm {
    pub nodes: Vec<FlatNode>,
    pub names: Vec<Name>,
}

impl FlatTerm {
    pub fn size(&self) -> usize {
        self.nodes.len()
    }

    pub fn to_term(&self) -> Term {
        /// The indices up to this one are each built once.
        const SMALL_INDICES: u32 = 64;
        let indices: Vec<Term> = (0..SMALL_INDICES).map(|index| Bound(index).into()).collect();
        let mut free = vec![None; self.names.len()];
        let name = |index: u32| self.names[index as usize].clone();
        let (mut built, mut recent) = (Vec::<Term>::new(), Recent::for_size(self.size()));
        for &node in self.nodes.iter().rev() {
            let mut child = || built.pop().expect("the children of a node follow it");
            let term = match node {
                FlatNode::Bound(index) if index < SMALL_INDICES => indices[index as usize].clone(),
                FlatNode::Bound(index) => Bound(index).into(),
                FlatNode::Free(x) => {
                    Term::clone(free[x as usize].get_or_insert_with(|| Free(name(x)).into()))
                }
                FlatNode::Lam(x) => Lam(name(x), child()).into(),
                FlatNode::App => recent.application(child(), child()),
                FlatNode::Sub(x) => Sub(name(x), child(), child()).into(),
            };
            built.push(term);
        }
        built.pop().expect("a term has a root")
    }
}

impl FlatTerm {
    pub fn write(&self, out: &mut Phrase) {
        print::write(|| self.term_nodes(), out, None);
    }

    pub fn as_numeral(&self) -> Option<usize> {
        use FlatNode::{App, Bound, Lam};
        let [Lam(_), Lam(_), calls @ .., Bound(0)] = &self.nodes[..] else { return None };
        calls.chunks(2).all(|call| call == [App, Bound(1)]).then_some(calls.len() / 2)
    }

    fn term_nodes(&self) -> impl Iterator<Item = TermNode<'_>> {
        let name = |index: u32| &self.names[index as usize];
        self.nodes.iter().map(move |&node| match node {
            FlatNode::Bound(index) => TermNode::Bound(index),
            FlatNode::Free(x) => TermNode::Free(name(x)),
            FlatNode::Lam(x) => TermNode::Lam(name(x)),
            FlatNode::App => TermNode::App,
            FlatNode::Sub(x) => TermNode::Sub(name(x)),
        })
    }
}

/// Applications that were built lately. A large normal form is mostly copies, which can be one term.
struct Recent(Vec<Option<Term>>);

impl Recent {
    fn for_size(nodes: usize) -> Recent {
        Recent(vec![None; nodes.min(256)])
    }

    fn application(&mut self, function: Term, argument: Term) -> Term {
        let place = (function.0.hash ^ argument.0.hash.rotate_right(16)) as usize % self.0.len();
        if let Some(known) = &self.0[place]
            && matches!(known.shape(), App(t, u) if t.is(&function) && u.is(&argument))
        {
            return known.clone();
        }
        self.0[place].insert(App(function, argument).into()).clone()
    }
}
