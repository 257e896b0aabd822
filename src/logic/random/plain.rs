//! Formulas, and two provers by the book. They share no code with the search.

use std::collections::HashMap;
use std::fmt;

use fastrand::Rng;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Plain {
    /// With whether it is the dual.
    Atom(char, bool),
    Unit(&'static str),
    Unary(&'static str, Box<Plain>),
    Binary(Box<Plain>, &'static str, Box<Plain>),
}

use Plain::{Atom, Binary, Unary, Unit};

pub fn unary(connective: &'static str, a: Plain) -> Plain {
    Unary(connective, a.into())
}

pub fn binary(a: Plain, connective: &'static str, b: Plain) -> Plain {
    Binary(a.into(), connective, b.into())
}

impl Plain {
    pub fn random(rng: &mut Rng, size: usize, connectives: &[&'static str]) -> Plain {
        match connectives[rng.usize(..connectives.len())] {
            unit @ ("1" | "bot" | "0" | "top") if size <= 1 && rng.bool() => Unit(unit),
            _ if size <= 1 => Atom(rng.char('A'..='B'), rng.bool()),
            "1" | "bot" | "0" | "top" => Plain::random(rng, size, connectives),
            connective @ ("!" | "?") => {
                unary(connective, Plain::random(rng, size - 1, connectives))
            }
            connective => {
                let left = rng.usize(1..size);
                let a = Plain::random(rng, left, connectives);
                binary(a, connective, Plain::random(rng, size - left, connectives))
            }
        }
    }

    pub fn dual(&self) -> Plain {
        const PAIRS: [&str; 10] = ["*", "|", "&", "+", "!", "?", "1", "bot", "0", "top"];
        let other = |it: &str| PAIRS[PAIRS.iter().position(|&own| own == it).unwrap() ^ 1];
        match self {
            Atom(name, is_dual) => Atom(*name, !is_dual),
            Unit(unit) => Unit(other(unit)),
            Unary(connective, a) => unary(other(connective), a.dual()),
            Binary(a, connective, b) => binary(a.dual(), other(connective), b.dual()),
        }
    }

    /// With a few changes, so that `A ⊢ A′` is about as often provable as not.
    pub fn changed(&self, rng: &mut Rng, connectives: &[&'static str]) -> Plain {
        let any = connectives[rng.usize(..connectives.len())];
        let mut part = |it: &Plain| it.changed(&mut rng.fork(), connectives);
        let same = match self {
            Unary(connective, a) => unary(connective, part(a)),
            Binary(a, connective, b) => binary(part(a), connective, part(b)),
            leaf => leaf.clone(),
        };
        match (rng.u8(..10), any, same) {
            (0 | 1, "!" | "?", same) => unary(any, same),
            (0, "*" | "|" | "&" | "+", same) => {
                binary(same, any, Plain::random(rng, 1, connectives))
            }
            (1 | 2, "*" | "|" | "&" | "+", Binary(a, _, b)) => Binary(a, any, b),
            (3 | 4, _, Binary(a, connective, b)) => Binary(b, connective, a),
            (3 | 4, _, Unary(_, a)) => *a,
            (_, _, same) => same,
        }
    }
}

impl fmt::Display for Plain {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Atom(name, is_dual) => write!(f, "{name}{}", if *is_dual { "^" } else { "" }),
            Unit(unit) => f.write_str(unit),
            Unary(connective, a) => write!(f, "{connective}{a}"),
            Binary(a, connective, b) => write!(f, "({a} {connective} {b})"),
        }
    }
}

/// Tries every rule of the sequent calculus on every formula.
#[derive(Default)]
pub struct BruteForce(HashMap<(Vec<Plain>, usize), bool>);

impl BruteForce {
    /// With at most so many `contractions` on each branch.
    pub fn proves(&mut self, mut sequent: Vec<Plain>, contractions: usize) -> bool {
        sequent.sort();
        let key = (sequent, contractions);
        if let Some(&known) = self.0.get(&key) {
            return known;
        }
        let found = (0..key.0.len()).any(|at| {
            let mut rest = key.0.clone();
            self.proves_by(&rest.remove(at), &rest, contractions)
        });
        self.0.insert(key, found);
        found
    }

    fn proves_by(&mut self, main: &Plain, rest: &[Plain], contractions: usize) -> bool {
        let mut with = |rest: &[Plain], parts: &[&Plain], contractions| {
            self.proves(rest.iter().chain(parts.iter().copied()).cloned().collect(), contractions)
        };
        let n = contractions;
        match main {
            Atom(..) => rest == [main.dual()],
            Unit("1") => rest.is_empty(),
            Unit("bot") => with(rest, &[], n),
            Unit(unit) => *unit == "top",
            Unary("!", a) => {
                rest.iter().all(|it| matches!(it, Unary("?", _))) && with(rest, &[a], n)
            }
            Unary(_, a) => {
                with(rest, &[], n)
                    || with(rest, &[a], n)
                    || n > 0 && with(rest, &[main, main], n - 1)
            }
            Binary(a, "|", b) => with(rest, &[a, b], n),
            Binary(a, "&", b) => with(rest, &[a], n) && with(rest, &[b], n),
            Binary(a, "+", b) => with(rest, &[a], n) || with(rest, &[b], n),
            Binary(a, _, b) => (0..1u32 << rest.len()).any(|sides| {
                let side = |side| (0..rest.len()).filter(move |at| sides >> at & 1 == side);
                let [left, right] =
                    [0, 1].map(|it| side(it).map(|at| rest[at].clone()).collect::<Vec<_>>());
                with(&left, &[a], n) && with(&right, &[b], n)
            }),
        }
    }
}

/// Dyckhoff's calculus, which decides intuitionistic logic. It has `&`, `+`, `->` and `0`.
pub fn is_intuitionistic(given: &[Plain], goal: &Plain) -> bool {
    let with = |at: usize, parts: &[&Plain], goal: &Plain| {
        let others = given[..at].iter().chain(&given[at + 1..]);
        is_intuitionistic(&others.chain(parts.iter().copied()).cloned().collect::<Vec<_>>(), goal)
    };
    let implies = |a: &Plain, b: &Plain| binary(a.clone(), "->", b.clone());
    for (at, formula) in given.iter().enumerate() {
        match formula {
            Unit(_) => return true,
            Binary(a, "&", b) => return with(at, &[a, b], goal),
            Binary(a, "+", b) => return with(at, &[a], goal) && with(at, &[b], goal),
            Binary(premise, _, c) => match &**premise {
                Atom(..) if given.contains(premise) => return with(at, &[c], goal),
                Binary(a, "&", b) => return with(at, &[&implies(a, &implies(b, c))], goal),
                Binary(a, "+", b) => return with(at, &[&implies(a, c), &implies(b, c)], goal),
                _ => {}
            },
            _ => {}
        }
    }
    match goal {
        Binary(a, "&", b) => return is_intuitionistic(given, a) && is_intuitionistic(given, b),
        Binary(a, "->", b) => return is_intuitionistic(&[given, &[(**a).clone()]].concat(), b),
        Binary(a, _, b) if is_intuitionistic(given, a) || is_intuitionistic(given, b) => {
            return true;
        }
        _ => {}
    }
    given.iter().enumerate().any(|(at, formula)| match formula {
        Binary(premise, _, c) if let Binary(_, _, b) = &**premise => {
            with(at, &[&implies(b, c)], premise) && with(at, &[c], goal)
        }
        _ => formula == goal,
    })
}
