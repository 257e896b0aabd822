//! Every reduction path from one start, as a graph.

use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashMap;

use super::Rule;
use crate::budget::{Budget, Limit};

/// A term or a net, as a node of a reduction graph.
pub(crate) trait State: Sized {
    /// A hash on which equal states agree.
    fn fingerprint(&self, budget: &Budget) -> u64;
    fn size(&self) -> usize;
    fn is_same(&self, other: &Self, budget: &Budget) -> Result<bool, Limit>;
}

/// States up to sameness, and an edge for each step. Nodes are expanded in the order found.
pub(crate) struct Paths<S> {
    pub graph: DiGraph<S, Rule>,
    /// The nodes that lack some of their edges, because of `limit` or the cap on nodes.
    pub unfinished: Vec<NodeIndex>,
    pub limit: Option<Limit>,
    known: FxHashMap<u64, Vec<NodeIndex>>,
}

/// Takes a step's rule and reduct.
pub(crate) type Emit<'a, S> = &'a mut dyn FnMut(Rule, S) -> Result<(), Limit>;

impl<S: State + Clone> Paths<S> {
    /// Explores breadth first. `steps` passes each step out of a state to its callback. The
    /// limit on steps counts edges, and that on size all the reducts together.
    pub fn explore(
        start: S,
        max_nodes: usize,
        budget: &Budget,
        mut steps: impl FnMut(&S, Emit<S>) -> Result<(), Limit>,
    ) -> Paths<S> {
        let mut paths = Paths {
            graph: DiGraph::new(),
            unfinished: Vec::new(),
            limit: None,
            known: FxHashMap::default(),
        };
        paths.add(start, budget);
        let (mut next, mut held) = (0, 0);
        while next < paths.graph.node_count() {
            let (from, mut whole) = (NodeIndex::new(next), true);
            let result = steps(&paths.graph[from].clone(), &mut |rule, reduct| {
                if paths.graph.edge_count() as u64 >= budget.max_steps() {
                    return Err(Limit::Steps(budget.max_steps()));
                }
                let mut to = paths.find(&reduct, budget)?;
                if to.is_none() && paths.graph.node_count() < max_nodes {
                    held += reduct.size();
                    budget.fits(held)?;
                    to = Some(paths.add(reduct, budget));
                }
                match to {
                    Some(to) => _ = paths.graph.add_edge(from, to, rule),
                    None => whole = false,
                }
                Ok(())
            });
            if !whole || result.is_err() {
                paths.unfinished.push(from);
            }
            paths.limit = paths.limit.or(result.err());
            next += 1;
        }
        paths
    }

    pub fn is_complete(&self) -> bool {
        self.unfinished.is_empty()
    }

    pub fn is_normal(&self, node: NodeIndex) -> bool {
        self.graph.neighbors(node).next().is_none() && self.unfinished.binary_search(&node).is_err()
    }

    pub fn find(&self, state: &S, budget: &Budget) -> Result<Option<NodeIndex>, Limit> {
        for &node in self.known.get(&state.fingerprint(budget)).into_iter().flatten() {
            if self.graph[node].is_same(state, budget)? {
                return Ok(Some(node));
            }
        }
        Ok(None)
    }

    fn add(&mut self, state: S, budget: &Budget) -> NodeIndex {
        let fingerprint = state.fingerprint(budget);
        let node = self.graph.add_node(state);
        self.known.entry(fingerprint).or_default().push(node);
        node
    }
}
