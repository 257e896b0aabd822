//! Cut elimination on any net, as the API shows it.

use super::structure::Net;
use crate::net::{self, LinkId};
use crate::rewrite::{Options, Outcome, Rule, Steps};

/// A net under cut elimination. Axiom steps go first, or they would pile up and hide a repeat.
///
/// A cut on a subnet waits, unless its other side is an axiom.
pub struct Run(net::Run<Net>);

impl Run {
    /// Starts at `net`. [`BetaFirst`](crate::Strategy::BetaFirst) takes e steps before the
    /// multiplicative ones, and [`SigmaFirst`](crate::Strategy::SigmaFirst) after them.
    pub fn new(net: Net, options: &Options) -> Run {
        Run(net::Run::of(net, options))
    }

    /// Takes one step; `None` once the reduction has ended.
    pub fn step(&mut self) -> Option<Rule> {
        self.0.step()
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
        self.0.net()
    }

    /// The cut that the next step will fire; `None` once the reduction has ended.
    pub fn next_cut(&mut self) -> Option<LinkId> {
        self.0.next_cut()
    }
}

impl std::fmt::Debug for Run {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Run").field("net", self.net()).field("steps", &self.steps()).finish()
    }
}
