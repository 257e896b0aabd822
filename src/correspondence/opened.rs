//! Terms in which some redexes are *opened*: `t[x←u]` stands for `(λx.t) u` after its m step.

use crate::budget::{Budget, Limit};
use crate::calculus::shuffling::named_redex;
use crate::rewrite::Rule;
use crate::stack::deep;
use crate::term::Child::{self, Body, Function};
use crate::term::Shape::{App, Lam, Sub};
use crate::term::{Cursor, Term};

/// Follows a path of the term with no redex opened, and opens the redex that it ends at, and if
/// `on_the_way` each whose body it enters. Returns the positions that those had.
pub(super) fn open_along(
    opened: &Term,
    mut path: &[Child],
    on_the_way: bool,
) -> (Cursor, Vec<usize>) {
    let (mut cursor, mut positions) = (Cursor::new(opened.clone()), Vec::new());
    loop {
        let opens = path.is_empty() || on_the_way && path.starts_with(&[Function, Body]);
        if let Some((x, t, u)) = cursor.focus().as_redex().filter(|_| opens) {
            // Each redex opened around this one has lost one node, its λ.
            positions.push(cursor.position() + positions.len());
            cursor.replace(Sub(x.clone(), t.clone(), u.clone()).into());
        }
        if !descend(&mut cursor, &mut path) {
            return (cursor, positions);
        }
    }
}

/// Goes one node down an opened term, along a path of that term with no redex opened.
pub(super) fn descend(cursor: &mut Cursor, path: &mut &[Child]) -> bool {
    let (child, rest) = match (*path, cursor.focus().shape()) {
        ([], _) => return false,
        ([Function, Body, rest @ ..], Sub(..)) => (Body, rest),
        ([child, rest @ ..], _) => (*child, rest),
    };
    cursor.down(child);
    *path = rest;
    true
}

/// ```text
/// β    t[x←u]        → t{u/x}
/// σ1   t[x←u] s      → (t s)[x←u]
/// σ3   v s[x←u]      → (v s)[x←u]
/// σ3   r[y←s[x←u]]   → r[y←s][x←u]
/// ```
pub(super) fn contract_opened(rule: Rule, term: &Term, budget: &Budget) -> Result<Term, Limit> {
    let moved = named_redex(rule).first().map_or(Some(term), |&child| term.child(child));
    let Some(Sub(x, t, u)) = moved.map(Term::shape) else {
        unreachable!("the named redex is open")
    };
    let body = match (rule, term.shape()) {
        (Rule::Sigma1, App(_, s)) => Term::app(t.clone(), s.shift(1, budget)),
        (Rule::Sigma3, App(v, _)) => Term::app(v.shift(1, budget), t.clone()),
        (Rule::Sigma3, Sub(y, r, _)) => {
            Sub(y.clone(), r.shift_past(1, 1, budget), t.clone()).into()
        }
        _ => return t.instantiate(u, budget),
    };
    Ok(Sub(x.clone(), body, u.clone()).into())
}

/// Opens each redex in a balanced context, or in any if `strong`, outermost first.
pub(super) fn open_all(term: &Term, at: usize, strong: bool, positions: &mut Vec<usize>) -> Term {
    deep(|| {
        if let Some((x, t, u)) = term.as_redex() {
            positions.push(at);
            let body = open_all(t, at + 2, strong, positions);
            return Sub(x.clone(), body, open_all(u, at + 2 + t.size(), strong, positions)).into();
        }
        let mut open = |part: &Term, offset: usize| open_all(part, at + offset, strong, positions);
        match term.shape() {
            App(t, u) => Term::app(open(t, 1), open(u, 1 + t.size())),
            Sub(x, t, u) => Sub(x.clone(), open(t, 1), open(u, 1 + t.size())).into(),
            Lam(x, t) if strong => Lam(x.clone(), open(t, 1)).into(),
            _ => term.clone(),
        }
    })
}
