//! The frames of a paused machine, and a copying collector that keeps only what they need.

use super::code::{INERT, Program, SAVED, Value};
use super::run::Machine;

/// A frame on the stack.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    /// The instruction that it goes on with.
    pub next: u32,
    /// Where its locals start.
    pub base: usize,
    /// Where its locals end, and its closure and argument stand.
    pub saved: usize,
}

impl Frame {
    /// The frame that ends at `top`.
    pub fn below(top: usize, stack: &[u32], program: &Program) -> Option<Frame> {
        let saved = top.checked_sub(SAVED)?;
        let next = stack[top - 1];
        Some(Frame { next, base: saved - program.sites[next as usize].locals as usize, saved })
    }

    /// Where on the stack the values are that its code will still read.
    pub fn live(self, program: &Program) -> impl Iterator<Item = usize> {
        let words = [self.saved, self.saved + 1].into_iter().chain(self.base..self.saved);
        let ends = &program.body_at(self.next).dead_from;
        words.zip(ends).filter(move |(_, end)| self.next < **end).map(|(word, _)| word)
    }
}

impl Machine<'_> {
    /// The frames, innermost first.
    pub fn frames(&self) -> impl Iterator<Item = Frame> {
        let below = |top| Frame::below(top, &self.memory.stack, self.program);
        std::iter::successors(below(self.memory.stack_top), move |frame| below(frame.base))
    }

    pub fn reads_result(&self) -> bool {
        self.program.instructions[self.next() as usize].reads_result()
    }

    /// Moves the live closures to the start of the heap. Returns the number of words visited.
    pub fn collect(&mut self) -> usize {
        let (program, reads_result, memory) = (self.program, self.reads_result(), &mut self.memory);
        let constants = program.constants.len();
        if self.spare.len() < memory.heap_top {
            self.spare.resize(memory.heap_top, 0);
            self.spare[..constants].copy_from_slice(&program.constants);
        }
        let mut copier =
            Copier { program, from: &mut memory.heap, to: &mut self.spare, top: constants };
        if reads_result {
            memory.result = copier.copy(memory.result);
        }
        let mut top = memory.stack_top;
        while let Some(frame) = Frame::below(top, &memory.stack, program) {
            for word in frame.live(program) {
                memory.stack[word] = copier.copy(memory.stack[word]);
            }
            // A small closure reads the running one even if it picks nothing from it.
            if program.body_at(frame.next).dead_from[0] <= frame.next {
                memory.stack[frame.saved] = 0;
            }
            top = frame.base;
        }
        for inert in &mut self.inerts {
            inert.argument = copier.copy(inert.argument);
        }
        let mut scanned = constants;
        while scanned < copier.top {
            let doors = program.body_at(copier.to[scanned]).doors as usize;
            for word in scanned + 1..=scanned + doors {
                copier.to[word] = copier.copy(copier.to[word]);
            }
            scanned += 1 + doors;
        }
        memory.heap_top = scanned;
        std::mem::swap(&mut memory.heap, &mut self.spare);
        scanned - constants + memory.stack_top + self.inerts.len()
    }
}

struct Copier<'m> {
    program: &'m Program,
    from: &'m mut [u32],
    to: &'m mut [u32],
    top: usize,
}

impl Copier<'_> {
    #[inline]
    fn copy(&mut self, value: Value) -> Value {
        /// In place of an entry point: the closure has moved, to the address in the other bits.
        const MOVED: u32 = 1 << 31;
        let address = value as usize;
        if value >= INERT || address < self.program.constants.len() {
            return value;
        }
        if self.from[address] < MOVED {
            let words = 1 + self.program.body_at(self.from[address]).doors as usize;
            // Closures are a few words long, too short for `copy_from_slice` to pay.
            for word in 0..words {
                self.to[self.top + word] = self.from[address + word];
            }
            self.from[address] = MOVED | self.top as u32;
            self.top += words;
        }
        self.from[address] & !MOVED
    }
}
