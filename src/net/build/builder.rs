//! Building a structure link by link.

use super::assemble::assemble;
use super::listing::Listing;
use super::record::{Conclusion, Id, Malformed, Record};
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
    records: Vec<Record>,
    free: Vec<Conclusion>,
    wires: Id,
    /// The `bang` of the box that is being filled.
    bang: Option<Id>,
}

/// A conclusion of a link of one [`Builder`]. It must be used exactly once.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Port(Id);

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
        let [input, output] = self.add(Kind::Ax, &[], None);
        (input, output)
    }

    /// A cut of an `o` with an `o⊥`.
    pub fn cut(&mut self, value: Port, taker: Port) {
        let [] = self.add(Kind::Cut, &[value, taker], None);
    }

    /// A `⊗`.
    pub fn tensor(&mut self, argument: Port, continuation: Port) -> Port {
        let [conclusion] = self.add(Kind::Tensor, &[argument, continuation], None);
        conclusion
    }

    /// A dereliction.
    pub fn dereliction(&mut self, premise: Port) -> Port {
        let [conclusion] = self.add(Kind::Der, &[premise], None);
        conclusion
    }

    /// A `⅋`, whose variable comes from a `?`.
    pub fn par(&mut self, variable: Port, body: Port) -> Port {
        let [conclusion] = self.add(Kind::Par, &[variable, body], None);
        conclusion
    }

    /// The `?` of a bound variable, over its occurrences. They may come from inside boxes.
    pub fn why_not(&mut self, name: Option<Name>, occurrences: &[Port]) -> Port {
        let [conclusion] = self.add(Kind::WhyNot, occurrences, name);
        conclusion
    }

    /// The `?` of a free variable, which is a conclusion of the net.
    pub fn free_variable(&mut self, name: Name, occurrences: &[Port]) {
        let Port(wire) = self.why_not(None, occurrences);
        self.free.push(Conclusion { wire, name: Some(name.to_string()) });
    }

    /// A box around the links that `content` adds, and its `!` over the port that it returns.
    pub fn boxed(&mut self, content: impl FnOnce(&mut Builder) -> Port) -> Port {
        let index = self.records.len();
        let [conclusion] = self.add(Kind::Bang, &[], None);
        let outer = self.bang.replace(index as Id);
        let Port(premise) = content(self);
        self.bang = outer;
        if let Some(bang) = self.records.get_mut(index) {
            bang.premises = vec![premise];
        }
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
        self.free.push(Conclusion { wire: output, name: None });
        let listing = Listing::of(&self.records);
        let (structure, _) = assemble(translation, &listing, self.free).map_err(|fault| {
            BuildError::Malformed(match fault {
                Malformed::Link { id, problem } => {
                    format!("link {id} ({}) {problem}", self.records[id as usize].kind.key())
                }
                Malformed::Conclusions(problem) => problem,
            })
        })?;
        Ok(AnyNet(structure.check().map_err(AnyCycle)?))
    }

    fn add<const N: usize>(
        &mut self,
        kind: Kind,
        premises: &[Port],
        name: Option<Name>,
    ) -> [Port; N] {
        let conclusions: [Id; N] = std::array::from_fn(|index| self.wires + index as Id);
        self.wires += N as Id;
        self.records.push(Record {
            id: self.records.len() as Id,
            kind,
            bang: self.bang,
            premises: premises.iter().map(|port| port.0).collect(),
            conclusions: conclusions.into(),
            name: name.map(|name| name.as_str().into()),
        });
        conclusions.map(Port)
    }
}

impl std::fmt::Debug for Builder {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Builder").field("links", &self.records.len()).finish_non_exhaustive()
    }
}
