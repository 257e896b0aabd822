//! The one driver: strategies, levels, limits and the proof of divergence.

use fastrand::Rng;

use super::growth::Goal;
use super::lookout::{Lookout, STEPS_SHOWN};
use super::{Options, Outcome, Rule, Steps, Strategy};
use crate::budget::{Budget, Limit};
use crate::term::Term;
use crate::work;

/// The redex that a strategy asks for.
pub(crate) enum Wanted<'a> {
    /// The first β or e redex in the order of evaluation.
    Beta,
    /// A σ or m redex. Only asked for when there was no `Beta`.
    Sigma,
    /// The outermost σ or m redex.
    OutermostSigma,
    Any(&'a mut Rng),
}

/// A term or a net under reduction. It works on one level at a time: first outside every
/// box, or what stands for one, and in a strong reduction then inside each one that is left.
pub(crate) trait System {
    type Redex;
    type Snapshot;

    /// A redex of the current level. The system expects it to be the next one fired.
    fn find(&mut self, wanted: Wanted, budget: &Budget) -> Result<Option<Self::Redex>, Limit>;
    /// Leaves the current level, which is normal, for the next. False if there is none.
    fn next_level(&mut self, budget: &Budget) -> bool;
    /// Takes the step, or at a limit changes nothing.
    fn fire(&mut self, redex: Self::Redex, budget: &Budget) -> Result<Rule, Limit>;
    fn size(&self) -> usize;
    fn snapshot(&self, budget: &Budget) -> Self::Snapshot;
    fn is_back_at(&self, snapshot: &Self::Snapshot, budget: &Budget) -> Result<bool, Limit>;
    /// The term that is being reduced, if there is one, and what the run must reach.
    fn task(&self, strong: bool) -> Option<(Term, Goal)>;
}

/// How soon a run looks for a proof that it grows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Vigilance {
    Never,
    /// Once the work that it has done pays for that.
    Earned,
    /// After its first steps, since each is shown.
    Early,
}

pub(crate) struct Driver<S: System> {
    pub system: S,
    pub steps: Steps,
    pub options: Options,
    pub vigilance: Vigilance,
    outcome: Option<Outcome>,
    next: Option<S::Redex>,
    rng: Rng,
    watch: Watch<S::Snapshot>,
    lookout: Lookout,
}

impl<S: System> Driver<S> {
    pub fn new(system: S, options: &Options) -> Self {
        let seed = if let Strategy::Random(seed) = options.strategy { seed } else { 0 };
        let (budget, size) = (&options.budget, system.size());
        let work_at_sample = budget.spent();
        let checkpoint = (size <= SMALL).then(|| (size, system.snapshot(budget)));
        Driver {
            system,
            steps: Steps::default(),
            options: options.clone(),
            vigilance: Vigilance::Earned,
            outcome: None,
            next: None,
            rng: Rng::with_seed(seed),
            watch: Watch { checkpoint, samples: 0, work_at_sample },
            lookout: Lookout::new(budget),
        }
    }

    /// The redex that the next step will fire; `None` once the reduction has ended.
    pub fn peek(&mut self) -> Option<&S::Redex> {
        if self.next.is_none() && self.outcome.is_none() {
            match self.choose() {
                Ok(Some(redex)) => self.next = Some(redex),
                Ok(None) => self.stop(Outcome::Normal),
                Err(limit) => self.stop(Outcome::Limit(limit)),
            }
        }
        self.next.as_ref()
    }

    pub fn step(&mut self) -> Option<Rule> {
        self.step_by(S::fire)
    }

    /// Takes the next step through `fire`, for callers that watch it from the inside.
    pub fn step_by(
        &mut self,
        fire: impl FnOnce(&mut S, S::Redex, &Budget) -> Result<Rule, Limit>,
    ) -> Option<Rule> {
        self.peek();
        let (redex, budget) = (self.next.take()?, &self.options.budget);
        let fired = fire(&mut self.system, redex, budget);
        let repeats = fired.and_then(|rule| {
            self.steps[rule] += 1;
            self.watch.repeats(&self.system, self.steps.total(), budget)
        });
        match repeats {
            Ok(false) if !self.grows() => {}
            Ok(_) => self.stop(Outcome::Diverges),
            Err(limit) => self.stop(Outcome::Limit(limit)),
        }
        fired.ok()
    }

