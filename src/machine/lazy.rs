//! A net that need not have been built.

use super::by_name::NormalTerm;
use super::normal::NormalNet;
use crate::budget::{Budget, Limit};
use crate::net::AnyNet;
use crate::term::FlatTerm;
use crate::term::Term;

/// The net that [`AnyNet::reduce_lazily`] has reached. It is only built if the engine had to.
pub struct LazyNet(pub(super) Form);

pub(super) enum Form {
    Built(AnyNet),
    Normal(NormalNet),
    ByName(NormalTerm),
}

/// An unfolded normal form, as it is cheapest to come by.
pub(crate) enum Unfolded {
    Tree(Term),
    Flat(FlatTerm),
}

impl LazyNet {
    /// The number of links.
    pub fn size(&self) -> usize {
        match &self.0 {
            Form::Built(net) => net.size(),
            Form::Normal(net) => net.size,
            Form::ByName(net) => net.links(),
        }
    }

    /// The number of cuts, at every depth.
    pub fn cuts(&self) -> usize {
        match &self.0 {
            Form::Built(net) => net.cuts(true).count(),
            Form::Normal(_) | Form::ByName(_) => 0,
        }
    }

    /// A term whose net this is.
    pub fn read_back(&self) -> Term {
        match &self.0 {
            Form::Built(net) => net.read_back(),
            Form::Normal(net) => net.read_back(),
            Form::ByName(net) => net.term.to_term(),
        }
    }

    /// That term, [unfolded](Term::unfold).
    pub fn unfold(&self, budget: &Budget) -> Result<Term, Limit> {
        match &self.0 {
            Form::Built(net) => net.read_back().unfold(budget),
            Form::Normal(net) => Ok(net.unfold(budget)?.to_term()),
            Form::ByName(net) => budget.fits(net.term.size()).map(|()| net.term.to_term()),
        }
    }

    /// The same, with the budget of the run.
    pub(crate) fn into_unfolded(self, budget: &Budget) -> Result<Unfolded, Limit> {
        match self.0 {
            Form::Built(_) => self.unfold(budget).map(Unfolded::Tree),
            Form::Normal(net) => net.unfold(budget).map(Unfolded::Flat),
            Form::ByName(net) => Ok(Unfolded::Flat(net.term)),
        }
    }
}

impl From<AnyNet> for LazyNet {
    fn from(net: AnyNet) -> LazyNet {
        LazyNet(Form::Built(net))
    }
}

impl std::fmt::Debug for LazyNet {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("LazyNet").field("links", &self.size()).finish_non_exhaustive()
    }
}
