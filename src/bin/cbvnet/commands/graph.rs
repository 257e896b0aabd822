use anyhow::{Result, bail};
use cbvnet::{Options, ReductionGraph};
use clap::Args;
use serde_json::{Value, json};

use super::Common;
use super::drawing::{Drawing, file_format};
use crate::flags::{FEW_STEPS, FileFormat, System};
use crate::output::{Content, Output};
use crate::report::{self, Status};
use crate::wording::plural;

/// Draw all the reduction paths of a term or a net
#[derive(Args)]
#[command(mut_arg("style", |flag| flag.hide(true)), mut_arg("width", |flag| flag.hide(true)), after_help = "Example:\n  cbvnet graph nets/critical-pair.lam -o paths.svg")]
pub struct Graph {
    /// What to reduce: the net, or the term in one of the calculi [default: shuffling; by name, beta]
    #[arg(long, value_enum)]
    calculus: Option<System>,
    /// Also reduce inside boxes: under abstractions, or by name in arguments
    #[arg(long)]
    strong: bool,
    /// Stop at N terms or nets
    #[arg(long, value_name = "N", default_value_t = 100, value_parser = clap::value_parser!(u32).range(1..))]
    max_nodes: u32,
    /// The file format [default: from the -o name, else dot]
    #[arg(long, value_enum)]
    format: Option<FileFormat>,
    #[command(flatten)]
    drawing: Drawing,
    #[command(flatten)]
    common: Common,
}

impl Graph {
    pub fn run(mut self) -> Result<Status> {
        if let Some(system) = self.calculus {
            self.common.require_for(system)?;
        }
        if self.drawing.has_style() {
            bail!("--style is for nets: a reduction graph has one look");
        }
        self.common.refuse_width()?;
        let format =
            self.drawing.format(file_format(self.format, &self.common.destination)?.picture())?;
        let (content, max_nodes) =
            (format.map_or(Content::Json, Content::Picture), self.max_nodes as usize);
        self.common.for_each(FEW_STEPS, content, |job, out| {
            let options = Options::new(job.budget.clone()).with_strong(self.strong);
            let usual = job.subject.translation().calculus();
            let paths = match self.calculus.map_or(Some(usual), System::calculus) {
                Some(calculus) => {
                    ReductionGraph::of_term(&job.subject.term(), calculus, &options, max_nodes)
                }
                None => {
                    ReductionGraph::of_any_net(&job.subject.net(&job.budget)?, &options, max_nodes)
                }
            };
            match format {
                Some(format) => {
                    let picture = self.drawing.design(job, out).draw_graph(&paths);
                    self.drawing.write_picture(picture, format, job, out)?;
                }
                None => out.line(job.answer(to_json(&paths, out), out)),
            }
            if paths.is_complete() {
                return Ok(Status::Answer);
            }
            Ok(paths.limit.map(report::reached).unwrap_or_else(|| {
                report::note(format!(
                    "the graph is cut short at the limit of {}; --max-nodes raises it",
                    plural(max_nodes, "node")
                ));
                Status::Unknown
            }))
        })
    }
}

fn to_json(paths: &ReductionGraph, out: &Output) -> Value {
    let graph = &paths.graph;
    let edges = graph.raw_edges().iter().map(|edge| json!({"from": edge.source().index(), "to": edge.target().index(), "rule": edge.weight.key()}));
    json!({
        "nodes": graph.node_weights().map(|node| out.term(&node.term)).collect::<Value>(),
        "edges": edges.collect::<Value>(),
        "complete": paths.is_complete(),
    })
}
