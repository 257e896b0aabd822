//! Showing a subterm by the name that it was defined with.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::{Arc, LazyLock};

use rustc_hash::{FxHashMap, FxHashSet};

use super::Shape::{Lam, Sub};
use super::{Name, Notation, Phrase, Term, TermNode, print};

/// Names to show in the place of terms. See [`Reader::folding`](crate::Reader::folding).
///
/// ```
/// use cbvnet::{Names, Notation, Reader};
///
/// let mut reader = Reader::new(Names::Auto).with_prelude();
/// let entry = reader.read(r"twice = \f x. f (f x); twice I")?.remove(0);
/// let folding = reader.folding(Some(&entry));
/// assert_eq!(folding.print(&entry.term, Notation::Unicode, None).0, "twice I");
/// # Ok::<(), cbvnet::Diagnostic>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Folding {
    /// A reader's definitions, and those of them that are not shown. They come before `own`.
    shared: Arc<Definitions>,
    hidden: Vec<Name>,
    /// The names that are never shown, whatever gives them.
    withheld: Vec<Name>,
    own: Definitions,
    /// If numerals are shown: those that are not, because their digits are the name of a definition.
    numerals: Option<Arc<FxHashSet<Name>>>,
}

/// For each term up to α-equality, its definitions as they were written, the preferred first.
#[derive(Clone, Debug, Default)]
pub(crate) struct Definitions(FxHashMap<Term, Vec<(Name, Term)>>);

impl Definitions {
    pub fn add(&mut self, name: Name, term: &Term) {
        self.0.entry(term.clone()).or_default().push((name, term.clone()));
    }

    pub fn of(&self, term: &Term) -> &[(Name, Term)] {
        self.0.get(term).map_or(&[], Vec::as_slice)
    }

    pub fn has_one_of(&self, size: usize) -> bool {
        self.0.keys().any(|term| term.size() == size)
    }
}

impl Folding {
    /// Folds nothing.
    pub(crate) fn none() -> &'static Folding {
        static NONE: LazyLock<Folding> = LazyLock::new(Folding::default);
        &NONE
    }

    pub(crate) fn over(shared: Arc<Definitions>, hidden: Vec<Name>) -> Folding {
        Folding { shared, hidden, ..Folding::default() }
    }

    /// Adds a definition. Of two for one term, the one whose binders have the same names is shown,
    /// and otherwise the first. A variable is never folded.
    pub fn define(&mut self, name: Name, term: &Term) {
        self.own.add(name, term);
    }

    /// Also shows each Church numeral as its number, unless that is among the `taken` names.
    pub fn define_numerals(&mut self, taken: impl IntoIterator<Item = Name>) {
        self.show_numerals_but(Arc::new(taken.into_iter().collect()));
    }

    pub(crate) fn show_numerals_but(&mut self, taken: Arc<FxHashSet<Name>>) {
        self.numerals = Some(taken);
    }

    pub(crate) fn without(self, withheld: &[Name]) -> Folding {
        Folding { withheld: withheld.into(), ..self }
    }

    /// The names that it would show in `term` where `text`, its source, has written them out.
    pub(crate) fn written_out(mut self, term: &Term, text: &str) -> Vec<Name> {
        let uses_of = |name: &Name| match name.is_digits() {
            true => {
                text.split(|c: char| !c.is_ascii_digit()).filter(|it| *it == name.as_str()).count()
            }
            false => text.matches(name.as_str()).count(),
        };
        // Each use of a name accounts for one subterm.
        let (mut left, mut next) = (FxHashMap::default(), 0);
        for (position, subterm) in term.subterms().enumerate() {
            while let Some(name) = (position >= next).then(|| self.name_of(subterm)).flatten() {
                match left.entry(name.clone()).or_insert_with(|| uses_of(&name)) {
                    0 => self.withheld.push(name),
                    uses => (*uses, next) = (*uses - 1, position + subterm.size()),
                }
            }
        }
        self.withheld
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.shared.0.is_empty() && self.own.0.is_empty() && self.numerals.is_none()
    }

    /// The name to show for a term, if it has one.
    pub fn name_of(&self, term: &Term) -> Option<Name> {
        if term.loose() > 0 || term.size() == 1 {
            return None;
        }
        let shared = self.shared.of(term).iter().filter(|(name, _)| !self.hidden.contains(name));
        let mut defined =
            shared.chain(self.own.of(term)).filter(|(name, _)| !self.withheld.contains(name));
        let as_written = defined.clone().find(|(_, written)| written.nodes().eq(term.nodes()));
        let numeral = self.numerals.as_ref().and_then(|taken| {
            Some(Name::known(&term.as_numeral()?.to_string()))
                .filter(|digits| !taken.contains(digits) && !self.withheld.contains(digits))
        });
        let first = defined.next().map(|(name, _)| name.clone());
        match as_written {
            Some((name, _)) => Some(name.clone()),
            None if is_spelt_as_a_numeral(term) => numeral.or(first),
            None => first.or(numeral),
        }
    }

    /// Each subterm that can be shown by a name, by position. They may be nested.
    pub fn names_in(&self, term: &Term) -> Vec<(usize, Name)> {
        Folded::new(self, term, Notation::Unicode).names().collect()
    }

    /// The term with names for its subterms, and the bytes of the subterm at the position `shown`,
    /// around which nothing is folded.
    pub fn print(
        &self,
        term: &Term,
        notation: Notation,
        shown: Option<usize>,
    ) -> (String, Option<Range<usize>>) {
        if self.is_empty() && shown.is_none() {
            return (term.text(notation), None);
        }
        let (phrase, span) = self.phrase(term, notation, shown);
        (phrase.to_string(), span)
    }

    pub(crate) fn phrase(&self, term: &Term, notation: Notation, shown: Option<usize>) -> Marked {
        if self.is_empty() && shown.is_none() {
            return (notation.phrase(|out| term.write(out)), None);
        }
        Folded::new(self, term, notation).phrase(0, shown)
    }
}

