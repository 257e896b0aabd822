//! The membership test on any net.
//!
//! A value goes up from each conclusion. A box takes one copy for each element that reaches it, and
//! the multiset of a `?` is a supply for its premises. The only choice is which element a
//! dereliction takes.
//!
//! The search on the net of a term follows its polarities from each call to the next. Other nets
//! have none, so here the axioms guide it: once one end has its value, the other is served first.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::supply::Supplies;
use crate::budget::{Budget, Limit};
use crate::logic::Net;
use crate::net::Discipline::Plain;
use crate::net::LinkId;
use crate::net::graph::{Graph, Kind, Level, Wire};
use crate::semantics::experiment::{Copies, CopyId};
use crate::semantics::normalizer::Normalizer;
use crate::semantics::variable::Variable;
use crate::semantics::variables::variables_of;
use crate::semantics::{Point, Type};
use crate::stack::deep;
use crate::work;

/// The point must fit the net's sequent, and have its variables at atoms.
pub fn has_point(net: &Net, point: &Point, budget: &Budget) -> Result<bool, Limit> {
    let mut normalizer = Normalizer::eager(net, 4, budget);
    loop {
        let mut search = Search::new(&normalizer, point, budget);
        match search.run() {
            Ok(true) => {
                let found =
                    normalizer.complete(search.copies, search.axioms.into_iter().collect())?;
                let result = found.check_on(normalizer.graph());
                assert_eq!(result.as_ref(), Ok(point), "the search has found an experiment");
                return Ok(true);
            }
            Ok(false) if search.has_met_cuts => {
                return normalizer.nothing_found::<()>().map(|_| false);
            }
            Ok(false) => return Ok(false),
            Err(Stop::Limit(limit)) => return Err(limit),
            // A step in a box can remove a `?` outside it, so the search starts again.
            Err(Stop::Cuts(level)) => _ = normalizer.normalize(level),
        }
    }
}

enum Stop {
    Limit(Limit),
    /// The point takes a level that is yet to be normalized.
    Cuts(Level),
}

impl From<Limit> for Stop {
    fn from(limit: Limit) -> Stop {
        Stop::Limit(limit)
    }
}

/// A link in one copy of its level.
type Instance = (LinkId, CopyId);

/// A premise of a `?`, in one copy of its level.
type Premise = (Wire, CopyId);

/// A stack that can go back to an earlier state.
#[derive(Default)]
struct Agenda {
    /// Each premise, with the entry below it.
    entries: Vec<(Premise, Option<usize>)>,
    top: Option<usize>,
}

impl Agenda {
    fn push(&mut self, premise: Premise) {
        self.entries.push((premise, self.top));
        self.top = Some(self.entries.len() - 1);
    }

    fn pop(&mut self) -> Option<Premise> {
        let premise;
        (premise, self.top) = self.entries[self.top?];
        Some(premise)
    }
}

/// The lengths of all that grows.
struct Mark {
    supplies: usize,
    copies: usize,
    axioms: usize,
    multisets: usize,
    hints: usize,
    served: usize,
    given: usize,
    waited: usize,
    agendas: [(usize, Option<usize>); 2],
}

struct Search<'a> {
    normalizer: &'a Normalizer<Net>,
    graph: &'a Graph,
    point: &'a Point,
    budget: &'a Budget,
    /// Whether it has turned back at a level with no normal form.
    has_met_cuts: bool,

    copies: Copies,
    axioms: IndexMap<Instance, Type, FxBuildHasher>,
    /// The value of each `?` that has been reached, and what is left of it.
    multisets: IndexMap<Instance, Type, FxBuildHasher>,
    supplies: Supplies<Instance>,
    /// The premises of each `?` that is yet to be reached, and the order that they came in.
    waiting: FxHashMap<Instance, Vec<Premise>>,
    waited: Vec<Instance>,
    /// A variable that the value of a premise must hold.
    hints: IndexMap<Premise, Variable, FxBuildHasher>,
    /// The premises with a hint, and then the others.
    agendas: [Agenda; 2],
    served: IndexSet<Premise, FxBuildHasher>,
    /// The elements that have gone to a dereliction, or to a copy of a box.
    given: Vec<Type>,

    /// The nearest premise of a `?` below a wire, at its own level.
    below: FxHashMap<Wire, Option<Wire>>,
    /// For a multiset, the elements that hold each variable.
    holding: FxHashMap<Type, FxHashMap<Variable, Vec<Type>>>,
}

