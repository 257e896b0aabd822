//! Pictures of nets and of reduction graphs, and derivations and traces as text and LaTeX.
//!
//! A [`Picture`] says what there is to draw. DOT is written straight from it. Every other format
//! comes from one geometry, so they all agree.
//!
//! Draw a net with a [`Design`], and a run with a [`LatexTable`]. [`Picture::of`] and [`latex_trace`]
//! are short forms of those, with fewer choices.

mod bussproofs;
mod caption;
mod circles;
mod derivation;
mod design;
mod dot;
mod error;
mod escape;
mod figure;
mod folded;
mod geometry;
mod graphviz;
mod layout;
mod look;
mod names;
mod net;
mod picture;
mod proof;
mod reductions;
mod sketch;
mod style;
mod svg;
mod table;
mod tex;
mod text;
mod tikz;
mod tree;

pub use design::{Design, Labels};
pub use error::DrawError;
pub use escape::latex_math;
pub use figure::Figure;
pub use look::{Background, Look};
pub use picture::{Picture, Placement};
pub use table::{LatexTable, latex_trace};
pub(crate) use {figure::rows::PAGE_HEIGHT, tree::Tree};

use dot::positioned;
use geometry::{Geometry, Zoom};
use layout::Memory;

/// A file format for a [`Picture`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Graphviz source, with no layout.
    Dot,
    /// Needs no other program.
    Svg,
    /// A `tikzpicture`. Needs no other program.
    Tikz,
    /// Needs Graphviz.
    Png,
    /// Needs Graphviz.
    Pdf,
    /// Graphviz source with the layout of the SVG, which `dot` and `neato -n2` keep.
    PositionedDot,
}

impl Picture {
    /// The picture as a file. The same picture gives the same DOT, SVG and TikZ; only the layout
    /// of a reduction graph depends on the Graphviz that is installed.
    pub fn render(&self, format: Format) -> Result<Vec<u8>, DrawError> {
        if format == Format::Dot {
            let guide = || Picture { is_for_dot: true, ..self.clone() }.geometry().ok();
            let geometry = (!self.is_graph).then(guide).flatten();
            return Ok(dot::write(self, geometry.as_ref()).into_bytes());
        }
        let geometry =
            if format == Format::Tikz { tikz::roomy(self).geometry() } else { self.geometry() };
        self.paint(&geometry?, format)
    }

    /// The picture as SVG, where what a step has left alone stays as in the picture before.
    /// `placement` is that picture's, and becomes this one's.
    pub fn svg_after(&self, placement: &mut Placement) -> Result<String, DrawError> {
        let mut geometry = layout::lay_out(self, &placement.0)?;
        geometry.finish(self, Zoom::default());
        placement.0 = layout::remember(self, &geometry);
        Ok(svg::write(self, &geometry))
    }

    fn geometry(&self) -> Result<Geometry, DrawError> {
        let mut geometry = layout::lay_out(self, &Memory::default())?;
        let width = geometry.size.x + 2.0 * self.look.metrics().margin;
        let fits = self.width.map_or(1.0, |room| room / (width + 1.0));
        geometry.finish(self, Zoom::keeping_captions(if fits < 1.0 { fits } else { 1.0 }));
        Ok(geometry)
    }

    /// The factor that [`with_width`](Self::with_width) shrinks it by; 1 if it fits.
    pub fn scale(&self) -> Result<f64, DrawError> {
        Ok(self.geometry()?.zoom.whole)
    }

    /// Its width and its height, in points.
    pub(crate) fn size(&self) -> Result<(f64, f64), DrawError> {
        let Geometry { size, zoom, .. } = self.geometry()?;
        Ok((size.x * zoom.whole, size.y * zoom.whole))
    }

    fn paint(&self, geometry: &Geometry, format: Format) -> Result<Vec<u8>, DrawError> {
        match format {
            Format::Dot | Format::PositionedDot => {
                Ok(positioned::write(self, geometry).into_bytes())
            }
            Format::Svg => Ok(svg::write(self, geometry).into_bytes()),
            Format::Tikz => Ok(tikz::write(self, geometry)?.into_bytes()),
            Format::Png => positioned::png(self, geometry),
            Format::Pdf => positioned::pdf(self, geometry),
        }
    }
}
