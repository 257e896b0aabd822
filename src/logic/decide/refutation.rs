//! Why a sequent has no proof, in words.

use std::fmt;

use crate::logic::formula::{Formula, Sequent, Shape};
use crate::logic::pairing::{NoNet, times};
use crate::term::Notation;

/// Why a sequent has no proof: the first of these that applies.
///
/// 1. Its atoms cannot balance.
/// 2. It has no additive and no exponential, and each pairing of its atoms has a cycle or needs mix.
/// 3. It is false even classically.
/// 4. The search has met every goal that a proof could use.
#[derive(Clone, Debug)]
pub struct Refutation {
    pub(crate) sequent: Sequent,
    pub(crate) reason: Reason,
}

#[derive(Clone, Debug)]
pub(crate) enum Reason {
    /// A literal that is left over so often at least, and how often its atom and the dual stand.
    Surplus {
        literal: Formula,
        counts: [usize; 2],
        surplus: u64,
    },
    Pairing(NoNet),
    /// Where these literals are true.
    False(Vec<Formula>),
    /// With one of the goals.
    Stuck(Vec<Formula>, Obstacle),
}

#[derive(Clone, Debug)]
pub(crate) enum Obstacle {
    /// A `!A`, and a formula beside it that is no `?B`.
    Promotion(Formula, Formula),
    /// A formula, and the literal or the `1` that would end the branch.
    LeftOver(Formula, Formula),
    NoDual(Formula),
    Zero,
    EachRuleFails,
}

impl Refutation {
    pub(crate) fn new(sequent: &Sequent, reason: Reason) -> Refutation {
        Refutation { sequent: sequent.clone(), reason }
    }

    /// The reason, as one sentence.
    pub fn print(&self, notation: Notation) -> String {
        let formulas = &self.sequent.formulas;
        let quoted =
            |it: Formula| format!("`{}`", notation.elide(&formulas.print(it, notation), 60));
        let atom = |literal: Formula| quoted(literal.dual_if(literal.is_negative()));
        match &self.reason {
            &Reason::Surplus { literal, counts: [plain, dual], surplus } => format!(
                "the atoms cannot balance: {} stands {} and its dual {}, and whatever is chosen or copied, {} is left over at least {}",
                atom(literal),
                times(plain),
                times(dual),
                quoted(literal),
                times(surplus as usize)
            ),
            Reason::Pairing(why) => why.to_string(),
            Reason::False(literals) if literals.is_empty() => "it is false even classically".into(),
            Reason::False(literals) => {
                let mut literals = literals.clone();
                literals.sort();
                let value = |&it: &Formula| format!("{} is {}", atom(it), !it.is_negative());
                let values: Vec<String> = literals.iter().map(value).collect();
                format!("it is false even classically, when {}", values.join(" and "))
            }
            Reason::Stuck(goal, obstacle) => {
                let why = match *obstacle {
                    Obstacle::Promotion(bang, other) => format!(
                        "{} needs a context of `?` formulas, and {} is none",
                        quoted(bang),
                        quoted(other)
                    ),
                    Obstacle::LeftOver(extra, main) if formulas.shape(main) == Shape::One => {
                        format!("{} is left over at the rule for `1`", quoted(extra))
                    }
                    Obstacle::LeftOver(extra, main) => {
                        format!("{} is left over at the axiom on {}", quoted(extra), atom(main))
                    }
                    Obstacle::NoDual(literal) => format!("{} has no dual", quoted(literal)),
                    Obstacle::Zero => "no rule proves `0`".into(),
                    Obstacle::EachRuleFails => {
                        "each rule leads back to it, or to a goal that fails".into()
                    }
                };
                let goal = notation.elide(&formulas.print_sequent(goal, notation), 200);
                format!("the search met every goal, and one that has no proof is `{goal}`: {why}")
            }
        }
    }
}

impl fmt::Display for Refutation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.print(Notation::Unicode))
    }
}
