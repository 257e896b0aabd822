//! A copying collector, which keeps only what the frames still need, and the boxes of the residue.

use super::code::{INERT, Program, Value};
use super::memory::{CLOSURE, DOORS, Frame};
use super::state::Machine;

impl Machine<'_> {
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
            if !frame.needs_closure(program) {
                memory.stack[frame.saved + CLOSURE] = 0;
            }
            top = frame.base;
        }
        for closure in &mut self.residue.boxes {
            *closure = copier.copy(*closure);
        }
        let mut scanned = constants;
        while scanned < copier.top {
            let doors = program.body_at(copier.to[scanned]).doors as usize;
            for word in scanned + DOORS..scanned + DOORS + doors {
                copier.to[word] = copier.copy(copier.to[word]);
            }
            scanned += DOORS + doors;
        }
        memory.heap_top = scanned;
        std::mem::swap(&mut memory.heap, &mut self.spare);
        self.relocate_entered();
        scanned - constants + self.memory.stack_top + self.residue.boxes.len()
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
            let words = DOORS + self.program.body_at(self.from[address]).doors as usize;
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
