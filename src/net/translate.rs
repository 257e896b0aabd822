//! From a term to its net: what both translations need.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::graph::{Graph, Kind, Level, LinkId, Wire};
use super::{Net, Structure, Translation};
use crate::budget::{Budget, Limit};
use crate::term::Shape::{Bound, Free};
use crate::term::{Name, Term};
use crate::work;

/// The net of a term, and the link behind each subterm.
#[derive(Clone)]
pub(crate) struct Translated {
    pub net: Net,
    /// By position: a variable's `ax` or `der`, which is a premise of its `?`; the link that gives
    /// an abstraction, a `bang` or a `par`; an application's `tensor`; a substitution's `?`.
    pub links: Vec<LinkId>,
}

impl Translated {
    /// By value.
    pub fn of(term: &Term, budget: &Budget) -> Result<Translated, Limit> {
        Translated::by(Translation::ByValue, term, budget)
    }

    pub fn by(translation: Translation, term: &Term, budget: &Budget) -> Result<Translated, Limit> {
        // A net has a link or more for every second node, so this term's could not fit.
        budget.fits(term.size() / 2)?;
        Translated::with_free(translation, term, term.free_variables(), budget)
    }

    /// With a conclusion for each of `free`, which holds the term's free variables.
    pub fn with_free(
        translation: Translation,
        term: &Term,
        free: Vec<Name>,
        budget: &Budget,
    ) -> Result<Translated, Limit> {
        budget.fits(term.size() / 2)?;
        let mut graph = Graph::default();
        let free =
            free.into_iter().map(|x| (x.clone(), graph.add_variable(Some(&x), None))).collect();
        let links = vec![LinkId::default(); term.size()];
        let mut translator =
            Translator { graph, level: None, free, scope: Vec::new(), links, budget };
        let output = translation.produce(&mut translator, term)?;
        let Translator { graph, free, links, .. } = translator;
        budget.fits(graph.size())?;
        budget.spend(work::TRANSLATE_LINK * graph.size())?;
        let net = Net(Structure::of(graph, translation, free.into_values(), output));
        Ok(Translated { net, links })
    }

    /// The cut of the redex at a position: an application or a substitution.
    pub fn cut_at(&self, position: usize) -> Option<LinkId> {
        let net = &self.net;
        let next = net.consumer(self.links[position].conclusion())?;
        let cut = if net[next].kind == Kind::Der { net.consumer(next.conclusion())? } else { next };
        (net[cut].kind == Kind::Cut).then_some(cut)
    }
}

impl Net {
    /// The net `N(t)` of a term: one `?` for each free variable, and one output.
    pub fn translate(term: &Term, budget: &Budget) -> Result<Net, Limit> {
        Ok(Translated::of(term, budget)?.net)
    }
}

/// A net that is being built, and the place in it where links go.
pub(super) struct Translator<'a> {
    graph: Graph,
    level: Level,
    free: IndexMap<Name, LinkId, FxBuildHasher>,
    /// The `?` of each binder in scope, outermost first.
    scope: Vec<LinkId>,
    /// As in [`Translated`].
    pub links: Vec<LinkId>,
    budget: &'a Budget,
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
