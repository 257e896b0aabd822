//! A variable at a compound formula stands for any value of that formula. These are some of them.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use crate::budget::{Budget, Limit};
use crate::logic::Sequent;
use crate::logic::formula::{Formula, Formulas, Shape};
use crate::net::Discipline::Plain;
use crate::semantics::types::Sort;
use crate::semantics::variable::Variable;
use crate::semantics::variables::Fresh;
use crate::semantics::{Point, Type};
use crate::stack::deep;
use crate::work;

type Compound = IndexMap<Variable, Formula, FxBuildHasher>;

/// What a formula's values are like. No link takes an additive formula apart, so it is as an atom.
pub(super) enum Values {
    Variables,
    Unit,
    Pairs(Formula, Formula),
    Multisets(Formula),
}

impl Values {
    pub fn of(formulas: &Formulas, formula: Formula) -> Values {
        match formulas.shape(formulas.meaning(formula)) {
            Shape::One | Shape::Bottom => Values::Unit,
            Shape::Tensor(a, b) | Shape::Par(a, b) => Values::Pairs(a, b),
            Shape::OfCourse(a) | Shape::WhyNot(a) => Values::Multisets(a),
            _ => Values::Variables,
        }
    }
}

/// The variables of a point that are not at atoms, each with its formula; `None` if the point does
/// not fit the sequent.
pub(super) fn compound_variables(
    point: &Point,
    Sequent { formulas, list }: &Sequent,
    budget: &Budget,
) -> Result<Option<Compound>, Limit> {
    if point.conclusions().len() != list.len() {
        return Ok(None);
    }
    let (mut compound, mut seen) = (Compound::default(), FxHashSet::default());
    let mut waiting: Vec<_> = point.conclusions().iter().zip(list.iter().copied()).collect();
    while let Some((value, formula)) = waiting.pop() {
        budget.spend(work::BUILD_ARROW)?;
        if !seen.insert((value, formula)) {
            continue;
        }
        let is_variable = value.arrows().is_empty() && value.variables().len() == 1;
        match (Values::of(formulas, formula), value.sort(), value.arrows()) {
            (Values::Variables, ..) if is_variable => continue,
            _ if is_variable => {}
            (Values::Unit, Sort::Unit, _) => {}
            (Values::Pairs(a, b), Sort::Pair, [(x, y)]) => waiting.extend([(x, a), (y, b)]),
            (Values::Multisets(a), Sort::Values | Sort::ByValue, _) => {
                waiting.extend(value.values().map(|element| (element, a)));
            }
            _ => return Ok(None),
        }
        compound.extend(value.variables().iter().map(|variable| (variable.clone(), formula)));
    }
    Ok(Some(compound))
}

/// Instances of a generic point that have their variables at atoms: the least one, and one that
/// tells its variables apart. It has none if a formula, such as `o = o ⊗ o`, has no value.
pub(super) fn at_atoms(
    generic: Point,
    sequent: &Sequent,
    budget: &Budget,
) -> Result<Vec<Point>, Limit> {
    let compound = compound_variables(&generic, sequent, budget)?;
    let compound = compound.expect("the points of a net fit its sequent");
    if compound.is_empty() {
        return Ok(vec![generic]);
    }
    let instance = |is_least: bool, budget: &Budget| {
        let fresh = Fresh::avoiding(generic.variables().iter().map(|it| it.name().clone()));
        let (formulas, open) = (&sequent.formulas, FxHashSet::default());
        let (mut sampler, mut values) =
            (Sampler { formulas, fresh, open, budget }, FxHashMap::default());
        for ((variable, &formula), rank) in compound.iter().zip(1..) {
            let Some(value) = sampler.value(formula, if is_least { 0 } else { rank })? else {
                return Ok(None);
            };
            values.insert(variable, value);
        }
        let own = |it: &Variable| Type::variable(Plain, it.clone());
        let value = |it: &Variable| values.get(it).cloned().unwrap_or_else(|| own(it));
        generic.instance(&value, budget).map(Some)
    };
    // The second is quadratic in all, so a large point does without it.
    let distinct = instance(false, &budget.share(8)).ok().flatten();
    Ok(instance(true, budget)?.into_iter().chain(distinct).collect())
}

struct Sampler<'a> {
    formulas: &'a Formulas,
    fresh: Fresh,
    /// The formulas that a value is being made for, since the last multiset.
    open: FxHashSet<Formula>,
    budget: &'a Budget,
}

impl Sampler<'_> {
    /// A value whose outermost multisets have `width` elements, and whose others are empty.
    fn value(&mut self, formula: Formula, width: usize) -> Result<Option<Type>, Limit> {
        self.budget.spend(work::LABEL)?;
        if !self.open.insert(formula) {
            return Ok(None);
        }
        let value = deep(|| match Values::of(self.formulas, formula) {
            Values::Variables => Ok(Some(Type::variable(Plain, self.fresh.variable()))),
            Values::Unit => Ok(Some(Type::unit())),
            Values::Pairs(a, b) => {
                let both = self.value(a, width)?.zip(self.value(b, width)?);
                Ok(both.map(|(x, y)| Type::pair(Plain, x, y)))
            }
            Values::Multisets(a) => {
                let (around, mut elements) = (std::mem::take(&mut self.open), Vec::new());
                for _ in 0..width {
                    elements.extend(self.value(a, 0)?);
                }
                self.open = around;
                Ok(Some(Type::multiset(Plain, elements)))
            }
        });
        self.open.remove(&formula);
        value
    }
}
