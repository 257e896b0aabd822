//! The definition of an experiment, as a check.

use rustc_hash::FxHashMap;

use super::experiment::CopyId;
use super::types::Sort;
use super::{Experiment, Invalid, Point, Type, require};
use crate::net::structure::Cut;
use crate::net::{Kind, LinkId, Structure};

impl Experiment {
    /// Checks each link of each copy against its rule, and returns the experiment's result.
    pub fn check(&self, structure: &Structure) -> Result<Point, Invalid> {
        let (graph, copies) = (structure, &self.copies.0);
        require(copies[0].0.is_none(), "the first copy is not of depth 0")?;
        let mut levels = FxHashMap::default();
        graph.visit_levels(|level, _| {
            _ = levels.insert(level, level.map(|inner| graph.around(inner)))
        });
        for (level, parent) in &copies[1..] {
            let placed = copies
                .get(*parent)
                .is_some_and(|(outer, _)| levels.get(level) == Some(&Some(*outer)));
            require(placed, "a copy of a box is not in a copy of the level around it")?;
        }
        let label =
            |link, copy| self.labels.get(&(link, copy)).ok_or(Invalid("a wire has no label"));
        let instances = || {
            (0..copies.len())
                .flat_map(|copy| graph.content(copies[copy].0).map(move |link| (link, copy)))
        };

        // What arrives at each `?` and each `bang`, from all the copies within.
        let mut arriving: FxHashMap<(LinkId, CopyId), Vec<&Type>> = FxHashMap::default();
        for (link, copy) in instances() {
            for wire in graph.conclusions(link) {
                let sums =
                    |&consumer: &LinkId| matches!(graph.kind(consumer), Kind::WhyNot | Kind::Bang);
                if let Some(sum) = graph.consumer(wire).filter(sums) {
                    let outer = graph.boxes_left(wire).fold(copy, |copy, _| copies[copy].1);
                    arriving.entry((sum, outer)).or_default().push(label(link, copy)?);
                }
            }
        }

        for (link, copy) in instances() {
            match graph.kind(link) {
                // Both ends have the link's one label.
                Kind::Ax => require(
                    label(link, copy)?.sort() == Sort::of_types(graph.translation),
                    "an axiom's label is no type of this translation",
                )?,
                Kind::Cut => {
                    let Cut { giver, taker } = graph.cut(link);
                    require(
                        label(giver.link, copy)? == label(taker.link, copy)?,
                        "the premises of a cut differ",
                    )?;
                }
                Kind::Tensor | Kind::Par => {
                    let (from, to) = graph.arrow_sides(link);
                    let arrow = Type::arrow(label(from, copy)?.clone(), label(to, copy)?.clone());
                    require(
                        *label(link, copy)? == arrow,
                        "a ⊗ or a ⅋ is not the arrow of its premises",
                    )?;
                }
                Kind::Der => require(
                    *label(link, copy)? == Type::sum([label(graph.only_premise(link).link, copy)?]),
                    "a dereliction is not its premise's singleton",
                )?,
                Kind::Bang | Kind::WhyNot => {
                    let sum = Type::sum(arriving.remove(&(link, copy)).unwrap_or_default());
                    require(
                        *label(link, copy)? == sum,
                        "a ? or a ! is not the sum of its premises",
                    )?;
                }
            }
        }
        Ok(self.result(graph))
    }
}
