//! The baseline for strong reduction: normalization by evaluation, by value, with `Rc` closures.

use std::rc::Rc;

use crate::cek::Expression;

#[derive(Clone)]
enum Value<'e> {
    Closure(&'e Expression, Environment<'e>),
    /// A variable, by the number of binders outside its own.
    Variable(u32),
    Applied(Rc<(Value<'e>, Value<'e>)>),
}

type Environment<'e> = Option<Rc<Binding<'e>>>;

struct Binding<'e> {
    value: Value<'e>,
    rest: Environment<'e>,
}

/// The normal form of a closed term, and the number of β steps.
pub fn normalize(term: &Expression) -> (Expression, u64) {
    let mut steps = 0;
    let value = evaluate(term, None, &mut steps);
    let normal = quote(&value, 0, &mut steps);
    (normal, steps)
}

fn evaluate<'e>(
    mut term: &'e Expression,
    mut environment: Environment<'e>,
    steps: &mut u64,
) -> Value<'e> {
    // The loop is the tail call into a function's body.
    loop {
        let (function, argument) = match term {
            Expression::Var(index) => return look_up(*index, &environment),
            Expression::Lam(body) => return Value::Closure(body, environment),
            Expression::App(function, argument) => (function, argument),
        };
        let function = evaluate(function, environment.clone(), steps);
        let value = evaluate(argument, environment, steps);
        let Value::Closure(body, rest) = function else {
            return Value::Applied(Rc::new((function, value)));
        };
        *steps += 1;
        (term, environment) = (body, Some(Rc::new(Binding { value, rest })));
    }
}

fn look_up<'e>(index: u32, environment: &Environment<'e>) -> Value<'e> {
    let outermost = (0..index).fold(environment, |outer, _| &outer.as_ref().unwrap().rest);
    outermost.as_ref().unwrap().value.clone()
}

fn quote(value: &Value, depth: u32, steps: &mut u64) -> Expression {
    match value {
        Value::Variable(outside) => Expression::Var(depth - 1 - outside),
        Value::Applied(parts) => Expression::App(
            quote(&parts.0, depth, steps).into(),
            quote(&parts.1, depth, steps).into(),
        ),
        Value::Closure(body, rest) => {
            let binding = Binding { value: Value::Variable(depth), rest: rest.clone() };
            let body = evaluate(body, Some(Rc::new(binding)), steps);
            Expression::Lam(quote(&body, depth + 1, steps).into())
        }
    }
}
