//! A term, a net or a sequent, as a question is given it.

use super::logic::Logic;
use super::note::Note;
use super::wording::plural;
use crate::logic::{self, More, Sequent};
use crate::net::json::Found;
use crate::{
    AnyCycle, AnyNet, AnyStored, Budget, Entry, Limit, Notation, StoredError, Term, Translation,
};

/// One thing to ask about: a term, a structure or a net of a sequent, from a [`Source`](super::Source).
#[derive(Debug)]
pub struct Subject {
    pub(super) given: Given,
    /// It means nothing for [`Given::Logic`].
    pub(super) translation: Translation,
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
    Logic {
        /// Its text, or where it came from.
        title: String,
        logic: Logic,
        is_stored: bool,
        /// If it is a net of a sequent, which one.
        listed: Option<Listed>,
    },
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Listed {
    /// From 1.
    pub number: usize,
    /// For the last net of the list, whether the sequent has more.
    pub more: More,
}

impl Subject {
    pub(super) fn of(entry: Entry, translation: Translation) -> Subject {
        Subject { given: Given::Source(entry), translation }
    }

    /// Another term, which is shown with the names that this one is.
    pub(super) fn with_term(&self, term: Term, translation: Translation) -> Subject {
        let prelude = self.entry().map(|entry| entry.prelude.clone()).unwrap_or_default();
        let text = term.to_string();
        let entry = Entry { term, text, prelude, reading_was_chosen: false, kept_whole: None };
        Subject::of(entry, translation)
    }

    pub(super) fn of_logic(logic: Logic, title: &str) -> Subject {
        Subject::of_listed(logic, title.into(), None)
    }

    fn of_listed(logic: Logic, title: String, listed: Option<Listed>) -> Subject {
        let given = Given::Logic { title, logic, is_stored: false, listed };
        Subject { given, translation: Translation::default() }
    }

    /// One for each of its first nets. The error has no place yet.
    pub(super) fn of_sequent(
        sequent: Sequent,
        title: &str,
        at_most: usize,
        budget: &Budget,
    ) -> Result<Vec<Subject>, Note> {
        let (found, more) = match sequent.first_nets(at_most, budget) {
            Ok(found) => found,
            Err(why) => return Ok(vec![Subject::of_logic(Logic::unproved(sequent, why)?, title)]),
        };
        // Many nets must not each hold a long text.
        let (title, count) = (&Notation::Unicode.elide(title, 10_000), found.nets.len());
        let all = count + usize::from(found.limit.is_some() || more != More::No);
        let net = |(index, net)| {
            let listed = Listed {
                number: index + 1,
                more: if index + 1 == count { more } else { More::No },
            };
            Subject::of_listed(Logic::Net(net), numbered(title, index, all), Some(listed))
        };
        let stopped = found.limit.map(|limit| match count {
            0 => Subject::of_logic(Logic::Stopped(limit), title),
            _ => Subject::of_logic(Logic::Stopped(limit), &format!("further nets of {title}")),
        });
        Ok(found.nets.into_iter().enumerate().map(net).chain(stopped).collect())
    }

    /// From what reading a stored file gave. Its `head` helps to explain an error.
    pub(super) fn stored(
        read: Result<Vec<Found>, StoredError>,
        origin: &str,
        head: &str,
        budget: &Budget,
    ) -> Result<Vec<Subject>, Note> {
        let stored = read.map_err(|error| not_stored(&error, origin, head))?;
        let count = stored.len();
        let subject = |(index, found)| {
            let origin = numbered(origin, index, count);
            let AnyStored { net, translation, axiom_cuts, ids } = match found {
                Found::OfTerm(stored) => stored,
                Found::Any(stored) => {
                    let structure = logic::Structure::stored(stored)
                        .map_err(|error| not_stored(&error, &origin, ""))?;
                    let logic = Logic::of_structure(structure, budget);
                    let given =
                        Given::Logic { title: origin, logic, is_stored: true, listed: None };
                    return Ok(Subject { given, translation: Translation::default() });
                }
            };
            let given = match net {
                Ok(net) => Given::Stored { origin, net, axiom_cuts },
                Err(cycle) => {
                    let ids = cycle.links().iter().map(|&link| ids.of(link)).collect();
                    Given::Cyclic { origin, cycle, ids }
                }
            };
            Ok(Subject { given, translation })
        };
        stored.into_iter().enumerate().map(subject).collect()
    }

