//! An answer in parts, for a page to typeset.

use serde::Serialize;

use crate::Notation;
use crate::advice::Advice;

/// The characters of one formula, and the rows or inferences of one block.
const MAX_FORMULA: usize = 2000;
pub const MAX_LINES: usize = 300;

#[derive(Debug, Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Block {
    Field {
        label: String,
        value: Text,
        topic: Option<Topic>,
        /// That in its words.
        advice: Vec<Advice>,
    },
    Table {
        head: &'static [&'static str],
        rows: Vec<Vec<Text>>,
    },
    /// The root first, and each inference before those of its premises.
    Tree {
        inferences: Vec<Inference>,
    },
}

/// What a field says, whatever its words.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Topic {
    Steps,
    Weak,
    NotNormal,
    Diverges,
    Limit,
    /// The name that a result has, as it is or once unfolded.
    Name,
    Unfolded,
}

#[derive(Debug, Serialize)]
#[serde(untagged)]
pub enum Text {
    Words(String),
    /// What comes before a redex, the redex, and what comes after.
    Formula([String; 3]),
}

#[derive(Debug, Serialize)]
pub struct Inference {
    pub rule: String,
    pub premises: usize,
    pub judgement: Text,
    /// The number of its link, in the proof of a net.
    pub link: Option<u32>,
}

impl Text {
    pub fn words(words: impl ToString) -> Text {
        Text::Words(words.to_string())
    }

    pub fn formula(text: &str) -> Text {
        Text::Formula([Notation::Unicode.elide(text, MAX_FORMULA), String::new(), String::new()])
    }
}

impl Block {
    pub fn field(label: &str, value: Text) -> Block {
        Block::Field { label: label.into(), value, topic: None, advice: Vec::new() }
    }

    pub fn is_on(&self, topics: &[Topic]) -> bool {
        matches!(self, Block::Field { topic: Some(topic), .. } if topics.contains(topic))
    }

    /// A long table keeps its ends.
    pub fn table(head: &'static [&'static str], mut rows: Vec<Vec<Text>>) -> Block {
        if rows.len() > MAX_LINES {
            let middle = MAX_LINES / 2..rows.len() - MAX_LINES / 2;
            let gap = Text::words(format_args!("{} more rows", middle.len()));
            rows.splice(middle, [vec![gap]]);
        }
        Block::Table { head, rows }
    }
}
