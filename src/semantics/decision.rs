//! Deciding whether two nets have the same points, by their normal nets.

use super::equivalence::smallest_witness;
use super::normalizer::Normalizer;
use super::witness::{Witness, first_witness, is_confirmed};
use super::{Attempt, Equivalence, GenericPoint, Point, Points};
use crate::budget::{Budget, Limit};
use crate::net::{Net, Rewrites, Translation};
use crate::work;

/// Whether two nets have the same points in the paper's model.
///
/// ```
/// use cbvnet::{Budget, Decision, Net};
///
/// let budget = Budget::default();
/// let one = Net::translate(&"λx.y x".parse()?, &budget)?;
/// let other = Net::translate(&"y".parse()?, &budget)?;
/// let Decision::Equal(equality) = Decision::of([&one, &other], 8, &budget) else { panic!() };
/// let (point, of) = equality.apart.unwrap();
/// assert_eq!((point.to_string(), of), ("y: a ⊢ a".into(), 1));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub enum Decision {
    /// They have the same points.
    Equal(Box<Equality>),
    /// They do not.
    Different {
        /// A point of one that the other lacks.
        witness: Point,
        /// The one that has it: 0 or 1.
        of: usize,
    },
    /// Neither was shown.
    Unknown {
        /// The limit that kept the normal nets from deciding, if one did.
        limit: Option<Limit>,
        /// What the search then found about each.
        attempts: [Attempt; 2],
    },
}

/// Why two nets have the same points: cut elimination, and then some rewrites, make them isomorphic.
#[derive(Clone, Debug)]
pub struct Equality {
    /// The rewrites on each. η is used only where the others are not enough.
    pub rewrites: [Rewrites; 2],
    /// The net that both reach; `None` if a divergence was rewritten.
    pub common: Option<Net>,
    /// If η was used: a point with variables that only one has, and which one, if the budget
    /// allowed one to be found.
    pub apart: Option<(GenericPoint, usize)>,
    both_diverge: bool,
}

impl Equality {
    /// Whether it takes η, which fails in the model with variables.
    pub fn needs_eta(&self) -> bool {
        self.rewrites.iter().any(|rewrites| rewrites.eta > 0)
    }

    /// Whether both nets diverge outside all boxes, and so have no point at all.
    pub fn both_diverge(&self) -> bool {
        self.both_diverge
    }

    fn new(rewrites: [Rewrites; 2], common: Option<Net>) -> Equality {
        Equality { rewrites, common, apart: None, both_diverge: false }
    }
}

impl Decision {
    /// Decides every pair whose levels all normalize or provably diverge, with up to half the
    /// budget. Failing that, it searches with the whole budget for a common reduct, and for a
    /// difference among the points of at most `size` arrows.
    pub fn of(nets: [&Net; 2], size: usize, budget: &Budget) -> Decision {
        Decision::keeping(nets, size, &mut None, budget)
    }

    /// The same, and whether they are nets by name that differ by η alone.
    pub(crate) fn with_eta(nets: [&Net; 2], size: usize, budget: &Budget) -> (Decision, bool) {
        let (start, mut normal) = (budget.spent(), None);
        let decision = Decision::keeping(nets, size, &mut normal, budget);
        if nets[0].translation == Translation::ByValue
            || !matches!(decision, Decision::Different { .. })
        {
            return (decision, false);
        }
        // Nets that have not been normalized yet may never be.
        let work = (budget.spent() - start).saturating_mul(4).max(work::LOOK_FOR_ETA);
        let budget = &budget.with_own_meter().at_most(work);
        let normal = normal.filter(|sides| sides.iter().all(|side| side.limit.is_none()));
        let settled = normal.unwrap_or_else(|| nets.map(|net| Normalizer::settled(net, budget)));
        (decision, rewrites_join(&settled, true, budget) == Ok(true))
    }

