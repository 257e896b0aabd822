//! Text in a picture: what it may hold, and the room that it takes.

use unicode_width::UnicodeWidthStr;

/// No format takes control characters or noncharacters as text.
pub(super) fn one_line(text: &str) -> String {
    text.replace(|c: char| c.is_control() || matches!(c, '\u{FFFE}' | '\u{FFFF}'), " ")
}

/// An estimate, generous enough for the widest common font.
pub(super) fn text_width(text: &str, size: f64) -> f64 {
    let narrow = text
        .matches([' ', '.', ',', ';', '(', ')', '[', ']', '\'', 'i', 'l', 'j', 't', 'f'])
        .count();
    let wide = text.matches(|c: char| c.is_uppercase() || "mw⊸⊗⅋⊥←×…".contains(c)).count();
    // TeX sets an arrow, and an empty multiset, with room to spare.
    let spaced = 2 * text.matches('⊸').count() + text.matches("[]").count();
    size * (0.62 * text.width() as f64 + 0.25 * (spaced as f64 - narrow as f64) + 0.3 * wide as f64)
}
