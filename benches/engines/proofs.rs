//! The criterion and the search for a proof, on large structures.

use std::time::Instant;

use cbvnet::logic::{Builder, Net, Port, ProofError, Structure};
use cbvnet::{AnyNet, Budget, Names, Reader, Translation};
use fastrand::Rng;

/// Makes a structure with about so many links.
type Family = fn(usize) -> Structure;

const BOTH: &[usize] = &[10_000, 100_000];

/// Each with its sizes, and whether the search for a proof without mix can be exponential on it.
const FAMILIES: [(&str, Family, &[usize], bool); 4] = [
    ("numeral", |links| of_term(&(links / 3).to_string()), BOTH, false),
    ("identities", |links| of_term(&"I ".repeat(links / 5)), BOTH, false),
    ("random", |links| random(links, false), BOTH, false),
    ("weakened", |links| random(links, true), &[10_000], true),
];

pub fn run(chosen: impl Fn(&str) -> bool) {
    println!("| Structure | Links | Criterion | Whether it needs mix | Its proof, checked |");
    println!("|---|--:|--:|--:|--:|");
    for (family, make, sizes, is_hard) in FAMILIES {
        for &links in sizes {
            let name = format!("proof-{family}-{links}");
            if chosen(&name) {
                row(&name, make(links), if is_hard { Budget::default } else { Budget::unlimited });
            }
        }
    }
}

fn row(name: &str, structure: Structure, budget: fn() -> Budget) {
    let (net, criterion) = timed(|| structure.check(&budget()).unwrap().unwrap());
    let order = match timed(|| net.needs_mix(&budget())) {
        (Some(false), time) => time,
        (None, time) => format!("gave up, in {time}"),
        (Some(true), _) => panic!("{name} comes from a proof with no mix"),
    };
    let written = match timed(|| net.proof(&budget())) {
        (Ok(_), time) => time,
        (Err(ProofError::TooLarge), time) => format!("too large, in {time}"),
        (Err(error), _) => panic!("{error}"),
    };
    println!("| `{name}` | {} | {criterion} | {order} | {written} |", net.size());
}

pub fn timed<T>(work: impl FnOnce() -> T) -> (T, String) {
    let start = Instant::now();
    (work(), crate::time(start.elapsed().as_secs_f64()))
}

/// Through its text, so that nothing is known of the term.
fn of_term(source: &str) -> Structure {
    let term = Reader::new(Names::Long).with_prelude().read(source).unwrap().remove(0).term;
    let net = AnyNet::translate(&term, Translation::ByValue, &Budget::unlimited()).unwrap();
    Net::from(&net).to_string().parse().unwrap()
}

fn random(links: usize, weakens: bool) -> Structure {
    let mut builder = Builder::new();
    let conclusions = proof(&mut builder, links * 2 / 7, weakens, &mut Rng::with_seed(1));
    builder.finish(&conclusions, None).unwrap()
}

/// The conclusions, two or more, of a proof that joins so many axioms.
fn proof(builder: &mut Builder, axioms: usize, weakens: bool, rng: &mut Rng) -> Vec<Port> {
    if axioms == 1 {
        return <[Port; 2]>::from(builder.axiom()).into();
    }
    let on_left = rng.usize(1..axioms);
    let [mut ports, mut right] =
        [on_left, axioms - on_left].map(|axioms| proof(builder, axioms, weakens, rng));
    let tensor = builder.tensor(ports.remove(0), right.remove(0));
    ports.extend(right.into_iter().chain([tensor]));
    rng.shuffle(&mut ports);
    if rng.u8(..4) > 0 {
        let par = builder.par(ports.remove(0), ports.remove(0));
        ports.push(par);
    }
    match rng.u8(..4) {
        0 => ports[0] = builder.dereliction(ports[0]),
        1 if weakens => ports.push(builder.why_not(&[])),
        2 => {
            let (dual, end) = builder.axiom();
            builder.cut(std::mem::replace(&mut ports[0], end), dual);
        }
        _ => {}
    }
    rng.shuffle(&mut ports);
    ports
}
