//! The part of a preamble that a source needs. The rest may be private.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Macros;
use super::preamble::Taken;
use super::tokens::{Input, Symbol, command};
use crate::syntax::with_plain_line_ends;

/// The definitions of the macros that `texts` use, and of those that these use, with no comment.
pub(crate) fn needed_macros(preamble: &str, texts: &[&str]) -> String {
    let Ok(preamble) = with_plain_line_ends(preamble) else { return String::new() };
    let taken = Macros::default().take_in(&preamble).unwrap_or_default();
    let written: Vec<String> =
        taken.iter().map(|taken| without_comments(&preamble[taken.span.clone()])).collect();
    let mut unmet = FxHashMap::<&str, Vec<&str>>::default();
    for (Taken { name, .. }, text) in taken.iter().zip(&written) {
        unmet.entry(name).or_default().push(text);
    }
    let (mut needed, mut to_scan) = (FxHashSet::default(), texts.to_vec());
    while let Some(text) = to_scan.pop() {
        for name in text.match_indices('\\').filter_map(|(at, _)| command(&text[at..])) {
            needed.insert(name);
            to_scan.extend(unmet.remove(name).unwrap_or_default());
        }
    }
    let kept = taken.iter().zip(&written).filter(|(taken, _)| needed.contains(&*taken.name));
    // In a group, a definition is as doubtful as it was.
    let line = |(taken, text): (&Taken, &String)| match taken.is_sure {
        true => text.clone(),
        false => format!("{{{text}}}"),
    };
    kept.map(line).collect::<Vec<_>>().join("\n")
}

fn without_comments(text: &str) -> String {
    let (mut input, mut kept, mut follows_a_command) = (Input::new(text), String::new(), false);
    let mut end = 0;
    while let Some(token) = input.next() {
        // A comment may have been all that ended the name of a command.
        if follows_a_command && token.origin.span.start > end {
            kept.push(' ');
        }
        end = input.at;
        kept += &text[token.origin.span.start..end];
        follows_a_command = matches!(token.symbol, Symbol::Command(_));
    }
    kept.trim_end().into()
}

#[test]
fn only_what_is_used_is_kept() {
    let preamble = r"% private
\usepackage{tikz}\newcommand{\secret}{42}
\def\l{\lambda% why
x}\let\old\l \renewcommand{\l}[1]{\old.#1} % also private
\ifdraft\def\id{\l{x}}\fi";
    let needed = |text| needed_macros(preamble, &[text]);
    assert_eq!(needed(r"\x. x"), "");
    let expected = r"\def\l{\lambda x}
\let\old\l
\renewcommand{\l}[1]{\old.#1}
{\def\id{\l{x}}}";
    assert_eq!(needed(r"\id y"), expected);
    let read = |preamble| {
        let mut reader = crate::Reader::new(crate::Names::Auto);
        reader.define_macros(preamble).unwrap();
        reader.read(r"$(\id) y$").unwrap().remove(0).term
    };
    assert_eq!(read(expected), read(preamble));
}
