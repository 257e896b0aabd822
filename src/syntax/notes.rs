//! Notes on source text that has a meaning, but perhaps not the intended one.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};
use unicode_normalization::UnicodeNormalization;

use super::doubts::{Doubt, Raised};
use super::errors::FIXED_POINT;
use super::letters::Candidate;
use super::resolve::Findings;
use super::{Definition, Diagnostic};
use crate::advice::{Advice, sentence};
use crate::term::Name;
use crate::term::name::is_prime;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Topic {
    ReadAsLetters,
    KeptLong,
    Typo,
    LookAlike,
    RecursiveLet,
    Doubt(Doubt),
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

    pub fn doubt(&mut self, text: &str, (doubt, span): Raised) {
        self.add(Topic::Doubt(doubt), || {
            let (message, hint) = doubt.note(&text[span.clone()]);
            Diagnostic::at(text, span, message).with_hint(hint)
        });
    }

    pub fn read_as_letters(&mut self, text: &str, name: &Name, candidate: &Candidate) {
        self.add(Topic::ReadAsLetters, || {
            let message = format!("`{name}` is read as the letters `{}`", apart(candidate));
            Diagnostic::at(text, candidate.span.clone(), message).with_hint(sentence![
                Advice::LongNames,
                " reads it as one name, here and in any later term that is read so"
            ])
        });
    }

    pub fn kept_long(&mut self, text: &str, name: &Name, candidate: &Candidate) {
        self.add(Topic::KeptLong, || {
            let reads = format!(" reads it as `{}`, and ", apart(candidate));
            let hint = sentence![Advice::Letters, reads, Advice::LongNames, " drops this note"];
            Diagnostic::at(text, candidate.span.clone(), format!("`{name}` is read as one name"))
                .with_hint(hint)
        });
    }

    /// Notes what is odd about the free variables. True if one only looks like another name.
    pub fn free_variables(
        &mut self,
        text: &str,
        found: &Findings,
        definitions: &FxHashMap<Name, Definition>,
    ) -> bool {
        if let Some(span) = found.recursive_let.clone() {
            self.add(Topic::RecursiveLet, || {
                let message =
                    format!("`let` is not recursive, so this `{}` is free", &text[span.clone()]);
                Diagnostic::at(text, span, message).with_hint(FIXED_POINT)
            });
        }
        let mut free: Vec<(&Name, &Range<usize>)> = found.free.iter().collect();
        free.sort_by_key(|(name, span)| (span.start, *name));
        let mut has_look_alike = false;
        for (name, span) in free {
            self.compared += definitions.len() + found.scope.len() + found.free.len();
            if self.compared > 1_000_000 {
                break;
            }
            let note = |relation: &str, other: &Name| {
                Diagnostic::at(text, span.clone(), format!("`{name}` is a free variable"))
                    .with_hint(format!("{relation} `{other}`?"))
            };
            if let Some(other) = definitions.keys().filter(|other| is_typo(name, other)).min() {
                self.add(Topic::Typo, || note("did you mean the definition", other));
            }
            let others = found.scope.keys().chain(definitions.keys()).chain(found.free.keys());
            if let Some(other) = others.filter(|other| looks_like(name, other)).min() {
                self.add(Topic::LookAlike, || note("did you mean the differently spelt", other));
                has_look_alike = true;
            }
        }
        has_look_alike
    }
}

fn apart(candidate: &Candidate) -> String {
    candidate.letters.iter().map(Name::as_str).collect::<Vec<_>>().join(" ")
}

/// Short names are all one typo apart, so they do not count.
fn is_typo(name: &Name, definition: &Name) -> bool {
    let (a, b) = (name.as_str(), definition.as_str());
    let length = |name: &str| name.chars().take(64).count();
    length(a) >= 2 && (3..64).contains(&length(a).max(length(b))) && strsim::osa_distance(a, b) == 1
}

/// As `x` and the italic `𝑥`; `x1`, `x_1` and `x₁`; `x'` and `x′`; or `x'_1` and `x_1'`.
fn looks_like(a: &Name, b: &Name) -> bool {
    fn letters(name: &Name) -> impl Iterator<Item = char> {
        name.as_str().nfkc().filter(|&c| c != '_' && !is_prime(c))
    }
    let primes = |name: &Name| name.as_str().nfkc().filter(|&c| is_prime(c)).count();
    let is_plain = |name: &Name| name.as_str().bytes().all(|byte| byte.is_ascii_alphanumeric());
    a != b && !(is_plain(a) && is_plain(b)) && letters(a).eq(letters(b)) && primes(a) == primes(b)
}
