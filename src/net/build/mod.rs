//! Structures from their links: by hand with a [`Builder`], or from a stored net.

mod assemble;
mod builder;
mod draft;
mod listing;
mod numbering;
mod record;

pub(crate) use assemble::{assemble, assemble_any};
pub use builder::{BuildError, Builder, Port};
pub(crate) use draft::{Draft, Number};
pub(crate) use listing::Listing;
pub(crate) use record::{Conclusion, Fault, Id, Record, Records};
