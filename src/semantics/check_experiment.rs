//! The definition of an experiment, as a check.

use rustc_hash::FxHashMap;

use super::experiment::CopyId;
use super::types::Sort;
use super::{Experiment, Invalid, Point, Type, require};
use crate::net::graph::{Graph, Kind};
use crate::net::{LinkId, Structure};

impl Experiment {
    /// Checks each link of each copy against its rule, and returns the experiment's result.
    pub fn check(&self, structure: &Structure) -> Result<Point, Invalid> {
        require(
            self.discipline == structure.translation.into(),
            "an axiom's label is no type of this translation",
        )?;
        self.check_on(structure)
    }

    /// The same for the graph of any net.
    pub(crate) fn check_on(&self, graph: &Graph) -> Result<Point, Invalid> {
        let (discipline, copies) = (self.discipline, &self.copies.0);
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
        let mut arriving: FxHashMap<(LinkId, CopyId), Vec<Type>> = FxHashMap::default();
        for (link, copy) in instances() {
            for wire in graph.conclusions(link) {
                let sums =
                    |&consumer: &LinkId| matches!(graph[consumer].kind, Kind::WhyNot | Kind::Bang);
                if let Some(sum) = graph.consumer(wire).filter(sums) {
                    let outer = graph.boxes_left(wire).fold(copy, |copy, _| copies[copy].1);
                    arriving.entry((sum, outer)).or_default().push(label(link, copy)?.clone());
                }
            }
        }

        for (link, copy) in instances() {
            match graph[link].kind {
                // Both ends have the link's one label.
                Kind::Ax => {
                    let sort = label(link, copy)?.sort();
                    require(
                        discipline.translation().is_none_or(|it| sort == Sort::of_types(it)),
                        "an axiom's label is no type of this translation",
                    )?;
                }
                Kind::One | Kind::Bottom => {
                    require(*label(link, copy)? == Type::unit(), "a unit's value is not `*`")?
                }
                Kind::Subnet => return Err(Invalid("a subnet has no experiment")),
                Kind::Cut => {
                    let [left, right] = [0, 1].map(|place| graph.premise(link, place).link);
                    require(
                        label(left, copy)? == label(right, copy)?,
                        "the premises of a cut differ",
                    )?;
                }
                Kind::Tensor | Kind::Par => {
                    let (from, to) = graph.arrow_sides(link);
                    let (from, to) = (label(from, copy)?.clone(), label(to, copy)?.clone());
                    require(
                        *label(link, copy)? == Type::pair(discipline, from, to),
                        "a ⊗ or a ⅋ is not the arrow of its premises",
                    )?;
                }
                Kind::Der => {
                    let premise = label(graph.only_premise(link).link, copy)?.clone();
                    require(
                        *label(link, copy)? == Type::singleton(discipline, premise),
                        "a dereliction is not its premise's singleton",
                    )?;
                }
                kind @ (Kind::Bang | Kind::WhyNot) => {
                    let premises = arriving.remove(&(link, copy)).unwrap_or_default();
                    let sum = match kind {
                        Kind::Bang => Type::multiset(discipline, premises),
                        _ => Type::sum(&premises),
                    };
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
