//! From a term back to the names that are defined as it.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::{Entry, PRELUDE, Reader};
use crate::term::fold::{Definitions, is_spelt_as_a_numeral};
use crate::term::{Folding, Name, Term};

/// What all the terms of a source share, so that none has to go through its definitions.
pub(super) struct Named {
    /// The user's, earliest first.
    definitions: Arc<Definitions>,
    /// The names that hide a numeral.
    digits: Arc<FxHashSet<Name>>,
}

impl Reader {
    fn named(&self) -> &Named {
        self.named.get_or_init(|| {
            let mut own: Vec<_> =
                self.definitions.iter().filter(|(_, it)| it.rank.is_some()).collect();
            own.sort_by_key(|(_, known)| known.rank);
            let mut definitions = Definitions::default();
            for (name, known) in own {
                definitions.add(name.clone(), &known.term);
            }
            let digits = self.definitions.keys().filter(|name| name.is_digits()).cloned().collect();
            Arc::new(Named { definitions: Arc::new(definitions), digits: Arc::new(digits) })
        })
    }

    /// The names, other than the prelude's, that are defined as `term`, earliest first.
    pub fn names_of(&self, term: &Term) -> Vec<Name> {
        self.named().definitions.of(term).iter().map(|(name, _)| name.clone()).collect()
    }

    pub(crate) fn defines_a_term_of(&self, size: usize) -> bool {
        self.named().definitions.has_one_of(size)
    }

    /// The names to show for an entry and what it reduces to: the definitions so far but `main`,
    /// and the prelude's names and the numerals if it uses them. With no entry, all of those.
    pub fn folding(&self, entry: Option<&Entry>) -> Folding {
        let used: Vec<&str> =
            entry.iter().flat_map(|it| &it.prelude).map(|(name, _)| *name).collect();
        let uses = |name: &str| entry.is_none() || used.contains(&name);
        // `Ω` is `Δ Δ`.
        let is_shown =
            |name: &str| uses(name) || name == "Δ" && uses("Ω") || name == "Delta" && uses("Omega");
        // A name that the entry has used both from the prelude and as redefined would mean two terms.
        let hidden = used.iter().copied().chain(["main"]).map(Name::known).collect();
        let mut folding = Folding::over(self.named().definitions.clone(), hidden);
        for (name, _) in PRELUDE.into_iter().filter(|(name, _)| is_shown(name)) {
            let name = Name::known(name);
            if let Some(known) = self.definitions.get(&name).filter(|it| it.rank.is_none()) {
                folding.define(name, &known.term);
            }
        }
        if entry.is_none_or(|entry| entry.term.subterms().any(is_spelt_as_a_numeral)) {
            folding.show_numerals_but(self.named().digits.clone());
        }
        folding
    }
}
