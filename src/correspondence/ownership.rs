//! Which links of a net belong to which node of its term.

use rustc_hash::FxHashSet;

use super::mirror::Mirror;
use crate::net::LinkId;
use crate::net::graph::Kind;
use crate::net::structure::Application;
use crate::term::Shape::{App, Lam, Sub};
use crate::term::Term;

impl Mirror {
    /// By position in the term, the links that each node stands for, without those of its parts.
    pub fn own_links(&self) -> Vec<Vec<LinkId>> {
        let net = &self.net.0;
        let is = |kind| move |link: &LinkId| net[*link].kind == kind;
        let cut_on = |link: LinkId| net.consumer(link.conclusion()).filter(is(Kind::Cut));
        let premise = |link: LinkId| net.only_premise(link).link;
        // A box that is no abstraction is an argument, and belongs to what takes it.
        let heads: FxHashSet<_> =
            (0..self.opened.size()).filter_map(|at| self.link_at(at)).collect();
        let argument_box =
            |link| Some(link).filter(is(Kind::Bang)).filter(|bang| !heads.contains(bang));
        let own = |(position, term): (usize, &Term)| {
            let Some(link) = self.link_at(position) else { return Vec::new() };
            let others = match term.shape() {
                Lam(..) => {
                    let boxed = Some(link).filter(is(Kind::Bang)).map(premise);
                    vec![boxed, Some(net.abstraction(boxed.unwrap_or(link)).variable)]
                }
                App(..) => {
                    let Application { function, argument, continuation } = net.application(link);
                    // A dereliction that is an occurrence belongs to its variable.
                    let der = Some(function.link).filter(is(Kind::Der));
                    let own_der = der.filter(|&der| net.variable_of(der).is_none());
                    let own_ax = Some(continuation.link).filter(is(Kind::Ax));
                    vec![own_der, cut_on(function.link), own_ax, argument_box(argument.link)]
                }
                Sub(..) => {
                    vec![
                        cut_on(link),
                        cut_on(link).and_then(|cut| argument_box(net.cut(cut).giver.link)),
                    ]
                }
                // A free variable has no binder to stand for its `?`.
                _ => vec![
                    net.variable_of(link)
                        .filter(|whynot| net.consumer(whynot.conclusion()).is_none()),
                    Some(link).filter(is(Kind::Der)).map(premise).filter(is(Kind::Ax)),
                ],
            };
            [link].into_iter().chain(others.into_iter().flatten()).collect()
        };
        self.opened.subterms().enumerate().map(own).collect()
    }
}