    #[inline]
    fn grows(&mut self) -> bool {
        let (steps, Options { budget, strong, .. }) = (self.steps.total(), &self.options);
        if steps < STEPS_SHOWN || self.vigilance == Vigilance::Never {
            return false;
        }
        // The state is kept now, as it may grow faster than any share of the work.
        if steps == STEPS_SHOWN {
            self.lookout
                .watch((self.system.size() <= KEPT).then(|| self.system.task(*strong)).flatten());
            if self.vigilance == Vigilance::Early {
                return self.lookout.hurry(budget);
            }
        }
        self.lookout.sees_growth(budget)
    }

    /// One more look for growth, for a run that has reached a limit and that another will take over.
    pub fn is_seen_to_grow(&mut self) -> bool {
        self.lookout.hurry(&self.options.budget)
    }

    pub fn finish(&mut self) -> Outcome {
        while self.step().is_some() {}
        self.outcome.expect("a reduction without a next step has ended")
    }

    pub fn stop(&mut self, outcome: Outcome) {
        (self.outcome, self.next, self.watch.checkpoint) = (Some(outcome), None, None);
    }

    fn choose(&mut self) -> Result<Option<S::Redex>, Limit> {
        let budget = &self.options.budget;
        budget.fits(self.system.size())?;
        loop {
            let (first, second) = match self.options.strategy {
                Strategy::BetaFirst => (Wanted::Beta, Some(Wanted::Sigma)),
                Strategy::SigmaFirst => (Wanted::OutermostSigma, Some(Wanted::Beta)),
                Strategy::Random(_) => (Wanted::Any(&mut self.rng), None),
            };
            for wanted in std::iter::once(first).chain(second) {
                if let Some(redex) = self.system.find(wanted, budget)? {
                    if self.steps.total() >= budget.max_steps() {
                        return Err(Limit::Steps(budget.max_steps()));
                    }
                    return budget.spend(work::VISIT).map(|()| Some(redex));
                }
            }
            if !(self.options.strong && self.system.next_level(budget)) {
                return Ok(None);
            }
        }
    }
}

/// The largest state that is kept, to be looked at for growth.
const KEPT: usize = 10_000;

/// Up to this size, the first steps are all watched, so that a short loop is shown short.
const SMALL: usize = 500;

/// Brent's cycle detection, on samples far enough apart to cost a fraction of the reduction.
///
/// When a sample is due depends only on the states since the last one, so the samples of a
/// periodic reduction are periodic too.
struct Watch<Snapshot> {
    checkpoint: Option<(usize, Snapshot)>,
    samples: u64,
    work_at_sample: u64,
}

impl<Snapshot> Watch<Snapshot> {
    fn repeats<S>(&mut self, system: &S, steps: u64, budget: &Budget) -> Result<bool, Limit>
    where
        S: System<Snapshot = Snapshot>,
    {
        let size = system.size();
        let early = steps <= 64 && size <= SMALL;
        // The checkpoint of a large net costs memory too, so it has to be earned for longer.
        let patience = if size < 100_000 { 16 } else { 128 };
        if !early && budget.spent() - self.work_at_sample < patience * size as u64 {
            return Ok(false);
        }
        if let Some((old_size, snapshot)) = &self.checkpoint
            && *old_size == size
            && system.is_back_at(snapshot, budget)?
        {
            return Ok(true);
        }
        self.samples += 1;
        if self.samples.is_power_of_two() {
            self.checkpoint = None;
            self.checkpoint = Some((size, system.snapshot(budget)));
        }
        self.work_at_sample = budget.spent();
        Ok(false)
    }
}
