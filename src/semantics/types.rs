//! Types, which are finite multisets of arrows.
//!
//! Inside the crate a type may also hold variables, or be by name. Such a type leaves it only as a
//! [`GenericType`](super::GenericType). The values on the wires of any other net are types too: the
//! pair `(x, y)` is the arrow `x ⊸ y`, and an element `x` of a multiset is the arrow `x ⊸ []`.

use std::borrow::Borrow;
use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use rustc_hash::{FxBuildHasher, FxHashSet};

use super::variable::Variable;
use crate::net::{Discipline, Translation};

/// A type `[P1 ⊸ Q1, …, Pn ⊸ Qn]`.
///
/// Equal types are one object, so equality takes constant time, and a type that is exponentially
/// large as a tree stays small in memory. Types are ordered by size first.
#[derive(Clone)]
pub struct Type(Arc<Multiset>);

/// What a multiset stands for. `[]` is one object, whose sort is `ByValue`.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Sort {
    /// A type by value.
    ByValue,
    /// A type by name, `a` or `M ⊸ A`, which is the multiset's one element.
    ByName,
    /// A multiset `M` of types by name.
    Multiset,
    /// A multiset of values, plus the variables that are added to it; or a variable alone.
    Values,
    /// The value `(x, y)`.
    Pair,
    /// The value `*`.
    Unit,
}

impl Sort {
    /// The sort of what an `o` wire carries.
    pub fn of_types(translation: Translation) -> Sort {
        match translation {
            Translation::ByValue => Sort::ByValue,
            Translation::ByName => Sort::ByName,
        }
    }

    /// The sort of a variable on an axiom.
    fn of_variables(discipline: Discipline) -> Sort {
        discipline.translation().map_or(Sort::Values, Sort::of_types)
    }
}

#[derive(PartialEq, Eq, Hash)]
struct Multiset {
    sort: Sort,
    /// Sorted.
    arrows: Box<[Arrow]>,
    /// Sorted.
    variables: Box<[Variable]>,
    /// The arrows at any depth that stand to the left of an even, and an odd, number of `⊸`.
    positive: u64,
    negative: u64,
    is_ground: bool,
}

impl Multiset {
    fn new(sort: Sort, mut arrows: Vec<Arrow>, mut variables: Vec<Variable>) -> Multiset {
        arrows.sort();
        variables.sort();
        let (mut positive, mut negative) = (arrows.len() as u64, 0u64);
        let mut is_ground = variables.is_empty();
        for (Type(p), Type(q)) in &arrows {
            positive = positive.saturating_add(p.negative).saturating_add(q.positive);
            negative = negative.saturating_add(p.positive).saturating_add(q.negative);
            is_ground &= p.is_ground && q.is_ground;
        }
        let (arrows, variables) = (arrows.into(), variables.into());
        Multiset { sort, arrows, variables, positive, negative, is_ground }
    }
}

/// `P ⊸ Q`
pub(crate) type Arrow = (Type, Type);

impl Type {
    /// The multiset of these arrows `(P, Q)`, each `P ⊸ Q`.
    pub fn new(arrows: Vec<(Type, Type)>) -> Type {
        Type::of_sort(Sort::ByValue, arrows, Vec::new())
    }

    pub(super) fn of_sort(sort: Sort, arrows: Vec<Arrow>, variables: Vec<Variable>) -> Type {
        if arrows.is_empty() && variables.is_empty() {
            return Type::empty();
        }
        let multiset = Multiset::new(sort, arrows, variables);
        TABLES[(FxBuildHasher.hash_one(&multiset) >> 32) as usize % TABLES.len()]
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .intern(multiset)
    }

    /// `[]`
    pub fn empty() -> Type {
        static EMPTY: LazyLock<Type> =
            LazyLock::new(|| Type(Arc::new(Multiset::new(Sort::ByValue, Vec::new(), Vec::new()))));
        EMPTY.clone()
    }

    /// `*`
    pub(super) fn unit() -> Type {
        static UNIT: LazyLock<Type> =
            LazyLock::new(|| Type(Arc::new(Multiset::new(Sort::Unit, Vec::new(), Vec::new()))));
        UNIT.clone()
    }

