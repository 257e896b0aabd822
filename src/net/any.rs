//! Nets of either translation.
//!
//! Inside the crate a [`Net`] may be by name. It leaves only as an [`AnyNet`], so that no function
//! that is by value alone is handed one.

use std::fmt;

use super::graph::{Graph, Level};
use super::walk::sealed::{Key, Sealed};
use super::{
    Core, Cycle, Discipline, FireError, LinkId, Net, Structure, Translated, Translation, Walk,
};
use crate::budget::{Budget, Limit};
use crate::rewrite::Rule;
use crate::term::Term;

/// A proof net of either [`Translation`]. Each method is as that of a [`Net`], which is by value.
///
/// ```
/// use cbvnet::{AnyNet, Budget, Options, Outcome, Translation};
///
/// let term = "(λy.z) ((λx.x x) (λx.x x))".parse()?;
/// let outcome = |translation| {
///     let net = AnyNet::translate(&term, translation, &Budget::default()).unwrap();
///     net.run(&Options::default()).finish()
/// };
/// assert_eq!(outcome(Translation::ByValue), Outcome::Diverges);
/// assert_eq!(outcome(Translation::ByName), Outcome::Normal);
/// # Ok::<(), cbvnet::Diagnostic>(())
/// ```
#[derive(Clone)]
pub struct AnyNet(pub(crate) Net);

impl AnyNet {
    /// The net of a term.
    pub fn translate(
        term: &Term,
        translation: Translation,
        budget: &Budget,
    ) -> Result<AnyNet, Limit> {
        Ok(AnyNet(Translated::by(translation, term, budget)?.net))
    }

    /// The translation that it is a net of.
    pub fn translation(&self) -> Translation {
        self.0.translation
    }

    /// The same net, for the functions that take a [`Net`], if it is by value.
    pub fn by_value(&self) -> Option<&Net> {
        match self.translation() {
            Translation::ByValue => Some(&self.0),
            Translation::ByName => None,
        }
    }

    /// The number of links.
    pub fn size(&self) -> usize {
        self.0.size()
    }

    /// A term whose net this is.
    pub fn read_back(&self) -> Term {
        self.0.read_back()
    }

    /// The cuts at depth 0, or if `strong` at every depth, each with its step: m or e.
    pub fn cuts(&self, strong: bool) -> impl Iterator<Item = (LinkId, Rule)> {
        self.0.cuts(strong)
    }

    /// Takes the step that removes `cut`, at any depth. After an error nothing has changed.
    pub fn try_fire(&mut self, cut: LinkId, budget: &Budget) -> Result<Rule, FireError> {
        self.0.try_fire(cut, budget)
    }

    /// Whether the two are isomorphic. Nets of different translations never are.
    pub fn try_is_isomorphic(&self, other: &AnyNet, budget: &Budget) -> Result<bool, Limit> {
        self.0.try_is_isomorphic(&other.0, budget)
    }

    /// The net in the stored format, which [`AnyStored::read`](super::AnyStored::read) reads back.
    pub fn to_json(&self) -> String {
        self.0.to_json()
    }

    /// Puts the net to the correctness criterion again, rather than take it on trust.
    pub fn check(self) -> Result<AnyNet, AnyCycle> {
        Structure::from(self.0).check().map(AnyNet).map_err(AnyCycle)
    }
}

impl Core for AnyNet {
    fn graph(&self) -> &Graph {
        &self.0.0.graph
    }

    fn graph_mut(&mut self) -> &mut Graph {
        &mut self.0.0.graph
    }

    fn discipline(&self) -> Discipline {
        self.0.discipline()
    }

    fn term_at(&self, level: Level) -> Option<Term> {
        self.0.term_at(level)
    }
}

impl From<Net> for AnyNet {
    fn from(net: Net) -> AnyNet {
        AnyNet(net)
    }
}

impl fmt::Debug for AnyNet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} {}", self.0, self.translation().key())
    }
}

/// A structure of either translation that is not a net, with a switching cycle that shows it.
#[derive(Debug, thiserror::Error)]
#[error(transparent)]
pub struct AnyCycle(pub(crate) Cycle);

impl AnyCycle {
    /// The links of the cycle, in order. They share one level: a `bang` stands for its box.
    pub fn links(&self) -> &[LinkId] {
        self.0.links()
    }

    /// The structure, to be walked.
    pub fn structure(&self) -> impl Walk + '_ {
        Unchecked(self.0.structure())
    }
}

struct Unchecked<'a>(&'a Structure);

impl Sealed for Unchecked<'_> {
    fn structure(&self, _: Key) -> &Structure {
        self.0
    }
}

impl Sealed for AnyNet {
    fn structure(&self, _: Key) -> &Structure {
        &self.0
    }
}

impl Walk for Unchecked<'_> {}
impl Walk for AnyNet {}

/// [`Net`] or [`AnyNet`]: the form in which a run, a comparison or a session shows its net.
pub trait ProofNet: Walk + Clone + fmt::Debug + Into<AnyNet> {
    #[doc(hidden)]
    fn view(net: &AnyNet, key: Key) -> &Self;
    #[doc(hidden)]
    fn take(net: AnyNet, key: Key) -> Self;
}

impl ProofNet for Net {
    fn view(net: &AnyNet, _: Key) -> &Net {
        &net.0
    }

    fn take(net: AnyNet, _: Key) -> Net {
        net.0
    }
}

impl ProofNet for AnyNet {
    fn view(net: &AnyNet, _: Key) -> &AnyNet {
        net
    }

    fn take(net: AnyNet, _: Key) -> AnyNet {
        net
    }
}

impl AnyNet {
    /// The caller knows that a net that is shown as a [`Net`] is by value.
    pub(crate) fn shown_as<N: ProofNet>(&self) -> &N {
        N::view(self, Key(()))
    }

    pub(crate) fn into_shown<N: ProofNet>(self) -> N {
        N::take(self, Key(()))
    }
}
