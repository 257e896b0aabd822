//! Cut elimination on the net of a term, as the API shows it.

use std::marker::PhantomData;

use super::core::{Core, Observer, Watcher};
use super::elimination::Run;
use super::graph::LinkId;
use super::rules::Match;
use super::{AnyNet, Elementary, MidStep, Net, ProofNet, Structure};
use crate::rewrite::{Options, Outcome, Rule, Steps};

/// Cut elimination on the graph, one step at a time. It copies boxes, as the rules do.
///
/// ```
/// use cbvnet::{Budget, Net, NetRun, Options, Outcome, Rule};
///
/// let net = Net::translate(&"(λy.λx.x) (z z) w".parse()?, &Budget::default())?;
/// let mut run = NetRun::new(net, &Options::default());
/// assert_eq!(run.finish(), Outcome::Normal);
/// assert_eq!((run.steps()[Rule::M], run.steps()[Rule::E]), (2, 1));
/// assert_eq!(run.net().read_back().to_string(), "w[y←z z]");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// [`AnyNet::run`] starts one on a net of either translation.
pub struct NetRun<N = Net>(Run<AnyNet>, PhantomData<N>);

/// The state just after one elementary rule.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct SmallStep<'a> {
    /// The rule.
    pub rule: Elementary,
    /// The structure that it left, which is a net only after the last rule of a step.
    pub structure: &'a Structure,
    /// Whether the rule ends its m or e step.
    pub ends_step: bool,
}

impl NetRun {
    /// Starts at `net`.
    pub fn new(net: Net, options: &Options) -> NetRun {
        NetRun(Run::of(net.into(), options), PhantomData)
    }

    /// Takes one step, and shows each of its elementary rules to `watch`. The commutative rule
    /// then crosses one box border at a time.
    pub fn small_steps(&mut self, mut watch: impl FnMut(SmallStep)) -> Option<Rule> {
        self.0.step_observed(&mut Watcher(|net: &AnyNet, matched: Match, next: Option<_>| {
            let rule = Elementary::of(matched.rule);
            watch(SmallStep { rule, structure: &net.0, ends_step: next.is_none() });
        }))
    }
}

impl AnyNet {
    /// Starts a cut elimination at this net.
    pub fn run(self, options: &Options) -> NetRun<AnyNet> {
        NetRun(Run::of(self, options), PhantomData)
    }
}

impl<N: ProofNet> NetRun<N> {
    /// Takes one m or e step; `None` once the reduction has ended.
    pub fn step(&mut self) -> Option<Rule> {
        self.0.step()
    }

    /// The cut that the next step will fire; `None` once the reduction has ended.
    pub fn next_cut(&mut self) -> Option<LinkId> {
        self.0.next_cut()
    }

    /// Takes one step, and shows `watch` each of its elementary rules with the state after it, or
    /// `None` for the last, which leaves a net. The commutative rule crosses one border at a time.
    pub fn step_by_rules(
        &mut self,
        watch: impl FnMut(Elementary, Option<MidStep>),
    ) -> Option<Rule> {
        let cut = self.next_cut()?;
        let mut observer = self.0.net().watcher_of(cut, watch);
        self.0.step_observed(&mut observer)
    }

    /// Takes all the steps that are left.
    pub fn finish(&mut self) -> Outcome {
        self.0.finish()
    }

    /// The steps taken so far.
    pub fn steps(&self) -> Steps {
        self.0.steps
    }

    /// The net reached so far.
    pub fn net(&self) -> &N {
        self.0.net().shown_as()
    }

    /// Ends the run, and keeps the net.
    pub fn into_net(self) -> N {
        self.0.into_net().into_shown()
    }
}

impl<N: ProofNet> std::fmt::Debug for NetRun<N> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("NetRun").field("net", self.net()).field("steps", &self.steps()).finish()
    }
}

impl AnyNet {
    /// Shows `watch` the step of `cut` as [`NetRun::step_by_rules`] does.
    pub(crate) fn watcher_of<F: FnMut(Elementary, Option<MidStep>)>(
        &self,
        cut: LinkId,
        mut watch: F,
    ) -> impl Observer<AnyNet> + use<F> {
        let step = self.rule_of(cut);
        Watcher(move |net: &AnyNet, matched: Match, next: Option<LinkId>| {
            let state =
                step.zip(next).map(|(step, next)| MidStep { structure: &net.0, step, next });
            watch(Elementary::of(matched.rule), state);
        })
    }
}
