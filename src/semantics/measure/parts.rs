//! Cutting a term into its parts.

use super::MeasureError;
use crate::budget::Budget;
use crate::net::{Translated, Translation};
use crate::semantics::{Point, Type};
use crate::stack::deep;
use crate::term::Shape::{App, Sub};
use crate::term::Term;

pub(super) struct Parts {
    pub translation: Translation,
    /// The term, with its substitutions outside the parts written as redexes.
    pub term: Term,
    /// Each part, with its position in that term.
    pub list: Vec<(Term, usize)>,
}

impl Parts {
    /// Refuses a term that has a part with a cut.
    pub fn of(
        term: &Term,
        translation: Translation,
        budget: &Budget,
    ) -> Result<Parts, MeasureError> {
        budget.fits(term.size() / 2)?;
        let term = with_outer_redexes(term, translation);
        let (mut list, mut waiting) = (Vec::new(), vec![(&term, 0, true)]);
        while let Some((next, at, is_cut_up)) = waiting.pop() {
            if let (App(t, u), true) = (next.shape(), is_cut_up) {
                waiting.extend([
                    (u, at + 1 + t.size(), cuts_up_arguments(translation)),
                    (t, at + 1, true),
                ]);
            } else if Translated::by(translation, next, budget)?.net.cuts(true).next().is_some() {
                return Err(MeasureError::PartWithCut(next.clone()));
            } else {
                list.push((next.clone(), at));
            }
        }
        Ok(Parts { translation, term, list })
    }

    pub fn applications(&self) -> u64 {
        self.list.len() as u64 - 1
    }

    /// Whether the part has any number of points, as an argument by name does, and not just one.
    pub fn is_boxed(&self, part: usize) -> bool {
        self.translation == Translation::ByName && part > 0
    }

    /// The type that each part gives, from points that each come with the index of their part.
    pub fn types<'p>(&self, points: impl IntoIterator<Item = (usize, &'p Point)>) -> Vec<Type> {
        let mut results = vec![Vec::new(); self.list.len()];
        for (part, point) in points {
            results[part].push(point.result());
        }
        let ty = |(part, results): (usize, Vec<&Type>)| match self.is_boxed(part) {
            true => Type::sum(results),
            false => results[0].clone(),
        };
        results.into_iter().enumerate().map(ty).collect()
    }

    /// Folds the applications over a value for each part, and stops at the first error.
    pub fn fold<T, E>(
        &self,
        values: impl IntoIterator<Item = T>,
        mut apply: impl FnMut(T, T) -> Result<T, E>,
    ) -> Result<T, E> {
        fn fold<T, E>(
            term: &Term,
            translation: Translation,
            values: &mut impl Iterator<Item = T>,
            apply: &mut impl FnMut(T, T) -> Result<T, E>,
        ) -> Result<T, E> {
            let App(t, u) = term.shape() else {
                return Ok(values.next().expect("each part has a value"));
            };
            let function = deep(|| fold(t, translation, values, apply))?;
            let argument = match cuts_up_arguments(translation) {
                true => deep(|| fold(u, translation, values, apply))?,
                false => values.next().expect("each part has a value"),
            };
            apply(function, argument)
        }
        fold(&self.term, self.translation, &mut values.into_iter(), &mut apply)
    }
}

/// The term is cut at the applications outside all boxes, and by name an argument is a box.
fn cuts_up_arguments(translation: Translation) -> bool {
    translation == Translation::ByValue
}

fn with_outer_redexes(term: &Term, translation: Translation) -> Term {
    let argument = |u: &Term| match cuts_up_arguments(translation) {
        true => with_outer_redexes(u, translation),
        false => u.clone(),
    };
    deep(|| match term.shape() {
        App(t, u) => Term::app(with_outer_redexes(t, translation), argument(u)),
        Sub(x, t, u) => Term::redex(x, t.clone(), argument(u)),
        _ => term.clone(),
    })
}
