//! The baseline: a textbook CEK machine, with de Bruijn indices and linked `Rc` environments.

use std::rc::Rc;

#[derive(PartialEq)]
pub enum Expression {
    Var(u32),
    Lam(Box<Expression>),
    App(Box<Expression>, Box<Expression>),
}

#[derive(Clone)]
pub struct Closure<'e> {
    pub body: &'e Expression,
    environment: Environment<'e>,
}

type Environment<'e> = Option<Rc<Binding<'e>>>;

struct Binding<'e> {
    value: Closure<'e>,
    rest: Environment<'e>,
}

enum Frame<'e> {
    Argument(&'e Expression, Environment<'e>),
    Function(Closure<'e>),
}

/// The value of a closed term, and the number of βv steps.
pub fn evaluate(mut control: &Expression) -> (Closure<'_>, u64) {
    let (mut environment, mut continuation, mut steps) = (Environment::None, Vec::new(), 0);
    loop {
        let value = match control {
            Expression::App(function, argument) => {
                continuation.push(Frame::Argument(argument, environment.clone()));
                control = function;
                continue;
            }
            Expression::Lam(body) => Closure { body, environment },
            Expression::Var(index) => {
                let outermost =
                    (0..*index).fold(&environment, |outer, _| &outer.as_ref().unwrap().rest);
                outermost.as_ref().unwrap().value.clone()
            }
        };
        match continuation.pop() {
            None => return (value, steps),
            Some(Frame::Argument(argument, its_environment)) => {
                continuation.push(Frame::Function(value));
                (control, environment) = (argument, its_environment);
            }
            Some(Frame::Function(Closure { body, environment: rest })) => {
                (control, environment) = (body, Some(Rc::new(Binding { value, rest })));
                steps += 1;
            }
        }
    }
}
