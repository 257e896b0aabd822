//! The linear check, against the definition: every switching of every box.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use petgraph::unionfind::UnionFind;
use quickcheck::TestResult;

use super::rewired;
use crate::net::{Kind, Level, LinkId, Structure, Wire};
use crate::testing::{AnyTerm, Seed, holds, net};

fn some_switching_has_a_cycle(graph: &Structure, level: Level) -> bool {
    let links: Vec<LinkId> = graph.content(level).collect();
    let vertex = |wire: Wire| {
        let link = graph.boxes_left(wire).last().map_or(wire.link, |inner| graph.bang_of(inner));
        links.iter().position(|&other| other == link).unwrap()
    };
    // Each group is the edges of which a switching keeps one.
    let mut groups: Vec<Vec<(usize, usize)>> = Vec::new();
    for (index, &link) in
        links.iter().enumerate().filter(|(_, link)| graph[**link].kind != Kind::Bang)
    {
        let edges = graph.premises(link).map(|wire| (index, vertex(wire)));
        match graph[link].kind {
            Kind::Par | Kind::WhyNot => groups.push(edges.collect()),
            _ => groups.extend(edges.map(|edge| vec![edge])),
        }
    }
    groups.retain(|group| !group.is_empty());
    (0..groups.iter().map(Vec::len).product()).any(|mut switching: usize| {
        let mut connected = UnionFind::new(links.len());
        groups.iter().any(|group| {
            let (a, b) = group[switching % group.len()];
            switching /= group.len();
            !connected.union(a, b)
        })
    })
}

#[test]
fn the_check_agrees_with_all_switchings() {
    static VERDICTS: [AtomicUsize; 2] = [AtomicUsize::new(0), AtomicUsize::new(0)];
    fn property(AnyTerm(t): AnyTerm, Seed(seed): Seed) -> TestResult {
        let Some(structure) = rewired(&net(&t), &mut fastrand::Rng::with_seed(seed)) else {
            return TestResult::discard();
        };
        let mut cyclic = false;
        structure.visit_levels(|level, _| cyclic |= some_switching_has_a_cycle(&structure, level));
        VERDICTS[usize::from(cyclic)].fetch_add(1, Relaxed);
        TestResult::from_bool(match structure.check() {
            Ok(correct) => !cyclic && net(&correct.read_back()).is_isomorphic(&correct),
            Err(cycle) => {
                let (graph, links) = (cycle.structure(), cycle.links());
                let joins = |wire: &Wire, link| {
                    let source = graph
                        .boxes_left(*wire)
                        .last()
                        .map_or(wire.link, |inner| graph.bang_of(inner));
                    source == link || graph.consumer(*wire) == Some(link)
                };
                let closed = cycle.wires.iter().enumerate().all(|(at, wire)| {
                    joins(wire, links[at]) && joins(wire, links[(at + 1) % links.len()])
                });
                cyclic && closed
            }
        })
    }
    holds(800, 12, property as fn(_, _) -> _);
    assert!(VERDICTS.iter().all(|count| count.load(Relaxed) > 200), "{VERDICTS:?}");
}
