//! Joined letters: how a word is cut, and the signs that a statement is written in letters.

use rustc_hash::{FxHashMap, FxHashSet};
use unicode_normalization::char::is_combining_mark;

use crate::term::Name;
use crate::term::name::is_prime;

/// Keeps two characters of a spelling in one letter. It is no part of any name.
pub(super) const JOINER: &str = "\u{2060}";

/// Cuts a word before each letter, so that each keeps its digits, primes and subscripts.
pub(super) fn letters(mut word: &str) -> impl Iterator<Item = &str> + Clone {
    let attaches = |c: char| {
        let subscript = matches!(c, '_' | 'ₐ'..='ₜ' | 'ᵢ'..='ᵪ' | 'ⱼ');
        let mark = c == '?' || is_prime(c) || is_combining_mark(c);
        subscript || mark || c.is_numeric() || JOINER.contains(c)
    };
    std::iter::from_fn(move || {
        let starts_letter = |&(at, c): &(usize, char)| {
            !attaches(c) && !word[..at].ends_with('_') && !word[..at].ends_with(JOINER)
        };
        let cut = word.char_indices().skip(1).find(starts_letter);
        let letter;
        (letter, word) = word.split_at(cut.map_or(word.len(), |(at, _)| at));
        (!letter.is_empty()).then_some(letter)
    })
}

pub(super) fn has_several_letters(name: &Name) -> bool {
    letters(name.as_str()).nth(1).is_some()
}

/// An undefined name of several letters, over all its occurrences in a statement.
pub(super) struct Candidate {
    pub letters: Vec<Name>,
    /// Where it first stands.
    pub span: std::ops::Range<usize>,
    /// Whether any of them has a space beside it.
    pub spaced: bool,
}

impl Candidate {
    /// As `xy`, `abc` and `x₁x₂`, or the usual variables of a Church numeral.
    fn is_run(&self) -> bool {
        let are_numbered = self.is_one_letter_throughout()
            && self.letters.windows(2).all(|pair| pair[0] != pair[1]);
        are_consecutive(&self.letters)
            || are_numbered
            || [['f', 'x'], ['s', 'z']].iter().any(|usual| bases(&self.letters) == usual)
    }

    fn is_one_letter_throughout(&self) -> bool {
        bases(&self.letters).windows(2).all(|pair| pair[0] == pair[1])
    }
}

/// The letters without their digits, primes and subscripts.
fn bases(letters: &[Name]) -> Vec<char> {
    letters.iter().filter_map(|letter| letter.as_str().chars().next()).collect()
}

fn are_consecutive(letters: &[Name]) -> bool {
    bases(letters).windows(2).all(|pair| pair[0] as u32 + 1 == pair[1] as u32)
}

/// What a statement, read with long names, shows of its spelling.
pub(super) struct Evidence<'a> {
    pub candidates: FxHashMap<&'a Name, &'a Candidate>,
    pub free: FxHashSet<&'a Name>,
    pub bound: FxHashSet<&'a Name>,
}

/// What the spelling of a statement suggests, and the name that suggests it.
pub(super) enum Suggestion<'a> {
    Letters(&'a Name),
    /// Letters, if the source has other statements in letters.
    Spaced(&'a Name),
    /// The name looks like letters, but the statement also has a word.
    BesideWord(&'a Name),
    Long,
}

impl<'a> Evidence<'a> {
    pub fn verdict(&self, is_defined: impl Fn(&Name) -> bool) -> Suggestion<'a> {
        let bound_letters = self.bound_letters();
        let is_known = |letter: &Name| bound_letters.contains(letter) || is_defined(letter);
        let is_word = |name: &Candidate| {
            let mut unknown = name.letters.iter().filter(|letter| !is_known(letter));
            let first = unknown.next();
            // In `Sxyz`, a run follows the combinators.
            let combinators = name.letters.iter().take_while(|letter| is_defined(letter)).count();
            name.letters.len() >= 3
                && !name.is_run()
                && !are_consecutive(&name.letters[combinators..])
                && unknown.any(|other| Some(other) != first)
        };
        let is_sign = |(name, candidate): &(&Name, &Candidate)| {
            let looks_applied =
                || candidate.is_one_letter_throughout() || candidate.letters.iter().any(is_known);
            !is_word(candidate)
                && (candidate.is_run() || self.free.contains(name) && looks_applied())
        };
        let signs =
            self.candidates.iter().map(|(name, candidate)| (*name, *candidate)).filter(is_sign);
        match signs.min_by_key(|(_, sign)| (sign.spaced, sign.span.start)) {
            None => Suggestion::Long,
            Some((name, _)) if self.candidates.values().copied().any(is_word) => {
                Suggestion::BesideWord(name)
            }
            Some((name, sign)) if sign.spaced => Suggestion::Spaced(name),
            Some((name, _)) => Suggestion::Letters(name),
        }
    }

    /// A binder of several letters counts as binding each of them if it is a run, or if a free
    /// name is spelt with them alone, as in `λnfx.f(nfx)`.
    fn bound_letters(&self) -> FxHashSet<&'a Name> {
        /// Of more free names than this, the statement was not written by hand.
        const COMPARED: usize = 64;
        let mut free: Vec<&Name> = self.free.iter().copied().collect();
        free.sort();
        free.truncate(COMPARED);
        let mut bound = self.bound.clone();
        for binder in self.bound.iter().filter_map(|&name| self.candidates.get(name)) {
            let own: FxHashSet<&Name> = binder.letters.iter().collect();
            let is_spelt_with_them = |name: &&Name| match self.candidates.get(*name) {
                Some(name) => name.letters.iter().all(|letter| own.contains(letter)),
                None => own.contains(name),
            };
            if binder.is_run() || free.iter().any(is_spelt_with_them) {
                bound.extend(own);
            }
        }
        bound
    }
}
