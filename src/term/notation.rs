//! Unicode or ASCII.

/// The symbols to write with. Names stay as they were typed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// `λx.t[y←u]`, `⊸` and `⊢`.
    #[default]
    Unicode,
    /// `\x.t[y<-u]`, `-o` and `|-`.
    Ascii,
}

impl Notation {
    /// The spelling that belongs to this notation.
    pub fn pick(self, unicode: &'static str, ascii: &'static str) -> &'static str {
        if self == Notation::Ascii { ascii } else { unicode }
    }

    /// `text`, or if it has more than `width` characters, its two ends around an ellipsis.
    pub fn elide(self, text: &str, width: usize) -> String {
        let Some((head, tail)) = ends_to_keep(text, width) else { return text.to_owned() };
        format!("{} {} {}", &text[..head], self.pick("…", "..."), &text[tail..])
    }
}

/// Where the head of a text ends and its tail starts, if it has more than `width` characters.
pub(super) fn ends_to_keep(text: &str, width: usize) -> Option<(usize, usize)> {
    text.chars().nth(width)?;
    let head = text.char_indices().nth(2 * width / 3).map_or(0, |(at, _)| at);
    Some((head, text.char_indices().nth_back(width / 4).map_or(0, |(at, _)| at)))
}
