//! A net that need not have been built.

use super::normal::NormalNet;
use crate::budget::{Budget, Limit};
use crate::net::AnyNet;
use crate::term::{FlatTerm, Term};

/// The net that [`AnyNet::reduce_lazily`] has reached. It is only built if the engine had to.
pub struct LazyNet(pub(super) Form);

pub(super) enum Form {
    Built(AnyNet),
    Normal(NormalNet),
}

impl LazyNet {
    /// The number of links.
    pub fn size(&self) -> usize {
        match &self.0 {
            Form::Built(net) => net.size(),
            Form::Normal(net) => net.size,
        }
    }

    /// The number of cuts, at every depth.
    pub fn cuts(&self) -> usize {
        match &self.0 {
            Form::Built(net) => net.cuts(true).count(),
            Form::Normal(_) => 0,
        }
    }

    /// A term whose net this is.
    pub fn read_back(&self) -> Term {
        match &self.0 {
            Form::Built(net) => net.read_back(),
            Form::Normal(net) => net.read_back(),
        }
    }

    /// That term, [unfolded](Term::unfold).
    pub fn unfold(&self, budget: &Budget) -> Result<Term, Limit> {
        match &self.0 {
            Form::Built(net) => net.read_back().unfold(budget),
            Form::Normal(net) => Ok(net.unfold(budget)?.to_term()),
        }
    }

    /// The same as one list of nodes, if the net has not been built.
    pub(crate) fn unfold_flat(&self, budget: &Budget) -> Option<Result<FlatTerm, Limit>> {
        match &self.0 {
            Form::Built(_) => None,
            Form::Normal(net) => Some(net.unfold(budget)),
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
