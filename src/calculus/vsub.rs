//! The calculi with substitutions, by value and by name. `L` is a list of substitutions.
//!
//! ```text
//! m   L⟨λx.t⟩ u  → L⟨t[x←u]⟩
//! e   t[x←L⟨v⟩]  → L⟨t{v/x}⟩      by value
//! e   t[x←u]     → t{u/x}         by name
//! ```

use super::{Contexts, Rules};
use crate::budget::{Budget, Limit};
use crate::rewrite::Rule::{self, E, M};
use crate::term::Shape::{App, Lam, Sub};
use crate::term::{Name, Term};
use crate::work;

pub(super) const RULES: Rules =
    Rules { names: &[M, E], contexts: Contexts::Weak, substitutions: true, is_redex, contract };

pub(crate) const SUB_BY_NAME: Rules = Rules {
    contexts: Contexts::Spine,
    is_redex: |rule, term, budget| match rule {
        E => matches!(term.shape(), Sub(..)),
        _ => is_redex(rule, term, budget),
    },
    contract: |rule, term, budget| match term.shape() {
        Sub(_, t, u) => t.instantiate(u, budget),
        _ => contract(rule, term, budget),
    },
    ..RULES
};

fn is_redex(rule: Rule, term: &Term, budget: &Budget) -> bool {
    match (rule, term.shape()) {
        (M, App(function, _)) => matches!(split(function, budget).1.shape(), Lam(..)),
        (E, Sub(_, _, argument)) => split(argument, budget).1.is_value(),
        _ => false,
    }
}

fn contract(_: Rule, term: &Term, budget: &Budget) -> Result<Term, Limit> {
    match term.shape() {
        App(function, u) => {
            let (list, abstraction) = split(function, budget);
            let Lam(x, t) = abstraction.shape() else { unreachable!("m applies an abstraction") };
            Ok(list.plug(Sub(x.clone(), t.clone(), u.shift(list.len(), budget)).into()))
        }
        Sub(_, t, argument) => {
            let (list, v) = split(argument, budget);
            Ok(list.plug(t.shift_past(1, list.len(), budget).instantiate(v, budget)?))
        }
        _ => unreachable!("a value is no redex"),
    }
}

/// Substitutions, outermost first.
struct List<'t>(Vec<(&'t Name, &'t Term)>);

/// `L` and `t`, from `L⟨t⟩`.
fn split<'t>(mut term: &'t Term, budget: &Budget) -> (List<'t>, &'t Term) {
    let mut list = Vec::new();
    while let Sub(x, t, u) = term.shape() {
        list.push((x, u));
        term = t;
    }
    budget.record(work::SEARCH_NODE * list.len());
    (List(list), term)
}

impl List<'_> {
    fn len(&self) -> u32 {
        self.0.len() as u32
    }

    fn plug(&self, term: Term) -> Term {
        self.0.iter().rev().fold(term, |t, &(x, u)| Sub(x.clone(), t, u.clone()).into())
    }
}
