//! Reading a stored net, and refusing a malformed one.

use rustc_hash::{FxHashMap, FxHashSet};
use serde::Deserialize;
use serde_json::value::RawValue;
use slotmap::SecondaryMap;

use super::VERSION;
use crate::net::export::Formula;
use crate::net::graph::{Kind, Level, LinkId, Structure, Wire};
use crate::term::Name;

/// Why a text is not a stored net.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum StoredError {
    /// The text is not JSON, or not of the stored format.
    #[error("not a stored net: {0}")]
    Json(String),
    /// The version is not one that this release reads.
    #[error("this net is stored in version {0}, and only version {VERSION} is known")]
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
#[non_exhaustive]
pub struct Stored {
    /// The structure, which may still hold a cycle.
    pub structure: Structure,
    /// The ids of its links.
    pub ids: StoredIds,
}

/// The ids that a stored net gave its links.
pub struct StoredIds(SecondaryMap<LinkId, Id>);

impl StoredIds {
    /// The id of a link of the structure that was read.
    pub fn of(&self, link: LinkId) -> i128 {
        self.0[link]
    }
}

impl Stored {
    /// Whether `text` is meant as a stored net rather than as source, where `{-` opens a comment.
    pub fn is_meant(text: &str) -> bool {
        text.trim_start().strip_prefix('{').is_some_and(|rest| !rest.starts_with('-'))
    }

    /// Reads the nets of a text: usually one, but several may follow each other.
    pub fn read(text: &str) -> Result<Vec<Stored>, StoredError> {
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
            .map(|file| file.map_err(|error| StoredError::Json(error.to_string()))?.build())
            .collect()
    }
}

type Id = i128;

/// Only the version is read at first, since another version may have another shape.
#[derive(Deserialize)]
#[serde(expecting = "an object with a version, links and conclusions")]
struct File<'a> {
    #[serde(borrow)]
    version: &'a RawValue,
    links: Option<&'a RawValue>,
    conclusions: Option<&'a RawValue>,
}

#[derive(Deserialize)]
#[serde(expecting = "an object")]
struct Record {
    id: Id,
    #[serde(deserialize_with = "kind")]
    kind: Kind,
    #[serde(rename = "box")]
    bang: Option<Id>,
    premises: Box<[Id]>,
    conclusions: Box<[Id]>,
    name: Option<Box<str>>,
}

#[derive(Deserialize)]
#[serde(expecting = "an object")]
struct Conclusion {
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
        id: Id,
    }
    part(json).map_err(|cause| match part(json) {
        Ok(Identified { id }) => {
            StoredError::Link { id, problem: format!("cannot be read: {cause}") }
        }
        Err(_) => StoredError::Json(format!("in entry {} of `links`: {cause}", index + 1)),
    })
}

fn malformed<T>(id: Id, problem: impl Into<String>) -> Result<T, StoredError> {
    Err(StoredError::Link { id, problem: problem.into() })
}

impl File<'_> {
    fn build(self) -> Result<Stored, StoredError> {
        if part::<u64>(self.version) != Ok(VERSION) {
            return Err(StoredError::Version(self.version.get().chars().take(40).collect()));
        }
        let records = list::<&RawValue>("links", self.links)?.into_iter().enumerate().map(record);
        let records: Vec<Record> = records.collect::<Result<_, _>>()?;
        let conclusions = list("conclusions", self.conclusions)?;
        let mut builder = Builder {
            graph: Structure::empty(),
            ids: SecondaryMap::new(),
            wires: FxHashMap::default(),
        };
        let links = builder.place(&records)?;
        for (record, &link) in records.iter().zip(&links) {
            builder.declare_conclusions(record, link)?;
        }
        for (record, &link) in records.iter().zip(&links) {
            builder.plug_premises(record, link)?;
        }
        builder.conclude(conclusions)?;
        builder.check_wires(&records)?;
        builder.check_borders()?;
        Ok(Stored { structure: builder.graph, ids: StoredIds(builder.ids) })
    }
}

struct Builder {
    graph: Structure,
    ids: SecondaryMap<LinkId, Id>,
    /// Each wire, and whether it has been used.
    wires: FxHashMap<Id, (Wire, bool)>,
}

