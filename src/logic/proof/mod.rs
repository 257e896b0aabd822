//! Sequent proofs, in the form that Click & coLLecT gives them.

mod check;
mod document;
mod find;
mod link;
mod link_extent;
mod mailed;
mod net;
mod read;
mod write;

use std::fmt;
use std::sync::Arc;

pub use link::Shared;
pub(crate) use link_extent::link_length;

use super::formula::{Formula, Formulas, Sequent};
use crate::budget::Limit;
use crate::net::LinkId;
use crate::term::Name;

/// A proof in the one-sided sequent calculus. It has passed the checker, and may have open leaves.
///
/// ```
/// use cbvnet::logic::Structure;
///
/// let budget = cbvnet::Budget::default();
/// let net = "<a^ | b^, b * a>".parse::<Structure>()?.check(&budget)??;
/// let proof = net.proof(&budget)?;
/// assert!(!proof.uses_mix() && proof.net().is_isomorphic(&net, &budget)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Proof {
    pub(crate) formulas: Arc<Formulas>,
    /// The root first, and each before those of its premises.
    pub(crate) inferences: Vec<Inference>,
    /// If it has come from a net, the link of each inference. A mix has none.
    pub(crate) links: Vec<Option<LinkId>>,
    gave_up: bool,
}

#[derive(Clone)]
pub(crate) struct Inference {
    pub sequent: Vec<Formula>,
    pub rule: Rule,
    pub premises: usize,
}

/// A rule, with the position of its main formula, or for a cut or a mix where the context parts.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Rule {
    Axiom,
    One,
    Bottom(usize),
    Weakening(usize),
    Tensor(usize),
    Par(usize),
    With(usize),
    PlusLeft(usize),
    PlusRight(usize),
    Top(usize),
    Contraction(usize),
    Dereliction(usize),
    Promotion(usize),
    Unfold(usize),
    Cut(usize, Formula),
    Mix(usize),
    /// The formula at each position is that of the premise at this one.
    Exchange(Vec<usize>),
    /// A leaf that is yet to be proved, and the name of the subnet that it stands for.
    Open(Option<Name>),
}

impl Rule {
    /// That whose premise has the formulas of these positions, unless it would change nothing.
    pub fn exchange(sources: &[usize]) -> Option<Rule> {
        let mut permutation = vec![0; sources.len()];
        sources.iter().enumerate().for_each(|(place, &source)| permutation[source] = place);
        (!sources.is_sorted()).then_some(Rule::Exchange(permutation))
    }

    /// Whether no link stands for it, so that in a net it is a subnet.
    pub fn is_a_subnet(&self) -> bool {
        use Rule::*;
        matches!(self, Open(_) | With(_) | PlusLeft(_) | PlusRight(_) | Top(_))
    }
}

/// The most conclusions that a subnet has.
pub(super) const MAX_SUBNET: usize = u16::MAX as usize;

/// Why there is no proof to show, or no link for it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ProofError {
    /// The search reached a limit.
    #[error("the proof passes {0}")]
    Limit(#[from] Limit),
    /// Its sequents together pass [`Proof::MAX_SYMBOLS`].
    #[error(
        "the proof is too large to write: its sequents pass the limit of {} symbols",
        Proof::MAX_SYMBOLS
    )]
    TooLarge,
    /// Click & coLLecT has no such rule.
    #[error("the proof uses mix, which Click & coLLecT does not have, so it has no link")]
    UsesMix,
    /// Its link would pass [`Proof::MAX_LINK`].
    #[error(
        "the proof is too large to link: its link passes the limit of {} characters",
        Proof::MAX_LINK
    )]
    TooLongALink,
    /// The proof that was found fails the checker: a fault of this library.
    #[error("the proof fails its own check: {0}; please report this")]
    Wrong(String),
}

impl Proof {
    /// The most atoms and connectives of all the sequents of a proof that is written out.
    pub const MAX_SYMBOLS: u64 = 1_000_000;
    /// The most characters of a share link. Browsers take about twice as many.
    pub const MAX_LINK: usize = 1_000_000;

    /// Of inferences that this library has found. It checks them all the same.
    pub(super) fn found(
        formulas: Arc<Formulas>,
        inferences: Vec<Inference>,
    ) -> Result<Proof, ProofError> {
        let proof = Proof { formulas, inferences, links: Vec::new(), gave_up: false };
        proof.check().map_err(ProofError::Wrong)?;
        Ok(proof)
    }

    /// What it proves.
    pub fn sequent(&self) -> Sequent {
        Sequent { formulas: self.formulas.clone(), list: self.inferences[0].sequent.clone() }
    }

    /// Whether it has the rule mix.
    pub fn uses_mix(&self) -> bool {
        self.inferences.iter().any(|inference| matches!(inference.rule, Rule::Mix(_)))
    }

    /// Whether a formula of it has a `&`, a `⊕`, a `⊤` or a `0`, which have no links.
    pub fn has_additives(&self) -> bool {
        self.formulas.have_additives(&self.main_formulas())
    }

    /// Refuses one that passes [`Proof::MAX_SYMBOLS`].
    pub(crate) fn if_it_can_be_written(self) -> Result<Proof, ProofError> {
        let formulas = self.inferences.iter().flat_map(|inference| &inference.sequent);
        let symbols = formulas.map(|&it| self.formulas.size(it)).fold(0, u64::saturating_add);
        if symbols > Proof::MAX_SYMBOLS { Err(ProofError::TooLarge) } else { Ok(self) }
    }

    /// How many of its leaves are yet to be proved.
    pub(crate) fn open_leaves(&self) -> usize {
        self.inferences.iter().filter(|inference| matches!(inference.rule, Rule::Open(_))).count()
    }

    /// Whether it has mix only because the search for a proof without it ran out of budget.
    pub fn gave_up(&self) -> bool {
        self.gave_up
    }

    /// The formulas that all the others are parts of: those of its root and of its cuts.
    pub(crate) fn main_formulas(&self) -> Vec<Formula> {
        let cuts = self.inferences.iter().filter_map(|inference| match inference.rule {
            Rule::Cut(_, formula) => Some(formula),
            _ => None,
        });
        self.inferences[0].sequent.iter().copied().chain(cuts).collect()
    }
}

impl fmt::Debug for Proof {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Proof")
            .field("sequent", &self.sequent())
            .field("rules", &self.inferences.len())
            .finish()
    }
}
