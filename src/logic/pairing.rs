//! The nets of a sequent with no exponential: the ways to pair its atoms by axioms.

use indexmap::IndexMap;
use rustc_hash::FxHashSet;

use super::criterion::has_cycle;
use super::first_nets::{FirstNets, More};
use super::formula::{Formula, Formulas, Sequent, Shape};
use super::structure::Net;
use super::unify::Unifier;
use super::well_formed::Typed;
use crate::budget::{Budget, Limit};
use crate::net::graph::{Graph, Kind, Wire};
use crate::stack::deep;
use crate::syntax::MAX_TERM_SIZE;
use crate::term::Name;
use crate::work;

/// The nets of a sequent that need no mix.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Pairings {
    /// Those that were found.
    pub nets: Vec<Net>,
    /// The limit that may hide more.
    pub limit: Option<Limit>,
}

/// Why a sequent has no net to list.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NoNet {
    /// It has a `!` or a `?`, so its nets are not fixed by their axioms.
    #[error("a sequent with `!` or `?` does not say what its nets are")]
    Exponential,
    /// It has a recursive formula, and so atoms without end.
    #[error("a sequent with a recursive formula does not say what its nets are")]
    Recursive,
    /// An atom and its dual do not stand equally often.
    #[error("the atoms do not balance: `{atom}` stands {} and its dual {}", times(*.plain), times(*.dual))]
    Unbalanced {
        /// The atom.
        atom: Name,
        /// How often it stands.
        plain: usize,
        /// How often its dual does.
        dual: usize,
    },
    /// Each pairing has a switching cycle.
    #[error("each way to pair the atoms has a cycle")]
    Cyclic,
    /// Some pairing has no cycle, but each of those needs mix.
    #[error("it has a net, but each of its nets needs mix")]
    NeedsMix,
    /// It has a `&`, a `⊕`, a `⊤` or a `0`.
    #[error("additives have no links, so a sequent with `&`, `⊕`, `⊤` or `0` has no net")]
    Additive,
}

pub(super) fn times(count: usize) -> String {
    if count == 1 { "once".into() } else { format!("{count} times") }
}

/// For each atom, the wires that wait for it and for its dual.
type Leaves<'s> = IndexMap<&'s Name, [Vec<Wire>; 2]>;

impl Sequent {
    /// All its cut-free nets with an axiom on each atom. With exponentials, ask for the
    /// [first ones](Self::first_nets).
    ///
    /// ```
    /// let sequent: cbvnet::logic::Sequent = "A * A |- A * A".parse()?;
    /// assert_eq!(sequent.nets(&cbvnet::Budget::default())?.nets.len(), 2);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn nets(&self, budget: &Budget) -> Result<Pairings, NoNet> {
        let FirstNets { nets, limit, .. } = self.first_pairings(usize::MAX, budget)?;
        Ok(Pairings { nets, limit })
    }

    /// The first `count` of those. The search stops there, but for a short look for one more.
    pub(super) fn first_pairings(&self, count: usize, budget: &Budget) -> Result<FirstNets, NoNet> {
        let mut pairer = match self.pairer(budget)? {
            Ok(pairer) => pairer,
            Err(limit) => {
                return Ok(FirstNets { nets: Vec::new(), more: More::Perhaps, limit: Some(limit) });
            }
        };
        let (mut nets, mut held) = (Vec::new(), 0);
        let mut list = || {
            while nets.len() < count
                && let Some(net) = pairer.next_net(budget)?
            {
                held += net.size();
                budget.fits(held)?;
                budget.spend(work::LIST_LINK * net.size())?;
                nets.push(net);
            }
            Ok(())
        };
        let limit = list().err();
        let more = match limit {
            None if nets.len() < count.min(1) && pairer.has_found_any => {
                return Err(NoNet::NeedsMix);
            }
            None if nets.len() < count.min(1) => return Err(NoNet::Cyclic),
            None => match pairer.next_net(&budget.share(20)) {
                Ok(None) => More::No,
                Ok(Some(_)) => More::Yes,
                Err(_) => More::Perhaps,
            },
            Some(_) => More::Perhaps,
        };
        Ok(FirstNets { nets, more, limit })
    }

    pub(super) fn pairer(&self, budget: &Budget) -> Result<Result<Pairer<'_>, Limit>, NoNet> {
        let (mut graph, leaves) = match self.trees(budget)? {
            Ok(trees) => trees,
            Err(limit) => return Ok(Err(limit)),
        };
        let (mut choices, mut partners) = (Vec::new(), Vec::new());
        for (atom, [plain, duals]) in leaves {
            match (&plain[..], &duals[..]) {
                _ if plain.len() != duals.len() => {
                    let (atom, plain, dual) = (atom.clone(), plain.len(), duals.len());
                    return Err(NoNet::Unbalanced { atom, plain, dual });
                }
                (&[atom], &[dual]) => connect(&mut graph, atom, dual),
                _ => {
                    choices.extend(plain.iter().map(|&wire| (wire, partners.len())));
                    partners.push(duals);
                }
            }
        }
        // An atom with few partners prunes the most.
        choices.sort_by_key(|&(_, atom)| partners[atom].len());
        let (start, path) = (Some(graph), Vec::new());
        Ok(Ok(Pairer { sequent: self, choices, partners, start, path, has_found_any: false }))
    }

    /// With a pairing of its atoms, which may be unfinished or have a cycle.
    pub(super) fn with_links(&self, graph: Graph) -> Net {
        Net::new(graph, self.clone(), Typed::AsGiven)
    }

    /// The links of its formulas, with no axiom yet.
    pub(super) fn trees(
        &self,
        budget: &Budget,
    ) -> Result<Result<(Graph, Leaves<'_>), Limit>, NoNet> {
        if !self.is_multiplicative() {
            return Err(if self.has_additives() { NoNet::Additive } else { NoNet::Exponential });
        }
        if self.is_recursive() {
            return Err(NoNet::Recursive);
        }
        // A graph that grew by doubling could take twice the memory. An axiom needs one slot more.
        let size = self.list.iter().map(|&it| self.formulas.size(it)).fold(1, u64::saturating_add);
        let room = size.min(budget.max_size().min(MAX_TERM_SIZE) as u64) as usize;
        let (mut graph, mut leaves) = (Graph::with_capacity(room), Leaves::new());
        for &formula in &self.list {
            match tree(&self.formulas, formula, &mut graph, &mut leaves, budget) {
                Ok(wire) => graph.ends.push(wire),
                Err(limit) => return Ok(Err(limit)),
            }
        }
        Ok(Ok((graph, leaves)))
    }

    pub(crate) fn is_recursive(&self) -> bool {
        let mut used = Formulas::clone(&self.formulas);
        let names: FxHashSet<&Name> =
            self.formulas.used_notations(&self.list).into_iter().map(|(name, _)| name).collect();
        used.notations.retain(|name, _| names.contains(&name));
        let mut unifier = Unifier::default();
        unifier.import(&used, &[]);
        unifier.is_recursive()
    }
}

