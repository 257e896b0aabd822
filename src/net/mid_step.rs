//! A state between two elementary rules of one step.

use super::walk::sealed::{Key, Sealed};
use super::{LinkId, Structure, Walk};
use crate::rewrite::Rule;

/// A state inside a step. It can be walked and drawn, but it is no net: it has no term, and
/// cannot be stored.
#[derive(Clone, Copy, Debug)]
pub struct MidStep<'a> {
    pub(crate) structure: &'a Structure,
    pub(crate) step: Rule,
    pub(crate) next: LinkId,
}

impl MidStep<'_> {
    /// The step that is under way: m or e.
    pub fn step(&self) -> Rule {
        self.step
    }

    /// The cut that a run fires next.
    pub fn next_cut(&self) -> LinkId {
        self.next
    }

    /// Just after a contraction: each link of the box that was copied, with its copy.
    pub fn last_copy(&self) -> &[(LinkId, LinkId)] {
        self.structure.last_copy()
    }
}

impl Sealed for MidStep<'_> {
    fn structure(&self, _: Key) -> &Structure {
        self.structure
    }
}

impl Walk for MidStep<'_> {}
