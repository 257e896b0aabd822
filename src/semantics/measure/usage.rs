//! What an experiment does in one part of a term.

use rustc_hash::FxHashMap;

use super::Part;
use super::parts::Parts;
use crate::budget::{Budget, Limit};
use crate::net::graph::Level;
use crate::net::{LinkId, Translated, Translation};
use crate::semantics::experiment::CopyId;
use crate::semantics::variables::Fresh;
use crate::semantics::{Experiment, Type};
use crate::stack::deep;
use crate::term::Shape::{App, Lam, Sub};
use crate::term::Term;

/// Its choices, in the order that [`derive`](super::check::derive) asks for them.
#[derive(Default)]
pub(super) struct Usage {
    /// The index of the part.
    pub part: usize,
    /// How often each box is taken.
    pub copies: Vec<usize>,
    /// The label of each axiom.
    pub labels: Vec<Type>,
}

impl Usage {
    /// The usages of parts, each given with its index and its position in the term that was
    /// translated. A part in a box has one for each copy.
    pub fn of_each<'t>(
        parts: impl IntoIterator<Item = (usize, &'t Term, usize)>,
        translated: &Translated,
        experiment: &Experiment,
    ) -> Vec<Usage> {
        let copies = experiment.copies.by_place();
        let mut reader = Reader { translated, experiment, copies, usage: Usage::default() };
        let mut usages = Vec::new();
        for (index, part, at) in parts {
            let level = translated.net[translated.links[at]].level;
            for copy in reader.copies.get(&(level, 0)).cloned().unwrap_or_default() {
                reader.produce(part, at, copy);
                usages.push(Usage { part: index, ..std::mem::take(&mut reader.usage) });
            }
        }
        usages
    }

    /// The generic point with the same copies.
    pub fn generic(
        &self,
        parts: &Parts,
        fresh: &mut Fresh,
        budget: &Budget,
    ) -> Result<Part, Limit> {
        let mut axioms: Vec<_> = self.labels.iter().map(|_| fresh.variable()).collect();
        // A result comes before its arguments, and values flow the other way.
        axioms.reverse();
        Part::new(parts, self.part, self.copies.clone(), axioms, budget)
    }
}

struct Reader<'a> {
    translated: &'a Translated,
    experiment: &'a Experiment,
    copies: FxHashMap<(Level, CopyId), Vec<CopyId>>,
    usage: Usage,
}

impl Reader<'_> {
    fn produce(&mut self, term: &Term, at: usize, copy: CopyId) {
        let (net, link) = (&self.translated.net, self.translated.links[at]);
        deep(|| match (term.shape(), net.translation) {
            (Lam(_, t), Translation::ByValue) => self.each_copy(link, t, at + 1, copy),
            (Lam(_, t), Translation::ByName) => self.produce(t, at + 1, copy),
            (Sub(_, t, u), _) => {
                self.produce(t, at + 1, copy);
                self.feed(u, at + 1 + t.size(), copy);
            }
            (shape, translation) => {
                let ax = match (shape, translation) {
                    (App(..), _) => net.application(link).continuation.link,
                    (_, Translation::ByValue) => link,
                    (_, Translation::ByName) => net.only_premise(link).link,
                };
                self.usage.labels.push(self.experiment.label(ax, copy).clone());
                self.feed(term, at, copy);
            }
        });
    }

    fn feed(&mut self, term: &Term, at: usize, copy: CopyId) {
        let (net, link) = (&self.translated.net, self.translated.links[at]);
        deep(|| match term.shape() {
            App(t, u) => {
                let (argument, u_at) = (net.application(link).argument.link, at + 1 + t.size());
                match net.translation {
                    Translation::ByValue => self.produce(u, u_at, copy),
                    Translation::ByName => self.each_copy(argument, u, u_at, copy),
                }
                self.feed(t, at + 1, copy);
            }
            Sub(_, t, u) => {
                self.feed(t, at + 1, copy);
                self.feed(u, at + 1 + t.size(), copy);
            }
            _ => {}
        });
    }

    /// Goes through the copies, in `copy`, of the box that holds `body`.
    fn each_copy(&mut self, bang: LinkId, body: &Term, at: usize, copy: CopyId) {
        let level = Some(self.translated.net.box_of(bang));
        let within = self.copies.remove(&(level, copy)).unwrap_or_default();
        self.usage.copies.push(within.len());
        for copy in within {
            self.produce(body, at, copy);
        }
    }
}
