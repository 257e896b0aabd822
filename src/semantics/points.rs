//! All points up to a size, by enumerating experiments.
//!
//! Where there is no cut, any labels on the axioms and any copies of the boxes make an experiment,
//! and the size of its result is its *cost*: `#⊗ + #⅋ + 2 · (size of the axioms' labels)`. So
//! finitely many fit a size, and a box needs normalizing only if there is cost to spare for it.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;

use super::normalizer::Normalizer;
use super::{Point, Type};
use crate::budget::{Budget, Limit};
use crate::net::{Kind, Level, LinkId, Net, Structure};
use crate::stack::deep;
use crate::work;

/// The points of a net's semantics, up to a size.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Points {
    /// Smallest first. Each is in the semantics, whether or not the list is complete.
    pub points: Vec<Point>,
    /// The limit that leaves the list incomplete; `None` if it holds them all.
    pub limit: Option<Limit>,
}

impl Points {
    /// The results of the net's experiments that have at most `size` arrows.
    pub fn up_to(net: &Net, size: usize, budget: &Budget) -> Points {
        let mut lister = Lister {
            normalizer: Normalizer::new(net, budget),
            budget: budget.share(2),
            types: Vec::new(),
        };
        let limit = match lister.points(size) {
            Ok(points) => return Points { points, limit: lister.normalizer.limit },
            Err(limit) => limit,
        };
        // Too many: spend what is left on the smallest.
        lister.budget = budget.clone();
        let points = (0..size).map_while(|size| lister.points(size).ok()).last();
        Points { points: points.unwrap_or_default(), limit: Some(limit) }
    }
}

/// What an experiment of an axiom, a box or a level shows to the outside.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Contribution {
    cost: usize,
    label: Type,
    /// What it sends to each `?` outside, other than `[]`.
    outgoing: Vec<(LinkId, Type)>,
}

impl Contribution {
    fn new(cost: usize, label: Type, parts: impl Iterator<Item = (LinkId, Type)>) -> Contribution {
        let mut sums: BTreeMap<LinkId, Vec<Type>> = BTreeMap::new();
        for (whynot, ty) in parts.filter(|(_, ty)| !ty.is_empty()) {
            sums.entry(whynot).or_default().push(ty);
        }
        Contribution {
            cost,
            label,
            outgoing: sums.into_iter().map(|(whynot, parts)| (whynot, Type::sum(&parts))).collect(),
        }
    }

    fn plain(cost: usize, label: Type) -> Contribution {
        Contribution { cost, label, outgoing: Vec::new() }
    }
}

struct Lister {
    normalizer: Normalizer,
    budget: Budget,
    /// All the types of each size.
    types: Vec<Vec<Type>>,
}

impl Lister {
    fn points(&mut self, size: usize) -> Result<Vec<Point>, Limit> {
        let contributions = self.level(None, size)?;
        let names: FxHashMap<_, _> =
            self.normalizer.net().free.iter().map(|(x, whynot)| (*whynot, x)).collect();
        let point = |whole: Contribution| {
            Point::new(
                whole.outgoing.into_iter().map(|(x, ty)| (names[&x].clone(), ty)),
                whole.label,
            )
        };
        let mut points: Vec<Point> = contributions.into_iter().map(point).collect();
        points.sort();
        Ok(points)
    }

    /// The experiments of one copy of a level, cheapest first.
    fn level(&mut self, level: Level, max_cost: usize) -> Result<Vec<Contribution>, Limit> {
        self.budget.spend(work::CONTRIBUTION)?;
        let par = usize::from(level.is_some());
        if max_cost < par || !self.normalizer.normalize(level) {
            return Ok(Vec::new());
        }
        let net = self.normalizer.net();
        let links: Vec<(LinkId, Kind)> =
            net.content(level).map(|link| (link, net[link].kind)).collect();
        self.budget.spend(links.len())?;
        let fixed = par + links.iter().filter(|(_, kind)| *kind == Kind::Tensor).count();
        let Some(spare) = max_cost.checked_sub(fixed) else { return Ok(Vec::new()) };
        let mut choices = Vec::new();
        for &(link, kind) in &links {
            match kind {
                Kind::Ax => choices.push((link, self.axiom(spare)?)),
                Kind::Bang => {
                    let inner = self.normalizer.net().box_of(link);
                    let copies = deep(|| self.level(Some(inner), spare))?;
                    choices.push((link, sums(&copies, spare, &self.budget)?));
                }
                _ => {}
            }
        }
        let graph = self.normalizer.net();
        let occurrences =
            links.iter().filter_map(|&(link, _)| Some((link, graph.variable_of(link)?))).collect();
        let mut choice = Choice { graph, level, occurrences, chosen: FxHashMap::default() };
        let mut found = BTreeSet::new();
        choice.choose(&choices, spare, &mut |choice, left| {
            found.insert(choice.evaluate(max_cost - left));
            self.budget.spend(work::CONTRIBUTION + work::EVALUATE_LINK * links.len())
        })?;
        Ok(found.into_iter().collect())
    }

