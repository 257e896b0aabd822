//! From the text of a stored net to its records.

use serde::Deserialize;
use serde_json::value::RawValue;
use slotmap::SecondaryMap;

use super::integer::{id, ids, integer, optional_id};
use super::{BY_VALUE, WITH_TRANSLATION};
use crate::net::build::{Conclusion, Id, Malformed, Record, assemble};
use crate::net::graph::{Kind, LinkId, Structure};
use crate::net::{AnyCycle, AnyNet, Translation};

/// Why a text is not a stored net.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum StoredError {
    /// The text is not JSON, or not of the stored format.
    #[error("not a stored net: {0}")]
    Json(String),
    /// The version is not one that this reader reads.
    #[error(
        "this net is stored in version {0}; version 1 is for nets by value, and 2 for nets by name"
    )]
    Version(String),
    /// A link breaks a rule of well-formedness.
    #[error("malformed net: link {id} {problem}")]
    Link {
        /// The link's id in the text.
        id: i128,
        /// What is wrong with it.
        problem: String,
    },
    /// The conclusions are wrong, and no link is to blame.
    #[error("malformed net: {0}")]
    Conclusions(String),
}

/// A well-formed structure from a stored net, with the ids that the text gave its links.
#[derive(Debug)]
#[non_exhaustive]
pub struct Stored {
    /// The structure, which may still hold a cycle, or a cut against an axiom.
    pub structure: Structure,
    /// The ids of its links.
    pub ids: StoredIds,
}

/// The ids that a stored net gave its links.
#[derive(Debug)]
pub struct StoredIds(SecondaryMap<LinkId, Id>);

impl StoredIds {
    /// The id of a link of the structure that was read.
    pub fn of(&self, link: LinkId) -> i128 {
        self.0[link]
    }

    /// The same; `None` for a link that was not read, such as one that a step has made since.
    pub fn get(&self, link: LinkId) -> Option<i128> {
        self.0.get(link).copied()
    }
}

impl Stored {
    /// Whether `text` is meant as a stored net rather than as source, where `{-` opens a comment
    /// and `{\` is LaTeX.
    pub fn is_meant(text: &str) -> bool {
        text.trim_start().strip_prefix('{').is_some_and(|rest| !rest.starts_with(['-', '\\']))
    }

    /// Reads the nets of a text: usually one, but several may follow each other. It takes version 1
    /// alone, which is by value; [`AnyStored::read`] takes any.
    pub fn read(text: &str) -> Result<Vec<Stored>, StoredError> {
        Stored::read_up_to(BY_VALUE, text)
    }

    fn read_up_to(last_version: i128, text: &str) -> Result<Vec<Stored>, StoredError> {
        // Padding that editors add, and JSON does not allow. No name can hold it.
        let unpadded;
        let padding = ['\u{A0}', '\u{200B}', '\u{FEFF}', '\x1A'];
        let text = if text.contains(padding) {
            unpadded = text.replace(padding, " ");
            &unpadded
        } else {
            text
        };
        let files = serde_json::Deserializer::from_str(text).into_iter::<File>();
        files
            .map(|file| {
                file.map_err(|error| StoredError::Json(error.to_string()))?.build(last_version)
            })
            .collect()
    }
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
    /// Reads and checks the structures of a text, in any version.
    pub fn read(text: &str) -> Result<Vec<AnyStored>, StoredError> {
        let check = |Stored { structure, ids }| {
            let translation = structure.translation;
            let (net, axiom_cuts) = match structure.check_counting_axiom_cuts() {
                Ok((net, axiom_cuts)) => (Ok(AnyNet(net)), axiom_cuts),
                Err(cycle) => (Err(AnyCycle(cycle)), 0),
            };
            AnyStored { net, translation, axiom_cuts, ids }
        };
        Ok(Stored::read_up_to(WITH_TRANSLATION, text)?.into_iter().map(check).collect())
    }
}

impl From<Malformed> for StoredError {
    fn from(fault: Malformed) -> StoredError {
        match fault {
            Malformed::Link { id, problem } => StoredError::Link { id, problem },
            Malformed::Conclusions(problem) => StoredError::Conclusions(problem),
        }
    }
}

