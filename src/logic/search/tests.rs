//! The laws Q1 and Q2. No checker can catch a wrong refutation, so each tactic is also tested alone.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use fastrand::Rng;

use super::{Problem, Prover, TACTICS};
use crate::logic::proof::Rule;
use crate::logic::random::plain::Plain::{self, Atom, Binary, Unit};
use crate::logic::random::plain::{BruteForce, binary, is_intuitionistic, unary};
use crate::logic::random::{MELL, random_net, sequent};
use crate::logic::{Kind, More, Net, Proof, Provability, Reason, Run, Sequent};
use crate::testing::{Seed, holds};
use crate::{Budget, Options, Outcome};

const MALL: &[&str] = &["*", "|", "&", "+", "*", "|", "1", "bot", "0", "top"];
const ALL: &[&str] = &["*", "|", "&", "+", "!", "?", "!", "?", "*", "|", "1", "bot", "0", "top"];

fn random_sequent(rng: &mut Rng, size: usize, connectives: &[&'static str]) -> Vec<Plain> {
    if rng.u8(..4) == 0 {
        return (0..3).map(|_| Plain::random(rng, 1 + size / 2, connectives)).collect();
    }
    let formula = Plain::random(rng, size, connectives);
    vec![formula.dual(), formula.changed(rng, connectives)]
}

/// What the whole search says, and each tactic alone, as far as they know. They must agree.
fn verdict(sequent: &Sequent, work: u64) -> Option<bool> {
    let budget = || Budget::default().with_work(work);
    let mut verdicts = match sequent.decide(&budget()).unwrap() {
        Provability::Provable(proof) => {
            assert!(copies_are_used(&proof.unwrap()), "{sequent}");
            vec![true]
        }
        Provability::NotProvable(_) => vec![false],
        Provability::Unknown(_) => vec![],
    };
    let problem = Problem::of(sequent, &Budget::default()).unwrap();
    for mut tactic in TACTICS {
        let mut prover = Prover::new(&problem);
        if let Ok(found) = prover.follow(&mut tactic, &problem.subformulas.roots, &budget()) {
            verdicts
                .push(found.map(|last| prover.write(last, &Budget::default()).unwrap()).is_some());
        }
    }
    verdicts.dedup();
    assert!(verdicts.len() <= 1, "{sequent}");
    verdicts.pop()
}

/// Whether the formula of each contraction has two derelictions above it.
fn copies_are_used(proof: &Proof) -> bool {
    let mut above = Vec::<Vec<_>>::new();
    proof.inferences.iter().rev().all(|inference| {
        let premises = above.split_off(above.len() - inference.premises);
        let mut derelicted = premises.concat();
        let is_used = match inference.rule {
            Rule::Contraction(at) => {
                derelicted.iter().filter(|&&it| it == inference.sequent[at]).count() >= 2
            }
            _ => true,
        };
        if let Rule::Dereliction(at) = inference.rule {
            derelicted.push(inference.sequent[at]);
        }
        above.push(derelicted);
        is_used
    })
}

#[test]
fn q1_with_no_exponential_the_search_proves_what_brute_force_does() {
    static PROVED: AtomicUsize = AtomicUsize::new(0);
    fn property(Seed(seed): Seed) -> Result<(), Sequent> {
        let rng = &mut Rng::with_seed(seed);
        let size = rng.usize(2..=6);
        let formulas = random_sequent(rng, size, MALL);
        let (sequent, is_provable) =
            (sequent(&formulas), BruteForce::default().proves(formulas, 0));
        PROVED.fetch_add(is_provable.into(), Relaxed);
        if verdict(&sequent, 10_000_000) == Some(is_provable) { Ok(()) } else { Err(sequent) }
    }
    holds(1500, 1, property as fn(_) -> _);
    assert!((400..1100).contains(&PROVED.load(Relaxed)), "{PROVED:?}");
}

/// A proof has passed the checker, so only a refutation needs a second opinion.
#[test]
fn q1_brute_force_proves_nothing_that_the_search_refutes() {
    static COUNTS: [AtomicUsize; 3] = [const { AtomicUsize::new(0) }; 3];
    fn property(Seed(seed): Seed) -> Result<(), Sequent> {
        let rng = &mut Rng::with_seed(seed);
        let size = rng.usize(2..=5);
        let formulas = random_sequent(rng, size, if seed % 2 == 0 { ALL } else { MELL });
        let sequent = sequent(&formulas);
        let found = verdict(&sequent, 200_000);
        COUNTS[found.map_or(2, usize::from)].fetch_add(1, Relaxed);
        if found != Some(true) && BruteForce::default().proves(formulas, 1) {
            return Err(sequent);
        }
        match sequent.decide(&Budget::default().with_work(200_000)) {
            Ok(Provability::NotProvable(ref why)) if let Reason::Stuck(list, _) = &why.reason => {
                let stuck = Sequent { list: list.clone(), ..sequent.clone() };
                if verdict(&stuck, 200_000) == Some(true) { Err(sequent) } else { Ok(()) }
            }
            _ => Ok(()),
        }
    }
    holds(1500, 1, property as fn(_) -> _);
    let [refuted, proved, unknown] = COUNTS.each_ref().map(|count| count.load(Relaxed));
    assert!(refuted > 400 && proved > 400 && unknown < 60, "{COUNTS:?}");
}

/// These go deeper than brute force can, and their goals come back in loops of every shape.
#[test]
fn q1_girard_s_translation_is_provable_when_its_intuitionistic_sequent_is() {
    fn random(rng: &mut Rng, size: usize) -> Plain {
        if size == 1 {
            return if rng.u8(..12) == 0 { Unit("0") } else { Atom(rng.char('A'..='E'), false) };
        }
        let (left, connective) = (rng.usize(1..size), ["->", "->", "->", "&", "+"][rng.usize(..5)]);
        binary(random(rng, left), connective, random(rng, size - left))
    }
    fn by_name(formula: &Plain) -> Plain {
        match formula {
            Binary(a, "->", b) => binary(boxed(a).dual(), "|", by_name(b)),
            Binary(a, "&", b) => binary(by_name(a), "&", by_name(b)),
            Binary(a, _, b) => binary(boxed(a), "+", boxed(b)),
            leaf => leaf.clone(),
        }
    }
    fn boxed(formula: &Plain) -> Plain {
        unary("!", by_name(formula))
    }
    fn by_value(formula: &Plain) -> Plain {
        match formula {
            Binary(a, "->", b) => unary("!", binary(by_value(a).dual(), "|", by_value(b))),
            Binary(a, "&", b) => binary(by_value(a), "*", by_value(b)),
            Binary(a, _, b) => binary(by_value(a), "+", by_value(b)),
            leaf => boxed(leaf),
        }
    }
    static PROVED: AtomicUsize = AtomicUsize::new(0);
    fn property(Seed(seed): Seed) -> Result<(), Sequent> {
        let rng = &mut Rng::with_seed(seed);
        let given: Vec<Plain> =
            (0..rng.usize(2..8)).map(|index| random(rng, 2 + index % 4)).collect();
        let goal = random(rng, 1 + seed as usize % 3);
        let is_provable = is_intuitionistic(&given, &goal);
        PROVED.fetch_add(is_provable.into(), Relaxed);
        for (left, right) in [(boxed as fn(&_) -> _, by_name(&goal)), (by_value, by_value(&goal))] {
            let sequent =
                sequent(&given.iter().map(|it| left(it).dual()).chain([right]).collect::<Vec<_>>());
            if verdict(&sequent, 100_000).or_else(|| verdict(&sequent, 10_000_000))
                != Some(is_provable)
            {
                return Err(sequent);
            }
        }
        Ok(())
    }
    holds(800, 1, property as fn(_) -> _);
    assert!((200..600).contains(&PROVED.load(Relaxed)), "{PROVED:?}");
}

#[test]
fn q2_the_normal_net_of_a_proof_is_in_the_list_of_its_sequent() {
    static WITH_COPIES: AtomicUsize = AtomicUsize::new(0);
    fn property(Seed(seed): Seed) -> Result<(), Box<Net>> {
        let (rng, budget) = (&mut Rng::with_seed(seed), Budget::default());
        let net = random_net(rng, 1 + seed as usize % 4, usize::MAX);
        let mut run = Run::new(net, &Options::default().with_strong(true));
        assert_eq!(run.finish(), Outcome::Normal);
        let derelictions =
            |net: &Net| net.graph.link_ids().filter(|&it| net.graph[it].kind == Kind::Der).count();
        let (normal, own) = (run.net(), derelictions(run.net()));
        WITH_COPIES.fetch_add((own >= 2).into(), Relaxed);
        for count in (0..).map(|power| 4usize.pow(power)) {
            let first = normal
                .sequent()
                .first_nets(count, &budget.with_own_meter().with_work(20_000_000))
                .unwrap();
            let counts: Vec<usize> = first.nets.iter().map(derelictions).collect();
            let equal =
                first.nets.iter().filter(|net| net.is_isomorphic(normal, &budget).unwrap()).count();
            if equal == 1 && counts.is_sorted() {
                return Ok(());
            } else if equal > 0
                || first.more == More::No
                || first.limit.is_some()
                || counts.last() > Some(&own)
            {
                break;
            }
        }
        Err(normal.clone().into())
    }
    holds(400, 1, property as fn(_) -> _);
    assert!(WITH_COPIES.load(Relaxed) > 50, "{WITH_COPIES:?}");
}