    /// Its arrows `(P, Q)`, in order and with repeats.
    pub fn arrows(&self) -> &[(Type, Type)] {
        &self.0.arrows
    }

    /// The number of `⊸` in it as a tree, or `u64::MAX` if there are more.
    pub fn size(&self) -> u64 {
        self.0.positive.saturating_add(self.0.negative)
    }

    pub(super) fn positive_arrows(&self) -> u64 {
        self.0.positive
    }

    pub(super) fn negative_arrows(&self) -> u64 {
        self.0.negative
    }

    pub(super) fn sort(&self) -> Sort {
        self.0.sort
    }

    pub(crate) fn translation(&self) -> Translation {
        match self.sort() {
            Sort::ByName | Sort::Multiset => Translation::ByName,
            Sort::ByValue | Sort::Values | Sort::Pair | Sort::Unit => Translation::ByValue,
        }
    }

    pub(crate) fn variables(&self) -> &[Variable] {
        &self.0.variables
    }

    /// The number of its arrows and variables, not counting those inside its arrows.
    pub(crate) fn width(&self) -> usize {
        self.0.arrows.len() + self.0.variables.len()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.width() == 0
    }

    /// Whether it has no variable at any depth.
    pub(crate) fn is_ground(&self) -> bool {
        self.0.is_ground
    }

    /// `a`, which by value is short for `[a]`.
    pub(crate) fn variable(discipline: impl Into<Discipline>, variable: Variable) -> Type {
        Type::of_sort(Sort::of_variables(discipline.into()), Vec::new(), vec![variable])
    }

    /// `[P ⊸ Q]` by value, and `M ⊸ A` by name.
    pub(crate) fn arrow(from: Type, to: Type) -> Type {
        Type::of_sort(to.sort(), vec![(from, to)], Vec::new())
    }

    /// What a `⊗` or a `⅋` makes of its premises.
    pub(super) fn pair(discipline: Discipline, left: Type, right: Type) -> Type {
        match discipline {
            Discipline::Plain => Type::of_sort(Sort::Pair, vec![(left, right)], Vec::new()),
            Discipline::ByValue | Discipline::ByName => Type::arrow(left, right),
        }
    }

    /// What a box makes of its premise in each copy. By value, each is a singleton already.
    pub(super) fn multiset(discipline: Discipline, elements: impl Borrow<[Type]>) -> Type {
        let elements = elements.borrow().iter();
        match discipline {
            Discipline::Plain => {
                let arrows = elements.map(|element| (element.clone(), Type::empty()));
                Type::of_sort(Sort::Values, arrows.collect(), Vec::new())
            }
            Discipline::ByValue | Discipline::ByName => Type::sum(elements),
        }
    }

    /// What a dereliction makes of its premise.
    pub(super) fn singleton(discipline: Discipline, element: Type) -> Type {
        Type::multiset(discipline, [element])
    }

    /// The elements of a multiset of values, in order and with repeats.
    pub(super) fn values(&self) -> impl Iterator<Item = &Type> {
        self.arrows().iter().map(|(element, _)| element)
    }

