//! From a term to its net, in either translation.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::Translation::{self, ByName, ByValue};
use super::graph::{Graph, Kind, Level, LinkId, Wire};
use super::structure::ends_of;
use super::{Net, Structure};
use crate::budget::{Budget, Limit};
use crate::stack::deep;
use crate::term::Shape::{App, Bound, Free, Lam, Sub};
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
            Translator { translation, graph, level: None, free, scope: Vec::new(), links, budget };
        let output = translator.produce(term, 0)?;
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
        Ok(Translated::by(ByValue, term, budget)?.net)
    }

    /// Gives it a conclusion for each of `free`, which holds its own free variables. Returns the `?`
    /// links that this adds.
    pub(crate) fn weaken(&mut self, free: &[Name]) -> Vec<LinkId> {
        let own: FxHashMap<Name, LinkId> = self.free().map(|(x, link)| (x.clone(), link)).collect();
        let (graph, mut ends, mut added) = (&mut self.0.graph, Vec::new(), Vec::new());
        for x in free {
            let whynot = own.get(x).copied().unwrap_or_else(|| graph.add_variable(Some(x), None));
            added.extend((!own.contains_key(x)).then_some(whynot));
            ends.push(whynot.conclusion());
        }
        ends.push(graph.output());
        graph.ends = ends;
        added
    }
}

/// A net that is being built, and the place in it where links go.
struct Translator<'a> {
    translation: Translation,
    graph: Graph,
    level: Level,
    free: IndexMap<Name, LinkId, FxBuildHasher>,
    /// The `?` of each binder in scope, outermost first.
    scope: Vec<LinkId>,
    /// By position in the term, the link behind each subterm.
    links: Vec<LinkId>,
    budget: &'a Budget,
}

impl Translator<'_> {
    /// A wire `o` that carries the term, which stands at position `at`.
    fn produce(&mut self, term: &Term, at: usize) -> Result<Wire, Limit> {
        deep(|| match term.shape() {
            Lam(x, t) => self.abstraction(x, t, at),
            Sub(x, t, u) => {
                let variable = self.substitution(x, u, at, at + 1 + t.size())?;
                self.under(variable, |net| net.produce(t, at + 1))
            }
            _ => {
                let (waits, gives) = ends_of(self.link(Kind::Ax, &[])?);
                self.feed(term, at, waits)?;
                Ok(gives)
            }
        })
    }

    /// Connects the term to a wire `o⊥` that waits for it.
    fn feed(&mut self, term: &Term, at: usize, wire: Wire) -> Result<(), Limit> {
        deep(|| match (term.shape(), self.translation) {
            (App(t, u), ByValue) => {
                let argument = self.produce(u, at + 1 + t.size())?;
                self.links[at] = self.link(Kind::Tensor, &[argument, wire])?;
                let der = self.link(Kind::Der, &[self.links[at].conclusion()])?;
                self.feed(t, at + 1, der.conclusion())
            }
            (App(t, u), ByName) => {
                let argument = self.boxed(|net| net.produce(u, at + 1 + t.size()))?;
                self.links[at] = self.link(Kind::Tensor, &[argument.conclusion(), wire])?;
                self.feed(t, at + 1, self.links[at].conclusion())
            }
            (Sub(x, t, u), _) => {
                let variable = self.substitution(x, u, at, at + 1 + t.size())?;
                self.under(variable, |net| net.feed(t, at + 1, wire))
            }
            (Bound(_) | Free(_), ByValue) if self.graph[wire.link].kind != Kind::WhyNot => {
                self.occurrence(term, at, wire.link);
                Ok(())
            }
            (Bound(_) | Free(_), ByName) => {
                self.link(Kind::Der, &[wire]).map(|der| self.occurrence(term, at, der))
            }
            _ => {
                let value = self.produce(term, at)?;
                self.link(Kind::Cut, &[value, wire]).map(drop)
            }
        })
    }

    // What follows is not inlined, so that the two above take little stack on a deep term.

    #[inline(never)]
    fn abstraction(&mut self, x: &Name, t: &Term, at: usize) -> Result<Wire, Limit> {
        let par = |net: &mut Self| {
            let variable = net.variable(x)?;
            let body = net.under(variable, |net| net.produce(t, at + 1))?;
            net.link(Kind::Par, &[variable.conclusion(), body])
        };
        self.links[at] = match self.translation {
            ByValue => self.boxed(|net| Ok(par(net)?.conclusion()))?,
            ByName => par(self)?,
        };
        Ok(self.links[at].conclusion())
    }

    /// The `?` of `x` in `t[x←u]`: fed by `u`, or by name cut against the box of `u`.
    #[inline(never)]
    fn substitution(
        &mut self,
        x: &Name,
        u: &Term,
        at: usize,
        u_at: usize,
    ) -> Result<LinkId, Limit> {
        let variable = self.variable(x)?;
        self.links[at] = variable;
        match self.translation {
            ByValue => self.feed(u, u_at, variable.conclusion())?,
            ByName => {
                let argument = self.boxed(|net| net.produce(u, u_at))?;
                self.link(Kind::Cut, &[argument.conclusion(), variable.conclusion()])?;
            }
        }
        Ok(variable)
    }

    #[inline(never)]
    fn link(&mut self, kind: Kind, premises: &[Wire]) -> Result<LinkId, Limit> {
        self.budget.fits(self.graph.size())?;
        Ok(self.graph.join(kind, self.level, premises))
    }

    /// The `bang` of a new box around the links that `content` adds, over the wire that it returns.
    #[inline(never)]
    fn boxed(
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
    fn variable(&mut self, x: &Name) -> Result<LinkId, Limit> {
        self.budget.fits(self.graph.size())?;
        Ok(self.graph.add_variable(Some(x), self.level))
    }

    fn under<T>(&mut self, variable: LinkId, body: impl FnOnce(&mut Self) -> T) -> T {
        self.scope.push(variable);
        let result = body(self);
        self.scope.pop();
        result
    }

    /// Makes `link` the occurrence of the variable at position `at`: a premise of its `?`.
    #[inline(never)]
    fn occurrence(&mut self, variable: &Term, at: usize, link: LinkId) {
        let whynot = match variable.shape() {
            Bound(index) => self.scope[self.scope.len() - 1 - *index as usize],
            Free(name) => self.free[name],
            _ => unreachable!("the term is a variable"),
        };
        self.graph.add_occurrence(link.conclusion(), whynot);
        self.links[at] = link;
    }
}
