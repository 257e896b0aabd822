//! What the page asks, and why it may be refused.

use crate::{Diagnostic, FireError, Limit, Names, Placement, Reader, Translation};
use serde::Deserialize;
use serde_json::{Value, json};

/// Everything that the page's URL holds.
#[derive(Default, Deserialize)]
#[serde(default)]
pub struct State {
    pub source: String,
    /// Which of the source's terms.
    pub index: usize,
    /// `c12` fires the cut numbered 12; `beta_v@3` contracts that redex at position 3.
    pub moves: Vec<String>,
    /// If not 0, the last move is shown only this far.
    pub frame: usize,
    pub strong: bool,
    pub labels: String,
    /// `cbn`, or else by value.
    pub translation: String,
    /// The format of the link. That of 1 was not written down, and only matters with moves.
    pub format: Option<u32>,
    /// Whether a cut is fired rule by rule.
    pub small: bool,
    /// `auto`, `long` or `letters`; or else as the reader has it.
    names: String,
    pub fold: bool,
    /// The identities of the folded boxes that have been clicked.
    pub opened: Vec<String>,
    /// Not in the URL: that of the picture on the page, for the next one to stay close to.
    pub placement: Placement,
}

/// With the definitions that the page's source can use.
#[derive(Debug)]
pub struct Readers {
    current: Reader,
    /// For links of formats 1 and 2, whose moves are those of the term as it was read then.
    earlier: [Reader; 2],
}

impl Readers {
    /// From a reader for each meaning that `--names auto` has had.
    pub fn new(reader: impl Fn(Names) -> Reader) -> Readers {
        Readers {
            current: reader(Names::Auto),
            earlier: [Names::FewerFree, Names::BySigns].map(reader),
        }
    }
}

impl State {
    pub fn translation(&self) -> Result<Translation, Refusal> {
        match self.translation.as_str() {
            "" => Ok(Translation::ByValue),
            key => Translation::from_key(key).ok_or(Refusal::Other(
                "This link names an unknown translation: there are cbv and cbn.".into(),
            )),
        }
    }

    pub fn reader(&self, readers: &Readers) -> Result<Reader, Refusal> {
        let [first, second] = &readers.earlier;
        let (reader, auto) = match self.format {
            None if self.moves.is_empty() => (readers.current.clone(), Names::Auto),
            None | Some(1) => (first.clone(), Names::BySigns),
            Some(2) => (second.clone(), Names::BySigns),
            Some(3) => (readers.current.clone(), Names::Auto),
            Some(format) => {
                return Err(Refusal::Other(format!(
                    "This link is in format {format}, and needs a later release of cbvnet."
                )));
            }
        };
        match self.names.as_str() {
            "" => Ok(reader),
            "auto" => Ok(reader.with_names(auto)),
            "long" => Ok(reader.with_names(Names::Long)),
            "letters" => Ok(reader.with_names(Names::Letters)),
            _ => Err(Refusal::Other(
                "This link names an unknown way to read names: there are auto, long and letters."
                    .into(),
            )),
        }
    }
}

/// Why there is nothing to show.
pub enum Refusal {
    Source(Diagnostic),
    Other(String),
}

impl From<Limit> for Refusal {
    fn from(limit: Limit) -> Refusal {
        Refusal::Other(format!(
            "This passes {limit} that the explorer has. The command line goes further."
        ))
    }
}

impl From<FireError> for Refusal {
    fn from(error: FireError) -> Refusal {
        match error {
            FireError::Limit(limit) => limit.into(),
            _ => Refusal::Other(format!("This step failed: {error}.")),
        }
    }
}

impl Refusal {
    pub fn to_json(&self) -> Value {
        match self {
            Refusal::Source(diagnostic) => json!({"error": diagnostic_json(diagnostic)}),
            Refusal::Other(message) => json!({"error": {"message": message}}),
        }
    }
}

pub fn diagnostic_json(diagnostic: &Diagnostic) -> Value {
    let place = diagnostic.place().map(|place| {
        let text = [
            &place.excerpt[..place.span.start],
            &place.excerpt[place.span.clone()],
            &place.excerpt[place.span.end..],
        ];
        json!({"line": place.line, "column": place.column, "text": text})
    });
    json!({"message": diagnostic.message(), "hint": diagnostic.hint(), "place": place})
}
