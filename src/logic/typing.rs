//! The formulas on the wires of a graph. Finding them is near linear, so a caller that has a budget
//! pays by the link beforehand.

use std::sync::Arc;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use slotmap::SecondaryMap;

use super::formula::{Formula, Formulas, Positive, Sequent};
use super::naming::{Large, Namer};
use super::unify::Unifier;
use crate::net::graph::{Graph, Kind, LinkId, Wire};
use crate::term::{Notation, Phrase};

/// The most general formulas, as far as they are not [fixed](Self::fix).
pub(super) struct Typing<'g> {
    pub graph: &'g Graph,
    pub unifier: Unifier,
    /// The formula of each link's first conclusion, or of a cut's first premise.
    first: SecondaryMap<LinkId, Formula>,
}

/// Two formulas that should be the same.
#[derive(Debug)]
pub(super) struct Clash {
    pub place: ClashPlace,
    pub found: String,
    pub expected: String,
}

#[derive(Debug)]
pub(super) enum ClashPlace {
    /// This wire is a premise of a link that needs another formula.
    Premise(Wire),
    /// The sequent has another formula for the conclusion with this index.
    Conclusion(usize),
}

/// The formulas of some wires, for a picture.
pub(crate) struct Lettering {
    formulas: Formulas,
    wires: IndexMap<Wire, Formula, FxBuildHasher>,
}

impl Lettering {
    pub fn on(&self, wire: Wire, notation: Notation) -> Option<Phrase> {
        Some(self.formulas.print(*self.wires.get(&wire)?, notation))
    }

    /// The names that its formulas use, each with its meaning.
    pub fn notations(&self, notation: Notation) -> Vec<(String, Phrase)> {
        self.formulas.print_notations(&Vec::from_iter(self.wires.values().copied()), notation)
    }
}

