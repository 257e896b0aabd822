//! Krivine's machine, which runs each box once and adds its steps again at every later use.

use super::code::{OPEN, Op, Operand, Program, START};
use super::heap::{
    Closure, Collector, Computed, Count, EMPTY, FIRST_RESULT, Heap, List, ONCE, SHARED, VALUE,
};
use crate::budget::{Budget, Limit};
use crate::machine::code::{Value, inert_index};
use crate::machine::run::fits;
use crate::rewrite::Steps;
use crate::term::FlatNode;
use crate::work;

/// A box that is being run for the first time.
struct Update {
    thunk: Value,
    /// The arguments below this height wait for its result.
    height: usize,
    start: Count,
}

pub(super) struct Machine<'p> {
    pub program: &'p Program,
    strong: bool,
    pub heap: Heap,
    /// The collector's other half, and the size at which it is next needed.
    spare: Heap,
    collect_at: usize,
    focus: Closure,
    arguments: Vec<Value>,
    updates: Vec<Update>,
    count: Count,
    /// The normal form so far, and the abstractions of it that are around the focus.
    pub written: Vec<FlatNode>,
    pub depth: u32,
    /// The arguments that are yet to be written, the next last, each with its depth.
    pub waiting: Vec<(Value, u32)>,
}

/// Why the inner loop has stopped.
enum Pause {
    OutOfFuel,
    OutOfSteps,
    /// At a `⅋` that stays in the net.
    Abstraction(u32),
    /// At the head variable of the level.
    HeadVariable,
}

/// Small enough for the processor's cache, and large enough for rare collections.
const NURSERY: usize = 1 << 14;

impl<'p> Machine<'p> {
    pub fn new(program: &'p Program, strong: bool) -> Self {
        let mut heap = Heap::default();
        heap.reset();
        for free in 0..program.free.len() {
            heap.variable(free as u32);
        }
        for &code in &program.closed_boxes {
            heap.thunk(Closure { code, list: EMPTY }, SHARED);
        }
        Machine {
            program,
            strong,
            collect_at: heap.size() + NURSERY,
            heap,
            spare: Heap::default(),
            focus: Closure { code: START, list: EMPTY },
            arguments: Vec::new(),
            updates: Vec::new(),
            count: Count::default(),
            written: Vec::new(),
            depth: 0,
            waiting: Vec::new(),
        }
    }

    pub fn steps(&self) -> Steps {
        Steps::of_net(self.count.m, self.count.total - self.count.m)
    }

    /// Runs for a while, and says whether it has reached the normal form.
    pub fn advance(&mut self, budget: &Budget) -> Result<bool, Limit> {
        /// Operations between two looks at the budget and at the heap.
        const SLICE: isize = 1 << 12;
        let (mut fuel, mut has_ended) = (SLICE, false);
        while fuel > 0 && !has_ended {
            let written = self.written.len();
            match self.execute(&mut fuel, budget.max_steps()) {
                Pause::OutOfFuel => {}
                Pause::OutOfSteps => return Err(Limit::Steps(budget.max_steps())),
                Pause::Abstraction(name) => self.go_under(name),
                Pause::HeadVariable => {
                    self.end_level();
                    has_ended = !(self.strong && self.next_level());
                }
            }
            fuel -= (work::BUILD_NODE * (self.written.len() - written)) as isize;
        }
        budget.spend((SLICE - fuel) as usize)?;
        fits(self.written.len().max(self.arguments.len() + self.updates.len()), budget)?;
        if self.heap.size() >= self.collect_at && !has_ended {
            self.collect(budget)?;
        }
        Ok(has_ended)
    }

