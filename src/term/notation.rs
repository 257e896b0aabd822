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
        if text.chars().nth(width).is_none() {
            return text.to_owned();
        }
        let head = text.char_indices().nth(2 * width / 3).map_or(0, |(at, _)| at);
        let tail = text.char_indices().nth_back(width / 4).map_or(0, |(at, _)| at);
        format!("{} {} {}", &text[..head], self.pick("…", "..."), &text[tail..])
    }
}
