//! Girard's sequent of a term, found from the term alone.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::logic::Sequent;
use crate::logic::formula::{Formula, Positive, Shape};
use crate::logic::unify::Unifier;
use crate::net::Translation::{self, ByName};
use crate::stack::deep;
use crate::term::Shape::{App, Bound, Free, Lam, Sub};
use crate::term::{Name, Term};

/// An unknown of a [`Unifier`], where a pair stands for an arrow.
type Type = Formula;

#[derive(Default)]
struct Inference {
    types: Unifier,
    bound: Vec<Type>,
    free: FxHashMap<Name, Type>,
}

impl Inference {
    fn type_of(&mut self, term: &Term) -> Type {
        deep(|| match term.shape() {
            Bound(index) => self.bound[self.bound.len() - 1 - *index as usize],
            Free(x) => *self.free.entry(x.clone()).or_insert_with(|| self.types.fresh()),
            Lam(_, t) => {
                let from = self.types.fresh();
                let to = self.under(from, t);
                self.types.known(Positive::Tensor(from, to))
            }
            App(t, u) => {
                let (function, from, to) = (self.type_of(t), self.type_of(u), self.types.fresh());
                let arrow = self.types.known(Positive::Tensor(from, to));
                assert!(self.types.unify(function, arrow), "arrows never clash");
                to
            }
            Sub(_, t, u) => {
                let argument = self.type_of(u);
                self.under(argument, t)
            }
        })
    }

    fn under(&mut self, variable: Type, body: &Term) -> Type {
        self.bound.push(variable);
        (self.type_of(body), self.bound.pop()).0
    }
}

/// Whether `sequent` is the translation of the term's principal simple type, up to the names of
/// atoms. A term that has none has the type `o = o → o`, as each of its variables has.
pub(super) fn is_sequent_of(term: &Term, translation: Translation, sequent: &Sequent) -> bool {
    let (mut inference, formulas) = (Inference::default(), &sequent.formulas);
    let result = inference.type_of(term);
    let mut list: Vec<Type> = term.free_variables().iter().map(|x| inference.free[x]).collect();
    list.push(result);
    let mut types = inference.types;
    if types.is_recursive() {
        let o = types.fresh();
        let arrow = types.known(Positive::Tensor(o, o));
        assert!(types.unify(o, arrow));
        list.fill(o);
    }
    // Each type with its formula, and whether that has a `!`. By name only a result has none.
    let result_has_a_bang = translation != ByName;
    let side = |(index, (&ty, formula)): (usize, (&Type, &Formula))| match index + 1 < list.len() {
        true => (ty, formula.dual(), true),
        false => (ty, *formula, result_has_a_bang),
    };
    let mut waiting: Vec<_> = list.iter().zip(&sequent.list).enumerate().map(side).collect();
    let (mut met, mut atoms) = (FxHashSet::default(), FxHashSet::default());
    while let Some((ty, formula, has_a_bang)) = waiting.pop() {
        let ty = types.root(ty);
        match (types.content(ty), formulas.shape(formula), has_a_bang) {
            _ if !met.insert((ty, formula, has_a_bang)) => {}
            _ if let Some(meaning) = formulas.unfolded(formula) => {
                waiting.push((ty, meaning, has_a_bang))
            }
            (_, Shape::OfCourse(inside), true) => waiting.push((ty, inside, false)),
            (Some(&Positive::Tensor(from, to)), Shape::Par(a, b), false) => {
                waiting.extend([(from, a.dual(), true), (to, b, result_has_a_bang)]);
            }
            (None, Shape::Atom(_), false) => _ = atoms.insert((ty, formula)),
            _ => return false,
        }
    }
    let (variables, names): (FxHashSet<_>, FxHashSet<_>) = atoms.iter().copied().unzip();
    list.len() == sequent.list.len() && [variables.len(), names.len()] == [atoms.len(); 2]
}