    /// The union of multisets. A type by name counts as its singleton.
    pub(crate) fn sum<'t>(types: impl IntoIterator<Item = &'t Type>) -> Type {
        let mut parts = types.into_iter().filter(|part| !part.is_empty()).peekable();
        let Some(first) = parts.next() else { return Type::empty() };
        let sort = if first.sort() == Sort::ByName { Sort::Multiset } else { first.sort() };
        if parts.peek().is_none() && first.sort() == sort {
            return first.clone();
        }
        let (mut arrows, mut variables) = (Vec::new(), Vec::new());
        for part in [first].into_iter().chain(parts) {
            arrows.extend_from_slice(part.arrows());
            variables.extend_from_slice(part.variables());
        }
        Type::of_sort(sort, arrows, variables)
    }

    /// The sum for each key, in order, without those that are `[]`.
    pub(super) fn sums<K: Ord>(parts: impl IntoIterator<Item = (K, Type)>) -> Vec<(K, Type)> {
        let mut by_key: BTreeMap<K, Vec<Type>> = BTreeMap::new();
        for (key, ty) in parts.into_iter().filter(|(_, ty)| !ty.is_empty()) {
            by_key.entry(key).or_default().push(ty);
        }
        by_key.into_iter().map(|(key, types)| (key, Type::sum(&types))).collect()
    }

    /// What is left without `part`, if it holds all of that.
    pub(crate) fn minus(&self, part: &Type) -> Option<Type> {
        let arrows = without(self.arrows(), part.arrows())?;
        Some(Type::of_sort(self.sort(), arrows, without(self.variables(), part.variables())?))
    }

    /// The types in a multiset by name, smallest first.
    pub(crate) fn elements(&self) -> impl Iterator<Item = Type> {
        let variable = |variable: &Variable| Type::variable(Translation::ByName, variable.clone());
        let arrow = |(from, to): &Arrow| Type::arrow(from.clone(), to.clone());
        self.variables().iter().map(variable).chain(self.arrows().iter().map(arrow))
    }

    /// `A`, `B`, … and `a`, for the type `M ⊸ N ⊸ … ⊸ a` by name, which is `A = M ⊸ B`.
    pub(super) fn codomains(&self) -> impl Iterator<Item = &Type> {
        std::iter::successors(Some(self), |ty| ty.arrows().first().map(|(_, to)| to))
    }

    /// `M`, `N`, …, for that type.
    pub(super) fn domains(&self) -> impl Iterator<Item = &Type> {
        self.codomains().filter_map(|ty| ty.arrows().first()).map(|(from, _)| from)
    }
}

/// The difference of two sorted lists, if the first holds all of the second.
fn without<T: Clone + PartialEq>(whole: &[T], part: &[T]) -> Option<Vec<T>> {
    let mut wanted = part.iter().peekable();
    let rest = whole.iter().filter(|item| wanted.next_if_eq(item).is_none()).cloned().collect();
    wanted.next().is_none().then_some(rest)
}

/// Several tables, so that threads seldom wait for each other.
static TABLES: LazyLock<[Mutex<Table>; 32]> = LazyLock::new(Default::default);

/// A table holds its types, so dropping one never recurses into its parts.
#[derive(Default)]
struct Table {
    types: FxHashSet<Interned>,
    sweep_at: usize,
}

impl Table {
    fn intern(&mut self, multiset: Multiset) -> Type {
        if let Some(known) = self.types.get(&multiset) {
            return known.0.clone();
        }
        if self.types.len() >= self.sweep_at {
            self.types.retain(|known| Arc::strong_count(&known.0.0) > 1);
            self.sweep_at = 2 * self.types.len() + 256;
        }
        let new = Type(Arc::new(multiset));
        self.types.insert(Interned(new.clone()));
        new
    }
}

/// A type, looked up by its content.
#[derive(PartialEq, Eq)]
struct Interned(Type);

impl Borrow<Multiset> for Interned {
    fn borrow(&self) -> &Multiset {
        &self.0.0
    }
}

impl Hash for Interned {
    fn hash<H: Hasher>(&self, state: &mut H) {
        Multiset::hash(&self.0.0, state);
    }
}

impl PartialEq for Type {
    fn eq(&self, other: &Type) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Type {}

impl Hash for Type {
    fn hash<H: Hasher>(&self, state: &mut H) {
        Arc::as_ptr(&self.0).hash(state);
    }
}

impl Ord for Type {
    fn cmp(&self, other: &Type) -> Ordering {
        let (mut a, mut b) = (self, other);
        // Only the first place where they differ matters, so this walks one branch.
        while a != b && a.size() == b.size() {
            match a.arrows().iter().zip(b.arrows()).find(|(x, y)| x != y) {
                Some(((p, q), (r, s))) => (a, b) = if p != r { (p, r) } else { (q, s) },
                None => {
                    return (a.arrows().len(), a.variables(), a.sort()).cmp(&(
                        b.arrows().len(),
                        b.variables(),
                        b.sort(),
                    ));
                }
            }
        }
        a.size().cmp(&b.size())
    }
}

impl PartialOrd for Type {
    fn partial_cmp(&self, other: &Type) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
