//! Experiments: labellings of a net's wires, with any number of copies of each box.

use rustc_hash::FxHashMap;

use super::variables::Fresh;
use super::{Point, Type};
use crate::budget::{Budget, Limit};
use crate::net::graph::{BoxId, Graph, Kind, Level, Wire};
use crate::net::{Discipline, LinkId};
use crate::stack::deep;
use crate::work;

/// One copy of a box's content, as an index into [`Copies`]. Copy 0 is depth 0.
pub(crate) type CopyId = usize;

/// The tree of copies: for each, its level and the copy that it stands in.
#[derive(Clone, Debug)]
pub(super) struct Copies(pub Vec<(Level, CopyId)>);

impl Copies {
    pub fn depth_zero() -> Copies {
        Copies(vec![(None, 0)])
    }

    pub fn add(&mut self, inner: BoxId, parent: CopyId) -> CopyId {
        self.0.push((Some(inner), parent));
        self.0.len() - 1
    }

    /// For each box and each copy around it, the copies of the box in that copy.
    pub fn by_place(&self) -> FxHashMap<(Level, CopyId), Vec<CopyId>> {
        let mut copies: FxHashMap<_, Vec<CopyId>> = FxHashMap::default();
        for (copy, &place) in self.0.iter().enumerate() {
            copies.entry(place).or_default().push(copy);
        }
        copies
    }

    /// The copy of `level` that `copy` is, or stands in.
    pub fn around(&self, mut copy: CopyId, level: Level, budget: &Budget) -> CopyId {
        while level.is_some() && self.0[copy].0 != level {
            budget.record(work::VISIT);
            copy = self.0[copy].1;
        }
        if level.is_some() { copy } else { 0 }
    }
}

/// An experiment of a net. It has a label for each link in each copy of its level.
#[derive(Clone, Debug)]
pub struct Experiment {
    /// That of its net, which says what the labels are.
    pub(super) discipline: Discipline,
    pub(super) copies: Copies,
    /// The label of the link's conclusions. For a `⊗` or a `⅋` by value, `[P ⊸ Q]` stands for
    /// `P ⊸ Q`.
    pub(super) labels: FxHashMap<(LinkId, CopyId), Type>,
}

/// The labels of axioms. One that is not listed has the least type: `[]` by value, and else a
/// variable.
pub(super) type Axioms = FxHashMap<(LinkId, CopyId), Type>;

impl Experiment {
    /// The labelling that follows from the copies and the labels of the axioms. It is an
    /// experiment if the premises of each cut agree, so always on a net with no cut.
    pub(super) fn complete(
        graph: &Graph,
        discipline: Discipline,
        copies: Copies,
        axioms: Axioms,
        budget: &Budget,
    ) -> Result<Experiment, Limit> {
        let least = match discipline {
            Discipline::ByValue => Type::empty(),
            _ => Type::variable(discipline, Fresh::for_net(graph, discipline).variable()),
        };
        let summands = FxHashMap::default();
        let mut labeller = Labeller { graph, discipline, least, labels: axioms, summands, budget };
        let instances = || {
            let copies = copies.0.iter().enumerate();
            copies
                .flat_map(|(copy, &(level, _))| graph.content(level).map(move |link| (link, copy)))
        };
        for (link, copy) in instances() {
            budget.spend(work::LABEL)?;
            let consumers = graph.conclusions(link).filter_map(|wire| graph.consumer(wire));
            for sum in consumers.filter(|&sum| matches!(graph[sum].kind, Kind::WhyNot | Kind::Bang))
            {
                let outer = copies.around(copy, graph[sum].level, budget);
                labeller.summands.entry((sum, outer)).or_default().push((link, copy));
            }
        }
        for (link, copy) in instances().filter(|&(link, _)| graph[link].kind != Kind::Cut) {
            labeller.label(link, copy);
            budget.check()?;
        }
        Ok(Experiment { discipline, copies, labels: labeller.labels })
    }

