//! Proving that a term diverges, although it never comes back to one state.
//!
//! A subterm is *needed* if the whole has no result unless it has one. If `s` takes a step or more
//! to a term that needs `s` again, then `s` diverges: a run of it that ended would hold a shorter
//! one that ends. No step depends on which free variable stands where, so their names do not count.
//!
//! The proof comes from an evaluator of its own, which notes each needed subterm that it is still
//! working on. It shares nothing with the calculi or the engines but substitution.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::budget::{Budget, Limit};
use crate::stack::deep;
use crate::term::Shape::{App, Bound, Free, Lam};
use crate::term::{Name, Term};
use crate::work;

/// What a reduction must reach to end, which says what it needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Goal {
    WeakHead,
    Head,
    Normal,
    /// By value, where an inert argument is passed too. `strong` goes on inside abstractions.
    Fireball {
        strong: bool,
    },
    /// By value, where evaluation stops at the first part that is no value.
    Value {
        argument_first: bool,
    },
}

/// `subterm` reduces to `reduct`, which needs it again, wherever `hole` stands.
#[derive(Clone, Debug)]
pub(crate) struct Growth {
    pub subterm: Term,
    pub reduct: Term,
    pub hole: Name,
    /// Whether it comes back with other free variables.
    pub is_renamed: bool,
}

/// Why there is no proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unproved {
    /// The evaluation ends, or it repeats, which a run sees for itself.
    DoesNotGrow,
    OutOfWork,
}

impl Growth {
    pub fn of(term: &Term, goal: Goal, budget: &Budget) -> Result<Growth, Unproved> {
        if budget.spend(work::SEARCH_NODE * term.size()).is_err() {
            return Err(Unproved::OutOfWork);
        }
        let (term, half) = (term.with_redexes(), budget.share(2));
        let mut evaluator = Evaluator::new(&term, goal, &half);
        let found = evaluator.proof(term);
        if !matches!(found, Err(Unproved::OutOfWork)) {
            return found;
        }
        // In `Y (λr.λx.r (f x)) a` the arguments grow, but the function alone comes back.
        let of_head = |head: Term| Evaluator::new(&head, Goal::Head, &budget.share(4)).proof(head);
        evaluator.heads.into_iter().find_map(|head| of_head(head).ok()).ok_or(Unproved::OutOfWork)
    }
}

enum Stop {
    Limit,
    /// The pending subterm with this index is needed again, as this term.
    Again(usize, Term),
}

impl From<Limit> for Stop {
    fn from(_: Limit) -> Stop {
        Stop::Limit
    }
}

/// One node on the way from the whole term to the subterm in hand.
enum Frame {
    AppliedTo(Term),
    ArgumentOf(Term),
    Under(Name),
}

struct Evaluator<'b> {
    goal: Goal,
    budget: &'b Budget,
    frames: Vec<Frame>,
    /// The subterms under way, each with the number of frames around it; and their places by size.
    pending: Vec<(Term, usize)>,
    by_size: FxHashMap<usize, Vec<usize>>,
    /// By name, where those of the present argument start. A function is needed only by them.
    argument: usize,
    /// By name, some functions that have reduced to an abstraction.
    heads: Vec<Term>,
    names: FxHashSet<Name>,
}

impl<'b> Evaluator<'b> {
    const HEADS: usize = 8;