/// Whether its binders have the names that the reader gives those of a numeral.
pub(crate) fn is_spelt_as_a_numeral(term: &Term) -> bool {
    let binders =
        term.nodes().take(2).map(|node| if let TermNode::Lam(x) = node { x.as_str() } else { "" });
    binders.eq(["f", "x"]) && term.as_numeral().is_some()
}

/// With the bytes of one subterm.
type Marked = (Phrase, Option<Range<usize>>);

/// A printed term, and the subterms in it that have names.
pub(crate) struct Folded {
    whole: Phrase,
    spans: Vec<Range<usize>>,
    /// By position: the name, and the position after the subterm.
    named: BTreeMap<usize, (Name, usize)>,
}

impl Folded {
    pub fn new(folding: &Folding, term: &Term, notation: Notation) -> Folded {
        let mut spans = Vec::with_capacity(term.size());
        let whole = notation.phrase(|out| print::write(|| term.nodes(), out, Some(&mut spans)));
        let mut folded = Folded { whole, spans, named: BTreeMap::new() };
        if folding.is_empty() {
            return folded;
        }
        // A binder would capture a name like its own. Printing may add primes or digits to it.
        let (mut scope, mut bound) =
            (Vec::<(&str, usize)>::new(), FxHashMap::<&str, usize>::default());
        let free = FxHashSet::from_iter(term.free_variables());
        for (position, subterm) in term.subterms().enumerate() {
            while let Some((stem, _)) = scope.pop_if(|(_, end)| *end <= position) {
                *bound.entry(stem).or_default() -= 1;
            }
            let is_clear = |name: &Name| {
                bound.get(stem(name)).is_none_or(|&count| count == 0) && !free.contains(name)
            };
            if let Some(name) = folding.name_of(subterm).filter(is_clear) {
                folded.named.insert(position, (name, position + subterm.size()));
            }
            if let Lam(x, body) | Sub(x, body, _) = subterm.shape() {
                scope.push((stem(x), position + 1 + body.size()));
                *bound.entry(stem(x)).or_default() += 1;
            }
        }
        folded
    }

    /// Unfolds each subterm whose positions `is_opened` accepts.
    pub fn open(&mut self, is_opened: impl Fn(Range<usize>) -> bool) {
        self.named.retain(|&position, (_, after)| !is_opened(position..*after));
    }

    /// By position, the name of each subterm that has one.
    pub fn names(self) -> impl Iterator<Item = (usize, Name)> {
        self.named.into_iter().map(|(position, (name, _))| (position, name))
    }

    /// The text of a subterm, with nothing folded.
    pub fn written(&self, position: usize) -> &str {
        &self.whole[self.spans[position].clone()]
    }

    /// The subterm at `root`, as [`Folding::print`] gives it.
    pub fn phrase(&self, root: usize, shown: Option<usize>) -> Marked {
        let Folded { whole: source, spans, .. } = self;
        let Range { start: mut copied, end } = spans[root];
        let mut marked = shown.map(|shown| spans[shown].start - copied..spans[shown].end - copied);
        let (mut text, mut next) = (source.slice(0..0), root);
        while let Some((&position, (name, after))) = self.named.range(next..).next() {
            let mut span = spans[position].clone();
            if span.start >= end {
                break;
            }
            if shown.is_some_and(|shown| position < shown && shown < *after) {
                next = position + 1;
                continue;
            }
            if position != root
                && source[..span.start].ends_with('(')
                && source[span.end..].starts_with(')')
            {
                span = span.start - 1..span.end + 1;
            }
            text.part(source, copied..span.start);
            let replaced = text.len()..text.len() + span.len();
            text.name(name.as_str());
            let moved =
                |at: usize| if at < replaced.end { at } else { at - replaced.end + text.len() };
            marked = match marked {
                _ if shown == Some(position) => Some(replaced.start..text.len()),
                other => other.map(|Range { start, end }| moved(start)..moved(end)),
            };
            (copied, next) = (span.end, *after);
        }
        text.part(source, copied..end);
        (text, marked)
    }
}

fn stem(name: &Name) -> &str {
    name.as_str().trim_end_matches(|c: char| c.is_ascii_digit() || "'?".contains(c))
}
