//! Some steps of a net, rule by rule: what each did, and what it changed.

use std::collections::HashMap;

use super::reached::Reached;
use super::words;
use crate::net::graph::Graph;
use crate::net::{CutRule, graph_of};
use crate::{AnyNet, Budget, Elementary, FireError, LinkId, Rule, Stepper, logic};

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
    start: Reached,
    pub frames: Vec<Frame>,
    pub steps: Vec<Step>,
}

/// A net, or a state inside a step.
pub enum Still {
    OfTerm(Stepper<AnyNet>),
    /// The net that it comes of, and its links.
    Any(logic::Net, Graph),
}

/// The state after some frames, beside the state after fewer.
pub struct Change {
    before: Still,
    pub after: Still,
    originals: HashMap<LinkId, LinkId>,
}

impl Film {
    /// Fires these cuts in turn, on a copy of the net. A net that is not a term's takes one.
    pub fn of(start: &Reached, cuts: &[LinkId], budget: &Budget) -> Result<Film, FireError> {
        let mut film = Film { start: start.clone(), frames: Vec::new(), steps: Vec::new() };
        match start {
            Reached::OfTerm(session) => film.follow_term(session.net(), cuts, budget)?,
            Reached::Any(net) => film.follow_any(net, cuts[0], budget)?,
        }
        Ok(film)
    }

    fn follow_term(
        &mut self,
        net: &AnyNet,
        cuts: &[LinkId],
        budget: &Budget,
    ) -> Result<(), FireError> {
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
                self.frames.push(Frame {
                    rule: rule.key(),
                    sentence: before.rule(rule),
                    cut,
                    copies,
                });
                next = state.map(|state| state.next_cut());
            }
            self.steps.push(Step { rule, sentence, end: self.frames.len() });
        }
        Ok(())
    }

    fn follow_any(
        &mut self,
        net: &logic::Net,
        first: LinkId,
        budget: &Budget,
    ) -> Result<(), FireError> {
        let found = net.cuts(true).find(|&(cut, _)| cut == first);
        let (_, step) = found.ok_or(FireError::NotACut(first))?;
        let (mut cut, mut rules) = (first, Vec::new());
        let mut watch = |rule: CutRule, graph: &Graph, next: Option<LinkId>| {
            let copies = if rule == CutRule::Contraction { graph.last_copy() } else { &[] };
            let (sentence, copies) = (words::any_rule(rule).into(), copies.to_vec());
            self.frames.push(Frame { rule: rule.key(), sentence, cut, copies });
            rules.push(rule);
            cut = next.unwrap_or(cut);
        };
        net.clone().fire(first, Some(&mut watch), budget)?;
        let sentence = words::any_step(rules[0]).into();
        self.steps.push(Step { rule: step, sentence, end: self.frames.len() });
        Ok(())
    }

    /// The state after so many frames.
    pub fn still(&self, count: usize) -> Still {
        let (mut still, budget) = (Still::of(&self.start), Budget::unlimited());
        match &mut still {
            Still::OfTerm(stepper) => {
                for frame in &self.frames[..count] {
                    stepper.fire(frame.cut, &budget).expect("it has fired before");
                }
            }
            Still::Any(net, kept) => {
                let mut seen = 0;
                let mut watch = |_, graph: &Graph, _| {
                    seen += 1;
                    if seen == count {
                        *kept = graph.clone();
                    }
                };
                let fired = net.clone().fire(self.frames[0].cut, Some(&mut watch), &budget);
                fired.expect("it has fired before");
            }
        }
        still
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

impl Still {
    pub fn of(reached: &Reached) -> Still {
        match reached {
            Reached::OfTerm(session) => Still::OfTerm(Stepper::new(session.net().clone())),
            Reached::Any(net) => Still::Any((**net).clone(), net.graph.clone()),
        }
    }

    pub fn graph(&self) -> &Graph {
        match self {
            Still::OfTerm(stepper) => graph_of(stepper),
            Still::Any(_, graph) => graph,
        }
    }
}

impl Change {
    /// A net that no step has led to.
    pub fn none(reached: &Reached) -> Change {
        Change { before: Still::of(reached), after: Still::of(reached), originals: HashMap::new() }
    }

    /// Whether a link is new, has other premises, or is in another box.
    pub fn touches(&self, link: LinkId) -> bool {
        let (old, new) = (self.before.graph(), self.after.graph());
        !old.contains(link)
            || !old.premises(link).eq(new.premises(link))
            || enclosing_box(old, link) != enclosing_box(new, link)
    }

    /// Where a link may have been seen before: as its original, or else as a folded box around that.
    pub fn origins(&self, link: LinkId) -> Vec<LinkId> {
        let (old, original) = (self.before.graph(), *self.originals.get(&link).unwrap_or(&link));
        let original = old.contains(original).then_some(original);
        std::iter::successors(original, |&link| enclosing_box(old, link)).collect()
    }
}

fn enclosing_box(graph: &Graph, link: LinkId) -> Option<LinkId> {
    graph[link].level.map(|inner| graph.bang_of(inner))
}