impl Builder {
    /// Adds each link in its box, outer boxes first. Returns the links in the order of `records`.
    fn place(&mut self, records: &[Record]) -> Result<Vec<LinkId>, StoredError> {
        let mut kinds = FxHashMap::default();
        let mut content: FxHashMap<Option<Id>, Vec<usize>> = FxHashMap::default();
        for (index, record) in records.iter().enumerate() {
            if kinds.insert(record.id, record.kind).is_some() {
                return malformed(record.id, "is listed twice");
            }
            content.entry(record.bang).or_default().push(index);
        }
        let mut links = vec![None; records.len()];
        let mut waiting: Vec<(Option<Id>, Level)> = vec![(None, None)];
        while let Some((bang, level)) = waiting.pop() {
            for index in content.remove(&bang).unwrap_or_default() {
                let record = &records[index];
                let name =
                    record.name.as_deref().map(|name| spelt(record.id, name, Name::of_binder));
                let name = name.transpose()?;
                let link = match record.kind {
                    Kind::WhyNot => self.graph.add_variable(name.as_ref(), level),
                    Kind::Bang => {
                        let (link, inner) = self.graph.add_box(level);
                        waiting.push((Some(record.id), Some(inner)));
                        link
                    }
                    kind => self.graph.add(kind, level),
                };
                self.ids.insert(link, record.id);
                links[index] = Some(link);
            }
        }
        for record in records {
            if let Some(bang) = record.bang.filter(|bang| kinds.get(bang) != Some(&Kind::Bang)) {
                return malformed(record.id, format!("is in box {bang}, but no bang has that id"));
            }
        }
        match records.iter().zip(&links).find(|(it, link)| link.is_none() && it.kind == Kind::Bang)
        {
            Some((record, _)) => malformed(record.id, "is among boxes that are nested in a circle"),
            None => Ok(links.into_iter().flatten().collect()),
        }
    }

    fn declare_conclusions(&mut self, record: &Record, link: LinkId) -> Result<(), StoredError> {
        arity(record, "conclusions", record.conclusions.len(), record.kind.conclusions().len())?;
        for (&id, wire) in record.conclusions.iter().zip(self.graph.conclusions(link)) {
            if let Some((other, _)) = self.wires.insert(id, (wire, false)) {
                let other = self.ids[other.link];
                return malformed(record.id, format!("concludes wire {id}, as link {other} does"));
            }
        }
        Ok(())
    }

    fn plug_premises(&mut self, record: &Record, link: LinkId) -> Result<(), StoredError> {
        use Formula::{O, ODual};
        let Record { id, kind, premises, .. } = record;
        let formulas: &[Formula] = match kind {
            Kind::Ax => &[],
            Kind::Cut | Kind::Tensor => &[O, ODual],
            Kind::Der => &[Formula::Tensor],
            Kind::Par => &[ODual, O],
            Kind::Bang => &[Formula::Par],
            Kind::WhyNot => &vec![ODual; premises.len()],
        };
        arity(record, "premises", premises.len(), formulas.len())?;
        // A `?` lists its newest premise first.
        for (index, (&premise, &expected)) in premises.iter().zip(formulas).enumerate().rev() {
            let wire =
                self.take(premise).or_else(|why| malformed(*id, format!("has premise {why}")))?;
            let (found, source) = (self.graph.formula(wire), self.graph[wire.link].kind);
            if found != expected {
                let problem =
                    format!("has wire {premise} of type {found} where type {expected} belongs");
                return malformed(*id, problem);
            }
            match (kind, index, source == Kind::WhyNot) {
                (Kind::WhyNot, _, true) => return malformed(*id, "is a ? with a ? as a premise"),
                (Kind::Par, 0, false) => {
                    return malformed(*id, "is a par whose first premise is not a ?");
                }
                _ => self.graph.plug(wire, link),
            }
        }
        Ok(())
    }

    fn take(&mut self, id: Id) -> Result<Wire, String> {
        match self.wires.get_mut(&id) {
            None => Err(format!("wire {id}, which dangles: no link concludes it")),
            Some((wire, true)) => {
                Err(format!("wire {id} of link {}, which is used twice", self.ids[wire.link]))
            }
            Some((wire, used)) => {
                *used = true;
                Ok(*wire)
            }
        }
    }

