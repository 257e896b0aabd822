//! Reduction graphs, of terms and of nets.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;

use crate::budget::{Budget, Limit};
use crate::calculus::Calculus;
use crate::logic;
use crate::net::{AnyNet, Core, Net};
use crate::rewrite::paths::{Paths, State};
use crate::rewrite::{Options, Rule};
use crate::term::Term;

/// All the reduction paths from one term or net.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ReductionGraph<T = Term> {
    /// Node 0 is the start. Each redex has one edge, so edges can be parallel.
    pub graph: DiGraph<Reduct<T>, Rule>,
    /// The limit that cut the graph short, if it was not the cap on nodes.
    pub limit: Option<Limit>,
}

/// A node of a [`ReductionGraph`]: a term up to α-equality, or a net up to isomorphism.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reduct<T = Term> {
    /// The term, or the net's read-back. A net that is not a term's stands for itself.
    pub term: T,
    /// Whether it has no redex.
    pub normal: bool,
    /// Whether it has steps that the graph lacks.
    pub unfinished: bool,
    /// The nodes that can reach each other share this number; `None` for one on no cycle.
    pub cycle: Option<usize>,
}

impl ReductionGraph {
    /// The paths from `term`, up to `max_nodes` terms. The strategy plays no part.
    pub fn of_term(term: &Term, calculus: Calculus, options: &Options, max_nodes: usize) -> Self {
        let paths = term_paths(term, calculus, options.strong, max_nodes, &options.budget);
        ReductionGraph::new(&paths, Term::clone)
    }

    /// The paths from `net`, up to `max_nodes` nets. The strategy plays no part.
    pub fn of_net(net: &Net, options: &Options, max_nodes: usize) -> Self {
        ReductionGraph::new(&net.paths(options.strong, max_nodes, &options.budget), Net::read_back)
    }

    /// [`of_net`](Self::of_net), for a net of either translation.
    pub fn of_any_net(net: &AnyNet, options: &Options, max_nodes: usize) -> Self {
        ReductionGraph::of_net(&net.0, options, max_nodes)
    }
}

impl ReductionGraph<logic::Net> {
    /// The paths from any proof net, by its cuts in any order, up to `max_nodes` nets.
    pub fn of_proof_net(net: &logic::Net, options: &Options, max_nodes: usize) -> Self {
        ReductionGraph::new(
            &net.paths(options.strong, max_nodes, &options.budget),
            logic::Net::clone,
        )
    }
}

impl<T> ReductionGraph<T> {
    /// Whether it holds every path.
    pub fn is_complete(&self) -> bool {
        self.graph.node_weights().all(|node| !node.unfinished)
    }

    pub(crate) fn new<S: State + Clone>(paths: &Paths<S>, term: fn(&S) -> T) -> Self {
        let reduct = |node, state: &S| Reduct {
            term: term(state),
            normal: paths.is_normal(node),
            unfinished: false,
            cycle: None,
        };
        let mut graph = paths.graph.map(reduct, |_, rule| *rule);
        for &node in &paths.unfinished {
            graph[node].unfinished = true;
        }
        for (number, nodes) in kosaraju_scc(&graph).into_iter().enumerate() {
            if nodes.len() > 1 || graph.contains_edge(nodes[0], nodes[0]) {
                for node in nodes {
                    graph[node].cycle = Some(number);
                }
            }
        }
        ReductionGraph { graph, limit: paths.limit }
    }
}

pub(crate) fn term_paths(
    term: &Term,
    calculus: Calculus,
    strong: bool,
    max_nodes: usize,
    budget: &Budget,
) -> Paths<Term> {
    let rules = calculus.table();
    Paths::explore(calculus.admit(term), max_nodes, budget, |term, emit| {
        let redexes = rules.redexes(term, strong, budget)?;
        redexes.iter().try_for_each(|redex| emit(redex.rule, rules.reduct(term, redex, budget)?))
    })
}
