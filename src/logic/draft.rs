//! Links that are yet to be checked, and the check that they are a well-formed structure.

use std::iter::{Peekable, from_fn};

use slotmap::SecondaryMap;

use super::formula::Sequent;
use super::plain::make_plain;
use super::structure::Typed;
use super::typing::{Clash, ClashPlace, Typing};
use crate::net::build::{Id, Listing, Malformed, Record, assemble_any};
use crate::net::graph::{Graph, Kind, LinkId};
use crate::term::Name;

/// The number of a link or of a wire of a [`Draft`]. Each counts up from 0.
pub(super) type Number = u32;

/// It has no list of its own for each link, since a text can have millions.
#[derive(Default)]
pub(super) struct Draft {
    links: Vec<Drafted>,
    /// Each link with one of its premises. Those of one link are in order.
    premises: Vec<(Number, Number)>,
    /// For each wire, its link and its port.
    wires: Vec<(Number, u32)>,
}

pub(super) struct Drafted {
    kind: Kind,
    /// The `bang` of the innermost box around it.
    pub bang: Option<Number>,
    name: Option<Name>,
}

/// Why links are no structure.
#[derive(Debug)]
pub(super) struct Fault {
    /// The link to blame, if one is.
    pub link: Option<Id>,
    /// What the link does, or else what is wrong.
    pub problem: String,
    pub hint: Option<&'static str>,
}

/// A plain graph, with the id that each link had and with its sequent.
pub(super) struct WellFormed {
    pub graph: Graph,
    pub ids: SecondaryMap<LinkId, Id>,
    pub sequent: Sequent,
    pub typed: Typed,
}

impl Draft {
    pub fn size(&self) -> usize {
        self.links.len()
    }

    pub fn link(&self, link: Number) -> &Drafted {
        &self.links[link as usize]
    }

    /// A link in the box of `bang`, with no conclusion yet.
    pub fn add(
        &mut self,
        kind: Kind,
        bang: Option<Number>,
        premises: &[Number],
        name: Option<&Name>,
    ) -> Number {
        let link = self.links.len() as Number;
        self.links.push(Drafted { kind, bang, name: name.cloned() });
        self.premises.extend(premises.iter().map(|&wire| (link, wire)));
        link
    }

    /// Gives a link one more premise.
    pub fn plug(&mut self, link: Number, wire: Number) {
        self.premises.push((link, wire));
    }

    /// A new wire from a port of a link.
    pub fn conclude(&mut self, link: Number, port: u32) -> Number {
        self.wires.push((link, port));
        self.wires.len() as Number - 1
    }

    /// Adds a link with one conclusion, and returns that.
    pub fn join(&mut self, kind: Kind, bang: Option<Number>, premises: &[Number]) -> Number {
        let link = self.add(kind, bang, premises, None);
        self.conclude(link, 0)
    }

    pub fn axiom(&mut self, bang: Option<Number>) -> [Number; 2] {
        let link = self.add(Kind::Ax, bang, &[], None);
        [0, 1].map(|port| self.conclude(link, port))
    }

    pub fn subnet(&mut self, name: &Name, bang: Option<Number>, count: usize) -> Vec<Number> {
        let link = self.add(Kind::Subnet, bang, &[], Some(name));
        (0..count).map(|port| self.conclude(link, port as u32)).collect()
    }

    pub fn finish(
        self,
        conclusions: &[Number],
        sequent: Option<Sequent>,
    ) -> Result<WellFormed, Fault> {
        let conclusions = conclusions.iter().copied().map(Id::from);
        let assembled = assemble_any(&self.into_listing(), conclusions);
        let (graph, ids) = assembled.map_err(|fault| match fault {
            Malformed::Link { id, problem } => Fault { link: Some(id), problem, hint: None },
            Malformed::Conclusions(problem) => Fault { link: None, problem, hint: None },
        })?;
        WellFormed::of(graph, ids, sequent)
    }

    fn into_listing(mut self) -> Listing {
        self.premises.sort_by_key(|&(link, _)| link);
        let mut conclusions: Vec<_> = self.wires.into_iter().zip(0..).collect();
        conclusions.sort_unstable();
        let mut conclusions =
            conclusions.into_iter().map(|((link, _), wire)| (link, wire)).peekable();
        let (mut premises, mut listing) =
            (self.premises.into_iter().peekable(), Listing::default());
        for (Drafted { kind, bang, name }, link) in self.links.into_iter().zip(0..) {
            listing.push(&Record {
                id: link.into(),
                kind,
                bang: bang.map(Id::from),
                premises: wires_of(link, &mut premises),
                conclusions: wires_of(link, &mut conclusions),
                name: name.map(|name| name.as_str().into()),
            });
        }
        listing
    }
}

/// Takes the wires of a link from the front of a list that is sorted by link.
fn wires_of(link: Number, list: &mut Peekable<impl Iterator<Item = (Number, Number)>>) -> Vec<Id> {
    from_fn(|| list.next_if(|&(of, _)| of == link)).map(|(_, wire)| wire.into()).collect()
}

impl WellFormed {
    /// The formulas are checked on the graph as it was written, before it is made plain.
    pub fn of(
        mut graph: Graph,
        ids: SecondaryMap<LinkId, Id>,
        sequent: Option<Sequent>,
    ) -> Result<WellFormed, Fault> {
        let fault = |clash| explained(clash, &graph, &ids);
        let mut typing = Typing::of(&graph).map_err(fault)?;
        if let Some(sequent) = &sequent {
            let (conclusions, formulas) = (graph.ends.len(), sequent.list.len());
            if conclusions != formulas {
                let problem = format!(
                    "the structure and its sequent differ in length: {conclusions} and {formulas}"
                );
                return Err(Fault {
                    link: None,
                    problem,
                    hint: Some("give one formula for each conclusion, in order"),
                });
            }
            typing.fix(sequent).map_err(fault)?;
        }
        drop(typing);
        make_plain(&mut graph);
        let typed = if sequent.is_some() { Typed::AsGiven } else { Typed::MostGenerally };
        let most_general = || Typing::of(&graph).expect("a plain structure asks less").sequent();
        Ok(WellFormed { sequent: sequent.unwrap_or_else(most_general), typed, graph, ids })
    }
}

fn explained(
    Clash { place, found, expected }: Clash,
    graph: &Graph,
    ids: &SecondaryMap<LinkId, Id>,
) -> Fault {
    let (link, problem, hint) = match place {
        ClashPlace::Conclusion(index) => (
            graph.ends[index].link,
            format!("has the formula `{found}`, where the sequent has `{expected}`"),
            "a formula on the left of `⊢` stands for its dual",
        ),
        ClashPlace::Premise(wire) => {
            let link = graph.consumer(wire).expect("it is a premise");
            let hint = match graph[link].kind {
                Kind::WhyNot => {
                    "a `?` joins formulas `?A` that are equal; a dereliction makes one, as in `?(d(a * b))`"
                }
                Kind::Cut => {
                    "a cut joins dual formulas: `⊗` with `⅋`, `!` with `?`, and `1` with `⊥`"
                }
                _ => "no formula is its own dual",
            };
            (link, format!("has a premise of formula `{found}`, where `{expected}` belongs"), hint)
        }
    };
    Fault { link: Some(ids[link]), problem, hint: Some(hint) }
}
