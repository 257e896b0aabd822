//! The choices that make a picture of a net.

use super::look::Look;
use crate::net::LinkId;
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

    /// Draws each box that has a name in `folding` as that name, with the doors of its free variables.
    #[must_use]
    pub fn with_folding(self, folding: &'a Folding) -> Design<'a> {
        Design { folding, ..self }
    }

    /// Leaves unfolded each box that is, or holds, one of these links.
    #[must_use]
    pub fn with_opened(self, opened: &'a [LinkId]) -> Design<'a> {
        Design { opened, ..self }
    }
}
