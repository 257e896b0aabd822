//! λ-terms with explicit substitutions.
//!
//! Bound variables are de Bruijn indices and free ones are names, so α-equality is equality and
//! no substitution can capture. Binders keep the user's name as a hint for the printer.
//!
//! To match on a term, use a [`TermView`], which names each binder. To walk a large one in linear
//! time, use [`TermNode`]s, which keep the indices.

mod cursor;
mod flat;
pub(crate) mod fold;
pub(crate) mod generate;
pub(crate) mod name;
mod naming;
mod notation;
mod phrase;
mod print;
mod substitute;
pub(crate) mod symbol;
#[cfg(test)]
mod tests;
pub(crate) mod tex;
mod unfold;
mod view;

use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::Arc;

use rustc_hash::{FxBuildHasher, FxHashSet};

pub(crate) use cursor::{Child, Cursor};
pub(crate) use flat::{FlatNode, FlatTerm};
pub use fold::Folding;
pub use name::Name;
pub use notation::Notation;
pub(crate) use phrase::{Phrase, Token};
pub use print::Printed;
pub use view::TermView;

use crate::stack::deep;

/// A term `x`, `λx.t`, `t u` or `t[x←u]`. Equality is α-equality, and cloning is cheap.
///
/// A *position* names a subterm by its rank in reading order: the term itself is 0, and each
/// node comes before its children, taken from left to right.
#[derive(Clone)]
pub struct Term(Arc<Node>);

struct Node {
    shape: Shape,
    /// Nodes of the term as a tree. Saturates, since shared subterms can double it each level.
    size: usize,
    /// How many binders the term needs around it.
    loose: u32,
    /// Ignores the names of binders.
    hash: u32,
}

pub(crate) enum Shape {
    /// A de Bruijn index: 0 is the nearest binder.
    Bound(u32),
    Free(Name),
    Lam(Name, Term),
    App(Term, Term),
    /// `Sub(x, t, u)` is `t[x←u]`.
    Sub(Name, Term, Term),
}

use Shape::{App, Bound, Free, Lam, Sub};

