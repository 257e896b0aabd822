//! Cut elimination by hand, one elementary rule at a time.

use std::marker::PhantomData;

use super::core::Core;
use super::rules::{CutRule, Pace};
use super::step::{FireError, Progress};
use super::walk::sealed::{Key, Sealed};
use super::{AnyNet, Elementary, LinkId, Net, ProofNet, Structure, Walk};
use crate::budget::Budget;
use crate::rewrite::Rule;

/// Any net, between two steps or inside one.
#[derive(Clone)]
pub(crate) struct Stepping<N> {
    /// No net while a step is under way.
    pub links: N,
    progress: Progress,
}

impl<N: Core> Stepping<N> {
    pub fn new(net: N) -> Stepping<N> {
        Stepping { links: net, progress: Progress::new() }
    }

    /// The cut that a run would go on at, if a step is under way.
    pub fn next_cut(&self) -> Option<LinkId> {
        self.progress.pending.last().copied()
    }

    /// Applies the rule of a cut that starts a step, or belongs to the one under way.
    pub fn fire(&mut self, cut: LinkId, budget: &Budget) -> Result<CutRule, FireError> {
        let discipline = self.links.discipline();
        let (graph, progress) = (self.links.graph_mut(), &mut self.progress);
        if progress.pending.is_empty() {
            progress.begin(graph, discipline, cut, budget)?;
        }
        let place = progress.pending.iter().rposition(|&pending| pending == cut);
        progress.pending.remove(place.ok_or(FireError::NotACut(cut))?);
        let matched = graph.rule_at(cut);
        progress.apply(graph, discipline, matched, Pace::OneBorder, budget);
        progress.left.clear();
        Ok(matched.rule)
    }
}

/// A net whose elementary rules are fired one by one.
///
/// Between steps, any cut can start one. Inside a step, only that step's cuts can fire, in any
/// order; when none is left, it is a net again.
///
/// ```
/// use cbvnet::{Budget, Elementary, Net, Stepper};
///
/// let budget = Budget::default();
/// let mut stepper = Stepper::new(Net::translate(&"(λx.x) a".parse()?, &budget)?);
/// for expected in [Elementary::Dereliction, Elementary::TensorPar, Elementary::Axiom] {
///     let (cut, rule) = stepper.rules(false)[0];
///     assert_eq!((rule, stepper.fire(cut, &budget)?), (expected, expected));
/// }
/// assert_eq!(stepper.net().unwrap().read_back().to_string(), "x[x←a]");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Stepper<N = Net> {
    state: Stepping<AnyNet>,
    shown: PhantomData<N>,
}

impl<N> Sealed for Stepper<N> {
    fn structure(&self, _: Key) -> &Structure {
        &self.state.links.0
    }
}

impl<N> Walk for Stepper<N> {}

impl<N: ProofNet> Stepper<N> {
    /// Starts at `net`, between steps.
    pub fn new(net: N) -> Stepper<N> {
        Stepper { state: Stepping::new(net.into()), shown: PhantomData }
    }

    /// The net, unless a step is under way.
    pub fn net(&self) -> Option<&N> {
        self.state.next_cut().is_none().then_some(self.state.links.shown_as())
    }

    /// The state inside the step that is under way, if one is.
    pub fn mid_step(&self) -> Option<MidStep<'_>> {
        let (step, next) = (self.state.progress.step.into(), self.state.next_cut()?);
        Some(MidStep { structure: &self.state.links.0, step, next })
    }

    /// The cuts that can fire, each with its rule. Between steps they are those at depth 0, or if
    /// `strong` at every depth.
    pub fn rules(&self, strong: bool) -> Vec<(LinkId, Elementary)> {
        let Stepping { links, progress } = &self.state;
        let cuts: Vec<LinkId> = match self.net() {
            Some(_) => links.cuts(strong).map(|(cut, _)| cut).collect(),
            None => progress.pending.iter().rev().copied().collect(),
        };
        cuts.into_iter().map(|cut| (cut, Elementary::of(links.0.rule_at(cut).rule))).collect()
    }

    /// Fires one of the [`rules`](Self::rules). The commutative rule crosses one border. After an
    /// error nothing has changed.
    pub fn fire(&mut self, cut: LinkId, budget: &Budget) -> Result<Elementary, FireError> {
        self.state.fire(cut, budget).map(Elementary::of)
    }
}

impl<N: ProofNet> std::fmt::Debug for Stepper<N> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Stepper")
            .field("net", &self.net())
            .field("mid_step", &self.mid_step())
            .finish()
    }
}

/// A state inside a step. It can be walked and drawn, but it is no net: it has no term, and
/// cannot be stored.
#[derive(Clone, Copy, Debug)]
pub struct MidStep<'a> {
    pub(crate) structure: &'a Structure,
    pub(crate) step: Rule,
    pub(crate) next: LinkId,
}

impl MidStep<'_> {
    /// The step that is under way: m or e.
    pub fn step(&self) -> Rule {
        self.step
    }

    /// The cut that a run fires next.
    pub fn next_cut(&self) -> LinkId {
        self.next
    }

    /// Just after a contraction: each link of the box that was copied, with its copy.
    pub fn last_copy(&self) -> &[(LinkId, LinkId)] {
        self.structure.last_copy()
    }
}

impl Sealed for MidStep<'_> {
    fn structure(&self, _: Key) -> &Structure {
        self.structure
    }
}

impl Walk for MidStep<'_> {}
