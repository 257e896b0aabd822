//! The principal point.

use super::{GenericPoint, copies_taking, generic_experiment};
use crate::budget::{Budget, Limit};
use crate::net::{AnyNet, Net};
use crate::semantics::Experiment;
use crate::semantics::normalizer::{Normalize, Normalizer};

/// The generic experiment of a normal net that takes each box once, and a box that diverges never.
///
/// ```
/// use cbvnet::{Budget, Net, Principal};
///
/// let net = Net::translate(&"λx.λy.x".parse()?, &Budget::default())?;
/// let principal = Principal::of(&net, &Budget::default())?.unwrap();
/// assert_eq!(principal.point().to_string(), "⊢ [a ⊸ [[] ⊸ a]]");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Principal {
    net: Net,
    pub(crate) experiment: Experiment,
}

impl Principal {
    /// Normalizes the net at every depth; `None` if it is proved to diverge, and so has no point.
    pub fn of(net: &Net, budget: &Budget) -> Result<Option<Principal>, Limit> {
        let settled = Normalizer::settled(net, budget);
        let experiment = principal_experiment(&settled, budget)?;
        Ok(experiment.map(|experiment| Principal { net: settled.net().clone(), experiment }))
    }

    /// The result of the experiment.
    pub fn point(&self) -> GenericPoint {
        GenericPoint(self.experiment.result(&self.net))
    }

    /// The net that it labels, which has cuts only in boxes that diverge.
    pub fn net(&self) -> &Net {
        &self.net
    }
}

/// `None` if the net is proved to diverge.
pub fn principal_experiment<N: Normalize>(
    settled: &Normalizer<N>,
    budget: &Budget,
) -> Result<Option<Experiment>, Limit> {
    if let Some(limit) = settled.limit {
        return Err(limit);
    }
    if !settled.is_normal(None) {
        return Ok(None);
    }
    generic_experiment(settled.net(), copies_taking(settled, |_| 1), budget).map(Some)
}

impl GenericPoint {
    /// The [`Principal`] point of a net of either translation; `None` if it is proved to diverge.
    ///
    /// ```
    /// use cbvnet::{AnyNet, Budget, GenericPoint, Translation};
    ///
    /// let net = AnyNet::translate(&"λx.λy.x".parse()?, Translation::ByName, &Budget::default())?;
    /// let point = GenericPoint::principal(&net, &Budget::default())?.unwrap();
    /// assert_eq!(point.to_string(), "⊢ [a] ⊸ [] ⊸ a");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn principal(net: &AnyNet, budget: &Budget) -> Result<Option<GenericPoint>, Limit> {
        Ok(Principal::of(&net.0, budget)?.as_ref().map(Principal::point))
    }
}
