//! Builds a net with a cut, reduces it, and prints a sequent proof before and after.

use cbvnet::logic::{Builder, Run};
use cbvnet::prelude::*;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // A box with the unit, cut against a contraction that uses it twice.
    let mut builder = Builder::new();
    let (boxed, ()) = builder.boxed(|builder| (builder.one(), ()));
    let ((not_a, a), (not_b, b)) = (builder.axiom(), builder.axiom());
    let uses = [builder.dereliction(not_a), builder.dereliction(not_b)];
    let contraction = builder.why_not(&uses);
    builder.cut(boxed, contraction);
    let pair = builder.tensor(a, b);

    let budget = Budget::default();
    let net = builder.finish(&[pair], None)?.check(&budget)??;
    println!("{net}\n{}", net.proof(&budget)?.to_text(Notation::Unicode));

    let mut run = Run::new(net, &Options::default());
    while let Some(rule) = run.step() {
        println!("{rule}: {}", run.net());
    }
    println!("\n{}", run.net().proof(&budget)?.to_text(Notation::Unicode));
    Ok(())
}
