//! All points up to a size, by enumerating experiments.
//!
//! Where there is no cut, any labels on the axioms and any copies of the boxes make an experiment,
//! and the size of its result is `#⊗ + #⅋ + 2 · (size of the axioms' labels)`. So finitely many fit
//! a size, and a box needs normalizing only if there is size to spare for it.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::contribution::list_within;
use super::contribution::{self, AllTypes, sums};
use super::normalizer::Normalizer;
use super::variable::Variable;
use super::{GenericPoint, GenericPoints, Point, Type};
use crate::budget::{Budget, Limit};
use crate::net::graph::{Kind, Level};
use crate::net::{LinkId, Net, Structure, Translation};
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
        if net.translation == Translation::ByName {
            // No type is without a variable, so the generic points stand for their instances.
            let GenericPoints { points, limit } = GenericPoints::up_to(net, size, budget);
            return Points { points: points.into_iter().map(|point| point.0).collect(), limit };
        }
        let (normalizer, types) = (Normalizer::new(net, budget), AllTypes::default());
        let mut lister = Lister { normalizer, budget: budget.clone(), types };
        let (points, limit) = list_within(size, budget, |size, budget| {
            lister.budget = budget.clone();
            lister.points(size)
        });
        Points { points, limit: limit.or(lister.normalizer.limit) }
    }
}

/// What an experiment of an axiom, a box or a level shows to the outside.
type Contribution = contribution::Contribution<LinkId>;

struct Lister {
    normalizer: Normalizer,
    budget: Budget,
    types: AllTypes,
}

impl Lister {
    fn points(&mut self, size: usize) -> Result<Vec<Point>, Limit> {
        let contributions = self.level(None, size)?;
        let names: FxHashMap<_, _> =
            self.normalizer.net().free().map(|(x, whynot)| (whynot, x)).collect();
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

    /// The experiments of one copy of a level, smallest first.
    fn level(&mut self, level: Level, max_size: usize) -> Result<Vec<Contribution>, Limit> {
        self.budget.spend(work::CONTRIBUTION)?;
        let par = usize::from(level.is_some());
        if max_size < par || !self.normalizer.normalize(level) {
            return Ok(Vec::new());
        }
        let net = self.normalizer.net();
        let links: Vec<(LinkId, Kind)> =
            net.content(level).map(|link| (link, net[link].kind)).collect();
        self.budget.spend(links.len())?;
        let fixed = par + links.iter().filter(|(_, kind)| *kind == Kind::Tensor).count();
        let Some(spare) = max_size.checked_sub(fixed) else { return Ok(Vec::new()) };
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
            found.insert(choice.evaluate(max_size - left));
            self.budget.spend(work::CONTRIBUTION + work::EVALUATE_LINK * links.len())
        })?;
        Ok(found.into_iter().collect())
    }

    /// Every label that an axiom can afford. Each end of the axiom pays for it.
    fn axiom(&mut self, max_size: usize) -> Result<Vec<Contribution>, Limit> {
        let labels = self.types.up_to(max_size / 2, &self.budget)?.into_iter();
        Ok(labels.map(|ty| Contribution::closed(2 * ty.size() as usize, ty)).collect())
    }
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
    /// Passes each affordable choice to `done`, with the size left over.
    fn choose(
        &mut self,
        choices: &'a [(LinkId, Vec<Contribution>)],
        spare: usize,
        done: &mut impl FnMut(&Self, usize) -> Result<(), Limit>,
    ) -> Result<(), Limit> {
        let Some(((link, options), rest)) = choices.split_first() else { return done(self, spare) };
        options.iter().take_while(|option| option.size <= spare).try_for_each(|option| {
            self.chosen.insert(*link, option);
            deep(|| self.choose(rest, spare - option.size, done))
        })
    }

    fn evaluate(&self, size: usize) -> Contribution {
        let graph = self.graph;
        let leaves = |whynot: LinkId| {
            graph[whynot].level != self.level || graph.consumer(whynot.conclusion()).is_none()
        };
        let result = self.level.map_or(graph.output().link, |inner| graph.par_of(inner));
        Contribution::new(size, self.label(result), self.sent_to(&leaves))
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
        deep(|| match self.graph[link].kind {
            Kind::Tensor | Kind::Par => {
                let (from, to) = self.graph.arrow_sides(link);
                Type::arrow(self.label(from), self.label(to))
            }
            Kind::Der => self.label(self.graph.only_premise(link).link),
            Kind::WhyNot => Type::sum(
                &self.sent_to(&|whynot| whynot == link).map(|(_, ty)| ty).collect::<Vec<_>>(),
            ),
            _ => self.chosen[&link].label.clone(),
        })
    }
}

/// The instances with no variable, and at most `size` arrows, of generic points.
pub(crate) fn instances_up_to(
    points: &[GenericPoint],
    size: usize,
    budget: &Budget,
) -> Result<Vec<Point>, Limit> {
    let (types, mut instances) = (AllTypes::default().up_to(size / 2, budget)?, Vec::new());
    for GenericPoint(point) in points {
        let variables = point.variables();
        let mut waiting = vec![(FxHashMap::<&Variable, Type>::default(), point.size())];
        while let Some((values, reached)) = waiting.pop() {
            budget.spend(work::CONTRIBUTION)?;
            let Some(next) = variables.get(values.len()) else {
                instances.push(point.instance(&|variable| values[variable].clone(), budget)?);
                continue;
            };
            // The variable occurs twice.
            for ty in types.iter().take_while(|ty| reached + 2 * ty.size() <= size as u64) {
                let mut values = values.clone();
                values.insert(next, ty.clone());
                waiting.push((values, reached + 2 * ty.size()));
            }
        }
    }
    instances.sort();
    instances.dedup();
    Ok(instances)
}
