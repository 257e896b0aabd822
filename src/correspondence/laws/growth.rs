//! G1: a proof of growth, against the run that it says has no end.

use super::Law;
use super::case::{Case, Verdict};
use crate::calculus::{Calculus, Order, TermRun};
use crate::net::Translation;
use crate::rewrite::growth::Goal;
use crate::rewrite::{Options, Outcome, Vigilance};
use crate::term::Term;

impl Case<'_> {
    /// Once for each reduction of the translation. Only one that is said to grow is run.
    pub(super) fn growth(&mut self) {
        let (calculus, orders) = match self.translation {
            Translation::ByValue => (Calculus::Vsub, [Order::CallByValue, Order::RightToLeft]),
            Translation::ByName => (Calculus::Beta, [Order::CallByName, Order::Applicative]),
        };
        for strong in [false, true] {
            let options = Options::new(Case::budget()).with_strong(strong);
            self.hold_against(calculus.table().goal(strong), |it| {
                TermRun::new(it, calculus, &options)
            });
        }
        for order in orders {
            let goal = order.table().goal(order.is_strong());
            self.hold_against(goal, |it| TermRun::in_order(it, order, &Case::budget()));
        }
    }

    fn hold_against(&mut self, goal: Goal, run: impl FnOnce(&Term) -> TermRun) {
        let grows = (self.suspects.growth)(self.term, goal, &Case::budget()).is_ok();
        let ends = || run(self.term).with_vigilance(Vigilance::Never).finish() == Outcome::Normal;
        let holds = !(grows && ends());
        self.note(Law::G1, Ok(Verdict { holds, nontrivial: grows }));
    }
}
