//! The goals of the membership test by value: each `⊗` takes an arrow of its function's supply.

use rustc_hash::FxHashSet;

use super::{Goal, Membership};
use crate::net::LinkId;
use crate::net::graph::{Graph, Kind, Level};
use crate::net::structure::Application;
use crate::semantics::Type;
use crate::semantics::experiment::CopyId;

impl Membership<'_> {
    pub(super) fn enter_by_value(&mut self, level: Level, copy: CopyId, ty: &Type) -> bool {
        let net = self.normalizer.net();
        let result = net.result_of(level);
        self.goals.push(Goal::Produce { link: result.link, copy, ty: ty.clone() });
        // A box may use any variable of the level, so it waits until all have their supplies.
        let tensors = tensors_in_order(net, level);
        let arguments = tensors.iter().map(|&tensor| net.application(tensor).argument.link);
        self.goals.extend(
            arguments
                .filter(|&argument| net[argument].kind == Kind::Bang)
                .map(|bang| Goal::Argument { bang, copy }),
        );
        self.goals.extend(tensors.into_iter().rev().map(|tensor| Goal::Call { tensor, copy }));
        true
    }

    pub(super) fn call(&mut self, tensor: LinkId, copy: CopyId, function: &Type) -> bool {
        let net = self.normalizer.net();
        let application = net.application(tensor);
        let (argument, continuation) = (application.argument.link, application.continuation.link);
        let is_box = net[argument].kind == Kind::Bang;
        let (from, to) = &function.arrows()[0];
        self.set(continuation, to);
        if is_box {
            self.asked.insert((argument, copy), from.clone());
        }
        self.take(self.function_of(tensor), function)
            && (is_box || self.produce(argument, copy, from))
    }

    pub(super) fn produce(&mut self, link: LinkId, copy: CopyId, ty: &Type) -> bool {
        let net = self.normalizer.net();
        if net[link].kind == Kind::Bang {
            let inner = net.box_of(link);
            self.budget.record(ty.arrows().len());
            for (from, ty) in ty.arrows().iter().cloned() {
                self.goals.push(Goal::Copy { inner, parent: copy, from: Some(from), ty });
            }
            // Only an axiom can bring in a variable.
            return ty.variables().is_empty();
        }
        self.axioms.push(((link, copy), ty.clone()));
        self.take(net.variable_of(link).unwrap_or(link), ty)
    }

    /// The link that holds the supply of a `⊗`'s function.
    pub(super) fn function_of(&self, tensor: LinkId) -> LinkId {
        let net = self.normalizer.net();
        let der = net.application(tensor).function.link;
        net.variable_of(der).unwrap_or(der)
    }
}

/// The `⊗` links of a normal level, each after those that give its function and its argument.
pub fn tensors_in_order(graph: &Graph, level: Level) -> Vec<LinkId> {
    let is_here = |&link: &LinkId| graph[link].kind == Kind::Tensor && graph[link].level == level;
    let giver = |link: LinkId| {
        graph.consumer(graph.variable_of(link).unwrap_or(link).conclusion()).filter(is_here)
    };
    let (mut order, mut seen) = (Vec::new(), FxHashSet::default());
    let mut waiting: Vec<_> =
        graph.content(level).filter(is_here).map(|tensor| (tensor, false)).collect();
    while let Some((tensor, ready)) = waiting.pop() {
        if ready {
            order.push(tensor);
        } else if seen.insert(tensor) {
            waiting.push((tensor, true));
            let Application { function, argument, .. } = graph.application(tensor);
            waiting.extend(
                [argument.link, function.link]
                    .into_iter()
                    .filter_map(giver)
                    .map(|earlier| (earlier, false)),
            );
        }
    }
    order
}
