//! The head normal form that a weak run has reached, as a term.

use rustc_hash::FxHashMap;

use super::code::STUCK;
use super::heap::{Closure, List};
use super::run::Machine;
use crate::budget::{Budget, Limit};
use crate::machine::code::{Value, inert_index};
use crate::stack::deep;
use crate::term::Shape::{App, Bound, Free, Lam, Sub};
use crate::term::{FlatNode, Term};
use crate::work;

pub(super) fn normal_form(machine: &Machine, budget: &Budget) -> Result<Term, Limit> {
    let mut writer = Writer { machine, budget, built: 0, known: FxHashMap::default() };
    let (&head, around) = machine.written.split_last().expect("the level has ended");
    let (mut term, mut arguments) = (writer.variable(head), machine.waiting.iter().rev());
    for node in around.iter().rev() {
        term = match *node {
            FlatNode::Lam(x) => Lam(machine.program.names[x as usize].clone(), term).into(),
            _ => {
                let &(argument, depth) = arguments.next().expect("each application has one");
                Term::app(term, writer.original(argument, depth)?)
            }
        };
    }
    Ok(term)
}

struct Writer<'m> {
    machine: &'m Machine<'m>,
    budget: &'m Budget,
    built: usize,
    /// The term of each box, under so many binders. A tree of these can be exponentially larger.
    known: FxHashMap<(Value, u32), Term>,
}

impl Writer<'_> {
    /// What a box held before it was run, under `depth` binders.
    fn original(&mut self, thunk: Value, depth: u32) -> Result<Term, Limit> {
        let Machine { heap, program, .. } = self.machine;
        let Closure { code, list } = heap.thunks[thunk as usize].closure;
        if code == STUCK {
            let number = inert_index(heap.nth(list, 0)).expect("the box holds just a variable");
            return Ok(self.variable(program.variable(number as u32, depth)));
        }
        if let Some(known) = self.known.get(&(thunk, depth)) {
            return Ok(known.clone());
        }
        let term = self.substituted(program.term_at(code), list, 0, depth)?;
        self.known.insert((thunk, depth), term.clone());
        Ok(term)
    }

    /// A subterm of a box, under `inner` of that box's binders, with the boxes at its doors put in.
    fn substituted(
        &mut self,
        term: &Term,
        doors: List,
        inner: u32,
        depth: u32,
    ) -> Result<Term, Limit> {
        if term.loose() <= inner {
            return Ok(term.clone());
        }
        self.built += 1;
        self.budget.fits(self.built / 2)?;
        self.budget.spend(work::BUILD_NODE)?;
        let mut child =
            |t, binders| deep(|| self.substituted(t, doors, inner + binders, depth + binders));
        Ok(match term.shape() {
            Lam(x, t) => Lam(x.clone(), child(t, 1)?).into(),
            App(t, u) => Term::app(child(t, 0)?, child(u, 0)?),
            Sub(x, t, u) => Sub(x.clone(), child(t, 1)?, child(u, 0)?).into(),
            Bound(index) => {
                self.budget.record(((index - inner) / work::CELLS_PASSED_PER_UNIT) as usize);
                deep(|| self.original(self.machine.heap.nth(doors, index - inner), depth))?
            }
            Free(_) => unreachable!("a free variable needs no binder"),
        })
    }

    fn variable(&self, node: FlatNode) -> Term {
        match node {
            FlatNode::Bound(index) => Bound(index).into(),
            FlatNode::Free(x) => Term::var(self.machine.program.names[x as usize].clone()),
            _ => unreachable!("the node is a variable"),
        }
    }
}
