//! Where a run from a net ends: its result, unfolded and named.

use serde::Serialize;

use super::problem::control;
use super::reached::Reached;
use super::request::Request;
use crate::answers::sheet::{Block, Text, Topic};
use crate::answers::{Question, Settings, Status};
use crate::net::Core;
use crate::{Engine, Notation};

/// The work for a strong run that nobody has asked for yet.
const GLIMPSE: u64 = 4_000_000;

#[derive(Serialize)]
pub struct Ending {
    blocks: Vec<Block>,
    /// If Strong would go on, where to. It is empty if a short run does not tell.
    strong: Option<Vec<Block>>,
}

impl Ending {
    /// `has_ended` if the net is at its end already.
    pub fn of(request: &Request, reached: &Reached, has_ended: bool) -> Ending {
        let (subject, budget) = (reached.subject(request.subject()), request.limits.long());
        let run = |strong, budget| {
            let settings = Settings { strong, ..request.settings.clone() };
            let question =
                Question::Reduce { subject: &subject, calculus: None, engine: Engine::Auto };
            let report = question.ask(&settings, &budget).sheet(control);
            let mut blocks: Vec<_> = report.sheet.into_iter().flatten().collect();
            // The page counts the steps from the start, and has a button for Strong.
            blocks.retain(|block| !block.is_on(&[Topic::Steps, Topic::Weak]));
            blocks.sort_by_key(|block| !is_a_name(block));
            (report.status, blocks)
        };
        let is_weak = !request.state.strong && request.settings.order.is_none();
        let waits = is_weak && has_ended && reached.net.cuts(true).next().is_some();
        let strong = waits.then(|| match run(true, request.limits.long().with_work(GLIMPSE)) {
            (Status::Answer, blocks) => blocks,
            _ => Vec::new(),
        });
        let (_, mut blocks) = run(request.state.strong, budget);
        if has_ended && !blocks.iter().any(is_a_name) {
            blocks.extend(unfolded(request, reached));
        }
        Ending { blocks, strong }
    }
}

fn is_a_name(block: &Block) -> bool {
    block.is_on(&[Topic::Name, Topic::Unfolded])
}

/// By value this may drop or copy a stuck part, so it never stands for the normal form.
fn unfolded(request: &Request, reached: &Reached) -> Option<Block> {
    let term = reached.session()?.term();
    let unfolded = term.unfold(&request.limits.usual()).ok().filter(|it| it != term)?;
    let (text, _) = request.folding.print(&unfolded, Notation::Unicode, None);
    let (label, value) = ("unfolds to".into(), Text::formula(&text));
    Some(Block::Field { label, value, topic: Some(Topic::Unfolded), advice: Vec::new() })
}
