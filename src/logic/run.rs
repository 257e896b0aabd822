//! Cut elimination: the elementary rules, grouped into steps that each leave a plain net.

use super::plain::remove_if_unary;
use super::structure::Net;
use crate::budget::{Budget, Limit};
use crate::net::graph::{BoxId, Graph, Kind, Level, LinkId};
use crate::net::rules::{CutRule, Match, Meeting, Pace};
use crate::rewrite::paths::Paths;
use crate::rewrite::{Driver, Options, Outcome, Rule, Steps, System, Wanted};
use crate::skeleton::Skeleton;
use crate::work;

/// Sees each elementary rule, the graph after it, and the next cut unless the step has ended.
pub(crate) type Watch<'w> = &'w mut dyn FnMut(CutRule, &Graph, Option<LinkId>);

/// [`Net::eliminate`], or in a test a faulty version of it.
pub(crate) type Eliminate = fn(&mut Net, LinkId, &Budget) -> Result<(), Limit>;

/// The step that a cut starts; `None` while it waits on a subnet.
fn step_of(graph: &Graph, cut: LinkId) -> Option<Rule> {
    let Meeting::Rule(matched) = graph.match_cut(cut) else { return None };
    Some(match matched.rule {
        CutRule::Axiom => Rule::Axiom,
        CutRule::TensorPar => Rule::TensorPar,
        CutRule::Dereliction => Rule::Dereliction,
        CutRule::Unit => Rule::Unit,
        CutRule::Weakening | CutRule::Contraction | CutRule::Commutative | CutRule::Unary => {
            Rule::E
        }
    })
}

impl Net {
    /// The rules of its steps.
    pub const RULES: &[Rule] =
        &[Rule::Axiom, Rule::TensorPar, Rule::Dereliction, Rule::Unit, Rule::E];

    /// The cuts that can fire at depth 0, or if `strong` at every depth, each with its step.
    pub(crate) fn cuts(&self, strong: bool) -> impl Iterator<Item = (LinkId, Rule)> {
        let graph = &self.graph;
        let wanted = move |&link: &LinkId| {
            graph[link].kind == Kind::Cut && (strong || graph[link].level.is_none())
        };
        graph.link_ids().filter(wanted).filter_map(|cut| Some((cut, step_of(graph, cut)?)))
    }

    /// Takes the step of one of its [`cuts`](Self::cuts), and returns those that are new or have
    /// changed. At a limit the net stays as it was.
    pub(crate) fn fire(
        &mut self,
        cut: LinkId,
        mut watch: Option<Watch>,
        budget: &Budget,
    ) -> Result<Vec<LinkId>, Limit> {
        let graph = &mut self.graph;
        let pace = if watch.is_some() { Pace::OneBorder } else { Pace::AllBorders };
        let (mut pending, mut touched, mut thinned) = (vec![cut], Vec::new(), Vec::new());
        make_room(graph, cut, budget)?;
        while let Some(Meeting::Rule(matched)) = pending.pop().map(|cut| graph.match_cut(cut)) {
            note_neighbours(graph, matched, &mut touched, &mut thinned, budget);
            for cut in graph.rewrite(matched, pace, &mut touched, budget).into_iter().flatten() {
                // An e step goes on until each premise of the `?` has its copy.
                let goes_on = matches!(matched.rule, CutRule::Contraction | CutRule::Commutative);
                if goes_on { &mut pending } else { &mut touched }.push(cut);
            }
            if pending.is_empty() {
                for whynot in thinned.drain(..) {
                    touched.extend(
                        graph.contains(whynot).then(|| remove_if_unary(graph, whynot)).flatten(),
                    );
                }
            }
            if let Some(watch) = &mut watch {
                watch(matched.rule, graph, pending.last().copied());
            }
        }
        touched.retain(|&link| graph.contains(link) && graph[link].kind == Kind::Cut);
        Ok(touched)
    }

    pub(crate) fn eliminate(&mut self, cut: LinkId, budget: &Budget) -> Result<(), Limit> {
        self.fire(cut, None, budget).map(drop)
    }

    /// The nets that this one reduces to, by the cuts in any order.
    pub(crate) fn paths(
        &self,
        eliminate: Eliminate,
        strong: bool,
        max_nodes: usize,
        budget: &Budget,
    ) -> Paths<Net> {
        Paths::explore(self.clone(), max_nodes, budget, |net, emit| {
            net.cuts(strong).try_for_each(|(cut, rule)| {
                budget.spend(work::CLONE_LINK * net.size())?;
                let mut reduct = net.clone();
                eliminate(&mut reduct, cut, budget)?;
                emit(rule, reduct)
            })
        })
    }
}

/// Refuses a step whose copies would not fit, before any is made.
fn make_room(graph: &Graph, cut: LinkId, budget: &Budget) -> Result<(), Limit> {
    let Meeting::Rule(Match { rule: CutRule::Contraction, giver, taker, .. }) =
        graph.match_cut(cut)
    else {
        return Ok(());
    };
    // Each copy has a cut, and the `?` goes.
    let copies =
        (graph.box_size(giver.link) + 1).saturating_mul(graph.occurrences(taker.link).count() - 1);
    budget.fits(copies.saturating_add(graph.size() - 1))
}

