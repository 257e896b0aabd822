//! Any proof net of multiplicative-exponential linear logic, and its sequent proofs.
//!
//! A [`Structure`] comes from text, from a [`Builder`] or from a stored file. If it passes the
//! criterion it is a [`Net`], which a [`Run`] reduces and which has a [`Proof`]. The net of a term
//! converts with `Net::from`. A [`Sequent`] [searches for a proof](Sequent::decide), also with additives,
//! and [lists its nets](Sequent::first_nets).
//!
//! ```
//! use cbvnet::logic::{Run, Structure};
//! use cbvnet::prelude::*;
//!
//! let budget = Budget::default();
//! let structure: Structure = "<a^, b, cut(c^ | c, a * b^)>".parse()?;
//! assert_eq!(structure.sequent().to_string(), "⊢ A⊥, A");
//!
//! let mut run = Run::new(structure.check(&budget)??, &Options::default());
//! assert_eq!(run.finish(), Outcome::Normal);
//! assert_eq!((run.steps()[Rule::TensorPar], run.net().size()), (1, 1));
//! assert!(run.net().proof(&budget)?.to_link()?.starts_with("https://"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! These nets are the same graph as those of [`net`](crate::net), under the same rules. Use that
//! module for the net of a term, with its m and e steps and its read-back.

pub(crate) mod atoms;
mod builder;
mod common;
mod criterion;
mod decide;
mod expand;
mod first_nets;
pub(crate) mod formula;
mod girard;
mod lex;
mod limits;
pub(crate) mod linking;
mod listing;
mod naming;
mod notations;
mod of_term;
mod pairing;
mod print;
pub(crate) mod proof;
#[cfg(test)]
pub(crate) mod random;
mod run;
mod search;
pub(crate) mod source;
mod stored;
mod structure;
#[cfg(test)]
mod tests;
pub(crate) mod text;
mod typing;
pub(crate) mod unify;
mod walk;
mod well_formed;

pub use builder::{Builder, Malformed, Port};
pub use common::Mismatch;
pub(crate) use common::with_common_sequent;
pub(crate) use decide::Reason;
pub use decide::{Provability, Refutation};
pub use expand::ExpandError;
pub use first_nets::{FirstNets, More};
pub use formula::Sequent;
pub use pairing::{NoNet, Pairings};
pub use proof::{Proof, ProofError, Shared};
pub use run::Run;
pub use structure::{Cycle, Net, Structure};
pub(crate) use typing::Lettering;
pub use walk::Link;

pub use crate::net::graph::{Kind, Wire};