    /// `normal` gets the nets as far as they are normalized on the way.
    fn keeping(
        nets: [&Net; 2],
        size: usize,
        normal: &mut Option<[Normalizer; 2]>,
        budget: &Budget,
    ) -> Decision {
        let start = budget.spent();
        // By name a fixed point has no finite normal net, and yet has small points.
        if nets[0].translation == Translation::ByName {
            let glance = || budget.share(50).at_most(work::GLANCE);
            let lists = nets.map(|net| Points::up_to(net, size, &glance()));
            if let Some((witness, of)) = smallest_witness(nets, &lists, &glance()) {
                return Decision::Different { witness, of };
            }
        }
        let half = budget.share(2);
        let settled = nets.map(|net| Normalizer::settled(net, &half.share(2)));
        let settled = normal.insert(settled);
        let limit = match by_normal_nets(settled, size, &half) {
            Ok(Some(decision)) => return decision,
            undecided => undecided.err(),
        };
        match Equivalence::by_search(nets, settled, size, &budget.refunded(budget.spent() - start))
        {
            Equivalence::Equal { common } => {
                Decision::Equal(Box::new(Equality::new(Default::default(), Some(common))))
            }
            Equivalence::Different { witness, of } => Decision::Different { witness, of },
            Equivalence::Unknown(attempts) => Decision::Unknown { limit, attempts },
        }
    }
}

fn by_normal_nets(
    settled: &[Normalizer; 2],
    size: usize,
    budget: &Budget,
) -> Result<Option<Decision>, Limit> {
    let by_value = settled[0].net().translation == Translation::ByValue;
    if settled.iter().all(|side| side.limit.is_none())
        && let Some(mut equality) = equality(settled, by_value, budget)?
    {
        if equality.needs_eta() {
            let apart = first_witness(settled, false, budget).ok().flatten();
            equality.apart = apart.map(|(point, of)| (GenericPoint(point), of));
        }
        return Ok(Some(Decision::Equal(Box::new(equality))));
    }
    let Some(found) = first_witness(settled, by_value, budget)? else {
        return settled.iter().find_map(|side| side.limit).map_or(Ok(None), Err);
    };
    let (witness, of) = smallest(found, settled, size, budget);
    Ok(Some(Decision::Different { witness, of }))
}

/// Whether the rewrites that keep the points take the normal nets of these two to isomorphic nets.
pub(crate) fn equality_by_rewrites(nets: [&Net; 2], budget: &Budget) -> Result<bool, Limit> {
    let settled = nets.map(|net| Normalizer::settled(net, budget));
    rewrites_join(&settled, nets[0].translation == Translation::ByValue, budget)
}

fn rewrites_join(
    settled: &[Normalizer; 2],
    with_eta: bool,
    budget: &Budget,
) -> Result<bool, Limit> {
    match settled.iter().find_map(|side| side.limit) {
        Some(limit) => Err(limit),
        None => Ok(equality(settled, with_eta, budget)?.is_some()),
    }
}

/// For nets where each level that is not normal diverges.
fn equality(
    settled: &[Normalizer; 2],
    allows_eta: bool,
    budget: &Budget,
) -> Result<Option<Equality>, Limit> {
    let [ours, theirs] = settled.each_ref().map(Normalizer::net);
    match settled.each_ref().map(|side| side.is_normal(None)) {
        [true, true] => {}
        [false, false] => {
            let rewrites = [Rewrites { divergence: 1, ..Rewrites::default() }; 2];
            return Ok(Some(Equality { both_diverge: true, ..Equality::new(rewrites, None) }));
        }
        _ => return Ok(None),
    }
    if ours.try_is_isomorphic(theirs, budget)? {
        return Ok(Some(Equality::new(Default::default(), Some(ours.clone()))));
    }
    for with_eta in [false].into_iter().chain(allows_eta.then_some(true)) {
        let [(ours, our_rewrites), (theirs, their_rewrites)] = settled.each_ref().map(|side| {
            let mut net = side.net().clone();
            let rewrites = net.simplify(|inner| !side.is_normal(Some(inner)), with_eta);
            (net, rewrites)
        });
        if ours.try_is_isomorphic(&theirs, budget)? {
            let common = (our_rewrites.divergence == 0).then_some(ours);
            return Ok(Some(Equality::new([our_rewrites, their_rewrites], common)));
        }
    }
    Ok(None)
}

/// A smaller witness is easier to read, so a little work goes to listing the points below this one.
fn smallest(found: Witness, settled: &[Normalizer; 2], size: usize, budget: &Budget) -> Witness {
    let nets = settled.each_ref().map(Normalizer::net);
    let size = size.min(found.0.size() as usize);
    let lists = nets.map(|net| Points::up_to(net, size, &budget.share(50)));
    smallest_witness(nets, &lists, &budget.share(50))
        .filter(|smaller| *smaller < found && is_confirmed(nets, smaller, budget) == Ok(true))
        .unwrap_or(found)
}
