//! What both translations build a net with.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::graph::{Graph, Kind, Level, LinkId, Wire};
use crate::budget::{Budget, Limit};
use crate::term::Shape::{Bound, Free};
use crate::term::{Name, Term};

/// A net that is being built, and the place in it where links go.
pub(super) struct Translator<'a> {
    pub graph: Graph,
    pub level: Level,
    pub free: IndexMap<Name, LinkId, FxBuildHasher>,
    /// The `?` of each binder in scope, outermost first.
    pub scope: Vec<LinkId>,
    /// By position in the term, the link behind each subterm.
    pub links: Vec<LinkId>,
    pub budget: &'a Budget,
}

impl Translator<'_> {
    pub fn link(&mut self, kind: Kind, premises: &[Wire]) -> Result<LinkId, Limit> {
        self.budget.fits(self.graph.size())?;
        Ok(self.graph.join(kind, self.level, premises))
    }

    pub fn kind(&self, link: LinkId) -> Kind {
        self.graph[link].kind
    }

    /// The `bang` of a new box around the links that `content` adds, over the wire that it returns.
    pub fn boxed(
        &mut self,
        content: impl FnOnce(&mut Self) -> Result<Wire, Limit>,
    ) -> Result<LinkId, Limit> {
        self.budget.fits(self.graph.size())?;
        let (bang, inner) = self.graph.add_box(self.level);
        let outer = self.level.replace(inner);
        let premise = content(self)?;
        self.graph.plug(premise, bang, 0);
        self.level = outer;
        Ok(bang)
    }

    /// The `?` of a new binder.
    pub fn variable(&mut self, x: &Name) -> Result<LinkId, Limit> {
        self.budget.fits(self.graph.size())?;
        Ok(self.graph.add_variable(Some(x), self.level))
    }

    pub fn under<T>(&mut self, variable: LinkId, body: impl FnOnce(&mut Self) -> T) -> T {
        self.scope.push(variable);
        let result = body(self);
        self.scope.pop();
        result
    }

    /// Makes `link` the occurrence of the variable at position `at`: a premise of its `?`.
    pub fn occurrence(&mut self, variable: &Term, at: usize, link: LinkId) {
        let whynot = match variable.shape() {
            Bound(index) => self.scope[self.scope.len() - 1 - *index as usize],
            Free(name) => self.free[name],
            _ => unreachable!("the term is a variable"),
        };
        self.graph.add_occurrence(link.conclusion(), whynot);
        self.links[at] = link;
    }
}
