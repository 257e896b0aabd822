//! Strong reduction: going on inside the boxes that a normal level is left with.
//!
//! A box is entered by running its closure on a new variable. Only the boxes that are kept are
//! entered, so an erased one never is, and outer ones come first.

use std::collections::hash_map::Entry;

use super::code::{INERT, Value};
use super::residue::{End, Inert, Level};
use super::state::Machine;
use crate::rewrite::Rule;

impl Machine<'_> {
    /// Ends the level that has halted, and starts the next. False if there is none.
    pub fn next_level(&mut self) -> bool {
        let steps = self.steps();
        let result = self.residue.keep(self.memory.result);
        let level = self.residue.levels.last_mut().expect("depth 0 is a level");
        level.end = Some(End { result, m: steps[Rule::M], e: steps[Rule::E] });
        while let Some(&closure) = self.residue.boxes.get(self.residue.contents.len()) {
            match self.entered.entry(closure) {
                Entry::Occupied(known) => self.residue.contents.push(*known.get()),
                Entry::Vacant(unknown) => {
                    unknown.insert(self.residue.levels.len() as u32);
                    self.enter(closure);
                    return true;
                }
            }
        }
        false
    }

    fn enter(&mut self, closure: Value) {
        let (residue, entry) = (&mut self.residue, self.memory.heap[closure as usize]);
        let variable = residue.inerts.len() as u32;
        let origin = Some(residue.contents.len() as u32);
        residue.contents.push(residue.levels.len() as u32);
        let first_box = residue.boxes.len() as u32;
        residue.levels.push(Level { origin, first_inert: variable, first_box, end: None });
        residue.inerts.push(Inert::Variable(self.program.body_at(entry).variable));
        self.memory.start(closure, INERT | variable, entry);
    }

    /// Finds the closures that have been entered again, after the collector has moved them.
    pub fn relocate_entered(&mut self) {
        self.entered.clear();
        for (index, level) in (0..).zip(&self.residue.levels) {
            if let Some(origin) = level.origin {
                self.entered.insert(self.residue.boxes[origin as usize], index);
            }
        }
    }
}
