//! Whether a given point is in the semantics.
//!
//! Where there is no cut the point guides the search. The type of each variable is a *supply* that
//! its occurrences must use up, and a box takes one copy for each element asked of it. The only
//! choice is which element of its supply a variable takes where it is called.

mod by_name;
mod by_value;
mod of_net;
mod supply;

use rustc_hash::FxHashMap;

pub(super) use by_value::tensors_in_order;

use super::experiment::{Copies, CopyId};
use super::normalizer::{Normalize, Normalizer};
use super::{Derivation, Experiment, Point, Type};
use crate::budget::{Budget, Limit};
use crate::logic;
use crate::net::graph::{BoxId, Kind, Level};
use crate::net::{LinkId, Net, Translated, Translation};
use crate::stack::deep;
use crate::term::Term;
use crate::work;
use supply::Supplies;

impl Derivation {
    /// A derivation of `term` that concludes `point`; `None` if the point is not in `⟦term⟧`.
    pub fn find(term: &Term, point: &Point, budget: &Budget) -> Result<Option<Derivation>, Limit> {
        let term = term.with_redexes();
        let translated = Translated::by(point.translation(), &term, budget)?;
        let experiment = experiment_with_result(&translated.net, point, budget)?;
        Ok(experiment.map(|experiment| Derivation::of(&term, &translated, &experiment)))
    }
}

/// A kind of net whose points can be tested.
pub(super) trait HasPoints: Normalize {
    fn has_point(&self, point: &Point, budget: &Budget) -> Result<bool, Limit>;
}

impl HasPoints for Net {
    fn has_point(&self, point: &Point, budget: &Budget) -> Result<bool, Limit> {
        Ok(experiment_with_result(self, point, budget)?.is_some())
    }
}

impl HasPoints for logic::Net {
    fn has_point(&self, point: &Point, budget: &Budget) -> Result<bool, Limit> {
        of_net::has_point(self, point, budget)
    }
}

pub(crate) fn experiment_with_result(
    net: &Net,
    point: &Point,
    budget: &Budget,
) -> Result<Option<Experiment>, Limit> {
    let mut search = Membership {
        normalizer: Normalizer::with_journal(net, budget),
        budget,
        goals: Vec::new(),
        supplies: Supplies::default(),
        asked: FxHashMap::default(),
        copies: Copies::depth_zero(),
        axioms: Vec::new(),
    };
    let free: FxHashMap<_, _> = net.free().collect();
    for (name, ty) in point.environment() {
        let Some(&whynot) = free.get(name) else { return Ok(None) };
        search.set(whynot, ty);
    }
    if !(search.enter(None, 0, point.result()) && search.solve()?) {
        return search.normalizer.nothing_found();
    }
    let found = search.normalizer.complete(search.copies, search.axioms.into_iter().collect())?;
    search.normalizer.carry_back(found, net).map(Some)
}

#[derive(Clone)]
enum Goal {
    /// Nothing is left of this supply.
    Spent(LinkId),
    /// One more copy of a box, in the copy `parent`. By value the box has a variable, of type `from`.
    Copy { inner: BoxId, parent: CopyId, from: Option<Type>, ty: Type },

    // By value.
    /// Choose the arrow of a `⊗`.
    Call { tensor: LinkId, copy: CopyId },
    /// The `o` wire of this link has this type.
    Produce { link: LinkId, copy: CopyId, ty: Type },
    /// This box, the argument of a `⊗`, has the type that the `⊗` asked for.
    Argument { bang: LinkId, copy: CopyId },

    // By name.
    /// Choose the type of the head variable of a level, whose axiom has the type `ty`.
    Head { level: Level, copy: CopyId, ty: Type },
}

