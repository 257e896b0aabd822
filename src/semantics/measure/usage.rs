//! What an experiment does in one part of a term.

use rustc_hash::FxHashMap;

use super::Part;
use crate::budget::{Budget, Limit};
use crate::net::Translated;
use crate::net::graph::Level;
use crate::semantics::experiment::CopyId;
use crate::semantics::variables::Fresh;
use crate::semantics::{Experiment, Type};
use crate::stack::deep;
use crate::term::Shape::{App, Lam, Sub};
use crate::term::Term;

/// Its choices, in the order that [`derive`](super::check::derive) asks for them.
#[derive(Default)]
pub(super) struct Usage {
    /// How often each abstraction is taken.
    pub copies: Vec<usize>,
    /// The label of each axiom.
    pub labels: Vec<Type>,
}

impl Usage {
    /// The usage of each part, given with its position in the term that was translated.
    pub fn of_each(
        parts: &[(Term, usize)],
        translation: &Translated,
        experiment: &Experiment,
    ) -> Vec<Usage> {
        let copies = experiment.copies.by_place();
        let mut reader = Reader { translation, experiment, copies, usage: Usage::default() };
        let usage = |(part, at): &(Term, usize)| {
            reader.produce(part, *at, 0);
            std::mem::take(&mut reader.usage)
        };
        parts.iter().map(usage).collect()
    }

    /// The generic point with the same copies.
    pub fn generic(&self, part: &Term, fresh: &mut Fresh, budget: &Budget) -> Result<Part, Limit> {
        let mut axioms: Vec<_> = self.labels.iter().map(|_| fresh.variable()).collect();
        // A result comes before its arguments, and values flow the other way.
        axioms.reverse();
        Part::new(part, self.copies.clone(), axioms, budget)
    }
}

struct Reader<'a> {
    translation: &'a Translated,
    experiment: &'a Experiment,
    copies: FxHashMap<(Level, CopyId), Vec<CopyId>>,
    usage: Usage,
}

impl Reader<'_> {
    fn produce(&mut self, term: &Term, at: usize, copy: CopyId) {
        let (net, link) = (&self.translation.net, self.translation.links[at]);
        deep(|| match term.shape() {
            Lam(_, t) => {
                let inner = self.copies.remove(&(Some(net.box_of(link)), copy)).unwrap_or_default();
                self.usage.copies.push(inner.len());
                for copy in inner {
                    self.produce(t, at + 1, copy);
                }
            }
            Sub(_, t, u) => {
                self.produce(t, at + 1, copy);
                self.feed(u, at + 1 + t.size(), copy);
            }
            shape => {
                let is_application = matches!(shape, App(..));
                let ax =
                    if is_application { net.application(link).continuation.link } else { link };
                self.usage.labels.push(self.experiment.label(ax, copy).clone());
                self.feed(term, at, copy);
            }
        });
    }

    fn feed(&mut self, term: &Term, at: usize, copy: CopyId) {
        deep(|| match term.shape() {
            App(t, u) => {
                self.produce(u, at + 1 + t.size(), copy);
                self.feed(t, at + 1, copy);
            }
            Sub(_, t, u) => {
                self.feed(t, at + 1, copy);
                self.feed(u, at + 1 + t.size(), copy);
            }
            _ => {}
        });
    }
}
