//! Stored nets: the JSON format, and writing it.

mod file;
mod integer;
mod read;
mod stored;
mod text;

use std::fmt::{self, Write};

pub use read::AnyStored;
pub use stored::{Stored, StoredError, StoredIds};

use super::build::{Conclusion, Id, Record};
use super::{Net, Translation};

/// Version 1 is by value. Version 2 names its translation, and is written only where it must be,
/// so that a release that knows one translation reads all that it can, and refuses the rest.
const BY_VALUE: i128 = 1;
const WITH_TRANSLATION: i128 = 2;

impl Net {
    /// The net in the stored format, one link to a line. [`Stored::read`] reads it back.
    pub fn to_json(&self) -> String {
        self.write_json(["\n ", "\n  "])
    }

    /// With this space before each list, and before each link.
    pub(crate) fn write_json(&self, [before_list, before_link]: [&str; 2]) -> String {
        let mut json = match self.translation {
            Translation::ByValue => format!(r#"{{"version": {BY_VALUE},"#),
            other => {
                format!(r#"{{"version": {WITH_TRANSLATION}, "translation": "{}","#, other.key())
            }
        };
        let _ = write!(json, r#"{before_list}"links": ["#);
        let (records, ends) = self.records();
        // A name holds no character that JSON would escape.
        for Record { id, kind, bang, premises, conclusions, name } in records {
            let (kind, bang) = (kind.key(), bang.map_or("null".into(), |bang| bang.to_string()));
            let (premises, conclusions) = (IdList(&premises), IdList(&conclusions));
            json += if id == 0 { "" } else { "," };
            let _ = write!(json, r#"{before_link}{{"id": {id}, "kind": "{kind}", "box": {bang}, "#);
            let _ = write!(json, r#""premises": {premises}, "conclusions": {conclusions}"#);
            if let Some(name) = name {
                let _ = write!(json, r#", "name": "{name}""#);
            }
            json += "}";
        }
        let _ = write!(json, r#"],{before_list}"conclusions": ["#);
        for Conclusion { wire, name } in ends {
            let _ = match name {
                Some(name) => write!(json, r#"{{"wire": {wire}, "name": "{name}"}}, "#),
                None => writeln!(json, r#"{{"wire": {wire}}}]}}"#),
            };
        }
        json
    }
}

/// Ids, as a JSON array.
pub(crate) struct IdList<'a>(pub &'a [Id]);

impl fmt::Display for IdList<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("[")?;
        for (index, id) in self.0.iter().enumerate() {
            write!(f, "{}{id}", if index == 0 { "" } else { ", " })?;
        }
        f.write_str("]")
    }
}