/// Before a rule: the link that will get another premise, and the `?` links that may be left with
/// one premise at their own depth.
fn note_neighbours(
    graph: &Graph,
    matched: Match,
    touched: &mut Vec<LinkId>,
    thinned: &mut Vec<LinkId>,
    budget: &Budget,
) {
    let mut boxes = match matched.rule {
        CutRule::Dereliction | CutRule::Weakening => vec![graph.box_of(matched.giver.link)],
        CutRule::Axiom => {
            for end in [matched.giver, matched.taker]
                .into_iter()
                .filter(|end| graph[end.link].kind == Kind::Ax)
            {
                touched.extend(graph.consumer(end.other_end()));
                thinned.extend(graph.whynot_below(end.other_end()));
            }
            return;
        }
        _ => return,
    };
    while let Some(inner) = boxes.pop() {
        let wires = graph.content(Some(inner)).flat_map(|link| graph.conclusions(link));
        thinned.extend(
            wires
                .inspect(|_| budget.record(work::VISIT))
                .filter_map(|wire| graph.whynot_below(wire)),
        );
        // The doors of an inner box stay doors when the outer one opens.
        if matched.rule == CutRule::Weakening {
            boxes.extend(graph.boxes_in(Some(inner)));
        }
    }
}

/// A net under cut elimination. Axiom steps go first, or they would pile up and hide a repeat.
///
/// A cut on a subnet waits, unless its other side is an axiom.
pub struct Run(Driver<Elimination>);

impl Run {
    /// Starts at `net`. [`BetaFirst`](crate::Strategy::BetaFirst) takes e steps before the
    /// multiplicative ones, and [`SigmaFirst`](crate::Strategy::SigmaFirst) after them.
    pub fn new(net: Net, options: &Options) -> Run {
        let (level, axioms, exponentials, others, waiting) = Default::default();
        let mut system = Elimination { net, level, axioms, exponentials, others, waiting };
        system.enter(None, &options.budget);
        Run(Driver::new(system, options))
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
        &self.0.system.net
    }

    #[cfg(feature = "answers")]
    pub(crate) fn next_cut(&mut self) -> Option<LinkId> {
        self.0.peek().copied()
    }

    /// The commutative rule then crosses one border at a time.
    #[cfg(feature = "answers")]
    pub(crate) fn step_watched(&mut self, watch: Watch) -> Option<Rule> {
        self.0.step_by(|system, cut, budget| system.fire_watched(cut, Some(watch), budget))
    }
}

impl std::fmt::Debug for Run {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Run").field("net", self.net()).field("steps", &self.steps()).finish()
    }
}

struct Elimination {
    net: Net,
    level: Level,
    /// The cuts of `level` by their steps. One that has changed is in its old list too.
    axioms: Vec<LinkId>,
    exponentials: Vec<LinkId>,
    others: Vec<LinkId>,
    /// Boxes at normal levels that a strong run has yet to enter.
    waiting: Vec<BoxId>,
}

impl Elimination {
    fn enter(&mut self, level: Level, budget: &Budget) {
        self.level = level;
        let content = self.net.graph.content(level).inspect(|_| budget.record(work::VISIT));
        self.file(content.filter(|&link| self.net.graph[link].kind == Kind::Cut).collect());
    }

    fn file(&mut self, cuts: Vec<LinkId>) {
        let graph = &self.net.graph;
        for cut in cuts.into_iter().filter(|&cut| graph[cut].level == self.level) {
            match step_of(graph, cut) {
                Some(Rule::Axiom) => self.axioms.push(cut),
                Some(Rule::E) => self.exponentials.push(cut),
                Some(_) => self.others.push(cut),
                None => {}
            }
        }
    }

    fn fire_watched(
        &mut self,
        cut: LinkId,
        watch: Option<Watch>,
        budget: &Budget,
    ) -> Result<Rule, Limit> {
        let rule = step_of(&self.net.graph, cut).expect("the cut was found to have a step");
        let touched = self.net.fire(cut, watch, budget)?;
        self.file(touched);
        Ok(rule)
    }
}

impl System for Elimination {
    type Redex = LinkId;
    type Snapshot = Skeleton;

    fn find(&mut self, mut wanted: Wanted, _: &Budget) -> Result<Option<LinkId>, Limit> {
        let (graph, e, others) = (&self.net.graph, &mut self.exponentials, &mut self.others);
        loop {
            let next = self.axioms.pop().or_else(|| match &mut wanted {
                Wanted::Beta => e.pop(),
                Wanted::Sigma | Wanted::OutermostSigma => others.pop(),
                Wanted::Any(rng) => rng.choice(0..e.len() + others.len()).map(|index| match index
                    .checked_sub(e.len())
                {
                    None => e.swap_remove(index),
                    Some(index) => others.swap_remove(index),
                }),
            });
            match next {
                Some(cut)
                    if !graph.contains(cut)
                        || graph[cut].level != self.level
                        || step_of(graph, cut).is_none() => {}
                _ => return Ok(next),
            }
        }
    }

    fn next_level(&mut self, budget: &Budget) -> bool {
        self.waiting.extend(self.net.graph.boxes_in(self.level));
        let next = self.waiting.pop();
        // Erasing a door can bring an axiom to a cut further out that has waited on a subnet.
        if next.is_none() && self.net.cuts(true).next().is_none() {
            return false;
        }
        self.enter(next, budget);
        true
    }

    fn fire(&mut self, cut: LinkId, budget: &Budget) -> Result<Rule, Limit> {
        self.fire_watched(cut, None, budget)
    }

    fn size(&self) -> usize {
        self.net.size()
    }

    fn snapshot(&self, budget: &Budget) -> Skeleton {
        self.net.skeleton(budget)
    }

    fn is_back_at(&self, snapshot: &Skeleton, budget: &Budget) -> Result<bool, Limit> {
        Ok(self.snapshot(budget).matching(snapshot, budget)?.is_some())
    }
}
