//! A reduction as one figure: nets in rows, with arrows between them.

mod canvas;
pub(super) mod rows;
mod slides;

use std::sync::OnceLock;

use super::geometry::{Geometry, round};
use super::layout::{Memory, lay_out, lay_out_in_place, remember};
use super::picture::{Picture, one_line};
use super::{Background, DrawError, Format, tikz};
use crate::term::Phrase;
use rows::Row;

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
    /// The nets, once they are laid out: for TikZ or not, and in rows or as slides.
    laid_out: [[OnceLock<Vec<Geometry>>; 2]; 2],
}

#[derive(Clone, Debug)]
struct Stage {
    picture: Picture,
    /// The label of the arrow to it.
    step: String,
    /// In a diagram, the term above it, and the label of the arrow to that.
    term: Phrase,
    term_step: Option<String>,
}

impl Figure {
    /// Starts with one picture, whose look is that of the figure.
    pub fn new(first: Picture) -> Figure {
        let page = Picture { look: first.look, ..Picture::default() };
        Figure { stages: Vec::new(), width: f64::INFINITY, page, laid_out: Default::default() }
            .then("", first)
    }

    /// Adds the next state of the run, after an arrow with this label.
    #[must_use]
    pub fn then(mut self, step: &str, picture: Picture) -> Figure {
        let picture = Picture { look: self.page.look, ..picture };
        self.stages.push(Stage {
            picture,
            step: one_line(step),
            term: Phrase::default(),
            term_step: None,
        });
        Figure { laid_out: Default::default(), ..self }
    }

    /// Writes a term above the last state, with this label on the arrow from the term before. So
    /// the figure becomes a commuting diagram. With no label, the two terms are joined by `=`.
    #[must_use]
    pub fn under(self, step: &str, term: &str) -> Figure {
        self.under_phrase(step, Phrase::of_text(&one_line(term)))
    }

    pub(crate) fn under_phrase(mut self, step: &str, term: Phrase) -> Figure {
        if let Some(last) = self.stages.last_mut() {
            (last.term, last.term_step) = (term, Some(one_line(step)));
        }
        self
    }

    /// Wraps the rows at this many points. A net that is wider has a row of its own, and in
    /// TikZ the figure then shrinks.
    #[must_use]
    pub fn with_width(self, width: f64) -> Figure {
        Figure { width, page: self.page.with_width(width), ..self }
    }

    /// As [`Picture::with_background`].
    #[must_use]
    pub fn with_background(self, background: Background) -> Figure {
        Figure { page: self.page.with_background(background), ..self }
    }

    /// As [`Picture::highlight`], in each state. A name such as `s2_tensor7` is of the third alone.
    pub fn highlight(&mut self, name: &str) -> bool {
        let mut is_found = false;
        for (index, stage) in self.stages.iter_mut().enumerate() {
            is_found |= stage.picture.highlight(&name.replace(&format!("s{index}_"), ""));
        }
        is_found
    }

    /// The [names](Picture::names) of its first state.
    pub fn names(&self) -> Vec<String> {
        self.stages[0].picture.names()
    }

    /// As [`Picture::with_caption`].
    #[must_use]
    pub fn with_caption(self, caption: &str) -> Figure {
        Figure { page: self.page.with_caption(caption), ..self }
    }

    /// As [`Picture::leave_captions_out`]. One that not every state has says which it is of.
    pub(crate) fn leave_captions_out(&mut self) -> Vec<String> {
        let of_stages: Vec<_> =
            self.stages.iter_mut().map(|it| it.picture.leave_captions_out()).collect();
        let mut captions = of_stages[0].clone();
        captions.retain(|caption| of_stages.iter().all(|own| own.contains(caption)));
        let common = captions.clone();
        for (own, number) in of_stages.iter().zip(1..) {
            let own = own.iter().filter(|caption| !common.contains(caption));
            captions.extend(own.map(|caption| format!("in net {number}: {caption}")));
        }
        self.page.describe_too(&captions);
        [captions, self.page.leave_captions_out()].concat()
    }

