//! Where a run from a net ends: its result, unfolded and named.

use serde::Serialize;

use super::plain;
use super::reached::Reached;
use super::request::Request;
use crate::Engine;
use crate::answers::sheet::Block;
use crate::answers::{Question, Settings, Status};

/// The work for a strong run that nobody has asked for yet.
const GLIMPSE: u64 = 4_000_000;

#[derive(Serialize)]
pub struct Ending {
    blocks: Vec<Block>,
    /// If Strong would go on, where to. It is empty if a short run does not tell.
    strong: Option<Vec<Block>>,
}

impl Ending {
    pub fn of(request: &Request, reached: &Reached) -> Ending {
        let (subject, budget) = (reached.subject(request.subject()), request.limits.long());
        let run = |strong, budget| {
            let unfold = reached.session().is_some();
            let settings = Settings { strong, unfold, ..request.settings.clone() };
            let question =
                Question::Reduce { subject: &subject, calculus: None, engine: Engine::Auto };
            let report = question.ask(&settings, &budget).sheet();
            // The page counts the steps from the start, and has a button for Strong.
            let blocks = report.sheet.into_iter().flatten().filter(|block| {
                !matches!(block, Block::Field { label, .. } if label == "steps" || label == "weak")
            });
            (report.status, blocks.map(plain::block).collect::<Vec<_>>())
        };
        let is_weak = !request.state.strong && request.settings.order.is_none();
        let waits = is_weak && reached.cuts(false).is_empty() && !reached.cuts(true).is_empty();
        let strong = waits.then(|| match run(true, request.limits.long().with_work(GLIMPSE)) {
            (Status::Answer, blocks) => blocks,
            _ => Vec::new(),
        });
        Ending { blocks: run(request.state.strong, budget).1, strong }
    }
}
