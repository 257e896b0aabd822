//! From spellings to names. The mathematical italic of a PDF is read as plain letters.

use rustc_hash::{FxHashMap, FxHashSet};
use unicode_normalization::UnicodeNormalization;

use super::letters::{JOINER, letters};
use super::tree::Tree;
use crate::term::Name;

/// Gives each spelling of one source its name.
#[derive(Default)]
pub(super) struct Speller {
    /// The italic names that are read as plain ones.
    folded: FxHashMap<Name, Name>,
}

impl Speller {
    /// Folds each italic name that is not defined already, and does not merge with another.
    pub fn folding(tree: &Tree, is_defined: impl Fn(&Name) -> bool) -> Speller {
        if !tree.text.contains(is_italic) {
            return Speller::default();
        }
        let mut spellings: FxHashMap<Name, FxHashSet<Name>> = FxHashMap::default();
        for token in tree.statements.iter().flat_map(|statement| tree.names_in(statement)) {
            let word = token.spelling(tree.text);
            for name in letters(&word).chain([&*word]).map(unfolded) {
                spellings.entry(upright(&name)).or_default().insert(name);
            }
        }
        let mut folded = FxHashMap::default();
        for (plain, names) in spellings {
            if let Ok([name]) = <[Name; 1]>::try_from(Vec::from_iter(names))
                && !is_defined(&name)
                && Name::of_binder(plain.as_str()).is_some()
            {
                folded.insert(name, plain);
            }
        }
        Speller { folded }
    }

    pub fn name(&self, spelling: &str) -> Name {
        let name = unfolded(spelling);
        if spelling.is_ascii() { name } else { self.folded.get(&name).cloned().unwrap_or(name) }
    }
}

fn unfolded(spelling: &str) -> Name {
    if spelling.is_ascii() {
        Name::known(spelling)
    } else {
        Name::known(&spelling.replace(JOINER, ""))
    }
}

/// Latin and Greek. Unicode has the italic `h` elsewhere, as Planck's constant.
fn is_italic(c: char) -> bool {
    matches!(c, '\u{1D434}'..='\u{1D467}' | 'ℎ' | '\u{1D6E2}'..='\u{1D71B}')
}

fn upright(name: &Name) -> Name {
    let mut plain = String::new();
    for c in name.as_str().chars() {
        if is_italic(c) {
            plain.extend(c.nfkc());
        } else {
            plain.push(c);
        }
    }
    Name::known(&plain)
}
