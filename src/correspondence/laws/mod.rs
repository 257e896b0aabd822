//! A census of the laws over many terms.

mod by_name;
mod case;
mod girard;
mod growth;
mod krivine;
mod law;
mod proofs;
mod runs;
mod sample;
mod semantic;
mod steps;
#[cfg(test)]
mod tests;
mod types_by_name;
mod variables;

use std::collections::BTreeMap;

pub use law::{Law, Tally};
pub use sample::Sample;

use crate::net::Translation;
use crate::term::Term;
use crate::term::generate::shrink;
use crate::threads;
use case::{Case, Suspects};

/// How all the laws fared on some terms.
#[derive(Clone, Debug, Default)]
pub struct Census {
    terms: u64,
    tallies: BTreeMap<Law, Tally>,
}

impl Census {
    /// Checks each law by value on each term, on all cores. `progress` is called once for each term.
    pub fn take(sample: &Sample, progress: impl Fn() + Sync) -> Census {
        Census::take_by(Translation::ByValue, sample, progress)
    }

    /// The same, for the laws of this translation.
    pub fn take_by(
        translation: Translation,
        sample: &Sample,
        progress: impl Fn() + Sync,
    ) -> Census {
        Census::of_suspects(translation, Suspects::REAL, sample, progress)
    }

    /// Checks each law by value on one term, for every step that it can take.
    pub fn of_term(term: &Term) -> Census {
        Census::of_term_by(Translation::ByValue, term)
    }

    /// The same, for the laws of this translation.
    pub fn of_term_by(translation: Translation, term: &Term) -> Census {
        Census::of_case(translation, term, Suspects::REAL)
    }

    /// The number of terms checked.
    pub fn terms(&self) -> u64 {
        self.terms
    }

    /// How a law fared.
    pub fn tally(&self, law: Law) -> &Tally {
        static NO_INSTANCE: Tally =
            Tally { checked: 0, nontrivial: 0, undecided: 0, violated: 0, counterexample: None };
        self.tallies.get(&law).unwrap_or(&NO_INSTANCE)
    }

    fn of_case(translation: Translation, term: &Term, suspects: Suspects) -> Census {
        let mut case = Case { term, translation, suspects, tallies: BTreeMap::new() };
        let plain = term.with_redexes();
        match translation {
            Translation::ByValue => {
                case.mirrored_steps(&plain, &steps::BY_VALUE);
                case.engines();
                case.growth();
                let forms = case.normal_forms(&plain);
                let run = forms.as_ref().map(Option::as_ref).map_err(|limit| *limit);
                case.semantics(&plain, run);
                case.variables(&plain, run);
            }
            Translation::ByName => {
                case.mirrored_steps(&plain, &steps::BY_NAME);
                case.runs_by_name(&plain);
                case.criterion();
                case.engines();
                case.growth();
                case.types_by_name(&plain);
            }
        }
        case.proof_nets();
        Census { terms: 1, tallies: case.tallies }
    }

    fn of_suspects(
        translation: Translation,
        suspects: Suspects,
        sample: &Sample,
        progress: impl Fn() + Sync,
    ) -> Census {
        let of_index = |index| {
            let census = Census::of_case(translation, &sample.term(index), suspects);
            progress();
            census
        };
        let mut census = threads::map_reduce(sample.count(), of_index, Census::merge);
        for (&law, tally) in &mut census.tallies {
            let violates =
                |term: &Term| Census::of_case(translation, term, suspects).tally(law).violated > 0;
            let smaller = |term: &Term| shrink(term).into_iter().find(violates);
            tally.counterexample =
                std::iter::successors(tally.counterexample.take(), smaller).last();
        }
        census
    }

    fn merge(mut self, other: Census) -> Census {
        self.terms += other.terms;
        for (law, theirs) in other.tallies {
            let ours = self.tallies.entry(law).or_default();
            ours.checked += theirs.checked;
            ours.nontrivial += theirs.nontrivial;
            ours.undecided += theirs.undecided;
            ours.violated += theirs.violated;
            let both = ours.counterexample.take().into_iter().chain(theirs.counterexample);
            ours.counterexample = both.min_by_key(Term::size);
        }
        self
    }
}
