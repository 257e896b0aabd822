//! The fixed limits on a source, for its structures, sequents and proofs. They are checked on the
//! text, before anything is built of it.

use std::ops::Range;

use crate::diagnostic::Diagnostic;
use crate::syntax::{MAX_NESTING, MAX_TERM_SIZE};

/// A piece of a text that takes memory to read.
#[derive(Clone, Copy)]
pub(super) enum Piece {
    Opening,
    Closing,
    /// A name, a unit or a connective; in JSON, an object.
    Node,
}

/// The nodes of a source so far.
#[derive(Default)]
pub(super) struct Tally(usize);

impl Tally {
    /// Counts the pieces of one statement of `text`, each of which comes with its place.
    pub fn add(
        &mut self,
        text: &str,
        pieces: impl Iterator<Item = (Piece, usize)>,
    ) -> Result<(), Diagnostic> {
        // A piece takes a byte at least.
        if text.len() < MAX_NESTING {
            return Ok(());
        }
        let mut depth = 0usize;
        for (piece, at) in pieces {
            match piece {
                Piece::Opening => depth += 1,
                Piece::Closing => depth = depth.saturating_sub(1),
                Piece::Node => self.0 += 1,
            }
            let span = || at..text.ceil_char_boundary(at + 1);
            if depth >= MAX_NESTING {
                return Err(too_deep(text, span()));
            }
            if self.0 > MAX_TERM_SIZE {
                let message = format!("the source passes the limit of {MAX_TERM_SIZE} nodes");
                return Err(Diagnostic::at(text, span(), message));
            }
        }
        Ok(())
    }
}

#[cold]
pub(super) fn too_deep(text: &str, span: Range<usize>) -> Diagnostic {
    let message = format!("the source passes the limit of {MAX_NESTING} levels of nesting");
    Diagnostic::at(text, span, message)
}
