//! The names of atoms, which other tools and this crate do not spell alike.

use rustc_hash::{FxHashMap, FxHashSet};

use super::formula::{Formulas, Positive};
use super::lex::{is_spellable, leading_atom};
use super::naming::fresh;
use crate::term::{Name, Notation};

/// Each atom that has got another name, with that name.
pub(crate) type Renamed = Vec<(Name, Name)>;

/// The same formulas, whose atoms are all ASCII letters and then digits, as Click & coLLecT needs.
pub(super) fn for_collect(formulas: &Formulas) -> Formulas {
    let is_foreign = |name: &str| {
        let letters = name.trim_end_matches(|c: char| c.is_ascii_digit());
        name == "T" || !letters.bytes().all(|byte| byte.is_ascii_alphabetic())
    };
    renamed(formulas, is_foreign).0
}

/// The same formulas, with no atom that is a keyword here, as `par`, `where` and `λ` are.
pub(super) fn with_spellable_atoms(formulas: &Formulas) -> (Formulas, Renamed) {
    renamed(formulas, |name| !is_spellable(name))
}

/// A name that is an atom there or here.
pub(super) fn atom(text: &str) -> Result<Name, String> {
    let is_atom = !matches!(text, "" | "_") && (is_spellable(text) || leading_atom(text) == text);
    is_atom.then(|| Name::known(text)).ok_or_else(|| {
        format!("`{}` cannot be the name of an atom", Notation::Unicode.elide(text, 40))
    })
}

/// Each formula keeps its number.
fn renamed(formulas: &Formulas, is_foreign: impl Fn(&str) -> bool) -> (Formulas, Renamed) {
    let atoms = formulas.positives.iter().filter_map(|positive| match positive {
        Positive::Atom(name) => Some(name),
        _ => None,
    });
    let taken: FxHashSet<&Name> = atoms.clone().chain(formulas.notations.keys()).collect();
    let (foreign, mut made) = (atoms.filter(|name| is_foreign(name.as_str())), 0);
    let pairs: Renamed = foreign.map(|it| (it.clone(), fresh("XYZ", &mut made, &taken))).collect();
    let names: FxHashMap<&Name, &Name> = pairs.iter().map(|(old, new)| (old, new)).collect();
    let name = |old: &Name| names.get(old).copied().unwrap_or(old).clone();
    let mut new = Formulas::default();
    for positive in &formulas.positives {
        new.add(match positive {
            Positive::Atom(old) => Positive::Atom(name(old)),
            other => other.clone(),
        });
    }
    new.notations = formulas.notations.iter().map(|(old, &meaning)| (name(old), meaning)).collect();
    (new, pairs)
}
