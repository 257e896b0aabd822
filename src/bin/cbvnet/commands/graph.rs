use anyhow::Result;
use cbvnet::{Options, ReductionGraph};
use clap::Args;
use serde_json::{Value, json};

use super::Common;
use super::drawing::{Drawing, file_format};
use crate::flags::{FileFormat, System};
use crate::limits::FEW_STEPS;
use crate::output::{Content, Output};
use crate::report::{self, Status};
use crate::wording::plural;
use crate::{help, misuse};

/// Draw all the reduction paths of a term or a net
#[derive(Args)]
#[command(mut_arg("max_steps", help::max_steps("steps, on all paths together", FEW_STEPS, &[])))]
#[command(mut_args(help::hide(&["style", "width"])))]
#[command(next_help_heading = "Reduction")]
#[command(after_help = "Example:\n  cbvnet graph nets/critical-pair.lam -o paths.svg")]
pub struct Graph {
    #[arg(long, value_enum, help = help::calculus("shuffling; by name, beta"))]
    calculus: Option<System>,
    #[arg(long, help = help::STRONG)]
    strong: bool,
    /// Stop at N terms or nets
    #[arg(long, value_name = "N", default_value_t = 100, help_heading = "Limits")]
    #[arg(value_parser = clap::value_parser!(u32).range(1..))]
    max_nodes: u32,
    #[arg(long, value_enum, help = help::format("dot"), help_heading = "Output")]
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
            return Err(misuse::clash("--style", "`graph`", "a reduction graph has one look"));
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
