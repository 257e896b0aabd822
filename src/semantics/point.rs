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
    result: Type,
}

impl Point {
    /// The point with this environment and type. The types given for one name add up.
    pub fn new(environment: impl IntoIterator<Item = (Name, Type)>, result: Type) -> Point {
        let environment = Type::sums(environment);
        let size =
            environment.iter().map(|(_, ty)| ty.size()).fold(result.size(), u64::saturating_add);
        let mut point = Point { size, environment, result };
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
        &self.result
    }

    /// The number of `⊸` in it.
    pub fn size(&self) -> u64 {
        self.size
    }

    pub(crate) fn translation(&self) -> Translation {
        self.result.translation()
    }

    /// The number of its negative arrows. The environment stands to the left of the `⊢`.
    pub(crate) fn cost(&self) -> u64 {
        let of_environment = self.environment.iter().map(|(_, ty)| ty.positive_arrows());
        of_environment.fold(self.result.negative_arrows(), u64::saturating_add)
    }

    /// Its types, from left to right.
    pub(crate) fn types(&self) -> impl DoubleEndedIterator<Item = &Type> {
        self.environment.iter().map(|(_, ty)| ty).chain([&self.result])
    }
}