    /// Each turn follows one spine: its abstractions, its arguments, and its head.
    fn execute(&mut self, fuel: &mut isize, max_steps: u64) -> Pause {
        let Machine { heap, arguments, updates, .. } = self;
        let (ops, mut count, mut left) = (&self.program.ops[..], self.count, *fuel);
        let Closure { mut code, mut list } = self.focus;
        let mut height = updates.last().map_or(0, |update| update.height);
        let pause = 'run: loop {
            while let Op::Grab { shares, .. } = ops[code as usize]
                && arguments.len() > height
            {
                if !count.add(Count { m: 1, total: 2 }, max_steps) {
                    break 'run Pause::OutOfSteps;
                }
                let argument = arguments.pop().expect("there is an argument");
                if shares {
                    heap.share(argument);
                }
                (code, list, left) = (code + 1, heap.cons(argument, list), left - 1);
            }
            let start = code;
            while let Op::Push(operand) = ops[code as usize] {
                if left <= 0 {
                    break 'run Pause::OutOfFuel;
                }
                arguments.push(fetch(operand, list, heap, &mut left));
                code += 1;
            }
            let op = ops[code as usize];
            if let Op::Enter(operand) = op {
                if left <= 0 {
                    break Pause::OutOfFuel;
                }
                let opened = fetch(operand, list, heap, &mut left);
                let thunk = &mut heap.thunks[opened as usize];
                Closure { code, list } = thunk.closure;
                if thunk.state == SHARED {
                    height = arguments.len();
                    updates.push(Update { thunk: opened, height, start: count });
                    // Only a head normal form shows its arguments as they were.
                    if self.strong {
                        thunk.closure.list = EMPTY;
                    }
                } else if let result @ FIRST_RESULT.. = thunk.state {
                    let Computed { value, cost } = heap.results[result as usize];
                    Closure { code, list } = value;
                    if !count.add(cost, max_steps) {
                        break Pause::OutOfSteps;
                    }
                }
            } else if let Op::Bind = op {
                if !count.add(Count { m: 0, total: 1 }, max_steps) {
                    break Pause::OutOfSteps;
                }
                let argument = arguments.pop().expect("its box has just been pushed");
                heap.share(argument);
                (code, list) = (code + 1, heap.cons(argument, list));
            } else if code == start {
                // A weak head normal form: that of the box that is being run, or of the level.
                while arguments.len() > height {
                    let argument = arguments.pop().expect("there is an argument");
                    heap.share(argument);
                    list = heap.cons(argument, list);
                }
                let Some(Update { thunk, start, .. }) = updates.pop() else {
                    break match op {
                        Op::Grab { variable, .. } => Pause::Abstraction(variable),
                        _ => Pause::HeadVariable,
                    };
                };
                // Half a row of abstractions is now kept, and so may be applied twice.
                let before = ops[..code as usize].iter().rev();
                let bound = before.take_while(|op| matches!(op, Op::Grab { .. })).count();
                heap.share_first(bound, list);
                left -= 1 + bound as isize;
                let cost = Count { m: count.m - start.m, total: count.total - start.total };
                heap.remember(thunk, Computed { value: Closure { code, list }, cost });
                height = updates.last().map_or(0, |update| update.height);
            }
        };
        (self.focus, self.count, *fuel) = (Closure { code, list }, count, left);
        pause
    }

    fn go_under(&mut self, name: u32) {
        let variable = self.heap.variable(self.program.free.len() as u32 + self.depth);
        self.written.push(FlatNode::Lam(name));
        self.depth += 1;
        self.focus =
            Closure { code: self.focus.code + 1, list: self.heap.cons(variable, self.focus.list) };
    }

    /// Writes the head variable, and leaves its arguments waiting.
    fn end_level(&mut self) {
        for value in self.heap.values(self.focus.list) {
            self.written.push(match inert_index(value) {
                Some(variable) => self.program.variable(variable as u32, self.depth),
                None => {
                    self.waiting.push((value, self.depth));
                    FlatNode::App
                }
            });
        }
    }

    /// Starts the level inside the next argument. False if there is none.
    fn next_level(&mut self) -> bool {
        let Some((argument, depth)) = self.waiting.pop() else { return false };
        self.focus = Closure { code: OPEN, list: self.heap.cons(argument, EMPTY) };
        self.depth = depth;
        true
    }

    fn collect(&mut self, budget: &Budget) -> Result<(), Limit> {
        self.spare.reset();
        let mut collector = Collector { from: &mut self.heap, to: &mut self.spare };
        // The constants go first, and so keep their places.
        let constants = (self.program.free.len() + self.program.closed_boxes.len()) as Value;
        for constant in 0..constants {
            collector.value(constant);
        }
        self.focus.list = collector.list(self.focus.list);
        let roots = self.arguments.len() + self.updates.len() + self.waiting.len();
        let mut keep = |root: &mut Value| {
            if *root >= constants {
                *root = collector.value(*root);
            }
        };
        self.arguments.iter_mut().for_each(&mut keep);
        self.updates.iter_mut().for_each(|update| keep(&mut update.thunk));
        self.waiting.iter_mut().for_each(|(argument, _)| keep(argument));
        collector.finish();
        // Moving back keeps one half small, and new memory is what costs most.
        self.heap.thunks.clone_from(&self.spare.thunks);
        self.heap.cells.clone_from(&self.spare.cells);
        self.heap.results.clone_from(&self.spare.results);
        self.collect_at = self.heap.size() + NURSERY.max(2 * self.heap.size() + roots / 4);
        budget.record(self.heap.size() + roots / 4);
        fits(self.heap.size(), budget)
    }
}

impl Count {
    /// Adds `more`, unless that passes `max_steps`.
    #[inline]
    fn add(&mut self, more: Count, max_steps: u64) -> bool {
        let fits = more.total <= max_steps - self.total;
        if fits {
            *self = Count { m: self.m + more.m, total: self.total + more.total };
        }
        fits
    }
}

/// The box that an operand stands for, where `list` is in scope.
#[inline(always)]
fn fetch(operand: Operand, list: List, heap: &mut Heap, fuel: &mut isize) -> Value {
    *fuel -= 1;
    match operand {
        Operand::Variable(index) => {
            *fuel -= (index / work::CELLS_PASSED_PER_UNIT) as isize;
            heap.nth(list, index)
        }
        Operand::Constant(thunk) => thunk,
        Operand::Box { code, is_value } => {
            heap.thunk(Closure { code, list }, if is_value { VALUE } else { ONCE })
        }
    }
}
