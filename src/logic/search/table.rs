//! What is known of the goals that the search has met.
//!
//! Weakening makes each entry speak for many goals. A proof serves wherever the reusable formulas
//! that it needs are there, and a failure holds for every smaller set of them.
//!
//! A failure is only *presumed* while it rests on the bound, or on a goal further down its branch
//! that is still being tried. It is forgotten if that goal is proved. It is a refutation once all that
//! it rests on has failed too, since the shortest proof of any of those would need another of them.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::steps::Step;
use super::subformulas::Reusable;
use crate::budget::Budget;
use crate::logic::formula::Formula;
use crate::work;

#[derive(Default)]
pub struct Table {
    /// By the sorted formulas of a goal that are not reusable.
    rows: IndexMap<Box<[Formula]>, Row, FxBuildHasher>,
    /// The row of each presumed failure, oldest first. A goal is among them while it is being tried.
    presumed: Vec<usize>,
    /// The oldest thing that the failures above the newest goal rest on.
    rests_on: Ground,
}

#[derive(Default)]
struct Row {
    proved: Vec<(Reusable, Step)>,
    refuted: Vec<Reusable>,
    presumed: Vec<Presumed>,
}

struct Presumed {
    reusable: Reusable,
    bound: usize,
    /// Its place among all.
    age: usize,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Ground {
    Bound,
    /// By its age.
    Presumed(usize),
    #[default]
    Nothing,
}

/// A goal, with how much of its row it has seen.
pub struct Entry {
    pub reusable: Reusable,
    bound: usize,
    row: usize,
    seen: [usize; 3],
}

/// A goal that is being tried.
pub struct Trial {
    age: usize,
    /// What the goal below it had rested on so far.
    below: Ground,
}

impl Table {
    /// With a greater `bound`, the search tries all that it tries with a smaller one.
    pub fn entry(
        &mut self,
        reusable: Reusable,
        linear: &[Formula],
        bound: usize,
        budget: &Budget,
    ) -> Entry {
        budget.record(work::LOOK_UP + work::VISIT * linear.len());
        let row = self.rows.get_index_of(linear).unwrap_or_else(|| {
            budget.record(work::TABLE_ROW + work::VISIT * linear.len());
            self.rows.insert_full(linear.into(), Row::default()).0
        });
        Entry { reusable, bound, row, seen: [0; 3] }
    }

    /// A proof or a failure, if one has come in for this goal since it last asked.
    pub fn news(&mut self, goal: &mut Entry, budget: &Budget) -> Option<Option<Step>> {
        let Row { proved, refuted, presumed } = &self.rows[goal.row];
        let now = [proved.len(), refuted.len(), presumed.len()];
        let [proved_from, refuted_from, presumed_from] = std::mem::replace(&mut goal.seen, now);
        let is_within = |small: &Reusable, large: &Reusable| {
            budget.record(work::VISIT + small.len() / work::SLOTS_COMPARED_PER_UNIT);
            small.is_subset(large)
        };
        if refuted[refuted_from..].iter().rev().any(|it| is_within(&goal.reusable, it)) {
            return Some(None);
        }
        if let Some(found) =
            proved[proved_from..].iter().rfind(|it| is_within(&it.0, &goal.reusable))
        {
            return Some(Some(found.1));
        }
        let covers =
            |it: &&Presumed| is_within(&goal.reusable, &it.reusable) && it.bound >= goal.bound;
        let found = presumed.get(presumed_from..)?.iter().rfind(covers)?;
        self.rests_on = self.rests_on.min(Ground::Presumed(found.age));
        Some(None)
    }

    /// From now on, the goal fails where it is met again.
    pub fn begin(&mut self, goal: &mut Entry, budget: &Budget) -> Trial {
        budget.record(work::TRIAL + goal.reusable.len() / work::SLOTS_KEPT_PER_UNIT);
        let (age, presumed) = (self.presumed.len(), &mut self.rows[goal.row].presumed);
        presumed.push(Presumed { reusable: goal.reusable.clone(), bound: goal.bound, age });
        goal.seen[2] = presumed.len();
        self.presumed.push(goal.row);
        Trial { age, below: std::mem::take(&mut self.rests_on) }
    }

    /// The bound has kept the search from a choice.
    pub fn cut(&mut self) {
        self.rests_on = Ground::Bound;
    }

    pub fn prove(&mut self, goal: &Entry, trial: Trial, needs: &Reusable, proof: Step) {
        self.forget_from(trial.age);
        self.rests_on = trial.below;
        let proved = &mut self.rows[goal.row].proved;
        if proved.last().is_none_or(|(last, _)| !last.is_subset(needs)) {
            proved.push((needs.clone(), proof));
        }
    }

    pub fn fail(&mut self, trial: Trial) {
        if self.rests_on >= Ground::Presumed(trial.age) {
            for row in self.presumed.drain(trial.age..).rev() {
                let Row { refuted, presumed, .. } = &mut self.rows[row];
                let Presumed { reusable, .. } = presumed.pop().expect("its row has it");
                if refuted.last().is_none_or(|last| !reusable.is_subset(last)) {
                    refuted.push(reusable);
                }
            }
            self.rests_on = Ground::Nothing;
        }
        self.rests_on = self.rests_on.min(trial.below);
    }

    /// Forgets all that is only presumed, and says whether the bound has cut the search.
    pub fn end_round(&mut self) -> bool {
        self.forget_from(0);
        std::mem::take(&mut self.rests_on) != Ground::Nothing
    }

    fn forget_from(&mut self, age: usize) {
        for row in self.presumed.drain(age..) {
            self.rows[row].presumed.pop();
        }
    }
}