/// The links of a formula. Each atom is a subnet until it is paired.
fn tree<'s>(
    formulas: &'s Formulas,
    formula: Formula,
    graph: &mut Graph,
    leaves: &mut Leaves<'s>,
    budget: &Budget,
) -> Result<Wire, Limit> {
    budget.fits(graph.size())?;
    budget.spend(work::TRANSLATE_LINK)?;
    let mut subtree = |formula| deep(|| tree(formulas, formula, graph, leaves, budget));
    let (kind, premises) = match formulas.shape(formula) {
        _ if let Some(meaning) = formulas.unfolded(formula) => return subtree(meaning),
        Shape::Tensor(a, b) => (Kind::Tensor, vec![subtree(a)?, subtree(b)?]),
        Shape::Par(a, b) => (Kind::Par, vec![subtree(a)?, subtree(b)?]),
        Shape::One => (Kind::One, Vec::new()),
        Shape::Bottom => (Kind::Bottom, Vec::new()),
        Shape::Atom(name) | Shape::Dual(name) => {
            let wire = graph.add_subnet(1, None).conclusion();
            leaves.entry(name).or_default()[usize::from(formula.is_negative())].push(wire);
            return Ok(wire);
        }
        _ => unreachable!("exponentials and additives have been refused"),
    };
    Ok(graph.join(kind, None, &premises).conclusion())
}

/// The search through the pairings of a sequent, which goes only as far as it is asked to.
pub(super) struct Pairer<'s> {
    sequent: &'s Sequent,
    /// The atoms that have a choice, each with the index of its `partners`.
    choices: Vec<(Wire, usize)>,
    partners: Vec<Vec<Wire>>,
    /// With the axioms that leave no choice. `None` once the search has begun.
    start: Option<Graph>,
    /// For each choice so far: the graph before it, and how many partners it has tried.
    path: Vec<(Graph, usize)>,
    /// Whether some pairing has had no cycle.
    has_found_any: bool,
}

impl Pairer<'_> {
    /// The next pairing that has no cycle, and needs no mix.
    fn next_net(&mut self, budget: &Budget) -> Result<Option<Net>, Limit> {
        while let Some(net) = self.next_without_a_cycle(budget)? {
            // A search that has given up has had half of the work that was left.
            if !net.needs_mix(budget).ok_or(Limit::Work(budget.max_work()))? {
                return Ok(Some(net));
            }
        }
        Ok(None)
    }

    /// A cycle stays whatever comes later, so the search goes no further from one.
    pub fn next_without_a_cycle(&mut self, budget: &Budget) -> Result<Option<Net>, Limit> {
        while let Some(graph) = self.next_attempt(budget)? {
            if has_cycle(&graph, budget)? {
                continue;
            }
            if self.path.len() == self.choices.len() {
                self.has_found_any = true;
                return Ok(Some(self.sequent.with_links(graph)));
            }
            self.path.push((graph, 0));
        }
        Ok(None)
    }

    /// Pairs the last atom of the path with its next partner, or else goes back.
    fn next_attempt(&mut self, budget: &Budget) -> Result<Option<Graph>, Limit> {
        while let Some(last) = self.path.len().checked_sub(1) {
            let ((graph, tried), (atom, partners)) = (&mut self.path[last], self.choices[last]);
            let Some(&dual) = self.partners[partners].get(*tried) else {
                self.path.pop();
                continue;
            };
            *tried += 1;
            if graph.contains(dual.link) {
                budget.spend(work::LIST_LINK * graph.size())?;
                let mut paired = graph.clone();
                connect(&mut paired, atom, dual);
                return Ok(Some(paired));
            }
        }
        Ok(self.start.take())
    }
}

pub(super) fn connect(graph: &mut Graph, atom: Wire, dual: Wire) {
    let end = graph.add(Kind::Ax, None).conclusion();
    for (old, new) in [(dual, end), (atom, end.other_end())] {
        graph.replace(old, new);
        graph.remove(old.link);
    }
}
