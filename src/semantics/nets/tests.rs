//! The laws R1 to R5, on random proofs. Each also runs with a faulty rule, which it must catch.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use fastrand::Rng;
use quickcheck::TestResult;

use super::instances::at_atoms;
use super::{NetDecision, NetPoint, NetSemantics};
use crate::logic::random::random_net;
use crate::logic::{Kind, Net, Structure};
use crate::net::Discipline::Plain;
use crate::net::graph::Graph;
use crate::net::{Core, Fire, LinkId};
use crate::semantics::types::Sort;
use crate::semantics::{Point, Type};
use crate::testing::{AnyTerm, Seed, holds, small_budget, term};
use crate::{AnyNet, Budget, GenericPoint, Limit, Rule, Steps, Term, Translation};

fn budget() -> Budget {
    Budget::default()
}

fn net(text: &str) -> Net {
    text.parse::<Structure>().unwrap().check(&budget()).unwrap().unwrap()
}

fn of(net: &Net) -> NetSemantics<'_> {
    NetSemantics::of(net).unwrap()
}

/// A proof with cuts, whose axioms are expanded a little, or wholly.
fn proof(rng: &mut Rng) -> Net {
    let (size, depth) = (rng.usize(4..=14), [0, 2, usize::MAX][rng.usize(..3)]);
    random_net(rng, size, depth)
}

/// Checks a law on many seeds, and that the faulty way breaks it on some.
macro_rules! law {
    ($law:ident, $right:expr, $($faulty:expr),+) => {
        fn property(Seed(seed): Seed) -> bool {
            $law(&mut Rng::with_seed(seed), $right)
        }
        holds(400, 1, property as fn(_) -> _);
        $(assert!((0..3000).any(|seed| !$law(&mut Rng::with_seed(seed), $faulty)), stringify!($faulty));)+
    };
}

/// Exchanges the premises of a `⊗` or a `⅋` whose formulas allow that, if there is one.
fn twist(net: &mut Net, rng: &mut Rng) {
    let is_binary = |&link: &LinkId| matches!(net.graph[link].kind, Kind::Tensor | Kind::Par);
    let mut links: Vec<_> = net.graph.link_ids().filter(is_binary).collect();
    rng.shuffle(&mut links);
    let exchange = |graph: &mut Graph, link| {
        let [left, right] = [0, 1].map(|place| graph.premise(link, place));
        graph.plug(right, link, 0);
        graph.plug(left, link, 1);
    };
    for link in links {
        exchange(&mut net.graph, link);
        if net.fits_its_sequent() {
            return;
        }
        exchange(&mut net.graph, link);
    }
}

/// A tensor-par rule that crosses two wires.
fn twisting(net: &mut Net, cut: LinkId, budget: &Budget) -> Result<Rule, Limit> {
    let rule = net.fire_own(cut, budget)?;
    if rule == Rule::TensorPar {
        twist(net, &mut Rng::with_seed(0));
    }
    Ok(rule)
}

/// A rule that takes the next step too, and does not count it.
fn overeager(net: &mut Net, cut: LinkId, budget: &Budget) -> Result<Rule, Limit> {
    let rule = net.fire_own(cut, budget)?;
    let next = net.cuts(false).next();
    next.map_or(Ok(rule), |(next, _)| net.fire_own(next, budget).map(|_| rule))
}

type Expand = fn(&Net) -> Net;

fn expand(net: &Net) -> Net {
    net.expand(&budget()).unwrap()
}

/// An expansion that crosses two of its new wires.
fn expand_crossed(net: &Net) -> Net {
    let mut expanded = expand(net);
    if expanded.size() > net.size() {
        twist(&mut expanded, &mut Rng::with_seed(0));
    }
    expanded
}

/// Fires cuts in a random order, until none is left.
fn normalize(mut net: Net, strong: bool, fire: Fire<Net>, rng: &mut Rng) -> (Net, Steps) {
    let mut steps = Steps::default();
    while let Some((cut, _)) = rng.choice(Vec::from_iter(net.cuts(strong))) {
        steps[fire(&mut net, cut, &budget()).unwrap()] += 1;
    }
    (net, steps)
}

fn generic_points(net: &Net) -> Vec<NetPoint> {
    let list = of(net).up_to(2, &budget());
    assert_eq!(list.limit, None);
    let principal = of(net).principal(&budget()).unwrap();
    list.points.into_iter().map(|(_, point)| point).chain(principal).collect()
}

