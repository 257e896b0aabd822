//! Generic experiments: each copy of each axiom has a variable of its own.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::budget::{Budget, Limit};
use crate::net::graph::{BoxId, Kind, Level};
use crate::net::{LinkId, Structure, Translation};
use crate::semantics::experiment::{Axioms, Copies};
use crate::semantics::member::tensors_in_order;
use crate::semantics::normalizer::Normalizer;
use crate::semantics::variable::Variable;
use crate::semantics::variables::Fresh;
use crate::semantics::{Experiment, Type};

/// The copies that take each normal box `times(box)` times, in each copy around it.
pub fn copies_taking(settled: &Normalizer, times: impl Fn(BoxId) -> usize) -> Copies {
    let (mut copies, mut next) = (Copies::depth_zero(), 0);
    while let Some(&(level, _)) = copies.0.get(next) {
        for inner in settled.net().boxes_in(level).filter(|&inner| settled.is_normal(Some(inner))) {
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
    graph: &Structure,
    copies: Copies,
    budget: &Budget,
) -> Result<Experiment, Limit> {
    let (mut fresh, mut variables) = (Fresh::default(), Vec::new());
    let mut axioms_of: FxHashMap<Level, Vec<LinkId>> = FxHashMap::default();
    let mut in_order: Vec<_> = copies.0.iter().enumerate().collect();
    if graph.translation == Translation::ByName {
        // Values flow out of the boxes.
        in_order.reverse();
    }
    for (copy, &(level, _)) in in_order {
        let axioms = axioms_of.entry(level).or_insert_with(|| axioms_in_order(graph, level));
        variables.extend(axioms.iter().map(|&ax| ((ax, copy), fresh.variable())));
    }
    let label = |variable: &Variable| Type::variable(graph.translation, variable.clone());
    let labels: Axioms = variables.iter().map(|(ax, variable)| (*ax, label(variable))).collect();
    let draft = Experiment::complete(graph, copies, labels, budget)?;
    let names = Fresh::for_net(graph).renaming(&draft.result(graph));
    let labels = variables.iter().map(|(ax, old)| (*ax, label(&names[old])));
    Experiment::complete(graph, draft.copies, labels.collect(), budget)
}

/// In the order that values flow, so that a chain of arrows reads `[a ⊸ b, b ⊸ c]`.
fn axioms_in_order(graph: &Structure, level: Level) -> Vec<LinkId> {
    if graph.translation == Translation::ByName {
        return vec![graph.spine(level).ax];
    }
    let sides = tensors_in_order(graph, level).into_iter().map(|tensor| graph.arrow_sides(tensor));
    let links = sides.flat_map(|(from, to)| [from, to]).chain(graph.content(level));
    let mut seen = FxHashSet::default();
    links.filter(|&link| graph[link].kind == Kind::Ax && seen.insert(link)).collect()
}
