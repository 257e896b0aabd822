//! Terms as source text.

use std::fmt;
use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Shape::{App, Bound, Free, Lam, Sub};
use super::{Name, Term};
use crate::stack::deep;

/// The symbols to write with. Names stay as they were typed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// `λx.t[y←u]`, `⊸` and `⊢`.
    #[default]
    Unicode,
    /// `\x.t[y<-u]`, `-o` and `|-`.
    Ascii,
}

impl Notation {
    /// The spelling that belongs to this notation.
    pub fn pick(self, unicode: &'static str, ascii: &'static str) -> &'static str {
        if self == Notation::Ascii { ascii } else { unicode }
    }

    /// `text`, or if it has more than `width` characters, its two ends around an ellipsis.
    pub fn elide(self, text: &str, width: usize) -> String {
        if text.chars().nth(width).is_none() {
            return text.to_owned();
        }
        let head = text.char_indices().nth(2 * width / 3).map_or(0, |(at, _)| at);
        let tail = text.char_indices().nth_back(width / 4).map_or(0, |(at, _)| at);
        format!("{} {} {}", &text[..head], self.pick("…", "..."), &text[tail..])
    }
}

/// A printed term, and where each subterm stands in it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Printed {
    /// Source text that parses back to the term.
    pub text: String,
    /// By position, the bytes of each subterm, without the parentheses around it.
    pub spans: Vec<Range<usize>>,
}

impl Term {
    /// Prints the term. A binder keeps its name unless that would capture a variable.
    pub fn print(&self, notation: Notation) -> Printed {
        let mut printer = Printer {
            notation,
            printed: Printed { text: String::new(), spans: Vec::with_capacity(self.size()) },
            binders: Vec::new(),
            names: Names::of(self),
        };
        printer.term(self);
        printer.printed
    }
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.print(Notation::Unicode).text)
    }
}

impl fmt::Debug for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

struct Printer {
    notation: Notation,
    printed: Printed,
    /// The printed name of each binder in scope, outermost first.
    binders: Vec<Name>,
    names: Names,
}

impl Printer {
    fn write(&mut self, text: &str) {
        self.printed.text.push_str(text);
    }

    fn term(&mut self, term: &Term) {
        let (position, start) = (self.printed.spans.len(), self.printed.text.len());
        self.printed.spans.push(start..start);
        deep(|| match term.shape() {
            Bound(index) => {
                let name = &self.binders[self.binders.len() - 1 - *index as usize];
                self.printed.text.push_str(name.as_str());
            }
            Free(name) => self.write(name.as_str()),
            Lam(hint, t) => {
                let binding = self.names.bind(hint, position, t.size());
                self.write(self.notation.pick("λ", "\\"));
                self.write(binding.name.as_str());
                self.write(".");
                self.body(binding, t, false);
            }
            App(t, u) => {
                self.operand(t, matches!(t.shape(), Lam(..)));
                self.write(" ");
                self.operand(u, matches!(u.shape(), Lam(..) | App(..)));
            }
            Sub(hint, t, u) => {
                let binding = self.names.bind(hint, position, t.size());
                let name = binding.name.clone();
                self.body(binding, t, matches!(t.shape(), Lam(..) | App(..)));
                self.write("[");
                self.write(name.as_str());
                self.write(self.notation.pick("←", "<-"));
                self.term(u);
                self.write("]");
            }
        });
        self.printed.spans[position].end = self.printed.text.len();
    }

    fn body(&mut self, binding: Binding, body: &Term, parenthesized: bool) {
        self.binders.push(binding.name.clone());
        self.operand(body, parenthesized);
        self.binders.pop();
        self.names.unbind(binding);
    }

    fn operand(&mut self, term: &Term, parenthesized: bool) {
        self.write(if parenthesized { "(" } else { "" });
        self.term(term);
        self.write(if parenthesized { ")" } else { "" });
    }
}

/// Chooses the names of binders, each in logarithmic time.
#[derive(Default)]
struct Names {
    /// `(variable, position)` for each occurrence, sorted. A bound variable is known by the
    /// position of its binder, a free one by that of its first occurrence.
    occurrences: Vec<(usize, usize)>,
    /// The variable that each name means here.
    meaning: FxHashMap<Name, usize>,
    taken: FxHashSet<Name>,
    spares: FxHashMap<Name, Spares>,
}

/// Replacements for one name. The term has none of them, so they force no further renaming.
#[derive(Default)]
struct Spares {
    names: Vec<Name>,
    in_scope: usize,
    tried: usize,
}

struct Binding {
    hint: Name,
    name: Name,
    hidden: Option<usize>,
}

impl Names {
    fn of(term: &Term) -> Names {
        let mut names = Names::default();
        // The position of each binder in scope, and the position at which its scope ends.
        let mut scope: Vec<(usize, usize)> = Vec::new();
        for (position, subterm) in term.subterms().enumerate() {
            while scope.pop_if(|(_, end)| *end <= position).is_some() {}
            match subterm.shape() {
                Bound(index) => {
                    names.occurrences.push((scope[scope.len() - 1 - *index as usize].0, position));
                }
                Free(name) => {
                    let variable = *names.meaning.entry(name.clone()).or_insert(position);
                    names.occurrences.push((variable, position));
                    names.taken.insert(name.clone());
                }
                Lam(name, t) | Sub(name, t, _) => {
                    scope.push((position, position + 1 + t.size()));
                    names.taken.insert(name.clone());
                }
                App(..) => {}
            }
        }
        names.occurrences.sort_unstable();
        names
    }

    fn bind(&mut self, hint: &Name, position: usize, body_size: usize) -> Binding {
        let captures = self.meaning.get(hint).is_some_and(|&variable| {
            let next = self.occurrences.partition_point(|&other| other <= (variable, position));
            self.occurrences
                .get(next)
                .is_some_and(|&occurrence| occurrence <= (variable, position + body_size))
        });
        let name = if captures { self.spare(hint) } else { hint.clone() };
        let hidden = self.meaning.insert(name.clone(), position);
        Binding { hint: hint.clone(), name, hidden }
    }

    fn unbind(&mut self, Binding { hint, name, hidden }: Binding) {
        if name != hint {
            self.spares.get_mut(&hint).expect("the name is a spare").in_scope -= 1;
        }
        match hidden {
            Some(variable) => self.meaning.insert(name, variable),
            None => self.meaning.remove(&name),
        };
    }

    /// The first variant that is neither in the term nor in scope.
    fn spare(&mut self, hint: &Name) -> Name {
        let spares = self.spares.entry(hint.clone()).or_default();
        while spares.names.len() == spares.in_scope {
            spares.tried += 1;
            let name = hint.variant(spares.tried);
            if self.taken.insert(name.clone()) {
                spares.names.push(name);
            }
        }
        spares.in_scope += 1;
        spares.names[spares.in_scope - 1].clone()
    }
}