fn are_renamings(ours: &[NetPoint], theirs: &[NetPoint]) -> bool {
    let is_within = |some: &[NetPoint], others: &[NetPoint]| {
        some.iter().all(|point| others.iter().any(|other| point.is_renaming_of(other)))
    };
    is_within(ours, theirs) && is_within(theirs, ours)
}

#[test]
fn r1_a_step_keeps_the_points() {
    fn keeps(rng: &mut Rng, fire: Fire<Net>) -> bool {
        let mut net = proof(rng);
        let points = generic_points(&net);
        while let Some((cut, _)) = rng.choice(Vec::from_iter(net.cuts(true))) {
            // This checks an experiment of the net itself, link by link and with its cuts.
            let experiment = of(&net).principal_experiment(&budget()).unwrap().unwrap();
            let result = NetPoint(experiment.result(&net.graph));
            fire(&mut net, cut, &budget()).unwrap();
            let reached = generic_points(&net);
            if !are_renamings(&points, &reached) || !result.is_renaming_of(reached.last().unwrap())
            {
                return false;
            }
        }
        true
    }
    law!(keeps, Net::fire_own, twisting);
}

#[test]
fn r1_expanding_keeps_the_points() {
    fn keeps(rng: &mut Rng, expand: Expand) -> bool {
        let net = proof(rng);
        let is_within = |ours: &Net, theirs: &Net| {
            let instances = |it: NetPoint| at_atoms(it.0, net.sequent(), &budget()).unwrap();
            let mut points = generic_points(ours).into_iter().flat_map(instances);
            points.all(|point| of(theirs).contains(&NetPoint(point), &budget()).unwrap())
        };
        let expanded = expand(&net);
        is_within(&net, &expanded) && is_within(&expanded, &net)
    }
    law!(keeps, expand, expand_crossed);
}

#[test]
fn r2_normalizing_and_expanding_commute() {
    fn commute(rng: &mut Rng, (fire, expand): (Fire<Net>, Expand)) -> bool {
        let net = proof(rng);
        let (expanded_first, _) = normalize(expand(&net), true, fire, rng);
        let expanded_last = expand(&normalize(net, true, fire, rng).0);
        expanded_first.is_isomorphic(&expanded_last, &budget()).unwrap()
    }
    law!(commute, (Net::fire_own, expand), (twisting, expand), (Net::fire_own, expand_crossed));
}

#[test]
fn r3_the_least_experiment_counts_the_steps() {
    static TAKEN: [AtomicUsize; 3] = [const { AtomicUsize::new(0) }; 3];
    fn counts(rng: &mut Rng, fire: Fire<Net>) -> bool {
        let net = proof(rng);
        let least = of(&net).least(&budget()).unwrap().unwrap();
        let (_, steps) = normalize(net, false, fire, rng);
        least.counts.iter().zip(&TAKEN).all(|(count, taken)| {
            taken.fetch_add(count.predicted() as usize, Relaxed);
            count.predicted() == steps[count.rule]
        })
    }
    law!(counts, Net::fire_own, overeager);
    assert!(TAKEN.iter().all(|taken| taken.load(Relaxed) > 10), "{TAKEN:?}");
}

#[test]
fn r4_atomic_normal_nets_have_the_same_points_when_they_are_isomorphic() {
    static DIFFERENT: AtomicUsize = AtomicUsize::new(0);
    fn is_injective(rng: &mut Rng, are_isomorphic: fn(&Net, &Net) -> bool) -> bool {
        let ours = expand(&normalize(proof(rng), true, Net::fire_own, rng).0);
        // With one atom for all, more wires can be crossed.
        let ours = net(&ours.print_as_given().replace(['B', 'C'], "A"));
        let mut theirs = net(&ours.print_as_given());
        twist(&mut theirs, rng);
        let (our_points, their_points) = (generic_points(&ours), generic_points(&theirs));
        // A generic point of one is a point of the other only if it is generic there too.
        for (copies, point) in of(&ours).up_to(2, &budget()).points {
            let listed = of(&theirs).up_to(copies, &budget()).points;
            let is_listed = listed.iter().any(|(_, other)| other.is_renaming_of(&point));
            assert_eq!(of(&theirs).contains(&point, &budget()), Ok(is_listed), "{theirs}: {point}");
        }
        match are_isomorphic(&ours, &theirs) {
            true => are_renamings(&our_points, &their_points),
            false => {
                DIFFERENT.fetch_add(1, Relaxed);
                let decision = of(&ours).compare(of(&theirs), 0, &budget());
                matches!(decision, NetDecision::Different { .. })
            }
        }
    }
    let by_links = |ours: &Net, theirs: &Net| ours.size() == theirs.size();
    let by_text = |ours: &Net, theirs: &Net| ours.to_string() == theirs.to_string();
    law!(is_injective, |a, b| a.is_isomorphic(b, &budget()).unwrap(), by_links, by_text);
    assert!(DIFFERENT.load(Relaxed) > 30, "{DIFFERENT:?}");
}

