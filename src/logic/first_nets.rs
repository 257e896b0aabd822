//! What a listing of nets gives, with exponentials or without.

use super::structure::Net;
use crate::budget::Limit;

/// The first nets of a sequent.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FirstNets {
    /// Those that were found, by their number of derelictions. No two are isomorphic.
    pub nets: Vec<Net>,
    /// Whether the sequent has others.
    pub more: More,
    /// The limit, if that has kept the list shorter than was asked.
    pub limit: Option<Limit>,
}

/// Whether a sequent has more nets than were listed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum More {
    /// The list is complete.
    No,
    /// One more has been seen.
    Yes,
    /// A short look found no other, and did not end.
    Perhaps,
}
