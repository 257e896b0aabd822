//! A comment that may have swallowed a part of a sequent, as the `--` of `A --o B |- C` does.

use super::Statement;
use super::extent::Extent;
use crate::diagnostic::Diagnostic;
use crate::logic::lex::{Grammar, Lexer, Sign, Symbol};
use crate::logic::text::sequents::grammar_of;
use crate::syntax::{after_comment, next_comment};

/// Of a longer line, nobody has typed the end.
const MAX_LINE: usize = 2000;

/// A note on the first comment that follows text on its line, and holds a turnstile or a connective.
pub(crate) fn about_comments(statement: Statement, text: &str) -> Option<Diagnostic> {
    let mut has_arrow = match statement {
        Statement::Link => return None,
        Statement::Claim => grammar_of(text) == Grammar::WithoutTurnstile,
        Statement::Structure | Statement::Definition | Statement::Terms => false,
    };
    let mut from = 0;
    while let Some(start) = next_comment(text, from) {
        if text[start..].starts_with("-->") && std::mem::take(&mut has_arrow) {
            from = start + "-->".len();
            continue;
        }
        from = text.len() - after_comment(&text[start..]).unwrap_or_default().len();
        let near = &text[text.ceil_char_boundary(start.saturating_sub(MAX_LINE))..start];
        let before = near.rsplit('\n').next().unwrap_or_default();
        if before.trim().is_empty() {
            continue;
        }
        // In `plus 1 2 -- 1 + 2`, the sign is one of arithmetic.
        let follows_formula =
            || statement != Statement::Terms || Extent::line(before, 0, false).is_formulas();
        let comment = text[start..from].lines().next().unwrap_or_default();
        if let Some(symbol) = swallowed(comment, follows_formula) {
            let length = if comment.starts_with(['#', '%']) { 1 } else { 2 };
            let message = format!(
                "`{}` starts a comment, so the `{symbol}` after it is not read",
                &comment[..length]
            );
            let hint = "`⊸` is written `-o`, and `⊢` is `|-`; a comment on a line of its own drops this note";
            return Some(Diagnostic::at(text, start..start + length, message).with_hint(hint));
        }
    }
    None
}

/// The turnstile of a comment, or else its first connective.
fn swallowed(comment: &str, follows_formula: impl Fn() -> bool) -> Option<&str> {
    // Its mark must not start a comment again, and the last `-` may be that of `-o`.
    let inside = match comment.trim_start_matches('-') {
        rest if rest.len() < comment.len() => &comment[comment.len() - rest.len() - 1..],
        _ => comment.strip_prefix(['#', '%']).unwrap_or_else(|| &comment[2..]),
    };
    if comment.starts_with("---") && inside.starts_with("->") && follows_formula() {
        return Some(&inside[.."->".len()]);
    }
    let inside = inside.trim_end_matches("*/").trim_end_matches("*)");
    let inside = &inside[..inside.floor_char_boundary(MAX_LINE)];
    let (mut sure, mut weak) = (None, None);
    for token in Lexer::new(inside, Grammar::Usual) {
        let spelling = &inside[token.span.clone()];
        let starts_a_word =
            spelling == "-o" && inside[token.span.end..].starts_with(char::is_lowercase);
        match token.sign(inside) {
            _ if matches!(token.symbol, Symbol::Turnstile | Symbol::BothTurnstiles) => {
                return Some(spelling);
            }
            Sign::Sure if !starts_a_word => sure = sure.or(Some(spelling)),
            Sign::Weak => weak = weak.or(Some(spelling)),
            _ => {}
        }
    }
    sure.or_else(|| weak.filter(|_| follows_formula()))
}
