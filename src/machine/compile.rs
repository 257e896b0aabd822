//! From a net to code: each level once, in the order of dependence.

use slotmap::SecondaryMap;

use super::code::{Binder, Body, INERT, Instruction, Operand, Program, Site};
use super::memory::{ARGUMENT, CLOSURE};
use crate::budget::{Budget, Limit};
use crate::net::graph::{BoxId, Kind, Level, Wire};
use crate::net::structure::Application;
use crate::net::{LinkId, Net};
use crate::work;

/// Where the locals start in [`Body::dead_from`].
const FIRST_LOCAL: usize = 2;

pub(super) fn compile(net: &Net, max_doors: usize, budget: &Budget) -> Result<Program, Limit> {
    let mut compiler = Compiler {
        net,
        doors: doors(net, max_doors)?,
        entries: SecondaryMap::new(),
        places: net
            .free()
            .zip(INERT..)
            .map(|((_, whynot), value)| (whynot, Place::Constant(value)))
            .collect(),
        locals: 0,
        program: Program {
            instructions: vec![Instruction::Halt],
            sites: vec![Site { body: 0, locals: 0 }],
            bodies: vec![Body { dead_from: vec![0; FIRST_LOCAL], ..Body::default() }],
            constants: Vec::new(),
            free: net.free().len(),
            names: net.free().map(|(name, _)| Some(name.clone())).collect(),
            start: 0,
        },
    };
    let (mut levels, mut substitutions) = (Vec::new(), net.substitutions());
    net.visit_levels(|level, _| levels.push(level));
    // Inner boxes first, so that each box knows the entry points of those in it.
    for level in levels.into_iter().rev() {
        compiler.level(level, &substitutions.remove(&(level, 0)).unwrap_or_default());
    }
    budget.spend(work::COMPILE_LINK * net.size())?;
    Ok(compiler.program)
}

/// For each box, the `?` links of bound variables that wires leave it for.
fn doors(net: &Net, max_doors: usize) -> Result<SecondaryMap<BoxId, Vec<LinkId>>, Limit> {
    let (mut doors, mut count) = (SecondaryMap::<BoxId, Vec<LinkId>>::new(), 0);
    let is_bound = |&link: &LinkId| {
        net[link].kind == Kind::WhyNot && net.consumer(link.conclusion()).is_some()
    };
    for whynot in net.link_ids().filter(is_bound) {
        for occurrence in net.occurrences(whynot) {
            for inner in net.boxes_left(occurrence) {
                let known = doors.entry(inner).expect("the box is in the net").or_default();
                if known.last() == Some(&whynot) {
                    break;
                }
                known.push(whynot);
                count += 1;
            }
        }
        if count > max_doors {
            return Err(Limit::Size(max_doors));
        }
    }
    // A box's last door is the variable of the box around it, which suits small closures.
    for (inner, known) in &mut doors {
        let variable = net.around(inner).map(|outer| net.abstraction_in(outer).variable);
        known.sort_by_key(|&whynot| Some(whynot) == variable);
    }
    Ok(doors)
}

/// Where a value is. Unlike an `Operand`, this stays true as the stack grows.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    Result,
    Argument,
    Door(u32),
    /// Counted from the bottom of the frame.
    Local(u32),
    Constant(u32),
}

enum Task {
    /// Compute what an `o` wire carries, or what an `o⊥` wire waits for.
    Compute(Wire),
    Call,
}

struct Compiler<'n> {
    net: &'n Net,
    doors: SecondaryMap<BoxId, Vec<LinkId>>,
    entries: SecondaryMap<BoxId, u32>,
    /// For each `?` in scope, where its variable is, as seen from the level in hand.
    places: SecondaryMap<LinkId, Place>,
    locals: u32,
    program: Program,
}

