//! Call-by-value λ-terms as linear-logic proof nets.
//!
//! A [`Term`] translates to a [`Net`], whose cut elimination mirrors the βv and σ steps of the
//! shuffling calculus, and whose experiments are the term's type derivations. The calculus and the
//! types are from Giulio Guerrieri, *Towards a Semantic Measure of the Execution Time in
//! Call-by-Value lambda-Calculus*.
//!
//! ```
//! use cbvnet::{Budget, Comparison, Format, Labels, Net, NetRun, Notation, Options, Outcome};
//! use cbvnet::{Picture, Rule, Term};
//!
//! // Parse, and translate.
//! let term: Term = "(λy.λx.x) (z z) w".parse()?;
//! let net = Net::translate(&term, &Budget::default())?;
//!
//! // Take one step on the net, and read it back.
//! let mut run = NetRun::new(net, &Options::default());
//! assert_eq!(run.step(), Some(Rule::M));
//! assert_eq!(run.net().read_back().to_string(), "((λx.x) w)[y←z z]");
//!
//! // Reduce term and net in lock step.
//! let mut comparison = Comparison::new(&term, &Options::default())?;
//! let row = comparison.step().unwrap();
//! assert_eq!((row.rule, row.m, row.e, row.agrees), (Some(Rule::Sigma1), 1, 0, true));
//! assert!(comparison.net().is_isomorphic(run.net()));
//! assert_eq!(comparison.finish(), Some(Outcome::Normal));
//!
//! // Draw the normal net.
//! let picture = Picture::of(comparison.net(), Labels::None, Notation::Unicode)?;
//! assert!(picture.render(Format::Svg)?.starts_with(b"<svg"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | To | Start at |
//! |---|---|
//! | Read a source file, with definitions | [`decode`], [`Reader`] |
//! | Match on a term, or reduce it | [`Term::view`], [`TermRun`] |
//! | Reduce a net: step by step, or as fast as can be | [`NetRun`], [`Net::reduce`], [`AnyNet::reduce_lazily`] |
//! | Choose each step, or each elementary rule | [`Net::try_fire`], [`Stepper`] |
//! | Translate by name | [`AnyNet`], [`Translation`], [`AnyStored`] |
//! | Walk a net, or build one link by link | [`Walk`], [`Builder`] |
//! | Relate the two | [`Comparison`], [`Session`], [`ReductionGraph`], [`Census`] |
//! | Store, check or analyse a net | [`Net::to_json`], [`Stored`], [`Structure`] |
//! | Compute the semantics | [`Typing`], [`Points`], [`Derivation::find`], [`Decision`] |
//! | Use type variables, and measure a run | [`Principal`], [`GenericPoints`], [`Measure`] |
//! | Draw a net, or a reduction | [`Design`], [`Picture`], [`Figure`] |
//!
//! Whatever might not end takes a [`Budget`]. The library prints nothing, and terms can be
//! millions of nodes deep. The default feature `cli` only builds the command.

#![deny(missing_docs, missing_debug_implementations)]

#[cfg(feature = "answers")]
pub mod answers;
mod budget;
pub mod calculus;
mod correspondence;
mod diagnostic;
mod draw;
mod machine;
mod net;
mod rewrite;
mod semantics;
mod skeleton;
mod stack;
mod syntax;
mod term;
#[cfg(test)]
mod testing;
mod threads;
mod work;

pub use budget::{Budget, Limit};
pub use calculus::{Calculus, Order, TermRun};
pub use correspondence::{
    Census, Comparison, Law, Offer, Reduct, ReductionGraph, Row, Sample, Session, Tally,
};
pub use diagnostic::{Diagnostic, Place};
pub use draw::{
    Design, DrawError, Figure, Format, Labels, LatexTable, Look, Picture, Placement, latex_math,
    latex_trace,
};
pub use machine::{Engine, LazyNet, Reduction};
pub use net::{
    Abstraction, AnyCycle, AnyNet, AnyStored, Application, BuildError, Builder, Cut, Cycle,
    Elementary, FireError, Formula, Kind, LinkId, LinkNode, LinkView, MidStep, Net, NetRun,
    Polarity, Port, ProofNet, Rewrites, SmallStep, Stepper, Stored, StoredError, StoredIds,
    Structure, Translation, Walk, Wire, WireEdge,
};
pub use rewrite::{Options, Outcome, Rule, Steps, Strategy};
pub use semantics::{
    Attempt, Certificate, Confirmed, Decision, Derivation, Equality, Equivalence, Experiment,
    GenericDerivation, GenericInference, GenericPoint, GenericPoints, GenericType, Inference,
    Invalid, Measure, MeasureError, Part, Point, Points, Principal, Type, TypeNames, Typing,
    TypingRule, VerifyError,
};
pub use syntax::{Entry, Names, Reader, decode};
pub use term::{Folding, Name, Notation, Printed, Term, TermNode, TermView};

/// The version of `petgraph` that [`ReductionGraph`] and [`Structure::to_petgraph`] use.
pub use petgraph;
