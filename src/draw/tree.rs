//! A derivation as an indented tree of text, the root first.

use super::bussproofs::Line;
use crate::term::Notation;

/// Below this depth the tree shows a number, instead of more indentation.
const MAX_INDENT: usize = 40;

/// `lines` are the inferences, each followed by those of its premises.
pub(super) fn write(lines: &[Line], named: &[(String, String)], notation: Notation) -> String {
    // For each ancestor, how many of its premises are still to come.
    let (mut text, mut to_come) = (String::new(), Vec::<usize>::new());
    for line in lines {
        to_come.truncate(line.depth);
        if let Some((left, ancestors)) = to_come.split_last_mut() {
            *left -= 1;
            let rails = ancestors.iter().take(MAX_INDENT);
            text.extend(
                rails.map(|&left| if left > 0 { notation.pick("│  ", "|  ") } else { "   " }),
            );
            if line.depth > MAX_INDENT {
                text += &format!("(depth {}) ", line.depth);
            }
            text += if *left > 0 {
                notation.pick("├─ ", "+- ")
            } else {
                notation.pick("└─ ", "`- ")
            };
        }
        to_come.push(line.premises);
        text += &format!("{:2}  {}\n", line.rule.0, line.judgement);
    }
    if !named.is_empty() {
        text += "\nwhere\n";
    }
    text.extend(named.iter().map(|(name, meaning)| format!("  {name} = {meaning}\n")));
    text
}
