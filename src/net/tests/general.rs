//! The graph, its rules and its isomorphism, on structures that are no term's.

use fastrand::Rng;

use super::steps::assert_sound;
use crate::Budget;
use crate::net::Discipline;
use crate::net::graph::{Graph, Kind, Level, LinkId, Wire};
use crate::net::iso::skeleton;
use crate::net::rules::{CutRule, Meeting, Pace};

/// Builds a graph. What has no order is put in one at random.
struct Sketch {
    graph: Graph,
    level: Level,
    rng: Rng,
}

type Plan = fn(&mut Sketch) -> Vec<Wire>;

impl Sketch {
    fn of(plan: Plan, seed: u64) -> Graph {
        let mut sketch = Sketch { graph: Graph::default(), level: None, rng: Rng::with_seed(seed) };
        sketch.graph.ends = plan(&mut sketch);
        assert_sound(&sketch.graph);
        sketch.graph
    }

    fn link(&mut self, kind: Kind, premises: &[Wire]) -> Wire {
        let mut premises = premises.to_vec();
        if matches!(kind, Kind::Cut | Kind::WhyNot) {
            self.rng.shuffle(&mut premises);
        }
        self.graph.join(kind, self.level, &premises).conclusion()
    }

    fn ax(&mut self) -> [Wire; 2] {
        let end = Wire { port: self.rng.u16(..2), ..self.link(Kind::Ax, &[]) };
        [end, end.other_end()]
    }

    fn subnet<const N: usize>(&mut self) -> [Wire; N] {
        let link = self.graph.add_subnet(N as u16, self.level);
        std::array::from_fn(|port| Wire { link, port: port as u16 })
    }

    /// The first wire of the content becomes that of its `!`.
    fn boxed<const N: usize>(&mut self, content: fn(&mut Sketch) -> [Wire; N]) -> [Wire; N] {
        let (bang, inner) = self.graph.add_box(self.level);
        let outer = self.level.replace(inner);
        let mut wires = content(self);
        self.graph.plug(wires[0], bang, 0);
        (wires[0], self.level) = (bang.conclusion(), outer);
        wires
    }
}

fn are_isomorphic(a: &Graph, b: &Graph) -> bool {
    let budget = Budget::unlimited();
    let [a, b] = [a, b].map(|graph| skeleton(graph, Discipline::Plain, &budget));
    a.matching(&b, &budget).unwrap().is_some()
}

fn cuts(graph: &Graph) -> impl Iterator<Item = LinkId> {
    graph.link_ids().filter(|&link| graph[link].kind == Kind::Cut)
}

/// `⊢ A⊥ ⅋ B⊥, B ⊗ A`
fn swap(s: &mut Sketch) -> Vec<Wire> {
    let ([a, not_a], [b, not_b]) = (s.ax(), s.ax());
    vec![s.link(Kind::Par, &[not_a, not_b]), s.link(Kind::Tensor, &[b, a])]
}

/// `⊢ A⊥ ⅋ B⊥, A ⊗ B`
fn identity(s: &mut Sketch) -> Vec<Wire> {
    let ([a, not_a], [b, not_b]) = (s.ax(), s.ax());
    vec![s.link(Kind::Par, &[not_a, not_b]), s.link(Kind::Tensor, &[a, b])]
}

fn swap_twice(s: &mut Sketch) -> Vec<Wire> {
    let (first, second) = (swap(s), swap(s));
    s.link(Kind::Cut, &[first[1], second[0]]);
    vec![first[0], second[1]]
}

fn units(s: &mut Sketch) -> Vec<Wire> {
    let [one, bottom, kept] = [Kind::One, Kind::Bottom, Kind::One].map(|it| s.link(it, &[]));
    s.link(Kind::Cut, &[one, bottom]);
    vec![kept]
}

