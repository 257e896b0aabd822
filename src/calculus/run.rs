//! A term under reduction.

use std::hash::BuildHasher;
use std::ops::ControlFlow;

use rustc_hash::FxBuildHasher;

use super::search::{Redex, RedexSearch, Sweep};
use super::{Calculus, Contexts, Order, Rules};
use crate::budget::{Budget, Limit};
use crate::rewrite::growth::Goal;
use crate::rewrite::paths::State;
use crate::rewrite::{Driver, Options, Outcome, Rule, Steps, System, Vigilance, Wanted};
use crate::term::Shape::{App, Lam, Sub};
use crate::term::{Child, Cursor, Term};
use crate::work;

/// The reduction of a term in one calculus.
///
/// ```
/// use cbvnet::{Calculus, Options, Outcome, Rule, TermRun};
///
/// let term = "(λy.λx.x) (z z) w".parse()?;
/// let mut run = TermRun::new(&term, Calculus::Shuffling, &Options::default());
/// assert_eq!(run.step(), Some(Rule::Sigma1));
/// assert_eq!(run.finish(), Outcome::Normal);
/// assert_eq!(run.term().to_string(), "(λy.w) (z z)");
/// # Ok::<(), cbvnet::Diagnostic>(())
/// ```
pub struct TermRun(Driver<Rewriting>);

impl TermRun {
    /// Starts at `term`. Every calculus but `Vsub` first writes `t[x←u]` as `(λx.t) u`.
    pub fn new(term: &Term, calculus: Calculus, options: &Options) -> TermRun {
        TermRun::by(calculus.table(), calculus.admit(term), options)
    }

    /// Starts at `term`, to take the steps that `order` chooses.
    ///
    /// ```
    /// use cbvnet::calculus::Order;
    /// use cbvnet::prelude::*;
    ///
    /// let term = "(λa.λb.a) ((λx.x x) (λx.x x))".parse()?;
    /// let end = |order| TermRun::in_order(&term, order, &Budget::default()).finish();
    /// assert_eq!(end(Order::CallByName), Outcome::Normal);
    /// assert_eq!(end(Order::CallByValue), Outcome::Diverges);
    /// # Ok::<(), cbvnet::Diagnostic>(())
    /// ```
    pub fn in_order(term: &Term, order: Order, budget: &Budget) -> TermRun {
        // The normal order is head reduction, level by level. The others have one level.
        let options = Options::new(budget.clone()).with_strong(order == Order::Normal);
        TermRun::by(order.table(), order.calculus().admit(term), &options)
    }

    fn by(rules: &'static Rules, term: Term, options: &Options) -> TermRun {
        let cursor = Cursor::new(term);
        TermRun(Driver::new(Rewriting { rules, cursor, level: 0, no_beta: 0 }, options))
    }

    /// Takes one step; `None` once the reduction has ended.
    pub fn step(&mut self) -> Option<Rule> {
        self.0.step()
    }

    /// Takes all the steps that are left.
    pub fn finish(&mut self) -> Outcome {
        self.0.finish()
    }

    /// The steps taken so far.
    pub fn steps(&self) -> Steps {
        self.0.steps
    }

    /// The term reached so far.
    pub fn term(&self) -> Term {
        self.0.system.cursor.term()
    }

    /// The position in [`term`](Self::term) of the redex that the next step will contract.
    pub fn next_redex(&mut self) -> Option<usize> {
        self.0.peek()?;
        Some(self.0.system.cursor.position())
    }

    pub(crate) fn peek(&mut self) -> Option<Redex> {
        let rule = *self.0.peek()?;
        Some(Redex { rule, path: self.0.system.cursor.path() })
    }

    pub(crate) fn with_vigilance(mut self, vigilance: Vigilance) -> TermRun {
        self.0.vigilance = vigilance;
        self
    }

    pub(crate) fn stop(&mut self, outcome: Outcome) {
        self.0.stop(outcome);
    }
}

impl std::fmt::Debug for TermRun {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("TermRun").field("term", &self.term()).field("steps", &self.steps()).finish()
    }
}

/// The cursor stays at the last redex, and the search for the next goes on from there. So a
/// step deep in a term does not pay for the way down to it.
struct Rewriting {
    rules: &'static Rules,
    cursor: Cursor,
    /// The depth of the cursor at the root of the current level.
    level: usize,
    /// The context down to this depth holds no β redex: it had none at the last σ step.
    no_beta: usize,
}

