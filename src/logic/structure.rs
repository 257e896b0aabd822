//! Structures, and those of them that are nets.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use slotmap::SecondaryMap;

use super::criterion::{self, Circuit};
use super::formula::Sequent;
use super::print::write_net;
use super::typing::{Lettering, Typing};
use super::well_formed::{Typed, WellFormed};
use crate::budget::{Budget, Limit};
use crate::net::build::Id;
use crate::net::graph::{Graph, Kind, LinkId};
use crate::net::{Core, Discipline, FireError};
use crate::rewrite::Rule;
use crate::rewrite::paths::State;
use crate::term::{Notation, Phrase};

/// Links, wires and boxes that formulas fit, but that may hold a cycle. It parses from text.
///
/// It is kept *plain*: a `?` above a `?` merges into it, and a `?` with one premise at its own
/// depth goes.
#[derive(Clone)]
pub struct Structure {
    /// It is no net until it has been checked.
    pub(super) unchecked: Net,
    ids: SecondaryMap<LinkId, Id>,
    pub(super) written: Option<Arc<Written>>,
}

/// The text that a structure was read from.
pub(super) struct Written {
    pub text: String,
    /// The place of the structure, and by its id that of each link.
    pub whole: Range<usize>,
    pub links: Vec<Range<usize>>,
}

/// A proof net of multiplicative-exponential linear logic, perhaps with mix, and its sequent.
#[derive(Clone)]
pub struct Net {
    pub(crate) graph: Graph,
    pub(super) sequent: Sequent,
    pub(super) typed: Typed,
    /// The formulas that its wires have been shown with.
    shown: Option<Arc<Lettering>>,
}

/// A structure that is not a net, with a switching cycle that shows it.
#[derive(thiserror::Error)]
#[error("a switching of the structure has a cycle through {} link{}", .circuit.len(), if .circuit.len() == 1 { "" } else { "s" })]
pub struct Cycle {
    pub(crate) structure: Box<Structure>,
    pub(crate) circuit: Circuit,
}

impl From<WellFormed> for Structure {
    fn from(WellFormed { graph, ids, sequent, typed }: WellFormed) -> Structure {
        Structure { unchecked: Net::new(graph, sequent, typed), ids, written: None }
    }
}

impl From<Structure> for WellFormed {
    fn from(
        Structure { unchecked: Net { graph, sequent, typed, .. }, ids, .. }: Structure,
    ) -> Self {
        WellFormed { graph, ids, sequent, typed }
    }
}

impl From<Net> for Structure {
    fn from(net: Net) -> Structure {
        Structure { ids: net.graph.link_ids().zip(0..).collect(), unchecked: net, written: None }
    }
}

impl Structure {
    /// The sequent that it was given, or else its most general one.
    pub fn sequent(&self) -> &Sequent {
        &self.unchecked.sequent
    }

    /// Decides whether no Danos–Regnier switching has a cycle, box by box.
    pub fn check(self, budget: &Budget) -> Result<Result<Net, Cycle>, Limit> {
        budget.fits(self.unchecked.size())?;
        Ok(match criterion::find_cycle(&self.unchecked.graph, budget)? {
            None => Ok(self.unchecked),
            Some(circuit) => Err(Cycle { structure: Box::new(self), circuit }),
        })
    }

    /// Its text, if it was read from one.
    pub(crate) fn as_written(&self) -> Option<&str> {
        self.written.as_ref().map(|written| &written.text[written.whole.clone()])
    }

    /// To be drawn, and for nothing that needs a net.
    pub(crate) fn as_if_a_net(&self) -> &Net {
        &self.unchecked
    }
}

impl Cycle {
    /// The ids of its links, in order: those of the stored file, or else from 0 as they were made.
    pub fn ids(&self) -> Vec<i128> {
        self.circuit.iter().map(|&(link, _)| self.structure.ids[link]).collect()
    }

    /// Its links as the user knows them: by their text, or else by id and kind.
    pub fn names(&self, notation: Notation) -> Vec<String> {
        let graph = &self.structure.unchecked.graph;
        let name = |(&(link, _), id): (&(LinkId, _), Id)| match (
            &self.structure.written,
            graph.name(link),
        ) {
            (None, _) => format!("{id} ({})", graph[link].kind.key()),
            (Some(_), Some(name)) if graph[link].kind == Kind::WhyNot => format!("?{name}"),
            (Some(_), Some(name)) => name.to_string(),
            (Some(written), None) => {
                let words = written.text[written.links[id as usize].clone()].split_whitespace();
                notation.elide(&words.collect::<Vec<_>>().join(" "), 40)
            }
        };
        self.circuit.iter().zip(self.ids()).map(name).collect()
    }
}

impl Net {
    /// The rules of its steps.
    pub const RULES: &[Rule] =
        &[Rule::Axiom, Rule::TensorPar, Rule::Dereliction, Rule::Unit, Rule::E];