/// A box with two doors, against a dereliction and a door of another box.
fn shared_box(s: &mut Sketch) -> Vec<Wire> {
    let [bang, x, y] = s.boxed(Sketch::subnet);
    let ([used], [other, door]) = (s.subnet(), s.boxed(Sketch::subnet));
    let der = s.link(Kind::Der, &[used]);
    let whynot = s.link(Kind::WhyNot, &[der, door]);
    s.link(Kind::Cut, &[bang, whynot]);
    vec![s.link(Kind::WhyNot, &[x]), s.link(Kind::WhyNot, &[y]), other]
}

fn copied_box(s: &mut Sketch) -> Vec<Wire> {
    let ([opened, x1, y1], [used]) = (s.subnet(), s.subnet());
    s.link(Kind::Cut, &[opened, used]);
    let [other, x2, y2] = s.boxed(|s| {
        let ([bang, x, y], [other, door]) = (s.boxed(Sketch::subnet), s.subnet());
        s.link(Kind::Cut, &[bang, door]);
        [other, x, y]
    });
    vec![s.link(Kind::WhyNot, &[x1, x2]), s.link(Kind::WhyNot, &[y1, y2]), other]
}

fn erased_box(s: &mut Sketch) -> Vec<Wire> {
    let ([bang, x, y], weakening) = (s.boxed(Sketch::subnet), s.link(Kind::WhyNot, &[]));
    s.link(Kind::Cut, &[bang, weakening]);
    vec![s.link(Kind::WhyNot, &[x, y])]
}

/// Each with its normal form.
const REDUCTIONS: [(Plan, Plan); 4] = [
    (swap_twice, identity),
    (units, |s| vec![s.link(Kind::One, &[])]),
    (shared_box, copied_box),
    (erased_box, |s| vec![s.link(Kind::WhyNot, &[])]),
];

pub fn examples() -> impl Iterator<Item = Graph> {
    REDUCTIONS.into_iter().flat_map(|(start, end)| [Sketch::of(start, 0), Sketch::of(end, 0)])
}

#[test]
fn the_rules_reduce_any_net_in_any_order() {
    let mut fired: Vec<CutRule> = Vec::new();
    for ((start, end), seed) in REDUCTIONS.into_iter().cycle().zip(0..200) {
        let (mut graph, mut rng) = (Sketch::of(start, seed), Rng::with_seed(seed));
        loop {
            let matches = cuts(&graph).filter_map(|cut| match graph.match_cut(cut) {
                Meeting::Rule(matched) => Some(matched),
                Meeting::Waits => None,
                Meeting::Clash => panic!("the net has formulas"),
            });
            let Some(matched) = rng.choice(matches.collect::<Vec<_>>()) else { break };
            graph.rewrite(matched, Pace::OneBorder, &mut Vec::new(), &Budget::unlimited());
            assert_sound(&graph);
            fired.extend((!fired.contains(&matched.rule)).then_some(matched.rule));
        }
        assert!(are_isomorphic(&graph, &Sketch::of(end, seed + 1)), "{seed}");
    }
    assert_eq!(fired.len(), 8, "{fired:?}");
}

#[test]
fn isomorphism_keeps_the_order_of_premises_ports_and_conclusions() {
    let plans: [Plan; 6] = [
        swap,
        identity,
        |s| swap(s).into_iter().rev().collect(),
        |s| s.subnet::<3>().into(),
        |s| s.subnet::<3>().into_iter().rev().collect(),
        |s| [&s.subnet::<1>()[..], &s.subnet::<2>()].concat(),
    ];
    for seed in 0..10 {
        for (i, j) in (0..plans.len()).flat_map(|i| (0..plans.len()).map(move |j| (i, j))) {
            let (a, b) = (Sketch::of(plans[i], seed), Sketch::of(plans[j], seed + 1));
            assert_eq!(are_isomorphic(&a, &b), i == j, "{i} {j} {seed}");
        }
    }
}

#[test]
fn links_that_cannot_meet_have_no_rule() {
    let graph = Sketch::of(
        |s| {
            let (first, second) = (swap(s), swap(s));
            s.link(Kind::Cut, &[first[1], second[1]]);
            vec![first[0], second[0]]
        },
        0,
    );
    assert_eq!(cuts(&graph).map(|cut| graph.match_cut(cut)).collect::<Vec<_>>(), [Meeting::Clash]);
}
