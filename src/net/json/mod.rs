//! Stored nets: the JSON format, and writing it.

mod integer;
mod read;

use std::fmt::Write;

use slotmap::SecondaryMap;

pub use read::{Stored, StoredError, StoredIds};

use super::Net;
use super::graph::{LinkId, Polarity, Wire};

const VERSION: u64 = 1;

impl Net {
    /// The net in the stored format, one link to a line. [`Stored::read`] reads it back.
    pub fn to_json(&self) -> String {
        let ids: SecondaryMap<LinkId, usize> = self.link_ids().zip(0..).collect();
        let wire = |wire: Wire| match wire.polarity {
            Polarity::In => 2 * ids[wire.link],
            Polarity::Out => 2 * ids[wire.link] + 1,
        };
        // A name holds no character that JSON would escape.
        let mut json = format!("{{\"version\": {VERSION},\n \"links\": [");
        for (link, &id) in &ids {
            let kind = self[link].kind.key();
            let bang = self[link].level.map(|inner| ids[self.bang_of(inner)].to_string());
            let bang = bang.as_deref().unwrap_or("null");
            let premises: Vec<_> = self.premises(link).map(wire).collect();
            let conclusions: Vec<_> = self.conclusions(link).map(wire).collect();
            json += if id == 0 { "\n  " } else { ",\n  " };
            let _ = write!(json, r#"{{"id": {id}, "kind": "{kind}", "box": {bang}, "#);
            let _ = write!(json, r#""premises": {premises:?}, "conclusions": {conclusions:?}"#);
            if let Some(name) = self.name(self[link].hint) {
                let _ = write!(json, r#", "name": "{name}""#);
            }
            json += "}";
        }
        json += "],\n \"conclusions\": [";
        for (name, whynot) in &self.free {
            let _ = write!(json, r#"{{"wire": {}, "name": "{name}"}}, "#, wire(whynot.input()));
        }
        let _ = writeln!(json, r#"{{"wire": {}}}]}}"#, wire(self.output()));
        json
    }
}