impl Rewriting {
    /// Goes up to the next node of this level, and returns the place in it that was left.
    fn climb(&mut self) -> Option<&'static [Child]> {
        if self.cursor.depth() == self.level {
            return None;
        }
        let place: &[Child] = match self.cursor.up()? {
            Child::Body
                if self.rules.contexts == Contexts::Balanced
                    && matches!(self.cursor.focus().shape(), Lam(..)) =>
            {
                self.cursor.up();
                &[Child::Function, Child::Body]
            }
            Child::Body => &[Child::Body],
            Child::Function => &[Child::Function],
            Child::Argument => &[Child::Argument],
        };
        self.no_beta = self.no_beta.min(self.cursor.depth());
        Some(place)
    }

    fn rewind(&mut self, budget: &Budget) {
        while self.climb().is_some() {
            budget.record(work::BUILD_NODE);
        }
    }

    /// Searches the focus, then what comes after it in each ancestor. What comes before it was
    /// searched on the way down. It need not climb far above the depth `clear`.
    fn resume(&mut self, search: &RedexSearch, clear: usize) -> Option<Redex> {
        let (mut places, mut last) = (search.places(self.cursor.focus()), false);
        loop {
            let found = search.first(self.cursor.focus(), places);
            if found.is_some() || last {
                return found;
            }
            let from = self.climb()?;
            // A new value can make a redex of its parent, or of the parent of an `L` around it.
            last = self.cursor.depth() < clear && from != [Child::Body];
            places = search.places(self.cursor.focus());
            if let Some(done) = places.iter().position(|place| *place == from) {
                places = &places[done + 1..];
            }
        }
    }
}

impl System for Rewriting {
    type Redex = Rule;
    type Snapshot = Term;

    fn find(&mut self, wanted: Wanted, budget: &Budget) -> Result<Option<Rule>, Limit> {
        let rules = self.rules;
        let search = |sweep, wanted| RedexSearch { rules, sweep, wanted, budget };
        let is_sigma: fn(Rule) -> bool = |rule| !rule.substitutes();
        let had_no_beta = matches!(wanted, Wanted::Sigma);
        let found = match wanted {
            Wanted::Beta => {
                self.resume(&search(Sweep::Evaluation, Rule::substitutes), self.no_beta)
            }
            Wanted::Sigma => self.resume(&search(Sweep::Evaluation, is_sigma), 0),
            Wanted::OutermostSigma if !rules.names.iter().copied().any(is_sigma) => None,
            Wanted::OutermostSigma => {
                self.rewind(budget);
                let (search, root) = (search(Sweep::Outermost, is_sigma), self.cursor.focus());
                search.first(root, search.places(root))
            }
            Wanted::Any(rng) => {
                self.rewind(budget);
                let (search, root) = (search(Sweep::Outermost, |_| true), self.cursor.focus());
                let (mut seen, mut chosen) = (0, None);
                let _ = search.visit::<()>(
                    root,
                    search.places(root),
                    &mut Vec::new(),
                    &mut |rule, path| {
                        seen += 1;
                        if rng.u32(..seen) == 0 {
                            chosen = Some(Redex { rule, path: path.to_vec() });
                        }
                        ControlFlow::Continue(())
                    },
                );
                chosen
            }
        };
        // A search that ran out of work may have missed a redex.
        budget.check()?;
        let Some(redex) = found else { return Ok(None) };
        self.cursor.follow(&redex.path);
        if had_no_beta {
            self.no_beta = self.cursor.depth();
        }
        Ok(Some(redex.rule))
    }

    /// Walks on, in reading order, to the next place that weak reduction does not enter.
    fn next_level(&mut self, budget: &Budget) -> bool {
        self.rewind(budget);
        let (contexts, cursor) = (self.rules.contexts, &mut self.cursor);
        let on_spine = contexts == Contexts::Spine;
        'walk: loop {
            budget.record(work::SEARCH_NODE);
            match cursor.focus().shape() {
                Lam(..) if !on_spine => break cursor.down(Child::Body),
                App(..)
                    if contexts == Contexts::Balanced && cursor.focus().as_redex().is_some() =>
                {
                    cursor.follow(&[Child::Function, Child::Body]);
                }
                App(..) => cursor.down(Child::Function),
                Lam(..) | Sub(..) => cursor.down(Child::Body),
                _ => loop {
                    match cursor.up() {
                        None => return false,
                        Some(Child::Argument) => {}
                        Some(_) if matches!(cursor.focus().shape(), Lam(..)) => {}
                        Some(_) if on_spine => break 'walk cursor.down(Child::Argument),
                        Some(_) => break cursor.down(Child::Argument),
                    }
                },
            }
        }
        (self.level, self.no_beta) = (cursor.depth(), 0);
        true
    }

    fn fire(&mut self, rule: Rule, budget: &Budget) -> Result<Rule, Limit> {
        budget.record(work::TERM_STEP);
        self.rules.contract(rule, &mut self.cursor, budget)?;
        // The result can make a redex of its parent, which on a spine comes first.
        if matches!(self.rules.contexts, Contexts::Spine | Contexts::WeakHead) {
            self.climb();
        }
        Ok(rule)
    }

    fn size(&self) -> usize {
        self.cursor.size()
    }

    fn snapshot(&self, _: &Budget) -> Term {
        self.cursor.term()
    }

    fn is_back_at(&self, snapshot: &Term, _: &Budget) -> Result<bool, Limit> {
        Ok(self.cursor.term() == *snapshot)
    }

    fn task(&self, strong: bool) -> Option<(Term, Goal)> {
        Some((self.cursor.term(), self.rules.goal(strong)))
    }
}

impl State for Term {
    fn fingerprint(&self, _: &Budget) -> u64 {
        FxBuildHasher.hash_one(self)
    }

    fn size(&self) -> usize {
        Term::size(self)
    }

    fn is_same(&self, other: &Term, budget: &Budget) -> Result<bool, Limit> {
        budget.spend(self.size()).map(|()| self == other)
    }
}
