//! Girard's call-by-value translation, with `o = !(o⊥ ⅋ o)`.

use rustc_hash::FxHashMap;

use super::Net;
use super::graph::{Kind, Level, LinkId, Structure, Wire};
use crate::budget::{Budget, Limit};
use crate::stack::deep;
use crate::term::Shape::{App, Bound, Free, Lam, Sub};
use crate::term::{Name, Term};
use crate::work;

/// The net of a term, and the link behind each subterm.
#[derive(Clone)]
pub(crate) struct Translation {
    pub net: Net,
    /// By position: a variable's `ax` or `der`, which is a premise of its `?`; an abstraction's
    /// `bang`; an application's `tensor`; a substitution's `?`.
    pub links: Vec<LinkId>,
}

impl Translation {
    pub fn of(term: &Term, budget: &Budget) -> Result<Translation, Limit> {
        // A net has a link or more for every second node, so this term's could not fit.
        budget.fits(term.size() / 2)?;
        let mut graph = Structure::empty();
        let free =
            term.free_variables().into_iter().map(|x| (x.clone(), graph.add_free_variable(&x)));
        let (free, links) = (free.collect(), vec![LinkId::default(); term.size()]);
        let mut translator =
            Translator { graph, level: None, free, scope: Vec::new(), links, budget };
        let output = translator.produce(term, 0)?;
        let Translator { mut graph, links, .. } = translator;
        graph.deliver(output, None);
        budget.fits(graph.size())?;
        budget.spend(work::TRANSLATE_LINK * graph.size())?;
        Ok(Translation { net: Net(graph), links })
    }

    /// The cut of the redex at a position: `L⟨λx.t⟩ u` or `t[x←L⟨v⟩]`.
    pub fn cut_at(&self, position: usize) -> Option<LinkId> {
        let net = &self.net;
        let next = net.consumer(self.links[position].input())?;
        let cut = if net[next].kind == Kind::Der { net.consumer(next.input())? } else { next };
        (net[cut].kind == Kind::Cut).then_some(cut)
    }
}

impl Net {
    /// The net `N(t)` of a term: one `?` for each free variable, and one output.
    pub fn translate(term: &Term, budget: &Budget) -> Result<Net, Limit> {
        Ok(Translation::of(term, budget)?.net)
    }
}

struct Translator<'a> {
    graph: Structure,
    level: Level,
    free: FxHashMap<Name, LinkId>,
    /// The `?` of each binder in scope, outermost first.
    scope: Vec<LinkId>,
    links: Vec<LinkId>,
    budget: &'a Budget,
}

impl Translator<'_> {
    /// A wire `o` that carries the term, which stands at position `at`.
    fn produce(&mut self, term: &Term, at: usize) -> Result<Wire, Limit> {
        deep(|| match term.shape() {
            Lam(x, t) => {
                let (bang, inner) = self.graph.add_box(self.level);
                let outer = self.level.replace(inner);
                let variable = self.variable(x)?;
                let body = self.under(variable, |this| this.produce(t, at + 1))?;
                let par = self.link(Kind::Par, &[variable.input(), body])?;
                self.graph.plug(par.output(), bang);
                (self.level, self.links[at]) = (outer, bang);
                Ok(bang.output())
            }
            Sub(x, t, u) => {
                let variable = self.substitution(x, u, at, at + 1 + t.size())?;
                self.under(variable, |this| this.produce(t, at + 1))
            }
            _ => {
                let ax = self.link(Kind::Ax, &[])?;
                self.feed(term, at, ax.input())?;
                Ok(ax.output())
            }
        })
    }

    /// Connects the term to a wire `o⊥` that waits for it.
    fn feed(&mut self, term: &Term, at: usize, wire: Wire) -> Result<(), Limit> {
        deep(|| match term.shape() {
            App(t, u) => {
                let argument = self.produce(u, at + 1 + t.size())?;
                self.links[at] = self.link(Kind::Tensor, &[argument, wire])?;
                let der = self.link(Kind::Der, &[self.links[at].input()])?;
                self.feed(t, at + 1, der.input())
            }
            Sub(x, t, u) => {
                let variable = self.substitution(x, u, at, at + 1 + t.size())?;
                self.under(variable, |this| this.feed(t, at + 1, wire))
            }
            Bound(_) | Free(_) if self.graph[wire.link].kind != Kind::WhyNot => {
                self.graph.plug(wire, self.whynot_of(term));
                self.links[at] = wire.link;
                Ok(())
            }
            _ => {
                let value = self.produce(term, at)?;
                self.link(Kind::Cut, &[value, wire]).map(drop)
            }
        })
    }

    /// The `?` of `x` in `t[x←u]`, fed by `u`.
    fn substitution(
        &mut self,
        x: &Name,
        u: &Term,
        at: usize,
        u_at: usize,
    ) -> Result<LinkId, Limit> {
        self.links[at] = self.variable(x)?;
        self.feed(u, u_at, self.links[at].input())?;
        Ok(self.links[at])
    }

    fn whynot_of(&self, variable: &Term) -> LinkId {
        match variable.shape() {
            Bound(index) => self.scope[self.scope.len() - 1 - *index as usize],
            Free(name) => self.free[name],
            _ => unreachable!("the term is a variable"),
        }
    }

    fn under<T>(&mut self, variable: LinkId, body: impl FnOnce(&mut Self) -> T) -> T {
        self.scope.push(variable);
        let result = body(self);
        self.scope.pop();
        result
    }

    fn variable(&mut self, x: &Name) -> Result<LinkId, Limit> {
        self.budget.fits(self.graph.size())?;
        Ok(self.graph.add_variable(Some(x), self.level))
    }

    fn link(&mut self, kind: Kind, premises: &[Wire]) -> Result<LinkId, Limit> {
        self.budget.fits(self.graph.size())?;
        Ok(self.graph.join(kind, self.level, premises))
    }
}
