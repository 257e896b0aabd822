//! A reduction as one figure: nets in rows, with arrows between them.

mod canvas;
mod rows;

use super::layout::{Geometry, Memory, lay_out, remember};
use super::picture::{Picture, one_line};
use super::{DrawError, Format, tikz};

/// The states of one run, side by side. What a step leaves alone keeps its order and its shape.
///
/// ```
/// use cbvnet::{Budget, Design, Figure, Format, Net, NetRun, Notation, Options};
///
/// let design = Design::new(Notation::Unicode);
/// let net = Net::translate(&"(λx.x) a".parse()?, &Budget::default())?;
/// let mut run = NetRun::new(net, &Options::default());
/// let mut figure = Figure::new(design.draw(run.net())?);
/// while let Some(rule) = run.step() {
///     figure = figure.then(rule.key(), design.draw(run.net())?);
/// }
/// assert!(figure.with_width(400.0).render(Format::Svg)?.starts_with(b"<svg"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Figure {
    stages: Vec<Stage>,
    width: f64,
    /// Has no nodes: only the look, the captions and the description.
    page: Picture,
}

#[derive(Clone, Debug)]
struct Stage {
    picture: Picture,
    /// The label of the arrow to it.
    step: String,
    /// In a diagram, the term above it, and the label of the arrow to that.
    term: Option<(String, String)>,
}

impl Figure {
    /// Starts with one picture, whose look is that of the figure.
    pub fn new(first: Picture) -> Figure {
        let page = Picture { look: first.look, ..Picture::default() };
        Figure { stages: Vec::new(), width: f64::INFINITY, page }.then("", first)
    }

    /// Adds the next state of the run, after an arrow with this label.
    #[must_use]
    pub fn then(mut self, step: &str, picture: Picture) -> Figure {
        let picture = Picture { look: self.page.look, ..picture };
        self.stages.push(Stage { picture, step: one_line(step), term: None });
        self
    }

    /// Writes a term above the last state, with this label on the arrow from the term before. So
    /// the figure becomes a commuting diagram. With no label, the two terms are joined by `=`.
    #[must_use]
    pub fn under(mut self, step: &str, term: &str) -> Figure {
        if let Some(last) = self.stages.last_mut() {
            last.term = Some((one_line(term), one_line(step)));
        }
        self
    }

    /// Wraps the rows at this many points. A net that is wider has a row of its own.
    #[must_use]
    pub fn with_width(self, width: f64) -> Figure {
        Figure { width, ..self }
    }

    /// As [`Picture::with_caption`].
    #[must_use]
    pub fn with_caption(self, caption: &str) -> Figure {
        Figure { page: self.page.with_caption(caption), ..self }
    }

    /// As [`Picture::with_description`].
    #[must_use]
    pub fn with_description(self, description: &str) -> Figure {
        Figure { page: self.page.with_description(description), ..self }
    }

    /// The width and the height that it has in a format, in points.
    pub fn size(&self, format: Format) -> Result<(f64, f64), DrawError> {
        let size = self.compose(format)?.1.size;
        Ok((size.x, size.y))
    }

    /// The figure as a file. Graphviz cannot lay one out, so DOT always has positions.
    pub fn render(&self, format: Format) -> Result<Vec<u8>, DrawError> {
        let (picture, geometry) = self.compose(format)?;
        picture.paint(&geometry, format)
    }

    fn compose(&self, format: Format) -> Result<(Picture, Geometry), DrawError> {
        /// Each picture has its own limit too.
        const MAX_NODES: usize = 30_000;
        if self.stages.iter().map(|stage| stage.picture.nodes.len()).sum::<usize>() > MAX_NODES {
            return Err(DrawError::TooLarge(format!("{MAX_NODES} links and doors in a figure")));
        }
        let (mut memory, mut columns) = (Memory::default(), Vec::new());
        for stage in &self.stages {
            let geometry = match format {
                Format::Tikz => lay_out(&tikz::roomy(&stage.picture), &memory)?,
                _ => lay_out(&stage.picture, &memory)?,
            };
            memory = remember(&stage.picture, &geometry);
            columns.push((stage, geometry));
        }
        Ok(rows::compose(self.page.clone(), columns, self.width, format))
    }
}
