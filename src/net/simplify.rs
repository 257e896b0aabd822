//! Three rewrites that keep the points of a net, although they are no cut elimination.

use super::Net;
use super::graph::{Abstraction, Application, BoxId, Kind, Level, LinkId, Structure};
use crate::term::Name;

/// How often each of the three rewrites was applied to a net.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rewrites {
    /// `(f x)[x←g a]` is `f (g a)`: a `?` with one premise, at its own depth, leaves a `⊗`.
    pub unary: usize,
    /// `λx.y x` is `y`. This alone fails in the model with variables.
    pub eta: usize,
    /// `λx.y Ω` is `λx.Ω`: boxes that diverge are all alike, and so are nets.
    pub divergence: usize,
}

impl Net {
    /// Applies the rewrites as long as one applies, η only if `with_eta`. The net has cuts only in
    /// the boxes that `diverge`, and each of those becomes a variable that no term can have.
    pub(crate) fn simplify(
        &mut self,
        diverges: impl Fn(BoxId) -> bool,
        with_eta: bool,
    ) -> Rewrites {
        let (graph, mut count) = (&mut self.0, Rewrites::default());
        let divergent = graph.add_free_variable(&Name::known("⊥"));
        let (mut levels, mut next) = (vec![None], 0);
        while let Some(&level) = levels.get(next) {
            for inner in graph.boxes_in(level).collect::<Vec<_>>() {
                if diverges(inner) {
                    graph.replace_box(inner, divergent);
                    count.divergence += 1;
                } else {
                    levels.push(Some(inner));
                }
            }
            next += 1;
        }
        // A rewrite can only enable those at its own level or further out.
        for level in levels.into_iter().rev() {
            count.unary += graph.remove_unary_continuations(level);
            if let Some(inner) = level.filter(|_| with_eta)
                && let Some(function) = graph.eta_function(inner)
            {
                graph.replace_box(inner, function);
                count.eta += 1;
            }
        }
        if count.divergence == 0 {
            graph.free.pop();
            graph.remove(divergent);
        }
        count
    }
}

impl Structure {
    /// Puts an occurrence of `variable` in the place of a box.
    fn replace_box(&mut self, inner: BoxId, variable: LinkId) {
        let bang = self.bang_of(inner);
        let (ax, consumer) = (self.add(Kind::Ax, self[bang].level), self.consumer(bang.output()));
        self.erase_box(bang);
        self.plug(ax.input(), variable);
        self.deliver(ax.output(), consumer);
    }

    fn remove_unary_continuations(&mut self, level: Level) -> usize {
        let tensors = self.content(level).filter(|&link| self[link].kind == Kind::Tensor);
        let unary = |tensor: LinkId| {
            let whynot = self.application(tensor).continuation.link;
            let premise = self.only_occurrence(whynot)?;
            (self[premise].level == level).then_some((tensor, whynot, premise))
        };
        let found: Vec<_> = tensors.filter_map(unary).collect();
        for &(tensor, whynot, premise) in &found {
            self.unplug(premise);
            self.plug(premise.input(), tensor);
            self.remove(whynot);
        }
        found.len()
    }

    /// The `?` of `y`, if the box is `λx.y x`.
    fn eta_function(&self, inner: BoxId) -> Option<LinkId> {
        /// `⅋`, `?x`, `⊗`, its dereliction, and an axiom on each of its premises.
        const LINKS: usize = 6;
        let Abstraction { variable, body } = self.abstraction_in(inner);
        let tensor = self.content(Some(inner)).find(|&link| self[link].kind == Kind::Tensor)?;
        let Application { function, argument, continuation } = self.application(tensor);
        let is_eta = self.content(Some(inner)).count() == LINKS
            && self.only_occurrence(variable) == Some(argument.link)
            && continuation.link == body.link;
        self.variable_of(function.link).filter(|_| is_eta)
    }

    /// The premise of a `?` that has just one.
    fn only_occurrence(&self, link: LinkId) -> Option<LinkId> {
        if self[link].kind != Kind::WhyNot {
            return None;
        }
        let mut premises = self.occurrences(link);
        premises.next().filter(|_| premises.next().is_none())
    }
}
