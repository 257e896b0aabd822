//! Building any structure, link by link.

use super::formula::Sequent;
use super::structure::Structure;
use super::well_formed::WellFormed;
use crate::net::build::{Draft, Fault, Number};
use crate::net::graph::Kind;
use crate::term::Name;

/// Builds a structure from the axioms down. Each method adds one link, takes its premises and
/// returns its conclusions; [`finish`](Self::finish) checks it all.
///
/// ```
/// use cbvnet::logic::Builder;
///
/// let mut builder = Builder::new();
/// let ((not_a, a), (not_b, b)) = (builder.axiom(), builder.axiom());
/// let conclusions = [builder.par(not_a, not_b), builder.tensor(b, a)];
/// let structure = builder.finish(&conclusions, None)?;
/// assert_eq!(structure.sequent().to_string(), "⊢ A⊥ ⅋ B⊥, B ⊗ A");
/// # Ok::<(), cbvnet::logic::Malformed>(())
/// ```
#[derive(Default)]
pub struct Builder {
    draft: Draft,
    /// The `bang` of the box that is being filled.
    bang: Option<Number>,
}

/// A conclusion of a link of one [`Builder`]. It must be used exactly once.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Port(Number);

/// Why links are no structure. They are numbered from 0, in the order that they were made.
#[derive(Clone, Debug, thiserror::Error)]
#[error("malformed structure: {0}")]
pub struct Malformed(String);

impl From<Fault> for Malformed {
    fn from(Fault { link, problem, .. }: Fault) -> Malformed {
        Malformed(link.map_or(String::new(), |id| format!("link {id} ")) + &problem)
    }
}

impl Builder {
    /// No links yet.
    pub fn new() -> Builder {
        Builder::default()
    }

    /// An axiom, with its conclusions `A⊥` and `A`.
    pub fn axiom(&mut self) -> (Port, Port) {
        self.draft.axiom(self.bang).map(Port).into()
    }

    /// A cut.
    pub fn cut(&mut self, Port(a): Port, Port(b): Port) {
        self.draft.add(Kind::Cut, self.bang, &[a, b], None);
    }

    /// `A ⊗ B`
    pub fn tensor(&mut self, a: Port, b: Port) -> Port {
        self.join(Kind::Tensor, &[a, b])
    }

    /// `A ⅋ B`
    pub fn par(&mut self, a: Port, b: Port) -> Port {
        self.join(Kind::Par, &[a, b])
    }

    /// `1`
    pub fn one(&mut self) -> Port {
        self.join(Kind::One, &[])
    }

    /// `⊥`
    pub fn bottom(&mut self) -> Port {
        self.join(Kind::Bottom, &[])
    }

    /// From `A` to `?A`.
    pub fn dereliction(&mut self, premise: Port) -> Port {
        self.join(Kind::Der, &[premise])
    }

    /// From any number of `?A` to one. They may come from inside boxes.
    pub fn why_not(&mut self, premises: &[Port]) -> Port {
        self.join(Kind::WhyNot, premises)
    }

    /// What stands for any net with so many conclusions.
    pub fn subnet(&mut self, name: &Name, conclusions: usize) -> Vec<Port> {
        self.draft.subnet(name, self.bang, conclusions).into_iter().map(Port).collect()
    }

    /// A box around the links that `content` adds. That returns the premise of the `!`, and its
    /// doors or anything else, which comes back beside the conclusion of the `!`.
    pub fn boxed<T>(&mut self, content: impl FnOnce(&mut Builder) -> (Port, T)) -> (Port, T) {
        let bang = self.draft.add(Kind::Bang, self.bang, &[], None);
        let (conclusion, outer) = (Port(self.draft.conclude(bang, 0)), self.bang.replace(bang));
        let (Port(premise), rest) = content(self);
        self.bang = outer;
        self.draft.plug(bang, premise);
        (conclusion, rest)
    }

    /// The structure with these conclusions. With no `sequent`, it gets its most general one.
    pub fn finish(
        self,
        conclusions: &[Port],
        sequent: Option<Sequent>,
    ) -> Result<Structure, Malformed> {
        Ok(WellFormed::drafted(self.draft, &wires(conclusions), sequent)?.into())
    }

    fn join(&mut self, kind: Kind, premises: &[Port]) -> Port {
        Port(self.draft.join(kind, self.bang, &wires(premises)))
    }
}

fn wires(ports: &[Port]) -> Vec<Number> {
    ports.iter().map(|&Port(wire)| wire).collect()
}

impl std::fmt::Debug for Builder {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Builder").field("links", &self.draft.size()).finish_non_exhaustive()
    }
}
