//! Unification of generic points.
//!
//! Each variable occurs once where a type is given, and once where a type is taken. The roles swap
//! to the left of a `⊸`. By value a giver is one variable or only arrows. By name a variable stands
//! for one element, so two multisets must be matched element by element.

use rustc_hash::FxHashMap;

use crate::budget::{Budget, Limit};
use crate::net::Translation;
use crate::semantics::Type;
use crate::semantics::types::Sort;
use crate::semantics::variable::Variable;
use crate::stack::deep;
use crate::work;

#[derive(Clone)]
pub(super) struct Equation {
    pub giver: Type,
    pub taker: Type,
}

/// Values for variables, which may hold other variables.
#[derive(Clone, Default)]
pub(super) struct Unifier(FxHashMap<Variable, Type>);

impl Unifier {
    /// A unifier of the equations, if they have one.
    pub fn of(equations: Vec<Equation>, budget: &Budget) -> Result<Option<Unifier>, Limit> {
        let mut waiting = vec![Problem { equations, unifier: Unifier::default() }];
        while let Some(mut problem) = waiting.pop() {
            let Some(equation) = problem.equations.pop() else { return Ok(Some(problem.unifier)) };
            problem.split(&equation, &mut waiting, budget)?;
        }
        Ok(None)
    }

    /// The value of a type. Each variable that is left open becomes `open`, or else `[]`.
    pub fn value(&self, ty: &Type, open: Option<&Variable>) -> Type {
        if ty.is_ground() {
            return ty.clone();
        }
        let ty = self.spliced(ty);
        let arrow = |(p, q): &(Type, Type)| deep(|| (self.value(p, open), self.value(q, open)));
        let variables = ty.variables().iter().filter_map(|_| open.cloned());
        Type::of_sort(ty.sort(), ty.arrows().iter().map(arrow).collect(), variables.collect())
    }

    /// The type with the values of its own variables, but not of those inside its arrows.
    fn spliced(&self, ty: &Type) -> Type {
        if !ty.variables().iter().any(|variable| self.0.contains_key(variable)) {
            return ty.clone();
        }
        let (mut arrows, mut open, mut waiting) = (Vec::new(), Vec::new(), vec![ty]);
        while let Some(ty) = waiting.pop() {
            arrows.extend_from_slice(ty.arrows());
            for variable in ty.variables() {
                match self.0.get(variable) {
                    Some(value) => waiting.push(value),
                    None => open.push(variable.clone()),
                }
            }
        }
        Type::of_sort(ty.sort(), arrows, open)
    }
}

/// The equations that are left, and the values so far.
#[derive(Clone)]
struct Problem {
    equations: Vec<Equation>,
    unifier: Unifier,
}

impl Problem {
    /// Adds to `cases` each way to take one step with `equation`.
    fn split(
        mut self,
        equation: &Equation,
        cases: &mut Vec<Problem>,
        budget: &Budget,
    ) -> Result<(), Limit> {
        let (giver, taker) =
            (self.unifier.spliced(&equation.giver), self.unifier.spliced(&equation.taker));
        budget.spend(work::EQUATION + work::BUILD_ARROW * (giver.width() + taker.width()))?;
        if [&giver, &taker].iter().any(|ty| ty.translation() == Translation::ByName) {
            return self.split_by_name(giver, taker, cases, budget);
        }
        match (giver.variables(), taker.arrows(), taker.variables()) {
            ([variable], ..) => {
                self.unifier.0.insert(variable.clone(), taker.clone());
                cases.push(self);
            }
            // The taker's first arrow is one of the giver's.
            (_, [(p, q), arrows @ ..], variables) => {
                let rest = Type::of_sort(Sort::ByValue, arrows.to_vec(), variables.to_vec());
                for (index, (r, s)) in giver.arrows().iter().enumerate() {
                    let (mut case, mut others) = (self.fork(budget)?, giver.arrows().to_vec());
                    others.remove(index);
                    case.equations.extend([
                        Equation { giver: Type::new(others), taker: rest.clone() },
                        Equation { giver: s.clone(), taker: q.clone() },
                        Equation { giver: p.clone(), taker: r.clone() },
                    ]);
                    cases.push(case);
                }
            }
            (_, [], []) if giver.is_empty() => cases.push(self),
            (_, [], []) => {}
            (_, [], [only]) => {
                self.unifier.0.insert(only.clone(), giver.clone());
                cases.push(self);
            }
            // The taker's first variable is dealt some of the giver's arrows.
            (_, [], [first, variables @ ..]) => {
                let rest = Type::of_sort(Sort::ByValue, Vec::new(), variables.to_vec());
                for hand in sub_multisets(&giver, budget)? {
                    let mut case = self.fork(budget)?;
                    let others = giver.minus(&hand).expect("a hand is dealt from the giver");
                    case.unifier.0.insert(first.clone(), hand);
                    case.equations.push(Equation { giver: others, taker: rest.clone() });
                    cases.push(case);
                }
            }
        }
        Ok(())
    }

    fn split_by_name(
        mut self,
        giver: Type,
        taker: Type,
        cases: &mut Vec<Problem>,
        budget: &Budget,
    ) -> Result<(), Limit> {
        if giver.width() != taker.width() {
            return Ok(());
        }
        if giver.sort() == Sort::Multiset {
            let wanted = taker.elements().next().expect("only `[]` has no element");
            let rest = taker.minus(&wanted).expect("it is an element");
            for given in giver.elements() {
                let (mut case, others) = (self.fork(budget)?, giver.minus(&given));
                case.equations.extend([
                    Equation { giver: others.expect("it is an element"), taker: rest.clone() },
                    Equation { giver: given, taker: wanted.clone() },
                ]);
                cases.push(case);
            }
            return Ok(());
        }
        match (giver.arrows(), taker.arrows()) {
            ([(r, s)], [(p, q)]) => self.equations.extend([
                Equation { giver: s.clone(), taker: q.clone() },
                Equation { giver: p.clone(), taker: r.clone() },
            ]),
            ([], _) => _ = self.unifier.0.insert(giver.variables()[0].clone(), taker),
            _ => _ = self.unifier.0.insert(taker.variables()[0].clone(), giver),
        }
        cases.push(self);
        Ok(())
    }

    fn fork(&self, budget: &Budget) -> Result<Problem, Limit> {
        let entries = self.equations.len() + self.unifier.0.len();
        budget.spend(work::EQUATION + work::BUILD_ARROW * entries)?;
        Ok(self.clone())
    }
}

fn sub_multisets(ty: &Type, budget: &Budget) -> Result<Vec<Type>, Limit> {
    let mut found = vec![Type::empty()];
    for arrow in ty.arrows() {
        budget.spend((work::EQUATION + work::BUILD_ARROW * ty.width()) * found.len())?;
        let one = Type::new(vec![arrow.clone()]);
        let larger: Vec<Type> = found.iter().map(|smaller| Type::sum([smaller, &one])).collect();
        found.extend(larger);
    }
    Ok(found)
}
