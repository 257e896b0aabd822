//! Where a share link starts and ends in a source.

use std::ops::Range;

use super::Shared;
use super::mailed::{OPENING, PUNCTUATION, unquoted};
use crate::budget::Budget;
use crate::syntax::after_comment;

/// No address is longer, up to its first parameter.
const MAX_ADDRESS: usize = 300;
/// No mail is wrapped at fewer characters.
const MIN_WIDTH: usize = 16;
/// So many lines of a link in a row may look like names.
const MAX_NAMES: usize = 8;

/// The length of the link that `text` starts with, if it starts with one. A line below it that
/// could be a term belongs to it only if the link is not whole without that. If it might
/// belong all the same, its place comes with the length.
pub(crate) fn link_length(text: &str, budget: &Budget) -> Option<(usize, Option<Range<usize>>)> {
    if !starts_a_link(text) {
        return None;
    }
    // Where the link could end. It goes at least as far as the first of these.
    let mut end = first_line(text);
    let mut ends = vec![end];
    let has_proof = text[..end].contains("p=");
    while ends.len() <= MAX_NAMES
        && let Some(rest) = text[end..].trim_start_matches([' ', '\t']).strip_prefix('\n')
    {
        let line = rest.lines().next().unwrap_or_default().trim_end();
        let word = unquoted(line);
        let is_another = starts_a_link(rest) && text[..end].contains('?');
        if line.is_empty() || !word.chars().all(is_in_a_link) || is_another {
            break;
        }
        if is_no_statement(word) || !has_proof && is_formula(word) {
            ends.clear();
        }
        end = text.len() - rest.len() + line.len();
        ends.push(end);
    }
    let is_whole =
        |&end: &usize| budget.check().is_err() || Shared::read(&text[..end], budget).is_ok();
    let taken = ends[..ends.len() - 1].iter().position(is_whole).unwrap_or(ends.len() - 1);
    // A proof shows where it ends, and a sequent does not.
    let (end, link) = (ends[taken], &text[..ends[taken]]);
    let is_in_doubt = !link.contains("p=") && !link.ends_with(PUNCTUATION);
    let below = ends.get(taken + 1).filter(|_| is_in_doubt);
    Some((end, below.map(|&next| next - text[end..next].trim_start().len()..next)))
}

fn starts_a_link(text: &str) -> bool {
    let text = unquoted(text).trim_start_matches(OPENING).trim_start_matches(' ');
    let mut joined = String::new();
    for line in text[..text.floor_char_boundary(MAX_ADDRESS)].lines() {
        let line = unquoted(line).trim_end();
        let word = line.split(|c| !is_in_a_link(c)).next().unwrap_or_default();
        if !joined.is_empty() && word.contains("://") {
            return false;
        }
        joined += word;
        if has_an_address(&joined) {
            return true;
        }
        // A wrapped address fills its line, and is no term there.
        if word.len() < line.len().max(MIN_WIDTH) || !joined.contains(['.', '-']) {
            return false;
        }
    }
    false
}

/// Whether a word starts with a scheme, or has a parameter after a host or after nothing.
fn has_an_address(word: &str) -> bool {
    let word = word.trim_start_matches(OPENING);
    let word = word.strip_prefix("URL:").unwrap_or(word);
    let is_host = |address: &str| {
        (address.is_empty() || address.contains(['.', '/', ':']))
            && address.chars().all(|c| c.is_ascii_alphanumeric() || "-._/:~".contains(c))
    };
    let has_parameter = |query: &str| {
        query.split_once('=').is_some_and(|(key, _)| {
            !key.is_empty() && key.chars().all(|c| c.is_ascii_alphabetic() || c == '_')
        })
    };
    ["http://", "https://", "file://"].iter().any(|scheme| word.starts_with(scheme))
        || word.split_once('?').is_some_and(|(host, query)| is_host(host) && has_parameter(query))
}

fn is_in_a_link(c: char) -> bool {
    c.is_ascii_alphanumeric() || "%&=+-_~*/()'^|".contains(c) || PUNCTUATION.contains(&c)
}

/// Whether a word has an escape or a parameter, or only ends what comes before it.
fn is_no_statement(word: &str) -> bool {
    let is_escape = |rest: &str| rest.bytes().take(2).filter(u8::is_ascii_hexdigit).count() == 2;
    word.split('%').skip(1).any(is_escape)
        || word.contains(['&', '+'])
        || word.contains("?s=")
        || word.starts_with('=')
        || word.ends_with(['>', '.'])
        || word.chars().all(|c| PUNCTUATION.contains(&c) || c == ')')
}

/// Whether a word is a part of a formula, and no sequent of its own.
fn is_formula(word: &str) -> bool {
    word.contains(['*', '-', '^', '|']) && !word.contains("|-") && after_comment(word).is_none()
}

/// A link that a browser has decoded has spaces. So it ends only with its line, or at a space
/// beside a `;`, before a comment or before another link.
fn first_line(text: &str) -> usize {
    let start = text.len() - unquoted(text).trim_start_matches(OPENING).trim_start().len();
    let ends_at = |&(at, space): &(usize, &str)| {
        let after = &text[at + space.len()..];
        let word = after.split(char::is_whitespace).next().unwrap_or_default();
        at > start
            && (space == "\n"
                || text[..at].ends_with(';')
                || word.starts_with(';')
                || after_comment(word).is_some() && !is_no_statement(word)
                || has_an_address(word))
    };
    let end = text.match_indices(char::is_whitespace).find(ends_at);
    text[..end.map_or(text.len(), |(at, _)| at)].trim_end().len()
}
