//! The names that binders are printed with: the user's own, unless one would capture.
//!
//! A first pass links each occurrence of a variable to the next. A binder then captures if the next
//! occurrence of the variable that has its name comes before the end of its body.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::{Name, TermNode};

/// The rank of an occurrence among those of all variables, in reading order.
type Rank = usize;
const NEVER: Rank = Rank::MAX;

/// Chooses the names of binders, each in constant time. It must be told of the binders and the
/// occurrences in reading order.
#[derive(Default)]
pub(super) struct Naming {
    /// Those of the term, and then the spares.
    names: IndexSet<Name, FxBuildHasher>,
    /// What is known of each of the term's names.
    uses: Vec<Uses>,
    /// For each occurrence, the next one of its variable.
    following: Vec<Rank>,
    binders: Vec<Binder>,
    occurrences_met: usize,
    binders_met: usize,
    /// Outermost first.
    scope: Vec<Binding>,
}

struct Uses {
    /// The next occurrence of the free variable with this name.
    next_free: Rank,
    /// The place in the scope of the binder that the name means here.
    meaning: Option<usize>,
    /// Replacements for it. The term has none of them, so they force no further renaming.
    spares: Vec<usize>,
    spares_in_scope: usize,
    variants_tried: usize,
}

struct Binder {
    hint: usize,
    first: Rank,
    /// The first rank after its body.
    end: Rank,
}

struct Binding {
    hint: usize,
    name: usize,
    next: Rank,
    /// What the hint meant outside.
    hidden: Option<usize>,
}

/// A binder whose body the first pass is in.
struct Open {
    binder: usize,
    last: Option<Rank>,
    /// The subterms that are still to come once its body has ended.
    after: usize,
}

impl Naming {
    pub fn of<'t>(nodes: impl Iterator<Item = TermNode<'t>>) -> Naming {
        let (mut naming, mut scope, mut to_come) = (Naming::default(), Vec::<Open>::new(), 1);
        let mut last_free = Vec::new();
        for node in nodes {
            let rank = naming.following.len();
            let (last, first) = match node {
                TermNode::App => {
                    to_come += 1;
                    continue;
                }
                TermNode::Lam(hint) | TermNode::Sub(hint) => {
                    to_come += usize::from(matches!(node, TermNode::Sub(_)));
                    scope.push(Open {
                        binder: naming.binders.len(),
                        last: None,
                        after: to_come - 1,
                    });
                    let hint = naming.intern(hint);
                    naming.binders.push(Binder { hint, first: NEVER, end: NEVER });
                    continue;
                }
                TermNode::Bound(index) => {
                    let place = scope.len() - 1 - index as usize;
                    let Open { binder, last, .. } = &mut scope[place];
                    (last, &mut naming.binders[*binder].first)
                }
                TermNode::Free(name) => {
                    let name = naming.intern(name);
                    last_free.resize(naming.uses.len(), None);
                    (&mut last_free[name], &mut naming.uses[name].next_free)
                }
            };
            match last.replace(rank) {
                Some(earlier) => naming.following[earlier] = rank,
                None => *first = rank,
            }
            naming.following.push(NEVER);
            to_come -= 1;
            while let Some(ended) = scope.pop_if(|open| open.after == to_come) {
                naming.binders[ended.binder].end = rank + 1;
            }
        }
        naming
    }

    fn intern(&mut self, name: &Name) -> usize {
        self.names.get_index_of(name).unwrap_or_else(|| {
            let (meaning, spares, spares_in_scope, variants_tried) = Default::default();
            self.uses.push(Uses {
                next_free: NEVER,
                meaning,
                spares,
                spares_in_scope,
                variants_tried,
            });
            self.names.insert_full(name.clone()).0
        })
    }

    /// Enters the body of the next binder, and returns its name.
    pub fn bind(&mut self) -> &Name {
        let Binder { hint, first, end } = self.binders[self.binders_met];
        self.binders_met += 1;
        let Uses { meaning: hidden, next_free, .. } = self.uses[hint];
        let captures = hidden.map_or(next_free, |place| self.scope[place].next) < end;
        let name = if captures { self.spare(hint) } else { hint };
        if !captures {
            self.uses[hint].meaning = Some(self.scope.len());
        }
        self.scope.push(Binding { hint, name, next: first, hidden });
        &self.names[name]
    }

    /// Leaves the body of the nearest binder, and returns its name.
    pub fn unbind(&mut self) -> &Name {
        let Binding { hint, name, hidden, .. } = self.scope.pop().expect("a binder is in scope");
        self.uses[hint].meaning = hidden;
        self.uses[hint].spares_in_scope -= usize::from(name != hint);
        &self.names[name]
    }

    /// Passes an occurrence of a bound variable, and returns its name.
    #[inline]
    pub fn bound(&mut self, index: u32) -> &Name {
        let place = self.scope.len() - 1 - index as usize;
        self.scope[place].next = self.pass_occurrence();
        &self.names[self.scope[place].name]
    }

    /// Passes an occurrence of a free variable.
    pub fn free(&mut self, name: &Name) {
        let name = self.intern(name);
        self.uses[name].next_free = self.pass_occurrence();
    }

    fn pass_occurrence(&mut self) -> Rank {
        self.occurrences_met += 1;
        self.following[self.occurrences_met - 1]
    }

    /// The first variant that is neither in the term nor in scope.
    fn spare(&mut self, hint: usize) -> usize {
        let uses = &mut self.uses[hint];
        while uses.spares.len() == uses.spares_in_scope {
            uses.variants_tried += 1;
            let variant = self.names[hint].variant(uses.variants_tried);
            if let (name, true) = self.names.insert_full(variant) {
                uses.spares.push(name);
            }
        }
        uses.spares_in_scope += 1;
        uses.spares[uses.spares_in_scope - 1]
    }
}
