//! Types, which are finite multisets of arrows, and points.

use std::borrow::Borrow;
use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::term::Name;

/// A type `[P1 ⊸ Q1, …, Pn ⊸ Qn]`.
///
/// Equal types are one object, so equality takes constant time, and a type that is exponentially
/// large as a tree stays small in memory. Types are ordered by size first.
#[derive(Clone)]
pub struct Type(Arc<Multiset>);

struct Multiset {
    /// Sorted.
    arrows: Box<[Arrow]>,
    size: u64,
}

/// `P ⊸ Q`
pub(crate) type Arrow = (Type, Type);

impl Type {
    /// The multiset of these arrows `(P, Q)`, each `P ⊸ Q`.
    pub fn new(mut arrows: Vec<(Type, Type)>) -> Type {
        if arrows.is_empty() {
            return Type::empty();
        }
        arrows.sort();
        TABLES[(FxBuildHasher.hash_one(&arrows[..]) >> 32) as usize % TABLES.len()]
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .intern(arrows)
    }

    /// `[]`
    pub fn empty() -> Type {
        static EMPTY: LazyLock<Type> = LazyLock::new(|| Table::default().intern(Vec::new()));
        EMPTY.clone()
    }

    /// Its arrows `(P, Q)`, in order and with repeats.
    pub fn arrows(&self) -> &[(Type, Type)] {
        &self.0.arrows
    }

    /// The number of `⊸` in it as a tree, or `u64::MAX` if there are more.
    pub fn size(&self) -> u64 {
        self.0.size
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.arrows.is_empty()
    }

    /// `[P ⊸ Q]`
    pub(crate) fn arrow(from: Type, to: Type) -> Type {
        Type::new(vec![(from, to)])
    }

    pub(crate) fn sum<'t>(types: impl IntoIterator<Item = &'t Type>) -> Type {
        let mut parts = types.into_iter().filter(|part| !part.is_empty());
        match (parts.next(), parts.next()) {
            (None, _) => Type::empty(),
            (Some(only), None) => only.clone(),
            (Some(first), Some(second)) => {
                let parts = [first, second].into_iter().chain(parts);
                Type::new(parts.flat_map(Type::arrows).cloned().collect())
            }
        }
    }

    /// What is left without the arrows of `part`, if it has them all.
    pub(crate) fn minus(&self, part: &[Arrow]) -> Option<Type> {
        let mut wanted = part.iter().peekable();
        let rest = self.arrows().iter().filter(|arrow| wanted.next_if_eq(arrow).is_none());
        let rest = rest.cloned().collect();
        wanted.next().is_none().then(|| Type::new(rest))
    }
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
    fn intern(&mut self, arrows: Vec<Arrow>) -> Type {
        if let Some(known) = self.types.get(&arrows[..]) {
            return known.0.clone();
        }
        if self.types.len() >= self.sweep_at {
            self.types.retain(|known| Arc::strong_count(&known.0.0) > 1);
            self.sweep_at = 2 * self.types.len() + 256;
        }
        let size = |(p, q): &Arrow| p.size().saturating_add(q.size()).saturating_add(1);
        let size = arrows.iter().map(size).fold(0, u64::saturating_add);
        let new = Type(Arc::new(Multiset { arrows: arrows.into(), size }));
        self.types.insert(Interned(new.clone()));
        new
    }
}

/// A type, looked up by its arrows.
#[derive(PartialEq, Eq)]
struct Interned(Type);

impl Borrow<[Arrow]> for Interned {
    fn borrow(&self) -> &[Arrow] {
        self.0.arrows()
    }
}

impl Hash for Interned {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.arrows().hash(state);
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
                None => return a.arrows().len().cmp(&b.arrows().len()),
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

/// A point `Γ ⊢ Q`: an environment with a type. Points are ordered by size first.
#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Point {
    size: u64,
    environment: Vec<(Name, Type)>,
    result: Type,
}

impl Point {
    /// The point with this environment and type. The types given for one name add up.
    pub fn new(environment: impl IntoIterator<Item = (Name, Type)>, result: Type) -> Point {
        let mut by_name: BTreeMap<Name, Vec<Type>> = BTreeMap::new();
        for (name, ty) in environment.into_iter().filter(|(_, ty)| !ty.is_empty()) {
            by_name.entry(name).or_default().push(ty);
        }
        let environment: Vec<_> =
            by_name.into_iter().map(|(x, types)| (x, Type::sum(&types))).collect();
        let size =
            environment.iter().map(|(_, ty)| ty.size()).fold(result.size(), u64::saturating_add);
        Point { size, environment, result }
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
}
