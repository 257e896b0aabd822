//! The subjects of a JSON file: stored nets, or proofs.

use super::note::Note;
use super::some_net::{SomeCycle, SomeNet};
use super::statements::renaming_note;
use super::subject::{Given, Subject, numbered};
use crate::advice::{Advice, sentence};
use crate::logic::{self, Proof};
use crate::net::json::Found;
use crate::{AnyStored, Budget, StoredError};

/// From what reading a stored file gave. Its `head` helps to explain an error.
pub fn nets(
    read: Result<Vec<Found>, StoredError>,
    origin: &str,
    head: &str,
    budget: &Budget,
) -> Result<Vec<Subject>, Note> {
    let stored = read.map_err(|error| not_stored(&error, origin, head))?;
    let count = stored.len();
    let subject = |(index, found)| {
        let origin = &numbered(origin, index, count);
        let (given, translation, axiom_cuts) = match found {
            Found::OfTerm(AnyStored { net: Ok(net), translation, axiom_cuts, .. }) => {
                (Given::Net(SomeNet::OfTerm(net)), Some(translation), axiom_cuts)
            }
            Found::OfTerm(AnyStored { net: Err(cycle), translation, ids, .. }) => {
                let ids = cycle.links().iter().map(|&link| ids.of(link)).collect();
                (Given::Cyclic(SomeCycle::OfTerm(cycle, ids)), Some(translation), 0)
            }
            Found::Any(stored) => {
                let structure =
                    logic::Structure::stored(stored).map_err(|it| not_stored(&it, origin, ""))?;
                (Given::checked(structure, budget), None, 0)
            }
        };
        Ok(Subject { translation, axiom_cuts, is_stored: true, ..Subject::new(given, origin) })
    };
    stored.into_iter().enumerate().map(subject).collect()
}

/// From documents of Click & coLLecT.
pub fn proofs(text: &str, origin: &str, notes: impl FnMut(Note)) -> Result<Vec<Subject>, Note> {
    let read = Proof::read(text).map_err(|error| Note::about(origin, &error))?;
    let (count, (proofs, renamed)) = (read.len(), read.into_iter().collect::<(Vec<_>, Vec<_>)>());
    renaming_note(&renamed.concat()).into_iter().for_each(notes);
    let subject = |(index, proof)| Subject::of_proof(proof, &numbered(origin, index, count));
    Ok(proofs.into_iter().enumerate().map(subject).collect())
}

fn not_stored(error: &StoredError, origin: &str, text: &str) -> Note {
    let message = format!("{origin}: {error}");
    let has_comment = || ["//", "/*", "#"].iter().any(|mark| text.contains(mark));
    if text.contains(r#""substitution":"#) {
        Note::advising(message, sentence![Advice::Verify, " reads a measure"])
    } else if text.trim_start().starts_with(r#"{"input"#) {
        Note::advising(
            message,
            "this is the JSON of an answer, and only a net or a proof reads back",
        )
    } else if matches!(error, StoredError::Json(_)) && has_comment() {
        Note::advising(message, "JSON has no comments")
    } else {
        Note::new(message)
    }
}
