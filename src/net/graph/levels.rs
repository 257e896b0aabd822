//! The walk through the levels of a structure.

use slotmap::SecondaryMap;

use super::{BoxId, Graph, Level};

impl Graph {
    /// Visits each level, outer ones first, with the boxes around it.
    pub(crate) fn visit_levels(&self, mut visit: impl FnMut(Level, &Nest)) {
        let mut nest = Nest::default();
        visit(None, &nest);
        let mut waiting: Vec<(BoxId, usize)> =
            self.boxes_in(None).map(|inner| (inner, 0)).collect();
        while let Some((inner, outside)) = waiting.pop() {
            nest.boxes.truncate(outside);
            nest.boxes.push(inner);
            nest.depths.insert(inner, nest.boxes.len() as u32);
            visit(Some(inner), &nest);
            waiting.extend(self.boxes_in(Some(inner)).map(|next| (next, outside + 1)));
        }
    }
}

/// The boxes around a level, outermost first.
#[derive(Default)]
pub(crate) struct Nest {
    boxes: Vec<BoxId>,
    depths: SecondaryMap<BoxId, u32>,
}

impl Nest {
    pub fn depth(&self) -> usize {
        self.boxes.len()
    }

    /// Whether `level` is the visited level or one around it.
    pub fn includes(&self, level: Level) -> bool {
        level.is_none_or(|outer| {
            self.depths
                .get(outer)
                .is_some_and(|&depth| self.boxes.get(depth as usize - 1) == Some(&outer))
        })
    }

    /// The box of the nest that stands directly at `level`, which the nest includes.
    pub fn inside(&self, level: Level) -> Option<BoxId> {
        self.boxes.get(level.map_or(0, |outer| self.depths[outer] as usize)).copied()
    }
}
