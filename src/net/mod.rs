//! Proof nets: the graph, the translations, cut elimination, and the way back to terms.
//!
//! [`Walk`] shows the links of a net, a [`Builder`] makes one by hand, and
//! [`Structure::to_petgraph`] hands it to graph algorithms.
//!
//! | By value | Either translation | Which to use |
//! |---|---|---|
//! | [`Net`] | [`AnyNet`] | A `Net`, unless it may be by name |
//! | [`Stored`] | [`AnyStored`] | `AnyStored`, which reads every version and checks it. `Stored` keeps the [`Structure`] unchecked |
//! | [`Cycle`] | [`AnyCycle`] | The one that checking gives |
//! | [`NetRun::small_steps`] | [`NetRun::step_by_rules`] | `step_by_rules`, unless a `Structure` is needed |

mod any;
mod bodies;
pub(crate) mod build;
mod by_name;
mod by_value;
mod core;
mod discipline;
mod elimination;
mod export;
pub(crate) mod graph;
pub(crate) mod iso;
pub(crate) mod json;
mod order;
pub(crate) mod plain;
mod read_back;
mod rewire;
pub(crate) mod rules;
mod run;
mod simplify;
mod step;
mod stepper;
pub(crate) mod structure;
mod switchings;
#[cfg(test)]
pub(crate) mod tests;
mod translate;
mod translation;
mod view;
mod walk;

pub use any::{AnyCycle, AnyNet, ProofNet};
pub use build::{BuildError, Builder, Port};
pub(crate) use core::{Core, Fire, Observer, Watcher};
pub(crate) use discipline::Discipline;
pub(crate) use elimination::Run;
pub use export::{Formula, LinkNode, WireEdge};
pub use graph::LinkId;
pub use json::{AnyStored, Stored, StoredError, StoredIds};
pub use order::Cycle;
pub(crate) use rules::{CutRule, Match, Step};
pub use run::{NetRun, SmallStep};
pub use simplify::Rewrites;
pub use step::FireError;
pub(crate) use stepper::Stepping;
pub use stepper::{MidStep, Stepper};
pub use structure::Structure;
pub(crate) use translate::Translated;
pub use translation::Translation;
pub use view::{Abstraction, Application, Cut, Elementary, Kind, Polarity, Wire};
pub(crate) use walk::graph_of;
pub use walk::{LinkView, Walk};

use crate::budget::{Budget, Limit, unlimited};
use crate::rewrite::Rule;
use crate::rewrite::paths::State;

/// A proof net by value: a [`Structure`] with no switching cycle, whose cuts are all m or e.
#[derive(Clone)]
pub struct Net(Structure);

impl Net {
    /// Wraps a structure that is a net by construction.
    pub(crate) fn trusted(structure: Structure) -> Net {
        Net(structure)
    }

    /// The cuts at depth 0, or if `strong` at every depth, each with its step: m or e.
    pub fn cuts(&self, strong: bool) -> impl Iterator<Item = (LinkId, Rule)> {
        Core::cuts(self, strong)
    }

    /// Takes the step that removes `cut`, at any depth. After an error nothing has changed.
    pub fn try_fire(&mut self, cut: LinkId, budget: &Budget) -> Result<Rule, FireError> {
        self.fire_observed(cut, &mut (), budget)
    }

    /// [`try_fire`](Self::try_fire), for an id that is known to name a cut.
    ///
    /// # Panics
    ///
    /// If `cut` is not one of the net's [`cuts`](Net::cuts).
    #[deprecated(note = "`try_fire` returns an error where this panics")]
    pub fn fire(&mut self, cut: LinkId, budget: &Budget) -> Result<Rule, Limit> {
        self.fire_own(cut, budget)
    }

    /// Whether a bijection of links keeps kinds, boxes, the order of premises (except at `?`) and
    /// the names of free variables. A free variable with no occurrence does not count.
    pub fn is_isomorphic(&self, other: &Net) -> bool {
        unlimited(|budget| self.is_same(other, budget))
    }

    /// [`is_isomorphic`](Self::is_isomorphic), within a budget. The test is near linear, except on
    /// parts that float free of the conclusions and are symmetric.
    pub fn try_is_isomorphic(&self, other: &Net, budget: &Budget) -> Result<bool, Limit> {
        let is_same = self.is_same(other, budget)?;
        budget.check().map(|()| is_same)
    }

    /// The `⊗` links outside all boxes.
    pub(crate) fn outer_tensors(&self) -> usize {
        self.content(None).filter(|&link| self[link].kind == graph::Kind::Tensor).count()
    }
}

impl Core for Net {
    fn graph(&self) -> &graph::Graph {
        &self.0.graph
    }

    fn graph_mut(&mut self) -> &mut graph::Graph {
        &mut self.0.graph
    }

    fn discipline(&self) -> Discipline {
        self.translation.into()
    }

    fn term_at(&self, level: graph::Level) -> Option<crate::term::Term> {
        Some(level.map_or_else(|| self.read_back(), |inner| self.body_of(inner).0.read_back()))
    }
}

impl From<Net> for Structure {
    fn from(net: Net) -> Structure {
        net.0
    }
}

impl std::ops::Deref for Net {
    type Target = Structure;

    fn deref(&self) -> &Structure {
        &self.0
    }
}

impl std::fmt::Debug for Net {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "N({})", self.read_back())
    }
}