    /// As [`Picture::with_description`].
    #[must_use]
    pub fn with_description(self, description: &str) -> Figure {
        Figure { page: self.page.with_description(description), ..self }
    }

    /// The width and the height that it has in a format, in points, if it is in one piece.
    pub fn size(&self, format: Format) -> Result<(f64, f64), DrawError> {
        let Geometry { size, zoom, .. } = self.compose(self.rows(format)?, format).1;
        Ok((round(size.x * zoom.whole), round(size.y * zoom.whole)))
    }

    /// The factor that it is shrunk by, if it is in one piece; 1 if it fits.
    pub(crate) fn scale(&self, format: Format) -> Result<f64, DrawError> {
        Ok(self.compose(self.rows(format)?, format).1.zoom.whole)
    }

    /// A page cannot be scrolled, so TikZ is made to fit.
    fn compose(&self, rows: Vec<Row>, format: Format) -> (Picture, Geometry) {
        let room = if format == Format::Tikz { self.width } else { f64::INFINITY };
        rows::compose(self.page.clone(), rows, room)
    }

    /// The number of pictures that it is written as in a format.
    pub fn parts(&self, format: Format) -> Result<usize, DrawError> {
        let rows = self.rows(format)?;
        Ok(if self.is_in_parts(&rows, format) { rows.len() } else { 1 })
    }

    /// The figure as a file. Graphviz cannot lay one out, so DOT always has positions. In TikZ, a
    /// figure that is too much for one page is written as a picture for each row.
    pub fn render(&self, format: Format) -> Result<Vec<u8>, DrawError> {
        let rows = self.rows(format)?;
        if self.is_in_parts(&rows, format) {
            return Ok(
                tikz::write_parts(&self.page, &rows::in_parts(&self.page, rows))?.into_bytes()
            );
        }
        let (picture, geometry) = self.compose(rows, format);
        picture.paint(&geometry, format)
    }

    fn is_in_parts(&self, rows: &[Row], format: Format) -> bool {
        format == Format::Tikz
            && (self.nodes() > tikz::NODES_IN_TEX
                || rows::height(&self.page, rows) > rows::PAGE_HEIGHT)
    }

    fn nodes(&self) -> usize {
        self.stages.iter().map(|stage| stage.picture.nodes.len()).sum()
    }

    /// Each net, with the room that its text needs in a format.
    fn geometries(&self, format: Format, as_slides: bool) -> Result<Vec<Geometry>, DrawError> {
        /// Each picture has its own limit too.
        const MAX_NODES: usize = 30_000;
        if self.nodes() > MAX_NODES {
            return Err(DrawError::TooLarge(format!("{MAX_NODES} links and doors in a figure")));
        }
        let known = &self.laid_out[usize::from(format == Format::Tikz)][usize::from(as_slides)];
        if let Some(geometries) = known.get() {
            return Ok(geometries.clone());
        }
        let prepared = if format == Format::Tikz { tikz::roomy } else { Picture::clone };
        let pictures: Vec<_> = self.stages.iter().map(|stage| prepared(&stage.picture)).collect();
        let mut memory = Memory::default();
        let after_the_last =
            |picture| lay_out(picture, &memory).inspect(|it| memory = remember(picture, it));
        let geometries = match as_slides {
            true => lay_out_in_place(&pictures)?,
            false => pictures.iter().map(after_the_last).collect::<Result<_, _>>()?,
        };
        Ok(known.get_or_init(|| geometries).clone())
    }

    fn rows(&self, format: Format) -> Result<Vec<Row<'_>>, DrawError> {
        let columns = self.stages.iter().zip(self.geometries(format, false)?).collect();
        Ok(rows::wrap(columns, self.width, self.page.look.metrics(), format))
    }
}
