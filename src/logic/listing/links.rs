//! The links of a proof as the listing meets them, from the conclusions up, and the net that they make.

use crate::logic::formula::Sequent;
use crate::logic::structure::{Net, Structure};
use crate::logic::well_formed::WellFormed;
use crate::net::build::{Draft, Number};
use crate::net::graph::Kind;

/// A wire, by the link that takes it as a premise. Two that have one formula are still two.
#[derive(Clone, Copy, PartialEq)]
pub enum Place {
    Conclusion(usize),
    /// The index of a link, and which of its premises.
    Premise(usize, usize),
}

#[derive(Clone, Copy)]
pub struct Link {
    pub kind: Kind,
    /// The wires that it concludes. Only an axiom has two.
    pub wires: [Place; 2],
    /// The index of the `!` whose box it is in.
    pub bang: Option<usize>,
}

/// Each link comes before those above it.
pub fn net(links: &[Link], sequent: &Sequent) -> Net {
    let (mut draft, mut numbers) = (Draft::default(), Vec::<Number>::new());
    for link in links {
        numbers.push(draft.add(link.kind, link.bang.map(|bang| numbers[bang]), &[], None));
    }
    let (mut conclusions, mut premises) =
        (vec![0; sequent.list.len()], vec![[None; 2]; links.len()]);
    for (link, &number) in links.iter().zip(&numbers) {
        let ports = if link.kind == Kind::Ax { 2 } else { 1 };
        for (port, &place) in (0..ports).zip(&link.wires) {
            let wire = draft.conclude(number, port);
            match place {
                Place::Conclusion(index) => conclusions[index] = wire,
                Place::Premise(below, _) if links[below].kind == Kind::WhyNot => {
                    draft.plug(numbers[below], wire)
                }
                Place::Premise(below, side) => premises[below][side] = Some(wire),
            }
        }
    }
    for (wires, &number) in premises.into_iter().zip(&numbers) {
        wires.into_iter().flatten().for_each(|wire| draft.plug(number, wire));
    }
    let structure = WellFormed::drafted(draft, &conclusions, Some(sequent.clone()));
    Structure::from(structure.expect("the links are those of a proof")).unchecked
}
