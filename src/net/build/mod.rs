//! Structures from their links: by hand with a [`Builder`], or from a stored net.

mod assemble;
mod builder;
mod listing;
mod numbering;
mod record;

pub(super) use assemble::assemble;
pub use builder::{BuildError, Builder, Port};
pub(super) use listing::Listing;
pub(super) use record::{Conclusion, Id, Malformed, Record};
