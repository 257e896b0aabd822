//! The linear check, against the definition: every switching of every box.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use quickcheck::TestResult;

use crate::net::Translated;
use crate::net::graph::{Kind, Wire};
use crate::testing::{AnyTerm, Seed, holds};
use crate::{Budget, Term, Translation};

#[test]
fn the_check_agrees_with_all_switchings() {
    static VERDICTS: [[AtomicUsize; 2]; 2] = [const { [const { AtomicUsize::new(0) }; 2] }; 2];
    fn property(AnyTerm(t): AnyTerm, Seed(seed): Seed, by_name: bool) -> TestResult {
        let (translation, budget) =
            ([Translation::ByValue, Translation::ByName][usize::from(by_name)], Budget::default());
        let net = |term: &Term| Translated::by(translation, term, &budget).unwrap().net;
        let Some(structure) = net(&t).rewired(&mut fastrand::Rng::with_seed(seed)) else {
            return TestResult::discard();
        };
        let cyclic = structure.some_switching_has_a_cycle(&budget).unwrap();
        VERDICTS[usize::from(by_name)][usize::from(cyclic)].fetch_add(1, Relaxed);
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
                // A switching keeps one premise of each `⅋` and `?`.
                let switched = |at: usize| {
                    let wires =
                        [cycle.wires[at], cycle.wires[(at + links.len() - 1) % links.len()]];
                    let is_switch = matches!(graph[links[at]].kind, Kind::Par | Kind::WhyNot);
                    !is_switch
                        || wires[0] == wires[1]
                        || wires.iter().any(|&wire| graph.consumer(wire) != Some(links[at]))
                };
                cyclic && closed && (0..links.len()).all(switched)
            }
        })
    }
    holds(3000, 12, property as fn(_, _, _) -> _);
    assert!(VERDICTS.iter().flatten().all(|count| count.load(Relaxed) > 200), "{VERDICTS:?}");
}
