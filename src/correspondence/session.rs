//! A net and its term, moved by hand from either side.

use std::marker::PhantomData;

use super::compare::Comparison;
use super::mirror::Mirror;
use super::opened::descend;
use crate::budget::{Budget, Limit};
use crate::calculus::Redex;
use crate::net::{
    AnyNet, Core, Elementary, FireError, LinkId, Match, MidStep, Net, Observer, ProofNet,
    Structure, Translation, Watcher,
};
use crate::rewrite::{Rule, Steps};
use crate::term::{Child, Cursor, Name, Term};

/// A net, and a term with that net. Fire a cut and the term follows; take a step of the term
/// and the net follows. [`by`](Self::by) starts one for either translation.
#[derive(Clone, Debug)]
pub struct Session<N = Net> {
    shown: PhantomData<N>,
    mirror: Mirror,
    steps: Steps,
}

/// A step that the term of a [`Session`] can take.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Offer {
    /// βv, σ1 or σ3; by name, β.
    pub rule: Rule,
    /// The position of the redex in [`Session::term`].
    pub position: usize,
    redex: Redex,
}

impl Session {
    /// Starts at the net of `term`.
    pub fn new(term: &Term, budget: &Budget) -> Result<Session, Limit> {
        Session::starting(Translation::ByValue, term, budget)
    }

    /// Takes the step of one of the net's [`cuts`](Net::cuts), and shows its elementary rules to
    /// `watch`. At a limit nothing changes.
    ///
    /// # Panics
    ///
    /// If `cut` is not one of them. [`try_fire`](Self::try_fire) reports that, and a mismatch.
    #[deprecated(note = "`try_fire` returns an error where this panics")]
    pub fn fire(
        &mut self,
        cut: LinkId,
        budget: &Budget,
        mut watch: impl FnMut(Elementary, &Structure),
    ) -> Result<Rule, Limit> {
        let watcher = Watcher(|net: &AnyNet, matched: Match, _| {
            watch(Elementary::of(matched.rule), &net.0);
        });
        let (rule, next) = self.after_cut(cut, budget, watcher).map_err(FireError::into_limit)?;
        *self = next;
        Ok(rule)
    }
}

impl Session<AnyNet> {
    /// Starts at the net of `term` in this translation.
    pub fn by(translation: Translation, term: &Term, budget: &Budget) -> Result<Self, Limit> {
        Session::starting(translation, term, budget)
    }
}

impl<N: ProofNet> Session<N> {
    fn starting(translation: Translation, term: &Term, budget: &Budget) -> Result<Self, Limit> {
        Ok(Session::at(Mirror::new(term.clone(), translation, budget)?, Steps::default()))
    }

    fn at(mirror: Mirror, steps: Steps) -> Self {
        Session { shown: PhantomData, mirror, steps }
    }

    /// As [`Net::weaken`]. A term has lost the variables that its net keeps as conclusions.
    pub(crate) fn weaken(&mut self, free: &[Name]) -> Vec<LinkId> {
        self.mirror.net.0.weaken(free)
    }

    /// The net.
    pub fn net(&self) -> &N {
        self.mirror.net.shown_as()
    }

    /// A term whose net this is: the read-back after a cut, and the reduct after an offer.
    pub fn term(&self) -> &Term {
        &self.mirror.opened
    }

    /// The steps taken so far, on the term and on the net.
    pub fn steps(&self) -> Steps {
        self.steps
    }

    /// Takes the step of a cut, and shows its elementary rules to `watch`, as
    /// [`NetRun::step_by_rules`](crate::NetRun::step_by_rules) does. An id that names no cut is an
    /// error, and so is a net that is not that of the new term. Then nothing has changed.
    pub fn try_fire(
        &mut self,
        cut: LinkId,
        budget: &Budget,
        watch: impl FnMut(Elementary, Option<MidStep>),
    ) -> Result<Rule, FireError> {
        let (rule, next) = self.after_cut(cut, budget, self.mirror.net.watcher_of(cut, watch))?;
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
        mut observer: impl Observer<AnyNet>,
    ) -> Result<(Rule, Self), FireError> {
        let (mut net, mut steps) = (self.mirror.net.clone(), self.steps);
        let rule = net.fire_observed(cut, &mut observer, budget)?;
        steps[rule] += 1;
        Ok((rule, Session::at(Mirror::of_net(net, budget)?, steps)))
    }

    /// The redexes of the term, outermost first, where `t[x←u]` counts as `(λx.t) u`.
    pub fn offers(&self, strong: bool, budget: &Budget) -> Result<Vec<Offer>, Limit> {
        let redexes = self.mirror.rules().redexes(&self.term().with_redexes(), strong, budget)?;
        Ok(redexes.into_iter().map(|redex| self.offer(redex)).collect())
    }

    /// The offer that a textbook order takes next.
    pub(crate) fn offer_in(&self, order: crate::calculus::Order, budget: &Budget) -> Option<Offer> {
        let redex = crate::TermRun::in_order(&self.term().with_redexes(), order, budget).peek()?;
        Some(self.offer(redex))
    }

    fn offer(&self, redex: Redex) -> Offer {
        Offer { rule: redex.rule, position: position(self.term(), &redex.path), redex }
    }

    /// Takes one of the [`offers`](Self::offers), and shows each step of the net that mirrors it
    /// to `watch`. False if it is the offer of another term, or the net does not follow; then, and
    /// at a limit, nothing changes.
    pub fn accept(
        &mut self,
        offer: &Offer,
        budget: &Budget,
        mut watch: impl FnMut(Rule, &N),
    ) -> Result<bool, Limit> {
        let mut net = self.mirror.net.clone();
        let mut next = self.clone();
        let Some(fired) = next.take(offer, budget)? else { return Ok(false) };
        // The same cuts, fired on a copy, go through the same nets.
        for (cut, _) in fired {
            watch(net.0.fire_own(cut, budget)?, net.shown_as());
        }
        *self = next;
        Ok(true)
    }

    /// [`accept`](Self::accept), which returns the cuts that mirror the step, or else `None`.
    pub fn take(
        &mut self,
        offer: &Offer,
        budget: &Budget,
    ) -> Result<Option<Vec<(LinkId, Rule)>>, Limit> {
        if !self.mirror.rules().has_redex(&self.term().with_redexes(), &offer.redex, budget) {
            return Ok(None);
        }
        let mut mirror = self.mirror.clone();
        let mirrored = mirror.step(&offer.redex, budget)?;
        if !mirrored.agrees {
            return Ok(None);
        }
        for rule in mirrored.fired.iter().map(|(_, rule)| *rule).chain([offer.rule]) {
            self.steps[rule] += 1;
        }
        self.mirror = mirror;
        Ok(Some(mirrored.fired))
    }

    /// By position in the term, the links that each node stands for, without those of its parts.
    pub fn links(&self) -> Vec<Vec<LinkId>> {
        self.mirror.own_links()
    }
}

impl<N: ProofNet> Comparison<N> {
    /// The state reached so far, to look into or to go on from by hand.
    pub fn session(&self) -> Session<N> {
        Session::at(self.mirror().clone(), self.steps())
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
    broken.graph.add(crate::net::graph::Kind::Ax, None);
    session.mirror.net = Net::trusted(broken).into();
    let (cut, _) = session.net().cuts(false).next().unwrap();
    assert_eq!(session.try_fire(cut, &budget, |_, _| {}), Err(FireError::Mismatch));
    assert_eq!(session.steps(), Steps::default());
}
