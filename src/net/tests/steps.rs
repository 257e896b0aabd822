//! Cut elimination keeps the graph sound, and the ways in and out of a net agree.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use crate::net::graph::{Graph, Kind};
use crate::testing::{AnyTerm, Seed, holds, net, short_run, term};
use crate::{Budget, Elementary, Limit, NetRun, Stored, Strategy};

/// Wires agree at both ends and cross only the borders that they may; each link is in one box.
pub fn assert_sound(graph: &Graph) {
    let mut listed = 0;
    graph.visit_levels(|level, nest| {
        for link in graph.content(level) {
            listed += 1;
            assert_eq!(graph[link].level, level);
            assert!(graph.premises(link).all(|wire| graph.consumer(wire) == Some(link)));
            for wire in graph.conclusions(link) {
                let Some(consumer) = graph.consumer(wire) else {
                    assert!(graph.ends.contains(&wire));
                    continue;
                };
                assert!(graph.premises(consumer).any(|premise| premise == wire));
                assert!(match graph[consumer].kind {
                    Kind::WhyNot =>
                        graph[link].kind != Kind::WhyNot && nest.includes(graph[consumer].level),
                    Kind::Bang => graph.bang_of(level.unwrap()) == consumer,
                    _ => graph[consumer].level == level,
                });
            }
        }
    });
    assert_eq!(listed, graph.size());
}

#[test]
fn each_rule_keeps_the_graph_sound_and_each_step_leaves_the_net_of_its_read_back() {
    static FIRED: [AtomicUsize; 7] = [const { AtomicUsize::new(0) }; 7];
    fn property(AnyTerm(t): AnyTerm, Seed(seed): Seed) -> bool {
        let mut options = short_run().with_strategy(Strategy::Random(seed)).with_strong(true);
        options.budget = options.budget.with_steps(25).with_size(1000);
        let mut run = NetRun::new(net(&t), &options);
        loop {
            let stored =
                Stored::read(&run.net().to_json()).unwrap().remove(0).structure.check().unwrap();
            if !(net(&run.net().read_back()).is_isomorphic(run.net())
                && stored.is_isomorphic(run.net()))
            {
                return false;
            }
            let stepped = run.small_steps(|small| {
                FIRED[small.rule as usize].fetch_add(1, Relaxed);
                assert_sound(small.structure);
            });
            if stepped.is_none() {
                return true;
            }
        }
    }
    holds(400, 25, property as fn(_, _) -> _);
    assert!(FIRED.iter().all(|count| count.load(Relaxed) > 100), "{FIRED:?}");
}

#[test]
fn an_e_step_is_refused_exactly_when_its_result_would_not_fit() {
    static GROWING: AtomicUsize = AtomicUsize::new(0);
    fn property(AnyTerm(t): AnyTerm) {
        let start = net(&t);
        for (cut, _) in start.cuts(true) {
            let fire = |size| {
                let mut net = start.clone();
                (net.try_fire(cut, &Budget::default().with_size(size)), net)
            };
            let size = fire(usize::MAX).1.size();
            if size > start.size() {
                GROWING.fetch_add(1, Relaxed);
                let (refusal, kept) = fire(size - 1);
                assert!(fire(size).0.is_ok() && kept.is_isomorphic(&start));
                assert_eq!(refusal, Err(Limit::Size(size - 1).into()));
            }
        }
    }
    holds(500, 25, property as fn(_));
    assert!(GROWING.load(Relaxed) >= 20, "{GROWING:?}");
}

#[test]
fn a_box_crosses_one_border_in_each_small_step() {
    let mut run = NetRun::new(net(&term("(λx.λy.f f)[f←λz.a z]")), &short_run());
    let mut rules = Vec::new();
    run.small_steps(|small| rules.push(small.rule));
    let count = |rule| rules.iter().filter(|&&fired| fired == rule).count();
    assert_eq!(Elementary::ALL.map(count), [1, 0, 0, 0, 1, 4, 2]);
}

#[test]
fn a_step_costs_what_it_touches_and_not_the_net() {
    let work_of_first_step = |padding: usize| {
        let options = short_run();
        let source = format!("(λx.x) a (λp.{})", "p ".repeat(padding));
        let mut run = NetRun::new(net(&term(&source)), &options);
        let before = options.budget.spent();
        run.step();
        options.budget.spent() - before
    };
    assert_eq!(work_of_first_step(500), work_of_first_step(5000));
}

#[test]
fn the_petgraph_has_a_node_for_each_link_and_an_edge_for_each_inner_wire() {
    let graph = net(&term("λx.f x")).to_petgraph();
    assert_eq!((graph.node_count(), graph.edge_count()), (8, 8));
    assert_eq!(graph.node_weights().filter(|link| link.bang.is_some()).count(), 6);
    assert_eq!(graph.node_weights().filter(|link| link.concludes).count(), 2);
    assert_eq!(graph.edge_weights().filter(|wire| wire.premise.is_none()).count(), 2);
}
