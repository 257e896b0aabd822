//! The ways that each kind of net has to its normal form.

use super::normalizer::{Normalize, Sharing};
use crate::budget::{Budget, Limit};
use crate::logic;
use crate::machine::Engine;
use crate::net::graph::Level;
use crate::net::{Net, Run};
use crate::rewrite::{Options, Outcome, Rule};
use crate::work;

impl Normalize for Net {
    const SHARING: Option<Sharing<Net>> = Some(with_shared_boxes);

    fn strong_normal_form(&self, budget: Budget) -> Option<(Net, u64)> {
        let done = self.clone().reduce(Engine::Auto, &Options::new(budget).with_strong(true));
        let normal = done.net.filter(|_| done.outcome == Outcome::Normal)?;
        Some((normal, done.steps[Rule::M]))
    }
}

impl Normalize for logic::Net {
    const SHARING: Option<Sharing<logic::Net>> = None;

    fn strong_normal_form(&self, budget: Budget) -> Option<(logic::Net, u64)> {
        let mut run = Run::of(self.clone(), &Options::new(budget).with_strong(true));
        (run.finish() == Outcome::Normal).then(|| (run.into_net(), 0))
    }
}

fn with_shared_boxes(
    net: &mut Net,
    level: Level,
    taken: u64,
    budget: Budget,
) -> Result<(Outcome, u64), Limit> {
    budget.check()?;
    let (body, variables) = match level {
        Some(inner) => net.body_of(inner),
        None => (net.clone(), Vec::new()),
    };
    budget.spend(work::MOVE_LINK * body.size())?;
    let outside = net.size() - body.size();
    let options = Options::new(budget.clone().with_steps(budget.max_steps() - taken));
    let done = body.reduce(Engine::Auto, &options);
    let normal = match (done.outcome, done.net, done.shared_boxes) {
        (Outcome::Normal, Some(normal), 0) => normal,
        (Outcome::Normal, ..) => return Err(Limit::Size(budget.max_size())),
        (Outcome::Limit(Limit::Steps(_)), ..) => return Err(Limit::Steps(budget.max_steps())),
        (outcome, ..) => return Ok((outcome, 0)),
    };
    budget.fits(outside + normal.size())?;
    budget.record(work::MOVE_LINK * normal.size());
    match level {
        Some(inner) => net.replace_body(inner, &normal, &variables),
        None => *net = normal,
    }
    Ok((Outcome::Normal, done.steps[Rule::M]))
}
