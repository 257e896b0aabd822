//! Terms and nets side by side: the lock-step run, reduction graphs, and the laws.
//!
//! A [`Comparison`] chooses its own steps, and a [`Session`] takes yours. Use the first column for a
//! [`Net`](crate::Net), and the second to choose the translation.
//!
//! | By value | Either translation |
//! |---|---|
//! | [`Comparison::new`], [`Session::new`] | [`Comparison::by`], [`Session::by`] |
//! | [`ReductionGraph::of_net`] | [`ReductionGraph::of_any_net`] |
//! | [`Census::take`], [`Census::of_term`] | [`Census::take_by`], [`Census::of_term_by`] |

mod compare;
pub(crate) mod graph;
mod laws;
mod mirror;
mod opened;
mod ownership;
mod pairing;
mod session;

pub use compare::{Comparison, Row};
pub use graph::{Reduct, ReductionGraph};
pub use laws::{Census, Law, Sample, Tally};
pub use session::{Offer, Session};
