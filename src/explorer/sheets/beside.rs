//! One term in both translations, each after as many of its own steps.

use serde::Serialize;

use super::Sheet;
use crate::answers::{Question, Settings};
use crate::explorer::problem::control;
use crate::explorer::request::Request;
use crate::explorer::state::Refusal;
use crate::explorer::view;
use crate::{Comparison, Design, Notation, Options, Translation};

/// So that a side that never ends does not hold up the other.
const MAX_STEPS: u64 = 250;

#[derive(Serialize)]
pub struct Side {
    translation: String,
    svg: Option<String>,
    undrawn: Option<String>,
    /// The rows of the comparison that the net has been through, and whether more follow.
    taken: usize,
    goes_on: bool,
    comparison: Sheet,
}

pub fn side(request: &Request, translation: Translation) -> Result<Side, Refusal> {
    let subject = request.subject_by(translation)?;
    let budget = || request.limits.usual().with_steps(MAX_STEPS);
    // A textbook order belongs to one side.
    let settings = Settings { order: None, ..request.settings.clone() };
    let question = Question::Compare { subject: &subject, abridged: false, page: None };
    let mut comparison = Sheet::default();
    comparison.add(question.ask(&settings, &budget()).sheet(control))?;

    let options =
        Options::new(budget()).with_strategy(settings.strategy).with_strong(settings.strong);
    let mut run = Comparison::by(translation, &subject.term(), &options)?;
    let taken = std::iter::from_fn(|| run.step()).take(request.state.beside).count();
    let picture = Design::new(Notation::Unicode).with_folding(&request.folding).draw(run.net());
    let svg = picture.map_err(Refusal::from).and_then(view::svg);
    Ok(Side {
        translation: translation.to_string(),
        undrawn: svg.as_ref().err().map(|why| why.note().message),
        svg: svg.ok(),
        taken,
        goes_on: run.step().is_some(),
        comparison,
    })
}
