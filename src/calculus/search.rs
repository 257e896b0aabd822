//! Finding redexes, in the weak contexts of a calculus or in all contexts.

use std::ops::ControlFlow;

use super::{Contexts, Rules};
use crate::budget::{Budget, Limit};
use crate::rewrite::Rule;
use crate::stack::deep;
use crate::term::Child::{self, Argument, Body, Function};
use crate::term::Shape::{App, Lam, Sub};
use crate::term::{Cursor, Term};
use crate::work;

/// A step that a term can take.
#[derive(Clone, Debug)]
pub(crate) struct Redex {
    pub rule: Rule,
    pub path: Vec<Child>,
}

/// Places to look in a node, as paths from it; the empty path is the node itself.
pub(super) type Places = &'static [&'static [Child]];

/// How a search goes through a term.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sweep {
    /// Weak contexts, left to right, an argument before the body that it goes into. Contexts that
    /// allow one order only have that, here and in `Outermost`.
    Evaluation,
    /// Weak contexts, each node before its parts.
    Outermost,
    /// All contexts, each node before its parts.
    Strong,
}

pub(super) struct RedexSearch<'a> {
    pub rules: &'a Rules,
    pub sweep: Sweep,
    pub wanted: fn(Rule) -> bool,
    pub budget: &'a Budget,
}

impl RedexSearch<'_> {
    pub fn places(&self, term: &Term) -> Places {
        use Contexts::{Balanced, Innermost, LeftToRight, RightToLeft, Spine, Weak, WeakHead};
        use Sweep::{Evaluation, Outermost, Strong};
        let contexts = self.rules.contexts;
        match term.shape() {
            App(function, argument) => match (contexts, self.sweep) {
                (_, Strong) => &[&[], &[Function], &[Argument]],
                (Balanced, Evaluation) if term.as_redex().is_some() => {
                    &[&[Argument], &[], &[Function, Body]]
                }
                (Balanced, Outermost) if term.as_redex().is_some() => {
                    &[&[], &[Function, Body], &[Argument]]
                }
                (Weak | Balanced, Evaluation) | (Innermost, _) => &[&[Function], &[Argument], &[]],
                (Weak | Balanced, Outermost) => &[&[], &[Function], &[Argument]],
                (Spine | WeakHead, _) => &[&[], &[Function]],
                (LeftToRight, _) if function.is_value() => &[&[Argument], &[]],
                (LeftToRight, _) => &[&[Function]],
                (RightToLeft, _) if argument.is_value() => &[&[Function], &[]],
                (RightToLeft, _) => &[&[Argument]],
            },
            Sub(..) => match (contexts, self.sweep) {
                (Spine, Evaluation | Outermost) => &[&[], &[Body]],
                (_, Evaluation) => &[&[Argument], &[], &[Body]],
                (_, Outermost | Strong) => &[&[], &[Body], &[Argument]],
            },
            Lam(..) if self.sweep == Strong || matches!(contexts, Spine | Innermost) => &[&[Body]],
            _ => &[],
        }
    }

    /// The first redex in these places of `term`.
    pub fn first(&self, term: &Term, places: Places) -> Option<Redex> {
        let mut path = Vec::new();
        let found = self.visit(term, places, &mut path, &mut |rule, _| ControlFlow::Break(rule));
        found.break_value().map(|rule| Redex { rule, path })
    }

    /// Passes each redex to `found`, in order. If that breaks, `path` stays at the redex.
    pub fn visit<B>(
        &self,
        term: &Term,
        places: Places,
        path: &mut Vec<Child>,
        found: &mut impl FnMut(Rule, &[Child]) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        let table = self.rules;
        self.budget.record(work::SEARCH_NODE);
        for place in places {
            if place.is_empty() {
                for &rule in table.names {
                    if (self.wanted)(rule) && (table.is_redex)(rule, term, self.budget) {
                        found(rule, path)?;
                    }
                }
            } else {
                let part = place.iter().try_fold(term, |term, child| term.child(*child));
                let part = part.expect("places follow the term");
                path.extend(*place);
                deep(|| self.visit(part, self.places(part), path, found))?;
                path.truncate(path.len() - place.len());
            }
            // Some tests for a redex walk the term, so a search can cost more than its size.
            if self.budget.check().is_err() {
                break;
            }
        }
        ControlFlow::Continue(())
    }
}

impl Rules {
    /// Every redex of `term`, outermost first.
    pub(crate) fn redexes(
        &self,
        term: &Term,
        strong: bool,
        budget: &Budget,
    ) -> Result<Vec<Redex>, Limit> {
        let sweep = if strong { Sweep::Strong } else { Sweep::Outermost };
        let search = RedexSearch { rules: self, sweep, wanted: |_| true, budget };
        let mut redexes = Vec::new();
        let _ =
            search.visit::<()>(term, search.places(term), &mut Vec::new(), &mut |rule, path| {
                budget.record(path.len());
                redexes.push(Redex { rule, path: path.to_vec() });
                ControlFlow::Continue(())
            });
        budget.check().map(|()| redexes)
    }

    /// Whether `term` can take this step.
    pub(crate) fn has_redex(&self, term: &Term, redex: &Redex, budget: &Budget) -> bool {
        let subterm = redex.path.iter().try_fold(term, |term, child| term.child(*child));
        subterm.is_some_and(|subterm| (self.is_redex)(redex.rule, subterm, budget))
    }

    /// The term after one step.
    pub(crate) fn reduct(
        &self,
        term: &Term,
        redex: &Redex,
        budget: &Budget,
    ) -> Result<Term, Limit> {
        budget.spend(work::REACH_NODE * redex.path.len())?;
        let mut cursor = Cursor::new(term.clone());
        cursor.follow(&redex.path);
        self.contract(redex.rule, &mut cursor, budget)?;
        Ok(cursor.term())
    }

    /// Rewrites the focus, or at a limit leaves it.
    pub(super) fn contract(
        &self,
        rule: Rule,
        cursor: &mut Cursor,
        budget: &Budget,
    ) -> Result<(), Limit> {
        let reduct = (self.contract)(rule, cursor.focus(), budget)?;
        budget.fits((cursor.size() - cursor.focus().size()).saturating_add(reduct.size()))?;
        cursor.replace(reduct);
        Ok(())
    }
}
