//! The picture of a reduction graph.

use petgraph::visit::EdgeRef;

use super::picture::{Edge, Line, Node, Picture};
use super::style::Style;
use super::{Design, Look};
use crate::correspondence::ReductionGraph;
use crate::term::{Notation, Phrase};

impl Picture {
    /// The picture of a reduction graph. A caption explains the marks that it uses, and says if
    /// the graph was cut short.
    pub fn of_graph(reductions: &ReductionGraph, notation: Notation) -> Picture {
        Design::new(notation).draw_graph(reductions)
    }
}

impl Design<'_> {
    /// As [`Picture::of_graph`], with folded terms. A graph has no labels to choose.
    pub fn draw_graph(&self, reductions: &ReductionGraph) -> Picture {
        self.draw_paths(reductions, &|term| self.folding.phrase(term, self.notation, None).0)
    }

    pub(crate) fn draw_paths<T>(
        &self,
        reductions: &ReductionGraph<T>,
        text: &dyn Fn(&T) -> Phrase,
    ) -> Picture {
        let notation = self.notation;
        let (graph, mut picture) =
            (&reductions.graph, Picture { is_graph: true, look: self.look, ..Picture::default() });
        for (index, reduct) in graph.node_weights().enumerate() {
            let style = match (reduct.normal, reduct.unfinished) {
                (true, _) => Style::NormalForm,
                (_, true) => Style::Unfinished,
                _ => Style::Term,
            };
            let text = text(&reduct.term).elide(80);
            let node = Node::new(format!("t{index}"), style, text, None);
            picture.add(Node { marked: reduct.cycle.is_some(), ..node });
        }
        for edge in graph.edge_references() {
            let (from, to) = (edge.source(), edge.target());
            let marked = graph[from].cycle.is_some() && graph[from].cycle == graph[to].cycle;
            let label = Some(notation.name(edge.weight().symbol(notation)));
            picture.edges.push(Edge {
                from: from.index(),
                to: to.index(),
                line: Line::Arrow,
                label,
                marked,
                ..Edge::default()
            });
        }
        let normal = match self.look {
            Look::Screen => "filled: normal form",
            Look::Paper => "boxed: normal form",
        };
        let marks = [
            (graph.node_weights().any(|reduct| reduct.normal), normal),
            (graph.node_weights().any(|reduct| reduct.cycle.is_some()), "bold: on a cycle"),
        ];
        let legend: Vec<_> =
            marks.into_iter().filter_map(|(is_used, meaning)| is_used.then_some(meaning)).collect();
        picture = picture.with_caption(&legend.join("; "));
        if !reductions.is_complete() {
            let nodes = graph.node_count();
            picture = picture.with_caption(&format!(
                "cut short at {nodes} nodes; dashed: has more steps than are shown"
            ));
        }
        picture
    }
}
