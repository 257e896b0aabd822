//! Stored nets: the JSON format, and writing it.

mod file;
mod integer;
mod read;
mod stored;
mod text;

use std::fmt::Write;

pub(crate) use file::cause;
pub use read::AnyStored;
pub(crate) use read::Found;
pub(crate) use stored::AnyGraph;
pub use stored::{Stored, StoredError, StoredIds};

use super::build::{Conclusion, Record, Records};
use super::{Net, Translation};

/// Version 1 is by value. Version 2 names its translation, and is written only where it must be,
/// so that a release that knows one translation reads all that it can, and refuses the rest.
const BY_VALUE: i128 = 1;
const WITH_TRANSLATION: i128 = 2;
/// Version 3 is any proof net.
pub(crate) const ANY_NET: i128 = 3;

/// The space before each list, and before each link.
pub(crate) type Spacing = [&'static str; 2];
pub(crate) const LINES: Spacing = ["\n ", "\n  "];

impl Net {
    /// The net in the stored format, one link to a line. [`Stored::read`] reads it back.
    pub fn to_json(&self) -> String {
        self.write_json(LINES)
    }

    pub(crate) fn write_json(&self, spacing: Spacing) -> String {
        let head = match self.translation {
            Translation::ByValue => format!(r#""version": {BY_VALUE}"#),
            other => format!(r#""version": {WITH_TRANSLATION}, "translation": "{}""#, other.key()),
        };
        write(&head, self.records(), spacing, None)
    }
}

/// A stored net that starts with the keys in `head`. It may say which net of its sequent it is.
pub(crate) fn write(
    head: &str,
    records: Records,
    [before_list, before_link]: Spacing,
    number: Option<usize>,
) -> String {
    // A name holds no character that JSON would escape.
    let named =
        |name: Option<&str>| name.map_or(String::new(), |name| format!(r#", "name": "{name}""#));
    let mut json = format!(r#"{{{head},{before_list}"links": ["#);
    for Record { id, kind, bang, premises, conclusions, name } in records.links {
        let (kind, bang) = (kind.key(), bang.map_or("null".into(), |bang| bang.to_string()));
        let name = named(name.as_deref());
        json += if id == 0 { "" } else { "," };
        let _ = write!(json, r#"{before_link}{{"id": {id}, "kind": "{kind}", "box": {bang}, "#);
        let _ = write!(json, r#""premises": {premises:?}, "conclusions": {conclusions:?}{name}}}"#);
    }
    let conclusion = |Conclusion { wire, name }: &Conclusion| {
        format!(r#"{{"wire": {wire}{}}}"#, named(name.as_deref()))
    };
    let conclusions: Vec<String> = records.conclusions.iter().map(conclusion).collect();
    let number =
        number.map_or(String::new(), |number| format!(r#","provable":true,"net_number":{number}"#));
    let _ =
        writeln!(json, r#"],{before_list}"conclusions": [{}]{number}}}"#, conclusions.join(", "));
    json
}
