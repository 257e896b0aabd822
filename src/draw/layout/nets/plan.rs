//! One way to draw a level: the order of its top row, and the places that follow from it.

use rustc_hash::FxHashMap;

/// A source of the top row, in one of its shapes.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Slot {
    pub source: usize,
    pub shape: usize,
}

/// One way to draw a level. Each `x` is from its left edge.
#[derive(Clone)]
pub(super) struct Plan {
    pub order: Vec<Slot>,
    pub places: Places,
    pub cost: f64,
    pub width: f64,
    /// The `x` of each door, by its node.
    pub doors: FxHashMap<usize, f64>,
}

/// An `x` for the left edge of each source, and for each item.
#[derive(Clone, Default)]
pub(super) struct Places {
    pub sources: Vec<f64>,
    pub items: Vec<f64>,
    /// The least `x` of each source; empty if there is none.
    pub floors: Vec<f64>,
    /// The links that do not stand midway between their premises, and how far to the right instead.
    pub shifts: Vec<(usize, f64)>,
}