    fn new(term: &Term, goal: Goal, budget: &'b Budget) -> Evaluator<'b> {
        let (frames, pending, by_size, heads) = Default::default();
        let names = term.free_variables().into_iter().collect();
        Evaluator { goal, budget, frames, pending, by_size, argument: 0, heads, names }
    }

    fn proof(&mut self, term: Term) -> Result<Growth, Unproved> {
        let ended = match self.goal {
            Goal::WeakHead | Goal::Head | Goal::Normal => self.by_name(term),
            Goal::Fireball { strong: true } => self.by_value(term).and_then(|it| self.enter(&it)),
            Goal::Fireball { .. } | Goal::Value { .. } => self.by_value(term).map(drop),
        };
        let ((subterm, depth), again) = match ended {
            Ok(()) => return Err(Unproved::DoesNotGrow),
            Err(Stop::Limit) => return Err(Unproved::OutOfWork),
            Err(Stop::Again(index, again)) => (self.pending[index].clone(), again),
        };
        if depth == self.frames.len() {
            return Err(Unproved::DoesNotGrow);
        }
        let hole = self.unused(&Name::known("t"));
        let frames = self.frames[depth..].iter().rev();
        let reduct = frames.fold(Term::var(hole.clone()), |inner, frame| match frame {
            Frame::AppliedTo(argument) => Term::app(inner, argument.clone()),
            Frame::ArgumentOf(function) => Term::app(function.clone(), inner),
            Frame::Under(x) => Term::lam(x.clone(), &inner),
        });
        Ok(Growth { is_renamed: again != subterm, subterm, reduct, hole })
    }

    fn by_name(&mut self, mut term: Term) -> Result<(), Stop> {
        let (outer, depth) = (self.argument, self.frames.len());
        self.argument = self.pending.len();
        loop {
            term = self.weak_head(term, true)?;
            match term.shape() {
                Lam(x, body) if self.goal != Goal::WeakHead => term = self.open(x, body)?,
                _ => break,
            }
        }
        if self.goal == Goal::Normal {
            self.arguments(&term)?;
        }
        self.forget(self.argument);
        while self.frames.len() > depth {
            self.leave();
        }
        self.argument = outer;
        Ok(())
    }

    /// A term that `is_whole` is no function: its states stay pending while its parts are worked on.
    fn weak_head(&mut self, mut term: Term, is_whole: bool) -> Result<Term, Stop> {
        let before = self.pending.len();
        while let App(function, argument) = term.shape() {
            self.need(&term, if is_whole { 0 } else { self.argument })?;
            let frame = Frame::AppliedTo(argument.clone());
            let head = self.within(frame, |it| it.weak_head(function.clone(), false))?;
            let Lam(_, body) = head.shape() else {
                term = Term::app(head, argument.clone());
                break;
            };
            self.note_head(function);
            term = self.beta(body, argument)?;
        }
        if !is_whole {
            self.forget(before);
        }
        Ok(term)
    }

    fn note_head(&mut self, function: &Term) {
        let is_wanted = self.goal != Goal::WeakHead && self.heads.len() < Evaluator::HEADS;
        if is_wanted && matches!(function.shape(), App(..)) && !self.heads.contains(function) {
            self.heads.push(function.clone());
        }
    }

    /// Normalizes the arguments of a head variable.
    fn arguments(&mut self, term: &Term) -> Result<(), Stop> {
        let App(function, argument) = term.shape() else { return Ok(()) };
        self.within(Frame::AppliedTo(argument.clone()), |it| it.arguments(function))?;
        self.within(Frame::ArgumentOf(function.clone()), |it| it.by_name(argument.clone()))
    }

    fn by_value(&mut self, mut term: Term) -> Result<Term, Stop> {
        let before = self.pending.len();
        while let App(function, argument) = term.shape() {
            let (function, argument) = self.operands(function.clone(), argument.clone())?;
            let is_passed = argument.is_value() || matches!(self.goal, Goal::Fireball { .. });
            term = Term::app(function.clone(), argument.clone());
            match function.shape() {
                Lam(_, body) if is_passed => {
                    self.need(&term, 0)?;
                    term = self.beta(body, &argument)?;
                }
                _ => break,
            }
        }
        self.forget(before);
        Ok(term)
    }

    fn operands(&mut self, mut function: Term, mut argument: Term) -> Result<(Term, Term), Stop> {
        let argument_first = self.goal == Goal::Value { argument_first: true };
        for is_argument in [argument_first, !argument_first] {
            let (part, frame) = match is_argument {
                true => (&mut argument, Frame::ArgumentOf(function.clone())),
                false => (&mut function, Frame::AppliedTo(argument.clone())),
            };
            *part = self.within(frame, |it| it.by_value(part.clone()))?;
            if matches!(self.goal, Goal::Value { .. }) && !part.is_value() {
                break;
            }
        }
        Ok((function, argument))
    }

    /// Evaluates the body of each abstraction of a weak normal form, and so on inside those.
    fn enter(&mut self, normal: &Term) -> Result<(), Stop> {
        match normal.shape() {
            App(function, argument) => {
                self.within(Frame::AppliedTo(argument.clone()), |it| it.enter(function))?;
                self.within(Frame::ArgumentOf(function.clone()), |it| it.enter(argument))
            }
            Lam(x, body) => {
                let before = self.pending.len();
                self.need(normal, 0)?;
                let body = self.open(x, body)?;
                let body = self.by_value(body)?;
                deep(|| self.enter(&body))?;
                self.leave();
                self.forget(before);
                Ok(())
            }
            _ => Ok(()),
        }
    }

    fn beta(&self, body: &Term, argument: &Term) -> Result<Term, Limit> {
        self.budget.spend(work::TERM_STEP)?;
        body.instantiate(argument, self.budget)
    }

    /// After a stop the frames stay, since they are the proof.
    fn within<T>(
        &mut self,
        frame: Frame,
        evaluate: impl FnOnce(&mut Self) -> Result<T, Stop>,
    ) -> Result<T, Stop> {
        self.budget.spend(work::REACH_NODE)?;
        self.frames.push(frame);
        let result = deep(|| evaluate(self))?;
        self.frames.pop();
        Ok(result)
    }

    /// Goes under a binder, whose variable becomes a free one.
    fn open(&mut self, x: &Name, body: &Term) -> Result<Term, Limit> {
        let x = self.unused(x);
        self.names.insert(x.clone());
        self.frames.push(Frame::Under(x.clone()));
        self.beta(body, &Term::var(x))
    }

    fn leave(&mut self) {
        if let Some(Frame::Under(x)) = self.frames.pop() {
            self.names.remove(&x);
        }
    }

    fn unused(&self, name: &Name) -> Name {
        let variants = (1..).map(|rank| name.variant(rank));
        let mut names = [name.clone()].into_iter().chain(variants);
        let is_unused = |name: &Name| {
            self.budget.record(work::BUILD_NODE);
            !self.names.contains(name)
        };
        names.find(is_unused).expect("there is always another name")
    }

    /// Notes that a term is needed by all that are pending, from the index `first` on.
    fn need(&mut self, term: &Term, first: usize) -> Result<(), Stop> {
        self.budget.spend(work::TERM_STEP)?;
        let of_its_size = self.by_size.entry(term.size()).or_default();
        for &index in of_its_size.iter().rev().take_while(|&&index| index >= first) {
            if are_alike(&self.pending[index].0, term, self.budget)? {
                return Err(Stop::Again(index, term.clone()));
            }
        }
        of_its_size.push(self.pending.len());
        self.pending.push((term.clone(), self.frames.len()));
        Ok(())
    }

    fn forget(&mut self, from: usize) {
        for (term, _) in self.pending.drain(from..) {
            self.by_size.get_mut(&term.size()).and_then(Vec::pop);
        }
    }
}

/// Whether two terms differ in their free variables alone.
fn are_alike(ours: &Term, theirs: &Term, budget: &Budget) -> Result<bool, Limit> {
    let mut waiting = vec![(ours, theirs)];
    while let Some((ours, theirs)) = waiting.pop() {
        budget.spend(work::SEARCH_NODE)?;
        match (ours.shape(), theirs.shape()) {
            (ours, theirs) if std::ptr::eq(ours, theirs) => {}
            _ if ours.size() != theirs.size() => return Ok(false),
            (Free(_), Free(_)) => {}
            (Bound(i), Bound(j)) if i == j => {}
            (Lam(_, s), Lam(_, t)) => waiting.push((s, t)),
            (App(s, u), App(t, v)) => waiting.extend([(s, t), (u, v)]),
            _ => return Ok(false),
        }
    }
    Ok(true)
}
