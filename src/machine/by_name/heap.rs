//! Copies of boxes, the lists at their doors, and a copying collector for both.

use std::iter::successors;

use super::code::STUCK;
use crate::machine::code::{INERT, Value};

/// An index into [`Heap::cells`]. The first cell is the empty list.
pub(super) type List = u32;
pub(super) const EMPTY: List = 0;

#[derive(Clone, Copy)]
pub(super) struct Cell {
    /// An index into [`Heap::thunks`]. With the `INERT` bit, a variable that stays in the net: they
    /// are numbered from the free ones inwards.
    pub first: Value,
    pub rest: List,
}

/// Code, with the boxes of the variables in scope, the nearest first. If the code is [`STUCK`], the
/// list is the arguments of a variable, the last first, and then that variable.
#[derive(Clone, Copy)]
pub(super) struct Closure {
    pub code: u32,
    pub list: List,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Count {
    pub m: u64,
    /// The m steps and the e steps.
    pub total: u64,
}

/// All the copies that the graph engine would make of one box.
#[derive(Clone, Copy)]
pub(super) struct Thunk {
    pub closure: Closure,
    /// [`ONCE`], [`SHARED`], [`VALUE`], or once it has been run an index into [`Heap::results`].
    pub state: u32,
}

/// It has not been run, and so far has one user.
pub(super) const ONCE: u32 = 0;
/// It has not been run, and is to keep its result.
pub(super) const SHARED: u32 = 1;
/// It is a weak head normal form as it stands.
pub(super) const VALUE: u32 = 2;
pub(super) const FIRST_RESULT: u32 = 3;

/// The weak head normal form of a box, and the steps that lead there.
#[derive(Clone, Copy)]
pub(super) struct Computed {
    pub value: Closure,
    pub cost: Count,
}

/// In the place of the code of a thunk, or the first of a cell, that the collector has moved. The
/// list beside it is then the new index.
const MOVED: u32 = u32::MAX;

#[derive(Default)]
pub(super) struct Heap {
    pub thunks: Vec<Thunk>,
    pub cells: Vec<Cell>,
    /// The first are never used, so that an index is no other state.
    pub results: Vec<Computed>,
}

impl Heap {
    /// Empties it, and keeps its memory.
    pub fn reset(&mut self) {
        self.thunks.clear();
        self.cells.clear();
        self.cells.push(Cell { first: INERT, rest: EMPTY });
        let unused =
            Computed { value: Closure { code: STUCK, list: EMPTY }, cost: Count::default() };
        self.results.clear();
        self.results.resize(FIRST_RESULT as usize, unused);
    }

    pub fn size(&self) -> usize {
        self.thunks.len() + self.cells.len()
    }

    #[inline]
    pub fn thunk(&mut self, closure: Closure, state: u32) -> Value {
        self.thunks.push(Thunk { closure, state });
        self.thunks.len() as Value - 1
    }

    #[inline]
    pub fn share(&mut self, thunk: Value) {
        let state = &mut self.thunks[thunk as usize].state;
        *state = SHARED.max(*state);
    }

    pub fn share_first(&mut self, count: usize, mut list: List) {
        for _ in 0..count {
            let Cell { first, rest } = self.cells[list as usize];
            self.share(first);
            list = rest;
        }
    }

    #[inline]
    pub fn remember(&mut self, thunk: Value, result: Computed) {
        self.thunks[thunk as usize].state = self.results.len() as u32;
        self.results.push(result);
    }

    /// The box that holds just a variable that stays in the net.
    pub fn variable(&mut self, number: u32) -> Value {
        let list = self.cons(INERT | number, EMPTY);
        self.thunk(Closure { code: STUCK, list }, VALUE)
    }

    #[inline]
    pub fn cons(&mut self, first: Value, rest: List) -> List {
        self.cells.push(Cell { first, rest });
        self.cells.len() as List - 1
    }

    #[inline]
    pub fn nth(&self, mut list: List, index: u32) -> Value {
        for _ in 0..index {
            list = self.cells[list as usize].rest;
        }
        self.cells[list as usize].first
    }

    pub fn values(&self, list: List) -> impl Iterator<Item = Value> {
        let lists = successors(Some(list), |&list| Some(self.cells[list as usize].rest));
        lists.take_while(|&list| list != EMPTY).map(|list| self.cells[list as usize].first)
    }
}

/// Moves what the roots reach from one heap to another, in the order that it is met.
pub(super) struct Collector<'h> {
    pub from: &'h mut Heap,
    pub to: &'h mut Heap,
}

impl Collector<'_> {
    pub fn value(&mut self, value: Value) -> Value {
        if value >= INERT {
            return value;
        }
        let old = &mut self.from.thunks[value as usize];
        if old.closure.code != MOVED {
            self.to.thunks.push(*old);
            old.closure = Closure { code: MOVED, list: self.to.thunks.len() as u32 - 1 };
        }
        old.closure.list
    }

    pub fn list(&mut self, list: List) -> List {
        if list == EMPTY {
            return EMPTY;
        }
        let old = &mut self.from.cells[list as usize];
        if old.first != MOVED {
            *old = Cell { first: MOVED, rest: self.to.cons(old.first, old.rest) };
        }
        old.rest
    }

    /// Moves the rest, once the roots have been.
    pub fn finish(mut self) {
        let (mut thunks, mut cells) = (0, 1);
        while thunks + cells < self.to.size() {
            while let Some(&Thunk { closure, state }) = self.to.thunks.get(thunks) {
                self.to.thunks[thunks].closure.list = self.list(closure.list);
                if state >= FIRST_RESULT {
                    let mut result = self.from.results[state as usize];
                    result.value.list = self.list(result.value.list);
                    self.to.remember(thunks as Value, result);
                }
                thunks += 1;
            }
            while let Some(&Cell { first, rest }) = self.to.cells.get(cells) {
                self.to.cells[cells] = Cell { first: self.value(first), rest: self.list(rest) };
                cells += 1;
            }
        }
    }
}
