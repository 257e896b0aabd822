//! Expanding axioms, until each is on an atom.

use rustc_hash::FxHashMap;

use super::formula::{Formula, Positive};
use super::naming::{Large, Namer};
use super::structure::Net;
use super::unify::Unifier;
use super::well_formed::Typed;
use crate::budget::{Budget, Limit};
use crate::net::graph::{Graph, Kind, Level, Wire};
use crate::net::plain::make_plain;
use crate::stack::deep;
use crate::term::Notation;
use crate::work;

/// Why the axioms of a net were not expanded.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ExpandError {
    /// An axiom has this formula, which is a part of itself, or holds one that is.
    #[error("the axiom on `{0}` cannot be expanded, as that formula is recursive")]
    Recursive(String),
    /// The expanded net is too large for the budget.
    #[error(transparent)]
    Limit(#[from] Limit),
}

impl Net {
    /// The net with the same points whose axioms are all on atoms. An axiom on an additive formula
    /// stays as it is.
    ///
    /// ```
    /// use cbvnet::{Budget, logic::Structure};
    ///
    /// let budget = Budget::default();
    /// let net = "<a^, a> : |- ?A^, !A".parse::<Structure>()?.check(&budget)??;
    /// assert_eq!(net.expand(&budget)?.size(), 4);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn expand(&self, budget: &Budget) -> Result<Net, ExpandError> {
        budget.spend(work::TYPE_LINK * self.size())?;
        let typing = self.typing(&self.graph).expect("a net fits its sequent");
        let mut expansion = Expansion { unifier: &typing.unifier, sizes: FxHashMap::default() };
        let axioms = self.graph.link_ids().filter(|&link| self.graph[link].kind == Kind::Ax);
        let (mut compound, mut size) = (Vec::new(), self.size());
        for end in axioms.map(|ax| ax.conclusion().other_end()) {
            let formula = typing.on(end);
            match expansion.size(formula) {
                None => return Err(ExpandError::Recursive(expansion.print(formula))),
                Some(1) => {}
                Some(links) => {
                    size = size.saturating_add(links - 1);
                    compound.push((end, formula));
                }
            }
        }
        if compound.is_empty() {
            return Ok(self.clone());
        }
        budget.fits(size)?;
        budget.spend(work::TRANSLATE_LINK.saturating_mul(size))?;
        let mut graph = self.graph.clone();
        for (end, formula) in compound {
            let level = graph[end.link].level;
            let wires = expansion.build(&mut graph, formula, level);
            for (old, new) in [end, end.other_end()].into_iter().zip(wires) {
                graph.replace(old, new);
            }
            graph.remove(end.link);
        }
        make_plain(&mut graph);
        let typed = match self.typed {
            Typed::MostGenerally => Typed::MostGenerally,
            Typed::AsGiven | Typed::AsTerm(_) => Typed::AsGiven,
        };
        Ok(Net::new(graph, self.sequent.clone(), typed))
    }
}

struct Expansion<'u> {
    unifier: &'u Unifier,
    /// By the index of a root. It is `None` while the parts are counted.
    sizes: FxHashMap<usize, Option<usize>>,
}

impl Expansion<'_> {
    /// The links that an axiom on the formula becomes; `None` if they have no end.
    fn size(&mut self, formula: Formula) -> Option<usize> {
        let root = self.unifier.root(formula);
        if let Some(&known) = self.sizes.get(&root.index()) {
            return known;
        }
        self.sizes.insert(root.index(), None);
        let size = deep(|| match self.unifier.content(root) {
            Some(&Positive::Tensor(a, b)) => {
                Some(self.size(a)?.saturating_add(self.size(b)?).saturating_add(2))
            }
            Some(&Positive::OfCourse(a)) => Some(self.size(a)?.saturating_add(3)),
            Some(Positive::One) => Some(2),
            _ => Some(1),
        });
        self.sizes.insert(root.index(), size);
        size
    }

    /// The wires of the formula and of its dual.
    fn build(&self, graph: &mut Graph, formula: Formula, level: Level) -> [Wire; 2] {
        let root = self.unifier.root(formula);
        let [positive, negative] = deep(|| match self.unifier.content(root) {
            Some(&Positive::Tensor(a, b)) => {
                let [[a, not_a], [b, not_b]] = [a, b].map(|part| self.build(graph, part, level));
                let tensor = graph.join(Kind::Tensor, level, &[a, b]);
                [tensor, graph.join(Kind::Par, level, &[not_a, not_b])].map(|it| it.conclusion())
            }
            Some(&Positive::OfCourse(a)) => {
                let (bang, inner) = graph.add_box(level);
                let [a, not_a] = self.build(graph, a, Some(inner));
                graph.plug(a, bang, 0);
                let der = graph.join(Kind::Der, Some(inner), &[not_a]);
                let whynot = graph.add(Kind::WhyNot, level);
                graph.add_occurrence(der.conclusion(), whynot);
                [bang.conclusion(), whynot.conclusion()]
            }
            Some(Positive::One) => {
                [Kind::One, Kind::Bottom].map(|kind| graph.add(kind, level).conclusion())
            }
            _ => {
                let dual = graph.add(Kind::Ax, level).conclusion();
                [dual.other_end(), dual]
            }
        });
        if root.is_negative() { [negative, positive] } else { [positive, negative] }
    }

    /// The formula, with what its names stand for.
    fn print(&self, formula: Formula) -> String {
        let mut namer = Namer::new(self.unifier, Large::Shared);
        let named = namer.name_all(&[formula]);
        let mut text = namer.formulas.print(named[0], Notation::Unicode).to_string();
        let notations = namer.formulas.print_notations(&named, Notation::Unicode);
        for (index, (name, meaning)) in notations.iter().enumerate() {
            text += &format!("{} {name} = {meaning}", if index == 0 { " where" } else { "," });
        }
        Notation::Unicode.elide(&text, 160)
    }
}
