//! Some steps of a net, rule by rule: what each did, and what it changed.

use std::collections::HashMap;

use crate::{AnyNet, Budget, Elementary, FireError, LinkId, LinkView, Rule, Stepper, Walk};

use super::words;

/// One elementary rule.
pub struct Frame {
    pub rule: Elementary,
    pub sentence: String,
    cut: LinkId,
    /// Each link that it copied, with its copy.
    copies: Vec<(LinkId, LinkId)>,
}

/// One m or e step.
pub struct Step {
    pub rule: Rule,
    pub sentence: String,
    /// The number of frames up to its end.
    pub end: usize,
}

pub struct Film {
    start: AnyNet,
    pub frames: Vec<Frame>,
    pub steps: Vec<Step>,
}

/// The state after some frames, beside the state after fewer.
pub struct Change {
    pub before: Stepper<AnyNet>,
    pub after: Stepper<AnyNet>,
    originals: HashMap<LinkId, LinkId>,
}

impl Film {
    /// Fires these cuts in turn, on a copy of the net.
    pub fn of(net: &AnyNet, cuts: &[LinkId], budget: &Budget) -> Result<Film, FireError> {
        let mut film = Film { start: net.clone(), frames: Vec::new(), steps: Vec::new() };
        let mut stepper = Stepper::new(net.clone());
        for &first in cuts {
            let found = stepper.net().and_then(|net| net.cuts(true).find(|&(cut, _)| cut == first));
            let (_, rule) = found.ok_or(FireError::NotACut(first))?;
            let sentence = words::Cut::at(&stepper, first).step(rule, net.translation());
            let mut next = Some(first);
            while let Some(cut) = next {
                let before = words::Cut::at(&stepper, cut);
                let rule = stepper.fire(cut, budget)?;
                let state = stepper.mid_step();
                let copied = state.filter(|_| rule == Elementary::Contraction);
                let copies = copied.map_or(Vec::new(), |state| state.last_copy().to_vec());
                film.frames.push(Frame { rule, sentence: before.rule(rule), cut, copies });
                next = state.map(|state| state.next_cut());
            }
            film.steps.push(Step { rule, sentence, end: film.frames.len() });
        }
        Ok(film)
    }

    /// What the frames from `start` up to `end` do.
    pub fn change(&self, start: usize, end: usize) -> Change {
        let advance = |mut stepper: Stepper<AnyNet>, frames: &[Frame]| {
            for frame in frames {
                stepper.fire(frame.cut, &Budget::unlimited()).expect("it has fired before");
            }
            stepper
        };
        let before = advance(Stepper::new(self.start.clone()), &self.frames[..start]);
        let mut originals = HashMap::new();
        for &(original, copy) in self.frames[start..end].iter().flat_map(|frame| &frame.copies) {
            originals.insert(copy, originals.get(&original).copied().unwrap_or(original));
        }
        Change { after: advance(before.clone(), &self.frames[start..end]), before, originals }
    }
}

impl Change {
    /// A net that no step has led to.
    pub fn none(net: &AnyNet) -> Change {
        let state = Stepper::new(net.clone());
        Change { before: state.clone(), after: state, originals: HashMap::new() }
    }

    /// Whether a link is new, has other premises, or is in another box.
    pub fn touches(&self, link: LinkView) -> bool {
        let enclosing = |link: LinkView| link.enclosing_box().map(LinkView::id);
        self.before.link(link.id()).is_none_or(|old| {
            !old.premises().eq(link.premises()) || enclosing(old) != enclosing(link)
        })
    }

    /// Where a link may have been seen before: as its original, or else as a folded box around that.
    pub fn origins(&self, link: LinkId) -> Vec<LinkId> {
        let original = self.before.link(self.originals.get(&link).copied().unwrap_or(link));
        std::iter::successors(original, |link| link.enclosing_box()).map(LinkView::id).collect()
    }
}
