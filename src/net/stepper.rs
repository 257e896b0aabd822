//! Cut elimination by hand, one elementary rule at a time.

use std::marker::PhantomData;

use super::rules::Pace;
use super::step::{FireError, Worklist};
use super::walk::sealed::{Key, Sealed};
use super::{AnyNet, Elementary, LinkId, MidStep, Net, ProofNet, Structure, Walk};
use crate::budget::Budget;
use crate::rewrite::Rule;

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
    /// No net while a step is under way, and then never handed out as one.
    net: AnyNet,
    shown: PhantomData<N>,
    cuts: Worklist,
    /// The last step that was begun.
    step: Rule,
}

impl<N> Sealed for Stepper<N> {
    fn structure(&self, _: Key) -> &Structure {
        &self.net.0
    }
}

impl<N> Walk for Stepper<N> {}

impl<N: ProofNet> Stepper<N> {
    /// Starts at `net`, between steps.
    pub fn new(net: N) -> Stepper<N> {
        Stepper { net: net.into(), shown: PhantomData, cuts: Worklist::default(), step: Rule::M }
    }

    /// The net, unless a step is under way.
    pub fn net(&self) -> Option<&N> {
        self.cuts.pending.is_empty().then_some(self.net.shown_as())
    }

    /// The state inside the step that is under way, if one is.
    pub fn mid_step(&self) -> Option<MidStep<'_>> {
        let next = *self.cuts.pending.last()?;
        Some(MidStep { structure: &self.net.0, step: self.step, next })
    }

    /// The cuts that can fire, each with its rule. Between steps they are those at depth 0, or if
    /// `strong` at every depth.
    pub fn rules(&self, strong: bool) -> Vec<(LinkId, Elementary)> {
        let cuts: Vec<LinkId> = match self.net() {
            Some(_) => self.net.cuts(strong).map(|(cut, _)| cut).collect(),
            None => self.cuts.pending.iter().rev().copied().collect(),
        };
        cuts.into_iter().map(|cut| (cut, Elementary::of(self.net.0.rule_at(cut).rule))).collect()
    }

    /// Fires one of the [`rules`](Self::rules). The commutative rule crosses one border. After an
    /// error nothing has changed.
    pub fn fire(&mut self, cut: LinkId, budget: &Budget) -> Result<Elementary, FireError> {
        if self.net().is_some() {
            self.step = self.net.0.admit(cut, budget)?;
        } else {
            let place = self.cuts.pending.iter().rposition(|&pending| pending == cut);
            self.cuts.pending.remove(place.ok_or(FireError::NotACut(cut))?);
        }
        let matched = self.net.0.rule_at(cut);
        self.net.0.0.apply(matched, self.step, Pace::OneBorder, &mut self.cuts, budget);
        self.cuts.created.clear();
        Ok(Elementary::of(matched.rule))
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
