//! Some steps of a net, rule by rule: what each did, and what it changed.

use std::collections::HashMap;

use super::words;
use crate::answers::some_net::SomeNet;
use crate::net::{Core, CutRule, Stepping};
use crate::{Budget, FireError, LinkId, Rule};

/// One elementary rule.
pub struct Frame {
    pub rule: &'static str,
    pub sentence: String,
    pub cut: LinkId,
    /// Each link that it copied, with its copy.
    copies: Vec<(LinkId, LinkId)>,
}

/// One step of the net.
pub struct Step {
    pub rule: Rule,
    pub sentence: String,
    /// The number of frames up to its end.
    pub end: usize,
}

pub struct Film {
    start: SomeNet,
    pub frames: Vec<Frame>,
    pub steps: Vec<Step>,
}

/// The state after some frames, beside the state after fewer.
pub struct Change {
    before: SomeNet,
    /// It may be inside a step.
    pub after: SomeNet,
    originals: HashMap<LinkId, LinkId>,
}

impl Film {
    /// Fires these cuts in turn, on a copy of the net.
    pub fn of(start: &SomeNet, cuts: &[LinkId], budget: &Budget) -> Result<Film, FireError> {
        let (mut state, mut frames, mut steps) = (Stepping::new(start.clone()), vec![], vec![]);
        for &first in cuts {
            let rule = state.links.rule_of(first).ok_or(FireError::NotACut(first))?;
            let (sentence, mut next) = (words::step(&state.links, first, rule), Some(first));
            while let Some(cut) = next {
                let (sentence, rule) = (words::rule(&state.links, cut), state.fire(cut, budget)?);
                let copies = if rule == CutRule::Contraction {
                    state.links.graph().last_copy()
                } else {
                    &[]
                };
                frames.push(Frame { rule: rule.key(), sentence, cut, copies: copies.to_vec() });
                next = state.next_cut();
            }
            steps.push(Step { rule, sentence, end: frames.len() });
        }
        Ok(Film { start: start.clone(), frames, steps })
    }

    /// The state after so many frames.
    pub fn still(&self, count: usize) -> SomeNet {
        let (mut state, budget) = (Stepping::new(self.start.clone()), Budget::unlimited());
        for frame in &self.frames[..count] {
            state.fire(frame.cut, &budget).expect("it has fired before");
        }
        state.links
    }

    /// What the frames from `start` up to `end` do.
    pub fn change(&self, start: usize, end: usize) -> Change {
        let mut originals = HashMap::new();
        for &(original, copy) in self.frames[start..end].iter().flat_map(|frame| &frame.copies) {
            originals.insert(copy, originals.get(&original).copied().unwrap_or(original));
        }
        Change { before: self.still(start), after: self.still(end), originals }
    }
}

impl Change {
    /// A net that no step has led to.
    pub fn none(net: &SomeNet) -> Change {
        Change { before: net.clone(), after: net.clone(), originals: HashMap::new() }
    }

    /// Whether a link is new, has other premises, or is in another box.
    pub fn touches(&self, link: LinkId) -> bool {
        let (old, new) = (self.before.graph(), self.after.graph());
        !old.contains(link)
            || !old.premises(link).eq(new.premises(link))
            || old.enclosing_box(link) != new.enclosing_box(link)
    }

    /// Where a link may have been seen before: as its original, or else as a folded box around that.
    pub fn origins(&self, link: LinkId) -> Vec<LinkId> {
        let (old, original) = (self.before.graph(), *self.originals.get(&link).unwrap_or(&link));
        let original = old.contains(original).then_some(original);
        std::iter::successors(original, |&link| old.enclosing_box(link)).collect()
    }
}
