//! Terms and nets side by side: the lock-step run, reduction graphs, and the laws.

mod compare;
mod graph;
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
