//! The model with type variables, after Daniel de Carvalho, *Execution time of λ-terms via
//! denotational semantics and intersection types*.
//!
//! The types here wrap those of the paper's model, so that no function on those meets a variable.

mod experiments;
mod list;
mod principal;
mod renaming;

pub(super) use experiments::{copies_taking, generic_experiment};
pub(super) use list::CopyTrees;
pub use list::GenericPoints;
pub use principal::Principal;
pub(super) use principal::principal_experiment;

use super::{Derivation, Invalid, Point, Type, Typing, TypingRule};
use crate::budget::{Budget, Limit};
use crate::net::Translation;
use crate::term::{Name, Term};

/// A type `[E1, …, En]`, where each `E` is an arrow `P ⊸ Q` or a variable. `[a]` is written `a`.
///
/// A variable stands for a whole type, which a substitution splices into the multiset.
///
/// By name, a type is one variable or one arrow `M ⊸ A`, where `M` is a multiset of types. Both a
/// type and such a multiset are a `GenericType`.
#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct GenericType(pub(crate) Type);

impl GenericType {
    /// Its arrows `(P, Q)`, in order and with repeats.
    pub fn arrows(&self) -> impl Iterator<Item = (GenericType, GenericType)> {
        self.0.arrows().iter().map(|(p, q)| (GenericType(p.clone()), GenericType(q.clone())))
    }

    /// The variables beside its arrows, in order and with repeats.
    pub fn variables(&self) -> impl Iterator<Item = &Name> {
        self.0.variables().iter().map(|variable| variable.name())
    }

    /// The number of `⊸` in it as a tree, or `u64::MAX` if there are more.
    pub fn size(&self) -> u64 {
        self.0.size()
    }

    /// The same type in the paper's model, if it has no variable at any depth.
    pub fn to_ground(&self) -> Option<Type> {
        self.0.is_ground().then(|| self.0.clone())
    }
}

/// A point `Γ ⊢ Q` whose types may hold variables. `==` also compares the names of those;
/// [`is_renaming_of`](Self::is_renaming_of) does not.
///
/// ```
/// let point: cbvnet::GenericPoint = "y: [a -o b, a] |- b".parse()?;
/// assert_eq!((point.size(), point.cost()), (1, 1));
/// assert!(point.is_renaming_of(&"y: [q, q ⊸ p] ⊢ p".parse()?));
/// # Ok::<(), cbvnet::Diagnostic>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct GenericPoint(pub(crate) Point);

impl GenericPoint {
    /// `Γ`, sorted by name, without the variables of type `[]`.
    pub fn environment(&self) -> impl Iterator<Item = (&Name, GenericType)> {
        self.0.environment().iter().map(|(name, ty)| (name, GenericType(ty.clone())))
    }

    /// `Q`
    pub fn result(&self) -> GenericType {
        GenericType(self.0.result().clone())
    }

    /// The translation that its types are of.
    pub fn translation(&self) -> Translation {
        self.0.translation()
    }

    /// The number of `⊸` in it; by name, plus the number of distinct variables.
    pub fn size(&self) -> u64 {
        self.0.size()
    }

    /// The number of its negative arrows. An arrow is negative in the environment or to the left
    /// of a `⊸`, and each further step to the left flips that.
    pub fn cost(&self) -> u64 {
        self.0.cost()
    }

    /// The same point in the paper's model, if it has no variable.
    pub fn to_ground(&self) -> Option<Point> {
        self.0.types().all(Type::is_ground).then(|| self.0.clone())
    }
}

/// A [`Derivation`] whose types may hold variables.
#[derive(Clone, Debug)]
pub struct GenericDerivation(pub(crate) Derivation);

/// One use of a rule in a [`GenericDerivation`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct GenericInference {
    /// The rule.
    pub rule: TypingRule,
    /// The type that it concludes.
    pub ty: GenericType,
    /// How many premises it has.
    pub premises: usize,
}

impl GenericDerivation {
    /// The derivation with the fewest rules; `None` if the term is proved to diverge. By name it has
    /// a rule for each step of Krivine's machine.
    ///
    /// ```
    /// use cbvnet::{Budget, GenericDerivation, Translation};
    ///
    /// let term = "(λx.x) (y y)".parse()?;
    /// let least = GenericDerivation::least(&term, Translation::ByName, &Budget::default())?.unwrap();
    /// assert_eq!(least.check()?.to_string(), "y: [[] ⊸ a] ⊢ a");
    /// assert_eq!(least.inferences().len(), 5);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn least(
        term: &Term,
        translation: Translation,
        budget: &Budget,
    ) -> Result<Option<GenericDerivation>, Limit> {
        Ok(Typing::by(translation, term, budget)?.map(|typing| typing.derivation.into()))
    }

    /// A derivation of `term` that concludes `point`, in the point's translation; `None` if the
    /// point is not in `⟦term⟧`.
    pub fn find(
        term: &Term,
        point: &GenericPoint,
        budget: &Budget,
    ) -> Result<Option<GenericDerivation>, Limit> {
        Ok(Derivation::find(term, &point.0, budget)?.map(GenericDerivation))
    }

    /// The term, which has no explicit substitution.
    pub fn term(&self) -> &Term {
        self.0.term()
    }

    /// Each inference followed by the derivations of its premises, a function before its argument.
    pub fn inferences(&self) -> impl ExactSizeIterator<Item = GenericInference> {
        self.0.inferences().iter().map(|inference| GenericInference {
            rule: inference.rule,
            ty: GenericType(inference.ty.clone()),
            premises: inference.premises,
        })
    }

    /// `|π|`: the number of `@` rules.
    pub fn size(&self) -> usize {
        self.0.size()
    }

    /// Checks each inference against its rule, and returns the point that the root concludes.
    pub fn check(&self) -> Result<GenericPoint, Invalid> {
        self.0.check().map(GenericPoint)
    }
}

impl From<Type> for GenericType {
    fn from(ty: Type) -> GenericType {
        GenericType(ty)
    }
}

impl From<Point> for GenericPoint {
    fn from(point: Point) -> GenericPoint {
        GenericPoint(point)
    }
}

impl From<Derivation> for GenericDerivation {
    fn from(derivation: Derivation) -> GenericDerivation {
        GenericDerivation(derivation)
    }
}
