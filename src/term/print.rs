//! Terms as source text.

use std::fmt;
use std::ops::Range;

use super::Shape::{App, Bound, Free, Lam, Sub};
use super::naming::{Binding, Naming};
use super::{Name, Notation, Term};
use crate::stack::deep;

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
            names: Naming::of(self),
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
    names: Naming,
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
