//! Notes on source text that has a meaning, but perhaps not the intended one.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};
use unicode_normalization::UnicodeNormalization;

use super::resolve::{Findings, letters};
use super::{Definition, Diagnostic, FIXED_POINT};
use crate::term::Name;
use crate::term::name::is_prime;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Topic {
    ReadAsLetters,
    KeptLong,
    Typo,
    LookAlike,
    RecursiveLet,
}

/// Collects notes, at most one on each topic.
#[derive(Clone, Default)]
pub(super) struct Notes {
    pub fresh: Vec<Diagnostic>,
    given: FxHashSet<Topic>,
    /// Pairs of names compared so far. The search for typos gives up before it gets slow.
    compared: usize,
}

impl Notes {
    fn add(&mut self, topic: Topic, note: impl FnOnce() -> Diagnostic) {
        if self.given.insert(topic) {
            self.fresh.push(note());
        }
    }

    pub fn read_as_letters(&mut self, text: &str, word: Range<usize>) {
        self.add(Topic::ReadAsLetters, || {
            let (whole, apart) = both_readings(text, word.clone());
            Diagnostic::at(text, word, format!("`{whole}` is read as the letters `{apart}`"))
                .with_hint("`--names long` reads it as one name, here and in any later term that is read so")
        });
    }

    pub fn kept_long(&mut self, text: &str, found: &Findings) {
        let Some((word, count)) = found.longest.clone() else { return };
        // A longer name is a word, unless it is free and mostly spelt with bound variables.
        let is_bound =
            |letter: &Range<usize>| found.scope.contains_key(&Name::known(&text[letter.clone()]));
        let looks_applied = || {
            found.free.values().any(|it| *it == word)
                && 2 * letters(text, word.clone()).filter(is_bound).count() > count
        };
        if (2..=3).contains(&count) || count > 3 && looks_applied() {
            self.add(Topic::KeptLong, || {
                let (whole, apart) = both_readings(text, word.clone());
                Diagnostic::at(text, word, format!("`{whole}` is read as one name")).with_hint(format!(
                    "`--names letters` reads it as `{apart}`, and `--names long` drops this note"
                ))
            });
        }
    }

    pub fn free_variables(
        &mut self,
        text: &str,
        found: &Findings,
        definitions: &FxHashMap<Name, Definition>,
    ) {
        if let Some(span) = found.recursive_let.clone() {
            self.add(Topic::RecursiveLet, || {
                let message =
                    format!("`let` is not recursive, so this `{}` is free", &text[span.clone()]);
                Diagnostic::at(text, span, message).with_hint(FIXED_POINT)
            });
        }
        let mut free: Vec<_> = found.free.iter().collect();
        free.sort_by_key(|(_, span)| span.start);
        for (name, span) in free {
            self.compared += definitions.len() + found.scope.len();
            if self.compared > 1_000_000 {
                return;
            }
            let note = |relation: &str, other: &Name| {
                Diagnostic::at(text, span.clone(), format!("`{name}` is a free variable"))
                    .with_hint(format!("{relation} `{other}`?"))
            };
            if let Some(other) = definitions.keys().filter(|other| is_typo(name, other)).min() {
                self.add(Topic::Typo, || note("did you mean the definition", other));
            }
            let others = found.scope.keys().chain(definitions.keys());
            if let Some(other) = others.filter(|other| looks_like(name, other)).min() {
                self.add(Topic::LookAlike, || note("did you mean the differently spelt", other));
            }
        }
    }
}

fn both_readings(text: &str, word: Range<usize>) -> (&str, String) {
    let apart: Vec<_> = letters(text, word.clone()).map(|letter| &text[letter]).collect();
    (&text[word], apart.join(" "))
}

/// Short names are all one typo apart, so they do not count.
fn is_typo(name: &Name, definition: &Name) -> bool {
    let (a, b) = (name.as_str(), definition.as_str());
    let length = |name: &str| name.chars().take(64).count();
    length(a) >= 2 && (3..64).contains(&length(a).max(length(b))) && strsim::osa_distance(a, b) == 1
}

/// As `x` and the italic `𝑥`, `x1` and `x₁`, or `x'` and `x′`.
fn looks_like(a: &Name, b: &Name) -> bool {
    fn plain(name: &Name) -> impl Iterator<Item = char> {
        name.as_str().nfkc().map(|c| if is_prime(c) { '\'' } else { c })
    }
    a != b && !(a.as_str().is_ascii() && b.as_str().is_ascii()) && plain(a).eq(plain(b))
}
