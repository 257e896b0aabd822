//! A printed term with its next redex set apart, for the table and for the page.

use std::ops::Range;

use crate::{Folding, Notation, Term};
use unicode_width::UnicodeWidthStr;

/// A term in three parts: what comes before its next redex, the redex, and what comes after.
pub struct Marked(pub [String; 3]);

impl Marked {
    /// With a `width`, a long term is cut down to about that, around its redex.
    pub fn new(
        term: &Term,
        redex: Option<usize>,
        notation: Notation,
        folding: &Folding,
        width: Option<usize>,
    ) -> Marked {
        let (text, redex) = folding.print(term, notation, redex);
        let Range { start, end } = redex.unwrap_or(0..0);
        let parts = [&text[..start], &text[start..end], &text[end..]];
        let Some(width) = width.filter(|&width| text.chars().nth(width).is_some()) else {
            return Marked(parts.map(str::to_owned));
        };
        let redex = notation.elide(
            parts[1],
            (width / 2)
                .max(width.saturating_sub(parts[0].chars().count() + parts[2].chars().count())),
        );
        let room = width - redex.chars().count();
        let before =
            notation.elide(parts[0], (room / 2).max(room.saturating_sub(parts[2].chars().count())));
        let after = notation.elide(parts[2], room.saturating_sub(before.chars().count()).max(8));
        Marked([before, redex, after])
    }

    pub fn width(&self) -> usize {
        self.0.iter().map(|part| part.width()).sum()
    }
}
