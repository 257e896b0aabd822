//! What can go wrong in drawing.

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
    /// Slides were asked for in a format that has none.
    #[error("slides are TikZ or SVG")]
    NoSlides,
}
