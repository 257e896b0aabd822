//! A net and its term, moved by hand from either side.

use super::compare::Comparison;
use super::mirror::{Mirror, descend};
use crate::budget::{Budget, Limit};
use crate::calculus::{Calculus, Redex};
use crate::net::{
    Application, Elementary, FireError, Kind, LinkId, Net, SmallStep, Structure, Watcher,
};
use crate::rewrite::{Rule, Steps};
use crate::term::Shape::{App, Lam, Sub};
use crate::term::{Child, Cursor, Term};

/// A net, and a term with that net. Fire a cut and the term follows; take a step of the shuffling
/// calculus and the net follows.
#[derive(Clone, Debug)]
pub struct Session {
    mirror: Mirror,
    steps: Steps,
}

/// A step of the shuffling calculus that the term of a [`Session`] can take.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Offer {
    /// βv, σ1 or σ3.
    pub rule: Rule,
    /// The position of the redex in [`Session::term`].
    pub position: usize,
    redex: Redex,
}

impl Session {
    /// Starts at the net of `term`.
    pub fn new(term: &Term, budget: &Budget) -> Result<Session, Limit> {
        Ok(Session {
            mirror: Mirror::new(term.clone(), Net::fire, budget)?,
            steps: Steps::default(),
        })
    }

    /// The net.
    pub fn net(&self) -> &Net {
        &self.mirror.net
    }

    /// A term whose net this is: the read-back after a cut, and the reduct after an offer.
    pub fn term(&self) -> &Term {
        &self.mirror.opened
    }

    /// The steps taken so far, on the term and on the net.
    pub fn steps(&self) -> Steps {
        self.steps
    }

    /// Takes the step of one of the net's [`cuts`](Net::cuts), and shows its elementary rules to
    /// `watch`. At a limit nothing changes.
    ///
    /// # Panics
    ///
    /// If `cut` is not one of them. [`try_fire`](Self::try_fire) reports that, and a mismatch.
    pub fn fire(
        &mut self,
        cut: LinkId,
        budget: &Budget,
        watch: impl FnMut(Elementary, &Structure),
    ) -> Result<Rule, Limit> {
        let (rule, next) = self.after_cut(cut, budget, watch).map_err(FireError::into_limit)?;
        *self = next;
        Ok(rule)
    }

    /// [`fire`](Self::fire), where an id that names no cut of the net is an error, and so is a net
    /// that is not that of the new term. After an error nothing has changed.
    pub fn try_fire(
        &mut self,
        cut: LinkId,
        budget: &Budget,
        watch: impl FnMut(Elementary, &Structure),
    ) -> Result<Rule, FireError> {
        let (rule, next) = self.after_cut(cut, budget, watch)?;
        if !next.mirror.agrees() {
            return Err(FireError::Mismatch);
        }
        *self = next;
        Ok(rule)
    }

    fn after_cut(
        &self,
        cut: LinkId,
        budget: &Budget,
        mut watch: impl FnMut(Elementary, &Structure),
    ) -> Result<(Rule, Session), FireError> {
        let (mut net, mut steps) = (self.net().clone(), self.steps);
        let mut watcher = Watcher(|small: SmallStep| watch(small.rule, small.structure));
        let rule = net.fire_observed(cut, &mut watcher, budget)?;
        steps[rule] += 1;
        Ok((rule, Session { mirror: Mirror::of_net(net, budget)?, steps }))
    }

    /// The redexes of the term, outermost first, where `t[x←u]` counts as `(λx.t) u`.
    pub fn offers(&self, strong: bool, budget: &Budget) -> Result<Vec<Offer>, Limit> {
        let redexes = Calculus::Shuffling.redexes(&self.term().with_redexes(), strong, budget)?;
        let offer = |redex: Redex| Offer {
            rule: redex.rule,
            position: position(self.term(), &redex.path),
            redex,
        };
        Ok(redexes.into_iter().map(offer).collect())
    }

    /// Takes one of the [`offers`](Self::offers), and shows each step of the net that mirrors it
    /// to `watch`. False if it is the offer of another term, or the net does not follow; then, and
    /// at a limit, nothing changes.
    pub fn accept(
        &mut self,
        offer: &Offer,
        budget: &Budget,
        mut watch: impl FnMut(Rule, &Net),
    ) -> Result<bool, Limit> {
        if !Calculus::Shuffling.has_redex(&self.term().with_redexes(), &offer.redex, budget) {
            return Ok(false);
        }
        let mut mirror = self.mirror.clone();
        let mirrored = mirror.step(&offer.redex, budget)?;
        if !mirrored.agrees {
            return Ok(false);
        }
        // The same cuts, fired on a copy, go through the same nets.
        let (mut net, mut steps) = (self.net().clone(), self.steps);
        for (cut, rule) in mirrored.fired {
            watch(net.fire(cut, budget)?, &net);
            steps[rule] += 1;
        }
        steps[offer.rule] += 1;
        *self = Session { mirror, steps };
        Ok(true)
    }

    /// By position in the term, the links that each node stands for, without those of its parts.
    pub fn links(&self) -> Vec<Vec<LinkId>> {
        let net = self.net();
        let is = |kind| move |link: &LinkId| net[*link].kind == kind;
        let cut_on = |link: LinkId| net.consumer(link.input()).filter(is(Kind::Cut));
        let own = |(position, term): (usize, &Term)| {
            let Some(link) = self.mirror.link_at(position) else { return Vec::new() };
            let links = match term.shape() {
                Lam(..) => {
                    let par = net.only_premise(link).link;
                    vec![Some(link), Some(par), Some(net.abstraction(par).variable)]
                }
                App(..) => {
                    let Application { function, continuation, .. } = net.application(link);
                    // A dereliction that is an occurrence belongs to its variable.
                    let own_der = Some(function.link).filter(|&der| net.variable_of(der).is_none());
                    let own_ax = Some(continuation.link).filter(is(Kind::Ax));
                    vec![Some(link), own_der, cut_on(function.link), own_ax]
                }
                Sub(..) => vec![Some(link), cut_on(link)],
                // A free variable has no binder to stand for its `?`.
                _ => vec![
                    Some(link),
                    net.variable_of(link).filter(|whynot| net.consumer(whynot.input()).is_none()),
                ],
            };
            links.into_iter().flatten().collect()
        };
        self.term().subterms().enumerate().map(own).collect()
    }
}

impl Comparison {
    /// The state reached so far, to look into or to go on from by hand.
    pub fn session(&self) -> Session {
        Session { mirror: self.mirror().clone(), steps: self.steps() }
    }
}

/// The position in `opened` of the node at a path of the same term with no redex opened.
fn position(opened: &Term, mut path: &[Child]) -> usize {
    let mut cursor = Cursor::new(opened.clone());
    while descend(&mut cursor, &mut path) {}
    cursor.position()
}

#[test]
fn a_net_that_is_not_its_read_back_is_a_mismatch() {
    use crate::testing::term;
    let budget = Budget::default();
    let mut session = Session::new(&term("(λx.x) a"), &budget).unwrap();
    // A stray link, of which the read-back knows nothing.
    let mut broken = Structure::from(session.net().clone());
    broken.add(Kind::Ax, None);
    session.mirror.net = Net::trusted(broken);
    let (cut, _) = session.net().cuts(false).next().unwrap();
    assert_eq!(session.try_fire(cut, &budget, |_, _| {}), Err(FireError::Mismatch));
    assert_eq!(session.steps(), Steps::default());
}