impl<'a> Search<'a> {
    fn new(normalizer: &'a Normalizer<Net>, point: &'a Point, budget: &'a Budget) -> Search<'a> {
        let (axioms, multisets, supplies, waiting, waited, hints) = Default::default();
        let (agendas, served, given, below, holding) = Default::default();
        Search {
            normalizer,
            graph: normalizer.graph(),
            point,
            budget,
            has_met_cuts: false,
            copies: Copies::depth_zero(),
            axioms,
            multisets,
            supplies,
            waiting,
            waited,
            hints,
            agendas,
            served,
            given,
            below,
            holding,
        }
    }

    fn run(&mut self) -> Result<bool, Stop> {
        if !self.enter(None, 0)? {
            return Ok(false);
        }
        for (&end, value) in self.graph.ends.iter().zip(self.point.conclusions()) {
            if !self.give(end, 0, value)? {
                return Ok(false);
            }
        }
        self.solve()
    }

    /// Serves all the premises that are left.
    fn solve(&mut self) -> Result<bool, Stop> {
        while let Some(premise) = self.agendas.iter_mut().find_map(Agenda::pop) {
            self.budget.spend(work::GOAL)?;
            let (wire, copy) = premise;
            if self.served.contains(&premise) {
                continue;
            }
            if self.graph[wire.link].kind == Kind::Der {
                self.served.insert(premise);
                return deep(|| self.choose(premise));
            }
            // An axiom waits for its other end, which is a `!` and so no premise of a `?`.
            if let Some(value) = self.axioms.get(&(wire.link, copy)).cloned() {
                self.served.insert(premise);
                self.budget.record(work::SUPPLY_ARROW * value.width());
                if !self.supplies.take(self.whynot_of(premise), &value) {
                    return Ok(false);
                }
            }
        }
        self.budget.spend(work::VISIT * self.multisets.len())?;
        Ok(self.multisets.keys().all(|&whynot| self.supplies.is_spent(whynot)))
    }

    /// Tries each element that is left for a dereliction.
    fn choose(&mut self, premise @ (der, copy): Premise) -> Result<bool, Stop> {
        let (whynot, mark) = (self.whynot_of(premise), self.mark());
        let mut hinted = self.hinted_elements(premise, whynot).map(Vec::into_iter);
        let (mut tried, mut costly) = (None, Vec::new());
        loop {
            tried = match &mut hinted {
                Some(elements) => elements.next(),
                None => self.supplies.next_value(whynot, tried.as_ref()),
            };
            let Some(element) = &tried else { return Ok(false) };
            self.budget.spend(work::GOAL)?;
            if self.is_like_any(element, &costly)? {
                continue;
            }
            let start = self.budget.spent();
            self.given.push(element.clone());
            if self.supplies.take(whynot, &Type::singleton(Plain, element.clone()))
                && self.give(self.graph.only_premise(der.link), copy, element)?
                && self.solve()?
            {
                return Ok(true);
            }
            self.go_back(&mark);
            // To look for a symmetry takes a pass over the point.
            if self.budget.spent() - start > self.point.size().saturating_mul(work::GOAL as u64) {
                costly.push(element.clone());
            }
        }
    }

    /// Sends a value up a wire, as far as that takes no choice.
    fn give(&mut self, wire: Wire, copy: CopyId, value: &Type) -> Result<bool, Stop> {
        self.budget.spend(work::ENTER_LINK)?;
        let (graph, link) = (self.graph, wire.link);
        deep(|| match (graph[link].kind, value.arrows()) {
            (Kind::One | Kind::Bottom, _) => Ok(true),
            (Kind::Ax, _) => Ok(self.bind(wire, copy, value)),
            (Kind::Tensor | Kind::Par, [(left, right)]) => {
                Ok(self.give(graph.premise(link, 0), copy, left)?
                    && self.give(graph.premise(link, 1), copy, right)?)
            }
            (Kind::Der, [(only, _)]) => self.give(graph.only_premise(link), copy, only),
            (Kind::WhyNot, _) => Ok(self.supply((link, copy), value)),
            (Kind::Bang, _) => {
                let inner = graph.box_of(link);
                for element in value.values() {
                    let within = self.copies.add(inner, copy);
                    self.given.push(element.clone());
                    if !(self.enter(Some(inner), within)?
                        && self.give(graph.only_premise(link), within, element)?)
                    {
                        return Ok(false);
                    }
                }
                Ok(true)
            }
            _ => Ok(false),
        })
    }

    /// Notes the premises of `?` links in a new copy. False if the level has no experiment.
    fn enter(&mut self, level: Level, copy: CopyId) -> Result<bool, Stop> {
        let graph = self.graph;
        for link in graph.content(level) {
            self.budget.spend(work::ENTER_LINK)?;
            if graph[link].kind == Kind::Cut {
                self.has_met_cuts = true;
                let is_hopeless = self.normalizer.has_tried(level);
                return if is_hopeless { Ok(false) } else { Err(Stop::Cuts(level)) };
            }
            for wire in graph.conclusions(link).filter(|&wire| graph.whynot_below(wire).is_some()) {
                let whynot = self.whynot_of((wire, copy));
                if self.multisets.contains_key(&whynot) {
                    self.schedule((wire, copy));
                } else {
                    self.waiting.entry(whynot).or_default().push((wire, copy));
                    self.waited.push(whynot);
                }
            }
        }
        Ok(true)
    }

    /// Gives a `?` its multiset. False if that has too few elements, or too many.
    fn supply(&mut self, whynot: Instance, multiset: &Type) -> bool {
        let graph = self.graph;
        let is_single = |premise: &Wire| {
            graph[premise.link].kind == Kind::Der
                && graph[premise.link].level == graph[whynot.0].level
        };
        let premises = graph.occurrences(whynot.0).count();
        let singles = graph.occurrences(whynot.0).filter(is_single).count();
        self.budget.record(work::SUPPLY_ARROW * (multiset.width() + premises));
        if multiset.width() < singles || (multiset.width() > singles && singles == premises) {
            return false;
        }
        self.multisets.insert(whynot, multiset.clone());
        self.supplies.set(whynot, multiset);
        for premise in self.waiting.get(&whynot).cloned().unwrap_or_default() {
            self.schedule(premise);
        }
        true
    }

    /// Gives one end of an axiom its value. False if the other end has another.
    fn bind(&mut self, end: Wire, copy: CopyId, value: &Type) -> bool {
        if let Some(known) = self.axioms.get(&(end.link, copy)) {
            return known == value;
        }
        self.axioms.insert((end.link, copy), value.clone());
        if let Some(wire) = self.premise_below(end.other_end()) {
            let premise = (wire, copy);
            if let Some(variable) = some_variable(value) {
                self.hints.entry(premise).or_insert(variable);
            }
            if self.multisets.contains_key(&self.whynot_of(premise)) {
                self.schedule(premise);
            }
        }
        true
    }

    fn schedule(&mut self, premise: Premise) {
        self.agendas[usize::from(!self.hints.contains_key(&premise))].push(premise);
    }

    fn whynot_of(&self, (wire, copy): Premise) -> Instance {
        let whynot = self.graph.whynot_below(wire).expect("it is a premise of a `?`");
        (whynot, self.copies.around(copy, self.graph[whynot].level, self.budget))
    }

    fn premise_below(&mut self, wire: Wire) -> Option<Wire> {
        if let Some(&known) = self.below.get(&wire) {
            return known;
        }
        let consumer = self.graph.consumer(wire)?;
        let premise = match self.graph[consumer].kind {
            Kind::WhyNot => Some(wire),
            Kind::Bang => None,
            _ => deep(|| self.premise_below(consumer.conclusion())),
        };
        self.below.insert(wire, premise);
        premise
    }

    /// The elements of a supply that hold the variable of a premise's hint, if it has one.
    fn hinted_elements(&mut self, premise: Premise, whynot: Instance) -> Option<Vec<Type>> {
        let (hint, multiset) = (self.hints.get(&premise)?, &self.multisets[&whynot]);
        let holding = self.holding.entry(multiset.clone()).or_insert_with(|| {
            let mut holding: FxHashMap<Variable, Vec<Type>> = FxHashMap::default();
            for equal in multiset.arrows().chunk_by(|a, b| a == b) {
                let (element, _) = &equal[0];
                let variables = variables_of([element]);
                self.budget.record(work::SUPPLY_ARROW * variables.len());
                for variable in variables {
                    holding.entry(variable).or_default().push(element.clone());
                }
            }
            holding
        });
        let elements = holding.get(hint).cloned().unwrap_or_default();
        self.budget.record(elements.len());
        Some(elements)
    }

    /// Whether an exchange of variables takes one that has `failed` to `element`, and keeps the
    /// point and each choice so far. It would then fail too. Without this, n premises of one shape
    /// would try n! orders.
    fn is_like_any(&self, element: &Type, failed: &[Type]) -> Result<bool, Limit> {
        'failed: for other in failed {
            let mut exchange = FxHashMap::default();
            for (a, b) in variables_of([other]).into_iter().zip(variables_of([element])) {
                let there = *exchange.entry(a.clone()).or_insert(b.clone()) == b;
                if !(there && *exchange.entry(b).or_insert(a.clone()) == a) {
                    continue 'failed;
                }
            }
            let value =
                |it: &Variable| Type::variable(Plain, exchange.get(it).unwrap_or(it).clone());
            let kept = self.given.iter().chain(self.point.conclusions()).map(|it| (it, it));
            for (from, to) in [(other, element)].into_iter().chain(kept) {
                if from.instance(&value, self.budget)? != *to {
                    continue 'failed;
                }
            }
            return Ok(true);
        }
        Ok(false)
    }

