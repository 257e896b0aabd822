//! The inner loop. It does what closed programs do all the time, and pauses for anything else.

use super::code::{FRESH, Operand, Value};
use super::memory::{ARGUMENT, CLOSURE, DOORS, Memory, NEXT, SAVED};
use super::op::{Call, Close, CloseSmall, Code, Interpreter, Op, Return, Source, WINDOW};

struct Registers<'m> {
    ops: &'m [Op],
    doors: &'m [Box<[Operand]>],
    heap: &'m mut [u32],
    stack: &'m mut [u32],
    heap_top: usize,
    stack_top: usize,
    next: usize,
    closure: Value,
    argument: Value,
    result: Value,
    calls_left: u64,
}

/// Makes up to `calls` calls, and returns how many it made. It pauses before an instruction that
/// it does not handle, or has no room for.
pub(super) fn execute(code: &Code, memory: &mut Memory, calls: u64) -> u64 {
    let mut registers = Registers {
        ops: &code.ops,
        doors: &code.doors,
        heap: &mut memory.heap,
        stack: &mut memory.stack,
        heap_top: memory.heap_top,
        stack_top: memory.stack_top,
        next: 0,
        closure: 0,
        argument: 0,
        result: memory.result,
        calls_left: calls,
    };
    registers.restore();
    // Two copies of the dispatch are a tenth faster than one on short loops.
    while registers.step().is_some() && registers.step().is_some() {}
    let saved = &mut registers.stack[registers.stack_top..][..SAVED];
    (saved[CLOSURE], saved[ARGUMENT], saved[NEXT]) =
        (registers.closure, registers.argument, registers.next as u32);
    (memory.heap_top, memory.stack_top) = (registers.heap_top, registers.stack_top + SAVED);
    memory.result = registers.result;
    calls - registers.calls_left
}

/// A call that is about to be made: an m step and its e step.
struct Callee {
    closure: Value,
    argument: Value,
    entry: usize,
}

impl Interpreter for Registers<'_> {
    #[inline(always)]
    fn call(&mut self, op: &Call, function: Source, argument: Source) -> Option<()> {
        let callee = self.callee(op, function, argument)?;
        if self.answer_at_once(&callee).is_some() {
            self.calls_left -= 1;
            self.next += 1;
            return Some(());
        }
        // There must always be room left to pause in.
        let room = self.stack.get_mut(self.stack_top..self.stack_top + 2 * SAVED)?;
        (room[CLOSURE], room[ARGUMENT], room[NEXT]) =
            (self.closure, self.argument, self.next as u32 + 1);
        self.stack_top += SAVED;
        self.enter(callee);
        Some(())
    }

    #[inline(always)]
    fn tail_call(&mut self, op: &Call, function: Source, argument: Source) -> Option<()> {
        let callee = self.callee(op, function, argument)?;
        self.stack_top -= op.locals as usize;
        self.enter(callee);
        Some(())
    }

    #[inline(always)]
    fn give_back(&mut self, op: &Return, value: Source) -> Option<()> {
        self.result = self.fetch(value, op.value);
        self.stack_top -= op.locals as usize;
        self.restore();
        Some(())
    }

    #[inline(always)]
    fn close(&mut self, op: &Close) -> Option<()> {
        std::hint::cold_path();
        let doors = &self.doors[op.doors as usize];
        let (old, free) = self.heap.split_at_mut_checked(self.heap_top)?;
        let (entry, values) = free.get_mut(..DOORS + doors.len())?.split_first_mut()?;
        *entry = op.entry;
        for (value, door) in values.iter_mut().zip(doors) {
            *value = match *door {
                Operand::Door(index) => old[self.closure as usize + DOORS + index as usize],
                Operand::Local(distance) => self.stack[self.stack_top - distance as usize],
                _ => self.argument,
            };
        }
        self.result = self.heap_top as Value;
        self.heap_top += DOORS + doors.len();
        self.next += 1;
        Some(())
    }

    #[inline(always)]
    fn close_small(&mut self, op: &CloseSmall) -> Option<()> {
        self.make_small(op, self.closure, self.argument)?;
        self.next += 1;
        Some(())
    }

    #[inline(always)]
    fn close_small_and_return(&mut self, op: &CloseSmall) -> Option<()> {
        self.make_small(op, self.closure, self.argument)?;
        self.stack_top -= usize::from(op.locals);
        self.restore();
        Some(())
    }

    #[inline(always)]
    fn push(&mut self) -> Option<()> {
        self.stack.get_mut(self.stack_top..self.stack_top + 1 + SAVED)?[0] = self.result;
        self.stack_top += 1;
        self.next += 1;
        Some(())
    }
}

impl Registers<'_> {
    #[inline(always)]
    fn step(&mut self) -> Option<()> {
        self.ops[self.next].run(self)
    }

    #[inline(always)]
    fn callee(&self, op: &Call, function: Source, argument: Source) -> Option<Callee> {
        let may_be_fresh = matches!(argument, Source::Result | Source::Local);
        let (closure, argument) =
            (self.fetch(function, op.function), self.fetch(argument, op.argument));
        // An inert function is no address in the heap.
        let entry = *self.heap.get(closure as usize)? as usize;
        if self.calls_left == 0 || may_be_fresh && argument >= FRESH {
            return None;
        }
        Some(Callee { closure, argument, entry })
    }

    /// A curried function only gives a closure back, and needs no frame for that.
    #[inline(always)]
    fn answer_at_once(&mut self, callee: &Callee) -> Option<()> {
        match &self.ops[callee.entry] {
            Op::CloseSmallAndReturn(op) => self.make_small(op, callee.closure, callee.argument),
            Op::ReturnConstant(op) => {
                self.result = op.value;
                Some(())
            }
            _ => None,
        }
    }

    #[inline(always)]
    fn enter(&mut self, Callee { closure, argument, entry }: Callee) {
        self.calls_left -= 1;
        (self.closure, self.argument, self.next) = (closure, argument, entry);
    }

    /// Makes the closure that `op` would, in a frame with this `closure` and `argument`.
    #[inline(always)]
    fn make_small(&mut self, op: &CloseSmall, closure: Value, argument: Value) -> Option<()> {
        let from: &[u32; WINDOW] = self.heap.get(closure as usize..)?.first_chunk()?;
        let [a, b, c, d] = op.picks.to_le_bytes().map(|pick| from[usize::from(pick) % WINDOW]);
        let to: &mut [u32; WINDOW] = self.heap.get_mut(self.heap_top..)?.first_chunk_mut()?;
        // Words past the end of the closure are overwritten by the next one.
        (to[0], to[1], to[2], to[3], to[4]) = (op.entry, a, b, c, d);
        to[(DOORS + usize::from(op.picked)) % WINDOW] = argument;
        self.result = self.heap_top as Value;
        self.heap_top += usize::from(op.words);
        Some(())
    }

    #[inline(always)]
    fn fetch(&self, source: Source, operand: u32) -> Value {
        match source {
            Source::Result => self.result,
            Source::Argument => self.argument,
            Source::Door => self.heap[self.closure as usize + operand as usize],
            Source::Local => self.stack[self.stack_top - operand as usize],
            Source::Constant => operand,
        }
    }

    #[inline(always)]
    fn restore(&mut self) {
        self.stack_top -= SAVED;
        let saved = &self.stack[self.stack_top..][..SAVED];
        (self.closure, self.argument, self.next) =
            (saved[CLOSURE], saved[ARGUMENT], saved[NEXT] as usize);
    }
}
