//! Whether a given point is in the semantics.
//!
//! Where there is no cut the point guides the search. The type of each variable is a *supply* of
//! arrows that its occurrences must use up. A box takes one copy for each arrow asked of it, and
//! the only choice is which arrow of its function's supply a `⊗` takes.

use rustc_hash::{FxHashMap, FxHashSet};

use super::experiment::{Copies, CopyId};
use super::normalizer::Normalizer;
use super::supply::Supplies;
use super::types::Arrow;
use super::{Derivation, Experiment, Point, Type};
use crate::budget::{Budget, Limit};
use crate::net::graph::{BoxId, Kind, Level};
use crate::net::structure::Application;
use crate::net::{LinkId, Net, Structure, Translated};
use crate::stack::deep;
use crate::term::Term;
use crate::work;

impl Derivation {
    /// A derivation of `term` that concludes `point`; `None` if the point is not in `⟦term⟧`.
    pub fn find(term: &Term, point: &Point, budget: &Budget) -> Result<Option<Derivation>, Limit> {
        let term = term.with_redexes();
        let translation = Translated::of(&term, budget)?;
        let experiment = experiment_with_result(&translation.net, point, budget)?;
        Ok(experiment.map(|experiment| Derivation::of(&term, &translation, &experiment)))
    }
}

pub(crate) fn experiment_with_result(
    net: &Net,
    point: &Point,
    budget: &Budget,
) -> Result<Option<Experiment>, Limit> {
    let mut search = Search {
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
    let Search { normalizer, copies, axioms, .. } = search;
    let experiment =
        Experiment::complete(normalizer.net(), copies, axioms.into_iter().collect(), budget)?;
    normalizer.carry_back(experiment, net).map(Some)
}

#[derive(Clone)]
enum Goal {
    /// Choose the arrow of a `⊗`.
    Call { tensor: LinkId, copy: CopyId },
    /// The `o` wire of this link has this type.
    Produce { link: LinkId, copy: CopyId, ty: Type },
    /// This box, the argument of a `⊗`, has the type that the `⊗` asked for.
    Argument { bang: LinkId, copy: CopyId },
    /// One more copy of a box, in the copy `parent`.
    Copy { inner: BoxId, parent: CopyId, arrow: Arrow },
    /// Nothing is left of this supply.
    Spent(LinkId),
}

struct Search<'b> {
    normalizer: Normalizer,
    budget: &'b Budget,
    /// The next goal is the last. One copy of a box is finished before the next is begun.
    goals: Vec<Goal>,
    /// For each `?`, and for the continuation of each `⊗`.
    supplies: Supplies,
    /// The type that the last call asked of a box that is its argument, in each copy.
    asked: FxHashMap<(LinkId, CopyId), Type>,
    copies: Copies,
    axioms: Vec<((LinkId, CopyId), Type)>,
}

