use std::iter::from_fn;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use fastrand::Rng;

use super::{Builder, Net, NoNet, Port, Proof, Run, Sequent, Shared, Structure};
use crate::testing::{Seed, holds};
use crate::{Budget, Name, Notation, Options, Outcome, Rule, Strategy};

/// Joins any conclusions of some axioms, units, subnets and boxes.
fn links(builder: &mut Builder, rng: &mut Rng, depth: usize) -> Vec<Port> {
    let mut ports = Vec::new();
    for _ in 0..rng.usize(1..=3) {
        match rng.u8(..12) {
            0 => ports.push(builder.one()),
            1 => ports.extend([builder.one(), builder.bottom()]),
            2 => ports.extend(builder.subnet(&Name::known("pi"), rng.usize(1..=3))),
            3..=5 if depth > 0 => {
                let (bang, doors) = builder.boxed(|builder| {
                    let mut inner = links(builder, rng, depth - 1);
                    let premise = inner.pop().unwrap_or_else(|| builder.one());
                    (
                        premise,
                        inner.into_iter().map(|port| builder.dereliction(port)).collect::<Vec<_>>(),
                    )
                });
                ports.extend(doors.chunks(rng.usize(1..=2)).map(|doors| builder.why_not(doors)));
                ports.push(bang);
            }
            _ => ports.extend(<[Port; 2]>::from(builder.axiom())),
        }
    }
    for _ in 0..rng.usize(..=ports.len() + 1) {
        rng.shuffle(&mut ports);
        let (made, taken) = match (rng.u8(..12), &ports[..]) {
            (0..=2, &[a, b, ..]) => (Some(builder.tensor(a, b)), 2),
            (3..=5, &[a, b, ..]) => (Some(builder.par(a, b)), 2),
            (6..=8, &[a, b, ..]) => {
                builder.cut(a, b);
                (None, 2)
            }
            (9, &[a, b, ..]) => {
                let both = [a, b].map(|port| builder.dereliction(port));
                (Some(builder.why_not(&both)), 2)
            }
            (10, &[a, ..]) => (Some(builder.dereliction(a)), 1),
            _ => (Some(builder.why_not(&[])), 0),
        };
        ports.splice(..taken, made);
    }
    ports
}

fn random_structure(rng: &mut Rng) -> Structure {
    loop {
        let mut builder = Builder::new();
        let conclusions = links(&mut builder, rng, 2);
        if let Ok(structure) = builder.finish(&conclusions, None) {
            return structure;
        }
    }
}

fn random_net(seed: u64) -> Net {
    let mut rng = Rng::with_seed(seed);
    std::iter::repeat_with(|| random_structure(&mut rng)).find_map(checked).unwrap()
}

fn checked(structure: Structure) -> Option<Net> {
    structure.check(&Budget::default()).unwrap().ok()
}

fn net(text: &str) -> Net {
    checked(text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))).unwrap()
}

fn same(a: &Net, b: &Net) -> bool {
    a.is_isomorphic(b, &Budget::default()).unwrap()
}

#[test]
fn the_criterion_agrees_with_trying_every_switching() {
    static CYCLES: AtomicUsize = AtomicUsize::new(0);
    fn property(Seed(seed): Seed) -> bool {
        let (structure, budget) = (random_structure(&mut Rng::with_seed(seed)), Budget::default());
        let is_cyclic = structure.as_if_a_net().graph.some_switching_has_a_cycle(&budget).unwrap();
        CYCLES.fetch_add(is_cyclic.into(), Relaxed);
        match structure.check(&budget).unwrap() {
            Ok(_) => !is_cyclic,
            Err(cycle) => is_cyclic && !cycle.ids().is_empty(),
        }
    }
    holds(3000, 1, property as fn(_) -> _);
    assert!((500..2500).contains(&CYCLES.load(Relaxed)));
}

#[test]
fn text_and_stored_net_read_back_as_the_same_net() {
    fn property(Seed(seed): Seed) -> Result<(), Box<Net>> {
        let first = random_net(seed);
        let stored =
            Structure::from_json(&first.to_json()).unwrap().pop().and_then(checked).unwrap();
        let typed = net(&format!(
            "{} : {}",
            first.print(Notation::Ascii),
            first.sequent().print(Notation::Ascii)
        ));
        let keeps_sequent =
            |other: &Net| other.sequent().to_string() == first.sequent().to_string();
        let holds =
            [&stored, &typed].into_iter().all(|other| same(&first, other) && keeps_sequent(other));
        if holds && same(&first, &net(&first.to_string())) { Ok(()) } else { Err(first.into()) }
    }
    holds(1000, 1, property as fn(_) -> _);
}

