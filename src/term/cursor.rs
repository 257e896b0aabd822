//! A term with a focus, for rewriting deep inside it.

use super::Shape::{App, Lam, Sub};
use super::Term;

/// The way from a node to one of its children.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Child {
    /// `t` in `t u`.
    Function,
    /// `u` in `t u` and in `t[x←u]`.
    Argument,
    /// `t` in `λx.t` and in `t[x←u]`.
    Body,
}

impl Term {
    pub(crate) fn child(&self, child: Child) -> Option<&Term> {
        match (self.shape(), child) {
            (App(t, _), Child::Function) | (Lam(_, t) | Sub(_, t, _), Child::Body) => Some(t),
            (App(_, u) | Sub(_, _, u), Child::Argument) => Some(u),
            _ => None,
        }
    }

    fn left(&self) -> &Term {
        self.child(Child::Function).or(self.child(Child::Body)).expect("the node has children")
    }

    /// The position of a child within this term.
    fn offset(&self, child: Child) -> usize {
        if child == Child::Argument { 1 + self.left().size() } else { 1 }
    }

    fn with_child(&self, child: Child, new: Term) -> Term {
        match child {
            Child::Argument => self.with_children(self.left().clone(), Some(new)),
            _ => self.with_children(new, self.child(Child::Argument).cloned()),
        }
    }
}

/// A subterm in its context. Moving by one node and replacing the focus take constant time.
#[derive(Clone)]
pub(crate) struct Cursor {
    /// Each ancestor as it was when entered, outermost first, and the way taken from it.
    context: Vec<(Term, Child)>,
    focus: Term,
    position: usize,
    size: usize,
}

impl Cursor {
    pub fn new(term: Term) -> Cursor {
        Cursor { context: Vec::new(), position: 0, size: term.size(), focus: term }
    }

    pub fn focus(&self) -> &Term {
        &self.focus
    }

    /// The number of ancestors of the focus.
    pub fn depth(&self) -> usize {
        self.context.len()
    }

    /// The size of the whole term.
    pub fn size(&self) -> usize {
        self.size
    }

    pub fn path(&self) -> Vec<Child> {
        self.context.iter().map(|(_, child)| *child).collect()
    }

    /// The position of the focus in the whole term.
    pub fn position(&self) -> usize {
        self.position
    }

    pub fn down(&mut self, child: Child) {
        let focus = self.focus.child(child).expect("the path follows the term").clone();
        self.position += self.focus.offset(child);
        self.context.push((std::mem::replace(&mut self.focus, focus), child));
    }

    pub fn follow(&mut self, path: &[Child]) {
        for child in path {
            self.down(*child);
        }
    }

    /// Moves to the parent, and says which of its children the focus was.
    pub fn up(&mut self) -> Option<Child> {
        let (parent, child) = self.context.pop()?;
        self.position -= parent.offset(child);
        self.focus = parent.with_child(child, self.focus.clone());
        Some(child)
    }

    pub fn replace(&mut self, focus: Term) {
        self.size = (self.size - self.focus.size()).saturating_add(focus.size());
        self.focus = focus;
    }

    /// The whole term.
    pub fn term(&self) -> Term {
        let plug = |term, (parent, child): &(Term, Child)| parent.with_child(*child, term);
        self.context.iter().rev().fold(self.focus.clone(), plug)
    }
}
