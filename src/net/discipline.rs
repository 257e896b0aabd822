//! What differs between the three kinds of net: how the elementary rules group into steps.

use std::collections::VecDeque;

use super::graph::{Graph, Kind, LinkId};
use super::rules::{Match, Step};
use super::translation::Translation;
use super::{by_name, by_value, plain};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Discipline {
    ByValue,
    ByName,
    Plain,
}

impl From<Translation> for Discipline {
    fn from(translation: Translation) -> Discipline {
        match translation {
            Translation::ByValue => Discipline::ByValue,
            Translation::ByName => Discipline::ByName,
        }
    }
}

impl Discipline {
    /// `None` unless it is that of a term's net.
    pub fn translation(self) -> Option<Translation> {
        match self {
            Discipline::ByValue => Some(Translation::ByValue),
            Discipline::ByName => Some(Translation::ByName),
            Discipline::Plain => None,
        }
    }

    /// The step that a cut starts; `None` in the middle of one, or while it waits on a subnet.
    #[inline]
    pub fn step_of(self, graph: &Graph, cut: LinkId) -> Option<Step> {
        match self {
            Discipline::ByValue => by_value::step_of(graph, cut),
            Discipline::ByName => by_name::step_of(graph, cut),
            Discipline::Plain => plain::step_of(graph, cut),
        }
    }

    /// The same for any id: `None` too for a link that is gone, or is no cut.
    #[inline]
    pub fn step_at(self, graph: &Graph, link: LinkId) -> Option<Step> {
        let is_cut = graph.contains(link) && graph[link].kind == Kind::Cut;
        if is_cut { self.step_of(graph, link) } else { None }
    }

    /// Whether a `step` goes on with a cut that its last rule has left.
    #[inline]
    pub fn goes_on(self, graph: &Graph, step: Step, last: Match, cut: LinkId) -> bool {
        match self {
            Discipline::Plain => plain::goes_on(last),
            // An e step goes on until each occurrence has its copy; an m step starts no other.
            _ => self.step_of(graph, cut).is_none_or(|next| (step, next) == (Step::E, Step::E)),
        }
    }

    /// Adds the new multiplicative cuts of a level, which a step has left or which it starts with,
    /// to those that wait. The one at the back goes first.
    #[inline]
    pub fn enqueue(
        self,
        graph: &Graph,
        new: &[LinkId],
        after: Option<Step>,
        queue: &mut VecDeque<LinkId>,
    ) {
        match self {
            Discipline::ByName => by_name::enqueue(graph, new, after, queue),
            Discipline::ByValue | Discipline::Plain => queue.extend(new),
        }
    }
}