    fn conclude(&mut self, conclusions: Vec<Conclusion>) -> Result<(), StoredError> {
        let (mut output, mut names) = (None, FxHashSet::default());
        for conclusion in conclusions {
            let wire = self.take(conclusion.wire);
            let wire =
                wire.map_err(|why| StoredError::Conclusions(format!("a conclusion is {why}")))?;
            let id = self.ids[wire.link];
            if let Some(name) = conclusion.name {
                let name = spelt(id, &name, Name::new)?;
                if self.graph[wire.link].kind != Kind::WhyNot {
                    return malformed(id, format!("concludes the variable {name}, but is not a ?"));
                }
                if !names.insert(name.clone()) {
                    return malformed(id, format!("is the second conclusion named {name}"));
                }
                self.graph.make_free(wire.link, &name);
            } else if self.graph.formula(wire) != Formula::O {
                let formula = self.graph.formula(wire);
                return malformed(
                    id,
                    format!("gives an output of type {formula}, not o; or it lacks a name"),
                );
            } else if let Some(first) = output.replace(id) {
                return malformed(id, format!("gives a second output, after link {first}"));
            } else {
                self.graph.deliver(wire, None);
            }
        }
        let unused = self
            .wires
            .values()
            .filter(|(wire, used)| !used && self.graph.formula(*wire) == Formula::O);
        match (output, unused.map(|(wire, _)| self.ids[wire.link]).min()) {
            (Some(_), _) => Ok(()),
            (None, Some(id)) => malformed(id, "has a dangling o wire, and the net has no output"),
            (None, None) => Err(StoredError::Conclusions("there is no output".into())),
        }
    }

    fn check_wires(&self, records: &[Record]) -> Result<(), StoredError> {
        for record in records {
            if let Some(wire) = record.conclusions.iter().find(|wire| !self.wires[wire].1) {
                return malformed(
                    record.id,
                    format!("concludes wire {wire}, which dangles: nothing uses it"),
                );
            }
        }
        let graph = &self.graph;
        for link in graph.links() {
            let closes_its_box = || {
                let inner = graph[graph.premise(link, 0).link].level;
                inner.is_some_and(|inner| graph.bang_of(inner) == link)
            };
            match graph[link].kind {
                Kind::Bang if !closes_its_box() => {
                    return malformed(
                        self.ids[link],
                        "is a bang whose premise is not a par directly in its box",
                    );
                }
                Kind::Cut if graph.step_of(link).is_none() => {
                    return malformed(self.ids[link], "is a cut that is neither m nor e");
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn check_borders(&self) -> Result<(), StoredError> {
        let (graph, mut result) = (&self.graph, Ok(()));
        graph.visit_levels(|level, nest| {
            for wire in graph.content(level).flat_map(|link| graph.conclusions(link)) {
                let consumer = graph.consumer(wire);
                let end = consumer.and_then(|link| graph[link].level);
                let may_leave =
                    consumer.is_some_and(|it| matches!(graph[it].kind, Kind::WhyNot | Kind::Bang));
                let problem = match (nest.includes(end), end == level || may_leave) {
                    (false, _) => "enters a box",
                    (_, false) => {
                        "leaves a box, which only a premise of a ? or of the box's bang may"
                    }
                    _ => continue,
                };
                if result.is_ok() {
                    let to = consumer
                        .map_or("the conclusions".into(), |it| format!("link {}", self.ids[it]));
                    result = malformed(
                        self.ids[wire.link],
                        format!("has a wire to {to} that {problem}"),
                    );
                }
            }
        });
        result
    }
}

fn arity(record: &Record, what: &str, found: usize, expected: usize) -> Result<(), StoredError> {
    if found == expected {
        return Ok(());
    }
    let kind = record.kind.key();
    malformed(
        record.id,
        format!("has the wrong number of {what}: {found}, where {kind} has {expected}"),
    )
}

fn spelt(id: Id, name: &str, spell: fn(&str) -> Option<Name>) -> Result<Name, StoredError> {
    match spell(name) {
        Some(name) => Ok(name),
        None => {
            malformed(id, format!("has the name {name:?}, which a source file could not spell"))
        }
    }
}
