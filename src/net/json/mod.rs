//! Stored nets: the JSON format, and writing it.

mod file;
mod integer;
mod read;
mod text;

use std::fmt::Write;

pub use read::{AnyStored, Stored, StoredError, StoredIds};

use super::build::{Conclusion, Record};
use super::{Net, Translation};

/// Version 1 is by value. Version 2 names its translation, and is written only where it must be,
/// so that a release that knows one translation reads all that it can, and refuses the rest.
const BY_VALUE: i128 = 1;
const WITH_TRANSLATION: i128 = 2;

impl Net {
    /// The net in the stored format, one link to a line. [`Stored::read`] reads it back.
    pub fn to_json(&self) -> String {
        let mut json = match self.translation {
            Translation::ByValue => format!(r#"{{"version": {BY_VALUE},"#),
            other => {
                format!(r#"{{"version": {WITH_TRANSLATION}, "translation": "{}","#, other.key())
            }
        };
        json += "\n \"links\": [";
        let (records, ends) = self.records();
        // A name holds no character that JSON would escape.
        for Record { id, kind, bang, premises, conclusions, name } in records {
            let (kind, bang) = (kind.key(), bang.map_or("null".into(), |bang| bang.to_string()));
            json += if id == 0 { "\n  " } else { ",\n  " };
            let _ = write!(json, r#"{{"id": {id}, "kind": "{kind}", "box": {bang}, "#);
            let _ = write!(json, r#""premises": {premises:?}, "conclusions": {conclusions:?}"#);
            if let Some(name) = name {
                let _ = write!(json, r#", "name": "{name}""#);
            }
            json += "}";
        }
        json += "],\n \"conclusions\": [";
        for Conclusion { wire, name } in ends {
            let _ = match name {
                Some(name) => write!(json, r#"{{"wire": {wire}, "name": "{name}"}}, "#),
                None => writeln!(json, r#"{{"wire": {wire}}}]}}"#),
            };
        }
        json
    }
}
