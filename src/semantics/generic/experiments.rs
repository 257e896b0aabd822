//! Generic experiments: each copy of each axiom has a variable of its own.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::budget::{Budget, Limit};
use crate::net::graph::{BoxId, Graph, Kind, Level};
use crate::net::{Core, Discipline, LinkId};
use crate::semantics::experiment::{Axioms, Copies};
use crate::semantics::member::tensors_in_order;
use crate::semantics::normalizer::{Normalize, Normalizer};
use crate::semantics::variable::Variable;
use crate::semantics::variables::Fresh;
use crate::semantics::{Experiment, Type};

/// The copies that take each normal box `times(box)` times, in each copy around it.
pub fn copies_taking<N: Normalize>(
    settled: &Normalizer<N>,
    times: impl Fn(BoxId) -> usize,
) -> Copies {
    let (mut copies, mut next) = (Copies::depth_zero(), 0);
    while let Some(&(level, _)) = copies.0.get(next) {
        for inner in settled.graph().boxes_in(level).filter(|&inner| settled.is_normal(Some(inner)))
        {
            for _ in 0..times(inner) {
                copies.add(inner, next);
            }
        }
        next += 1;
    }
    copies
}

/// The generic experiment with these copies, whose levels have no cut. Its result names the
/// variables from left to right.
pub fn generic_experiment(
    net: &impl Core,
    copies: Copies,
    budget: &Budget,
) -> Result<Experiment, Limit> {
    let (graph, discipline) = (net.graph(), net.discipline());
    let (mut fresh, mut variables) = (Fresh::default(), Vec::new());
    let mut axioms_of: FxHashMap<Level, Vec<LinkId>> = FxHashMap::default();
    let mut in_order: Vec<_> = copies.0.iter().enumerate().collect();
    if discipline == Discipline::ByName {
        // Values flow out of the boxes.
        in_order.reverse();
    }
    for (copy, &(level, _)) in in_order {
        let axioms =
            axioms_of.entry(level).or_insert_with(|| axioms_in_order(graph, discipline, level));
        variables.extend(axioms.iter().map(|&ax| ((ax, copy), fresh.variable())));
    }
    let label = |variable: &Variable| Type::variable(discipline, variable.clone());
    let labels: Axioms = variables.iter().map(|(ax, variable)| (*ax, label(variable))).collect();
    let draft = Experiment::complete(graph, discipline, copies, labels, budget)?;
    let names = Fresh::for_net(graph, discipline).renaming(&draft.result(graph));
    let labels = variables.iter().map(|(ax, old)| (*ax, label(&names[old])));
    Experiment::complete(graph, discipline, draft.copies, labels.collect(), budget)
}

/// As they are met by following wires from the last conclusion, but not through a `?`.
fn axioms_along_wires(graph: &Graph, level: Level) -> Vec<LinkId> {
    let last = level.map(|inner| graph.only_premise(graph.bang_of(inner)));
    let last = last.or(graph.ends.last().copied()).map(|wire| wire.link);
    let mut waiting: Vec<LinkId> = graph.content(level).chain(last).collect();
    let (mut seen, mut axioms) = (FxHashSet::default(), Vec::new());
    while let Some(link) = waiting.pop() {
        let kind = graph[link].kind;
        if matches!(kind, Kind::WhyNot | Kind::Bang) || !seen.insert(link) {
            continue;
        }
        axioms.extend((kind == Kind::Ax).then_some(link));
        waiting.extend(graph.conclusions(link).filter_map(|wire| graph.consumer(wire)));
        waiting.extend((0..kind.arity()).rev().map(|place| graph.premise(link, place).link));
    }
    axioms
}

/// In the order that values flow, so that a chain of arrows reads `[a ⊸ b, b ⊸ c]`.
fn axioms_in_order(graph: &Graph, discipline: Discipline, level: Level) -> Vec<LinkId> {
    let tensors = match discipline {
        Discipline::ByValue => tensors_in_order(graph, level),
        Discipline::ByName => Vec::new(),
        Discipline::Plain => return axioms_along_wires(graph, level),
    };
    let sides = tensors.into_iter().map(|tensor| graph.arrow_sides(tensor));
    let links = sides.flat_map(|(from, to)| [from, to]).chain(graph.content(level));
    let mut seen = FxHashSet::default();
    links.filter(|&link| graph[link].kind == Kind::Ax && seen.insert(link)).collect()
}
