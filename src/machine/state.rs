//! A paused machine.

use rustc_hash::FxHashMap;

use super::code::{Program, Value};
use super::memory::{Frame, Memory, NEXT};
use super::residue::Residue;
use crate::rewrite::Steps;

pub(super) struct Machine<'p> {
    pub program: &'p Program,
    pub memory: Memory,
    /// The collector's other half of the heap.
    pub spare: Vec<u32>,
    pub residue: Residue,
    /// The level of each closure that a strong run has entered.
    pub entered: FxHashMap<Value, u32>,
    /// The m steps.
    pub calls: u64,
    /// The e steps of the net's own substitutions.
    pub binds: u64,
    /// The m steps that bound a fresh inert term, and so had no e step.
    pub inert_calls: u64,
}

impl<'p> Machine<'p> {
    pub fn new(program: &'p Program) -> Self {
        Machine {
            program,
            memory: Memory::at_start(program),
            spare: Vec::new(),
            residue: Residue::new(program.free),
            entered: FxHashMap::default(),
            calls: 0,
            binds: 0,
            inert_calls: 0,
        }
    }

    /// The steps that were run, which is those of each closure once.
    pub fn steps(&self) -> Steps {
        Steps::of_net(self.calls, self.calls - self.inert_calls + self.binds)
    }

    /// The address of the instruction that it is paused at.
    pub fn next(&self) -> u32 {
        self.memory.stack[self.memory.saved() + NEXT]
    }

    /// The frames, innermost first.
    pub fn frames(&self) -> impl Iterator<Item = Frame> {
        let below = |top| Frame::below(top, &self.memory.stack, self.program);
        std::iter::successors(below(self.memory.stack_top), move |frame| below(frame.base))
    }

    pub fn reads_result(&self) -> bool {
        self.program.instructions[self.next() as usize].reads_result()
    }
}
