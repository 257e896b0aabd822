//! Words with advice among them.

use std::fmt::Display;

use super::Advice;

/// A front's words for advice; `None` if it cannot follow it.
pub(crate) type Wording = fn(Advice) -> Option<&'static str>;

/// Clauses, each of which can be left out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Sentence(pub Vec<Vec<Part>>);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    Words(String),
    Advice(Advice),
}

/// `sentence!["a cut is left"; Advice::Strong, " goes on"]`
macro_rules! sentence {
    ($($($part:expr),+);+) => {
        $crate::advice::Sentence(vec![$(vec![$($crate::advice::Part::from($part)),+]),+])
    };
}

pub(crate) use sentence;

impl Sentence {
    /// Without the clauses whose advice the front cannot follow.
    pub fn worded(&self, wording: Wording) -> String {
        let clause = |parts: &Vec<Part>| -> Option<String> {
            let words = parts.iter().map(|part| match part {
                Part::Words(words) => Some(words.as_str()),
                Part::Advice(advice) => wording(*advice),
            });
            words.collect()
        };
        self.0.iter().filter_map(clause).collect::<Vec<_>>().join("; ")
    }

    pub fn advice(&self) -> impl Iterator<Item = Advice> {
        let advice = |part: &Part| if let Part::Advice(it) = part { Some(*it) } else { None };
        self.0.iter().flatten().filter_map(advice)
    }
}

impl<T: Display> From<T> for Sentence {
    fn from(words: T) -> Sentence {
        sentence![words]
    }
}

impl<T: Display> From<T> for Part {
    fn from(words: T) -> Part {
        Part::Words(words.to_string())
    }
}

impl From<Advice> for Part {
    fn from(advice: Advice) -> Part {
        Part::Advice(advice)
    }
}
