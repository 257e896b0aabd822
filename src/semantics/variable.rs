//! A type variable.

use std::cmp::Ordering;

use crate::term::Name;

/// Variables are ordered as they are made: `a` to `z`, then `a1` to `z1`, and so on.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Variable(pub(super) Name);

impl Variable {
    /// `None` unless the name starts with a small letter: capitals are for the names of types.
    pub fn new(name: Name) -> Option<Variable> {
        name.as_str().starts_with(char::is_lowercase).then_some(Variable(name))
    }

    pub fn name(&self) -> &Name {
        &self.0
    }

    fn rank(&self) -> (usize, Option<&str>, &str) {
        let name = self.0.as_str();
        (name.len(), name.get(1..), name)
    }
}

impl Ord for Variable {
    fn cmp(&self, other: &Variable) -> Ordering {
        self.rank().cmp(&other.rank())
    }
}

impl PartialOrd for Variable {
    fn partial_cmp(&self, other: &Variable) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
