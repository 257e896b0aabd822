//! What a question is about: a net that may have a term, or a structure with a cycle.

use std::borrow::Cow;

use crate::net::graph::{Graph, Level};
use crate::net::json::Spacing;
use crate::net::{Core, CutRule, Discipline};
use crate::{
    AnyCycle, AnyNet, Budget, Design, DrawError, Limit, LinkId, Notation, Picture, Rule, Term,
    Walk, logic, work,
};

#[derive(Clone, Debug)]
pub enum SomeNet {
    OfTerm(AnyNet),
    Plain(logic::Net),
}

impl Core for SomeNet {
    fn graph(&self) -> &Graph {
        match self {
            SomeNet::OfTerm(net) => net.graph(),
            SomeNet::Plain(net) => net.graph(),
        }
    }

    fn graph_mut(&mut self) -> &mut Graph {
        match self {
            SomeNet::OfTerm(net) => net.graph_mut(),
            SomeNet::Plain(net) => net.graph_mut(),
        }
    }

    fn discipline(&self) -> Discipline {
        self.of_term().map_or(Discipline::Plain, Core::discipline)
    }

    fn term_at(&self, level: Level) -> Option<Term> {
        self.of_term()?.term_at(level)
    }
}

impl SomeNet {
    pub fn of_term(&self) -> Option<&AnyNet> {
        if let SomeNet::OfTerm(net) = self { Some(net) } else { None }
    }

    /// With its sequent. That of a term is Girard's translation of its type.
    pub fn typed(&self, budget: &Budget) -> Result<Cow<'_, logic::Net>, Limit> {
        match self {
            SomeNet::OfTerm(net) => {
                budget.spend(work::TYPE_LINK * net.size()).map(|()| Cow::Owned(net.into()))
            }
            SomeNet::Plain(net) => Ok(Cow::Borrowed(net)),
        }
    }

    pub fn without_a_term(&self) -> Option<&logic::Net> {
        if let SomeNet::Plain(net) = self { Some(net) } else { None }
    }

    /// `number` says which net of its sequent it is.
    pub fn stored(&self, spacing: Spacing, number: Option<usize>) -> String {
        match self {
            SomeNet::OfTerm(net) => net.0.write_json(spacing),
            SomeNet::Plain(net) => net.write_json(spacing, number),
        }
    }

    /// With some cuts marked as about to fire.
    pub fn draw(&self, design: Design, cuts: &[LinkId]) -> Result<Picture, DrawError> {
        match self {
            SomeNet::OfTerm(net) => design.draw_marking(net, cuts),
            SomeNet::Plain(net) => design.draw_any_marking(net, cuts),
        }
    }
}

/// The steps that a net takes, and their elementary rules. That of a term has no unit.
pub fn rules_of(has_a_term: bool) -> (&'static [Rule], impl Iterator<Item = CutRule>) {
    let steps = if has_a_term { &[Rule::M, Rule::E] } else { logic::Net::RULES };
    (steps, CutRule::ALL.into_iter().filter(move |&rule| !has_a_term || rule != CutRule::Unit))
}

#[derive(Debug, thiserror::Error)]
pub enum SomeCycle {
    /// With the ids that the file has for its links.
    #[error("{0}")]
    OfTerm(AnyCycle, Vec<i128>),
    #[error("{0}")]
    Plain(logic::Cycle),
}

impl SomeCycle {
    pub fn ids(&self) -> Vec<i128> {
        match self {
            SomeCycle::OfTerm(_, ids) => ids.clone(),
            SomeCycle::Plain(cycle) => cycle.ids(),
        }
    }

    /// Its links as the user knows them.
    pub fn names(&self, notation: Notation) -> Vec<String> {
        match self {
            SomeCycle::OfTerm(cycle, ids) => {
                let structure = cycle.structure();
                let links = cycle.links().iter().filter_map(|&link| structure.link(link));
                links.zip(ids).map(|(link, id)| format!("{id} ({})", link.kind().key())).collect()
            }
            SomeCycle::Plain(cycle) => cycle.names(notation),
        }
    }

    pub fn draw(&self, design: Design) -> Result<Picture, DrawError> {
        match self {
            SomeCycle::OfTerm(cycle, _) => design.draw_cycle(cycle),
            SomeCycle::Plain(cycle) => design.draw_any_cycle(cycle),
        }
    }
}