    fn mark(&self) -> Mark {
        Mark {
            supplies: self.supplies.mark(),
            copies: self.copies.0.len(),
            axioms: self.axioms.len(),
            multisets: self.multisets.len(),
            hints: self.hints.len(),
            served: self.served.len(),
            given: self.given.len(),
            waited: self.waited.len(),
            agendas: self.agendas.each_ref().map(|agenda| (agenda.entries.len(), agenda.top)),
        }
    }

    fn go_back(&mut self, mark: &Mark) {
        self.supplies.go_back(mark.supplies);
        self.copies.0.truncate(mark.copies);
        self.axioms.truncate(mark.axioms);
        self.multisets.truncate(mark.multisets);
        self.hints.truncate(mark.hints);
        self.served.truncate(mark.served);
        self.given.truncate(mark.given);
        for whynot in self.waited.drain(mark.waited..) {
            self.waiting.get_mut(&whynot).and_then(Vec::pop);
        }
        for (agenda, (length, top)) in self.agendas.iter_mut().zip(mark.agendas) {
            agenda.entries.truncate(length);
            agenda.top = top;
        }
    }
}

fn some_variable(mut value: &Type) -> Option<Variable> {
    while value.variables().is_empty() {
        let mut parts = value.arrows().iter().flat_map(|(left, right)| [left, right]);
        value = parts.find(|part| !part.is_ground())?;
    }
    value.variables().first().cloned()
}
