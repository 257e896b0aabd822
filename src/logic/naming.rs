//! From solved unknowns to formulas that can be written: a free one becomes an atom, and one that is
//! recursive or large gets a name.

use rustc_hash::{FxHashMap, FxHashSet};

use super::formula::{Formula, Formulas, Positive};
use super::unify::Unifier;
use crate::stack::deep;
use crate::term::Name;

/// Which large formulas get names.
#[derive(Clone, Copy)]
pub(super) enum Large {
    /// Those that are used twice, which keeps the text linear in the net.
    Shared,
    /// All, so that each fits beside a wire.
    All,
}

/// Why a formula gets a name: `o`, `p`, … if it is recursive, and else `T1`, `T2`, …
#[derive(Clone, Copy)]
enum Why {
    Recursive,
    Large,
}

/// A formula with more nodes is large.
const INLINE: u64 = 12;

/// Each class of unknowns becomes one formula, however often it is asked for.
pub(super) struct Namer<'u> {
    unifier: &'u Unifier,
    large: Large,
    pub formulas: Formulas,
    /// By the index of a root, the formula of its positive side.
    done: FxHashMap<usize, Formula>,
    /// The roots that are being written.
    open: FxHashSet<usize>,
    uses: FxHashMap<usize, u32>,
    /// By the index of a root: the user's name for it, and whether that is for its dual.
    given: FxHashMap<usize, (Name, bool)>,
    /// Whether an atom is to stand for the dual of a free root.
    turned: FxHashMap<usize, bool>,
    /// The name of each large formula.
    abridged: FxHashMap<Formula, Formula>,
    taken: FxHashSet<&'u Name>,
    atoms: usize,
    recursive_names: usize,
    large_names: usize,
}

impl<'u> Namer<'u> {
    pub fn new(unifier: &'u Unifier, large: Large) -> Namer<'u> {
        let side = |unknown| {
            let root = unifier.root(unknown);
            (root.index(), root.is_negative())
        };
        let given = unifier.notations.iter().rev().map(|(name, unknown)| {
            let (index, is_dual) = side(*unknown);
            (index, (name.clone(), is_dual))
        });
        let (formulas, done, open, uses, abridged, atoms, recursive_names) = Default::default();
        let (given, taken) = (given.collect(), unifier.atom_names().collect());
        let turned = unifier.atoms.iter().rev().copied().map(side).collect();
        Namer {
            unifier,
            large,
            formulas,
            done,
            open,
            uses,
            given,
            turned,
            abridged,
            taken,
            atoms,
            recursive_names,
            // `T` alone is the `⊤` of other tools.
            large_names: 1,
        }
    }

    /// What was asked for earlier stays as it is.
    pub fn name_all(&mut self, unknowns: &[Formula]) -> Vec<Formula> {
        let mut waiting = unknowns.to_vec();
        while let Some(unknown) = waiting.pop() {
            let root = self.unifier.root(unknown);
            let uses = self.uses.entry(root.index()).or_default();
            *uses += 1;
            match self.unifier.content(root).filter(|_| *uses == 1) {
                Some(&Positive::Tensor(a, b) | &Positive::Plus(a, b)) => waiting.extend([a, b]),
                Some(&Positive::OfCourse(a)) => waiting.push(a),
                _ => {}
            }
        }
        // A recursive formula is then met again at the name that it has, and needs no other.
        for &(_, given) in &self.unifier.notations {
            self.formula(given);
        }
        unknowns.iter().map(|&unknown| self.formula(unknown)).collect()
    }

    fn formula(&mut self, unknown: Formula) -> Formula {
        let root = self.unifier.root(unknown);
        let positive = match self.done.get(&root.index()) {
            Some(&done) => done,
            None if self.open.insert(root.index()) => deep(|| self.write(root)),
            None => self.notation(root, Why::Recursive),
        };
        self.done.insert(root.index(), positive);
        positive.dual_if(root.is_negative())
    }

    fn write(&mut self, root: Formula) -> Formula {
        let index = root.index();
        let written = match self.unifier.content(root) {
            None => {
                let name = fresh("ABCDEFGHIJKLMNOPQRSUVWXYZ", &mut self.atoms, &self.taken);
                let is_turned = self.turned.get(&index).copied().unwrap_or(root.is_negative());
                return self.formulas.add(Positive::Atom(name)).dual_if(is_turned);
            }
            Some(atom @ Positive::Atom(_)) => return self.formulas.add(atom.clone()),
            Some(unit @ (Positive::One | Positive::Zero)) => unit.clone(),
            Some(&Positive::OfCourse(a)) => Positive::OfCourse(self.formula(a)),
            Some(&Positive::Tensor(a, b)) => Positive::Tensor(self.formula(a), self.formula(b)),
            Some(&Positive::Plus(a, b)) => Positive::Plus(self.formula(a), self.formula(b)),
        };
        let written = self.formulas.add(written);
        let is_large = self.formulas.size(written) > INLINE
            && match self.large {
                Large::Shared => self.uses.get(&index).is_some_and(|&uses| uses > 1),
                Large::All => true,
            };
        // One that has met itself on the way has its name already.
        let named = match (self.done.get(&index), self.abridged.get(&written)) {
            (Some(&recursive), _) => recursive,
            _ if self.given.contains_key(&index) => self.notation(root, Why::Large),
            (None, Some(&equal)) => return equal,
            _ if is_large => self.notation(root, Why::Large),
            _ => return written,
        };
        if let Positive::Atom(name) = self.formulas.positives[named.index()].clone() {
            self.formulas.notations.insert(name, written.dual_if(named.is_negative()));
        }
        if is_large {
            self.abridged.insert(written, named);
        }
        named
    }

    /// A name for the positive side of a root. A new one stands for the side that is a `!` or a `⅋`,
    /// as the formula of a term is.
    fn notation(&mut self, root: Formula, why: Why) -> Formula {
        let is_tensor = matches!(self.unifier.content(root), Some(Positive::Tensor(..)));
        let (name, is_dual) = match (self.given.get(&root.index()), why) {
            (Some(given), _) => given.clone(),
            (None, Why::Recursive) => {
                (fresh("opqrs", &mut self.recursive_names, &self.taken), is_tensor)
            }
            (None, Why::Large) => (fresh("T", &mut self.large_names, &self.taken), is_tensor),
        };
        self.formulas.add(Positive::Atom(name)).dual_if(is_dual)
    }
}

/// The next name that is not taken, of these letters and then of each with a number.
pub(super) fn fresh(letters: &str, made: &mut usize, taken: &FxHashSet<&Name>) -> Name {
    loop {
        let (round, letter) = (*made / letters.len(), &letters[*made % letters.len()..][..1]);
        *made += 1;
        let name =
            Name::known(&if round == 0 { letter.into() } else { format!("{letter}{round}") });
        if !taken.contains(&name) {
            return name;
        }
    }
}
