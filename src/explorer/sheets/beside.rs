//! One term in both translations, each after some of its own steps.

use serde::Serialize;

use super::Sheet;
use crate::answers::{Question, Settings};
use crate::calculus::Order;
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
    /// The textbook order that it takes, if the one that is chosen is of its translation.
    order: Option<&'static str>,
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
    let order = request.state.strategy()?.1.filter(|it| it.calculus().translation() == translation);
    let settings = Settings { order, ..request.settings.clone() };
    let question = Question::Compare { subject: &subject, abridged: false, page: None };
    let mut comparison = Sheet::default();
    comparison.add(question.ask(&settings, &budget()).sheet(control))?;

    let options =
        Options::new(budget()).with_strategy(settings.strategy).with_strong(settings.strong);
    let mut run = match order {
        Some(order) => Comparison::in_order(order, &subject.term(), &options.budget)?,
        None => Comparison::by(translation, &subject.term(), &options)?,
    };
    let own = request.state.beside_by_name.filter(|_| translation == Translation::ByName);
    let taken = std::iter::from_fn(|| run.step()).take(own.unwrap_or(request.state.beside)).count();
    let picture = Design::new(Notation::Unicode).with_folding(&request.folding).draw(run.net());
    let svg = picture.map_err(Refusal::from).and_then(view::svg);
    Ok(Side {
        translation: translation.to_string(),
        order: order.map(Order::key),
        undrawn: svg.as_ref().err().map(|why| why.note().message),
        svg: svg.ok(),
        taken,
        goes_on: run.step().is_some(),
        comparison,
    })
}
