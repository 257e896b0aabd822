//! The inner loop. It does what closed programs do all the time, and pauses for anything else.

use super::code::{FRESH, Instruction, Operand, Program, SAVED, Value};

/// An instruction, with the kinds of its operands folded into its opcode.
#[derive(Clone, Copy)]
pub(super) struct Op {
    code: u8,
    /// For a small closure, its `picked` and `words`; `a` is its entry and `b` its `picks`.
    sizes: [u8; 2],
    a: u32,
    b: u32,
    /// The locals that a return or a tail call drops.
    c: u32,
}

/// The doors of a small closure, which is made with no loop and no branch: up to four words of the
/// running closure, and then perhaps the argument.
#[derive(Clone, Copy)]
struct Small {
    picks: [u8; 4],
    picked: u8,
    /// The size of the closure.
    words: u8,
}

/// Small closures pick from this many words, and need this much room.
pub(super) const WINDOW: usize = 16;

impl Small {
    fn of(doors: &[Operand]) -> Option<Small> {
        let picked = doors.strip_suffix(&[Operand::Argument]).unwrap_or(doors);
        let mut picks = [0; 4];
        for (index, door) in picked.iter().enumerate() {
            let Operand::Door(door @ ..15) = *door else { return None };
            *picks.get_mut(index)? = door as u8 + 1;
        }
        Some(Small { picks, picked: picked.len() as u8, words: doors.len() as u8 + 1 })
    }
}

// The kinds of operand.
const RESULT: u8 = 0;
const ARGUMENT: u8 = 1;
const DOOR: u8 = 2;
const LOCAL: u8 = 3;
const CONSTANT: u8 = 4;

// The first opcode of each family. Calls add `5 * function + argument`, and returns their operand.
const CALL: u8 = 0;
const TAIL_CALL: u8 = 25;
const RETURN: u8 = 50;
const CLOSE: u8 = 55;
const CLOSE_SMALL: u8 = 56;
const PUSH: u8 = 57;
// Two instructions in one. The second keeps its own opcode, for a pause between them.
const CLOSE_SMALL_AND_RETURN: u8 = 58;
const PUSH_AND_CLOSE_SMALL: u8 = 59;
const PAUSE: u8 = 60;

pub(super) struct Code {
    ops: Vec<Op>,
    /// The doors of the closures that are not small.
    doors: Vec<Box<[Operand]>>,
}

impl Code {
    pub fn assemble(program: &Program) -> Code {
        let split = |operand: &Operand| match *operand {
            Operand::Result => (RESULT, 0),
            Operand::Argument => (ARGUMENT, 0),
            Operand::Door(index) => (DOOR, index + 1),
            Operand::Local(distance) => (LOCAL, distance),
            Operand::Constant(value) => (CONSTANT, value),
        };
        let mut code = Code { ops: Vec::new(), doors: Vec::new() };
        for (instruction, site) in program.instructions.iter().zip(&program.sites) {
            let op = |code, a, b| Op { code, sizes: [0; 2], a, b, c: site.locals };
            let op = match instruction {
                Instruction::Call { function, argument, tail } => {
                    let ((function, a), (argument, b)) = (split(function), split(argument));
                    op(if *tail { TAIL_CALL } else { CALL } + 5 * function + argument, a, b)
                }
                Instruction::Return(value) => op(RETURN + split(value).0, split(value).1, 0),
                Instruction::Close { entry, doors } if let Some(small) = Small::of(doors) => {
                    let picks = u32::from_le_bytes(small.picks);
                    Op { sizes: [small.picked, small.words], ..op(CLOSE_SMALL, *entry, picks) }
                }
                Instruction::Close { entry, doors } => {
                    code.doors.push(doors.clone());
                    op(CLOSE, *entry, code.doors.len() as u32 - 1)
                }
                Instruction::Push => op(PUSH, 0, 0),
                Instruction::Bind { .. } | Instruction::Halt => op(PAUSE, 0, 0),
            };
            match (code.ops.last_mut(), op.code) {
                (Some(last), RETURN) if last.code == CLOSE_SMALL => {
                    last.code = CLOSE_SMALL_AND_RETURN
                }
                (Some(last), CLOSE_SMALL) if last.code == PUSH => last.code = PUSH_AND_CLOSE_SMALL,
                _ => {}
            }
            code.ops.push(op);
        }
        code
    }
}

/// The machine's memory. During a pause the running frame is on the stack like any other.
#[derive(Clone)]
pub(super) struct Memory {
    pub heap: Vec<u32>,
    pub heap_top: usize,
    pub stack: Vec<u32>,
    pub stack_top: usize,
    pub result: Value,
}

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
    // One copy of `run` for each opcode, so that each knows the kinds of its operands.
    macro_rules! dispatch {
        ($op:ident: $($code:literal)*) => {
            match $op.code {
                $($code => registers.run::<$code>($op),)*
                _ => None,
            }
        };
    }
    loop {
        let op = &registers.ops[registers.next];
        let done = dispatch!(op: 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24
            25 26 27 28 29 30 31 32 33 34 35 36 37 38 39 40 41 42 43 44 45 46 47 48 49
            50 51 52 53 54 55 56 57 58 59);
        if done.is_none() {
            break;
        }
    }
    let top = registers.stack_top;
    let saved = [registers.closure, registers.argument, registers.next as u32];
    registers.stack[top..top + SAVED].copy_from_slice(&saved);
    (memory.heap_top, memory.stack_top) = (registers.heap_top, top + SAVED);
    memory.result = registers.result;
    calls - registers.calls_left
}

