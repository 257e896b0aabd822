//! A net under cut elimination, rewritten in place.

use super::Net;
use super::graph::{BoxId, Kind, Level, LinkId, Structure};
use super::rules::{Elementary, Match, Pace};
use super::step::{FireError, Observer, Worklist};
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
pub struct NetRun(Driver<Elimination>);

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

    /// A run that starts inside a box, and leaves alone all that is outside it.
    pub(crate) fn at_level(net: Net, level: Level, options: &Options) -> NetRun {
        let (e_cuts, m_cuts, worklist, waiting) = Default::default();
        let mut system = Elimination { net, level, e_cuts, m_cuts, worklist, waiting };
        system.enter(level, &options.budget);
        NetRun(Driver::new(system, options))
    }

    /// Takes one m or e step; `None` once the reduction has ended.
    pub fn step(&mut self) -> Option<Rule> {
        self.0.step()
    }

    /// Takes one step, and shows each of its elementary rules to `watch`. The commutative rule
    /// then crosses one box border at a time.
    pub fn small_steps(&mut self, watch: impl FnMut(SmallStep)) -> Option<Rule> {
        self.step_observed(&mut Watcher(watch))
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
    pub fn net(&self) -> &Net {
        &self.0.system.net
    }

    /// Ends the run, and keeps the net.
    pub fn into_net(self) -> Net {
        self.0.system.net
    }

    /// Counts `steps` as taken already, also against the limit.
    pub(crate) fn after(mut self, steps: Steps) -> NetRun {
        self.0.steps = steps;
        self
    }
}

impl std::fmt::Debug for NetRun {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("NetRun").field("net", self.net()).field("steps", &self.steps()).finish()
    }
}

pub(crate) struct Watcher<F>(pub F);

impl<F: FnMut(SmallStep)> Observer for Watcher<F> {
    const PACE: Pace = Pace::OneBorder;

    fn after(&mut self, structure: &Structure, matched: Match, ends_step: bool) {
        self.0(SmallStep { rule: matched.rule, structure, ends_step });
    }
}

struct Elimination {
    net: Net,
    level: Level,
    /// The e cuts and the m cuts of `level`. No step there erases a cut or changes its kind.
    e_cuts: Vec<LinkId>,
    m_cuts: Vec<LinkId>,
    worklist: Worklist,
    /// Boxes at normal levels that a strong run has yet to enter.
    waiting: Vec<BoxId>,
}

impl Elimination {
    fn enter(&mut self, level: Level, budget: &Budget) {
        self.level = level;
        let content = self.net.content(level).inspect(|_| budget.record(work::VISIT));
        self.worklist.created.extend(content.filter(|&link| self.net[link].kind == Kind::Cut));
        self.file_new_cuts();
    }

    fn file_new_cuts(&mut self) {
        for cut in self.worklist.created.drain(..) {
            match self.net.rule_of(cut) {
                // A copy that went into a box is met again when that box is opened or entered.
                _ if self.net[cut].level != self.level => {}
                Rule::M => self.m_cuts.push(cut),
                _ => self.e_cuts.push(cut),
            }
        }
    }

    fn fire_observed(
        &mut self,
        cut: LinkId,
        observer: &mut impl Observer,
        budget: &Budget,
    ) -> Result<Rule, Limit> {
        let fired = self.net.fire_with(cut, &mut self.worklist, observer, budget);
        let rule = fired.map_err(FireError::into_limit)?;
        self.file_new_cuts();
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
            Wanted::Sigma | Wanted::OutermostSigma => m.pop(),
            Wanted::Any(rng) => rng.choice(0..e.len() + m.len()).map(|index| {
                if index < e.len() { e.swap_remove(index) } else { m.swap_remove(index - e.len()) }
            }),
        })
    }

    fn next_level(&mut self, budget: &Budget) -> bool {
        self.waiting.extend(self.net.boxes_in(self.level));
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
        Skeleton::of(&self.net, budget)
    }

    fn is_back_at(&self, snapshot: &Skeleton, budget: &Budget) -> Result<bool, Limit> {
        Ok(self.snapshot(budget).matching(snapshot, budget)?.is_some())
    }
}