/// Only the version is read at first, since another version may have another shape.
#[derive(Deserialize)]
#[serde(expecting = "an object with a version, links and conclusions")]
struct File<'a> {
    #[serde(borrow)]
    version: &'a RawValue,
    translation: Option<&'a RawValue>,
    links: Option<&'a RawValue>,
    conclusions: Option<&'a RawValue>,
}

#[derive(Deserialize)]
#[serde(expecting = "an object")]
struct StoredLink {
    #[serde(deserialize_with = "id")]
    id: Id,
    #[serde(deserialize_with = "kind")]
    kind: Kind,
    #[serde(rename = "box", default, deserialize_with = "optional_id")]
    bang: Option<Id>,
    #[serde(deserialize_with = "ids")]
    premises: Box<[Id]>,
    #[serde(deserialize_with = "ids")]
    conclusions: Box<[Id]>,
    name: Option<Box<str>>,
}

#[derive(Deserialize)]
#[serde(expecting = "an object")]
struct StoredConclusion {
    #[serde(deserialize_with = "id")]
    wire: Id,
    name: Option<String>,
}

fn kind<'de, D: serde::Deserializer<'de>>(input: D) -> Result<Kind, D::Error> {
    let key = String::deserialize(input)?;
    let known = Kind::ALL.into_iter().find(|kind| kind.key() == key);
    known.ok_or_else(|| serde::de::Error::custom(format!("unknown kind {key:?}")))
}

/// A place in a part of the text would mislead, so the message goes without.
fn part<'a, T: Deserialize<'a>>(json: &'a RawValue) -> Result<T, String> {
    serde_json::from_str(json.get()).map_err(|error| {
        let message = error.to_string();
        message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause).to_owned()
    })
}

fn list<'a, T: Deserialize<'a>>(
    key: &str,
    json: Option<&'a RawValue>,
) -> Result<Vec<T>, StoredError> {
    let json = json.ok_or_else(|| StoredError::Json(format!("missing field `{key}`")))?;
    part(json).map_err(|cause| StoredError::Json(format!("in `{key}`: {cause}")))
}

fn record((index, json): (usize, &RawValue)) -> Result<Record, StoredError> {
    #[derive(Deserialize)]
    struct Identified {
        #[serde(deserialize_with = "id")]
        id: Id,
    }
    let link = part(json).map_err(|cause| match part(json) {
        Ok(Identified { id }) => {
            StoredError::Link { id, problem: format!("cannot be read: {cause}") }
        }
        Err(_) => StoredError::Json(format!("in entry {} of `links`: {cause}", index + 1)),
    })?;
    let StoredLink { id, kind, bang, premises, conclusions, name } = link;
    Ok(Record { id, kind, bang, premises, conclusions, name })
}

impl File<'_> {
    fn translation(&self, last_version: i128) -> Result<Translation, StoredError> {
        match integer(self.version.get()).filter(|&version| version <= last_version) {
            Some(BY_VALUE) => Ok(Translation::ByValue),
            Some(WITH_TRANSLATION) => {
                let key = self.translation.and_then(|json| part::<String>(json).ok());
                key.as_deref().and_then(Translation::from_key).ok_or_else(|| {
                    StoredError::Json(r#"version 2 needs a `translation`, "cbn" or "cbv""#.into())
                })
            }
            _ => Err(StoredError::Version(self.version.get().chars().take(40).collect())),
        }
    }

    fn build(self, last_version: i128) -> Result<Stored, StoredError> {
        let translation = self.translation(last_version)?;
        let records = list::<&RawValue>("links", self.links)?.into_iter().enumerate().map(record);
        let records: Vec<Record> = records.collect::<Result<_, _>>()?;
        let conclusions = list("conclusions", self.conclusions)?.into_iter();
        let conclusions =
            conclusions.map(|StoredConclusion { wire, name }| Conclusion { wire, name });
        let (structure, ids) = assemble(translation, &records, conclusions.collect())?;
        Ok(Stored { structure, ids: StoredIds(ids) })
    }
}
