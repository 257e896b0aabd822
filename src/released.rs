//! The names that the first releases had at the root. No name joins them.

pub use crate::budget::{Budget, Limit};
pub use crate::calculus::{Calculus, TermRun};
pub use crate::correspondence::{
    Census, Comparison, Law, Offer, Reduct, ReductionGraph, Row, Sample, Session, Tally,
};
pub use crate::diagnostic::{Diagnostic, Place};
pub use crate::draw::{
    Design, DrawError, Figure, Format, Labels, LatexTable, Look, Picture, Placement, latex_math,
    latex_trace,
};
pub use crate::machine::{Engine, LazyNet, Reduction};
pub use crate::net::{
    Abstraction, AnyCycle, AnyNet, AnyStored, Application, BuildError, Builder, Cut, Cycle,
    Elementary, FireError, Formula, Kind, LinkId, LinkNode, LinkView, MidStep, Net, NetRun,
    Polarity, Port, ProofNet, Rewrites, SmallStep, Stepper, Stored, StoredError, StoredIds,
    Structure, Translation, Walk, Wire, WireEdge,
};
pub use crate::rewrite::{Options, Outcome, Rule, Steps, Strategy};
pub use crate::semantics::{
    Attempt, Certificate, Confirmed, Decision, Derivation, Equality, Equivalence, Experiment,
    GenericDerivation, GenericInference, GenericPoint, GenericPoints, GenericType, Inference,
    Invalid, Measure, MeasureError, Part, Point, Points, Principal, Type, TypeNames, Typing,
    TypingRule, VerifyError,
};
pub use crate::syntax::{Entry, Names, Reader, decode};
pub use crate::term::{Folding, Name, Notation, Printed, Term, TermNode, TermView};