/// One node of a term, without its children. See [`Term::nodes`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TermNode<'t> {
    /// A bound variable, as a de Bruijn index: 0 is the nearest binder.
    Bound(u32),
    /// A free variable.
    Free(&'t Name),
    /// `λx.t`, followed by `t`. The name is only a hint.
    Lam(&'t Name),
    /// `t u`, followed by `t` and `u`.
    App,
    /// `t[x←u]`, followed by `t` and `u`. The name is only a hint.
    Sub(&'t Name),
}

impl From<Shape> for Term {
    fn from(shape: Shape) -> Term {
        let mix = |tag: u32, a: u32, b: u32| FxBuildHasher.hash_one((tag, a, b));
        let under_binder = |body: &Term| body.loose().saturating_sub(1);
        let (size, loose, hash) = match &shape {
            Bound(index) => (0, index + 1, mix(0, *index, 0)),
            Free(name) => (0, 0, FxBuildHasher.hash_one(name)),
            Lam(_, t) => (t.size(), under_binder(t), mix(1, t.0.hash, 0)),
            App(t, u) => (
                t.size().saturating_add(u.size()),
                t.loose().max(u.loose()),
                mix(2, t.0.hash, u.0.hash),
            ),
            Sub(_, t, u) => (
                t.size().saturating_add(u.size()),
                under_binder(t).max(u.loose()),
                mix(3, t.0.hash, u.0.hash),
            ),
        };
        Term(Arc::new(Node { shape, size: size.saturating_add(1), loose, hash: hash as u32 }))
    }
}

impl Term {
    /// The variable `x`.
    pub fn var(x: Name) -> Term {
        Free(x).into()
    }

    /// The abstraction `λx.body`.
    pub fn lam(x: Name, body: &Term) -> Term {
        let body = body.bind(&x);
        Lam(x, body).into()
    }

    /// The application `function argument`.
    pub fn app(function: Term, argument: Term) -> Term {
        App(function, argument).into()
    }

    /// The explicit substitution `body[x←argument]`.
    pub fn sub(body: &Term, x: Name, argument: Term) -> Term {
        let body = body.bind(&x);
        Sub(x, body, argument).into()
    }

    /// The number of variables, abstractions, applications and substitutions.
    pub fn size(&self) -> usize {
        self.0.size
    }

    /// Whether this is a variable or an abstraction.
    pub fn is_value(&self) -> bool {
        matches!(self.shape(), Bound(_) | Free(_) | Lam(..))
    }

    /// The free variables, in the order of their first occurrences.
    pub fn free_variables(&self) -> Vec<Name> {
        let mut seen = FxHashSet::default();
        let names = self.subterms().filter_map(|term| match term.shape() {
            Free(name) if seen.insert(name) => Some(name.clone()),
            _ => None,
        });
        names.collect()
    }

    /// `n`, if this is the Church numeral `λf.λx.f (… (f x))` with `n` applications.
    pub fn as_numeral(&self) -> Option<usize> {
        let Lam(_, inner) = self.shape() else { return None };
        let Lam(_, body) = inner.shape() else { return None };
        let (mut rest, mut n) = (body, 0);
        loop {
            match rest.shape() {
                Bound(0) => return Some(n),
                App(f, u) if matches!(f.shape(), Bound(1)) => (rest, n) = (u, n + 1),
                _ => return None,
            }
        }
    }

    /// The nodes by position, which is the term in prefix notation.
    pub fn nodes(&self) -> impl Iterator<Item = TermNode<'_>> {
        self.subterms().map(|term| match term.shape() {
            Bound(index) => TermNode::Bound(*index),
            Free(x) => TermNode::Free(x),
            Lam(x, _) => TermNode::Lam(x),
            App(..) => TermNode::App,
            Sub(x, ..) => TermNode::Sub(x),
        })
    }

    pub(crate) fn shape(&self) -> &Shape {
        &self.0.shape
    }

    pub(crate) fn loose(&self) -> u32 {
        self.0.loose
    }

    /// `(x, t, u)`, if this is `(λx.t) u`.
    pub(crate) fn as_redex(&self) -> Option<(&Name, &Term, &Term)> {
        let App(function, u) = self.shape() else { return None };
        let Lam(x, t) = function.shape() else { return None };
        Some((x, t, u))
    }

    /// `(λx.t) u`, where `t` already refers to `x` by index.
    pub(crate) fn redex(x: &Name, t: Term, u: Term) -> Term {
        Term::app(Lam(x.clone(), t).into(), u)
    }

    /// Every subterm, by position.
    pub(crate) fn subterms(&self) -> impl Iterator<Item = &Term> {
        let mut stack = vec![self];
        std::iter::from_fn(move || {
            let term = stack.pop()?;
            match term.shape() {
                Bound(_) | Free(_) => {}
                Lam(_, t) => stack.push(t),
                App(t, u) | Sub(_, t, u) => stack.extend([u, t]),
            }
            Some(term)
        })
    }

    fn is(&self, other: &Term) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl PartialEq for Term {
    fn eq(&self, other: &Term) -> bool {
        if self.is(other) {
            return true;
        }
        (self.0.hash, self.size()) == (other.0.hash, other.size())
            && deep(|| match (self.shape(), other.shape()) {
                (Bound(i), Bound(j)) => i == j,
                (Free(x), Free(y)) => x == y,
                (Lam(_, t), Lam(_, s)) => t == s,
                (App(t, u), App(s, r)) | (Sub(_, t, u), Sub(_, s, r)) => t == s && u == r,
                _ => false,
            })
    }
}

impl Eq for Term {}

impl Hash for Term {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u32(self.0.hash);
    }
}

impl Drop for Node {
    fn drop(&mut self) {
        // A small term is shallow, and not worth a look at the stack.
        if self.size > 64 {
            deep(|| self.shape = Bound(0));
        }
    }
}
