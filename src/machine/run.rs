//! The outer loop: limits, memory, substitutions and inert terms.

use super::code::{Binder, FRESH, INERT, Instruction, Operand, Value, inert_index};
use super::execute::execute;
use super::memory::{ARGUMENT, CLOSURE, DOORS, Memory, NEXT, SAVED};
use super::op::{Code, WINDOW};
use super::repeat::Watch;
use super::residue::Inert;
use super::state::Machine;
use crate::budget::{Budget, Limit};
use crate::rewrite::Outcome;
use crate::work;

impl Machine<'_> {
    /// At each pause it asks whether the run is known to `grow`.
    pub fn run(
        &mut self,
        strong: bool,
        budget: &Budget,
        grows: &mut dyn FnMut() -> bool,
    ) -> Outcome {
        self.drive(strong, budget, grows).unwrap_or_else(Outcome::Limit)
    }

    fn drive(
        &mut self,
        strong: bool,
        budget: &Budget,
        grows: &mut dyn FnMut() -> bool,
    ) -> Result<Outcome, Limit> {
        /// Calls between two looks at the budget.
        const SLICE: u64 = 1 << 16;
        let program = self.program;
        let (code, mut watch) = (Code::assemble(program), Watch::new());
        let mut next_look = 0;
        loop {
            // A strong run pauses at each inert call, which is too often to ask.
            if budget.spent() >= next_look {
                if grows() {
                    return Ok(Outcome::Diverges);
                }
                next_look = budget.spent() + SLICE;
            }
            self.make_stack_room(budget)?;
            let left = budget.max_steps() - self.steps().total();
            let take_step =
                || if left > 0 { Ok(()) } else { Err(Limit::Steps(budget.max_steps())) };
            let mut calls = 0;
            match &program.instructions[self.next() as usize] {
                Instruction::Halt if strong && self.next_level() => {
                    self.residue_fits(budget)?;
                    budget.spend(work::ENTER_BOX)?;
                    continue;
                }
                Instruction::Halt => return Ok(Outcome::Normal),
                Instruction::Bind { value, binder } => {
                    let value = self.fetch(*value);
                    if value < FRESH {
                        take_step()?;
                        self.binds += 1;
                    }
                    let value = self.bind(value, *binder);
                    self.push(value);
                }
                Instruction::Close { doors, .. } => {
                    self.make_heap_room(WINDOW + doors.len(), budget)?
                }
                Instruction::Call { function, argument, .. } => {
                    let (callee, value) = (self.fetch(*function), self.fetch(*argument));
                    if let Some(function) = inert_index(callee) {
                        self.stay_inert(function as u32, value, budget)?;
                    } else if value >= FRESH {
                        take_step()?;
                        let entry = self.memory.heap[callee as usize];
                        *self.cell(*argument) = self.bind(value, program.body_at(entry).variable);
                        (calls, self.inert_calls) = (1, self.inert_calls + 1);
                    } else if left < 2 {
                        return Err(Limit::Steps(budget.max_steps()));
                    } else if watch.repeats(self) {
                        return Ok(Outcome::Diverges);
                    } else {
                        calls = (left / 2).min(SLICE).min(watch.calls_until_next_look(self));
                    }
                }
                Instruction::Push | Instruction::Return(_) => {}
            }
            let heap_top = self.memory.heap_top;
            let made = execute(&code, &mut self.memory, calls);
            self.calls += made;
            let closures = (self.memory.heap_top - heap_top) / work::WORDS_MADE_PER_UNIT;
            budget.spend(work::PAUSE + made as usize + closures)?;
        }
    }

    fn fetch(&mut self, operand: Operand) -> Value {
        if let Operand::Constant(value) = operand { value } else { *self.cell(operand) }
    }

    fn cell(&mut self, operand: Operand) -> &mut Value {
        let Memory { heap, stack, stack_top, result, .. } = &mut self.memory;
        let saved = *stack_top - SAVED;
        match operand {
            Operand::Result => result,
            Operand::Argument => &mut stack[saved + ARGUMENT],
            Operand::Door(index) => {
                &mut heap[stack[saved + CLOSURE] as usize + DOORS + index as usize]
            }
            Operand::Local(distance) => &mut stack[saved - distance as usize],
            Operand::Constant(_) => unreachable!("a constant has no cell"),
        }
    }

    /// What a variable is once bound to `value`: a fresh inert term becomes that variable.
    fn bind(&mut self, value: Value, binder: Binder) -> Value {
        let Some(index) = inert_index(value).filter(|_| value >= FRESH) else { return value };
        if let Inert::Call { bound, .. } = &mut self.residue.inerts[index] {
            *bound = Some(binder);
        }
        INERT | index as Value
    }

    /// Adds a local to the paused frame, and moves on.
    fn push(&mut self, value: Value) {
        let saved = self.memory.saved();
        self.memory.stack.copy_within(saved..saved + SAVED, saved + 1);
        self.memory.stack[saved] = value;
        self.memory.stack_top += 1;
        self.move_on();
    }

    fn move_on(&mut self) {
        let saved = self.memory.saved();
        self.memory.stack[saved + NEXT] += 1;
    }

    fn stay_inert(&mut self, function: u32, argument: Value, budget: &Budget) -> Result<(), Limit> {
        self.residue_fits(budget)?;
        let argument = self.residue.keep(argument);
        self.memory.result = FRESH | self.residue.inerts.len() as Value;
        self.residue.inerts.push(Inert::Call { function, argument, bound: None });
        self.move_on();
        Ok(())
    }

    /// A `⊗` comes with a dereliction, and the variable of a box with a `⅋`.
    fn residue_fits(&self, budget: &Budget) -> Result<(), Limit> {
        fits(2 * (self.residue.inerts.len() - self.program.free), budget)
    }

    fn make_stack_room(&mut self, budget: &Budget) -> Result<(), Limit> {
        let Memory { stack, stack_top, .. } = &mut self.memory;
        if *stack_top + 2 * SAVED > stack.len() {
            // A frame stands for a `⊗`, a dereliction and more, and is three words or more.
            fits(*stack_top / 2, budget)?;
            stack.resize(*stack_top + *stack_top / 2 + 2 * SAVED, 0);
        }
        Ok(())
    }

    fn make_heap_room(&mut self, words: usize, budget: &Budget) -> Result<(), Limit> {
        /// Small enough for the processor's cache, and large enough for rare collections.
        const NURSERY: usize = 1 << 17;
        /// Up to this size, memory is cheaper than the collections that it spares.
        const ROOMY: usize = 1 << 22;
        if self.memory.heap_top + words > self.memory.heap.len() {
            let visited = self.collect();
            budget.record(visited / work::WORDS_COLLECTED_PER_UNIT);
            fits(self.memory.heap_top, budget)?;
            let room = (8 * visited).clamp(NURSERY, ROOMY).max(3 * visited);
            self.memory.heap.resize(self.memory.heap_top + words + room, 0);
        }
        Ok(())
    }
}

/// Whatever the budget, an address must fit in a [`Value`].
pub(super) fn fits(links: usize, budget: &Budget) -> Result<(), Limit> {
    const ADDRESSABLE: usize = 1 << 27;
    budget.fits(links)?;
    if links > ADDRESSABLE { Err(Limit::Size(ADDRESSABLE)) } else { Ok(()) }
}
