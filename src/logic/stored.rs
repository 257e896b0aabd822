//! Any net in the stored format, which is its version 3.

use super::formula::Sequent;
use super::structure::{Net, Structure};
use super::well_formed::WellFormed;
use crate::net::StoredError;
use crate::net::json::{self, ANY_NET, Found, Spacing};
use crate::term::Notation;

impl Net {
    /// The net in the stored format, with its sequent. [`Structure::from_json`] reads it back.
    pub fn to_json(&self) -> String {
        self.write_json(json::LINES, None)
    }

    pub(crate) fn write_json(&self, spacing: Spacing, number: Option<usize>) -> String {
        let sequent = serde_json::Value::from(self.sequent.print(Notation::Ascii));
        let head = format!(r#""version": {ANY_NET}, "sequent": {sequent}"#);
        json::write(&head, self.graph.records(), spacing, number)
    }
}

impl Structure {
    /// The structures of a stored file, in any version. That of a term must be a net.
    pub fn from_json(text: &str) -> Result<Vec<Structure>, StoredError> {
        let structure = |found| match found {
            Found::Any(stored) => Structure::stored(stored),
            Found::OfTerm(stored) => match &stored.net {
                Ok(net) => Ok(Net::from(net).into()),
                Err(cycle) => Err(StoredError::Conclusions(cycle.to_string())),
            },
        };
        Found::read(text)?.into_iter().map(structure).collect()
    }

    pub(crate) fn stored(
        json::AnyGraph { graph, ids, sequent }: json::AnyGraph,
    ) -> Result<Structure, StoredError> {
        let sequent = sequent.map(|text| text.parse::<Sequent>()).transpose();
        let sequent =
            sequent.map_err(|error| StoredError::Json(format!("in `sequent`: {error}")))?;
        if sequent.as_ref().is_some_and(Sequent::has_additives) {
            return Err(StoredError::Json("in `sequent`: an additive has no link".into()));
        }
        Ok(WellFormed::of(graph, ids, sequent, &mut |_| None)?.into())
    }
}
