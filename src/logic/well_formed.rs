//! The check that links are a structure which formulas fit.

use std::rc::Rc;

use slotmap::SecondaryMap;

use super::formula::Sequent;
use super::girard::Girard;
use super::typing::{Clash, ClashPlace, Typing};
use crate::net::build::{Draft, Fault, Id, Number, assemble_any};
use crate::net::graph::{Graph, Kind, LinkId};
use crate::net::plain::make_plain;
use crate::term::Name;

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

/// What a subnet of each name stands for. It is asked once for each copy.
pub(super) type Definitions<'d> = &'d mut dyn FnMut(&Name) -> Option<Rc<WellFormed>>;

impl WellFormed {
    pub fn drafted(
        draft: Draft,
        conclusions: &[Number],
        sequent: Option<Sequent>,
    ) -> Result<WellFormed, Fault> {
        WellFormed::composed(draft, conclusions, sequent, &mut |_| None)
    }

    /// The same, with each subnet that has a definition replaced by it.
    pub fn composed(
        draft: Draft,
        conclusions: &[Number],
        sequent: Option<Sequent>,
        definitions: Definitions,
    ) -> Result<WellFormed, Fault> {
        let conclusions = conclusions.iter().copied().map(Id::from);
        let (graph, ids) = assemble_any(&draft.into_listing(), conclusions)?;
        WellFormed::of(graph, ids, sequent, definitions)
    }

    /// The formulas are checked on the graph as it was written, before it is made plain. The links
    /// that take the place of a subnet have its id.
    pub fn of(
        mut graph: Graph,
        mut ids: SecondaryMap<LinkId, Id>,
        mut sequent: Option<Sequent>,
        definitions: Definitions,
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
        let subnets = graph.link_ids().filter(|&link| graph[link].kind == Kind::Subnet);
        let copies =
            Vec::from_iter(subnets.filter_map(|it| Some((it, definitions(graph.name(it)?)?))));
        for (subnet, definition) in &copies {
            definition.fit(*subnet, &mut typing).map_err(|(problem, hint)| Fault {
                link: Some(ids[*subnet]),
                problem,
                hint: Some(hint),
            })?;
        }
        // Once the subnets are gone, only the sequent can keep the formulas that they were given.
        if copies.iter().any(|(_, definition)| definition.is_given()) {
            sequent.get_or_insert_with(|| typing.sequent());
        }
        drop(typing);
        for (subnet, definition) in copies {
            let id = ids[subnet];
            ids.extend(graph.graft(subnet, &definition.graph).into_iter().map(|link| (link, id)));
        }
        make_plain(&mut graph);
        let typed = if sequent.is_some() { Typed::AsGiven } else { Typed::MostGenerally };
        let most_general = || Typing::of(&graph).expect("a plain structure asks less").sequent();
        Ok(WellFormed { sequent: sequent.unwrap_or_else(most_general), typed, graph, ids })
    }

    fn is_given(&self) -> bool {
        matches!(self.typed, Typed::AsGiven)
    }

    /// Gives a subnet the formulas of this, its definition. An error is a problem and a hint.
    fn fit(&self, subnet: LinkId, typing: &mut Typing) -> Result<(), (String, &'static str)> {
        let (used, defined) = (typing.graph.conclusions(subnet).len(), self.graph.ends.len());
        if used != defined {
            let problem =
                format!("and its definition differ in their conclusions: {used} and {defined}");
            return Err((problem, "use each conclusion of a copy once; `π'.1` is of another copy"));
        }
        typing.define(subnet, &self.sequent, self.is_given()).map_err(|clash| {
            let Clash { place: ClashPlace::Conclusion(index), found, expected } = clash else {
                unreachable!("only its conclusions are given formulas")
            };
            let place = index + 1;
            let problem = format!(
                "needs `{found}` at its conclusion {place}, where its definition has `{expected}`"
            );
            (problem, "each copy finds its formulas anew, unless its definition gives a sequent")
        })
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
