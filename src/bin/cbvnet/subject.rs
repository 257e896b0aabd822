//! A term or a stored net, as a command is given it.

use anyhow::{Result, bail};
use cbvnet::{AnyCycle, AnyNet, AnyStored, Budget, Entry, Limit, Net, Notation, Term, Translation};

use crate::report::{self, Hinted};
use crate::wording::plural;

/// One thing to run a command on.
pub enum Subject {
    Source(Entry, Translation),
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
        translation: Translation,
        ids: Vec<i128>,
    },
}

impl Subject {
    pub fn stored(stored: AnyStored, origin: &str) -> Subject {
        let (AnyStored { net, translation, axiom_cuts, ids, .. }, origin) = (stored, origin.into());
        match net {
            Ok(net) => Subject::Stored { origin, net, axiom_cuts },
            Err(cycle) => {
                let ids = cycle.links().iter().map(|&link| ids.of(link)).collect();
                Subject::Cyclic { origin, cycle, translation, ids }
            }
        }
    }

    /// How it was written, on one line of at most `width` characters, or where it came from.
    pub fn title(&self, notation: Notation, width: usize) -> String {
        let mut title = match self {
            Subject::Source(entry, _) => {
                entry.text.split_whitespace().take(width).collect::<Vec<_>>().join(" ")
            }
            Subject::Stored { origin, .. } | Subject::Cyclic { origin, .. } => origin.clone(),
        };
        for (symbol, ascii) in [("λ", "\\"), ("𝜆", "\\"), ("←", "<-"), ("→", "->")] {
            title = title.replace(symbol, notation.pick(symbol, ascii));
        }
        notation.elide(&title, width).replace(char::is_control, " ")
    }

    pub fn entry(&self) -> Option<&Entry> {
        match self {
            Subject::Source(entry, _) => Some(entry),
            _ => None,
        }
    }

    pub fn term(&self) -> Term {
        match self {
            Subject::Source(entry, _) => entry.term.clone(),
            Subject::Stored { net, .. } => net.read_back(),
            Subject::Cyclic { .. } => unreachable!("a cyclic structure is refused on loading"),
        }
    }

    pub fn translation(&self) -> Translation {
        match self {
            Subject::Source(_, translation) | Subject::Cyclic { translation, .. } => *translation,
            Subject::Stored { net, .. } => net.translation(),
        }
    }

    pub fn net(&self, budget: &Budget) -> Result<AnyNet, Limit> {
        match self {
            Subject::Stored { net, .. } => Ok(net.clone()),
            _ => AnyNet::translate(&self.term(), self.translation(), budget),
        }
    }

    /// For a command that has [required](crate::input::Input::require) its input to be by value.
    pub fn net_by_value(&self, budget: &Budget) -> Result<Net, Limit> {
        match self {
            Subject::Stored { net, .. } => Ok(net.by_value().expect("it was required").clone()),
            _ => Net::translate(&self.term(), budget),
        }
    }
}

/// Refuses a structure that is not a net, and says if a net is not quite as it was stored.
pub fn admit(subjects: &[Subject]) -> Result<()> {
    for subject in subjects {
        match subject {
            Subject::Cyclic { origin, cycle, .. } => bail!(Hinted::new(
                format!("{origin} is not a net: {cycle}"),
                "`cbvnet check` shows the cycle"
            )),
            Subject::Stored { origin, axiom_cuts: count @ 1.., .. } => {
                report::note(format!("{origin}: {}", axiom_cuts_removed(*count)));
            }
            _ => {}
        }
    }
    Ok(())
}

pub fn axiom_cuts_removed(count: usize) -> String {
    let cuts = plural(count, "cut");
    format!("the axiom rule has removed {cuts} against an axiom, which counts as no step")
}
