//! The reduction graph, with the moves that lead to each node.

use serde::Serialize;

use super::MAX_GRAPH;
use crate::explorer::moves::Move;
use crate::explorer::reached::Reached;
use crate::explorer::request::Request;
use crate::explorer::state::Refusal;
use crate::explorer::view;
use crate::rewrite::paths::{Paths, State};
use crate::{Budget, Design, Limit, Notation, ReductionGraph, Term};

#[derive(Serialize)]
pub struct Graph {
    svg: String,
    /// For each node, a shortest way there.
    moves: Vec<Vec<String>>,
    /// The node of the net that is shown; or if it `is_beyond` that, the last that it has been at.
    current: Option<usize>,
    is_beyond: bool,
    /// The nodes that a textbook order goes through.
    path: Vec<usize>,
    is_complete: bool,
}

#[derive(Clone)]
struct Node {
    reached: Reached,
    /// In the graph of a term, what tells nodes apart. In that of a net, the net does.
    term: Option<Term>,
    moves: Vec<String>,
}

impl Node {
    fn new(reached: Reached, of_net: bool, moves: Vec<String>) -> Node {
        let term = reached.session().filter(|_| !of_net).map(|it| it.term().with_redexes());
        Node { reached, term, moves }
    }
}

impl State for Node {
    fn fingerprint(&self, budget: &Budget) -> u64 {
        self.term
            .as_ref()
            .map_or_else(|| self.reached.net.fingerprint(budget), |it| it.fingerprint(budget))
    }

    fn size(&self) -> usize {
        self.term.as_ref().map_or(self.reached.net.size(), Term::size)
    }

    fn is_same(&self, other: &Node, budget: &Budget) -> Result<bool, Limit> {
        match (&self.term, &other.term) {
            (Some(a), Some(b)) => a.is_same(b, budget),
            _ => self.reached.net.is_same(&other.reached.net, budget),
        }
    }
}

pub fn of(request: &Request) -> Result<Graph, Refusal> {
    let (state, strong, budget) = (request.state, request.settings.strong, request.limits.usual());
    let (start, mut refused) = (Node::new(request.start()?, state.of_net, Vec::new()), None);
    let paths = Paths::explore(start, MAX_GRAPH, &budget, |node, emit| {
        let choices = match node.term {
            Some(_) => Move::redexes(&node.reached, strong, &budget)?,
            None => Move::cuts(&node.reached, strong),
        };
        for choice in choices {
            match choice.make(&node.reached, &budget, request.limits) {
                Err(Refusal::Limit(limit)) => return Err(limit),
                Err(other) => refused = Some(other),
                Ok((next, _)) => {
                    let moves = [&node.moves[..], &[choice.name(&node.reached)]].concat();
                    emit(
                        choice.rule().expect("it is no jump"),
                        Node::new(next, state.of_net, moves),
                    )?;
                }
            }
        }
        Ok(())
    });
    if let Some(refusal) = refused {
        return Err(refusal);
    }
    let text = |node: &Node| match &node.term {
        Some(term) => request.folding.phrase(term, Notation::Unicode, None).0,
        None => node.reached.text(&request.folding),
    };
    let graph = ReductionGraph::new(&paths, Node::clone);
    let replay = request.replay()?;
    let mut visited = replay.states().rev().map(|reached| node_of(reached, &paths, request));
    let shown = visited.next().flatten();
    Ok(Graph {
        svg: view::svg(Design::new(Notation::Unicode).draw_paths(&graph, &text))?,
        is_complete: graph.is_complete(),
        current: shown.or_else(|| visited.flatten().next()),
        is_beyond: shown.is_none(),
        path: path(&paths, request),
        moves: paths.graph.node_weights().map(|node| node.moves.clone()).collect(),
    })
}

/// By its term, or else by its net, since a net reads back as only one of its terms.
fn node_of(reached: &Reached, paths: &Paths<Node>, request: &Request) -> Option<usize> {
    let (node, budget) =
        (Node::new(reached.clone(), request.state.of_net, Vec::new()), request.limits.usual());
    let has_its_net = |node: &Node| node.reached.has_the_net_of(reached, &budget);
    let found = paths.find(&node, &budget).ok()?.map(|node| node.index());
    found.or_else(|| paths.graph.node_weights().position(has_its_net))
}

fn path(paths: &Paths<Node>, request: &Request) -> Vec<usize> {
    let (Some(order), budget) = (request.settings.order, request.limits.usual()) else {
        return Vec::new();
    };
    let next = |reached: &Reached| {
        let offer = reached.session()?.offer_in(order, &budget)?;
        Some(Move::Redex(offer).make(reached, &budget, request.limits).ok()?.0)
    };
    let start = paths.graph.node_weights().next().map(|node| node.reached.clone());
    let states = std::iter::successors(start, next).take(MAX_GRAPH);
    states.map_while(|reached| node_of(&reached, paths, request)).collect()
}
