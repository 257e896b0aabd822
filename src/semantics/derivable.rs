//! A bounded search for derivations, by the typing rules alone. It knows no net, and takes no step.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::check_derivation::Variable;
use super::contribution::{AllTypes, Contribution, sums};
use super::{Point, Type};
use crate::budget::{Budget, Limit};
use crate::stack::deep;
use crate::term::Shape::{App, Bound, Free, Lam, Sub};
use crate::term::Term;
use crate::work;

/// `Γ ⊢ t : Q`, with the arrows of `Γ` and `Q` as its size.
type Judgement = Contribution<Variable>;

/// The points of `term` that have a derivation in which no judgement has more than `bound`
/// arrows, smallest first. Each is in the semantics, and each point is found under some bound.
pub(crate) fn derivable_points(
    term: &Term,
    bound: usize,
    budget: &Budget,
) -> Result<Vec<Point>, Limit> {
    let mut search = DerivationSearch { bound, types: AllTypes::default(), budget };
    let point = |judgement: Judgement| {
        let free = judgement.outgoing.into_iter().filter_map(|(variable, ty)| match variable {
            Variable::Free(name) => Some((name, ty)),
            Variable::Bound(_) => None,
        });
        Point::new(free, judgement.label)
    };
    let mut points: Vec<Point> =
        search.judgements(&term.with_redexes(), 0, bound)?.into_iter().map(point).collect();
    points.sort();
    Ok(points)
}

struct DerivationSearch<'b> {
    bound: usize,
    types: AllTypes,
    budget: &'b Budget,
}

impl DerivationSearch<'_> {
    /// Those of at most `size` arrows, for a term under this many `binders`.
    fn judgements(
        &mut self,
        term: &Term,
        binders: u32,
        size: usize,
    ) -> Result<Vec<Judgement>, Limit> {
        deep(|| match term.shape() {
            Free(x) => self.axioms(Variable::Free(x.clone()), size),
            Bound(index) => self.axioms(Variable::Bound(binders - 1 - index), size),
            Lam(_, t) => self.abstractions(t, binders, size),
            App(t, u) => self.applications(t, u, binders, size),
            Sub(..) => unreachable!("substitutions were written as redexes"),
        })
    }

    /// `x: P ⊢ x : P`
    fn axioms(&mut self, x: Variable, size: usize) -> Result<Vec<Judgement>, Limit> {
        let axiom = |p: Type| Judgement::new(2 * p.size() as usize, p.clone(), [(x.clone(), p)]);
        Ok(self.types.up_to(size / 2, self.budget)?.into_iter().map(axiom).collect())
    }

    /// From any number of `Γi, x: Pi ⊢ t : Qi`, `ΣΓi ⊢ λx.t : [Pi ⊸ Qi, …]`.
    fn abstractions(
        &mut self,
        t: &Term,
        binders: u32,
        size: usize,
    ) -> Result<Vec<Judgement>, Limit> {
        let mut premises = Vec::new();
        if size > 0 {
            for mut body in self.judgements(t, binders + 1, size - 1)? {
                // The innermost variable sorts last.
                let x = body.outgoing.pop_if(|(variable, _)| *variable == Variable::Bound(binders));
                let arrow = Type::arrow(x.map_or_else(Type::empty, |(_, p)| p), body.label);
                premises.push(Judgement { size: body.size + 1, label: arrow, ..body });
            }
        }
        sums(&premises, size, self.budget)
    }

    /// From `Γ ⊢ t : [P ⊸ Q]` and `Δ ⊢ u : P`, `Γ + Δ ⊢ t u : Q`. Only the bound limits `P`.
    fn applications(
        &mut self,
        t: &Term,
        u: &Term,
        binders: u32,
        size: usize,
    ) -> Result<Vec<Judgement>, Limit> {
        let mut arguments: FxHashMap<Type, Vec<Judgement>> = FxHashMap::default();
        for argument in self.judgements(u, binders, self.bound)? {
            arguments.entry(argument.label.clone()).or_default().push(argument);
        }
        let mut found = BTreeSet::new();
        for function in self.judgements(t, binders, self.bound)? {
            let [(p, q)] = function.label.arrows() else { continue };
            for argument in arguments.get(p).into_iter().flatten() {
                let total = function.size + argument.size - 2 * p.size() as usize - 1;
                if total <= size {
                    self.budget.spend(work::CONTRIBUTION)?;
                    let environment = function.outgoing.iter().chain(&argument.outgoing).cloned();
                    found.insert(Judgement::new(total, q.clone(), environment));
                }
            }
        }
        Ok(found.into_iter().collect())
    }
}
