//! A derivation or a proof, printed inference by inference.

use crate::net::LinkId;
use crate::term::{Notation, Phrase};

/// Below this depth the tree shows a number, instead of more indentation.
const MAX_INDENT: usize = 40;

pub(crate) struct Tree {
    /// The root first, and each inference before those of its premises.
    pub lines: Vec<Line>,
    /// `T1 = …`, for each type or formula that it has given a name to.
    pub named: Vec<Phrase>,
}

/// One inference, printed.
pub(crate) struct Line {
    /// The name of its rule: in plain text, and for math mode.
    pub rule: (String, String),
    pub premises: usize,
    pub depth: usize,
    /// In the proof of a net, the link that it stands for.
    pub link: Option<LinkId>,
    pub judgement: Phrase,
}

impl Tree {
    pub fn new(lines: Vec<Line>, named: &[(String, Phrase)]) -> Tree {
        let equation = |(name, it): &(String, Phrase)| it.notation.name(name).join(" = ", it);
        Tree { lines, named: named.iter().map(equation).collect() }
    }

    /// As indented text.
    pub fn to_text(&self, notation: Notation) -> String {
        // For each ancestor, how many of its premises are still to come.
        let (mut text, mut to_come) = (String::new(), Vec::<usize>::new());
        for line in &self.lines {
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
        if !self.named.is_empty() {
            text += "\nwhere\n";
        }
        text.extend(self.named.iter().map(|equation| format!("  {equation}\n")));
        text
    }
}
