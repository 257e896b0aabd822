//! Instructions as the inner loop runs them. Each kind of operand has an opcode of its own, so one
//! jump decides all that an instruction does.

use super::code::{Instruction, Operand, Program};
use super::memory::DOORS;

/// Where an operand is. With it goes an offset, or for a constant its value.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Source {
    Result,
    Argument,
    /// A word of the running closure.
    Door,
    /// A word below the top of the stack.
    Local,
    Constant,
}

#[derive(Clone, Copy)]
pub(super) struct Call {
    pub function: u32,
    pub argument: u32,
    /// The locals that a tail call drops.
    pub locals: u32,
}

#[derive(Clone, Copy)]
pub(super) struct Return {
    pub value: u32,
    /// The locals that it drops.
    pub locals: u32,
}

#[derive(Clone, Copy)]
pub(super) struct Close {
    pub entry: u32,
    /// An index into [`Code::doors`].
    pub doors: u32,
}

/// A closure that is made with no loop and no branch. Its doors are up to four words of the running
/// closure, and then perhaps the argument.
#[derive(Clone, Copy)]
pub(super) struct CloseSmall {
    pub entry: u32,
    /// The offsets of those words, a byte each, of which `picked` count. One load fetches them all.
    pub picks: u32,
    pub picked: u8,
    /// The size of the closure.
    pub words: u8,
    /// The locals that are dropped, if a return follows.
    pub locals: u16,
}

/// Small closures pick from this many words, and need this much room.
pub(super) const WINDOW: usize = 16;

/// What the opcodes do. Each method does its instruction whole, or returns `None` before it.
pub(super) trait Interpreter {
    fn call(&mut self, op: &Call, function: Source, argument: Source) -> Option<()>;
    fn tail_call(&mut self, op: &Call, function: Source, argument: Source) -> Option<()>;
    fn give_back(&mut self, op: &Return, value: Source) -> Option<()>;
    fn close(&mut self, op: &Close) -> Option<()>;
    fn close_small(&mut self, op: &CloseSmall) -> Option<()>;
    fn close_small_and_return(&mut self, op: &CloseSmall) -> Option<()>;
    fn push(&mut self) -> Option<()>;
}

/// Declares [`Op`] from the table below.
macro_rules! opcodes {
    (
        calls { $($function:ident, $argument:ident => $call:ident, $tail_call:ident;)* }
        returns { $($value:ident => $return:ident;)* }
    ) => {
        #[derive(Clone, Copy)]
        #[repr(u8)]
        pub(super) enum Op {
            $($call(Call), $tail_call(Call),)*
            $($return(Return),)*
            Close(Close),
            CloseSmall(CloseSmall),
            Push,
            // Two instructions in one. The second keeps its own place, for a pause between them.
            CloseSmallAndReturn(CloseSmall),
            PushAndCloseSmall(CloseSmall),
            /// An instruction for the outer loop.
            Pause,
        }

        impl Op {
            fn call(op: Call, function: Source, argument: Source, tail: bool) -> Op {
                match (function, argument) {
                    $((Source::$function, Source::$argument) => {
                        if tail { Op::$tail_call(op) } else { Op::$call(op) }
                    })*
                }
            }

            fn give_back(op: Return, value: Source) -> Op {
                match value {
                    $(Source::$value => Op::$return(op),)*
                }
            }

            #[inline(always)]
            pub fn run(&self, on: &mut impl Interpreter) -> Option<()> {
                match self {
                    $(Op::$call(op) => on.call(op, Source::$function, Source::$argument),)*
                    $(Op::$tail_call(op) => on.tail_call(op, Source::$function, Source::$argument),)*
                    $(Op::$return(op) => on.give_back(op, Source::$value),)*
                    Op::Close(op) => on.close(op),
                    Op::CloseSmall(op) => on.close_small(op),
                    Op::Push => on.push(),
                    Op::CloseSmallAndReturn(op) => on.close_small_and_return(op),
                    Op::PushAndCloseSmall(op) => {
                        on.push()?;
                        on.close_small(op)
                    }
                    Op::Pause => None,
                }
            }
        }
    };
}

