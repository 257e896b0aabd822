//! Call-by-value λ-terms as linear-logic proof nets.
//!
//! A [`Term`] translates to a [`Net`], whose cut elimination mirrors the βv and σ steps of the
//! shuffling calculus, and whose experiments are the term's type derivations. The calculus and the
//! types are from Giulio Guerrieri, *Towards a Semantic Measure of the Execution Time in
//! Call-by-Value lambda-Calculus*.
//!
//! ```
//! use cbvnet::prelude::*;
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
//! let picture = Design::new(Notation::Unicode).draw(comparison.net())?;
//! assert!(picture.render(Format::Svg)?.starts_with(b"<svg"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # The map
//!
//! Data flows one way: text, term, net, normal net or experiment, picture. Each module uses only
//! those above it.
//!
//! | Module | Its job | Start at |
//! |---|---|---|
//! | [`advice`] | What would help after an error or a limit | [`advice::Advice`] |
//! | [`term`] | λ-terms with explicit substitutions | [`Term::view`] |
//! | [`syntax`] | Source text, LaTeX and macros, to terms | [`Reader`] |
//! | [`rewrite`] | Steps, strategies and outcomes, for terms and nets alike | [`Options`] |
//! | [`calculus`] | The calculi on terms, and the textbook orders | [`TermRun`] |
//! | [`net`] | Proof nets: translating, walking, building, stepping and storing them | [`Net`] |
//! | [`logic`] | Any proof net of linear logic: formulas, nets as text, sequent proofs | [`logic::Net`] |
//! | [`machine`] | Cut elimination with shared boxes, as fast as can be | [`Net::reduce`] |
//! | [`semantics`] | Types, experiments, points, the measure and equivalence | [`Typing`] |
//! | [`correspondence`] | Terms and nets side by side, and the laws | [`Comparison`] |
//! | [`draw`] | Pictures, figures and LaTeX | [`Design`] |
//! | `answers` | What each command computes and says; a feature | `Question` |
//! | `explorer` | The page, as a front on `answers`; the same feature | `Explorer` |
//!
//! `net` and `machine` never call `calculus`, which is what makes a [`Comparison`] a check.
//!
//! Whatever might not end takes a [`budget`], and reaching a limit is a value. The library prints
//! nothing, and terms can be millions of nodes deep. The [`prelude`] has the names that most
//! programs need, and the [`tutorials`] are four such programs.
//!
//! # Features and compatibility
//!
//! The default feature `cli` only builds the command, so depend on the library with
//! `default-features = false`.
//!
//! A program written against one release compiles against the next. So what cannot grow gets a
//! twin, and each module says which of the two to use. The names of the first releases can also be
//! written without their module, as in `cbvnet::Net`.

#![deny(missing_docs, missing_debug_implementations)]
// Some private items serve `answers` alone. A build with that feature finds any that is dead.
#![cfg_attr(not(feature = "answers"), allow(dead_code, unused_imports))]

pub mod advice;
#[cfg(feature = "answers")]
pub mod answers;
pub mod budget;
pub mod calculus;
pub mod correspondence;
pub mod diagnostic;
pub mod draw;
#[cfg(feature = "answers")]
pub mod explorer;
pub mod logic;
pub mod machine;
pub mod net;
mod released;
pub mod rewrite;
pub mod semantics;
mod skeleton;
mod stack;
pub mod syntax;
pub mod term;
#[cfg(test)]
mod testing;
mod threads;
#[cfg(any(doc, doctest))]
pub mod tutorials;
mod work;

/// The names that most programs need: `use cbvnet::prelude::*`.
pub mod prelude {
    #[doc(no_inline)]
    pub use crate::{
        AnyNet, Budget, Calculus, Comparison, Design, Engine, Format, Names, Net, NetRun, Notation,
        Options, Outcome, Reader, Rule, Term, TermRun, Translation, Walk,
    };
}

#[doc(no_inline)]
pub use released::*;

/// The version of `petgraph` that [`ReductionGraph`] and [`Structure::to_petgraph`] use.
pub use petgraph;
