//! The library's messages as the page says them. It has controls, and no flags.

use serde_json::{Value, json};

use crate::answers::Note;
use crate::answers::sheet::{Block, Text};

/// What the page has in the place of a flag or a command.
const ON_THE_PAGE: &[(&str, &str)] = &[
    ("`cbvnet reduce --strong --translation cbn`", "To the end, with Strong,"),
    ("`cbvnet reduce --strong`", "To the end, with Strong,"),
    ("`cbvnet compare`", "the Comparison view"),
    ("`cbvnet equiv`", "the Equivalence view"),
    ("`cbvnet proof`", "the Proof view"),
    ("`--names long`", "“xy: one name”"),
    ("`--names letters`", "“xy: letters”"),
    ("with --macros FILE", "under LaTeX macros"),
    ("--macros FILE defines", "LaTeX macros can define"),
    ("use --translation cbn", "choose By name"),
    ("--strategy normal", "another strategy"),
    ("--strong", "Strong"),
    ("--full prints", "the export in LaTeX has"),
];

/// Advice is a clause of its own, so what the page cannot follow can be left out.
pub fn words(text: &str) -> String {
    let replace = |text: String, (theirs, ours): &(&str, &str)| text.replace(theirs, ours);
    let text = ON_THE_PAGE.iter().fold(text.to_owned(), replace);
    let clauses = text.split("; ").filter(|clause| !is_for_the_command(clause));
    clauses.collect::<Vec<_>>().join("; ")
}

fn is_for_the_command(clause: &str) -> bool {
    let is_flag = |word: &str| {
        let name = word.trim_start_matches('`').strip_prefix("--");
        name.is_some_and(|name| name.starts_with(|c: char| c.is_ascii_lowercase()))
    };
    clause.contains("`cbvnet ") || clause.split(' ').any(is_flag)
}

pub fn note(note: &Note) -> Value {
    let place = note.place.as_ref().map(|(origin, place)| {
        let (excerpt, span) = (&place.excerpt, place.span.clone());
        let text = [&excerpt[..span.start], &excerpt[span.clone()], &excerpt[span.end..]];
        json!({"origin": origin, "line": place.line, "column": place.column, "text": text})
    });
    // A message can quote the user's text, which may look like a flag.
    let message = Some(words(&note.message)).filter(|it| !it.is_empty() && place.is_none());
    let hint = note.hint.as_deref().map(words).filter(|hint| !hint.is_empty());
    json!({"message": message.as_ref().unwrap_or(&note.message), "hint": hint, "place": place})
}

pub fn block(mut block: Block) -> Block {
    if let Block::Field { value: Text::Words(text), .. } = &mut block {
        *text = words(text);
    }
    block
}