opcodes! {
    calls {
        Result, Result => CallResultResult, TailResultResult;
        Result, Argument => CallResultArgument, TailResultArgument;
        Result, Door => CallResultDoor, TailResultDoor;
        Result, Local => CallResultLocal, TailResultLocal;
        Result, Constant => CallResultConstant, TailResultConstant;
        Argument, Result => CallArgumentResult, TailArgumentResult;
        Argument, Argument => CallArgumentArgument, TailArgumentArgument;
        Argument, Door => CallArgumentDoor, TailArgumentDoor;
        Argument, Local => CallArgumentLocal, TailArgumentLocal;
        Argument, Constant => CallArgumentConstant, TailArgumentConstant;
        Door, Result => CallDoorResult, TailDoorResult;
        Door, Argument => CallDoorArgument, TailDoorArgument;
        Door, Door => CallDoorDoor, TailDoorDoor;
        Door, Local => CallDoorLocal, TailDoorLocal;
        Door, Constant => CallDoorConstant, TailDoorConstant;
        Local, Result => CallLocalResult, TailLocalResult;
        Local, Argument => CallLocalArgument, TailLocalArgument;
        Local, Door => CallLocalDoor, TailLocalDoor;
        Local, Local => CallLocalLocal, TailLocalLocal;
        Local, Constant => CallLocalConstant, TailLocalConstant;
        Constant, Result => CallConstantResult, TailConstantResult;
        Constant, Argument => CallConstantArgument, TailConstantArgument;
        Constant, Door => CallConstantDoor, TailConstantDoor;
        Constant, Local => CallConstantLocal, TailConstantLocal;
        Constant, Constant => CallConstantConstant, TailConstantConstant;
    }
    returns {
        Result => ReturnResult;
        Argument => ReturnArgument;
        Door => ReturnDoor;
        Local => ReturnLocal;
        Constant => ReturnConstant;
    }
}

/// A program, with one [`Op`] for each instruction.
pub(super) struct Code {
    pub ops: Vec<Op>,
    /// The doors of the closures that are not small.
    pub doors: Vec<Box<[Operand]>>,
}

impl Code {
    pub fn assemble(program: &Program) -> Code {
        let mut code = Code { ops: Vec::new(), doors: Vec::new() };
        for (instruction, site) in program.instructions.iter().zip(&program.sites) {
            let op = code.op(instruction, site.locals);
            if let Some(last) = code.ops.last_mut() {
                match (*last, op) {
                    (Op::CloseSmall(small), Op::ReturnResult(_)) => {
                        *last = Op::CloseSmallAndReturn(small);
                    }
                    (Op::Push, Op::CloseSmall(small)) => *last = Op::PushAndCloseSmall(small),
                    _ => {}
                }
            }
            code.ops.push(op);
        }
        code
    }

    fn op(&mut self, instruction: &Instruction, locals: u32) -> Op {
        match instruction {
            Instruction::Call { function, argument, tail } => {
                let ((from_function, function), (from_argument, argument)) =
                    (split(*function), split(*argument));
                Op::call(Call { function, argument, locals }, from_function, from_argument, *tail)
            }
            Instruction::Return(value) => {
                let (source, value) = split(*value);
                Op::give_back(Return { value, locals }, source)
            }
            Instruction::Close { entry, doors } if let Some(op) = small(*entry, doors, locals) => {
                Op::CloseSmall(op)
            }
            Instruction::Close { entry, doors } => {
                self.doors.push(doors.clone());
                Op::Close(Close { entry: *entry, doors: self.doors.len() as u32 - 1 })
            }
            Instruction::Push => Op::Push,
            Instruction::Bind { .. } | Instruction::Halt => Op::Pause,
        }
    }
}

fn split(operand: Operand) -> (Source, u32) {
    match operand {
        Operand::Result => (Source::Result, 0),
        Operand::Argument => (Source::Argument, 0),
        Operand::Door(index) => (Source::Door, DOORS as u32 + index),
        Operand::Local(distance) => (Source::Local, distance),
        Operand::Constant(value) => (Source::Constant, value),
    }
}

fn small(entry: u32, doors: &[Operand], locals: u32) -> Option<CloseSmall> {
    let picked = doors.strip_suffix(&[Operand::Argument]).unwrap_or(doors);
    let mut picks = [0; 4];
    for (index, &door) in picked.iter().enumerate() {
        let (source, offset) = split(door);
        if source != Source::Door || offset as usize >= WINDOW {
            return None;
        }
        *picks.get_mut(index)? = offset as u8;
    }
    let (picked, words) = (picked.len() as u8, (DOORS + doors.len()) as u8);
    Some(CloseSmall {
        entry,
        picks: u32::from_le_bytes(picks),
        picked,
        words,
        locals: locals.try_into().ok()?,
    })
}