/// Each of these does an instruction whole, or returns `None` before it.
impl Registers<'_> {
    #[inline(always)]
    fn run<const CODE: u8>(&mut self, op: &Op) -> Option<()> {
        match CODE {
            ..RETURN => self.call(op, CODE % 25 / 5, CODE % 5, CODE >= TAIL_CALL)?,
            RETURN..CLOSE => {
                self.result = self.fetch(CODE % 5, op.a);
                self.stack_top -= op.c as usize;
                self.restore();
            }
            CLOSE => {
                std::hint::cold_path();
                self.close(op)?;
                self.next += 1;
            }
            CLOSE_SMALL => {
                self.close_small(op, self.closure, self.argument)?;
                self.next += 1;
            }
            CLOSE_SMALL_AND_RETURN => {
                self.close_small(op, self.closure, self.argument)?;
                self.stack_top -= op.c as usize;
                self.restore();
            }
            _ => {
                self.stack.get_mut(self.stack_top..self.stack_top + 1 + SAVED)?[0] = self.result;
                self.stack_top += 1;
                self.next += 1;
                if CODE == PUSH_AND_CLOSE_SMALL {
                    self.close_small(&self.ops[self.next], self.closure, self.argument)?;
                    self.next += 1;
                }
            }
        }
        Some(())
    }

    /// An m step and its e step.
    #[inline(always)]
    fn call(&mut self, op: &Op, function: u8, argument: u8, tail: bool) -> Option<()> {
        let (closure, value) = (self.fetch(function, op.a), self.fetch(argument, op.b));
        // An inert function is no address in the heap.
        let entry = *self.heap.get(closure as usize)? as usize;
        if self.calls_left == 0 || matches!(argument, RESULT | LOCAL) && value >= FRESH {
            return None;
        }
        if tail {
            self.stack_top -= op.c as usize;
        } else {
            // A curried function only makes a closure, and needs no frame for that.
            let first = &self.ops[entry];
            if first.code == CLOSE_SMALL_AND_RETURN
                && self.close_small(first, closure, value).is_some()
            {
                self.calls_left -= 1;
                self.next += 1;
                return Some(());
            }
            // There must always be room left to pause in.
            let room = self.stack.get_mut(self.stack_top..self.stack_top + 2 * SAVED)?;
            (room[0], room[1], room[2]) = (self.closure, self.argument, self.next as u32 + 1);
            self.stack_top += SAVED;
        }
        self.calls_left -= 1;
        (self.closure, self.argument, self.next) = (closure, value, entry);
        Some(())
    }

    #[inline(always)]
    fn close_small(&mut self, op: &Op, closure: Value, argument: Value) -> Option<()> {
        let from: &[u32; WINDOW] = self.heap.get(closure as usize..)?.first_chunk()?;
        let [a, b, c, d] = op.b.to_le_bytes().map(|pick| from[pick as usize % WINDOW]);
        let to: &mut [u32; WINDOW] = self.heap.get_mut(self.heap_top..)?.first_chunk_mut()?;
        // Words past the end of the closure are overwritten by the next one.
        (to[0], to[1], to[2], to[3], to[4]) = (op.a, a, b, c, d);
        to[(1 + op.sizes[0] as usize) % WINDOW] = argument;
        self.result = self.heap_top as Value;
        self.heap_top += op.sizes[1] as usize;
        Some(())
    }

    #[inline(always)]
    fn close(&mut self, op: &Op) -> Option<()> {
        let doors = &self.doors[op.b as usize];
        let (old, free) = self.heap.split_at_mut_checked(self.heap_top)?;
        let (entry, values) = free.get_mut(..=doors.len())?.split_first_mut()?;
        *entry = op.a;
        for (value, door) in values.iter_mut().zip(doors) {
            *value = match *door {
                Operand::Door(index) => old[(self.closure + 1 + index) as usize],
                Operand::Local(distance) => self.stack[self.stack_top - distance as usize],
                _ => self.argument,
            };
        }
        self.result = self.heap_top as Value;
        self.heap_top += 1 + doors.len();
        Some(())
    }

    #[inline(always)]
    fn fetch(&self, kind: u8, operand: u32) -> Value {
        match kind {
            RESULT => self.result,
            ARGUMENT => self.argument,
            DOOR => self.heap[self.closure as usize + operand as usize],
            LOCAL => self.stack[self.stack_top - operand as usize],
            _ => operand,
        }
    }

    #[inline(always)]
    fn restore(&mut self) {
        self.stack_top -= SAVED;
        let saved = &self.stack[self.stack_top..][..SAVED];
        (self.closure, self.argument, self.next) = (saved[0], saved[1], saved[2] as usize);
    }
}
