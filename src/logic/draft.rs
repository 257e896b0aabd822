//! Links that are yet to be checked, and the check that they are a well-formed structure.

use slotmap::SecondaryMap;

use super::formula::Sequent;
use super::plain::make_plain;
use super::typing::{Clash, ClashPlace, Typing};
use crate::net::build::{Id, Listing, Malformed, Record, assemble_any};
use crate::net::graph::{Graph, Kind, LinkId};
use crate::term::Name;

/// A link's id is its index.
#[derive(Default)]
pub(super) struct Draft {
    pub records: Vec<Record>,
    wires: Id,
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
}

impl Draft {
    pub fn wire(&mut self) -> Id {
        self.wires += 1;
        self.wires - 1
    }

    /// A link in the box of `bang`, with new wires for its conclusions.
    pub fn add(
        &mut self,
        kind: Kind,
        bang: Option<Id>,
        premises: &[Id],
        name: Option<&Name>,
    ) -> &mut Record {
        let conclusions = (0..kind.conclusions().unwrap_or(0)).map(|_| self.wire()).collect();
        let (id, name) = (self.records.len() as Id, name.map(|name| name.as_str().into()));
        self.records.push_mut(Record {
            id,
            kind,
            bang,
            premises: premises.into(),
            conclusions,
            name,
        })
    }

    /// The same for a link with one conclusion, which it returns.
    pub fn join(&mut self, kind: Kind, bang: Option<Id>, premises: &[Id]) -> Id {
        self.add(kind, bang, premises, None).conclusions[0]
    }

    pub fn subnet(&mut self, name: &Name, bang: Option<Id>, count: usize) -> Vec<Id> {
        let conclusions: Vec<Id> = (0..count).map(|_| self.wire()).collect();
        self.add(Kind::Subnet, bang, &[], Some(name)).conclusions = conclusions.clone();
        conclusions
    }

    pub fn finish(
        &self,
        conclusions: &[Id],
        sequent: Option<Sequent>,
    ) -> Result<WellFormed, Fault> {
        let (graph, ids) = assemble_any(&Listing::of(&self.records), conclusions).map_err(
            |fault| match fault {
                Malformed::Link { id, problem } => Fault { link: Some(id), problem, hint: None },
                Malformed::Conclusions(problem) => Fault { link: None, problem, hint: None },
            },
        )?;
        WellFormed::of(graph, ids, sequent)
    }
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
        make_plain(&mut graph);
        let most_general = || Typing::of(&graph).expect("a plain structure asks less").sequent();
        Ok(WellFormed { sequent: sequent.unwrap_or_else(most_general), graph, ids })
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