impl Compiler<'_> {
    fn level(&mut self, level: Level, substitutions: &[LinkId]) {
        let (net, entry) = (self.net, self.program.instructions.len() as u32);
        let mut body = Body { dead_from: vec![0; FIRST_LOCAL], ..Body::default() };
        match level {
            None => self.program.start = entry,
            Some(inner) => {
                let variable = net.abstraction_in(inner).variable;
                self.places.insert(variable, Place::Argument);
                for &whynot in self.doors.get(inner).into_iter().flatten() {
                    self.places.insert(whynot, Place::Door(body.doors));
                    body.doors += 1;
                }
                body.variable = self.binder(variable);
                self.entries.insert(inner, entry);
            }
        }
        self.program.bodies.push(body);
        self.locals = 0;
        for &whynot in substitutions {
            let value = self.compute(whynot.conclusion());
            let (value, binder) = (self.operand(value), self.binder(whynot));
            let place = self.push(Instruction::Bind { value, binder });
            self.places.insert(whynot, place);
        }
        let result = self.compute(net.result_of(level));
        if let (Place::Result, Some(Instruction::Call { tail, .. })) =
            (result, self.program.instructions.last_mut())
        {
            *tail = true;
        }
        let result = self.operand(result);
        self.emit(Instruction::Return(result));
    }

    fn binder(&mut self, whynot: LinkId) -> Binder {
        self.program.names.push(self.net.name(whynot).cloned());
        self.program.names.len() as Binder - 1
    }

    /// Emits the code of one term: in an application, the function and then the argument.
    fn compute(&mut self, wire: Wire) -> Place {
        let net = self.net;
        let (mut tasks, mut values) = (vec![Task::Compute(wire)], Values::default());
        while let Some(task) = tasks.pop() {
            let Task::Compute(wire) = task else {
                let (argument, function) = (values.pop(), values.pop());
                self.save_result(&mut values);
                let (function, argument) = (self.operand(function), self.operand(argument));
                self.emit(Instruction::Call { function, argument, tail: false });
                values.push(Place::Result);
                continue;
            };
            if net[wire.link].kind == Kind::Bang {
                let closure = self.close(net.box_of(wire.link), &mut values);
                values.push(closure);
                continue;
            }
            let consumer =
                net.consumer(wire.link.conclusion()).expect("only free variables conclude o⊥");
            match net[consumer].kind {
                Kind::WhyNot => values.push(self.places[consumer]),
                Kind::Cut => tasks.push(Task::Compute(net.cut(consumer).giver)),
                _ => {
                    let Application { function, argument, .. } = net.application(consumer);
                    tasks.extend([Task::Call, Task::Compute(argument), Task::Compute(function)]);
                }
            }
        }
        values.pop()
    }

    fn close(&mut self, inner: BoxId, values: &mut Values) -> Place {
        let entry = self.entries[inner];
        let Some(doors) = self.doors.remove(inner) else {
            self.program.constants.push(entry);
            return Place::Constant(self.program.constants.len() as u32 - 1);
        };
        self.save_result(values);
        let doors = doors.into_iter().map(|whynot| self.operand(self.places[whynot])).collect();
        self.emit(Instruction::Close { entry, doors });
        Place::Result
    }

    /// Pushes a result that is still needed, before the next instruction overwrites it.
    fn save_result(&mut self, values: &mut Values) {
        if let Some(index) = values.result.take() {
            values.places[index] = self.push(Instruction::Push);
        }
    }

    fn push(&mut self, instruction: Instruction) -> Place {
        self.emit(instruction);
        self.body().dead_from.push(0);
        self.locals += 1;
        Place::Local(self.locals - 1)
    }

    /// `place`, as an operand of the next instruction.
    fn operand(&mut self, place: Place) -> Operand {
        let (operand, word) = match place {
            Place::Result => return Operand::Result,
            Place::Constant(value) => return Operand::Constant(value),
            Place::Door(index) => (Operand::Door(index), CLOSURE),
            Place::Argument => (Operand::Argument, ARGUMENT),
            Place::Local(index) => {
                (Operand::Local(self.locals - index), FIRST_LOCAL + index as usize)
            }
        };
        self.body().dead_from[word] = self.program.instructions.len() as u32 + 1;
        operand
    }

    fn emit(&mut self, instruction: Instruction) {
        let body = self.program.bodies.len() as u32 - 1;
        self.program.sites.push(Site { body, locals: self.locals });
        self.program.instructions.push(instruction);
    }

    fn body(&mut self) -> &mut Body {
        self.program.bodies.last_mut().expect("a level is in hand")
    }
}

/// Values that wait for their call. At most one of them is the last instruction's result.
#[derive(Default)]
struct Values {
    places: Vec<Place>,
    result: Option<usize>,
}

impl Values {
    fn push(&mut self, place: Place) {
        if place == Place::Result {
            self.result = Some(self.places.len());
        }
        self.places.push(place);
    }

    fn pop(&mut self) -> Place {
        let place = self.places.pop().expect("each task leaves a value");
        self.result.take_if(|_| place == Place::Result);
        place
    }
}
