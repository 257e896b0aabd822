//! The machine's values and instructions.

use crate::term::Name;

/// A closure or an inert term, in one word.
///
/// A closure is its address in the heap, where the entry point of its code is followed by the
/// values at its doors. An inert term is its index, with the `INERT` bit; until it is first bound
/// it also has the `FRESH` bit, and is not yet a value of the calculus.
pub(super) type Value = u32;

pub(super) const INERT: Value = 1 << 31;
pub(super) const FRESH: Value = INERT | 1 << 30;

/// The index of an inert term.
pub(super) fn inert_index(value: Value) -> Option<usize> {
    (value >= INERT).then_some((value & !FRESH) as usize)
}

/// A variable of the net, as an index into [`Program::names`].
pub(super) type Binder = u32;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Operand {
    /// What the instruction before made.
    Result,
    /// The variable of the running box.
    Argument,
    /// The value at a door of the running box.
    Door(u32),
    /// The word this far below the top of the stack.
    Local(u32),
    /// A free variable, or a box with no doors but those of free variables.
    Constant(Value),
}

pub(super) enum Instruction {
    /// A `⊗`. A tail call is followed by the `Return` that it stands for.
    Call {
        function: Operand,
        argument: Operand,
        tail: bool,
    },
    /// A box: makes a closure of the code at `entry`.
    Close {
        entry: u32,
        doors: Box<[Operand]>,
    },
    /// The `?` of a substitution: pushes the value of its variable.
    Bind {
        value: Operand,
        binder: Binder,
    },
    /// Saves the result.
    Push,
    Return(Operand),
    Halt,
}

impl Instruction {
    pub fn reads_result(&self) -> bool {
        match self {
            Instruction::Call { function, argument, .. } => {
                [function, argument].contains(&&Operand::Result)
            }
            Instruction::Bind { value, .. } | Instruction::Return(value) => {
                *value == Operand::Result
            }
            Instruction::Push | Instruction::Halt => true,
            Instruction::Close { .. } => false,
        }
    }
}

/// The code of a box, or of depth 0.
#[derive(Default)]
pub(super) struct Body {
    pub variable: Binder,
    pub doors: u32,
    /// For the closure, the argument and then each local: the address after its last use.
    pub dead_from: Vec<u32>,
}

/// Where an instruction stands.
#[derive(Clone, Copy)]
pub(super) struct Site {
    pub body: u32,
    /// The locals on the stack before it runs.
    pub locals: u32,
}

pub(super) struct Program {
    /// Address 0 holds the `Halt` that depth 0 returns to.
    pub instructions: Vec<Instruction>,
    pub sites: Vec<Site>,
    pub bodies: Vec<Body>,
    /// The closures that are constants. They start the heap, and never move.
    pub constants: Vec<u32>,
    /// The number of free variables. They are the first binders, and the first inert terms.
    pub free: usize,
    /// The name of each variable, if it has one.
    pub names: Vec<Option<Name>>,
    pub start: u32,
}

impl Program {
    pub fn body_at(&self, address: u32) -> &Body {
        &self.bodies[self.sites[address as usize].body as usize]
    }
}
