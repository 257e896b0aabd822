//! Matching on a term, with names for its binders.

use super::Shape::{App, Bound, Free, Lam, Sub};
use super::{Name, Term};
use crate::budget::unlimited;

/// The root of a term, and its parts. See [`Term::view`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TermView {
    /// `x`
    Var(Name),
    /// `λx.t`, where `x` is free in `t`.
    Lam(Name, Term),
    /// `t u`
    App(Term, Term),
    /// `t[x←u]`, where `x` is free in `t`.
    Sub(Term, Name, Term),
}

impl Term {
    /// The term, to match on. It is the inverse of [`var`](Self::var), [`lam`](Self::lam),
    /// [`app`](Self::app) and [`sub`](Self::sub).
    ///
    /// A binder is given a name that captures nothing, which takes a walk through its body.
    /// [`nodes`](Self::nodes) walks a whole term in linear time.
    ///
    /// ```
    /// use cbvnet::{Term, TermView};
    ///
    /// fn is_head_normal(term: &Term) -> bool {
    ///     match term.view() {
    ///         TermView::Lam(_, body) => is_head_normal(&body),
    ///         TermView::App(function, _) => {
    ///             !matches!(function.view(), TermView::Lam(..)) && is_head_normal(&function)
    ///         }
    ///         _ => true,
    ///     }
    /// }
    /// assert!(is_head_normal(&"λx.x ((λy.y) x)".parse()?));
    /// # Ok::<(), cbvnet::Diagnostic>(())
    /// ```
    pub fn view(&self) -> TermView {
        match self.shape() {
            Bound(_) => unreachable!("outside the crate, each bound variable has its binder"),
            Free(x) => TermView::Var(x.clone()),
            App(t, u) => TermView::App(t.clone(), u.clone()),
            Lam(hint, body) => {
                let (x, t) = opened(hint, body);
                TermView::Lam(x, t)
            }
            Sub(hint, body, u) => {
                let (x, t) = opened(hint, body);
                TermView::Sub(t, x, u.clone())
            }
        }
    }
}

/// A name for the variable of a binder, and its body with that name free.
fn opened(hint: &Name, body: &Term) -> (Name, Term) {
    let taken = body.free_variables();
    let mut variants = (0..).map(|rank| hint.variant(rank));
    // Digits may be bound, but when free they are a numeral.
    let x = variants.find(|x| !x.is_digits() && !taken.contains(x)).expect("variants never end");
    let body = unlimited(|budget| body.instantiate(&Term::var(x.clone()), budget));
    (x, body)
}
