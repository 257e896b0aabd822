//! The picture of a net, or of a structure that is none.

use super::sketch::{self, Marks};
use super::{Design, DrawError, Labels, Picture};
use crate::logic;
use crate::net::graph::{Graph, Kind, Wire};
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
        sketch::draw(graph, Some(graph), None, self, marked_cuts(graph, cuts))
    }

    /// The picture of any proof net, with its conclusions named by their formulas. Of the labels,
    /// only [`Labels::Formulas`] means something for it.
    pub fn draw_any(&self, net: &logic::Net) -> Result<Picture, DrawError> {
        self.draw_any_marking(net, &[])
    }

    /// The same, with these cuts marked as about to fire. An id that names no cut is ignored.
    pub fn draw_any_marking(
        &self,
        net: &logic::Net,
        cuts: &[LinkId],
    ) -> Result<Picture, DrawError> {
        self.draw_reduct(net, &net.graph, None, cuts)
    }

    /// The picture of any structure that is not a net, with its cycle marked.
    pub fn draw_any_cycle(&self, cycle: &logic::Cycle) -> Result<Picture, DrawError> {
        let structure = cycle.structure.as_if_a_net();
        self.lettered(structure, &structure.graph, None, cycle.circuit.iter().copied().unzip())
    }

    /// A `graph` that `first` reduces to, with the formulas that the sequent of `first` gives it.
    pub(crate) fn draw_reduct(
        &self,
        first: &logic::Net,
        graph: &Graph,
        of_term: Option<&Structure>,
        cuts: &[LinkId],
    ) -> Result<Picture, DrawError> {
        self.lettered(first, graph, of_term, marked_cuts(graph, cuts))
    }

    fn lettered(
        &self,
        first: &logic::Net,
        graph: &Graph,
        of_term: Option<&Structure>,
        marks: Marks,
    ) -> Result<Picture, DrawError> {
        let of_all = matches!(self.labels, Labels::Formulas);
        let has_values = self.labels.experiment().is_some_and(|it| !it.is_of_a_term());
        let design =
            self.with_labels(if of_all || has_values { self.labels } else { Labels::None });
        // A run that starts afresh from a term can have other free variables, and so another sequent.
        let afresh = || logic::Net::of_term(of_term?).lettering(graph, of_all);
        let lettering =
            first.lettering(graph, of_all).or_else(afresh).expect("reduction keeps the sequent");
        sketch::draw(graph, of_term, Some(&lettering), &design, marks)
    }

    /// The picture of a structure that is not a net, with its cycle marked.
    pub fn draw_cycle(&self, cycle: &AnyCycle) -> Result<Picture, DrawError> {
        self.cycle(&cycle.0)
    }

    fn cycle(&self, cycle: &Cycle) -> Result<Picture, DrawError> {
        let marks = (cycle.links().to_vec(), cycle.wires.clone());
        sketch::draw(cycle.structure(), Some(cycle.structure()), None, self, marks)
    }
}

fn marked_cuts(graph: &Graph, cuts: &[LinkId]) -> Marks {
    let is_cut = |&link: &LinkId| graph.contains(link) && graph[link].kind == Kind::Cut;
    let cuts: Vec<LinkId> = cuts.iter().copied().filter(is_cut).collect();
    let wires: Vec<Wire> = cuts.iter().flat_map(|&cut| graph.premises(cut)).collect();
    (cuts, wires)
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
