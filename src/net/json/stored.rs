//! What reading a stored net gives.

use slotmap::SecondaryMap;

use crate::net::build::{Fault, Id};
use crate::net::graph::Graph;
use crate::net::{LinkId, Structure};

/// Why a text is not a stored net.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum StoredError {
    /// The text is not JSON, or not of the stored format.
    #[error("not a stored net: {0}")]
    Json(String),
    /// The version is not one that this reader reads.
    #[error(
        "this net is stored in version {0}; version 1 is for nets by value, 2 for nets by name, and 3 for any proof net"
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
    /// The source failed, or is not text.
    #[error("cannot be read: {0}")]
    Unreadable(String),
}

impl From<Fault> for StoredError {
    fn from(Fault { link, problem, .. }: Fault) -> StoredError {
        match link {
            Some(id) => StoredError::Link { id, problem },
            None => StoredError::Conclusions(problem),
        }
    }
}

/// The ids that a stored net gave its links.
#[derive(Debug)]
pub struct StoredIds(pub(super) SecondaryMap<LinkId, Id>);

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

/// A well-formed structure from a stored net, with the ids that the text gave its links.
#[derive(Debug)]
#[non_exhaustive]
pub struct Stored {
    /// The structure, which may still hold a cycle, or a cut against an axiom.
    pub structure: Structure,
    /// The ids of its links.
    pub ids: StoredIds,
}

/// A file of version 3, whose formulas are yet to be checked.
pub(crate) struct AnyGraph {
    pub graph: Graph,
    pub ids: SecondaryMap<LinkId, Id>,
    pub sequent: Option<String>,
}
