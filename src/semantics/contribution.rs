//! Sums of typed parts up to a size. Listing experiments and searching derivations both add up
//! the copies of a box, or the premises of a `λ`, in this way.

use std::collections::BTreeSet;

use super::Type;
use crate::budget::{Budget, Limit};
use crate::work;

/// What a typed part of a net or a term shows to the outside, where variables are known as `V`.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Contribution<V> {
    /// The arrows that it accounts for.
    pub size: usize,
    pub label: Type,
    /// The type that it gives each variable outside, other than `[]`.
    pub outgoing: Vec<(V, Type)>,
}

impl<V: Ord> Contribution<V> {
    pub fn new(size: usize, label: Type, parts: impl IntoIterator<Item = (V, Type)>) -> Self {
        Contribution { size, label, outgoing: Type::sums(parts) }
    }

    pub fn closed(size: usize, label: Type) -> Self {
        Contribution { size, label, outgoing: Vec::new() }
    }
}

/// The sums of any number of `parts`, each of size 1 or more. Both are smallest first.
pub(super) fn sums<V: Clone + Ord>(
    parts: &[Contribution<V>],
    max_size: usize,
    budget: &Budget,
) -> Result<Vec<Contribution<V>>, Limit> {
    let mut found = BTreeSet::new();
    let mut waiting = vec![(Contribution::closed(0, Type::empty()), 0)];
    while let Some((sum, first)) = waiting.pop() {
        let fitting = parts[first..].iter().take_while(|part| part.size <= max_size - sum.size);
        for (index, part) in fitting.enumerate() {
            budget.spend(work::CONTRIBUTION + work::BUILD_ARROW * sum.size)?;
            let outgoing = sum.outgoing.iter().chain(&part.outgoing).cloned();
            let label = Type::sum([&sum.label, &part.label]);
            waiting.push((Contribution::new(sum.size + part.size, label, outgoing), first + index));
        }
        found.insert(sum);
    }
    Ok(found.into_iter().collect())
}

/// All the types of each size, as far as they have been asked for.
#[derive(Default)]
pub(super) struct AllTypes(Vec<Vec<Type>>);

impl AllTypes {
    /// Smallest first.
    pub fn up_to(&mut self, max_size: usize, budget: &Budget) -> Result<Vec<Type>, Limit> {
        while self.0.len() <= max_size {
            let (size, mut arrows) = (self.0.len(), Vec::<Contribution<()>>::new());
            for sides in 0..size {
                for left in 0..=sides {
                    for p in &self.0[left] {
                        for q in &self.0[sides - left] {
                            budget.spend(work::CONTRIBUTION)?;
                            let arrow = Type::arrow(p.clone(), q.clone());
                            arrows.push(Contribution::closed(1 + sides, arrow));
                        }
                    }
                }
            }
            let types = sums(&arrows, size, budget)?.into_iter().filter(|sum| sum.size == size);
            self.0.push(types.map(|sum| sum.label).collect());
        }
        let types = self.0[..=max_size].concat();
        budget.spend(work::AXIOM_LABEL * types.len())?;
        Ok(types)
    }
}

/// The list up to `size`. If half the budget is not enough for that, the rest goes to the smallest.
pub(super) fn list_within<T>(
    size: usize,
    budget: &Budget,
    mut list: impl FnMut(usize, &Budget) -> Result<Vec<T>, Limit>,
) -> (Vec<T>, Option<Limit>) {
    match list(size, &budget.share(2)) {
        Ok(all) => (all, None),
        Err(limit) => {
            let smallest = (0..size).map_while(|size| list(size, budget).ok()).last();
            (smallest.unwrap_or_default(), Some(limit))
        }
    }
}
