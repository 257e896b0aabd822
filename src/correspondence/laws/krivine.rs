//! Krivine's machine, going on under λ. It knows nothing of nets or types.

use crate::budget::{Budget, Limit};
use crate::term::Shape::{App, Bound, Free, Lam, Sub};
use crate::term::Term;

/// The applications, abstractions and variables that the machine meets.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Met {
    pub applications: usize,
    pub abstractions: usize,
    pub variables: usize,
}

impl Met {
    pub fn total(self) -> usize {
        self.applications + self.abstractions + self.variables
    }
}

/// An index into the bindings that the run has made; `None` is the empty environment.
type Environment = Option<usize>;
type Closure<'t> = (&'t Term, Environment);

/// What a variable stands for, if its abstraction had an argument, and the bindings outside it.
type Binding<'t> = (Option<Closure<'t>>, Environment);

/// Runs a term with no explicit substitution up to its head variable.
pub(super) fn run(term: &Term, budget: &Budget) -> Result<Met, Limit> {
    let (mut met, mut arguments, mut bindings) =
        (Met::default(), Vec::new(), Vec::<Binding>::new());
    let (mut term, mut environment): Closure = (term, None);
    loop {
        budget.spend(1)?;
        match term.shape() {
            App(t, u) => {
                met.applications += 1;
                arguments.push((u, environment));
                term = t;
            }
            Lam(_, t) => {
                met.abstractions += 1;
                bindings.push((arguments.pop(), environment));
                (term, environment) = (t, Some(bindings.len() - 1));
            }
            Bound(index) => {
                met.variables += 1;
                let mut outwards = std::iter::successors(environment, |&inner| bindings[inner].1);
                match bindings[outwards.nth(*index as usize).expect("the variable is bound")].0 {
                    Some(closure) => (term, environment) = closure,
                    None => return Ok(met),
                }
            }
            Free(_) => return Ok(Met { variables: met.variables + 1, ..met }),
            Sub(..) => unreachable!("substitutions have been written as redexes"),
        }
    }
}
