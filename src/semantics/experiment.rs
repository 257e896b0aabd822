//! Experiments: labellings of a net's wires, with any number of copies of each box.

use rustc_hash::FxHashMap;

use super::variables::Fresh;
use super::{Point, Type};
use crate::budget::{Budget, Limit};
use crate::net::graph::{BoxId, Level, Wire};
use crate::net::{Kind, LinkId, Structure, Translation};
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
    pub(super) copies: Copies,
    /// The label of the link's conclusions. For a `⊗` or a `⅋` by value, `[P ⊸ Q]` stands for
    /// `P ⊸ Q`.
    pub(super) labels: FxHashMap<(LinkId, CopyId), Type>,
}

/// The labels of axioms. One that is not listed has the least type: `[]`, or by name a variable.
pub(super) type Axioms = FxHashMap<(LinkId, CopyId), Type>;

impl Experiment {
    /// The labelling that follows from the copies and the labels of the axioms. It is an
    /// experiment if the premises of each cut agree, so always on a net with no cut.
    pub(super) fn complete(
        graph: &Structure,
        copies: Copies,
        axioms: Axioms,
        budget: &Budget,
    ) -> Result<Experiment, Limit> {
        let least = match graph.translation {
            Translation::ByValue => Type::empty(),
            Translation::ByName => {
                Type::variable(graph.translation, Fresh::for_net(graph).variable())
            }
        };
        let mut labeller =
            Labeller { graph, least, labels: axioms, summands: FxHashMap::default(), budget };
        let instances = || {
            let copies = copies.0.iter().enumerate();
            copies
                .flat_map(|(copy, &(level, _))| graph.content(level).map(move |link| (link, copy)))
        };
        for (link, copy) in instances() {
            budget.spend(work::LABEL)?;
            let consumers = graph.conclusions(link).filter_map(|wire| graph.consumer(wire));
            for sum in consumers.filter(|&sum| matches!(graph.kind(sum), Kind::WhyNot | Kind::Bang))
            {
                let outer = copies.around(copy, graph[sum].level, budget);
                labeller.summands.entry((sum, outer)).or_default().push((link, copy));
            }
        }
        for (link, copy) in instances().filter(|&(link, _)| graph.kind(link) != Kind::Cut) {
            labeller.label(link, copy);
            budget.check()?;
        }
        Ok(Experiment { copies, labels: labeller.labels })
    }

    /// The labels of the conclusions.
    pub(super) fn result(&self, graph: &Structure) -> Point {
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
        graph: &'a Structure,
        kind: Kind,
    ) -> impl Iterator<Item = &'a Type> {
        self.labels
            .iter()
            .filter(move |((link, _), _)| graph.kind(*link) == kind)
            .map(|(_, label)| label)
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
    pub(crate) fn on_wire(&self, graph: &Structure, wire: Wire, level: Level) -> Vec<Type> {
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
    graph: &'a Structure,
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
        let graph = self.graph;
        let label = deep(|| match graph.kind(link) {
            Kind::Ax | Kind::Cut => self.least.clone(),
            Kind::Tensor | Kind::Par => {
                let (from, to) = graph.arrow_sides(link);
                Type::arrow(self.label(from, copy), self.label(to, copy))
            }
            Kind::Der => Type::sum([&self.label(graph.only_premise(link).link, copy)]),
            Kind::Bang | Kind::WhyNot => {
                let summands = self.summands.remove(&(link, copy)).unwrap_or_default();
                let labels: Vec<_> =
                    summands.into_iter().map(|(summand, copy)| self.label(summand, copy)).collect();
                Type::sum(&labels)
            }
        });
        self.budget.record(label.width());
        self.labels.insert((link, copy), label.clone());
        label
    }
}
