//! The head normal form that a weak run has reached, as a term.

use rustc_hash::FxHashMap;

use super::code::STUCK;
use super::heap::{Closure, List};
use super::run::Machine;
use crate::budget::{Budget, Limit};
use crate::machine::code::{Value, inert_index};
use crate::machine::residue::{Inert, Kept};
use crate::stack::deep;
use crate::term::Shape::{App, Bound, Free, Lam, Sub};
use crate::term::{Name, Term};
use crate::work;

pub(super) fn normal_form(machine: &Machine, budget: &Budget) -> Result<Term, Limit> {
    let residue = &machine.residue;
    let mut writer = Writer { machine, budget, built: 0, known: FxHashMap::default() };
    let Kept::Inert(result) = residue.end_of(0).result else { unreachable!("a head is inert") };
    let depth = (residue.inerts.len() - residue.boxes.len() - residue.free) as u32;
    let head = match residue.inerts.iter().find(|inert| matches!(inert, Inert::Call { .. })) {
        Some(Inert::Call { function, .. }) => *function,
        _ => result,
    };
    let mut term = writer.variable(head as usize, depth);
    for &argument in &residue.boxes {
        term = Term::app(term, writer.original(argument, depth)?);
    }
    let binders = (residue.free..residue.free + depth as usize).rev();
    Ok(binders.fold(term, |body, inert| Lam(writer.name(inert), body).into()))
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
        let Closure { code, list } = heap.thunks[thunk as usize].original;
        if code == STUCK {
            return Ok(
                self.variable(inert_index(heap.nth(list, 0)).expect("it is a variable"), depth)
            );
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

    /// The inert terms start with the free variables, and then those of the outer abstractions.
    fn variable(&self, inert: usize, depth: u32) -> Term {
        match inert.checked_sub(self.machine.residue.free) {
            Some(outside) => Bound(depth - 1 - outside as u32).into(),
            None => Term::var(self.name(inert)),
        }
    }

    fn name(&self, inert: usize) -> Name {
        let Inert::Variable(binder) = self.machine.residue.inerts[inert] else {
            unreachable!("a call has no name")
        };
        self.machine.program.names.of(binder).expect("each binder of a term has a name").clone()
    }
}
