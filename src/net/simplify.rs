//! Three rewrites that keep the points of a net by value, although they are no cut elimination.
//! By name there is no unary one, and η changes the points.

use super::graph::{BoxId, Kind, Level, LinkId, Wire};
use super::plain::remove_if_unary;
use super::structure::{Abstraction, Application, Spine, ends_of};
use super::{Net, Structure, Translation};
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
        let (net, mut count) = (&mut self.0, Rewrites::default());
        let divergent = net.graph.add_variable(Some(&Name::known("⊥")), None);
        let (mut levels, mut next) = (vec![None], 0);
        while let Some(&level) = levels.get(next) {
            for inner in net.boxes_in(level).collect::<Vec<_>>() {
                if diverges(inner) {
                    net.replace_box(inner, divergent);
                    count.divergence += 1;
                } else {
                    levels.push(Some(inner));
                }
            }
            next += 1;
        }
        // A rewrite can only enable those at its own level or further out.
        for level in levels.into_iter().rev() {
            if net.translation == Translation::ByName {
                count.eta += if with_eta { net.eta_reduce_spine(level) } else { 0 };
                continue;
            }
            count.unary += net.remove_unary_continuations(level);
            if let Some(inner) = level.filter(|_| with_eta)
                && let Some(function) = net.eta_function(inner)
            {
                net.replace_box(inner, function);
                count.eta += 1;
            }
        }
        if count.divergence == 0 {
            net.graph.remove(divergent);
        } else {
            let last = net.free().len();
            net.graph.ends.insert(last, divergent.conclusion());
        }
        count
    }
}

impl Structure {
    /// Puts the net of a variable in the place of a box. By name that is a box again.
    fn replace_box(&mut self, inner: BoxId, variable: LinkId) {
        let (bang, graph) = (self.bang_of(inner), &mut self.graph);
        let (occurrence, value) = match self.translation {
            Translation::ByValue => ends_of(graph.add(Kind::Ax, graph[bang].level)),
            Translation::ByName => {
                let (new, inner) = graph.add_box(graph[bang].level);
                let (waits, gives) = ends_of(graph.add(Kind::Ax, Some(inner)));
                graph.plug(gives, new, 0);
                (graph.join(Kind::Der, Some(inner), &[waits]).conclusion(), new.conclusion())
            }
        };
        graph.replace(bang.conclusion(), value);
        graph.erase_box(bang);
        graph.add_occurrence(occurrence, variable);
    }

    /// Takes `λx.h u1 … un x` to `h u1 … un` on a level by name, as often as it can.
    fn eta_reduce_spine(&mut self, level: Level) -> usize {
        let Spine { pars, ax, tensors, .. } = self.spine(level);
        let ((waits, gives), mut count) = (ends_of(ax), 0);
        for (&par, tensor) in pars.iter().rev().zip(tensors) {
            let (variable, bang) = (self.abstraction(par).variable, self.premise(tensor, 0).link);
            let argument = self.spine(Some(self.box_of(bang)));
            let is_variable = argument.pars.is_empty() && argument.tensors.is_empty();
            if !is_variable || argument.head != variable || self.only_occurrence(variable).is_none()
            {
                break;
            }
            self.graph.replace(tensor.conclusion(), waits);
            self.graph.replace(par.conclusion(), gives);
            self.graph.erase_box(bang);
            for link in [tensor, par, variable] {
                self.graph.remove(link);
            }
            count += 1;
        }
        count
    }

    fn remove_unary_continuations(&mut self, level: Level) -> usize {
        let tensors = self.content(level).filter(|&link| self[link].kind == Kind::Tensor);
        let mut found: Vec<_> = tensors.map(|it| self.application(it).continuation.link).collect();
        found.retain(|&link| self[link].kind == Kind::WhyNot);
        found.into_iter().filter_map(|whynot| remove_if_unary(&mut self.graph, whynot)).count()
    }

    /// The `?` of `y`, if the box is `λx.y x`.
    fn eta_function(&self, inner: BoxId) -> Option<LinkId> {
        /// `⅋`, `?x`, `⊗`, its dereliction, and an axiom on each of its premises.
        const LINKS: usize = 6;
        let Abstraction { variable, body } = self.abstraction_in(inner);
        let tensor = self.content(Some(inner)).find(|&link| self[link].kind == Kind::Tensor)?;
        let Application { function, argument, continuation } = self.application(tensor);
        let is_eta = self.content(Some(inner)).count() == LINKS
            && self.only_occurrence(variable).is_some_and(|wire| wire.link == argument.link)
            && continuation.link == body.link;
        self.variable_of(function.link).filter(|_| is_eta)
    }

    /// The premise of a `?` that has just one.
    fn only_occurrence(&self, whynot: LinkId) -> Option<Wire> {
        let mut premises = self.occurrences(whynot);
        premises.next().filter(|_| premises.next().is_none())
    }
}
