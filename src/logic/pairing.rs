//! The nets of a sequent with no exponential: the ways to pair its atoms by axioms.

use indexmap::IndexMap;
use rustc_hash::FxHashSet;

use super::criterion::{Mix, sequentialize};
use super::formula::{Formula, Formulas, Positive, Sequent, Shape};
use super::structure::Net;
use super::unify::Unifier;
use crate::budget::{Budget, Limit};
use crate::net::graph::{Graph, Kind, Wire};
use crate::stack::deep;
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
    #[error("each way to pair the atoms that has no cycle needs mix")]
    NeedsMix,
}

fn times(count: usize) -> String {
    if count == 1 { "once".into() } else { format!("{count} times") }
}

/// For each atom, the wires that wait for it and for its dual.
type Leaves<'s> = IndexMap<&'s Name, [Vec<Wire>; 2]>;

impl Sequent {
    /// Its cut-free nets with an axiom on each atom.
    ///
    /// ```
    /// let sequent: cbvnet::logic::Sequent = "A * A |- A * A".parse()?;
    /// assert_eq!(sequent.nets(&cbvnet::Budget::default())?.nets.len(), 2);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn nets(&self, budget: &Budget) -> Result<Pairings, NoNet> {
        let (mut nets, mut held, mut is_acyclic) = (Vec::new(), 0, false);
        let searched = self.each_pairing(budget, &mut |graph| {
            is_acyclic = true;
            let net = Net { graph: graph.clone(), sequent: self.clone(), girard: None };
            // A search that has given up has had half of the work that was left.
            if !net.needs_mix(budget).ok_or(Limit::Work(budget.max_work()))? {
                held += net.size();
                budget.fits(held)?;
                budget.spend(work::LIST_LINK * net.size())?;
                nets.push(net);
            }
            Ok(())
        })?;
        match searched {
            Ok(()) if nets.is_empty() => {
                Err(if is_acyclic { NoNet::NeedsMix } else { NoNet::Cyclic })
            }
            _ => Ok(Pairings { nets, limit: searched.err() }),
        }
    }

    /// Visits the pairings that have no cycle.
    pub(super) fn each_pairing(
        &self,
        budget: &Budget,
        visit: Visit,
    ) -> Result<Result<(), Limit>, NoNet> {
        let (graph, leaves) = match self.trees(budget)? {
            Ok(trees) => trees,
            Err(limit) => return Ok(Err(limit)),
        };
        let mut choices = Vec::new();
        for (atom, [plain, duals]) in &leaves {
            if plain.len() != duals.len() {
                return Err(NoNet::Unbalanced {
                    atom: (*atom).clone(),
                    plain: plain.len(),
                    dual: duals.len(),
                });
            }
            choices.extend(plain.iter().map(|&wire| (wire, &duals[..])));
        }
        // An atom with few partners prunes the most.
        choices.sort_by_key(|(_, duals)| duals.len());
        Ok(pair(graph, &choices, budget, visit))
    }

    /// The links of its formulas, with no axiom yet.
    pub(super) fn trees(
        &self,
        budget: &Budget,
    ) -> Result<Result<(Graph, Leaves<'_>), Limit>, NoNet> {
        if self.formulas.parts(&self.list).iter().any(|part| matches!(part, Positive::OfCourse(_)))
        {
            return Err(NoNet::Exponential);
        }
        if self.is_recursive() {
            return Err(NoNet::Recursive);
        }
        let (mut graph, mut leaves) = (Graph::default(), Leaves::new());
        for &formula in &self.list {
            match tree(&self.formulas, formula, &mut graph, &mut leaves, budget) {
                Ok(wire) => graph.ends.push(wire),
                Err(limit) => return Ok(Err(limit)),
            }
        }
        Ok(Ok((graph, leaves)))
    }

    fn is_recursive(&self) -> bool {
        let mut used = Formulas::clone(&self.formulas);
        let names: FxHashSet<&Name> =
            self.formulas.used_notations(&self.list).into_iter().map(|(name, _)| name).collect();
        used.notations.retain(|name, _| names.contains(&name));
        let mut unifier = Unifier::default();
        unifier.import(&used, &[]);
        unifier.is_recursive()
    }
}

type Visit<'v> = &'v mut dyn FnMut(&Graph) -> Result<(), Limit>;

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
        Shape::OfCourse(_) | Shape::WhyNot(_) => unreachable!("exponentials have been refused"),
    };
    Ok(graph.join(kind, None, &premises).conclusion())
}

/// Pairs each of these atoms with one of its duals that is left. A cycle stays whatever comes later.
fn pair(
    graph: Graph,
    choices: &[(Wire, &[Wire])],
    budget: &Budget,
    visit: Visit,
) -> Result<(), Limit> {
    let forced = choices.iter().take_while(|(_, duals)| duals.len() == 1).count();
    let (mut graph, (forced, choices)) = (graph, choices.split_at(forced));
    for &(atom, duals) in forced {
        connect(&mut graph, atom, duals[0]);
    }
    if sequentialize(&graph, Mix::Any, budget)?.is_err() {
        return Ok(());
    }
    let Some((&(atom, duals), rest)) = choices.split_first() else { return visit(&graph) };
    for &dual in duals.iter().filter(|dual| graph.contains(dual.link)) {
        budget.spend(work::LIST_LINK * graph.size())?;
        let mut paired = graph.clone();
        connect(&mut paired, atom, dual);
        deep(|| pair(paired, rest, budget, visit))?;
    }
    Ok(())
}

pub(super) fn connect(graph: &mut Graph, atom: Wire, dual: Wire) {
    let end = graph.add(Kind::Ax, None).conclusion();
    for (old, new) in [(dual, end), (atom, end.other_end())] {
        graph.replace(old, new);
        graph.remove(old.link);
    }
}
