//! Four programs, from the first steps on a net to a figure for a paper.
//!
//! Each is compiled and run as a test. In a clone, `cargo run --example NAME` runs it too.

/// # Choose each step
///
/// [`Net::cuts`](crate::Net::cuts) lists the cuts that can fire, and
/// [`try_fire`](crate::Net::try_fire) takes the step of one. So a strategy is a loop around those
/// two. This one looks at a cut through [`Walk`](crate::Walk): `link(id)` is `None` for an id that
/// a step has made stale, and otherwise a view that answers every question.
///
/// To keep the term beside the net, use a [`Session`](crate::Session).
///
/// ```
#[doc = include_str!("../examples/strategy.rs")]
/// ```
pub mod strategy {}

/// # Build a net, and watch its rules
///
/// A [`Builder`](crate::Builder) adds links from the axioms down. Its `finish` gives the net, the
/// cycle that keeps the structure from being one, or the link that is malformed.
///
/// A [`Stepper`](crate::Stepper) then fires one elementary rule at a time. Inside a step it shows a
/// [`MidStep`](crate::MidStep), which can be walked and drawn, but not read back or stored.
///
/// ```
#[doc = include_str!("../examples/build_a_net.rs")]
/// ```
pub mod build_a_net {}

/// # Test a conjecture on all small terms
///
/// A [`Sample`](crate::Sample) lists every term up to a size. [`Term::view`](crate::Term::view)
/// lets a function match on one, and gives each binder a name.
///
/// ```
#[doc = include_str!("../examples/search_terms.rs")]
/// ```
pub mod search_terms {}

/// # Draw a net with its types
///
/// A [`Design`](crate::Design) holds the choices, and makes a [`Picture`](crate::Picture) that
/// renders in any format. For a whole run, join pictures into a [`Figure`](crate::Figure), or write
/// a [`LatexTable`](crate::LatexTable). [`Reader::folding`](crate::Reader::folding) gives boxes the
/// names of their definitions.
///
/// ```
#[doc = include_str!("../examples/figure.rs")]
/// ```
pub mod figure {}
