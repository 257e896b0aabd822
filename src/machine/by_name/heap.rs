//! Copies of boxes, the lists at their doors, and a copying collector for both.

use std::iter::successors;

use super::code::STUCK;
use crate::machine::code::{INERT, Value};

/// An index into [`Heap::cells`]. The first cell is the empty list.
pub(super) type List = u32;
pub(super) const EMPTY: List = 0;

#[derive(Clone, Copy)]
pub(super) struct Cell {
    /// An index into [`Heap::thunks`], or with the `INERT` bit a variable that has no box.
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
    /// Its weak head normal form once it has been run, and the steps that led there.
    pub current: Closure,
    pub cost: Count,
    /// A head normal form shows its arguments as they were.
    pub original: Closure,
    /// The level that a strong run has made of it; 0 if there is none yet.
    pub level: u32,
}

/// In the place of the code of a thunk, or the first of a cell, that the collector has moved. The
/// list beside it is then the new index.
const MOVED: u32 = u32::MAX;

#[derive(Default)]
pub(super) struct Heap {
    pub thunks: Vec<Thunk>,
    pub cells: Vec<Cell>,
}

impl Heap {
    /// Empties it, and keeps its memory.
    pub fn reset(&mut self) {
        self.thunks.clear();
        self.cells.clear();
        self.cells.push(Cell { first: INERT, rest: EMPTY });
    }

    pub fn size(&self) -> usize {
        self.thunks.len() + self.cells.len()
    }

    #[inline]
    pub fn thunk(&mut self, closure: Closure) -> Value {
        self.thunks.push(Thunk {
            current: closure,
            cost: Count::default(),
            original: closure,
            level: 0,
        });
        self.thunks.len() as Value - 1
    }

    /// The box that holds just the variable with this index among the inert terms.
    pub fn variable(&mut self, inert: usize) -> Value {
        let list = self.cons(INERT | inert as Value, EMPTY);
        self.thunk(Closure { code: STUCK, list })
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
        if old.current.code != MOVED {
            self.to.thunks.push(*old);
            old.current = Closure { code: MOVED, list: self.to.thunks.len() as u32 - 1 };
        }
        old.current.list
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

    /// Moves the rest, once the roots have been. A strong run has no use for the originals.
    pub fn finish(mut self, keeps_originals: bool) {
        let (mut thunks, mut cells) = (0, 1);
        while thunks + cells < self.to.size() {
            while let Some(&Thunk { current, original, .. }) = self.to.thunks.get(thunks) {
                self.to.thunks[thunks].current.list = self.list(current.list);
                self.to.thunks[thunks].original.list =
                    if keeps_originals { self.list(original.list) } else { EMPTY };
                thunks += 1;
            }
            while let Some(&Cell { first, rest }) = self.to.cells.get(cells) {
                self.to.cells[cells] = Cell { first: self.value(first), rest: self.list(rest) };
                cells += 1;
            }
        }
    }
}
