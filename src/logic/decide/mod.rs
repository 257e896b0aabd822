//! Whether a sequent is provable, with a proof or with the plainest reason that it has none.

mod classical;
mod refutation;
mod stuck;

pub(crate) use refutation::Reason;
pub use refutation::Refutation;

use super::formula::Sequent;
use super::pairing::NoNet;
use super::proof::{Proof, ProofError};
use super::search::{Problem, Prover};
use crate::budget::{Budget, Limit};
use crate::work;

/// The answer to whether a sequent has a proof. Mix is no rule here.
#[derive(Clone, Debug)]
pub enum Provability {
    /// With a proof that has no cut, unless that is too large to write.
    Provable(Result<Proof, ProofError>),
    /// With the reason.
    NotProvable(Refutation),
    /// Provability is undecidable, so no budget is enough for every sequent.
    Unknown(Limit),
}

impl Sequent {
    /// Searches for a proof. The answer depends on the budget, and not on the machine. The only
    /// error is [`NoNet::Recursive`].
    ///
    /// ```
    /// use cbvnet::logic::{Provability, Sequent};
    ///
    /// let budget = cbvnet::Budget::default();
    /// let sequent: Sequent = "!(A & B) |- !A * !B".parse()?;
    /// let Provability::Provable(proof) = sequent.decide(&budget)? else { panic!() };
    /// assert!(proof?.has_additives());
    ///
    /// let sequent: Sequent = "A |- !A".parse()?;
    /// let Provability::NotProvable(why) = sequent.decide(&budget)? else { panic!() };
    /// assert!(why.to_string().contains("`!A` needs a context of `?` formulas"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn decide(&self, budget: &Budget) -> Result<Provability, NoNet> {
        if self.is_recursive() {
            return Err(NoNet::Recursive);
        }
        Ok(match self.search(budget) {
            Provability::Provable(proof) => {
                Provability::Provable(proof.and_then(Proof::if_it_can_be_written))
            }
            other => other,
        })
    }

    /// The same for one that is not recursive. A proof may be too large to write, and still give a net.
    pub(crate) fn search(&self, budget: &Budget) -> Provability {
        let decided = Problem::of(self, budget).and_then(|problem| decide(&problem, budget));
        decided.unwrap_or_else(Provability::Unknown)
    }
}

fn decide(problem: &Problem, budget: &Budget) -> Result<Provability, Limit> {
    let Problem { sequent, subformulas, .. } = problem;
    let refuted = |reason| Ok(Provability::NotProvable(Refutation::new(sequent, reason)));
    if let Some(reason) = unbalanced(problem, budget) {
        return refuted(reason);
    }
    let look = |at_most| budget.share(2).at_most(at_most);
    let first_look =
        classical::countermodel(subformulas, &budget.share(16).at_most(work::SHORT_LOOK));
    let (mut prover, mut limit) = (Prover::new(problem), None);
    if !matches!(first_look, Ok(Some(_))) {
        let kept_back = (budget.left() / 16).min(work::LONG_LOOK);
        match prover.prove(&subformulas.roots, &budget.at_most(budget.left() - kept_back)) {
            Ok(Some(last)) => {
                return Ok(Provability::Provable(prover.write_shortest(last, budget)));
            }
            Ok(None) => {}
            Err(reached) => limit = Some(reached),
        }
    }
    if sequent.is_multiplicative()
        && let Err(why) = sequent.first_nets(1, &look(work::LONG_LOOK))
    {
        return refuted(Reason::Pairing(why));
    }
    let countermodel =
        first_look.or_else(|_| classical::countermodel(subformulas, &look(work::LONG_LOOK)));
    match (countermodel, limit) {
        (Ok(Some(true_literals)), _) => refuted(Reason::False(true_literals)),
        (_, Some(limit)) => Err(limit),
        _ => refuted(stuck::explain(&mut prover, &look(work::LONG_LOOK))),
    }
}

fn unbalanced(
    Problem { sequent, subformulas, balance }: &Problem,
    budget: &Budget,
) -> Option<Reason> {
    let (literal, surplus) = balance.left_over(&subformulas.roots, subformulas.literals())?;
    let atom = literal.dual_if(literal.is_negative());
    let [plain, dual] = [atom, atom.dual()]
        .map(|it| subformulas.occurrences(it, &subformulas.roots, budget) as usize);
    let atom = sequent.formulas.name_of(atom).clone();
    Some(match sequent.is_multiplicative() {
        true => Reason::Pairing(NoNet::Unbalanced { atom, plain, dual }),
        false => Reason::Surplus { literal, counts: [plain, dual], surplus },
    })
}
