//! The choices that make a picture of a net.

use super::look::Look;
use super::{DrawError, Picture, net};
use crate::net::graph::{Kind, Wire};
use crate::net::{AnyCycle, Cycle, LinkId, Structure, Walk, graph_of};
use crate::semantics::{Experiment, Principal};
use crate::term::{Folding, Notation};

/// What to write on the wires.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub enum Labels<'a> {
    /// Nothing.
    #[default]
    None,
    /// Their formulas.
    Formulas,
    /// Their types in this experiment of the net, one for each copy of their box. Each box shows
    /// its number of copies.
    Experiment(&'a Experiment),
    /// The same for the principal experiment, on the [net](Principal::net) that it belongs to.
    Principal(&'a Principal),
}

impl<'a> Labels<'a> {
    pub(super) fn experiment(self) -> Option<&'a Experiment> {
        match self {
            Labels::None | Labels::Formulas => None,
            Labels::Experiment(experiment) => Some(experiment),
            Labels::Principal(principal) => Some(&principal.experiment),
        }
    }
}

/// How to draw a net of either translation, or a state inside a step.
///
/// ```
/// use cbvnet::{Budget, Design, Format, Labels, Look, Net, Notation};
///
/// let net = Net::translate(&"λx.f x".parse()?, &Budget::default())?;
/// let design = Design::new(Notation::Unicode).with_look(Look::Paper).with_labels(Labels::Formulas);
/// assert!(design.draw(&net)?.render(Format::Tikz)?.starts_with(b"%"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Design<'a> {
    pub(super) notation: Notation,
    pub(super) look: Look,
    pub(super) labels: Labels<'a>,
    pub(super) folding: &'a Folding,
    pub(super) opened: &'a [LinkId],
}

impl<'a> Design<'a> {
    /// For the screen, with no labels and nothing folded.
    pub fn new(notation: Notation) -> Design<'a> {
        Design {
            notation,
            look: Look::default(),
            labels: Labels::None,
            folding: Folding::none(),
            opened: &[],
        }
    }

    /// Sets the look.
    #[must_use]
    pub fn with_look(self, look: Look) -> Design<'a> {
        Design { look, ..self }
    }

    /// Sets what is written on the wires. Drawing panics on an experiment of another net.
    #[must_use]
    pub fn with_labels(self, labels: Labels<'a>) -> Design<'a> {
        Design { labels, ..self }
    }

    /// Draws each closed box that has a name in `folding` as that name.
    #[must_use]
    pub fn with_folding(self, folding: &'a Folding) -> Design<'a> {
        Design { folding, ..self }
    }

    /// Leaves unfolded each box that is, or holds, one of these links.
    #[must_use]
    pub fn with_opened(self, opened: &'a [LinkId]) -> Design<'a> {
        Design { opened, ..self }
    }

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
        net::draw(graph, Some(graph), self, &cuts, &wires)
    }

    /// The picture of a structure that is not a net, with its cycle marked.
    pub fn draw_cycle(&self, cycle: &AnyCycle) -> Result<Picture, DrawError> {
        self.cycle(&cycle.0)
    }

    fn cycle(&self, cycle: &Cycle) -> Result<Picture, DrawError> {
        net::draw(cycle.structure(), Some(cycle.structure()), self, cycle.links(), &cycle.wires)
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
