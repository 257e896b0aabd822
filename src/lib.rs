//! Call-by-value λ-terms as linear-logic proof nets.

#![deny(missing_docs)]

mod budget;
mod calculus;
mod correspondence;
mod diagnostic;
mod draw;
mod machine;
mod net;
mod rewrite;
mod semantics;
mod stack;
mod syntax;
mod term;
#[cfg(test)]
mod testing;

pub use budget::{Budget, Limit};
pub use calculus::{Calculus, TermRun};
pub use correspondence::{
    Census, Comparison, Law, Offer, Reduct, ReductionGraph, Row, Sample, Session, Tally,
};
pub use diagnostic::{Diagnostic, Place};
pub use draw::{DrawError, Format, Labels, Picture, latex_trace};
pub use machine::{Engine, Reduction};
pub use net::{
    Cycle, Elementary, Formula, Kind, LinkId, LinkNode, Net, NetRun, SmallStep, Stored,
    StoredError, StoredIds, Structure, WireEdge,
};
pub use rewrite::{Options, Outcome, Rule, Steps, Strategy};
pub use semantics::{
    Attempt, Derivation, Equivalence, Experiment, Inference, Invalid, Point, Points, Type,
    TypeNames, Typing, TypingRule,
};
pub use syntax::{Entry, Names, Reader, decode};
pub use term::{Name, Notation, Printed, Term, TermNode};
