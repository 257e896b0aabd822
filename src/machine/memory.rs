//! The heap of closures and the stack of frames, both arrays of words.
//!
//! ```text
//! a closure   ┌───────┬────────┬────────┬───┐
//!             │ entry │ door 0 │ door 1 │ … │     its value is the address of `entry`
//!             └───────┴────────┴────────┴───┘
//!
//! a frame     ┌─────────┬───┬─────────┬─────────┬──────────┬──────┐
//!             │ local 0 │ … │ local n │ closure │ argument │ next │   → the top of the stack
//!             └─────────┴───┴─────────┴─────────┴──────────┴──────┘
//!             ↑ base                  ↑ saved
//! ```
//!
//! `entry` and `next` are addresses of instructions. While a frame runs, its last three words are
//! in registers, so the stack ends with its locals.

use super::code::{Program, Value};

/// Where a closure's doors start.
pub(super) const DOORS: usize = 1;

// The words after a frame's locals, and their number.
pub(super) const CLOSURE: usize = 0;
pub(super) const ARGUMENT: usize = 1;
pub(super) const NEXT: usize = 2;
pub(super) const SAVED: usize = 3;

/// During a pause the running frame is on the stack like any other.
#[derive(Clone)]
pub(super) struct Memory {
    pub heap: Vec<u32>,
    pub heap_top: usize,
    pub stack: Vec<u32>,
    pub stack_top: usize,
    pub result: Value,
}

impl Memory {
    pub fn at_start(program: &Program) -> Memory {
        let (heap, heap_top) = (program.constants.clone(), program.constants.len());
        let stack = vec![0; 2 * SAVED];
        let mut memory = Memory { heap, heap_top, stack, stack_top: 0, result: 0 };
        memory.start(0, 0, program.start);
        memory
    }

    /// Leaves the first frame of a level on the stack, above the one that halts.
    pub fn start(&mut self, closure: Value, argument: Value, entry: u32) {
        let frame = &mut self.stack[SAVED..];
        (frame[CLOSURE], frame[ARGUMENT], frame[NEXT]) = (closure, argument, entry);
        self.stack_top = 2 * SAVED;
    }

    /// Where the locals of the paused frame end.
    pub fn saved(&self) -> usize {
        self.stack_top - SAVED
    }

    /// The values at the doors of a closure.
    pub fn doors(&self, closure: Value, program: &Program) -> &[Value] {
        let words = &self.heap[closure as usize..];
        &words[DOORS..][..program.body_at(words[0]).doors as usize]
    }
}

/// A frame on the stack.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    /// The instruction that it goes on with.
    pub next: u32,
    /// Where its locals start.
    pub base: usize,
    /// Where its locals end.
    pub saved: usize,
}

impl Frame {
    /// The frame that ends at `top`.
    pub fn below(top: usize, stack: &[u32], program: &Program) -> Option<Frame> {
        let saved = top.checked_sub(SAVED)?;
        let next = stack[saved + NEXT];
        Some(Frame { next, base: saved - program.sites[next as usize].locals as usize, saved })
    }

    /// Whether its code will still read a door of its closure.
    pub fn needs_closure(self, program: &Program) -> bool {
        self.next < program.body_at(self.next).dead_from[CLOSURE]
    }

    /// Where on the stack the values are that its code will still read.
    pub fn live(self, program: &Program) -> impl Iterator<Item = usize> {
        let words = [self.saved + CLOSURE, self.saved + ARGUMENT].into_iter();
        let ends = &program.body_at(self.next).dead_from;
        let words = words.chain(self.base..self.saved).zip(ends);
        words.filter(move |(_, end)| self.next < **end).map(|(word, _)| word)
    }
}
