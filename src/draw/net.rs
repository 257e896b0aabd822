//! The picture of a net, or of a structure that is none.

use super::{Design, DrawError, Labels, Picture, sketch};
use crate::net::graph::{Kind, Wire};
use crate::net::{AnyCycle, Cycle, LinkId, Structure, Walk, graph_of};
use crate::term::Notation;

impl Design<'_> {
    /// The picture.
    pub fn draw(&self, links: &impl Walk) -> Result<Picture, DrawError> {
        self.draw_marking(links, &[])
    }

    /// The picture, with these cuts marked as about to fire. An id that names no cut is ignored.
    pub fn draw_marking(&self, links: &impl Walk, cuts: &[LinkId]) -> Result<Picture, DrawError> {
        let graph = graph_of(links);
        let is_cut = |&link: &LinkId| graph.contains(link) && graph[link].kind == Kind::Cut;
        let cuts: Vec<LinkId> = cuts.iter().copied().filter(is_cut).collect();
        let wires: Vec<Wire> = cuts.iter().flat_map(|&cut| graph.premises(cut)).collect();
        sketch::draw(graph, Some(graph), self, &cuts, &wires)
    }

    /// The picture of a structure that is not a net, with its cycle marked.
    pub fn draw_cycle(&self, cycle: &AnyCycle) -> Result<Picture, DrawError> {
        self.cycle(&cycle.0)
    }

    fn cycle(&self, cycle: &Cycle) -> Result<Picture, DrawError> {
        sketch::draw(cycle.structure(), Some(cycle.structure()), self, cycle.links(), &cycle.wires)
    }
}

impl Picture {
    /// The picture of a net, or of any structure. A [`Design`] has more choices.
    ///
    /// # Panics
    ///
    /// If `labels` is an experiment of another net.
    pub fn of(
        structure: &Structure,
        labels: Labels,
        notation: Notation,
    ) -> Result<Picture, DrawError> {
        Design::new(notation).with_labels(labels).draw(structure)
    }

    /// The picture of a structure that is not a net, with its cycle marked.
    pub fn of_cycle(cycle: &Cycle, notation: Notation) -> Result<Picture, DrawError> {
        Design::new(notation).cycle(cycle)
    }
}
