//! The baseline by name: Krivine's machine, with de Bruijn indices and linked `Rc` environments,
//! going on under abstractions and into arguments.

use std::rc::Rc;

use crate::cek::Expression;

#[derive(Clone)]
enum Argument<'e> {
    Closure(&'e Expression, Environment<'e>),
    /// A variable, by the number of binders outside its own.
    Variable(u32),
}

type Environment<'e> = Option<Rc<Binding<'e>>>;

struct Binding<'e> {
    argument: Argument<'e>,
    rest: Environment<'e>,
}

/// The normal form of a closed term, and the number of β steps.
pub fn normalize(term: &Expression) -> (Expression, u64) {
    let mut steps = 0;
    let normal = run(Argument::Closure(term, None), 0, &mut steps);
    (normal, steps)
}

fn run(mut focus: Argument, depth: u32, steps: &mut u64) -> Expression {
    let mut stack = Vec::new();
    loop {
        focus = match focus {
            Argument::Closure(Expression::Var(index), environment) => look_up(*index, &environment),
            Argument::Closure(Expression::App(function, argument), environment) => {
                // A closure of a variable would only make a chain that grows.
                stack.push(match **argument {
                    Expression::Var(index) => look_up(index, &environment),
                    _ => Argument::Closure(argument, environment.clone()),
                });
                Argument::Closure(function, environment)
            }
            Argument::Closure(Expression::Lam(body), rest) => {
                let bound =
                    |argument| Argument::Closure(body, Some(Rc::new(Binding { argument, rest })));
                let Some(argument) = stack.pop() else {
                    return Expression::Lam(
                        run(bound(Argument::Variable(depth)), depth + 1, steps).into(),
                    );
                };
                *steps += 1;
                bound(argument)
            }
            Argument::Variable(outside) => {
                let head = Expression::Var(depth - 1 - outside);
                return stack.into_iter().rev().fold(head, |function, argument| {
                    Expression::App(function.into(), run(argument, depth, steps).into())
                });
            }
        }
    }
}

fn look_up<'e>(index: u32, environment: &Environment<'e>) -> Argument<'e> {
    let outermost = (0..index).fold(environment, |outer, _| &outer.as_ref().unwrap().rest);
    outermost.as_ref().unwrap().argument.clone()
}