    /// Refuses a structure that is not a net, and says if a net is not quite as it was stored.
    pub fn admit(&self) -> Result<Option<Note>, Note> {
        let cyclic = |message| Err(Note::hinted(message, "`cbvnet check` shows the cycle"));
        match &self.given {
            Given::Cyclic { origin, cycle, .. } => {
                cyclic(format!("{origin} is not a net: {cycle}"))
            }
            Given::Logic { logic: Logic::Cyclic(cycle), .. } => {
                cyclic(format!("`{}` is not a net: {cycle}", self.title(Notation::Unicode, 60)))
            }
            Given::Stored { origin, axiom_cuts: count @ 1.., .. } => {
                Ok(Some(Note::new(format!("{origin}: {}", axiom_cuts_removed(*count)))))
            }
            _ => Ok(None),
        }
    }

    /// Refuses what is no term, nor the net of one, since `what` needs that.
    pub fn admit_term(&self, what: &str) -> Result<(), Note> {
        if self.translation().is_some() {
            return Ok(());
        }
        let title = self.title(Notation::Unicode, 60);
        Err(Note::hinted(
            format!("{what} needs a term, and `{title}` is none"),
            "`net`, `check`, `reduce`, `graph` and `proof` take any proof net, and reduce it by its cuts",
        ))
    }

    /// How it was written, on one line of at most `width` characters, or where it came from.
    pub fn title(&self, notation: Notation, width: usize) -> String {
        let mut title = match &self.given {
            Given::Source(Entry { text, .. }) | Given::Logic { title: text, .. } => {
                text.split_whitespace().take(width).collect::<Vec<_>>().join(" ")
            }
            Given::Stored { origin, .. } | Given::Cyclic { origin, .. } => origin.clone(),
        };
        let of_terms = [("λ", "\\"), ("𝜆", "\\"), ("←", "<-"), ("→", "->")];
        let of_nets = [("⟨", "<"), ("⟩", ">"), ("⊗", "*"), ("⅋", "|"), ("⊸", "-o"), ("⊢", "|-")];
        for (symbol, ascii) in of_terms.into_iter().chain(of_nets) {
            title = title.replace(symbol, notation.pick(symbol, ascii));
        }
        notation.elide(&title, width).replace(char::is_control, " ")
    }

    /// The translation that its net is in; `None` if that is not the net of a term.
    pub fn translation(&self) -> Option<Translation> {
        Some(self.translation).filter(|_| !matches!(self.given, Given::Logic { .. }))
    }

    /// Whether it comes from a stored file, which holds nothing else.
    pub fn is_stored(&self) -> bool {
        !matches!(self.given, Given::Source(_) | Given::Logic { is_stored: false, .. })
    }

    /// Its net, if that is not a term's.
    pub(super) fn any_net(&self) -> Option<&logic::Net> {
        match &self.given {
            Given::Logic { logic: Logic::Net(net), .. } => Some(net),
            _ => None,
        }
    }

    /// The sequent, if it is not a term's.
    pub(super) fn sequent(&self) -> Option<&logic::Sequent> {
        match &self.given {
            Given::Logic { logic: Logic::Net(net), .. } => Some(net.sequent()),
            Given::Logic { logic: Logic::Cyclic(cycle), .. } => Some(cycle.structure.sequent()),
            Given::Logic { logic: Logic::Unproved(sequent, _), .. } => Some(sequent),
            _ => None,
        }
    }

    /// Whether it was given as a sequent: it is one of its nets, or says that there is none.
    pub fn is_of_a_sequent(&self) -> bool {
        self.listed().is_some()
            || matches!(
                self.given,
                Given::Logic { logic: Logic::Unproved(..) | Logic::Stopped(_), .. }
            )
    }

    /// Its place among the nets of its sequent, if it was given as one.
    pub(super) fn listed(&self) -> Option<Listed> {
        match self.given {
            Given::Logic { listed, .. } => listed,
            _ => None,
        }
    }

    /// The term as it was read; `None` for a structure.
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
            Given::Cyclic { .. } | Given::Logic { .. } => {
                unreachable!("the question has admitted its subject")
            }
        }
    }

    pub(super) fn net(&self, budget: &Budget) -> Result<AnyNet, Limit> {
        match &self.given {
            Given::Stored { net, .. } => Ok(net.clone()),
            _ => AnyNet::translate(&self.term(), self.translation, budget),
        }
    }
}

/// The title of one of `count` nets.
pub fn numbered(title: &str, index: usize, count: usize) -> String {
    if count == 1 { title.into() } else { format!("net {} of {title}", index + 1) }
}

fn not_stored(error: &StoredError, origin: &str, text: &str) -> Note {
    let message = format!("{origin}: {error}");
    let has_comment = || ["//", "/*", "#"].iter().any(|mark| text.contains(mark));
    if text.contains(r#""substitution":"#) {
        Note::hinted(message, "`cbvnet measure --verify` reads a measure")
    } else if text.trim_start().starts_with(r#"{"input"#) {
        Note::hinted(message, "this is the JSON of an answer, and only a net or a proof reads back")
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