    /// The labels of the conclusions.
    pub(super) fn result(&self, graph: &Graph) -> Point {
        if self.discipline == Discipline::Plain {
            let values = graph.ends.iter().map(|end| self.label(end.link, 0).clone());
            return Point::of_values(values.collect());
        }
        let environment =
            graph.free().map(|(name, whynot)| (name.clone(), self.label(whynot, 0).clone()));
        Point::new(environment, self.label(graph.output().link, 0).clone())
    }

    pub(super) fn label(&self, link: LinkId, copy: CopyId) -> &Type {
        &self.labels[&(link, copy)]
    }

    /// The links of a kind, each once for each copy, with their labels.
    pub(crate) fn instances<'a>(
        &'a self,
        graph: &'a Graph,
        kind: Kind,
    ) -> impl Iterator<Item = &'a Type> {
        self.labels
            .iter()
            .filter(move |((link, _), _)| graph[*link].kind == kind)
            .map(|(_, label)| label)
    }

    /// Whether its labels are the types of a term, and not values.
    pub(crate) fn is_of_a_term(&self) -> bool {
        self.discipline != Discipline::Plain
    }

    /// The number of copies of all levels together.
    pub(crate) fn copies(&self) -> usize {
        self.copies.0.len()
    }

    /// The copies of a level.
    pub(crate) fn copies_of(&self, level: Level) -> impl Iterator<Item = CopyId> {
        (0..self.copies.0.len()).filter(move |&copy| self.copies.0[copy].0 == level)
    }

    /// The labels of the stretch of `wire` that runs at `level`, one for each copy of that level.
    /// Outside the wire's own box, each is a sum over the copies within.
    pub(crate) fn on_wire(&self, graph: &Graph, wire: Wire, level: Level) -> Vec<Type> {
        if level == graph[wire.link].level {
            return self.copies_of(level).map(|copy| self.label(wire.link, copy).clone()).collect();
        }
        let (budget, mut parts) = (Budget::unlimited(), FxHashMap::<_, Vec<&Type>>::default());
        for copy in self.copies_of(graph[wire.link].level) {
            parts
                .entry(self.copies.around(copy, level, &budget))
                .or_default()
                .push(self.label(wire.link, copy));
        }
        self.copies_of(level)
            .map(|copy| Type::sum(parts.remove(&copy).unwrap_or_default()))
            .collect()
    }
}

struct Labeller<'a> {
    graph: &'a Graph,
    discipline: Discipline,
    least: Type,
    labels: FxHashMap<(LinkId, CopyId), Type>,
    /// For a `?` or a `bang` in a copy: its premises, each in each of its copies.
    summands: FxHashMap<(LinkId, CopyId), Vec<(LinkId, CopyId)>>,
    budget: &'a Budget,
}

impl Labeller<'_> {
    fn label(&mut self, link: LinkId, copy: CopyId) -> Type {
        if let Some(known) = self.labels.get(&(link, copy)) {
            return known.clone();
        }
        let (graph, discipline) = (self.graph, self.discipline);
        let label = deep(|| match graph[link].kind {
            Kind::Ax => self.least.clone(),
            Kind::One | Kind::Bottom => Type::unit(),
            Kind::Tensor | Kind::Par => {
                let (from, to) = graph.arrow_sides(link);
                Type::pair(discipline, self.label(from, copy), self.label(to, copy))
            }
            Kind::Der => {
                Type::singleton(discipline, self.label(graph.only_premise(link).link, copy))
            }
            Kind::Bang => Type::multiset(discipline, self.arriving(link, copy)),
            Kind::WhyNot => Type::sum(&self.arriving(link, copy)),
            Kind::Cut | Kind::Subnet => unreachable!("a cut has no label, and a subnet no points"),
        });
        self.budget.record(label.width());
        self.labels.insert((link, copy), label.clone());
        label
    }

    /// The labels of the premises of a `?` or a `bang`, from all the copies within.
    fn arriving(&mut self, link: LinkId, copy: CopyId) -> Vec<Type> {
        let summands = self.summands.remove(&(link, copy)).unwrap_or_default();
        summands.into_iter().map(|(summand, copy)| self.label(summand, copy)).collect()
    }
}