#[test]
fn a_proof_its_document_and_its_link_have_the_same_net() {
    static LINKS: AtomicUsize = AtomicUsize::new(0);
    fn property(Seed(seed): Seed) -> Result<(), Box<Net>> {
        let (first, budget) = (random_net(seed), Budget::default());
        let proof = first.proof(&budget).unwrap();
        let mut proofs = Proof::from_json(&proof.to_json()).unwrap();
        if let Ok(Ok(Shared::Proof(linked))) = proof.to_link().map(|link| link.parse()) {
            LINKS.fetch_add(1, Relaxed);
            proofs.push(linked);
        }
        let holds = proofs.len() == 2 - usize::from(proof.uses_mix())
            && first.needs_mix(&budget) == Some(proof.uses_mix())
            && proofs.iter().all(|read| same(&read.net().proof(&budget).unwrap().net(), &first));
        if holds { Ok(()) } else { Err(first.into()) }
    }
    holds(600, 1, property as fn(_) -> _);
    assert!(LINKS.load(Relaxed) > 100);
}

#[test]
fn every_strategy_keeps_the_sequent_and_ends_in_one_net() {
    static STEPS: AtomicUsize = AtomicUsize::new(0);
    static MET: AtomicUsize = AtomicUsize::new(0);
    fn property(Seed(seed): Seed, strong: bool) -> Result<(), Box<Net>> {
        let first = random_net(seed);
        let end = |strategy| {
            let options = Options::new(Budget::default().with_steps(200).with_size(2000));
            let mut run =
                Run::new(first.clone(), &options.with_strategy(strategy).with_strong(strong));
            while run.step().is_some() {
                STEPS.fetch_add(1, Relaxed);
                let reduct = run.net();
                assert!(
                    reduct.fits_its_sequent() && same(reduct, &net(&reduct.to_string())),
                    "{first:?}"
                );
            }
            (run.finish() == Outcome::Normal).then(|| run.net().clone())
        };
        let ends: Vec<Net> = [Strategy::BetaFirst, Strategy::SigmaFirst, Strategy::Random(seed)]
            .into_iter()
            .filter_map(end)
            .collect();
        MET.fetch_add((ends.len() == 3 && !same(&ends[0], &first)).into(), Relaxed);
        let holds = ends.iter().all(|end| same(end, &ends[0]) && end.cuts(strong).next().is_none());
        if holds { Ok(()) } else { Err(first.into()) }
    }
    holds(2000, 1, property as fn(_, _) -> _);
    assert!(STEPS.load(Relaxed) > 1000 && MET.load(Relaxed) > 200, "{MET:?}");
}

#[test]
fn the_pairings_without_a_cycle_are_those_of_the_table() {
    let rows = include_str!("../../tests/cases/sequents.tsv").lines().skip(1);
    assert!(rows.clone().count() > 10);
    for row in rows {
        let [text, _, acyclic, _] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{row}")
        };
        let (sequent, budget) = (text.parse::<Sequent>().unwrap(), Budget::default());
        let count = match sequent.pairer(&budget) {
            Ok(Ok(mut pairer)) => from_fn(|| pairer.next_without_a_cycle(&budget).unwrap()).count(),
            Err(NoNet::Unbalanced { .. }) => 0,
            _ => panic!("{text}"),
        };
        assert_eq!(count.to_string(), acyclic, "{text}");
    }
}

#[test]
fn an_e_step_leaves_a_copy_with_its_cut_in_the_box_of_each_premise() {
    let mut run = Run::new(net("<cut(!(1), ?x(d(bot))), !(1, x <- d(bot))>"), &Options::default());
    assert_eq!(run.step(), Some(Rule::E));
    assert!(same(run.net(), &net("<cut(!(1), d(bot)), !(1, cut(!(1), d(bot)))>")), "{}", run.net());
}

#[test]
fn the_checker_refuses_a_proof_with_any_rule_changed() {
    let proof =
        net("<?(d(a^), d(b^)) | bot, cut(c^, a * b), c>").proof(&Budget::default()).unwrap();
    assert!(proof.check().is_ok() && proof.inferences.len() > 8);
    for index in 0..proof.inferences.len() {
        for other in proof
            .inferences
            .iter()
            .filter(|other| other.rule.key() != proof.inferences[index].rule.key())
        {
            let mut spoilt = proof.clone();
            spoilt.inferences[index].rule = other.rule.clone();
            assert!(spoilt.check().is_err(), "{:?} at {index}", other.rule);
        }
    }
}
