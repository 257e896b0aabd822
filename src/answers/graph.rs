//! All the reduction paths of a term or a net.

use anyhow::Result;
use serde_json::{Value, json};

use super::drawing::write_picture;
use super::job::{Finding, Job};
use super::report::{Report, Status};
use super::wording::plural;
use crate::{Calculus, Format, Limit, Notation, ReductionGraph};

struct Paths<T> {
    found: ReductionGraph<T>,
    max_nodes: usize,
    /// The text of a node, in a picture and in JSON.
    shown: fn(&T, &Job) -> String,
    in_json: fn(&T, &Report) -> String,
}

pub fn paths(
    job: &Job,
    calculus: Option<Calculus>,
    max_nodes: usize,
) -> Result<Box<dyn Finding>, Limit> {
    let (subject, options) = (job.subject(), job.options());
    if let Some(net) = subject.any_net() {
        return Ok(Box::new(Paths {
            found: ReductionGraph::of_proof_net(net, &options, max_nodes),
            max_nodes,
            shown: |net, job| net.print(job.settings.notation),
            in_json: |net, _| net.print(Notation::Ascii),
        }));
    }
    let found = match calculus {
        Some(calculus) => ReductionGraph::of_term(&subject.term(), calculus, &options, max_nodes),
        None => ReductionGraph::of_any_net(&subject.net(&job.budget)?, &options, max_nodes),
    };
    Ok(Box::new(Paths {
        found,
        max_nodes,
        shown: |term, job| job.show(term),
        in_json: |term, out| out.term(term),
    }))
}

impl<T> Finding for Paths<T> {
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
        let mut result = json!({
            "nodes": graph.node_weights().map(|node| (self.in_json)(&node.term, out)).collect::<Value>(),
            "edges": edges.collect::<Value>(),
            "complete": self.found.is_complete(),
        });
        if let Some(sequent) = job.subject().sequent() {
            result["sequent"] = sequent.print(Notation::Ascii).into();
        }
        out.line(job.answer(result));
        Ok(())
    }

    fn picture(&self, format: Format, job: &Job, out: &mut Report) -> Result<()> {
        let picture = job.design().draw_paths(&self.found, &|node| (self.shown)(node, job));
        write_picture(picture, format, job, out)
    }
}
