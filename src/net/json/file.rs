//! One stored net, from JSON to its records. The links are taken one by one, as they come.

use std::borrow::Cow;
use std::fmt;

use serde::de::{IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;

use super::integer::{Integer, integer};
use super::stored::{AnyGraph, Stored, StoredError, StoredIds};
use super::{ANY_NET, BY_VALUE, WITH_TRANSLATION};
use crate::net::Translation;
use crate::net::build::{Conclusion, Id, Listing, Record, assemble, assemble_any};
use crate::net::graph::Kind;
use crate::threads;

/// The version may come last, and another version may have another shape. So a fault in a part is
/// held back until the version is known.
#[derive(Deserialize)]
#[serde(expecting = "an object with a version, links and conclusions")]
pub(super) struct File {
    version: Box<RawValue>,
    translation: Option<Box<RawValue>>,
    sequent: Option<Box<RawValue>>,
    links: Option<Links>,
    conclusions: Option<Box<RawValue>>,
}

/// The links so far, or the first fault among them.
struct Links(Result<Listing, StoredError>);

/// So many links are listed on another thread while the next are read.
const BATCH: usize = 1 << 13;

impl Links {
    fn add(&mut self, batch: &[Box<RawValue>]) {
        for json in batch {
            let Ok(listing) = &mut self.0 else { return };
            match record(listing.len() + 1, json) {
                Ok(record) => listing.push(&record),
                Err(fault) => self.0 = Err(fault),
            }
        }
    }
}

impl<'de> Deserialize<'de> for Links {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Links, D::Error> {
        input.deserialize_any(LinksVisitor)
    }
}

struct LinksVisitor;

impl<'de> Visitor<'de> for LinksVisitor {
    type Value = Links;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a list for `links`")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut entries: A) -> Result<Links, A::Error> {
        let mut next_batch = || {
            let links = std::iter::from_fn(|| entries.next_element().transpose());
            links.take(BATCH).collect::<Result<Vec<Box<RawValue>>, _>>()
        };
        let (mut links, mut batch) = (Links(Ok(Listing::default())), next_batch()?);
        while batch.len() == BATCH {
            batch = threads::beside(|| links.add(&batch), &mut next_batch)?;
        }
        links.add(&batch);
        Ok(links)
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Links, A::Error> {
        IgnoredAny.visit_map(map).map(|_| no_list("an object"))
    }

    fn visit_str<E>(self, _: &str) -> Result<Links, E> {
        Ok(no_list("a string"))
    }
}

fn no_list(found: &str) -> Links {
    Links(Err(StoredError::Json(format!("in `links`: {found}, where a list belongs"))))
}

#[derive(Deserialize)]
#[serde(expecting = "an object")]
struct StoredLink {
    id: Integer,
    #[serde(deserialize_with = "kind")]
    kind: Kind,
    #[serde(rename = "box", default)]
    bang: Option<Integer>,
    premises: Vec<Integer>,
    conclusions: Vec<Integer>,
    name: Option<Box<str>>,
}

#[derive(Deserialize)]
#[serde(expecting = "an object")]
struct StoredConclusion {
    wire: Integer,
    name: Option<String>,
}

fn kind<'de, D: serde::Deserializer<'de>>(input: D) -> Result<Kind, D::Error> {
    #[derive(Deserialize)]
    #[serde(transparent)]
    struct Key<'a>(#[serde(borrow)] Cow<'a, str>);
    let Key(key) = Key::deserialize(input)?;
    let known = Kind::ALL.into_iter().find(|kind| kind.key() == key);
    known.ok_or_else(|| serde::de::Error::custom(format!("unknown kind {key:?}")))
}

/// A place in a part of the text would mislead, so the message goes without.
fn part<'a, T: Deserialize<'a>>(json: &'a RawValue) -> Result<T, String> {
    serde_json::from_str(json.get()).map_err(|error| cause(&error))
}

/// The message of an error, without its place.
pub(crate) fn cause(error: &serde_json::Error) -> String {
    let message = error.to_string();
    message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause).to_owned()
}

fn missing(key: &str) -> StoredError {
    StoredError::Json(format!("missing field `{key}`"))
}

fn record(rank: usize, json: &RawValue) -> Result<Record, StoredError> {
    #[derive(Deserialize)]
    struct Identified {
        id: Integer,
    }
    let link = part(json).map_err(|cause| match part(json) {
        Ok(Identified { id: Integer(id) }) => {
            StoredError::Link { id, problem: format!("cannot be read: {cause}") }
        }
        Err(_) => StoredError::Json(format!("in entry {rank} of `links`: {cause}")),
    })?;
    let StoredLink { id: Integer(id), kind, bang, premises, conclusions, name } = link;
    let ids = |list: Vec<Integer>| list.into_iter().map(|Integer(id)| id).collect();
    let (premises, conclusions) = (ids(premises), ids(conclusions));
    Ok(Record { id, kind, bang: bang.map(|Integer(id)| id), premises, conclusions, name })
}

impl File {
    fn translation(&self, last_version: i128) -> Result<Translation, StoredError> {
        match integer(self.version.get()).filter(|&version| version <= last_version) {
            Some(BY_VALUE) => Ok(Translation::ByValue),
            Some(WITH_TRANSLATION) => {
                let key = self.translation.as_ref().and_then(|json| part::<String>(json).ok());
                key.as_deref().and_then(Translation::from_key).ok_or_else(|| {
                    StoredError::Json(r#"version 2 needs a `translation`, "cbn" or "cbv""#.into())
                })
            }
            _ => Err(StoredError::Version(self.version.get().chars().take(40).collect())),
        }
    }

    pub fn is_any_net(&self) -> bool {
        integer(self.version.get()) == Some(ANY_NET)
    }

    pub fn build(self, last_version: i128) -> Result<Stored, StoredError> {
        let translation = self.translation(last_version)?;
        let (listing, conclusions) = self.lists()?;
        let (structure, ids) = assemble(translation, &listing, conclusions)?;
        Ok(Stored { structure, ids: StoredIds(ids) })
    }

    pub fn build_any(self) -> Result<AnyGraph, StoredError> {
        let sequent = self.sequent.as_deref().map(part).transpose();
        let sequent =
            sequent.map_err(|cause| StoredError::Json(format!("in `sequent`: {cause}")))?;
        let (listing, conclusions) = self.lists()?;
        let conclusions: Vec<Id> = conclusions.iter().map(|conclusion| conclusion.wire).collect();
        let (graph, ids) = assemble_any(&listing, conclusions)?;
        Ok(AnyGraph { graph, ids, sequent })
    }

    fn lists(self) -> Result<(Listing, Vec<Conclusion>), StoredError> {
        let listing = self.links.ok_or_else(|| missing("links"))?.0?;
        let conclusions: Vec<StoredConclusion> =
            part(&self.conclusions.ok_or_else(|| missing("conclusions"))?)
                .map_err(|cause| StoredError::Json(format!("in `conclusions`: {cause}")))?;
        let conclusions = conclusions
            .into_iter()
            .map(|StoredConclusion { wire: Integer(wire), name }| Conclusion { wire, name });
        Ok((listing, conclusions.collect()))
    }
}