    /// Every label that an axiom can afford. Each end of the axiom pays for it.
    fn axiom(&mut self, max_cost: usize) -> Result<Vec<Contribution>, Limit> {
        while self.types.len() <= max_cost / 2 {
            let (size, mut arrows) = (self.types.len(), Vec::new());
            for (left, right) in
                (0..size).flat_map(|sum| (0..=sum).map(move |left| (left, sum - left)))
            {
                for (p, q) in self.types[left]
                    .iter()
                    .flat_map(|p| self.types[right].iter().map(move |q| (p, q)))
                {
                    self.budget.spend(work::CONTRIBUTION)?;
                    arrows.push(Contribution::plain(
                        1 + left + right,
                        Type::arrow(p.clone(), q.clone()),
                    ));
                }
            }
            let types =
                sums(&arrows, size, &self.budget)?.into_iter().filter(|sum| sum.cost == size);
            self.types.push(types.map(|sum| sum.label).collect());
        }
        let labels = self.types[..=max_cost / 2].iter().flatten();
        labels
            .map(|ty| {
                self.budget
                    .spend(work::AXIOM_LABEL)
                    .map(|()| Contribution::plain(2 * ty.size() as usize, ty.clone()))
            })
            .collect()
    }
}

/// The sums of any number of `parts`, which cost 1 or more each. Both are cheapest first.
fn sums(
    parts: &[Contribution],
    max_cost: usize,
    budget: &Budget,
) -> Result<Vec<Contribution>, Limit> {
    let mut found = BTreeSet::new();
    let mut waiting = vec![(Contribution::plain(0, Type::empty()), 0)];
    while let Some((sum, first)) = waiting.pop() {
        for (index, part) in
            parts[first..].iter().take_while(|part| part.cost <= max_cost - sum.cost).enumerate()
        {
            budget.spend(work::CONTRIBUTION + work::BUILD_ARROW * sum.cost)?;
            let outgoing = sum.outgoing.iter().chain(&part.outgoing).cloned();
            let label = Type::sum([&sum.label, &part.label]);
            waiting.push((Contribution::new(sum.cost + part.cost, label, outgoing), first + index));
        }
        found.insert(sum);
    }
    Ok(found.into_iter().collect())
}

/// A contribution for each axiom and each box directly at a level.
struct Choice<'a> {
    graph: &'a Structure,
    level: Level,
    /// The premises of `?` links that start at this level, each with its `?`.
    occurrences: Vec<(LinkId, LinkId)>,
    chosen: FxHashMap<LinkId, &'a Contribution>,
}

impl<'a> Choice<'a> {
    /// Passes each affordable choice to `done`, with the cost left over.
    fn choose(
        &mut self,
        choices: &'a [(LinkId, Vec<Contribution>)],
        spare: usize,
        done: &mut impl FnMut(&Self, usize) -> Result<(), Limit>,
    ) -> Result<(), Limit> {
        let Some(((link, options), rest)) = choices.split_first() else { return done(self, spare) };
        options.iter().take_while(|option| option.cost <= spare).try_for_each(|option| {
            self.chosen.insert(*link, option);
            deep(|| self.choose(rest, spare - option.cost, done))
        })
    }

    fn evaluate(&self, cost: usize) -> Contribution {
        let graph = self.graph;
        let leaves = |whynot: LinkId| {
            graph[whynot].level != self.level || graph.consumer(whynot.input()).is_none()
        };
        let result = self.level.map_or(graph.output().link, |inner| graph.par_of(inner));
        Contribution::new(cost, self.label(result), self.sent_to(&leaves))
    }

    /// What the boxes and the links of this level send to some `?` links.
    fn sent_to(&self, wanted: &dyn Fn(LinkId) -> bool) -> impl Iterator<Item = (LinkId, Type)> {
        let from_boxes = self
            .chosen
            .values()
            .flat_map(|part| &part.outgoing)
            .filter(|(whynot, _)| wanted(*whynot))
            .cloned();
        let direct = self.occurrences.iter().filter(|(_, whynot)| wanted(*whynot));
        from_boxes.chain(direct.map(|&(link, whynot)| (whynot, self.label(link))))
    }

    fn label(&self, link: LinkId) -> Type {
        let premise = |index| self.label(self.graph.premise(link, index).link);
        deep(|| match self.graph[link].kind {
            Kind::Tensor | Kind::Par => Type::arrow(premise(0), premise(1)),
            Kind::Der => premise(0),
            Kind::WhyNot => Type::sum(
                &self.sent_to(&|whynot| whynot == link).map(|(_, ty)| ty).collect::<Vec<_>>(),
            ),
            _ => self.chosen[&link].label.clone(),
        })
    }
}