impl Search<'_> {
    /// Meets all the goals, or leaves the search as it found it.
    fn solve(&mut self) -> Result<bool, Limit> {
        let Some(goal) = self.goals.pop() else { return Ok(true) };
        let (goals, supplies) = (self.goals.len(), self.supplies.mark());
        let (copies, axioms) = (self.copies.0.len(), self.axioms.len());
        let mut arrow = None;
        loop {
            if let Goal::Call { tensor, .. } = goal {
                arrow = self.supplies.next_arrow(self.function_of(tensor), arrow);
            }
            self.budget.spend(work::GOAL)?;
            if self.attempt(&goal, arrow.as_ref()) && deep(|| self.solve())? {
                return Ok(true);
            }
            self.goals.truncate(goals);
            self.supplies.go_back(supplies);
            self.copies.0.truncate(copies);
            self.axioms.truncate(axioms);
            if arrow.is_none() {
                break;
            }
        }
        self.goals.push(goal);
        Ok(false)
    }

    fn attempt(&mut self, goal: &Goal, choice: Option<&Arrow>) -> bool {
        match *goal {
            Goal::Spent(link) => self.supplies.is_spent(link),
            Goal::Produce { link, copy, ref ty } => self.produce(link, copy, ty),
            Goal::Argument { bang, copy } => {
                self.produce(bang, copy, &self.asked[&(bang, copy)].clone())
            }
            Goal::Call { tensor, copy } => {
                choice.is_some_and(|arrow| self.call(tensor, copy, arrow))
            }
            Goal::Copy { inner, parent, arrow: (ref from, ref to) } => {
                let copy = self.copies.add(inner, parent);
                let entered = self.enter(Some(inner), copy, to);
                let net = self.normalizer.net();
                self.set(net.abstraction_in(inner).variable, from);
                entered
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
        let result = net.result_of(level);
        self.goals.push(Goal::Produce { link: result.link, copy, ty: ty.clone() });
        // A box may use any variable of the level, so it waits until all have their supplies.
        let tensors = tensors_in_order(net, level);
        let arguments = tensors.iter().map(|&tensor| net.application(tensor).argument.link);
        self.goals.extend(
            arguments
                .filter(|&argument| net[argument].kind == Kind::Bang)
                .map(|bang| Goal::Argument { bang, copy }),
        );
        self.goals.extend(tensors.into_iter().rev().map(|tensor| Goal::Call { tensor, copy }));
        true
    }

    fn call(&mut self, tensor: LinkId, copy: CopyId, arrow: &Arrow) -> bool {
        let net = self.normalizer.net();
        let application = net.application(tensor);
        let (argument, continuation) = (application.argument.link, application.continuation.link);
        let is_box = net[argument].kind == Kind::Bang;
        let (from, to) = arrow;
        self.set(continuation, to);
        if is_box {
            self.asked.insert((argument, copy), from.clone());
        }
        self.take(self.function_of(tensor), &Type::new(vec![arrow.clone()]))
            && (is_box || self.produce(argument, copy, from))
    }

    fn produce(&mut self, link: LinkId, copy: CopyId, ty: &Type) -> bool {
        let net = self.normalizer.net();
        if net[link].kind == Kind::Bang {
            let inner = net.box_of(link);
            self.budget.record(ty.arrows().len());
            self.goals.extend(ty.arrows().iter().map(|arrow| Goal::Copy {
                inner,
                parent: copy,
                arrow: arrow.clone(),
            }));
            // Only an axiom can bring in a variable.
            return ty.variables().is_empty();
        }
        self.axioms.push(((link, copy), ty.clone()));
        self.take(net.variable_of(link).unwrap_or(link), ty)
    }

    /// The link that holds the supply of a `⊗`'s function.
    fn function_of(&self, tensor: LinkId) -> LinkId {
        let net = self.normalizer.net();
        let der = net.application(tensor).function.link;
        net.variable_of(der).unwrap_or(der)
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

/// The `⊗` links of a normal level, each after those that give its function and its argument.
pub(super) fn tensors_in_order(graph: &Structure, level: Level) -> Vec<LinkId> {
    let is_here = |&link: &LinkId| graph[link].kind == Kind::Tensor && graph[link].level == level;
    let giver = |link: LinkId| {
        graph.consumer(graph.variable_of(link).unwrap_or(link).conclusion()).filter(is_here)
    };
    let (mut order, mut seen) = (Vec::new(), FxHashSet::default());
    let mut waiting: Vec<_> =
        graph.content(level).filter(is_here).map(|tensor| (tensor, false)).collect();
    while let Some((tensor, ready)) = waiting.pop() {
        if ready {
            order.push(tensor);
        } else if seen.insert(tensor) {
            waiting.push((tensor, true));
            let Application { function, argument, .. } = graph.application(tensor);
            waiting.extend(
                [argument.link, function.link]
                    .into_iter()
                    .filter_map(giver)
                    .map(|earlier| (earlier, false)),
            );
        }
    }
    order
}
