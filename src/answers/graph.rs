//! All the reduction paths of a term or a net.

use anyhow::Result;
use serde::Serialize;

use super::drawing::write_picture;
use super::ending::Reduct;
use super::job::{Finding, Job};
use super::report::{Report, Status};
use super::wording::plural;
use crate::advice::{Advice, sentence};
use crate::correspondence::graph::term_paths;
use crate::net::Core;
use crate::{Calculus, Format, Limit, Notation, ReductionGraph};

pub struct Paths {
    found: ReductionGraph<Reduct>,
    max_nodes: usize,
}

#[derive(Serialize)]
struct Json {
    nodes: Vec<String>,
    edges: Vec<Edge>,
    complete: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    sequent: Option<String>,
}

#[derive(Serialize)]
struct Edge {
    from: usize,
    to: usize,
    rule: &'static str,
}

pub fn paths(job: &Job, calculus: Option<Calculus>, max_nodes: usize) -> Result<Paths, Limit> {
    let (subject, strong, budget) = (job.subject(), job.settings.strong, &job.budget);
    let found = match calculus {
        Some(calculus) => {
            let paths = term_paths(&subject.term(), calculus, strong, max_nodes, budget);
            ReductionGraph::new(&paths, |term| Reduct::Term(term.clone()))
        }
        None => {
            ReductionGraph::new(&subject.net(budget)?.paths(strong, max_nodes, budget), Reduct::of)
        }
    };
    Ok(Paths { found, max_nodes })
}

impl Finding for Paths {
    fn status(&self, _: &Job, out: &mut Report) -> Status {
        if self.found.is_complete() || self.found.limit.is_some() {
            return out.reached(self.found.limit);
        }
        let nodes = plural(self.max_nodes, "node");
        out.note(sentence!["the graph is cut short at the limit of ", nodes; Advice::MoreNodes, " raises it"]);
        Status::Unknown
    }

    fn json(&self, job: &Job, out: &mut Report) -> Result<()> {
        let graph = &self.found.graph;
        let edges = graph.raw_edges().iter().map(|edge| Edge {
            from: edge.source().index(),
            to: edge.target().index(),
            rule: edge.weight.key(),
        });
        out.line(job.answer(Json {
            nodes: graph.node_weights().map(|node| node.term.in_json(out.notation)).collect(),
            edges: edges.collect(),
            complete: self.found.is_complete(),
            sequent: job.subject().sequent().map(|sequent| sequent.print(Notation::Ascii)),
        }));
        Ok(())
    }

    fn picture(&self, format: Format, job: &Job, out: &mut Report) -> Result<()> {
        let picture = job.design().draw_paths(&self.found, &|node| node.phrase(job));
        write_picture(picture, format, job, out)
    }
}
