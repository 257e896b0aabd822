//! Truth values. Read `⊗` and `&` as *and*, `⅋` and `⊕` as *or*, and drop `!` and `?`: every rule then
//! keeps a sequent true.

use crate::budget::{Budget, Limit};
use crate::logic::formula::{Formula, Shape};
use crate::logic::search::Subformulas;
use crate::work;

#[derive(Clone, Copy)]
enum Value {
    Known(bool),
    /// To make it false, start with this literal. There are so many `ways` to start.
    Open {
        literal: Formula,
        ways: u32,
    },
}

use Value::{Known, Open};

impl Value {
    fn and(self, other: Value) -> Value {
        match (self, other) {
            (Known(false), _) | (_, Known(false)) => Known(false),
            (Known(true), value) | (value, Known(true)) => value,
            (Open { literal, ways }, Open { ways: more, .. }) => {
                Open { literal, ways: ways.saturating_add(more) }
            }
        }
    }

    /// Both must become false, so the one that leaves the least choice comes first.
    fn or(self, other: Value) -> Value {
        match (self, other) {
            (Known(true), _) | (_, Known(true)) => Known(true),
            (Known(false), value) | (value, Known(false)) => value,
            (Open { ways, .. }, Open { ways: fewer, .. }) => {
                if fewer < ways {
                    other
                } else {
                    self
                }
            }
        }
    }
}

/// Some literals whose truth makes each formula of the sequent false, whatever the other atoms are.
pub fn countermodel(
    subformulas: &Subformulas,
    budget: &Budget,
) -> Result<Option<Vec<Formula>>, Limit> {
    // Each literal that is true, and whether its dual has been tried.
    let mut chosen: Vec<(Formula, bool)> = Vec::new();
    loop {
        budget.spend(work::VISIT * (1 + subformulas.numbers() + subformulas.roots.len()))?;
        let literals = chosen.iter().map(|&(literal, _)| literal);
        match value(subformulas, literals.clone()) {
            Known(false) => return Ok(Some(literals.collect())),
            Open { literal, .. } => chosen.push((literal.dual(), false)),
            Known(true) => {
                while chosen.pop_if(|(_, is_second)| *is_second).is_some() {}
                let Some(last) = chosen.last_mut() else { return Ok(None) };
                *last = (last.0.dual(), true);
            }
        }
    }
}

fn value(subformulas: &Subformulas, true_literals: impl Iterator<Item = Formula>) -> Value {
    let mut truth = vec![false; subformulas.numbers()];
    true_literals.for_each(|literal| truth[literal.number()] = true);
    let mut values = vec![Known(false); subformulas.numbers()];
    for &formula in &subformulas.all {
        let of = |part: Formula| values[part.number()];
        values[formula.number()] = match subformulas.shape(formula) {
            _ if truth[formula.number()] || truth[formula.dual().number()] => {
                Known(truth[formula.number()])
            }
            Shape::Atom(_) | Shape::Dual(_) => Open { literal: formula, ways: 1 },
            Shape::Tensor(a, b) | Shape::With(a, b) => of(a).and(of(b)),
            Shape::Par(a, b) | Shape::Plus(a, b) => of(a).or(of(b)),
            Shape::OfCourse(a) | Shape::WhyNot(a) => of(a),
            Shape::One | Shape::Top => Known(true),
            Shape::Bottom | Shape::Zero => Known(false),
        };
    }
    subformulas.roots.iter().map(|root| values[root.number()]).fold(Known(false), Value::or)
}
