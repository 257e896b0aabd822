//! All the reduction paths of a term or a net.

use anyhow::Result;
use serde_json::{Value, json};

use super::drawing::write_picture;
use super::job::{Finding, Job};
use super::report::{Report, Status};
use super::wording::plural;
use crate::{Calculus, Format, Limit, ReductionGraph};

pub struct Paths {
    found: ReductionGraph,
    max_nodes: usize,
}

pub fn paths(job: &Job, calculus: Option<Calculus>, max_nodes: usize) -> Result<Paths, Limit> {
    let (subject, options) = (job.subject(), job.options());
    let found = match calculus {
        Some(calculus) => ReductionGraph::of_term(&subject.term(), calculus, &options, max_nodes),
        None => ReductionGraph::of_any_net(&subject.net(&job.budget)?, &options, max_nodes),
    };
    Ok(Paths { found, max_nodes })
}

impl Finding for Paths {
    fn status(&self, _: &Job, out: &mut Report) -> Status {
        if self.found.is_complete() || self.found.limit.is_some() {
            return out.reached(self.found.limit);
        }
        let nodes = plural(self.max_nodes, "node");
        out.note(format!("the graph is cut short at the limit of {nodes}; --max-nodes raises it"));
        Status::Unknown
    }

    fn json(&self, job: &Job, out: &mut Report) -> Result<()> {
        let graph = &self.found.graph;
        let edges = graph.raw_edges().iter().map(|edge| json!({"from": edge.source().index(), "to": edge.target().index(), "rule": edge.weight.key()}));
        out.line(job.answer(json!({
            "nodes": graph.node_weights().map(|node| out.term(&node.term)).collect::<Value>(),
            "edges": edges.collect::<Value>(),
            "complete": self.found.is_complete(),
        })));
        Ok(())
    }

    fn picture(&self, format: Format, job: &Job, out: &mut Report) -> Result<()> {
        write_picture(job.design().draw_graph(&self.found), format, job, out)
    }
}
