//! Random formulas and proofs, for the tests.

pub mod plain;

use fastrand::Rng;
use plain::Plain::{self, Atom, Binary, Unary, Unit};
use plain::{binary, unary};

use super::{Builder, Net, Port, Sequent};
use crate::Budget;

pub const MELL: &[&str] = &["*", "|", "!", "?", "*", "|", "!", "?", "1", "bot"];

pub fn sequent(formulas: &[Plain]) -> Sequent {
    let texts: Vec<String> = formulas.iter().map(Plain::to_string).collect();
    format!("|- {}", texts.join(", ")).parse().unwrap()
}

/// The net of a proof with cuts, and with its sequent. Its axioms are expanded to a `depth`.
pub fn random_net(rng: &mut Rng, size: usize, depth: usize) -> Net {
    let mut builder = Builder::new();
    let (mut ports, formulas): (Vec<_>, Vec<_>) =
        random_proof(&mut builder, rng, size, depth).into_iter().unzip();
    for (port, formula) in ports.iter_mut().zip(&formulas).filter(|_| rng.bool()) {
        let (dual, own) = identity(&mut builder, formula, depth);
        builder.cut(std::mem::replace(port, own), dual);
    }
    let structure = builder.finish(&ports, Some(sequent(&formulas))).unwrap();
    structure.check(&Budget::default()).unwrap().unwrap()
}

type Conclusions = Vec<(Port, Plain)>;

fn promote(
    builder: &mut Builder,
    content: impl FnOnce(&mut Builder) -> Conclusions,
) -> Conclusions {
    let (bang, (formula, doors)) = builder.boxed(|builder| {
        let mut inner = content(builder);
        let (premise, formula) = inner.pop().unwrap();
        let door = |(port, formula)| match formula {
            Unary("?", _) => (port, formula),
            _ => (builder.dereliction(port), unary("?", formula)),
        };
        (premise, (formula, inner.into_iter().map(door).collect::<Vec<_>>()))
    });
    let doors = doors.into_iter().map(|(door, formula)| (builder.why_not(&[door]), formula));
    doors.chain([(bang, unary("!", formula))]).collect()
}

/// The ports of `A⊥` and `A`, with the axiom expanded to this depth.
fn identity(builder: &mut Builder, formula: &Plain, depth: usize) -> (Port, Port) {
    match formula {
        _ if depth == 0 => builder.axiom(),
        Atom(..) => builder.axiom(),
        Unit("1") => (builder.bottom(), builder.one()),
        Binary(a, "*", b) => {
            let (a, b) = (identity(builder, a, depth - 1), identity(builder, b, depth - 1));
            (builder.par(a.0, b.0), builder.tensor(a.1, b.1))
        }
        Unary("!", a) => {
            let (bang, door) = builder.boxed(|builder| {
                let (dual, own) = identity(builder, a, depth - 1);
                (own, builder.dereliction(dual))
            });
            (builder.why_not(&[door]), bang)
        }
        negative => {
            let (own, dual) = identity(builder, &negative.dual(), depth);
            (dual, own)
        }
    }
}

/// The net of a proof with cuts, and with no mix.
fn random_proof(builder: &mut Builder, rng: &mut Rng, size: usize, depth: usize) -> Conclusions {
    if size == 0 {
        let formula = Plain::random(rng, 1, MELL);
        let (dual, own) = identity(builder, &formula, depth);
        return vec![(dual, formula.dual()), (own, formula)];
    } else if rng.u8(..5) == 0 {
        return promote(builder, |builder| random_proof(builder, rng, size - 1, depth));
    }
    let mut all = random_proof(builder, rng, size - 1, depth);
    rng.shuffle(&mut all);
    let (port, formula) = all.pop().unwrap();
    let twin = all.iter().position(|it| it.1 == formula);
    let made = match (rng.u8(..6), &formula) {
        (_, Unary("?", _)) if let Some(twin) = twin => {
            (builder.why_not(&[port, all.remove(twin).0]), formula)
        }
        (0..=2, Unary("!", _)) => {
            let copies = [(); 2].map(|()| identity(builder, &formula, depth));
            let contraction = builder.why_not(&copies.map(|it| it.0));
            builder.cut(port, contraction);
            (builder.tensor(copies[0].1, copies[1].1), binary(formula.clone(), "*", formula))
        }
        (0, _) => {
            let (dual, own) = identity(builder, &formula, depth);
            builder.cut(port, dual);
            (own, formula)
        }
        (1, _) => {
            all.push((builder.why_not(&[]), unary("?", formula.clone())));
            (port, formula)
        }
        (2 | 3, _) if let Some((other, b)) = all.pop() => {
            (builder.par(port, other), binary(formula, "|", b))
        }
        (4, _) => (builder.dereliction(port), unary("?", formula)),
        _ => {
            all.extend(random_proof(builder, rng, size / 3, depth));
            let (other, b) = all.pop().unwrap();
            (builder.tensor(port, other), binary(formula, "*", b))
        }
    };
    all.push(made);
    all
}
