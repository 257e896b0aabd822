//! Pictures of nets and of reduction graphs, and derivations and traces as text and LaTeX.
//!
//! A [`Picture`] says what there is to draw. DOT is written straight from it. Every other format
//! comes from one geometry, so they all agree.

mod derivation;
mod dot;
mod escape;
mod graphviz;
mod layout;
mod net;
mod picture;
mod raster;
mod reductions;
mod style;
mod svg;
mod tikz;
mod trace;

pub use escape::latex_math;
pub use net::Labels;
pub use picture::Picture;
pub use trace::latex_trace;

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
}

/// Why a picture could not be made.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum DrawError {
    /// It is too large to write in any format.
    #[error("too large to draw: the picture passes the limit of {0}")]
    TooLarge(String),
    /// It is too large to lay out, but can be written as DOT.
    #[error("too large to lay out: the picture passes the limit of {0}")]
    TooLargeToLayOut(String),
    /// Graphviz, or the built-in layout, was stopped after this many seconds.
    #[error("the layout timed out after {0} seconds")]
    TimedOut(u64),
    /// The format needs Graphviz, and its `dot` is not on the `PATH`.
    #[error("PNG and PDF need Graphviz, and its `dot` command was not found")]
    NoGraphviz,
    /// Graphviz, or the built-in layout, failed.
    #[error("the layout failed: {0}")]
    Layout(String),
}

impl Picture {
    /// The picture as a file. The same picture gives the same DOT, SVG and TikZ; only the layout
    /// of a reduction graph depends on the Graphviz that is installed.
    pub fn render(&self, format: Format) -> Result<Vec<u8>, DrawError> {
        let geometry = || layout::lay_out(self);
        match format {
            Format::Dot => Ok(dot::write(self).into_bytes()),
            Format::Svg => Ok(svg::write(self, &geometry()?).into_bytes()),
            Format::Tikz => Ok(tikz::write(self)?.into_bytes()),
            Format::Png | Format::Pdf => raster::write(self, &geometry()?, format),
        }
    }
}