    pub(super) fn new(graph: Graph, sequent: Sequent, typed: Typed) -> Net {
        Net { graph, sequent, typed, shown: None }
    }

    /// Its sequent, which reduction keeps.
    pub fn sequent(&self) -> &Sequent {
        &self.sequent
    }

    /// The number of links.
    pub fn size(&self) -> usize {
        self.graph.size()
    }

    /// The cuts that can fire at depth 0, or if `strong` at every depth, each with its step. A cut
    /// on a subnet is not among them, unless its other side is an axiom.
    pub fn cuts(&self, strong: bool) -> impl Iterator<Item = (LinkId, Rule)> {
        Core::cuts(self, strong)
    }

    /// Takes the step of one of its [`cuts`](Self::cuts). After an error nothing has changed.
    pub fn try_fire(&mut self, cut: LinkId, budget: &Budget) -> Result<Rule, FireError> {
        self.fire_observed(cut, &mut (), budget)
    }

    /// Its text, which parses back. The sequent is not part of it.
    pub fn print(&self, notation: Notation) -> String {
        notation.text(|out| self.write(out))
    }

    pub(crate) fn write(&self, out: &mut Phrase) {
        write_net(&self.graph, out);
    }

    /// Its text, with its sequent if that was given and would not be found again.
    pub(crate) fn print_as_source(&self, notation: Notation) -> String {
        let text = self.print(notation);
        if !matches!(self.typed, Typed::AsGiven) {
            return text;
        }
        let most_general = Typing::of(&self.graph).expect("a net has formulas").sequent();
        match self.sequent.print(notation) {
            given if given == most_general.print(notation) => text,
            given => format!("{text} : {given}"),
        }
    }

    /// Its text, with its sequent if that was given.
    pub(crate) fn print_as_given(&self) -> String {
        match self.typed {
            Typed::AsGiven => format!("{self} : {}", self.sequent),
            Typed::MostGenerally | Typed::AsTerm(_) => self.to_string(),
        }
    }

    /// Whether each of its proofs uses mix; `None` if the search for one that does not runs out of
    /// budget. That search can take exponential time where there are weakenings or `⊥` links.
    pub fn needs_mix(&self, budget: &Budget) -> Option<bool> {
        criterion::needs_mix(&self.graph, budget)
    }

    /// Whether a bijection of links keeps kinds, boxes, and the order of conclusions and of the
    /// premises of each `⊗` and `⅋`. Names and formulas do not count.
    pub fn is_isomorphic(&self, other: &Net, budget: &Budget) -> Result<bool, Limit> {
        self.is_same(other, budget)
    }

    /// The formulas of `graph`, which is this net or comes of it; `None` if they do not fit.
    pub(super) fn typing<'g>(&self, graph: &'g Graph) -> Option<Typing<'g>> {
        let mut typing =
            Typing::of(graph).ok().filter(|_| graph.ends.len() == self.sequent.list.len())?;
        typing.fix(&self.sequent).ok()?;
        match self.typed {
            Typed::AsTerm(girard) => girard.pin(&mut typing).then_some(typing),
            Typed::MostGenerally | Typed::AsGiven => Some(typing),
        }
    }

    /// Whether its conclusions can have the formulas of its sequent.
    pub(crate) fn fits_its_sequent(&self) -> bool {
        self.typing(&self.graph).is_some()
    }

    /// The formulas of the conclusions of `graph`, which is this net or comes of it; and if
    /// `of_all`, those of every wire. `None` if the sequent does not fit it.
    pub(crate) fn lettering(&self, graph: &Graph, of_all: bool) -> Option<Lettering> {
        let mut typing = self.typing(graph)?;
        if let Some(shown) = &self.shown {
            typing.keep(shown);
        }
        Some(typing.lettering(of_all))
    }

    /// Holds the wires of `lettering` to its formulas from now on. The sequent alone would leave
    /// those of a cut free.
    pub(crate) fn keep(&mut self, lettering: Option<Lettering>) {
        self.shown = lettering.map(Arc::new);
    }
}

impl Core for Net {
    fn graph(&self) -> &Graph {
        &self.graph
    }

    fn graph_mut(&mut self) -> &mut Graph {
        &mut self.graph
    }

    fn discipline(&self) -> Discipline {
        Discipline::Plain
    }
}

impl fmt::Display for Net {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.print(Notation::Unicode))
    }
}

impl fmt::Debug for Net {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} : {}", self.sequent)
    }
}

/// Wires that run in a circle have no text.
impl fmt::Debug for Structure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Structure")
            .field("links", &self.unchecked.size())
            .field("sequent", self.sequent())
            .finish()
    }
}

impl fmt::Debug for Cycle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Cycle").field(&self.names(Notation::Unicode)).finish()
    }
}
