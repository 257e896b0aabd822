//! Reading stored nets.

use std::io::{BufReader, Read};

use serde_json::Deserializer;

use super::file::File;
use super::stored::{AnyGraph, Stored, StoredError, StoredIds};
use super::text::{Text, unpadded};
use super::{BY_VALUE, WITH_TRANSLATION};
use crate::diagnostic::Diagnostic;
use crate::net::{AnyCycle, AnyNet, Translation};

impl Stored {
    /// Whether `text` is meant as a stored net rather than as source, where `{-` opens a comment
    /// and `{\` is LaTeX.
    pub fn is_meant(text: &str) -> bool {
        text.trim_start().strip_prefix('{').is_some_and(|rest| !rest.starts_with(['-', '\\']))
    }

    /// Reads the nets of a text: usually one, but several may follow each other. It takes version 1
    /// alone, which is by value; [`AnyStored::read`] takes version 2 too.
    pub fn read(text: &str) -> Result<Vec<Stored>, StoredError> {
        read_all(Deserializer::from_str(&unpadded(text)), |file| file.build(BY_VALUE))
    }
}

fn read_all<'de, T>(
    json: Deserializer<impl serde_json::de::Read<'de>>,
    build: impl Fn(File) -> Result<T, StoredError>,
) -> Result<Vec<T>, StoredError> {
    let build = |file: serde_json::Result<File>| match file {
        Ok(file) => build(file),
        Err(error) if error.is_io() => {
            Err(StoredError::Unreadable(std::io::Error::from(error).to_string()))
        }
        Err(error) => Err(StoredError::Json(error.to_string())),
    };
    json.into_iter().map(build).collect()
}

/// A stored structure of either translation, put to the correctness criterion.
#[derive(Debug)]
#[non_exhaustive]
pub struct AnyStored {
    /// The net, or the cycle that keeps the structure from being one.
    pub net: Result<AnyNet, AnyCycle>,
    /// The translation that it is stored in.
    pub translation: Translation,
    /// The cuts against an axiom that the axiom rule has removed from the net.
    pub axiom_cuts: usize,
    /// The ids of its links.
    pub ids: StoredIds,
}

impl AnyStored {
    /// Reads and checks the structures of a text, by value or by name.
    pub fn read(text: &str) -> Result<Vec<AnyStored>, StoredError> {
        read_all(Deserializer::from_str(&unpadded(text)), AnyStored::of)
    }

    /// The same for a file of any length, whose text is never held whole. It takes the encodings
    /// that [`decode`](crate::decode) does, and has the same note when one was guessed.
    pub fn read_from(
        source: impl Read,
    ) -> Result<(Vec<AnyStored>, Option<Diagnostic>), StoredError> {
        stream(source, AnyStored::of)
    }

    fn of(file: File) -> Result<AnyStored, StoredError> {
        let Stored { structure, ids } = file.build(WITH_TRANSLATION)?;
        let translation = structure.translation;
        let (net, axiom_cuts) = match structure.check_counting_axiom_cuts() {
            Ok((net, axiom_cuts)) => (Ok(AnyNet(net)), axiom_cuts),
            Err(cycle) => (Err(AnyCycle(cycle)), 0),
        };
        Ok(AnyStored { net, translation, axiom_cuts, ids })
    }
}

fn stream<T>(
    source: impl Read,
    build: fn(File) -> Result<T, StoredError>,
) -> Result<(Vec<T>, Option<Diagnostic>), StoredError> {
    let mut text = Text::new(source);
    let found = read_all(Deserializer::from_reader(BufReader::new(&mut text)), build)?;
    Ok((found, text.is_windows_1252().then(Diagnostic::read_as_windows_1252)))
}

/// What a file of any version holds.
pub(crate) enum Found {
    OfTerm(AnyStored),
    Any(AnyGraph),
}

impl Found {
    pub fn read(text: &str) -> Result<Vec<Found>, StoredError> {
        read_all(Deserializer::from_str(&unpadded(text)), Found::of)
    }

    pub fn read_from(source: impl Read) -> Result<(Vec<Found>, Option<Diagnostic>), StoredError> {
        stream(source, Found::of)
    }

    fn of(file: File) -> Result<Found, StoredError> {
        if file.is_any_net() {
            file.build_any().map(Found::Any)
        } else {
            AnyStored::of(file).map(Found::OfTerm)
        }
    }
}
