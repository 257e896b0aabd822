//! The names that binders are printed with: the user's own, unless one would capture.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Shape::{App, Bound, Free, Lam, Sub};
use super::{Name, Term};

/// Chooses the names of binders, each in logarithmic time.
#[derive(Default)]
pub(super) struct Naming {
    /// `(variable, position)` for each occurrence, sorted. A bound variable is known by the
    /// position of its binder, a free one by that of its first occurrence.
    occurrences: Vec<(usize, usize)>,
    /// The variable that each name means here.
    meaning: FxHashMap<Name, usize>,
    taken: FxHashSet<Name>,
    spares: FxHashMap<Name, Spares>,
}

/// Replacements for one name. The term has none of them, so they force no further renaming.
#[derive(Default)]
struct Spares {
    names: Vec<Name>,
    in_scope: usize,
    tried: usize,
}

pub(super) struct Binding {
    hint: Name,
    pub name: Name,
    hidden: Option<usize>,
}

impl Naming {
    pub fn of(term: &Term) -> Naming {
        let mut names = Naming::default();
        // The position of each binder in scope, and the position at which its scope ends.
        let mut scope: Vec<(usize, usize)> = Vec::new();
        for (position, subterm) in term.subterms().enumerate() {
            while scope.pop_if(|(_, end)| *end <= position).is_some() {}
            match subterm.shape() {
                Bound(index) => {
                    names.occurrences.push((scope[scope.len() - 1 - *index as usize].0, position));
                }
                Free(name) => {
                    let variable = *names.meaning.entry(name.clone()).or_insert(position);
                    names.occurrences.push((variable, position));
                    names.taken.insert(name.clone());
                }
                Lam(name, t) | Sub(name, t, _) => {
                    scope.push((position, position + 1 + t.size()));
                    names.taken.insert(name.clone());
                }
                App(..) => {}
            }
        }
        names.occurrences.sort_unstable();
        names
    }

    pub fn bind(&mut self, hint: &Name, position: usize, body_size: usize) -> Binding {
        let captures = self.meaning.get(hint).is_some_and(|&variable| {
            let next = self.occurrences.partition_point(|&other| other <= (variable, position));
            self.occurrences
                .get(next)
                .is_some_and(|&occurrence| occurrence <= (variable, position + body_size))
        });
        let name = if captures { self.spare(hint) } else { hint.clone() };
        let hidden = self.meaning.insert(name.clone(), position);
        Binding { hint: hint.clone(), name, hidden }
    }

    pub fn unbind(&mut self, Binding { hint, name, hidden }: Binding) {
        if name != hint {
            self.spares.get_mut(&hint).expect("the name is a spare").in_scope -= 1;
        }
        match hidden {
            Some(variable) => self.meaning.insert(name, variable),
            None => self.meaning.remove(&name),
        };
    }

    /// The first variant that is neither in the term nor in scope.
    fn spare(&mut self, hint: &Name) -> Name {
        let spares = self.spares.entry(hint.clone()).or_default();
        while spares.names.len() == spares.in_scope {
            spares.tried += 1;
            let name = hint.variant(spares.tried);
            if self.taken.insert(name.clone()) {
                spares.names.push(name);
            }
        }
        spares.in_scope += 1;
        spares.names[spares.in_scope - 1].clone()
    }
}