struct Membership<'b> {
    normalizer: Normalizer,
    budget: &'b Budget,
    /// The next goal is the last. One copy of a box is finished before the next is begun.
    goals: Vec<Goal>,
    /// For each `?`, and for the continuation of each `⊗`.
    supplies: Supplies<LinkId>,
    /// The type that the last call asked of a box that is its argument, in each copy.
    asked: FxHashMap<(LinkId, CopyId), Type>,
    copies: Copies,
    axioms: Vec<((LinkId, CopyId), Type)>,
}

impl Membership<'_> {
    /// Meets all the goals, or leaves the search as it found it.
    fn solve(&mut self) -> Result<bool, Limit> {
        let Some(goal) = self.goals.pop() else { return Ok(true) };
        let (goals, supplies) = (self.goals.len(), self.supplies.mark());
        let (copies, axioms) = (self.copies.0.len(), self.axioms.len());
        let mut choice = None;
        loop {
            choice = self.next_choice(&goal, choice);
            self.budget.spend(work::GOAL)?;
            if self.attempt(&goal, choice.as_ref()) && deep(|| self.solve())? {
                return Ok(true);
            }
            self.goals.truncate(goals);
            self.supplies.go_back(supplies);
            self.copies.0.truncate(copies);
            self.axioms.truncate(axioms);
            if choice.is_none() {
                break;
            }
        }
        self.goals.push(goal);
        Ok(false)
    }

    /// The next element of a supply that could meet the goal, as a type.
    fn next_choice(&self, goal: &Goal, tried: Option<Type>) -> Option<Type> {
        match *goal {
            Goal::Call { tensor, .. } => self.supplies.next_arrow(self.function_of(tensor), tried),
            Goal::Head { level, ref ty, .. } => {
                let head = self.normalizer.net().spine(level).head;
                self.supplies.next_ending_like(head, ty, tried)
            }
            _ => None,
        }
    }

    fn attempt(&mut self, goal: &Goal, choice: Option<&Type>) -> bool {
        match *goal {
            Goal::Spent(link) => self.supplies.is_spent(link),
            Goal::Produce { link, copy, ref ty } => self.produce(link, copy, ty),
            Goal::Argument { bang, copy } => {
                self.produce(bang, copy, &self.asked[&(bang, copy)].clone())
            }
            Goal::Call { tensor, copy } => {
                choice.is_some_and(|function| self.call(tensor, copy, function))
            }
            Goal::Copy { inner, parent, ref from, ref ty } => {
                let copy = self.copies.add(inner, parent);
                let entered = self.enter(Some(inner), copy, ty);
                if let Some(from) = from {
                    self.set(self.normalizer.net().abstraction_in(inner).variable, from);
                }
                entered
            }
            Goal::Head { level, copy, ref ty } => {
                choice.is_some_and(|head| self.apply_head(level, copy, head, ty))
            }
        }
    }

    /// Sets the goals of one copy of a level, whose result has the type `ty`.
    fn enter(&mut self, level: Level, copy: CopyId, ty: &Type) -> bool {
        if !self.normalizer.normalize(level) {
            return false;
        }
        let net = self.normalizer.net();
        let variables = net.content(level).inspect(|_| self.budget.record(work::ENTER_LINK));
        self.goals
            .extend(variables.filter(|&link| net[link].kind == Kind::WhyNot).map(Goal::Spent));
        match net.translation {
            Translation::ByValue => self.enter_by_value(level, copy, ty),
            Translation::ByName => self.enter_by_name(level, copy, ty),
        }
    }

    /// Takes from a supply. Only a variable's can be taken in parts.
    fn take(&mut self, holder: LinkId, part: &Type) -> bool {
        self.budget.record(work::SUPPLY_ARROW * part.width());
        let shared = self.normalizer.net()[holder].kind == Kind::WhyNot;
        self.supplies.take(holder, part) && (shared || self.supplies.is_spent(holder))
    }

    fn set(&mut self, holder: LinkId, supply: &Type) {
        self.budget.record(work::SUPPLY_ARROW * supply.width());
        self.supplies.set(holder, supply);
    }
}
