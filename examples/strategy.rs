//! Strategies of one's own, on the net: every one takes the same steps, but not the same room.

use std::error::Error;

use cbvnet::{Budget, Kind, LinkId, Names, Net, Reader, Rule, Steps, Walk};

/// The links in the box that a cut would open, copy or erase.
fn box_size(net: &Net, cut: LinkId) -> usize {
    let giver = net.link(cut).and_then(|link| net.link(link.cut()?.giver));
    giver.filter(|link| link.kind() == Kind::Bang).map_or(0, |bang| bang.content().count())
}

/// Always fires the cut of the least rank. Returns the steps, and the most links on the way.
fn reduce(
    mut net: Net,
    rank: fn(&Net, LinkId, Rule) -> usize,
) -> Result<(Steps, usize), Box<dyn Error>> {
    let (budget, mut steps, mut peak) = (Budget::default(), Steps::default(), net.size());
    while let Some((cut, _)) = net.cuts(false).min_by_key(|&(cut, rule)| rank(&net, cut, rule)) {
        steps[net.try_fire(cut, &budget)?] += 1;
        peak = peak.max(net.size());
    }
    Ok((steps, peak))
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut reader = Reader::new(Names::Auto).with_prelude();
    let term = reader.read("K (3 2 I a) (2 3 I b)")?.remove(0).term;
    let net = Net::translate(&term, &Budget::default())?;
    let runs = [
        ("smallest box first", reduce(net.clone(), |net, cut, _| box_size(net, cut))?),
        ("m before e", reduce(net.clone(), |_, _, rule| usize::from(rule == Rule::E))?),
        ("e before m", reduce(net, |_, _, rule| usize::from(rule == Rule::M))?),
    ];
    for (name, (steps, peak)) in &runs {
        println!("{name:20}{} m, {} e, at most {peak} links", steps[Rule::M], steps[Rule::E]);
        assert_eq!(*steps, runs[0].1.0, "law L6: every path has the same counts");
    }
    Ok(())
}
