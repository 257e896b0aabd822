//! The semantics of any proof net: its points, its experiments, and whether two are equal.

mod equality;
mod instances;
mod read;
#[cfg(test)]
mod tests;

use std::fmt;

pub use equality::NetDecision;

use super::experiment::Copies;
use super::generic::{CopyTrees, generic_experiment, principal_experiment};
use super::member::HasPoints;
use super::normalizer::Normalizer;
use super::{Experiment, Point};
use crate::budget::{Budget, Limit};
use crate::logic::{Kind, Net};
use crate::net::graph::Graph;
use crate::rewrite::Rule;

/// The points of a [proof net](crate::logic::Net).
///
/// ```
/// use cbvnet::logic::Structure;
/// use cbvnet::semantics::{NetPoint, NetSemantics};
///
/// let budget = cbvnet::Budget::default();
/// let net = "<a^ | b^, b * a>".parse::<Structure>()?.check(&budget)??;
/// let semantics = NetSemantics::of(&net)?;
/// assert_eq!(semantics.principal(&budget)?.unwrap().to_string(), "⊢ (a, b), (b, a)");
/// assert!(!semantics.contains(&NetPoint::read("|- (a, b), (a, b)", net.sequent())?, &budget)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct NetSemantics<'n>(&'n Net);

/// A net has no points while one of its subnets has no definition.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the subnet `{0}` has no definition, so the net has no points")]
pub struct UndefinedSubnet(String);

/// The values on the conclusions of a net: `⊢ (a, b), [a, *]`. `==` also compares the names of its
/// variables; [`is_renaming_of`](Self::is_renaming_of) does not.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct NetPoint(pub(crate) Point);

/// The generic points of a net, up to a number of copies of boxes.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct NetPoints {
    /// Each after its number of copies, fewest first. No two are renamings of each other.
    pub points: Vec<(usize, NetPoint)>,
    /// The limit that leaves the list incomplete; `None` if it holds them all.
    pub limit: Option<Limit>,
}

/// The least experiment of a net, and what it says of the steps at depth 0.
pub(crate) struct Least {
    pub experiment: Experiment,
    pub point: Point,
    pub counts: [Count; 3],
}

/// The links of one kind that the steps of one rule take away, one each.
pub(crate) struct Count {
    pub kind: Kind,
    pub rule: Rule,
    /// In the least experiment, with all its copies.
    pub in_experiment: usize,
    /// At depth 0 of the weak normal net.
    pub in_normal_net: usize,
    /// The steps that the reduction took.
    pub taken: u64,
}

impl Count {
    pub fn predicted(&self) -> u64 {
        (self.in_experiment - self.in_normal_net) as u64
    }
}

impl<'n> NetSemantics<'n> {
    /// The semantics of a net with no subnet.
    pub fn of(net: &'n Net) -> Result<NetSemantics<'n>, UndefinedSubnet> {
        let graph = &net.graph;
        match graph.link_ids().find(|&link| graph[link].kind == Kind::Subnet) {
            None => Ok(NetSemantics(net)),
            Some(link) => {
                Err(UndefinedSubnet(graph.name(link).map_or("N", |it| it.as_str()).into()))
            }
        }
    }

    /// The generic point that takes each box of the normal net once, and a box that diverges never.
    /// `None` if the net is proved to diverge, and so has no point.
    pub fn principal(self, budget: &Budget) -> Result<Option<NetPoint>, Limit> {
        let settled = Normalizer::settled(self.0, budget);
        let experiment = principal_experiment(&settled, budget)?;
        Ok(experiment.map(|it| NetPoint(it.result(settled.graph()))))
    }

    /// The generic points that take at most so many `copies` of the boxes of the normal net.
    pub fn up_to(self, copies: usize, budget: &Budget) -> NetPoints {
        let (points, limit) = CopyTrees::new(self.0, budget).list(copies, budget);
        let points = points.into_iter().map(|(copies, point)| (copies, NetPoint(point)));
        NetPoints { points: points.collect(), limit }
    }

    /// Whether the net has the point. It has none that does not fit its sequent, and none with a
    /// variable anywhere but at an atom.
    pub fn contains(self, point: &NetPoint, budget: &Budget) -> Result<bool, Limit> {
        let fits = instances::compound_variables(&point.0, self.0.sequent(), budget)?
            .is_some_and(|variables| variables.is_empty());
        Ok(fits && self.0.has_point(&point.0, budget)?)
    }

    /// The experiment that takes no box of the weak normal net, carried back to this one.
    pub(crate) fn least(self, budget: &Budget) -> Result<Option<Least>, Limit> {
        let mut normalizer = Normalizer::with_journal(self.0, budget);
        if !normalizer.normalize(None) {
            return normalizer.nothing_found();
        }
        let least = generic_experiment(normalizer.net(), Copies::depth_zero(), budget)?;
        let (experiment, point) = self.carried_back(least, &normalizer)?;
        let count = |kind, rule| {
            let normal = normalizer.graph();
            Count {
                kind,
                rule,
                in_experiment: experiment.instances(&self.0.graph, kind).count(),
                in_normal_net: normal.content(None).filter(|&it| normal[it].kind == kind).count(),
                taken: normalizer.steps[rule],
            }
        };
        let counts = [
            count(Kind::Tensor, Rule::TensorPar),
            count(Kind::Der, Rule::Dereliction),
            count(Kind::One, Rule::Unit),
        ];
        Ok(Some(Least { experiment, point, counts }))
    }

    /// The experiment of this net, cuts and all, whose result is the principal point.
    pub(crate) fn principal_experiment(self, budget: &Budget) -> Result<Option<Experiment>, Limit> {
        let settled = Normalizer::with_journal(self.0, budget).settle();
        let experiment = principal_experiment(&settled, budget)?;
        experiment.map(|it| Ok(self.carried_back(it, &settled)?.0)).transpose()
    }

    /// With its result, once it has passed the checker.
    fn carried_back(
        self,
        of_normal_net: Experiment,
        normalizer: &Normalizer<Net>,
    ) -> Result<(Experiment, Point), Limit> {
        let (graph, point): (&Graph, _) = (&self.0.graph, of_normal_net.result(normalizer.graph()));
        let experiment = normalizer.carry_back(of_normal_net, self.0)?;
        assert_eq!(experiment.check_on(graph).as_ref(), Ok(&point), "each rule keeps experiments");
        Ok((experiment, point))
    }
}

impl NetPoint {
    /// Whether the two points differ only in the names of their variables.
    pub fn is_renaming_of(&self, other: &NetPoint) -> bool {
        self.0.size() == other.0.size() && self.0.is_renaming_of(&other.0)
    }
}

/// Prints the whole tree, however large.
impl fmt::Display for NetPoint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}

impl fmt::Debug for NetPoint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.0, f)
    }
}
