//! Isomorphism, against a plain search through bijections.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use fastrand::Rng;
use quickcheck::TestResult;

use super::{read, shuffled};
use crate::Budget;
use crate::net::Core;
use crate::net::iso::isomorphism;
use crate::net::{LinkId, Net};
use crate::rewrite::paths::State;
use crate::testing::{AnyTerm, Seed, holds, net, term};

/// How `a` stands to `b`: which of its wires `b` takes, and whether it is in the box of `b`.
fn relation(net: &Net, a: LinkId, b: LinkId) -> [bool; 3] {
    let takes = |wire| net.consumer(wire) == Some(b);
    [
        takes(a.conclusion()),
        takes(a.conclusion().other_end()),
        net[a].level.is_some_and(|inner| net.bang_of(inner) == b),
    ]
}

fn brute_force(left: &Net, right: &Net, pairs: &mut Vec<(LinkId, LinkId)>) -> bool {
    let look = |net: &Net, link: LinkId| {
        let name = net.free().find(|(_, whynot)| *whynot == link).map(|(x, _)| x.clone());
        (net[link].kind, name, net.output().link == link)
    };
    let Some(a) = left.link_ids().nth(pairs.len()) else { return pairs.len() == right.size() };
    right.link_ids().any(|b| {
        let fits = look(left, a) == look(right, b)
            && pairs.iter().all(|&(x, y)| {
                y != b
                    && relation(left, a, x) == relation(right, b, y)
                    && relation(left, x, a) == relation(right, y, b)
            });
        pairs.push((a, b));
        let found = fits && brute_force(left, right, pairs);
        pairs.pop();
        found
    })
}

/// Floating applications `vi vj` over variables that all stand for `z z`: a directed graph.
fn floating(vertices: usize, edges: &[(usize, usize)]) -> Net {
    let edges = edges.iter().map(|(i, j)| format!("[e←v{i} v{j}]"));
    let vertices = (0..vertices).map(|i| format!("[v{i}←z z]"));
    net(&term(&format!("w{}", edges.chain(vertices).collect::<String>())))
}

fn cycles(lengths: &[usize]) -> Vec<(usize, usize)> {
    let starts =
        lengths.iter().scan(0, |next, length| Some(std::mem::replace(next, *next + length)));
    starts
        .zip(lengths)
        .flat_map(|(start, &n)| (0..n).map(move |i| (start + i, start + (i + 1) % n)))
        .collect()
}

fn reordered(net: &Net, rng: &mut Rng) -> Net {
    read(&shuffled(net, rng)).unwrap().check().unwrap()
}

#[test]
fn near_misses_get_the_verdict_of_brute_force() {
    static VERDICTS: [AtomicUsize; 2] = [AtomicUsize::new(0), AtomicUsize::new(0)];
    fn property(AnyTerm(t): AnyTerm, Seed(seed): Seed) -> TestResult {
        let original = net(&t);
        let Some(Ok(other)) =
            original.rewired(&mut Rng::with_seed(seed)).map(|structure| structure.check())
        else {
            return TestResult::discard();
        };
        let expected = brute_force(&original, &other, &mut Vec::new());
        VERDICTS[usize::from(expected)].fetch_add(1, Relaxed);
        TestResult::from_bool(original.is_isomorphic(&other) == expected)
    }
    holds(500, 6, property as fn(_, _) -> _);
    assert!(VERDICTS.iter().all(|count| count.load(Relaxed) > 40), "{VERDICTS:?}");
}

#[test]
fn the_bijection_keeps_the_structure() {
    fn property(AnyTerm(t): AnyTerm, Seed(seed): Seed) -> bool {
        let (left, budget) = (net(&t), Budget::unlimited());
        let right = reordered(&left, &mut Rng::with_seed(seed));
        let image = isomorphism([&left, &right], left.discipline(), &budget).unwrap().unwrap();
        let kept = |a, b| relation(&left, a, b) == relation(&right, image[a], image[b]);
        left.fingerprint(&budget) == right.fingerprint(&budget)
            && left.link_ids().all(|a| {
                left[a].kind == right[image[a]].kind && left.link_ids().all(|b| kept(a, b))
            })
    }
    holds(300, 25, property as fn(_, _) -> _);
}

#[test]
fn floating_graphs_are_isomorphic_exactly_when_the_graphs_are() {
    let mut rng = Rng::with_seed(1);
    let mut verdicts = [0, 0];
    for _ in 0..300 {
        // Two permutations make a regular graph, on which colours alone decide nothing.
        let mut draw = || {
            let mut targets = [[0, 1, 2, 3]; 2];
            for row in &mut targets {
                rng.shuffle(row);
            }
            let mut edges: Vec<_> =
                targets.iter().flat_map(|row| row.iter().copied().enumerate()).collect();
            edges.sort();
            edges
        };
        let (a, b) = (draw(), draw());
        let renamings = (0..256).map(|n| [n % 4, n / 4 % 4, n / 16 % 4, n / 64]);
        let expected = renamings
            .filter(|renaming| (0..4).all(|vertex| renaming.contains(&vertex)))
            .any(|to| {
                let mut renamed: Vec<_> = a.iter().map(|&(i, j)| (to[i], to[j])).collect();
                renamed.sort();
                renamed == b
            });
        verdicts[usize::from(expected)] += 1;
        assert_eq!(floating(4, &a).is_isomorphic(&floating(4, &b)), expected, "{a:?} {b:?}");
    }
    assert!(verdicts[1] >= 10, "{verdicts:?}");
}

#[test]
fn symmetric_parts_are_told_apart() {
    let of = |lengths: &[usize]| floating(24, &cycles(lengths));
    assert!(!of(&[24]).is_isomorphic(&of(&[12, 12])));
    assert!(!of(&[11, 13]).is_isomorphic(&of(&[12, 12])));
    assert!(of(&[11, 13]).is_isomorphic(&of(&[13, 11])));
}

#[test]
fn many_equal_floating_parts_take_linear_work() {
    let left = floating(3000, &[]);
    let right = reordered(&left, &mut Rng::with_seed(1));
    let budget = Budget::default().with_work(200 * left.size() as u64);
    assert_eq!(left.is_same(&right, &budget), Ok(true));
}

#[test]
fn names_boxes_and_order_count() {
    let same = |a, b| net(&term(a)).is_isomorphic(&net(&term(b)));
    assert!(same("(x y)[x←a a][y←b b]", "x[x←a a] y[y←b b]"));
    assert!(same("w[x←a a][y←b b]", "w[x←b b][y←a a]"));
    for (a, b) in [
        ("x y", "y x"),
        ("x", "y"),
        ("λx.w[y←z z]", "(λx.w)[y←z z]"),
        ("w[y←z z]", "w[y←z z][y←z z]"),
        ("x[x←z z]", "z z"),
    ] {
        assert!(!same(a, b), "{a} and {b}");
    }
}
