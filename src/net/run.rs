//! A net under cut elimination, rewritten in place.

use std::collections::VecDeque;
use std::marker::PhantomData;

use super::graph::{BoxId, Kind, Level, LinkId};
use super::rules::{Match, Pace};
use super::step::{FireError, Observer, Worklist};
use super::{AnyNet, Elementary, MidStep, Net, ProofNet, Structure};
use crate::budget::{Budget, Limit};
use crate::rewrite::{Driver, Options, Outcome, Rule, Steps, System, Wanted};
use crate::skeleton::Skeleton;
use crate::work;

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
pub struct NetRun<N = Net>(Driver<Elimination>, PhantomData<N>);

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
        NetRun::at_level(net, None, options)
    }

    /// Takes one step, and shows each of its elementary rules to `watch`. The commutative rule
    /// then crosses one box border at a time.
    pub fn small_steps(&mut self, mut watch: impl FnMut(SmallStep)) -> Option<Rule> {
        self.step_observed(&mut Watcher(|rule, structure: &Structure, state: Option<MidStep>| {
            watch(SmallStep { rule, structure, ends_step: state.is_none() });
        }))
    }
}

impl AnyNet {
    /// Starts a cut elimination at this net.
    pub fn run(self, options: &Options) -> NetRun<AnyNet> {
        NetRun::at_level(self, None, options)
    }
}

impl<N: ProofNet> NetRun<N> {
    /// A run that starts inside a box, and leaves alone all that is outside it.
    pub(crate) fn at_level(net: N, level: Level, options: &Options) -> NetRun<N> {
        let mut system = Elimination::new(net.into(), level);
        system.enter(level, &options.budget);
        NetRun(Driver::new(system, options), PhantomData)
    }

    /// A run that fires `cut`, and then only the cuts that its own steps make at that level.
    pub(crate) fn from_cut(net: N, cut: LinkId, options: &Options) -> NetRun<N> {
        let net: AnyNet = net.into();
        let level = net.0[cut].level;
        let mut system = Elimination::new(net, level);
        system.worklist.created.push(cut);
        system.file_new_cuts(None);
        NetRun(Driver::new(system, options), PhantomData)
    }

    /// Takes one m or e step; `None` once the reduction has ended.
    pub fn step(&mut self) -> Option<Rule> {
        self.0.step()
    }

    /// The cut that the next step will fire; `None` once the reduction has ended.
    pub fn next_cut(&mut self) -> Option<LinkId> {
        self.0.peek().copied()
    }

    /// Takes one step, and shows `watch` each of its elementary rules with the state after it, or
    /// `None` for the last, which leaves a net. The commutative rule crosses one border at a time.
    pub fn step_by_rules(
        &mut self,
        mut watch: impl FnMut(Elementary, Option<MidStep>),
    ) -> Option<Rule> {
        self.step_observed(&mut Watcher(|rule, _: &Structure, state: Option<MidStep>| {
            watch(rule, state)
        }))
    }

    pub(crate) fn step_observed(&mut self, observer: &mut impl Observer) -> Option<Rule> {
        self.0.step_by(|system, cut, budget| system.fire_observed(cut, observer, budget))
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
        self.0.system.net.shown_as()
    }

    /// Ends the run, and keeps the net.
    pub fn into_net(self) -> N {
        self.0.system.net.into_shown()
    }

    /// Counts `steps` as taken already, also against the limit.
    pub(crate) fn after(mut self, steps: Steps) -> NetRun<N> {
        self.0.steps = steps;
        self
    }
}

impl<N: ProofNet> std::fmt::Debug for NetRun<N> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("NetRun").field("net", self.net()).field("steps", &self.steps()).finish()
    }
}

/// Passes on each rule, the structure after it, and that as a state inside the step if it is one.
pub(crate) struct Watcher<F>(pub F);

impl<F: FnMut(Elementary, &Structure, Option<MidStep>)> Observer for Watcher<F> {
    const PACE: Pace = Pace::OneBorder;

    fn after(&mut self, structure: &Structure, matched: Match, state: Option<MidStep>) {
        self.0(Elementary::of(matched.rule), structure, state);
    }
}

struct Elimination {
    net: AnyNet,
    level: Level,
    /// The e cuts and the m cuts of `level`. No step there erases a cut or changes its kind.
    e_cuts: Vec<LinkId>,
    m_cuts: VecDeque<LinkId>,
    worklist: Worklist,
    /// Boxes at normal levels that a strong run has yet to enter.
    waiting: Vec<BoxId>,
}

impl Elimination {
    /// With no cut filed yet.
    fn new(net: AnyNet, level: Level) -> Elimination {
        let (e_cuts, m_cuts, worklist, waiting) = Default::default();
        Elimination { net, level, e_cuts, m_cuts, worklist, waiting }
    }

    fn enter(&mut self, level: Level, budget: &Budget) {
        self.level = level;
        let content = self.net.0.content(level).inspect(|_| budget.record(work::VISIT));
        self.worklist.created.extend(content.filter(|&link| self.net.0[link].kind == Kind::Cut));
        self.file_new_cuts(None);
    }

    fn file_new_cuts(&mut self, after: Option<Rule>) {
        let (net, new) = (&self.net.0, &mut self.worklist.created);
        new.retain(|&cut| match net.rule_of(cut) {
            // A copy that went into a box is met again when that box is opened or entered.
            _ if net[cut].level != self.level => false,
            Rule::M => true,
            _ => {
                self.e_cuts.push(cut);
                false
            }
        });
        if !new.is_empty() {
            net.enqueue(new, after, &mut self.m_cuts);
            new.clear();
        }
    }

    fn fire_observed(
        &mut self,
        cut: LinkId,
        observer: &mut impl Observer,
        budget: &Budget,
    ) -> Result<Rule, Limit> {
        let fired = self.net.0.fire_with(cut, &mut self.worklist, observer, budget);
        let rule = fired.map_err(FireError::into_limit)?;
        self.file_new_cuts(Some(rule));
        Ok(rule)
    }
}

impl System for Elimination {
    type Redex = LinkId;
    type Snapshot = Skeleton;

    fn find(&mut self, wanted: Wanted, _: &Budget) -> Result<Option<LinkId>, Limit> {
        let (e, m) = (&mut self.e_cuts, &mut self.m_cuts);
        Ok(match wanted {
            Wanted::Beta => e.pop(),
            Wanted::Sigma | Wanted::OutermostSigma => m.pop_back(),
            Wanted::Any(rng) => rng.choice(0..e.len() + m.len()).and_then(|index| {
                if index < e.len() {
                    Some(e.swap_remove(index))
                } else {
                    m.swap_remove_back(index - e.len())
                }
            }),
        })
    }

    fn next_level(&mut self, budget: &Budget) -> bool {
        self.waiting.extend(self.net.0.boxes_in(self.level));
        let Some(inner) = self.waiting.pop() else { return false };
        self.enter(Some(inner), budget);
        true
    }

    fn fire(&mut self, cut: LinkId, budget: &Budget) -> Result<Rule, Limit> {
        self.fire_observed(cut, &mut (), budget)
    }

    fn size(&self) -> usize {
        self.net.size()
    }

    fn snapshot(&self, budget: &Budget) -> Skeleton {
        Skeleton::of(&self.net.0, budget)
    }

    fn is_back_at(&self, snapshot: &Skeleton, budget: &Budget) -> Result<bool, Limit> {
        Ok(self.snapshot(budget).matching(snapshot, budget)?.is_some())
    }
}
