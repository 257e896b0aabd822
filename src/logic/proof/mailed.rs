//! A link as mail leaves it: wrapped, quoted with `>`, between `< >`, with no scheme, or with the
//! punctuation of its sentence.

pub(super) const OPENING: [char; 5] = ['<', '(', '"', '“', '`'];
/// None of these can end a formula or base64. A `)` can, so it goes only if it closes an opening.
pub(super) const PUNCTUATION: [char; 10] = ['.', ',', ';', ':', '!', '?', '>', '"', '”', '`'];

/// The link of a text that holds nothing else.
pub(super) fn unwrapped(text: &str) -> String {
    let joined: String = text.lines().map(|line| unquoted(line).trim_end()).collect();
    let link = joined.trim_start_matches(OPENING).trim_end_matches(PUNCTUATION);
    let link = link.strip_suffix(')').filter(|_| joined.starts_with('(')).unwrap_or(link);
    link.trim_end_matches(PUNCTUATION).trim().to_owned()
}

/// Without its indentation, and the marks of a reply.
pub(super) fn unquoted(line: &str) -> &str {
    line.trim_start_matches(|c: char| c.is_whitespace() || c == '>')
}
