//! What the page asks, and why it may be refused.

use serde::Deserialize;

use crate::answers::Note;
use crate::calculus::Order;
use crate::{DrawError, FireError, Limit, Names, Placement, Reader, Strategy, Translation};

/// Everything that the page's URL holds.
#[derive(Default, Deserialize)]
#[serde(default)]
pub struct State {
    pub source: String,
    /// A LaTeX preamble.
    pub macros: String,
    /// Which of the source's terms or nets.
    pub index: usize,
    /// How many nets of its sequent to go on from that one.
    pub further: usize,
    /// Not in the URL: the byte of the source that is being edited. Its term takes the place of `index`.
    pub caret: Option<usize>,
    /// Each is the name of a [`Move`](super::moves::Move).
    pub moves: Vec<String>,
    /// If not 0, the last move is shown only this far.
    pub frame: usize,
    /// Not in the URL: how many moves the strategy is to make after those.
    pub ahead: usize,
    pub strong: bool,
    /// As on the command line, or empty for the default.
    strategy: String,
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

    /// The view beside the net that is asked for, if it is not the net itself.
    pub view: String,
    /// Whether the reduction graph is that of the net, and not of the term.
    pub of_net: bool,
    /// The greatest size of the points that are listed, and whether they may have variables.
    pub size: usize,
    pub generic: bool,
    /// The second term of an equivalence.
    pub other: String,
    /// `vsub` if a comparison is with the value substitution calculus.
    pub calculus: String,
    /// How many steps the term has taken where both translations are shown, and how many by name if
    /// that differs.
    pub beside: usize,
    pub beside_by_name: Option<usize>,
    /// Whether the net of a sequent is the one that `pairs` make, and is kept secret until they do.
    pub exercise: bool,
    /// The atoms that have been paired, two by two.
    pub pairs: Vec<usize>,

    /// Not in the URL: whether an export has the paper style, and what it is of.
    pub paper: bool,
    pub extent: Extent,
}

#[derive(Clone, Copy, Default, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Extent {
    #[default]
    Net,
    Figure,
    Slides,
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
            key => Translation::from_key(key).ok_or(Refusal::saying(
                "This link names an unknown translation: there are cbv and cbn.",
            )),
        }
    }

    /// A strategy, or a textbook order in its place.
    pub fn strategy(&self) -> Result<(Strategy, Option<Order>), Refusal> {
        Ok(match self.strategy.as_str() {
            "" | "beta-first" => (Strategy::BetaFirst, None),
            "sigma-first" => (Strategy::SigmaFirst, None),
            "random" => (Strategy::Random(0), None),
            key if let Some(order) = Order::from_key(key) => (Strategy::BetaFirst, Some(order)),
            _ => return Err(Refusal::saying("This link names an unknown strategy.")),
        })
    }

    pub fn reader(&self, readers: &Readers) -> Result<Reader, Refusal> {
        let [first, second] = &readers.earlier;
        let (reader, auto) = match self.format {
            None if self.moves.is_empty() => (readers.current.clone(), Names::Auto),
            None | Some(1) => (first.clone(), Names::BySigns),
            Some(2) => (second.clone(), Names::BySigns),
            Some(3) => (readers.current.clone(), Names::Auto),
            Some(format) => {
                return Err(Refusal::saying(format!(
                    "This link is in format {format}, and needs a later release of cbvnet."
                )));
            }
        };
        match self.names.as_str() {
            "" => Ok(reader),
            "auto" => Ok(reader.with_names(auto)),
            "long" => Ok(reader.with_names(Names::Long)),
            "letters" => Ok(reader.with_names(Names::Letters)),
            _ => Err(Refusal::saying(
                "This link names an unknown way to read names: there are auto, long and letters.",
            )),
        }
    }
}

/// Why something is not shown.
pub enum Refusal {
    Limit(Limit),
    Other(Note),
}

impl Refusal {
    pub fn saying(message: impl Into<String>) -> Refusal {
        Refusal::Other(Note::new(message))
    }

    pub fn note(&self) -> Note {
        match self {
            Refusal::Limit(limit) => Note::new(format!(
                "This passes {limit} that the explorer has. The command line goes further."
            )),
            Refusal::Other(note) => note.clone(),
        }
    }
}

impl From<Note> for Refusal {
    fn from(note: Note) -> Refusal {
        Refusal::Other(note)
    }
}

impl From<Limit> for Refusal {
    fn from(limit: Limit) -> Refusal {
        Refusal::Limit(limit)
    }
}

impl From<FireError> for Refusal {
    fn from(error: FireError) -> Refusal {
        match error {
            FireError::Limit(limit) => limit.into(),
            _ => Refusal::saying(format!("This step failed: {error}.")),
        }
    }
}

impl From<DrawError> for Refusal {
    fn from(error: DrawError) -> Refusal {
        Refusal::saying(format!("This is not drawn: {error}."))
    }
}
