//! What a run leaves in the net, level by level: inert terms, and the boxes that it reaches.

use std::ops::Range;

use super::code::{Binder, Value, inert_index};
use crate::stack::deep;

/// The argument of an inert `⊗`, or the result of a level.
#[derive(Clone, Copy)]
pub(super) enum Kept {
    /// An index into [`Residue::inerts`].
    Inert(u32),
    /// An index into [`Residue::boxes`].
    Box(u32),
}

#[derive(Clone, Copy)]
pub(super) enum Inert {
    /// A free variable, or that of a box which has been entered.
    Variable(Binder),
    /// A `⊗` that stays in the net. Once it is `bound`, its continuation is that variable's `?`.
    Call { function: u32, argument: Kept, bound: Option<Binder> },
}

/// Depth 0, or the content of a closure. Levels run one after the other, so each has a stretch of
/// the inert terms and of the boxes, which starts with its variables.
pub(super) struct Level {
    /// The first box with this content; `None` at depth 0.
    pub origin: Option<u32>,
    pub first_inert: u32,
    pub first_box: u32,
    /// `None` while it runs.
    pub end: Option<End>,
}

#[derive(Clone, Copy)]
pub(super) struct End {
    pub result: Kept,
    /// The steps of the run up to here, with each level counted once.
    pub m: u64,
    pub e: u64,
}

pub(super) struct Residue {
    /// How many of the first inert terms are the free variables.
    pub free: usize,
    /// None is ever dropped, since an unused one floats.
    pub inerts: Vec<Inert>,
    /// The closure of each box that is kept. A strong run enters them in this order.
    pub boxes: Vec<Value>,
    /// The level inside each of the first boxes. Boxes of one closure share it.
    pub contents: Vec<u32>,
    pub levels: Vec<Level>,
}

/// What a level comes to, with each box in it counted once for each copy. The sums saturate.
#[derive(Clone, Copy)]
pub(super) struct Totals {
    pub m: u64,
    pub e: u64,
    pub links: usize,
}

impl Residue {
    pub fn new(free: usize) -> Residue {
        Residue {
            free,
            inerts: (0..free as Binder).map(Inert::Variable).collect(),
            boxes: Vec::new(),
            contents: Vec::new(),
            levels: vec![Level { origin: None, first_inert: 0, first_box: 0, end: None }],
        }
    }

    pub fn keep(&mut self, value: Value) -> Kept {
        if let Some(index) = inert_index(value) {
            return Kept::Inert(index as u32);
        }
        self.boxes.push(value);
        Kept::Box(self.boxes.len() as u32 - 1)
    }

    pub fn inerts_of(&self, level: usize) -> Range<usize> {
        let next = self.levels.get(level + 1);
        let end = next.map_or(self.inerts.len(), |next| next.first_inert as usize);
        self.levels[level].first_inert as usize..end
    }

    fn boxes_of(&self, level: usize) -> Range<usize> {
        let next = self.levels.get(level + 1);
        let end = next.map_or(self.boxes.len(), |next| next.first_box as usize);
        self.levels[level].first_box as usize..end
    }

    pub fn end_of(&self, level: usize) -> End {
        self.levels[level].end.expect("the level has ended")
    }

    /// The steps and the size of the normal net, once every box has been entered.
    pub fn totals(&self) -> Totals {
        self.totals_of(0, &mut vec![None; self.levels.len()])
    }

    /// No level is inside itself, as a closure only reaches older closures and those that it makes.
    fn totals_of(&self, level: usize, known: &mut [Option<Totals>]) -> Totals {
        if let Some(totals) = known[level] {
            return totals;
        }
        let mut totals = self.own_totals(level);
        for &content in &self.contents[self.boxes_of(level)] {
            let inner = deep(|| self.totals_of(content as usize, known));
            totals.m = totals.m.saturating_add(inner.m);
            totals.e = totals.e.saturating_add(inner.e);
            totals.links = totals.links.saturating_add(inner.links);
        }
        known[level] = Some(totals);
        totals
    }

    fn own_totals(&self, level: usize) -> Totals {
        // An inert term comes through an `ax`; a box has a `!` and a `⅋`.
        let links_for = |kept| if matches!(kept, Kept::Inert(_)) { 1 } else { 2 };
        let End { result, mut m, mut e } = self.end_of(level);
        let mut links = links_for(result);
        for inert in &self.inerts[self.inerts_of(level)] {
            links += match *inert {
                Inert::Variable(_) => 1,
                Inert::Call { argument, bound, .. } => {
                    2 + links_for(argument) + usize::from(bound.is_some())
                }
            };
        }
        if level > 0 {
            let before = self.end_of(level - 1);
            (m, e) = (m - before.m, e - before.e);
        }
        Totals { m, e, links }
    }
}
