//! The names of the parts of a picture, by which an author marks them or draws on them.

use rustc_hash::FxHashMap;

use super::picture::{Frame, Picture};
use super::style::Style;

impl Picture {
    /// The name of each link, wire and box, such as `tensor7`, `tensor7-der8` and `box6`.
    pub fn names(&self) -> Vec<String> {
        let nodes = self.nodes.iter().map(|node| node.id.clone());
        let boxes = self.frames.iter().map(|frame| self.box_name(frame));
        nodes.chain(boxes).chain(self.wire_names()).collect()
    }

    /// Marks the part with this [name](Self::names); false if there is none. A wire is marked
    /// through all its doors, and a cut with its premises.
    pub fn highlight(&mut self, name: &str) -> bool {
        if let Some(node) = self.nodes.iter().position(|node| node.id == name) {
            self.nodes[node].marked = true;
            if self.nodes[node].style.is_cut() {
                for premise in self.edges.iter_mut().filter(|edge| edge.to == node) {
                    premise.marked = true;
                }
            }
        } else if let Some(frame) = self.frames.iter().position(|it| self.box_name(it) == name) {
            self.frames[frame].marked = true;
        } else if let Some(edge) = self.wire_names().iter().position(|wire| wire == name) {
            self.mark_wire(edge);
        } else {
            return false;
        }
        true
    }

    /// The stretches of one wire follow each other.
    fn mark_wire(&mut self, mut edge: usize) {
        let is_door = |node: usize| self.nodes[node].style == Style::Door;
        while edge > 0 && is_door(self.edges[edge].from) {
            edge -= 1;
        }
        for stretch in &mut self.edges[edge..] {
            stretch.marked = true;
            if !is_door(stretch.to) {
                break;
            }
        }
    }

    pub(super) fn box_name(&self, frame: &Frame) -> String {
        self.nodes[frame.bang].id.replace("bang", "box")
    }

    /// By edge. A second one between two nodes ends in `-2`.
    pub(super) fn wire_names(&self) -> Vec<String> {
        let (mut met, mut names) = (FxHashMap::default(), Vec::new());
        for edge in &self.edges {
            let count: &mut usize = met.entry((edge.from, edge.to)).or_default();
            *count += 1;
            let rank = if *count > 1 { format!("-{count}") } else { String::new() };
            names.push(format!("{}-{}{rank}", self.nodes[edge.from].id, self.nodes[edge.to].id));
        }
        names
    }
}
