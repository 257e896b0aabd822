//! The check that links are a structure which formulas fit.

use slotmap::SecondaryMap;

use super::formula::Sequent;
use super::girard::Girard;
use super::typing::{Clash, ClashPlace, Typing};
use crate::net::build::{Draft, Fault, Id, Number, assemble_any};
use crate::net::graph::{Graph, Kind, LinkId};
use crate::net::plain::make_plain;

/// Where the sequent of a net comes from.
#[derive(Clone, Copy)]
pub(super) enum Typed {
    MostGenerally,
    AsGiven,
    /// From a term. This also chooses its other formulas.
    AsTerm(Girard),
}

/// A plain graph, with the id that each link had and with its sequent.
pub(super) struct WellFormed {
    pub graph: Graph,
    pub ids: SecondaryMap<LinkId, Id>,
    pub sequent: Sequent,
    pub typed: Typed,
}

impl WellFormed {
    pub fn drafted(
        draft: Draft,
        conclusions: &[Number],
        sequent: Option<Sequent>,
    ) -> Result<WellFormed, Fault> {
        let conclusions = conclusions.iter().copied().map(Id::from);
        let (graph, ids) = assemble_any(&draft.into_listing(), conclusions)?;
        WellFormed::of(graph, ids, sequent)
    }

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
