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
mod export;
pub(crate) mod graph;
pub(crate) mod iso;
pub(crate) mod json;
mod mid_step;
mod order;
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
pub use export::{Formula, LinkNode, WireEdge};
pub use graph::LinkId;
pub use json::{AnyStored, Stored, StoredError, StoredIds};
pub use mid_step::MidStep;
pub use order::Cycle;
pub(crate) use rules::{CutRule, Match};
pub(crate) use run::Watcher;
pub use run::{NetRun, SmallStep};
pub use simplify::Rewrites;
pub use step::FireError;
pub(crate) use step::Observer;
pub use stepper::Stepper;
pub use structure::Structure;
pub(crate) use translate::Translated;
pub use translation::Translation;
pub use view::{Abstraction, Application, Cut, Elementary, Kind, Polarity, Wire};
pub(crate) use walk::graph_of;
pub use walk::{LinkView, Walk};

/// A proof net by value: a [`Structure`] with no switching cycle, whose cuts are all m or e.
#[derive(Clone)]
pub struct Net(Structure);

impl Net {
    /// Wraps a structure that is a net by construction.
    pub(crate) fn trusted(structure: Structure) -> Net {
        Net(structure)
    }

    /// The `⊗` links outside all boxes.
    pub(crate) fn outer_tensors(&self) -> usize {
        self.content(None).filter(|&link| self[link].kind == graph::Kind::Tensor).count()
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
