//! Building a structure link by link.

use super::assemble::assemble;
use super::draft::{Draft, Number};
use super::record::Conclusion;
use crate::net::graph::Kind;
use crate::net::{AnyCycle, AnyNet, Net, Translation};
use crate::term::Name;

/// Builds a structure from the axioms down. Each method adds one link, takes its premises and
/// returns its conclusions; [`finish`](Self::finish) checks it all.
///
/// ```
/// use cbvnet::{Builder, Name};
///
/// let mut builder = Builder::new();
/// let identity = builder.boxed(|builder| {
///     let (occurrence, body) = builder.axiom();
///     let x = builder.why_not(Name::new("x"), &[occurrence]);
///     builder.par(x, body)
/// });
/// assert_eq!(builder.finish(identity)?.read_back().to_string(), "λx.x");
/// # Ok::<(), cbvnet::BuildError>(())
/// ```
#[derive(Default)]
pub struct Builder {
    draft: Draft,
    free: Vec<Conclusion>,
    /// The `bang` of the box that is being filled.
    bang: Option<Number>,
}

/// A conclusion of a link of one [`Builder`]. It must be used exactly once.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Port(Number);

/// Why what was built is not a net.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum BuildError {
    /// It is not a structure. Links and wires are numbered from 0, in the order that they were made.
    #[error("malformed structure: {0}")]
    Malformed(String),
    /// It is a structure, but a switching has this cycle.
    #[error(transparent)]
    Cycle(#[from] AnyCycle),
}

impl Builder {
    /// No links yet.
    pub fn new() -> Builder {
        Builder::default()
    }

    /// An axiom, with its conclusions `o⊥` and `o`.
    pub fn axiom(&mut self) -> (Port, Port) {
        self.draft.axiom(self.bang).map(Port).into()
    }

    /// A cut of an `o` with an `o⊥`.
    pub fn cut(&mut self, value: Port, taker: Port) {
        self.draft.add(Kind::Cut, self.bang, &[value.0, taker.0], None);
    }

    /// A `⊗`.
    pub fn tensor(&mut self, argument: Port, continuation: Port) -> Port {
        self.join(Kind::Tensor, &[argument, continuation], None)
    }

    /// A dereliction.
    pub fn dereliction(&mut self, premise: Port) -> Port {
        self.join(Kind::Der, &[premise], None)
    }

    /// A `⅋`, whose variable comes from a `?`.
    pub fn par(&mut self, variable: Port, body: Port) -> Port {
        self.join(Kind::Par, &[variable, body], None)
    }

    /// The `?` of a bound variable, over its occurrences. They may come from inside boxes.
    pub fn why_not(&mut self, name: Option<Name>, occurrences: &[Port]) -> Port {
        self.join(Kind::WhyNot, occurrences, name)
    }

    /// The `?` of a free variable, which is a conclusion of the net.
    pub fn free_variable(&mut self, name: Name, occurrences: &[Port]) {
        let Port(wire) = self.why_not(None, occurrences);
        self.free.push(Conclusion { wire: wire.into(), name: Some(name.to_string()) });
    }

    /// A box around the links that `content` adds, and its `!` over the port that it returns.
    pub fn boxed(&mut self, content: impl FnOnce(&mut Builder) -> Port) -> Port {
        let bang = self.draft.add(Kind::Bang, self.bang, &[], None);
        let (conclusion, outer) = (Port(self.draft.conclude(bang, 0)), self.bang.replace(bang));
        let Port(premise) = content(self);
        self.bang = outer;
        self.draft.plug(bang, premise);
        conclusion
    }

    /// The net by value with this output. A cut against an axiom is removed by the axiom rule.
    pub fn finish(self, output: Port) -> Result<Net, BuildError> {
        Ok(self.finish_as(Translation::ByValue, output)?.0)
    }

    /// The same, for links that have the formulas of this translation.
    pub fn finish_as(
        mut self,
        translation: Translation,
        Port(output): Port,
    ) -> Result<AnyNet, BuildError> {
        self.free.push(Conclusion { wire: output.into(), name: None });
        let listing = self.draft.into_listing();
        let (structure, _) = assemble(translation, &listing, self.free).map_err(|fault| {
            let link = |id| format!("link {id} ({}) ", listing.entries[id as usize].kind.key());
            BuildError::Malformed(fault.link.map_or(String::new(), link) + &fault.problem)
        })?;
        Ok(AnyNet(structure.check().map_err(AnyCycle)?))
    }

    fn join(&mut self, kind: Kind, premises: &[Port], name: Option<Name>) -> Port {
        let premises: Vec<Number> = premises.iter().map(|port| port.0).collect();
        let link = self.draft.add(kind, self.bang, &premises, name.as_ref());
        Port(self.draft.conclude(link, 0))
    }
}

impl std::fmt::Debug for Builder {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Builder").field("links", &self.draft.size()).finish_non_exhaustive()
    }
}
