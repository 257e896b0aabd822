//! Builds a net that has no term, walks it, and reduces it by a strategy of its own: the deepest
//! cut first.

use cbvnet::logic::{Builder, Kind, Link, Malformed, Net, Run, Structure};
use cbvnet::prelude::*;

/// A box with a cut inside, against a contraction that uses it twice.
fn structure() -> Result<Structure, Malformed> {
    let mut builder = Builder::new();
    let (boxed, ()) = builder.boxed(|builder| {
        let (one, bottom) = (builder.one(), builder.bottom());
        builder.cut(one, bottom);
        (builder.one(), ())
    });
    let ((not_a, a), (not_b, b)) = (builder.axiom(), builder.axiom());
    let uses = [builder.dereliction(not_a), builder.dereliction(not_b)];
    let contraction = builder.why_not(&uses);
    builder.cut(boxed, contraction);
    let pair = builder.tensor(a, b);
    builder.finish(&[pair], None)
}

fn show(link: Link) {
    let premises: Vec<u32> = link.premises().map(|wire| wire.link.number()).collect();
    println!("{}{link:?} over {premises:?}", "  ".repeat(link.depth()));
    link.content().for_each(show);
}

fn deepest_cut(net: &Net) -> Option<Link<'_>> {
    net.cuts(true).filter_map(|(cut, _)| net.link(cut)).max_by_key(|cut| cut.depth())
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let budget = Budget::default();
    let first = structure()?.check(&budget)??;
    first.links().filter(|link| link.enclosing_box().is_none()).for_each(show);
    println!("{} box, and the sequent {}\n", first.boxes().count(), first.sequent());

    let (mut net, design) = (first.clone(), Design::new(Notation::Unicode));
    let mut pictures = Vec::new();
    while let Some(cut) = deepest_cut(&net).map(Link::id) {
        pictures.push(design.draw_any_marking(&net, &[cut])?.render(Format::Svg)?);
        let rule = net.try_fire(cut, &budget)?;
        println!("{rule:12}{net}");
    }
    assert!(net.links().all(|link| link.kind() != Kind::Cut));

    // The built-in strategy works from the outside in. It copies the inner cut, and ends alike.
    let mut run = Run::new(first, &Options::default().with_strong(true));
    assert_eq!(run.finish(), Outcome::Normal);
    assert!(run.net().is_isomorphic(&net, &budget)?);
    println!(
        "\n{} steps, each drawn; outermost first takes {}",
        pictures.len(),
        run.steps().total()
    );
    println!("\n{}", net.proof(&budget)?.to_text(Notation::Unicode));
    Ok(())
}
