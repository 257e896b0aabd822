//! A term or a stored net, as a question is given it.

use super::note::Note;
use super::wording::plural;
use crate::{
    AnyCycle, AnyNet, AnyStored, Budget, Entry, Limit, Net, Notation, StoredError, Term,
    Translation,
};

/// One thing to ask about: a term or a stored structure of a [`Source`](super::Source).
#[derive(Debug)]
pub struct Subject {
    pub(super) given: Given,
    translation: Translation,
}

#[derive(Debug)]
pub(super) enum Given {
    Source(Entry),
    Stored {
        origin: String,
        net: AnyNet,
        /// The cuts against an axiom that were removed from it.
        axiom_cuts: usize,
    },
    /// Only `check` takes these. `ids` are those of the cycle's links in the file.
    Cyclic {
        origin: String,
        cycle: AnyCycle,
        ids: Vec<i128>,
    },
}

impl Subject {
    pub(super) fn of(entry: Entry, translation: Translation) -> Subject {
        Subject { given: Given::Source(entry), translation }
    }

    /// From what reading a stored file gave. Its `head` helps to explain an error.
    pub(super) fn stored(
        read: Result<Vec<AnyStored>, StoredError>,
        origin: &str,
        head: &str,
    ) -> Result<Vec<Subject>, Note> {
        let stored = read.map_err(|error| not_stored(&error, origin, head))?;
        let count = stored.len();
        let subject = |(AnyStored { net, translation, axiom_cuts, ids }, number)| {
            let origin =
                if count == 1 { origin.into() } else { format!("net {number} of {origin}") };
            let given = match net {
                Ok(net) => Given::Stored { origin, net, axiom_cuts },
                Err(cycle) => {
                    let ids = cycle.links().iter().map(|&link| ids.of(link)).collect();
                    Given::Cyclic { origin, cycle, ids }
                }
            };
            Subject { given, translation }
        };
        Ok(stored.into_iter().zip(1..).map(subject).collect())
    }

    /// Refuses a structure that is not a net, and says if a net is not quite as it was stored.
    pub fn admit(&self) -> Result<Option<Note>, Note> {
        match &self.given {
            Given::Cyclic { origin, cycle, .. } => Err(Note::hinted(
                format!("{origin} is not a net: {cycle}"),
                "`cbvnet check` shows the cycle",
            )),
            Given::Stored { origin, axiom_cuts: count @ 1.., .. } => {
                Ok(Some(Note::new(format!("{origin}: {}", axiom_cuts_removed(*count)))))
            }
            _ => Ok(None),
        }
    }

    /// How it was written, on one line of at most `width` characters, or where it came from.
    pub fn title(&self, notation: Notation, width: usize) -> String {
        let mut title = match &self.given {
            Given::Source(entry) => {
                entry.text.split_whitespace().take(width).collect::<Vec<_>>().join(" ")
            }
            Given::Stored { origin, .. } | Given::Cyclic { origin, .. } => origin.clone(),
        };
        for (symbol, ascii) in [("λ", "\\"), ("𝜆", "\\"), ("←", "<-"), ("→", "->")] {
            title = title.replace(symbol, notation.pick(symbol, ascii));
        }
        notation.elide(&title, width).replace(char::is_control, " ")
    }

    /// The translation that its net is in.
    pub fn translation(&self) -> Translation {
        self.translation
    }

    /// The term as it was read; `None` for a stored structure.
    pub fn entry(&self) -> Option<&Entry> {
        match &self.given {
            Given::Source(entry) => Some(entry),
            _ => None,
        }
    }

    pub(super) fn term(&self) -> Term {
        match &self.given {
            Given::Source(entry) => entry.term.clone(),
            Given::Stored { net, .. } => net.read_back(),
            Given::Cyclic { .. } => unreachable!("the question has admitted its subject"),
        }
    }

    pub(super) fn net(&self, budget: &Budget) -> Result<AnyNet, Limit> {
        match &self.given {
            Given::Stored { net, .. } => Ok(net.clone()),
            _ => AnyNet::translate(&self.term(), self.translation, budget),
        }
    }

    /// For a question that admits no other.
    pub(super) fn net_by_value(&self, budget: &Budget) -> Result<Net, Limit> {
        Ok(self.net(budget)?.into_shown())
    }
}

fn not_stored(error: &StoredError, origin: &str, text: &str) -> Note {
    let message = format!("{origin}: {error}");
    let has_comment = || ["//", "/*", "#"].iter().any(|mark| text.contains(mark));
    if text.contains(r#""substitution":"#) {
        Note::hinted(message, "`cbvnet measure --verify` reads a measure")
    } else if matches!(error, StoredError::Json(_)) && has_comment() {
        Note::hinted(message, "JSON has no comments")
    } else {
        Note::new(message)
    }
}

pub fn axiom_cuts_removed(count: usize) -> String {
    let cuts = plural(count, "cut");
    format!("the axiom rule has removed {cuts} against an axiom, which counts as no step")
}
