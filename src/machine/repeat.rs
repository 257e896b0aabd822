//! The proof of divergence: the machine is back in a state that it has been in.

use rustc_hash::FxHashSet;

use super::code::{INERT, Value};
use super::memory::{Memory, NEXT};
use super::state::Machine;

/// Takes a checkpoint each time the calls have doubled, and compares the next few states with it.
/// Their number is a fixed small part of the run, so it outgrows any period at little cost.
pub(super) struct Watch {
    checkpoint: Option<Checkpoint>,
    next_checkpoint: u64,
}

struct Checkpoint {
    memory: Memory,
    inerts: usize,
    /// In calls.
    taken_at: u64,
    dropped_after: u64,
    /// The words that may still be compared.
    credit: u64,
}

impl Watch {
    pub fn new() -> Watch {
        Watch { checkpoint: None, next_checkpoint: 1 }
    }

    pub fn calls_until_next_look(&self, machine: &Machine) -> u64 {
        if self.checkpoint.is_some() { 1 } else { self.next_checkpoint - machine.calls }
    }

    /// To be asked when the machine is about to make a call.
    pub fn repeats(&mut self, machine: &mut Machine) -> bool {
        let calls = machine.calls;
        self.checkpoint
            .take_if(|checkpoint| calls > checkpoint.dropped_after || checkpoint.credit == 0);
        if self.checkpoint.as_mut().is_some_and(|checkpoint| {
            calls > checkpoint.taken_at && checkpoint.is_state_of(machine)
        }) {
            return true;
        }
        if calls >= self.next_checkpoint {
            self.next_checkpoint = 2 * calls;
            // A checkpoint costs the size of the state, which the run must have earned.
            if (machine.memory.stack_top + machine.program.constants.len()) as u64
                <= 1000 + calls / 8
            {
                machine.collect();
                let Memory { heap, heap_top, stack, stack_top, .. } = &machine.memory;
                let (heap, stack) = (heap[..*heap_top].to_vec(), stack[..*stack_top].to_vec());
                self.checkpoint = Some(Checkpoint {
                    memory: Memory { heap, stack, ..machine.memory },
                    inerts: machine.residue.inerts.len(),
                    taken_at: calls,
                    dropped_after: calls + 64 + calls / 256,
                    credit: 1000 + calls / 64,
                });
            }
        }
        false
    }
}

impl Checkpoint {
    /// Whether the states are the same up to sharing, and so are the same net.
    fn is_state_of(&mut self, machine: &Machine) -> bool {
        let (now, then, program) = (&machine.memory, &self.memory, machine.program);
        if (now.stack_top, machine.residue.inerts.len()) != (then.stack_top, self.inerts) {
            return false;
        }
        let mut pairs: Vec<(Value, Value)> = Vec::new();
        for frame in machine.frames() {
            self.credit = self.credit.saturating_sub((frame.saved - frame.base) as u64 + 1);
            if then.stack[frame.saved + NEXT] != frame.next {
                return false;
            }
            pairs.extend(frame.live(program).map(|word| (now.stack[word], then.stack[word])));
        }
        if machine.reads_result() {
            pairs.push((now.result, then.result));
        }
        let mut seen = FxHashSet::default();
        while let Some((a, b)) = pairs.pop() {
            self.credit = self.credit.saturating_sub(1);
            if a >= INERT || b >= INERT {
                if a != b {
                    return false;
                }
            } else if seen.insert((a, b)) {
                if now.heap[a as usize] != then.heap[b as usize] {
                    return false;
                }
                let (ours, theirs) = (now.doors(a, program), then.doors(b, program));
                pairs.extend(ours.iter().copied().zip(theirs.iter().copied()));
            }
        }
        true
    }
}
