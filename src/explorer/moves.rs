//! What the user can do to a net, and the names that a link has for that.

use super::reached::{Reached, free};
use super::request::Limits;
use super::state::Refusal;
use crate::calculus::Order;
use crate::net::{Core, Run};
use crate::{
    Budget, Comparison, Engine, Limit, LinkId, Notation, Offer, Options, Outcome, Rule, Steps,
};

#[derive(Clone)]
pub enum Move {
    /// `c12` fires the cut numbered 12.
    Cut(LinkId, Rule),
    /// `beta_v@3` contracts that redex at position 3.
    Redex(Offer),
    /// `end`, `end@strong` or `end@normal` goes as far as a run does: weak, strong or in that order.
    End { strong: bool, order: Option<Order> },
}

/// What the net did for a move.
#[derive(Default)]
pub struct Made {
    /// A jump to the end does not list them.
    pub cuts: Vec<(LinkId, Rule)>,
    pub steps: Steps,
}

const MISMATCH: &str = "The net did not follow this step. Please report it.";

impl Move {
    /// `from` is where it is made.
    pub fn name(&self, from: &Reached) -> String {
        match self {
            Move::Cut(cut, _) => format!("c{}", from.number_of(*cut)),
            Move::Redex(offer) => format!("{}@{}", offer.rule.key(), offer.position),
            Move::End { order: Some(order), .. } => format!("end@{}", order.key()),
            Move::End { strong: true, .. } => "end@strong".into(),
            Move::End { .. } => "end".into(),
        }
    }

    /// The move of that name, if it can be made here.
    pub fn named(name: &str, reached: &Reached, budget: &Budget) -> Result<Option<Move>, Limit> {
        let translation = reached.session().map(|session| session.net().translation());
        let order = name.strip_prefix("end@").and_then(Order::from_key);
        let order = order.filter(|order| Some(order.calculus().translation()) == translation);
        let ends = [false, true].map(|strong| Move::End { strong, order });
        let is_it = |it: &Move| it.name(reached) == name;
        match ends.into_iter().chain(Move::cuts(reached, true)).find(is_it) {
            None => Ok(Move::redexes(reached, true, budget)?.into_iter().find(is_it)),
            found => Ok(found),
        }
    }

    pub fn cuts(reached: &Reached, strong: bool) -> Vec<Move> {
        reached.net.cuts(strong).map(|(cut, rule)| Move::Cut(cut, rule)).collect()
    }

    pub fn redexes(reached: &Reached, strong: bool, budget: &Budget) -> Result<Vec<Move>, Limit> {
        let Some(session) = reached.session() else { return Ok(Vec::new()) };
        Ok(session.offers(strong, budget)?.into_iter().map(Move::Redex).collect())
    }

    /// `None` for a jump.
    pub fn rule(&self) -> Option<Rule> {
        match self {
            Move::Cut(_, rule) => Some(*rule),
            Move::Redex(offer) => Some(offer.rule),
            Move::End { .. } => None,
        }
    }

    pub fn symbol(&self) -> &'static str {
        self.rule().map_or("end", |rule| rule.symbol(Notation::Unicode))
    }

    /// The net that it leads to.
    pub fn make(
        &self,
        reached: &Reached,
        budget: &Budget,
        limits: Limits,
    ) -> Result<(Reached, Made), Refusal> {
        let (after, cuts) = match *self {
            Move::Cut(cut, rule) => (reached.after(cut, budget)?, vec![(cut, rule)]),
            Move::Redex(ref offer) => {
                let mut session = reached.session().expect("only a term has redexes").clone();
                let cuts = session.take(offer, budget)?.ok_or(Refusal::saying(MISMATCH))?;
                (reached.followed_by(session), cuts)
            }
            Move::End { strong, order } => {
                let options = Options::new(limits.long()).with_strong(strong);
                let (end, steps) = end_of(reached, &options, order, budget)?;
                return Ok((end, Made { steps, ..Made::default() }));
            }
        };
        let mut steps = Steps::default();
        cuts.iter().for_each(|&(_, rule)| steps[rule] += 1);
        Ok((after, Made { cuts, steps }))
    }
}

/// The last net of a run, if it fits the budget of the page.
fn end_of(
    reached: &Reached,
    options: &Options,
    order: Option<Order>,
    budget: &Budget,
) -> Result<(Reached, Steps), Refusal> {
    let admit = |outcome, size| match outcome {
        Outcome::Normal => budget.fits(size).map_err(|_| {
            Refusal::saying("The net at the end is too large for the page, which stays here.")
        }),
        Outcome::Diverges => Err(Refusal::saying("There is no end to go to: it diverges.")),
        Outcome::Limit(limit) => Err(limit.into()),
    };
    match (reached.session(), order) {
        (None, _) => {
            let mut run = Run::of(reached.net.clone(), options);
            admit(run.finish(), run.net().graph().size())?;
            Ok((Reached::without_a_term(run.net().clone()), run.steps))
        }
        (Some(session), Some(order)) => {
            let mut comparison = Comparison::in_order(order, session.term(), &options.budget)?;
            let put_back = comparison.weaken(&free(session.net()));
            admit(comparison.finish().ok_or(Refusal::saying(MISMATCH))?, comparison.net().size())?;
            Ok((Reached::of(comparison.session(), put_back.into()), comparison.steps()))
        }
        (Some(session), None) => {
            let done = session.net().clone().reduce_lazily(Engine::Auto, options);
            let net = done.net.filter(|_| done.shared_boxes == 0);
            admit(done.outcome, net.as_ref().map_or(usize::MAX, |net| net.size()))?;
            let term = net.expect("it has been admitted").read_back();
            Ok((Reached::anew(&term, session.net(), budget)?, done.steps))
        }
    }
}