/// A type as the value on its wire. `pair` is what a `⊗` or a `⅋` makes of an arrow.
fn value(ty: &Type, pair: fn(Type, Type) -> Type) -> Type {
    let arrow = |(from, to): &(Type, Type)| pair(value(from, pair), value(to, pair));
    let variables = ty.variables().iter().map(|it| Type::variable(Plain, it.clone()));
    let mut arrows = ty.arrows().iter().map(arrow);
    match ty.sort() {
        Sort::ByName => arrows.next().or(variables.into_iter().next()).unwrap(),
        Sort::Multiset => Type::multiset(Plain, Vec::from_iter(variables.chain(arrows))),
        _ => {
            let boxes = Type::multiset(Plain, Vec::from_iter(arrows));
            Type::sum(&Vec::from_iter(variables.chain([boxes])))
        }
    }
}

/// `None` if a limit comes first.
fn has_the_principal_point(
    t: &Term,
    by: Translation,
    pair: fn(Type, Type) -> Type,
) -> Option<bool> {
    let of_term = AnyNet::translate(t, by, &budget()).unwrap();
    let point = GenericPoint::principal(&of_term, &small_budget()).ok()?;
    let plain = of(&Net::from(&of_term)).principal(&small_budget()).ok()?;
    let (Some(GenericPoint(point)), Some(plain)) = (&point, &plain) else {
        return Some(point.is_none() && plain.is_none());
    };
    let of_variable = |name| point.environment().iter().find(|(other, _)| other == name);
    let free = of_term
        .0
        .free()
        .map(|(name, _)| of_variable(name).map_or(Type::empty(), |it| it.1.clone()));
    let values = free.chain([point.result().clone()]).map(|ty| value(&ty, pair));
    Some(NetPoint(Point::of_values(values.collect())).is_renaming_of(plain))
}

#[test]
fn r5_the_plain_net_of_a_term_has_its_principal_point() {
    fn property(AnyTerm(t): AnyTerm, by_name: bool) -> TestResult {
        let by = if by_name { Translation::ByName } else { Translation::ByValue };
        let holds = has_the_principal_point(&t, by, |from, to| Type::pair(Plain, from, to));
        holds.map_or(TestResult::discard(), TestResult::from_bool)
    }
    holds(400, 12, property as fn(_, _) -> _);
    for by in [Translation::ByValue, Translation::ByName] {
        let crossed = |from, to| Type::pair(Plain, to, from);
        assert_eq!(has_the_principal_point(&term("λx.λy.x"), by, crossed), Some(false));
    }
}

#[test]
fn the_checker_refuses_a_wrong_label_on_any_link() {
    let net = net("<?(d(a^), d(b^)), cut(!(1), d(bot)), a * b, c^, cut(c, e^), e>");
    let experiment = of(&net).principal_experiment(&budget()).unwrap().unwrap();
    assert_eq!(experiment.labels.len(), net.size() - 2);
    for &key in experiment.labels.keys() {
        let mut wrong = experiment.clone();
        wrong.labels.insert(key, Type::pair(Plain, Type::unit(), Type::empty()));
        assert!(wrong.check_on(&net.graph).is_err(), "{:?}", net.graph[key.0].kind);
    }
}

#[test]
fn premises_of_one_shape_are_not_tried_in_every_order() {
    let with_crossed = |crossed: usize| {
        let premise = |i| match i < crossed {
            true => format!("d((a{i} | b{i}) | (b{i}^ * a{i}^))"),
            false => format!("d((a{i} | b{i}) | (a{i}^ * b{i}^))"),
        };
        net(&format!("<?({})>", Vec::from_iter((0..40).map(premise)).join(", ")))
    };
    let decision = of(&with_crossed(20)).compare(of(&with_crossed(21)), 0, &budget());
    assert!(matches!(decision, NetDecision::Different { .. }), "{decision:?}");
}

#[test]
fn a_formula_with_no_value_gives_no_witness() {
    let sequent = "|- o^, o where o = o * o";
    let [ours, theirs] =
        ["<a^, a>", "<a^ | b^, b * a>"].map(|it| net(&format!("{it} : {sequent}")));
    assert!(matches!(of(&ours).compare(of(&theirs), 4, &budget()), NetDecision::Unknown(None)));
}
