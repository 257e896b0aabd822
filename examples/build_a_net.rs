//! A net built link by link, checked, read back, and reduced one elementary rule at a time.

use std::error::Error;

use cbvnet::{Budget, BuildError, Builder, Name, Net, Stepper};

/// The net of `(λx.x) a`. If `is_circular`, its argument is its own result instead.
fn identity_applied(is_circular: bool) -> Result<Net, BuildError> {
    let mut builder = Builder::new();
    let identity = builder.boxed(|builder| {
        let (occurrence, body) = builder.axiom();
        let x = builder.why_not(Name::new("x"), &[occurrence]);
        builder.par(x, body)
    });
    let (mut occurrence, argument) = builder.axiom();
    let (mut continuation, output) = builder.axiom();
    if is_circular {
        std::mem::swap(&mut occurrence, &mut continuation);
    }
    builder.free_variable(Name::new("a").expect("a is a name"), &[occurrence]);
    let tensor = builder.tensor(argument, continuation);
    let function = builder.dereliction(tensor);
    builder.cut(identity, function);
    builder.finish(output)
}

fn main() -> Result<(), Box<dyn Error>> {
    let Err(BuildError::Cycle(cycle)) = identity_applied(true) else {
        return Err("the circular structure passed for a net".into());
    };
    println!("refused: {cycle}");

    let net = identity_applied(false)?;
    println!("built:   {}", net.read_back());
    let mut stepper = Stepper::new(net);
    while let Some(&(cut, rule)) = stepper.rules(false).first() {
        stepper.fire(cut, &Budget::default())?;
        match stepper.net() {
            Some(net) => println!("  {:12}{}", rule.key(), net.read_back()),
            None => println!("  {}", rule.key()),
        }
    }
    assert_eq!(stepper.net().map(Net::read_back), Some("a".parse()?));
    Ok(())
}
