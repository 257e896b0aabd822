//! Krivine's machine, which runs each box once and adds its steps again at every later use.

use super::code::{OPEN, Op, Program, START, STUCK};
use super::heap::{Closure, Collector, Count, EMPTY, Heap};
use crate::budget::{Budget, Limit};
use crate::machine::code::{Binder, Value, inert_index};
use crate::machine::residue::{End, Inert, Kept, Level, Residue};
use crate::machine::run::fits;
use crate::net::Translation;
use crate::rewrite::{Rule, Steps};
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
    pub residue: Residue,
}

/// Why the inner loop has stopped.
enum Pause {
    OutOfFuel,
    OutOfSteps,
    /// At a `⅋` that stays in the net.
    Abstraction(Binder),
    /// At the head variable of the level.
    HeadVariable,
}

/// Small enough for the processor's cache, and large enough for rare collections.
const NURSERY: usize = 1 << 16;

impl<'p> Machine<'p> {
    pub fn new(program: &'p Program, strong: bool) -> Self {
        let mut heap = Heap::default();
        heap.reset();
        for free in 0..program.free.len() {
            heap.variable(free);
        }
        for &code in &program.closed_boxes {
            heap.thunk(Closure { code, list: EMPTY });
        }
        let free: Vec<Binder> = program.free.values().copied().collect();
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
            residue: Residue::new(Translation::ByName, &free),
        }
    }

    /// The steps so far, with each level counted once.
    pub fn steps(&self) -> Steps {
        let mut steps = Steps::default();
        (steps[Rule::M], steps[Rule::E]) = (self.count.m, self.count.total - self.count.m);
        steps
    }

    /// Runs for a while, and says whether it has reached the normal form.
    pub fn advance(&mut self, budget: &Budget) -> Result<bool, Limit> {
        /// Operations between two looks at the budget and at the heap.
        const SLICE: isize = 1 << 14;
        let (mut fuel, mut has_ended) = (SLICE, false);
        while fuel > 0 && !has_ended {
            let inerts = self.residue.inerts.len();
            match self.execute(&mut fuel, budget.max_steps()) {
                Pause::OutOfFuel => {}
                Pause::OutOfSteps => return Err(Limit::Steps(budget.max_steps())),
                Pause::Abstraction(binder) => self.go_under(binder),
                Pause::HeadVariable => {
                    self.end_level();
                    has_ended = !(self.strong && self.next_level());
                }
            }
            fuel -= (work::ENTER_BOX * (self.residue.inerts.len() - inerts)) as isize;
        }
        budget.spend((SLICE - fuel) as usize)?;
        fits(self.residue.inerts.len() + self.arguments.len() + self.updates.len(), budget)?;
        if self.heap.size() >= self.collect_at && !has_ended {
            self.collect(budget)?;
        }
        Ok(has_ended)
    }

    fn execute(&mut self, fuel: &mut isize, max_steps: u64) -> Pause {
        let Machine { heap, arguments, updates, .. } = self;
        let (ops, mut count, mut left) = (&self.program.ops[..], self.count, *fuel);
        let Closure { mut code, mut list } = self.focus;
        let mut height = updates.last().map_or(0, |update| update.height);
        let pause = loop {
            if left <= 0 {
                break Pause::OutOfFuel;
            }
            left -= 1;
            let opened = match ops[code as usize] {
                Op::Enter(index) => {
                    left -= lookup_cost(index);
                    heap.nth(list, index)
                }
                Op::EnterConstant(thunk) => thunk,
                Op::Push(inner) => {
                    arguments.push(heap.thunk(Closure { code: inner, list }));
                    code += 1;
                    continue;
                }
                Op::PushVariable(index) => {
                    left -= lookup_cost(index);
                    arguments.push(heap.nth(list, index));
                    code += 1;
                    continue;
                }
                Op::PushConstant(thunk) => {
                    arguments.push(thunk);
                    code += 1;
                    continue;
                }
                op @ (Op::Grab(_) | Op::Bind) if arguments.len() > height => {
                    let m = u64::from(matches!(op, Op::Grab(_)));
                    if !count.add(Count { m, total: m + 1 }, max_steps) {
                        break Pause::OutOfSteps;
                    }
                    list = heap.cons(arguments.pop().expect("there is an argument"), list);
                    code += 1;
                    continue;
                }
                // A weak head normal form: that of the box that is being run, or of the level.
                op => {
                    if code == STUCK {
                        let applied = |list, argument| heap.cons(argument, list);
                        list = arguments.drain(height..).rev().fold(list, applied);
                    }
                    let Some(Update { thunk, start, .. }) = updates.pop() else {
                        break if let Op::Grab(x) = op {
                            Pause::Abstraction(x)
                        } else {
                            Pause::HeadVariable
                        };
                    };
                    let thunk = &mut heap.thunks[thunk as usize];
                    thunk.current = Closure { code, list };
                    thunk.cost = Count { m: count.m - start.m, total: count.total - start.total };
                    height = updates.last().map_or(0, |update| update.height);
                    continue;
                }
            };
            let thunk = &mut heap.thunks[opened as usize];
            Closure { code, list } = thunk.current;
            if !matches!(ops[code as usize], Op::Grab(_) | Op::Stuck) {
                // No box reaches itself, so it need not keep its doors alive meanwhile.
                (thunk.current.list, height) = (EMPTY, arguments.len());
                updates.push(Update { thunk: opened, height, start: count });
            } else if !count.add(thunk.cost, max_steps) {
                break Pause::OutOfSteps;
            }
        };
        (self.focus, self.count, *fuel) = (Closure { code, list }, count, left);
        pause
    }

    fn go_under(&mut self, binder: Binder) {
        let variable = self.heap.variable(self.residue.inerts.len());
        self.residue.inerts.push(Inert::Variable(binder));
        self.focus =
            Closure { code: self.focus.code + 1, list: self.heap.cons(variable, self.focus.list) };
    }

    /// Leaves the head variable and its arguments in the net.
    fn end_level(&mut self) {
        self.arguments.extend(self.heap.values(self.focus.list));
        let head = self.arguments.pop().expect("the list ends in the head variable");
        let mut function = inert_index(head).expect("a head variable is inert") as u32;
        while let Some(argument) = self.arguments.pop() {
            let argument = self.residue.keep(argument);
            self.residue.inerts.push(Inert::Call { function, argument, bound: None });
            function = self.residue.inerts.len() as u32 - 1;
        }
        let Count { m, total } = self.count;
        let level = self.residue.levels.last_mut().expect("depth 0 is a level");
        level.end = Some(End { result: Kept::Inert(function), m, e: total - m });
    }

    /// Starts the level inside the next box that is kept. False if there is none.
    fn next_level(&mut self) -> bool {
        let residue = &mut self.residue;
        while let Some(&kept) = residue.boxes.get(residue.contents.len()) {
            let (thunk, origin) = (&mut self.heap.thunks[kept as usize], residue.contents.len());
            if thunk.level > 0 {
                residue.contents.push(thunk.level);
                continue;
            }
            thunk.level = residue.levels.len() as u32;
            residue.contents.push(thunk.level);
            let (first_inert, first_box) =
                (residue.inerts.len() as u32, residue.boxes.len() as u32);
            residue.levels.push(Level {
                origin: Some(origin as u32),
                first_inert,
                first_box,
                end: None,
            });
            self.focus = Closure { code: OPEN, list: self.heap.cons(kept, EMPTY) };
            return true;
        }
        false
    }

    fn collect(&mut self, budget: &Budget) -> Result<(), Limit> {
        self.spare.reset();
        let mut collector = Collector { from: &mut self.heap, to: &mut self.spare };
        // The constants go first, and so keep their places.
        for constant in 0..self.program.free.len() + self.program.closed_boxes.len() {
            collector.value(constant as Value);
        }
        self.focus.list = collector.list(self.focus.list);
        let running = self.updates.iter_mut().map(|update| &mut update.thunk);
        let waiting = &mut self.residue.boxes[self.residue.contents.len()..];
        let mut roots = 0;
        for root in self.arguments.iter_mut().chain(running).chain(waiting) {
            *root = collector.value(*root);
            roots += 1;
        }
        collector.finish(!self.strong);
        std::mem::swap(&mut self.heap, &mut self.spare);
        let visited = self.heap.size() + roots;
        self.collect_at = self.heap.size() + NURSERY.max(2 * visited);
        budget.record(visited);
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

#[inline]
fn lookup_cost(index: u32) -> isize {
    (index / work::CELLS_PASSED_PER_UNIT) as isize
}