impl<'g> Typing<'g> {
    pub fn of(graph: &'g Graph) -> Result<Typing<'g>, Clash> {
        let mut typing = Typing { graph, unifier: Unifier::default(), first: SecondaryMap::new() };
        let mut expected = Vec::new();
        for link in graph.link_ids() {
            let (conclusion, premises) = typing.schema(link);
            typing.first.insert(link, conclusion);
            let places = (0..).map(|place: usize| premises[place.min(1)]);
            expected.extend(graph.premises(link).zip(places));
        }
        // Cuts and `?` links come last, so that a clash is found where a reader looks for it.
        let can_clash = |wire| {
            graph
                .consumer(wire)
                .is_some_and(|it| matches!(graph[it].kind, Kind::Cut | Kind::WhyNot))
        };
        expected.sort_by_key(|&(wire, _)| can_clash(wire));
        for (wire, formula) in expected {
            typing.require(wire, formula, ClashPlace::Premise(wire))?;
        }
        Ok(typing)
    }

    /// New unknowns for the conclusion of a link, and for its premises.
    fn schema(&mut self, link: LinkId) -> (Formula, [Formula; 2]) {
        let unifier = &mut self.unifier;
        let a = unifier.fresh();
        match self.graph[link].kind {
            Kind::Ax => (unifier.atoms.push_mut(a).dual(), [a; 2]),
            Kind::Cut => (a, [a, a.dual()]),
            kind @ (Kind::Tensor | Kind::Par) => {
                let (b, is_par) = (unifier.fresh(), kind == Kind::Par);
                let tensor = unifier.known(Positive::Tensor(a, b));
                (tensor.dual_if(is_par), [a, b].map(|it| it.dual_if(is_par)))
            }
            Kind::Bang => (unifier.known(Positive::OfCourse(a)), [a; 2]),
            Kind::Der => (unifier.known(Positive::OfCourse(a)).dual(), [a.dual(); 2]),
            Kind::WhyNot => {
                let why_not = unifier.known(Positive::OfCourse(a)).dual();
                (why_not, [why_not; 2])
            }
            kind @ (Kind::One | Kind::Bottom) => {
                (unifier.known(Positive::One).dual_if(kind == Kind::Bottom), [a; 2])
            }
            // The unknowns of its other conclusions follow.
            Kind::Subnet => {
                self.graph.conclusions(link).skip(1).for_each(|_| _ = unifier.fresh());
                (a, [a; 2])
            }
        }
    }

    pub fn on(&self, Wire { link, port }: Wire) -> Formula {
        match self.graph[link].kind {
            Kind::Subnet => Formula::new(self.first[link].index() + usize::from(port)),
            _ => self.first[link].dual_if(port == 1),
        }
    }

    fn require(&mut self, wire: Wire, formula: Formula, place: ClashPlace) -> Result<(), Clash> {
        if self.unifier.unify(self.on(wire), formula) {
            return Ok(());
        }
        let mut namer = Namer::new(&self.unifier, Large::Shared);
        let both = namer.name_all(&[formula, self.on(wire)]);
        let print = |it| Notation::Unicode.elide(&namer.formulas.print(it, Notation::Unicode), 80);
        Err(Clash { place, found: print(both[1]), expected: print(both[0]) })
    }

    /// Gives the conclusions the formulas of a sequent, which has as many.
    pub fn fix(&mut self, sequent: &Sequent) -> Result<(), Clash> {
        let list = self.unifier.import(&sequent.formulas, &sequent.list);
        self.require_all(self.graph.ends.iter().copied(), list)
    }

    /// The same, where each atom of the sequent may be any formula.
    pub fn narrow(&mut self, sequent: &Sequent) -> Result<(), Clash> {
        let list = self.unifier.import_instance(&sequent.formulas, &sequent.list);
        self.require_all(self.graph.ends.iter().copied(), list)
    }

    /// Gives a subnet the sequent of its definition. If that was not `given`, its atoms may be any
    /// formulas.
    pub fn define(&mut self, subnet: LinkId, sequent: &Sequent, given: bool) -> Result<(), Clash> {
        let import = if given { Unifier::import_unnamed } else { Unifier::import_instance };
        let list = import(&mut self.unifier, &sequent.formulas, &sequent.list);
        self.require_all(self.graph.conclusions(subnet), list)
    }

    fn require_all(
        &mut self,
        wires: impl Iterator<Item = Wire>,
        list: Vec<Formula>,
    ) -> Result<(), Clash> {
        wires.zip(list).enumerate().try_for_each(|(index, (wire, it))| {
            self.require(wire, it, ClashPlace::Conclusion(index))
        })
    }

    /// Gives each wire that is still there the formula that it had, and each copy that of its original.
    pub fn keep(&mut self, before: &Lettering) {
        let graph = self.graph;
        let formulas = Vec::from_iter(before.wires.values().copied());
        let unknowns = self.unifier.import(&before.formulas, &formulas);
        let unknown = |wire: Wire| Some(unknowns[before.wires.get_index_of(&wire)?]);
        let kept = graph.link_ids().map(|link| (link, link));
        let copies = graph.last_copy().iter().copied().filter(|&(_, copy)| graph.contains(copy));
        for (original, link) in kept.chain(copies) {
            for wire in graph.conclusions(link) {
                let Some(unknown) = unknown(Wire { link: original, ..wire }) else { continue };
                // This fails only in a run that has started afresh, where an id is another link's.
                // Each failure is undone, so to go on could take quadratic time.
                if !self.unifier.unify(self.on(wire), unknown) {
                    return;
                }
            }
        }
    }

    pub fn conclusions(&self) -> Vec<Formula> {
        self.graph.ends.iter().map(|&wire| self.on(wire)).collect()
    }

    pub fn sequent(&self) -> Sequent {
        let mut namer = Namer::new(&self.unifier, Large::Shared);
        let list = namer.name_all(&self.conclusions());
        Sequent { formulas: Arc::new(namer.formulas), list }
    }

    /// Those of the conclusions, and if `of_all` of every other wire.
    pub fn lettering(&self, of_all: bool) -> Lettering {
        let inner =
            self.graph.link_ids().filter(|_| of_all).flat_map(|link| self.graph.premises(link));
        let wires: Vec<Wire> = self.graph.ends.iter().copied().chain(inner).collect();
        let mut namer = Namer::new(&self.unifier, Large::All);
        let named = namer.name_all(&wires.iter().map(|&wire| self.on(wire)).collect::<Vec<_>>());
        Lettering { formulas: namer.formulas, wires: wires.into_iter().zip(named).collect() }
    }
}
