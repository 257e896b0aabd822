//! Points: what a derivation concludes, and an experiment results in.

use super::Type;
use crate::net::Translation;
use crate::term::Name;

/// A point `Γ ⊢ Q`: an environment with a type. Points are ordered by size first.
#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Point {
    /// By name, this counts the distinct variables too.
    size: u64,
    environment: Vec<(Name, Type)>,
    result: Conclusions,
}

#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
enum Conclusions {
    OfTerm(Type),
    /// The values of any other net. Such a point leaves the crate only as a `NetPoint`.
    OfNet(Vec<Type>),
}

impl Point {
    /// The point `⊢ x, y, …` of a net that is no term's.
    pub(super) fn of_values(values: Vec<Type>) -> Point {
        let size = values.iter().map(Type::size).fold(0, u64::saturating_add);
        Point { size, environment: Vec::new(), result: Conclusions::OfNet(values) }
    }

    /// The point with this environment and type. The types given for one name add up.
    pub fn new(environment: impl IntoIterator<Item = (Name, Type)>, result: Type) -> Point {
        let environment = Type::sums(environment);
        let size =
            environment.iter().map(|(_, ty)| ty.size()).fold(result.size(), u64::saturating_add);
        let mut point = Point { size, environment, result: Conclusions::OfTerm(result) };
        if point.translation() == Translation::ByName {
            point.size = size.saturating_add(point.variables().len() as u64);
        }
        point
    }

    /// `Γ`, sorted by name, without the variables of type `[]`.
    pub fn environment(&self) -> &[(Name, Type)] {
        &self.environment
    }

    /// `Q`
    pub fn result(&self) -> &Type {
        match &self.result {
            Conclusions::OfTerm(result) => result,
            Conclusions::OfNet(_) => unreachable!("only the point of a term is asked for its type"),
        }
    }

    /// What stands to the right of the `⊢`.
    pub(super) fn conclusions(&self) -> &[Type] {
        match &self.result {
            Conclusions::OfTerm(result) => std::slice::from_ref(result),
            Conclusions::OfNet(values) => values,
        }
    }

    /// The point with `other` of each of its types.
    pub(super) fn try_map<E>(&self, other: impl Fn(&Type) -> Result<Type, E>) -> Result<Point, E> {
        let mut environment = Vec::new();
        for (name, ty) in &self.environment {
            environment.push((name.clone(), other(ty)?));
        }
        Ok(match &self.result {
            Conclusions::OfTerm(result) => Point::new(environment, other(result)?),
            Conclusions::OfNet(values) => {
                Point::of_values(values.iter().map(other).collect::<Result<_, _>>()?)
            }
        })
    }

    /// The number of `⊸` in it.
    pub fn size(&self) -> u64 {
        self.size
    }

    pub(crate) fn translation(&self) -> Translation {
        self.result().translation()
    }

    /// The number of its negative arrows. The environment stands to the left of the `⊢`.
    pub(crate) fn cost(&self) -> u64 {
        let of_environment = self.environment.iter().map(|(_, ty)| ty.positive_arrows());
        of_environment.fold(self.result().negative_arrows(), u64::saturating_add)
    }

    /// Its types, from left to right.
    pub(crate) fn types(&self) -> impl DoubleEndedIterator<Item = &Type> {
        self.environment.iter().map(|(_, ty)| ty).chain(self.conclusions())
    }
}
