//! A structure as a list of links with numbered wires, which may yet be malformed.

use crate::net::graph::Kind;

/// The number of a link or of a wire. The two are numbered apart.
pub(in crate::net) type Id = i128;

pub(in crate::net) struct Record {
    pub id: Id,
    pub kind: Kind,
    /// The `bang` of the innermost box around it.
    pub bang: Option<Id>,
    pub premises: Box<[Id]>,
    pub conclusions: Box<[Id]>,
    pub name: Option<Box<str>>,
}

/// A conclusion of the structure: a free variable, or with no name the output.
pub(in crate::net) struct Conclusion {
    pub wire: Id,
    pub name: Option<String>,
}

/// Why records are no structure.
pub(in crate::net) enum Malformed {
    Link {
        id: Id,
        problem: String,
    },
    /// The conclusions are wrong, and no link is to blame.
    Conclusions(String),
}
