//! The inner loop. It does what closed programs do all the time, and pauses for anything else.

use super::code::{FRESH, Instruction, Operand, Program, SAVED, Value};

/// An instruction, with the kinds of its operands folded into its opcode.
#[derive(Clone, Copy)]
pub(super) struct Op {
    code: u8,
    a: u32,
    b: u32,
    /// The locals that a return or a tail call drops; for a closure, its number of doors.
    c: u32,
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
const CLOSE_AND_RETURN: u8 = 56;
const PUSH: u8 = 57;
const PAUSE: u8 = 58;

pub(super) struct Code {
    ops: Vec<Op>,
    /// The operands of all the `Close` instructions.
    doors: Vec<Operand>,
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
        for (address, instruction) in program.instructions.iter().enumerate() {
            let locals = program.sites[address].locals;
            code.ops.push(match instruction {
                Instruction::Call { function, argument, tail } => {
                    let ((function, a), (argument, b)) = (split(function), split(argument));
                    let family = if *tail { TAIL_CALL } else { CALL };
                    Op { code: family + 5 * function + argument, a, b, c: locals }
                }
                Instruction::Return(value) => {
                    let (kind, a) = split(value);
                    Op { code: RETURN + kind, a, b: 0, c: locals }
                }
                Instruction::Close { entry, doors } => {
                    let next = &program.instructions[address + 1];
                    let returns =
                        locals == 0 && matches!(next, Instruction::Return(Operand::Result));
                    let b = code.doors.len() as u32;
                    code.doors.extend(doors);
                    let code = if returns { CLOSE_AND_RETURN } else { CLOSE };
                    Op { code, a: *entry, b, c: doors.len() as u32 }
                }
                Instruction::Push => Op { code: PUSH, a: 0, b: 0, c: 0 },
                Instruction::Bind { .. } | Instruction::Halt => {
                    Op { code: PAUSE, a: 0, b: 0, c: 0 }
                }
            });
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
    code: &'m Code,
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
        code,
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
        let op = code.ops[registers.next];
        let done = dispatch!(op: 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24
            25 26 27 28 29 30 31 32 33 34 35 36 37 38 39 40 41 42 43 44 45 46 47 48 49
            50 51 52 53 54 55 56 57);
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

/// Each of these either does all of its work, or none and returns `None`.
impl Registers<'_> {
    #[inline(always)]
    fn run<const CODE: u8>(&mut self, op: Op) -> Option<()> {
        match CODE {
            ..RETURN => self.call(op, CODE % 25 / 5, CODE % 5, CODE >= TAIL_CALL)?,
            RETURN..CLOSE => {
                self.result = self.fetch(CODE % 5, op.a);
                self.stack_top -= op.c as usize;
                self.restore();
            }
            CLOSE => {
                self.close(op)?;
                self.next += 1;
            }
            CLOSE_AND_RETURN => {
                self.close(op)?;
                self.restore();
            }
            _ => {
                self.stack.get_mut(self.stack_top..self.stack_top + 1 + SAVED)?[0] = self.result;
                self.stack_top += 1;
                self.next += 1;
            }
        }
        Some(())
    }

    /// An m step and its e step.
    #[inline(always)]
    fn call(&mut self, op: Op, function: u8, argument: u8, tail: bool) -> Option<()> {
        let (closure, value) = (self.fetch(function, op.a), self.fetch(argument, op.b));
        // An inert function is no address in the heap.
        let entry = *self.heap.get(closure as usize)?;
        if self.calls_left == 0 || matches!(argument, RESULT | LOCAL) && value >= FRESH {
            return None;
        }
        if tail {
            self.stack_top -= op.c as usize;
        } else {
            // There must always be room left to pause in.
            let room = self.stack.get_mut(self.stack_top..self.stack_top + 2 * SAVED)?;
            (room[0], room[1], room[2]) = (self.closure, self.argument, self.next as u32 + 1);
            self.stack_top += SAVED;
        }
        self.calls_left -= 1;
        (self.closure, self.argument, self.next) = (closure, value, entry as usize);
        Some(())
    }

    #[inline(always)]
    fn close(&mut self, op: Op) -> Option<()> {
        let doors = &self.code.doors[op.b as usize..][..op.c as usize];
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
